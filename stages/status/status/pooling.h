/* Joins the lines of evidence on a stock's size into one distribution, which includes the error of the
 * methods themselves. All values are logarithms. */
#pragma once

#include "pipeline/numerics/estimate.h"

typedef enum Line {
    LINE_USUAL,      /* among assessed stocks */
    LINE_PRODUCTION, /* this and the next share the index */
    LINE_HISTORY,
    LINE_LENGTHS, /* this and the next share natural mortality, and often their fish */
    LINE_AGES,
    LINE_AGE_MODEL, /* shares its data with all the others */
    LINE_COUNT
} Line;

/* What the methods say by their own lights. A mean is NaN where a method says nothing. */
typedef struct Readings {
    Normal biomass[LINE_COUNT]; /* B/Bmsy; for LINE_HISTORY the index over its highest level */
    double doubt[LINE_COUNT];   /* multiplies a line's variance: 1, and more where its checks fail */
    double catch_over_msy;      /* in the last year */
    double catch_level;         /* the recent catch over the mean one, within a factor of three; or 0 */
    double unindexed; /* the share of all catch that was taken before the index begins; no logarithm */
} Readings;

/* Below this logarithm of its share of MSY, a catch shows a closure that samples cannot yet show. */
static const double near_closure = -1.4;

/* What is fitted to stocks of known status. */
typedef enum Constant {
    USUAL_CENTRE,
    USUAL_SLOPE, /* on catch_level */
    USUAL_SD,
    INDEX_PEAK,      /* B/Bmsy at the highest level of an index that is as old as the fishery */
    INDEX_BLINDNESS, /* the slope on `unindexed`: both readings of an index miss what happened before it */
    INDEX_SD,
    SAMPLES_OFFSET,
    SAMPLES_SD,
    DISCORD, /* the share of the variance among the lines that adds to the result's */
    SKEW,
    LONE_TAILS, /* where an index stands alone, and may be grossly wrong */
    FISHING_OFFSET,
    FISHING_BLINDNESS, /* the slope on `unindexed` */
    FISHING_SHRINK,    /* the share of the catch's distance from MSY that is an error in MSY */
    FISHING_SD,
    SAMPLED_FISHING_SD,
    FISHING_TAILS,
    CONSTANT_COUNT
} Constant;

extern const double fitted_constants[CONSTANT_COUNT];

/* A sinh-arcsinh distribution (Jones and Pewsey, 2009) with that median. Its middle 68% are two scales wide.
 */
typedef struct Belief {
    double median, scale, skew, tails;
} Belief;

/* The value at a standard normal deviate, and back. */
double belief_at(Belief belief, double deviate);
double belief_deviate(Belief belief, double value);
double belief_log_density(Belief belief, double value);

/* Of the value itself, and not its logarithm. */
Estimate belief_estimate(Belief belief);

typedef struct Pooled {
    Normal lines[LINE_COUNT]; /* corrected, and with the methods' errors */
    double weights[LINE_COUNT];
    int sources; /* of the two: an index, and samples of the catch */
    Belief biomass;
    Belief fishing; /* its median is NaN without landings, lengths or ages */
} Pooled;

Pooled pool_readings(const Readings *readings, const double constants[CONSTANT_COUNT]);

/* The logarithm of B/Bmsy that a fishing of so many times Fmsy leads to. */
double steady_biomass(double log_fishing);
