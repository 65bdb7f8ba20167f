/* The quick part of `make calibrate`. Each bound is its target, three standard errors of these few runs away.
 */
#include "tests/measure/drivers/rates.h"
#include "tests/support/testing.h"

#include <math.h>

static double margin(const Experiment *experiment, double rate)
{
    return 3 * sqrt(rate * (1 - rate) / (double)experiment->runs);
}

static void assert_reaches(const Experiment *experiment, double rate, double target)
{
    assert_between(rate, target - margin(experiment, target), 1);
}

TEST(unrelated_series_of_all_kinds_pass_one_time_in_twenty)
{
    const Experiment each = {27, 50, 1};
    Experiment all = {0};
    double found = 0;
    for (const Scenario *scenario = independent_scenarios; scenario->name; scenario++) {
        found += rate_found(&each, scenario) * (double)each.runs;
        all.runs += each.runs;
    }
    assert_near(found / (double)all.runs, SIGNIFICANT, margin(&all, SIGNIFICANT));
}

TEST(effects_are_found)
{
    const Experiment brief = {27, 200, 1}, lasting = {64, 30, 1};
    assert_reaches(&brief, rate_found(&brief, scenario_named("linear")), 0.38);
    assert_reaches(&lasting, rate_found(&lasting, scenario_named("linear")), 0.93);
    assert_reaches(&lasting, rate_found(&lasting, scenario_named("spread over three lags")), 0.85);
    assert_reaches(&lasting, rate_found(&lasting, scenario_named("threshold")), 0.85);
    assert_reaches(&lasting, rate_found(&lasting, scenario_named("sign set by the state")), 0.8);
}

TEST(areas_add_power_but_their_shared_weather_does_not)
{
    const Experiment few = {27, 30, 1}, more = {27, 120, 1};
    assert_reaches(&few, rate_found_in_region(&few, &(Region){"effect", "linear"}), 0.9);
    assert_between(rate_found_in_region(&more, &(Region){"weather", "red noise", 0.9}), 0,
                   experiment_limit(&more));
}

TEST(a_noisy_copy_gives_way_to_the_true_driver)
{
    const Experiment experiment = {64, 50, 1};
    const SupportRates rates = rate_supported(&experiment, &companions[0]);
    assert_reaches(&experiment, rates.driver, 0.8);
    assert_reaches(&experiment, 1 - rates.companion, 0.9);
}

TEST(the_reverse_control_flags_feedback_only)
{
    const Experiment experiment = {64, 30, 1};
    assert_between(rate_reversed(&experiment, false), 0, experiment_limit(&experiment));
    assert_reaches(&experiment, rate_reversed(&experiment, true), 0.8);
}

TEST(stated_power_is_near_the_true_power)
{
    const Experiment experiment = {27, 150, 1};
    const PowerRates rates = rate_power(&experiment, 0.9);
    assert_near(rates.stated, rates.found, margin(&experiment, rates.stated));
    assert_between(rates.denied, 0, RULED_OUT);
}

TEST(a_shared_season_is_no_evidence_whether_or_not_it_is_declared)
{
    const Experiment hidden = {60, 120, 1, SEASON_UNDECLARED}, declared = {120, 10, 1, SEASON_MONTHS};
    assert_between(rate_found(&hidden, scenario_named("ragged season")), 0, experiment_limit(&hidden));
    assert_reaches(&declared, rate_found(&declared, scenario_named("effect four months later")), 0.93);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unrelated_series_of_all_kinds_pass_one_time_in_twenty),
        cmocka_unit_test(effects_are_found),
        cmocka_unit_test(areas_add_power_but_their_shared_weather_does_not),
        cmocka_unit_test(a_noisy_copy_gives_way_to_the_true_driver),
        cmocka_unit_test(the_reverse_control_flags_feedback_only),
        cmocka_unit_test(stated_power_is_near_the_true_power),
        cmocka_unit_test(a_shared_season_is_no_evidence_whether_or_not_it_is_declared),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
