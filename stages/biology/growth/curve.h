/* The von Bertalanffy curve by least squares. For a given K it is a straight line in other terms, so one scan
 * over K finds the best curve without starting values. */
#pragma once

#include "pipeline/numerics/bootstrap.h"
#include "pipeline/numerics/estimate.h"
#include "stages/biology/distinct.h"
#include "stages/common/fish.h"

typedef enum CurveParameter {
    CURVE_LINF,
    CURVE_K,
    CURVE_T0,
    CURVE_PARAMETERS
} CurveParameter;

/* Ends with NULL. */
extern const char *const curve_parameter_names[CURVE_PARAMETERS + 1];

/* Whether the standard deviation of length is the same at all ages, or a share of the curve's length. */
typedef enum ScatterKind {
    SCATTER_EVEN,
    SCATTER_PROPORTIONAL
} ScatterKind;

typedef struct AgedLengths {
    size_t count;
    const double *ages; /* rising */
    const Moments *lengths;
    ScatterKind scatter;
} AgedLengths;

AgedLengths aged_lengths(Arena *arena, const FishSet *fish, ScatterKind scatter);

typedef enum CurveShape {
    CURVE_FITTED,
    CURVE_TOO_FEW,  /* under three ages or five fish */
    CURVE_STRAIGHT, /* growth does not slow down, so linf is infinite */
    CURVE_FLAT,     /* older fish are no longer, or all growth lies before the second age */
} CurveShape;

typedef struct GrowthCurve {
    CurveShape shape;
    double of[CURVE_PARAMETERS];
    double n, rss;   /* of the best curve or its limit, unless there are too few fish */
    double deviance; /* minus twice the log likelihood */
} GrowthCurve;

/* With proportional scatter, residuals and rss are in shares of the curve's length. */
GrowthCurve curve_fit(const AgedLengths *data);

/* Whether the other kind of scatter clearly suits the lengths better. */
bool curve_wrong_scatter(const AgedLengths *data);

double curve_length(const double *of, double age);
double curve_phi_prime(double linf, double k);

/* linf, k, t0 and then phi_prime, with errors from the curve's slopes; those are NaN if it has no such
 * errors. */
void curve_estimates(Arena *arena, const AgedLengths *data, const GrowthCurve *curve, Estimate *estimates);

/* Resamples whole fish, with all their rows. linf is infinite in a resample that does not level off. */
Bootstrap curve_bootstrap(Arena *arena, const FishSet *fish, ScatterKind scatter, size_t resamples,
                          const Random *random);

/* An estimate from draws of which some may be infinite. A limit that lies among those is NaN. */
Estimate curve_interval(Arena *arena, double value, const double *draws, size_t count);

/* NULL if the data determine the curve, else why they do not, to follow a colon. With `informed`, priors may
 * stand in for old fish. */
const char *curve_doubt(const Estimate *estimates, double oldest, bool informed);
