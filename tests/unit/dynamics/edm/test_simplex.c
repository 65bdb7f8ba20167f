#include "stages/dynamics/edm/neighbours_simd.h"
#include "stages/dynamics/edm/simplex.h"
#include "tests/measure/simulators/edm_series.h"
#include "tests/support/testing.h"
#include "tests/unit/dynamics/edm/oracles.h"

#include <float.h>
#include <math.h>

static const Embedding plain = {2, 1, 0};

static void compare_with_oracle(Specimen kind, size_t length, Embedding embedding, long horizon)
{
    Arena arena = {0};
    const double *values = specimen(&arena, kind, length, length + embedding.dimension);
    const OracleTask task = {values, values, length, embedding, horizon};
    const double *expected = oracle_simplex(&arena, &task, NULL);
    double *predicted = NEW(&arena, double, length);
    FOR_EACH_SIMD_LEVEL {
        const Skill skill = simplex_forecast(values, length, embedding, horizon, predicted);
        for (size_t t = 0; t < length; t++)
            assert_near(predicted[t], expected[t], 1e-12);
        assert_int_equal(skill.n, oracle_usable_count(&task));
        assert_near(skill.rho, oracle_rho(&task, expected), 1e-11);
    }
    arena_free(&arena);
}

TEST(forecasts_match_the_oracle)
{
    for (Specimen kind = SPECIMEN_CHAOS; kind <= SPECIMEN_GAPS; kind++) {
        for (size_t length = 24; length <= 33; length++)
            compare_with_oracle(kind, length, (Embedding){1 + length % 3, 1, 0}, 1);
        compare_with_oracle(kind, 500, (Embedding){1, 1, 0}, 1);
        compare_with_oracle(kind, 300, (Embedding){3, 2, 5}, 3);
        compare_with_oracle(kind, 200, (Embedding){10, 1, 1}, 1);
    }
    compare_with_oracle(SPECIMEN_NOISE, 150, (Embedding){MOST_DIMENSIONS, 1, 0}, 1);
}

TEST(a_forecast_worked_by_hand)
{
    /* The state 0 has the neighbours 1 and 3, which were followed by 3 and 7. */
    const double values[] = {0, 1, 3, 7, 20};
    double predicted[COUNT_OF(values)];
    simplex_forecast(values, COUNT_OF(values), (Embedding){1, 1, 0}, 1, predicted);
    assert_near(predicted[0], (3 * exp(-1) + 7 * exp(-3)) / (exp(-1) + exp(-3)), 1e-14);
}

TEST(errors_worked_by_hand)
{
    const Skill skill = skill_of((const double[]){1, 2, NAN, 3}, (const double[]){1, 4, 9, 2}, 4);
    assert_int_equal(skill.n, 3);
    assert_near(skill.mae, 1, 1e-15);
    assert_near(skill.rmse, sqrt(5.0 / 3), 1e-15);
    assert_near(skill.rho, sqrt(3.0 / 28), 1e-15);
}

TEST(the_unit_changes_nothing_even_among_ties)
{
    enum {
        LENGTH = 120
    };
    Arena arena = {0};
    const double *counts = specimen(&arena, SPECIMEN_COUNTS, LENGTH, 1);
    const double rho = simplex_forecast(counts, LENGTH, (Embedding){4, 1, 0}, 1, NULL).rho;
    assert_true(isfinite(rho));
    const double units[] = {1e-200, 0.1, 453.59237, 1e200};
    for (size_t u = 0; u < COUNT_OF(units); u++) {
        double scaled[LENGTH];
        for (size_t t = 0; t < LENGTH; t++)
            scaled[t] = counts[t] * units[u];
        FOR_EACH_SIMD_LEVEL
            assert_near(simplex_forecast(scaled, LENGTH, (Embedding){4, 1, 0}, 1, NULL).rho, rho, 1e-12);
    }
    arena_free(&arena);
}

TEST(constant_and_short_series_have_no_skill)
{
    const double flat[] = {0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1}, brief[] = {1, 5, 2, 4, 3};
    assert_near(simplex_forecast(flat, COUNT_OF(flat), plain, 1, NULL).rho, NAN, 0);
    assert_int_equal(simplex_best_dimension(flat, COUNT_OF(flat), plain, 3), 0);
    const Skill skill = simplex_forecast(brief, COUNT_OF(brief), plain, 1, NULL);
    assert_int_equal(skill.n, 3);
    assert_near(skill.rho, NAN, 0);
    assert_int_equal(simplex_forecast(brief, COUNT_OF(brief), (Embedding){3, 100, 0}, 1, NULL).n, 0);
}

TEST(the_henon_map_needs_two_dimensions)
{
    double x[400] = {0.1, 0.1};
    for (size_t t = 2; t < COUNT_OF(x); t++)
        x[t] = 1 - 1.4 * x[t - 1] * x[t - 1] + 0.3 * x[t - 2];
    assert_int_equal(simplex_best_dimension(x, COUNT_OF(x), (Embedding){1, 1, 0}, 8), 2);
}

TEST(the_vector_exponential_matches_the_c_library)
{
    enum {
        COUNT = 2797
    };
    FOR_EACH_SIMD_LEVEL {
        double values[COUNT + 1];
        for (size_t i = 0; i < COUNT; i++)
            values[i] = (double)(i * i) / 16;
        values[COUNT] = INFINITY;
        SIMD_PICK(decay_of_roots)(values, COUNT + 1);
        for (size_t i = 0; i < COUNT; i++)
            assert_near(values[i] / exp(-(double)i / 4), 1, 4 * DBL_EPSILON);
        assert_near(values[COUNT], 0, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(forecasts_match_the_oracle),
        cmocka_unit_test(a_forecast_worked_by_hand),
        cmocka_unit_test(errors_worked_by_hand),
        cmocka_unit_test(the_unit_changes_nothing_even_among_ties),
        cmocka_unit_test(constant_and_short_series_have_no_skill),
        cmocka_unit_test(the_henon_map_needs_two_dimensions),
        cmocka_unit_test(the_vector_exponential_matches_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
