/* Simplex, cross mapping and the S-map, written the slow and obvious way from their definitions. */
#pragma once

#include "stages/dynamics/edm/state_space.h"

/* What is to be estimated at each row: `values[row + ahead]`, from the lagged states of `source`. */
typedef struct OracleTask {
    const double *source, *values;
    size_t length;
    Embedding embedding;
    long ahead;
    const double *const *columns; /* if not NULL, the state is their values at the row */
} OracleTask;

/* NaN past either end. */
double oracle_target(const OracleTask *task, size_t row);
bool oracle_usable(const OracleTask *task, size_t row);
size_t oracle_usable_count(const OracleTask *task);

/* Gives [row], NaN where it is not usable. `library` says which rows may be neighbours; NULL is all. */
double *oracle_simplex(Arena *arena, const OracleTask *task, const bool *library);

/* Gives the prediction of one usable row, and fills the intercept and then each slope. */
double oracle_smap(const OracleTask *task, size_t row, double theta, double *coefficients);

/* Pearson's correlation of the targets with their estimates. */
double oracle_rho(const OracleTask *task, const double *estimates);
