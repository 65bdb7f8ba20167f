/* What users of rEDM and pyEDM ran into. Each test names the report. */
#include "tests/measure/simulators/edm_series.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"
#include "tests/unit/dynamics/edm/oracles.h"

#include <math.h>
#include <string.h>

static void write_pair(Sandbox *box, size_t length, const double *x, const double *y)
{
    Text csv = {.arena = &box->arena};
    text_add(&csv, "time,x,y\n");
    specimen_rows(&csv, "", length, (const double *const[]){x, y, NULL});
    sandbox_write_text(box, "data.csv", &csv);
}

static const char *run(Sandbox *box, const char *stage, const char *settings)
{
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "[series]\nfile = data.csv\nresponse = y\n%s", settings));
    return ESOX_OK(box, "run", "study.ini", stage, "--no-figures");
}

/* x drives y. */
static Sandbox *run_logistic_pair(size_t length, const char *stage, const char *settings)
{
    Sandbox *box = sandbox_open();
    double *x, *y;
    specimen_pair(&box->arena, length, &x, &y);
    write_pair(box, length, x, y);
    run(box, stage, settings);
    return box;
}

static const Table *rows_where(Sandbox *box, const char *table, const char *column, const char *text)
{
    return table_where(sandbox_table(box, text_format(&box->arena, "results/%s.csv", table)), column, text);
}

/* rEDM 53 */
TEST(each_lag_of_a_wide_scan_uses_all_its_rows)
{
    Sandbox *box = run_logistic_pair(71, "ccm", "[ccm]\nE = 3\nlags = -10..10\nsizes = 68\n");
    const Table *rows = rows_where(box, "ccm/lags", "effect", "y");
    assert_int_equal(table_rows(rows), 21);
    for (size_t row = 0; row < 21; row++) {
        const double lag = table_number(rows, row, "lag");
        assert_near(table_number(rows, row, "n"), 71 - fmax(2, lag) - fmax(-lag, 0), 0);
        assert_between(table_number(rows, row, "rho"), -1, 1);
    }
    sandbox_close(box);
}

/* pyEDM 20 */
TEST(the_largest_library_is_stated_and_the_default_sizes_fit)
{
    Sandbox *box = run_logistic_pair(125, "ccm", "[ccm]\nE = 3\nlags = 0\nsizes = 25, 75, 125\n");
    assert_contains(sandbox_read(box, "results/ccm/notes.csv"), "5 to 123 for x acting on y");
    run(box, "ccm", "[ccm]\nE = 3\nlags = 0\n");
    const Table *rows = rows_where(box, "ccm/convergence", "effect", "y");
    assert_int_equal(table_rows(rows), 10);
    assert_near(table_number(rows, 0, "size"), 5, 0);
    assert_near(table_number(rows, 9, "size"), 123, 0);
    assert_int_equal(table_rows(sandbox_table(box, "results/ccm/notes.csv")), 0);
    sandbox_close(box);
}

/* pyEDM 23 */
TEST(sizes_that_are_too_small_get_one_warning_and_no_empty_rows)
{
    Sandbox *box = run_logistic_pair(200, "ccm", "[ccm]\nE = 3\nlags = 0\nsizes = 3..190\nsamples = 8\n");
    assert_int_equal(table_rows(rows_where(box, "ccm/notes", "level", "warning")), 1);
    const Table *rows = rows_where(box, "ccm/convergence", "effect", "y");
    assert_near(table_number(rows, 0, "size"), 5, 0);
    assert_int_equal(table_rows(rows), 187);
    assert_int_equal(table_rows(table_where(rows, "rho", "")), 0);
    sandbox_close(box);
}

/* pyEDM 23. The series are constant, so that the work itself is never done. */
TEST(a_long_run_states_its_cost_first)
{
    Sandbox *box = sandbox_open();
    const double *zeros = NEW(&box->arena, double, 2000);
    write_pair(box, 2000, zeros, zeros);
    assert_contains(run(box, "ccm", "[ccm]\nlags = 0\nsizes = 3..1900\n"), "up to 759 million estimates");
    assert_lacks(run(box, "ccm", "[ccm]\nlags = 0\n"), "estimates");
    sandbox_close(box);
}

