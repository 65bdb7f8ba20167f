/* A date as people write it. What "03/04/05" or "2000-01" means is a matter for the whole column, so a cell
 * is first taken apart, then all cells give their evidence, and only then is each one resolved. */
#pragma once

#include "pipeline/input/cells/eras.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum StampForm {
    STAMP_KNOWN,  /* year, month, day, of which the last two may be 0 */
    STAMP_TRIPLE, /* three numbers, of which the first is not a full year */
    STAMP_PAIR,   /* a year and the number after it: a month, or the end of a season */
} StampForm;

typedef struct Stamp {
    StampForm form;
    int parts[3];
    bool short_year; /* written with two digits */
    char separator;
    int week; /* of a STAMP_KNOWN such as 2019W01, whose parts are then its Monday */
    int week_year;
} Stamp;

/* False for what is no date, and for a bare number. A time of day is allowed, and ignored. */
bool stamp_parse(const char *text, Stamp *stamp);

typedef enum DateOrder {
    ORDER_UNKNOWN,
    ORDER_DAY_FIRST,
    ORDER_MONTH_FIRST,
    ORDER_YEAR_FIRST,
} DateOrder;

/* Starts zeroed. */
typedef struct DateEvidence {
    size_t triples, dotted;
    size_t against[4];             /* by DateOrder: the first line that rules it out */
    unsigned long firsts, seconds; /* the values below 32 that each place of a triple has had */
    int first_third;
    bool thirds_vary;
    size_t pairs, seasons, slashed; /* pairs that could be seasons, and those with a slash */
    bool pairs_vary;
    int first_pair;
    bool short_years[100], short_firsts[100];
    int first_year, last_year; /* of those with four digits; 0 if there is none */
} DateEvidence;

void stamp_witness(DateEvidence *evidence, const Stamp *stamp, size_t line);

void stamp_witness_year(DateEvidence *evidence, int year);

typedef struct DateStyle {
    DateOrder order;
    bool seasons;
    int century_cut; /* two-digit years from here up are 19xx */
    Era era;
    bool midweek; /* a week counts as a day of its own year, and not as its Monday */
} DateStyle;

/* The order stays unknown if the evidence allows several or none. */
DateStyle stamp_style(const DateEvidence *evidence, DateOrder given);

int stamp_full_year(int two_digits, const DateStyle *style);

/* False if there is no such day. An unknown order is taken as day first. The date stays one of its era. */
bool stamp_resolve(const Stamp *stamp, const DateStyle *style, Date *date);
