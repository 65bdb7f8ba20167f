#include "stages/dynamics/drivers/verdicts/stand_in.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    MOST_RIVALS = 4, /* more would use up a short series; those most like the driver are taken */
    COLUMNS_PER_RIVAL = 2,
};

/* A driver is a copy of its rivals if they leave less than this share of its sum of squares. */
#define COPY 1e-4

/* Stricter than SIGNIFICANT, since the lag was chosen for its evidence. */
#define ADDS_SOMETHING 0.02

/* One finding's searches, by area. `row_count` is 0 for an area that could not be tested. */
typedef struct Witness {
    Link *link;
    Search *searches;
} Witness;

static Witness witness_of(Arena *arena, Link *link)
{
    const Witness witness = {link, NEW(arena, Search, link->pair_count)};
    for (size_t a = 0; a < link->pair_count; a++) {
        Pair pair = link->pairs[a];
        pair.no_cross_map = true;
        pair.joined = link->pair_count > 1;
        if (search_prepare(arena, &pair, &witness.searches[a]))
            witness.searches[a].row_count = 0;
    }
    return witness;
}

/* The rival's departures from its trend, over the driver's steps; 0 where either is unknown. */
static double *rival_deviations(Arena *arena, const Search *own, const Search *rival)
{
    double *const values = NEW(arena, double, own->driver.length);
    for (size_t s = 0; rival->row_count && s < own->driver.length; s++) {
        const size_t step = own->first_driver + s;
        if (step >= rival->first_driver && step < rival->first_driver + rival->driver.length)
            values[s] = own->driver.present[s] * rival->driver.deviations[step - rival->first_driver];
    }
    basis_remove(&own->driver.basis, 0, values);
    return values;
}

/* The squared correlation of two drivers, summed over the areas. */
static double likeness(const Witness *own, const Witness *rival)
{
    Arena arena = {0};
    double sum = 0;
    for (size_t a = 0; a < own->link->pair_count; a++) {
        const Search *const search = &own->searches[a];
        if (!search->row_count)
            continue;
        const double *const other = rival_deviations(&arena, search, &rival->searches[a]);
        const double r = statistics_correlation(search->driver.deviations, other, search->driver.length).r;
        sum += isnan(r) ? 0 : r * r;
    }
    arena_free(&arena);
    return sum;
}

/* The driver less what the rivals explain of it in the same step, so that at no lag does it carry their
 * effect. NULL if nothing is left. */
static const double *own_part(Arena *arena, const Witness *own, const Witness *rivals, size_t count,
                              size_t area)
{
    const Search *const search = &own->searches[area];
    const DriverModel *const driver = &search->driver;
    Basis basis = basis_begin(arena, driver->length, count);
    for (size_t i = 0; i < count; i++)
        basis_add(&basis, rival_deviations(arena, search, &rivals[i].searches[area]));
    double *const left = trend_deviations(arena, &basis, driver->deviations);
    if (dot_product(left, left, driver->length) < COPY * driver->size * driver->size)
        return NULL;
    double *const values = arena_missing(arena, search->pair.length);
    for (size_t s = 0; s < driver->length; s++)
        if (driver->present[s] > 0)
            values[search->first_driver + s] = driver->level[s] + left[s];
    return values;
}

static const double *on_pair_steps(Arena *arena, const Search *search, const ResponseCurve *curve, size_t lag)
{
    const double *const rows = batch_driver_column(arena, search, curve, lag);
    double *const steps = NEW(arena, double, search->pair.length);
    for (size_t r = 0; r < search->row_count; r++)
        steps[search->first_row + r] = rows[r];
    return steps;
}

/* The rivals' effects join the response's own past, which also takes in a stand-in that follows with a delay.
 */
