/* The models behind the surrogates, against the truth of simulated series. */
#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/surrogates/area_correlation.h"
#include "stages/dynamics/drivers/surrogates/volatility.h"
#include "tests/measure/drivers/rates.h"
#include "tests/support/testing.h"

#include <math.h>

TEST(a_basis_leaves_the_residuals_of_least_squares)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "basis");
    double ones[30], a[30], b[30], sum[30], y[30];
    red_noise(&random, 30, 0.5, a);
    red_noise(&random, 30, 0.5, b);
    red_noise(&random, 30, 0.5, y);
    for (size_t t = 0; t < 30; t++) {
        ones[t] = 1;
        sum[t] = 3 * a[t] - b[t] + 2;
    }
    LinearFit fit;
    assert_true(least_squares_fit(&arena, &(LinearModel){30, y, (const double *const[]){a, b}, 2}, &fit));
    Basis basis = basis_begin(&arena, 30, 4);
    assert_true(basis_add(&basis, ones) && basis_add(&basis, a) && basis_add(&basis, b));
    assert_false(basis_add(&basis, sum));
    basis_remove(&basis, 0, y);
    for (size_t t = 0; t < 30; t++)
        assert_near(y[t], fit.residuals[t], 1e-12);
    arena_free(&arena);
}

/* Uncorrected, the mean would be about 0.45. */
TEST(the_memory_of_short_detrended_series_is_not_understated)
{
    enum {
        RUNS = 400,
        YEARS = 27
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "memory");
    double values[YEARS], present[YEARS], mean = 0;
    for (size_t t = 0; t < YEARS; t++)
        present[t] = 1;
    const Basis line = trend_basis(&arena, (TrendCycle){.degree = 1}, present, YEARS);
    for (int run = 0; run < RUNS; run++) {
        red_noise(&random, YEARS, 0.6, values);
        const Autoregression model =
            autoregression_fit(trend_deviations(&arena, &line, values), present, &line);
        mean += model.coefficients[0] / (1 - model.coefficients[1]) / RUNS;
    }
    assert_near(mean, 0.6, 0.04);
    arena_free(&arena);
}

TEST(a_fixed_cycle_is_found_and_red_noise_has_none)
{
    Random random = RANDOM_STREAM(1, "cycle");
    double values[96];
    red_noise(&random, 96, 0.5, values);
    assert_int_equal(cycle_find(values, 96, (Rhythm){0}).harmonics, 0);
    assert_near(cycle_find(values, 96, (Rhythm){.season = 12}).period, 12, 0);
    for (size_t t = 0; t < 96; t++)
        values[t] = 0.3 * values[t] + 1.35 * sin(2 * M_PI * (double)t / 7.4);
    const Cycle cycle = cycle_find(values, 96, (Rhythm){0});
    assert_int_equal(cycle.harmonics, 1);
    assert_near(cycle.period, 7.4, 0.1);
}

TEST(volatility_follows_surprises_that_shrink)
{
    Arena arena = {0};
    double innovations[41];
    for (size_t t = 0; t <= 40; t++)
        innovations[t] = t == 7 ? NAN : (t % 2 ? -1 : 1) * pow(3, -(double)t / 40);
    const double *const curve = volatility_fit(&arena, innovations, 41);
    assert_near(curve[0] / curve[40], 3, 1e-6);
    assert_near(curve[7], curve[6], 0);
    arena_free(&arena);
}

TEST(every_scale_can_be_undone_zeros_included)
{
    const double values[] = {0, 2e-9, NAN, 7e-9, 3e-8};
    Scale scales[POWER_COUNT];
    assert_int_equal(scale_candidates(values, COUNT_OF(values), scales), POWER_COUNT);
    for (Power power = 0; power < POWER_COUNT; power++)
        for (size_t t = 0; t < COUNT_OF(values); t++)
            if (!isnan(values[t]))
                assert_near(scale_undo(&scales[power], scale_apply(&scales[power], values[t])), values[t],
                            1e-21);
    assert_int_equal(scale_candidates((const double[]){-1, 2, 3}, 3, scales), 1);
}

/* The mean correlation between two areas' surrogates. */
static double surrogates_likeness(Arena *arena, const Search *searches, const Innovations *pools,
                                  Random *random)
{
    enum {
        BATCHES = 10
    };
    Batch batches[] = {batch_begin(arena, searches, 2), batch_begin(arena, searches, 2)};
    Shuffle shuffle = shuffle_begin(arena, pools->size, pools->length);
    double sum = 0;
    for (int number = 0; number < BATCHES; number++) {
        shuffle_draw(&shuffle, random);
        for (size_t a = 0; a < 2; a++)
            batch_load_surrogates(&batches[a], &searches[a].driver, pools->values[a], &shuffle, 0);
        for (size_t s = 0; s < pools->length; s++)
            sum += dot_product(batches[0].deviations[s].lane, batches[1].deviations[s].lane, LANES);
    }
    return sum / (searches[0].driver.size * searches[1].driver.size * BATCHES * LANES);
}

TEST(surrogates_are_as_alike_among_areas_as_the_driver_is)
{
    enum {
        RUNS = 40
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "accord");
    double shortfall = 0;
    for (int run = 0; run < RUNS; run++) {
        const Sample common = scenario_draw(scenario_named("red noise"), &random, 27);
        Sample samples[] = {common, common};
        Search searches[2];
        for (size_t a = 0; a < 2; a++) {
            blur(&random, 27, 0.35, samples[a].driver);
            samples[a].driver[5 + 9 * a] = NAN;
            Pair pair = experiment_pair(&samples[a]);
            pair.joined = true;
            assert_int_equal(search_prepare(&arena, &pair, &searches[a]), OBSTACLE_NONE);
        }
        searches_agree(&arena, searches, 2);
        const Innovations pools = innovations_align(&arena, searches, 2, random_branch(&random, 0));
        area_correlation_restore(&pools, searches, 2, random_branch(&random, 1));
        const double seen =
            statistics_correlation(searches[0].driver.deviations, searches[1].driver.deviations, 27).r;
        shortfall += (seen - surrogates_likeness(&arena, searches, &pools, &random)) / RUNS;
    }
    assert_near(shortfall, 0, 0.02);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_basis_leaves_the_residuals_of_least_squares),
        cmocka_unit_test(the_memory_of_short_detrended_series_is_not_understated),
        cmocka_unit_test(a_fixed_cycle_is_found_and_red_noise_has_none),
        cmocka_unit_test(volatility_follows_surprises_that_shrink),
        cmocka_unit_test(every_scale_can_be_undone_zeros_included),
        cmocka_unit_test(surrogates_are_as_alike_among_areas_as_the_driver_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
