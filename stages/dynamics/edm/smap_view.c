#include "pipeline/base/number.h"
#include "stages/dynamics/edm/skill_figures.h"

#include <math.h>

enum {
    MOST_SLOPES_SHOWN = 4,
    FEW_FORECASTS = 50 /* below this, the test often misses real nonlinearity */
};

static const FigureKind maps = {"smap", "Forecast skill against theta, and the local slopes through time.",
                                "smap/skill.csv"};

typedef struct Slopes {
    const char *names[MOST_SLOPES_SHOWN];
    const double *columns[MOST_SLOPES_SHOWN + 2]; /* time first; ends with NULL */
    size_t count;
} Slopes;

static void add_slopes(Job *job, const SeriesSet *set, const Stretch *stretch, const Table *rows,
                       Slopes *slopes)
{
    Arena *arena = job_arena(job);
    const Names *lags = table_distinct(rows, "lag");
    for (size_t k = 0; k < lags->count && slopes->count < MOST_SLOPES_SHOWN; k++) {
        const Table *own = table_where(rows, "lag", lags->items[k]);
        const double *values = stretch_values(arena, stretch, own, "coefficient");
        const double earlier = table_number(own, 0, "lag") + (double)job_integer(job, "simplex", "horizon");
        if (!values || isnan(earlier))
            continue;
        slopes->names[slopes->count] = job_setting(job, "smap", "state")->count
                                           ? series_set_words(set, table_text(own, 0, "predictor"))
                                           : text_format(arena, "%s %s%s before", number_exact(earlier).text,
                                                         set->step, earlier == 1 ? "" : "s");
        slopes->columns[++slopes->count] = values;
    }
}

/* Gives whether earlier steps are left out. */
static bool slope_panel(Job *job, Figure *figure, const SeriesSet *set, const AreaSeries *area,
                        const Variable *variable)
{
    const Table *rows = rows_of_series(job, "smap/coefficients.csv", area->name, variable->name);
    const Stretch stretch = stretch_of(job_arena(job), area, rows);
    const Names *predictors = table_distinct(rows, "predictor");
    Slopes slopes = {.columns = {stretch.when}};
    for (size_t i = 0; i < predictors->count; i++)
        add_slopes(job, set, &stretch, table_where(rows, "predictor", predictors->items[i]), &slopes);
    if (!slopes.count)
        return false;
    figure_panel(figure, text_format(job_arena(job), "Weights in the forecast of %s", variable->words),
                 text_capitalised(job_arena(job), set->time_unit), "Change per unit of predictor");
    figure_number(figure, "skill", 0);
    figure_number(figure, "slope_count", (double)slopes.count);
    figure_texts(figure, "predictors", slopes.names, slopes.count);
    figure_data(figure, "slopes", stretch.length, slopes.columns);
    return stretch.cut;
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const AreaSeries *area = series_set_area(&set, name);
    if (!area)
        return true;
    Figure *figure = figure_begin(gallery, &maps, name);
    figure_row_height(figure, 290);
    Mentions shown = {.arena = job_arena(job)};
    bool cut = false;
    for (size_t v = 0; v < set.variable_count && shown.count < MOST_RESPONSES_SHOWN; v++) {
        const Variable *variable = &set.variables[v];
        const Table *rows = rows_of_series(job, "smap/skill.csv", name, variable->name);
        const size_t best = assessed_row(rows, "theta");
        if (best == NOT_FOUND)
            continue;
        skill_panel(figure, rows, "theta", text_format(job_arena(job), "S-map of %s", variable->words),
                    "Weight on similar states (theta)");
        cut |= slope_panel(job, figure, &set, area, variable);
        mention(&shown, "%s is forecast best at theta = %s, with a skill of %s", variable->words,
                table_text(rows, best, "theta"), number_fixed(table_number(rows, best, "rho"), 2).text);
    }
    figure_caption(
        figure,
        "Left: skill as the forecast leans more on similar states; theta 0 is one straight-line rule for all "
        "times, and the ring marks the best. A small rise often comes by chance. Right: at the best theta, "
        "how much the forecast changes with each predictor (at most %d are shown). Each fit leaves out its "
        "own time, so the lines waver even under a fixed rule.%s",
        MOST_SLOPES_SHOWN, cut ? " Only the end of the record is shown." : "");
    figure_alt(figure, "In %s, %s.", series_set_place(&set, name), mentions_text(&shown));
    return true;
}

static void describe_test(Page *page, const char *words, const Table *test)
{
    const double p = table_number(test, 0, "p"), gain = table_number(test, 0, "gain");
    const char *caveat = table_number(test, 0, "n") < FEW_FORECASTS
                             ? " In so short a record, only strong nonlinearity would show."
                             : "";
    if (p <= 0.05)
        page_paragraph(page,
                       "There are signs that %s follows a nonlinear rule, one that changes with the state of "
                       "the system. Allowing for that removes %s%% of the squared forecast error, more than "
                       "in linear series that look the same (p %s). A sudden shift in level or in the way of "
                       "recording can give this result too.",
                       words, number_fixed(floor(100 * gain), 0).text, number_probability_relation(p).text);
    else if (gain >= 0.01)
        page_paragraph(
            page,
            "There is no clear sign that %s follows a nonlinear rule. Allowing for one removes %s%% of the "
            "squared forecast error, which also happens in linear series that look the same (p %s).%s",
            words, number_fixed(floor(100 * gain), 0).text, number_probability_relation(p).text, caveat);
    else
        page_paragraph(page,
                       "There is no sign that %s follows a nonlinear rule: allowing for one does not lower "
                       "the forecast error.%s",
                       words, caveat);
}

static bool describe(Job *job, Page *page, const char *area)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    size_t shown = 0;
    for (size_t v = 0; v < set.variable_count; v++) {
        const Variable *variable = &set.variables[v];
        const Table *rows = rows_of_series(job, "smap/skill.csv", area, variable->name);
        const Table *test = rows_of_series(job, "smap/nonlinearity.csv", area, variable->name);
        const size_t best = assessed_row(rows, "theta");
        if (best == NOT_FOUND || shown++ >= MOST_RESPONSES_SHOWN)
            continue;
        if (table_rows(test))
            describe_test(page, variable->words, test);
        else
            page_paragraph(
                page,
                "The S-map forecasts %s best at theta = %s, with a skill of %s. Nonlinearity was not tested.",
                variable->words, table_text(rows, best, "theta"),
                number_fixed(table_number(rows, best, "rho"), 2).text);
    }
    if (shown > MOST_RESPONSES_SHOWN)
        page_paragraph(page, "The other responses are in smap/skill.csv and smap/nonlinearity.csv.");
    return true;
}

const View smap_view = {
    .title = "Nonlinearity",
    .method = "The S-map (Sugihara 1994) makes each forecast by a regression that gives more weight to "
              "similar states, the more so the higher theta is. Its gain over the unweighted regression is "
              "compared with the gains in surrogates: linear series with the same values, gaps, trend and "
              "autocorrelation, made by randomising phases. Each surrogate repeats the choice of E and "
              "theta. Among many linear series, about one in twenty reaches p = 0.05 by chance.",
    .references = WORDS("Sugihara (1994). Nonlinear forecasting for the classification of natural time "
                        "series. Philosophical Transactions of the Royal Society A 348: 477-495."),
    .figures = FIGURES(&maps),
    .draw = draw,
    .describe = describe,
};