/* rEDM 47 */
TEST(gaps_cost_only_the_forecasts_that_touch_them)
{
    Sandbox *box = sandbox_open();
    double *x, *y;
    specimen_pair(&box->arena, 60, &x, &y);
    y[0] = y[30] = NAN;
    write_pair(box, 60, x, y);
    run(box, "smap", "[simplex]\nE = 2\n");
    const Table *rows = rows_where(box, "smap/skill", "n", "54"); /* 58, less 1 at the start and 3 within */
    assert_int_equal(table_rows(rows), 16);
    assert_int_equal(table_rows(table_where(rows, "rho", "")), 0);
    assert_contains(sandbox_read(box, "results/simplex/notes.csv"), "left out: 3 of y");
    sandbox_close(box);
}

/* rEDM 69 */
TEST(a_gap_in_the_first_row_is_as_good_as_no_first_row)
{
    Sandbox *box = run_logistic_pair(80, "simplex", "[simplex]\nE = 5\n");
    const char *data = sandbox_read(box, "data.csv"), *rest = strstr(data, "\n2,");
    sandbox_write(box, "data.csv", text_format(&box->arena, "time,x,y\n1,NA,NA%s", rest));
    run(box, "simplex", "[simplex]\nE = 5\n");
    const char *with_gap = sandbox_read(box, "results/simplex/predictions.csv");
    assert_int_equal(table_rows(rows_where(box, "simplex/predictions", "variable", "y")), 74);
    sandbox_write(box, "data.csv", text_format(&box->arena, "time,x,y%s", rest));
    run(box, "simplex", "[simplex]\nE = 5\n");
    assert_string_equal(sandbox_read(box, "results/simplex/predictions.csv"), with_gap);
    sandbox_close(box);
}

/* pyEDM 32 */
TEST(the_first_column_is_not_taken_for_time)
{
    Sandbox *box = sandbox_open();
    double *x, *y;
    specimen_pair(&box->arena, 40, &x, &y);
    Text csv = {.arena = &box->arena};
    text_add(&csv, "y,x\n");
    for (size_t t = 0; t < 40; t++)
        text_add_format(&csv, "%.17g,%.17g\n", y[t], x[t]);
    sandbox_write_text(box, "data.csv", &csv);
    run(box, "ccm", "[ccm]\nE = 2\nlags = 0\n");
    const OracleTask task = {y, x, 40, {2, 1, 0}, 0};
    assert_near(table_number(rows_where(box, "ccm/lags", "effect", "y"), 0, "rho"),
                oracle_rho(&task, oracle_simplex(&box->arena, &task, NULL)), 1e-12);
    sandbox_close(box);
}

/* rEDM 60 */
TEST(coefficients_say_what_acts_on_what)
{
    Sandbox *box = sandbox_open();
    const double *x = specimen(&box->arena, SPECIMEN_NOISE, 40, 1);
    double y[40] = {0};
    for (size_t t = 1; t < 40; t++)
        y[t] = 7 + 0.5 * y[t - 1] - 2 * x[t - 1];
    write_pair(box, 40, x, y);
    run(box, "smap", "[smap]\nstate = x, y\n");
    const Table *first = table_where(rows_where(box, "smap/coefficients", "variable", "y"), "time", "2");
    assert_near(table_number(table_where(first, "predictor", "intercept"), 0, "coefficient"), 7, 1e-9);
    assert_near(table_number(table_where(first, "predictor", "x"), 0, "coefficient"), -2, 1e-9);
    assert_near(table_number(table_where(first, "predictor", "y"), 0, "coefficient"), 0.5, 1e-9);
    assert_string_equal(table_text(table_where(first, "predictor", "x"), 0, "lag"), "0");
    sandbox_close(box);
}

