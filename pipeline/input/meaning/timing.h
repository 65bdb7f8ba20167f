/* Which columns say when a row is, and how to read them. */
#pragma once

#include "pipeline/input/meaning/survey.h"

typedef struct Moment {
    Date date;   /* all 0 if the time is not one of the calendar */
    double step; /* for TIME_STEPS, the number as written or the row's position; else NaN */
} Moment;

/* What a bare number in the main column is. */
typedef enum NumberForm {
    FORM_YEAR, /* perhaps with decimals */
    FORM_SHORT_YEAR,
    FORM_PACKED, /* 199803 or 19980321 */
    FORM_WEEKS,  /* 199814 */
    FORM_SERIAL, /* a spreadsheet's count of days */
    FORM_STEP,
} NumberForm;

typedef enum TimePart {
    PART_MAIN, /* dates, years or steps */
    PART_YEAR, /* stands in where a date is empty */
    PART_MONTH,
    PART_DAY,
    PART_QUARTER,
    PART_WEEK,
    TIME_PARTS,
} TimePart;

typedef struct Timing {
    size_t columns[TIME_PARTS]; /* or NOT_FOUND */
    bool by_header;             /* the main column was named, by a key or by its header */
    NumberForm form;
    DateStyle style;
    bool undecided; /* the dates read day first and month first alike */
    bool years;     /* steps are years */
    Tally summaries, timeless;
    char last_text[32]; /* rows of one date often follow each other */
    Moment last;
} Timing;

/* Finds the columns, without yet claiming them. */
MUST_USE bool timing_find(Survey *survey, Timing *timing);

/* Claims them and decides how they are read. `if_undecided` settles dates that read both ways. */
MUST_USE bool timing_settle(Survey *survey, Timing *timing, DateOrder if_undecided);

/* The style for dates with this evidence, which `what` names in messages. */
MUST_USE bool timing_style(Survey *survey, const DateEvidence *evidence, const char *what,
                           DateOrder if_undecided, Timing *timing);

/* A part of timing_style. Fails on years that may be of either Hijri calendar. */
MUST_USE bool timing_find_era(Survey *survey, const DateEvidence *evidence, const char *what, Timing *timing);

/* Whether the column holds a part of a time, claimed or not. */
bool timing_is_time_like(const Survey *survey, size_t column);

typedef enum TimeOutcome {
    TIME_READ,
    TIME_OF_TOTAL, /* read, and the row sums up the months of its year */
    TIME_SUMMARY,  /* the row is a total or mean over time */
    TIME_ABSENT,
    TIME_INVALID, /* `column` holds something else */
} TimeOutcome;

/* For the grid's current row. The date is one of the style's era. */
TimeOutcome timing_read(const Survey *survey, Timing *timing, Moment *moment, size_t *column);
