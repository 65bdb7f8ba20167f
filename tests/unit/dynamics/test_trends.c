#include "pipeline/numerics/random.h"
#include "stages/dynamics/trends/lagged_correlation.h"
#include "stages/dynamics/trends/trend.h"
#include "tests/support/testing.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    YEARS = 30,
    LONG_SERIES = 300,
    RUNS = 1000
};

static void autoregression(Random *random, double phi, double *values, size_t length)
{
    for (size_t t = 0; t < length; t++)
        values[t] =
            t ? phi * values[t - 1] + sqrt(1 - phi * phi) * random_normal(random) : random_normal(random);
}

typedef struct Rates {
    double plain, adjusted;
} Rates;

/* The shares of series in which a trend is found. `rise` is over the whole series, in standard deviations. */
static Rates trend_rates(double phi, double rise)
{
    Random random = RANDOM_STREAM(1, "trends");
    Rates rates = {0};
    for (size_t run = 0; run < RUNS; run++) {
        Arena arena = {0};
        double when[YEARS], values[YEARS];
        autoregression(&random, phi, values, YEARS);
        for (size_t t = 0; t < YEARS; t++) {
            when[t] = 1990 + (double)t;
            values[t] += rise * (double)t / YEARS;
        }
        values[7] = values[8] = NAN;
        Trend trend;
        assert_true(trend_fit(&arena, when, values, YEARS, &trend));
        rates.plain += (trend.p <= 0.05) / (double)RUNS;
        rates.adjusted += (trend.p_adjusted <= 0.05) / (double)RUNS;
        arena_free(&arena);
    }
    return rates;
}

TEST(the_line_is_that_of_least_squares)
{
    Arena arena = {0};
    const double when[] = {2000, 2001, 2002, 2003, 2004, 2005}, values[] = {NAN, 5, 7, NAN, 6, 9};
    const double x[] = {2001, 2002, 2004, 2005}, y[] = {5, 7, 6, 9};
    double intercept, slope, c00, c01, c11, rss;
    gsl_fit_linear(x, 1, y, 1, 4, &intercept, &slope, &c00, &c01, &c11, &rss);
    Trend trend;
    assert_true(trend_fit(&arena, when, values, 6, &trend));
    assert_near(trend.slope, slope, 1e-12);
    assert_near(trend.se, sqrt(c11), 1e-12);
    assert_near(trend.end, intercept + slope * 2005, 1e-9);
    assert_near(trend.p_adjusted, NAN, 0);
    assert_false(trend_fit(&arena, when, values, 3, &trend));
    arena_free(&arena);
}

TEST(autocorrelation_does_not_pose_as_a_trend)
{
    assert_between(trend_rates(0, 0).adjusted, 0.01, 0.065);
    const Rates persistent = trend_rates(0.7, 0);
    assert_between(persistent.plain, 0.3, 0.5);
    assert_between(persistent.adjusted, 0.01, 0.065);
}

TEST(a_real_trend_is_still_found)
{
    assert_between(trend_rates(0.3, 4).adjusted, 0.7, 1);
}

static Correlation slow_correlation(const double *follower, const double *leader, long lag)
{
    double x[LONG_SERIES], y[LONG_SERIES];
    size_t n = 0;
    for (long t = 0; t < LONG_SERIES; t++)
        if (t - lag >= 0 && t - lag < LONG_SERIES && !isnan(follower[t] + leader[t - lag])) {
            x[n] = leader[t - lag];
            y[n++] = follower[t];
        }
    return (Correlation){n, gsl_stats_correlation(x, 1, y, 1, n)};
}

TEST(few_lags_and_many_give_each_lags_own_correlation)
{
    enum {
        LAGS = 501
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "lags");
    double follower[LONG_SERIES], leader[LONG_SERIES];
    autoregression(&random, 0.8, follower, LONG_SERIES);
    autoregression(&random, 0.8, leader, LONG_SERIES);
    for (size_t t = 0; t < LONG_SERIES; t++) {
        follower[t] = random_uniform(&random) < 0.2 ? NAN : 1e6 + follower[t];
        leader[t] = random_uniform(&random) < 0.2 ? NAN : 1e-9 * leader[t];
    }
    long lags[LAGS];
    for (long i = 0; i < LAGS; i++)
        lags[i] = i - LAGS / 2;
    Correlation found[LAGS];
    for (size_t count = 11; count <= LAGS; count += LAGS - 11) {
        lagged_correlations(&arena, (SeriesPair){follower, leader, LONG_SERIES}, lags, count, found);
        for (size_t i = 0; i < count; i++) {
            const Correlation expected = slow_correlation(follower, leader, lags[i]);
            assert_int_equal(found[i].n, expected.n);
            assert_near(found[i].r, expected.r, 1e-8);
        }
    }
    arena_free(&arena);
}

TEST(persistent_series_count_as_fewer_pairs)
{
    double first[LONG_SERIES / 5], second[LONG_SERIES / 5];
    for (size_t lag = 1; lag <= COUNT_OF(first); lag++) {
        first[lag - 1] = pow(0.8, (double)lag);
        second[lag - 1] = pow(0.5, (double)lag);
    }
    /* Bartlett's formula for two first-order autoregressions. */
    assert_near(effective_pairs(first, second, LONG_SERIES), LONG_SERIES * (1 - 0.4) / (1 + 0.4), 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_line_is_that_of_least_squares),
        cmocka_unit_test(autocorrelation_does_not_pose_as_a_trend),
        cmocka_unit_test(a_real_trend_is_still_found),
        cmocka_unit_test(few_lags_and_many_give_each_lags_own_correlation),
        cmocka_unit_test(persistent_series_count_as_fewer_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
