/* The vector code against one plain regression for each hypothesis, on every instruction set. */
#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/statistics/batch.h"
#include "stages/dynamics/drivers/surrogates/innovations.h"
#include "tests/measure/drivers/rates.h"
#include "tests/support/testing.h"

#include <math.h>

/* Of y on the basis' columns and perhaps one more. The basis holds the rows' weights, and begins with the
 * constant. */
static LinearFit regress(Arena *arena, const double *y, const Basis *basis, const double *weights,
                         const double *more)
{
    const double **const predictors = NEW(arena, const double *, basis->count);
    double *const squared = NEW(arena, double, basis->length);
    for (size_t r = 0; r < basis->length; r++)
        squared[r] = weights[r] * weights[r];
    for (size_t j = 1; j < basis->count; j++) {
        double *const column = NEW(arena, double, basis->length);
        for (size_t r = 0; r < basis->length; r++)
            column[r] = basis_vector(basis, j)[r] / weights[r];
        predictors[j - 1] = column;
    }
    predictors[basis->count - 1] = more;
    LinearFit fit;
    assert_true(least_squares_fit(
        arena, &(LinearModel){basis->length, y, predictors, basis->count - !more, squared}, &fit));
    return fit;
}

/* The driver after the curve's curve, less its trend; NaN in gaps. */
static const double *bent(Arena *arena, const DriverModel *driver, const ResponseCurve *curve,
                          const double *deviations)
{
    double *const values = NEW(arena, double, driver->length);
    for (size_t s = 0; s < driver->length; s++) {
        const double x = driver->level[s] + deviations[s] - curve->centre;
        values[s] = curve->kind == CURVE_CURVED      ? x * x
                    : curve->kind == CURVE_THRESHOLD ? fmax(-1, fmin(1, THRESHOLD_STEEPNESS * x))
                                                     : x;
    }
    return regress(arena, values, &driver->basis, driver->present, NULL).residuals;
}

static double lagged(const Search *search, const double *values, size_t row, size_t lag)
{
    const long step = (long)(search->first_row + row) - (long)(lag + search->first_driver);
    return step < 0 || step >= (long)search->driver.length || isnan(values[step]) ? 0 : values[step];
}

static const double *column_of(Arena *arena, const Search *search, const ResponseCurve *curve,
                               const double *values, size_t lag)
{
    double *const column = NEW(arena, double, search->row_count);
    for (size_t r = 0; r < search->row_count; r++) {
        for (size_t back = 0; back < curve->width; back++)
            column[r] += lagged(search, values, r, lag + back);
        if (curve->passing)
            column[r] -= search->persistence * lagged(search, values, r, lag + 1);
    }
    return column;
}

/* r |r| */
static double partial_of(Arena *arena, const Search *search, const Baseline *baseline, const double *column)
{
    double *const y = NEW(arena, double, search->row_count);
    for (size_t r = 0; r < search->row_count; r++)
        y[r] = baseline->residuals[r] / search->weights[r];
    const LinearFit fit = regress(arena, y, &baseline->basis, search->weights, column);
    assert_int_equal(fit.df + 1, baseline->df);
    return copysign(1 - fit.rss, fit.estimate[baseline->basis.count]);
}

/* Zellner's, with an odd df's half power rounded up and its base drawn in to match. */
static double bayes_factor(double r2, double df)
{
    const double explained = r2 * df / (1 + df), power = ceil(df / 2);
    return pow(1 + df / 2 / power * explained / (1 - explained), power) / sqrt(1 + df);
}

static void check_regressions(const Search *search, const Batch *batch, size_t lane, const double *deviations)
{
    Arena arena = {0};
    double evidence = 0;
    for (size_t f = 0, h = 0; f < CURVE_COUNT; f++) {
        const double *const values = bent(&arena, &search->driver, &curves[f], deviations);
        for (size_t i = 0; i < search->pair.lag_count; i++, h++)
            for (size_t b = 0; search->priors[h] > 0 && b < search->baseline_count; b++) {
                const Baseline *const baseline = &search->baselines[b];
                const double partial =
                    partial_of(&arena, search, baseline,
                               column_of(&arena, search, &curves[f], values, search->pair.lags[i]));
                if (b == 0)
                    assert_near(batch->partials[h].lane[lane], partial, 1e-9);
                evidence +=
                    search->priors[h] * baseline->weight * bayes_factor(fabs(partial), (double)baseline->df);
            }
    }
    assert_near(batch->evidence.lane[lane] / evidence, 1, 1e-7);
    arena_free(&arena);
}

