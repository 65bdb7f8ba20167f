/* From trips and surveys to indices. The expected values are worked out by hand. */
#include "tests/measure/simulators/fleet_trips.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <math.h>

static Outcome run_on(Sandbox *box, const char *study, const char *data)
{
    sandbox_write(box, "study.ini", study);
    sandbox_write(box, "data.csv", data);
    return ESOX(box, "run", "study.ini", "indices", "--no-figures");
}

static double in_year(Sandbox *box, const char *table, const char *year, const char *column)
{
    const Table *const rows = table_where(sandbox_table(box, table), "year", year);
    assert_int_equal(table_rows(rows), 1);
    return table_number(rows, 0, column);
}

static double cpue_ratio(Sandbox *box, const char *year, const char *other)
{
    return in_year(box, "results/cpue/cpue.csv", year, "cpue") /
           in_year(box, "results/cpue/cpue.csv", other, "cpue");
}

TEST(two_falling_surveys_give_a_falling_index_whether_long_or_wide)
{
    static const char *const layouts[][2] = {
        {"", "year,survey,index,cv\n2001,net,4,.1\n2002,net,2,.2\n2002,trawl,600,.3\n2003,trawl,300,\n"},
        {"fleets = *\n",
         "year,net,net cv (%),trawl,trawl cv (%)\n2001,4,10,,\n2002,2,20,600,30\n2003,,,300,\n"},
        {"fleets = net, trawl\ncv = a, b\n",
         "year;trawl;net;b;a\n2001;;4;;0,1\n2002;600;2;0,3;0,2\n2003;300;;;\n"},
    };
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        Sandbox *const box = sandbox_open();
        sandbox_expect_success(run_on(
            box, text_format(&box->arena, "[index]\nfile = data.csv\n%s", layouts[i][0]), layouts[i][1]));
        assert_string_equal(sandbox_read(box, "results/indices/indices.csv"),
                            "fleet,year,index,cv,origin\nnet,2001,4,0.1,index\nnet,2002,2,0.2,index\ntrawl,"
                            "2002,600,0.3,index\ntrawl,2003,300,,index\n");
        assert_near(cpue_ratio(box, "2003", "2001"), 0.25, 1e-12);
        sandbox_close(box);
    }
}

TEST(each_fleet_keeps_its_first_unit_and_leaves_out_its_totals)
{
    static const char study[] = "[index]\nfile = data.csv\n";
    static const char data[] = "year,survey,index,unit\n2001,a,4000,kg\n2002,a,2,t\n2001,b,6,n/h\n2002,b,3,";
    Sandbox *const box = sandbox_open();
    sandbox_expect_success(run_on(box, study, text_format(&box->arena, "%sn/h\n", data)));
    assert_near(cpue_ratio(box, "2002", "2001"), 0.5, 1e-12);
    assert_contains(run_on(box, study, text_format(&box->arena, "%skg/h\n", data)).err,
                    "data.csv:5: this value is in kg/h");
    sandbox_expect_success(run_on(box, study,
                                  "year,survey,kind,index\n2001,a,x,2\n2001,a,y,4\n2001,a,Total,6\n2002,a,x,"
                                  "6\n2001,b,x,1\n2002,b,x,2\n"));
    assert_near(cpue_ratio(box, "2002", "2001"), 2, 1e-12);
    sandbox_close(box);
}

TEST(a_survey_that_changes_its_ship_or_numbers_its_cruises_is_one_series)
{
    Sandbox *const box = sandbox_open();
    sandbox_expect_success(run_on(box, "[index]\nfile = data.csv\n",
                                  "year,vessel,index\n2001,A,4\n2002,A,3\n2003,B,2\n2004,B,1\n"));
    assert_near(in_year(box, "results/cpue/cpue.csv", "2004", "cpue"), 1, 0);
    sandbox_expect_success(
        run_on(box, "[index]\nfile = data.csv\n", "year,survey,index\n2001,S01,4\n2002,S02,3\n"));
    assert_near(in_year(box, "results/cpue/cpue.csv", "2002", "cpue"), 3, 0);
    assert_contains(run_on(box, "[index]\nfile = data.csv\n", "year,net,trawl\n2001,4,5\n2002,3,6\n").err,
                    "`fleets`");
    assert_contains(run_on(box, "[index]\nfile = data.csv\ncv = error\n", "year,index\n2001,4\n").err,
                    "\"error\"");
    sandbox_close(box);
}

