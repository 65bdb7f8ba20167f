#include "pipeline/input/rows/partition.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_STEPS = 4000,   /* of one search for members */
    MOST_SEARCHED = 150, /* series */
    MOST_PROBES = 40,    /* the slots that guide it */
};

/* The odds against chance that a match needs: for the sum of all others, and for each set that was tried. */
static const double ODDS_OF_WHOLE = 100, ODDS_OF_SET = 1e4, ODDS_OF_CERTAINTY = 1e6;

typedef struct Search {
    const SeriesTable *table;
    Summed *found;
    double finest;     /* the last digit that any figure uses */
    double resolution; /* and that of the target, since only the smallest figures may have a decimal */
    size_t target;
    bool *members;
    size_t fewest; /* members with a figure, for a slot to count */
    double evidence;

    size_t probes[MOST_PROBES], probe_count;
    size_t *items, item_count;
    double *rests; /* by item and probe: the sum of this item and those after it */
    size_t steps;
} Search;

static double at(const Search *search, size_t series, size_t slot)
{
    const double value = search->table->values[series * search->table->slots + slot];
    return isnan(value) ? 0 : value;
}

static double slack(const Search *search, size_t slot)
{
    return search->resolution * (1 + sqrt(search->table->terms[slot])) / 2 +
           1e-5 * at(search, search->target, slot);
}

static double find_resolution(const double *values, size_t count)
{
    double resolution = 1e6;
    for (size_t i = 0; i < count; i++)
        while (resolution > 1e-7 && values[i] > 0 &&
               (values[i] < resolution / 2 || fabs(remainder(values[i] / resolution, 1)) > 1e-4))
            resolution /= 10;
    return resolution;
}

/* The logarithm of the odds against a match by chance. Real series scatter by a third or so, which is how
 * far from the sum an unrelated one would lie. A few slots may miss, as mistyped ones do. */
static double weigh(const Search *search)
{
    const SeriesTable *const table = search->table;
    double evidence = 0, last = 0, hits = 0, misses = 0;
    for (size_t slot = 0; slot < table->slots; slot++) {
        const double own = at(search, search->target, slot);
        double sum = 0;
        size_t filled = 0;
        for (size_t i = 0; own > 0 && i < table->series; i++) {
            sum += search->members[i] ? at(search, i, slot) : 0;
            filled += search->members[i] && at(search, i, slot) > 0;
        }
        const double off = fabs(own - sum);
        if (filled == 0 || (own > sum + slack(search, slot) && table->gaps && table->gaps[slot]))
            continue;
        const bool hit = off <= slack(search, slot);
        hits += hit;
        misses += !hit;
        if (hit && filled >= search->fewest && own != last &&
            (off < search->resolution / 2 || own > 50 * slack(search, slot)))
            evidence += fmax(0, log(own / 3 / (2 * off + search->resolution)));
        last = own;
    }
    return 4 * misses > hits ? -INFINITY : evidence - misses * log((double)table->slots + 1);
}

static bool accepts(Search *search, double odds)
{
    search->evidence = weigh(search) - log(odds);
    return search->evidence >= 0;
}

static bool is_free(const Search *search, size_t series)
{
    return series != search->target && !search->found[series].members;
}

static bool try_all(Search *search)
{
    for (size_t i = 0; i < search->table->series; i++)
        search->members[i] = is_free(search, i);
    return accepts(search, ODDS_OF_WHOLE);
}

static void choose_probes(Search *search)
{
    const SeriesTable *const table = search->table;
    search->probe_count = 0;
    for (size_t pass = 0; pass < 2 && search->probe_count < 3; pass++) {
        search->probe_count = 0;
        for (size_t slot = table->slots; slot-- > 0 && search->probe_count < MOST_PROBES;) {
            bool others = false;
            for (size_t i = 0; i < table->series && !others; i++)
                others = is_free(search, i) && at(search, i, slot) > 0;
            if (others && at(search, search->target, slot) > 0 &&
                (pass > 0 || !table->gaps || !table->gaps[slot]))
                search->probes[search->probe_count++] = slot;
        }
    }
}

/* A subtotal stands right above or below its members. */
static bool try_neighbours(Search *search, bool below)
{
    const size_t count = search->table->series, slot = search->probes[0];
    memset(search->members, 0, count * sizeof(bool));
    double rest = at(search, search->target, slot);
    for (size_t i = search->target; (below ? ++i : --i) < count && rest >= -slack(search, slot);) {
        search->members[i] = is_free(search, i);
        rest -= search->members[i] ? at(search, i, slot) : 0;
        if (fabs(rest) <= slack(search, slot) && accepts(search, ODDS_OF_SET * (double)count))
            return true;
    }
    return false;
}

