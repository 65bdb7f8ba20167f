#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/random.h"
#include "pipeline/numerics/statistics.h"
#include "tests/support/testing.h"

#include <gsl/gsl_multifit.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* The first of Anscombe's (1973) four sets: y = 3 + 0.5 x, a standard error of 0.118, and r2 = 0.667. */
static const double anscombe_x[] = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
static const double anscombe_y[] = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};

TEST(summaries_skip_gaps)
{
    const double values[] = {4, NAN, 1, 3, 2};
    assert_near(statistics_mean(values, 5), 2.5, 1e-15);
    assert_near(statistics_sd(values, 5), sqrt(5.0 / 3), 1e-15);
    assert_near(statistics_quantile(values, 5, 0.25), 1.75, 1e-15);
    assert_near(statistics_sd(values, 2), NAN, 0);
    assert_true(statistics_constant((const double[]){0.3, 0.1 + 0.2}, 2));
    assert_false(statistics_constant((const double[]){1e-200, 2e-200}, 2));
}

TEST(quantiles_are_those_of_the_sorted_values_also_with_ties)
{
    static const double p[] = {0, 0.025, 0.03, 0.5, 0.975, 1};
    Random random = RANDOM_STREAM(1, "quantiles");
    double values[200], found[COUNT_OF(p)];
    for (size_t length = 1; length <= COUNT_OF(values); length++) {
        for (size_t i = 0; i < length; i++)
            values[i] = length % 2 ? random_normal(&random) : (double)random_below(&random, 4);
        statistics_quantiles(values, length, p, COUNT_OF(p), found);
        gsl_sort(values, 1, length);
        for (size_t i = 0; i < COUNT_OF(p); i++)
            assert_near(found[i], gsl_stats_quantile_from_sorted_data(values, 1, length, p[i]), 0);
    }
}

TEST(q_values_by_hand)
{
    const double p[] = {0.04, NAN, 0.01, 0.03, 0.5}, expected[] = {0.16 / 3, NAN, 0.04, 0.16 / 3, 0.5};
    double q[COUNT_OF(p)];
    statistics_q_values(p, COUNT_OF(p), q);
    for (size_t i = 0; i < COUNT_OF(p); i++)
        assert_near(q[i], expected[i], 1e-15);
}

TEST(anscombes_line)
{
    Arena arena = {0};
    const double *const x = anscombe_x;
    LinearFit fit;
    assert_true(least_squares_fit(&arena, &(LinearModel){11, anscombe_y, &x, 1}, &fit));
    assert_near(fit.estimate[0], 3, 5e-4);
    assert_near(fit.estimate[1], 0.5, 5e-4);
    assert_near(fit.se[1], 0.118, 5e-4);
    assert_near(fit.r2, 0.667, 5e-4);
    const Correlation correlation = statistics_correlation(x, anscombe_y, 11);
    assert_near(correlation.r, 0.816, 5e-4);
    assert_near(statistics_correlation_test(correlation.r, 11), fit.p[1], 1e-12);
    assert_near(statistics_t_test(2.262, 9), 0.05, 5e-5);
    arena_free(&arena);
}

TEST(weighted_fits_agree_with_a_singular_value_decomposition)
{
    enum {
        ROWS = 30,
        TERMS = 4
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "fits");
    double design[ROWS][TERMS], columns[TERMS][ROWS], y[ROWS], weights[ROWS];
    for (size_t row = 0; row < ROWS; row++) {
        for (size_t term = 0; term < TERMS; term++)
            design[row][term] = columns[term][row] = term ? 5 + random_normal(&random) : 1;
        y[row] = design[row][1] - 2 * design[row][2] + random_normal(&random);
        weights[row] = 0.1 + random_uniform(&random);
    }
    LinearFit fit;
    const double *const predictors[] = {columns[1], columns[2], columns[3]};
    assert_true(least_squares_fit(&arena, &(LinearModel){ROWS, y, predictors, TERMS - 1, weights}, &fit));

    double estimate[TERMS], inverse[TERMS * TERMS], rss;
    gsl_vector_view estimate_view = gsl_vector_view_array(estimate, TERMS);
    gsl_matrix_view inverse_view = gsl_matrix_view_array(inverse, TERMS, TERMS);
    const gsl_matrix_view design_view = gsl_matrix_view_array(design[0], ROWS, TERMS);
    const gsl_vector_view y_view = gsl_vector_view_array(y, ROWS), w = gsl_vector_view_array(weights, ROWS);
    gsl_multifit_linear_workspace *const work = gsl_multifit_linear_alloc(ROWS, TERMS);
    gsl_multifit_wlinear(&design_view.matrix, &w.vector, &y_view.vector, &estimate_view.vector,
                         &inverse_view.matrix, &rss, work);
    gsl_multifit_linear_free(work);
    assert_near(fit.rss, rss, 1e-10);
    for (size_t term = 0; term < TERMS; term++) {
        assert_near(fit.estimate[term], estimate[term], 1e-10);
        assert_near(fit.se[term], sqrt(inverse[term * TERMS + term] * rss / (ROWS - TERMS)), 1e-10);
    }
    arena_free(&arena);
}

TEST(a_repeated_predictor_is_refused_in_any_unit)
{
    Arena arena = {0};
    double copy[11], tiny[11];
    for (size_t i = 0; i < 11; i++) {
        copy[i] = 1e9 * anscombe_x[i] + 7;
        tiny[i] = 1e-20 * anscombe_x[i] * anscombe_x[i];
    }
    LinearFit fit;
    const double *const repeated[] = {anscombe_x, copy}, *const distinct[] = {anscombe_x, tiny};
    assert_false(least_squares_fit(&arena, &(LinearModel){11, anscombe_y, repeated, 2}, &fit));
    assert_true(least_squares_fit(&arena, &(LinearModel){11, anscombe_y, distinct, 2}, &fit));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(summaries_skip_gaps),
        cmocka_unit_test(quantiles_are_those_of_the_sorted_values_also_with_ties),
        cmocka_unit_test(q_values_by_hand),
        cmocka_unit_test(anscombes_line),
        cmocka_unit_test(weighted_fits_agree_with_a_singular_value_decomposition),
        cmocka_unit_test(a_repeated_predictor_is_refused_in_any_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
