#include "stages/status/views.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/chapters.h"
#include "stages/common/screening.h"
#include "stages/common/verdicts.h"
#include "stages/status/path_panels.h"
#include "stages/status/status/status_tables.h"

static const FigureKind evidence_figure = {
    "evidence", "Each line of evidence on the stock's size, its weight, and the result.",
    "status/evidence.csv"};
static const FigureKind kobe_figure = {"status_kobe", "The stock's path through the Kobe plot.",
                                       "status/yearly.csv", "kobe"};

static const FitName whole = {GROUP_ALL, "status"};

static Estimate estimate_of(const Job *job, const char *parameter)
{
    return estimate_find(job_table(job, "status/estimates.csv"), whole, parameter);
}

static const char *title_in(const Table *evidence, size_t row)
{
    for (Line line = 0; line < LINE_COUNT; line++)
        if (text_equal(table_text(evidence, row, "method"), line_names[line]))
            return line_titles[line];
    return "Together";
}

static void draw_evidence(Job *job, Figure *figure)
{
    Arena *const arena = job_arena(job);
    const Table *const evidence = job_table(job, "status/evidence.csv");
    static const char *const columns[] = {"estimate", "low", "high", "weight"};
    const char *names[LINE_COUNT + 1];
    double values[COUNT_OF(columns)][LINE_COUNT + 1];
    size_t count = 0;
    for (size_t row = 0; row < table_rows(evidence) && count <= LINE_COUNT; row++) {
        for (size_t i = 0; i < COUNT_OF(columns); i++)
            values[i][count] = table_number(evidence, row, columns[i]);
        names[count] =
            row + 1 == table_rows(evidence)
                ? title_in(evidence, row)
                : text_format(arena, "%s, %.0f%%", title_in(evidence, row), 100 * values[3][count]);
        count += values[0][count] > 0;
    }
    if (count < 3)
        return;
    figure_panel(figure, "", "Stock size, B / Bmsy", "");
    figure_texts(figure, "names", names, count);
    figure_data(figure, "lines", count, COLUMNS(values[0], values[1], values[2], values[3]));
    figure_row_height(figure, 80 + 32 * count);
    figure_caption(figure, "What each line of evidence says once its method's known bias is taken out, with "
                           "its weight and its 95%% interval. In the shaded part the stock is overfished.");
    figure_alt(figure, "Together they put the stock at %s times its best size.",
               estimate_words(arena, estimate_of(job, "b_over_bmsy"), 2));
}

static void draw_kobe(Job *job, Figure *figure)
{
    const Table *const biomass = estimate_rows(job_table(job, "status/yearly.csv"), whole, "b_over_bmsy");
    const Table *const fishing = estimate_rows(job_table(job, "status/yearly.csv"), whole, "f_over_fmsy");
    const Estimate x = estimate_of(job, "b_over_bmsy"), y = estimate_of(job, "f_over_fmsy");
    if (!table_rows(biomass) || table_rows(fishing) != table_rows(biomass))
        return;
    figure_panel(figure, "", "Stock size, B / Bmsy", "Fishing pressure, F / Fmsy");
    kobe_data(figure, biomass, fishing,
              &(Contours){2, (double[]){x.low, x.value}, (double[]){y.value, y.low},
                          (double[]){x.high, x.value}, (double[]){y.value, y.high}},
              1);
    figure_row_height(figure, 360);
    figure_caption(figure,
                   "The stock's path, with the 95%% intervals of its last year. The lower right quarter is "
                   "the safe one; in the upper left the stock is overfished and fished too hard.");
    figure_alt(
        figure,
        "The stock ends at %s times its best size, under %s times the fishing that gives the greatest yield.",
        number_rounded(x.value, 2).text, number_rounded(y.value, 2).text);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area)
        return true;
    draw_evidence(job, figure_begin(gallery, &evidence_figure, area));
    draw_kobe(job, figure_begin(gallery, &kobe_figure, area));
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const evidence = job_table(job, "status/evidence.csv"), *const verdicts = job_table(
                                                                             job, "status/verdicts.csv");
    if (*area || !table_rows(evidence) || !table_rows(verdicts))
        return true;
    if (table_rows(table_where(job_table(job, "status/notes.csv"), "level", "warning")) ||
        isnan(table_number(verdicts, 0, "probability")))
        page_caution(page, "%s", table_text(verdicts, 0, "reason"));
    page_paragraph(page,
                   "The stock is at %s times the size that gives the greatest lasting yield%s. These "
                   "intervals include the error of the methods, as measured on stocks of known status.",
                   estimate_words(arena, estimate_of(job, "b_over_bmsy"), 2),
                   isnan(estimate_of(job, "f_over_fmsy").value)
                       ? ""
                       : text_format(arena, ", and fishing at %s times the rate that does",
                                     estimate_words(arena, estimate_of(job, "f_over_fmsy"), 2)));
    page_table_begin(page, WORDS("Evidence", "Weight", "What it shows"));
    for (size_t row = 0; row + 1 < table_rows(evidence); row++) {
        const double weight = table_number(evidence, row, "weight");
        page_cell(page, "%s", title_in(evidence, row));
        page_cell(page, "%s", weight > 0 ? text_format(arena, "%.0f%%", 100 * weight) : "none");
        page_cell(page, "%s", table_text(evidence, row, "reason"));
    }
    page_table_end(page);
    return true;
}