/* y is x three steps earlier, with noise. */
static Sandbox *report_on_a_delayed_copy(void)
{
    Sandbox *box = sandbox_open();
    const double *x = specimen(&box->arena, SPECIMEN_RED, 83, 1);
    double *y = specimen(&box->arena, SPECIMEN_NOISE, 80, 2);
    for (size_t t = 0; t < 80; t++)
        y[t] = x[t] + 0.2 * y[t];
    write_pair(box, 80, x + 3, y);
    run(box, "report", "[ccm]\nE = 1\nlags = -5..5\n");
    return box;
}

/* pyEDM 57 */
TEST(a_seeded_surrogate_test_is_built_in)
{
    Sandbox *box = report_on_a_delayed_copy(), *again = report_on_a_delayed_copy();
    assert_between(table_number(rows_where(box, "drivers/verdicts", "driver", "x"), 0, "p"), 0, 0.01);
    assert_string_equal(sandbox_read(box, "results/drivers/verdicts.csv"),
                        sandbox_read(again, "results/drivers/verdicts.csv"));
    assert_contains(sandbox_read(box, "results/report.html"), "skill alone is no evidence of a driver");
    sandbox_close(again);
    sandbox_close(box);
}

/* pyEDM 61 */
TEST(the_direction_is_said_in_words_and_the_lag_is_found)
{
    Sandbox *box = report_on_a_delayed_copy();
    assert_string_equal(table_text(rows_where(box, "ccm/summary", "cause", "x"), 0, "lag"), "3");
    const Table *reverse = rows_where(box, "ccm/lags", "cause", "y");
    assert_between(table_number(table_where(reverse, "lag", "-3"), 0, "rho"), 0.9, 1);
    ESOX_OK(box, "run", "study.ini", "ccm");
    const char *figures = sandbox_read(box, "results/ccm/figures.csv");
    assert_contains(figures, "highest for x acting on y");
    assert_contains(figures, "at lag 3");
    sandbox_close(box);
}

/* pyEDM 24 */
TEST(replicates_share_a_library_and_nothing_crosses_their_ends)
{
    Sandbox *box = sandbox_open();
    double *x, *y;
    specimen_pair(&box->arena, 200, &x, &y);
    Text csv = {.arena = &box->arena};
    text_add(&csv, "area,time,x,y\n");
    for (size_t first = 0; first < 200; first += 10)
        specimen_rows(&csv, text_format(&box->arena, "pond %zu,", first), 10,
                      (const double *const[]){x + first, y + first, NULL});
    sandbox_write_text(box, "data.csv", &csv);
    run(box, "ccm", "[ccm]\nE = 2\nlags = -2, 1, 4\nreplicates = yes\n");
    const Table *rows = table_where(rows_where(box, "ccm/lags", "area", "combined"), "effect", "y");
    assert_near(table_number(rows, 0, "n"), 20 * 7, 0);
    assert_near(table_number(rows, 1, "n"), 20 * 9, 0);
    assert_near(table_number(rows, 2, "n"), 20 * 6, 0);
    assert_between(table_number(rows, 1, "rho"), 0.4, 1);
    assert_string_equal(table_text(rows_where(box, "ccm/summary", "area", "pond 0"), 0, "rho"), "");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lag_of_a_wide_scan_uses_all_its_rows),
        cmocka_unit_test(the_largest_library_is_stated_and_the_default_sizes_fit),
        cmocka_unit_test(sizes_that_are_too_small_get_one_warning_and_no_empty_rows),
        cmocka_unit_test(a_long_run_states_its_cost_first),
        cmocka_unit_test(gaps_cost_only_the_forecasts_that_touch_them),
        cmocka_unit_test(a_gap_in_the_first_row_is_as_good_as_no_first_row),
        cmocka_unit_test(the_first_column_is_not_taken_for_time),
        cmocka_unit_test(coefficients_say_what_acts_on_what),
        cmocka_unit_test(a_seeded_surrogate_test_is_built_in),
        cmocka_unit_test(the_direction_is_said_in_words_and_the_lag_is_found),
        cmocka_unit_test(replicates_share_a_library_and_nothing_crosses_their_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
