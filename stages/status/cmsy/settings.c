#include "stages/status/cmsy/settings.h"

#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/network.h"

const char *const milestone_keys[MILESTONE_COUNT] = {"start", "middle", "end"};

const Section cmsy_section = {
    "cmsy",
    "CMSY++ and BSM. Their ranges are priors, not bounds.",
    (const Key[]){
        {"resilience", KEY_CHOICE, NULL,
         "How fast the stock regrows: r from 0.2 to 0.8, 0.6 to 1.5, 0.05 to 0.5, or 0.015 to 0.1.",
         WORDS("medium", "high", "low", "very_low", "very low")},
        {"r", KEY_RANGE, NULL, "The range of the growth rate, in place of resilience.", .least = 0.001,
         .most = 5, .check = range_has_width},
        {"start", KEY_RANGE, NULL, "The range of B/k in the first year. By default the network's.",
         .least = 0.001, .most = 1, .check = range_has_width},
        {"middle", KEY_RANGE, NULL, "The same in the middle year.", .least = 0.001, .most = 1,
         .check = range_has_width},
        {"middle_year", KEY_INTEGER, NULL, "That year. By default a recent low of the catch.", .least = 1,
         .most = 9999},
        {"end", KEY_RANGE, NULL, "The same in the last year.", .least = 0.001, .most = 1,
         .check = range_has_width},
        {"msy_error", KEY_NUMBER, "0.3",
         "The standard deviation of ln MSY around the guess from the largest catches. The default is "
         "CMSY++'s, and is too sure for many stocks.",
         .least = 0.1, .most = 2},
        {"index", KEY_CHOICE, NULL,
         "Whether the CPUE or [index] is in proportion to the biomass, is the biomass in tonnes, or is left "
         "out.",
         WORDS("cpue", "biomass", "none")},
        {"creep", KEY_NUMBER, "0", "By how many percent a unit of effort catches more each year.",
         .least = -20, .most = 20},
        {"retrospective", KEY_INTEGER, "0",
         "How many of the last years to drop, one by one, for a retrospective analysis.", .most = 10},
        {"areas", KEY_CHOICE, NULL, "Whether to fit the pooled landings, each area's as well, or nothing.",
         WORDS("pooled", "each", "none")},
        {"years", KEY_RANGE, NULL, "The years to use. By default all.", .least = 1, .most = 9999},
        {"missing", KEY_CHOICE, NULL,
         "Whether years without landings stop the fit, or get the catch between their neighbours', with a "
         "wide error.",
         WORDS("refuse", "estimate")},
        {"first_year_value", KEY_CHOICE, NULL,
         "Whether the catch-only fit gets the biomass that CMSY++ makes up for the first year from its "
         "priors.",
         WORDS("yes", "no")},
        {"advice", KEY_CHOICE, NULL,
         "The fit that is projected and that abc uses: BSM where there is an index, or always the catch-only "
         "one.",
         WORDS("auto", "cmsy")},
        {"catches", KEY_NUMBERS, NULL,
         "Yearly catches in tonnes to project the stock under. By default from none to 1.5 times the last "
         "one.",
         .most = 1e9},
        {"effective_draws", KEY_INTEGER, "1000", "The effective sample size to reach at least.", .least = 100,
         .most = 20000},
        {0},
    },
};

bool stock_allows(const Stock *stock, Method method)
{
    return stock->years >= FEWEST_CATCH_YEARS && statistics_extent(stock->catches, stock->years).most > 0 &&
           (method == METHOD_CMSY || statistics_count(stock->index, stock->years) >= FEWEST_INDEX_VALUES);
}

static PriorRange given_or(const Job *job, const char *key, PriorRange otherwise)
{
    const Setting *const setting = job_setting(job, "cmsy", key);
    return setting->given ? (PriorRange){setting->numbers[0], setting->numbers[1]} : otherwise;
}

static Evidence evidence_for(const Job *job, Method method)
{
    if (method == METHOD_BSM)
        return text_equal(job_setting(job, "cmsy", "index")->word, "biomass") ? EVIDENCE_BIOMASS
                                                                              : EVIDENCE_CPUE;
    return text_equal(job_setting(job, "cmsy", "first_year_value")->word, "yes") ? EVIDENCE_INVENTED
                                                                                 : EVIDENCE_NONE;
}

Problem stock_problem(Job *job, const Stock *stock, Method method)
{
    Arena *const arena = job_arena(job);
    Problem problem = {catch_history(arena, stock->catches, stock->years), stock->filled, stock->index,
                       evidence_for(job, method), study_resilience(job, true)};

    problem.msy_error = job_number(job, "cmsy", "msy_error");

    /* A middle year that a shortened series has lost takes its range with it. */
    const Setting *const year = job_setting(job, "cmsy", "middle_year");
    const size_t middle =
        year->given ? (size_t)(year->integers[0] - stock->first_year) : problem.history.middle;
    if (middle < stock->years)
        problem.history.middle = middle;
    network_ranges(network_trained(arena), &problem.history, problem.r, problem.depletion);
    for (Milestone each = 0; each < MILESTONE_COUNT; each++)
        if (each != MILESTONE_MIDDLE || middle < stock->years)
            problem.depletion[each] = given_or(job, milestone_keys[each], problem.depletion[each]);
    return problem;
}
