/* Series by month and quarter, from simulated files whose sums are easy to follow. */
#include "pipeline/numerics/random.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    MONTHS = 122 /* from January 2000 to February 2010 */
};

/* North has two rows of landings a month and South one. The catch rate follows the water three months later.
 */
static Sandbox *fishery_by(const char *step)
{
    Sandbox *const box = sandbox_open();
    Text landings = {&box->arena}, effort = landings, water = landings;
    text_add(&landings, "year,month,area,gear,landings_t\n");
    text_add(&effort, "year,month,area,days\n");
    text_add(&water, "date,temperature\n");
    Random random = RANDOM_STREAM(1, "months");
    double warmth[MONTHS];
    for (int t = 0; t < MONTHS; t++) {
        const int year = 2000 + t / 12, month = t % 12 + 1;
        const double season = sin(M_PI * t / 6);
        warmth[t] = t < 3 ? 0 : random_normal(&random);
        const double rate = t < 3 ? t + 1 : exp(season + 0.3 * warmth[t - 3] + 0.1 * random_normal(&random));
        text_add_format(&landings, "%d,%d,North,net,%.3f\n%d,%d,North,trap,%.3f\n%d,%d,South,net,%.3f\n",
                        year, month, 3 * rate, year, month, 7 * rate, year, month, 40 * rate);
        text_add_format(&effort, "%d,%d,North,10\n", year, month);
        if (t > 0)
            text_add_format(&effort, "%d,%d,South,20\n", year, month);
        text_add_format(&water, "%d-%02d-05,%.3f\n%d-%02d-20,%.3f\n", year, month, 9 + 5 * season + warmth[t],
                        year, month, 11 + 5 * season + warmth[t]);
    }
    sandbox_write_text(box, "landings.csv", &landings);
    sandbox_write_text(box, "effort.csv", &effort);
    sandbox_write_text(box, "water.csv", &water);
    sandbox_write(
        box, "study.ini",
        text_format(
            &box->arena,
            "[landings]\nfile = landings.csv\n[effort]\nfile = effort.csv\n[environment]\nfile = water.csv\n"
            "[ccm]\nsizes = none\n[drivers]\nlags = 0..4\nsurrogates = 99\n[series]\nstep = %s\n",
            step));
    return box;
}

static double value_at(Sandbox *box, const char *area, const char *time, const char *column)
{
    const Table *const rows =
        table_where(table_where(sandbox_table(box, "results/series/series.csv"), "area", area), "time", time);
    return table_rows(rows) ? table_number(rows, 0, column) : NAN;
}

TEST(months_reach_the_verdicts_and_the_forecast_while_the_assessment_stays_yearly)
{
    Sandbox *const box = fishery_by("month");
    ESOX_OK(box, "run", "study.ini", "forecast", "--no-figures");
    assert_near(value_at(box, "North", "2000-02", "cpue"), 2, 1e-12);
    assert_near(value_at(box, "North", "2000-02", "temperature"), 12.5, 1e-12);
    assert_near(value_at(box, "all", "2000-02", "cpue"), 100.0 / 30, 1e-12);
    /* In the first month only North has both. */
    assert_near(value_at(box, "all", "2000-01", "landings"), 50, 1e-12);
    assert_near(value_at(box, "all", "2000-01", "cpue"), 1, 1e-12);
    assert_int_equal(table_rows(table_where(sandbox_table(box, "results/cpue/cpue.csv"), "area", "all")), 11);
    const Table *const verdict =
        table_where(sandbox_table(box, "results/drivers/verdicts.csv"), "area", "North");
    assert_string_equal(table_text(verdict, 0, "verdict"), "supported");
    assert_string_equal(table_text(verdict, 0, "shape"), "rising");
    assert_near(table_number(verdict, 0, "lag"), 3, 0);
    assert_contains(sandbox_read(box, "results/forecast/forecasts.csv"), "North,cpue,drivers,2010-05,");
    sandbox_close(box);
}

TEST(quarters_sum_their_months_and_a_running_one_is_left_out)
{
    Sandbox *const box = fishery_by("quarter");
    ESOX_OK(box, "run", "study.ini", "series", "--no-figures");
    assert_near(value_at(box, "North", "2000-01", "landings"), 60, 1e-12);
    assert_near(value_at(box, "North", "2000-01", "cpue"), 2, 1e-12);
    assert_near(value_at(box, "North", "2010-01", "landings"), NAN, 0);
    sandbox_close(box);
}

static Sandbox *ready_made(bool dated, const char *more_rows, const char *keys)
{
    Sandbox *const box = sandbox_open();
    Random random = RANDOM_STREAM(1, "ready");
    Text rows = {&box->arena};
    text_add(&rows, "time,x\n");
    for (int t = 0; t < 48; t++) {
        const double x = t == 2 ? 4 : 3 * sin(M_PI * t / 6) + random_normal(&random);
        if (dated)
            text_add_format(&rows, "%d-%02d-15,%.2f\n", 2000 + t / 12, t % 12 + 1, x);
        else
            text_add_format(&rows, "%d,%.2f\n", t + 1, x);
    }
    text_add(&rows, more_rows);
    sandbox_write_text(box, "series.csv", &rows);
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "[series]\nfile = series.csv\nresponse = x\n%s", keys));
    ESOX_OK(box, "run", "study.ini", "series");
    return box;
}

TEST(a_stray_sample_leaves_the_series_monthly)
{
    Sandbox *const box = ready_made(true, "2000-03-28,6\n", "");
    assert_near(value_at(box, "all", "2000-03", "x"), 5, 0);
    assert_contains(sandbox_read(box, "results/series/notes.csv"), "Averaged with another of the same month");
    sandbox_close(box);
}

TEST(a_period_is_noticed_unless_the_study_gives_one)
{
    const struct {
        const char *keys;
        double period;
    } cases[] = {{"", 12}, {"period = 6\n", 6}, {"period = 1\n", NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Sandbox *const box = ready_made(false, "", cases[i].keys);
        assert_near(table_number(sandbox_table(box, "results/series/variables.csv"), 0, "period"),
                    cases[i].period, 0);
        sandbox_close(box);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(months_reach_the_verdicts_and_the_forecast_while_the_assessment_stays_yearly),
        cmocka_unit_test(quarters_sum_their_months_and_a_running_one_is_left_out),
        cmocka_unit_test(a_stray_sample_leaves_the_series_monthly),
        cmocka_unit_test(a_period_is_noticed_unless_the_study_gives_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
