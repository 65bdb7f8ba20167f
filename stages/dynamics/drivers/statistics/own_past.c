#include "stages/dynamics/drivers/statistics/own_past.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
    LEAD = 3,
    LONGEST_BRIDGE = 5, /* steps from one value to the next, past which the second is not explained */
    LEAST_NEIGHBOURS = 5,
    LEAST_SPARE_ROWS = 6,
    ROWS_PER_DEGREE = 12,
    MOST_TERMS = 5,
};

/* Assumed where too few values are neighbours to tell. */
#define DEFAULT_PERSISTENCE 0.8

/* A product of powers of the last three values. All zero stands for the last value on the plain scale. */
typedef struct Term {
    unsigned char powers[LEAD];
} Term;

static const struct {
    size_t count;
    Term terms[MOST_TERMS];
} memories[MEMORY_COUNT] = {
    [MEMORY_ONE_STEP] = {1, {{{1}}}},
    [MEMORY_TWO_STEPS] = {2, {{{1}}, {{0, 1}}}},
    [MEMORY_THREE_STEPS] = {3, {{{1}}, {{0, 1}}, {{0, 0, 1}}}},
    [MEMORY_QUADRATIC] = {2, {{{1}}, {{2}}}},
    [MEMORY_CUBIC] = {3, {{{1}}, {{2}}, {{3}}}},
    [MEMORY_QUARTIC] = {4, {{{1}}, {{2}}, {{3}}, {{4}}}},
    [MEMORY_RICKER] = {2, {{{1}}, {{0}}}},
    [MEMORY_SURFACE] = {5, {{{1}}, {{0, 1}}, {{2}}, {{1, 1}}, {{0, 2}}}},
};

/* A gap is filled only from what came before it, so that no value helps to predict itself. */
static void fill_gaps(Arena *arena, OwnPast *past)
{
    const size_t length = past->question.length;
    const Basis line =
        trend_basis(arena, (TrendCycle){.degree = 1, .cycle = past->cycle}, past->scaled, length);
    double *const deviations = trend_deviations(arena, &line, past->scaled);
    for (size_t t = 0; t < length; t++)
        if (isnan(past->scaled[t]))
            deviations[t] = NAN;
    const Correlation neighbours = statistics_correlation(deviations, deviations + 1, length - 1);
    const double memory = past->persistence =
        neighbours.n < LEAST_NEIGHBOURS || isnan(neighbours.r) ? DEFAULT_PERSISTENCE : neighbours.r;

    past->filled = NEW(arena, double, LEAD + length) + LEAD;
    past->weights = NEW(arena, double, length);
    double level = 0, deviation = 0, variance = 0;
    size_t distance = SIZE_MAX / 2;
    for (size_t t = 0; t < length; t++) {
        variance = 1 + memory * memory * variance;
        deviation *= memory;
        distance++;
        if (!isnan(deviations[t])) {
            if (distance <= LONGEST_BRIDGE && (!past->question.wanted || past->question.wanted[t])) {
                past->weights[t] = 1 / sqrt(variance);
                past->rows++;
            }
            deviation = deviations[t];
            level = past->scaled[t] - deviation;
            /* After a long gap the steps before this one are unknown, and are cast back from it. */
            for (long back = 1; distance > LONGEST_BRIDGE && back <= LEAD; back++)
                past->filled[(long)t - back] = level + deviation * pow(memory, (double)back);
            variance = 0;
            distance = 0;
        }
        past->filled[t] = level + deviation;
    }
}

static void add_term(Basis *basis, const OwnPast *past, Term term, double *scratch)
{
    const bool plain = !term.powers[0] && !term.powers[1] && !term.powers[2];
    const double *const before = past->filled - 1;
    memcpy(scratch, past->weights, basis->length * sizeof *scratch);
    for (size_t t = 0; plain && t < basis->length; t++)
        scratch[t] *= exp(past->scale.spread * before[t]);
    for (size_t back = 0; back < LEAD; back++)
        for (unsigned k = 0; k < term.powers[back]; k++)
#pragma omp simd
            for (size_t t = 0; t < basis->length; t++)
                scratch[t] *= (before - back)[t];
    basis_add(basis, scratch);
}

/* The columns that all models have. */
static Basis common_basis(Arena *arena, const OwnPast *past, double *scratch)
{
    const OwnQuestion *const question = &past->question;
    Basis basis =
        basis_begin(arena, question->length,
                    1 + TREND_MOST_DEGREE + 2 * past->cycle.harmonics + MOST_TERMS + question->given_count);
    trend_add_power(&basis, 0, past->weights, scratch);
    trend_add_cycle(&basis, past->cycle, past->weights, scratch);
    for (size_t j = 0; j < question->given_count; j++) {
        for (size_t t = 0; t < question->length; t++)
            scratch[t] = past->weights[t] * question->given[j][t];
        basis_add(&basis, scratch);
    }
    return basis;
}

