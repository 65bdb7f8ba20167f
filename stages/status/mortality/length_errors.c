#include "stages/status/mortality/length_errors.h"

#include "pipeline/numerics/bootstrap.h"

#include <math.h>

enum {
    RESAMPLES = 200,
    DRAWN_LINF = LENGTH_METHODS,
    DRAWN_RATIO,
    DRAWN_CAPTURE,
    DRAWN_COUNT = DRAWN_CAPTURE + CAPTURE_POINTS
};

static const double capture_shares[CAPTURE_POINTS] = {0.25, 0.5, 0.75, 0.95};

typedef struct Problem {
    const LengthCounts *catch;
    LengthSpan span;
    const Life *life;
} Problem;

static LengthResults fit_all(Arena *arena, const LengthCounts *catch, LengthSpan span, const Life *life)
{
    LengthResults results = {0};
    for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
        results.fits[method] = length_fit(arena, method, catch, span, life);
    results.linf = estimate_point(results.fits[LENGTH_EXCESS].linf);
    results.z_over_k = estimate_point(results.fits[LENGTH_EXCESS].z_over_k);
    results.ogive = length_ogive(arena, &results.fits[LENGTH_CATCH_CURVE], span, catch->classes);
    for (size_t i = 0; i < CAPTURE_POINTS; i++)
        results.captured[i] = estimate_point(length_ogive_at(&results.ogive, life, capture_shares[i]));
    return results;
}

static bool fit_again(const void *model, const double *times, double *statistics, Arena *scratch)
{
    const Problem *const problem = model;
    LengthCounts catch = *problem->catch;
    catch.counts = times;
    const LengthResults results = fit_all(scratch, &catch, problem->span, problem->life);
    for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
        statistics[method] = results.fits[method].z.value;
    statistics[DRAWN_LINF] = results.linf.value;
    statistics[DRAWN_RATIO] = results.z_over_k.value;
    for (size_t i = 0; i < CAPTURE_POINTS; i++)
        statistics[DRAWN_CAPTURE + i] = results.captured[i].value;
    return true;
}

/* Resamples lose the rarest classes and so are biased: the interval always takes in the estimate. */
static void add_interval(Estimate *estimate, const double *draws)
{
    const Estimate drawn = estimate_from_draws(estimate->value, draws, RESAMPLES);
    if (!isnan(drawn.value + drawn.se))
        *estimate = (Estimate){drawn.value, isnan(estimate->se) ? drawn.se : estimate->se,
                               fmin(fmin(estimate->low, drawn.low), drawn.value),
                               fmax(fmax(estimate->high, drawn.high), drawn.value)};
}

LengthResults length_results(Arena *arena, const LengthCounts *catch, LengthSpan span, const Life *life,
                             const Random *random)
{
    LengthResults results = fit_all(arena, catch, span, life);
    const Problem problem = {catch, span, life};
    const Bootstrap again = bootstrap_run(
        arena, &(Resampling){catch->classes, catch->counts, NULL, DRAWN_COUNT, fit_again, &problem},
        RESAMPLES, random);
    for (LengthMethod method = LENGTH_CUMULATED; method < LENGTH_METHODS; method++)
        add_interval(&results.fits[method].z, again.draws[method]);
    add_interval(&results.linf, again.draws[DRAWN_LINF]);
    add_interval(&results.z_over_k, again.draws[DRAWN_RATIO]);
    for (size_t i = 0; i < CAPTURE_POINTS; i++)
        add_interval(&results.captured[i], again.draws[DRAWN_CAPTURE + i]);
    return results;
}
