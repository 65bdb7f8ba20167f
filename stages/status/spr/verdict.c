#include "stages/status/spr/verdict.h"

#include "stages/common/spr_levels.h"

enum {
    MOST_NAMED = 2 /* stocks with a finding each */
};

static double value_of(Job *job, FitName fit, const char *parameter)
{
    return estimate_find(job_table(job, "spr/estimates.csv"), fit, parameter).value;
}

SprStatus verdict_status(Job *job, FitName fit)
{
    SprStatus status = {
        estimate_find(job_table(job, "spr/estimates.csv"), fit, "spr"),
        year_span_words(job_arena(job), value_of(job, fit, "first_year"), value_of(job, fit, "last_year")),
        .ridge = value_of(job, fit, "ridge") > 0, .misfit = value_of(job, fit, "misplaced") > MOST_MISPLACED};
    const Table *const rows = rows_of_fit(job_table(job, "spr/status.csv"), fit);
    for (SprClass class = 0; class < CLASS_COUNT; class ++) {
        const Table *const row = table_where(rows, "class", spr_class_names[class]);
        status.chance[class] = table_first_number(row, "probability");
    }
    return status;
}

Names verdict_stocks(Job *job)
{
    const Table *const rows = table_where(job_table(job, "spr/estimates.csv"), "parameter", "stock");
    Names stocks = {.arena = job_arena(job)};
    for (size_t row = 0; row < table_rows(rows); row++)
        if (table_number(rows, row, "estimate") > 0)
            names_add(&stocks, table_text(rows, row, "group"));
    return stocks;
}

static Outlook outlook_of(const SprStatus *status, Estimate spr)
{
    return status->ridge || status->misfit ? OUTLOOK_UNCLEAR : outlook_above(spr, SPR_OVERFISHED);
}

static void add_opinion(Findings *findings, const char *group, const char *model, const SprStatus *status)
{
    if (!isnan(status->spr.value))
        findings_add_opinion(
            findings, (Opinion){text_equal(group, GROUP_ALL) ? "" : group, model,
                                text_format(findings->arena, "Spawning potential in %s", status->years),
                                estimate_words(findings->arena, status->spr, 2), "above 0.35",
                                outlook_of(status, status->spr),
                                .leaning = outlook_of(status, estimate_alone(status->spr))});
}

/* LBSPR decides. It is firm only if its whole interval is on one side, and nothing else speaks against it. */
static void add_finding(Job *job, Findings *findings, const char *group, const SprStatus *status,
                        const SprStatus *lime)
{
    const Outlook outlook = outlook_of(status, status->spr);
    const double overfished = status->chance[CLASS_AT_RISK] + status->chance[CLASS_OVERFISHED];
    const bool low = overfished > 0.5,
               leaning = !status->ridge && !status->misfit && fabs(overfished - 0.5) >= 0.3;
    const bool untested = low && !(value_of(job, (FitName){group, "lbspr"}, "curve_known") > 0);
    const bool disputed =
        !isnan(lime->spr.value) && !lime->ridge && (lime->spr.value <= SPR_OVERFISHED) != low;
    const bool surveyed = value_of(job, (FitName){group, "lbspr"}, "from_fish") > 0;
    const char *const doubt =
        status->ridge    ? " The lengths hardly tell late selection from heavy fishing, so this is doubtful."
        : status->misfit ? " The model fits these lengths badly, so this is doubtful."
        : status->spr.value > 0.995
            ? " They show no fishing at all, as they also would if linf were too small or M too high."
        : surveyed ? " This holds only if the measured fish are a fair sample of the catch."
        : untested ? " A gear that misses large fish would give the same picture."
        : disputed
            ? text_format(findings->arena, " A second model, LIME, gives %.0f%%.", 100 * lime->spr.value)
            : "";
    const bool firm = outlook != OUTLOOK_UNCLEAR && !*doubt;
    findings_add(findings,
                 firm      ? FINDING_FIRM
                 : leaning ? FINDING_TENTATIVE
                           : FINDING_PLAIN,
                 !leaning ? "Spawning unclear"
                 : firm   ? (low ? "Overfished" : "Enough spawners")
                 : low    ? "Likely overfished"
                          : "Likely enough spawners",
                 "By the lengths of %s, %s keeps %.0f%% of its unfished egg production (%.0f%% to %.0f%%). "
                 "The chance that it is overfished, at 35%% or less, is %s.%s",
                 status->years, group, 100 * status->spr.value, 100 * status->spr.low, 100 * status->spr.high,
                 draws_chance(overfished).text, doubt);
}

bool verdict_conclude(Job *job, Findings *findings)
{
    const Names stocks = verdict_stocks(job);
    Names poor = {.arena = findings->arena};
    size_t good = 0;
    for (size_t i = 0; i < stocks.count; i++) {
        const char *const group = stocks.items[i];
        const SprStatus lbspr = verdict_status(job, (FitName){group, "lbspr"}),
                        lime = verdict_status(job, (FitName){group, "lime"});
        add_opinion(findings, group, "LBSPR", &lbspr);
        add_opinion(findings, group, "LIME", &lime);
        /* The status speaks for the whole stock. */
        if (stocks.count <= MOST_NAMED && !text_equal(group, GROUP_ALL))
            add_finding(job, findings, group, &lbspr, &lime);
        if (outlook_of(&lbspr, lbspr.spr) == OUTLOOK_POOR)
            names_add(&poor, group);
        good += outlook_of(&lbspr, lbspr.spr) == OUTLOOK_GOOD;
    }
    if (stocks.count > MOST_NAMED)
        findings_add(findings, FINDING_TENTATIVE, "Spawning potential",
                     "Of %zu stocks, the lengths show %zu to be overfished%s and %zu to keep enough "
                     "spawners, and leave %zu open.",
                     stocks.count, poor.count,
                     poor.count ? text_format(findings->arena, " (%s)",
                                              text_join(findings->arena, poor.items, poor.count, 5))
                                : "",
                     good, stocks.count - good - poor.count);
    return true;
}
