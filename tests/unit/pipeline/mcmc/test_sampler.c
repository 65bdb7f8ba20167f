/* Densities with known answers. Bounds are about four Monte Carlo errors at 1,000 effective draws. */
#include "pipeline/mcmc/mixing.h"
#include "pipeline/mcmc/sampler.h"
#include "pipeline/numerics/simd.h"
#include "pipeline/numerics/statistics.h"
#include "tests/support/testing.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <omp.h>

enum {
    LONGEST = 37
};

static const double persistence = 0.99;

static double unit_of(size_t i)
{
    return pow(10, (double)(i % 7) - 3);
}

/* A first-order autoregression whose terms are in units six powers of ten apart. */
static double correlated(const void *model, const double *x, double *gradient, double *work)
{
    const size_t size = *(const size_t *)model;
    double sum = 0;
    for (size_t i = 0; i < size; i++) {
        const double shock = x[i] / unit_of(i) - (i ? persistence * x[i - 1] / unit_of(i - 1) : 0);
        work[i] = shock / (i ? 1 - persistence * persistence : 1);
        sum -= 0.5 * shock * work[i];
    }
    for (size_t i = 0; i < size; i++)
        gradient[i] = ((i + 1 < size ? persistence * work[i + 1] : 0) - work[i]) / unit_of(i);
    return sum;
}

/* A level, and a random walk from it whose steps are nearly all their disturbances. So state t has the
 * variance 1 + 0.01 + 1.01 t. */
static double walk(const void *model, const double *x, double *gradient, double *work)
{
    const size_t states = *(const size_t *)model / 2;
    double sum = -0.5 * x[0] * x[0];
    gradient[0] = -x[0];
    for (size_t t = 1; t <= states; t++) {
        work[t] = x[t] - x[t - 1] - (t > 1 ? x[states + t - 1] : 0);
        sum -= 50 * work[t] * work[t] + 0.5 * x[states + t] * x[states + t];
        gradient[t] = -100 * work[t];
        gradient[t - 1] += 100 * work[t];
        gradient[states + t] = -x[states + t];
        gradient[states + t - 1] += t > 1 ? 100 * work[t] : 0;
    }
    return sum;
}

/* The log of a Gamma(2, 1) variable, and Student's t on 4 degrees of freedom. */
static double skewed_and_heavy(const void *model, const double *x, double *gradient, double *work)
{
    (void)model;
    work[0] = exp(x[0]);
    gradient[0] = 2 - work[0];
    gradient[1] = -5 * x[1] / (4 + x[1] * x[1]);
    return 2 * x[0] - work[0] - 2.5 * log(4 + x[1] * x[1]);
}

/* Neal's funnel, whose neck no single step size can follow. */
static double funnel(const void *model, const double *x, double *gradient, double *work)
{
    const size_t size = *(const size_t *)model;
    double sum = -x[0] * x[0] / 18;
    work[0] = exp(-2 * x[0]);
    gradient[0] = -x[0] / 9;
    for (size_t i = 1; i < size; i++) {
        sum -= x[0] + 0.5 * x[i] * x[i] * work[0];
        gradient[0] += x[i] * x[i] * work[0] - 1;
        gradient[i] = -x[i] * work[0];
    }
    return sum;
}

static Posterior sample(Arena *arena, Density density, size_t most_draws)
{
    double *const ones = NEW(arena, double, density.size);
    for (size_t i = 0; i < density.size; i++)
        ones[i] = 1;
    density.model = &density.size;
    density.work_size = density.size;
    density.start = density.scale = ones;
    SamplerPlan plan = sampler_plan(&density);
    plan.most_draws = most_draws;
    const Random random = RANDOM_STREAM(1, "sampler");
    Posterior posterior;
    assert_true(sampler_run(arena, &density, &plan, &random, &posterior));
    return posterior;
}

static double share_below(const Posterior *posterior, size_t parameter, double bound)
{
    double below = 0;
    for (size_t i = 0; i < posterior->chains * posterior->draws; i++)
        below += posterior->values[parameter][i] < bound;
    return below / (double)(posterior->chains * posterior->draws);
}

TEST(a_badly_scaled_normal_is_found_on_every_vector_path)
{
    for (SimdLevel level = SIMD_PORTABLE; level <= SIMD_AVX512; level++) {
        simd_limit(level);
        Arena arena = {0};
        const Posterior posterior = sample(&arena, (Density){LONGEST, correlated}, 5000);
        const size_t count = posterior.chains * posterior.draws;
        assert_int_equal(posterior.divergences, 0);
        for (size_t i = 0; i < LONGEST; i++) {
            assert_near(statistics_mean(posterior.values[i], count) / unit_of(i), 0, 0.125);
            assert_near(statistics_sd(posterior.values[i], count) / unit_of(i), 1, 0.09);
            assert_between(mixing_of(posterior.values[i], posterior.chains, posterior.draws).ess, 1000,
                           INFINITY);
        }
        assert_near(statistics_correlation(posterior.values[0], posterior.values[30], count).r,
                    pow(persistence, 30), 0.06);
        arena_free(&arena);
    }
}

