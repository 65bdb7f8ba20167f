/* The stages simplex, smap and ccm. */
#include "tests/measure/simulators/edm_series.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

static const char *const stages[] = {"simplex", "smap", "ccm"};
static const char *const tables[] = {"simplex/skill",     "simplex/predictions", "smap/skill",
                                     "smap/coefficients", "smap/nonlinearity",   "ccm/lags",
                                     "ccm/convergence",   "ccm/summary"};

static Sandbox *study_of(size_t areas, size_t length, const char *settings)
{
    Sandbox *box = sandbox_open();
    Arena *arena = &box->arena;
    Text csv = {.arena = arena};
    text_add(&csv, "area,time,stock,heat,prey\n");
    for (size_t a = areas; a-- > 0;)
        specimen_rows(&csv, text_format(arena, "bay %zu,", a), length,
                      (const double *const[]){specimen(arena, SPECIMEN_RICKER, length, a),
                                              specimen(arena, SPECIMEN_GAPS, length, a),
                                              specimen(arena, SPECIMEN_COUNTS, length, a), NULL});
    sandbox_write_text(box, "data.csv", &csv);
    sandbox_write(box, "study.ini", text_format(arena, "[series]\nfile = data.csv\n%s", settings));
    return box;
}

static const char *result(Sandbox *box, const char *folder, const char *table)
{
    return sandbox_read(box, text_format(&box->arena, "%s/%s.csv", folder, table));
}

/* Outside make, whose job slots would limit the threads. */
static void compute(Sandbox *box, const char *folder, const char *environment)
{
    ESOX_OK(box, "run", "study.ini", "series", "-o", folder, "--no-figures");
    for (size_t s = 0; s < COUNT_OF(stages); s++)
        sandbox_expect_success(RUN(box, "env", "OMP_WAIT_POLICY=passive", environment, sandbox_esox(box),
                                   "stage", stages[s], "-o", folder));
}

static void compare_thread_counts(Sandbox *box)
{
    compute(box, "one", "OMP_NUM_THREADS=1");
    compute(box, "three", "OMP_NUM_THREADS=3");
    for (size_t t = 0; t < COUNT_OF(tables); t++)
        assert_true(text_equal(result(box, "one", tables[t]), result(box, "three", tables[t])));
    assert_contains(result(box, "one", "ccm/convergence"), "bay 0,stock,heat");
    sandbox_close(box);
}

TEST(threads_that_share_areas_change_no_byte)
{
    compare_thread_counts(study_of(9, 30, "response = stock\n[smap]\nsurrogates = 19\n"));
}

TEST(threads_that_share_one_long_series_change_no_byte)
{
    compare_thread_counts(
        study_of(1, 2100,
                 "response = stock\ndrivers = heat\n[simplex]\nE = 7\n[smap]\ntheta = 2\nE = 2\n"
                 "[ccm]\nE = 2\nlags = 0, 1\nsizes = 20, 900\nsamples = 40\n"));
}

TEST(another_area_changes_no_draw)
{
    Sandbox *alone = study_of(1, 30, "response = prey\n"), *second = study_of(2, 30, "response = prey\n");
    ESOX_OK(alone, "run", "study.ini", "ccm", "--no-figures");
    ESOX_OK(second, "run", "study.ini", "ccm", "--no-figures");
    const Table *rows = sandbox_table(alone, "results/ccm/convergence.csv");
    const Table *same = table_where(sandbox_table(second, "results/ccm/convergence.csv"), "area", "bay 0");
    assert_true(table_rows(rows) > 20 && table_rows(rows) == table_rows(same));
    for (size_t row = 0; row < table_rows(rows); row++)
        assert_string_equal(table_text(rows, row, "rho"), table_text(same, row, "rho"));
    sandbox_close(second);
    sandbox_close(alone);
}

