/* ELEFAN: the growth curve that passes through the most peaks of restructured length samples. */
#pragma once

#include "pipeline/numerics/bootstrap.h"
#include "pipeline/numerics/statistics.h"
#include "stages/biology/elefan/restructure.h"

typedef enum CurvePart {
    CURVE_LINF,
    CURVE_K,
    CURVE_ANCHOR, /* the time of year at which a cohort has no length */
    CURVE_C,      /* the strength of the seasons */
    CURVE_TS,     /* the time of year of the fastest growth */
    CURVE_PARTS
} CurvePart;

/* The names of their keys and parameters. */
extern const char *const curve_part_names[CURVE_PARTS];

typedef struct CohortCurve {
    double of[CURVE_PARTS];
    double max_age; /* NaN for the whole years in which a fish reaches 95% of linf */
} CohortCurve;

double elefan_oldest(const CohortCurve *curve);
double elefan_length(const CohortCurve *curve, double birth, double time);
double elefan_phi(const CohortCurve *curve);

/* Rn, which is 1 for a curve through the top of every peak and nothing else. */
double elefan_score(const Scored *scored, const CohortCurve *curve);

/* The cohorts that pass through a class of some sample. */
size_t elefan_cohorts(const Scored *scored, const CohortCurve *curve);

typedef struct CurveSearch {
    CohortCurve least, most; /* equal where a part is fixed; max_age is that of `least` */
    size_t evaluations;
} CurveSearch;

CohortCurve elefan_search(const Scored *scored, const CurveSearch *search, Random *random);

typedef struct SurfacePoint {
    CohortCurve curve;
    double rn;
    bool on_ridge; /* it explains at most a tenth of the peaks less than the best point does */
} SurfacePoint;

typedef struct ScoreSurface {
    size_t count;
    SurfacePoint *points;
} ScoreSurface;

/* A grid over linf and the logarithm of k: at each point the best anchor, with the seasons of `best`. */
ScoreSurface elefan_surface(Arena *arena, const Scored *scored, const CurveSearch *search,
                            const CohortCurve *best);

/* Resamples the fish of each sample and searches again. The statistics are the parts, then phi'. */
Bootstrap elefan_bootstrap(Arena *arena, const Frequencies *set, size_t window, const CurveSearch *search,
                           size_t resamples, const Random *random);
