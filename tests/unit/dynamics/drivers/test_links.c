/* What a link says about effects that were planted with little noise. */
#include "stages/dynamics/drivers/verdicts/stand_in.h"
#include "tests/measure/drivers/rates.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    YEARS = 100,
    LAG = 2
};

typedef double Response(double driver);

/* The driver has mean 10 and standard deviation 2. */
static Sample planted(Response *response, double noise)
{
    Random random = RANDOM_STREAM(1, "claims");
    Sample sample = {.length = YEARS};
    double driver[YEARS + LAG];
    red_noise(&random, YEARS + LAG, 0, driver);
    for (size_t t = 0; t < YEARS; t++) {
        sample.driver[t] = 10 + 2 * driver[t + LAG];
        sample.response[t] = response(10 + 2 * driver[t]) + noise * random_normal(&random);
    }
    return sample;
}

static Link link_on(const Pair *pair)
{
    const Random random = RANDOM_STREAM(2, "claims");
    return experiment_link(pair, 1, &random, true);
}

static double falling(double driver)
{
    return 200 - 5 * driver;
}

static double humped(double driver)
{
    return 200 - 2 * pow(driver - 10.5, 2);
}

static double stepped(double driver)
{
    return driver > 11.4 ? 130 : 100;
}

static Effect effect_of(Response *response)
{
    const Sample sample = planted(response, 3);
    const Pair pair = experiment_pair(&sample);
    const Link link = link_on(&pair);
    assert_near(link.result.p, 0.005, 0);
    assert_int_equal(pair.lags[link.result.position], LAG);
    assert_int_equal(link.n, YEARS - LAG);
    const double truth = response(link.effect.to) - response(link.effect.from);
    assert_near(link.effect.change / truth, 1, 0.2);
    assert_true(link.effect.low * truth > 0 && link.effect.high * truth > 0);
    assert_between(link.effect.change, link.effect.low, link.effect.high);
    return link.effect;
}

TEST(a_slope_comes_back_in_the_units_of_the_data)
{
    const Effect effect = effect_of(falling);
    assert_int_equal(effect.shape, SHAPE_FALLING);
    assert_near(effect.from, 10 - 2 * 1.28, 0.7);
    assert_near(effect.to, 10 + 2 * 1.28, 0.7);
    assert_near(effect.percent, 100 * (falling(effect.to) / falling(effect.from) - 1), 1.5);
}

TEST(an_optimum_and_a_step_are_located)
{
    const Effect optimum = effect_of(humped), step = effect_of(stepped);
    assert_int_equal(optimum.shape, SHAPE_OPTIMUM);
    assert_near(optimum.turn, 10.5, 0.3);
    assert_int_equal(step.shape, SHAPE_RISING);
    assert_near(step.turn, 11.4, 0.7);
}

TEST(p_depends_on_neither_the_units_nor_the_instruction_set)
{
    Sample sample = planted(falling, 50);
    const Pair pair = experiment_pair(&sample);
    const TestOutcome first = link_on(&pair).result;
    assert_between(first.p, 0.01, 0.99);
    for (SimdLevel level = SIMD_PORTABLE; level <= SIMD_AVX512; level++) {
        simd_limit(level);
        for (size_t t = 0; t < YEARS; t++) {
            sample.driver[t] *= 1e-20;
            sample.response[t] *= 1e20;
        }
        const TestOutcome again = link_on(&pair).result;
        assert_near(again.p, first.p, 0);
        assert_near(again.p_phase, first.p_phase, 0);
        assert_near(again.sensitivity.power, first.sensitivity.power, 0);
    }
}

static void assert_obstacle(const Sample *sample, Obstacle obstacle)
{
    const Pair pair = experiment_pair(sample);
    Link link = link_on(&pair);
    links_decide(&link, 1);
    assert_int_equal(link.obstacle, obstacle);
    assert_int_equal(link.verdict, VERDICT_NOT_ASSESSED);
    assert_true(isnan(link.result.p) && isnan(link.q) && isnan(link.result.sensitivity.power));
}

TEST(series_that_cannot_be_tested_get_no_numbers)
{
    const Sample good = planted(falling, 3);
    Sample flat = good, still = good, dated = good, apart = good, brief = good, lone = good;
    brief.length = SEARCH_LEAST_VALUES - 1;
    for (size_t t = 0; t < YEARS; t++) {
        flat.response[t] = still.driver[t] = 4;
        lone.driver[t] = t == 10;
        lone.response[t] = t == 12;
        dated.driver[t] = 1950 + (double)t;
        (t < YEARS / 2 ? apart.driver : apart.response)[t] = NAN;
    }
    assert_obstacle(&brief, OBSTACLE_SHORT_RESPONSE);
    assert_obstacle(&flat, OBSTACLE_CONSTANT_RESPONSE);
    assert_obstacle(&still, OBSTACLE_CONSTANT_DRIVER);
    assert_obstacle(&lone, OBSTACLE_RARE_DRIVER);
    assert_obstacle(&dated, OBSTACLE_DRIVER_IS_TREND);
    assert_obstacle(&apart, OBSTACLE_NO_OVERLAP);
}

TEST(a_link_in_the_assumed_years_alone_does_not_hold_without_them)
{
    Sample sample = planted(falling, 3);
    Random random = RANDOM_STREAM(3, "claims");
    bool assumed[YEARS] = {0};
    for (size_t t = 0; t < YEARS; t++)
        if (t < 60)
            assumed[t] = true;
        else
            sample.response[t] = 150 + 10 * random_normal(&random);
    Pair pair = experiment_pair(&sample);
    pair.assumed = assumed;
    const Link link = link_on(&pair);
    assert_true(link_is_finding(&link));
    assert_int_equal(link.assumed, 60 - LAG);
    assert_true(link.p_measured > SIGNIFICANT);
}

TEST(the_same_driver_in_other_units_is_a_stand_in_and_a_tie)
{
    const Sample sample = planted(falling, 3);
    Sample copy = sample;
    for (size_t t = 0; t < YEARS; t++)
        copy.driver[t] *= 31;
    const Pair pairs[] = {experiment_pair(&sample), experiment_pair(&copy)};
    Link links[] = {link_on(&pairs[0]), link_on(&pairs[1])};
    links_decide(links, 2);
    links_sift(links, 2);
    const size_t kept = links[1].verdict == VERDICT_SUPPORTED;
    assert_int_equal(links[kept].verdict, VERDICT_SUPPORTED);
    assert_int_equal(links[!kept].verdict, VERDICT_SHARED);
    assert_true(links[kept].tied);
    assert_ptr_equal(links[!kept].rival, &links[kept]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slope_comes_back_in_the_units_of_the_data),
        cmocka_unit_test(an_optimum_and_a_step_are_located),
        cmocka_unit_test(p_depends_on_neither_the_units_nor_the_instruction_set),
        cmocka_unit_test(series_that_cannot_be_tested_get_no_numbers),
        cmocka_unit_test(a_link_in_the_assumed_years_alone_does_not_hold_without_them),
        cmocka_unit_test(the_same_driver_in_other_units_is_a_stand_in_and_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
