/* Numbers, marks and dates, as whole columns decide them. */
#include "tests/reading/trial.h"
#include "tests/support/testing.h"

TEST(the_decimal_mark_comes_from_the_values)
{
    TRIAL_FILES(
        "landings",
        {"year;landings\n2018;6739.5362\n2019;1.250\n", NULL, "all,2018,6739.5362,0\nall,2019,1.25,0\n"},
        {"year,landings\n2018,\"2,5\"\n2019,\"1.250\"\n", NULL, "all,2018,2.5,0\nall,2019,1250,0\n"},
        {"year;landings;price\n2018;2,763;1.5\n", NULL, "all,2018,2763,0\n",
         "do not show their decimal mark"},
        {"year;landings;price\n2018;2,763;1,5\n", NULL, "all,2018,2.763,0\n",
         "do not show their decimal mark"},
        {"year;landings\n2018;2,763\n", NULL, NULL, "Set `decimal`"},
        {"year;landings\n2018;2,763\n", "decimal = comma", "all,2018,2.763,0\n"},
        {"year;landings\n2018;2.5\n", "decimal = comma", NULL, "input:2"});
}

TEST(a_sum_with_a_withheld_part_is_incomplete)
{
    static const char incomplete[] = "all,2018,88,1\n";
    TRIAL_FILES(
        "landings",
        {"year,gear,landings\n2018,a,88 bu\n2018,b,: c\n", NULL, incomplete, "followed by a flag"},
        {"year,gear,landings\n2018,a,88\n2018,b,k.A.\n", NULL, incomplete, "marked as missing"},
        {"year,gear,landings\n2018,a,88\n2018,b,..\n", NULL, incomplete},
        {"year,gear,landings\n2018,a,88\n2018,b,much\n", NULL, incomplete, "not readable as a number"},
        {"year,gear,landings\n2018,a,88\n2018,b,-9\n", NULL, incomplete, "taken as a code"},
        {"year,gear,OBS_VALUE,OBS_FLAG,CONF_STATUS\n2018,a,88,,\n2018,b,,,C\n", NULL, incomplete},
        {"year,gear,landings\n2018,a,88\n2018,C,\n", NULL, "all,2018,88,0\n"},
        {"year,gear,landings\n2018,a,88\n2018,b,-\n", NULL, "all,2018,88,0\n"});
}

TEST(codes_count_as_missing_only_far_outside_the_data)
{
    static const char coded[] = "year,temp\n2018,1\n2018,3\n2018,99.99\n";
    TRIAL_FILES("environment",
                {coded, NULL, "all,2018,temp,2\n", "warning : input: In \"temp\", 1 value (line 4"},
                {"year,temp\n2018,1\n2018,2\n2018,999\n", "missing = none", "all,2018,temp,334\n"},
                {"year,flow\n2018,800\n2018,1201\n2018,999\n", NULL, "all,2018,flow,1000\n"},
                {"year,temp\n2018,-4\n2018,4\n2018,-9\n", NULL, "all,2018,temp,-3\n"},
                {"year,nitrate\n2018,2\n2018,4\n2018,-9\n", NULL, "all,2018,nitrate,3\n"},
                {"year,temp\n2018,2\n2018,7\n2018,kaputt\n", "missing = 7, kaputt", "all,2018,temp,2\n"});
}

TEST(values_below_a_limit_follow_the_rule)
{
    static const char in_cell[] = "year,tp\n2018,<2\n2018,5\n";
    TRIAL_FILES("environment", {in_cell, NULL, "all,2018,tp,3\n", "half its limit"},
                {in_cell, "below_limit = limit", "all,2018,tp,3.5\n"},
                {in_cell, "below_limit = drop", "all,2018,tp,5\n"},
                {"year,tp,q,tn,q\n2018,2,<,8,\n2018,5,,4,<\n", NULL, "all,2018,tp,3\nall,2018,tn,5\n"},
                {"year,tp\n2018,not detected\n2018,5\n", NULL, "all,2018,tp,5\n", "makes means too high"});
}

