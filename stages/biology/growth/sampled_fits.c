/* The Bayesian and the hierarchical fit of one group. */
#include "stages/biology/growth/growth.h"

#include "pipeline/base/number.h"
#include "pipeline/mcmc/chain_tables.h"
#include "pipeline/numerics/statistics.h"
#include "stages/biology/resamples.h"

#include <math.h>

enum {
    FEWEST_HISTORIES = 5
};

static const char *const names[HIERARCHY_PARAMETERS] = {"linf",        "k",        "t0",   "sigma",
                                                        "sd_log_linf", "sd_log_k", "sd_t0"};

typedef struct CurveSample {
    FitName fit;
    const char *subject;
    size_t parameters;
    double fish, oldest;
    bool informed;
    ScatterKind scatter;
    bool too_sure;
    Posterior posterior;
} CurveSample;

static Estimate summary(const double *values, size_t count)
{
    return estimate_from_draws(statistics_mean(values, count), values, count);
}

static void put_posterior(Job *job, const CurveSample *sampled)
{
    const Posterior *const posterior = &sampled->posterior;
    const size_t count = posterior->chains * posterior->draws;
    Sampled quantities[HIERARCHY_PARAMETERS];
    for (size_t p = 0; p < sampled->parameters; p++)
        quantities[p] =
            (Sampled){p == POSTERIOR_SIGMA && sampled->scatter == SCATTER_PROPORTIONAL ? "cv" : names[p],
                      posterior->values[p]};
    if (!chains_put(job, sampled->fit, sampled->subject, posterior, quantities, sampled->parameters))
        return;
    double *const phi = NEW(job_arena(job), double, count);
    for (size_t i = 0; i < count; i++)
        phi[i] = curve_phi_prime(posterior->values[CURVE_LINF][i], posterior->values[CURVE_K][i]);
    Estimate estimates[CURVE_PARAMETERS + 1];
    for (size_t p = 0; p <= CURVE_PARAMETERS; p++)
        estimates[p] = summary(p < CURVE_PARAMETERS ? posterior->values[p] : phi, count);
    const char *const doubt = curve_doubt(estimates, sampled->oldest, sampled->informed);
    growth_put_curve(job, sampled->fit, estimates, sampled->fish, doubt);
    if (sampled->too_sure)
        put_estimate(job_writer(job, &growth_estimates_schema), sampled->fit, PARAMETER_TOO_SURE,
                     estimate_point(1));
    growth_warn(job, sampled->subject, doubt, estimates[CURVE_LINF].value);
    if (!doubt && curve_doubt(estimates, sampled->oldest, false))
        job_note(job, NOTE_ASSUMED, "",
                 "%s takes its L\u221e largely from the priors, since no fish comes near it.",
                 sampled->subject);
    for (size_t p = CURVE_PARAMETERS; p < sampled->parameters; p++)
        put_estimate(job_writer(job, &growth_estimates_schema), sampled->fit, quantities[p].name,
                     summary(posterior->values[p], count));
}

static void check_prior(Job *job, const CurveSample *sampled, const CurvePrior *prior, const FishSet *fish)
{
    const double longest = statistics_extent(fish->of[FISH_LENGTH], fish->rows).most;
    const double linf = statistics_mean(sampled->posterior.values[CURVE_LINF],
                                        sampled->posterior.chains * sampled->posterior.draws);
    if (fabs(linf - prior->mean[CURVE_LINF]) > 3 * prior->sd[CURVE_LINF] ||
        prior->mean[CURVE_LINF] > 4 * longest)
        job_note(job, NOTE_WARNING, "",
                 "%s is at odds with its priors: their L\u221e averages %s cm, and the longest fish has %s "
                 "cm. Check that they are "
                 "in cm, and of this species.",
                 sampled->subject, number_rounded(prior->mean[CURVE_LINF], 3).text,
                 number_rounded(longest, 3).text);
}

