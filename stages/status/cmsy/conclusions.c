/* What the production model says at the top of the report. */
#include "stages/status/cmsy/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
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

/* Words for what keeps a clear result of BSM from being firm; "" if nothing does. */
static const char *weakness(const Job *job, FitName fit, const char *parameter)
{
    const Table *const r = estimate_rows(job_table(job, "cmsy/priors.csv"), fit, "r");
    if (!is_robust(job, fit, parameter))
        return " That depends on what is assumed about that year.";
    return table_rows(r) && text_equal(table_text(r, 0, "origin"), "study")
               ? ""
               : " The stock's resilience was assumed.";
}

/* Catches alone never earn a reading, however narrow their interval, nor does one that a prior can undo.
 */
static void add_opinions(Job *job, Findings *findings, const Table *fits)
{
    Arena *const arena = job_arena(job);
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
}

static void conclude_state(Job *job, Findings *findings, FitName fit)
{
    Arena *const arena = job_arena(job);
    const Table *const kobe = rows_of_fit(job_table(job, "cmsy/kobe.csv"), fit);
    const Table *const end = estimate_rows(job_table(job, "cmsy/priors.csv"), fit, "end");
    const Estimate biomass = estimate_find(job_table(job, "cmsy/estimates.csv"), fit, "b_over_bmsy");
    const bool has_index = method_named(fit.method) == METHOD_BSM,
               moved = table_rows(end) && table_flag(end, 0, "moved");
    const Outlook outlook = outlook_above(biomass, 1);
    const char *const source = table_rows(end) && text_equal(table_text(end, 0, "origin"), "study")
                                   ? "the study gave"
                                   : "was assumed";
    const char *const doubt =
        moved ? "" : text_format(arena, " The data did not move the range that %s for that year.", source);
    if (!has_index) {
        findings_add(findings, FINDING_TENTATIVE, "From catches alone",
                     "If the catches followed the stock, its biomass in %s was %s times that which gives the "
                     "greatest lasting yield. "
                     "Nothing measured rules out the rest of the assumed range, %s to %s, and such estimates "
                     "tend to be too high.%s",
                     table_text(kobe, 0, "year"), estimate_words(arena, biomass, 2),
                     number_rounded(2 * table_extent(end, "low").least, 2).text,
                     number_rounded(2 * table_extent(end, "high").most, 2).text, doubt);
        return;
    }
    const char *const limit =
        *doubt || outlook == OUTLOOK_UNCLEAR ? doubt : weakness(job, fit, "b_over_bmsy");
    const Outlook shown = is_robust(job, fit, "b_over_bmsy") ? outlook : OUTLOOK_UNCLEAR;
    findings_add(findings, !*limit && shown != OUTLOOK_UNCLEAR ? FINDING_FIRM : FINDING_TENTATIVE,
                 outlook == OUTLOOK_GOOD   ? (shown == outlook ? "Healthy" : "Perhaps healthy")
                 : outlook == OUTLOOK_POOR ? (shown == outlook ? "Overfished" : "Perhaps overfished")
                                           : "Status uncertain",
                 "The biomass in %s was %s times that which gives the greatest lasting yield.%s",
                 table_text(kobe, 0, "year"), estimate_words(arena, biomass, 2), limit);
}

static void conclude_fishing(Job *job, Findings *findings, FitName fit)
{
    Arena *const arena = job_arena(job);
    const Table *const estimates = job_table(job, "cmsy/estimates.csv");
    const Table *const data = table_where(job_table(job, "cmsy/catches.csv"), "group", fit.group);
    const Estimate fishing = estimate_find(estimates, fit, "f_over_fmsy");
    const bool has_index = method_named(fit.method) == METHOD_BSM;
    const Outlook outlook = is_robust(job, fit, "f_over_fmsy") ? outlook_below(fishing, 1) : OUTLOOK_UNCLEAR;
    if (!table_rows(data))
        return;
    findings->question = QUESTION_FISHING;
    findings_add(findings,
                 has_index && outlook != OUTLOOK_UNCLEAR && !*weakness(job, fit, "f_over_fmsy")
                     ? FINDING_FIRM
                     : FINDING_TENTATIVE,
                 !has_index                ? "From catches alone"
                 : outlook == OUTLOOK_POOR ? "Too hard now"
                 : outlook == OUTLOOK_GOOD ? "Within the limit"
                                           : "Yield",
                 "At its best size the stock could yield %s t a year. At its last size it could bear %s t, "
                 "and %s t were taken.",
                 estimate_words(arena, estimate_find(estimates, fit, "msy"), 2),
                 estimate_words(arena, estimate_find(estimates, fit, "catch_at_fmsy"), 2),
                 number_rounded(table_number(data, table_rows(data) - 1, "catch"), 2).text);
}

/* Where the whole fishery has no fit, the first screen says why. */
static void conclude_lack(Job *job, Findings *findings)
{
    const Table *const notes = table_where(job_table(job, "cmsy/notes.csv"), "level", "not_assessed");
    findings->question = QUESTION_FISHING;
    if (table_rows(notes) && !text_equal(job_setting(job, "cmsy", "areas")->word, "none"))
        findings_add(findings, FINDING_CAVEAT, "No yield estimate", "%s", table_text(notes, 0, "note"));
}

bool cmsy_conclude(Job *job, Findings *findings)
{
    const FitName fit = cmsy_main_fit(job);
    if (!*fit.group) {
        conclude_lack(job, findings);
        return true;
    }
    add_opinions(job, findings, table_where(job_table(job, "cmsy/kobe.csv"), "group", fit.group));
    conclude_state(job, findings, fit);
    conclude_fishing(job, findings, fit);
    return true;
}
