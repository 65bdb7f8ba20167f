/* Age-structured stocks that agree with a study's catches, index, lengths and life history. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/common/stocks/drawn_stock.h"

typedef struct StockEnsemble {
    const KnownStock *known;
    size_t count;
    DrawnStock *stocks;
    double *normals; /* [stock][number] */
    double misfit;   /* the median stock's root mean square miss of the data, in their errors; about 1 if they
                        fit */
} StockEnsemble;

StockEnsemble ensemble_draw(Arena *arena, const KnownStock *known, size_t count, Random random);

/* Moves the stocks, as little against the data as can be, until the logarithms of their last spawners over
 * those at MSY are spread as `wanted`, and close to its middle. Those are in rising order, and each stock
 * keeps its rank. */
void ensemble_match(StockEnsemble *ensemble, const double *wanted);
