/* Which column, in which unit, and what its cells stand for. All figures are made up. */
#include "tests/reading/trial.h"
#include "tests/reading/xlsx.h"
#include "tests/support/testing.h"

TEST(the_figures_choose_among_columns)
{
    TRIAL_FILES(
        "landings", {"year,Metric Tons,Pounds\n2018,454,1000000\n", NULL, "all,2018,453.59237,0\n"},
        {"year,Commercial catch,Sport catch,Catch overall\n2018,412,935,1347\n2019,377,861,1238\n",
         "value = Sport catch", "all,2018,935,0\nall,2019,861,0\n"},
        {"year,area,Resident catch,Visitors,Total\n2018,A,112,300,412\n2019,A,177,200,377\n", NULL,
         "A,2018,412,0\nA,2019,377,0\n"},
        {"year,area,x,y,z\n2018,A,412,935,1347\n2019,A,377,861,1238\n", NULL,
         "A,2018,1347,0\nA,2019,1238,0\n", "sum of other columns"},
        {"Jahr;Fang Jan;Preis Jan;Fang Feb;Preis Feb;Fang Mär;Preis Mär\n2018;1;9;2;9;4;9\n", NULL,
         "all,2018,7,0\n"},
        {"Год;Квота, т;Вылов, т\n2018;9;5\n", NULL, "all,2018,5,0\n"},
        {"year,Landed value,Weight\n2018,9,5\n", NULL, "all,2018,5,0\n"},
        {"year,Landings (€),Paino (kg)\n2018,9,5000\n", NULL, "all,2018,5,0\n"},
        {"year,Catch (n),Weight (kg)\n2018,9,5000\n", NULL, "all,2018,5,0\n"},
        {"year,Resident harvest,Total harvest\n2018,4,9\n", NULL, "all,2018,9,0\n"},
        {"year,Resident harvest,Total\n2018,4,9\n", NULL, NULL, "\"Resident harvest\" and \"Total\""},
        {"year,Foreign landings (t),Catch (t)\n2018,17,880\n", NULL, NULL, "could be the value"},
        {"year,Official landings (t),Catch (t)\n2018,800,880\n", NULL, "all,2018,800,0\n"},
        {"year,A,B,Total budget\n2018,257,451,1150\n2019,441,252,1000\n", NULL,
         "A,2018,257,0\nA,2019,441,0\nB,2018,451,0\nB,2019,252,0\nall,2018,708,0\nall,2019,693,0\n",
         "as a quota has"},
        {"year,area,catch Jan,catch Feb,catch Mar,catch total\n2018,A,1,2,3,60\n", NULL, "A,2018,60,0\n"},
        {"year,Live weight (t),Gutted weight (t)\n2018,117,100\n", NULL, NULL, "`value = Live weight (t)`"});
}

