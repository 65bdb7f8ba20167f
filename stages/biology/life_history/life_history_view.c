#include "stages/biology/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"
#include "stages/common/life.h"

#include <math.h>
#include <string.h>

static const FigureKind mortality_figure = {"natural_mortality",
                                            "Natural mortality by each estimator, and by size.",
                                            "life_history/natural_mortality.csv"};

static const char *titled(Arena *arena, const char *title, const char *group)
{
    return text_equal(group, GROUP_ALL) ? title : text_format(arena, "%s: %s", group, title);
}

static void draw_estimators(Arena *arena, Figure *figure, const Table *rows, const Life *life)
{
    const size_t count = table_rows(rows);
    const char **const names = NEW(arena, const char *, count);
    for (size_t row = 0; row < count; row++)
        names[row] = table_text(rows, row, "method");
    figure_panel(figure, titled(arena, "Estimators", life->group), "Natural mortality (per year)", "");
    figure_number(figure, "by_size", 0);
    figure_number(figure, "used", life->of[TRAIT_M]);
    figure_number(figure, "most", fmax(table_extent(rows, "m").most, life->of[TRAIT_M]));
    figure_texts(figure, "names", names, count);
    figure_data(figure, "rates", count, COLUMNS(table_numbers(rows, "m")));
}

static void draw_by_size(Arena *arena, Figure *figure, const Table *rows, const Life *life)
{
    const size_t count = table_rows(rows);
    const double *const gislason = table_numbers(rows, "gislason"), *const lorenzen =
                                                                        table_numbers(rows, "lorenzen");
    figure_panel(figure, titled(arena, "Mortality by size", life->group), "Length (cm)",
                 "Natural mortality (per year)");
    figure_number(figure, "by_size", 1);
    figure_number(figure, "used", life->of[TRAIT_M]);
    figure_number(figure, "most", fmax(fmax(gislason[count / 5], lorenzen[0]), life->of[TRAIT_M]));
    figure_number(figure, "longest", life->of[TRAIT_LINF]);
    figure_number(figure, "weighed", (double)statistics_count(lorenzen, count));
    figure_data(figure, "rates", count, COLUMNS(table_numbers(rows, "length"), gislason, lorenzen));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const all = job_table(job, "life_history/natural_mortality.csv");
    Figure *const figure = figure_begin(gallery, &mortality_figure, area);
    const Names *const groups = table_distinct(all, "group");
    for (size_t i = 0; i < groups->count; i++) {
        const Life life = life_of(job, groups->items[i]);
        const Table *const sizes =
            table_where(job_table(job, "life_history/mortality_by_size.csv"), "group", life.group);
        draw_estimators(arena, figure, table_where(all, "group", groups->items[i]), &life);
        if (table_rows(sizes))
            draw_by_size(arena, figure, sizes, &life);
    }
    const Extent extent = table_extent(all, "m");
    figure_row_height(figure, 280);
    figure_caption(
        figure,
        "Natural mortality as other traits predict it. The dotted line is the rate that later stages use.");
    figure_alt(figure, "The estimators put natural mortality between %s and %s a year.",
               number_rounded(extent.least, 2).text, number_rounded(extent.most, 2).text);
    return true;
}

/* An estimate's origin is "stage: method, group". Any other that is not a fixed word is an estimator's name.
 */
static const char *origin_words(Arena *arena, const char *origin)
{
    static const char *const fixed[][2] = {{ORIGIN_GIVEN, "given in the study"},
                                           {ORIGIN_DEFAULT, "assumed"},
                                           {ORIGIN_DERIVED, "derived from the others"}};
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        if (text_equal(origin, fixed[i][0]))
            return fixed[i][1];
    const char *const comma = strstr(origin, ", ");
    if (!comma)
        return text_format(arena, "predicted by the formula %s", origin);
    const char *const group = comma + 2;
    return text_format(arena, "from %s (%.*s)",
                       text_equal(group, FEMALES)     ? "the females"
                       : text_equal(group, GROUP_ALL) ? "all fish"
                                                      : group,
                       (int)(comma - origin), origin);
}

static void describe_group(Job *job, Page *page, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const rows = table_where(job_table(job, "life_history/estimates.csv"), "group", group);
    page_table_begin(page, WORDS(titled(arena, "Trait", group), "Value (95% range)", "Origin"));
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        const Table *const row = table_where(rows, "parameter", trait_words[trait].key);
        if (!table_rows(row))
            continue;
        page_cell(page, "%s", trait_words[trait].title);
        page_cell(page, "%s", estimate_words(arena, estimate_in_row(row, 0), 3));
        page_cell(page, "%s", origin_words(arena, table_text(row, 0, "method")));
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Names *const groups = life_groups(job);
    if (*area || !groups->count)
        return true;
    page_paragraph(
        page, "The assessments rest on these values. The range of a given value, and of natural mortality, "
              "is an assumption that the study can change.");
    for (size_t i = 0; i < groups->count; i++)
        describe_group(job, page, groups->items[i]);
    return true;
}

const View life_history_view = {
    .title = "Life history",
    .method =
        "Values given in the study come before estimates from the data. Natural mortality is predicted from "
        "growth or the oldest age by the formulas of Then and others, Hoenig, Pauly and Taylor, and by size "
        "by "
        "those of Gislason and others, and Lorenzen. None of them measures it in this stock.",
    .references = WORDS("Then AY, Hoenig JM, Hall NG, Hewitt DA (2015) Evaluating the predictive performance "
                        "of empirical estimators of natural mortality rate using information on over 200 "
                        "fish species. ICES Journal of Marine Science 72:82-92."),
    .figures = FIGURES(&mortality_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
