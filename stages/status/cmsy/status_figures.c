/* The figures that show where a stock stands and where it may go. */
#include "stages/status/cmsy/views.h"

#include "pipeline/base/number.h"
#include "stages/common/cmsy_results.h"
#include "stages/status/cmsy/model.h"
#include "stages/status/path_panels.h"

#include <math.h>

enum {
    CURVE_POINTS = 101
};

const FigureKind course_figure = {"course",
                                  "Catch with MSY, the fit to the index, and biomass and fishing by year.",
                                  "cmsy/yearly.csv", "band"};
const FigureKind kobe_figure = {
    "kobe", "The stock's path through the Kobe plot, with contours for the last year.", "cmsy/kobe.csv"};
const FigureKind equilibrium_figure = {"equilibrium", "The Schaefer and Fox curves with the stock's path.",
                                       "cmsy/yearly.csv"};
const FigureKind projection_figure = {"projection", "The biomass under a list of catches.",
                                      "cmsy/projection.csv", "lines"};

static const Table *course_of(const Job *job, FitName fit, const char *parameter)
{
    return estimate_rows(job_table(job, "cmsy/yearly.csv"), fit, parameter);
}

static void draw_course(Job *job, Figure *figure, FitName fit)
{
    const Method method = method_named(fit.method), other = method == METHOD_BSM ? METHOD_CMSY : METHOD_BSM;
    const FitName second = {fit.group, method_names[other]};
    const Table *const data = table_where(job_table(job, "cmsy/catches.csv"), "group", fit.group);
    const Table *const index = course_of(job, (FitName){fit.group, method_names[METHOD_BSM]}, "index");
    figure_panel(figure, "Biomass", "Year", "B / Bmsy");
    band_data(figure, course_of(job, fit, "b_over_bmsy"), course_of(job, second, "b_over_bmsy"), "estimate",
              1);
    figure_panel(figure, "Fishing", "Year", "F / Fmsy");
    band_data(figure, course_of(job, fit, "f_over_fmsy"), course_of(job, second, "f_over_fmsy"), "estimate",
              1);
    catch_panel(figure, data, "catch", estimate_find(job_table(job, "cmsy/estimates.csv"), fit, "msy"));
    if (table_rows(index)) {
        figure_panel(figure, "BSM's fit to the index", "Year", "CPUE or index");
        band_data(figure, index, data, "index", NAN);
    }
    figure_caption(
        figure, "Blue lines are the medians of %s, with 95%% bands, and points are the data.%s",
        method_titles[method],
        table_rows(course_of(job, second, "f"))
            ? text_format(job_arena(job), " Dashed orange lines are those of %s.", method_titles[other])
            : "");
    const Table *const biomass = course_of(job, fit, "b_over_bmsy");
    figure_alt(figure, "The biomass went from %s to %s times Bmsy.",
               number_rounded(table_number(biomass, 0, "estimate"), 2).text,
               number_rounded(table_number(biomass, table_rows(biomass) - 1, "estimate"), 2).text);
}

static void add_kobe_panel(Job *job, Figure *figure, FitName fit)
{
    Arena *const arena = job_arena(job);
    const Table *const biomass = course_of(job, fit, "b_over_bmsy"), *const fishing =
                                                                         course_of(job, fit, "f_over_fmsy");
    const Table *const x = estimate_rows(job_table(job, "cmsy/draws.csv"), fit, "b_over_k");
    const Table *const y = estimate_rows(job_table(job, "cmsy/draws.csv"), fit, "f_over_fmsy");
    const size_t years = table_rows(biomass), draws = table_rows(x);
    if (!years || table_rows(fishing) != years || table_rows(y) != draws)
        return;
    const Contours contours = density_contours(arena, table_numbers(x, "value"), table_numbers(y, "value"),
                                               draws, (const double[]){0.5, 0.8, 0.95}, 3);
    figure_panel(figure, method_titles[method_named(fit.method)], "B / Bmsy", "F / Fmsy");
    kobe_data(figure, biomass, fishing, &contours, 2);
}

static void draw_kobe(Job *job, Figure *figure, FitName fit)
{
    const Table *const fits = table_where(job_table(job, "cmsy/kobe.csv"), "group", fit.group);
    for (size_t row = 0; row < table_rows(fits); row++)
        add_kobe_panel(job, figure, fit_in_row(fits, row));
    const Table *const own = rows_of_fit(fits, fit);
    figure_row_height(figure, 340);
    figure_caption(figure, "The stock's path. The contours hold 50%%, 80%% and 95%% of the last year's "
                           "probability. The lower right quarter "
                           "is the safe one; in the upper left the stock is overfished and fished too hard.");
    figure_alt(figure,
               "In the last year the stock is in the safe quarter with a probability of %.0f%%, and in the "
               "worst with %.0f%%.",
               100 * table_number(own, 0, "green"), 100 * table_number(own, 0, "red"));
}

