#include "stages/status/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/life.h"
#include "stages/status/path_panels.h"

#include "pipeline/table/fit_tables.h"

#include <math.h>

static const FigureKind path_figure = {"production_path",
                                       "Biomass, fishing and catch by year, and the fit to each index.",
                                       "production/yearly.csv", "band"};
static const FigureKind refits_figure = {
    "refits", "The biomass in fits without the last years, and without each index.", "production/refits.csv",
    "lines"};

static Estimate estimate_of(const Job *job, const char *method, const char *parameter)
{
    return estimate_find(job_table(job, "production/estimates.csv"), (FitName){GROUP_ALL, method}, parameter);
}

static const Table *path_of(const Job *job, const char *parameter)
{
    return estimate_rows(job_table(job, "production/yearly.csv"), (FitName){GROUP_ALL, "fit"}, parameter);
}

static void draw_path(Job *job, Figure *figure)
{
    const Table *const biomass = path_of(job, "b_over_bmsy"), *const none = path_of(job, ""),
                       *const fits = job_table(job, "production/fits.csv");
    figure_panel(figure, "Biomass", "Year", "B / Bmsy");
    band_data(figure, biomass, none, "estimate", 1);
    figure_panel(figure, "Fishing", "Year", "F / Fmsy");
    band_data(figure, path_of(job, "f_over_fmsy"), none, "estimate", 1);
    catch_panel(figure, path_of(job, "catch"), "estimate", estimate_of(job, "fit", "msy"));
    const Names *const fleets = table_distinct(fits, "fleet");
    for (size_t i = 0; i < fleets->count; i++) {
        const Table *const rows = table_where(fits, "fleet", fleets->items[i]);
        figure_panel(figure, text_format(job_arena(job), "Fit to %s", fleets->items[i]), "Year", "Index");
        band_data(figure, rows, rows, "index", NAN);
    }
    figure_caption(
        figure,
        "Lines are the model's medians, with 95%% bands that take the model as true. Points are the data.");
    figure_alt(figure, "The biomass went from %s to %s times Bmsy.",
               number_rounded(table_number(biomass, 0, "estimate"), 2).text,
               number_rounded(table_number(biomass, table_rows(biomass) - 1, "estimate"), 2).text);
}

static void add_refits(Job *job, Figure *figure, const char *check, const char *title)
{
    const Table *const rows = table_where(job_table(job, "production/refits.csv"), "check", check);
    if (!table_rows(rows))
        return;
    figure_panel(figure, title, "Year", "B / Bmsy");
    refits_data(job_arena(job), figure, path_of(job, "b_over_bmsy"), rows, "b_over_bmsy", "subject", "");
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area || !table_rows(path_of(job, "b_over_bmsy")))
        return true;
    draw_path(job, figure_begin(gallery, &path_figure, area));
    Figure *const figure = figure_begin(gallery, &refits_figure, area);
    add_refits(job, figure, "retrospective", "With the indices up to");
    add_refits(job, figure, "leave_out", "Without one index");
    figure_row_height(figure, 280);
    figure_caption(figure, "The biomass when some data are left out. A line that leaves the others shows "
                           "data on which the result hangs.");
    figure_alt(
        figure, "The refits put the biomass between %s and %s times Bmsy over the years.",
        number_rounded(table_extent(job_table(job, "production/refits.csv"), "b_over_bmsy").least, 2).text,
        number_rounded(table_extent(job_table(job, "production/refits.csv"), "b_over_bmsy").most, 2).text);
    return true;
}

static void describe_driver(Job *job, Page *page)
{
    Arena *const arena = job_arena(job);
    const Table *const driver = job_table(job, "production/driver.csv");
    if (!table_rows(driver))
        return;
    page_paragraph(
        page,
        "The model includes %s. Under its level of the last ten years the stock could yield %s t a year. "
        "Over the record, fishing changed the biomass by %s times Bmsy, "
        "%s by %s, and all else by %s.",
        table_text(driver, 0, "driver"), estimate_words(arena, estimate_of(job, "driver", "recent_msy"), 2),
        estimate_words(arena, estimate_of(job, "driver", "by_fishing"), 2), table_text(driver, 0, "driver"),
        estimate_words(arena, estimate_of(job, "driver", "by_driver"), 2),
        estimate_words(arena, estimate_of(job, "driver", "by_rest"), 2));
}

static bool describe(Job *job, Page *page, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const checks = job_table(job, "production/diagnostics.csv");
    if (*area || !table_rows(checks))
        return true;
    page_paragraph(page,
                   "In the long run the stock can yield %s t a year. The model puts the biomass in %.0f at "
                   "%s times the level that gives that, and fishing at %s times its rate.",
                   estimate_words(arena, estimate_of(job, "fit", "msy"), 2),
                   estimate_of(job, "fit", "year").value,
                   estimate_words(arena, estimate_of(job, "fit", "b_over_bmsy"), 2),
                   estimate_words(arena, estimate_of(job, "fit", "f_over_fmsy"), 2));
    describe_driver(job, page);
    page_table_begin(page, WORDS("Check", "Result"));
    static const char *const marks[][2] = {{"0", "\u25bc Fails"}, {"1", "Passes"}, {"", "Open"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const Table *const rows = table_where(checks, "passed", marks[i][0]);
        for (size_t row = 0; row < table_rows(rows); row++) {
            page_cell(page, "%s", marks[i][1]);
            page_cell(page, "%s", table_text(rows, row, "meaning"));
        }
    }
    page_table_end(page);
    return true;
}

const View production_view = {
    .title = "The model of catches and indices",
    .method = "A Bayesian state-space Pella-Tomlinson model is fitted to the catches and to every index, "
              "each with its own catchability and error. Process errors may run in spells. "
              "The yearly states are integrated out by Laplace's approximation, and the parameters are drawn "
              "by importance sampling.",
    .references =
        WORDS("Winker, Carvalho and Kapur (2018). JABBA: Just Another Bayesian Biomass Assessment.",
              "Pedersen and Berg (2017). A stochastic surplus production model in continuous time."),
    .figures = FIGURES(&path_figure, &refits_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
};
