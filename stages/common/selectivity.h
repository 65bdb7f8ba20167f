/* Selectivity curves: the chance that a gear takes a fish, by its length in cm. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum SelectionShape {
    SELECTION_LOGISTIC,
    SELECTION_NORMAL,
    SELECTION_LOGNORMAL,
    SELECTION_EXPONENTIAL_LOGISTIC,
    SELECTION_SHAPES
} SelectionShape;

enum {
    SELECTION_PARAMETERS = 3
};

typedef struct Selection {
    SelectionShape shape;
    double of[SELECTION_PARAMETERS]; /* in the order of selection_parameters */
} Selection;

/* Each list ends with NULL. */
extern const char *const selection_shapes[SELECTION_SHAPES + 1];
extern const char *const selection_parameters[SELECTION_SHAPES][SELECTION_PARAMETERS + 1];

Selection selection_logistic(double sl50, double sl95);

/* From 0 to 1. */
double selection_at(const Selection *curve, double length);

/* The length that is taken best; infinite for a curve that only rises. */
double selection_peak(const Selection *curve);

/* Whether there is a curve, and it falls again. */
bool selection_is_dome(const Selection *curve);