/* The production over MSY against B/k: the fitted curve, and Fox's. */
static void add_curves(Figure *figure)
{
    const double fox_power = curve_power(1 / M_E);
    double at[CURVE_POINTS], fitted[CURVE_POINTS], fox[CURVE_POINTS];
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        const double p = at[i] = (double)i / (CURVE_POINTS - 1);
        fitted[i] =
            p * model_unimpaired(p) * curve_growth(p, 1, schaefer_power) / curve_height(schaefer_power);
        fox[i] = p * curve_growth(p, 1, fox_power) / curve_height(fox_power);
    }
    figure_data(figure, "curves", CURVE_POINTS, COLUMNS(at, fitted, fox));
}

static void draw_equilibrium(Job *job, Figure *figure, FitName fit)
{
    const Table *const biomass = course_of(job, fit, "b_over_bmsy");
    const Table *const data = table_where(job_table(job, "cmsy/catches.csv"), "group", fit.group);
    const double msy = estimate_find(job_table(job, "cmsy/estimates.csv"), fit, "msy").value;
    const size_t years = table_rows(biomass);
    if (table_rows(data) != years || !(msy > 0))
        return;
    figure_panel(figure, "Catch against surplus production", "B / k", "Catch / MSY");
    figure_data(figure, "path", years,
                COLUMNS(table_numbers(biomass, "estimate"), table_numbers(data, "smoothed"),
                        table_numbers(data, "year")));
    add_curves(figure);
    figure_number(figure, "msy", msy);
    figure_number(figure, "last", (double)years - 1);
    figure_number(figure, "top", fmax(1, table_extent(data, "smoothed").most / msy));
    figure_row_height(figure, 300);
    figure_caption(
        figure,
        "The curves are the catch that would hold the stock level. It shrinks in years above the Schaefer "
        "curve, which "
        "is the one fitted. The Fox curve shows what a more hopeful model expects of a depleted stock.");
    figure_alt(figure, "The last smoothed catch is %s times MSY, at %s of the unfished biomass.",
               number_rounded(table_number(data, years - 1, "smoothed") / msy, 2).text,
               number_rounded(table_number(biomass, years - 1, "estimate") / 2, 2).text);
}

static void draw_projection(Job *job, Figure *figure, FitName fit)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = rows_of_fit(job_table(job, "cmsy/projection.csv"), fit);
    const Names *const catches = table_distinct(rows, "catch");
    if (!catches->count)
        return;
    const char **const names = NEW(arena, const char *, catches->count);
    double *const lines = NEW(arena, double, table_rows(rows));
    for (size_t row = 0; row < table_rows(rows); row++) {
        const size_t line = names_find(catches, table_text(rows, row, "catch"));
        names[line] = text_format(arena, "%s t", catches->items[line]);
        lines[row] = (double)line + 1;
    }
    figure_panel(figure, "Ten years under a constant catch", "Year", "B / Bmsy");
    figure_data(figure, "lines", table_rows(rows),
                COLUMNS(table_numbers(rows, "year"), table_numbers(rows, "b_over_bmsy"), lines));
    figure_texts(figure, "names", names, catches->count);
    figure_number(figure, "top", fmax(1, table_extent(rows, "b_over_bmsy").most));
    figure_row_height(figure, 280);
    figure_caption(figure,
                   "Median biomass under each yearly catch. The table gives the intervals, which are wide.");
    figure_alt(figure, "After ten years the biomass is %s times Bmsy under a catch of %s.",
               number_rounded(table_number(rows, table_rows(rows) - 1, "b_over_bmsy"), 2).text,
               names[catches->count - 1]);
}

void draw_status(Job *job, Gallery *gallery, FitName fit, const char *area)
{
    if (!table_rows(course_of(job, fit, "b_over_bmsy")))
        return;
    draw_course(job, figure_begin(gallery, &course_figure, area), fit);
    draw_kobe(job, figure_begin(gallery, &kobe_figure, area), fit);
    draw_equilibrium(job, figure_begin(gallery, &equilibrium_figure, area), fit);
    draw_projection(job, figure_begin(gallery, &projection_figure, area), fit);
}
