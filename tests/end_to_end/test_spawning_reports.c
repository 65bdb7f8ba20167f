/* What users of LBSPR and LIME ran into. The fit of small samples within LIME's bounds is in test_lime.c. */
#include "tests/measure/simulators/pike_study.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

static Sandbox *open_pike(void)
{
    const AgedStock stock = aged_pike(1);
    return pike_study_open(&stock);
}

static double first_spr(Sandbox *box, const char *stage)
{
    return pike_study_yearly(box, stage, "all", "2018", "spr").value;
}

/* LIME issue 7 */
TEST(sample_sizes_come_from_the_counts)
{
    Sandbox *const box = open_pike();
    ASSESS(box, "lime", "--set", "lime.use=lengths, catch");
    assert_between(first_spr(box, "lime"), 0.25, 0.45);
    const char *const notes = sandbox_read(box, "results/lime/notes.csv");
    assert_contains(notes, "goes without the catch");
    assert_contains(notes, "2020 undetermined");
    sandbox_append(box, "lengths.csv", "2020,,61,-4\n");
    const Outcome outcome = ESOX(box, "run", "study.ini", "lime", "--no-figures");
    assert_contains(text_format(&box->arena, "%s%s", outcome.out, outcome.err), "lengths.csv");
    sandbox_close(box);
}

/* LIME issue 8, and LBSPR's abort on a year without fish */
TEST(a_giant_fish_and_an_empty_year_stop_nothing)
{
    Sandbox *const box = open_pike();
    sandbox_append(box, "lengths.csv", "2018,,171,1\n2021,,61,0\n2022,,61,40\n2023,,61,0\n");
    ASSESS(box, "lbspr", "lime");
    assert_between(first_spr(box, "lbspr"), 0.3, 0.42);
    assert_between(first_spr(box, "lime"), 0.2, 0.6);
    const char *const notes = sandbox_read(box, "results/lbspr/notes.csv");
    assert_contains(notes, "far above linf");
    assert_contains(notes, "2021-2023: skipped");
    assert_true(isnan(pike_study_yearly(box, "lbspr", "all", "2022", "spr").value));
    sandbox_close(box);
}

/* LIME issue 12 */
TEST(the_examples_in_the_manual_run)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "docs");
    sandbox_copy(box, "data");
    size_t examples = 0;
    for (const char *at = sandbox_read(box, "docs/spawning-potential.md"); (at = strstr(at, "```ini\n"));
         examples++) {
        at += strlen("```ini\n");
        sandbox_write(box, "study.ini", text_copy_bytes(&box->arena, at, (size_t)(strstr(at, "```") - at)));
        ASSESS(box, "harvest");
        assert_true(table_rows(sandbox_table(box, "results/harvest/rules.csv")) > 0);
    }
    assert_int_equal(examples, 2);
    sandbox_close(box);
}

/* LIME issue 11 */
TEST(a_wrong_choice_is_refused_with_the_right_ones)
{
    static const char *const mistakes[][2] = {
        {"[lime]\nlikelihood = normal\n", "multinomial"},
        {"[lime]\nuse = lengths, effort\n", "lengths, index and catch"},
        {"[selectivity]\nshape = dome\n", "exponential_logistic"},
        {"[selectivity]\nmode = 60\n", "study.ini:2: [selectivity] mode is no part of the shape logistic"},
        {"[selectivity]\nshape = normal\nmode = 60\n", "lacks sd"},
        {"[selectivity]\nsl50 = 60\nsl95 = 50\n", "sl95 must be above sl50"},
        {"[harvest]\nmaximum = 80, any\n", "none for no limit"},
    };
    Sandbox *const box = sandbox_open();
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        sandbox_write(box, "study.ini", mistakes[i][0]);
        const Outcome outcome = ESOX(box, "run", "study.ini", "--no-figures");
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, mistakes[i][1]);
    }
    sandbox_close(box);
}

