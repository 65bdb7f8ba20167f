#include "pipeline/numerics/statistics.h"
#include "stages/status/production/diagnostics.h"
#include "stages/status/production/driver_effect.h"
#include "tests/measure/simulators/indexed_stock.h"
#include "tests/support/testing.h"

#include "pipeline/numerics/simd.h"

enum {
    YEARS = 10,
    FORWARD_RUNS = 150000
};

static double draw(Random *random, Normal normal)
{
    return normal.mean + normal.sd * random_normal(random);
}

/* The oracle: a stock from the priors, run forward as the model's definition says. Gives the likelihood of
 * the index, with its flat catchability integrated out, and of the steps in the harvest rate. */
static double run_forward(const ProductionModel *model, Random *random, double *last)
{
    const double r = exp(draw(random, model->r)), k = exp(draw(random, model->size)),
                 sd = exp(draw(random, model->process_sd));
    const double rho = tanh(draw(random, spells_prior)),
                 variance = 0.04 + exp(2 * draw(random, extra_sd_prior));
    double p = exp(draw(random, model->start)), error = sd * random_normal(random), misses[YEARS],
           squares = 0;
    for (size_t t = 0; t < YEARS; t++) {
        const double change = t ? log(model->catches[t] / model->catches[t - 1]) : 0;
        squares += t ? pow(change - log(p) + *last, 2) / (0.22 * 0.22 + change * change / 4) : 0;
        misses[t] = model->indices[0].logs[t] - log(p);
        *last = log(p);
        const double growth = r * (1 - p);
        p = (growth > 0 ? p * (1 + growth) : p / (1 - growth)) * exp(error) - model->catches[t] / k;
        error = rho * error + sqrt(1 - rho * rho) * sd * random_normal(random);
        if (p <= 0)
            return 0;
    }
    return exp(-squares / 2) * pow(variance, -(YEARS - 1) / 2.0) *
           exp(-(YEARS - 1) * pow(statistics_sd(misses, YEARS), 2) / (2 * variance));
}

TEST(the_posterior_is_that_of_running_the_model_forward)
{
    static const size_t years[YEARS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    static const double catches[YEARS] = {60, 90, 130, 150, 150, 140, 120, 100, 80, 70},
                        logs[YEARS] = {0.1, -0.2, 0, -0.3, -0.5, -0.3, -0.8, -0.6, -0.9, -0.6};
    static const double variances[YEARS] = {0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04};
    const ProductionModel model = {YEARS,       catches,     1,          {{YEARS, years, logs, variances}},
                                   NULL,        2,           {-1, 0.35}, {7, 0.4},
                                   {-0.2, 0.2}, {-2.4, 0.5}, true};
    Random random = RANDOM_STREAM(1, "forward");
    double sums[3] = {0};
    for (size_t i = 0; i < FORWARD_RUNS; i++) {
        double last = 0;
        const double weight = run_forward(&model, &random, &last);
        sums[0] += weight, sums[1] += weight * last, sums[2] += weight * last * last;
    }
    const double mean = sums[1] / sums[0], sd = sqrt(sums[2] / sums[0] - mean * mean);
    for (SimdLevel level = SIMD_PORTABLE; level <= SIMD_AVX512; level++) {
        simd_limit(level);
        Arena arena = {0};
        ProductionFit fit;
        assert_true(production_sample(&arena, &model, NULL, 2000, random, &fit));
        for (size_t i = 0; i < fit.draws; i++)
            fit.depletion[YEARS - 1][i] = log(fit.depletion[YEARS - 1][i]);
        assert_near(statistics_mean(fit.depletion[YEARS - 1], fit.draws), mean, 0.03);
        assert_near(statistics_sd(fit.depletion[YEARS - 1], fit.draws), sd, 0.03);
        arena_free(&arena);
    }
}

TEST(the_curve_has_its_peak_and_yield_where_the_formulas_put_them)
{
    assert_near(curve_power(0.5), 2, 0);
    assert_near(curve_power(1 / sqrt(3)), 3, 1e-6);
    assert_near(curve_power(1 / M_E), 1, 0.002);
    assert_near(curve_msy(0.4, 2, 0), 0.1, 1e-8);
    assert_near(curve_msy(0.4, 3, 0), 0.4 / 3 / sqrt(3), 1e-8);
    /* With a factor g on the biomass, Schaefer's yield is (g (1 + r) - 1)^2 / (4 g r). */
    assert_near(curve_msy(0.4, 2, log(0.9)), pow(0.9 * 1.4 - 1, 2) / (4 * 0.9 * 0.4), 1e-8);
}

TEST(the_runs_test_has_the_textbook_moments)
{
    /* Five of each sign have a mean of 6 runs and a variance of 20/9, so two runs are z = -2.683. */
    assert_near(runs_test((const double[]){1, 1, 1, 1, 1, -1, -1, -1, -1, -1}, 10), 0.00365, 0.00001);
    assert_near(runs_test((const double[]){1, -1, 1, -1, 1, -1, 1, -1, 1, -1}, 10), 1 - 0.00365, 0.00001);
    assert_near(runs_test((const double[]){1, 1, 1, 1, 1, 1}, 6), 0, 0);
    assert_near(runs_test((const double[]){1, -1}, 2), NAN, 0);
}

TEST(a_driver_is_kept_where_it_acts_and_nowhere_else)
{
    for (size_t acts = 0; acts < 2; acts++) {
        Arena arena = {0};
        Random random = RANDOM_STREAM(1, "driven");
        double driver[STOCK_MOST_YEARS];
        const SimulatedStock stock = driven_stock(&random, 0.25 * (double)acts, driver);
        ProductionModel model = indexed_model(&arena, &stock, 1, &random);
        ProductionFit plain, driven;
        assert_true(production_sample(&arena, &model, NULL, 300, random, &plain));
        model.driver = driver;
        assert_true(production_sample(&arena, &model, NULL, 300, random, &driven));
        assert_int_equal(driven.log_evidence - plain.log_evidence > driver_hurdle(11), acts);
        assert_near(production_median(&driven, driven.effect), 0.25 * (double)acts, 0.07);
        const DriverShares shares = driver_shares(&arena, &model, &driven);
        assert_near(shares.by_fishing[0] + shares.by_driver[0] + shares.by_rest[0],
                    2 * (driven.depletion[39][0] - driven.depletion[0][0]), 1e-9);
        assert_true(production_median(&driven, shares.by_fishing) < 0);
        arena_free(&arena);
    }
}

TEST(a_driver_acts_a_year_before_the_index_that_shows_it)
{
    Arena arena = {0};
    double values[20] = {0};
    values[8] = 1;
    const double *const series = driver_series(&arena, &(DriverLink){values, 20, 2000, 3, 3, NAN}, 2000, 20);
    assert_near(series[10], statistics_extent(series, 20).most, 0);
    assert_true(series[10] > 3);
    assert_near(series[0], 0, 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_posterior_is_that_of_running_the_model_forward),
        cmocka_unit_test(the_curve_has_its_peak_and_yield_where_the_formulas_put_them),
        cmocka_unit_test(the_runs_test_has_the_textbook_moments),
        cmocka_unit_test(a_driver_is_kept_where_it_acts_and_nowhere_else),
        cmocka_unit_test(a_driver_acts_a_year_before_the_index_that_shows_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
