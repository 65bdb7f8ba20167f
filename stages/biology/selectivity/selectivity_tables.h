/* What the selectivity stage writes. */
#pragma once

#include "pipeline/stage/job.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/selectivity.h"

extern const Schema selectivity_estimates, selectivity_tests, selectivity_chosen, selectivity_curves,
    selectivity_draws;

void selectivity_put_choice(Job *job, FitName fit, SelectionShape shape, bool fixed, bool settled);

/* The curve from 0 to that length. `rate` is NaN for a given one. */
void selectivity_put_curve(Job *job, FitName fit, const Selection *curve, double rate, double longest);

/* Fits a gear of tags/recaptures.csv. `section` holds what the study says of its shape. With `overridden`,
 * the study's own curve is used in its place. */
void selectivity_put_tags(Job *job, const char *gear, const char *section, bool overridden);