static void check_cross_map(const Search *search, const Batch *batch, size_t lane, const double *deviations)
{
    Arena arena = {0};
    double best = -1;
    assert_true(search->neighbours.count > 0);
    for (size_t i = 0; i < search->pair.lag_count; i++) {
        const double *const target = column_of(&arena, search, &curves[0], deviations, search->pair.lags[i]);
        double *const predicted = arena_missing(&arena, search->row_count);
        neighbours_predict(&search->neighbours, target, predicted);
        const double skill = statistics_correlation(target, predicted, search->row_count).r;
        assert_near(batch->skills[i].lane[lane], skill, 1e-10);
        best = fmax(best, skill);
    }
    assert_near(batch->cross_map.lane[lane], best, 1e-10);
    arena_free(&arena);
}

static const double *plain_surrogate(Arena *arena, const DriverModel *driver, const double *pool,
                                     const Shuffle *shuffle, size_t lane)
{
    double *const path = NEW(arena, double, shuffle->steps);
    for (size_t t = 0; t < shuffle->steps; t++) {
        path[t] = pool[shuffle->sources[t * LANES + lane]] *
                  driver->volatility[t > AUTOREGRESSION_BURN_IN ? t - AUTOREGRESSION_BURN_IN : 0];
        for (size_t back = 1; back <= driver->memory.order && back <= t; back++)
            path[t] += driver->memory.coefficients[back - 1] * path[t - back];
    }
    const LinearFit fit =
        regress(arena, path + AUTOREGRESSION_BURN_IN, &driver->basis, driver->present, NULL);
    for (size_t s = 0; s < driver->length; s++)
        fit.residuals[s] = driver->present[s] > 0 ? fit.residuals[s] * driver->size / sqrt(fit.rss) : 0;
    return fit.residuals;
}

static void check_pair(const Pair *pair, Random *random)
{
    Arena arena = {0};
    Search search;
    assert_int_equal(search_prepare(&arena, pair, &search), OBSTACLE_NONE);
    const Innovations pools = innovations_align(&arena, &search, 1, *random);
    Shuffle shuffle = shuffle_begin(&arena, pools.size, pools.length);
    Batch batch = batch_begin(&arena, &search, 1);
    for (SimdLevel level = SIMD_PORTABLE; level <= SIMD_AVX512; level++) {
        simd_limit(level);
        shuffle_draw(&shuffle, random);
        batch_load_surrogates(&batch, &search.driver, pools.values[0], &shuffle, 0);
        SIMD_PICK(batch_regress)(&search, &batch);
        SIMD_PICK(batch_cross_map)(&search, &batch);
        const size_t regressed = random_below(random, LANES);
        for (size_t lane = 0; lane < LANES; lane++) {
            const double *const deviations =
                plain_surrogate(&arena, &search.driver, pools.values[0], &shuffle, lane);
            for (size_t s = 0; s < search.driver.length; s++)
                assert_near(batch.deviations[s].lane[lane], deviations[s], 1e-9);
            check_cross_map(&search, &batch, lane, deviations);
            if (lane == regressed || lane == LANES - 1)
                check_regressions(&search, &batch, lane, deviations);
        }
    }
    arena_free(&arena);
}

TEST(surrogates_and_their_evidence_match_the_plain_version)
{
    static const char *const names[] = {"red noise",    "gaps",        "chaos",
                                        "peaked trend", "fixed cycle", "skewed"};
    Random random = RANDOM_STREAM(1, "evidence");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Sample sample = scenario_draw(scenario_named(names[i]), &random, i % 2 ? 64 : 27);
        const Pair pair = experiment_pair(&sample);
        check_pair(&pair, &random);
    }
}

TEST(so_they_do_with_scattered_lags_and_series_that_start_apart)
{
    static const size_t lags[] = {1, 2, 5, 9};
    Random random = RANDOM_STREAM(2, "evidence");
    for (int late_driver = 0; late_driver < 2; late_driver++) {
        Sample sample = scenario_draw(scenario_named("very red noise"), &random, 60);
        for (size_t t = 0; t < 15; t++)
            (late_driver ? sample.driver : sample.response)[t] = NAN;
        Pair pair = experiment_pair(&sample);
        pair.lags = lags;
        pair.lag_count = COUNT_OF(lags);
        check_pair(&pair, &random);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surrogates_and_their_evidence_match_the_plain_version),
        cmocka_unit_test(so_they_do_with_scattered_lags_and_series_that_start_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
