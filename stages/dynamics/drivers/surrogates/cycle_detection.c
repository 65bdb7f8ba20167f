#include "stages/dynamics/drivers/surrogates/cycle_detection.h"

#include "pipeline/base/error.h"
#include "pipeline/numerics/fourier.h"
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/surrogates/power_transform.h"

#include <math.h>

enum {
    LEAST_CYCLES = 3, /* fewer are a curved trend */
    PADDING = 8,      /* of the periodogram, so that its peak is found between the Fourier frequencies */
};

/* Twice the gain in log likelihood that a cycle in one series needs, beyond the cost of searching all
 * frequencies. */
#define CYCLE_HURDLE 10.0

/* Two periods are the same if they drift apart by less than this part of a turn over the series. */
#define SAME_PERIOD 0.5

/* The period at which the deviations stand highest above the spectrum of red noise. */
static double strongest_period(Arena *arena, const double *deviations, size_t length)
{
    REQUIRE(length > 1);
    size_t padded = 1;
    while (padded < PADDING * length)
        padded *= 2;
    const double memory =
        dot_product(deviations, deviations + 1, length - 1) / dot_product(deviations, deviations, length);
    double *const whitened = NEW(arena, double, padded);
    for (size_t t = 1; t < length; t++)
        whitened[t] = deviations[t] - (memory > 0 ? memory * deviations[t - 1] : 0);
    double complex *const spectrum = NEW(arena, double complex, padded / 2 + 1);
    fourier_forward(whitened, padded, spectrum);
    size_t peak = padded / 2;
    double highest = 0;
    for (size_t k = LEAST_CYCLES * padded / length; k <= padded / 2; k++) {
        const double height =
            creal(spectrum[k]) * creal(spectrum[k]) + cimag(spectrum[k]) * cimag(spectrum[k]);
        if (height > highest) {
            highest = height;
            peak = k;
        }
    }
    /* Cycles of the calendar are whole numbers of steps, and are exact where an estimate would drift. */
    const double period = (double)padded / (double)peak, whole = round(period);
    return fabs(1 / period - 1 / whole) * (double)length < 0.2 ? whole : period;
}

/* The rival of any cycle: a bent trend and two steps of memory. */
static Basis rival_basis(Arena *arena, const double *deviations, const double *weights, size_t length)
{
    Basis basis = basis_begin(arena, length, 5 + 2 * TREND_MOST_HARMONICS);
    double *const scratch = NEW(arena, double, length);
    for (size_t degree = 0; degree <= 2; degree++)
        trend_add_power(&basis, degree, weights, scratch);
    for (size_t back = 1; back <= 2; back++) {
        for (size_t t = 0; t < length; t++)
            scratch[t] = t < back ? 0 : weights[t] * deviations[t - back];
        basis_add(&basis, scratch);
    }
    return basis;
}

/* Twice the gain in log likelihood from each further harmonic. Gives how many were tried. */
static size_t harmonic_gains(Arena *arena, const double *scaled, const double *deviations, size_t length,
                             double period, double *gains)
{
    double *const weights = NEW(arena, double, length), *const left = NEW(arena, double, length);
    for (size_t t = 2; t < length; t++) {
        weights[t] = !isnan(scaled[t]);
        left[t] = deviations[t];
    }
    const double rows = dot_product(weights, weights, length);
    Basis basis = rival_basis(arena, deviations, weights, length);
    basis_remove(&basis, 0, left);
    double *const scratch = NEW(arena, double, length);
    size_t count = 0;
    while (count < TREND_MOST_HARMONICS && period >= 2 * (double)(count + 1) &&
           rows >= 6 * (double)(count + 2)) {
        const double before = dot_product(left, left, length);
        const size_t known = basis.count;
        trend_add_harmonic(&basis, period / (double)(count + 1), weights, scratch);
        basis_remove(&basis, known, left);
        const double tiny = 1e-20 * rows;
        gains[count++] =
            (rows - (double)basis.count) * log((before + tiny) / (dot_product(left, left, length) + tiny));
    }
    return count;
}

/* A series' best case for a cycle. */
typedef struct Candidate {
    double period;
    double cost; /* of a search over all frequencies */
    size_t tried;
    double gains[TREND_MOST_HARMONICS];
} Candidate;

/* At the strongest period if `period` is 0. */
static Candidate candidate_of(const double *scaled, size_t length, double period)
{
    Arena arena = {0};
    const Basis trend = trend_basis(&arena, (TrendCycle){.degree = 2}, scaled, length);
    const double *const deviations = trend_deviations(&arena, &trend, scaled);
    Candidate candidate = {period > 0 ? period : strongest_period(&arena, deviations, length),
                           2 * log((double)statistics_count(scaled, length))};
    candidate.tried = harmonic_gains(&arena, scaled, deviations, length, candidate.period, candidate.gains);
    arena_free(&arena);
    return candidate;
}

Cycle cycle_find(const double *scaled, size_t length, Rhythm rhythm)
{
    const bool calendar = rhythm.season >= 2 && (double)length >= 1.5 * rhythm.season;
    const Candidate candidate = candidate_of(scaled, length, calendar ? rhythm.season : rhythm.shared);
    const double search_cost = rhythm.shared > 0 ? 0 : candidate.cost + CYCLE_HURDLE;
    Cycle cycle = {.period = candidate.period};
    double balance = 0, best = calendar ? -INFINITY : 0;
    for (size_t k = 0; k < candidate.tried; k++) {
        balance += candidate.gains[k] - (calendar ? candidate.cost / 2
                                         : k == 0 ? search_cost
                                                  : candidate.cost);
        if (balance > best) {
            best = balance;
            cycle.harmonics = k + 1;
        }
    }
    return cycle;
}

static Candidate plain_candidate(const double *values, size_t length)
{
    Arena arena = {0};
    Scale scales[POWER_COUNT];
    scale_candidates(values, length, scales);
    const Candidate candidate =
        candidate_of(scale_series(&arena, &scales[POWER_PLAIN], values, length), length, 0);
    arena_free(&arena);
    return candidate;
}

double cycle_shared_period(const double *a, size_t a_length, const double *b, size_t b_length)
{
    const Candidate first = plain_candidate(a, a_length), second = plain_candidate(b, b_length);
    const double drift =
        fabs(1 / first.period - 1 / second.period) * (double)(a_length < b_length ? a_length : b_length);
    const double surplus = first.gains[0] - first.cost + second.gains[0] - second.cost;
    return drift < SAME_PERIOD && surplus > 0 ? (first.period + second.period) / 2 : 0;
}
