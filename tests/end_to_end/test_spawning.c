#include "tests/measure/simulators/pike_study.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <math.h>

#define PEERS "tests/end_to_end/pike/"

TEST(the_estimates_are_those_of_the_packages)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "tests/end_to_end/pike");
    ESOX_OK(box, "run", "tests/end_to_end/pike/study.ini", "lime", "-o", "results", "--no-figures");
    assert_near(pike_study_yearly(box, "lime", "all", "2007", "f").value, 0.44097, 1e-3);
    assert_near(pike_study_yearly(box, "lime", "all", "2010", "spr").value, 0.34357, 1e-3);
    assert_near(pike_study_yearly(box, "lime", "all", "2010", "spr").se, 0.04116, 1e-3);
    assert_lacks(sandbox_read(box, "results/lime/notes.csv"), "undetermined");

    sandbox_write(box, "study.ini", "[lengths]\nfile = " PEERS "three_years.csv\n" AGED_LIFE);
    ASSESS(box, "lbspr");
    assert_near(pike_study_yearly(box, "lbspr", "all", "2003", "spr").value, 0.25433, 1e-4);
    assert_near(pike_study_yearly(box, "lbspr", "all", "2003", "spr").se, 0.01782, 1e-4);
    assert_near(pike_study_yearly(box, "lbspr", "all", "2003", "sl50").value, 49.610, 0.01);

    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = " PEERS
                  "dome.csv\n[selectivity]\nshape = normal\nmode = 65\nsd = 15\n" AGED_LIFE);
    ASSESS(box, "lbspr");
    assert_near(pike_study_yearly(box, "lbspr", "all", "2001", "spr").value, 0.80295, 1e-4);
    sandbox_close(box);
}

TEST(a_dome_in_the_tags_is_used_for_that_gear_and_kept_out_of_the_pool)
{
    Sandbox *const box = sandbox_open();
    AgedStock gears[] = {aged_pike(1), aged_pike(0.5)};
    gears[1].gear = AGED_BELL;
    gears[1].size = 65;
    Random random = RANDOM_STREAM(1, "gears");
    Text lengths = {.arena = &box->arena}, tags = {.arena = &box->arena};
    text_add(&lengths, LENGTHS_HEADER);
    text_add(&tags, "gear,length,tagged,recaptured\n");
    const AgedOutcome truths[] = {aged_outcome(&gears[0]), aged_outcome(&gears[1])};
    for (size_t i = 0; i < 2; i++) {
        aged_write_lengths(&lengths, 2020, i ? "gillnet" : "fyke", truths[i].caught, 1000, &random);
        aged_write_tags(&tags, i ? "Gillnet" : "Fyke", &gears[i], &truths[i], &random);
    }
    sandbox_write_text(box, "lengths.csv", &lengths);
    sandbox_write_text(box, "tags.csv", &tags);
    sandbox_write(box, "study.ini", PIKE_STUDY "[tags]\nfile = tags.csv\n");
    ASSESS(box, "spr");
    const Estimate netted =
        estimate_find(sandbox_table(box, "results/spr/estimates.csv"), (FitName){"gillnet", "lbspr"}, "spr");
    assert_near(netted.value, truths[1].spr, 0.15);
    assert_between(truths[1].spr, netted.low, netted.high);
    assert_near(pike_study_yearly(box, "lbspr", "all", "2020", "spr").value,
                pike_study_yearly(box, "lbspr", "fyke", "2020", "spr").value, 1e-9);
    assert_true(isnan(pike_study_yearly(box, "lbspr", "gillnet", "2020", "sl50").value));
    assert_true(isnan(
        estimate_find(sandbox_table(box, "results/lime/estimates.csv"), (FitName){"gillnet", "fit"}, "sl50")
            .value));

    ASSESS(box, "lbspr", "--set", "selectivity.shape=logistic");
    assert_true(pike_study_yearly(box, "lbspr", "gillnet", "2020", "spr").value < truths[1].spr - 0.3);
    sandbox_close(box);
}

TEST(tags_are_counted_against_all_fish_or_each_gears_own)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "study.ini", "[tags]\nfile = tags.csv\n");
    sandbox_write(box, "tags.csv", "length (mm),gear,recaptured\n510,net,yes\n520,,no\n530,rod,yes\n540,,\n");
    ASSESS(box, "selectivity");
    assert_contains(sandbox_read(box, "results/tags/recaptures.csv"),
                    "all,52.5,4,2\nnet,52.5,4,1\nrod,52.5,4,1\n");
    assert_contains(sandbox_read(box, "results/selectivity/notes.csv"), "needs 20 recaptures");
    sandbox_write(box, "tags.csv", "length,gear,recaptured\n51,net,1\n52,net,0\n53,rod,1\n54,net,0\n");
    ASSESS(box, "tags");
    assert_contains(sandbox_read(box, "results/tags/recaptures.csv"), "net,52.5,3,1\nrod,52.5,1,1\n");
    sandbox_append(box, "tags.csv", "55,net,perhaps\n");
    assert_contains(ESOX(box, "check", "study.ini").err, "tags.csv:6: \"perhaps\" does not say");
    sandbox_close(box);
}

