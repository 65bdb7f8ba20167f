#include "stages/status/status/pooling.h"
#include "tests/support/testing.h"

#include <math.h>

static Readings none(void)
{
    Readings readings = {.catch_over_msy = NAN};
    for (Line line = 0; line < LINE_COUNT; line++)
        readings.biomass[line] = (Normal){NAN, NAN}, readings.doubt[line] = 1;
    return readings;
}

static double width_of(const Readings *readings)
{
    const Estimate estimate = belief_estimate(pool_readings(readings, fitted_constants).biomass);
    return estimate.high / estimate.low;
}

TEST(a_belief_is_a_density_with_its_median_and_its_quantiles)
{
    const Belief belief = {0.3, 0.5, -0.3, 0.7};
    double below = 0, all = 0;
    for (int i = -30000; i < 30000; i++) {
        const double value = (i + 0.5) / 1000, mass = exp(belief_log_density(belief, value)) / 1000;
        all += mass;
        below += value < belief_at(belief, -1.2816) ? mass : 0;
    }
    assert_near(all, 1, 1e-6);
    assert_near(below, 0.1, 0.001);
    assert_near(belief_at(belief, 0), 0.3, 1e-12);
    assert_near(belief_at(belief, 1) - belief_at(belief, -1), 1, 1e-12);
    assert_near(belief_log_density((Belief){0, 2, 0, 1}, 2), -0.5 - log(2 * sqrt(2 * M_PI)), 1e-12);
}

TEST(the_same_data_do_not_count_twice)
{
    Readings readings = none();
    readings.biomass[LINE_LENGTHS] = (Normal){-0.5, 0.4};
    const Pooled once = pool_readings(&readings, fitted_constants);
    readings.biomass[LINE_AGES] = readings.biomass[LINE_LENGTHS];
    const Pooled twice = pool_readings(&readings, fitted_constants);
    assert_near(twice.biomass.median, once.biomass.median, 1e-12);
    assert_near(twice.biomass.scale, once.biomass.scale, 1e-12);
}

TEST(agreement_narrows_and_conflict_and_doubt_widen)
{
    Readings readings = none();
    const double blind = width_of(&readings);
    readings.biomass[LINE_PRODUCTION] = (Normal){-0.2, 0.2};
    const double indexed = width_of(&readings),
                 weight = pool_readings(&readings, fitted_constants).weights[LINE_PRODUCTION];
    readings.biomass[LINE_LENGTHS] = (Normal){0, 0.4};
    const double agreeing = width_of(&readings);
    assert_true(agreeing < indexed && indexed < blind);
    readings.biomass[LINE_LENGTHS].mean = -1.8;
    assert_true(width_of(&readings) > 1.2 * agreeing);
    readings.biomass[LINE_LENGTHS].mean = NAN;
    readings.doubt[LINE_PRODUCTION] = 2;
    assert_true(pool_readings(&readings, fitted_constants).weights[LINE_PRODUCTION] < weight - 0.1);
}

TEST(the_age_model_leads_but_adds_no_data_and_yields_when_it_fits_badly)
{
    Readings readings = none();
    readings.biomass[LINE_PRODUCTION] = (Normal){0, 0.2};
    readings.biomass[LINE_LENGTHS] = (Normal){0, 0.4};
    const Pooled apart = pool_readings(&readings, fitted_constants);
    readings.biomass[LINE_AGE_MODEL] = (Normal){apart.biomass.median, 0.3};
    const Pooled together = pool_readings(&readings, fitted_constants);
    assert_near(together.biomass.median, apart.biomass.median, 1e-12);
    assert_between(together.biomass.scale, 0.3, apart.biomass.scale);
    assert_true(together.weights[LINE_AGE_MODEL] > 0.5);
    const double agreeing = width_of(&readings);
    readings.biomass[LINE_AGE_MODEL].mean -= 1.2;
    assert_true(width_of(&readings) > 1.2 * agreeing);
    readings.doubt[LINE_AGE_MODEL] = 9;
    assert_true(pool_readings(&readings, fitted_constants).weights[LINE_AGE_MODEL] < 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_belief_is_a_density_with_its_median_and_its_quantiles),
        cmocka_unit_test(the_same_data_do_not_count_twice),
        cmocka_unit_test(agreement_narrows_and_conflict_and_doubt_widen),
        cmocka_unit_test(the_age_model_leads_but_adds_no_data_and_yields_when_it_fits_badly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
