/* Rows that must not be added or averaged. All figures are made up. */
#include "pipeline/input/census.h"
#include "stages/data/catch/catch_file.h"
#include "tests/reading/trial.h"
#include "tests/support/testing.h"

TEST(a_row_that_is_the_sum_of_others_is_a_total)
{
    TRIAL_FILES(
        "landings",
        {"area,2018,2019\nA,412,377\nB,935,861\nSamtliche,1347,1238\n", NULL,
         "A,2018,412,0\nA,2019,377,0\nB,2018,935,0\nB,2019,861,0\nall,2018,1347,0\nall,2019,1238,0\n",
         "taken as their total"},
        {"area,2018,2019\nPays,1348,1238\nA,412,377\nB,935,861\n", NULL,
         "A,2018,412,0\nA,2019,377,0\nB,2018,935,0\nB,2019,861,0\nall,2018,1347,0\nall,2019,1238,0\n"},
        {"year,A,B,Hamsi\n2018,412,935,1347\n2019,377,861,1238\n", NULL,
         "A,2018,412,0\nA,2019,377,0\nB,2018,935,0\nB,2019,861,0\nall,2018,1347,0\nall,2019,1238,0\n"},
        {"gear,2018,2019\nx,412,377\ny,935,861\nz,1347,1238\n", NULL, "all,2018,1347,0\nall,2019,1238,0\n"},
        {"gear,2018,2019\nx,412,377\ny,935,861\nz,1347,1238\n", "totals = words",
         "all,2018,2694,0\nall,2019,2476,0\n"},
        {"gear,2018,2019\nx,412,377\ny,935,861\nz,1347,1238\n", "where = gear!=y",
         "all,2018,412,0\nall,2019,377,0\n", "not added"},
        {"gear,2018,2019\nx,412,377\ny,935,861\nz,1347,1238\n", "where = gear=z",
         "all,2018,1347,0\nall,2019,1238,0\n"},
        {"year,month,catch\n2018,1,412\n2018,2,935\n2018,rok,1347\n2019,1,377\n2019,2,861\n2019,rok,1238\n",
         NULL, "all,2018,1347,0\nall,2019,1238,0\n"},
        {"gear,2018,2019\nx,1,2\ny,2,3\nz,3,5\n", NULL, "all,2018,6,0\nall,2019,10,0\n"},
        {"gear,2018,2019\nx,100,200\ny,200,300\nz,300,500\n", NULL, "all,2018,600,0\nall,2019,1000,0\n"},
        {"gear,2018,2019\nx,412,377\ny,935,861\nz,130,95\nTotal,1347,1238\n", NULL,
         "all,2018,1477,0\nall,2019,1333,0\n", "more than their stated total"});
}

TEST(a_name_that_starts_like_a_total_or_a_mean_is_none)
{
    assert_int_equal(census_kind("Mittelmeerstöcker"), SPECIES_NAMED);
    assert_int_equal(census_kind("Mittelwert"), SPECIES_TOTAL);
    TRIAL_FILES("landings", {"year,area,catch\n2018,Todos Santos,5\n2018,La Paz,7\n", NULL,
                             "La Paz,2018,7,0\nTodos Santos,2018,5,0\nall,2018,12,0\n"});
}

TEST(subtotals_and_unions_are_not_added_to_their_members)
{
    TRIAL_FILES(
        "landings",
        {"fleet,2018,2019,2020\nWest,13470,12385,9911\na,4121,3774,2803\nb,9349,8611,7108\nEast,2957,3318,"
         "4120\nc,2957,3318,4120\nLand,16427,15703,14031\n",
         NULL, "all,2018,16427,0\nall,2019,15703,0\nall,2020,14031,0\n"},
        {"flag,2017,2018,2019,2020\na,,4121,3774,2803\nn,1500,2957,3318,4120\nb,,9349,8611,7108\nm,700,1733,"
         "1512,1904\nBloc,8000,13470,12385,9911\n",
         NULL, "all,2017,10200,0\nall,2018,18160,0\nall,2019,17215,0\nall,2020,15935,0\n"},
        {"area,gear,2018,2019\nA,x,112,177\nA,y,300,200\nA,s,412,377\nB,x,504,333\nB,y,431,528\nB,s,935,"
         "861\nS,s,1347,1238\n",
         NULL, "A,2018,412,0\nA,2019,377,0\nB,2018,935,0\nB,2019,861,0\nall,2018,1347,0\nall,2019,1238,0\n"},
        {"geo,2018,2019\nEU27_2020,9000,8000\nDK,412,377\nNO,935,861\n", NULL, NULL,
         "`where = geo!=EU27_2020`"},
        {"flag,2018,2019\nEuropean Union,900,800\nNorway,935,861\n", NULL,
         "all,2018,1835,0\nall,2019,1661,0\n"},
        {"year,gear,catch\n2018,nets,50\n2018,darunter Stellnetze,20\n2018,traps,7\n", NULL,
         "all,2018,57,0\n", "parts of other rows"},
        {"year,gear,catch\n2018,сети,50\n2018,в том числе ставные,20\n2018,うち定置,7\n", NULL,
         "all,2018,50,0\n"},
        {"year,gear,catch\n2018,Total,50\n2018,of which nets,20\n", NULL, "all,2018,50,0\n"});
}

