#include "pipeline/mcmc/mixing.h"
#include "pipeline/numerics/optimise.h"
#include "pipeline/numerics/statistics.h"
#include "tests/measure/simulators/fish_samples.h"
#include "tests/support/testing.h"

#include <math.h>

static const Species species[] = {
    {{70, 0.25, -0.4}, 10, 3}, {{12, 0.7, -0.2}, 5, 0.5}, {{300, 0.1, -1}, 25, 12}};

static double half_rss(const void *model, const double *x, __attribute__((unused)) double *gradient)
{
    const FishSet *const fish = model;
    double sum = 0;
    for (size_t i = 0; i < fish->rows; i++)
        sum +=
            pow(fish->of[FISH_LENGTH][i] - x[0] * (1 - exp(-x[1] * (fish->of[FISH_AGE][i] - x[2]))), 2) / 2;
    return sum;
}

TEST(exact_lengths_give_back_their_curve_at_any_scale)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "exact");
    for (size_t i = 0; i < COUNT_OF(species); i++) {
        Species exact = species[i];
        exact.sd = 0;
        const FishSet fish = sample_fish(&arena, &exact, 60, &random);
        const AgedLengths data = aged_lengths(&arena, &fish, SCATTER_EVEN);
        const GrowthCurve curve = curve_fit(&data);
        assert_int_equal(curve.shape, CURVE_FITTED);
        for (size_t p = 0; p < CURVE_PARAMETERS; p++)
            assert_near(curve.of[p], exact.curve[p], 1e-5 * fabs(exact.curve[p]));
    }
    arena_free(&arena);
}

/* With little scatter, the Hessian of the plain sum of squares is J'J. */
TEST(the_fit_and_its_errors_are_those_of_the_plain_sum_of_squares)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "plain");
    const FishSet fish = sample_fish(&arena, &(Species){{70, 0.25, -0.4}, 10, 0.05}, 200, &random);
    const AgedLengths data = aged_lengths(&arena, &fish, SCATTER_EVEN);
    const GrowthCurve curve = curve_fit(&data);
    assert_near(curve.rss, 2 * half_rss(&fish, curve.of, NULL), 1e-8);
    double covariance[9];
    assert_true(optimise_covariance(&(Objective){3, half_rss, &fish}, curve.of, 1e-4, covariance));
    Estimate estimates[CURVE_PARAMETERS + 1];
    curve_estimates(&arena, &data, &curve, estimates);
    for (size_t p = 0; p < CURVE_PARAMETERS; p++) {
        assert_near(estimates[p].se / sqrt(covariance[4 * p] * curve.rss / 197), 1, 0.01);
        for (int side = -1; side <= 1; side += 2) {
            double moved[] = {curve.of[0], curve.of[1], curve.of[2]};
            moved[p] += side * 0.01 * estimates[p].se;
            assert_true(2 * half_rss(&fish, moved, NULL) > curve.rss);
        }
    }
    arena_free(&arena);
}

/* The oracle's weights are fixed at the fitted curve, where the weighted sum of squares must be least. */
TEST(proportional_scatter_is_recognised_and_weighted_for)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "proportional");
    const FishSet fish = sample_fish(&arena, &(Species){{70, 0.25, -0.4}, 10, 0, 0.05}, 1000, &random);
    const AgedLengths data = aged_lengths(&arena, &fish, SCATTER_PROPORTIONAL),
                      even = aged_lengths(&arena, &fish, SCATTER_EVEN);
    assert_true(curve_wrong_scatter(&even) && !curve_wrong_scatter(&data));
    const GrowthCurve curve = curve_fit(&data);
    assert_near(sqrt(curve.rss / curve.n), 0.05, 0.004);
    Estimate plain[CURVE_PARAMETERS + 1];
    curve_estimates(&arena, &data, &curve, plain);
    const CurvePrior prior = prior_from_data(70, 10);
    Posterior posterior;
    assert_true(bayes_sample(&arena, &data, &prior, &random, &posterior));
    assert_near(statistics_mean(posterior.values[POSTERIOR_SIGMA], 4 * posterior.draws), 0.05, 0.004);
    for (size_t p = 0; p < CURVE_PARAMETERS; p++) {
        assert_near(statistics_mean(posterior.values[p], 4 * posterior.draws), plain[p].value,
                    0.3 * plain[p].se);
        assert_near(statistics_sd(posterior.values[p], 4 * posterior.draws), plain[p].se, 0.1 * plain[p].se);
        for (int side = -1; side <= 1; side += 2) {
            double moved[] = {curve.of[0], curve.of[1], curve.of[2]}, rss = 0;
            moved[p] += side * 0.1 * plain[p].se;
            for (size_t i = 0; i < fish.rows; i++)
                rss += pow((fish.of[FISH_LENGTH][i] - curve_length(moved, fish.of[FISH_AGE][i])) /
                               curve_length(curve.of, fish.of[FISH_AGE][i]),
                           2);
            assert_between(rss, curve.rss, 1.01 * curve.rss);
        }
    }
    arena_free(&arena);
}

