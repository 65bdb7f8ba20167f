/* From the tables of landings, removals and CPUE to the stocks that the production model fits. */
#pragma once

#include "stages/common/screening.h"
#include "stages/status/cmsy/settings.h"

#define STOCK_TABLES "landings/landings.csv", "removals/removals.csv", "cpue/cpue.csv", SCREEN_TABLES

/* The whole fishery comes first. */
Names stock_names(Job *job);

/* Fails only on a mistake in the study. A stock that cannot be fitted gets a note and no years. */
MUST_USE bool stock_load(Job *job, const char *name, Stock *stock);
