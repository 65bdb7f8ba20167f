#include "pipeline/numerics/fourier.h"
#include "pipeline/numerics/statistics.h"
#include "tests/support/testing.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    LONGEST = 40
};

static double complex slow_term(const double *values, size_t length, size_t frequency)
{
    double complex sum = 0;
    for (size_t t = 0; t < length; t++)
        sum += values[t] * cexp(-2 * M_PI * I * (double)(frequency * t) / (double)length);
    return sum;
}

static void fill(Random *random, double *values)
{
    for (size_t t = 0; t < LONGEST; t++)
        values[t] = 3 + random_normal(random);
}

TEST(transforms_equal_the_sums_that_define_them)
{
    Random random = RANDOM_STREAM(1, "transforms");
    double values[LONGEST], back[LONGEST];
    double complex spectrum[LONGEST / 2 + 1];
    for (size_t length = 2; length <= LONGEST; length += 3) {
        fill(&random, values);
        fourier_forward(values, length, spectrum);
        for (size_t k = 0; k <= length / 2; k++)
            assert_near(cabs(spectrum[k] - slow_term(values, length, k)), 0, 1e-11);
        fourier_inverse(spectrum, length, back);
        for (size_t t = 0; t < length; t++)
            assert_near(back[t], values[t], 1e-12);
    }
}

TEST(phase_surrogates_keep_the_periodogram_and_lose_the_order)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "phases");
    double values[LONGEST], surrogate[LONGEST], correlations[200];
    for (size_t length = LONGEST - 1; length <= LONGEST; length++) {
        fill(&random, values);
        PhaseSurrogates surrogates = phase_surrogates_begin(&arena, values, length);
        for (size_t draw = 0; draw < COUNT_OF(correlations); draw++) {
            phase_surrogates_draw(&surrogates, &random, surrogate);
            correlations[draw] = statistics_correlation(values, surrogate, length).r;
        }
        for (size_t k = 0; k <= length / 2; k++)
            assert_near(cabs(slow_term(surrogate, length, k)), cabs(slow_term(values, length, k)), 1e-10);
        assert_near(statistics_mean(correlations, COUNT_OF(correlations)), 0, 0.06);
    }
    arena_free(&arena);
}

TEST(normal_draws_have_the_normal_quantiles)
{
    enum {
        DRAWS = 100000
    };
    static const double shares[] = {0.001, 0.025, 0.3, 0.5, 0.9, 0.999};
    Random random = RANDOM_STREAM(1, "normal");
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        const double bound = gsl_cdf_ugaussian_Pinv(shares[i]);
        double below = 0;
        for (size_t draw = 0; draw < DRAWS; draw++)
            below += random_normal(&random) < bound;
        assert_near(below / DRAWS, shares[i], 4 * sqrt(shares[i] * (1 - shares[i]) / DRAWS));
    }
}

TEST(streams_depend_on_seed_and_names_alone)
{
    Random streams[] = {RANDOM_STREAM(1, "ab", "c"), RANDOM_STREAM(1, "ab", "c"), RANDOM_STREAM(1, "a", "bc"),
                        RANDOM_STREAM(2, "ab", "c")};
    const uint64_t first = random_bits(&streams[0]);
    assert_int_equal(random_bits(&streams[1]), first);
    assert_int_not_equal(random_bits(&streams[2]), first);
    assert_int_not_equal(random_bits(&streams[3]), first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transforms_equal_the_sums_that_define_them),
        cmocka_unit_test(phase_surrogates_keep_the_periodogram_and_lose_the_order),
        cmocka_unit_test(normal_draws_have_the_normal_quantiles),
        cmocka_unit_test(streams_depend_on_seed_and_names_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
