/* The first page's panels: the catch, the index, the stock's size and the fishing. */
#include "stages/report/report.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/life.h"
#include "stages/common/series_set.h"
#include "stages/common/stock_record.h"

#include <math.h>

enum {
    ROW_PIXELS = 245,
    MOST_TONNES = 9000, /* on an axis */
    BAND_ROOM = 5,      /* a band is shown whole up to so many times its line's top, or its reference */
    TYING_YEARS = 3     /* that put the forecast on the index's scale */
};

static const FigureKind summary_kind = {"summary", "The first page's panels.", "report/findings.csv"};

static void begin_panel(Figure *figure, const char *shows, const char *title, const char *unit,
                        const char *words)
{
    figure_panel(figure, title, "", unit);
    figure_text(figure, "shows", shows);
    figure_text(figure, "words", words);
}

static void set_frame(Figure *figure, double first, double last, double top)
{
    figure_number(figure, "first", first);
    figure_number(figure, "last", last);
    figure_number(figure, "top", top > 0 ? top : 1);
}

static void empty_panel(Figure *figure, const char *title, const char *words)
{
    begin_panel(figure, "nothing", title, "", words);
    set_frame(figure, 0, 1, 1);
}

/* Years that the record fills in get no bar. */
static void catch_panel(const Report *report, Figure *figure, const StockRecord *record)
{
    const Table *const reported = job_table(report->job, "landings/landings.csv");
    const Table *const chosen = table_where(job_table(report->job, "advice/advice.csv"), "chosen", "1");
    const double advised = table_extent(chosen, "catch").most,
                 year = isnan(advised) ? record_last_year(record) : table_extent(chosen, "year").most;
    double *const years = NEW(report->arena, double, record->years), top = advised;
    bool removals = false;
    for (size_t i = 0; i < record->years; i++) {
        years[i] = record->first_year + (double)i;
        if (isnan(table_extent(table_where(reported, "year", number_exact(years[i]).text), "landings").most))
            years[i] = NAN;
        top = fmax(top, record->catches[i]);
        removals |= record->catches[i] > record->landings[i];
    }
    begin_panel(figure, "catch",
                text_format(report->arena, "%s%s", removals ? "Catch" : "Landings",
                            isnan(advised) ? "" : " and advice"),
                top < MOST_TONNES ? "Tonnes" : "Thousand tonnes", isnan(advised) ? "" : "Advice");
    figure_number(figure, "unit", top < MOST_TONNES ? 1 : 1000);
    set_frame(figure, record->first_year, year + 0.01 * (double)record->years, top);
    figure_number(figure, "removals", removals);
    figure_data(figure, "past", record->years, COLUMNS(years, record->landings, record->catches));
    figure_data(figure, "next", 1, COLUMNS(&year, &advised));
}

/* The forecast is of the yearly CPUE, which has its own unit. NaN if that lacks the index's last years. */
static double forecast_scale(const Report *report, const Abundance *index)
{
    const Table *const series = rows_of_area(job_table(report->job, "series/series.csv"), AREA_ALL);
    if (!names_has(table_columns(series), "cpue"))
        return NAN;
    double sums[2] = {0};
    for (size_t i = index->count; i-- > 0 && i + TYING_YEARS >= index->count;) {
        sums[0] += index->values[i];
        sums[1] += table_extent(table_where(series, "time", number_exact(index->years[i]).text), "cpue").most;
    }
    return sums[0] / sums[1];
}

/* Gives the number of rows of year, forecast, low and high. The first is the index's last value. */
static size_t forecast_rows(const Report *report, const Abundance *index, double *columns[4])
{
    static const char *const names[] = {"time", "estimate", "low", "high"};
    const Table *const forecasts = rows_of_area(job_table(report->job, "forecast/forecasts.csv"), AREA_ALL);
    const Table *const rows = table_where(table_where(forecasts, "variable", "cpue"), "method", "combined");
    const double scale = forecast_scale(report, index), last = index->years[index->count - 1];
    const size_t most = isfinite(scale) ? table_rows(rows) : 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        columns[i] = NEW(report->arena, double, most + 1);
        columns[i][0] = i ? index->values[index->count - 1] : last;
    }
    size_t count = 1;
    for (size_t row = 0; row < most; row++) {
        if (!number_parse(table_text(rows, row, "time"), &columns[0][count]) || columns[0][count] <= last)
            continue;
        for (size_t i = 1; i < COUNT_OF(names); i++)
            columns[i][count] = scale * table_number(rows, row, names[i]);
        count++;
    }
    return count;
}