static void give_effects(Arena *arena, Pair *pair, const Witness *rivals, size_t count, size_t area)
{
    const double **const given = NEW(arena, const double *, (COLUMNS_PER_RIVAL * count));
    pair->given = given;
    for (size_t i = 0; i < count; i++) {
        const Search *const search = &rivals[i].searches[area];
        const size_t hypothesis = rivals[i].link->result.hypothesis, position = hypothesis % pair->lag_count;
        const ResponseCurve *const curve = &curves[hypothesis / pair->lag_count];
        if (!search->row_count || !search->pairs[position])
            continue;
        given[pair->given_count++] = on_pair_steps(arena, search, curve, pair->lags[position]);
        const ResponseCurve line = {CURVE_LINEAR, 1, .passing = curve->passing};
        if (curve->kind == CURVE_CURVED || curve->kind == CURVE_THRESHOLD)
            given[pair->given_count++] = on_pair_steps(arena, search, &line, pair->lags[position]);
    }
}

/* Only the finding is in question. Another search over all lags would cost a true second driver its verdict.
 */
static void keep_found_lags(Pair *pair, const TestOutcome *result)
{
    if (result->carrier == STATISTIC_SEPARATE)
        return;
    const bool regressed = result->carrier == STATISTIC_REGRESSION;
    pair->lags += regressed ? result->hypothesis % pair->lag_count : result->position;
    pair->lag_count = regressed ? curves[result->hypothesis / pair->lag_count].width : 1;
    pair->cap_lags = false;
}

/* 1 for a copy of the rivals; NaN if the series are too short to hold them all. */
static double p_given(const Witness *own, const Witness *rivals, size_t count)
{
    const Link *const link = own->link;
    Arena arena = {0};
    Pair *const pairs = NEW(&arena, Pair, link->pair_count);
    size_t areas = 0;
    for (size_t a = 0; a < link->pair_count; a++) {
        Pair pair = link->pairs[a];
        pair.driver = own->searches[a].row_count ? own_part(&arena, own, rivals, count, a) : NULL;
        pair.no_cross_map = link->result.carrier != STATISTIC_CROSS_MAP;
        give_effects(&arena, &pair, rivals, count, a);
        keep_found_lags(&pair, &link->result);
        if (pair.driver)
            pairs[areas++] = pair;
    }
    const double p = areas ? link_retest(link, pairs, areas, "given") : 1;
    arena_free(&arena);
    return p;
}

/* Moves the rivals that are most like the driver to the front, the most alike first. */
static void order_rivals(const Witness *own, Witness *rivals, size_t count)
{
    Arena arena = {0};
    double *const scores = NEW(&arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const Witness rival = rivals[i];
        const double score = likeness(own, &rival);
        size_t at = i;
        for (; at > 0 && scores[at - 1] < score; at--) {
            scores[at] = scores[at - 1];
            rivals[at] = rivals[at - 1];
        }
        scores[at] = score;
        rivals[at] = rival;
    }
    arena_free(&arena);
}

/* Whether the finding stands beside the rivals. */
static bool stands(const Witness *own, Witness *rivals, size_t count)
{
    Link *const link = own->link;
    order_rivals(own, rivals, count);
    link->p_given = p_given(own, rivals, count < MOST_RIVALS ? count : MOST_RIVALS);
    if (!(link->p_given > ADDS_SOMETHING))
        return true;
    Link *const stronger = rivals[0].link;
    link->rival = stronger;
    if (link->verdict == VERDICT_SUPPORTED)
        link->verdict = VERDICT_SHARED;
    if (!stronger->tied && !link->p_only && p_given(&rivals[0], own, 1) > ADDS_SOMETHING) {
        stronger->tied = true;
        stronger->rival = link;
    }
    return false;
}

/* A suggestive finding never displaces a supported one. */
static bool stronger_than(const Link *a, const Link *b)
{
    return a->verdict != b->verdict ? a->verdict > b->verdict : a->result.evidence > b->result.evidence;
}

void links_sift(Link *links, size_t count)
{
    Arena arena = {0};
    Link **const findings = NEW(&arena, Link *, count);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        if (!link_is_finding(&links[i]))
            continue;
        size_t at = found++;
        for (; at > 0 && stronger_than(&links[i], findings[at - 1]); at--)
            findings[at] = findings[at - 1];
        findings[at] = &links[i];
    }
    Witness *const standing = NEW(&arena, Witness, found);
    for (size_t i = 0, stand = 0; found > 1 && i < found; i++) {
        const Witness witness = witness_of(&arena, findings[i]);
        if (!stand || stands(&witness, standing, stand))
            standing[stand++] = witness;
    }
    arena_free(&arena);
}