/* LIME issue 14 */
TEST(each_species_is_assessed_on_its_own)
{
    Sandbox *const box = sandbox_open();
    AgedStock stocks[] = {aged_pike(0.5), aged_pike(2)};
    stocks[1].linf = 90;
    const AgedOutcome truths[] = {aged_outcome(&stocks[0]), aged_outcome(&stocks[1])};
    Random random = RANDOM_STREAM(1, "species");
    Text lengths = {.arena = &box->arena};
    text_add(&lengths, LENGTHS_HEADER);
    aged_write_lengths(&lengths, 2020, "pike", truths[0].caught, 3000, &random);
    aged_write_lengths(&lengths, 2020, "ruffe", truths[0].caught, 100, &random);
    aged_write_lengths(&lengths, 2020, "zander", truths[1].caught, 3000, &random);
    sandbox_write_text(box, "lengths.csv", &lengths);
    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = lengths.csv\n[life_history ruffe]\nlinf = 120\n"
                  "[life_history pike]\nlinf = 118.33\nk = 0.166\nm = 0.25\nl50 = 37.56\nl95 = 38.82\n"
                  "[life_history zander]\nlinf = 90\nk = 0.166\nm = 0.25\nl50 = 37.56\nl95 = 38.82\n");
    ASSESS(box, "harvest");
    assert_near(pike_study_yearly(box, "lbspr", "pike", "2020", "spr").value, truths[0].spr, 0.05);
    assert_near(pike_study_yearly(box, "lime", "zander", "2020", "spr").value, truths[1].spr, 0.07);
    assert_int_equal(table_distinct(sandbox_table(box, "results/harvest/rules.csv"), "group")->count, 2);
    assert_contains(sandbox_read(box, "results/lbspr/notes.csv"), "under [life_history ruffe]");
    sandbox_close(box);
}

/* LIME issue 4 */
TEST(the_ridge_is_flagged_and_a_fixed_curve_leaves_it)
{
    AgedStock stock = aged_pike(3);
    stock.size = 108;
    stock.breadth = 20;
    Sandbox *const box = pike_study_open(&stock);
    ASSESS(box, "report");
    const Table *const ridge = table_where(sandbox_table(box, "results/lbspr/fits.csv"), "ridge", "1");
    assert_true(table_rows(ridge) > 0 && table_number(ridge, 0, "correlation") > 0.8);
    assert_contains(sandbox_read(box, "results/report.html"),
                    "hardly tell late selection from heavy fishing");
    assert_contains(sandbox_read(box, "results/lime/notes.csv"), "On that ridge");
    ASSESS(box, "lbspr", "--set", "selectivity.sl50=108", "--set", "selectivity.sl95=128");
    assert_int_equal(table_rows(table_where(sandbox_table(box, "results/lbspr/fits.csv"), "ridge", "1")), 0);
    sandbox_close(box);
}

/* LBSPR pull request 4, issue 17, and LIME pull request 1 */
TEST(one_model_serves_the_fit_the_rules_and_the_stock)
{
    AgedStock stock = aged_pike(1);
    stock.m_power = 0.5;
    Sandbox *const box = pike_study_open(&stock);
    ASSESS(box, "lbspr");
    const double constant = first_spr(box, "lbspr");
    ASSESS(box, "harvest", "--set", "lbspr.m_power=0.5", "--set", "harvest.minimum=0, 60");
    assert_true(first_spr(box, "lbspr") > constant + 0.04);
    const double today =
        estimate_find(sandbox_table(box, "results/spr/estimates.csv"), (FitName){"all", "lbspr"}, "spr")
            .value;
    assert_near(table_number(sandbox_table(box, "results/harvest/rules.csv"), 0, "spr"), today, 1e-9);
    assert_contains(sandbox_read(box, "results/harvest/notes.csv"),
                    "10% of released fish die. `release_mortality`");
    /* The stock by age under the fitted values. The model reads its curve one class lower. */
    const Table *const fit = sandbox_table(box, "results/spr/estimates.csv");
    const double half = estimate_find(fit, (FitName){"all", "lbspr"}, "sl50").value;
    stock.size = half + AGED_WIDTH;
    stock.breadth = estimate_find(fit, (FitName){"all", "lbspr"}, "sl95").value - half;
    stock.f_over_m = estimate_find(fit, (FitName){"all", "lbspr"}, "f_over_m").value;
    const AgedOutcome aged = aged_outcome(&stock);
    const double *const alive = table_numbers(sandbox_table(box, "results/spr/stock.csv"), "fished");
    assert_near(alive[35] / alive[15] / (aged.alive[35] / aged.alive[15]), 1, 0.05);
    sandbox_close(box);
}

