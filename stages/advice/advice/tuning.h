/* The constants of the rule `tuned`: those with the most yield within a risk. */
#pragma once

#include "stages/advice/advice/closed_loop.h"

typedef struct Tuning {
    const Trial *search; /* on which the constants are chosen */
    const Trial *fresh;  /* on which they must hold too */
    double risk;
    double first_most; /* the largest first advice */
    double most;       /* the largest catch to aim at */
} Tuning;

/* The risk that rules are held to: `wanted`, or, where even no fishing has more than half of that, the risk
 * of no fishing and half of `wanted`. */
double tuning_allowed_risk(double wanted, double unfished_risk);

/* A catch that follows the index. Its constants are rounded. */
HarvestRule tuning_by_index(const Tuning *tuning);

/* A fixed catch of at most `first_most`, for a stock without an index. */
HarvestRule tuning_fixed(const Tuning *tuning);
