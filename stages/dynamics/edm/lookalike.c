#include "stages/dynamics/edm/lookalike.h"

#include "pipeline/numerics/least_squares.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* Fills `sorted`, and gives the score of each step. Equal values share a score. */
static double *normal_scores(Arena *arena, const Lookalikes *lookalikes, const double *values)
{
    const size_t count = lookalikes->count;
    for (size_t i = 0; i < count; i++)
        lookalikes->scores[i] = values[lookalikes->steps[i]];
    gsl_sort_index(lookalikes->order, lookalikes->scores, 1, count);
    for (size_t rank = 0; rank < count; rank++)
        lookalikes->sorted[rank] = lookalikes->scores[lookalikes->order[rank]];
    double *scores = arena_missing(arena, lookalikes->length);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && lookalikes->sorted[end] == lookalikes->sorted[first])
            end++;
        const double score = gsl_cdf_ugaussian_Pinv((double)(first + end) / 2 / (double)count);
        for (size_t rank = first; rank < end; rank++)
            scores[lookalikes->steps[lookalikes->order[rank]]] = score;
    }
    return scores;
}

/* Only the periodogram sees these values: a straight line across a gap, and the trend beyond the ends. */
static void bridge_gaps(const Lookalikes *lookalikes, double *residuals)
{
    for (size_t i = 1; i < lookalikes->count; i++) {
        const size_t from = lookalikes->steps[i - 1], to = lookalikes->steps[i];
        for (size_t t = from + 1; t < to; t++)
            residuals[t] = residuals[from] +
                           (residuals[to] - residuals[from]) * (double)(t - from) / (double)(to - from);
    }
    for (size_t t = 0; t < lookalikes->length; t++)
        residuals[t] = isnan(residuals[t]) ? 0 : residuals[t];
}

Lookalikes lookalikes_begin(Arena *arena, const double *values, size_t length)
{
    Lookalikes lookalikes = {.length = length,
                             .steps = NEW(arena, size_t, length),
                             .sorted = NEW(arena, double, length),
                             .scores = NEW(arena, double, length),
                             .order = NEW(arena, size_t, length)};
    double *time = NEW(arena, double, length);
    for (size_t t = 0; t < length; t++) {
        time[t] = (double)t;
        if (!isnan(values[t]))
            lookalikes.steps[lookalikes.count++] = t;
    }
    const LinearModel trend = {length, normal_scores(arena, &lookalikes, values),
                               (const double *const[]){time}, 1, NULL};
    LinearFit fit;
    const bool fitted = least_squares_fit(arena, &trend, &fit);
    REQUIRE(fitted);
    lookalikes.slope = fit.estimate[1];
    bridge_gaps(&lookalikes, fit.residuals);
    lookalikes.phases = phase_surrogates_begin(arena, fit.residuals, length);
    return lookalikes;
}

void lookalikes_draw(Lookalikes *lookalikes, Random random, double *values)
{
    phase_surrogates_draw(&lookalikes->phases, &random, values);
    for (size_t i = 0; i < lookalikes->count; i++)
        lookalikes->scores[i] =
            values[lookalikes->steps[i]] + lookalikes->slope * (double)lookalikes->steps[i];
    gsl_sort_index(lookalikes->order, lookalikes->scores, 1, lookalikes->count);
    for (size_t t = 0; t < lookalikes->length; t++)
        values[t] = NAN;
    for (size_t rank = 0; rank < lookalikes->count; rank++)
        values[lookalikes->steps[lookalikes->order[rank]]] = lookalikes->sorted[rank];
}

double *lookalike_scores(Arena *arena, const double *values, size_t length)
{
    const Lookalikes lookalikes = lookalikes_begin(arena, values, length);
    return normal_scores(arena, &lookalikes, values);
}
