#include "pipeline/input/cells/calendar.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
    DAY_SECONDS = 24 * 60 * 60,
    SERIAL_OF_1970 = 25569,
    SERIAL_OF_MARCH_1900 = 61,
};

int calendar_month_length(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] + (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

long calendar_days(Date date)
{
    struct tm parts = {.tm_year = date.year - 1900, .tm_mon = date.month - 1, .tm_mday = date.day};
    return timegm(&parts) / DAY_SECONDS;
}

Date calendar_date(long days)
{
    const time_t seconds = days * DAY_SECONDS;
    struct tm parts = {0};
    gmtime_r(&seconds, &parts);
    return (Date){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday};
}

Date calendar_week(int year, int week)
{
    /* 4 January is always in week 1, and day 0 was a Thursday. */
    const long fourth = calendar_days((Date){year, 1, 4});
    const long since_monday = ((fourth + 3) % 7 + 7) % 7;
    return calendar_date(fourth - since_monday + 7L * (week - 1));
}

Date calendar_midweek(int year, int week)
{
    const Date thursday = calendar_date(calendar_days(calendar_week(year, week)) + 3);
    return thursday.year == year ? thursday : (Date){year, 12, 31};
}

Date calendar_serial(long serial)
{
    /* Spreadsheets count a 29 February 1900 that never was. */
    return calendar_date(serial - SERIAL_OF_1970 + (serial < SERIAL_OF_MARCH_1900));
}

DateText calendar_text(Date date)
{
    DateText result;
    if (date.day)
        snprintf(result.text, sizeof result.text, "%04d-%02d-%02d", date.year, date.month, date.day);
    else if (date.month)
        snprintf(result.text, sizeof result.text, "%04d-%02d", date.year, date.month);
    else
        snprintf(result.text, sizeof result.text, "%d", date.year);
    return result;
}

static const char *const MONTHS[] = {
    "jan|january|januar|janner|jaenner|janvier|janv|enero|ene|januari|tammikuu|tammi|"
    "janeiro|gennaio|styczen|январь|января|янв|ocak|farvardin|فروردین",
    "feb|february|februar|febr|fevrier|fevr|fev|febrero|februari|helmikuu|helmi|"
    "fevereiro|febbraio|luty|февраль|февраля|фев|subat|ordibehesht|اردیبهشت",
    "mar|march|marz|maerz|mrz|mars|marzo|maart|mrt|marts|maaliskuu|maalis|"
    "marco|marzec|март|марта|mart|khordad|خرداد",
    "apr|april|avril|avr|abril|abr|huhtikuu|huhti|"
    "aprile|kwiecien|апрель|апреля|апр|nisan|تیر|tir",
    "may|mai|mayo|mei|maj|toukokuu|touko|"
    "maio|maggio|май|мая|mayis|mayıs|mordad|مرداد",
    "jun|june|juni|juin|junio|kesakuu|kesa|"
    "junho|giugno|giu|czerwiec|июнь|июня|haziran|shahrivar|شهریور",
    "jul|july|juli|juillet|juil|julio|heinakuu|heina|"
    "julho|luglio|lug|lipiec|июль|июля|temmuz|mehr|مهر",
    "aug|august|aout|agosto|ago|augustus|augusti|agust|elokuu|elo|"
    "sierpien|август|августа|авг|agustos|aban|آبان",
    "sep|september|sept|septembre|septiembre|setiembre|syyskuu|syys|"
    "setembro|settembre|wrzesien|сентябрь|сентября|сен|eylul|azar|آذر",
    "oct|october|oktober|okt|octobre|octubre|lokakuu|loka|"
    "outubro|ottobre|ott|pazdziernik|октябрь|октября|окт|ekim|dey|دی",
    "nov|november|novembre|noviembre|marraskuu|marras|"
    "novembro|ноябрь|ноября|ноя|kasim|kasım|bahman|بهمن|listopad",
    "dec|december|dezember|dez|decembre|diciembre|dic|desember|des|joulukuu|joulu|"
    "dezembro|dicembre|grudzien|декабрь|декабря|дек|aralik|aralık|esfand|اسفند",
};

int calendar_month_named(const Phrase *phrase)
{
    for (size_t i = 0; strlen(phrase->text) >= 3 && i < COUNT_OF(MONTHS); i++)
        if (spelling_match(phrase, MONTHS[i]) == MATCH_WHOLE)
            return (int)i + 1;
    return 0;
}
