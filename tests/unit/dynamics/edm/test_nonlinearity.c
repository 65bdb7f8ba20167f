#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/lookalike.h"
#include "stages/dynamics/edm/nonlinearity.h"
#include "tests/measure/simulators/nonlinear_share.h"
#include "tests/support/testing.h"
#include "tests/unit/dynamics/edm/oracles.h"

#include <math.h>

enum {
    LENGTH = 80
};

static const double thetas[] = {0, 1, 4};

static Nonlinearity test_series(const double *values, size_t surrogates)
{
    const SmapModel model = {values, LENGTH, 1, {2, 1, 0}};
    const NonlinearityTest test = {thetas, COUNT_OF(thetas), .surrogates = surrogates,
                                   RANDOM_STREAM(1, "test")};
    return nonlinearity_test(&model, &test);
}

TEST(the_gain_matches_the_oracle_and_chaos_beats_every_surrogate)
{
    Arena arena = {0};
    const double *values = specimen(&arena, SPECIMEN_CHAOS, LENGTH, 1);
    const OracleTask task = {values, values, LENGTH, {2, 1, 0}, 1};
    double squares[COUNT_OF(thetas)] = {0}, coefficients[3];
    for (size_t k = 0; k < COUNT_OF(thetas); k++)
        for (size_t row = 1; row + 1 < LENGTH; row++)
            squares[k] += pow(oracle_smap(&task, row, thetas[k], coefficients) - values[row + 1], 2);
    FOR_EACH_SIMD_LEVEL {
        const Nonlinearity result = test_series(values, 99);
        assert_near(result.gain, 1 - fmin(squares[1], squares[2]) / squares[0], 1e-10);
        assert_int_equal(result.surrogates, 99);
        assert_near(result.p, 0.01, 0);
    }
    assert_near(test_series(values, 0).p, NAN, 0);
    arena_free(&arena);
}

TEST(an_exact_linear_rule_is_not_nonlinear)
{
    double wave[LENGTH];
    for (size_t t = 0; t < LENGTH; t++)
        wave[t] = sin(0.7 * (double)t);
    assert_near(test_series(wave, 99).p, 1, 0);
}

TEST(lookalikes_keep_values_gaps_and_memory)
{
    enum {
        LONG = 400,
        DRAWS = 20
    };
    Arena arena = {0};
    const double *values = specimen(&arena, SPECIMEN_GAPS, LONG, 1);
    Lookalikes source = lookalikes_begin(&arena, values, LONG);
    double drawn[LONG], memory = 0, likeness = 0;
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
        lookalikes_draw(&source, RANDOM_STREAM(seed, "lookalike"), drawn);
        for (size_t t = 0; t < LONG; t++)
            assert_true(!isnan(drawn[t]) == !isnan(values[t]));
        for (int tenth = 0; tenth <= 10; tenth++)
            assert_near(statistics_quantile(drawn, LONG, tenth / 10.0),
                        statistics_quantile(values, LONG, tenth / 10.0), 0);
        memory += statistics_correlation(drawn, drawn + 1, LONG - 1).r / DRAWS;
        likeness += statistics_correlation(drawn, values, LONG).r / DRAWS;
    }
    assert_near(memory, statistics_correlation(values, values + 1, LONG - 1).r, 0.05);
    assert_near(likeness, 0, 0.1);
    arena_free(&arena);
}

TEST(linear_series_are_seldom_called_nonlinear_and_chaotic_stocks_mostly)
{
    /* At a true 5%, more than 11 of 100 happens once in 230 times. */
    assert_between(nonlinear_share(SPECIMEN_RED, 27, 100, 19), 0, 0.11);
    assert_between(nonlinear_share(SPECIMEN_TREND, 27, 100, 19), 0, 0.11);
    assert_between(nonlinear_share(SPECIMEN_RICKER, 40, 20, 19), 0.8, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gain_matches_the_oracle_and_chaos_beats_every_surrogate),
        cmocka_unit_test(an_exact_linear_rule_is_not_nonlinear),
        cmocka_unit_test(lookalikes_keep_values_gaps_and_memory),
        cmocka_unit_test(linear_series_are_seldom_called_nonlinear_and_chaotic_stocks_mostly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
