/* Only what a change touches runs again. */
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

static const char *run(Sandbox *box)
{
    return steps_run(box, ESOX_OK(box, "run", "study.ini", "--no-figures"));
}

static Sandbox *finished_study(void)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    assert_contains(run(box), " environment ");
    return box;
}

static const char *dates(Sandbox *box)
{
    return RUN(box, "find", "results", "-type", "f", "-printf", "%p %T@\n").out;
}

TEST(a_second_run_does_nothing)
{
    Sandbox *const box = finished_study();
    const char *const before = dates(box);
    assert_string_equal(run(box), " ");
    assert_int_equal(RUN(box, "make", "-C", "results").status, 0);
    assert_string_equal(dates(box), before);

    sandbox_append(box, "study.ini", "\n# Only a comment.\n");
    assert_int_equal(RUN(box, "touch", "water.csv").status, 0);
    assert_string_equal(run(box), " ");
    sandbox_close(box);
}

TEST(a_new_year_of_landings_leaves_the_environment_alone)
{
    Sandbox *const box = finished_study();
    sandbox_write(box, "landings-2016.csv", "year,area,landings\n2016,north,200\n2016,south,180\n");
    assert_contains(ESOX_OK(box, "run", "study.ini", "--no-figures", "-n"), "landings-2016.csv is new");
    const char *const steps = run(box);
    assert_contains(steps, " landings ");
    assert_contains(steps, " drivers ");
    assert_lacks(steps, " environment ");
    assert_contains(sandbox_read(box, "results/landings/landings.csv"), "all,2016,380");
    sandbox_close(box);
}

TEST(a_changed_key_reruns_nothing_upstream)
{
    Sandbox *const box = finished_study();
    sandbox_append(box, "study.ini", "[ccm]\nsamples = 20\n");
    assert_contains(ESOX_OK(box, "run", "study.ini", "--no-figures", "-n"),
                    "[ccm] samples changed from the default to 20");
    assert_string_equal(run(box), " ccm drivers regression forecast production status advice report ");
    sandbox_close(box);
}

TEST(make_alone_picks_up_new_data_even_with_an_old_date)
{
    Sandbox *const box = finished_study();
    sandbox_append(box, "landings.csv", "2016,north,123.5\n");
    assert_int_equal(RUN(box, "touch", "-d", "2001-01-01", "landings.csv").status, 0);
    const char *const steps = steps_run(box, sandbox_expect_success(RUN(box, "make", "-s", "-C", "results")));
    assert_lacks(steps, " environment ");
    assert_lacks(steps, "-figures");
    assert_contains(sandbox_read(box, "results/landings/landings.csv"), "north,2016,123.5");
    assert_string_equal(run(box), " ");
    sandbox_close(box);
}

TEST(another_build_reruns_everything)
{
    Sandbox *const box = finished_study();
    sandbox_write(box, "note", "");
    sandbox_expect_success(
        RUN(box, "objcopy", "--dump-section", ".note.gnu.build-id=note", sandbox_esox(box), "same"));
    assert_contains(RUN(box, "./same", "run", "study.ini", "--no-figures", "-n").out,
                    "Everything is up to date.");
    sandbox_expect_success(RUN(box, "sh", "-c", "printf other | dd of=note bs=1 seek=20 conv=notrunc"));
    sandbox_expect_success(
        RUN(box, "objcopy", "--update-section", ".note.gnu.build-id=note", "same", "other"));
    assert_contains(RUN(box, "./other", "run", "study.ini", "--no-figures", "-n").out,
                    "landings             the program changed");
    sandbox_close(box);
}

TEST(a_deleted_table_comes_back)
{
    Sandbox *const box = finished_study();
    const char *const table = sandbox_read(box, "results/smap/skill.csv");
    assert_int_equal(RUN(box, "rm", "results/smap/skill.csv").status, 0);
    assert_string_equal(run(box), " smap report ");
    assert_string_equal(sandbox_read(box, "results/smap/skill.csv"), table);
    sandbox_close(box);
}

TEST(an_edited_table_feeds_later_stages_and_is_never_lost)
{
    Sandbox *const box = finished_study();
    assert_int_equal(
        RUN(box, "sed", "-i", "s/^north,2000,[^,]*/north,2000,7777/", "results/landings/landings.csv").status,
        0);
    assert_lacks(run(box), " landings ");
    assert_contains(sandbox_read(box, "results/cpue/cpue.csv"), "north,2000,7777");
    assert_contains(sandbox_read(box, "results/report.html"), "landings/landings.csv was edited by hand");

    sandbox_append(box, "landings.csv", "2016,north,100\n");
    assert_contains(run(box), " landings ");
    assert_contains(sandbox_read(box, "results/landings/landings.edited.csv"), "north,2000,7777");
    assert_lacks(sandbox_read(box, "results/report.html"), "edited by hand");
    sandbox_close(box);
}

TEST(a_failed_stage_names_the_line_and_leaves_the_results_whole)
{
    Sandbox *const box = finished_study();
    const char *const table = sandbox_read(box, "results/landings/landings.csv");
    const char *const report = sandbox_read(box, "results/report.html");
    sandbox_append(box, "landings.csv", "20016,north,100\n");
    const Outcome outcome = ESOX(box, "run", "study.ini", "--no-figures");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "landings.csv:54");
    assert_string_equal(sandbox_read(box, "results/landings/landings.csv"), table);
    assert_string_equal(sandbox_read(box, "results/report.html"), report);
    sandbox_close(box);
}

TEST(the_results_of_data_that_were_taken_out_go_too)
{
    Sandbox *const box = finished_study();
    sandbox_write(box, "results/environment/mine.txt", "a user's own file");
    sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n");
    run(box);
    assert_false(sandbox_has(box, "results/environment/annual.csv"));
    assert_true(sandbox_has(box, "results/environment/mine.txt"));
    assert_lacks(sandbox_read(box, "results/report.html"), "oxygen");
    sandbox_close(box);
}

TEST(a_study_can_move_with_its_results)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){.folder = "here"});
    ESOX_OK(box, "run", "here/study.ini", "--no-figures");
    assert_int_equal(RUN(box, "mv", "here", "there").status, 0);
    assert_string_equal(steps_run(box, sandbox_expect_success(RUN(box, "make", "-s", "-C", "there/results"))),
                        " ");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_run_does_nothing),
        cmocka_unit_test(a_new_year_of_landings_leaves_the_environment_alone),
        cmocka_unit_test(a_changed_key_reruns_nothing_upstream),
        cmocka_unit_test(make_alone_picks_up_new_data_even_with_an_old_date),
        cmocka_unit_test(another_build_reruns_everything),
        cmocka_unit_test(a_deleted_table_comes_back),
        cmocka_unit_test(an_edited_table_feeds_later_stages_and_is_never_lost),
        cmocka_unit_test(a_failed_stage_names_the_line_and_leaves_the_results_whole),
        cmocka_unit_test(the_results_of_data_that_were_taken_out_go_too),
        cmocka_unit_test(a_study_can_move_with_its_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
