/* The series stage's tables as regular arrays: what every analysis of series starts from. */
#pragma once

#include "pipeline/stage/job.h"
#include "stages/common/time_steps.h"

/* For the `reads` of a stage that calls series_set_load. */
#define SERIES_TABLES "series/series.csv", "series/variables.csv"

/* The area that pools all others, or the only one of data without areas. */
#define AREA_ALL "all"

/* A forecast's error must be below this share of another's to count as smaller. */
#define CLEARLY_SMALLER 0.95

typedef struct Variable {
    const char *name;
    const char *unit;  /* perhaps "" */
    const char *words; /* for a sentence: "CPUE", "total phosphorus" */
    const char *label; /* for an axis: "CPUE (t per boat)" */
    bool response;
    bool driver;
} Variable;

/* One area from its first to its last step. All its variables share these steps, so a driver's years
 * before the response begins are there, with the response NaN. */
typedef struct AreaSeries {
    const char *name;
    size_t length;
    long first_step;       /* the same step has the same number in every area */
    const char **times;    /* as the tables write them: "1998", "1998-03" */
    const double *when;    /* the same as numbers, for slopes and axes: 1998, 1998.17 */
    const double **values; /* [variable][step]; NaN is a gap */
} AreaSeries;

typedef struct SeriesSet {
    const Variable *variables;
    size_t variable_count;
    const AreaSeries *areas;
    size_t area_count;
    bool pooled;           /* AREA_ALL is made of the other areas, and so is not independent of them */
    const char *step;      /* what a lag counts: "year", "month", "step" ... */
    const char *time_unit; /* what `when` counts: "year" or "step" */
    StepUnit unit;
    long stride;   /* units in a step */
    double period; /* steps in a year if there are several, else 0 */
    Names area_names;
    Names variable_names;
} SeriesSet;

/* Fails through job_error, which only a table that was edited by hand can cause. */
MUST_USE bool series_set_load(Job *job, SeriesSet *set);

/* NULL if there is none of that name. */
const AreaSeries *series_set_area(const SeriesSet *set, const char *name);
const Variable *series_set_variable(const SeriesSet *set, const char *name);

/* As the tables write it, also for a step past the area's end. */
const char *series_set_time(Arena *arena, const SeriesSet *set, const AreaSeries *area, size_t step);

/* The variable's `words` and `label`; the name itself if it is unknown. */
const char *series_set_words(const SeriesSet *set, const char *name);
const char *series_set_label(const SeriesSet *set, const char *name);

/* For a sentence: "the region as a whole" for the pooled area, "the study area" for data without areas,
 * else the name. */
const char *series_set_place(const SeriesSet *set, const char *area);

/* The rows of one area and variable in a table such as "simplex/skill.csv". */
const Table *rows_of_series(const Job *job, const char *path, const char *area, const char *variable);

/* The area that stands for the whole stock in a table: its only one, or else AREA_ALL. */
const char *whole_area(const Table *table);

/* The rows of an area, where AREA_ALL means that one. */
const Table *rows_of_area(const Table *table, const char *area);
