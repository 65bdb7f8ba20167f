#include "tests/support/small_study.h"
#include "tests/support/testing.h"

static Sandbox *with_last_year(void)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    sandbox_append(box, "study.ini", "[life_history]\nlinf = 100\nk = 0.2\n");
    ESOX_OK(box, "run", "study.ini", "--no-figures", "-o", "last");
    return box;
}

TEST(diff_names_data_verdicts_and_estimates)
{
    Sandbox *const box = with_last_year();
    assert_contains(ESOX_OK(box, "diff", "last", "last"), "No data, setting or verdict changed");
    sandbox_append(box, "landings.csv", "2016,north,200\n");
    sandbox_expect_success(
        RUN(box, "sed", "-i", "s/^2000,\"south\",.*/2000,south,55/; /^1990,\"north\"/d", "boats.csv"));
    ESOX_OK(box, "run", "study.ini", "--no-figures", "--set", "drivers.lags=2", "--set",
            "life_history.linf=130", "--set", "life_history.k=0.201", "--set", "advice.rule=same_catch");

    const char *const told = ESOX_OK(box, "diff", "last", "results");
    assert_contains(told, "New data\n  landings/landings.csv: north, 2016: 200\n");
    assert_contains(told, "report/findings.csv: How hard may it be fished?: At most ");
    assert_contains(told, "-> 55\n");
    assert_contains(told, "Data that are gone\n  effort/effort.csv: north, 1990: was ");
    assert_contains(told, "drivers/verdicts.csv: north, cpue, level: supported -> ");
    assert_contains(told, "life_history/estimates.csv: all, linf: 100 (");
    assert_lacks(told, "all, k:");
    assert_contains(told, "[drivers] lags: 0..2 -> 2\n");
    assert_contains(told, "boats.csv: changed\n");
    assert_lacks(told, "water.csv");

    const Outcome outcome = ESOX(box, "diff", "last", ".");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "is not a result folder");
    sandbox_close(box);
}

TEST(long_lists_are_cut_unless_all_are_asked_for)
{
    Sandbox *const box = with_last_year();
    ESOX_OK(box, "run", "study.ini", "landings", "--no-figures", "--set", "landings.unit=kg");
    assert_contains(ESOX_OK(box, "diff", "last", "results"), "landings/landings.csv: and 70 more");
    assert_contains(ESOX_OK(box, "diff", "last", "results", "--all"), "all, 2015: ");
    sandbox_close(box);
}

TEST(the_report_tells_what_changed_and_follows_the_earlier_folder)
{
    Sandbox *const box = with_last_year();
    sandbox_append(box, "landings.csv", "2016,north,200\n");
    const char *const previous = "report.previous=last";
    ESOX_OK(box, "run", "study.ini", "--no-figures", "--set", previous);
    assert_contains(sandbox_read(box, "results/report.html"), "<h2>What changed");
    assert_contains(sandbox_read(box, "results/report/changes.csv"),
                    "new_data,landings/landings.csv,\"north, 2016\",,200");
    assert_contains(sandbox_read(box, "results/report/changes.csv"), "Can the data be trusted?,,Left out");

    assert_contains(ESOX(box, "run", "study.ini", "--no-figures", "-o", "last", "--set", previous).err,
                    "names the folder that this run writes");
    ESOX_OK(box, "run", "study.ini", "--no-figures", "-o", "last");
    assert_string_equal(steps_run(box, ESOX_OK(box, "run", "study.ini", "--no-figures", "--set", previous)),
                        " report ");
    assert_int_equal(table_rows(sandbox_table(box, "results/report/changes.csv")), 0);
    assert_contains(ESOX(box, "run", "study.ini", "--set", "report.previous=lost").err,
                    "holds no finished run");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diff_names_data_verdicts_and_estimates),
        cmocka_unit_test(long_lists_are_cut_unless_all_are_asked_for),
        cmocka_unit_test(the_report_tells_what_changed_and_follows_the_earlier_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
