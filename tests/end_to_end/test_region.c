/* Many stocks in one run. */
#include "tests/support/small_region.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <string.h>

#define RUN_REGION(box, ...) ESOX_OK(box, "run", "study.ini", "--no-figures", __VA_ARGS__)

static const char *run(Sandbox *box)
{
    return steps_run(box, RUN_REGION(box, "-j1"));
}

static const Table *row_of(Sandbox *box, const char *table, const char *column, const char *name)
{
    const Table *const rows = table_where(sandbox_table(box, table), column, name);
    assert_int_equal(table_rows(rows), 1);
    return rows;
}

static const Table *stock(Sandbox *box, const char *name)
{
    return row_of(box, "results/region/stocks.csv", "stock", name);
}

static double landed(Sandbox *box, const char *source)
{
    return table_number(row_of(box, "results/region/shares.csv", "source", source), 0, "landings");
}

/* The files that have been written since the mark was set. */
static const char *newer_than_mark(Sandbox *box, const char *folder)
{
    return RUN(box, "find", folder, "-type", "f", "-newer", "mark", "!", "-name", "options.csv").out;
}

TEST(new_rows_of_one_species_rerun_that_stock_alone)
{
    Sandbox *const box = small_region_open("");
    assert_string_equal(run(box), " species pike perch roach region ");
    assert_int_equal(table_rows(sandbox_table(box, "results/region/stocks.csv")), 3);
    assert_near(table_number(stock(box, "pike"), 0, "landings"), 12, 0);
    assert_contains(table_text(stock(box, "pike"), 0, "reason"), "needs five years");
    assert_near(table_number(stock(box, "pike"), 0, "warnings"), 1, 0); /* the file names no unit */
    assert_near(landed(box, "not_assessed"), 100 + 59 + 24, 0);
    assert_near(landed(box, "unspecified"), 9, 0);
    assert_near(landed(box, "confidential"), 5, 0);
    assert_near(landed(box, "blank"), 3, 0);
    assert_contains(RUN_REGION(box, "-n"), "Everything is up to date");

    sandbox_expect_success(RUN(box, "cp", "-R", "results", "last"));
    sandbox_write(box, "mark", "");
    sandbox_append(box, "landings.csv", "2021,perch,21\n");
    assert_string_equal(run(box), " species perch region ");
    assert_string_equal(newer_than_mark(box, "results/stocks/pike"), "");
    assert_contains(newer_than_mark(box, "results/stocks/perch"), "landings/landings.csv");
    assert_near(table_number(stock(box, "perch"), 0, "landings"), 21, 0);
    const char *const changes = ESOX_OK(box, "diff", "last", "results");
    assert_contains(changes, "stocks/perch: landings/landings.csv");
    assert_lacks(changes, "pike");

    sandbox_append(box, "study.ini", "[advice roach]\ninterval = 2\n");
    assert_string_equal(
        steps_run(box, sandbox_expect_success(RUN(box, "env", "-u", "MAKEFLAGS", "make", "-sC", "results"))),
        " species roach region ");

    RUN_REGION(box, "--set", "study.stocks=largest 2", "--set", "report.previous=last");
    assert_false(sandbox_has(box, "results/stocks/roach"));
    assert_near(landed(box, "other"), 24, 0);
    assert_string_equal(sandbox_read(box, "results/region/changes.csv"),
                        "stock,what,was,is\nperch,data,to 2020,to 2021\nroach,stock,,left out\n");
    assert_contains(sandbox_read(box, "results/stocks/perch/report/changes.csv"), "new_data");
    sandbox_close(box);
}

TEST(a_stock_that_fails_is_a_row_and_stops_no_other)
{
    Sandbox *const box = small_region_open("[landings pike]\nfile = pike.csv\n");
    sandbox_write(box, "pike.csv", "year,landings\n2018,3\n20x9,4\n2020,5\n");
    const Outcome outcome =
        ESOX(box, "run", "study.ini", "--no-figures", "--set", "study.stocks=pike, perch");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.err, "pike: landings failed: pike.csv:3:");
    assert_contains(table_text(stock(box, "pike"), 0, "reason"), "pike.csv:3:");
    assert_near(table_number(stock(box, "perch"), 0, "landings"), 17, 0);
    assert_contains(sandbox_read(box, "results/report.html"), "href=\"stocks/perch/report.html\"");
    assert_lacks(sandbox_read(box, "results/report.html"), "stocks/pike/");
    assert_int_equal(ESOX(box, "check", "study.ini").status, 1);

    sandbox_write(box, "pike.csv", "year,landings\n2018,3\n2019,4\n2020,5\n");
    assert_string_equal(steps_run(box, RUN_REGION(box, "-j1", "--set", "study.stocks=pike, perch")),
                        " species pike region ");
    assert_near(table_number(stock(box, "pike"), 0, "landings"), 5, 0);
    sandbox_close(box);
}

