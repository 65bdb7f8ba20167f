/* LBSPR with the uncertainty of its inputs carried through. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/status/lbspr/lbspr.h"

/* The lengths of the years that together stand for today. */
typedef struct RecentLengths {
    SizeGrid grid;
    size_t years;
    const double **counts; /* for each year, by class */
    Biology biology;
} RecentLengths;

/* The fit to the years' mean shares, as if they were one sample of all their fish. */
LbsprFit carried_centre(const RecentLengths *recent, const Life *life, const Selection *fixed);

/* One fit for each life history: to a resample of one of the years, taken in turn, and under that draw's
 * curve if `fixed` is not NULL. So the fits spread with the life history, the curve, the sampling and the
 * years. */
void carried_draws(const RecentLengths *recent, const LifeDraws *lives, const Selection *fixed,
                   const LbsprFit *centre, const Random *random, LbsprFit *fits);

/* Fish for each recruit in the whole stock, caught or not, by class of the grid. */
typedef struct StockLengths {
    double *fished, *unfished;
} StockLengths;

StockLengths carried_stock(Arena *arena, const RecentLengths *recent, const Life *life,
                           const Selection *fixed, const LbsprFit *centre);

typedef enum SprClass {
    CLASS_AT_RISK,
    CLASS_OVERFISHED,
    CLASS_ALTERED,
    CLASS_INTACT,
    CLASS_COUNT
} SprClass;

extern const char *const spr_class_names[CLASS_COUNT];

SprClass spr_class(double spr);
