/* Tables in the shapes that agencies publish. All figures are made up. */
#include "tests/reading/trial.h"
#include "tests/support/testing.h"

static const char TWO_YEARS[] = "A,2018,5,0\nA,2019,6,0\n";

TEST(what_stands_around_the_table_is_skipped)
{
    TRIAL_FILES("landings",
                {"Table 3: Landings\nCreated,2020-01-01\n\nyear,area,landings\n2018,A,5\n2019,A,6\n", NULL,
                 TWO_YEARS, "Line 4 is taken as the header"},
                {"year,area,catch\n,,kg\n2018,A,5000\n,,\n2019,A,6000\n", NULL, TWO_YEARS, "units or labels"},
                {"year,area,landings\n2018,A,5\n2019,A,6\n1) provisional\n2 estimated\nSource: us\n", NULL,
                 TWO_YEARS, "footnotes or comments: 3 lines"},
                {",year,area,landings,,\n1,2018,A,5,,\n2,2019,A,6,,\n", NULL, TWO_YEARS},
                {"year,area,landings\n2018,A,5\nyear,area,landings\n2019,A,6\n", NULL, TWO_YEARS,
                 "header is repeated"},
                {"year,area,landings\n2018,A,5\n2019,A,6\nTotal,A,11\n", NULL, TWO_YEARS,
                 "totals or means over time"},
                {"sep=|\nyear|area|landings\n2018|A|5\n2019|A|6\n", NULL, TWO_YEARS},
                {"year,area,landings,landings\n2018,A,5,1\n2019,A,6,1\n", NULL, TWO_YEARS,
                 "Several columns are called"},
                {"x,y,z\nyear,area,q\n2018,A,5\n2019,A,6\n", "header_row = 2", TWO_YEARS});
}

