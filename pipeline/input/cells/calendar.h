/* The Gregorian calendar. */
#pragma once

#include "pipeline/input/cells/spelling.h"

/* Month and day are 0 where they are not known. */
typedef struct Date {
    int year, month, day;
} Date;

int calendar_month_length(int year, int month);

/* Days since 1 January 1970, and back. */
long calendar_days(Date date);
Date calendar_date(long days);

/* The Monday of an ISO week. */
Date calendar_week(int year, int week);

/* Its Thursday, or the year's last day: a day that lies in the week's own year. */
Date calendar_midweek(int year, int week);

/* From a spreadsheet's count of days in the 1900 system. */
Date calendar_serial(long serial);

typedef struct DateText {
    char text[40];
} DateText;

/* "1998", "1998-03" or "1998-03-21". */
DateText calendar_text(Date date);

/* 1 to 12 for a month's name or a usual short form of it; else 0. */
int calendar_month_named(const Phrase *phrase);
