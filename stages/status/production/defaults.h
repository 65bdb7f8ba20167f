/* The production model of a stock about which the study says little. */
#pragma once

#include "stages/common/prior_ranges.h"
#include "stages/common/stock_record.h"
#include "stages/status/production/pella_tomlinson.h"

enum {
    FEWEST_MODEL_YEARS = 10,
    FEWEST_MODEL_VALUES = 5, /* of the indices together */
};

/* The model has the record's indices that have two values within its years, and `fleets` gets their names. */
ProductionModel production_defaults(Arena *arena, const StockRecord *record, double peak,
                                    PriorRange schaefer_r, double index_floor,
                                    const char *fleets[MOST_INDICES]);
