/* Selectivity from the share of tagged fish that a gear recaptures, by binomial likelihood. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/common/selectivity.h"

/* Length classes in rising order, each with tagged fish. */
typedef struct Recaptures {
    size_t count;
    const double *length, *tagged, *recaptured;
} Recaptures;

typedef struct TagCurve {
    Selection curve; /* a logistic one has the exponential-logistic form, with a gamma of 0 */
    double rate;     /* the share recaptured where the gear is best */
    double deviance;
} TagCurve;

typedef struct TagFit {
    TagCurve of[SELECTION_SHAPES];
    double statistic, p; /* the likelihood-ratio test of the exponential-logistic dome */
} TagFit;

#define DOME_LEVEL 0.05

/* The shapes' names as methods in the tables. */
extern const char *const tag_methods[SELECTION_SHAPES];

/* Needs at least two classes, and a recapture. */
TagFit tag_fit(const Recaptures *data);

double tag_aic(const TagFit *fit, SelectionShape shape);

/* Logistic unless the test finds a dome, and then the dome with the least AIC. The exponential-logistic curve
 * alone would give a bell-shaped gear too heavy tails, and the many small fish that this predicts would bias
 * SPR upwards. */
SelectionShape tag_choice(const TagFit *fit);

/* The same kind of curve, fitted to recaptures that are simulated from `fitted`. */
TagCurve tag_redraw(const Recaptures *data, const TagCurve *fitted, Random *random);
