#include "pipeline/numerics/random.h"
#include "stages/advice/per_recruit/fishery.h"
#include "tests/support/testing.h"

#include <math.h>

static Life any_life(Random *random)
{
    Life life = life_unknown("all");
    life.of[TRAIT_LINF] = 20 + 100 * random_uniform(random);
    life.of[TRAIT_K] = 0.15 + 0.5 * random_uniform(random);
    life.of[TRAIT_T0] = -random_uniform(random);
    life.of[TRAIT_M] = life.of[TRAIT_K] * (0.8 + random_uniform(random));
    life.of[TRAIT_WEIGHT_B] = 3;
    life.of[TRAIT_WINF] = 0.01 * pow(life.of[TRAIT_LINF], 3);
    life.of[TRAIT_L50] = 0.6 * life.of[TRAIT_LINF];
    life.of[TRAIT_L95] = 0.7 * life.of[TRAIT_LINF];
    life.of[TRAIT_MAX_AGE] = ceil(4 / life.of[TRAIT_M]) + 2;
    return life;
}

static FishedStocks alone(Arena *arena, const Life *life, double capture_age, double step)
{
    FisheryPart *const part = NEW(arena, FisheryPart, 1);
    *part = (FisheryPart){recruit_build(arena, &(RecruitPlan){0.3, capture_age, step}, life, life), 1, 1};
    return (FishedStocks){1, part};
}

TEST(thompson_bell_with_fine_steps_tends_to_beverton_holt)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "steps");
    for (size_t trial = 0; trial < 20; trial++) {
        const Life life = any_life(&random);
        const double age = 0.5 + random_uniform(&random), f = 0.1 + random_uniform(&random);
        const FishedStocks exact = alone(&arena, &life, age, 0), coarse = alone(&arena, &life, age, 0.05),
                           fine = alone(&arena, &life, age, 0.005);
        const double yield = fishery_fished(&exact, f).yield;
        const double far = fabs(fishery_fished(&coarse, f).yield / yield - 1),
                     near = fabs(fishery_fished(&fine, f).yield / yield - 1);
        /* The error is of the first order in the step. */
        assert_between(near, 0, far / 7);
        assert_between(near, 0, 0.005);
        assert_near(fishery_f_at_slope(&fine, 0.1) / fishery_f_at_slope(&exact, 0.1), 1, 0.005);
    }
    arena_free(&arena);
}

TEST(a_mixed_fishery_of_one_species_is_that_species)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "mixed");
    for (size_t trial = 0; trial < 20; trial++) {
        const Life life = any_life(&random);
        const FishedStocks one = alone(&arena, &life, 1.5, 0);
        const double today = 0.1 + random_uniform(&random), f[] = {today, today}, rates[] = {70, 3};
        FisheryPart parts[] = {*one.parts, *one.parts};
        /* Split in two, it has twice the recruits and the same reference points. */
        for (size_t count = 1; count <= 2; count++) {
            FishedStocks mixed = {count, parts};
            assert_near(fishery_mix(&mixed, f, rates), today, 1e-12);
            assert_near(fishery_fished(&mixed, 0.4).yield / fishery_fished(&one, 0.4).yield, (double)count,
                        1e-12);
            assert_near(fishery_f_at_slope(&mixed, 0.1), fishery_f_at_slope(&one, 0.1), 1e-7);
            assert_near(fishery_f_at_spr(&mixed, 0.4), fishery_f_at_spr(&one, 0.4), 1e-7);
        }
    }
    arena_free(&arena);
}

TEST(the_relative_model_is_beverton_holt_in_other_units)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "relative");
    for (size_t trial = 0; trial < 20; trial++) {
        Life life = any_life(&random);
        life.of[TRAIT_MAX_AGE] = NAN;
        const double m = life.of[TRAIT_M], size = 0.35;
        const FishedStocks one = alone(&arena, &life, life_age(&life, size * life.of[TRAIT_LINF]), 0);
        const RelativePoints points = fishery_relative_points(m / life.of[TRAIT_K], 1 - size);
        assert_near(m * points.emax / (1 - points.emax), fishery_f_at_slope(&one, 0), 1e-5);
        assert_near(m * points.e05 / (1 - points.e05), fishery_f_at_biomass(&one, 0.5), 1e-6);
    }
    arena_free(&arena);
}

/* Fish that do not grow yield F/(F + M), whose slope is a tenth of its first at F = M (sqrt(10) - 1). */
TEST(reference_points_are_roots_or_none)
{
    Arena arena = {0};
    Life life = life_unknown("all");
    life.of[TRAIT_K] = 50;
    life.of[TRAIT_T0] = -5;
    life.of[TRAIT_M] = 0.3;
    life.mature = (const double[]){1};
    life.mature_ages = 1;
    const FishedStocks one = alone(&arena, &life, 1, 0);
    assert_near(fishery_f_at_slope(&one, 0.1), 0.3 * (sqrt(10) - 1), 1e-7);
    assert_true(isinf(fishery_f_at_slope(&one, 0)));
    /* Spawners are a geometric series, and the first year's are never fished. */
    assert_near(fishery_f_at_spr(&one, 0.4), -log(1 - (1 - exp(-0.3)) / 0.4) - 0.3, 1e-5);
    assert_true(isinf(fishery_f_at_spr(&one, 0.2)));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thompson_bell_with_fine_steps_tends_to_beverton_holt),
        cmocka_unit_test(a_mixed_fishery_of_one_species_is_that_species),
        cmocka_unit_test(the_relative_model_is_beverton_holt_in_other_units),
        cmocka_unit_test(reference_points_are_roots_or_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
