/* What CMSY++ and BSM add to the table of all models. */
#include "stages/status/cmsy/views.h"

#include "stages/common/cmsy_results.h"

/* Whether a ratio stays on its side of 1 under each of the other end ranges; for the biomass, its whole
 * interval. */
static bool is_robust(const Job *job, FitName fit, const char *parameter)
{
    const Table *const rows = rows_of_fit(job_table(job, "cmsy_checks/end_ranges.csv"), fit);
    const bool is_above = estimate_find(job_table(job, "cmsy/estimates.csv"), fit, parameter).value > 1;
    const char *const nearest = !text_equal(parameter, "b_over_bmsy") ? parameter : is_above ? "low" : "high";
    for (size_t row = 0; row < table_rows(rows); row++)
        if ((table_number(rows, row, nearest) > 1) != is_above)
            return false;
    return table_rows(rows);
}

/* Catches alone never earn a reading, however narrow their interval, nor does one that a prior can undo.
 */
bool cmsy_conclude(Job *job, Findings *findings)
{
    Arena *const arena = job_arena(job);
    const Table *const fits = table_where(job_table(job, "cmsy/kobe.csv"), "group", cmsy_main_fit(job).group);
    for (size_t row = 0; row < table_rows(fits); row++) {
        const FitName fit = fit_in_row(fits, row);
        const bool has_index = method_named(fit.method) == METHOD_BSM;
        const char *const model = has_index ? "BSM" : "CMSY++ (mostly priors)";
        const char *const year = table_text(fits, row, "year");
        const Estimate biomass = estimate_find(job_table(job, "cmsy/estimates.csv"), fit, "b_over_bmsy");
        const Estimate fishing = estimate_find(job_table(job, "cmsy/estimates.csv"), fit, "f_over_fmsy");
        findings_add_opinion(
            findings,
            (Opinion){"", model, text_format(arena, "B/Bmsy in %s", year), estimate_words(arena, biomass, 2),
                      "above 1",
                      has_index && is_robust(job, fit, "b_over_bmsy") ? outlook_above(biomass, 1)
                                                                      : OUTLOOK_UNCLEAR,
                      false, has_index ? outlook_above(estimate_alone(biomass), 1) : OUTLOOK_UNCLEAR});
        findings_add_opinion(
            findings,
            (Opinion){"", model, text_format(arena, "F/Fmsy in %s", year), estimate_words(arena, fishing, 2),
                      "below 1",
                      has_index && is_robust(job, fit, "f_over_fmsy") ? outlook_below(fishing, 1)
                                                                      : OUTLOOK_UNCLEAR,
                      true, has_index ? outlook_below(estimate_alone(fishing), 1) : OUTLOOK_UNCLEAR});
    }
    return true;
}
