#include "stages/common/natural_mortality.h"
#include "tests/support/testing.h"

#include <math.h>

static Life life_with(double linf, double k, double t0)
{
    Life life = life_unknown(GROUP_ALL);
    life.of[TRAIT_LINF] = linf;
    life.of[TRAIT_K] = k;
    life.of[TRAIT_T0] = t0;
    return life;
}

/* Pike of the Anzali Wetland, as published: M is 0.27 by Pauly's formula at 17.4 degrees, from rounded
 * traits. */
TEST(paulys_rate_for_anzali_pike)
{
    Life life = life_with(90.6, 0.12, -1.74);
    assert_near(natural_mortality(&life, ESTIMATOR_PAULY), NAN, 0);
    life.of[TRAIT_TEMPERATURE] = 17.4;
    assert_near(natural_mortality(&life, ESTIMATOR_PAULY), 0.27, 0.01);
    life.of[TRAIT_TEMPERATURE] = 0;
    assert_near(natural_mortality(&life, ESTIMATOR_PAULY), NAN, 0);
}

/* Female pike around Ruegen, as published. */
TEST(the_rates_for_ruegen_pike)
{
    Life life = life_with(118.33, 0.166, -0.509);
    life.of[TRAIT_MAX_AGE] = 14;
    assert_near(natural_mortality(&life, ESTIMATOR_THEN_GROWTH), 0.230, 5e-4);
    assert_near(natural_mortality(&life, ESTIMATOR_THEN_MAX_AGE), 0.437, 5e-4);
    assert_near(natural_mortality(&life, ESTIMATOR_HOENIG), 0.300, 5e-4);
    assert_near(natural_mortality(&life, ESTIMATOR_ONE_K), 0.281, 5e-4);
    assert_near(natural_mortality(&life, ESTIMATOR_TWO_K), 0.355, 5e-4);
    assert_near(natural_mortality(&life, ESTIMATOR_MEAN), (0.230 + 0.437 + 0.300 + 0.281 + 0.355) / 5, 5e-4);
    /* By Taylor's, mortality times the age at 95% of linf is -ln 0.05. */
    assert_near(natural_mortality(&life, ESTIMATOR_TAYLOR) * life_age(&life, 0.95 * 118.33), -log(0.05),
                1e-3);
}

TEST(maturity_by_age_comes_before_maturity_by_length)
{
    Life life = life_with(100, 0.2, 0);
    life.of[TRAIT_L50] = life_length(&life, 3);
    life.of[TRAIT_L95] = life_length(&life, 4);
    assert_near(life_mature_at_age(&life, 3), 0.5, 1e-12);
    assert_near(life_mature_at_age(&life, 4), 0.95, 1e-12);
    life.mature = (const double[]){0.1, 0.7};
    life.mature_ages = 2;
    assert_near(life_mature_at_age(&life, 0.5), 0, 0);
    assert_near(life_mature_at_age(&life, 1), 0.1, 0);
    assert_near(life_mature_at_age(&life, 9), 0.7, 0);
}

TEST(a_missing_trait_is_named_with_what_would_supply_it)
{
    Arena arena = {0};
    Life life = life_with(100, 0.2, 0);
    life.group = "cod";
    assert_null(life_lack(&arena, &life, TRAITS(TRAIT_LINF, TRAIT_K)));
    const char *const lack = life_lack(&arena, &life, TRAITS(TRAIT_LINF, TRAIT_L50));
    assert_contains(lack, "l50 under [life_history cod]");
    assert_contains(lack, "[fish]");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paulys_rate_for_anzali_pike),
        cmocka_unit_test(the_rates_for_ruegen_pike),
        cmocka_unit_test(maturity_by_age_comes_before_maturity_by_length),
        cmocka_unit_test(a_missing_trait_is_named_with_what_would_supply_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
