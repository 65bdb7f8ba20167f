/* Tiers 4 and 5, which need no biomass. */
#include "stages/advice/abc/tiers.h"

#include "pipeline/base/number.h"
#include "pipeline/base/text.h"

#include <math.h>

#define SHOWN(value) number_rounded(value, 3).text
#define SIGNIFICANT 0.05
#define COLLAPSED 0.5

static const TierInput *kept(Arena *arena, const char *title, const char *origin, Footing footing,
                             const Drawn *drawn)
{
    TierInput *const evidence = NEW(arena, TierInput, 1);
    *evidence = (TierInput){title, origin, footing, *drawn};
    return evidence;
}

static Tier without_rate(void)
{
    return (Tier){.f = drawn_fixed(NAN), .f_weakest = NAN, .abc_weakest = NAN};
}

Tier tier_from_effort(Job *job, const AdviceInputs *inputs)
{
    Arena *const arena = job_arena(job);
    const CatchRecord *const record = &inputs->record;
    const EffortLine line = rule_effort_line(arena, record, RANDOM_STREAM(job_seed(job), "abc", "effort"));
    if (isnan(line.slope))
        return (Tier){"It needs five years of [landings] with an [effort] that varies, or with an [index]."};
    if (isnan(line.p))
        return (Tier){"The catch rate does not change with effort."};
    if (line.slope >= 0 || !(line.p < SIGNIFICANT))
        return (Tier){text_format(
            arena, "The catch rate does not fall significantly with effort (%zu years, %s slope, p %s).",
            line.n, line.slope < 0 ? "a falling" : "a rising", number_probability_relation(line.p).text)};
    size_t last = record->count - 1;
    while (!(record->rates[last] >= 0))
        last--;
    const double alpha = job_number(job, "abc", "alpha"), rate = record->rates[last],
                 ratio = rate / line.rate_at_msy.of[0];
    const char *const origin = text_format(arena, "catch rate against effort in %zu years, p %s", line.n,
                                           number_probability_relation(line.p).text);
    const Drawn latest = drawn_fixed(rate);
    Tier tier = without_rate();
    tier_use(&tier, kept(arena, "Greatest lasting yield, MSY (t)", origin, FOOTING_DATA, &line.msy));
    tier_use(&tier, kept(arena, "Catch rate at MSY", origin, FOOTING_DATA, &line.rate_at_msy));
    tier_use(&tier, kept(arena, "Latest catch rate",
                         text_format(arena, "observed in %.0f", record->years[last]), FOOTING_DATA, &latest));
    for (size_t i = 0; i < DRAWN_SIZE; i++)
        tier.abc.of[i] = line.msy.of[i] * rule_ramp(rate / line.rate_at_msy.of[i], alpha);
    tier.status = rule_status(ratio, alpha);
    tier.arithmetic =
        text_format(arena, "The catch rate is %s / %s = %s of that at MSY, so ABC = %s t \u00d7 %s = %s t.",
                    SHOWN(rate), SHOWN(line.rate_at_msy.of[0]), SHOWN(ratio), SHOWN(line.msy.of[0]),
                    tier_ramp_words(arena, ratio, alpha), SHOWN(tier.abc.of[0]));
    tier.remark = text_format(
        arena,
        "The line takes each year as an equilibrium, which overstates the MSY of a stock that is being "
        "fished down.%s",
        line.passes_peak ? "" : " No year's effort reached that of MSY, so it is an extrapolation.");
    return tier;
}

Tier tier_from_catches(Job *job, const AdviceInputs *inputs)
{
    Arena *const arena = job_arena(job);
    const Setting *const years = job_setting(job, "abc", "stable_years");
    const StablePeriod period = years->given
                                    ? rule_period(&inputs->record, years->numbers[0], years->numbers[1])
                                    : rule_stable_period(&inputs->record);
    if (isnan(period.mean))
        return (Tier){!inputs->record.count ? "It needs [landings]."
                      : years->given        ? "There are no landings in stable_years."
                                     : "No five years in a row have landings within 30% of their mean and "
                                       "without a trend. stable_years under [abc] sets a period."};
    const double share = job_number(job, "abc", "precaution");
    const bool collapsed = inputs->recent < COLLAPSED * period.mean;
    const Drawn mean = drawn_fixed(period.mean);
    Tier tier = without_rate();
    tier_use(&tier, kept(arena, "Mean landings of the stable period (t)",
                         text_format(arena, "%.0f to %.0f, %s", period.first, period.last,
                                     years->given ? "as given" : "the latest stable period"),
                         collapsed && !years->given ? FOOTING_OUTDATED : FOOTING_CATCHES, &mean));
    tier.abc = drawn_fixed(share * period.mean);
    tier.arithmetic = text_format(arena, "ABC = %s \u00d7 %s t = %s t, from the landings of %.0f to %.0f.",
                                  number_exact(share).text, SHOWN(period.mean), SHOWN(tier.abc.of[0]),
                                  period.first, period.last);
    tier.remark =
        collapsed
            ? text_format(arena,
                          "Landings have since fallen to %s t, so that period is no guide to today's stock.",
                          SHOWN(inputs->recent))
            : "This is a rule of thumb and has no interval. Steady landings can hide a falling stock.";
    return tier;
}
