#include "stages/biology/age_key/view.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"

#include <math.h>

enum {
    MOST_YEARS_SHOWN = 6
};

static const FigureKind ages_figure = {"age_shares", "The ages of the measured fish in the latest years.",
                                       "age_key/ages.csv"};

static const Table *ages_of_all(Job *job)
{
    return table_where(job_table(job, ages_figure.table), "group", GROUP_ALL);
}

static double sum_of(const Table *rows, const char *column)
{
    const double *const values = table_numbers(rows, column);
    return table_rows(rows) ? statistics_mean(values, table_rows(rows)) *
                                  (double)statistics_count(values, table_rows(rows))
                            : 0;
}

static double mean_age(const Table *rows, const char *column)
{
    double sum = 0;
    for (size_t row = 0; row < table_rows(rows); row++)
        sum += table_number(rows, row, "age") * table_number(rows, row, column);
    return sum / sum_of(rows, column);
}

/* With every fish aged, the key adds nothing to what the catch curve shows. */
static bool is_applied(Job *job)
{
    return table_extent(ages_of_all(job), "applied").most > 0 &&
           table_extent(ages_of_all(job), "share").most > 0;
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area || !is_applied(job))
        return true;
    const Table *const all = ages_of_all(job);
    const Names *const years = table_distinct(all, "year");
    Figure *const figure = figure_begin(gallery, &ages_figure, "");
    for (size_t i = years->count > MOST_YEARS_SHOWN ? years->count - MOST_YEARS_SHOWN : 0; i < years->count;
         i++) {
        const Table *const rows = table_where(all, "year", years->items[i]);
        figure_panel(figure,
                     *years->items[i]   ? years->items[i]
                     : years->count > 1 ? "Without a year"
                                        : "All fish",
                     "Age (years)", "Share");
        figure_number(figure, "oldest", table_extent(all, "age").most);
        figure_number(figure, "top",
                      fmin(table_extent(all, "share").most + 2 * table_extent(all, "se").most, 1));
        figure_number(figure, "aged", sum_of(rows, "aged"));
        figure_data(figure, "ages", table_rows(rows),
                    COLUMNS(table_numbers(rows, "age"), table_numbers(rows, "share"),
                            table_numbers(rows, "se"), table_numbers(rows, "aged")));
    }
    figure_row_height(figure, years->count > 1 ? 190 : 240);
    figure_caption(
        figure,
        "The share of each age among the measured fish, with two standard errors. Orange triangles are the "
        "shares among the aged fish alone.");
    figure_alt(figure, "Bar charts. The measured fish are %s years old on average.",
               number_fixed(mean_age(all, "count"), 1).text);
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area || !is_applied(job))
        return true;
    const Table *const ages = ages_of_all(job), *const classes =
                                                    table_where(job_table(job, "age_key/classes.csv"),
                                                                "group", GROUP_ALL);
    const double read = mean_age(ages, "aged");
    page_paragraph(
        page,
        "The key gives ages to %.0f measured fish from %.0f aged ones. Their mean age is %s years%s. "
        "Mortality by "
        "age uses the key's ages.%s",
        sum_of(ages, "count"), sum_of(classes, "aged"), number_fixed(mean_age(ages, "count"), 1).text,
        isnan(read)
            ? ""
            : text_format(job_arena(job), ", and that of the aged fish alone %s", number_fixed(read, 1).text),
        table_extent(classes, "weight").most > 0 ? " The aged fish were picked by length, so growth weights "
                                                   "each by the measured fish that it stands for."
                                                 : "");
    return true;
}

const View age_key_view = {
    .title = "Ages from lengths",
    .method = "An age-length key shares out the measured fish of each length class as that class's aged fish "
              "are. Its errors "
              "allow for both samples.",
    .figures = FIGURES(&ages_figure),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
