#include "stages/dynamics/trends/judgement.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/assumed_effort.h"

#include <math.h>

enum {
    MOST_CONCLUDED = 3, /* responses */
    MOST_NAMED = 4      /* areas in a sentence */
};

const Table *trend_judged(Job *job, const AreaSeries *area, const Variable *variable)
{
    const char *const path =
        series_assumed(job, area, variable->name) ? "trends/measured.csv" : "trends/trends.csv";
    const Table *const rows = rows_of_series(job, path, area->name, variable->name);
    return table_rows(rows) ? rows : NULL;
}

bool trend_goes(const Table *trend, const char *direction)
{
    return trend && text_equal(table_text(trend, 0, "direction"), direction);
}

/* The last values over the mean, for CPUE: a share of the mean says nothing of a series that may be negative.
 */
static double recent_level(const Table *trend, const Variable *variable)
{
    const double mean = table_number(trend, 0, "mean"), recent = table_number(trend, 0, "recent");
    return recent >= 0 && mean > 0 && text_equal(variable->name, "cpue") ? recent / mean : NAN;
}

/* A long swing is no trend, yet may end far from where the series has mostly been. */
static bool ends_far_off(const Table *trend, const Variable *variable)
{
    return trend_goes(trend, "unclear") && fabs(log(recent_level(trend, variable))) > log(1.5);
}

const char *trend_sentence(Job *job, const SeriesSet *set, const AreaSeries *area, const Variable *variable)
{
    Arena *const arena = job_arena(job);
    const Table *const trend = trend_judged(job, area, variable);
    const char *const subject = text_capitalised(arena, variable->words);
    const char *const place =
        set->area_count > 1 ? text_format(arena, " in %s", series_set_place(set, area->name)) : "";
    if (!trend || trend_goes(trend, "not_assessed"))
        return text_format(arena, "%s%s has too few values to judge a trend.", subject, place);

    const double slope = table_number(trend, 0, "slope"), level = recent_level(trend, variable);
    const double p = table_number(trend, 0, "p_adjusted");
    const char *const span =
        text_format(arena, "from %s to %s", table_text(trend, 0, "first"), table_text(trend, 0, "last"));
    if (isnan(p))
        return text_format(arena, "%s%s did not change %s.", subject, place, span);
    if (ends_far_off(trend, variable))
        return text_format(arena,
                           "The last five values of %s%s average %.0f%% of its mean %s. Whether that is a "
                           "trend or a long swing is open (p %s).",
                           variable->words, place, 100 * level, span, number_probability_relation(p).text);
    const bool has_unit = *variable->unit && !text_equal(variable->unit, "index");
    Text text = {.arena = arena};
    if (trend_goes(trend, "unclear"))
        text_add_format(&text, "%s%s shows no steady rise or fall %s that chance could not explain (p %s).",
                        subject, place, span, number_probability_relation(p).text);
    else
        text_add_format(&text, "%s%s %s by %s%s%s a %s %s (p %s).", subject, place,
                        slope > 0 ? "rose" : "fell", number_rounded(fabs(slope), 2).text, has_unit ? " " : "",
                        has_unit ? variable->unit : "", set->time_unit, span,
                        number_probability_relation(p).text);
    if (!isnan(level))
        text_add_format(&text, " Its last five values average %.0f%% of the mean of those %ss.", 100 * level,
                        set->step);
    return text_string(&text);
}

const AreaSeries *trends_main_area(const SeriesSet *set)
{
    return set->area_count == 1 ? set->areas : set->pooled ? series_set_area(set, AREA_ALL) : NULL;
}

bool trend_is_shown(const SeriesSet *set, const AreaSeries *area, size_t variable)
{
    return set->variables[variable].response && statistics_count(area->values[variable], area->length);
}

static void conclude_areas(Job *job, Findings *findings, const SeriesSet *set, size_t at)
{
    Arena *const arena = job_arena(job);
    static const char *const directions[] = {"falling", "rising", "unclear"};
    static const char *const verbs[] = {"fell in", "rose in", "shows no clear trend in"};
    Names parts = {.arena = arena};
    for (size_t way = 0; way < COUNT_OF(directions); way++) {
        Names places = {.arena = arena};
        for (const AreaSeries *area = set->areas; area < set->areas + set->area_count; area++)
            if (area != trends_main_area(set) &&
                trend_goes(trend_judged(job, area, &set->variables[at]), directions[way]))
                names_add(&places, area->name);
        if (places.count)
            names_add(&parts, text_format(arena, "%s %s", verbs[way],
                                          places.count > MOST_NAMED
                                              ? text_format(arena, "%zu areas", places.count)
                                              : text_join(arena, places.items, places.count, MOST_NAMED)));
    }
    Text text = {.arena = arena};
    for (size_t i = 0; i < parts.count; i++)
        text_add_format(&text, "%s %s.", i ? " It" : text_capitalised(arena, set->variables[at].words),
                        parts.items[i]);
    if (parts.count)
        findings_add(findings, FINDING_PLAIN, "By area", "%s", text_string(&text));
}

bool trends_conclude(Job *job, Findings *findings)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *const area = trends_main_area(&set);
    for (size_t i = 0, concluded = 0; i < set.variable_count && concluded < MOST_CONCLUDED; i++) {
        const Variable *const variable = &set.variables[i];
        concluded += variable->response;
        if (area && trend_is_shown(&set, area, i)) {
            const Table *const trend = trend_judged(job, area, variable);
            const bool rising = trend_goes(trend, "rising"), falling = trend_goes(trend, "falling");
            const bool is_beyond_doubt = trend && table_number(trend, 0, "p_adjusted") <= 0.01;
            findings_add(findings,
                         is_beyond_doubt     ? FINDING_FIRM
                         : rising || falling ? FINDING_TENTATIVE
                                             : FINDING_PLAIN,
                         rising    ? "Rising"
                         : falling ? "Falling"
                         : ends_far_off(trend, variable)
                             ? (recent_level(trend, variable) > 1 ? "High" : "Low")
                         : trend_goes(trend, "unclear") ? "No clear trend"
                                                        : "Too short",
                         "%s", trend_sentence(job, &set, area, variable));
            if (series_assumed(job, area, variable->name))
                findings_add(
                    findings, FINDING_CAVEAT, "Assumed effort",
                    "Effort was carried back to the years before it was counted. The trend of CPUE leaves "
                    "those years out.");
        }
        if (variable->response)
            conclude_areas(job, findings, &set, i);
    }
    return true;
}
