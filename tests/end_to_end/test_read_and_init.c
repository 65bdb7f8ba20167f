#include "tests/reading/trial.h"
#include "tests/support/testing.h"

#include <string.h>

TEST(read_prints_clean_csv_and_its_guesses_apart)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a.csv",
                  "Fänge\nDatum;Gebiet;Fang;Preis\n;;kg;\n13.03.98;007;1.234,5;2,5\n01.04.98;=B;k.A.;3\n");
    const Outcome outcome = ESOX(box, "read", "a.csv");
    assert_string_equal(outcome.out,
                        "Datum,Gebiet,Fang (kg),Preis\n1998-03-13,007,1234.5,2.5\n1998-04-01,'=B,,3\n");
    assert_contains(outcome.err, "decimal commas");
    assert_contains(outcome.err, "looks like [landings]");
    assert_string_equal(ESOX_OK(box, "read", "a.csv", "landings", "value=Preis", "where=Gebiet=007"),
                        "line,time,area,value,remark\n4,1998-03-13,007,2.5,\n");
    assert_int_equal(ESOX(box, "read", "a.csv", "decimel=comma").status, 2);
    assert_int_equal(ESOX(box, "read", "a.csv", "landing").status, 2);
    assert_int_equal(ESOX(box, "read", "b.csv").status, 1);
    sandbox_close(box);
}

TEST(read_does_not_guess_what_a_stage_would_refuse)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a.csv", "year;landings\n2018;2,763\n");
    const Outcome outcome = ESOX(box, "read", "a.csv");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "Set `decimal`");
    assert_string_equal(ESOX_OK(box, "read", "a.csv", "decimal=point"), "year,landings\n2018,2763\n");
    sandbox_close(box);
}

TEST(init_knows_the_example_by_its_contents)
{
    static const char *const files[][2] = {{"samples", "environment"},
                                           {"boats", "effort"},
                                           {"stations", "stations"},
                                           {"landings", "landings"},
                                           {"areas", "areas"}};
    Sandbox *const box = sandbox_open();
    Arena *const arena = &box->arena;
    sandbox_copy(box, "data/lagoons");
    for (size_t i = 0; i < COUNT_OF(files); i++)
        RUN(box, "cp", text_format(arena, "data/lagoons/%s.csv", files[i][0]), text_format(arena, "%zu", i));
    assert_contains(ESOX_OK(box, "init", "new", "0", "1", "2", "3", "4"), "0 errors");
    for (size_t i = 0; i < COUNT_OF(files); i++)
        assert_contains(sandbox_read(box, "new/study.ini"),
                        text_format(arena, "[%s]\nfile = ../%zu\n", files[i][1], i));
    ESOX_OK(box, "run", "new/study.ini", "series", "--no-figures");
    assert_contains(sandbox_read(box, "new/results/series/series.csv"), "cpue,yield_per_ha,temperature");
    assert_contains(ESOX(box, "init", "new", "0").err, "is there already");
    sandbox_close(box);
}

TEST(one_file_may_serve_several_sections)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a, \"b\" ; $c.csv",
                  "year,\"catch, all\",boats,cpue,price,temperature\n2018,6,2,3,9,11\n");
    ESOX_OK(box, "init", ".", "a, \"b\" ; $c.csv");
    assert_string_equal(STAGES(box, "landings", "effort", "environment", "cpue", "series").rows,
                        "all,2018,6,2,3,11\n");
    sandbox_close(box);
}

TEST(a_table_of_steps_becomes_ready_made_series)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a", "time,prey,predator\n1,6,2\n2,5,3\n");
    ESOX_OK(box, "init", ".", "a");
    assert_contains(sandbox_read(box, "study.ini"), "response = *");
    assert_string_equal(STAGES(box, "series").rows, "all,1,6,2\nall,2,5,3\n");
    sandbox_close(box);
}

TEST(init_says_what_it_cannot_place)
{
    Sandbox *const box = sandbox_open();
    ESOX_OK(box, "init", "empty");
    assert_contains(sandbox_read(box, "empty/study.ini"), "# [landings]\n");
    sandbox_write(box, "old", "\xD0\xCF\x11\xE0");
    assert_contains(ESOX(box, "init", "new", "old").err, "(.xls)");
    assert_false(sandbox_has(box, "new"));
    sandbox_write(box, "wide", "year,North,South\n2018,1,2\n");
    sandbox_write(box, "boats", "year,boats\n2018,1\n");
    assert_contains(ESOX_OK(box, "init", "new", "wide", "boats"), "wide: [landings] (a guess: check it)");
    sandbox_close(box);
}

TEST(init_leaves_open_what_the_file_does_not_settle)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "a", "year,Logbook catch (t),Auction catch (t)\n2018,498,479\n2019,523,535\n");
    const Outcome outcome = ESOX(box, "init", ".", "a");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "`value = Logbook catch (t)`");
    assert_contains(sandbox_read(box, "study.ini"),
                    "# value = Logbook catch (t)\n# value = Auction catch (t)\n");
    sandbox_close(box);
}

TEST(init_is_not_misled_by_gear_depths_or_gauges)
{
    static const char *const files[][2] = {
        {"year,vessel length,warp length,Paino (kg)\n2018,12,60,348\n", "[landings]"},
        {"Date,Q\n2019-04-01,41\n2019-04-02,42\n2019-04-03,43\n", "[environment]"},
        {"Datum;Abgabe (m³/s)\n2019-04-01;41\n", "[environment]"},
        {"year,measure,value\n2018,Q_tlw,5\n", "[landings]"},
        {"year,Guideline harvest level,Harvest\n2018,9,5\n", "[landings]"},
        {"Length (cm),1,2,3\n10,4,1,0\n20,0,5,2\n", "[fish]"},
        {"Lengths\nyear,10,12,14\n2018,4,1,0\n", "[lengths]"}};
    Sandbox *const box = sandbox_open();
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        sandbox_write(box, "a", files[i][0]);
        const char *const said = ESOX_OK(box, "init", text_format(&box->arena, "study%zu", i), "a");
        assert_contains(said, text_format(&box->arena, "a: %s", files[i][1]));
        assert_null(strstr(said, text_format(&box->arena, "a: %s and", files[i][1])));
    }
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(read_prints_clean_csv_and_its_guesses_apart),
        cmocka_unit_test(read_does_not_guess_what_a_stage_would_refuse),
        cmocka_unit_test(init_knows_the_example_by_its_contents),
        cmocka_unit_test(one_file_may_serve_several_sections),
        cmocka_unit_test(a_table_of_steps_becomes_ready_made_series),
        cmocka_unit_test(init_says_what_it_cannot_place),
        cmocka_unit_test(init_leaves_open_what_the_file_does_not_settle),
        cmocka_unit_test(init_is_not_misled_by_gear_depths_or_gauges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