TEST(no_data_stand_twice_and_assumed_effort_not_at_all)
{
    static const char study[] = "[landings]\nfile = data.csv\n[effort]\nfile = data.csv\nbefore = constant\n";
    static const char data[] = "year,landings,effort,cpue\n2000,9,,\n2001,8,2,4000\n2002,6,2,3000\n2003,8,4,"
                               "2000\n2004,4,4,1000\n2005,10,2,5000\n2006,6,1,\n";
    Sandbox *const box = sandbox_open();
    sandbox_expect_success(
        run_on(box, text_format(&box->arena, "%s[index]\nfile = data.csv\n", study), data));
    const Table *const indices = sandbox_table(box, "results/indices/indices.csv");
    assert_int_equal(table_rows(indices), 6);
    assert_contains(sandbox_read(box, "results/indices/indices.csv"),
                    "index,2005,5000,,index\ncpue,2006,6,,cpue\n");
    sandbox_close(box);
}

/* The stock halves. The big boat catches four times as much as the small one, and makes more of the later
 * trips. */
static const char *logbook(Arena *arena)
{
    Text text = {.arena = arena};
    text_add(&text, "trip,date,boat,hours,species,catch (kg)\n");
    for (int year = 2001; year <= 2002; year++)
        for (int trip = 0; trip < 20; trip++) {
            const bool big = trip < (year == 2001 ? 4 : 16);
            const double catch = (big ? 4 : 1) * (year == 2001 ? 8 : 4) * (trip % 4 == 1 ? 2 : 1);
            const char *const start =
                text_format(arena, "%d,%d-05-%02d,%s,2", trip, year, trip + 1, big ? "Big" : "Small");
            text_add_format(&text, "%s,perch,1.5\n", start);
            if (trip % 4)
                text_add_format(&text, "%s,Pike,%g\n%s,pike,%g\n", start, catch / 4, start, 3 * catch / 4);
        }
    text_add(&text, "98,2002-06-01,Big,0,pike,5\n99,2002-06-01,Big,2,pike,\n");
    return text_string(&text);
}

#define TRIPS "[trips]\nfile = data.csv\nfactors = boat\ntarget = pike\n"

TEST(a_fleet_that_gets_better_is_no_stock_that_grows)
{
    Sandbox *const box = sandbox_open();
    sandbox_expect_success(run_on(box, TRIPS "[standardise]\nmodel = lognormal\n", logbook(&box->arena)));
    assert_near(in_year(box, "results/standardise/index.csv", "2002", "n"), 20, 0);
    assert_near(in_year(box, "results/standardise/index.csv", "2002", "nominal"), 2 * 34.0 / 66, 1e-12);
    assert_near(in_year(box, "results/standardise/index.csv", "2002", "index"), 2.0 / 3, 1e-6);
    assert_near(in_year(box, "results/standardise/influence.csv", "2002", "influence"), pow(4, 0.3), 1e-5);
    assert_near(cpue_ratio(box, "2002", "2001"), 0.5, 1e-6);
    assert_contains(sandbox_read(box, "results/standardise/notes.csv"),
                    "cannot take the 10 trips without a catch");
    assert_contains(run_on(box, "[trips]\nfile = data.csv\ntarget = pyke\n", logbook(&box->arena)).err,
                    "\"Pike\"");
    assert_contains(run_on(box, "[trips]\nfile = data.csv\nfactors = gear\n", logbook(&box->arena)).err,
                    "`factors` names");
    sandbox_expect_success(run_on(box, TRIPS "where = year=2001\n", logbook(&box->arena)));
    assert_contains(sandbox_read(box, "results/standardise/notes.csv"), "at least two years");
    assert_int_equal(table_rows(sandbox_table(box, "results/indices/indices.csv")), 0);
    sandbox_close(box);
}

