/* Regressions of a series on its own past and on time: what it would do without any driver. */
#pragma once

#include "stages/dynamics/drivers/surrogates/cycle_detection.h"
#include "stages/dynamics/drivers/surrogates/power_transform.h"

typedef enum Memory {
    MEMORY_ONE_STEP,
    MEMORY_TWO_STEPS,
    MEMORY_THREE_STEPS,
    MEMORY_QUADRATIC, /* in the last value; from here on the memory is not linear */
    MEMORY_CUBIC,
    MEMORY_QUARTIC,
    MEMORY_RICKER,  /* the last value on both the log and the plain scale */
    MEMORY_SURFACE, /* quadratic in the last two values */
    MEMORY_COUNT,
} Memory;

typedef struct OwnQuestion {
    const double *values; /* NaN is a gap; not constant */
    size_t length;
    const bool *wanted; /* the steps to explain; NULL for all */
    Rhythm rhythm;
    bool linear;                /* try linear memories only */
    const double *const *given; /* columns without gaps that every model holds */
    size_t given_count;
    const TrendCycle
        *known; /* if set, the values are on their scale already, and every model has this trend */
} OwnQuestion;

typedef struct OwnModel {
    Memory memory;
    size_t degree;
    double score; /* the log of its posterior probability, up to a constant */
} OwnModel;

typedef struct OwnPast {
    OwnQuestion question;
    Scale scale;
    Cycle cycle;
    double persistence; /* the correlation of neighbouring steps about a straight trend */
    size_t rows;        /* steps with a weight */
    double *scaled;     /* the values on `scale` */
    double *filled;     /* the same, with each gap forecast from before it; has three steps before [0] */
    double *weights;    /* 1; less after a gap, where less is known; 0 for a step that is not explained */
    OwnModel models[MEMORY_COUNT * (TREND_MOST_DEGREE + 1)]; /* on `scale`, the most probable first */
    size_t model_count;                                      /* 0 if there are too few rows for any */
} OwnPast;

OwnPast own_past_fit(Arena *arena, const OwnQuestion *question);

/* A model's weighted columns, and the weighted residuals that they leave. */
Basis own_past_basis(Arena *arena, const OwnPast *past, const OwnModel *model);
double *own_past_residuals(Arena *arena, const OwnPast *past, const Basis *basis);