TEST(a_bad_row_is_the_fault_of_its_species_alone)
{
    Sandbox *const box = small_region_open("");
    sandbox_append(box, "landings.csv", "20x1,roach,3\n");
    const Outcome outcome =
        ESOX(box, "run", "study.ini", "landings", "--no-figures", "--set", "study.stocks=largest 1");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.err, "roach: landings failed: landings.csv:19:");
    assert_true(sandbox_has(box, "results/stocks/pike/landings/landings.csv"));
    assert_false(sandbox_has(box, "results/stocks/perch"));
    sandbox_close(box);
}

static double trait(Sandbox *box, const char *folder, const char *name)
{
    const char *const path = text_format(&box->arena, "results/stocks/%s/life_history/estimates.csv", folder);
    return table_number(row_of(box, path, "parameter", name), 0, "estimate");
}

TEST(a_file_that_corrects_another_counts_once_in_the_region)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a.csv", "year,area,species,tonnes\n2020,A,pike,9\n2020,B,pike,1\n");
    sandbox_write(box, "b.csv", "year,area,species,tonnes\n2020,A,pike,3\n2020,A,pike,4\n2020,C,pike,20\n");
    sandbox_write(box, "study.ini", "[study]\nstocks = *\n[landings]\nfile = a.csv, b.csv\noverlap = last\n");
    run(box);
    assert_contains(sandbox_read(box, "results/species/landings.csv"), "pike,stock,2020,28\n");
    sandbox_close(box);
}

TEST(the_region_sums_a_species_as_its_stock_does)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a.csv",
                  "year,area,gear,species,tonnes\n2020,A,net,pike,9\n2020,A,Total,perch,3\n"
                  "2020,B,Total,perch,5\n2020,Total,Total,perch,8\n");
    sandbox_write(box, "b.csv", "month,area,species,tonnes\n2020-01,A,pike,3\n2020-02,A,pike,4\n");
    sandbox_write(box, "study.ini", "[study]\nstocks = *\n[landings]\nfile = a.csv, b.csv\noverlap = last\n");
    run(box);
    assert_string_equal(sandbox_read(box, "results/species/landings.csv"),
                        "species,kind,year,landings\npike,stock,2020,7\nperch,stock,2020,8\n");
    sandbox_close(box);
}

TEST(a_species_named_like_a_total_is_told_of_and_can_be_kept)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a.csv",
                  "year,species,tonnes\n2020,Szczupak,50\n2020,Leszcz,90\n2020,Sum,11\n2020,Razem,151\n");
    sandbox_write(box, "study.ini", "[study]\nstocks = *\n[landings]\nfile = a.csv\n");
    run(box);
    assert_contains(sandbox_read(box, "results/report.html"),
                    "it has 11 t in the last ten years and the other rows have 140 t. If it is a species, "
                    "add the line [landings Sum]");
    sandbox_append(box, "study.ini", "[landings Sum]\n");
    run(box);
    assert_near(table_number(stock(box, "Sum"), 0, "landings"), 11, 0);
    assert_lacks(sandbox_read(box, "results/stocks/sum/landings/notes.csv"), "total");
    assert_contains(sandbox_read(box, "results/species/notes.csv"),
                    "Razem\"\" is taken for a total and left out. ");
    assert_lacks(sandbox_read(box, "results/species/notes.csv"), "warning");
    sandbox_close(box);
}