TEST(trips_in_other_units_are_converted_or_refused)
{
    static const char study[] = "[trips]\nfile = early.csv, data.csv\n";
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "early.csv", "year,catch (kg),hours\n2001,6,2\n2001,2,2\n");
    sandbox_expect_success(run_on(box, study, "year,catch (kg),effort (min)\n2002,3,120\n2002,1,2 h\n"));
    assert_near(in_year(box, "results/standardise/index.csv", "2002", "nominal"), 2.0 / 3, 1e-12);
    assert_contains(run_on(box, study, "year,catch (kg),effort (hooks)\n2002,3,120\n").err, "is in hooks");
    assert_contains(run_on(box, study, "year,catch,unit,hours\n2002,0,fish,2\n2002,3,fish,2\n").err,
                    "data.csv:3: some catches are weights");
    sandbox_close(box);
}

TEST(trips_correct_a_longer_series_of_cpue)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "sums.csv", "year,landings,effort\n2000,9,1\n2001,8,1\n2002,8,1\n2003,4,1\n");
    sandbox_expect_success(
        run_on(box, "[landings]\nfile = sums.csv\n[effort]\nfile = sums.csv\n" TRIPS, logbook(&box->arena)));
    assert_near(in_year(box, "results/cpue/cpue.csv", "2000", "cpue"), 9, 0);
    assert_near(cpue_ratio(box, "2002", "2001"), 0.5, 1e-6);
    assert_near(in_year(box, "results/cpue/cpue.csv", "2001", "cpue"), 8 * sqrt(2), 1e-5);
    const Table *const raw = table_where(sandbox_table(box, "results/indices/indices.csv"), "origin", "cpue");
    assert_int_equal(table_rows(raw), 4);
    sandbox_write(box, "sums.csv", "year,landings,effort\n2001,8,1\n2002,4.2,1\n");
    ESOX_OK(box, "run", "study.ini", "indices", "--no-figures");
    assert_near(in_year(box, "results/cpue/cpue.csv", "2002", "cpue"), 4.2, 0);
    assert_int_equal(
        table_rows(table_where(sandbox_table(box, "results/indices/indices.csv"), "origin", "cpue")), 0);
    sandbox_close(box);
}

TEST(init_proposes_the_factors_and_the_report_tells_of_a_survey_that_disagrees)
{
    Sandbox *const box = sandbox_open();
    Random random = RANDOM_STREAM(1, "init");
    const SimulatedTrips trips =
        fleet_simulate(&box->arena, &(FleetPlan){MODEL_NEGATIVE_BINOMIAL, 10, 2000, 12, 3}, &random);
    Text text = {.arena = &box->arena}, survey = {.arena = &box->arena};
    fleet_write(&text, &trips.catches);
    sandbox_write_text(box, "log.csv", &text);
    text_add(&survey, "year,index\n");
    for (size_t year = 0; year < 10; year++)
        text_add_format(&survey, "%zu,%.3f\n", 2001 + year, trips.truth[year] * pow(1.25, (double)year));
    sandbox_write_text(box, "survey.csv", &survey);
    ESOX_OK(box, "init", ".", "log.csv", "survey.csv");
    assert_contains(sandbox_read(box, "study.ini"), "factors = ground, boat, month\n");
    ESOX_OK(box, "run", "study.ini");
    const char *const said = sandbox_read(box, "results/report/findings.csv");
    assert_contains(said, "Fleet changed");
    assert_contains(said, "Indices disagree");
    assert_true(sandbox_has(box, "results/standardise/influence.svg") &&
                sandbox_has(box, "results/indices/indices.svg"));
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_falling_surveys_give_a_falling_index_whether_long_or_wide),
        cmocka_unit_test(each_fleet_keeps_its_first_unit_and_leaves_out_its_totals),
        cmocka_unit_test(a_survey_that_changes_its_ship_or_numbers_its_cruises_is_one_series),
        cmocka_unit_test(no_data_stand_twice_and_assumed_effort_not_at_all),
        cmocka_unit_test(a_fleet_that_gets_better_is_no_stock_that_grows),
        cmocka_unit_test(trips_in_other_units_are_converted_or_refused),
        cmocka_unit_test(trips_correct_a_longer_series_of_cpue),
        cmocka_unit_test(init_proposes_the_factors_and_the_report_tells_of_a_survey_that_disagrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
