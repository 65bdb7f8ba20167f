#include "pipeline/numerics/least_squares.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/forecast/members.h"

#include <math.h>

enum {
    LEAST_SPARE_ROWS = 5,
    MOST_TERMS = 3 + 3 * MOST_LEADS,
};

/* What a regression may hold besides the last value and the leads. */
typedef enum Extra {
    EXTRA_CROWDING = 1, /* the last value on the plain scale, as in Ricker's map */
    EXTRA_PASSING =
        2, /* each lead a step earlier, which undoes an effect that the series does not carry on */
    EXTRA_TREND = 4,
    EXTRA_ALL = 7,
} Extra;

/* The lead's mean effect over its lags at each of `length` steps. Gaps and the future return to the mean. */
static double *lead_term(Arena *arena, const History *history, const Lead *lead, int power, size_t length)
{
    const size_t known = history->lead_length < length ? history->lead_length : length;
    double *const shaped = arena_missing(arena, length), *const term = arena_missing(arena, length + 1) + 1;
    const double centre = statistics_mean(lead->values, known);
    for (size_t t = 0; t < known; t++)
        if (!isnan(lead->values[t]))
            shaped[t] =
                isnan(lead->step) ? pow(lead->values[t] - centre, power) : lead->values[t] > lead->step;
    const double mean = statistics_mean(shaped, known);
    const double memory = fmax(0, statistics_correlation(shaped, shaped + 1, known - 1).r);
    for (size_t t = 1; t < length; t++)
        if (isnan(shaped[t]))
            shaped[t] = mean + memory * (shaped[t - 1] - mean);
    for (size_t t = lead->last_lag; t < length; t++)
        term[t] = statistics_mean(shaped + t - lead->last_lag, lead->last_lag + 1 - lead->first_lag);
    return term;
}

/* Columns over the history and the horizon. Those of the series' own past are filled as it is run forward. */
typedef struct Terms {
    double *last, *crowding, *time;
    double top; /* of the series, so that its plain scale cannot overflow */
    const double *leads[2 * MOST_LEADS], *earlier[MOST_LEADS];
    size_t lead_count;
} Terms;

static void set_last(const Terms *terms, size_t step, double value)
{
    terms->last[step] = value;
    terms->crowding[step] = exp(value - terms->top);
}

static Terms terms_of(Arena *arena, const History *history, size_t length)
{
    Terms terms = {arena_missing(arena, length + 1), arena_missing(arena, length + 1),
                   NEW(arena, double, length), statistics_extent(history->values, history->length).most};
    for (size_t t = 0; t < history->length; t++)
        set_last(&terms, t + 1, history->values[t]);
    for (size_t t = 0; t < length; t++)
        terms.time[t] = (double)(t < history->length ? t : history->length);
    for (size_t i = 0; i < history->lead_count; i++) {
        const double *const line = lead_term(arena, history, &history->leads[i], 1, length);
        terms.leads[terms.lead_count++] = line;
        terms.earlier[i] = line - 1;
        if (history->leads[i].curved)
            terms.leads[terms.lead_count++] = lead_term(arena, history, &history->leads[i], 2, length);
    }
    return terms;
}

static size_t list_columns(const History *history, const Terms *terms, unsigned extras,
                           const double **columns)
{
    size_t count = 0;
    columns[count++] = terms->last;
    for (size_t i = 0; i < terms->lead_count; i++)
        columns[count++] = terms->leads[i];
    for (size_t i = 0; extras & EXTRA_PASSING && i < history->lead_count; i++)
        columns[count++] = terms->earlier[i];
    if (extras & EXTRA_CROWDING)
        columns[count++] = terms->crowding;
    if (extras & EXTRA_TREND)
        columns[count++] = terms->time;
    return count;
}

/* By Schwarz's criterion, on the rows that every choice can use. */
static bool best_fit(Arena *arena, const History *history, const Terms *terms, unsigned *extras,
                     LinearFit *best)
{
    const double *columns[MOST_TERMS];
    double *const weights = NEW(arena, double, history->length), least = INFINITY;
    for (size_t t = 0; t < history->length; t++) {
        weights[t] = 1;
        for (size_t i = 0; i < history->lead_count; i++)
            weights[t] = isnan(terms->earlier[i][t]) ? 0 : weights[t];
    }
    for (unsigned tried = 0; tried <= EXTRA_ALL; tried++) {
        const LinearModel model = {history->length, history->values, columns,
                                   list_columns(history, terms, tried, columns), weights};
        LinearFit fit;
        if ((tried & EXTRA_CROWDING && !history->logged) || !least_squares_fit(arena, &model, &fit) ||
            fit.df < LEAST_SPARE_ROWS)
            continue;
        const double n = (double)fit.n;
        const double score =
            n * log(fit.rss + 1e-300) + (double)model.predictor_count * log(n) * n / (double)fit.df;
        if (score < least) {
            least = score;
            *best = fit;
            *extras = tried;
        }
    }
    return least < INFINITY;
}

void forecast_driven(Arena *arena, const History *history, size_t horizon, double *ahead)
{
    if (!history->lead_count)
        return;
    const Terms terms = terms_of(arena, history, history->length + horizon);
    const Extent seen = statistics_extent(history->values, history->length);
    const double margin = (seen.most - seen.least) / 4, *columns[MOST_TERMS];
    unsigned extras = 0;
    LinearFit fit = {0};
    if (!best_fit(arena, history, &terms, &extras, &fit))
        return;
    const size_t count = list_columns(history, &terms, extras, columns);
    for (size_t h = 0; h < horizon; h++) {
        double value = fit.estimate[0];
        for (size_t j = 0; j < count; j++)
            value += fit.estimate[1 + j] * columns[j][history->length + h];
        if (isnan(value))
            return;
        ahead[h] = fmax(seen.least - margin, fmin(seen.most + margin, value));
        set_last(&terms, history->length + h + 1, ahead[h]);
    }
}
