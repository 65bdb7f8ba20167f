#include "stages/dynamics/forecast/combination.h"
#include "tests/measure/simulators/scenarios.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    YEARS = 50,
    STOCKS = 12,
};

static Hindcast combined(Arena *arena, Prospect prospect)
{
    const Hindcast hindcast = hindcast_run(arena, &prospect);
    combination_fill(&hindcast, prospect.lead_count > 0);
    return hindcast;
}

static void ricker(Random *random, double *stock)
{
    stock[0] = between(random, 0.5, 1.5);
    for (size_t t = 1; t < YEARS; t++)
        stock[t] = stock[t - 1] * exp(3 * (1 - stock[t - 1]) + 0.05 * random_normal(random));
}

TEST(chaos_is_forecast_by_the_nonlinear_methods)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "chaos");
    for (size_t i = 0; i < STOCKS; i++) {
        double stock[YEARS];
        ricker(&random, stock);
        const Hindcast hindcast = combined(&arena, (Prospect){stock, YEARS, .horizon = 1});
        assert_between(combination_record(&hindcast, METHOD_COMBINED, 1).relative_rmse, 0, 0.7);
        assert_between(combination_weight(&hindcast, METHOD_SIMPLE, 1), 0, 0.01);
    }
    arena_free(&arena);
}

TEST(a_driver_that_leads_by_three_years_is_foresight_for_three)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "driven");
    double driver[YEARS], stock[YEARS] = {1, 1, 1};
    red_noise(&random, YEARS, 0.3, driver);
    for (size_t t = 3; t < YEARS; t++)
        stock[t] = pow(stock[t - 1], 0.5) * exp(0.3 * driver[t - 3] + 0.1 * random_normal(&random));
    const Hindcast hindcast =
        combined(&arena, (Prospect){stock, YEARS, 0, 3, {{driver, 3, 3, false, NAN}}, 1, YEARS});
    for (size_t ahead = 1; ahead <= 3; ahead++)
        assert_between(combination_record(&hindcast, METHOD_COMBINED, ahead).relative_rmse, 0,
                       0.6 * combination_record(&hindcast, METHOD_UNDRIVEN, ahead).relative_rmse);
    assert_near(log(combination_projection(&hindcast, METHOD_COMBINED, 1).estimate),
                0.5 * log(stock[YEARS - 1]) + 0.3 * driver[YEARS - 3], 0.1);
    arena_free(&arena);
}

TEST(a_past_forecast_knows_nothing_of_what_followed)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "honest");
    double stock[YEARS], driver[YEARS];
    ricker(&random, stock);
    red_noise(&random, YEARS, 0.3, driver);
    const Prospect prospect = {stock, YEARS, 4, 2, {{driver, 1, 1, false, NAN}}, 1, YEARS};
    const Hindcast before = combined(&arena, prospect);
    stock[YEARS - 1] *= 5;
    driver[YEARS - 1] += 5;
    const Hindcast after = combined(&arena, prospect);
    for (size_t i = 0; i < 2 * (before.count - 1); i++)
        assert_near(after.forecasts[METHOD_COMBINED][i], before.forecasts[METHOD_COMBINED][i], 0);
    arena_free(&arena);
}

TEST(intervals_hold_on_random_walks)
{
    const size_t runs = 200;
    Random random = RANDOM_STREAM(1, "walks");
    double held = 0;
    for (size_t run = 0; run < runs; run++) {
        Arena arena = {0};
        const Sample walk = scenario_draw(scenario_named("random walk"), &random, 21);
        double stock[21];
        for (size_t t = 0; t < COUNT_OF(stock); t++)
            stock[t] = exp(0.2 * walk.response[t]);
        const Hindcast hindcast = combined(&arena, (Prospect){stock, 20, .horizon = 1});
        const Projection next = combination_projection(&hindcast, METHOD_COMBINED, 1);
        held += next.low80 <= stock[20] && stock[20] <= next.high80;
        arena_free(&arena);
    }
    assert_near(held / (double)runs, 0.8, 3 * sqrt(0.8 * 0.2 / (double)runs));
}

TEST(the_season_is_carried_forward)
{
    Arena arena = {0};
    const double quarters[] = {10, 40, 20, 5};
    double landings[22];
    for (size_t t = 0; t < COUNT_OF(landings); t++)
        landings[t] = quarters[t % 4];
    const Hindcast hindcast = combined(&arena, (Prospect){landings, COUNT_OF(landings), 4, 3});
    for (size_t ahead = 1; ahead <= 3; ahead++)
        assert_near(combination_projection(&hindcast, METHOD_COMBINED, ahead).estimate,
                    quarters[(21 + ahead) % 4], 1e-6);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chaos_is_forecast_by_the_nonlinear_methods),
        cmocka_unit_test(a_driver_that_leads_by_three_years_is_foresight_for_three),
        cmocka_unit_test(a_past_forecast_knows_nothing_of_what_followed),
        cmocka_unit_test(intervals_hold_on_random_walks),
        cmocka_unit_test(the_season_is_carried_forward),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
