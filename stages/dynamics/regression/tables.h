/* What the regression stage writes. */
#pragma once

#include "pipeline/numerics/least_squares.h"
#include "stages/dynamics/regression/loess.h"
#include "stages/dynamics/regression/terms.h"

extern const Schema regression_coefficients_schema, regression_fit_schema, regression_loess_schema;

typedef struct Model {
    const SeriesSet *set;
    const AreaSeries *area; /* NULL for all areas' points together */
    const char *area_name;
    size_t response;
    Terms terms;
} Model;

void regression_put_fit(Job *job, const Model *model, const LinearFit *fit);
void regression_put_curve(Job *job, const Model *model, Term term, const Loess *curve);