TEST(a_column_of_measures_keeps_money_and_counts_out)
{
    TRIAL_FILES(
        "landings",
        {"year,variable,value\n2018,Catch (kg),5000\n2018,Number of vessels,12\n2018,Revenue (EUR),9000\n",
         NULL, "all,2018,5,0\n", "another measure"},
        {"year,co,value\n2018,Ilość (t),5\n2018,Utarg (tys. zł),9\n", NULL, "all,2018,5,0\n"},
        {"Merkmal,2018,2019\nMenge in t,5,6\nErlös in 1000 €,9,9\n", NULL, "all,2018,5,0\nall,2019,6,0\n"},
        {"year,unit,value\n2018,t,5\n2018,USD,9000\n", NULL, "all,2018,5,0\n"},
        {"year,measure,value\n2018,Live weight (t),5\n2018,Landed weight (t),4\n", NULL, NULL,
         "`where = measure=Live weight (t)`"},
        {"year,measure,value\n2018,Live weight (kg),5000\n2018,Landed weight (t),4\n",
         "where = measure=Live weight (kg)", "all,2018,5,0\n"},
        {"year,indicator,value\n2018,foo,5\n2018,bar,4\n", NULL, NULL, "\"indicator\""},
        {"year,gear,value\n2018,Pound net,5\n2018,Boats,4\n", NULL, "all,2018,9,0\n"});
    TRIAL_FILES("effort",
                {"year,measure,value\n2018,Days at sea,500\n2018,Vessels,4\n", NULL, NULL, "may not add up"});
}

TEST(a_trip_gives_its_effort_once)
{
    TRIAL_FILES(
        "effort",
        {"Fahrt,Jahr,Fischart,Stunden\n1,2018,Hecht,6\n1,2018,Zander,6\n2,2018,Hecht,6\n", NULL,
         "all,2018,12,0,0\n", "counts once"},
        {"date,boat,species,hours\n2018-05-01,a,cod,6\n2018-05-01,a,ling,6\n2018-05-01,b,cod,6\n", NULL,
         "all,2018,12,0,0\n"},
        {"date,species,hours\n2018-05-01,cod,6\n2018-05-01,ling,6\n2018-05-01,cod,6\n2018-05-01,ling,6\n",
         NULL, "all,2018,12,0,0\n"},
        {"trip id,year,haul,species,hours\n1,2018,1,cod,2\n1,2018,1,ling,2\n1,2018,2,cod,2\n", NULL,
         "all,2018,4,0,0\n"},
        {"trip id,year,ryba,hours\n1,2018,a,6\n1,2018,b,6\n2,2018,a,3\n", NULL, NULL, "`trip = trip id`"},
        {"trip id,year,ryba,hours\n1,2018,a,6\n1,2018,b,6\n2,2018,a,3\n", "trip = trip id",
         "all,2018,9,0,0\n"},
        {"trip id,year,species,hours\n1,2018,a,6\n1,2018,b,6\n2,2018,a,3\n", "trip = none",
         "all,2018,15,0,0\n"},
        {"trip,year,hours\n1,2018,2\n1,2018,2\n2,2018,3\n", NULL, "all,2018,7,0,0\n", "and are added up"},
        {"year,species,days\n2018,cod,60\n2018,ling,25\n", NULL, "all,2018,85,0,0\n", "Several species"});
}

TEST(several_species_are_not_summed_in_silence)
{
    TRIAL_FILES("landings",
                {"year,species,catch\n2018,cod,5\n2018,ling,7\n", NULL, "all,2018,12,0\n",
                 "warning : input: Several species"},
                {"year,spp_code,comm_name,catch\n2018,1,cod,5\n2018,2,ling,7\n", NULL, "all,2018,12,0\n",
                 "`where = comm_name=cod`"},
                {"year,kala,catch\n2018,cod,5\n2018,ling,7\n", "species = kala", "all,2018,12,0\n",
                 "Several species"},
                {"year,kala,catch\n2018,cod,5\n", "species = fish", NULL, "`species` names the column"});
}

static double landings_of(Sandbox *box, const char *species)
{
    Error error;
    Input *input = NULL;
    double sum = 0;
    assert_true(input_open(&(InputRequest){sandbox_path(box, "input"), &landings_plan, .species = species},
                           &input, &error));
    while (input_next(input) == STEP_MORE)
        sum += input->row.fields[CATCH_VALUE].number.value;
    input_close(input);
    return sum;
}

