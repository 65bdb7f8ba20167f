#include "stages/biology/selectivity/tag_fit.h"
#include "stages/status/lbspr/lbspr.h"
#include "stages/status/lbspr/smoother.h"
#include "tests/measure/simulators/pike_life.h"
#include "tests/support/testing.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_randist.h>

static const SizeGrid grid = {0, AGED_WIDTH, AGED_CLASSES};

static LbsprFit fit_as(const AgedStock *assumed, const double *counts, const Selection *fixed)
{
    Arena arena = {0};
    const Life life = aged_life(assumed);
    const Lbspr model = lbspr_make(&arena, &life, aged_biology(assumed), grid, fixed);
    const LbsprFit fit = lbspr_fit(&model, counts, AGED_CLASSES);
    arena_free(&arena);
    assert_true(fit.converged);
    return fit;
}

/* The package's conventions at the classes' edges add about 0.012 to SPR at this width. */
static void assert_recovers(const AgedStock *stock, const AgedStock *wrong)
{
    const AgedOutcome truth = aged_outcome(stock);
    assert_near(fit_as(stock, truth.caught, NULL).of[LBSPR_SPR].value, truth.spr, 0.025);
    assert_true(fabs(fit_as(wrong, truth.caught, NULL).of[LBSPR_SPR].value - truth.spr) > 0.04);
}

TEST(mortality_by_length_enters_the_fit)
{
    AgedStock stock = aged_pike(1);
    const AgedStock constant = stock;
    stock.m_power = 0.5;
    assert_recovers(&stock, &constant);
}

TEST(smaller_males_do_not_pass_for_fishing)
{
    AgedStock stock = aged_pike(1);
    const AgedStock females = stock;
    stock.male_linf = 97.37;
    stock.male_k = 0.15;
    assert_recovers(&stock, &females);
}

TEST(a_dome_that_is_ignored_passes_for_heavy_fishing)
{
    AgedStock stock = aged_pike(0.25);
    stock.gear = AGED_BELL;
    stock.size = 65;
    stock.breadth = 15;
    const AgedOutcome truth = aged_outcome(&stock);
    assert_near(fit_as(&stock, truth.caught, &(Selection){SELECTION_NORMAL, {65, 15}}).of[LBSPR_SPR].value,
                truth.spr, 0.02);
    assert_true(fit_as(&stock, truth.caught, NULL).of[LBSPR_SPR].value < truth.spr - 0.5);
}

TEST(standard_errors_are_the_spread_of_repeated_samples)
{
    const AgedStock stock = aged_pike(1);
    const AgedOutcome truth = aged_outcome(&stock);
    Random random = RANDOM_STREAM(1, "errors");
    double sum = 0, squares = 0, errors = 0;
    for (int trial = 0; trial < 200; trial++) {
        double counts[AGED_CLASSES];
        aged_sample(truth.caught, 1000, &random, counts);
        const Estimate spr = fit_as(&stock, counts, NULL).of[LBSPR_SPR];
        sum += spr.value / 200;
        squares += spr.value * spr.value / 200;
        errors += spr.se / 200;
    }
    assert_near(errors / sqrt(squares - sum * sum), 1, 0.15);
}

TEST(intervals_stay_within_bounds_for_a_stock_that_is_hardly_fished)
{
    const AgedStock stock = aged_pike(0.01);
    const AgedOutcome truth = aged_outcome(&stock);
    Random random = RANDOM_STREAM(1, "unfished");
    int at_one = 0;
    for (int trial = 0; trial < 30; trial++) {
        double counts[AGED_CLASSES];
        aged_sample(truth.caught, 300, &random, counts);
        const LbsprFit fit = fit_as(&stock, counts, NULL);
        assert_between(fit.of[LBSPR_SPR].low, 0.3, fit.of[LBSPR_SPR].value);
        assert_between(fit.of[LBSPR_SPR].high, fit.of[LBSPR_SPR].value, 1);
        assert_between(fit.of[LBSPR_F_OVER_M].low, 0, fit.of[LBSPR_F_OVER_M].value);
        at_one += fit.of[LBSPR_F_OVER_M].value == 0;
    }
    assert_true(at_one > 0);
}

TEST(the_smoother_bridges_a_year_without_fish)
{
    /* The levels that minimise a^2 / 100 + (a - 1)^2 + (c - 3)^2 + (c - a)^2 / 0.2, and the one halfway. */
    const double a = (6 * 1 + 5 * 3) / (6.01 * 6 - 25), c = (3 + 5 * a) / 6;
    double smoothed[3], errors[3];
    smoother_run((double[]){1, NAN, 3}, (double[]){0.5, NAN, 0}, 3, smoothed, errors);
    assert_near(smoothed[0], a, 1e-12);
    assert_near(smoothed[1], (a + c) / 2, 1e-12);
    assert_near(smoothed[2], c, 1e-12);
    assert_near(errors[0], 0.5 * 6 / (6.01 * 6 - 25), 1e-12);
}

enum {
    TAG_CLASSES = 16
};

static TagFit fit_tags(const Selection *curve, Random *random)
{
    double length[TAG_CLASSES], tagged[TAG_CLASSES], back[TAG_CLASSES];
    for (size_t i = 0; i < TAG_CLASSES; i++) {
        length[i] = 32.5 + 5 * (double)i;
        tagged[i] = 180;
        const double share = 0.15 * selection_at(curve, length[i]);
        const gsl_rng generator = random ? random_for_gsl(random) : (gsl_rng){0};
        back[i] = random ? gsl_ran_binomial(&generator, share, 180) : share * 180;
    }
    return tag_fit(&(Recaptures){TAG_CLASSES, length, tagged, back});
}

TEST(each_shape_comes_back_from_exact_recaptures)
{
    const Selection curves[] = {{SELECTION_NORMAL, {65, 12}},
                                {SELECTION_LOGNORMAL, {60, 0.25}},
                                {SELECTION_EXPONENTIAL_LOGISTIC, {0.4, 48, 0.1}}};
    for (const Selection *curve = curves; curve < curves + COUNT_OF(curves); curve++) {
        assert_near(selection_at(curve, selection_peak(curve)), 1, 1e-12);
        const TagFit fit = fit_tags(curve, NULL);
        assert_int_equal(tag_choice(&fit), curve->shape);
        assert_near(fit.of[curve->shape].rate, 0.15, 1e-4);
        for (size_t i = 0; selection_parameters[curve->shape][i]; i++)
            assert_near(fit.of[curve->shape].curve.of[i] / curve->of[i], 1, 1e-3);
    }
}

TEST(the_test_of_a_dome_holds_its_level)
{
    const Selection curve = selection_logistic(50, 62);
    Random random = RANDOM_STREAM(1, "level");
    int domes = 0;
    for (int trial = 0; trial < 200; trial++)
        domes += fit_tags(&curve, &random).p < DOME_LEVEL;
    assert_between(domes, 3, 19); /* 99.5% of the binomial distribution around 10 */
}

int main(void)
{
    gsl_set_error_handler_off();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mortality_by_length_enters_the_fit),
        cmocka_unit_test(smaller_males_do_not_pass_for_fishing),
        cmocka_unit_test(a_dome_that_is_ignored_passes_for_heavy_fishing),
        cmocka_unit_test(standard_errors_are_the_spread_of_repeated_samples),
        cmocka_unit_test(intervals_stay_within_bounds_for_a_stock_that_is_hardly_fished),
        cmocka_unit_test(the_smoother_bridges_a_year_without_fish),
        cmocka_unit_test(each_shape_comes_back_from_exact_recaptures),
        cmocka_unit_test(the_test_of_a_dome_holds_its_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
