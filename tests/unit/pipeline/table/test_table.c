#include "pipeline/numerics/random.h"
#include "pipeline/table/table.h"
#include "pipeline/table/writer.h"
#include "tests/support/testing.h"

#include <math.h>

static const Schema schema = {
    .file = "t.csv",
    .columns = (const Column[]){{"name", COLUMN_TEXT}, {"value", COLUMN_NUMBER}, {0}},
};

static bool read_string(Arena *arena, const char *content, const Table **table, Error *error)
{
    Text text = {.arena = arena};
    text_add(&text, content);
    return table_read(arena, schema.file, &text, &schema, table, error);
}

TEST(any_name_and_number_read_back)
{
    static const char *const pieces[] = {"=", "+", "-", "@", "'", "\"", ",", "\n", " ", "1", "a", "\u00f6"};
    enum {
        ROWS = 3000
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "tables");
    Text *const names = NEW(&arena, Text, ROWS);
    double *const values = NEW(&arena, double, ROWS);
    Writer writer = writer_begin(&arena, &schema, NULL, 0);
    for (size_t row = 0; row < ROWS; row++) {
        names[row].arena = &arena;
        for (size_t count = random_below(&random, 5); count > 0; count--)
            text_add(&names[row], pieces[random_below(&random, COUNT_OF(pieces))]);
        values[row] = row % 7 || !names[row].length ? random_normal(&random) : NAN;
        put_text(&writer, text_string(&names[row]));
        put_number(&writer, values[row]);
        put_end(&writer);
    }
    const Table *table;
    Error error;
    assert_true(table_read(&arena, schema.file, &writer.content, &schema, &table, &error));
    assert_int_equal(table_rows(table), ROWS);
    for (size_t row = 0; row < ROWS; row++) {
        assert_string_equal(table_text(table, row, "name"), text_string(&names[row]));
        assert_near(table_number(table, row, "value"), values[row], 0);
    }
    arena_free(&arena);
}

TEST(formulas_are_guarded_and_numbers_are_not)
{
    Arena arena = {0};
    assert_string_equal(writer_guard(&arena, "=1+1"), "'=1+1");
    assert_string_equal(writer_guard(&arena, "@x"), "'@x");
    assert_string_equal(writer_guard(&arena, "-north"), "'-north");
    assert_string_equal(writer_guard(&arena, "-27.4"), "-27.4");
    arena_free(&arena);
}

TEST(a_damaged_table_is_refused_with_its_line)
{
    Arena arena = {0};
    const Table *table;
    Error error;
    assert_false(read_string(&arena, "name,value\na,1\nb,many\n", &table, &error));
    assert_contains(error.message, "t.csv:3");
    assert_false(read_string(&arena, "name,value\na,1,2\n", &table, &error));
    assert_contains(error.message, "t.csv:2");
    assert_false(read_string(&arena, "name\na\n", &table, &error));
    assert_contains(error.message, "value");
    arena_free(&arena);
}

TEST(lines_read_alike_with_and_without_quotes_or_returns)
{
    Arena arena = {0};
    const Table *table;
    Error error;
    assert_true(
        read_string(&arena, "name,value\n a b , 1 \n\n a b , 1 \r\n\"x\ny,2\nz\",3\n,\nc,4", &table, &error));
    const char *const names[] = {"a b", "a b", "x\ny,2\nz", "", "c"};
    const double values[] = {1, 1, 3, NAN, 4};
    assert_int_equal(table_rows(table), COUNT_OF(names));
    for (size_t row = 0; row < COUNT_OF(names); row++) {
        assert_string_equal(table_text(table, row, "name"), names[row]);
        assert_near(table_number(table, row, "value"), values[row], 0);
    }
    assert_int_equal(table_line(table, 3), 8);
    arena_free(&arena);
}

TEST(rows_are_found_by_their_text)
{
    Arena arena = {0};
    const Table *table;
    Error error;
    assert_true(read_string(&arena, "value,name\r\n1,a\r\n2,b\r\n3,a\r\n", &table, &error));
    const Table *const rows = table_where(table, "name", "a");
    assert_int_equal(table_rows(rows), 2);
    assert_near(table_numbers(rows, "value")[1], 3, 0);
    assert_int_equal(table_line(rows, 1), 4);
    assert_int_equal(table_rows(table_where(table, "name", "c")), 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_name_and_number_read_back),
        cmocka_unit_test(formulas_are_guarded_and_numbers_are_not),
        cmocka_unit_test(a_damaged_table_is_refused_with_its_line),
        cmocka_unit_test(lines_read_alike_with_and_without_quotes_or_returns),
        cmocka_unit_test(rows_are_found_by_their_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