/* Gives what the caption has to say of the forecast. */
static const char *index_panel(const Report *report, Figure *figure, Abundance index)
{
    const double mean = statistics_mean(index.values, index.count);
    double *const scaled = NEW(report->arena, double, index.count), *next[4];
    double *const years = NEW(report->arena, double, 2 * index.count),
                  *const values = NEW(report->arena, double, 2 * index.count), top = 0;
    size_t points = 0;
    for (size_t i = 0; i < index.count; i++) {
        if (i && index.years[i] > index.years[i - 1] + 1)
            years[points] = index.years[i] - 1, values[points++] = NAN;
        years[points] = index.years[i];
        values[points++] = scaled[i] = index.values[i] / mean;
        top = fmax(top, scaled[i]);
    }
    index.values = scaled;
    const size_t count = forecast_rows(report, &index, next);
    begin_panel(figure, "index", "Index of abundance", "Average = 1", "");
    set_frame(figure, index.years[0], next[0][count - 1],
              fmax(top, fmin(next[3][count - 1], 1.5 * fmax(top, next[1][count - 1]))));
    figure_number(figure, "ahead", (double)count - 1);
    figure_data(figure, "past", points, COLUMNS(years, values));
    figure_data(figure, "next", count, COLUMNS(next[0], next[1], next[2], next[3]));
    const Table *const skill =
        table_where(rows_of_area(job_table(report->job, "forecast/skill.csv"), AREA_ALL), "variable", "cpue");
    const Table *const record = table_where(table_where(skill, "method", "combined"), "horizon", "1");
    return count > 1 && table_extent(record, "relative_rmse").most >= CLEARLY_SMALLER
               ? " The forecast has so far done no better than repeating the last value."
               : "";
}

static void status_panel(const Report *report, Figure *figure, bool of_fishing)
{
    const FitName fit = {GROUP_ALL, "status"};
    const char *const parameter = of_fishing ? "f_over_fmsy" : "b_over_bmsy";
    const char *const title = of_fishing ? "Fishing pressure" : "Stock size";
    const Table *const estimates = job_table(report->job, "status/estimates.csv");
    const Table *const path = estimate_rows(job_table(report->job, "status/yearly.csv"), fit, parameter);
    const Table *const rows = table_rows(path) ? path : estimate_rows(estimates, fit, parameter);
    if (!table_rows(rows)) {
        empty_panel(figure, title, "Not known from these data");
        return;
    }
    const double dated = estimate_find(estimates, fit, "year").value, year = isnan(dated) ? 0 : dated;
    const double *const years = table_rows(path) ? table_numbers(path, "year") : &year;
    const size_t count = table_rows(path) ? table_rows(path) : 1;
    begin_panel(figure, of_fishing ? "fishing" : "size", title, of_fishing ? "Limit = 1" : "Target = 1",
                of_fishing ? "Too hard above this" : "Overfished below this");
    const double room = BAND_ROOM * fmax(1, table_extent(rows, "estimate").most);
    set_frame(figure, years[0], years[count - 1], fmax(1.5, fmin(table_extent(rows, "high").most, room)));
    figure_data(figure, "past", count,
                COLUMNS(years, table_numbers(rows, "estimate"), table_numbers(rows, "low"),
                        table_numbers(rows, "high")));
}

bool summary_has_status(const Report *report)
{
    const Table *const usual = table_where(job_table(report->job, "status/evidence.csv"), "method", "usual");
    return table_extent(usual, "weight").most < 1 &&
           !isnan(table_extent(job_table(report->job, "status/verdicts.csv"), "probability").most);
}

bool summary_figure_draw(const Report *report, Gallery *gallery)
{
    StockRecord record;
    if (!stock_record(report->job, false, &record))
        return false;
    const Abundance index = record_joint_index(report->arena, &record, false);
    Figure *const figure = figure_begin(gallery, &summary_kind, "");
    if (record.years)
        catch_panel(report, figure, &record);
    else if (index.count)
        empty_panel(figure, "Landings", "Not in this study");
    const char *const forecast = index.count ? index_panel(report, figure, index) : "";
    if (!index.count && record.years)
        empty_panel(figure, "Index of abundance", "No survey or catch rate to follow");
    const bool assessed = summary_has_status(report);
    if (assessed) {
        status_panel(report, figure, false);
        status_panel(report, figure, true);
    }
    figure_row_height(figure, ROW_PIXELS);
    figure_caption(figure, "%s%s",
                   assessed ? "Shading shows the range that holds the truth 19 times in 20. The target size "
                              "and the limit on fishing are those that give the greatest lasting yield."
                            : "The stock's size and the fishing pressure cannot be drawn from these data.",
                   forecast);
    figure_alt(figure, "Charts by year of what the study has of landings and abundance%s.",
               assessed ? ", and of the stock's size and the fishing pressure against their references" : "");
    return true;
}
