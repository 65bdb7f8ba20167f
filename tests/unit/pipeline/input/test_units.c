#include "pipeline/input/cells/eras.h"
#include "pipeline/input/rows/partition.h"
#include "pipeline/input/units/units.h"
#include "tests/support/testing.h"

#include <math.h>

static const double POUND = 0.00045359237;

typedef struct Written {
    const char *text;
    double tonnes;
} Written;

static void check_weights(const Written *cases, size_t count, UnitPlace place)
{
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        const double size = unit_in(cases[i].text, DIMENSION_MASS, place).size;
        if (fabs(size - cases[i].tonnes) > 1e-12 * size && ++failures)
            print_error("\"%s\" gave %g t in place of %g\n", cases[i].text, size, cases[i].tonnes);
    }
    assert_int_equal(failures, 0);
}

TEST(a_header_gives_its_weight_with_any_multiple)
{
    const Written cases[] = {{"Landings (10^3 t)", 1e3},
                             {"Catch (10³ t)", 1e3},
                             {"Catch [10**6 kg]", 1e3},
                             {"Catch ('000 t)", 1e3},
                             {"Catch (000s tonnes)", 1e3},
                             {"Catch (t x 1000)", 1e3},
                             {"Catch (×1,000 lb)", 1e3 * POUND},
                             {"Fang in 1.000 t", 1e3},
                             {"Fang (100 kg)", 0.1},
                             {"catch_1e3_t", 1e3},
                             {"Catch (103 t)", 1e3},
                             {"POUNDS(millions)", 1e6 * POUND},
                             {"Thousands of metric tons", 1e3},
                             {"Harvest (M lb)", 1e6 * POUND},
                             {"Harvest (mil lbs)", 1e6 * POUND},
                             {"Capturas (miles de toneladas)", 1e3},
                             {"Połowy (tys. ton)", 1e3},
                             {"Вылов, тыс. т", 1e3},
                             {"ВЫЛОВ, КГ", 1e-3},
                             {"Улов, ц", 0.1},
                             {"漁獲量(千トン)", 1e3},
                             {"产量(万吨)", 1e4},
                             {"产量(千克)", 1e-3},
                             {"漁獲量(100t)", 100},
                             {"صید (هزار تن)", 1e3},
                             {"المصيد (كجم)", 1e-3},
                             {"Av (bin ton)", 1e3},
                             {"Catch (oz)", POUND / 16},
                             {"short tons", 2000 * POUND},
                             {"CatchWgtKg", 1e-3},
                             {"Catch (25 kg)", 0.025},
                             {"Catch 2019 kg", 1e-3},
                             {"Mille Lacs harvest (lb)", POUND},
                             {"Catch within 12 miles (t)", 1},
                             {"Area 100 catch (t)", 1},
                             {"Catch >2 kg (t)", 1},
                             {"Price (EUR/kg)", 0},
                             {"Catch", 0},
                             {"kg or lb", 0}};
    check_weights(cases, COUNT_OF(cases), PLACE_LABEL);
}

TEST(running_text_gives_a_unit_only_where_it_announces_one)
{
    const Written titles[] = {{"Desembarques de sardina (mil t)", 1e3},
                              {"Landings in thousand tonnes", 1e3},
                              {"Landings, 1000 t", 1e3},
                              {"Table 3\nUnit: 1 000 kg", 1},
                              {"単位:千トン", 1e3},
                              {"Landings (t) and price per kg", 1},
                              {"Vessels over 100 tons", 0},
                              {"Report of T. Smith", 0},
                              {"Landings in tonnes; 1 t = 2204 lb", 1},
                              {"Landings (tonnes) and value (thousand dollars)", 1},
                              {"Landings (tonnes) and value in thousands of dollars", 1},
                              {"Catch in pounds (thousands)", 1e3 * POUND}};
    check_weights(titles, COUNT_OF(titles), PLACE_TITLE);
    const Written notes[] = {
        {"Note: all catches are in kilograms.", 1e-3}, {"Angaben in kg", 1e-3},
        {"Catches below 500 kg are not shown", 0},     {"Pound nets were banned in 2019", 0},
        {"Единица измерения: тыс. тонн", 1e3},         {"Figures in 1000 tonnes live weight", 1e3}};
    check_weights(notes, COUNT_OF(notes), PLACE_FOOTNOTE);
}

