/* LBSPR on the last years of lengths, under each plausible life history. The job must read lbspr/yearly.csv
 * and have [spr] years. */
#pragma once

#include "stages/common/length_catches.h"
#include "stages/status/spr/carried.h"

typedef struct RecentFit {
    RecentLengths lengths; /* has no years if LBSPR could fit none */
    Extent span;
    LbsprFit centre;
    LifeDraws lives;
    LbsprFit *fits; /* one for each of those */
    double *sprs;   /* likewise; NaN where the fit failed */
    bool usable;    /* it failed under less than a tenth of them */
} RecentFit;

RecentFit recent_lengths_fit(Job *job, const Catch *item);
