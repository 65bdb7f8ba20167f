/* Simulated stocks with ages, of many life histories and pasts, and the imperfect records that an agency
 * keeps of them. They share no code with the models that they check. */
#pragma once

#include "pipeline/numerics/random.h"
#include "tests/support/sandbox.h"

enum {
    FISHED_AGES = 60,
    FISHED_YEARS = 140,
    FISHED_CLASSES = 40,
    FISHED_FIRST_YEAR = 1900,
};

/* What a stock's records hide. Each fault is 0 in most stocks. */
typedef struct Faults {
    double dome;       /* how much less the gear takes of the largest fish */
    double creep;      /* yearly, of the index's catchability */
    double stability;  /* the index goes with the biomass to the power of 1 less this */
    double unreported; /* of the catch at the record's start; it fades over the years */
    double shift;      /* in the logarithm of recruitment, from `shift_year` on */
    size_t shift_year;
} Faults;

typedef struct FishedYear {
    double spawners, f, catch_; /* each over its level at MSY */
    double landings, index;     /* as recorded */
    unsigned lengths[FISHED_CLASSES], ages[FISHED_AGES];
} FishedYear;

typedef struct FishedStock {
    Random random;
    size_t ages;
    double m, k, linf, l50, capture, steepness, recruit_sd, recruit_memory, index_sd;
    bool ricker;
    Faults faults;
    double length[FISHED_AGES], eggs[FISHED_AGES], selected[FISHED_AGES], numbers[FISHED_AGES];
    double unfished_eggs, luck, fmsy, msy, msy_spawners;
    double believed_m, believed_k, believed_linf, believed_l50;
    size_t years, first_landings, first_index, first_lengths;
    unsigned sample;
    FishedYear past[FISHED_YEARS];
} FishedStock;

/* With its history behind it. */
FishedStock *fished_stock(Arena *arena, Random stream);

bool fished_misleads(const FishedStock *stock);

/* One more year, in which the fleet tries to take so many tonnes. */
void fished_take(FishedStock *stock, double tonnes);

typedef enum FishedData {
    WITH_LANDINGS = 1,
    WITH_INDEX = 2,
    WITH_LENGTHS = 4,
    WITH_AGES = 8,
} FishedData;

/* Writes study.ini, with `more` at its end, and the files. `data` is a set of FishedData. */
void fished_write(Sandbox *box, const FishedStock *stock, unsigned data, const char *more);
