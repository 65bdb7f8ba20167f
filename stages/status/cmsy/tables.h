/* The tables of the cmsy stage. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/status/cmsy/settings.h"

extern const Schema production_estimates_schema, production_yearly_schema, priors_schema, kobe_schema,
    catches_schema, projection_schema;

/* One fit of one stock. */
typedef struct Assessment {
    const Stock *stock;
    Method method;
    Problem problem;
    Fit fit;
} Assessment;

FitName assessment_name(const Assessment *assessment);

/* The median and the 95% interval of a quantity, times a factor. */
Estimate posterior_summary(const Fit *fit, const double *draws, double factor);

void tables_put_catches(Job *job, const Stock *stock, const CatchHistory *history);

/* Whether the chains are good enough for the other tables. */
bool tables_put_chains(Job *job, const Assessment *assessment);

/* `leads` marks the fit that speaks for the stock. */
void tables_put_results(Job *job, const Assessment *assessment, bool leads);
void tables_put_projection(Job *job, const Assessment *assessment);
void tables_put_priors(Job *job, const Assessment *assessment);
