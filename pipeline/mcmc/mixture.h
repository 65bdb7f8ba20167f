/* A mixture of multivariate Student's t densities, to draw from and to fit to weighted points. */
#pragma once

#include "pipeline/numerics/estimate.h"
#include "pipeline/numerics/random.h"

enum {
    MIXTURE_MOST_SIZE = 24,
    MIXTURE_FITTED = 4, /* components; one more covers them all, for what they miss */
};

typedef struct Component {
    double share;
    double mean[MIXTURE_MOST_SIZE];
    double root[MIXTURE_MOST_SIZE][MIXTURE_MOST_SIZE]; /* the lower Cholesky factor of its scale */
    double log_height;                                 /* at its mean, times its share */
} Component;

typedef struct Mixture {
    size_t size, count;
    Component components[MIXTURE_FITTED + 1];
} Mixture;

/* One component, with independent parameters. */
Mixture mixture_around(const Normal *parameters, size_t size);

/* Fills `point`, and gives the logarithm of the density there. */
double mixture_draw(const Mixture *mixture, Random *random, double *point);

/* A few steps of expectation and maximisation. The weights sum to 1, and are worth `effective` points. */
void mixture_refit(Mixture *mixture, const double *points, const double *weights, size_t count,
                   double effective);
