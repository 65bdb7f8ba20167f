#include "stages/common/prior_ranges.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

const PriorRange resilience_ranges[RESILIENCE_COUNT] = {
    [RESILIENCE_MEDIUM] = {0.2, 0.8},
    [RESILIENCE_HIGH] = {0.6, 1.5},
    [RESILIENCE_LOW] = {0.05, 0.5},
    [RESILIENCE_VERY_LOW] = {0.015, 0.1},
};

Normal normal_over_logs(PriorRange range)
{
    return (Normal){log(range.low * range.high) / 2, log(range.high / range.low) / 4};
}

bool range_has_width(const Setting *setting, Error *error)
{
    return setting->numbers[1] > 1.02 * setting->numbers[0] ||
           FAIL(error, "this is a prior, and needs a range with some width, as in 0.2..0.6.");
}

PriorRange study_resilience(const Job *job, bool as_published)
{
    static const PriorRange any = {0.08, 1};
    const Setting *const r = job_setting(job, "cmsy", "r"), *const class =
                                                                job_setting(job, "cmsy", "resilience");
    if (r->given)
        return (PriorRange){r->numbers[0], r->numbers[1]};
    return class->given || as_published
               ? resilience_ranges[class->choice < RESILIENCE_COUNT ? class->choice : RESILIENCE_VERY_LOW]
               : any;
}

Normal study_range(const Job *job, const char *section, const char *key, Normal otherwise)
{
    const Setting *const setting = job_setting(job, section, key);
    return setting->given ? normal_over_logs((PriorRange){setting->numbers[0], setting->numbers[1]})
                          : otherwise;
}

Normal study_start(const Job *job, Normal otherwise)
{
    return study_range(job, "production", "start", study_range(job, "cmsy", "start", otherwise));
}

Normal usual_msy(const double *catches, size_t years)
{
    return (Normal){log(statistics_mean(catches, years)) + 0.1, 0.4};
}
