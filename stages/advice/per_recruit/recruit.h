/* What one recruit yields and spawns over its life, by Beverton and Holt's formula or by Thompson and Bell's
 * steps. */
#pragma once

#include "stages/common/life.h"

typedef enum SizeMortality {
    M_CONSTANT,
    M_GISLASON,
    M_LORENZEN,
} SizeMortality;

typedef struct RecruitPlan {
    double recruit_age, capture_age;
    double step; /* of Thompson-Bell, in years; 0 for Beverton-Holt */
    SizeMortality mortality;

    /* Mean lengths at ages 0, 1, ..., NaN where no fish was aged; they replace the curve in steps of a year.
     */
    const double *observed;
    size_t observed_ages;
} RecruitPlan;

typedef struct AgeStep {
    double years, m, weight;
    double spawn; /* grams of spawners for each fish alive at its start */
    bool fished;
} AgeStep;

typedef struct Recruit {
    bool stepped;
    size_t step_count;
    AgeStep *steps;
    double first; /* the fish at the first step for each recruit */
    bool spawns;  /* maturity is known */

    /* Beverton-Holt: the weight at linf times the survival to capture, 1 - Lc/linf, and the years fished. */
    double m, k, scale, gap, years;
} Recruit;

/* `life` is `centre` or one of its draws, which scales the observed lengths and a mortality by size. An
 * unknown winf counts as 1 g, and an unknown max_age as endless. */
Recruit recruit_build(Arena *arena, const RecruitPlan *plan, const Life *life, const Life *centre);

/* In g for each recruit. The biomass is that of the fish old enough to catch. */
typedef struct PerRecruit {
    double yield, biomass, spawners;
} PerRecruit;

PerRecruit recruit_fished(const Recruit *recruit, double f);

/* Beverton and Holt's relative yield Y'/R and biomass B'/R (1 without fishing) at an exploitation rate below
 * 1, where `gap` is 1 - Lc/linf. */
PerRecruit recruit_relative(double m_over_k, double gap, double e);
