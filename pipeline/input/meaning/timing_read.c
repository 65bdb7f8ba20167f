#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/timing.h"

#include <math.h>
#include <string.h>

static bool is_date(Date date, Era era)
{
    return date.year >= 1 && date.year <= LAST_YEAR + (era == ERA_BUDDHIST ? 543 : 0) && date.month >= 0 &&
           date.month <= 12 && date.day >= 0 &&
           (date.day == 0 || (date.month > 0 && date.day <= era_month_length(era, date.year, date.month)));
}

static bool unpack(double number, size_t digits, Date *date)
{
    const long packed = (long)(digits > 8 ? number / pow(10, (double)digits - 8) : number);
    *date = digits == 6 ? (Date){(int)(packed / 100), (int)(packed % 100), 0}
                        : (Date){(int)(packed / 10000), (int)(packed / 100 % 100), (int)(packed % 100)};
    return date->month > 0 && (digits == 6 || date->day > 0);
}

static bool from_number(const Timing *timing, const Profile *profile, const Amount *amount, Moment *moment)
{
    /* "1.998" is a year with a thousands mark. */
    const double point = amount->value[DECIMAL_POINT];
    const double comma = amount->value[DECIMAL_COMMA];
    const bool grouped = timing->years && (timing->style.era > ERA_GREGORIAN ||
                                           (fmax(point, comma) >= 1700 && fmax(point, comma) <= LAST_YEAR));
    const bool by_comma = isnan(point) || (!isnan(comma) && profile->notation.only[DECIMAL_COMMA].count > 0);
    const double number = grouped ? fmax(point, comma) : by_comma ? comma : point;
    if (amount->relation || fabs(number) >= 1e15)
        return false;
    if (timing->form == FORM_STEP) {
        moment->step = number;
        return true;
    }
    if (timing->form == FORM_WEEKS) {
        const int week = (int)fmod(number, 100);
        moment->date = calendar_midweek((int)fmin(number / 100, LAST_YEAR + 1), week);
        return amount->digits == 6 && week >= 1 && week <= 53;
    }
    if (timing->form == FORM_PACKED)
        return amount->digits >= 6 && unpack(number, amount->digits, &moment->date);
    if (number < 0 || number > 1e6)
        return false;
    if (timing->form == FORM_SERIAL) {
        moment->date = calendar_serial((long)number);
        return true;
    }
    moment->date.year = timing->form == FORM_SHORT_YEAR && number < 100
                            ? stamp_full_year((int)number, &timing->style)
                            : (int)number;
    /* The allowance is for month starts that were rounded down, such as 1998.08. */
    if (number != floor(number) || profile->fractions > 0)
        moment->date.month = (int)fmin(12, floor(12 * (number - floor(number)) + 0.1) + 1);
    return true;
}

static TimeOutcome classify(const Survey *survey, const Cell *cell)
{
    if (cell->length == 0 || names_has(&survey->missing, cell->text))
        return TIME_ABSENT;
    const Meaning meaning = memo_meaning(survey->grid.memo, cell->text, cell->length);
    if (meaning.summary)
        return TIME_SUMMARY;
    return meaning.digits && !meaning.mark ? TIME_INVALID : TIME_ABSENT;
}

static TimeOutcome read_main(const Survey *survey, const Timing *timing, size_t column, Moment *moment)
{
    const Cell *const cell = &survey->grid.cells[column];
    if (cell->length == 0 || names_has(&survey->missing, cell->text))
        return TIME_ABSENT;
    Amount amount;
    Stamp stamp;
    bool good = false;
    if (amount_parse(cell, &amount)) {
        const double number = amount.value[DECIMAL_POINT];
        if (*amount.suffix && classify(survey, cell) == TIME_SUMMARY)
            return TIME_SUMMARY;
        if (timing->form != FORM_STEP && number < 0 && code_of(number))
            return TIME_ABSENT;
        good = from_number(timing, &survey->profiles[column], &amount, moment);
    } else if (stamp_parse(cell->text, &stamp)) {
        good = stamp_resolve(&stamp, &timing->style, &moment->date);
    } else {
        return classify(survey, cell);
    }
    return good && (!isnan(moment->step) || is_date(moment->date, timing->style.era)) ? TIME_READ
                                                                                      : TIME_INVALID;
}

