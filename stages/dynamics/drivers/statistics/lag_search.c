#include "stages/dynamics/drivers/statistics/lag_search.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/drivers/statistics/own_past.h"
#include "stages/dynamics/drivers/surrogates/smoothing.h"
#include "stages/dynamics/edm/simplex.h"

#include <math.h>

enum {
    MEMORY_STEPS = 5, /* before the first row, which the response's memory may reach */
    LEAST_DIMENSION = 2,
    MOST_DIMENSION = 4,
};

/* A baseline whose log probability is this far below the best's is not worth its time. */
#define NEGLIGIBLE_SCORE 5.0

/* Below this a passing effect is the same as a lasting one. */
#define LEAST_PERSISTENCE 0.25

static bool both_at(const Pair *pair, size_t step, size_t lag)
{
    return step >= lag && !isnan(pair->response[step]) && !isnan(pair->driver[step - lag]);
}

static size_t pairs_at(const Pair *pair, size_t lag)
{
    size_t count = 0;
    for (size_t t = lag; t < pair->length; t++)
        count += both_at(pair, t, lag);
    return count;
}

static bool lag_allowed(const Pair *pair, size_t position, size_t response_count)
{
    return !pair->cap_lags || position == 0 || 4 * pair->lags[position] <= response_count;
}

size_t search_overlap(const Pair *pair)
{
    const size_t response_count = statistics_count(pair->response, pair->length);
    size_t most = 0;
    for (size_t i = 0; i < pair->lag_count && lag_allowed(pair, i, response_count); i++) {
        const size_t count = pairs_at(pair, pair->lags[i]);
        most = count > most ? count : most;
    }
    return most;
}

static bool choose_lags(Arena *arena, Search *search)
{
    const Pair *const pair = &search->pair;
    const size_t most = search_overlap(pair), response_count = statistics_count(pair->response, pair->length);
    search->pairs = NEW(arena, size_t, pair->lag_count);
    for (size_t i = 0; i < pair->lag_count && lag_allowed(pair, i, response_count); i++) {
        const size_t count = pairs_at(pair, pair->lags[i]);
        if (count >= SEARCH_LEAST_PAIRS && 3 * count >= most) {
            search->pairs[i] = count;
            search->reach = pair->lags[i] + CURVE_MOST_WIDTH;
        }
    }
    return most >= SEARCH_LEAST_PAIRS;
}

/* Marks the response's steps that meet the driver at some lag, and crops both series to what these need. */
static const bool *choose_steps(Arena *arena, Search *search, size_t *driver_length)
{
    const Pair *const pair = &search->pair;
    bool *const wanted = NEW(arena, bool, pair->length);
    size_t first = SIZE_MAX, last = 0, first_driver = SIZE_MAX, last_driver = 0;
    for (size_t i = 0; i < pair->lag_count; i++)
        for (size_t t = 0; search->pairs[i] && t < pair->length; t++)
            if (both_at(pair, t, pair->lags[i])) {
                const size_t earlier = t - pair->lags[i];
                wanted[t] = true;
                first = t < first ? t : first;
                last = t > last ? t : last;
                first_driver = earlier < first_driver ? earlier : first_driver;
                last_driver = earlier > last_driver ? earlier : last_driver;
            }
    search->first_row = first > MEMORY_STEPS ? first - MEMORY_STEPS : 0;
    while (isnan(pair->response[search->first_row]))
        search->first_row++;
    search->row_count = last + 1 - search->first_row;
    search->first_driver = first_driver;
    *driver_length = last_driver + 1 - first_driver;
    return wanted + search->first_row;
}

static bool curve_fits(const Search *search, const ResponseCurve *curve, size_t position)
{
    const size_t *const lags = search->pair.lags, last = position + curve->width - 1;
    if (curve->passing && search->persistence < LEAST_PERSISTENCE)
        return false;
    if (last >= search->pair.lag_count || lags[last] - lags[position] != curve->width - 1)
        return false;
    for (size_t i = position; i <= last; i++)
        if (!search->pairs[i])
            return false;
    return true;
}

static void set_priors(Arena *arena, Search *search)
{
    const size_t lag_count = search->pair.lag_count, count = search_hypotheses(search);
    search->priors = NEW(arena, double, count);
    double total = 0;
    for (size_t h = 0; h < count; h++)
        if (curve_fits(search, &curves[h / lag_count], h % lag_count))
            total += search->priors[h] = curves[h / lag_count].prior;
    for (size_t h = 0; h < count; h++)
        search->priors[h] /= total;
}

static void add_baselines(Arena *arena, Search *search, const OwnPast *past)
{
    double total = 0;
    for (size_t b = 0; b < past->model_count && b < SEARCH_MOST_BASELINES; b++) {
        const double behind = past->models[0].score - past->models[b].score;
        if (behind > NEGLIGIBLE_SCORE)
            break;
        Baseline *const baseline = &search->baselines[search->baseline_count++];
        total += baseline->weight = exp(-behind);
        baseline->basis = own_past_basis(arena, past, &past->models[b]);
        baseline->df = past->rows - baseline->basis.count;
        double *const residuals = baseline->residuals = own_past_residuals(arena, past, &baseline->basis);
        const double size = sqrt(dot_product(residuals, residuals, search->row_count));
        baseline->size = size > 1e-8 ? size : 0;
        for (size_t r = 0; r < search->row_count; r++)
            residuals[r] = baseline->size > 0 ? residuals[r] / size : 0;
    }
    for (size_t b = 0; b < search->baseline_count; b++)
        search->baselines[b].weight /= total;
}

