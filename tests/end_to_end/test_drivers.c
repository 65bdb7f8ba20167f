#include "tests/measure/simulators/series_study.h"
#include "tests/support/testing.h"

static const Table *rows_of(const Table *verdicts, const char *area, const char *driver)
{
    const Table *const rows = table_where(table_where(verdicts, "area", area), "driver", driver);
    assert_int_equal(table_rows(rows), 1);
    return rows;
}

static void assert_as_planted(const Table *verdicts, const Table *truth, size_t row)
{
    const char *const driver = table_text(truth, row, "variable"), *const role =
                                                                       table_text(truth, row, "role");
    const Table *const regional = rows_of(verdicts, "regional", driver);
    if (text_equal(role, "driver")) {
        assert_string_equal(table_text(regional, 0, "verdict"), "supported");
        assert_string_equal(table_text(regional, 0, "shape"), table_text(truth, row, "shape"));
        assert_between(table_number(regional, 0, "lag"), table_number(truth, row, "lag"),
                       table_number(truth, row, "last_lag"));
        assert_near(table_number(regional, 0, "turning_point"), table_number(truth, row, "optimum"), 0.1);
        return;
    }
    /* The water warms while the stock declines, which only the simulator knows to be a coincidence. */
    const bool warming = text_starts_with(driver, "temperature");
    assert_string_equal(table_text(regional, 0, "verdict"), text_equal(role, "stand-in") ? "shared"
                                                            : warming                    ? "cannot_tell"
                                                                                         : "unsupported");
    if (warming)
        assert_contains(table_text(regional, 0, "reason"), "cannot tell cause from coincidence");
    assert_string_equal(table_text(regional, 0, "rival"), table_text(truth, row, "follows"));
    assert_int_equal(table_rows(table_where(table_where(verdicts, "driver", driver), "verdict", "supported")),
                     0);
}

TEST(the_example_gives_back_what_was_planted)
{
    Sandbox *const box = sandbox_with_examples();
    ESOX_OK(box, "run", "configs/lagoons.ini", "drivers", "-o", "out");
    const Table *const verdicts = sandbox_table(box, "out/drivers/verdicts.csv");
    const Table *const truth = sandbox_table(box, "data/lagoons/truth.csv");
    assert_int_equal(table_rows(truth), 5);
    for (size_t row = 0; row < table_rows(truth); row++)
        assert_as_planted(verdicts, truth, row);

    /* Of six lagoons one is too short, and the pooled area is no further evidence. */
    assert_near(table_number(rows_of(verdicts, "regional", "secchi (m)"), 0, "areas"), 5, 0);
    assert_contains(table_text(rows_of(verdicts, "Tern Pool", "secchi (m)"), 0, "reason"), "there are 6");
    const Table *const pooled = rows_of(verdicts, "all", "phosphorus (µg/l)");
    assert_contains(table_text(pooled, 0, "reason"), "Effort is assumed in");
    assert_true(table_flag(pooled, 0, "converges"));
    assert_contains(sandbox_read(box, "out/drivers/verdicts.svg"), "optimum, lag 1");
    sandbox_close(box);
}

static const Table *verdicts_on(Sandbox *box, SeriesStudy study)
{
    series_study_write(box, study);
    ESOX_OK(box, "run", "study.ini", "drivers");
    return sandbox_table(box, "results/drivers/verdicts.csv");
}

TEST(a_new_area_changes_no_other_even_if_it_is_named_regional)
{
    static const char *const names[] = {"regional", "north", "south"};
    Sandbox *const box = sandbox_open();
    const Table *const before = verdicts_on(box, (SeriesStudy){"red noise", 27, 2, names + 1});
    const Table *const after = verdicts_on(box, (SeriesStudy){"red noise", 27, 3, names});
    for (size_t a = 1; a < 3; a++)
        assert_string_equal(table_text(rows_of(after, names[a], "water"), 0, "p"),
                            table_text(rows_of(before, names[a], "water"), 0, "p"));
    assert_near(table_number(rows_of(after, "regional", "water"), 0, "areas"), 1, 0);
    assert_near(table_number(rows_of(after, "regional (joined)", "water"), 0, "areas"), 3, 0);
    sandbox_close(box);
}

TEST(a_short_series_without_a_link_is_too_little_data_to_tell)
{
    Sandbox *const box = sandbox_open();
    series_study_write(box, (SeriesStudy){"white noise", 16, 1});
    assert_contains(ESOX_OK(box, "run", "study.ini"),
                    "Cannot tell: No driver was found, but a real link with water");
    const Table *const verdicts = sandbox_table(box, "results/drivers/verdicts.csv");
    assert_int_equal(table_rows(verdicts), 1);
    assert_string_equal(table_text(verdicts, 0, "verdict"), "cannot_tell");
    assert_true(sandbox_has(box, "results/drivers/verdicts.svg"));
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_gives_back_what_was_planted),
        cmocka_unit_test(a_new_area_changes_no_other_even_if_it_is_named_regional),
        cmocka_unit_test(a_short_series_without_a_link_is_too_little_data_to_tell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
