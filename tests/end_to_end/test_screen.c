/* Errors are put into simulated files, and must be found where they were put. */
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

/* Multiplies the values of some years. */
typedef struct Slip {
    int first, last;
    double factor;
} Slip;

/* About 10% up and down, without a pattern that matters here. */
static double wobble(int step)
{
    return exp(0.14 * sin(step * step * 0.7));
}

static double slipped(Slip slip, int year, double value)
{
    return year >= slip.first && year <= slip.last ? value * slip.factor : value;
}

static const char *yearly(Sandbox *box, const char *name, double level, Slip slip)
{
    Text file = {.arena = &box->arena};
    text_add_format(&file, "year,%s\n", name);
    for (int year = 1991; year <= 2020; year++)
        text_add_format(&file, "%d,%.6g\n", year, slipped(slip, year, level * wobble(year + (int)level)));
    return text_string(&file);
}

/* Takes sections and their files in turn, and gives the findings' first six columns. */
static const char *screened(Sandbox *box, const char *keys, const char *const *inputs)
{
    Text study = {.arena = &box->arena}, found = study;
    for (; *inputs; inputs += 2) {
        sandbox_write(box, inputs[0], inputs[1]);
        text_add_format(&study, "[%s]\nfile = %s\n", inputs[0], inputs[0]);
    }
    text_add(&study, keys);
    sandbox_write_text(box, "study.ini", &study);
    ESOX_OK(box, "run", "study.ini", "screen", "--no-figures");
    const Table *const table = sandbox_table(box, "results/screen/findings.csv");
    for (size_t row = 0; row < table_rows(table); row++)
        for (size_t i = 0; i < 6; i++)
            text_add_format(&found, "%s%c", table_text(table, row, table_columns(table)->items[i]),
                            i < 5 ? ',' : '\n');
    return text_string(&found);
}

#define SCREENED(box, ...) screened(box, "", (const char *const[]){__VA_ARGS__, NULL})

TEST(effort_tells_a_unit_from_a_closure)
{
    static const struct {
        Slip landings, effort;
        const char *found;
    } cases[] = {
        {{0}, {0}, ""},
        {{2010, 2020, 0.001}, {0}, "landings,all,,2010,unit_change,grave\n"},
        {{2010, 2014, 0.001}, {2010, 2014, 0.001}, "landings,all,,2010,closure,doubt\n"},
        {{2010, 2010, 10}, {0}, "landings,all,,2010,outlier,grave\n"},
        {{0}, {2005, 2020, 24}, "effort,all,,2005,unit_change,grave\n"},
    };
    Sandbox *const box = sandbox_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(SCREENED(box, "landings", yearly(box, "landings", 400, cases[i].landings),
                                     "effort", yearly(box, "effort", 900, cases[i].effort)),
                            cases[i].found);
    sandbox_close(box);
}

TEST(a_grave_finding_leads_until_it_is_accepted)
{
    Sandbox *const box = sandbox_open();
    const char *const inputs[] = {"index", yearly(box, "index", 3, (Slip){2012, 2020, 1000}), NULL};
    assert_string_equal(screened(box, "", inputs), "index,all,,2012,unit_change,grave\n");
    assert_contains(ESOX(box, "check", "study.ini").err, "`accept = index unit_change 2012`");
    assert_true(
        text_starts_with(strstr(ESOX_OK(box, "run", "study.ini"), "\n\n"), "\n\nCan the data be trusted?"));
    assert_contains(sandbox_read(box, "results/report.html"),
                    "<main>\n<section class=\"answers\">\n<h2>Can the data");
    assert_true(sandbox_has(box, "results/screen/grave.svg"));
    assert_string_equal(screened(box, "[screen]\naccept = index 2013\n", inputs),
                        "index,all,,2012,unit_change,grave\n");
    assert_contains(sandbox_read(box, "results/screen/notes.csv"), "no such finding");
    assert_string_equal(screened(box, "[screen]\naccept = index unit_change 2012\n", inputs),
                        "index,all,,2012,unit_change,doubt\n");
    sandbox_close(box);
}

static const char *monthly(Sandbox *box, int first, int end, const char *area)
{
    Text rows = {.arena = &box->arena};
    for (int month = first; month < end; month++)
        text_add_format(&rows, "%d-%02d,%s,%.2f\n", 2010 + month / 12, 1 + month % 12, area,
                        30 * wobble(month + *area));
    return text_string(&rows);
}

static const char *two_areas(Sandbox *box, int north, int south, const char *more)
{
    return SCREENED(box, "landings",
                    text_format(&box->arena, "month,area,landings\n%s%s%s", monthly(box, 0, north, "North"),
                                monthly(box, 0, south, "South"), more));
}

