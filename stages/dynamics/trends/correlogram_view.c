#include "stages/dynamics/views.h"

#include "pipeline/base/number.h"
#include "stages/common/series_set.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static const FigureKind correlogram = {"correlogram", "The correlation with each driver by lag.",
                                       "correlogram/lags.csv"};

/* The correlation at which so many independent pairs reach p = 0.05. */
static double chance_limit(double pairs)
{
    if (!(pairs > 2.5))
        return 1;
    const double t = gsl_cdf_tdist_Qinv(0.025, pairs - 2);
    return t / sqrt(pairs - 2 + t * t);
}

static void add_panel(Arena *arena, Figure *figure, const SeriesSet *set, const Table *rows)
{
    const size_t count = table_rows(rows);
    double *const limit = NEW(arena, double, count);
    for (size_t row = 0; row < count; row++)
        limit[row] = chance_limit(table_number(rows, row, "n_effective"));
    figure_panel(figure,
                 text_capitalised(arena, text_format(arena, "%s and %s",
                                                     series_set_words(set, table_text(rows, 0, "response")),
                                                     series_set_words(set, table_text(rows, 0, "driver")))),
                 text_format(arena, "Lag (%ss by which the driver leads)", set->step), "Correlation");
    figure_data(figure, "lags", count, COLUMNS(table_numbers(rows, "lag"), table_numbers(rows, "r"), limit));
    figure_number(figure, "first", table_number(rows, 0, "lag"));
    figure_number(figure, "last", table_number(rows, count - 1, "lag"));
}

static const char *strongest(Arena *arena, const SeriesSet *set, const Table *rows)
{
    const double *const r = table_numbers(rows, "r");
    size_t best = 0, beyond = 0;
    for (size_t row = 0; row < table_rows(rows); row++) {
        best = fabs(r[row]) > fabs(r[best]) ? row : best;
        beyond += table_number(rows, row, "p_adjusted") <= 0.05;
    }
    return text_format(
        arena,
        "The strongest of %zu correlations is that of %s with %s at lag %s (r = %s, %s pairs). "
        "%zu lie%s outside the range of chance, where chance alone would put about %s.",
        table_rows(rows), series_set_words(set, table_text(rows, best, "response")),
        series_set_words(set, table_text(rows, best, "driver")), table_text(rows, best, "lag"),
        number_fixed(r[best], 2).text, table_text(rows, best, "n"), beyond, beyond == 1 ? "s" : "",
        number_rounded(0.05 * (double)table_rows(rows), 1).text);
}

/* An area in which no lag could be tested gets no figure: its bars would be noise. */
static const Table *rated_rows(Job *job, const char *area)
{
    const Table *const rows = table_where(job_table(job, correlogram.table), "area", area);
    for (size_t row = 0; row < table_rows(rows); row++)
        if (!isnan(table_number(rows, row, "p_adjusted")))
            return rows;
    return NULL;
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Table *const rows = rated_rows(job, area);
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    if (!rows)
        return true;
    Figure *const figure = figure_begin(gallery, &correlogram, area);
    figure_row_height(figure, 200);
    figure_caption(figure, "Bars are correlations by lag. Within the grey band, chance explains a bar (95%%, "
                           "allowing for autocorrelation but not for trying many lags).");
    figure_alt(figure, "Bar charts of correlation against lag. %s", strongest(job_arena(job), &set, rows));
    const Names *const responses = table_distinct(rows, "response");
    for (size_t i = 0; i < responses->count; i++) {
        const Table *const of_response = table_where(rows, "response", responses->items[i]);
        const Names *const drivers = table_distinct(of_response, "driver");
        for (size_t j = 0; j < drivers->count; j++)
            add_panel(job_arena(job), figure, &set, table_where(of_response, "driver", drivers->items[j]));
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const rows = rated_rows(job, area);
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    if (rows)
        page_paragraph(page, "%s A correlation is no verdict: a shared trend is enough to make one.",
                       strongest(job_arena(job), &set, rows));
    return true;
}

const View correlogram_view = {
    .title = "Lagged correlations",
    .method =
        "Pearson's correlation of the response with each driver, on each lag's complete pairs. The "
        "adjusted p replaces the number of pairs by the number of independent pairs that they are worth, "
        "from both series' autocorrelations (Pyper and Peterman 1998).",
    .references = WORDS(
        "Pyper and Peterman (1998). Comparison of methods to account for autocorrelation in correlation "
        "analyses of fish data. Canadian Journal of Fisheries and Aquatic Sciences 55: 2127-2140."),
    .figures = FIGURES(&correlogram),
    .draw = draw,
    .describe = describe,
};
