/* Years as other calendars count them. */
#pragma once

#include "pipeline/input/cells/calendar.h"

/* In the order of the key `calendar`. */
typedef enum Era {
    ERA_UNKNOWN,
    ERA_GREGORIAN,
    ERA_SOLAR_HIJRI,
    ERA_LUNAR_HIJRI,
    ERA_BUDDHIST,
    ERA_MINGUO,
    ERA_SHOWA,
    ERA_HEISEI,
    ERA_REIWA,
} Era;

/* The era that a header or title names, among those in which these years are recent ones. */
Era era_named(const char *text, int first_year, int last_year);

int era_month_length(Era era, int year, int month);

/* A year or a month without its day becomes the one that holds its middle. */
Date era_gregorian(Era era, Date date);

/* Reads "平成28" or "令和元" at the start of a text, and with `initials` also "H28". Gives the Gregorian year
 * and moves on; else 0. */
int era_take_year(const char **text, bool initials, Era *era);
