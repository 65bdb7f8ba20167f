/* The linear map that makes a posterior look like a standard normal to the sampler. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/error.h"

enum {
    MOST_SHARED = 8
};

/* A step z in the sampler's space becomes one in the model's in one of three ways: scale * z, or scale *
 * (factor z), or, for a state-space model, scale * z with each parameter then following those it is tied to.
 * That last costs no more than the size. */
typedef struct Metric {
    size_t size;
    size_t states; /* as in Density */
    double *scale;
    double *factor;     /* row by row; NULL while it is the identity */
    double *transposed; /* the same, column by column */

    /* By parameter: how far it follows each shared one, and the states before and after it. A state follows
     * only the one before, and a shared parameter only earlier ones. */
    double **shared, *before, *after;
} Metric;

/* Zeros, with room to run past the end by whole vectors. What lies there must stay 0. */
double *metric_vector(Arena *arena, size_t size);

Metric metric_begin(Arena *arena, size_t size, size_t states, const double *scale);

/* The draws of a stretch of the warm-up and the gradients there, one after another, each centred on its own
 * chain's mean. */
typedef struct Window {
    size_t count;
    double *draws, *gradients;
} Window;

/* Takes the geometric mean of the draws' covariance and the inverse of the gradients'. For a normal posterior
 * that is exact from few draws. Spoils the window. */
void metric_adapt(Arena *arena, Metric *metric, const Window *window, bool dense);
