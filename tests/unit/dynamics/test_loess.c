#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/random.h"
#include "stages/dynamics/regression/loess.h"
#include "tests/support/testing.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    POINTS = 41
};

/* The definition: one weighted regression around the place. */
static double slow_loess(const double *x, const double *y, double at)
{
    double offset[POINTS], square[POINTS], distance[POINTS], weights[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        offset[i] = x[i] - at;
        square[i] = offset[i] * offset[i];
        distance[i] = fabs(offset[i]);
    }
    gsl_sort(distance, 1, POINTS);
    const double radius = distance[POINTS * 3 / 4 - 1];
    for (size_t i = 0; i < POINTS; i++)
        weights[i] = pow(fmax(0, 1 - pow(fabs(offset[i]) / radius, 3)), 3);
    Arena arena = {0};
    LinearFit fit;
    const double *const predictors[] = {offset, square};
    assert_true(least_squares_fit(&arena, &(LinearModel){POINTS, y, predictors, 2, weights}, &fit));
    const double height = fit.estimate[0];
    arena_free(&arena);
    return height;
}

/* The curve is linear in y, so its variance is the sum of its squared responses to each point. */
static double slow_variance(const double *x, double at)
{
    double sum = 0;
    for (size_t i = 0; i < POINTS; i++) {
        double unit[POINTS] = {0};
        unit[i] = 1;
        sum += pow(slow_loess(x, unit, at), 2);
    }
    return sum;
}

TEST(the_curve_and_its_error_follow_the_definition)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "loess");
    double x[POINTS], y[POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        x[i] = round(10 * random_normal(&random)) / 10;
        y[i] = sin(2 * x[i]) + 0.2 * random_normal(&random);
    }
    Loess curve;
    assert_true(loess_fit(&arena, x, y, POINTS, &curve));
    assert_between((double)curve.count, 10, POINTS - 1);
    for (size_t i = 0; i < curve.count; i++) {
        assert_true(i == 0 || curve.x[i] > curve.x[i - 1]);
        assert_near(curve.fitted[i], slow_loess(x, y, curve.x[i]), 1e-9);
        assert_near(curve.se[i], curve.sigma * sqrt(slow_variance(x, curve.x[i])), 1e-9);
    }
    arena_free(&arena);
}

TEST(many_points_recover_a_parabola_and_its_noise)
{
    enum {
        MANY = LOESS_MOST_EXACT + 500
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "parabola");
    double *const x = NEW(&arena, double, MANY), *const y = NEW(&arena, double, MANY);
    for (size_t i = 0; i < MANY; i++) {
        x[i] = random_uniform(&random);
        y[i] = 4 * x[i] * (1 - x[i]) + 0.1 * random_normal(&random);
    }
    Loess curve;
    assert_true(loess_fit(&arena, x, y, MANY, &curve));
    assert_near(curve.sigma, 0.1, 0.005);
    for (size_t i = 0; i < curve.count; i++)
        assert_near(curve.fitted[i], 4 * curve.x[i] * (1 - curve.x[i]), 4 * curve.se[i]);
    assert_false(loess_fit(&arena, x, y, LOESS_FEWEST - 1, &curve));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_curve_and_its_error_follow_the_definition),
        cmocka_unit_test(many_points_recover_a_parabola_and_its_noise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