TEST(units_are_converted_or_refused)
{
    TRIAL_FILES("landings", {"year,Pounds\n2018,1000000\n", NULL, "all,2018,453.59237,0\n"},
                {"year,catch (1000 t)\n2018,2\n", NULL, "all,2018,2000,0\n"},
                {"year,catch,unit\n2018,2,t\n2018,500,kg\n", NULL, "all,2018,2.5,0\n"},
                {"year,catch\n2018,2000\n", "unit = kg", "all,2018,2,0\n"});
    TRIAL_FILES("environment",
                {"year,parameter,value,unit\n2018,TP,3,ug/l\n2019,TP,0.004,umol/l\n", NULL, NULL,
                 "input:3: \"TP\" is in umol/l"},
                {"year,parameter,value,unit\n2018,TP,3,ug/l\n2018,TP,0.005,mg/l\n", NULL, "all,2018,TP,4\n"},
                {"year,parameter,value,unit\n2018,TP,3,ug/l\n2018,TP,5,µg/L\n", NULL, "all,2018,TP,4\n"});
}

TEST(the_order_of_day_and_month_is_decided_over_the_column)
{
    static const char both_ways[] = "date,temp\n03/04/2020,1\n04/03/2020,2\n05/06/2020,9\n";
    TRIAL_FILES("environment",
                {"date,temp\n03/04/2020,1\n13/03/2020,2\n", "months = 4", "all,2020,temp,1\n", "day first"},
                {"date,temp\n03/04/2020,1\n04/13/2020,2\n", "months = 4", "all,2020,temp,2\n", "month first"},
                {both_ways, NULL, "all,2020,temp,4\n"}, {both_ways, "months = 4", NULL, "Set `date_order`"},
                {both_ways, "months = 4\ndate_order = mdy", "all,2020,temp,2\n"},
                {"date,temp\n13/04/2020,1\n04/13/2020,2\n", NULL, NULL, "cannot be read day first"},
                {"date,temp\n2021-02-30,1\n", NULL, NULL, "input:2"});
}

TEST(times_come_in_many_forms)
{
    static const char april[] = "all,1998,temp,1\n";
    TRIAL_FILES("environment",
                {"date,temp\n1998-04-30T23:30:00-05:00,1\n1998-05-01 00:10,2\n", "months = 4", april},
                {"date,temp\n30.04.98,1\n01.05.02,2\n", "months = 4", april, "two digits"},
                {"year,month,day,temp\n1998,avril,30,1\n1998,mai,1,2\n", "months = 4", april},
                {"time,temp\n1998.29,1\n1998.37,2\n", "months = 4", april},
                {"date,temp\n19980430,1\n19980501,2\n", "months = 4", april});
    TRIAL_FILES("landings",
                {"season,landings\n1998/99,1\n1999/00,2\n", NULL, "all,1998,1,0\nall,1999,2,0\n", "seasons"},
                {"year,landings\n2018,5\n20019,6\n", NULL, NULL, "input:3: \"20019\""},
                {"year,landings\n2018,5\n2019,5\n202,6\n", NULL, NULL, "input:4"});
}

TEST(names_stay_text)
{
    TRIAL_FILES("landings", {"year,area,landings\n2018,44E3,1\n", NULL, "44E3,2018,1,0\n"},
                {"year,area,landings\n2018,Bay,1\n2018,bay.,2\n", NULL, "Bay,2018,3,0\n", "is also written"},
                {"year,area,landings\n2018,007,1\n", NULL, "007,2018,1,0\n"},
                {"year,area,landings\n2018,NA,1\n", NULL, "NA,2018,1,0\n"},
                {"year,area,landings\n2018,=1+1,1\n", NULL, "'=1+1,2018,1,0\n"},
                {"year,area,landings\n2018,'@home,1\n", NULL, "'@home,2018,1,0\n"},
                {"year;area;landings\n2018;M\xF6we;1\n", NULL, "Möwe,2018,1,0\n", "WINDOWS-1252"},
                {"year;area;landings\n2018;Zalew Wi\x9Clany;1\n", "encoding = windows-1250",
                 "Zalew Wiślany,2018,1,0\n"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_decimal_mark_comes_from_the_values),
        cmocka_unit_test(a_sum_with_a_withheld_part_is_incomplete),
        cmocka_unit_test(codes_count_as_missing_only_far_outside_the_data),
        cmocka_unit_test(values_below_a_limit_follow_the_rule),
        cmocka_unit_test(units_are_converted_or_refused),
        cmocka_unit_test(the_order_of_day_and_month_is_decided_over_the_column),
        cmocka_unit_test(times_come_in_many_forms),
        cmocka_unit_test(names_stay_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