/* 0 if the cell is empty or a word, -1 if it is a number out of range. */
static int read_part(const Survey *survey, const Timing *timing, TimePart part, int most, bool *total)
{
    if (timing->columns[part] == NOT_FOUND)
        return 0;
    const Cell *const cell = &survey->grid.cells[timing->columns[part]];
    if (cell->length == 0 || names_has(&survey->missing, cell->text))
        return 0;
    Amount amount;
    const bool lettered = (part == PART_QUARTER && strchr("QqKkT", cell->text[0])) ||
                          (part == PART_WEEK && strchr("WwVvS", cell->text[0]));
    if (lettered ? amount_parse_text(cell->text + 1, &amount) : amount_parse(cell, &amount)) {
        const double number = fmax(amount.value[DECIMAL_POINT], amount.value[DECIMAL_COMMA]);
        if (number == 0 || code_of(number))
            return 0;
        return number >= 1 && number <= most ? (int)number : -1;
    }
    const Meaning meaning = memo_meaning(survey->grid.memo, cell->text, cell->length);
    *total |= meaning.summary;
    return part == PART_MONTH ? meaning.month : 0;
}

static TimeOutcome add_parts(const Survey *survey, const Timing *timing, Date *date, size_t *column)
{
    static const int most[TIME_PARTS] = {
        [PART_MONTH] = 12, [PART_DAY] = 31, [PART_QUARTER] = 4, [PART_WEEK] = 53};
    int parts[TIME_PARTS] = {0};
    bool total = false;
    for (TimePart part = PART_MONTH; part < TIME_PARTS; part++) {
        parts[part] = read_part(survey, timing, part, most[part], &total);
        *column = timing->columns[part];
        if (parts[part] < 0)
            return TIME_INVALID;
    }
    if (parts[PART_WEEK] && date->year) {
        *date = calendar_midweek(date->year, parts[PART_WEEK]);
    } else if (parts[PART_MONTH] || parts[PART_QUARTER] || parts[PART_DAY]) {
        date->month = parts[PART_QUARTER] ? 3 * parts[PART_QUARTER] - 2 : parts[PART_MONTH];
        date->day = parts[PART_DAY];
    }
    *column = timing->columns[PART_DAY];
    if (date->year && date->month && !is_date(*date, timing->style.era))
        return TIME_INVALID;
    return total ? TIME_OF_TOTAL : TIME_READ;
}

TimeOutcome timing_read(const Survey *survey, Timing *timing, Moment *moment, size_t *column)
{
    *moment = (Moment){.step = NAN};
    *column = timing->columns[PART_MAIN];
    if (*column == NOT_FOUND) {
        if (survey->plan->time == TIME_STEPS)
            moment->step = (double)survey->grid.position;
        return add_parts(survey, timing, &moment->date, column);
    }
    const Cell *const cell = &survey->grid.cells[*column];
    if (cell->length > 0 && text_equal(cell->text, timing->last_text)) {
        *moment = timing->last;
    } else {
        TimeOutcome outcome = read_main(survey, timing, *column, moment);
        if (outcome == TIME_READ && cell->length < sizeof timing->last_text) {
            memcpy(timing->last_text, cell->text, cell->length + 1);
            timing->last = *moment;
        }
        if (outcome == TIME_ABSENT && timing->columns[PART_YEAR] != NOT_FOUND) {
            const Timing years = {.form = FORM_YEAR, .style = timing->style, .years = true};
            outcome = read_main(survey, &years, timing->columns[PART_YEAR], moment) == TIME_READ ? TIME_READ
                                                                                                 : outcome;
        }
        if (outcome != TIME_READ)
            return outcome;
    }
    return add_parts(survey, timing, &moment->date, column);
}