TEST(missing_and_repeated_rows_are_found)
{
    Sandbox *const box = sandbox_open();
    assert_string_equal(two_areas(box, 120, 120, ""), "");
    assert_string_equal(two_areas(box, 112, 112, ""), "landings,all,,2019,incomplete_year,grave\n");
    assert_string_equal(two_areas(box, 120, 108, ""), "landings,South,,2019,incomplete_year,grave\n");
    assert_string_equal(two_areas(box, 120, 120, monthly(box, 50, 54, "North")),
                        "landings,all,,2014,duplicate,grave\n");
    assert_string_equal(two_areas(box, 120, 120, "2109-01,North,3\n"),
                        "landings,all,,2109,impossible,grave\n");
    sandbox_close(box);
}

/* Gives the tables of the models that read the landings or the effort themselves. */
static const char *modelled(Sandbox *box, int landings_end, int effort_end)
{
    const int ends[] = {landings_end, effort_end};
    const char *const names[] = {"landings", "effort"};
    Text study = {.arena = &box->arena}, tables = study;
    for (size_t i = 0; i < 2; i++) {
        Text file = {.arena = &box->arena};
        text_add_format(&file, "month,%s\n", names[i]);
        for (int month = 0; month < ends[i]; month++)
            text_add_format(&file, "%d-%02d,%.2f\n", 1999 + month / 12, 1 + month % 12,
                            (i ? 300 + month : 400 - month) * wobble(month + (int)i));
        sandbox_write_text(box, names[i], &file);
        text_add_format(&study, "[%s]\nfile = %s\n", names[i], names[i]);
    }
    text_add(
        &study,
        "[lengths]\nfile = tests/end_to_end/pike/lengths.csv\n[cmsy]\neffective_draws = "
        "100\n[life_history]\nlinf = 118\nk = 0.17\nm = 0.25\nl50 = 38\nweight_a = 0.0045\nweight_b = 3.1\n");
    sandbox_write_text(box, "study.ini", &study);
    ESOX_OK(box, "run", "study.ini", "lime", "cohort", "abc", "trends", "forecast", "--no-figures");
    for (const char *const *path =
             (const char *const[]){"lime/years.csv", "cohort/classes.csv", "cmsy/catches.csv",
                                   "abc/tiers.csv", "forecast/forecasts.csv", NULL};
         *path; path++) {
        assert_true(table_rows(sandbox_table(box, text_format(&box->arena, "results/%s", *path))));
        text_add(&tables, sandbox_read(box, text_format(&box->arena, "results/%s", *path)));
    }
    const Table *const trends =
        table_where(sandbox_table(box, "results/trends/trends.csv"), "variable", "cpue");
    assert_string_equal(table_first_text(trends, "last"), "2009");
    return text_string(&tables);
}

TEST(an_incomplete_last_year_counts_as_if_it_were_not_there)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "tests/end_to_end/pike");
    assert_string_equal(modelled(box, 135, 144), modelled(box, 132, 144));
    assert_string_equal(modelled(box, 144, 135), modelled(box, 144, 132));
    sandbox_close(box);
}

TEST(the_analyses_of_series_leave_out_an_incomplete_last_year)
{
    Sandbox *const box = sandbox_open();
    Text water = {.arena = &box->arena}, tables[] = {water, water};
    text_add(&water, "year,temperature\n");
    for (int year = 1995; year <= 2020; year++)
        text_add_format(&water, "%d,%.2f\n", year, 12 * wobble(year));
    sandbox_write_text(box, "water.csv", &water);
    sandbox_write(box, "study.ini",
                  "[landings]\nfile = landings.csv\n[effort]\nfile = effort.csv\n[environment]\nfile = "
                  "water.csv\n[regression]\nterms = temperature@0\n");
    for (int i = 0; i < 2; i++) {
        Text landings = {.arena = &box->arena}, effort = landings;
        text_add(&landings, "month,landings\n");
        text_add(&effort, "month,effort\n");
        for (int month = 0; month < 312; month++) {
            if (month < 300 + 3 * i)
                text_add_format(&landings, "%d-%02d,%.2f\n", 1995 + month / 12, 1 + month % 12,
                                400 * wobble(month / 12) + month % 5);
            text_add_format(&effort, "%d-%02d,%.2f\n", 1995 + month / 12, 1 + month % 12,
                            300 * wobble(month));
        }
        sandbox_write_text(box, "landings.csv", &landings);
        sandbox_write_text(box, "effort.csv", &effort);
        ESOX_OK(box, "run", "study.ini", "correlogram", "regression", "smap", "multiview", "ccm",
                "--no-figures");
        for (const char *const *path =
                 (const char *const[]){"correlogram/lags.csv", "regression/loess.csv", "simplex/skill.csv",
                                       "smap/skill.csv", "multiview/skill.csv", "ccm/summary.csv", NULL};
             *path; path++) {
            assert_true(table_rows(sandbox_table(box, text_format(&box->arena, "results/%s", *path))));
            text_add(&tables[i], sandbox_read(box, text_format(&box->arena, "results/%s", *path)));
        }
    }
    assert_string_equal(text_string(&tables[1]), text_string(&tables[0]));
    ESOX_OK(box, "run", "study.ini", "regression");
    assert_true(table_rows(sandbox_table(box, "results/regression/figures.csv")));
    sandbox_close(box);
}

