#include "stages/common/time_steps.h"

#include "pipeline/base/number.h"
#include "pipeline/input/cells/calendar.h"

#include <math.h>
#include <time.h>

enum {
    SECONDS_A_DAY = 86400
};

const char *steps_word(StepUnit unit)
{
    static const char *const words[] = {
        [UNIT_STEP] = "step", [UNIT_YEAR] = "year", [UNIT_MONTH] = "month", [UNIT_DAY] = "day"};
    return words[unit];
}

bool steps_unit(const char *word, StepUnit *unit)
{
    for (*unit = UNIT_STEP; *unit <= UNIT_DAY; (*unit)++)
        if (text_equal(word, steps_word(*unit)))
            return true;
    return false;
}

bool steps_parse(StepUnit unit, const char *time, long *count)
{
    if (unit == UNIT_STEP || unit == UNIT_YEAR) {
        double number;
        if (!number_parse(time, &number) || number != floor(number) || fabs(number) > 1e15)
            return false;
        *count = (long)number;
        return true;
    }
    struct tm date = {.tm_mday = 1};
    const char *const end = strptime(time, unit == UNIT_MONTH ? "%Y-%m" : "%Y-%m-%d", &date);
    if (!end || *end)
        return false;
    *count = unit == UNIT_MONTH ? (date.tm_year + 1900L) * 12 + date.tm_mon : timegm(&date) / SECONDS_A_DAY;
    return true;
}

const char *steps_print(Arena *arena, StepUnit unit, long count)
{
    if (unit == UNIT_MONTH)
        return text_format(arena, "%04ld-%02ld", count / 12, count % 12 + 1);
    return unit == UNIT_DAY ? text_copy(arena, calendar_text(calendar_date(count)).text)
                            : text_format(arena, "%ld", count);
}

double steps_position(StepUnit unit, long count)
{
    return unit == UNIT_MONTH ? (double)count / 12
           : unit == UNIT_DAY ? 1970 + (double)count / 365.2425
                              : (double)count;
}
