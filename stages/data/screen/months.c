#include "stages/data/screen/months.h"

#include "pipeline/input/limits.h"

enum {
    MONTHS = 12,
    NEIGHBOURS = 4,
    REACH = 3
};

static size_t count_months(const YearMonths *year)
{
    size_t count = 0;
    for (size_t month = 1; month <= MONTHS; month++)
        count += year->rows[month] > 0;
    return year->rows[0] ? 0 : count;
}

Shortfall months_lacking(const YearMonths *years, size_t year, bool is_last)
{
    const YearMonths *near[NEIGHBOURS + 1];
    size_t count = 0, until = MONTHS;
    for (size_t step = 1; step <= REACH && count < NEIGHBOURS; step++) {
        if (year > step && count_months(&years[year - step]))
            near[count++] = &years[year - step];
        if (!is_last && year + step <= LAST_YEAR && count_months(&years[year + step]))
            near[count++] = &years[year + step];
    }
    Shortfall lack = {0};
    while (is_last && until > 0 && years[year].amounts[until] == 0)
        until--;
    double all = 0;
    for (size_t month = 1; month <= MONTHS; month++) {
        const bool is_there = month <= until && years[year].rows[month];
        bool is_usual = true;
        double amount = 0;
        for (size_t i = 0; i < count; i++) {
            amount += near[i]->amounts[month];
            is_usual &= near[i]->amounts[month] > 0;
        }
        all += amount;
        lack.months += is_there;
        lack.share += is_usual && !is_there ? amount : 0;
    }
    /* One row a year is a total, whichever day it is dated. */
    const bool is_monthly = count > 0 && count_months(near[0]) > 1;
    lack.share = is_monthly && count_months(&years[year]) && lack.months && all > 0 ? lack.share / all : 0;
    return lack;
}
