#include "pipeline/mcmc/importance.h"

#include "pipeline/numerics/simd.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <string.h>

enum {
    DRAWS_PER_PARAMETER = 16 * SIMD_MOST_LANES, /* in a round */
    MOST_ROUNDS = 16,
    MOST_WASTE = 60,
};

/* Shares of a round's draws that are effective: what tempering keeps, and what ends the adaptation. */
static const double tempered_share = 0.2, good_share = 0.35;

typedef struct Sample {
    size_t count;
    double *points, *log_weights, *weights;
} Sample;

static void draw_more(Arena *arena, const BatchDensity *density, const Mixture *proposal, size_t count,
                      Random *random, Sample *sample)
{
    const size_t first = sample->count;
    sample->count += count;
    sample->points = arena_resize(arena, sample->points, sample->count * density->size, sizeof(double));
    sample->log_weights = arena_resize(arena, sample->log_weights, sample->count, sizeof(double));
    sample->weights = arena_resize(arena, sample->weights, sample->count, sizeof(double));
    for (size_t i = first; i < sample->count; i++)
        sample->weights[i] = mixture_draw(proposal, random, sample->points + i * density->size);
    density->log_densities(density->model, sample->points + first * density->size, count,
                           sample->log_weights + first);
    for (size_t i = first; i < sample->count; i++)
        sample->log_weights[i] =
            isfinite(sample->log_weights[i]) ? sample->log_weights[i] - sample->weights[i] : -INFINITY;
}

/* Sets the weights, raised to that power. Gives the effective draws, or NaN if none has any weight. */
static double weigh(const Sample *sample, double power, double *log_mean)
{
    const double most = statistics_extent(sample->log_weights, sample->count).most;
    double sum = 0, squares = 0;
    for (size_t i = 0; i < sample->count; i++) {
        sum += sample->weights[i] = exp(power * (sample->log_weights[i] - most));
        squares += sample->weights[i] * sample->weights[i];
    }
    for (size_t i = 0; i < sample->count; i++)
        sample->weights[i] /= sum;
    *log_mean = most + log(sum / (double)sample->count);
    return sum * sum / squares;
}

static void refit(Mixture *proposal, const Sample *sample, double least)
{
    double power = 1, log_mean, effective = weigh(sample, power, &log_mean);
    while (effective < least && power > 1e-9)
        effective = weigh(sample, power *= effective < least / 4 ? 0.4 : 0.8, &log_mean);
    mixture_refit(proposal, sample->points, sample->weights, sample->count, effective);
}

bool importance_sample(Arena *arena, const BatchDensity *density, Mixture *proposal, double wanted,
                       Random *random, WeightedDraws *draws)
{
    const size_t batch = DRAWS_PER_PARAMETER * density->size;
    Sample sample = {0};
    double effective = 0, log_mean = 0, before = 0;
    for (size_t round = 1;; round++) {
        sample.count = 0;
        draw_more(arena, density, proposal, batch, random, &sample);
        effective = weigh(&sample, 1, &log_mean);
        if (isnan(effective))
            return false;
        const double share = effective / (double)batch;
        if (share >= good_share ||
            (before > tempered_share / 2 && share > 0.8 * before && share < 1.2 * before) ||
            round == MOST_ROUNDS)
            break;
        refit(proposal, &sample, tempered_share * (double)batch);
        before = share;
    }
    /* A draw with a huge weight shows a region that the proposal has missed, so it learns from all so far. */
    for (size_t spent = 1; effective < wanted && (double)(spent * batch) < MOST_WASTE * wanted; spent++) {
        if (spent % 8 == 0 && effective < tempered_share / 2 * (double)sample.count)
            refit(proposal, &sample, tempered_share * (double)batch);
        draw_more(arena, density, proposal, batch, random, &sample);
        effective = weigh(&sample, 1, &log_mean);
    }
    *draws = (WeightedDraws){density->size, sample.count, sample.points, sample.weights, effective, log_mean};
    return true;
}

double *importance_resample(Arena *arena, const WeightedDraws *draws, size_t count, Random *random)
{
    const size_t size = draws->size;
    double *const points = NEW(arena, double, count *size), passed = draws->weights[0];
    const double offset = random_uniform(random);
    for (size_t i = 0, at = 0; i < count; i++) {
        while (passed < ((double)i + offset) / (double)count && at + 1 < draws->count)
            passed += draws->weights[++at];
        const size_t place = random_below(random, i + 1);
        memmove(points + i * size, points + place * size, size * sizeof(double));
        memcpy(points + place * size, draws->points + at * size, size * sizeof(double));
    }
    return points;
}
