/* All four length methods on one catch, with the errors that resampling its fish gives. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/status/mortality/length_curve.h"

enum {
    CAPTURE_POINTS = 4
};

typedef struct LengthResults {
    LengthFit fits[LENGTH_METHODS];
    Estimate linf, z_over_k;
    CaptureOgive ogive;
    Estimate captured[CAPTURE_POINTS];
} LengthResults;

/* The points of a cumulated curve are not independent, so Jones and van Zalinge's interval is the wider of
 * the regression's and the bootstrap's. */
LengthResults length_results(Arena *arena, const LengthCounts *catch, LengthSpan span, const Life *life,
                             const Random *random);
