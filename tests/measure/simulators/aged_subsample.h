/* A simulated catch of which so many fish of each length class are aged, and sexed. */
#pragma once

#include "pipeline/base/text.h"
#include "pipeline/numerics/random.h"

#define SUBSAMPLE_Z 0.5
#define SUBSAMPLE_LINF 70.0
#define SUBSAMPLE_K 0.25

enum {
    SUBSAMPLE_FIRST_AGE = 2,
    SUBSAMPLE_CLASS_WIDTH = 4
};

/* Writes the columns year, length, age and sex. The sexes are alike. */
void subsample_write(Text *text, size_t fish, size_t quota, Random *random);