TEST(wide_tables_come_out_long)
{
    TRIAL_FILES("landings", {"Area,[2018],S,[2019],S\nA,5,E,6,\n", NULL, TWO_YEARS, "times are columns"},
                {"unit,fishreg\\time\t2019 \t2018 \nTLW,A\t6 bu\t5 \n", NULL, TWO_YEARS},
                {";2018;;2019;\nGebiet;Menge (t);Erlös (EUR);Menge (t);Erlös (EUR)\nA;5;100;6;120\n", NULL,
                 TWO_YEARS},
                {"år;område;jan;feb;maj;totalt\n2018;A;1;2;2;5\n2019;A;;3;3;6\n", NULL, TWO_YEARS,
                 "months are columns"},
                {"Mes;2018;2019\nEnero;1;2\nFebrero;4;4\nTotal;5;6\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
                {"year,North,South\n2018,1,2\n", "areas = North, South",
                 "North,2018,1,0\nSouth,2018,2,0\nall,2018,3,0\n"});
}

TEST(headers_are_known_in_several_languages)
{
    TRIAL_FILES("landings", {"Jahr;Fanggebiet;Fang;Preis\n2018;A;5;9\n2019;A;6;9\n", NULL, TWO_YEARS},
                {"Année;Zone;Captures;Prix\n2018;A;5;9\n2019;A;6;9\n", NULL, TWO_YEARS},
                {"Año;Puerto;Desembarques;Precio\n2018;A;5;9\n2019;A;6;9\n", NULL, TWO_YEARS},
                {"Jaar;Haven;Aanvoer (x 1 000 kg);n\n2018;A;5;9\n2019*;A;6;9\n", NULL, TWO_YEARS},
                {"Vuosi;Alue;Saalis;n\n2018;A;5;9\n2019;A;6;9\n", NULL, TWO_YEARS},
                {"year,Fishing district,anything\n2018,A,5\n2019,A,6\n", NULL, TWO_YEARS});
}

TEST(aligned_columns_keep_spaced_names_and_empty_cells)
{
    TRIAL_FILES("landings",
                {"Year   Area          Landings\n"
                 "2018   North Bay         12.5\n"
                 "2019   North Bay\n"
                 "2020   North Bay          4.0\n",
                 NULL, "North Bay,2018,12.5,0\nNorth Bay,2020,4,0\n"},
                {"year  landings\n2018       5\n2019       6\n2020       7     Provisional\n", NULL,
                 "all,2018,5,0\nall,2019,6,0\nall,2020,7,0\n", "after the last column"});
}

TEST(weather_services_have_layouts_of_their_own)
{
    TRIAL_FILES(
        "environment",
        {" 1950 1951\n"
         " 1950   1.0   1.0   1.0   1.0   1.0   1.0   3.0   3.0   3.0   3.0   3.0   3.0\n"
         " 1951  -1.0  -1.0  -1.0  -1.0  -1.0  -1.0 -99.9 -99.9 -99.9 -99.9 -99.9 -99.9\n"
         " -99.9\n An index of the climate\n",
         "variables = nao", "all,1950,nao,2\nall,1951,nao,-1\n", "6 values"},
        {"#YY  MM DD hh mm  WTMP\n#yr  mo dy hr mn  degC\n2020 01 01 00 50   5.0\n2020 01 02 00 50   7.0\n",
         NULL, "all,2020,WTMP,6\n"},
        {"   yyyy  mm   tmax    rain\n              degC      mm\n   1883   1    6.0*   10.0\n   1883   2    "
         "8.0     ---\n",
         NULL, "all,1883,tmax,7\nall,1883,rain,10\n"},
        {"# Gauge\nsite_no\tdatetime\tflow\tflow_cd\n15s\t20d\t14n\t10s\n0235\t2020-01-01\t100\tA\n", NULL,
         "all,2020,flow,100\n"},
        {"Stationsnamn;Nummer;Höjd\nÖn;78400;2.0\n\nFrån;Till;Latitud\n1946-01-01;2020-01-01;57.6\n\n"
         "Datum;Tid;Temperatur;Kvalitet\n1946-01-01;06:00;1.5;Y\n1946-01-02;06:00;2.5;Y\n",
         NULL, "all,1946,Temperatur,2\n"},
        {"station,variable,2019\nA,temp,1\nA,salt,5\n", NULL, "all,2019,temp,1\nall,2019,salt,5\n"});
}

TEST(where_keeps_rows_and_suggests)
{
    static const char file[] = "year,species,landings\n2018,COD,5\n2018,HAD,7\n2018,Total,12\n2019,COD,1\n";
    TRIAL_FILES("landings",
                {file, NULL, "all,2018,12,0\nall,2019,1,0\n", "whatever they have in \"species\""},
                {file, "where = species!=HAD", "all,2018,5,0\nall,2019,1,0\n"},
                {file, "where = species=COD|HAD & year<2019", "all,2018,12,0\n"},
                {file, "where = species=CDO", NULL, "did you mean \"COD\""},
                {file, "where = specis=COD", NULL, "Did you mean \"species\""});
    static const char commas[] = "year;depth;landings\n2018;2,500;5\n2019;3,25;6\n2020;7,125;7\n";
    TRIAL_FILES("landings", {commas, "where = depth<5", NULL, "input:2: whether `where` keeps 2,500"},
                {commas, "where = depth<5\ndecimal = comma", "all,2018,5,0\nall,2019,6,0\n"},
                {"year,gear,landings\n2018,12.0,5\n2019,12,6\n2020,120,7\n", "where = gear=12.0",
                 "all,2018,5,0\nall,2019,6,0\n"});
}

TEST(a_doubtful_table_is_refused_with_the_cure)
{
    TRIAL_FILES(
        "landings", {"year,a,b\n2018,1,2\n", NULL, NULL, "Name one with `value`"},
        {"area,landings\nA,1\n", NULL, NULL, "Set `time`"},
        {"year,landings\n2018,2,763\n2019,1,2\n", NULL, NULL, "input:2: this row has 3 cells"},
        {"year,area,landings\n2018,\"A,1\n2019,A,2\n2020,A,3\n", NULL, NULL, "input:2: a quotation mark"},
        {"year,landings\n2018,5\n2019,6\n\nyear,effort\n2018,3\n", NULL, NULL, "input:5: a second table"},
        {"area,2017,20018,2019\nA,1,2,3\n", NULL, NULL, "20018"},
        {"year,landings\n", NULL, NULL, "no rows of data"}, {"", NULL, NULL, "empty"},
        {"\xD0\xCF\x11\xE0\xA1\xB1", NULL, NULL, "(.xls)"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_stands_around_the_table_is_skipped),
        cmocka_unit_test(wide_tables_come_out_long),
        cmocka_unit_test(headers_are_known_in_several_languages),
        cmocka_unit_test(aligned_columns_keep_spaced_names_and_empty_cells),
        cmocka_unit_test(weather_services_have_layouts_of_their_own),
        cmocka_unit_test(where_keeps_rows_and_suggests),
        cmocka_unit_test(a_doubtful_table_is_refused_with_the_cure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
