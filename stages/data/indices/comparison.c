#include "stages/data/indices/comparison.h"

#include "pipeline/input/limits.h"
#include "stages/common/year_effect.h"
#include "stages/data/indices/agreement.h"

#include <math.h>

/* A drift apart that would change the status. */
#define TELLING_DRIFT 1.5

const Schema scaled_indices_schema = {
    "scaled.csv",
    "Several series on one scale. One that shares no year with the joint series has a mean of 1.",
    (const Column[]){
        {"fleet", COLUMN_TEXT, "the survey or fleet"},
        {"year", COLUMN_INTEGER, "the year"},
        {"scaled", COLUMN_NUMBER, "its value over its fleet's effect"},
        {"joined", COLUMN_FLAG, "whether it is part of the joint series"},
        {0},
    },
};

const Schema joint_index_schema = {
    "joint.csv",
    "What several series have in common.",
    (const Column[]){
        {"year", COLUMN_INTEGER, "the year"},
        {"scaled", COLUMN_NUMBER, "the year effect in a log-linear fit of year and fleet, with a mean of 1"},
        {0},
    },
};

const Schema agreement_schema = {
    "agreement.csv",
    "Each pair of series that share five years or more.",
    (const Column[]){
        {"fleet", COLUMN_TEXT, "the one that gains on the other"},
        {"other", COLUMN_TEXT, "the other"},
        {"n", COLUMN_INTEGER, "their shared years"},
        {"correlation", COLUMN_NUMBER, "that of their logarithms"},
        {"drift", COLUMN_NUMBER, "the factor by which their ratio's trend rises over those years"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"disagree", COLUMN_FLAG, "whether the drift is above 1.5 and its interval above 1"},
        {0},
    },
};

static void put_scaled(Job *job, const Names *fleets, const double *const *series)
{
    const YearEffect fit = year_effect_fit(job_arena(job), series, fleets->count, LAST_YEAR + 1);
    Writer *const scaled = job_writer(job, &scaled_indices_schema), *const joint =
                                                                        job_writer(job, &joint_index_schema);
    for (size_t f = 0; f < fleets->count; f++) {
        const double scale = isnan(fit.scale[f]) ? statistics_mean(series[f], LAST_YEAR + 1) : fit.scale[f];
        for (size_t year = 0; year <= LAST_YEAR; year++) {
            if (isnan(series[f][year]))
                continue;
            put_text(scaled, fleets->items[f]);
            put_count(scaled, year);
            put_number(scaled, series[f][year] / scale);
            put_flag(scaled, !isnan(fit.scale[f]));
            put_end(scaled);
        }
    }
    for (size_t year = 0; year <= LAST_YEAR; year++)
        if (!isnan(fit.effect[year])) {
            put_count(joint, year);
            put_number(joint, fit.effect[year]);
            put_end(joint);
        }
}

static void put_pair(Job *job, const Names *fleets, const double *const *series, size_t a, size_t b)
{
    Arena scratch = {0};
    const Agreement agreement = agreement_of(&scratch, series[a], series[b], LAST_YEAR + 1);
    arena_free(&scratch);
    const Estimate own = agreement.drift;
    if (isnan(own.value))
        return;
    const bool gains = own.value >= 1;
    const Estimate drift = gains ? own : (Estimate){1 / own.value, NAN, 1 / own.high, 1 / own.low};
    Writer *const out = job_writer(job, &agreement_schema);
    put_text(out, fleets->items[gains ? a : b]);
    put_text(out, fleets->items[gains ? b : a]);
    put_count(out, agreement.years);
    put_number(out, agreement.correlation);
    put_number(out, drift.value);
    put_number(out, drift.low);
    put_number(out, drift.high);
    put_flag(out, drift.value > TELLING_DRIFT && drift.low > 1);
    put_end(out);
}

void comparison_write(Job *job, const Names *fleets, const double *const *series)
{
    put_scaled(job, fleets, series);
    for (size_t a = 0; a < fleets->count; a++)
        for (size_t b = a + 1; b < fleets->count; b++)
            put_pair(job, fleets, series, a, b);
}