/* Takes each item or leaves it, while what is still wanted can be had from the items that are left. */
static bool try_from(Search *search, size_t item, const double *wanted)
{
    bool met = true;
    for (size_t p = 0; p < search->probe_count; p++) {
        const double allowed = slack(search, search->probes[p]);
        if (wanted[p] < -allowed || wanted[p] > search->rests[item * MOST_PROBES + p] + allowed)
            return false;
        met &= wanted[p] <= allowed;
    }
    if (++search->steps > MOST_STEPS)
        return false;
    if (met)
        return accepts(search, ODDS_OF_SET * (double)(search->steps * search->table->series));
    double less[MOST_PROBES];
    for (size_t p = 0; p < search->probe_count; p++)
        less[p] = wanted[p] - at(search, search->items[item], search->probes[p]);
    search->members[search->items[item]] = true;
    if (try_from(search, item + 1, less))
        return true;
    search->members[search->items[item]] = false;
    return try_from(search, item + 1, wanted);
}

/* `order` has the series from the smallest to the largest. */
static bool try_any(Search *search, const size_t *order)
{
    const size_t count = search->table->series;
    memset(search->members, 0, count * sizeof(bool));
    double wanted[MOST_PROBES] = {0};
    search->item_count = search->steps = 0;
    for (size_t i = count; i-- > 0;) {
        bool fits = is_free(search, order[i]), some = false;
        for (size_t p = 0; p < search->probe_count && fits; p++) {
            wanted[p] = at(search, search->target, search->probes[p]);
            fits = at(search, order[i], search->probes[p]) <= wanted[p] + slack(search, search->probes[p]);
            some |= at(search, order[i], search->probes[p]) > 0;
        }
        if (fits && some)
            search->items[search->item_count++] = order[i];
    }
    for (size_t i = search->item_count + 1; i-- > 0;)
        for (size_t p = 0; p < search->probe_count; p++)
            search->rests[i * MOST_PROBES + p] = i == search->item_count
                                                     ? 0
                                                     : search->rests[(i + 1) * MOST_PROBES + p] +
                                                           at(search, search->items[i], search->probes[p]);
    return search->item_count >= 2 && try_from(search, 0, wanted);
}

/* A sum may be older than the figures of its members, so either end of the slots is also tried alone. */
static bool try_sets(Search *search, const size_t *order)
{
    const size_t count = search->probe_count, part = count / 3 > 3 ? count / 3 : 3;
    if (try_any(search, order))
        return true;
    if (count <= part)
        return false;
    search->probe_count = part;
    if (try_any(search, order))
        return true;
    memmove(search->probes, search->probes + count - part, part * sizeof *search->probes);
    return try_any(search, order);
}

static int compare_means(const void *left, const void *right, void *means)
{
    const size_t a = *(const size_t *)left, b = *(const size_t *)right;
    const double *const of = means;
    return of[a] != of[b] ? (of[a] > of[b]) - (of[a] < of[b]) : (a > b) - (a < b);
}

static size_t *order_by_size(Arena *arena, const Search *search)
{
    const SeriesTable *const table = search->table;
    double *const means = NEW(arena, double, table->series);
    size_t *const order = NEW(arena, size_t, table->series);
    for (size_t i = 0; i < table->series; i++) {
        double filled = 0;
        for (size_t slot = 0; slot < table->slots; slot++) {
            means[i] += at(search, i, slot);
            filled += at(search, i, slot) > 0;
        }
        means[i] /= fmax(1, filled);
        order[i] = i;
    }
    qsort_r(order, table->series, sizeof *order, compare_means, means);
    return order;
}

static size_t find_sums(Arena *arena, Search *search, const size_t *order)
{
    const size_t count = search->table->series;
    size_t sums = 0;
    for (size_t i = 0; i < count; i++) {
        search->target = order[i];
        const double own =
            find_resolution(&search->table->values[order[i] * search->table->slots], search->table->slots);
        search->resolution = fmax(search->finest, fmin(fmin(own, 1), 10 * search->finest));
        choose_probes(search);
        if (search->found[order[i]].members || search->probe_count == 0)
            continue;
        const bool whole = try_all(search);
        if (!whole && !try_neighbours(search, true) && !try_neighbours(search, false) &&
            !(search->fewest > 1 && count <= MOST_SEARCHED && try_sets(search, order)))
            continue;
        search->found[order[i]] =
            (Summed){search->members, whole, search->evidence >= log(ODDS_OF_CERTAINTY / ODDS_OF_WHOLE)};
        search->members = NEW(arena, bool, count);
        sums += !whole;
    }
    return sums;
}

Summed *partition_find(Arena *arena, const SeriesTable *table)
{
    Search search = {table,
                     NEW(arena, Summed, table->series),
                     find_resolution(table->values, table->series * table->slots),
                     .members = NEW(arena, bool, table->series),
                     .fewest = 2,
                     .items = NEW(arena, size_t, table->series),
                     .rests = NEW(arena, double, (table->series + 1) * MOST_PROBES)};
    const size_t *const order = order_by_size(arena, &search);
    if (find_sums(arena, &search, order) == 0)
        return search.found;

    /* Where there are subtotals, a series that equals its neighbour is the subtotal of a group of one. */
    memset(search.found, 0, table->series * sizeof(Summed));
    search.fewest = 1;
    find_sums(arena, &search, order);
    search.fewest = 2;
    find_sums(arena, &search, order);
    return search.found;
}
