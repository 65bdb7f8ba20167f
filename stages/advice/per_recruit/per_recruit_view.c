#include "stages/advice/views.h"

#include "pipeline/base/number.h"
#include "stages/advice/per_recruit/recruit_tables.h"
#include "stages/common/chapters.h"

#include <math.h>
#include <string.h>

#define ESTIMATES "per_recruit/estimates.csv"

static const Table *members(const Job *job)
{
    return table_where(job_table(job, ESTIMATES), "method", "mixed");
}

static Estimate found(const Job *job, FitName fit, const char *parameter)
{
    return estimate_find(job_table(job, ESTIMATES), fit, parameter);
}

static void add_cell(Job *job, Page *page, FitName fit, const char *parameter, const char *lacking)
{
    page_cell(page, "%s", drawn_words(job_arena(job), found(job, fit, parameter), 2, lacking));
}

static void describe_group(Job *job, Page *page, const char *group)
{
    Arena *const arena = job_arena(job);
    const FitName main = {group, BEVERTON_HOLT}, relative = {group, "relative"};
    const Table *const rows = table_where(job_table(job, ESTIMATES), "group", group);
    const Names *const methods =
        table_distinct(table_where(job_table(job, "per_recruit/curves.csv"), "group", group), "method");
    const bool spawns = table_rows(table_where(rows, "parameter", "spr_at_f01"));
    Text words = {.arena = arena};
    text_add_format(&words, "%s: today's fishing mortality F is %s.", per_recruit_group(job, group),
                    drawn_words(arena, found(job, main, "f_current"), 2, "not known"));
    if (names_has(methods, "relative"))
        text_add_format(&words,
                        " Fishing begins at the age of %s. As exploitation rates F/Z, E0.1 is %s, E0.5 is %s "
                        "and Emax is %s; today's is %s.",
                        drawn_words(arena, found(job, main, "capture_age"), 2, ""),
                        drawn_words(arena, found(job, relative, "e01"), 2, "none"),
                        drawn_words(arena, found(job, relative, "e05"), 2, "none"),
                        drawn_words(arena, found(job, relative, "emax"), 2, "none"),
                        drawn_words(arena, found(job, relative, "e_current"), 2, "not known"));
    const Names *const parameters = table_distinct(table_where(rows, "method", BEVERTON_HOLT), "parameter");
    for (size_t i = 0; i < parameters->count; i++) {
        const char *const point =
            parameters->items[i] +
            (text_starts_with(parameters->items[i], "spawners_at_") ? strlen("spawners_at_") : 0);
        if (point != parameters->items[i] && !text_equal(point, "f40"))
            text_add_format(&words, " F%s is %s.", point + 1,
                            drawn_words(arena, found(job, main, point), 2, "none"));
    }
    page_paragraph(page, "%s", text_string(&words));
    page_table_begin(page, WORDS("Model", "F0.1 (per year)", "Fmax (per year)", "F40 (per year)",
                                 "Yield per recruit today", "Share of spawners today"));
    for (size_t i = 0; i < methods->count; i++) {
        const FitName fit = {group, methods->items[i]};
        if (text_equal(fit.method, "relative"))
            continue;
        page_cell(page, "%s%s", text_equal(fit.method, BEVERTON_HOLT) ? "" : "Thompson-Bell: ",
                  per_recruit_title(arena, fit.method));
        add_cell(job, page, fit, "f01", "none");
        add_cell(job, page, fit, "fmax", "none");
        add_cell(job, page, fit, "f40", spawns ? "none" : "\u2013");
        add_cell(job, page, fit, "yield_current", "\u2013");
        add_cell(job, page, fit, "spr_current", "\u2013");
    }
    page_table_end(page);
}

