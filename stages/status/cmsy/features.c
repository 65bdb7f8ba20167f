#include "stages/status/cmsy/features.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/production_curve.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    SHAPE_POINTS = 16
};

typedef struct Features {
    const CatchHistory *history;
    double *values;
    size_t count;
} Features;

static void add(Features *features, double value)
{
    features->values[features->count++] = fmax(-3, fmin(3, value));
}

/* On a scale that tells a small catch from a very small one. */
static void add_catch(Features *features, double catch)
{
    add(features, 0.7 * log(catch / features->history->msy_guess + 0.02) + 0.6);
}

static double catch_at(const CatchHistory *history, double year)
{
    const double within = fmax(0, fmin(year, (double)history->years - 1));
    const size_t before = (size_t)fmin(within, (double)history->years - 2);
    return history->smooth[before] +
           (within - (double)before) * (history->smooth[before + 1] - history->smooth[before]);
}

/* The catches up to a year, as a share of the guessed k, each fading as the stock would regrow. */
static double burden(const CatchHistory *history, double r, size_t year)
{
    double sum = 0;
    for (size_t t = 0; t <= year; t++)
        sum = sum * exp(-r / 4) + history->raw[t] * r * curve_height(schaefer_power) / history->msy_guess;
    return sum;
}

static double roughness(const CatchHistory *history)
{
    double off = 0, all = 0;
    for (size_t t = 0; t < history->years; t++) {
        off += fabs(history->raw[t] - history->smooth[t]);
        all += history->smooth[t];
    }
    return off / all;
}

void history_features(const CatchHistory *history, PriorRange r, double features[FEATURE_COUNT])
{
    static const double reaches[] = {2, 5, 10};
    const size_t years = history->years, peak = gsl_stats_max_index(history->smooth, 1, years);
    const double last = (double)years - 1, rate = sqrt(r.low * r.high), middle = (double)history->middle;
    Features list = {history};
    list.values = features;
    for (size_t i = 0; i < SHAPE_POINTS; i++)
        add_catch(&list, catch_at(history, last * (double)i / (SHAPE_POINTS - 1)));
    for (size_t i = 0; i < COUNT_OF(reaches); i++) {
        add_catch(&list, catch_at(history, reaches[i]));
        add_catch(&list, catch_at(history, last - reaches[i]));
        add_catch(&list, catch_at(history, middle - reaches[i]));
        add_catch(&list, catch_at(history, middle + reaches[i]));
    }
    add_catch(&list, history->raw[0]);
    add_catch(&list, history->raw[years - 1]);
    add_catch(&list, history->smooth[history->middle]);
    add_catch(&list, history->smooth[peak]);
    add_catch(&list, statistics_mean(history->smooth, years));
    add_catch(&list, gsl_stats_min(history->smooth, 1, years));
    add_catch(&list, gsl_stats_min(history->smooth + peak, 1, years - peak));
    add_catch(&list, gsl_stats_max(history->smooth, 1, history->middle + 1));
    add(&list, 2 * log((double)years / 35));
    add(&list, log(rate / 0.3));
    add(&list, log(r.high / r.low) - 1.5);
    add(&list, 3 * (double)peak / last - 1.5);
    add(&list, 3 * middle / last - 2);
    add(&list, 3 * (double)gsl_stats_min_index(history->smooth, 1, years) / last - 1.5);
    add(&list, log1p(rate * (last - (double)peak)) - 1.5);
    add(&list, (middle - (double)peak) / 15);
    add(&list, 3 * burden(history, rate, history->middle) - 1.5);
    add(&list, 3 * burden(history, rate, years - 1) - 1.5);
    add(&list, log(roughness(history) + 0.02) + 2);
    add(&list, 3 * statistics_sd(history->smooth, years) / statistics_mean(history->smooth, years) - 1.5);
    REQUIRE(list.count == FEATURE_COUNT);
}