TEST(lengths_that_do_not_level_off_or_do_not_rise_have_no_curve)
{
    static const double ages[] = {1, 2, 3, 4};
    static const struct {
        Moments lengths[4];
        CurveShape shape;
    } cases[] = {
        {{{5, 10, 1}, {5, 19, 1}, {5, 30, 1}, {5, 42, 1}}, CURVE_STRAIGHT},
        {{{5, 30, 1}, {5, 29, 1}, {5, 30, 1}, {5, 28, 1}}, CURVE_FLAT},
        {{{5, 10, 1}, {5, 30, 1}, {5, 29, 1}, {5, 29, 1}}, CURVE_FLAT},
        {{{50, 10, 1}, {50, 19, 1}}, CURVE_TOO_FEW},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(curve_fit(&(AgedLengths){4, ages, cases[i].lengths}).shape, cases[i].shape);
}

TEST(endless_resamples_leave_the_interval_open)
{
    Arena arena = {0};
    double draws[101];
    for (size_t i = 0; i < COUNT_OF(draws); i++)
        draws[i] = i < 95 ? (double)i : INFINITY;
    const Estimate estimate = curve_interval(&arena, 50, draws, COUNT_OF(draws));
    assert_near(estimate.low, 2.5, 1e-12);
    assert_true(isnan(estimate.high) && isnan(estimate.se));
    arena_free(&arena);
}

TEST(weak_priors_give_the_least_squares_answer_and_a_sharp_one_its_own)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "bayes");
    for (size_t i = 0; i < COUNT_OF(species); i++) {
        const FishSet fish = sample_fish(&arena, &species[i], 1000, &random);
        const AgedLengths data = aged_lengths(&arena, &fish, SCATTER_EVEN);
        const GrowthCurve curve = curve_fit(&data);
        Estimate plain[CURVE_PARAMETERS + 1];
        curve_estimates(&arena, &data, &curve, plain);
        CurvePrior prior = prior_from_data(species[i].curve[CURVE_LINF], (double)species[i].ages);
        Posterior posterior;
        assert_true(bayes_sample(&arena, &data, &prior, &random, &posterior));
        for (size_t p = 0; p < CURVE_PARAMETERS; p++) {
            assert_near(statistics_mean(posterior.values[p], 4 * posterior.draws), plain[p].value,
                        0.2 * plain[p].se);
            assert_near(statistics_sd(posterior.values[p], 4 * posterior.draws), plain[p].se,
                        0.1 * plain[p].se);
        }
        /* A prior as sharp as the data meets them halfway. */
        prior.mean[CURVE_LINF] = plain[CURVE_LINF].value + 2 * plain[CURVE_LINF].se;
        prior.sd[CURVE_LINF] = plain[CURVE_LINF].se;
        assert_true(bayes_sample(&arena, &data, &prior, &random, &posterior));
        assert_near(statistics_mean(posterior.values[CURVE_LINF], 4 * posterior.draws),
                    plain[CURVE_LINF].value + plain[CURVE_LINF].se, 0.2 * plain[CURVE_LINF].se);
    }
    arena_free(&arena);
}

TEST(the_hierarchical_gradient_is_the_slope_of_its_density)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "gradient");
    const Histories histories = sample_histories(&arena, &species[0], 12, &random);
    const Density density = hierarchy_density(&arena, &histories, species[0].curve);
    double *const x = NEW(&arena, double, density.size), *const gradient = NEW(&arena, double, density.size);
    double *const unused = NEW(&arena, double, density.size);
    for (size_t i = 0; i < density.size; i++)
        x[i] = density.start[i] + density.scale[i] * random_normal(&random);
    density.log_density(density.model, x, gradient, NULL);
    for (size_t i = 0; i < density.size; i++) {
        x[i] += 1e-6;
        const double above = density.log_density(density.model, x, unused, NULL);
        x[i] -= 2e-6;
        assert_near((above - density.log_density(density.model, x, unused, NULL)) / 2e-6, gradient[i], 1e-4);
        x[i] += 1e-6;
    }
    arena_free(&arena);
}

TEST(the_hierarchical_fit_suits_small_and_large_species)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "hierarchy");
    for (size_t i = 1; i < COUNT_OF(species); i++) {
        const Histories histories = sample_histories(&arena, &species[i], 40, &random);
        const double *const curve = species[i].curve;
        const double truth[] = {curve[0], curve[1], curve[2], 0.015 * curve[0], 0.1, 0.1};
        Posterior posterior;
        assert_true(hierarchy_sample(&arena, &histories, (const double[]){1.2 * curve[0], 0.7 * curve[1], 0},
                                     &random, &posterior));
        for (size_t p = 0; p < COUNT_OF(truth); p++) {
            const size_t count = posterior.chains * posterior.draws;
            assert_near(statistics_mean(posterior.values[p], count), truth[p],
                        3 * statistics_sd(posterior.values[p], count));
            assert_true(mixing_of(posterior.values[p], posterior.chains, posterior.draws).ess >=
                        MIXING_ENOUGH_DRAWS);
        }
        assert_true(statistics_sd(posterior.values[CURVE_LINF], posterior.draws) < 0.05 * curve[0]);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_lengths_give_back_their_curve_at_any_scale),
        cmocka_unit_test(the_fit_and_its_errors_are_those_of_the_plain_sum_of_squares),
        cmocka_unit_test(proportional_scatter_is_recognised_and_weighted_for),
        cmocka_unit_test(lengths_that_do_not_level_off_or_do_not_rise_have_no_curve),
        cmocka_unit_test(endless_resamples_leave_the_interval_open),
        cmocka_unit_test(weak_priors_give_the_least_squares_answer_and_a_sharp_one_its_own),
        cmocka_unit_test(the_hierarchical_gradient_is_the_slope_of_its_density),
        cmocka_unit_test(the_hierarchical_fit_suits_small_and_large_species),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
