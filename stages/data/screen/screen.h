/* The screen at work: the yearly series that it looks at, what it has found, and its checks. */
#pragma once

#include "pipeline/stage/job.h"

/* One quantity by year, without gaps. */
typedef struct Track {
    const char *input, *area, *variable; /* `variable` is "" where the input has just one */
    const char *unit;
    double *years, *values;
    size_t count;
    bool is_part;  /* it is not the first of its input and variable, which is the whole */
    bool is_minor; /* a part that never has a fiftieth of the whole */
} Track;

typedef struct Tracks {
    Track *items;
    size_t count;
} Tracks;

typedef enum Fault {
    FAULT_IMPOSSIBLE,
    FAULT_DUPLICATE,
    FAULT_SWAPPED,
    FAULT_INCOMPLETE_YEAR,
    FAULT_UNIT_CHANGE,
    FAULT_OUTLIER,
    FAULT_CLOSURE,
    FAULTS
} Fault;

typedef struct Suspicion {
    Track track;
    double year, last_year; /* NaN if it concerns no year in particular */
    Fault fault;
    bool grave;
    const char *seen; /* a sentence */
    const char *cure; /* likewise; NULL for the fault's usual one */
} Suspicion;

typedef struct Screen {
    Job *job;
    Arena *arena;
    Tracks tracks;
    Suspicion *found;
    size_t count;
} Screen;

/* tracks.c */
void tracks_load(Screen *screen);
void track_add(Arena *arena, Track *track, double year, double value);
double track_at(const Track *track, double year);         /* NaN if there is none, or `track` is NULL */
Track track_logarithms(Arena *arena, const Track *track); /* of the values above zero */
const Track *tracks_find(const Screen *screen, const char *input, const char *area, const char *variable);

/* That of the area `all`, or else the input's first; NULL if it has none. */
const Track *tracks_whole(const Screen *screen, const char *input, const char *variable);

/* "the landings of North", "the median length of the fish". */
const char *track_words(Arena *arena, const Track *track);

/* Landings, removals and effort, whose areas and months add up. */
bool input_adds_up(const char *input);
bool input_is_index(const char *input);

/* suspicions.c. The checks run from the most telling to the least, so the first word on a year stands. */
void suspect(Screen *screen, Suspicion suspicion, const char *seen, ...) PRINTF_LIKE(3, 4);

/* Whether an earlier finding begins or has just ended in this year, in this series or one that it is part
 * of, or that is part of it. */
bool is_explained(const Screen *screen, const Track *track, double year);

/* "in 2012", "from 2012 to 2015". */
const char *years_words(Arena *arena, double first, double last);

/* The checks, in their order. That of the years takes impossible ones out of the tracks. */
void screen_years(Screen *screen);
void screen_rows(Screen *screen);
void screen_copies(Screen *screen);
void screen_swaps(Screen *screen);
void screen_missing_areas(Screen *screen);
void screen_fishery(Screen *screen);
void screen_environment(Screen *screen);
void screen_sizes(Screen *screen);
void screen_condition(Screen *screen);
