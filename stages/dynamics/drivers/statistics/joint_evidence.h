/* The evidence of several areas, joined. It is summed as if they were independent: the surrogates, which are
 * correlated as the areas are, say what such a sum is worth. */
#pragma once

#include "stages/dynamics/drivers/statistics/batch.h"

typedef struct Joint {
    size_t hypotheses;
    double *priors;  /* [hypothesis]: the areas' mean */
    double *degrees; /* [hypothesis]: of freedom, summed over the areas that can test it */
    Lanes *sums;     /* [hypothesis]: partial correlations times degrees of freedom */

    Lanes *shares;  /* [hypothesis]: its posterior probability, up to a factor */
    Lanes together; /* the log of the Bayes factor for one effect in all areas */
    Lanes separate; /* the same for effects that each area may have or lack, at any lag */
} Joint;

Joint joint_begin(Arena *arena, const Search *searches, size_t count);

/* For each batch: clear, add every area after batch_regress, and finish. */
void joint_clear(Joint *joint);
void joint_add(Joint *joint, const Search *search, const Batch *batch);
void joint_finish(Joint *joint);