TEST(all_pairs_come_once_each_and_none_with_itself)
{
    Sandbox *box = study_of(1, 40, "response = *\ndrivers = *\n");
    ESOX_OK(box, "run", "study.ini", "ccm", "--no-figures");
    const Table *rows = sandbox_table(box, "results/ccm/summary.csv");
    const char *const names[] = {"stock", "heat", "prey"};
    for (size_t e = 0; e < 3; e++)
        for (size_t c = 0; c < 3; c++)
            assert_int_equal(
                table_rows(table_where(table_where(rows, "effect", names[e]), "cause", names[c])), e != c);
    sandbox_close(box);
}

TEST(simplex_covers_the_drivers_and_the_s_map_does_not)
{
    Sandbox *box = study_of(1, 60, "response = stock\ndrivers = heat\n");
    ESOX_OK(box, "run", "study.ini", "smap", "--no-figures");
    assert_int_equal(table_distinct(sandbox_table(box, "results/simplex/skill.csv"), "variable")->count, 2);
    const Table *tests = sandbox_table(box, "results/smap/nonlinearity.csv");
    assert_int_equal(table_rows(tests), 1);
    assert_between(table_number(tests, 0, "p"), 0, 0.05);
    sandbox_close(box);
}

static void expect_no_skill(Sandbox *box, const char *reason)
{
    ESOX_OK(box, "run", "study.ini", "smap", "ccm");
    for (size_t s = 0; s < COUNT_OF(stages); s++) {
        const char *notes = result(box, "results", text_format(&box->arena, "%s/notes", stages[s]));
        assert_contains(notes, "not_assessed");
        assert_contains(notes, reason);
        const Table *rows = sandbox_table(
            box, text_format(&box->arena, "results/%s/%s.csv", stages[s], s < 2 ? "skill" : "lags"));
        assert_int_equal(table_rows(table_where(rows, "rho", "")), table_rows(rows));
    }
    sandbox_close(box);
}

TEST(short_series_get_a_reason_and_no_number)
{
    expect_no_skill(study_of(1, 2, "response = stock\n"), "need a longer record");
    expect_no_skill(study_of(1, 10, "response = stock\n"), "need a longer record");
}

TEST(constant_series_get_a_reason_and_no_number)
{
    Sandbox *box = study_of(0, 0, "response = stock\n");
    Text csv = {.arena = &box->arena};
    text_add(&csv, "time,stock,heat\n");
    for (int t = 1; t <= 30; t++)
        text_add_format(&csv, "%d,0.1,17.3\n", t);
    sandbox_write_text(box, "data.csv", &csv);
    expect_no_skill(box, "constant");
}

TEST(an_s_map_that_would_take_hours_is_declined)
{
    Sandbox *box = sandbox_open();
    Text csv = {.arena = &box->arena};
    text_add(&csv, "time,stock\n");
    for (size_t t = 1; t <= 300001; t++)
        text_add_format(&csv, "%zu,%zu\n", t, t * t % 100003);
    sandbox_write_text(box, "data.csv", &csv);
    sandbox_write(box, "study.ini", "[series]\nfile = data.csv\nresponse = stock\n[simplex]\nE = 1\n");
    ESOX_OK(box, "run", "study.ini", "smap", "--no-figures");
    assert_contains(result(box, "results", "smap/notes"), "Shorten `library` or `predict`");
    sandbox_close(box);
}

TEST(an_unknown_state_is_named_with_the_choices)
{
    Sandbox *box = study_of(1, 30, "response = stock\n[smap]\nstate = stock, haet\n");
    const Outcome outcome = ESOX(box, "run", "study.ini", "smap", "--no-figures");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "study.ini");
    assert_contains(outcome.err, "no series \"haet\". Choose among stock, heat and prey");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_that_share_areas_change_no_byte),
        cmocka_unit_test(threads_that_share_one_long_series_change_no_byte),
        cmocka_unit_test(another_area_changes_no_draw),
        cmocka_unit_test(all_pairs_come_once_each_and_none_with_itself),
        cmocka_unit_test(simplex_covers_the_drivers_and_the_s_map_does_not),
        cmocka_unit_test(short_series_get_a_reason_and_no_number),
        cmocka_unit_test(constant_series_get_a_reason_and_no_number),
        cmocka_unit_test(an_s_map_that_would_take_hours_is_declined),
        cmocka_unit_test(an_unknown_state_is_named_with_the_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
