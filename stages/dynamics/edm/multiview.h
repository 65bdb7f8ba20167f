/* Multiview embedding (Ye and Sugihara 2016): the mean forecast of the sets of lagged series, or views, that
 * forecast best within the library. */
#pragma once

#include "stages/dynamics/edm/holdout.h"

typedef struct Multiview {
    const double *const *series; /* the response first; none is constant in the library */
    size_t series_count;
    size_t length;
    size_t dimension, max_lag, horizon;
    size_t views;      /* to keep; 0 for the square root of their number */
    size_t most_tried; /* of more views than this, an evenly spaced sample is tried */
    Holdout holdout;
} Multiview;

typedef struct RankedView {
    const size_t *coordinates; /* series * (max_lag + 1) + lag */
    double rho;
} RankedView;

typedef struct MultiviewFit {
    size_t rows; /* of the library */
    double possible;
    size_t tried;
    RankedView *views; /* those kept, the best first; none if the library is too small */
    size_t count;
    double *predicted; /* by the row that it is made from; NaN elsewhere */
} MultiviewFit;

MultiviewFit multiview_fit(Arena *arena, const Multiview *model);

/* Leaves out the series that are constant, or whose gaps would cost over a third of the library. `kept` gets
 * the former positions of the others. */
void multiview_thin(Arena *arena, Multiview *model, size_t *kept);