/* LBSPR issue 8 */
TEST(figures_are_drawn_and_their_numbers_written)
{
    Sandbox *const box = open_pike();
    ESOX_OK(box, "run", "study.ini", "lbspr", "lime", "spr", "harvest");
    static const char *const figures[] = {"lbspr/lbspr_years", "lbspr/lbspr_fits", "lime/lime_years",
                                          "lime/lime_stock",   "lime/lime_fits",   "spr/spr_mortality",
                                          "harvest/trade_off"};
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        assert_contains(sandbox_read(box, text_format(&box->arena, "results/%s.svg", figures[i])), "</svg>");
    const Table *const fitted = table_where(sandbox_table(box, "results/lbspr/fitted.csv"), "year", "2019");
    double observed = 0, expected = 0;
    for (size_t row = 0; row < table_rows(fitted); row++) {
        observed += table_number(fitted, row, "observed");
        expected += table_number(fitted, row, "fitted");
    }
    assert_near(observed, 1000, 0);
    assert_near(expected, 1000, 0.1);
    sandbox_close(box);
}

TEST(classes_of_a_millimetre_and_a_table_that_ends_early_change_nothing)
{
    const AgedStock stock = aged_pike(0.5);
    const AgedOutcome truth = aged_outcome(&stock);
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = lengths.csv\n[life_history]\nlinf = 5.9165\nk = 0.166\nm = 0.25\nl50 = "
                  "1.878\nl95 = 1.941\n");
    double results[2];
    for (size_t padded = 0; padded < 2; padded++) {
        Text lengths = {.arena = &box->arena};
        text_add(&lengths, "year,length,count\n");
        for (size_t i = 10; i < (padded ? 80 : 60); i++)
            text_add_format(&lengths, "2018,%.2f,%.0f\n", 0.1 * (double)i + 0.05,
                            i < 60 ? 1e4 * truth.caught[i] : 0);
        sandbox_write_text(box, "lengths.csv", &lengths);
        ASSESS(box, "lbspr");
        results[padded] = first_spr(box, "lbspr");
    }
    assert_near(results[0], results[1], 1e-5);
    assert_near(results[0], truth.spr, 0.03);
    sandbox_close(box);
}

TEST(lime_takes_a_t0_of_zero_and_above)
{
    Sandbox *const box = open_pike();
    ASSESS(box, "lime");
    const double usual = first_spr(box, "lime");
    for (const char *const *t0 = (const char *const[]){"life_history.t0=0", "life_history.t0=0.2", NULL}; *t0;
         t0++) {
        ASSESS(box, "lime", "--set", *t0);
        assert_near(first_spr(box, "lime"), usual, 0.05);
    }
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sample_sizes_come_from_the_counts),
        cmocka_unit_test(a_giant_fish_and_an_empty_year_stop_nothing),
        cmocka_unit_test(the_examples_in_the_manual_run),
        cmocka_unit_test(a_wrong_choice_is_refused_with_the_right_ones),
        cmocka_unit_test(each_species_is_assessed_on_its_own),
        cmocka_unit_test(the_ridge_is_flagged_and_a_fixed_curve_leaves_it),
        cmocka_unit_test(one_model_serves_the_fit_the_rules_and_the_stock),
        cmocka_unit_test(figures_are_drawn_and_their_numbers_written),
        cmocka_unit_test(classes_of_a_millimetre_and_a_table_that_ends_early_change_nothing),
        cmocka_unit_test(lime_takes_a_t0_of_zero_and_above),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
