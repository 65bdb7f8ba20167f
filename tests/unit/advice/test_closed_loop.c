#include "stages/advice/advice/ices_rules.h"
#include "stages/advice/advice/tuning.h"
#include "tests/support/testing.h"

TEST(the_rules_give_what_the_formulas_give_by_hand)
{
    /* The trend is 4.5 / 3 with one year missing. */
    RuleData data = {{2, NAN, 4, 5, 4}, 100, 0.8};
    const IcesReferences at_trigger = {.trigger = 4, .target_rate = 100, .k = 0.25},
                         below = {.trigger = 5, .target_rate = 100};
    const HarvestRule rfb = ices_rule(RULE_RFB, &at_trigger), rb = ices_rule(RULE_RB, &at_trigger),
                      chr = ices_rule(RULE_CHR, &at_trigger), chr_below = ices_rule(RULE_CHR, &below);
    assert_near(rule_apply(&rfb, &data).tonnes, 100 * 1.5 * 0.8 * 0.9, 1e-9);
    assert_near(rule_apply(&rb, &data).tonnes, 75, 1e-9);
    assert_near(rule_apply(&chr, &data).tonnes, 120, 1e-9);
    assert_near(rule_apply(&chr_below, &data).tonnes, 160, 1e-9);
    HarvestRule tuned = {RULE_TUNED, NAN, 30, 4, 1, .most = 200, .first_most = 50, .rise = 1.4};
    assert_near(rule_apply(&tuned, &data).tonnes, 30 * 4.5, 1e-9);
    tuned.rise = 1.3;
    assert_near(rule_apply(&tuned, &data).tonnes, 130, 1e-9);
    tuned.most = 110;
    assert_near(rule_apply(&tuned, &data).tonnes, 110, 1e-9);
    data.is_first = true, data.smoothed = 2;
    assert_near(rule_apply(&tuned, &data).tonnes, 30 * 2 * 0.5, 1e-9);
    data.smoothed = 3;
    assert_near(rule_apply(&tuned, &data).tonnes, 50, 1e-9);
}

/* Every age is alike: all fish are mature, selected and of full weight. */
static DrawnStock plain_stock(void)
{
    DrawnStock stock = {population_of(&(PopulationTraits){0.25, 50, 1, 0, 0.01, 3, 0.01, 0.02, 0.5,
                                                          selection_logistic(0.01, 0.02)}),
                        .index_power = 1, .tonnes = 1};
    stock.best = population_best(&stock.population);
    population_settle(&stock.population, stock.best.rate, stock.numbers);
    return stock;
}

TEST(the_best_yield_is_that_of_the_closed_form)
{
    const DrawnStock stock = plain_stock();
    const double s = exp(-0.25), h = 0.5;
    double best = 0;
    for (int i = 1; i < 630; i++) {
        const double u = i / 1000.0, fish = 1 / (1 - s * (1 - u)), spr = fish * (1 - s);
        const double yield = u * sqrt(s) * fish * (4 * h * spr - 1 + h) / ((5 * h - 1) * spr);
        best = yield > best ? yield : best; /* with fmax, gcc 12 for arm64 stops with an internal error */
    }
    assert_near(stock.best.yield, best, 1e-5);
}

TEST(the_ages_of_a_steady_stock_show_its_mortality_beyond_the_plus_group_too)
{
    const DrawnStock stock = plain_stock();
    const double rate = stock.best.rate, z = 0.25 - log(1 - rate), s = exp(-z);
    assert_near(population_apparent_z(&stock.population, stock.numbers, rate, 3, 200), z, 1e-9);
    /* Of two ages, the mean lies s / (1 + s) above the first. */
    assert_near(population_apparent_z(&stock.population, stock.numbers, rate, 3, 4), log(2 + 1 / s), 1e-9);
}

static Trial calm_trial(const DrawnStock *stock, Future *future)
{
    *future = (Future){stock};
    for (size_t t = 0; t < TRIAL_YEARS; t++)
        future->recruits[t] = future->growth[t] = future->index[t] = future->lengths[t] = future->taken[t] =
            1;
    const double index = stock->best.yield / stock->best.rate;
    return (Trial){
        1, future, {{index, index, index, index, index}, stock->best.yield, 1, true, index}, 1, TRIAL_YEARS};
}

TEST(a_calm_stock_bears_msy_and_no_more)
{
    const DrawnStock stock = plain_stock();
    Future future;
    const Trial trial = calm_trial(&stock, &future);
    const TrialScores steady = trial_run(&trial, &(HarvestRule){RULE_SAME_CATCH, stock.best.yield}, NULL);
    assert_near(steady.yield, 1, 1e-9);
    assert_near(steady.risk, 0, 0);
    assert_true(trial_run(&trial, &(HarvestRule){RULE_SAME_CATCH, 1.5 * stock.best.yield}, NULL).risk > 0.7);

    const HarvestRule tuned = tuning_by_index(&(Tuning){&trial, &trial, 0.05, INFINITY, INFINITY});
    assert_between(rule_apply(&tuned, &trial.now).tonnes / stock.best.yield, 0.7, 1.2);
    assert_between(trial_run(&trial, &tuned, NULL).yield, 0.97, 1.03);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rules_give_what_the_formulas_give_by_hand),
        cmocka_unit_test(the_best_yield_is_that_of_the_closed_form),
        cmocka_unit_test(the_ages_of_a_steady_stock_show_its_mortality_beyond_the_plus_group_too),
        cmocka_unit_test(a_calm_stock_bears_msy_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
