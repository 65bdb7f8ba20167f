/* Total mortality from the lengths of a catch in a steady state, and the chance of capture. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "stages/common/life.h"

typedef struct LengthCounts {
    size_t classes;
    const double *lengths, *counts; /* midpoints, ascending */
    double width;
} LengthCounts;

/* The classes from `first` up to, and without, `end`. */
typedef struct LengthSpan {
    size_t first, end;
} LengthSpan;

typedef enum LengthMethod {
    LENGTH_CATCH_CURVE,
    LENGTH_CUMULATED, /* Jones and van Zalinge */
    LENGTH_MEAN,      /* Beverton and Holt */
    LENGTH_EXCESS,    /* Powell and Wetherall */
    LENGTH_METHODS
} LengthMethod;

typedef struct LengthFit {
    const char *failure;   /* NULL, or words that can follow "because" */
    Estimate z;            /* with the regression's error where there is one; NaN without K */
    double linf, z_over_k; /* Powell-Wetherall's */
    double *x, *y;         /* a point for each class, NaN where it has none; NULL for the mean length */
    double intercept, slope;
} LengthFit;

/* Only Powell-Wetherall works without linf and k. */
LengthFit length_fit(Arena *arena, LengthMethod method, const LengthCounts *catch, LengthSpan span,
                     const Life *life);

/* From the class after the catch curve's highest point, or without growth after the commonest class, to the
 * last that has five fish (a two-hundredth of a catch under 1,000) and lies below 90% of linf. */
LengthSpan length_span_choose(Arena *arena, const LengthCounts *catch, const Life *life);

/* The classes whose midpoints lie in a range. */
LengthSpan length_span_between(const LengthCounts *catch, double least, double most);

typedef struct CaptureOgive {
    const char *failure;
    double *caught;          /* by class below the span: the count over what the catch curve expects */
    double intercept, slope; /* the log odds of escape are intercept + slope age */
} CaptureOgive;

CaptureOgive length_ogive(Arena *arena, const LengthFit *curve, LengthSpan span, size_t classes);

/* The length at which that share is caught. */
double length_ogive_at(const CaptureOgive *ogive, const Life *life, double share);
