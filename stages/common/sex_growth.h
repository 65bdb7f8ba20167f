/* What the models take beyond the life history, which is that of the spawners. */
#pragma once

#include "stages/common/life.h"

#include <math.h>

typedef struct Biology {
    double m_power; /* in LBSPR, natural mortality is M (linf / length) to this power */

    /* Where the lengths hold males that grow otherwise: their linf and K over the females'; else 0. They
     * hatch in equal numbers, and at any length they die and are caught as the females are. */
    double male_linf, male_k;
} Biology;

enum {
    MOST_SEXES = 2
};

static inline size_t biology_sexes(Biology biology)
{
    return biology.male_linf > 0 ? MOST_SEXES : 1;
}

/* Sex 0 is the life history itself. */
static inline Life biology_life(Biology biology, const Life *life, size_t sex)
{
    Life own = *life;
    own.of[TRAIT_LINF] *= sex ? biology.male_linf : 1;
    own.of[TRAIT_K] *= sex ? biology.male_k : 1;
    return own;
}

/* How far a grid must reach: fish above it would silently drop out of the spawners. */
static inline double biology_reach(Biology biology, const Life *life)
{
    return life->of[TRAIT_LINF] * fmax(1, biology.male_linf) * fmax(1.3, 1 + 2 * life->of[TRAIT_CV_LINF]);
}