TEST(the_verdict_rests_on_all_the_uncertainty)
{
    const AgedStock stock = aged_pike(1.5);
    Sandbox *const box = pike_study_open(&stock);
    sandbox_append(box, "study.ini", "[selectivity]\nsl50 = 50\nsl95 = 62\n");
    ASSESS(box, "report");
    const Table *const estimates = sandbox_table(box, "results/spr/estimates.csv");
    const FitName fit = {"all", "lbspr"};
    assert_true(estimate_find(estimates, fit, "spr_known").high < 0.35 &&
                estimate_find(estimates, fit, "spr").high > 0.35);
    const Table *const status = table_where(sandbox_table(box, "results/spr/status.csv"), "method", "lbspr");
    const double *const chances = table_numbers(status, "probability");
    assert_near(chances[0] + chances[1] + chances[2] + chances[3], 1, 1e-12);
    assert_lacks(sandbox_read(box, "results/report/status.csv"), ",poor,poor\n");
    const Table *const by_m = sandbox_table(box, "results/spr/by_mortality.csv");
    assert_true(table_rows(by_m) >= 4);
    for (size_t row = 1; row < table_rows(by_m); row++)
        assert_true((table_number(by_m, row, "m") - table_number(by_m, 0, "m")) *
                        (table_number(by_m, row, "spr") - table_number(by_m, 0, "spr")) >
                    0);

    ASSESS(box, "report", "--set", "life_history.m_error=0", "--set", "life_history.growth_error=0");
    assert_contains(sandbox_read(box, "results/report/status.csv"), ",poor,poor\n");
    sandbox_close(box);
}

TEST(lengths_that_do_not_suit_the_model_give_no_firm_verdict)
{
    const AgedStock stock = aged_pike(0.2);
    Sandbox *const box = pike_study_open(&stock);
    ASSESS(box, "lbspr", "lime", "--set", "life_history.linf=50");
    assert_int_equal(table_rows(sandbox_table(box, "results/lbspr/yearly.csv")), 0);
    assert_contains(sandbox_read(box, "results/lime/notes.csv"), "needs lengths that suit the growth curve");
    sandbox_append(box, "lengths.csv", "2018,,101,700\n2019,,101,700\n2020,,101,700\n");
    ASSESS(box, "report");
    assert_contains(sandbox_read(box, "results/report.html"), "fits these lengths badly");
    sandbox_close(box);
}

TEST(the_report_names_the_rule_that_meets_the_target_with_the_most_yield)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "study.ini",
                  AGED_LIFE "[selectivity]\nsl50 = 50\nsl95 = 62\n[harvest]\nf_over_m = 1.5\nminimum = 0, "
                            "60, 75, 90\nmaximum = none, 200\nrelease_mortality = 0\n");
    AgedStock stock = aged_pike(1.5);
    stock.minimum = 60;
    assert_true(aged_outcome(&stock).spr < 0.39);
    stock.minimum = 75;
    assert_true(aged_outcome(&stock).spr > 0.41);
    ASSESS(box, "report");
    assert_contains(sandbox_read(box, "results/report.html"),
                    "with the most yield is a minimum size of 75 cm");
    assert_int_equal(table_rows(sandbox_table(box, "results/harvest/rules.csv")), 8);
    ASSESS(box, "report", "--set", "harvest.target=0.9");
    assert_contains(sandbox_read(box, "results/report.html"), "none of the rules compared");
    sandbox_write(box, "study.ini", AGED_LIFE "[harvest]\nf_over_m = 1\n");
    ASSESS(box, "harvest");
    assert_contains(sandbox_read(box, "results/harvest/notes.csv"), "need a selectivity curve");
    sandbox_close(box);
}

TEST(the_example_holds_its_true_spawning_potential)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "data");
    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = data/lagoons/lengths.csv\ngroup = gear\n[tags]\nfile = "
                  "data/lagoons/tags.csv\n[elefan]\nlinf = 118\nk = 0.166\n"
                  "[life_history]\nlinf = 118.33\nk = 0.166\nm = 0.28\nl50 = 37.56\nl95 = 38.82\nweight_b = "
                  "3.107\nfecundity_exponent = 1.12\n[lbspr]\nmales = 97.37, 0.15\n");
    ASSESS(box, "lbspr");
    const Table *const chosen = sandbox_table(box, "results/selectivity/chosen.csv");
    for (const char *const *gear = (const char *const[]){"gillnet", "fyke", "angling", NULL}; *gear; gear++)
        assert_int_equal(table_flag(table_where(chosen, "group", *gear), 0, "fixed"),
                         text_equal(*gear, "gillnet"));
    const double truth =
        table_number(table_where(sandbox_table(box, "data/lagoons/spr_truth.csv"), "year", "2017"), 0, "spr");
    assert_near(pike_study_yearly(box, "lbspr", "fyke", "2017", "spr").value, truth, 0.05);
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_estimates_are_those_of_the_packages),
        cmocka_unit_test(a_dome_in_the_tags_is_used_for_that_gear_and_kept_out_of_the_pool),
        cmocka_unit_test(tags_are_counted_against_all_fish_or_each_gears_own),
        cmocka_unit_test(the_verdict_rests_on_all_the_uncertainty),
        cmocka_unit_test(lengths_that_do_not_suit_the_model_give_no_firm_verdict),
        cmocka_unit_test(the_report_names_the_rule_that_meets_the_target_with_the_most_yield),
        cmocka_unit_test(the_example_holds_its_true_spawning_potential),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
