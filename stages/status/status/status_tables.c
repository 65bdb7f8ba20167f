#include "stages/status/status/status_tables.h"

#include "pipeline/table/fit_tables.h"

#include <gsl/gsl_cdf.h>

enum {
    QUANTILES = 50
};

const char *const line_names[LINE_COUNT] = {"usual",   "production", "index_history",
                                            "lengths", "ages",       "age_model"};
const char *const line_words[LINE_COUNT] = {
    "other stocks", "the model of catches and indices", "the index's history", "the lengths",
    "the ages",     "the model of all data together"};
const char *const line_titles[LINE_COUNT] = {
    "Other assessed stocks", "Production model", "The index's history", "Lengths", "Ages",
    "Model of all data"};

const Schema status_estimates = {"estimates.csv",
                                 "`status`: b_over_bmsy and f_over_fmsy in that `year`, as medians whose "
                                 "intervals include the error of the methods.",
                                 estimate_columns};

const Schema status_yearly = {"yearly.csv",
                              "`status`: b_over_bmsy and f_over_fmsy by year. It is the production model's "
                              "path, scaled to end at the status.",
                              yearly_columns};

const Schema status_verdicts = {
    "verdicts.csv",
    "The one answer to how the stock is doing.",
    (const Column[]){
        {"question", COLUMN_TEXT, "overfished (B < Bmsy), depleted (B < Bmsy/2) or overfishing (F > Fmsy)"},
        {"probability", COLUMN_NUMBER, "that it is so"},
        {"verdict", COLUMN_TEXT,
         "very_likely (from 0.9), likely (from 0.67), unclear, unlikely (to 0.33), very_unlikely (to 0.1) or "
         "not_assessed"},
        {"confidence", COLUMN_TEXT,
         "high, medium or low: by how many kinds of data it rests on, and whether they agree"},
        {"reason", COLUMN_TEXT, "what it rests on, or what stands in its way"},
        {0},
    },
};

const Schema status_evidence = {
    "evidence.csv",
    "Each line of evidence, corrected for its known bias and with the error of its method.",
    (const Column[]){
        {"method", COLUMN_TEXT,
         "usual, production, index_history, lengths, ages or age_model; status is the result"},
        {"quantity", COLUMN_TEXT, "b_over_bmsy"},
        {"estimate", COLUMN_NUMBER, "what the line says; empty if the data for it are lacking"},
        {"low", COLUMN_NUMBER, "the lower end of its interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"weight", COLUMN_NUMBER, "its share in the result"},
        {"reason", COLUMN_TEXT, "what it rests on, or what it would need"},
        {0},
    },
};

const Schema status_readings = {
    "readings.csv",
    "What each method says by its own lights, before any correction.",
    (const Column[]){
        {"method", COLUMN_TEXT,
         "as in evidence.csv; also catch_over_msy, catch_level (the recent over the mean catch) and "
         "unindexed (the share of the catch before the index)"},
        {"value", COLUMN_NUMBER, "its logarithm; for unindexed the share itself"},
        {"sd", COLUMN_NUMBER, "its standard deviation"},
        {"doubt", COLUMN_NUMBER, "the factor on its variance for checks that it fails"},
        {0},
    },
};

const Schema status_quantiles = {
    "quantiles.csv",
    "The status as equally likely values.",
    (const Column[]){
        {"share", COLUMN_NUMBER, "the probability of a lower value"},
        {"b_over_bmsy", COLUMN_NUMBER, "the biomass over its level at MSY"},
        {0},
    },
};

static void put_path(Job *job, const char *parameter, Belief belief, bool is_fishing)
{
    const Table *const rows =
        estimate_rows(job_table(job, "production/yearly.csv"), (FitName){GROUP_ALL, "fit"}, parameter);
    const Estimate last =
        estimate_find(job_table(job, "production/estimates.csv"), (FitName){GROUP_ALL, "fit"}, "b_over_bmsy");
    const double own = table_rows(rows) ? table_number(rows, table_rows(rows) - 1, "estimate") : NAN;
    const double shift = is_fishing && !(own > 0) ? 0 : belief.median - log(own);
    for (size_t row = 0; row < table_rows(rows) && last.value > 0; row++) {
        belief.median = log(table_number(rows, row, "estimate")) + shift;
        put_yearly(job_writer(job, &status_yearly), (FitName){GROUP_ALL, "status"},
                   (long)table_number(rows, row, "year"), parameter, belief_estimate(belief));
    }
}

void status_put_estimates(Job *job, const StatusEvidence *evidence, const Pooled *pooled)
{
    const FitName name = {GROUP_ALL, "status"};
    Writer *const out = job_writer(job, &status_estimates), *const quantiles =
                                                                job_writer(job, &status_quantiles);
    put_estimate(out, name, "b_over_bmsy", belief_estimate(pooled->biomass));
    put_estimate(out, name, "f_over_fmsy", belief_estimate(pooled->fishing));
    put_estimate(out, name, "year", estimate_point(evidence->year ? (double)evidence->year : NAN));
    put_path(job, "b_over_bmsy", pooled->biomass, false);
    put_path(job, "f_over_fmsy", pooled->fishing, true);
    for (size_t i = 0; i < QUANTILES; i++) {
        const double share = ((double)i + 0.5) / QUANTILES;
        put_number(quantiles, share);
        put_number(quantiles, exp(belief_at(pooled->biomass, gsl_cdf_ugaussian_Pinv(share))));
        put_end(quantiles);
    }
}

static void put_line(Job *job, const char *method, Estimate estimate, double weight, const char *reason)
{
    Writer *const out = job_writer(job, &status_evidence);
    put_text(out, method);
    put_text(out, "b_over_bmsy");
    put_number(out, estimate.value);
    put_number(out, estimate.low);
    put_number(out, estimate.high);
    put_number(out, weight);
    put_text(out, reason);
    put_end(out);
}

static void put_reading(Job *job, const char *method, Normal reading, double doubt)
{
    Writer *const out = job_writer(job, &status_readings);
    if (!isfinite(reading.mean))
        return;
    put_text(out, method);
    put_number(out, reading.mean);
    put_number(out, reading.sd);
    put_number(out, doubt);
    put_end(out);
}

void status_put_evidence(Job *job, const StatusEvidence *evidence, const Pooled *pooled)
{
    for (Line line = 0; line < LINE_COUNT; line++) {
        const Belief belief = {pooled->lines[line].mean, pooled->lines[line].sd, pooled->biomass.skew, 1};
        put_line(job, line_names[line], belief_estimate(belief), pooled->weights[line],
                 evidence->reasons[line]);
        put_reading(job, line_names[line], evidence->readings.biomass[line], evidence->readings.doubt[line]);
    }
    put_line(job, "status", belief_estimate(pooled->biomass), 1, "The lines together.");
    put_reading(job, "catch_over_msy", (Normal){evidence->readings.catch_over_msy, NAN}, NAN);
    put_reading(job, "catch_level", (Normal){evidence->readings.catch_level, NAN}, NAN);
    put_reading(job, "unindexed", (Normal){evidence->readings.unindexed, NAN}, NAN);
}
