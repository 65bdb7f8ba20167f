#include "pipeline/stage/roster.h"

#include "pipeline/base/file.h"
#include "pipeline/input/layout/filter.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_SLUG = 40
};

/* A name of ASCII words stands with hyphens for its spaces. Any other is reduced to such words, and a part of
 * its hash keeps it apart. */
static const char *folder_for(Arena *arena, const char *key, const char *id)
{
    const char *const tab = strchr(key, '\t');
    Text slug = {.arena = arena};
    bool exact = !tab, gap = false;
    for (const char *at = tab ? tab + 1 : key; *at; at++) {
        const bool fits = isalnum((unsigned char)*at) && slug.length < LONGEST_SLUG;
        if (fits)
            text_add_format(&slug, "%s%c", gap && slug.length ? "-" : "", tolower((unsigned char)*at));
        exact &= fits || (*at == ' ' && !gap && slug.length && at[1]);
        gap = !fits;
    }
    return exact && slug.length
               ? text_string(&slug)
               : text_format(arena, "%s--%.8s", slug.length ? text_string(&slug) : "stock", id);
}

Member *roster_add(Roster *roster, const char *name)
{
    Arena *const arena = roster->keys.arena;
    Text key = {.arena = arena};
    text_add(&key, filter_key(arena, name));
    const size_t at = names_add(&roster->keys, text_string(&key));
    if (at == roster->count) {
        const char *const id = text_format(arena, "%.16s", text_digest(&key).text);
        *APPEND(arena, Member, roster->members, roster->count) = (Member){
            stock_scope_begin(arena, text_copy(arena, name)), folder_for(arena, text_string(&key), id), id};
    }
    return &roster->members[at];
}

Member *roster_find(const Roster *roster, const char *name)
{
    const size_t at =
        roster->count ? names_find(&roster->keys, filter_key(roster->keys.arena, name)) : NOT_FOUND;
    return at == NOT_FOUND ? NULL : &roster->members[at];
}

void roster_preset(Member *member, const char *key, const char *value)
{
    Names *const presets = &member->scope.presets;
    names_add(presets, text_format(presets->arena, "%s=%s", key, value));
}