TEST(the_unit_is_found_wherever_it_stands)
{
    TRIAL_FILES(
        "landings",
        {"year,catch\n2018,5000\n\nAlle Angaben in kg\n", NULL, "all,2018,5,0\n", "lines below the table"},
        {"year,catch\n2018,5000\nIn kg\nTotal,5000\n", NULL, "all,2018,5,0\n"},
        {"year,weight\n,g\n2018,5000000\n", NULL, "all,2018,5,0\n"},
        {"year,catch\n2018,5000\n1) kg\n", NULL, "all,2018,5,0\n"},
        {"year,catch\n2018,5000\nValues represent kilograms of live weight\n", NULL, "all,2018,5,0\n"},
        {"# units: kg\n# b\n# c\n# d\n# e\nyear,catch\n2018,5000\n", NULL, "all,2018,5,0\n"},
        {"year,catch\n2018,5\nUnit:,1000 t\n", NULL, "all,2018,5000,0\n"},
        {"year,catch\n2018,5\nCatches below 50 kg are left out\n", NULL, "all,2018,5,0\n",
         "warning : input: No unit is given"},
        {"Catch in kilograms\nyear,catch (thousands)\n2018,5\n", NULL, "all,2018,5,0\n"},
        {"year,UNIT_MEASURE,UNIT_MULT,OBS_VALUE\n2018,TONNE,3,5\n", NULL, "all,2018,5000,0\n"},
        {"year,tonnes,multiplier\n2018,5,1\n2019,5,1000\n2020,5,3\n2021,5,1.2\n", NULL,
         "all,2018,5,0\nall,2019,5000,0\nall,2020,5000,0\nall,2021,6,0\n", "\"multiplier\" multiplies"},
        {"year,catch (tuh. t)\n2018,5\n", NULL, "all,2018,5,0\n", "the word before that unit"},
        {"year,tons\n2018,5\n", NULL, "all,2018,5,0\n", "`unit = short tons`"},
        {"year,catch (thousands)\n2018,5\n", NULL, NULL, "does not say of what"},
        {"Landings in thousand tonnes\nyear,tonnes\n2018,5\n", NULL, NULL, "more than one unit"},
        {"year,catch (boxes)\n2018,40\n", NULL, NULL, "is no weight"},
        {"year,catch (boxes)\n2018,40\n", "unit = 25 kg", "all,2018,1,0\n"},
        {"year,catch (boxes)\n2018,80\n", "unit = 12.5 kg", "all,2018,1,0\n"});
    TRIAL_FILES("effort", {"year,effort,unit\n2018,2,h\n2018,30,min\n", NULL, "all,2018,2.5,0,0\n"});
    TRIAL_FILES("fish",
                {"length,unit\n200,mm\n30,cm\n41,\n", NULL, NULL, "input:4: \"unit\" gives no known unit"},
                {"LngtCode,LngtClass\n.,200\n1,30\n", NULL, ",,,20,,,,,,,1,0,?\n,,,30,,,,,,,1,0,?\n"},
                {"length,u1,weight,u2\n200,mm,0.1,kg\n30,cm,16,oz\n", NULL,
                 ",,,20,100,,,,,,1,0,?\n,,,30,453.59237,,,,,,1,0,?\n"},
                {"Длина (мм),sex\n200,\n", "length = Длина (мм)", ",,,20,,,,,,,1,0,?\n"});
    TRIAL_FILES("lengths",
                {"Lengths in mm\nyear,length,count\n2018,150,1\n2018,250,2\n", NULL,
                 "all,2018,2018,15,1\nall,2018,2018,25,2\n"},
                {"year,length,count\n2018,150,1\n2018,250,2\n", "[life_history]\nlinf = 40", NULL,
                 "`length_unit = mm` in [lengths]"},
                {"year,length,count\n2018,15,1\n2018,25,2\n", "[life_history]\nlinf = 400",
                 "all,2018,2018,15,1\nall,2018,2018,25,2\n", "Check that linf is in cm"});
}

TEST(numbers_of_fish_are_no_tonnes)
{
    TRIAL_FILES("landings", {"Jahr;Fang (Stück)\n2018;500\n", NULL, NULL, "Fang (Stück)"},
                {"Salmon catch in numbers\nyear,catch\n2018,500\n", NULL, NULL, "`mean_weight`"},
                {"year,catch,unit\n2018,500,individuals\n", NULL, NULL, "number of fish"},
                {"year,catch (1000 fish)\n2018,5\n", "mean_weight = 2", "all,2018,10,0\n"},
                {"year,catch\n2018,500\n", "mean_weight = 4", "all,2018,2,0\n"},
                {"#\n# Our landings\n#\nyear,catch\n2018,5\n", NULL, "all,2018,5,0\n"},
                {"year,Hilton Head\n2018,5\n", "areas = *", "Hilton Head,2018,5,0\n"},
                {"Landings and number of vessels\nyear,catch,vessels\n2018,5,3\n", NULL, "all,2018,5,0\n"});
}

TEST(a_flagged_zero_is_no_figure)
{
    TRIAL_FILES(
        "landings",
        {"year,gear,catch,confidential\n2018,a,5,0\n2018,b,0,*\n2019,a,6,0\n2019,b,0,0\n", NULL,
         "all,2018,5,1\nall,2019,6,0\n"},
        {"year,gear,catch,Vertraulich\n2018,a,5,nein\n2018,b,0,ja\n2019,a,0,nein\n", NULL,
         "all,2018,5,1\nall,2019,0,0\n"},
        {"year,note,gear,catch\n2018,,a,5\n2018,Suppressed,b,0\n", NULL, "all,2018,5,1\n"},
        {"year,gear,catch,k\n2018,a,5,0\n2018,b,0,1\n", "withheld = k", "all,2018,5,1\n"},
        {"year,gear,catch,confidential\n2018,a,5,0\n2018,b,0,1\n", "withheld = none", "all,2018,5,0\n"},
        {"year,gear,catch,confidential\n2018,a,5,0\n2018,b,2,1\n", NULL, "all,2018,7,0\n"});
}

