#include "pipeline/input/cells/amount.h"
#include "pipeline/input/cells/calendar.h"
#include "pipeline/input/cells/range.h"
#include "pipeline/input/cells/spelling.h"
#include "pipeline/input/cells/vocabulary.h"
#include "pipeline/input/input.h"
#include "pipeline/stage/stage.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

TEST(a_number_is_read_with_either_mark)
{
    static const struct {
        const char *text;
        double point, comma;
    } cases[] = {{"2,763", 2763, 2.763},
                 {"1.234,5", NAN, 1234.5},
                 {"6739.5362", 6739.5362, NAN},
                 {"0,123", NAN, 0.123},
                 {"1 234 567", 1234567, 1234567},
                 {"1'234.5", 1234.5, NAN},
                 {"$ 1,248.00", 1248, NAN},
                 {"(12)", -12, -12},
                 {"1,5e3", NAN, 1500},
                 {"88 bu", 88, 88},
                 {"<0.02", 0.02, NAN},
                 {"-.18", -0.18, NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Amount amount;
        assert_true(amount_parse_text(cases[i].text, &amount));
        assert_near(amount.value[DECIMAL_POINT], cases[i].point, 0);
        assert_near(amount.value[DECIMAL_COMMA], cases[i].comma, 0);
    }
}

/* A plus sign, or a minus sign and a space, leads past the short way for plain numbers. */
TEST(a_plain_number_reads_as_it_does_after_a_sign)
{
    static const char *const wholes[] = {
        "0", "7", "07", "12", "999", "1000", "12345678901234", "9007199254740993"};
    static const char *const ends[] = {"",     ".",    ".0",   ",0",    ".1",  ",25",
                                       ".000", ".125", ",125", ".3333", ",1,2"};
    for (size_t i = 0; i < 2 * COUNT_OF(wholes) * COUNT_OF(ends); i++) {
        const char *const whole = wholes[i / 2 % COUNT_OF(wholes)], *const end =
                                                                        ends[i / 2 / COUNT_OF(wholes)];
        char text[32], signed_text[32];
        snprintf(text, sizeof text, "%s%s%s", i % 2 ? "-" : "", whole, end);
        snprintf(signed_text, sizeof signed_text, "%s%s%s", i % 2 ? "- " : "+", whole, end);
        Amount plain, expected;
        assert_int_equal(amount_parse_text(text, &plain), amount_parse_text(signed_text, &expected));
        assert_near(plain.value[DECIMAL_POINT], expected.value[DECIMAL_POINT], 0);
        assert_near(plain.value[DECIMAL_COMMA], expected.value[DECIMAL_COMMA], 0);
        assert_int_equal(plain.mark, expected.mark);
        const bool bare = i % 2 == 0 && (!*end || text_equal(end + 1, "0"));
        assert_int_equal(plain.digits, bare ? strlen(whole) : 0);
    }
}

TEST(what_only_starts_like_a_number_is_none)
{
    static const char *const cases[] = {"5-6",   "1,2,3", "3 Mio", "12 k",    "1.2.2020",
                                        "3 May", "1/2",   "1e999", "1) note", "12 34"};
    Amount amount;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (amount_parse_text(cases[i], &amount))
            fail_msg("%s was read as a number", cases[i]);
}

TEST(the_calendar_agrees_with_counting_days)
{
    Date date = {1970, 1, 1};
    for (long day = 0; day < 50000; day++) {
        assert_int_equal(calendar_days(date), day);
        assert_int_equal(calendar_days(calendar_serial(day + 25569)), day);
        if (++date.day > calendar_month_length(date.year, date.month))
            date = (Date){date.year + date.month / 12, date.month % 12 + 1, 1};
    }
    assert_string_equal(calendar_text(calendar_week(2020, 1)).text, "2019-12-30");
}

TEST(words_have_their_meanings)
{
    assert_int_equal(vocabulary_meaning(": c").mark, MARK_CONFIDENTIAL);
    assert_int_equal(vocabulary_meaning("Not measured").mark, MARK_MISSING);
    assert_int_equal(vocabulary_meaning("non-confidential").mark, MARK_NONE);
    assert_int_equal(vocabulary_meaning("févr.").month, 2);
    assert_true(vocabulary_meaning("Alle Gebiete").total);
    assert_false(vocabulary_meaning("All other areas").total);
}

TEST(spellings_of_one_name_share_a_loose_key)
{
    Arena arena = {0};
    assert_string_equal(spelling_loose_key(&arena, "Möwen-Haff"), spelling_loose_key(&arena, "moewenhaff"));
    assert_string_not_equal(spelling_loose_key(&arena, "27.4"), spelling_loose_key(&arena, "274"));
    arena_free(&arena);
}

TEST(a_class_has_two_rising_bounds)
{
    static const char *const classes[] = {"14.1-16", "14,1 – 16 cm", "[14.1,16)", "14.1 to 16"};
    static const char *const others[] = {"16", "16-14", "1998-1999", "2019-03-04", "14,16"};
    Range range;
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        assert_true(range_parse(classes[i], &range));
        assert_near(range.low, 14.1, 0);
        assert_near(range.high, 16, 0);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(range_parse(others[i], &range));
}

TEST(classes_down_and_dates_across_come_out_long)
{
    const Role roles[] = {{"length", ROLE_NUMBER, WORDS("length"), .required = true, .classes = true},
                          {"count", ROLE_VALUE, WORDS("count")}};
    const InputPlan plan = {roles, COUNT_OF(roles), TIME_ANY};
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "input", "cm,2020-03-15,2020-04-15\n12.1-14,1,2\n14.1-16,3,4\n");
    Input *input = NULL;
    Error error;
    assert_true(input_open(&(InputRequest){sandbox_path(box, "input"), &plan}, &input, &error));
    for (int i = 0; i < 4; i++) {
        assert_int_equal(input_next(input), STEP_MORE);
        assert_int_equal(input->row.time.date.month, 3 + i % 2);
        assert_near(input->row.fields[0].number.value, i < 2 ? 13.05 : 15.05, 1e-12);
        assert_near(input->row.fields[0].number.bounds.high, i < 2 ? 14 : 16, 0);
        assert_near(input->row.fields[1].number.value, i + 1, 0);
    }
    assert_int_equal(input_next(input), STEP_END);
    input_close(input);
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_number_is_read_with_either_mark),
        cmocka_unit_test(a_plain_number_reads_as_it_does_after_a_sign),
        cmocka_unit_test(what_only_starts_like_a_number_is_none),
        cmocka_unit_test(the_calendar_agrees_with_counting_days),
        cmocka_unit_test(words_have_their_meanings),
        cmocka_unit_test(spellings_of_one_name_share_a_loose_key),
        cmocka_unit_test(a_class_has_two_rising_bounds),
        cmocka_unit_test(classes_down_and_dates_across_come_out_long),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
