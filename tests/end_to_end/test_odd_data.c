/* Thin data, odd names and edited tables end in a report or a clear message. */
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

TEST(a_percent_sign_in_a_name_labels_an_axis)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "landings.csv", "year,area,landings\n2000,5%n %s,1\n2001,5%n %s,2\n");
    sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n");
    ESOX_OK(box, "run", "study.ini", "coverage");
    assert_contains(sandbox_read(box, "results/coverage/coverage.svg"), "5%n %s");
    sandbox_close(box);
}

TEST(a_missing_estimate_leaves_no_dash_in_a_sentence)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "fish.csv", "length,weight,age,eggs\n30,150,2,3000\n40,350,2,8000\n");
    sandbox_write(box, "study.ini", "[fish]\nfile = fish.csv\n");
    ESOX_OK(box, "run", "study.ini");
    const char *const report = sandbox_read(box, "results/report.html");
    assert_contains(report, "too few, or too alike, for a line");
    assert_lacks(report, " \u2013.");
    sandbox_close(box);
}

TEST(lengths_far_above_linf_are_drawn_and_doubted)
{
    Sandbox *const box = sandbox_open();
    Text rows = {.arena = &box->arena};
    text_add(&rows, "year,length,count\n");
    for (int year = 2015; year <= 2017; year++)
        for (int step = -9; step <= 9; step++)
            text_add_format(&rows, "%d,%d,%d\n", year, 171 + 4 * step, 90 - step * step);
    sandbox_write_text(box, "lengths.csv", &rows);
    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = lengths.csv\n[elefan]\nevaluations = 1000\n"
                  "[life_history]\nlinf = 100\nk = 0.2\nl50 = 45\nl95 = 55\nm = 0.25\n");
    ESOX_OK(box, "run", "study.ini");
    const char *const report = sandbox_read(box, "results/report.html");
    assert_contains(report, "far above linf");
    assert_lacks(report, "is \u2013");
    assert_lacks(report, " \u2013 ");
    sandbox_close(box);
}

TEST(lengths_that_show_no_fishing_at_all_give_no_firm_verdict)
{
    Sandbox *const box = sandbox_open();
    Text rows = {.arena = &box->arena};
    text_add(&rows, "length,count\n");
    for (int length = 11; length < 111; length += 4)
        text_add_format(&rows, "%d,30\n", length);
    sandbox_write_text(box, "lengths.csv", &rows);
    sandbox_write(box, "study.ini",
                  "[lengths]\nfile = lengths.csv\n[elefan]\nevaluations = 1000\n"
                  "[life_history]\nlinf = 100\nk = 0.2\nl50 = 45\nl95 = 55\nm = 0.25\n");
    ESOX_OK(box, "run", "study.ini", "--no-figures");
    const char *const findings = sandbox_read(box, "results/report/findings.csv");
    assert_contains(sandbox_read(box, "results/status/evidence.csv"), "no fishing at all");
    assert_lacks(findings, ",firm,");
    sandbox_close(box);
}

TEST(catches_that_stop_may_be_a_closure)
{
    Sandbox *const box = sandbox_open();
    Text rows = {.arena = &box->arena};
    text_add(&rows, "year,landings\n");
    for (int year = 2000; year < 2016; year++)
        text_add_format(&rows, "%d,%d\n", year, year < 2013 ? 100 + year % 7 : 0);
    sandbox_write_text(box, "landings.csv", &rows);
    sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n[cmsy]\neffective_draws = 100\n");
    ESOX_OK(box, "run", "study.ini", "cmsy", "--no-figures");
    assert_contains(sandbox_read(box, "results/cmsy/notes.csv"), "Nothing was caught in 2015");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_percent_sign_in_a_name_labels_an_axis),
        cmocka_unit_test(a_missing_estimate_leaves_no_dash_in_a_sentence),
        cmocka_unit_test(lengths_far_above_linf_are_drawn_and_doubted),
        cmocka_unit_test(catches_that_stop_may_be_a_closure),
        cmocka_unit_test(lengths_that_show_no_fishing_at_all_give_no_firm_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
