/* A pike stock in equilibrium, followed by age in small steps. It shares no code with the models that it
 * checks, which go by length class or by whole years. */
#pragma once

#include "pipeline/base/text.h"
#include "pipeline/numerics/random.h"

enum {
    AGED_CLASSES = 90,
    AGED_WIDTH = 2 /* cm */
};

typedef enum AgedGear {
    AGED_LOGISTIC, /* half caught at `size`, and 95% at `size` + `breadth` */
    AGED_BELL,     /* a normal curve about `size`, with `breadth` as its standard deviation */
    AGED_SKEWED,   /* a logistic rise about `size` and an exponential fall, on the scale `breadth` */
} AgedGear;

typedef struct AgedStock {
    double linf, k, m, l50, l95;
    double egg_power, m_power;
    AgedGear gear;
    double size, breadth, f_over_m;
    double minimum, maximum, release_mortality; /* 0 is no limit */
    double male_linf, male_k;                   /* 0 without males */
} AgedStock;

/* The females of Rügen, with half caught at 50 cm. */
AgedStock aged_pike(double f_over_m);

double aged_selectivity(const AgedStock *stock, double length);

/* For each recruit, with weights in units of that at linf. */
typedef struct AgedOutcome {
    double spr, yield, mean_length, large_fish;
    double caught[AGED_CLASSES], alive[AGED_CLASSES];
} AgedOutcome;

AgedOutcome aged_outcome(const AgedStock *stock);

/* So many fish, by class, from `caught` or from `alive`. */
void aged_sample(const double *numbers, unsigned fish, Random *random, double *counts);

/* The same as rows of "year,group,length,count". */
void aged_write_lengths(Text *text, int year, const char *group, const double *numbers, unsigned fish,
                        Random *random);

enum {
    AGED_TAGGED = 2900,
    AGED_TAG_WIDTH = 5
};

/* The classes that have tagged fish. */
typedef struct AgedTags {
    size_t count;
    double length[AGED_CLASSES], tagged[AGED_CLASSES], recaptured[AGED_CLASSES];
} AgedTags;

/* Tags so many fish from 30 cm up, in proportion to `numbers`. A fifth of them come back where the gear is
 * best. */
AgedTags aged_tag(const AgedStock *stock, const double *numbers, unsigned fish, Random *random);

/* Those of the stock as rows of "gear,length,tagged,recaptured". */
void aged_write_tags(Text *text, const char *gear, const AgedStock *stock, const AgedOutcome *outcome,
                     Random *random);

/* The section [life_history] of aged_pike. */
#define AGED_LIFE "[life_history]\nlinf = 118.33\nk = 0.166\nt0 = -0.01\nm = 0.25\nl50 = 37.56\nl95 = 38.82\n"
