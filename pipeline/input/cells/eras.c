#include "pipeline/input/cells/eras.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *words;
    int least, most;         /* the years that data can have */
    int offset;              /* to the Gregorian year, where the months are the same */
    const char *prefixes[4]; /* the last is an initial */
} ERAS[] = {
    [ERA_SOLAR_HIJRI] = {"solar|shamsi|jalali|persian|iran*|afghan*|=sh|year sh|شمسی|خورشیدی|سال|استان", 1250,
                         1480},
    [ERA_LUNAR_HIJRI] = {"lunar|qamari|ah|قمری", 1250, 1500},
    [ERA_BUDDHIST] = {"buddhist|be|b e|พ ศ", 2400, 2700, -543},
    [ERA_MINGUO] = {"minguo|roc|*民國*|*民国*", 1, 200, 1911, {"民國", "民国", "Minguo"}},
    [ERA_SHOWA] = {"showa|*昭和*", 1, 64, 1925, {"昭和", "昭", "Showa", "S"}},
    [ERA_HEISEI] = {"heisei|*平成*", 1, 40, 1988, {"平成", "平", "Heisei", "H"}},
    [ERA_REIWA] = {"reiwa|*令和*", 1, 99, 2018, {"令和", "令", "Reiwa", "R"}},
};

Era era_named(const char *text, int first_year, int last_year)
{
    /* The lunar calendar is named where it is used, also in a language whose words suggest the solar one. */
    for (Era era = ERA_REIWA; era > ERA_GREGORIAN; era--)
        if (first_year >= ERAS[era].least && last_year <= ERAS[era].most &&
            spelling_has(text, ERAS[era].words))
            return era;
    return ERA_UNKNOWN;
}

/* From a day of the calendar's own choosing. The solar one has 8 leap years in 33, the lunar one 11 in 30. */
static long days_of(Era era, Date date)
{
    const long year = date.year;
    const long months = date.month - 1;
    return era == ERA_SOLAR_HIJRI
               ? 365 * year + (8 * year + 21) / 33 + 30 * months + (months < 6 ? months : 6) + date.day
               : 354 * year + (11 * year + 3) / 30 + 29 * months + date.month / 2 + date.day;
}

int era_month_length(Era era, int year, int month)
{
    if (era == ERA_LUNAR_HIJRI)
        return 30; /* as the moon is sighted, any month may have so many */
    if (era != ERA_SOLAR_HIJRI)
        return calendar_month_length(year + ERAS[era].offset, month);
    return (int)(days_of(era, (Date){year + month / 12, month % 12 + 1, 1}) -
                 days_of(era, (Date){year, month, 1}));
}

Date era_gregorian(Era era, Date date)
{
    if (date.year == 0 || (era != ERA_SOLAR_HIJRI && era != ERA_LUNAR_HIJRI))
        return (Date){date.year ? date.year + ERAS[era].offset : 0, date.month, date.day};
    const long shift = era == ERA_SOLAR_HIJRI
                           ? calendar_days((Date){2021, 3, 21}) - days_of(era, (Date){1400, 1, 1})
                           : calendar_days((Date){2018, 9, 12}) - days_of(era, (Date){1440, 1, 1});
    const Date middle = {date.year, date.month ? date.month : 7, date.day ? date.day : date.month ? 15 : 1};
    const Date own = calendar_date(days_of(era, middle) + shift);
    return (Date){own.year, date.month ? own.month : 0, date.day ? own.day : 0};
}

int era_take_year(const char **text, bool initials, Era *era)
{
    for (Era own = ERA_MINGUO; own <= ERA_REIWA; own++)
        for (size_t i = 0; i < 3U + initials && ERAS[own].prefixes[i]; i++) {
            if (!text_starts_with(*text, ERAS[own].prefixes[i]))
                continue;
            const char *rest = *text + strlen(ERAS[own].prefixes[i]);
            rest += *rest == ' ' || *rest == '.';
            const bool first = text_starts_with(rest, "元");
            const size_t length = first ? strlen("元") : strspn(rest, "0123456789");
            const long year = first ? 1 : length >= 1 && length <= 3 ? strtol(rest, NULL, 10) : 0;
            if (year < 1 || year > ERAS[own].most)
                continue;
            *text = rest + length;
            *era = own;
            return (int)year + ERAS[own].offset;
        }
    return 0;
}
