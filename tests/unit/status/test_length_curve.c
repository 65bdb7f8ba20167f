#include "stages/status/mortality/length_errors.h"
#include "tests/support/testing.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    CLASSES = 50
};

typedef struct Steady {
    Life life;
    double lengths[CLASSES], counts[CLASSES];
    LengthCounts catch;
} Steady;

/* The survivors at a length are (1 - L/linf)^(Z/K), so a class holds the difference between its edges. */
static void fill(Steady *stock, double linf, double k, double z)
{
    stock->life = life_unknown("all");
    stock->life.of[TRAIT_LINF] = linf;
    stock->life.of[TRAIT_K] = k;
    stock->life.of[TRAIT_T0] = 0;
    for (size_t i = 0; i < CLASSES; i++) {
        stock->lengths[i] = linf * ((double)i + 0.5) / CLASSES;
        stock->counts[i] =
            1e4 * (pow(1 - (double)i / CLASSES, z / k) - pow(1 - (double)(i + 1) / CLASSES, z / k));
    }
    stock->catch = (LengthCounts){CLASSES, stock->lengths, stock->counts, linf / CLASSES};
}

/* Jones-van Zalinge is exact. The others put a class's fish at its midpoint, an error of the second order:
 * for the mean length about (Z/K)(Z/K - 1) (width / (linf - L'))^2 / 12, which is below 0.4% here. */
TEST(each_method_recovers_the_z_of_a_stock_without_noise)
{
    static const double bias[LENGTH_METHODS] = {0.002, 1e-9, 0.005, 0.02};
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "steady");
    for (size_t trial = 0; trial < 100; trial++) {
        const double linf = 10 + 150 * random_uniform(&random), k = 0.1 + random_uniform(&random);
        const double z = k * (1.2 + 4 * random_uniform(&random));
        Steady stock;
        fill(&stock, linf, k, z);
        for (LengthMethod method = 0; method < LENGTH_METHODS; method++) {
            const LengthFit fit = length_fit(&arena, method, &stock.catch, (LengthSpan){15, 40}, &stock.life);
            assert_near(fit.z.value / z, 1, bias[method]);
            if (method == LENGTH_EXCESS)
                assert_near(fit.linf / linf, 1, 0.01);
        }
    }
    arena_free(&arena);
}

TEST(the_ogive_recovers_the_gear_and_the_rule_skips_its_left_arm)
{
    Arena arena = {0};
    Steady stock;
    fill(&stock, 100, 0.2, 0.6);
    for (size_t i = 0; i < CLASSES; i++)
        stock.counts[i] *= logistic_share(life_age(&stock.life, stock.lengths[i]), 2, 2.5);
    const LengthSpan span = length_span_choose(&arena, &stock.catch, &stock.life);
    assert_between(stock.lengths[span.first], life_length(&stock.life, 2.3), 45);
    assert_true(stock.lengths[span.end - 1] <= 90);
    const Random random = RANDOM_STREAM(1, "ogive");
    const LengthResults results = length_results(&arena, &stock.catch, span, &stock.life, &random);
    assert_near(results.fits[LENGTH_CATCH_CURVE].z.value, 0.6, 0.01);
    assert_near(results.captured[1].value, life_length(&stock.life, 2), 0.3);
    assert_near(results.captured[0].value, life_length(&stock.life, 2 - 0.5 * log(3) / log(19)), 0.3);
    arena_free(&arena);
}

TEST(intervals_cover_the_truth_in_sampled_catches)
{
    enum {
        TRIALS = 60
    };
    size_t covered[LENGTH_METHODS] = {0};
    Random random = RANDOM_STREAM(1, "coverage");
    const gsl_rng generator = random_for_gsl(&random);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Arena arena = {0};
        Steady stock;
        fill(&stock, 100, 0.2, 0.6);
        for (size_t i = 0; i < CLASSES; i++)
            stock.counts[i] = gsl_ran_poisson(&generator, stock.counts[i] / 2);
        const LengthResults results =
            length_results(&arena, &stock.catch, (LengthSpan){15, 38}, &stock.life, &random);
        for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
            covered[method] += results.fits[method].z.low < 0.6 && results.fits[method].z.high > 0.6;
        arena_free(&arena);
    }
    /* 50 of 60 is four standard errors below 95%. */
    for (LengthMethod method = 0; method < LENGTH_METHODS; method++)
        assert_between((double)covered[method], 50, TRIALS);
}

TEST(a_method_that_fails_says_why_and_leaves_the_others)
{
    Arena arena = {0};
    Steady stock;
    fill(&stock, 100, 0.2, 0.6);
    assert_contains(
        length_fit(&arena, LENGTH_CATCH_CURVE, &stock.catch, (LengthSpan){20, 22}, &stock.life).failure,
        "fewer than three");
    assert_null(length_fit(&arena, LENGTH_MEAN, &stock.catch, (LengthSpan){20, 22}, &stock.life).failure);
    for (size_t i = 0; i < CLASSES; i++)
        stock.counts[i] = exp(0.2 * (double)i);
    const LengthFit rising =
        length_fit(&arena, LENGTH_CATCH_CURVE, &stock.catch, (LengthSpan){10, 30}, &stock.life);
    assert_contains(rising.failure, "does not fall");
    assert_true(isnan(rising.z.value));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_recovers_the_z_of_a_stock_without_noise),
        cmocka_unit_test(the_ogive_recovers_the_gear_and_the_rule_skips_its_left_arm),
        cmocka_unit_test(intervals_cover_the_truth_in_sampled_catches),
        cmocka_unit_test(a_method_that_fails_says_why_and_leaves_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
