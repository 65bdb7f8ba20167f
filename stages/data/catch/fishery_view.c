/* Landings and effort share a figure. Effort has one of its own only where an area has no landings. */
#include "stages/data/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/timeline.h"
#include "stages/data/units_table.h"

#include "stages/common/series_set.h"
#include "stages/common/variable_words.h"
#include <math.h>

static const FigureKind landings_figure = {"landings", "Landings and effort by year.",
                                           "landings/landings.csv", "timeline"};
static const FigureKind effort_figure = {"effort", "Effort by year, in an area without landings.",
                                         "effort/effort.csv", "timeline"};

static Timeline landings_of(Job *job, const char *area)
{
    return timeline_of_years(job_arena(job), table_where(job_table(job, landings_figure.table), "area", area),
                             "landings", "incomplete");
}

static Timeline effort_of(Job *job, const char *area)
{
    return timeline_of_years(job_arena(job), table_where(job_table(job, effort_figure.table), "area", area),
                             "effort", "assumed");
}

static void draw_fishery(Job *job, Figure *figure, const Timeline *landings, const Timeline *effort)
{
    Arena *const arena = job_arena(job);
    const char *const effort_label =
        variable_label(arena, "effort", units_get(job_table(job, "effort/units.csv"), "effort"));
    const bool both = timeline_count(landings) && timeline_count(effort);
    timeline_panel(arena, figure, landings, "Landings", "Year", "Landings (t)");
    timeline_panel(arena, figure, effort, "Effort", "Year", effort_label);
    figure_row_height(figure, 220);
    figure_caption(figure, "%s by year.%s%s",
                   both                       ? "Landings and effort"
                   : timeline_count(landings) ? "Landings"
                                              : "Effort",
                   timeline_doubted_count(landings)
                       ? " Hollow orange landings are incomplete: a part was withheld."
                       : "",
                   timeline_doubted_count(effort) ? " Hollow orange effort is assumed, not counted." : "");
    Text alt = {.arena = arena};
    text_add(&alt, both ? "Line charts." : "Line chart.");
    if (timeline_count(landings))
        text_add_format(&alt, " Landings (t): %s.", timeline_words(arena, landings));
    if (timeline_count(effort))
        text_add_format(&alt, " %s: %s.", text_capitalised(arena, effort_label),
                        timeline_words(arena, effort));
    figure_alt(figure, "%s", text_string(&alt));
}

static bool draw_landings(Job *job, Gallery *gallery, const char *area)
{
    const Timeline landings = landings_of(job, area), effort = effort_of(job, area);
    if (timeline_count(&landings))
        draw_fishery(job, figure_begin(gallery, &landings_figure, area), &landings, &effort);
    return true;
}

static bool draw_effort(Job *job, Gallery *gallery, const char *area)
{
    const Timeline landings = landings_of(job, area), effort = effort_of(job, area);
    if (!timeline_count(&landings))
        draw_fishery(job, figure_begin(gallery, &effort_figure, area), &landings, &effort);
    return true;
}

static const char *landings_sentence(Arena *arena, const Timeline *landings)
{
    const Landmarks marks = timeline_landmarks(landings);
    const double last = landings->values[marks.last], highest = landings->values[marks.highest];
    const char *const latest =
        text_format(arena, "Landings were %s%s t in %.0f", landings->doubted[marks.last] ? "at least " : "",
                    number_rounded(last, 3).text, landings->when[marks.last]);
    if (marks.first == marks.last || highest <= 0)
        return text_format(arena, "%s.", latest);
    if (last == highest)
        return text_format(arena, "%s, the most since the records began in %.0f.", latest,
                           landings->when[marks.first]);
    const double percent = 100 * last / highest;
    return text_format(arena, "%s, %s%% of their peak of %s t in %.0f.", latest,
                       percent < 1 ? number_rounded(percent, 1).text : number_fixed(percent, 0).text,
                       number_rounded(highest, 3).text, landings->when[marks.highest]);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Timeline landings = landings_of(job, area), effort = effort_of(job, area);
    if (timeline_count(&landings))
        page_paragraph(page, "%s", landings_sentence(job_arena(job), &landings));
    const size_t assumed = timeline_doubted_count(&effort), incomplete = timeline_doubted_count(&landings);
    const bool reaches_landings =
        assumed && timeline_count(&landings) && effort.length &&
        effort.doubted[(size_t)fmin(
            fmax(landings.when[timeline_landmarks(&landings).first] - effort.when[0], 0),
            (double)effort.length - 1)];
    if (reaches_landings)
        page_caution(page,
                     "Effort is assumed, not counted, in %zu of %zu years. Where all of it is assumed, CPUE "
                     "only repeats the landings.",
                     assumed, timeline_count(&effort));
    if (incomplete)
        page_caution(page, "In %zu year%s a part of the landings was withheld, so the sum is too low.",
                     incomplete, text_plural(incomplete));
    return true;
}

static bool conclude(Job *job, Findings *findings)
{
    const Timeline landings = landings_of(job, whole_area(job_table(job, landings_figure.table)));
    if (!timeline_count(&landings))
        return true;
    findings_add(findings, FINDING_PLAIN, "Landings", "%s", landings_sentence(job_arena(job), &landings));
    if (!job_has(job, "effort") && !job_has(job, "[index]") && !job_has(job, "standardise"))
        findings_add(
            findings, FINDING_CAVEAT, "No effort",
            "Landings follow the fleet as much as the stock. Add [effort], [trips] or an [index] to tell the "
            "two apart.");
    return true;
}

const View landings_view = {
    .title = "Landings and effort",
    .method =
        "Landings are summed by area and year, in tonnes. The region is the sum of the areas that have a "
        "value; a row of totals supplies it in years without areas.",
    .reads = WORDS("effort/effort.csv", "effort/units.csv"),
    .figures = FIGURES(&landings_figure),
    .draw = draw_landings,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = conclude,
};

const View effort_view = {
    .title = "Effort",
    .reads = WORDS("landings/landings.csv"),
    .figures = FIGURES(&effort_figure),
    .draw = draw_effort,
};
