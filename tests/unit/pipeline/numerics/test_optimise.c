#include "pipeline/numerics/bootstrap.h"
#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/optimise.h"
#include "tests/support/testing.h"

#include <math.h>

static double rosenbrock(const void *model, const double *x, double *gradient)
{
    (void)model;
    const double valley = x[1] - x[0] * x[0];
    if (gradient) {
        gradient[0] = -400 * x[0] * valley - 2 * (1 - x[0]);
        gradient[1] = 200 * valley;
    }
    return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
}

static double endless_slope(const void *model, const double *x, double *gradient)
{
    return rosenbrock(model, x, gradient) > 0 && x[0] > 2 ? NAN : -x[0];
}

TEST(rosenbrocks_valley_with_and_without_a_gradient)
{
    for (int exact = 0; exact <= 1; exact++) {
        const Objective objective = {2, rosenbrock, .has_gradient = exact};
        double x[] = {-1.2, 1}, covariance[4];
        const Minimum minimum = optimise_minimum(&objective, x);
        assert_true(minimum.converged && !minimum.at_bound);
        assert_near(x[0], 1, 1e-5);
        assert_true(optimise_covariance(&objective, x, 1e-4, covariance));
        /* The inverse of the Hessian (802, -400; -400, 200). */
        assert_near(covariance[0], 0.5, 1e-3);
        assert_near(covariance[1], 1, 1e-3);
        assert_near(covariance[3], 2.005, 1e-3);
        assert_false(optimise_covariance(&objective, (const double[]){0, 1}, 1e-4, covariance));
    }
}

TEST(bounds_hold_and_failure_is_told)
{
    double x[] = {-1.2, 1};
    const Minimum bounded =
        optimise_minimum(&(Objective){2, rosenbrock, .upper = (const double[]){0.5, INFINITY}}, x);
    assert_true(bounded.converged && bounded.at_bound);
    assert_near(x[1], 0.25, 1e-5);
    assert_false(optimise_minimum(&(Objective){2, endless_slope}, x).converged);
}

TEST(the_delta_method_uses_the_covariance)
{
    /* The gradient at (0, 1) is (-2, 200). */
    assert_near(
        optimise_delta_se(&(Objective){2, rosenbrock}, (const double[]){0, 1}, (const double[]){4, 1, 1, 2}),
        sqrt(16 - 800 + 80000), 1e-4);
}

static double cosine(const void *model, double x)
{
    (void)model;
    return cos(x);
}

TEST(roots_and_lows_of_a_curve)
{
    const Curve curve = {cosine};
    assert_near(optimise_root(curve, 0, 3), M_PI_2, 1e-12);
    assert_near(optimise_root(curve, 0, 6), NAN, 0);
    assert_near(optimise_first_root(curve, 0, 20, 20), M_PI_2, 1e-12);
    assert_near(optimise_lowest(curve, 0, 6, 7), M_PI, 1e-6);
    assert_near(optimise_lowest(curve, 0, 3.2, 4), M_PI, 1e-6);
    assert_near(optimise_lowest(curve, 0, 2, 4), 2, 0);
}

static bool mean_of_positions(const void *model, const double *times, double *statistics, Arena *scratch)
{
    (void)scratch;
    statistics[0] = statistics[1] = 0;
    for (size_t i = 0; i < *(const size_t *)model; i++) {
        statistics[0] += times[i] * (double)i;
        statistics[1] += times[i];
    }
    statistics[0] /= statistics[1];
    return true;
}

TEST(the_bootstrap_gives_the_standard_error_of_a_mean)
{
    enum {
        RESAMPLES = 4000
    };
    Arena arena = {0};
    const Random random = RANDOM_STREAM(1, "bootstrap");
    const size_t units = 4;
    const struct {
        const double *counts;
        const size_t *strata;
        double n, variance;
    } cases[] = {{NULL, NULL, 4, 1.25},
                 {(const double[]){50, 0, 0, 50}, NULL, 100, 2.25},
                 {(const double[]){5, 5, 5, 5}, (const size_t[]){0, 0, 1, 1}, 20, 0.25}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Resampling resampling = {units, cases[i].counts, cases[i].strata, 2, mean_of_positions, &units};
        const Bootstrap bootstrap = bootstrap_run(&arena, &resampling, RESAMPLES, &random);
        assert_near(estimate_from_draws(1.5, bootstrap.draws[0], RESAMPLES).se /
                        sqrt(cases[i].variance / cases[i].n),
                    1, 0.05);
        assert_near(estimate_from_draws(0, bootstrap.draws[1], RESAMPLES).low, cases[i].n, 0);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rosenbrocks_valley_with_and_without_a_gradient),
        cmocka_unit_test(bounds_hold_and_failure_is_told),
        cmocka_unit_test(the_delta_method_uses_the_covariance),
        cmocka_unit_test(roots_and_lows_of_a_curve),
        cmocka_unit_test(the_bootstrap_gives_the_standard_error_of_a_mean),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
