#include "pipeline/input/layout/period.h"

#include <stdlib.h>
#include <string.h>

bool period_is_likely_year(double number)
{
    return number >= 1700 && number <= 2150;
}

bool period_is_era_year(double number)
{
    return (number >= 1330 && number <= 1450) || (number >= 2490 && number <= 2620);
}

bool period_parse(const char *header, Period *period)
{
    *period = (Period){0};
    char rest[PHRASE_SIZE] = {0};
    const size_t length = strlen(header);
    if (length >= sizeof rest)
        return false;
    if (stamp_parse(header, &period->stamp))
        return true;
    const int bare = length == 4 && strspn(header, "0123456789") == 4 ? (int)strtol(header, NULL, 10) : 0;
    period->stamp = (Stamp){STAMP_KNOWN, {bare}};
    if (period_is_era_year(bare))
        return true;

    int year = 0;
    for (size_t at = 0, kept = 0; at < length;) {
        const size_t digits = strspn(header + at, "0123456789");
        if (digits == 0) {
            rest[kept++] = header[at++];
            continue;
        }
        const int number = digits == 4 ? (int)strtol(header + at, NULL, 10) : 0;
        const bool footnote = year && digits == 1 && (header[at + 1] == ')' || header[at + 1] == ']');
        const bool point_zero = year && text_equal(header + at - 1, ".0");
        if (!footnote && !point_zero && (!period_is_likely_year(number) || (year && number != year)))
            return false;
        year = year ? year : number;
        at += digits;
        rest[kept++] = ' ';
    }
    period->stamp = (Stamp){STAMP_KNOWN, {year}};
    period->label = spelling_phrase(rest);
    if (spelling_match(&period->label, "=x|=y|=yr|=year|=fy|=p|=e|=r|=年|=年度|=년|=г"))
        period->label.text[0] = '\0';
    return year > 0 && header[0] != '-';
}
