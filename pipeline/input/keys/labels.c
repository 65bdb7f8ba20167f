#include "pipeline/input/keys/labels.h"

#include "pipeline/input/limits.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_NOTES = 20
};

Labels labels_begin(Arena *arena)
{
    return (Labels){.spellings = {.arena = arena}, .keys = {.arena = arena}};
}

size_t labels_add(Labels *labels, const char *name)
{
    Arena *const arena = labels->spellings.arena;
    size_t count = labels->spellings.count;
    const size_t spelling = names_add(&labels->spellings, name);
    if (spelling < count)
        return labels->numbers[spelling];
    const size_t number = names_add(&labels->keys, spelling_key(arena, name));
    if (number == labels->count)
        *APPEND(arena, const char *, labels->items, labels->count) = labels->spellings.items[spelling];
    *APPEND(arena, size_t, labels->numbers, count) = number;
    return number;
}

size_t labels_read(Labels *labels, SectionReader *reader, const char *key, const char *name)
{
    const size_t number = labels_add(labels, name);
    if (labels->spellings.count <= MOST_NAMES)
        return number;
    section_fail(
        reader,
        "there are more than %d different names for `%s`, which is the limit. Set that key to the right "
        "column, or to none.",
        MOST_NAMES, key);
    return NOT_FOUND;
}

size_t labels_find(const Labels *labels, const char *name)
{
    Arena scratch = {0};
    const size_t number = names_find(&labels->keys, spelling_key(&scratch, name));
    arena_free(&scratch);
    return number;
}

typedef struct Ranked {
    const char *key;
    size_t number;
    bool last;
} Ranked;

static int compare_ranked(const void *left, const void *right)
{
    const Ranked *const a = left;
    const Ranked *const b = right;
    return a->last != b->last ? a->last - b->last : strverscmp(a->key, b->key);
}

size_t *labels_order(const Labels *labels, const char *last)
{
    Arena *const arena = labels->spellings.arena;
    Ranked *const ranked = NEW(arena, Ranked, labels->count);
    for (size_t i = 0; i < labels->count; i++)
        ranked[i] = (Ranked){labels->keys.items[i], i, last && text_equal(labels->items[i], last)};
    qsort(ranked, labels->count, sizeof(Ranked), compare_ranked);
    size_t *const order = NEW(arena, size_t, labels->count);
    for (size_t i = 0; i < labels->count; i++)
        order[i] = ranked[i].number;
    return order;
}

void labels_note(const Labels *labels, Job *job, const char *noun)
{
    Arena *const arena = labels->spellings.arena;
    size_t notes = 0;
    for (size_t i = 0; i < labels->spellings.count && notes < MOST_NOTES; i++) {
        const char *const name = labels->items[labels->numbers[i]];
        if (name == labels->spellings.items[i])
            continue;
        job_note(job, NOTE_WARNING, "", "The %s \"%s\" is also written \"%s\". The two are taken to be one.",
                 noun, name, labels->spellings.items[i]);
        notes++;
    }
    Names loose = {.arena = arena};
    size_t *const firsts = NEW(arena, size_t, labels->count);
    for (size_t i = 0; i < labels->count && notes < MOST_NOTES; i++) {
        const size_t known = loose.count;
        const size_t number = names_add(&loose, spelling_loose_key(arena, labels->items[i]));
        if (number == known) {
            firsts[number] = i;
            continue;
        }
        job_note(job, NOTE_WARNING, "",
                 "\"%s\" and \"%s\" are kept apart. If they are one %s, spell it in one way.",
                 labels->items[firsts[number]], labels->items[i], noun);
        notes++;
    }
}
