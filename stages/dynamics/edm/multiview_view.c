#include "pipeline/base/number.h"
#include "stages/dynamics/edm/skill_figures.h"

#include <math.h>

static bool describe(Job *job, Page *page, const char *area)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const Table *rows = table_where(job_table(job, "multiview/skill.csv"), "area", area);
    for (size_t row = 0; row < table_rows(rows) && row < MOST_RESPONSES_SHOWN; row++) {
        const double ratio = table_number(rows, row, "mae") / table_number(rows, row, "mae_no_change");
        if (isfinite(ratio))
            page_paragraph(
                page, "Multiview's %s forecasts of %s missed by %s%% %s than repeating the last value.",
                table_text(rows, row, "n"), series_set_words(&set, table_text(rows, row, "variable")),
                number_fixed(100 * fabs(1 - ratio), 0).text, ratio < 1 ? "less" : "more");
    }
    return true;
}

const View multiview_view = {
    .title = "Forecasts from several series",
    .method =
        "Multiview (Ye and Sugihara 2016) ranks sets of past values of the response and its drivers by "
        "their simplex skill in one part of the record. The mean of the best sets forecasts the other part.",
    .references =
        WORDS("Ye and Sugihara (2016). Information leverage in interconnected ecosystems: overcoming "
              "the curse of dimensionality. Science 353: 922-925."),
    .describe = describe,
};
