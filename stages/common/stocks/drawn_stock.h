/* One possible stock and its past, from a vector of standard normal numbers. */
#pragma once

#include "stages/common/stocks/known_stock.h"

typedef enum DrawnTrait {
    DRAWN_M,
    DRAWN_K,
    DRAWN_LINF,
    DRAWN_T0,
    DRAWN_LENGTH_CV,
    DRAWN_L50,
    DRAWN_STEEPNESS,
    DRAWN_CAPTURE,
    DRAWN_CAPTURE_RISE,
    DRAWN_DOME,
    DRAWN_RECRUIT_SD,
    DRAWN_RECRUIT_MEMORY,
    DRAWN_EARLIER_FISHING,
    DRAWN_CREEP,
    DRAWN_STABILITY,
    DRAWN_UNREPORTED,
    DRAWN_TRAITS /* then two numbers for each year: its fishing and its recruits */
} DrawnTrait;

/* Biomass is in the population's own unit, of which one is `tonnes`. */
typedef struct DrawnStock {
    Population population;
    BestYield best;
    double numbers[POPULATION_AGES];         /* at the start of the year after the record */
    double recruit_sd, recruit_memory, luck; /* of the recruits' logarithm; `luck` is its last deviation */
    double creep, index_power;
    double still_unreported; /* the true catch over the recorded one, less 1, in the last year */
    double start;            /* the first year's share of the unfished catchable biomass */

    /* What its records would be without error, as logarithms and up to a constant. */
    double catches[KNOWN_YEARS], index[KNOWN_YEARS];
    LengthShape lengths[KNOWN_LENGTH_YEARS];
    double z, last_spawners;

    /* These are set once the stock is final. */
    double tonnes, log_q;
} DrawnStock;

/* For each year, a first guess at the logarithm of F/Fmsy. It has a usual level, and most of the shape of the
 * production model's path, or without that of the catches. A near closure it follows in full. */
void drawn_fishing_course(const KnownStock *known, double *course);

void drawn_stock(const KnownStock *known, const double *course, const double *normals, DrawnStock *stock);

/* The logarithm of the index, less log_q, for a catchable biomass in a year that counts from the record's
 * last. */
static inline double drawn_log_index(const DrawnStock *stock, double catchable, double year)
{
    return stock->index_power * log(catchable) + stock->creep * year;
}