/* The states are those of the response less its trend, lest they encode nothing but the date. */
static void find_neighbours(Arena *arena, Arena *scratch, Search *search, const OwnPast *past)
{
    const size_t rows = search->row_count, degree = past->models[0].degree;
    const Basis trend =
        trend_basis(scratch, (TrendCycle){degree ? degree : 1, past->cycle}, past->scaled, rows);
    double *const deviations = trend_deviations(scratch, &trend, past->scaled);
    for (size_t r = 0; r < rows; r++)
        if (isnan(past->scaled[r]))
            deviations[r] = NAN;
    Embedding embedding = {.dimension = LEAST_DIMENSION, .tau = 1};
    embedding.dimension = simplex_best_dimension(deviations, rows, embedding, MOST_DIMENSION);
    if (!embedding.dimension)
        return;
    const StateSpace space = state_space_lagged(scratch, deviations, rows, embedding);
    if (!neighbours_find(arena, &space, past->question.wanted, &search->neighbours) ||
        search->neighbours.count < SEARCH_LEAST_VALUES)
        search->neighbours = (Neighbours){0};
}

static void take_response(Arena *arena, Search *search, const OwnPast *past)
{
    search->scale = past->scale;
    search->trend = (TrendCycle){past->models[0].degree, past->cycle};
    search->persistence = past->persistence;
    search->weights = NEW(arena, double, search->row_count);
    for (size_t r = 0; r < search->row_count; r++)
        search->weights[r] = past->weights[r];
    search->baseline_count = 0;
    add_baselines(arena, search, past);
    search->projector = projector_build(arena, search->baselines, search->baseline_count, search->weights);
    set_priors(arena, search);
}

Search search_with_response(Arena *arena, const Search *search, const double *rows)
{
    bool *const wanted = NEW(arena, bool, search->row_count);
    for (size_t r = 0; r < search->row_count; r++)
        wanted[r] = search->weights[r] > 0;
    const OwnPast past = own_past_fit(
        arena, &(OwnQuestion){rows, search->row_count, wanted, .linear = true, .known = &search->trend});
    REQUIRE(past.model_count > 0);
    Search other = *search;
    other.neighbours = (Neighbours){0};
    take_response(arena, &other, &past);
    return other;
}

static Obstacle prepare_response(Arena *arena, Arena *scratch, Search *search, const bool *wanted,
                                 Rhythm rhythm)
{
    const Pair *const pair = &search->pair;
    const double **const given = NEW(scratch, const double *, pair->given_count);
    for (size_t j = 0; j < pair->given_count; j++)
        given[j] = pair->given[j] + search->first_row;
    const OwnQuestion question = {.values = pair->response + search->first_row,
                                  .length = search->row_count,
                                  .wanted = wanted,
                                  .rhythm = rhythm,
                                  .given = given,
                                  .given_count = pair->given_count};
    const OwnPast past = own_past_fit(scratch, &question);
    if (!past.model_count)
        return OBSTACLE_SCATTERED_RESPONSE;
    take_response(arena, search, &past);
    if (!pair->no_cross_map && search->baselines[0].size > 0)
        find_neighbours(arena, scratch, search, &past);
    return OBSTACLE_NONE;
}

/* Surrogates do not repeat a lone event exactly, so they would make a single coincidence look rare. */
static bool is_rare(const double *driver, size_t length)
{
    const double usual = statistics_quantile(driver, length, 0.5);
    size_t events = 0;
    for (size_t i = 0; i < length; i++)
        events += !isnan(driver[i]) && driver[i] != usual;
    return events < 3;
}

static Obstacle prepare_both(Arena *arena, Arena *scratch, Search *search)
{
    const Pair *const pair = &search->pair;
    size_t length;
    const bool *const wanted = choose_steps(scratch, search, &length);
    const double *const driver = pair->driver + search->first_driver;
    if (statistics_count(driver, length) < SEARCH_LEAST_VALUES)
        return OBSTACLE_NO_OVERLAP;
    if (statistics_constant(driver, length))
        return OBSTACLE_CONSTANT_DRIVER;
    if (is_rare(driver, length))
        return OBSTACLE_RARE_DRIVER;
    const double *const response = pair->response + search->first_row;
    if (statistics_constant(response, search->row_count))
        return OBSTACLE_CONSTANT_RESPONSE;
    const Rhythm rhythm = {pair->season, cycle_shared_period(response, search->row_count, driver, length)};
    const Obstacle obstacle = prepare_response(arena, scratch, search, wanted, rhythm);
    if (obstacle)
        return obstacle;
    return driver_model_fit(arena, driver, length, rhythm, pair->joined, &search->driver)
               ? OBSTACLE_NONE
               : OBSTACLE_DRIVER_IS_TREND;
}

Obstacle search_prepare(Arena *arena, const Pair *pair, Search *search)
{
    *search = (Search){.pair = *pair};
    if (statistics_count(pair->response, pair->length) < SEARCH_LEAST_VALUES)
        return OBSTACLE_SHORT_RESPONSE;
    if (statistics_count(pair->driver, pair->length) < SEARCH_LEAST_VALUES)
        return OBSTACLE_SHORT_DRIVER;
    if (!choose_lags(arena, search))
        return OBSTACLE_NO_OVERLAP;
    Arena scratch = {0};
    const Obstacle obstacle = prepare_both(arena, &scratch, search);
    arena_free(&scratch);
    return obstacle;
}

void searches_agree(Arena *arena, Search *searches, size_t count)
{
    size_t votes[MOST_WIDTH] = {0}, summed = 0;
    for (size_t a = 0; a < count; a++)
        votes[searches[a].driver.memory.summed]++;
    for (size_t i = 1; i < MOST_WIDTH; i++)
        summed = votes[i] > votes[summed] ? i : summed;
    for (size_t a = 0; a < count; a++)
        if (searches[a].driver.memory.summed != summed)
            driver_model_fit_memory(arena, &searches[a].driver, summed + 1);
}