TEST(a_request_for_one_species_gets_its_rows_alone)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "input",
                  "year,species code,species,catch\n2018,1,Cod,5\n2018,2,Ling,7\n2019,1,COD,1\n");
    assert_near(landings_of(box, "Cod"), 6, 0);
    assert_near(landings_of(box, "Pike"), 0, 0);
    sandbox_write(box, "input", "year,catch\n2018,5\n");
    assert_near(landings_of(box, "Cod"), 5, 0);
    sandbox_close(box);
}

TEST(a_second_table_is_not_added_to_the_first)
{
    TRIAL_FILES("landings",
                {"area,2018,2019\nA,5,6\n\nValue\narea,2018,2019\nA,50,60\n", NULL, NULL, "`last_row = 2`"},
                {"area,2018,2019\nA,5,6\n\nValue\narea,2018,2019\nA,50,60\n", "last_row = 2",
                 "A,2018,5,0\nA,2019,6,0\n"},
                {"area,2018,2019\nA,5,6\n\nPike (kg)\narea,2018,2019\nA,50,60\n", "header_row = 5",
                 "A,2018,0.05,0\nA,2019,0.06,0\n"},
                {"area,2018,2019\nA,5,6\n\nport,2018,2019\nB,50,60\n", NULL, NULL, "input:4: a second table"},
                {"year,catch\n2018,5\n2019,6\n\nJahr,Boote\n2018,3\n", NULL, NULL, "input:5: a second table"},
                {"year,catch\n2018,5\n2019,6\nValue (EUR)\n2018,30\n", NULL, NULL, "input:4: a second table"},
                {"year,catch\n2018,5\n\nTable 1, continued\nyear,catch\n2019,6\n", NULL,
                 "all,2018,5,0\nall,2019,6,0\n"});
}

TEST(samples_of_different_things_are_not_averaged)
{
    TRIAL_FILES(
        "environment",
        {"year,Probenart,tp\n2018,Probe,50\n2018,Feldblindwert,1\n", NULL, "all,2018,tp,50\n", "controls"},
        {"year,station,tp\n2018,Mont Blanc,50\n2018,Rio Blanco,30\n2018,BLANK,1\n", NULL, "all,2018,tp,40\n"},
        {"year,comment,tp\n2018,field blank was clean,50\n", NULL, "all,2018,tp,50\n"},
        {"year,Fraktion,tp\n2018,gesamt,50\n2018,gelöst,10\n", NULL,
         "all,2018,tp gesamt,50\nall,2018,tp gelöst,10\n", "one variable for each"},
        {"year,fraction,cl\n2018,total,50\n2018,dissolved,48\n", NULL, "all,2018,cl,49\n",
         "`apart = fraction`"},
        {"year,sensor,temp\n2018,Surface,16\n2018,Bottom,15\n", NULL,
         "all,2018,temp Surface,16\nall,2018,temp Bottom,15\n"},
        {"year,sensor,temp\n2018,Surface,16\n2018,Bottom,15\n", "apart = none", "all,2018,temp,15.5\n"},
        {"year,depth,temp\n2018,1,16\n2018,20,6\n", NULL, "all,2018,temp at 1,16\nall,2018,temp at 20,6\n"},
        {"year,depth,temp\n2018,1,16\n2018,10,8\n2018,20,6\n", NULL, "all,2018,temp,10\n",
         "is averaged over"},
        {"year,kiht,temp\n2018,pind,16\n2018,põhi,6\n", NULL, "all,2018,temp,11\n",
         "warning : \"temp\" is averaged"},
        {"year,kiht,temp\n2018,pind,16\n2018,põhi,6\n", "apart = kiht",
         "all,2018,temp pind,16\nall,2018,temp põhi,6\n"});
    TRIAL_FILES(
        "fish", {"length,lake\n20,CL\n18,ML\n", NULL, ",,,20,,,,,,,1,0,?\n,,,18,,,,,,,1,0,?\n"},
        {"length,Messart\n20,Totallänge\n18,Standardlänge\n", NULL, NULL, "`where = Messart=Totallänge`"});
    TRIAL_FILES("lengths", {"length,type\n20,FL\n18,TL\n", NULL, NULL, "different kinds of length"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_that_is_the_sum_of_others_is_a_total),
        cmocka_unit_test(a_name_that_starts_like_a_total_or_a_mean_is_none),
        cmocka_unit_test(subtotals_and_unions_are_not_added_to_their_members),
        cmocka_unit_test(a_column_of_measures_keeps_money_and_counts_out),
        cmocka_unit_test(a_trip_gives_its_effort_once),
        cmocka_unit_test(several_species_are_not_summed_in_silence),
        cmocka_unit_test(a_request_for_one_species_gets_its_rows_alone),
        cmocka_unit_test(a_second_table_is_not_added_to_the_first),
        cmocka_unit_test(samples_of_different_things_are_not_averaged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
