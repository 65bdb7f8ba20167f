#include "pipeline/mcmc/importance.h"
#include "pipeline/numerics/ensemble_smoother.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/numerics/vector.h"
#include "tests/support/testing.h"

/* Two narrow normal modes, of mass 1 at (-2, 1) and of mass 3 at (2, -1). */
static void two_modes(const void *model, const double *points, size_t count, double *values)
{
    const double sd = *(const double *)model;
    for (size_t i = 0; i < count; i++) {
        const double x = points[2 * i], y = points[2 * i + 1];
        values[i] = log((exp(-(pow(x + 2, 2) + pow(y - 1, 2)) / (2 * sd * sd)) +
                         3 * exp(-(pow(x - 2, 2) + pow(y + 1, 2)) / (2 * sd * sd))) /
                        (2 * M_PI * sd * sd));
    }
}

TEST(importance_sampling_finds_both_modes_and_their_mass)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "modes");
    Mixture proposal = mixture_around((const Normal[]){{0, 2}, {0, 2}}, 2);
    WeightedDraws draws;
    assert_true(importance_sample(&arena, &(BatchDensity){2, two_modes, &(const double){0.3}}, &proposal,
                                  3000, &random, &draws));
    assert_true(draws.effective >= 3000);
    assert_near(exp(draws.log_integral), 4, 0.2);
    const double *const points = importance_resample(&arena, &draws, 1000, &random);
    double right = 0;
    for (size_t i = 0; i < 1000; i++)
        right += points[2 * i] > 0;
    assert_near(right, 750, 40);
    arena_free(&arena);
}

TEST(the_ensemble_smoother_gives_a_linear_normal_posterior)
{
    enum {
        MEMBERS = 4000,
        STEPS = 4
    };
    /* A standard normal prior, and 2 observed with an error of 0.5: the posterior is N(1.6, 0.2). */
    double values[MEMBERS], misses[MEMBERS];
    smoother_begin(&(Smoothing){MEMBERS, 1, .values = values}, RANDOM_STREAM(1, "smoother"));
    for (size_t step = 0; step < STEPS; step++) {
        for (size_t i = 0; i < MEMBERS; i++)
            misses[i] = (values[i] - 2) / 0.5;
        smoother_update(&(Smoothing){MEMBERS, 1, 1, values, misses}, STEPS);
    }
    assert_near(statistics_mean(values, MEMBERS), 1.6, 1e-3);
    assert_near(statistics_sd(values, MEMBERS), sqrt(0.2), 1e-3);
}

TEST(vector_logarithms_and_powers_are_those_of_the_library)
{
    for (int i = -600; i <= 600; i++) {
        const double x = 0.997 * i;
        assert_near(vector_exp(vector_of(x))[0] / exp(x), 1, 1e-13);
        assert_near(vector_log(vector_of(exp(x)))[1], x, 1e-12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(importance_sampling_finds_both_modes_and_their_mass),
        cmocka_unit_test(the_ensemble_smoother_gives_a_linear_normal_posterior),
        cmocka_unit_test(vector_logarithms_and_powers_are_those_of_the_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
