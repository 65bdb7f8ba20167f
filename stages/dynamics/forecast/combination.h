/* The one forecast from many, its intervals and its record. */
#pragma once

#include "stages/dynamics/forecast/hindcast.h"

/* Fills METHOD_COMBINED, and METHOD_UNDRIVEN if there are drivers. At each origin, a method takes weight from
 * the simple one only by the errors that were known then. */
void combination_fill(const Hindcast *hindcast, bool driven);

/* The method's share in the real forecast. */
double combination_weight(const Hindcast *hindcast, Method method, size_t ahead);

typedef struct Projection {
    double estimate, low80, high80, low, high;
} Projection;

/* The real forecast in the series' unit, with intervals from the method's own past errors; NaN where these
 * are too few. */
Projection combination_projection(const Hindcast *hindcast, Method method, size_t ahead);

typedef struct TrackRecord {
    size_t n;
    double relative_rmse; /* to the last value's on the same steps */
} TrackRecord;

TrackRecord combination_record(const Hindcast *hindcast, Method method, size_t ahead);
