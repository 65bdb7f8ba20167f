#include "pipeline/base/file.h"
#include "tests/measure/example/coast.h"
#include "tests/measure/example/pike.h"
#include "tests/measure/example/records.h"
#include "tests/support/testing.h"

#include <math.h>

static size_t compare_records(Arena *arena, const char *folder, const Record *records)
{
    Error error;
    size_t compared = 0;
    for (const Record *record = records; record->file; record++, compared++) {
        Text committed = {.arena = arena};
        assert_true(file_read(path_join(arena, folder, record->file), &committed, &error));
        if (!text_equal(text_string(&committed), text_string(&record->content)))
            fail_msg("%s differs from the simulator's: run `make example-data`", record->file);
    }
    return compared;
}

TEST(the_committed_data_are_what_the_simulator_makes)
{
    Arena arena = {0};
    assert_int_equal(compare_records(&arena, RECORDS_FOLDER, records_simulate(&arena, RECORDS_SEED)), 13);
    assert_int_equal(compare_records(&arena, COAST_FOLDER, coast_simulate(&arena, RECORDS_SEED)), 5);
    arena_free(&arena);
}

TEST(an_unfished_stock_stays_as_it_is)
{
    const Stock start = pike_stock(1000);
    Stock stock = start;
    for (int year = 0; year < 30; year++)
        assert_near(pike_advance(&stock, 0, 1), 0, 0);
    for (size_t age = 1; age < PIKE_AGES; age++)
        assert_near(stock.numbers[SEX_MALE][age], start.numbers[SEX_MALE][age], 1e-9);
}

TEST(the_catch_of_old_fish_follows_baranov)
{
    Stock stock = pike_stock(1000);
    stock = (Stock){.unfished_spawners = stock.unfished_spawners, .numbers[SEX_FEMALE][10] = 1e6};
    const double total = 0.5 + PIKE_NATURAL_MORTALITY;
    const double grams_each = pike_weight(pike_length(SEX_FEMALE, 10.5));
    assert_near(pike_advance(&stock, 0.5, 1), 0.5 / total * (1 - exp(-total)) * grams_each, 0.01);
    assert_near(stock.numbers[SEX_FEMALE][11], 1e6 * exp(-total), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_committed_data_are_what_the_simulator_makes),
        cmocka_unit_test(an_unfished_stock_stays_as_it_is),
        cmocka_unit_test(the_catch_of_old_fish_follows_baranov),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