TEST(trips_that_are_alike_by_chance_are_no_copies)
{
    Sandbox *const box = sandbox_open();
    Text file = {.arena = &box->arena};
    text_add(&file, "year,landings\n");
    uint64_t draw = 1;
    size_t last_rows = 0;
    for (int trip = 0; trip < 3000; trip++) {
        draw = draw * 6364136223846793005U + 1442695040888963407U;
        last_rows = trip == 2900 ? file.length : last_rows;
        text_add_format(&file, "%d,%d\n", 2010 + trip / 300, 5 + 5 * (int)(draw >> 61));
    }
    const char *const trips = text_string(&file);
    assert_string_equal(SCREENED(box, "landings", trips), "");
    assert_string_equal(SCREENED(box, "landings", text_format(&box->arena, "%s%s", trips, trips + last_rows)),
                        "landings,all,,2019,duplicate,grave\n");
    sandbox_close(box);
}

TEST(the_environment_changes_scale_or_columns)
{
    Sandbox *const box = sandbox_open();
    Text scaled = {.arena = &box->arena}, swapped = scaled;
    for (int year = 2000; year < 2020; year++) {
        const double warmth = 15 * sqrt(wobble(year)), salt = 6 * sqrt(wobble(-year - 7));
        const char *const header = year == 2000 ? "year,temperature,salinity\n" : "";
        text_add_format(&scaled, "%s%d,%.1f,%.1f\n", header, year, year < 2012 ? warmth : 32 + 1.8 * warmth,
                        salt);
        text_add_format(&swapped, "%s%d,%.1f,%.1f\n", header, year, year < 2012 ? warmth : salt,
                        year < 2012 ? salt : warmth);
    }
    assert_string_equal(SCREENED(box, "environment", text_string(&scaled)),
                        "environment,all,temperature,2012,unit_change,grave\n");
    assert_contains(SCREENED(box, "environment", text_string(&swapped)),
                    "environment,all,salinity,2012,swapped,grave\n");
    sandbox_close(box);
}

static const char *fish(Sandbox *box, Slip length, Slip weight)
{
    Text file = {.arena = &box->arena};
    text_add(&file, "year,length,weight\n");
    for (int i = 0; i < 120; i++) {
        const int year = 2018 + i / 40;
        const double size = 30 + i % 40;
        text_add_format(&file, "%d,%.1f,%.4g\n", year, slipped(length, year, size),
                        slipped(weight, year, 0.008 * pow(size, 3) * wobble(i)));
    }
    return SCREENED(box, "fish", text_string(&file));
}

TEST(weights_tell_millimetres_from_young_fish)
{
    Sandbox *const box = sandbox_open();
    assert_string_equal(fish(box, (Slip){2019, 2019, 0.1}, (Slip){2019, 2019, 0.001}), "");
    assert_string_equal(fish(box, (Slip){2019, 2019, 10}, (Slip){0}),
                        "fish,all,length,2019,unit_change,grave\n");
    assert_string_equal(fish(box, (Slip){2018, 2020, 10}, (Slip){0}), "fish,all,weight,,impossible,grave\n");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(effort_tells_a_unit_from_a_closure),
        cmocka_unit_test(a_grave_finding_leads_until_it_is_accepted),
        cmocka_unit_test(missing_and_repeated_rows_are_found),
        cmocka_unit_test(an_incomplete_last_year_counts_as_if_it_were_not_there),
        cmocka_unit_test(the_analyses_of_series_leave_out_an_incomplete_last_year),
        cmocka_unit_test(trips_that_are_alike_by_chance_are_no_copies),
        cmocka_unit_test(the_environment_changes_scale_or_columns),
        cmocka_unit_test(weights_tell_millimetres_from_young_fish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