TEST(limits_and_codes_in_samples)
{
    TRIAL_FILES(
        "environment",
        {"year,parameter,value,unit,LOQ,LOQ unit\n2018,TP,0.05,mg/l,20,ug/l\n2018,TP,ND,,20,ug/l\n", NULL,
         "all,2018,TP,0.03\n"},
        {"year,parameter,value,qualifier,MDL\n2018,TP,5,,2\n2018,TP,0,U,2\n", NULL, "all,2018,TP,3\n"},
        {"year,parameter,value,condition\n2018,TP,5,\n2018,TP,2,Not Detected\n", NULL, "all,2018,TP,3\n"},
        {"year,parameter,value,condition\n2018,TP,5,\n2018,TP,,Not Detected\n", NULL, "all,2018,TP,5\n",
         "makes means too high"},
        {"year,parameter,value,stan,LOD\n2018,TP,5,,2\n2018,TP,,nie wykryto,2\n", NULL, "all,2018,TP,5\n",
         "no data or not detected"},
        {"year,parameter,value,detected,MDL\n2018,TP,5,yes,2\n2018,TP,,no,2\n", NULL, "all,2018,TP,3\n"},
        {"year,tp\n2018,5\n2018,nd\n", NULL, "all,2018,tp,5\n", "no data or not detected"},
        {"year,temp,o2\n2018,1,99.99\n2018,2,99.99\n2018,3,99.99\n", NULL, "all,2018,temp,2\n",
         "taken as a code"},
        {"year,parameter,value,unit\n2018,T,50,°F\n2018,T,20,°C\n", NULL, "all,2018,T,15\n",
         "converted to °C"},
        {"year,parameter,depth value,limit value,result\n2018,T,1,2,7\n", NULL, "all,2018,T,7\n"});
}

TEST(times_in_other_calendars_and_scripts)
{
    TRIAL_FILES("landings",
                {"سال;صید (تن)\n۱۳۹۷;۱۲٫۵\n۱۳۹۸;۷\n", NULL, "all,2018,12.5,0\nall,2019,7,0\n", "Solar Hijri"},
                {"استان,۱۳۹۷,۱۳۹۸\nگیلان,5,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"date,catch\n1397/06/31,5\n1397/10/11,6\n", "calendar = solar_hijri",
                 "all,2018,5,0\nall,2019,6,0\n"},
                {"year,catch\n1397,5\n1398,6\n", NULL, NULL, "`calendar = solar_hijri`"},
                {"Year (Shamsi);catch\n1.397;5\n1.398;6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"Year (AH),catch\n1439,5\n1440,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"year,catch\n2561,5\n2562,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n", "Buddhist"},
                {"年度,漁獲量\nH30,5\nR1,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"年,漁獲量\n平成29年,4\n30,5\n令和元年,6\n2,7\n", NULL,
                 "all,2017,4,0\nall,2018,5,0\nall,2019,6,0\nall,2020,7,0\n"},
                {"area,平成30年,令和元年\nA,5,6\n", NULL, "A,2018,5,0\nA,2019,6,0\n"},
                {"year,catch\nHeisei 30,5\nReiwa 1,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"民國年,catch\n107,5\n108,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"date,catch\n2018年3月4日,5\n令和元年5月1日,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"year,catch\n२०१८,५\n", NULL, "all,2018,5,0\n"},
                {"Jahr;KW;Fang\n2018;52;5\n2019;1;6\n", "time = Jahr, KW", "all,2018,5,0\nall,2019,6,0\n"},
                {"week,catch\n201852,5\n201901,6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"});
    TRIAL_FILES("effort",
                {"date;Dauer\n2018-05-01;6h30\n2018-05-02;26:15:00\n", NULL, "all,2018,32.75,0,0\n"},
                {"date,start,end,hours\n2018-05-01,06:00,07:30,1:30\n", NULL, "all,2018,1.5,0,0\n"});
}

TEST(a_spreadsheet_keeps_a_duration_as_a_part_of_a_day)
{
    static const char *const sheets[][2] = {
        {"year,hours\n2018,0.270833333333333\n2018,0.25\n", "all,2018,12.5,0,0\n"},
        {"year,hours\n2018,0.333333333333333\n2018,0.666666666666667\n", "all,2018,1,0,0\n"}};
    Sandbox *const box = sandbox_open();
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        xlsx_write(sandbox_path(box, "input"), &(XlsxParts){xlsx_rows(&box->arena, sheets[i][0])});
        assert_string_equal(trial_section(box, "effort", NULL).rows, sheets[i][1]);
    }
    sandbox_close(box);
}

