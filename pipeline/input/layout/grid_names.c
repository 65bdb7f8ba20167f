/* Finding a column by the name that a user gives. */
#include "pipeline/input/layout/grid.h"

#include <string.h>

const char *header_split(Arena *arena, const char *header, const char **unit)
{
    const size_t length = strlen(header);
    const char close = (char)(length > 0 ? header[length - 1] : 0);
    const char open = close == ')' ? '(' : '[';
    size_t depth = 0;
    for (size_t at = length; (close == ')' || close == ']') && at-- > 1;) {
        depth += header[at] == close;
        depth -= header[at] == open;
        if (depth == 0) {
            *unit = text_trimmed(arena, header + at + 1, length - at - 2);
            return text_trimmed(arena, header, at);
        }
    }
    *unit = "";
    return header;
}

const char *header_join(Arena *arena, const char *header, const char *unit)
{
    const Phrase words = spelling_phrase(unit);
    const bool has_it = *words.text ? spelling_has(header, words.text) : strstr(header, unit) != NULL;
    return has_it ? header : text_format(arena, "%s (%s)", header, unit);
}

typedef enum Likeness {
    SAME,
    SAME_BUT_FOR_CASE,
    SAME_BUT_FOR_SIGNS,
    SAME_WITHOUT_UNIT,
    LIKENESSES,
} Likeness;

static const char *form_of(Arena *arena, const char *name, Likeness likeness)
{
    if (likeness == SAME)
        return name;
    return likeness == SAME_BUT_FOR_CASE ? spelling_key(arena, name) : spelling_loose_key(arena, name);
}

size_t header_find(const char *const *names, size_t count, const char *wanted)
{
    Arena scratch = {0};
    char *const cleaned = text_copy(&scratch, wanted);
    spelling_clean(cleaned, strlen(cleaned));
    size_t found = NOT_FOUND;
    size_t matches = 0;
    for (Likeness likeness = SAME; likeness < LIKENESSES && matches == 0; likeness++) {
        const char *const form = form_of(&scratch, cleaned, likeness);
        for (size_t i = 0; i < count; i++) {
            const char *unit = NULL;
            const char *const name =
                likeness == SAME_WITHOUT_UNIT ? header_split(&scratch, names[i], &unit) : names[i];
            if (text_equal(form_of(&scratch, name, likeness), form)) {
                found = i;
                matches++;
            }
        }
    }
    arena_free(&scratch);
    return matches == 1 ? found : NOT_FOUND;
}

const char *header_nearest(const char *const *names, size_t count, const char *wanted)
{
    Arena scratch = {0};
    const char **const bare = NEW(&scratch, const char *, count);
    for (size_t i = 0; i < count; i++) {
        const char *unit = NULL;
        bare[i] = header_split(&scratch, names[i], &unit);
    }
    const char *const nearest_bare = text_nearest(wanted, bare, count);
    const char *nearest = text_nearest(wanted, names, count);
    for (size_t i = 0; !nearest && i < count; i++)
        if (nearest_bare ? bare[i] == nearest_bare : strcasestr(names[i], wanted) != NULL)
            nearest = names[i];
    arena_free(&scratch);
    return nearest;
}

size_t grid_find(const Grid *grid, const char *name)
{
    return header_find(grid->names, grid->width, name);
}

const char *grid_names(const Grid *grid)
{
    return notes_list(grid->arena, grid->names, grid->width);
}

bool grid_lacks(const Grid *grid, const char *name, const char *key, Error *error)
{
    const char *const nearest = header_nearest(grid->names, grid->width, name);
    return FAIL_AT(error, grid->source.path, grid->header_line,
                   "`%s` names the column \"%s\", which is not here. %s", key, name,
                   nearest ? text_format(grid->arena, "Did you mean \"%s\"?", nearest)
                           : text_format(grid->arena, "The columns are %s.", grid_names(grid)));
}
