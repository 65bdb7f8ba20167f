#include "stages/advice/advice/harvest_rules.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

RuleResult rule_apply(const HarvestRule *rule, const RuleData *data)
{
    RuleResult result = {rule->fixed, rule->fixed, NAN, NAN, NAN, NAN};
    if (!isnan(rule->fixed))
        return result;
    const bool by_rate = rule->name == RULE_TUNED || rule->name == RULE_CHR;
    result.level = rule->name != RULE_TUNED ? data->index[RULE_YEARS - 1]
                   : data->is_first         ? data->smoothed
                                            : statistics_mean(data->index + RULE_YEARS - 2, 2);
    result.b = result.level < rule->trigger ? result.level / rule->trigger : 1;
    result.r = by_rate ? NAN : statistics_mean(data->index + 3, 2) / statistics_mean(data->index, 3);
    result.f = by_rate ? rule->rate : rule->name == RULE_RFB ? data->length_ratio : NAN;
    result.unlimited = (by_rate ? result.level : data->previous * result.r) *
                       (rule->name == RULE_RB ? 1 : result.f) * result.b * rule->multiplier;
    result.tonnes = result.unlimited > rule->most ? rule->most : result.unlimited;
    /* From nothing, no share is a rise. */
    if (result.b == 1 && (data->previous > 0 || !by_rate) && !isnan(result.tonnes))
        result.tonnes = fmax(fmin(result.tonnes, rule->rise * data->previous), largest_cut * data->previous);
    if (data->is_first && result.tonnes > rule->first_most)
        result.tonnes = rule->first_most;
    return result;
}
