#include "stages/advice/advice/ices_rules.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/frequencies.h"

#include <math.h>

enum {
    CAPTURE_YEARS = 5,
    FARTHEST_LENGTHS = 3 /* years from the index's last */
};

/* ICES' technical guidance for stocks of category 3. The first three are von Bertalanffy's K. */
static const double slow_growth = 0.2, fast_growth = 0.32, too_fast_growth = 0.45, trigger_over_lowest = 1.4;

static double first_capture(Arena *arena, const Frequencies *set)
{
    double *const counts = NEW(arena, double, set->classes);
    for (size_t i = set->sample_count, years = 0;
         i-- > 0 && years<CAPTURE_YEARS; years += set->samples[i].total> 0)
        for (size_t class = 0; class < set->classes; class ++)
            counts[class] += set->samples[i].counts[class];
    const double most = statistics_extent(counts, set->classes).most;
    for (size_t class = 0; class < set->classes && most > 0; class ++)
        if (counts[class] >= most / 2)
            return set->lengths[class];
    return NAN;
}

static double mean_from(const Frequencies *set, const LengthSample *sample, double least)
{
    double sum = 0, fish = 0;
    for (size_t class = 0; class < set->classes; class ++)
        if (set->lengths[class] >= least - 1e-9)
            sum += sample->counts[class] * set->lengths[class], fish += sample->counts[class];
    return sum / fish;
}

static double harvest_rate(const StockRecord *record, const Abundance *index, double year)
{
    for (size_t i = 0; i < index->count && year >= record->first_year && year <= record_last_year(record);
         i++)
        if (index->years[i] == year)
            return record->catches[(size_t)(year - record->first_year)] / index->values[i];
    return NAN;
}

IcesReferences ices_references(Job *job, const StockRecord *record, const Abundance *index)
{
    const Frequencies set = frequencies_of(job, GROUP_ALL, BY_YEAR);
    const Life life = life_of(job, GROUP_ALL);
    IcesReferences references = {
        job_number_or(job, "advice", "trigger",
                      trigger_over_lowest * statistics_extent(index->values, index->count).least),
        job_number_or(job, "advice", "capture_length", first_capture(job_arena(job), &set)),
        .mean_length = NAN, .k = life.of[TRAIT_K]};
    references.reference_length = 0.75 * references.capture_length + 0.25 * life.of[TRAIT_LINF];
    double *const rates = arena_missing(job_arena(job), set.sample_count);
    for (size_t i = 0; i < set.sample_count; i++) {
        const double mean = mean_from(&set, &set.samples[i], references.capture_length);
        if (isnan(mean))
            continue;
        const double year = set.samples[i].year;
        if (!(index->count && fabs(index->years[index->count - 1] - year) > FARTHEST_LENGTHS))
            references.mean_length = mean;
        rates[i] = mean >= references.reference_length ? harvest_rate(record, index, year) : NAN;
    }
    references.target_rate =
        job_number_or(job, "advice", "target_rate", statistics_mean(rates, set.sample_count));
    return references;
}

HarvestRule ices_rule(RuleName name, const IcesReferences *references)
{
    const double multiplier = name != RULE_RFB ? 0.5 : references->k < slow_growth ? 0.95 : 0.9;
    return (HarvestRule){name, NAN,         references->target_rate, references->trigger, multiplier, NAN,
                         NAN,  largest_rise};
}

RuleName ices_preferred(const IcesReferences *references, const bool possible[RULE_COUNT])
{
    return possible[RULE_RFB] && !(references->k >= fast_growth) ? RULE_RFB
           : possible[RULE_CHR]                                  ? RULE_CHR
           : possible[RULE_RB]                                   ? RULE_RB
                                                                 : RULE_COUNT;
}

const char *ices_objection(RuleName name, const IcesReferences *references)
{
    if (references->k >= too_fast_growth)
        return "does not use it for a fish that grows this fast";
    return name == RULE_RFB && references->k >= fast_growth ? "prefers chr for a fish that grows this fast"
                                                            : NULL;
}
