/* The reference values of ICES' rules rfb, rb and chr, from a study's data. */
#pragma once

#include "stages/advice/advice/harvest_rules.h"
#include "stages/common/stock_record.h"

/* What cannot be had is NaN. */
typedef struct IcesReferences {
    double trigger;
    double capture_length, reference_length, mean_length; /* cm; the mean is the last year's */
    double target_rate;
    double k;
} IcesReferences;

/* `index` may have no values. */
IcesReferences ices_references(Job *job, const StockRecord *record, const Abundance *index);

HarvestRule ices_rule(RuleName name, const IcesReferences *references);

/* The rule that ICES would use for a fish that grows so, among those that `possible` flags; or RULE_COUNT. */
RuleName ices_preferred(const IcesReferences *references, const bool possible[RULE_COUNT]);

/* Words that can follow "ICES" on why it would not use the rule here, or NULL. */
const char *ices_objection(RuleName name, const IcesReferences *references);
