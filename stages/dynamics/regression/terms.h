/* Which lagged drivers a regression takes, and their values. */
#pragma once

#include "stages/common/series_set.h"

typedef struct Term {
    size_t variable;
    long lag;
    bool squared;
} Term;

typedef struct Terms {
    Term *items;
    size_t count;
} Terms;

/* For Key.check: each name is "driver", "driver@lag" or "driver^2@lag". */
MUST_USE bool terms_check(const Setting *setting, Error *error);

/* The study's terms, which must name variables of the series. */
MUST_USE bool terms_given(Job *job, const SeriesSet *set, Terms *terms);

/* The drivers that are supported in an area, each at its lag; one with an optimum also gets its square. */
Terms terms_supported(Job *job, const SeriesSet *set, const char *area, const char *response);

/* The term at each of the area's steps: the driver `lag` steps earlier. */
double *term_values(Arena *arena, const AreaSeries *area, Term term);

/* A response against a lagged driver. */
typedef struct Scatter {
    size_t count;
    double *x, *y;
} Scatter;

/* In one area; or, if that is NULL, in all but the one that pools them. */
Scatter term_scatter(Arena *arena, const SeriesSet *set, const AreaSeries *area, size_t response, Term term);

/* "combined", unless an area has that name. */
const char *combined_name(Arena *arena, const SeriesSet *set);
