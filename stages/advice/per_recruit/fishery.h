/* A fishery on one or several species, and its reference points. */
#pragma once

#include "stages/advice/per_recruit/recruit.h"

typedef struct FisheryPart {
    Recruit recruit;
    double pressure; /* its F over the fishery's */
    double weight;   /* its recruits over the species' mean */
} FisheryPart;

typedef struct FishedStocks {
    size_t count;
    FisheryPart *parts;
} FishedStocks;

/* Sets each part's pressure and weight from today's F and catch rate, and gives the fishery's F. */
double fishery_mix(FishedStocks *fishery, const double *f, const double *catch_rates);

PerRecruit fishery_fished(const FishedStocks *fishery, double f);

/* Spawners over those without fishing. */
double fishery_spr(const FishedStocks *fishery, double f);

/* These are roots. They are INFINITY where the curve has none up to ten times M (at least 5 a year), and NaN
 * where there is no curve. */
double fishery_f_at_slope(const FishedStocks *fishery,
                          double share); /* of the yield's first slope: 0.1, or 0 */
double fishery_f_at_spr(const FishedStocks *fishery, double spr);
double fishery_f_at_biomass(const FishedStocks *fishery, double share);

typedef struct RelativePoints {
    double e01, e05, emax; /* INFINITY where there is none */
} RelativePoints;

RelativePoints fishery_relative_points(double m_over_k, double gap);
