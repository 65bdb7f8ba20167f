#include "stages/dynamics/edm/ccm_effect.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

/* The lag with the most skill, from 0 up unless all are negative. Without skill, the lag with the most rows.
 */
static size_t choose_lag(const CcmPlan *plan, const CrossSkill *skills)
{
    if (plan->fixed_lag != NOT_FOUND)
        return plan->fixed_lag;
    const double rounding = 1e-12;
    size_t first = 0, best = NOT_FOUND;
    while (plan->lags[plan->lag_count - 1] >= 0 && plan->lags[first] < 0)
        first++;
    size_t fullest = first;
    for (size_t k = first; k < plan->lag_count; k++) {
        if (skills[k].rho > (best == NOT_FOUND ? -INFINITY : skills[best].rho + rounding))
            best = k;
        fullest = skills[k].n > skills[fullest].n ? k : fullest;
    }
    return best == NOT_FOUND ? fullest : best;
}

static void trace_curve(CcmEffect *effect, const StateSpace *space, CcmPair *pair)
{
    const CcmPlan *plan = effect->plan;
    const CrossSkill whole = pair->skills[pair->chosen];
    const size_t least = least_library(space->dimension, space->exclusion);
    Arena scratch = {0};
    size_t *sizes = NEW(&scratch, size_t, plan->size_count + USUAL_SIZES);
    size_t count = plan->usual_sizes ? convergence_usual_sizes(least, whole.n, sizes) : 0;
    for (size_t i = 0; i < plan->size_count; i++)
        if ((size_t)plan->sizes[i] >= least && (size_t)plan->sizes[i] < whole.n)
            sizes[count++] = (size_t)plan->sizes[i];

    pair->point_count = count + 1;
    pair->curve = NEW(&effect->arena, CurvePoint, pair->point_count);
    pair->curve[count] = (CurvePoint){whole.n, whole.rho, 0, whole.rho, whole.rho};
    if (count) {
        const Variable *variables = plan->set->variables;
        const Libraries libraries = {sizes, count, plan->samples,
                                     RANDOM_STREAM(plan->seed, "ccm", effect->area->name,
                                                   variables[effect->variable].name,
                                                   variables[pair->cause].name)};
        const double *target = target_ahead(&scratch, effect->area->values[pair->cause], space->length,
                                            -plan->lags[pair->chosen]);
        double *draws = convergence_draws(&scratch, space, target, &libraries);
        for (size_t s = 0; s < count; s++)
            pair->curve[s] = convergence_point(sizes[s], draws + s * plan->samples, plan->samples);
    }
    arena_free(&scratch);
}

void ccm_effect_map(CcmEffect *effect)
{
    const CcmPlan *plan = effect->plan;
    Arena scratch = {0};
    const StateSpace space = state_space_lagged(&scratch, effect->area->values[effect->variable],
                                                effect->area->length, effect->embedding);
    CrossSkill *skills = cross_map(&effect->arena, &space, effect->causes, plan->lags, plan->lag_count);
    for (size_t i = 0; i < effect->causes->count * plan->lag_count; i++)
        if (skills[i].n < rows_needed(effect->embedding))
            skills[i].rho = NAN;
    effect->pairs = NEW(&effect->arena, CcmPair, effect->causes->count);
    for (size_t c = 0; c < effect->causes->count; c++) {
        if (effect->cause_variables[c] == effect->variable)
            continue;
        CcmPair *pair = &effect->pairs[effect->pair_count++];
        *pair = (CcmPair){effect->cause_variables[c], skills + c * plan->lag_count};
        pair->chosen = choose_lag(plan, pair->skills);
        if ((plan->usual_sizes || plan->size_count) && !isnan(pair->skills[pair->chosen].rho))
            trace_curve(effect, &space, pair);
    }
    arena_free(&scratch);
}

static bool is_pooled(const SeriesSet *set, const AreaSeries *area)
{
    return set->pooled && text_equal(area->name, AREA_ALL);
}

/* A constant series stays a gap. */
static void standardise_into(double *joined, const double *values, size_t length)
{
    if (statistics_constant(values, length))
        return;
    const double factor = unit_factor(values, length);
    for (size_t t = 0; t < length; t++)
        joined[t] = values[t] * factor;
    const double mean = statistics_mean(joined, length), sd = statistics_sd(joined, length);
    for (size_t t = 0; t < length; t++)
        joined[t] = (joined[t] - mean) / sd;
}

AreaSeries ccm_combined_area(Arena *arena, const SeriesSet *set, size_t gap)
{
    AreaSeries combined = {.name = AREA_COMBINED, .values = NEW(arena, const double *, set->variable_count)};
    for (size_t a = 0; a < set->area_count; a++)
        combined.length += is_pooled(set, &set->areas[a]) ? 0 : set->areas[a].length + gap;
    for (size_t v = 0; v < set->variable_count; v++) {
        double *joined = arena_missing(arena, combined.length);
        combined.values[v] = joined;
        for (const AreaSeries *area = set->areas; area < set->areas + set->area_count; area++)
            if (!is_pooled(set, area)) {
                standardise_into(joined, area->values[v], area->length);
                joined += area->length + gap;
            }
    }
    return combined;
}
