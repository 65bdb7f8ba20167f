/* ELEFAN's restructuring, which turns counts into scores: positive at peaks, negative in troughs. */
#pragma once

#include "stages/common/frequencies.h"

typedef struct ScoredSample {
    double time, sine, cosine; /* the last two of 2 pi time */
    double *scores;            /* by class */
    size_t *peaks;             /* which run of positive scores a class is in, from 1; else 0 */
    double *tops;              /* the largest score of that run */
} ScoredSample;

typedef struct Scored {
    size_t classes;
    double start, width; /* the lower edge of the first class, and the width of each */
    size_t sample_count;
    ScoredSample *samples;
    double available; /* the sum of all peaks' tops */
} Scored;

/* `window` is odd. A sample without fish scores 0 throughout. */
Scored restructure(Arena *arena, const Frequencies *set, size_t window);
