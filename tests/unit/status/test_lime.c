#include "stages/status/lime/lime.h"
#include "tests/measure/simulators/pike_life.h"
#include "tests/support/testing.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_psi.h>

enum {
    YEARS = 6
};

static const SizeGrid grid = {0, AGED_WIDTH, AGED_CLASSES};

TEST(the_rising_factorial_matches_the_gamma_functions)
{
    static const double xs[] = {1e-3, 0.7, 9.5, 40, 3000}, ns[] = {1, 2.5, 10, 11, 700};
    for (const double *x = xs; x < xs + COUNT_OF(xs); x++)
        for (const double *n = ns; n < ns + COUNT_OF(ns); n++) {
            double by_x[3];
            for (int order = 0; order < 3; order++)
                by_x[order] = pow(*x, order + 1) * (gsl_sf_psi_n(order, *x + *n) - gsl_sf_psi_n(order, *x));
            const Jet got = log_rising(*x, *n);
            assert_near(got.value, lgamma(*x + *n) - lgamma(*x), 1e-9);
            assert_near(got.first, by_x[0], 1e-8);
            assert_near(got.second, by_x[0] + by_x[1], 1e-8);
            assert_near(got.third, by_x[0] + 3 * by_x[1] + by_x[2], 1e-8);
        }
}

/* The third year is not sampled. */
static LimeData sample_years(Arena *arena, const AgedStock *stock, unsigned fish)
{
    const AgedOutcome truth = aged_outcome(stock);
    Random random = RANDOM_STREAM(1, "years");
    double *const counts = NEW(arena, double, (size_t)YEARS *AGED_CLASSES);
    for (size_t t = 0; t < YEARS; t++)
        aged_sample(truth.caught, t == 2 ? 0 : fish, &random, counts + t * AGED_CLASSES);
    return (LimeData){YEARS,
                      grid,
                      counts,
                      .index_sd = 0.2,
                      .catch_sd = 0.1,
                      .dirichlet = true,
                      .biology = aged_biology(stock)};
}

TEST(the_gradient_is_that_of_the_marginal)
{
    static const double index[YEARS] = {3, 2.5, NAN, 2, 2.2, 1.9}, catches[YEARS] = {40, NAN, 50, 45, 38, 41};
    static const Selection dome = {SELECTION_NORMAL, {65, 15}};
    for (unsigned options = 0; options < 16; options++) {
        simd_limit((SimdLevel)(SIMD_AVX512 - options / 2 % 3));
        Arena arena = {0};
        AgedStock stock = aged_pike(1);
        stock.male_linf = options & 1U ? 97 : 0;
        stock.male_k = 0.15;
        LimeData data = sample_years(&arena, &stock, 200);
        data.dirichlet = options & 2U;
        data.fixed = options & 4U ? &dome : NULL;
        data.index = options & 8U ? index : NULL;
        data.catches = options & 8U ? catches : NULL;
        Life life = aged_life(&stock);
        life.of[TRAIT_STEEPNESS] = 0.6;
        /* So few ages that year classes reach the plus group. */
        const LimeModel *const model =
            lime_model(&arena, &data, lime_ages(&arena, &life, data.biology, grid, options % 3 ? 20 : 4));
        double x[LIME_FISHING + YEARS] = {-0.5, 3.9, 2.4, 0.3, 1.5, 6, -0.7, -0.5, -0.9, -0.6, -0.4, -0.8},
                                gradient[COUNT_OF(x)];
        assert_true(isfinite(lime_marginal(model, x, gradient)));
        for (size_t i = 0; i < COUNT_OF(x); i++) {
            x[i] += 1e-4;
            const double above = lime_marginal(model, x, NULL);
            x[i] -= 2e-4;
            assert_near(gradient[i], (above - lime_marginal(model, x, NULL)) / 2e-4,
                        1e-3 + 1e-5 * fabs(gradient[i]));
            x[i] += 1e-4;
        }
        arena_free(&arena);
    }
    simd_limit(SIMD_AVX512);
}

TEST(a_stock_of_two_sexes_comes_back)
{
    Arena arena = {0};
    AgedStock stock = aged_pike(1);
    stock.male_linf = 97.37;
    stock.male_k = 0.15;
    stock.egg_power = 3.4;
    const LimeData data = sample_years(&arena, &stock, 2000);
    const Life life = aged_life(&stock);
    const LimeFit fit = lime_fit(&arena, &life, &data);
    assert_true(fit.converged && fit.determined[0] && !fit.determined[YEARS - 1]);
    assert_near(fit.of[LIME_SPR][0].value, aged_outcome(&stock).spr, 0.05);
    assert_near(fit.of[LIME_F][YEARS - 1].value, fit.of[LIME_F][YEARS - 2].value, 1e-4);
    arena_free(&arena);
}

TEST(the_leverage_of_a_trait_is_what_a_refit_gives)
{
    Arena arena = {0};
    const AgedStock stock = aged_pike(1);
    const LimeData data = sample_years(&arena, &stock, 500);
    const Life life = aged_life(&stock);
    const LimeFit fit = lime_fit(&arena, &life, &data);
    for (size_t i = 0; i < LIME_LEVERS; i++) {
        Life changed = life;
        changed.of[lime_levers[i]] *= exp(0.002);
        changed.of[TRAIT_L95] *= lime_levers[i] == TRAIT_L50 ? exp(0.002) : 1;
        const double slope =
            (lime_fit(&arena, &changed, &data).of[LIME_SPR][0].value - fit.of[LIME_SPR][0].value) / 0.002;
        assert_near(fit.leverage[i][0], slope, 0.01 + 0.03 * fabs(slope));
    }
    arena_free(&arena);
}

/* The package left 7 of 30 such fits unconverged, and returned an F of 158. */
TEST(small_samples_of_large_fish_converge_within_the_bounds)
{
    const AgedStock stock = aged_pike(1);
    Life life = aged_life(&stock);
    life.of[TRAIT_T0] = -0.509;
    Random random = RANDOM_STREAM(1, "normal");
    for (int trial = 0; trial < 30; trial++) {
        Arena arena = {0};
        double counts[AGED_CLASSES] = {0};
        for (int fish = 0; fish < 100; fish++)
            counts[(size_t)((81 + 12 * random_normal(&random)) / AGED_WIDTH)]++;
        const LimeFit fit = lime_fit(&arena, &life, &(LimeData){1, grid, counts, .dirichlet = true});
        assert_true(fit.converged);
        assert_between(fit.of[LIME_F][0].value, 0, LIME_MOST_F + 1e-9);
        assert_between(fit.sl50.value, 1, stock.linf + 1e-9);
        assert_true(fit.at_bound || fit.of[LIME_F][0].value < LIME_MOST_F - 1e-3);
        arena_free(&arena);
    }
}

int main(void)
{
    gsl_set_error_handler_off();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rising_factorial_matches_the_gamma_functions),
        cmocka_unit_test(the_gradient_is_that_of_the_marginal),
        cmocka_unit_test(a_stock_of_two_sexes_comes_back),
        cmocka_unit_test(the_leverage_of_a_trait_is_what_a_refit_gives),
        cmocka_unit_test(small_samples_of_large_fish_converge_within_the_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
