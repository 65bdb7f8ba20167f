#include "stages/dynamics/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/regression/terms.h"

#include <math.h>
#include <string.h>

enum {
    MOST_DRAWN = 1000 /* points in a panel */
};

static const FigureKind curves = {"loess", "The response against each lagged driver, with a smooth curve.",
                                  "regression/loess.csv"};

/* Keeps every so many values, so that at most MOST_DRAWN are left. */
static const double *thinned(Arena *arena, const double *values, size_t count, size_t *kept)
{
    const size_t stride = count / MOST_DRAWN + 1;
    double *const few = NEW(arena, double, count / stride + 1);
    *kept = 0;
    for (size_t i = 0; i < count; i += stride)
        few[(*kept)++] = values[i];
    return few;
}

static void add_panel(Arena *arena, Figure *figure, const SeriesSet *set, const AreaSeries *area,
                      const Table *rows, Text *alt)
{
    const size_t response = names_find(&set->variable_names, table_text(rows, 0, "response"));
    const size_t driver = names_find(&set->variable_names, table_text(rows, 0, "driver"));
    const double lag = table_number(rows, 0, "lag");
    if (response == NOT_FOUND || driver == NOT_FOUND || !(lag >= 0 && lag <= 1e9))
        return;
    const Variable *const y = &set->variables[response], *const x = &set->variables[driver];
    const char *const earlier =
        lag > 0 ? text_format(arena, "%.0f %s%s earlier", lag, set->step, text_plural((size_t)lag))
                : text_format(arena, "in the same %s", set->step);
    figure_panel(figure, text_capitalised(arena, text_format(arena, "%s %s", x->words, earlier)),
                 text_capitalised(arena, x->label), text_capitalised(arena, y->label));

    const Scatter points = term_scatter(arena, set, area, response, (Term){driver, (long)lag, false});
    size_t kept;
    const double *const *columns =
        COLUMNS(thinned(arena, points.x, points.count, &kept), thinned(arena, points.y, points.count, &kept));
    figure_data(figure, "points", kept, columns);
    const size_t count = table_rows(rows);
    const double *const at = table_numbers(rows, "x"), *const fitted = table_numbers(rows, "fitted");
    columns = COLUMNS(thinned(arena, at, count, &kept), thinned(arena, fitted, count, &kept),
                      thinned(arena, table_numbers(rows, "se"), count, &kept));
    figure_data(figure, "curve", kept, columns);

    size_t top = 0;
    for (size_t row = 0; row < count; row++)
        top = fitted[row] > fitted[top] ? row : top;
    text_add_format(alt, " Over %s from %s to %s, %s is highest at %s.", x->label,
                    number_rounded(at[0], 3).text, number_rounded(at[count - 1], 3).text, y->words,
                    number_rounded(at[top], 3).text);
}

static bool draw(Job *job, Gallery *gallery, const char *name)
{
    Arena *const arena = job_arena(job);
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    series_drop_incomplete(job, &set);
    const AreaSeries *const area = series_set_area(&set, name);
    if (*name && !area)
        return true;
    const Table *const rows =
        table_where(job_table(job, curves.table), "area", area ? name : combined_name(arena, &set));
    Figure *const figure = figure_begin(gallery, &curves, name);
    Text alt = {.arena = arena};
    const Names *const responses = table_distinct(rows, "response");
    for (size_t i = 0; i < responses->count; i++) {
        const Table *const of_response = table_where(rows, "response", responses->items[i]);
        const Names *const drivers = table_distinct(of_response, "driver");
        for (size_t j = 0; j < drivers->count; j++) {
            const Table *const of_driver = table_where(of_response, "driver", drivers->items[j]);
            const Names *const lags = table_distinct(of_driver, "lag");
            for (size_t k = 0; k < lags->count; k++)
                add_panel(arena, figure, &set, area, table_where(of_driver, "lag", lags->items[k]), &alt);
        }
    }
    figure_row_height(figure, 270);
    figure_caption(figure,
                   "Each point is one %s%s. The curve is a local regression (LOESS) with a band of two "
                   "standard errors.%s",
                   set.step, area ? "" : " in one area",
                   area ? "" : " Differences between areas shape it too, so it need not hold within one.");
    figure_alt(figure, "Scatter plots with smooth curves.%s", text_string(&alt));
    return true;
}

static const char *term_words(Arena *arena, const SeriesSet *set, const char *term)
{
    if (series_set_variable(set, term) || !text_ends_with(term, "^2"))
        return series_set_label(set, term);
    char *const driver = text_copy(arena, term);
    *strrchr(driver, '^') = '\0';
    return text_format(arena, "%s, squared", series_set_words(set, driver));
}

static bool describe(Job *job, Page *page, const char *area)
{
    Arena *const arena = job_arena(job);
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const Table *const fits = table_where(job_table(job, "regression/fit.csv"), "area", area);
    for (size_t fit = 0; fit < table_rows(fits); fit++) {
        const char *const response = table_text(fits, fit, "response");
        const double aic = table_number(fits, fit, "aic");
        page_paragraph(page, "Together these terms account for %s%% of the variation in %s over %s %ss%s.",
                       number_fixed(100 * table_number(fits, fit, "r2"), 0).text,
                       series_set_words(&set, response), table_text(fits, fit, "n"), set.step,
                       isnan(aic) ? "" : text_format(job_arena(job), " (AIC %s)", number_fixed(aic, 1).text));
        const Table *const rows = table_where(
            table_where(job_table(job, "regression/coefficients.csv"), "area", area), "response", response);
        page_table_begin(page, WORDS("Term", "Lag", "Coefficient", "Standard error"));
        for (size_t row = 0; row < table_rows(rows); row++) {
            page_cell(page, "%s",
                      text_capitalised(arena, term_words(arena, &set, table_text(rows, row, "term"))));
            page_cell(page, "%s", table_text(rows, row, "lag"));
            page_cell(page, "%s", number_rounded(table_number(rows, row, "estimate"), 3).text);
            page_cell(page, "%s", number_rounded(table_number(rows, row, "se"), 2).text);
        }
        page_table_end(page);
        const double memory = table_number(fits, fit, "autocorrelation");
        if (memory > 2 / sqrt(table_number(fits, fit, "n")))
            page_caution(
                page,
                "The residuals come in runs (autocorrelation %s), so these standard errors are too small.",
                number_fixed(memory, 2).text);
    }
    return true;
}

const View regression_view = {
    .title = "The form of the effects",
    .method =
        "Least-squares regression on the lagged drivers, and a local quadratic regression (LOESS, span 0.75) "
        "on "
        "each alone. Both describe and do not test: the drivers and lags were chosen from the same data.",
    .references =
        WORDS("Cleveland and Devlin (1988). Locally weighted regression: an approach to regression analysis "
              "by local fitting. Journal of the American Statistical Association 83: 596-610."),
    .figures = FIGURES(&curves),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_DRIVERS,
};
