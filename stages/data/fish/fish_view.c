#include "stages/data/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"

#include <math.h>

enum {
    MOST_SUSPECTS = 10,
    MOST_BARS = 30,
    MOST_PANELS = 6
};

static const FigureKind lengths_figure = {"fish_lengths", "The lengths of the measured fish in each group.",
                                          "fish/fish.csv"};

static void draw_group(Job *job, Figure *figure, const char *group, double width, size_t bars)
{
    const FishSet fish = fish_caught(job, group, MEASURES(FISH_LENGTH));
    if (!fish.rows)
        return;
    double *const middles = NEW(job_arena(job), double, bars), *const counts =
                                                                   NEW(job_arena(job), double, bars);
    for (size_t bar = 0; bar < bars; bar++)
        middles[bar] = ((double)bar + 0.5) * width;
    for (size_t i = 0; i < fish.rows; i++)
        counts[(size_t)fmin(fish.of[FISH_LENGTH][i] / width + 1e-9, (double)bars - 1)] += fish.counts[i];
    figure_panel(figure, fish_title(group), measure_words[FISH_LENGTH].title, "Fish");
    figure_number(figure, "longest", width * (double)bars);
    figure_number(figure, "most", statistics_extent(counts, bars).most);
    figure_data(figure, "bars", bars, COLUMNS(middles, counts));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const FishSet all = fish_caught(job, GROUP_ALL, MEASURES(FISH_LENGTH));
    if (!all.rows)
        return true;
    const Extent extent = statistics_extent(all.of[FISH_LENGTH], all.rows);
    /* A multiple of two, five or ten, so that lengths in classes fill the bars evenly. */
    const double least = extent.most / MOST_BARS, power = pow(10, floor(log10(least)));
    const double width = power * (least <= 2 * power ? 2 : least <= 4 * power ? 4 : 10);
    Figure *const figure = figure_begin(gallery, &lengths_figure, area);
    const Names groups = fish_groups(job);
    const size_t first = groups.count % 2 && groups.count > 1 ? 1 : 0,
                 end = groups.count > MOST_PANELS ? first + 4 : groups.count;
    for (size_t i = first; i < end; i++)
        draw_group(job, figure, groups.items[i], width, (size_t)(extent.most / width) + 1);
    figure_row_height(figure, 190);
    figure_caption(figure, "The measured fish, in classes of %s cm.", number_exact(number_tidy(width)).text);
    figure_alt(figure, "The fish measure from %s to %s cm.", number_rounded(extent.least, 3).text,
               number_rounded(extent.most, 3).text);
    return true;
}

static void describe_suspects(Job *job, Page *page)
{
    const Table *const rows = job_table(job, "fish/suspects.csv");
    if (!table_rows(rows))
        return;
    page_caution(page,
                 "Far off the length-weight line, perhaps through typing errors: %zu fish%s. They remain in "
                 "every analysis until the file is corrected.",
                 table_rows(rows), table_rows(rows) > MOST_SUSPECTS ? ", of which the first ten follow" : "");
    page_table_begin(page, WORDS("File and line", "Fish", "Length (cm)", "Weight (g)", "Usual weight (g)"));
    for (size_t row = 0; row < table_rows(rows) && row < MOST_SUSPECTS; row++) {
        page_cell(page, "%s:%s", table_text(rows, row, "file"), table_text(rows, row, "line"));
        page_cell(page, "%s", table_text(rows, row, "id"));
        page_cell(page, "%s", table_text(rows, row, "length"));
        page_cell(page, "%s", table_text(rows, row, "weight"));
        page_cell(page, "%s", number_rounded(table_number(rows, row, "expected"), 3).text);
    }
    page_table_end(page);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Table *const summary = job_table(job, "fish/summary.csv");
    const Names *const groups = table_distinct(summary, "group");
    if (*area || !groups->count)
        return true;
    page_paragraph(page, "Each cell gives the mean, the range, and the number of fish.");
    page_table_begin(page, WORDS("Group", measure_words[FISH_LENGTH].title, measure_words[FISH_WEIGHT].title,
                                 measure_words[FISH_AGE].title));
    for (size_t i = 0; i < groups->count; i++) {
        page_cell(page, "%s", fish_title(groups->items[i]));
        for (Measure measure = FISH_LENGTH; measure <= FISH_AGE; measure++) {
            const Table *const row = table_where(table_where(summary, "group", groups->items[i]), "variable",
                                                 measure_words[measure].column);
            if (!table_rows(row))
                page_cell(page, "not measured");
            else
                page_cell(page, "%s (%s to %s), %s fish",
                          number_rounded(table_number(row, 0, "mean"), 3).text,
                          number_rounded(table_number(row, 0, "min"), 2).text,
                          number_rounded(table_number(row, 0, "max"), 2).text,
                          number_fixed(table_number(row, 0, "n"), 0).text);
        }
    }
    page_table_end(page);
    describe_suspects(job, page);
    return true;
}

const View fish_view = {
    .title = "The measured fish",
    .method = "Each analysis uses every fish that has the measures it needs. A fish is listed as a likely "
              "typing error if its weight is "
              "more than five robust standard deviations, and a factor of 1.5, off the line of log weight on "
              "log length.",
    .figures = FIGURES(&lengths_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
