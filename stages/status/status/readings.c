#include "stages/status/status/readings.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/prior_ranges.h"
#include "stages/common/series_set.h"
#include "stages/common/spr_levels.h"
#include "stages/common/stocks/stock_ensemble.h"
#include "stages/status/spr/recent_lengths.h"

enum {
    WINDOW = 3, /* values of the index that make a level */
    FEWEST_VALUES = 6,
    STALE_YEARS = 10,
    MODEL_STOCKS = 400,
};

/* How far a stock's logarithm moves in a year unseen. */
static const double yearly_drift = 0.15;
static const double widest_catch_level = 1.1, sound_misfit = 1.2;
static const Normal nothing = {NAN, NAN};

static Normal logged(Estimate estimate)
{
    return (Normal){log(estimate.value), log(estimate.high / estimate.low) / 3.92};
}

static bool is_stale(double years)
{
    return fabs(years) > STALE_YEARS;
}

/* For a reading of so many years before or after the status. */
static Normal aged_by(Normal reading, double years)
{
    return is_stale(years) ? nothing
                           : (Normal){reading.mean, hypot(reading.sd, yearly_drift * sqrt(fabs(years)))};
}

static const char *stale_words(Arena *arena, const StatusEvidence *evidence)
{
    return text_format(arena, " They were sampled too many years from %d, which the status is for.",
                       evidence->year);
}

static Estimate production_of(const Job *job, const char *parameter)
{
    return estimate_find(job_table(job, "production/estimates.csv"), (FitName){GROUP_ALL, "fit"}, parameter);
}

static void read_production(Job *job, StatusEvidence *evidence)
{
    static const char *const checks[] = {"convergence", "runs",  "retrospective",
                                         "hindcast",    "prior", "leave_out"};
    Arena *const arena = job_arena(job);
    const Table *const lacks = table_where(job_table(job, "production/notes.csv"), "level", "not_assessed");
    double failed = 0, tried = 0, failures = 0;
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        const Table *const rows =
            table_where(job_table(job, "production/diagnostics.csv"), "check", checks[i]);
        const double count = (double)statistics_count(table_numbers(rows, "passed"), table_rows(rows)),
                     bad = (double)table_rows(table_where(rows, "passed", "0"));
        failed += bad > 0 ? (i ? 0.25 : 2) * bad / count : 0;
        tried += count, failures += bad;
    }
    evidence->readings.biomass[LINE_PRODUCTION] = logged(production_of(job, "b_over_bmsy"));
    evidence->readings.doubt[LINE_PRODUCTION] = 1 + failed;
    evidence->reasons[LINE_PRODUCTION] =
        table_rows(lacks) ? table_text(lacks, 0, "note")
        : tried == 0      ? "The production model needs landings and an index."
                          : text_format(arena,
                                        "Before its bias is taken out, the model of catches and indices gives %s. "
                                             "It passes %.0f of its %.0f checks.",
                                        estimate_words(arena, production_of(job, "b_over_bmsy"), 2),
                                        tried - failures, tried);
}

static void read_history(Job *job, const Abundance *index, StatusEvidence *evidence)
{
    const char **const reason = &evidence->reasons[LINE_HISTORY];
    if (index->count < FEWEST_VALUES) {
        *reason = "That needs six years of an [index], or of CPUE.";
        return;
    }
    if (!isnan(study_start(job, nothing).mean + evidence->readings.biomass[LINE_PRODUCTION].mean)) {
        *reason = "It would only guess at where the stock began, and the study says that.";
        return;
    }
    size_t best = 0;
    for (size_t i = 1; i + WINDOW <= index->count; i++)
        best =
            statistics_mean(index->logs + i, WINDOW) > statistics_mean(index->logs + best, WINDOW) ? i : best;
    const double last = index->years[index->count - 1];
    const double share = statistics_mean(index->logs + index->count - WINDOW, WINDOW) -
                         statistics_mean(index->logs + best, WINDOW);
    /* A short record may well have missed the stock's good years. */
    const double sd = sqrt(2 * pow(abundance_noise(index), 2) / WINDOW + 1 / (last - index->years[0]));
    evidence->readings.biomass[LINE_HISTORY] = aged_by((Normal){share, sd}, evidence->year - last);
    *reason =
        is_stale(evidence->year - last)
            ? text_format(job_arena(job), "The index ends in %.0f, too long ago.", last)
            : text_format(job_arena(job),
                          "Its last three values are at %.0f%% of its best three, which were around %.0f.",
                          100 * exp(share), index->years[best + 1]);
}