TEST(a_named_section_stands_above_the_table_of_life_histories)
{
    Sandbox *const box =
        small_region_open("[life_histories]\nfile = growth.csv\n[life_history]\ntemperature = 9\n"
                          "[life_history Perch]\nk = 0.3\n[life_history rouch]\nk = 1\n");
    sandbox_write(box, "growth.csv",
                  "Species,FBname,Loo (mm),K,to,Lm_mm,tmax,M,a,b,Resilience\n"
                  "Esox lucius,Pike,900,0.1,-0.5,400,15,0.2,0.005,3.1,Very low\n"
                  "Esox lucius,Pike,1000,0.2,,,,,,,\nEsox lucius,Pike,1400,0.15,,,,,,,\n"
                  "Perca fluviatilis,Perch,400,0.12,,,,,,30,Medium\n");
    const Outcome outcome = ESOX(box, "check", "study.ini");
    assert_contains(outcome.err, "growth.csv, line 5: weight_b cannot be 30");
    assert_contains(
        outcome.err,
        "named for \"rouch\", which is no species of the data, so it is not used. Did you mean \"roach\"?");
    RUN_REGION(box, "life_history");
    const char *const keys[] = {"linf", "k",        "t0",       "l50",        "max_age",
                                "m",    "weight_a", "weight_b", "temperature"};
    const double pike[] = {100, 0.15, -0.5, 40, 15, 0.2, 0.005, 3.1, 9};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_near(trait(box, "pike", keys[i]), pike[i], 0);
    assert_near(trait(box, "perch", "linf"), 40, 0);
    assert_near(trait(box, "perch", "k"), 0.3, 0);
    assert_contains(sandbox_read(box, "results/stocks/pike/plan/cmsy.csv"), "[cmsy] resilience,very low");
    sandbox_close(box);
}

TEST(each_input_serves_the_stocks_that_it_names_or_all)
{
    Sandbox *const box = small_region_open(
        "[index]\nfile = survey.csv\n[environment]\nfile = water.csv\n[trips]\nfile = trips.csv\n");
    sandbox_write(box, "survey.csv", "year,species,index\n2018,Perch,3\n2019,Perch,4\n2020,Perch,6\n");
    sandbox_write(box, "water.csv", "year,oxygen\n2018,8\n2019,9\n2020,7\n");
    Text trips = {.arena = &box->arena};
    text_add(&trips, "year,trip,species,catch,effort\n");
    for (int trip = 0; trip < 60; trip++)
        text_add_format(&trips, "%d,T%d,%s,%d,1\n", 2018 + trip / 20, trip, trip % 2 ? "pike" : "bream",
                        3 + trip % 7);
    sandbox_write_text(box, "trips.csv", &trips);
    RUN_REGION(box, "indices", "environment", "-j1");
    assert_contains(sandbox_read(box, "results/stocks/perch/indices/indices.csv"), "2020,6");
    assert_false(sandbox_has(box, "results/stocks/perch/standardise"));
    assert_false(sandbox_has(box, "results/stocks/roach/standardise"));
    assert_near(
        table_number(row_of(box, "results/stocks/pike/standardise/index.csv", "year", "2019"), 0, "n"), 20,
        0);

    /* One stock computed it: the others, and a stock that has lost it, take the same files without reading.
     */
    sandbox_write(box, "mark", "");
    sandbox_expect_success(RUN(box, "rm", "-r", "results/stocks/roach/environment"));
    RUN_REGION(box, "environment");
    assert_true(sandbox_has(box, "results/plan/environment.common"));
    assert_lacks(newer_than_mark(box, "results/plan"), "environment.common");
    assert_int_equal(
        RUN(box, "diff", "-r", "results/stocks/pike/environment", "results/stocks/roach/environment").status,
        0);
    sandbox_close(box);
}

TEST(names_stay_text_also_under_a_launcher)
{
    static const char *const names[] = {"../../up", "$(shell touch hit) `touch hit`", "=1+1", "a b", "a-b",
                                        "\u9b5a"};
    Sandbox *const box = small_region_open("");
    Text rows = {.arena = &box->arena};
    text_add(&rows, "year,species,landings\n");
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++)
        text_add_format(&rows, "%zu,%s,%zu\n", 2019 + i % 2, names[i / 2], 10 + i * i);
    sandbox_write_text(box, "landings.csv", &rows);
    sandbox_write(box, "launch.sh",
                  text_format(&box->arena, "echo \"$2\" >>'%s'\nexec \"$@\"\n", sandbox_path(box, "placed")));
    RUN_REGION(box, "landings", "--parts", "2", "--launcher",
               text_format(&box->arena, "sh '%s'", sandbox_path(box, "launch.sh")));
    assert_string_equal(sandbox_read(box, "placed"), "stock\nstock\nstock\nstock\nstock\nstock\n");
    assert_lacks(sandbox_read(box, "results/Makefile"), "touch");
    assert_string_equal(RUN(box, "find", ".", "-name", "hit").out, "");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *const folder =
            table_text(row_of(box, "results/plan/stocks.csv", "stock", names[i]), 0, "folder");
        assert_int_equal(strspn(folder, "abcdefghijklmnopqrstuvwxyz0123456789-"), strlen(folder));
        const char *const path = text_format(&box->arena, "results/stocks/%s/landings/landings.csv", folder);
        assert_near(table_number(row_of(box, path, "year", "2019"), 0, "landings"), (double)(10 + 4 * i * i),
                    0);
    }
    sandbox_close(box);
}

