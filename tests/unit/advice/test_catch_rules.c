#include "stages/advice/abc/tiers.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    YEARS = 20
};

typedef struct Years {
    double years[YEARS], catches[YEARS], rates[YEARS];
} Years;

static CatchRecord record_of(Years *data)
{
    for (size_t i = 0; i < YEARS; i++)
        data->years[i] = 2000 + (double)i;
    return (CatchRecord){YEARS, data->years, data->catches, data->rates};
}

TEST(the_ramp_has_three_parts)
{
    assert_near(rule_ramp(1.4, 0.05), 1, 0);
    assert_near(rule_ramp(0.525, 0.05), 0.5, 1e-12);
    assert_near(rule_ramp(0.04, 0.05), 0, 0);
    assert_int_equal(rule_status(1.01, 0.05), 'a');
    assert_int_equal(rule_status(1, 0.05), 'b');
    assert_int_equal(rule_status(0.05, 0.05), 'c');
}

TEST(the_effort_line_finds_the_top_of_the_parabola)
{
    Arena arena = {0};
    Years data;
    Random random = RANDOM_STREAM(1, "line");
    for (size_t i = 0; i < YEARS; i++) {
        const double effort = 100 + 600 * random_uniform(&random);
        data.rates[i] = 10 - 0.01 * effort + 0.05 * random_normal(&random);
        data.catches[i] = effort * data.rates[i];
    }
    const CatchRecord record = record_of(&data);
    const EffortLine line = rule_effort_line(&arena, &record, random);
    const Estimate msy = drawn_estimate(&line.msy);
    assert_between(2500, msy.low, msy.high);
    assert_near(msy.high - msy.low, 0, 100);
    assert_near(line.rate_at_msy.of[0], 5, 0.05);
    assert_true(line.p < 1e-6 && line.passes_peak);
    arena_free(&arena);
}

/* The plain t test would pass about a fifth of these. */
TEST(unrelated_slow_series_seldom_give_a_falling_line)
{
    enum {
        TRIALS = 1000
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "null");
    double passed = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Years data;
        double effort = 0, rate = 0;
        for (size_t i = 0; i < YEARS; i++) {
            effort = 0.9 * effort + random_normal(&random);
            rate = 0.9 * rate + random_normal(&random);
            data.rates[i] = 30 + rate;
            data.catches[i] = (30 + effort) * data.rates[i];
        }
        const CatchRecord record = record_of(&data);
        const EffortLine line = rule_effort_line(&arena, &record, random);
        passed += line.slope < 0 && line.p < 0.05;
    }
    assert_between(passed / TRIALS, 0, 0.075);
    arena_free(&arena);
}

TEST(the_stable_period_is_the_latest_level_stretch)
{
    Years data;
    for (size_t i = 0; i < YEARS; i++)
        data.catches[i] = i < 6 ? 500 : i < 16 ? (i % 2 ? 90 : 110) : 5;
    const CatchRecord record = record_of(&data);
    const StablePeriod period = rule_stable_period(&record);
    assert_near(period.first, 2006, 0);
    assert_near(period.last, 2015, 0);
    assert_near(period.mean, 100, 1e-9);
    for (size_t i = 0; i < YEARS; i++)
        data.catches[i] = 100 * pow(0.95, (double)i);
    assert_true(isnan(rule_stable_period(&record).mean));
}

TEST(catches_alone_never_outrank_data)
{
    static Tier tiers[TIER_COUNT] = {{.footing = FOOTING_CATCHES, .abc = {{50}}},
                                     {.lack = ""},
                                     {.lack = ""},
                                     {.footing = FOOTING_DATA, .abc = {{90}}},
                                     {.footing = FOOTING_CATCHES, .abc = {{40}}}};
    assert_ptr_equal(tiers_choose(tiers), &tiers[3]);
    tiers[3].lack = "";
    assert_ptr_equal(tiers_choose(tiers), &tiers[4]);
    tiers[4].footing = FOOTING_OUTDATED;
    assert_ptr_equal(tiers_choose(tiers), &tiers[0]);
    tiers[0].lack = "";
    assert_null(tiers_choose(tiers));
}

TEST(an_interval_without_an_end_says_so)
{
    Arena arena = {0};
    Drawn point = drawn_around(0.5, 0.2, RANDOM_STREAM(1, "open"));
    for (size_t i = 1; i < DRAWN_SIZE; i++)
        point.of[i] = point.of[i] > 0.6 ? INFINITY : point.of[i];
    assert_string_equal(drawn_words(&arena, drawn_estimate(&point), 2, "none"), "0.50 (0.34 or more)");
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ramp_has_three_parts),
        cmocka_unit_test(the_effort_line_finds_the_top_of_the_parabola),
        cmocka_unit_test(unrelated_slow_series_seldom_give_a_falling_line),
        cmocka_unit_test(the_stable_period_is_the_latest_level_stretch),
        cmocka_unit_test(catches_alone_never_outrank_data),
        cmocka_unit_test(an_interval_without_an_end_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
