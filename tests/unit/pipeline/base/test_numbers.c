#include "pipeline/base/number.h"
#include "pipeline/numerics/random.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

TEST(any_double_reads_back_exactly)
{
    Random random = RANDOM_STREAM(1, "doubles");
    for (size_t i = 0; i < 20000; i++) {
        const uint64_t bits = random_bits(&random);
        double value, back;
        memcpy(&value, &bits, sizeof value);
        if (i % 2)
            value = round(random_normal(&random) * 1e5) / pow(10, (double)random_below(&random, 9));
        if (!isfinite(value))
            continue;
        assert_true(number_parse(number_exact(value).text, &back));
        assert_near(back, value, 0);
        assert_near(strtod(number_exact(value).text, NULL), value, 0);
    }
}

TEST(short_numbers_stay_short)
{
    assert_string_equal(number_exact(0.1).text, "0.1");
    assert_string_equal(number_exact(-1250).text, "-1250");
    assert_string_equal(number_exact(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(number_exact(number_tidy(0.1 + 0.2)).text, "0.3");
    assert_string_equal(number_exact(NAN).text, "");
    assert_string_equal(number_exact(INFINITY).text, "");
}

TEST(only_plain_numbers_parse)
{
    static const char *const refused[] = {"",    " 1", "1 ", "1,5", "0x10",  "nan",
                                          "inf", "1e", ".",  "-",   "1e999", "1.2.3"};
    double value;
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_false(number_parse(refused[i], &value));
    assert_true(number_parse("-.5e1", &value));
    assert_near(value, -5, 0);
}

TEST(numbers_for_readers)
{
    assert_string_equal(number_rounded(0.012345, 3).text, "0.0123");
    assert_string_equal(number_rounded(123456.7, 3).text, "123457");
    assert_string_equal(number_amount(47.96).text, "48");
    assert_string_equal(number_amount(83.24).text, "83.2");
    assert_string_equal(number_amount(999.7).text, "1,000");
    assert_string_equal(number_amount(-123456).text, "-123,000");
    assert_string_equal(number_amount(0).text, "0");
    assert_string_equal(number_fixed(-0.001, 2).text, "0.00");
    assert_string_equal(number_probability(0.0004).text, "< 0.001");
    assert_string_equal(number_probability_relation(0.314).text, "= 0.31");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_double_reads_back_exactly),
        cmocka_unit_test(short_numbers_stay_short),
        cmocka_unit_test(only_plain_numbers_parse),
        cmocka_unit_test(numbers_for_readers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