TEST(units_convert_within_their_dimension_and_basis)
{
    static const struct {
        const char *from, *to;
        double value, expected;
    } cases[] = {
        {"deg F", "°C", 212, 100},         {"K", "degC", 273.15, 0}, {"℃", "°F", -40, -40},
        {"µg/L", "mg/l", 20, 0.02},        {"mg m-3", "ug/l", 7, 7}, {"mg P/l", "ug/l as P", 1, 1000},
        {"ft3/s", "l/s", 1, 28.316846592}, {"mS/m", "uS/cm", 5, 50}, {"ft", "m", 100, 30.48},
        {"min", "hours", 90, 1.5}};
    Conversion conversion;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(unit_conversion(cases[i].from, cases[i].to, &conversion));
        assert_near(unit_convert(conversion, cases[i].value), cases[i].expected, 1e-9);
    }
    assert_false(unit_conversion("mg/l as N", "mg/l as NO3", &conversion));
    assert_false(unit_conversion("umol/l", "mg/l", &conversion));
    assert_false(unit_conversion("mg/kg", "mg/l", &conversion));
}

/* Nowruz fell on 21 March in 1979, 2011 and 2025, and on 20 March in 2020 and 2024. */
TEST(other_calendars_meet_known_days)
{
    static const struct {
        Era era;
        Date own;
        const char *day;
    } cases[] = {{ERA_SOLAR_HIJRI, {1358, 1, 1}, "1979-03-21"},
                 {ERA_SOLAR_HIJRI, {1357, 11, 22}, "1979-02-11"},
                 {ERA_SOLAR_HIJRI, {1390, 1, 1}, "2011-03-21"},
                 {ERA_SOLAR_HIJRI, {1399, 1, 1}, "2020-03-20"},
                 {ERA_SOLAR_HIJRI, {1403, 1, 1}, "2024-03-20"},
                 {ERA_SOLAR_HIJRI, {1403, 12, 30}, "2025-03-20"},
                 {ERA_LUNAR_HIJRI, {1400, 1, 1}, "1979-11-21"},
                 {ERA_BUDDHIST, {2563, 2, 29}, "2020-02-29"},
                 {ERA_MINGUO, {108}, "2019"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(calendar_text(era_gregorian(cases[i].era, cases[i].own)).text, cases[i].day);
    assert_int_equal(era_month_length(ERA_SOLAR_HIJRI, 1402, 12), 29);
    assert_int_equal(era_month_length(ERA_SOLAR_HIJRI, 1403, 12), 30);
}

static double draw(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(*seed >> 11) / 0x1p53;
}

/* Simulated series of very different sizes, rounded to whole numbers. In every other table the first is the
 * sum of those at odd places. */
TEST(sums_are_found_and_chance_is_not_taken_for_one)
{
    enum {
        SERIES = 12,
        SLOTS = 6,
        TABLES = 400
    };
    const double terms[SLOTS] = {SERIES, SERIES, SERIES, SERIES, SERIES, SERIES};
    uint64_t seed = 1;
    size_t found = 0, mistaken = 0;
    for (size_t table = 0; table < TABLES; table++) {
        double values[SERIES * SLOTS], sums[SLOTS] = {0};
        for (size_t i = 0; i < SERIES; i++) {
            const double level = pow(10, 1 + 2.5 * draw(&seed));
            for (size_t slot = 0; slot < SLOTS; slot++) {
                const double value = level * (0.7 + 0.6 * draw(&seed));
                values[i * SLOTS + slot] = round(value);
                sums[slot] += i % 2 ? value : 0;
            }
        }
        for (size_t slot = 0; table % 2 && slot < SLOTS; slot++)
            values[slot] = round(sums[slot]);
        Arena arena = {0};
        const Summed *const summed = partition_find(&arena, &(SeriesTable){SERIES, SLOTS, values, terms});
        for (size_t i = 0; i < SERIES; i++)
            *(i == 0 && table % 2 ? &found : &mistaken) += summed[i].members != NULL;
        arena_free(&arena);
    }
    assert_int_equal(mistaken, 0);
    assert_in_range(found, TABLES / 2 * 95 / 100, TABLES / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_header_gives_its_weight_with_any_multiple),
        cmocka_unit_test(running_text_gives_a_unit_only_where_it_announces_one),
        cmocka_unit_test(units_convert_within_their_dimension_and_basis),
        cmocka_unit_test(other_calendars_meet_known_days),
        cmocka_unit_test(sums_are_found_and_chance_is_not_taken_for_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
