#include "stages/data/screen/repeats.h"

#include "pipeline/input/limits.h"

#include <math.h>
#include <xxhash.h>

enum {
    SHORTEST_RUN = 4,
    PATTERN = 8, /* rows */
    FEWEST_PAIRS = 5
};

static const double chance = 1e-4; /* that a file of independent rows has such a run */

typedef struct Likeness {
    size_t *kinds;  /* by row, the number of its content */
    size_t *firsts; /* by kind, its first row */
    size_t *counts; /* by kind */
    size_t kind_count, key_count;
} Likeness;

static Likeness compare(Arena *arena, const RepeatRow *rows, size_t count)
{
    Likeness likeness = {NEW(arena, size_t, count), NEW(arena, size_t, count), NEW(arena, size_t, count)};
    KeyIndex contents = {arena}, keys = {arena};
    for (size_t i = 0; i < count; i++) {
        const size_t kind = likeness.kinds[i] = key_index_add(&contents, rows[i].cells);
        if (!likeness.counts[kind]++) {
            likeness.firsts[kind] = i;
            key_index_add(&keys, rows[i].key);
        }
    }
    likeness.kind_count = contents.count;
    likeness.key_count = keys.count;
    return likeness;
}

/* By row, where the same few rows first came in this order, or else where the same row first came. */
static size_t *find_originals(Arena *arena, size_t count, const Likeness *likeness)
{
    size_t *const originals = NEW(arena, size_t, count), *const starts = NEW(arena, size_t, count);
    KeyIndex patterns = {arena};
    for (size_t i = 0; i < count; i++) {
        originals[i] = likeness->firsts[likeness->kinds[i]];

        const size_t known = patterns.count, rows = count - i < PATTERN ? count - i : PATTERN;
        const size_t pattern =
            key_index_add(&patterns, XXH3_64bits(likeness->kinds + i, rows * sizeof(size_t)));
        if (pattern == known)
            starts[pattern] = i;
        else
            originals[i] = starts[pattern];
    }
    return originals;
}

/* Only a change of content within a run is evidence, since a sorted file has its like rows together. The
 * chance of each is taken as one over the number of different rows in the run. */
static void mark_runs(Arena *arena, RepeatRow *rows, size_t count, const Likeness *likeness)
{
    const size_t *const kinds = likeness->kinds, *const originals = find_originals(arena, count, likeness);
    size_t *const seen_in = NEW(arena, size_t, likeness->kind_count);
    for (size_t first = 0, end = 0; first<count; first = end> first ? end : first + 1) {
        const size_t back = first - originals[first];
        size_t changes = 0, different = 0;
        for (end = first; back && end < count && kinds[end] == kinds[end - back]; end++) {
            changes += kinds[end] != kinds[end - 1];
            different += seen_in[kinds[end]] != first;
            seen_in[kinds[end]] = first;
        }
        if (different < SHORTEST_RUN)
            continue;
        /* Where like rows are rare, any of the file's rows could have come next. */
        const bool are_rare = 10 * (count - likeness->kind_count - (end - first)) < count &&
                              count - likeness->kind_count >= end - first;
        const double choices = (double)(are_rare ? likeness->kind_count : different);
        if ((double)(changes - 1) * log(choices) >
            log((double)count * (are_rare ? 1 : (double)count) / chance))
            for (size_t i = first; i < end; i++)
                rows[i].twice = true;
    }
}

static void mark_paired_years(Arena *arena, RepeatRow *rows, size_t count, const Likeness *likeness)
{
    size_t *const kinds = NEW(arena, size_t, LAST_YEAR + 1), *const pairs = NEW(arena, size_t, LAST_YEAR + 1);
    size_t all_pairs = 0;
    for (size_t kind = 0; kind < likeness->kind_count; kind++) {
        const size_t year = rows[likeness->firsts[kind]].year;
        kinds[year]++;
        pairs[year] += likeness->counts[kind] % 2 == 0;
        all_pairs += likeness->counts[kind] % 2 == 0;
    }
    size_t *const met = NEW(arena, size_t, likeness->kind_count);
    for (size_t i = 0; i < count; i++) {
        const size_t year = rows[i].year, kind = likeness->kinds[i];
        const size_t others = likeness->kind_count - kinds[year];
        const bool is_doubled = (pairs[year] == kinds[year] && pairs[year] >= 3 * (size_t)FEWEST_PAIRS) ||
                                (pairs[year] >= FEWEST_PAIRS && 3 * pairs[year] >= kinds[year] &&
                                 others >= kinds[year] && 50 * (all_pairs - pairs[year]) <= others);
        rows[i].twice |= is_doubled && met[kind]++ % 2;
    }
}

void repeats_mark(RepeatRow *rows, size_t count, bool keyed)
{
    Arena scratch = {0};
    const Likeness likeness = compare(&scratch, rows, count);
    if (keyed && 100 * (likeness.kind_count - likeness.key_count) <= likeness.kind_count) {
        for (size_t i = 0; i < count; i++)
            rows[i].twice = likeness.firsts[likeness.kinds[i]] != i;
    } else if (likeness.kind_count < count) {
        mark_runs(&scratch, rows, count, &likeness);
        mark_paired_years(&scratch, rows, count, &likeness);
    }
    arena_free(&scratch);
}
