/* What the spr stage writes. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/common/length_catches.h"
#include "stages/status/spr/carried.h"

extern const Schema spr_estimates, spr_status, spr_by_mortality, spr_draws, spr_stock;

void spr_put_value(Job *job, FitName fit, const char *parameter, double value);

/* The SPR with both of its intervals, and the chance of each class. Draws that are NaN are skipped. */
void spr_put_status(Job *job, FitName fit, Estimate known, const double *draws, size_t count);

void spr_put_by_mortality(Job *job, const Catch *item, const RecentLengths *recent);

/* Also gives the draws, by LbsprValue and then by draw. */
double *spr_put_draws(Job *job, const char *group, const LbsprFit *fits, size_t count);

void spr_put_stock(Job *job, const Catch *item, StockLengths stock);
