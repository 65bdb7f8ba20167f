/* How well predictions match what was observed. */
#pragma once

#include <stddef.h>

/* NaN where a measure does not exist. */
typedef struct Skill {
    size_t n;   /* rows that have both */
    double rho; /* Pearson's correlation; NaN if either side is constant */
    double mae;
    double rmse;
} Skill;

Skill skill_of(const double *observed, const double *predicted, size_t length);

/* The first with the highest rho, or SIZE_MAX if none has a rho. A gain that is mere rounding is none. */
size_t skill_best(const Skill *skills, size_t count);

/* Sums for finding rho in one pass. They are of each value minus the first, which keeps their digits. */
typedef struct ShiftedSums {
    double first, sum, squares;
} ShiftedSums;

typedef struct SkillSums {
    ShiftedSums observed, predicted;
    double products;
} SkillSums;

/* NaN if either side is constant. */
double skill_sums_rho(const SkillSums *sums, size_t n);
