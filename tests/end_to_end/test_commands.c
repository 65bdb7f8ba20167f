#include "pipeline/base/file.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

TEST(bad_usage_is_status_two)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    assert_int_equal(ESOX(box, "run").status, 2);
    assert_int_equal(ESOX(box, "run", "study.ini", "--fast").status, 2);
    assert_int_equal(ESOX(box, "run", "study.ini", "-j", "many").status, 2);
    const Outcome outcome = ESOX(box, "run", "study.ini", "simplx");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "simplex");
    assert_false(sandbox_has(box, "results"));
    sandbox_close(box);
}

TEST(a_mistake_in_the_study_is_named_with_its_line_and_cure)
{
    static const char *const mistakes[][2] = {
        {"[cmm]\n", "study.ini:3: there is no section [cmm]. Did you mean [ccm]?"},
        {"[ccm]\nsample = 5\n", "study.ini:4: [ccm] has no key \"sample\". Did you mean \"samples\"?"},
        {"[ccm]\nsamples = few\n", "study.ini:4: [ccm] samples"},
        {"[ccm]\nlags = 5..2\n", "study.ini:4: [ccm] lags"},
        {"file = boats.csv\n", "study.ini:3: [landings] file is already set at study.ini:2"},
        {"[effort]\n", "study.ini:3: [effort] needs a line \"file = ...\""},
        {"[effort]\nfile = ships.csv\n", "study.ini:4: [effort] file"},
        {"no sign\n", "study.ini:3"},
    };
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n");
        sandbox_append(box, "study.ini", mistakes[i][0]);
        const Outcome outcome = ESOX(box, "run", "study.ini");
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, mistakes[i][1]);
    }
    sandbox_close(box);
}

TEST(check_finds_every_bad_file_and_writes_nothing)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    assert_contains(ESOX_OK(box, "check", "study.ini"), "0 errors");
    sandbox_append(box, "boats.csv", "20016,north,4\n");
    sandbox_append(box, "water.csv", "20016,north,4,5\n");
    const Outcome outcome = ESOX(box, "check", "study.ini");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "boats.csv:54");
    assert_contains(outcome.err, "water.csv:54");
    assert_false(sandbox_has(box, "results"));
    sandbox_close(box);
}

TEST(a_named_stage_runs_with_what_it_needs_and_no_more)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    assert_string_equal(steps_run(box, ESOX_OK(box, "run", "study.ini", "cpue", "--no-figures")),
                        " landings effort cpue ");
    assert_string_equal(steps_run(box, ESOX_OK(box, "stage", "cpue", "study.ini", "-o", "results")),
                        " cpue ");
    const Outcome early = ESOX(box, "stage", "ccm", "study.ini", "-o", "results");
    assert_int_equal(early.status, 1);
    assert_contains(early.err, "is not there yet");
    sandbox_close(box);
}

TEST(a_folder_of_other_files_is_not_taken_over)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    sandbox_write(box, "mine/Makefile", "mine");
    assert_int_equal(ESOX(box, "run", "study.ini", "-o", "mine").status, 1);
    assert_string_equal(sandbox_read(box, "mine/Makefile"), "mine");
    sandbox_close(box);
}

TEST(the_example_comes_whole_and_replaces_nothing)
{
    Sandbox *const box = sandbox_open();
    ESOX_OK(box, "init", "--example", "new");
    assert_contains(ESOX_OK(box, "check", "new/study.ini"), "0 errors");
    assert_contains(ESOX(box, "init", "--example", "new").err, "is there already");
    sandbox_close(box);
}

TEST(each_example_that_the_help_names_comes_alone)
{
    static const char *const examples[][2] = {
        {"coast", "stocks = *"}, {"kilka", "Caspian"}, {"anzali", "Anzali"}};
    Sandbox *const box = sandbox_open();
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *const name = examples[i][0], *const study = path_join(&box->arena, name, "study.ini");
        assert_contains(ESOX_OK(box, "init", "--help"), name);
        ESOX_OK(box, "init", name, text_format(&box->arena, "--example=%s", name));
        assert_contains(sandbox_read(box, study), examples[i][1]);
        assert_contains(ESOX_OK(box, "check", study), "0 errors");
        assert_string_equal(RUN(box, "ls", name).out, "data\nstudy.ini\n");
    }
    assert_true(sandbox_has(box, "kilka/data/SOURCE.txt"));
    assert_false(sandbox_has(box, "kilka/data/coast"));
    ESOX_OK(box, "init", "--example", "bare");
    ESOX_OK(box, "init", "--example=lagoons", "named");
    assert_int_equal(RUN(box, "diff", "-r", "bare", "named").status, 0);

    const Outcome misspelt = ESOX(box, "init", "new", "--example=kilca");
    assert_int_equal(misspelt.status, 2);
    assert_contains(misspelt.err, "Did you mean \"kilka\"?");
    assert_contains(ESOX(box, "init", "new", "--example=").err, "needs a value");
    assert_contains(ESOX(box, "init", "new", "--example", "kilka").err, "--example=kilka");
    assert_false(sandbox_has(box, "new"));
    sandbox_close(box);
}

TEST(the_reference_in_the_manual_is_current)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "docs");
    if (!text_equal(ESOX_OK(box, "help", "reference"), sandbox_read(box, "docs/reference.md")))
        fail_msg("docs/reference.md is out of date: run `make docs`.");
    assert_contains(ESOX_OK(box, "help", "ccm"), "convergence.csv");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_usage_is_status_two),
        cmocka_unit_test(a_mistake_in_the_study_is_named_with_its_line_and_cure),
        cmocka_unit_test(check_finds_every_bad_file_and_writes_nothing),
        cmocka_unit_test(a_named_stage_runs_with_what_it_needs_and_no_more),
        cmocka_unit_test(a_folder_of_other_files_is_not_taken_over),
        cmocka_unit_test(the_example_comes_whole_and_replaces_nothing),
        cmocka_unit_test(each_example_that_the_help_names_comes_alone),
        cmocka_unit_test(the_reference_in_the_manual_is_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