TEST(what_cannot_be_a_stock_is_refused_with_the_cure)
{
    static const char *const cases[][2] = {
        {"study.stocks=pyke", "Did you mean \"pike\"?"},
        {"study.stocks=Other fish", "stands for unspecified rows"},
        {"study.stocks=largest few", "as in `largest 20`"},
        {"landings.species=none", "needs a column of species"},
    };
    Sandbox *const box = small_region_open("");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = ESOX(box, "run", "study.ini", "--set", cases[i][0]);
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, cases[i][1]);
    }
    assert_contains(ESOX(box, "run", "study.ini", "region", "--set", "study.stocks=").err,
                    "is for a study of many stocks");
    const Outcome none = ESOX(box, "run", "study.ini", "--no-figures", "--set", "study.stocks=pike", "--set",
                              "landings pike.value=tonnes");
    assert_int_equal(none.status, 1);
    assert_contains(none.err, "no stock could be run. pike: landings failed");
    ESOX_OK(box, "init", "new", "landings.csv");
    assert_contains(sandbox_read(box, "new/study.ini"), "\nstocks = *\n");
    sandbox_close(box);
}

/* The verdicts are edited by hand. Alone, p = 0.03 passes. Among four tests its q is 0.03 * 4 / 2. */
TEST(the_false_discovery_rate_holds_across_stocks)
{
    Sandbox *const box = small_region_open("[environment]\nfile = water.csv\n");
    sandbox_write(box, "water.csv", "year,oxygen\n2018,8\n2019,9\n2020,7\n");
    RUN_REGION(box, "--set", "study.stocks=pike, perch");
    static const char *const tests[][4] = {{"pike", "oxygen", "0.001", "supported"},
                                           {"pike", "salt", "0.5", "unsupported"},
                                           {"perch", "oxygen", "0.03", "supported"},
                                           {"perch", "salt", "0.9", "unsupported"}};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        const char *const path =
            text_format(&box->arena, "results/stocks/%s/drivers/verdicts.csv", tests[i][0]);
        const Names *const columns = table_columns(sandbox_table(box, path));
        Text row = {.arena = &box->arena};
        for (size_t c = 0; c < columns->count; c++) {
            const char *const name = columns->items[c];
            text_add_format(&row, "%s%c",
                            text_equal(name, "area")      ? "all"
                            : text_equal(name, "driver")  ? tests[i][1]
                            : text_equal(name, "p")       ? tests[i][2]
                            : text_equal(name, "verdict") ? tests[i][3]
                                                          : "",
                            c + 1 < columns->count ? ',' : '\n');
        }
        sandbox_append(box, path, text_string(&row));
    }
    ESOX_OK(box, "stage", "region", "-o", "results");
    const Table *const oxygen =
        table_where(sandbox_table(box, "results/region/drivers.csv"), "driver", "oxygen");
    assert_near(table_number(table_where(oxygen, "stock", "pike"), 0, "q"), 0.004, 1e-12);
    assert_near(table_number(table_where(oxygen, "stock", "perch"), 0, "q"), 0.06, 1e-12);
    assert_string_equal(table_text(table_where(oxygen, "supported", "1"), 0, "stock"), "pike");
    assert_int_equal(table_rows(table_where(oxygen, "supported", "1")), 1);
    assert_contains(sandbox_read(box, "results/report.html"), "<td>perhaps</td>");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(new_rows_of_one_species_rerun_that_stock_alone),
        cmocka_unit_test(a_stock_that_fails_is_a_row_and_stops_no_other),
        cmocka_unit_test(a_bad_row_is_the_fault_of_its_species_alone),
        cmocka_unit_test(a_file_that_corrects_another_counts_once_in_the_region),
        cmocka_unit_test(the_region_sums_a_species_as_its_stock_does),
        cmocka_unit_test(a_species_named_like_a_total_is_told_of_and_can_be_kept),
        cmocka_unit_test(a_named_section_stands_above_the_table_of_life_histories),
        cmocka_unit_test(each_input_serves_the_stocks_that_it_names_or_all),
        cmocka_unit_test(names_stay_text_also_under_a_launcher),
        cmocka_unit_test(what_cannot_be_a_stock_is_refused_with_the_cure),
        cmocka_unit_test(the_false_discovery_rate_holds_across_stocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
