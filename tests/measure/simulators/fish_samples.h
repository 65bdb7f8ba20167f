/* Simulated fish with a known truth, for the tests of the fish methods and of their intervals. */
#pragma once

#include "stages/biology/growth/bayes.h"

typedef struct Species {
    double curve[CURVE_PARAMETERS];
    size_t ages;   /* 1 to this, with the oldest a fifth as common as the youngest */
    double sd, cv; /* of length at age: a fixed part in cm, and a proportional one */
} Species;

#define SAMPLE_WEIGHT_B 3.1

/* Half are mature at 55% of linf, and 95% at 65%. */
double sample_l50(const Species *species);

/* With length, age, weight and maturity. */
FishSet sample_fish(Arena *arena, const Species *species, size_t rows, Random *random);

/* Each fish at every age up to its own, with ln linf and ln k varying by 0.1 among them. */
Histories sample_histories(Arena *arena, const Species *species, size_t fish, Random *random);