static const char *size_words(Arena *arena, double size)
{
    return size >= 1.05   ? text_format(arena, "%s times", number_fixed(size, 1).text)
           : size >= 0.95 ? "about"
           : size >= 0.05 ? text_format(arena, "%.0f%% of", 5 * round(20 * size))
                          : "under 5% of";
}

static bool conclude(Job *job, Findings *findings)
{
    static const char *const labels[][2] = {{"very_likely", "Overfished"},
                                            {"likely", "Likely overfished"},
                                            {"unclear", "May be overfished"},
                                            {"unlikely", "Likely not overfished"},
                                            {"very_unlikely", "Not overfished"}};
    Arena *const arena = job_arena(job);
    const Table *const verdicts = job_table(job, "status/verdicts.csv");
    const Table *const verdict = table_where(verdicts, "question", "overfished");
    if (!table_rows(verdict))
        return true;
    const char *label = NULL, *const reason = table_text(verdict, 0, "reason");
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        label = text_equal(table_text(verdict, 0, "verdict"), labels[i][0]) ? labels[i][1] : label;
    const Table *const usual =
        table_where(job_table(job, "status/evidence.csv"), "method", line_names[LINE_USUAL]);
    if (!label) {
        if (screening_objection(job,
                                WORDS("landings", "removals", "effort", "index", "trips", "lengths", "fish")))
            findings_add(findings, FINDING_PLAIN, "Not assessed",
                         "No verdict is given until the likely errors in the data are mended or accepted.");
        return true;
    }
    if (table_rows(usual) && table_number(usual, 0, "weight") == 1) {
        findings_add(findings, FINDING_TENTATIVE, "Cannot tell", "%s", reason);
        return true;
    }
    const bool conflicting = table_rows(table_where(job_table(job, "status/notes.csv"), "level", "warning"));
    const double year = estimate_of(job, "year").value, fishing = verdict_chance(verdicts, "overfishing");
    const bool only_fishing =
        verdict_is_likely(verdicts, "overfishing") && !verdict_is_likely(verdicts, "overfished");
    findings_add(
        findings, text_equal(table_text(verdict, 0, "confidence"), "low") ? FINDING_TENTATIVE : FINDING_FIRM,
        only_fishing ? "Likely fished too hard" : label,
        "%sThe best estimate puts the stock%s at %s its target, the size that gives the greatest lasting "
        "yield. The chance that it was overfished (below the target) is %s; below half the target, %s%s.",
        !conflicting ? ""
        : text_starts_with(reason, "The indices")
            ? "The evidence conflicts: without one of the series of abundance, this answer would turn. "
            : text_format(arena, "%s ", reason),
        isnan(year) ? "" : text_format(arena, " in %.0f", year),
        size_words(arena, estimate_of(job, "b_over_bmsy").value),
        number_odds(verdict_chance(verdicts, "overfished")).text,
        number_odds(verdict_chance(verdicts, "depleted")).text,
        isnan(fishing) ? "" : text_format(arena, "; fished too hard, %s", number_odds(fishing).text));
    return true;
}

const View status_view = {
    .title = "The status",
    .method = "Each line of evidence is corrected for its known bias, and weighted by its own error together "
              "with that of its method. Lines that share data share their weight. With an index and lengths "
              "or ages, most of it goes to an age-structured model of all the data. The methods' errors and "
              "the shape of the result's distribution were fitted to stocks with official assessments, and "
              "to simulated ones.",
    .references =
        WORDS("Ricard, Minto, Jensen and Baum (2012). Examining the knowledge base and status of "
              "commercially exploited marine species with the RAM Legacy Stock Assessment Database."),
    .figures = FIGURES(&evidence_figure, &kobe_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = conclude,
};