/* A sentence, or NULL. */
static const char *flaw_of(const LbsprFit *fit)
{
    return fit->ridge ? " The lengths hardly tell late selection from heavy fishing, so they count for less."
           : fit->misplaced > MOST_MISPLACED  ? " The model fits these lengths badly, so they count for less."
           : fit->of[LBSPR_SPR].value > 0.995 ? " They show no fishing at all, as they also would if linf "
                                                "were too small or M too high, so they count for less."
                                              : NULL;
}

/* Lengths from [fish] may be those of a survey, and not of the catch. */
static double survey_doubt(const Job *job)
{
    return job_setting(job, "lengths", "file")->given ? 0 : 0.5;
}

static void read_lengths(Job *job, StatusEvidence *evidence)
{
    Arena *const arena = job_arena(job);
    const Catches catches = catches_gather(job, NULL, false);
    evidence->reasons[LINE_LENGTHS] =
        "That needs [lengths] of the catch that LBSPR can fit, and growth, maturity and natural mortality.";
    for (const Catch *item = catches.items; item < catches.items + catches.count; item++) {
        const RecentFit recent =
            text_equal(item->group, GROUP_ALL) ? recent_lengths_fit(job, item) : (RecentFit){0};
        if (!recent.usable)
            continue;
        const Estimate spr =
            estimate_from_draws(recent.centre.of[LBSPR_SPR].value, recent.sprs, recent.lives.count);
        const char *const flaw = flaw_of(&recent.centre);
        Normal reading =
            logged((Estimate){fmax(spr.value, 0.03), 0, fmax(spr.low, 0.01), fmax(spr.high, 0.1)});
        reading.mean -= log(SPR_OVERFISHED);
        evidence->year = evidence->year ? evidence->year : (int)recent.span.most;
        const double old = recent.span.most > 0 ? evidence->year - recent.span.most : 0;
        evidence->readings.biomass[LINE_LENGTHS] = aged_by(reading, old);
        evidence->readings.doubt[LINE_LENGTHS] = 1 + 2 * (flaw != NULL) + survey_doubt(job);
        evidence->reasons[LINE_LENGTHS] = text_format(
            arena,
            "By the lengths of %s the stock keeps %.0f%% of its unfished egg production (%.0f%% to %.0f%%), "
            "where 35%% is the limit.%s",
            year_span_words(arena, recent.span.least, recent.span.most), 100 * spr.value, 100 * spr.low,
            100 * spr.high,
            is_stale(old) ? stale_words(arena, evidence)
            : flaw        ? flaw
            : survey_doubt(job) > 0
                ? " They are not known to be a sample of the catch, so they count for less."
                : "");
    }
}

static void read_ages(Job *job, StatusEvidence *evidence)
{
    const Estimate z =
        estimate_find(job_table(job, "mortality/estimates.csv"), (FitName){GROUP_ALL, "chapman_robson"}, "z");
    const Life life = life_of(job, GROUP_ALL);
    const Extent years = aged_fish_years(job);
    const double m = life.of[TRAIT_M], last = years.most;
    evidence->reasons[LINE_AGES] = "That needs aged [fish] and a natural mortality.";
    if (!(z.value > 0 && m > 0))
        return;
    const LifeDraws lives = life_draws(job, &life);
    Random random = RANDOM_STREAM(job_seed(job), "status", "ages");
    double *const draws = NEW(job_arena(job), double, lives.count);
    /* Fmsy is taken to be M. */
    for (size_t i = 0; i < lives.count; i++)
        draws[i] = steady_biomass(log(fmax(
            z.value * exp(fmax(z.se / z.value, 0) * random_normal(&random)) / lives.items[i].of[TRAIT_M] - 1,
            0.1)));
    evidence->year = evidence->year || !(last > 0) ? evidence->year : (int)last;
    const double old = last > 0 ? evidence->year - last : 0;
    /* Fish of many years tell of the middle of those. */
    const Normal reading = {steady_biomass(log(fmax(z.value / m - 1, 0.1))),
                            hypot(fmax(statistics_sd(draws, lives.count), 0.3),
                                  yearly_drift * sqrt(fmax(last - years.least, 0) / 2))};
    evidence->readings.biomass[LINE_AGES] = aged_by(reading, old);
    evidence->reasons[LINE_AGES] = text_format(
        job_arena(job),
        "By their ages the fish die at a rate of %s a year, of which %s is taken to be natural.%s",
        estimate_words(job_arena(job), z, 2), number_rounded(m, 2).text,
        is_stale(old) ? stale_words(job_arena(job), evidence) : "");
}

