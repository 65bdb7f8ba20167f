/* Scores the network's ranges on labelled stocks, beside two baselines. The folder named holds series.csv
 * (stock, year, catch) and stocks.csv (stock, resilience, start_year, int_year, start_Bk, int_Bk, end_Bk). */
#include "pipeline/base/file.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/table.h"
#include "stages/status/cmsy/network.h"

#include <math.h>
#include <stdio.h>

typedef enum Contender {
    CONTENDER_NETWORK,
    CONTENDER_CLASS,
    CONTENDER_CONSTANT,
    CONTENDER_COUNT
} Contender;

typedef struct Score {
    double held, width, interval;
} Score;

static const char *const labels[MILESTONE_COUNT] = {"start_Bk", "int_Bk", "end_Bk"};

static PriorRange range_of_resilience(const char *word)
{
    return resilience_ranges[text_equal_caseless(word, "high")       ? RESILIENCE_HIGH
                             : text_equal_caseless(word, "low")      ? RESILIENCE_LOW
                             : text_equal_caseless(word, "very low") ? RESILIENCE_VERY_LOW
                                                                     : RESILIENCE_MEDIUM];
}

/* CMSY++'s formulas with the commonest class in place of its network: above half of k at the start, else
 * below. */
static PriorRange commonest_class(const CatchHistory *history, Milestone milestone)
{
    const size_t years = history->years;
    double x = (milestone == MILESTONE_MIDDLE
                    ? history->smooth[history->middle]
                    : statistics_mean(history->raw + (milestone == MILESTONE_END ? years - 5 : 0), 5)) /
               history->msy_guess;
    if (x >= 1.21)
        return (PriorRange){0.256, 0.721};
    if (milestone == MILESTONE_END)
        x = fmin(x, history->smooth[years - 1] / history->msy_guess);
    return milestone == MILESTONE_START ? (PriorRange){0.8 - 0.45 * x, 1.02 - 0.247 * x}
                                        : (PriorRange){0.01 + 0.203 * x, 0.2 + 0.431 * x};
}

static void add_to(Score *score, PriorRange range, double label, double weight)
{
    const double miss = fmax(0, fmax(range.low - label, label - range.high));
    score->held += weight * (miss == 0);
    score->width += weight * (range.high - range.low);
    score->interval += weight * (range.high - range.low + 20 * miss);
}

static void score_stocks(Arena *arena, const Table *stocks, const Table *series,
                         Score (*scores)[CONTENDER_COUNT])
{
    const Network *const network = network_trained(arena);
    const size_t count = table_rows(stocks);
    for (size_t row = 0; row < count; row++) {
        const Table *const years = table_where(series, "stock", table_text(stocks, row, "stock"));
        CatchHistory history = catch_history(arena, table_numbers(years, "catch"), table_rows(years));
        history.middle =
            (size_t)(table_number(stocks, row, "int_year") - table_number(stocks, row, "start_year"));
        PriorRange ranges[MILESTONE_COUNT];
        network_ranges(network, &history, range_of_resilience(table_text(stocks, row, "resilience")), ranges);
        for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
            const double *const all = table_numbers(stocks, labels[each]);
            const PriorRange offered[CONTENDER_COUNT] = {
                ranges[each],
                commonest_class(&history, each),
                {statistics_quantile(all, count, 0.05), statistics_quantile(all, count, 0.95)}};
            for (Contender contender = 0; contender < CONTENDER_COUNT; contender++)
                add_to(&scores[each][contender], offered[contender], all[row], 1 / (double)count);
        }
    }
}

int main(int argc, char **argv)
{
    static const char *const names[CONTENDER_COUNT] = {"network", "commonest class",
                                                       "the labels' own 5% to 95%"};
    REQUIRE(argc == 2);
    Arena arena = {0};
    Error error;
    const Table *stocks, *series;
    if (!table_load(&arena, path_join(&arena, argv[1], "stocks.csv"), NULL, &stocks, &error) ||
        !table_load(&arena, path_join(&arena, argv[1], "series.csv"), NULL, &series, &error)) {
        puts(error.message);
        return 1;
    }
    Score scores[MILESTONE_COUNT][CONTENDER_COUNT] = {0};
    score_stocks(&arena, stocks, series, scores);
    printf("%zu stocks\n%-9s %-26s %6s %6s %9s\n", table_rows(stocks), "label", "range", "holds", "width",
           "interval score");
    for (Milestone each = 0; each < MILESTONE_COUNT; each++)
        for (Contender contender = 0; contender < CONTENDER_COUNT; contender++)
            printf("%-9s %-26s %5.1f%% %6.3f %9.3f\n", labels[each], names[contender],
                   100 * scores[each][contender].held, scores[each][contender].width,
                   scores[each][contender].interval);
    arena_free(&arena);
    return 0;
}
