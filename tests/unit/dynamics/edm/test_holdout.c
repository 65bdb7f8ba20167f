#include "stages/dynamics/edm/multiview.h"
#include "stages/dynamics/edm/simplex.h"
#include "stages/dynamics/edm/smap.h"
#include "tests/measure/simulators/scenarios.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    LENGTH = 60
};

static const Holdout halves = {true, {0, 40}, {40, LENGTH}};

TEST(simplex_takes_its_neighbours_from_the_library_alone)
{
    /* The state 2.25 is 0.25 from 2, which 8 followed, and 0.75 from 3, which 5 followed. */
    const double values[] = {2, 8, 3, 5, 9, 2.25, 7, 2.25, 0};
    double predicted[COUNT_OF(values)];
    const Skill skill = simplex_forecast_apart(values, COUNT_OF(values), (Embedding){1, 1, 0}, 1,
                                               (Holdout){true, {0, 5}, {8, 9}}, predicted);
    assert_int_equal(skill.n, 1);
    assert_near(predicted[7], (8 * exp(-1) + 5 * exp(-3)) / (exp(-1) + exp(-3)), 1e-12);
}

TEST(the_smap_carries_the_rule_of_the_library_to_other_times)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "rule");
    double values[LENGTH], target[LENGTH];
    red_noise(&random, LENGTH, 0, values);
    for (size_t t = 0; t < LENGTH; t++)
        target[t] = t < 39 ? 1 + 2 * values[t] : -values[t];
    const StateSpace space = state_space_lagged(&arena, values, LENGTH, (Embedding){1, 1, 0});
    const Roles roles = holdout_roles(&arena, &space, target, halves, 0, 1);
    SmapFit fit;
    assert_true(smap_project(&arena, &space, target, &roles, &(double){2}, 1, false, &fit));
    for (size_t t = 0; t < LENGTH; t++)
        assert_near(fit.predicted[t], t >= 39 && t + 1 < LENGTH ? 1 + 2 * values[t] : NAN, 1e-9);
    arena_free(&arena);
}

TEST(multiview_finds_the_series_and_lag_that_act)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "views");
    double stock[LENGTH] = {0}, driver[LENGTH], flat[LENGTH] = {0};
    red_noise(&random, LENGTH, 0, driver);
    for (size_t t = 2; t < LENGTH; t++)
        stock[t] = 1000 * sin(driver[t - 2]);
    Multiview model = {(const double *const[]){stock, flat, driver}, 3, LENGTH, 1, 2, 1, 1, 100, halves};
    size_t kept[3];
    multiview_thin(&arena, &model, kept);
    assert_int_equal(kept[1], 2);
    const MultiviewFit fit = multiview_fit(&arena, &model);
    assert_int_equal(fit.tried, 6);
    assert_int_equal(fit.views[0].coordinates[0], 3 + 1);
    assert_between(skill_of(stock + 1, fit.predicted, LENGTH - 1).rho, 0.98, 1);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simplex_takes_its_neighbours_from_the_library_alone),
        cmocka_unit_test(the_smap_carries_the_rule_of_the_library_to_other_times),
        cmocka_unit_test(multiview_finds_the_series_and_lag_that_act),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