/* Without samples of the catch it adds nothing to the production model on real stocks. */
static void read_age_model(Job *job, const StockRecord *record, StatusEvidence *evidence)
{
    Arena *const arena = job_arena(job);
    Readings *const readings = &evidence->readings;
    evidence->reasons[LINE_AGE_MODEL] =
        "That needs what the production model needs, and lengths or ages of the same years.";
    if (isnan(readings->biomass[LINE_PRODUCTION].mean))
        return;
    const KnownStock known = known_stock(job, record);
    if (!(known.length_years && !isnan(readings->biomass[LINE_LENGTHS].mean)) &&
        !(known.ages.first && !isnan(readings->biomass[LINE_AGES].mean)))
        return;
    const StockEnsemble ensemble =
        ensemble_draw(arena, &known, MODEL_STOCKS, RANDOM_STREAM(job_seed(job), "status", "age_model"));
    const double *const logs = ensemble_spawners(arena, &ensemble);
    readings->biomass[LINE_AGE_MODEL] =
        (Normal){statistics_quantile(logs, MODEL_STOCKS, 0.5), statistics_sd(logs, MODEL_STOCKS)};
    readings->doubt[LINE_AGE_MODEL] =
        pow(fmax(ensemble.misfit / sound_misfit, 1), 2) + (known.length_years ? survey_doubt(job) : 0);
    evidence->reasons[LINE_AGE_MODEL] = text_format(
        arena,
        "One model of the fish by age, fitted to the catches, the index and the %s at once. It follows them "
        "%s.",
        !known.ages.first    ? "lengths"
        : known.length_years ? "lengths and ages"
                             : "ages",
        ensemble.misfit > sound_misfit ? "only loosely, so it counts for less" : "within their errors");
}

static void read_catches(Job *job, const StockRecord *record, const Abundance *index,
                         StatusEvidence *evidence)
{
    Readings *const readings = &evidence->readings;
    const double fitted = log(production_of(job, "msy").value),
                 mean = statistics_mean(record->catches, record->years);
    /* A driver changes Bmsy and Fmsy alike, and only the second is taken as it is now. */
    const double recent = log(estimate_find(job_table(job, "production/estimates.csv"),
                                            (FitName){GROUP_ALL, "driver"}, "recent_msy")
                                  .value);
    const double msy = isfinite(recent) ? (fitted + recent) / 2
                       : isnan(fitted)  ? usual_msy(record->catches, record->years).mean
                                        : fitted;
    readings->catch_over_msy = mean > 0 ? log(record->catches[record->years - 1]) - msy : NAN;
    evidence->reasons[LINE_USUAL] = "What official assessments found in other stocks.";
    if (!(mean > 0))
        return;
    const bool closed = screening_is_closed(job, AREA_ALL, record_last_year(record)) ||
                        record->catches[record->years - 1] == 0;
    readings->catch_level =
        closed ? 0
               : fmax(fmin(log(record_recent_catch(record) / mean), widest_catch_level), -widest_catch_level);
    if (!closed)
        evidence->reasons[LINE_USUAL] = text_format(job_arena(job),
                                                    "What official assessments found in stocks whose recent "
                                                    "catch was, as here, about %.0f%% of their mean one.",
                                                    100 * record_recent_catch(record) / mean);
    double first = index->count ? index->years[0] : 0;
    for (size_t i = 0; i < record->index_count; i++)
        first = fmin(first, record->indices[i].years[0]);
    for (size_t t = 0; t < record->years && record->first_year + (double)t < first; t++)
        readings->unindexed += record->catches[t] / mean / (double)record->years;
}

StatusEvidence evidence_read(Job *job, const StockRecord *record)
{
    const Abundance index = record_joint_index(job_arena(job), record, true);
    StatusEvidence evidence = {record->years ? record_last_year(record)
                               : index.count ? (int)index.years[index.count - 1]
                                             : 0};
    for (Line line = 0; line < LINE_COUNT; line++)
        evidence.readings.biomass[line] = nothing, evidence.readings.doubt[line] = 1;
    read_production(job, &evidence);
    read_history(job, &index, &evidence);
    read_lengths(job, &evidence);
    read_ages(job, &evidence);
    read_age_model(job, record, &evidence);
    read_catches(job, record, &index, &evidence);
    return evidence;
}
