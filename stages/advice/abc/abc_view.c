#include "stages/advice/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/advice/abc/tiers.h"
#include "stages/common/chapters.h"
#include "stages/common/series_set.h"

#include <math.h>

#define TIERS "abc/tiers.csv"

static const FigureKind tiers_figure = {
    "abc_tiers", "The acceptable catch by each tier, beside the last landings.", TIERS};

static const char *const rules[TIER_COUNT] = {"Fmsy and Bmsy", "F40 and B40", "F0.1", "catch and effort",
                                              "stable catches"};

static const char *rule_in(const Table *tiers, size_t row)
{
    const double number = table_number(tiers, row, "tier");
    return number >= 1 && number <= TIER_COUNT ? rules[(size_t)number - 1] : "";
}

static const char *words_in(Arena *arena, const Table *table, size_t row, const char *column,
                            const char *lacking)
{
    const Estimate estimate = {table_number(table, row, column), NAN, table_number(table, row, "low"),
                               table_number(table, row, "high")};
    return drawn_words(arena, estimate, 2, lacking);
}

static bool stands_on(const Table *tiers, size_t row, Footing footing)
{
    return text_equal(table_text(tiers, row, "footing"), footing_names[footing]);
}

typedef struct Landed {
    double year, tonnes;
} Landed;

static Landed last_landings(const Job *job)
{
    const Table *const rows = rows_of_area(job_table(job, "landings/landings.csv"), AREA_ALL);
    for (size_t row = table_rows(rows); row-- > 0;)
        if (!isnan(table_number(rows, row, "landings")))
            return (Landed){table_number(rows, row, "year"), table_number(rows, row, "landings")};
    return (Landed){NAN, NAN};
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const tiers = job_table(job, TIERS);
    const size_t rows = table_rows(tiers);
    const Extent extent = table_extent(tiers, "abc");
    if (*area || !(extent.most > 0))
        return true;
    const char **const names = NEW(arena, const char *, rows);
    for (size_t row = 0; row < rows; row++)
        names[row] = text_format(arena, "%s: %s%s", table_text(tiers, row, "tier"), rule_in(tiers, row),
                                 stands_on(tiers, row, FOOTING_OUTDATED)  ? " (outdated)"
                                 : isnan(table_number(tiers, row, "abc")) ? " (none)"
                                                                          : "");
    const Landed landed = last_landings(job);
    const double highest = fmin(fmax(table_extent(tiers, "high").most, 0), 8 * extent.most);
    Figure *const figure = figure_begin(gallery, &tiers_figure, "");
    figure_panel(figure, "", "Acceptable catch (t)", "");
    figure_texts(figure, "names", names, rows);
    figure_number(figure, "landed", landed.tonnes);
    figure_number(figure, "year", landed.year);
    figure_number(figure, "right", 1.05 * fmax(fmax(highest, extent.most), landed.tonnes));
    figure_data(figure, "tiers", rows,
                COLUMNS(table_numbers(tiers, "tier"), table_numbers(tiers, "abc"),
                        table_numbers(tiers, "low"), table_numbers(tiers, "high"),
                        table_numbers(tiers, "chosen")));
    figure_row_height(figure, 240);
    figure_caption(
        figure,
        "The catch that each available tier allows, with its 95%% interval. The ring marks the chosen tier.");
    figure_alt(figure, "The tiers allow from %s to %s t.",
               number_rounded(number_coarse(extent.least, 2), 2).text,
               number_rounded(number_coarse(extent.most, 2), 2).text);
    return true;
}

static void describe_inputs(Job *job, Page *page, const char *tier)
{
    const Table *const inputs = table_where(job_table(job, "abc/inputs.csv"), "tier", tier);
    page_table_begin(page, WORDS(text_format(job_arena(job), "Input of tier %s", tier), "Value", "From"));
    for (size_t row = 0; row < table_rows(inputs); row++) {
        page_cell(page, "%s", table_text(inputs, row, "input"));
        page_cell(page, "%s", words_in(job_arena(job), inputs, row, "estimate", ""));
        page_cell(page, "%s", table_text(inputs, row, "origin"));
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const tiers = job_table(job, TIERS);
    if (*area)
        return true;
    page_paragraph(page, "The first tier on the best footing is chosen: values that the study gives, then "
                         "data, then catches alone, "
                         "where the lowest catch is taken. Status a is above the reference, b below it, and "
                         "c so low that nothing may be caught. "
                         "The intervals carry the doubt about the inputs, not that about the rule.");
    page_table_begin(page, WORDS("Tier", "Status", "Footing", "F (per year)", "Catch (t)"));
    for (size_t row = 0; row < table_rows(tiers); row++) {
        page_cell(page, "%s: %s", table_text(tiers, row, "tier"), rule_in(tiers, row));
        page_cell(page, "%s%s", table_text(tiers, row, "status"),
                  table_flag(tiers, row, "chosen") ? ", chosen" : "");
        page_cell(page, "%s", table_text(tiers, row, "footing"));
        page_cell(page, "%s", number_rounded(table_number(tiers, row, "f_abc"), 2).text);
        page_cell(page, "%s", words_in(job_arena(job), tiers, row, "abc", "\u2013"));
    }
    page_table_end(page);
    for (size_t row = 0; row < table_rows(tiers); row++) {
        const double limited = table_number(tiers, row, "abc_weakest");
        page_paragraph(page, "Tier %s. %s %s%s", table_text(tiers, row, "tier"),
                       table_text(tiers, row, "arithmetic"), table_text(tiers, row, "reason"),
                       limited < 0.995 * table_number(tiers, row, "abc")
                           ? text_format(job_arena(job),
                                         " To spare the weakest stock, F = %s and ABC = %s t.",
                                         number_rounded(table_number(tiers, row, "f_weakest"), 3).text,
                                         number_rounded(limited, 3).text)
                           : "");
        if (table_flag(tiers, row, "chosen"))
            describe_inputs(job, page, table_text(tiers, row, "tier"));
    }
    return true;
}

const View abc_view = {
    .title = "Acceptable catch",
    .method = "Tiers 1 to 3 apply a reference fishing mortality (Fmsy, F40, F0.1) to the biomass, and the "
              "first two lower it in proportion "
              "once the biomass is below its reference. Tier 4 does the same with the MSY of Schaefer's line "
              "through catch rate and effort, "
              "if that line is significant after allowing for autocorrelation. Tier 5 takes a share of the "
              "landings of a stable period.",
    .references = WORDS("Fazli, Zhang, Hay and Lee. Multi-species approach for stock management of kilka "
                        "fish in Iranian waters of the Caspian Sea."),
    .figures = FIGURES(&tiers_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_FISHING,
};