TEST(a_state_space_model_needs_only_short_paths)
{
    for (SimdLevel level = SIMD_PORTABLE; level <= SIMD_AVX512; level++) {
        simd_limit(level);
        Arena arena = {0};
        const size_t states = LONGEST + level;
        const Posterior posterior = sample(&arena, (Density){1 + 2 * states, walk, .states = states}, 500);
        const size_t count = posterior.chains * posterior.draws;
        for (size_t t = 1; t <= states; t++) {
            assert_near(statistics_sd(posterior.values[t], count) / sqrt(1.01 * (double)t), 1, 0.09);
            assert_near(statistics_sd(posterior.values[states + t], count), 1, 0.09);
        }
        const size_t sampling = posterior.chains * (posterior.draws + sampler_plan(&(Density){0}).warmup);
        assert_between((double)posterior.gradients / (double)sampling, 1, 40);
        arena_free(&arena);
    }
}

TEST(skewed_and_heavy_tailed_densities_give_their_quantiles)
{
    static const double shares[] = {0.025, 0.25, 0.5, 0.75, 0.975};
    Arena arena = {0};
    const Posterior posterior = sample(&arena, (Density){2, skewed_and_heavy}, 5000);
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        const double share = shares[i], error = 4 * sqrt(share * (1 - share) / 1000);
        assert_near(share_below(&posterior, 0, log(gsl_cdf_gamma_Pinv(share, 2, 1))), share, error);
        assert_near(share_below(&posterior, 1, gsl_cdf_tdist_Pinv(share, 4)), share, error);
    }
    arena_free(&arena);
}

TEST(a_funnel_is_not_passed_off_as_sampled)
{
    Arena arena = {0};
    const Posterior posterior = sample(&arena, (Density){6, funnel}, 500);
    assert_between(mixing_of(posterior.values[0], posterior.chains, posterior.draws).ess, 0, 200);
    arena_free(&arena);
}

static double gamma_variable(const void *model, const Posterior *posterior, size_t which, size_t draw)
{
    (void)model;
    return exp(posterior->values[which][draw]);
}

TEST(chains_at_their_limit_go_on_and_keep_fewer_steps)
{
    static const double ones[] = {1, 1};
    const Density density = {2, skewed_and_heavy, .work_size = 1, .start = ones, .scale = ones};
    const Random random = RANDOM_STREAM(1, "sampler");
    SamplerPlan plan = sampler_plan(&density);
    plan.most_draws = plan.draws;
    plan.wanted_ess = 1400;
    plan.watched = 1;
    plan.quantity = gamma_variable;
    for (plan.most_stride = 1; plan.most_stride <= 16; plan.most_stride *= 16) {
        Arena arena = {0};
        Posterior posterior;
        assert_true(sampler_run(&arena, &density, &plan, &random, &posterior));
        assert_between((double)posterior.draws, 250, 500);
        assert_int_equal(mixing_of(posterior.values[0], posterior.chains, posterior.draws).ess >= 1400,
                         plan.most_stride > 1);
        assert_near(share_below(&posterior, 0, log(gsl_cdf_gamma_Pinv(0.25, 2, 1))), 0.25, 0.055);
        arena_free(&arena);
    }
}

TEST(threads_change_no_draw)
{
    Arena arena = {0};
    omp_set_num_threads(1);
    const Posterior one = sample(&arena, (Density){3, correlated}, 500);
    omp_set_num_threads(3);
    const Posterior three = sample(&arena, (Density){3, correlated}, 500);
    omp_set_num_threads(1);
    assert_memory_equal(one.values[2], three.values[2], one.chains * one.draws * sizeof(double));
    arena_free(&arena);
}

TEST(mixing_is_judged_as_theory_says)
{
    enum {
        CHAINS = 4,
        DRAWS = 40000,
        ALL = CHAINS * DRAWS
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "mixing");
    double *const values = NEW(&arena, double, ALL);
    for (size_t i = 0; i < ALL; i++)
        values[i] = (i ? 0.8 * values[i - 1] : 0) + 0.6 * random_normal(&random);
    const Mixing good = mixing_of(values, CHAINS, DRAWS);
    assert_near(good.ess / (ALL * (1 - 0.8) / (1 + 0.8)), 1, 0.1);
    assert_between(good.rhat, 0.999, 1.01);

    for (size_t i = 0; i < DRAWS; i++)
        values[i] *= 3;
    assert_between(mixing_of(values, CHAINS, DRAWS).rhat, 1.05, 2);
    for (size_t i = 0; i < DRAWS; i++)
        values[i] = values[i] / 3 + 1;
    assert_between(mixing_of(values, CHAINS, DRAWS).rhat, 1.05, 2);
    arena_free(&arena);
}

int main(void)
{
    omp_set_num_threads(1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_badly_scaled_normal_is_found_on_every_vector_path),
        cmocka_unit_test(a_state_space_model_needs_only_short_paths),
        cmocka_unit_test(skewed_and_heavy_tailed_densities_give_their_quantiles),
        cmocka_unit_test(a_funnel_is_not_passed_off_as_sampled),
        cmocka_unit_test(chains_at_their_limit_go_on_and_keep_fewer_steps),
        cmocka_unit_test(threads_change_no_draw),
        cmocka_unit_test(mixing_is_judged_as_theory_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
