#include "stages/dynamics/edm/nonlinearity.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/lookalike.h"
#include "stages/dynamics/edm/simplex.h"
#include "stages/dynamics/edm/smap.h"

#include <math.h>
#include <string.h>

enum {
    LEAST_RIVALS = 10 /* lookalikes that do as well as the data, after which drawing may stop */
};

/* A linear map whose error is below this share of the spread is exact, and leaves nothing to gain. */
static const double EXACT = 1e-9;

StateSpace smap_model_space(Arena *arena, const SmapModel *model)
{
    return model->column_count ? state_space_joint(arena, model->columns, model->column_count, model->length,
                                                   model->embedding.exclusion, model->standardise)
                               : state_space_lagged(arena, model->values, model->length, model->embedding);
}

/* The first theta is 0. */
static double gain_of(const SmapModel *model, const double *thetas, size_t theta_count)
{
    Arena arena = {0};
    const StateSpace space = smap_model_space(&arena, model);
    const double *target = target_ahead(&arena, model->values, model->length, model->horizon);
    const double factor = unit_factor(target, model->length);
    SmapFit *fits = NEW(&arena, SmapFit, theta_count);
    double gain = NAN;
    if (smap_fit(&arena, &space, target, thetas, theta_count, false, fits)) {
        double linear = NAN, least = INFINITY;
        for (size_t k = 0; k < theta_count; k++) {
            double squares = 0;
            for (size_t t = 0; t < model->length; t++) {
                const double error = (fits[k].predicted[t] - target[t]) * factor;
                squares += isnan(error) ? 0 : error * error;
            }
            linear = k ? linear : squares;
            least = fmin(least, squares);
        }
        const double floor = EXACT * factor * statistics_sd(target, model->length);
        gain = linear > floor * floor * (double)fits[0].n ? 1 - least / linear : 0;
    }
    arena_free(&arena);
    return gain;
}

static size_t choose_dimension(const SmapModel *model, const NonlinearityTest *test)
{
    Skill skills[MOST_DIMENSIONS] = {0};
    for (size_t i = 0; i < test->dimension_count; i++) {
        Embedding embedding = model->embedding;
        embedding.dimension = test->dimensions[i];
        skills[i] = simplex_forecast(model->values, model->length, embedding, model->horizon, NULL);
    }
    const size_t best = test->dimension_count > 1 ? skill_best(skills, test->dimension_count) : SIZE_MAX;
    return best == SIZE_MAX ? model->embedding.dimension : test->dimensions[best];
}

/* Without the steps before the first usable state and after the last target, which would only blur the
 * periodogram. */
static SmapModel trimmed(Arena *arena, const SmapModel *model)
{
    SmapModel inner = *model;
    size_t first = 0, end = model->length;
    if (model->column_count) {
        const StateSpace space = smap_model_space(arena, model);
        const double *target = target_ahead(arena, model->values, model->length, model->horizon);
        const Points points = state_space_points(arena, &space, state_space_usable(arena, &space, target));
        first = points.rows[0];
        end = points.rows[points.count - 1] + (size_t)model->horizon + 1;
    } else {
        while (isnan(model->values[first]))
            first++;
        while (isnan(model->values[end - 1]))
            end--;
    }
    const double **columns = NEW(arena, const double *, model->column_count);
    for (size_t c = 0; c < model->column_count; c++)
        columns[c] = model->columns[c] + first;
    inner.columns = columns;
    inner.values += first;
    inner.length = end - first;
    return inner;
}

/* In a skewed series a few large values decide the gain, and lookalikes match that too poorly. */
static SmapModel on_normal_scores(Arena *arena, SmapModel model, const NonlinearityTest *test)
{
    const double **columns = NEW(arena, const double *, model.column_count);
    for (size_t c = 0; c < model.column_count; c++)
        columns[c] = lookalike_scores(arena, model.columns[c], model.length);
    model.columns = columns;
    model.values = lookalike_scores(arena, model.values, model.length);
    model.embedding.dimension = choose_dimension(&model, test);
    return model;
}

/* Besag and Clifford's sequential p value. */
static void count_rivals(Arena *arena, const SmapModel *data, const NonlinearityTest *test,
                         Nonlinearity *result)
{
    /* The forecast series comes after the columns. */
    const size_t count = data->column_count + 1;
    Lookalikes *sources = NEW(arena, Lookalikes, count);
    double *drawn = NEW(arena, double, count * data->length);
    const double **series = NEW(arena, const double *, count);
    for (size_t c = 0; c < count; c++) {
        sources[c] = lookalikes_begin(arena, c + 1 < count ? data->columns[c] : data->values, data->length);
        series[c] = drawn + c * data->length;
    }
    const size_t twentieth = (test->surrogates + 1) / 20 + 1;
    const size_t enough = twentieth > LEAST_RIVALS ? twentieth : LEAST_RIVALS;
    const double gain = gain_of(data, test->thetas, test->theta_count);
    size_t rivals = 0;
    while (result->surrogates < test->surrogates && rivals < enough) {
        const Random random = random_branch(&test->random, result->surrogates++);
        for (size_t c = 0; c < count; c++)
            lookalikes_draw(&sources[c], random, drawn + c * data->length);
        SmapModel lookalike = *data;
        lookalike.columns = series;
        lookalike.values = series[count - 1];
        lookalike.embedding.dimension = choose_dimension(&lookalike, test);
        rivals += !(gain_of(&lookalike, test->thetas, test->theta_count) < gain);
    }
    result->p = rivals == enough ? (double)rivals / (double)result->surrogates
                                 : (double)(rivals + 1) / (double)(result->surrogates + 1);
}

Nonlinearity nonlinearity_test(const SmapModel *model, const NonlinearityTest *test)
{
    REQUIRE(test->theta_count > 0 && test->dimension_count <= MOST_DIMENSIONS && model->horizon > 0);
    Arena arena = {0};
    NonlinearityTest from_zero = *test;
    if (test->thetas[0] > 0) {
        double *thetas = NEW(&arena, double, ++from_zero.theta_count);
        memcpy(thetas + 1, test->thetas, test->theta_count * sizeof *thetas);
        from_zero.thetas = thetas;
    }
    Nonlinearity result = {.gain = gain_of(model, from_zero.thetas, from_zero.theta_count), .p = NAN};
    if (test->surrogates && result.gain == 0) {
        result.p = 1;
    } else if (test->surrogates && result.gain > 0) {
        const SmapModel inner = on_normal_scores(&arena, trimmed(&arena, model), &from_zero);
        count_rivals(&arena, &inner, &from_zero, &result);
    }
    arena_free(&arena);
    return result;
}