static void describe_mixed(Job *job, Page *page)
{
    const Names *const species = table_distinct(members(job), "group");
    const Estimate weakest = found(job, (FitName){GROUP_ALL, "weakest_stock"}, "f40");
    if (!species->count)
        return;
    for (size_t i = 0; i < species->count; i++)
        if (found(job, (FitName){species->items[i], "mixed"}, "f40").value == weakest.value)
            page_paragraph(page,
                           "The weakest stock is %s. It keeps 40%% of its spawners if the mixed fishery's F "
                           "stays below %s.",
                           species->items[i], drawn_words(job_arena(job), weakest, 2, ""));
    page_table_begin(page, WORDS("Share of spawners left", "Today", "At the mixed F0.1", "At the mixed F40",
                                 "At the mixed Fmax"));
    for (size_t i = 0; i < species->count; i++) {
        page_cell(page, "%s", species->items[i]);
        for (const char *const *parameter = WORDS("spr_current", "spr_at_f01", "spr_at_f40", "spr_at_fmax");
             *parameter; parameter++)
            add_cell(job, page, (FitName){species->items[i], "mixed"}, *parameter, "\u2013");
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Names *const groups = table_distinct(job_table(job, "per_recruit/curves.csv"), "group");
    if (*area || !groups->count)
        return true;
    page_paragraph(
        page,
        "At F0.1 more fishing adds only a tenth of what it did at first, Fmax gives the most from each "
        "recruit, and F40 "
        "leaves 40%% of the unfished spawners. Yields are in g where weights are known. The models take "
        "recruitment "
        "as constant, so Fmax is no safe limit. \u201cNone\u201d means that the curve never gets there.");
    if (job_has(job, "fish"))
        page_paragraph(page, "Beverton-Holt grows every fish on the life history's curve, which may be that "
                             "of the females. Thompson-Bell takes the mean lengths of all aged fish, where "
                             "there are any, so their yields can differ widely.");
    for (size_t i = 0; i < groups->count; i++)
        describe_group(job, page, groups->items[i]);
    describe_mixed(job, page);
    return true;
}

static bool conclude(Job *job, Findings *findings)
{
    Arena *const arena = job_arena(job);
    const Names *const groups = table_distinct(job_table(job, ESTIMATES), "group");
    for (size_t i = 0; i < groups->count; i++) {
        const FitName fit = {groups->items[i], BEVERTON_HOLT};
        const bool spawns = !isnan(found(job, fit, "f_over_f40").value),
                   is_all = text_equal(fit.group, GROUP_ALL);
        const Estimate ratio = found(job, fit, spawns ? "f_over_f40" : "f_over_f01");
        if (isnan(ratio.value))
            continue;
        const Outlook outlook = outlook_below(ratio, 1);
        const char *const times = drawn_words(arena, ratio, 2, "");
        findings_add_opinion(findings, (Opinion){is_all ? "" : fit.group, "Per recruit",
                                                 spawns ? "F/F40" : "F/F0.1", times, "below 1", outlook, true,
                                                 outlook_below(estimate_alone(ratio), 1)});
        if (is_all || groups->count == 1)
            findings_add(
                findings, FINDING_TENTATIVE, "Per recruit",
                "By the sizes or ages of the catch alone, fishing is %s times the rate %s, and above it with "
                "a probability of %s. This takes the "
                "stock to be in a steady state.",
                times,
                spawns ? "that leaves 40% of the spawners" : "beyond which more of it adds little yield",
                number_chance(found(job, fit, spawns ? "chance_above_f40" : "chance_above_f01").value).text);
    }
    return true;
}

const View per_recruit_view = {
    .title = "Yield and spawners per recruit",
    .method = "A recruit grows, dies and is caught from one age on. Beverton and Holt's formula integrates "
              "its yield, and Thompson and "
              "Bell's model adds it up by steps of age, with the observed lengths where fish are aged. In a "
              "mixed fishery each species "
              "keeps today's share of the fishing and is weighted by its catch rate. Reference points are "
              "roots, found again for each "
              "of 200 plausible life histories.",
    .references = WORDS("Beverton and Holt (1957). On the dynamics of exploited fish populations.",
                        "Sparre and Venema (1998). Introduction to tropical fish stock assessment, part 1. "
                        "FAO Fisheries Technical Paper 306.1."),
    .figures = FIGURES(&yield_figure, &steps_figure, &relative_figure),
    .draw = per_recruit_draw,
    .describe = describe,
    .question = QUESTION_FISHING,
    .conclude = conclude,
};
