/* The figures once more, in the formats that [report] figures asks for. */
#include "stages/report/report.h"

bool copies_check(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++)
        if (figure_format_named(setting->names[i]) == FIGURE_FORMATS)
            return FAIL(error, "\"%s\" is not a format of figures. Choose among svg, png and pdf.",
                        setting->names[i]);
    return true;
}

static bool is_wanted(const Report *report, FigureFormat format)
{
    const Setting *const setting = job_setting(report->job, "report", "figures");
    bool wanted = false;
    for (size_t i = 0; i < setting->count; i++)
        wanted |= figure_format_named(setting->names[i]) == format;
    return wanted;
}

static bool add_copies(const Report *report, const Gallery *gallery, const char *prefix)
{
    for (size_t i = 0; i < gallery->count; i++)
        for (FigureFormat format = FIGURE_PNG; format < FIGURE_FORMATS; format++) {
            Figure copy = *gallery->figures[i];
            copy.format = format;
            if (!copy.panel_count || !is_wanted(report, format))
                continue;
            const char *const path =
                text_format(report->arena, "report/%s%s", prefix, figure_file_name(&copy));
            Text bytes = {.arena = report->arena};
            if (!figure_render(&copy, &bytes, job_error(report->job)))
                return FAIL_AT(
                    job_error(report->job), path, 0,
                    "cannot be drawn. [report] figures needs a gnuplot with cairo, as Debian's is. %s",
                    job_error(report->job)->message);
            job_add_product(report->job, path, &bytes);
        }
    return true;
}

bool copies_write(const Report *report)
{
    if (!report->project->options.figures ||
        !(is_wanted(report, FIGURE_PNG) || is_wanted(report, FIGURE_PDF)))
        return true;
    for (const Stage *const *stage = report->stages; stage < report->stages + report->stage_count; stage++) {
        Gallery gallery = {.arena = report->arena};
        if (stage_has_figures(*stage) &&
            (!gallery_collect(report->job, *stage, &gallery) ||
             !add_copies(report, &gallery, text_format(report->arena, "%s-", (*stage)->name))))
            return false;
    }
    Gallery summary = {.arena = report->arena};
    return summary_figure_draw(report, &summary) && add_copies(report, &summary, "");
}
