#include "pipeline/stage/stage.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <string.h>

static void assert_in_order(const char *text, const char *const *parts)
{
    for (; *parts; parts++) {
        assert_contains(text, *parts);
        text = strstr(text, *parts);
    }
}

TEST(verdicts_come_first_and_what_is_missing_last)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    sandbox_append(box, "landings.csv", "2014,pond,3\n2015,pond,4\n");
    sandbox_append(box, "boats.csv", "2014,pond,1\n2015,pond,1\n");
    const char *const printed = ESOX_OK(box, "run", "study.ini", "--no-figures");
    assert_in_order(printed, WORDS("How is the stock doing?", "What drives it? (confidence: medium)", "level",
                                   "How hard may it be fished?", "results/report.html"));
    const char *const report = sandbox_read(box, "results/report.html");
    assert_in_order(report, WORDS("How is the stock doing?", "What drives it?", "How hard may it be fished?",
                                  "<h2>Catch options", "<h2>Which data", "Lengths from the catch",
                                  "<h2>The state of the stock", "<h2>The drivers", "<h2>How hard to fish",
                                  "<h2>The areas", "<h2>north", "<h2>What was not assessed", "pond",
                                  "<h2>Glossary", "<h2>Methods"));
    const Table *const leading = table_where(sandbox_table(box, "results/report/findings.csv"), "leads", "1");
    assert_int_equal(table_rows(leading), 3);
    assert_int_equal(table_distinct(leading, "question")->count, 3);
    assert_string_equal(table_text(leading, 1, "confidence"), "good");
    sandbox_close(box);
}

TEST(landings_alone_give_a_report_that_says_what_it_lacks)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "catch.csv", "year,landings\n2020,5\n");
    sandbox_write(box, "study.ini", "[landings]\nfile = catch.csv\n");
    const char *const printed = strstr(ESOX_OK(box, "run", "study.ini"), "How is the stock doing?");
    assert_in_order(printed,
                    WORDS("Not assessed: That needs landings with", "What drives it?\n",
                          "No driver was tested", "How hard may it be fished?\n", "five years of landings"));
    assert_lacks(printed, "[");
    assert_in_order(sandbox_read(box, "results/report.html"),
                    WORDS("data:image/svg+xml", "More years of landings", "A yearly survey"));
    const char *const panels = sandbox_read(box, "results/report/summary.svg");
    assert_contains(panels, "No survey or catch rate");
    assert_lacks(panels, "Stock size");
    sandbox_close(box);
}

TEST(figures_are_copied_in_the_formats_asked_for)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "catch.csv", "year,landings\n2019,4\n2020,5\n");
    sandbox_write(box, "study.ini", "[landings]\nfile = catch.csv\n");
    ESOX_OK(box, "run", "study.ini", "--set", "report.figures=png, pdf");
    assert_true(text_starts_with(sandbox_read(box, "results/report/summary.png"), "\x89PNG"));
    assert_true(text_starts_with(sandbox_read(box, "results/report/landings-landings-all.pdf"), "%PDF"));
    ESOX_OK(box, "run", "study.ini", "--set", "report.figures=pdf");
    assert_true(sandbox_has(box, "results/report/summary.pdf") &&
                !sandbox_has(box, "results/report/summary.png"));
    assert_contains(ESOX(box, "run", "study.ini", "--set", "report.figures=gif").err, "svg, png and pdf");
    sandbox_close(box);
}

TEST(the_kilka_example_runs)
{
    Sandbox *const box = sandbox_with_examples();
    ESOX_OK(box, "run", "configs/kilka.ini", "-o", "out", "--no-figures");
    const Table *const cpue = sandbox_table(box, "out/cpue/cpue.csv");
    assert_near(table_number(table_where(cpue, "year", "1995"), 0, "cpue"), 41000.0 / 9314, 1e-12);
    sandbox_close(box);
}

TEST(named_terms_are_fitted_at_their_lags)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    ESOX_OK(box, "run", "study.ini", "regression", "--no-figures", "--set",
            "regression.terms=level@1, oxygen@0");
    const Table *const north =
        table_where(sandbox_table(box, "results/regression/coefficients.csv"), "area", "north");
    assert_near(table_number(table_where(north, "term", "level"), 0, "estimate"), 1, 0.15);
    assert_near(table_number(table_where(north, "term", "oxygen"), 0, "estimate"), 0, 0.15);
    assert_true(
        table_rows(table_where(sandbox_table(box, "results/regression/loess.csv"), "area", "combined")));

    const Outcome outcome =
        ESOX(box, "run", "study.ini", "--no-figures", "--set", "regression.terms=levle@1");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "Did you mean \"level\"?");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_come_first_and_what_is_missing_last),
        cmocka_unit_test(landings_alone_give_a_report_that_says_what_it_lacks),
        cmocka_unit_test(figures_are_copied_in_the_formats_asked_for),
        cmocka_unit_test(the_kilka_example_runs),
        cmocka_unit_test(named_terms_are_fitted_at_their_lags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
