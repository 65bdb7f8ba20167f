/* The figures that the views of lbspr, lime and spr share. */
#pragma once

#include "stages/status/views.h"

/* The panel's variables at_risk, overfished and intact. */
void spr_mark_levels(Figure *figure);

#define LEVELS_CAPTION                                                                                       \
    "Below 0.5 the stock's structure changes, at 0.35 it is overfished, and below 0.3 recruitment is at "    \
    "risk."

/* The latest fits in the kind's fitted.csv: several years of a few groups, or the last year of many. */
void spr_draw_fits(Job *job, Gallery *gallery, const FigureKind *kind, const char *model);

/* SPR by year for each group in the kind's yearly.csv. `years` says which are determined, and may be NULL. */
void spr_draw_years(Job *job, Gallery *gallery, const FigureKind *kind, const Table *years,
                    const char *caption);