TEST(classes_may_be_open_uneven_or_across)
{
    TRIAL_FILES("lengths",
                {"year,length,count\n2018,under 10,1\n2018,10-14,2\n2018,15-19,3\n2018,>19,4\n", NULL,
                 "all,2018,2018,7.5,1\nall,2018,2018,12.5,2\nall,2018,2018,17.5,3\nall,2018,2018,22.5,4\n",
                 "one bound"},
                {"year,length,count\n2018,10-15,2\n2018,15-20,3\n2018,20-30,8\n", NULL,
                 "all,2018,2018,12.5,2\nall,2018,2018,17.5,3\nall,2018,2018,22.5,4\nall,2018,2018,27.5,4\n",
                 "spread evenly"},
                {"year,<10 cm,10-15 cm,15-20 cm,20+ cm,Total\n2018,1,2,3,4,10\n", NULL,
                 "all,2018,2018,7.5,1\nall,2018,2018,12.5,2\nall,2018,2018,17.5,3\nall,2018,2018,22.5,4\n"},
                {"year,length,count\n2018,-10,1\n2018,10-15,2\n2018,15-,3\n", NULL,
                 "all,2018,2018,7.5,1\nall,2018,2018,12.5,2\nall,2018,2018,17.5,3\n"},
                {"year,length from,length to,count\n2018,10,15,2\n2018,15,20,3\n", NULL,
                 "all,2018,2018,12.5,2\nall,2018,2018,17.5,3\n"},
                {"year,L10,L12,L14\n2018,1,2,3\n", NULL,
                 "all,2018,2018,10,1\nall,2018,2018,12,2\nall,2018,2018,14,3\n"},
                {"year,100 mm,120 mm,140 mm\n2018,1,2,3\n", NULL,
                 "all,2018,2018,10,1\nall,2018,2018,12,2\nall,2018,2018,14,3\n"});
    TRIAL_FILES("fish",
                {"Length (cm),1,2,3,Total\n10,4,,,4\n20,1,5,0,6\n30,,,2,2\nTotal,5,5,2,12\n", NULL,
                 ",,,10,,1,,,,,4,0,?\n,,,20,,1,,,,,1,0,?\n,,,20,,2,,,,,5,0,?\n,,,30,,3,,,,,2,0,?\n"},
                {"length,age 0,age 1,age 2+\n10-20,4,0,0\n20-30,0,1,0\n30+,0,0,2\n", NULL,
                 ",,,15,,0,,,,,4,0,?\n,,,25,,1,,,,,1,0,?\n,,,35,,2,,,,,2,0,?\n", "The age 2+"},
                {"age,10,20,30\n1,4,0,0\n2,0,5,2\n", NULL,
                 ",,,10,,1,,,,,4,0,?\n,,,20,,2,,,,,5,0,?\n,,,30,,2,,,,,2,0,?\n"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_figures_choose_among_columns),
        cmocka_unit_test(the_unit_is_found_wherever_it_stands),
        cmocka_unit_test(numbers_of_fish_are_no_tonnes),
        cmocka_unit_test(a_flagged_zero_is_no_figure),
        cmocka_unit_test(limits_and_codes_in_samples),
        cmocka_unit_test(times_in_other_calendars_and_scripts),
        cmocka_unit_test(a_spreadsheet_keeps_a_duration_as_a_part_of_a_day),
        cmocka_unit_test(classes_may_be_open_uneven_or_across),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
