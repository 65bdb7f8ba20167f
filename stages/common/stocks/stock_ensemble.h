/* Age-structured stocks that agree with a study's catches, index, lengths, ages and life history. */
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

/* For each stock, the logarithm of its last spawners over those at MSY. */
double *ensemble_spawners(Arena *arena, const StockEnsemble *ensemble);

/* Moves the stocks, as little against the data as can be, until those are spread as `wanted`. Those are in
 * rising order, and each stock keeps its rank. */
void ensemble_match(StockEnsemble *ensemble, const double *wanted);