Basis own_past_basis(Arena *arena, const OwnPast *past, const OwnModel *model)
{
    double *const scratch = NEW(arena, double, past->question.length);
    Basis basis = common_basis(arena, past, scratch);
    for (size_t j = 0; j < memories[model->memory].count; j++)
        add_term(&basis, past, memories[model->memory].terms[j], scratch);
    for (size_t degree = 1; degree <= model->degree; degree++)
        trend_add_power(&basis, degree, past->weights, scratch);
    return basis;
}

double *own_past_residuals(Arena *arena, const OwnPast *past, const Basis *basis)
{
    double *const residuals = NEW(arena, double, basis->length);
    for (size_t t = 0; t < basis->length; t++)
        residuals[t] = past->weights[t] * past->filled[t];
    basis_remove(basis, 0, residuals);
    return residuals;
}

static void insert_model(OwnPast *past, OwnModel model)
{
    size_t at = past->model_count++;
    for (; at > 0 && past->models[at - 1].score < model.score; at--)
        past->models[at] = past->models[at - 1];
    past->models[at] = model;
}

/* Schwarz's criterion, with a cost for each column that rises as the rows run out. */
static double schwarz_score(size_t rows, size_t columns, double sum_of_squares)
{
    const double n = (double)rows, k = (double)columns;
    return -n / 2 * log(sum_of_squares / n + 1e-22) - k / 2 * log(n) * n / (n - k - 1);
}

static void score_models(Arena *arena, OwnPast *past)
{
    const OwnQuestion *const question = &past->question;
    double log_slopes = 0;
    for (size_t t = 0; t < question->length; t++)
        if (past->weights[t] > 0)
            log_slopes += log(past->weights[t]) + scale_log_slope(&past->scale, question->values[t]);
    double *const scratch = NEW(arena, double, question->length);
    Basis basis = common_basis(arena, past, scratch);
    const size_t common = basis.count;
    for (Memory memory = 0; memory < (question->linear ? MEMORY_QUADRATIC : MEMORY_COUNT); memory++) {
        if (memory == MEMORY_RICKER && past->scale.power != POWER_LOG)
            continue;
        basis.count = common;
        for (size_t j = 0; j < memories[memory].count; j++)
            add_term(&basis, past, memories[memory].terms[j], scratch);
        double *const residuals = own_past_residuals(arena, past, &basis);
        const double memory_cost = memory == MEMORY_ONE_STEP ? 0 : memory < MEMORY_QUADRATIC ? 0.5 : 1;
        for (size_t degree = 0; degree <= TREND_MOST_DEGREE && degree <= 1 + past->rows / ROWS_PER_DEGREE;
             degree++) {
            const size_t known = basis.count;
            if (degree > 0)
                trend_add_power(&basis, degree, past->weights, scratch);
            if (basis.count + LEAST_SPARE_ROWS > past->rows)
                break;
            basis_remove(&basis, known, residuals);
            const double fit =
                schwarz_score(past->rows, basis.count, dot_product(residuals, residuals, basis.length));
            if (!question->known || degree >= question->known->degree)
                insert_model(past, (OwnModel){memory, degree, fit + log_slopes - memory_cost});
        }
    }
}

static OwnPast best_over_scales(Arena *arena, const OwnQuestion *question, Cycle cycle)
{
    Scale scales[POWER_COUNT] = {{POWER_PLAIN, .unit = 1, .spread = 1}};
    const size_t count = question->known ? 1 : scale_candidates(question->values, question->length, scales);
    OwnPast best = {0};
    for (size_t i = 0; i < count; i++) {
        OwnPast past = {.question = *question, .scale = scales[i], .cycle = cycle};
        past.scaled = scale_series(arena, &past.scale, question->values, question->length);
        fill_gaps(arena, &past);
        score_models(arena, &past);
        if (i == 0 || (past.model_count && past.models[0].score > best.models[0].score))
            best = past;
    }
    return best;
}

OwnPast own_past_fit(Arena *arena, const OwnQuestion *question)
{
    if (question->known)
        return best_over_scales(arena, question, question->known->cycle);
    const OwnPast plain = best_over_scales(arena, question, (Cycle){0});
    if (!plain.model_count)
        return plain;
    const Cycle cycle = cycle_find(plain.scaled, question->length, question->rhythm);
    if (!cycle.harmonics)
        return plain;
    /* A chaotic map looks cyclic to a linear eye, but its own memory explains it better. */
    const OwnPast cyclic = best_over_scales(arena, question, cycle);
    const bool better = cyclic.model_count && cyclic.models[0].score > plain.models[0].score;
    return better || cycle.period == question->rhythm.season ? cyclic : plain;
}