void growth_bayes(Job *job, const FishSet *fish, const Published *published)
{
    Arena *const arena = job_arena(job);
    const AgedLengths data = aged_lengths(arena, fish, growth_scatter(job));
    CurveSample sampled = {
        {fish->group, "bayes"},
        text_format(arena, "The Bayesian growth curve of %s", fish_words(arena, fish->group)),
        POSTERIOR_SIGMA + 1,
        fish->total,
        data.ages[data.count - 1],
        published->count > 0,
        data.scatter,
        fish_repeat(fish) || (data.scatter == SCATTER_EVEN && curve_wrong_scatter(&data))};
    if (curve_fit(&data).shape == CURVE_TOO_FEW) {
        job_note(job, NOTE_NOT_ASSESSED, "", "%s needs at least five fish, of three different ages.",
                 sampled.subject);
        return;
    }
    const CurvePrior prior = published_prior(job, published, fish);
    const Random random = RANDOM_STREAM(job_seed(job), "growth", "bayes", fish->group);
    if (!bayes_sample(arena, &data, &prior, &random, &sampled.posterior)) {
        job_note(job, NOTE_NOT_ASSESSED, "", "%s needs lengths that scatter about the curve.",
                 sampled.subject);
        return;
    }
    put_posterior(job, &sampled);
    check_prior(job, &sampled, &prior, fish);
}

/* A fish's lengths are those at its annuli if its scale was read, and else its own rows. */
static Histories gather_histories(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const Table *const annuli = job_table(job, "ageing/back_calculated.csv");
    const FishSet fish = fish_of(job, group, MEASURES(FISH_LENGTH));
    Names ids = {.arena = arena};
    size_t *const next = NEW(arena, size_t, fish.rows), *const firsts = NEW(arena, size_t, fish.rows),
                  *const lasts = NEW(arena, size_t, fish.rows);
    const bool repeats = fish_repeat(&fish);
    for (size_t row = 0; row < fish.rows; row++) {
        const size_t known = ids.count, id = *fish.ids[row] ? names_add(&ids, fish.ids[row]) : NOT_FOUND;
        next[row] = NOT_FOUND;
        if (id == NOT_FOUND)
            continue;
        *(id == known ? &firsts[id] : &next[lasts[id]]) = row;
        lasts[id] = row;
    }
    size_t *const starts = NEW(arena, size_t, ids.count + 1), count = 0, rows = 0;
    double *const ages = NEW(arena, double, fish.rows + table_rows(annuli)), *const lengths =
                                                                                 NEW(arena, double,
                                                                                     fish.rows +
                                                                                         table_rows(annuli));
    for (size_t id = 0; id < ids.count; id++) {
        const Table *const own = table_where(annuli, "id", ids.items[id]);
        for (size_t row = 0; row < table_rows(own); row++) {
            ages[rows] = table_number(own, row, "age");
            lengths[rows] = table_number(own, row, "length");
            rows += isnan(ages[rows] + lengths[rows]) ? 0U : 1U;
        }
        for (size_t row = firsts[id]; !table_rows(own) && repeats && row != NOT_FOUND; row = next[row]) {
            ages[rows] = fish.of[FISH_AGE][row];
            lengths[rows] = fish.of[FISH_LENGTH][row];
            rows += isnan(ages[rows]) ? 0U : 1U;
        }
        if (rows > starts[count])
            starts[++count] = rows;
    }
    return (Histories){count, starts, ages, lengths};
}

void growth_hierarchical(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const Histories histories = gather_histories(job, group);
    const size_t rows = histories.starts[histories.fish];
    size_t several = 0;
    for (size_t i = 0; i < histories.fish; i++)
        several += histories.starts[i + 1] - histories.starts[i] >= CURVE_PARAMETERS ? 1U : 0U;
    const Distinct ages = distinct_values(arena, histories.ages, rows);
    CurveSample sampled = {
        {group, "hierarchical"},
        text_format(arena, "The hierarchical growth curve of %s", fish_words(arena, group)),
        HIERARCHY_PARAMETERS,
        (double)histories.fish};
    if (several >= FEWEST_HISTORIES && ages.count >= CURVE_PARAMETERS) {
        double pooled[CURVE_PARAMETERS];
        bayes_start(&(AgedLengths){ages.count, ages.values,
                                   distinct_moments(arena, &ages, histories.lengths, NULL, rows)},
                    pooled);
        sampled.oldest = ages.values[ages.count - 1];
        const Random random = RANDOM_STREAM(job_seed(job), "growth", "hierarchical", group);
        Arena scratch = {0};
        const bool done = hierarchy_sample(&scratch, &histories, pooled, &random, &sampled.posterior);
        if (done)
            put_posterior(job, &sampled);
        arena_free(&scratch);
        if (done)
            return;
    }
    job_note(job, NOTE_NOT_ASSESSED, "",
             "%s needs at least five fish with lengths at three ages each: rows of [fish] that share an id, "
             "or [scales].",
             sampled.subject);
}
