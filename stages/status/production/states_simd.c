/* Each lane holds one point. Gauss-Newton steps find its most probable states. Their Hessian has two bands
 * beside the diagonal for the years, and a border for the catchabilities and the driver's effect. */
#include "stages/status/production/states.h"

#include "pipeline/base/arena.h"
#include "pipeline/numerics/vector.h"

#include <string.h>

enum {
    MOST_STEPS = 30,
    PAD = 2, /* before and after the years, so that the bands need no special ends */
    MOST_BORDER = MOST_INDICES + 1,
};

static const double pinning = 1e6, flat = 1e-4, close_enough = 0.005, longest_step = 1;

/* The equations of one year. After factorise, the bands are those of L and `diagonal` is 1 / D, of L D L'. */
typedef struct Row {
    Vector diagonal, one_back, two_back;
    Vector border[MOST_BORDER + 1]; /* then minus the gradient */
} Row;

typedef struct Lanes {
    const ProductionModel *model;
    size_t states, borders; /* the years' and the others' */
    const CatchStep *catch_steps;
    Vector r, per_k, depletion, first_precision, spells, precision;
    Vector *weights;             /* of each value of each index */
    Vector *x, *accepted, *step; /* the years, then the others */
    Row *rows;
    Vector corner[MOST_BORDER + 1]
                 [MOST_BORDER + 1]; /* the lower half of the others' equations; factorised likewise */
} Lanes;

static Vector add_prior(Vector value, Vector mean, double precision, Vector *diagonal, Vector *descent)
{
    *diagonal += precision;
    *descent -= precision * (value - mean);
    return 0.5 * precision * (value - mean) * (value - mean);
}

/* Those that follow add their equations, and give their part of minus the log density. */
static Vector add_dynamics(Lanes *lanes)
{
    const ProductionModel *const model = lanes->model;
    const size_t last = lanes->borders, effect = model->index_count;
    const Vector *const x = lanes->x, one = vector_of(1), rho = lanes->spells;
    Vector sum = {0}, p = vector_exp(x[0]), last_error = {0}, last_slope = {0}, last_left = {0};
    for (size_t t = 0; t < model->years; t++) {
        const Vector bent = model->power == schaefer_power ? p : vector_exp((model->power - 1) * x[t]);
        const Vector growth = lanes->r * (1 - bent) * (1 / (model->power - 1)),
                     factor = 1 + vector_abs(growth);
        const Vector inverse = 1 / factor, slope = 1 - lanes->r * bent * inverse;
        p = vector_exp(x[t + 1]);
        const Vector before = p + model->catches[t] * lanes->per_k, left = p / before,
                     log_before = vector_log(before);
        const double driver = model->driver ? model->driver[t] : 0;
        const Vector error = log_before - x[t] -
                             vector_log(vector_if_less(growth, 0 * one, inverse, factor)) -
                             (model->driver ? driver * x[lanes->states + effect] : 0 * one);
        const Vector weight = t ? lanes->precision : lanes->first_precision,
                     surprise = error - rho * last_error;
        const Vector past = rho * last_slope, now = -slope - rho * last_left, pull = weight * surprise;
        Row *const row = lanes->rows + t;
        row[-1].diagonal += weight * past * past;
        row[0].diagonal += weight * now * now;
        row[1].diagonal += weight * left * left + left * (1 - left);
        row[0].one_back += weight * now * past;
        row[1].one_back += weight * left * now;
        row[1].two_back += weight * left * past;
        row[-1].border[last] -= pull * past;
        row[0].border[last] -= pull * now;
        row[1].border[last] += 1 - left - pull * left;
        if (model->driver) {
            const Vector by_effect = rho * (t ? model->driver[t - 1] : 0) - driver;
            row[-1].border[effect] += weight * by_effect * past;
            row[0].border[effect] += weight * by_effect * now;
            row[1].border[effect] += weight * by_effect * left;
            lanes->corner[effect][effect] += weight * by_effect * by_effect;
            lanes->corner[last][effect] -= pull * by_effect;
        }
        /* The last two terms are the Jacobian from the error to the next state. */
        sum += 0.5 * pull * surprise + log_before - x[t + 1];
        last_error = error, last_slope = slope, last_left = left;
    }
    return sum;
}

static Vector add_start(const ProductionModel *model, Vector value, Vector *diagonal, Vector *descent)
{
    if (!isnan(model->start.mean))
        return add_prior(value, vector_of(model->start.mean), 1 / (model->start.sd * model->start.sd),
                         diagonal, descent);
    const Vector away = value - log(open_start_peak), edge = vector_exp(open_start_edge * away);
    *diagonal += open_start_rise * open_start_edge * edge;
    *descent -= open_start_rise * (edge - 1);
    return open_start_rise * (edge / open_start_edge - away);
}

static Vector add_fishing(Lanes *lanes)
{
    Vector sum = {0};
    for (size_t t = 0; t + 1 < lanes->model->years; t++) {
        const CatchStep step = lanes->catch_steps[t];
        const Vector miss = lanes->x[t + 1] - lanes->x[t] - step.change;
        Row *const row = lanes->rows + t;
        row[0].diagonal += step.weight;
        row[1].diagonal += step.weight;
        row[1].one_back -= step.weight;
        row[0].border[lanes->borders] += step.weight * miss;
        row[1].border[lanes->borders] -= step.weight * miss;
        sum += 0.5 * step.weight * miss * miss;
    }
    return sum;
}

static Vector add_observations(Lanes *lanes)
{
    const ProductionModel *const model = lanes->model;
    const size_t last = lanes->borders;
    const Vector *const x = lanes->x, *weight = lanes->weights;
    Row *const end = lanes->rows + model->years - 1;
    Vector sum = add_start(model, x[0], &lanes->rows->diagonal, &lanes->rows->border[last]);
    sum += add_prior(x[model->years - 1], lanes->depletion, pinning, &end->diagonal, &end->border[last]);
    for (size_t j = 0; j < lanes->borders; j++) {
        const IndexSeries *const index = j < model->index_count ? &model->indices[j] : &(IndexSeries){0};
        const Vector level = x[lanes->states + j];
        const double sd = j == model->index_count ? effect_prior_sd
                          : index->is_biomass     ? biomass_q_sd
                                                  : 1 / sqrt(flat);
        const Vector mean =
            index->is_biomass ? -vector_log(lanes->per_k) : vector_of(index->count ? index->logs[0] : 0);
        sum += add_prior(level, mean, 1 / (sd * sd), &lanes->corner[j][j], &lanes->corner[last][j]);
        for (size_t i = 0; i < index->count; i++, weight++) {
            Row *const row = lanes->rows + index->years[i];
            const Vector miss = index->logs[i] - level - x[index->years[i]];
            row->diagonal += *weight;
            row->border[j] += *weight;
            row->border[last] += *weight * miss;
            lanes->corner[j][j] += *weight;
            lanes->corner[last][j] += *weight * miss;
            sum += 0.5 * *weight * miss * miss;
        }
    }
    return sum;
}

/* Also solves forward. Gives twice the fall that a full step promises. */
static Vector factorise(Lanes *lanes)
{
    const size_t last = lanes->borders;
    for (Row *row = lanes->rows; row < lanes->rows + lanes->states; row++) {
        const Vector far = row->two_back * row[-2].diagonal,
                     rest = row->one_back - row->two_back * row[-1].one_back;
        const Vector near = rest * row[-1].diagonal;
        row->diagonal = 1 / (row->diagonal - far * row->two_back - near * rest);
        row->one_back = near, row->two_back = far;
        for (size_t i = 0; i <= last; i++) {
            row->border[i] -= near * row[-1].border[i] + far * row[-2].border[i];
            const Vector scaled = row->border[i] * row->diagonal;
            for (size_t j = 0; j <= i; j++)
                lanes->corner[i][j] -= scaled * row->border[j];
        }
    }
    for (size_t k = 0; k < last; k++) {
        lanes->corner[k][k] = 1 / lanes->corner[k][k];
        for (size_t i = k + 1; i <= last; i++)
            for (size_t j = k + 1; j <= i; j++)
                lanes->corner[i][j] -= lanes->corner[i][k] * lanes->corner[j][k] * lanes->corner[k][k];
    }
    return -lanes->corner[last][last];
}

static Vector noise_for(Vector variance, Random *random)
{
    Vector noise = {0};
    for (size_t lane = 0; random && lane < SIMD_LANES; lane++)
        noise[lane] = random_normal(random) * sqrt(variance[lane]);
    return noise;
}

/* Sets `step`: to the next guess, or with `random` to a draw around it. */
static void solve_back(Lanes *lanes, Random *random)
{
    const size_t last = lanes->borders;
    Vector *const others = lanes->step + lanes->states, next = {0}, after = {0};
    for (size_t k = last; k-- > 0;) {
        Vector sum = lanes->corner[last][k];
        for (size_t i = k + 1; i < last; i++)
            sum -= lanes->corner[i][k] * others[i];
        others[k] = sum * lanes->corner[k][k] + noise_for(lanes->corner[k][k], random);
    }
    for (size_t t = lanes->states; t-- > 0;) {
        const Row *const row = lanes->rows + t;
        Vector sum = row->border[last];
        for (size_t i = 0; i < last; i++)
            sum -= row->border[i] * others[i];
        lanes->step[t] = sum * row->diagonal + noise_for(row->diagonal, random) - row[1].one_back * next -
                         row[2].two_back * after;
        after = next, next = lanes->step[t];
    }
}

static Vector linearise(Lanes *lanes)
{
    for (Row *row = lanes->rows - PAD; row < lanes->rows + lanes->states + PAD; row++)
        memset(row, 0, offsetof(Row, border) + (lanes->borders + 1) * sizeof(Vector));
    for (size_t i = 0; i <= lanes->borders; i++)
        memset(lanes->corner[i], 0, (i + 1) * sizeof(Vector));
    return add_dynamics(lanes) + add_fishing(lanes) + add_observations(lanes);
}

static Vector log_determinant(const Lanes *lanes)
{
    Vector sum = {0}, product = vector_of(1);
    for (size_t i = 0; i < lanes->states + lanes->borders; i++) {
        product *=
            i < lanes->states ? lanes->rows[i].diagonal : lanes->corner[i - lanes->states][i - lanes->states];
        if (i % 8 == 7) {
            sum -= vector_log(product);
            product = vector_of(1);
        }
    }
    return sum - vector_log(product);
}

/* Minus the log density at the mode, with half the log determinant. A lane whose step went uphill takes half
 * of it back. One that has settled stays, so that no lane's result depends on its neighbours. */
static Vector find_mode(Lanes *lanes)
{
    const size_t count = lanes->states + lanes->borders;
    Vector best = vector_of(INFINITY), value = {0};
    for (size_t steps = 1;; steps++) {
        value = linearise(lanes);
        const Vector promise = factorise(lanes);
        const VectorMask better = value <= best, settled = better & (promise < 2 * close_enough);
        if (steps == MOST_STEPS ||
            !vector_less_bits(vector_select(settled, vector_of(1), vector_of(0)), vector_of(1)))
            return value - vector_select(settled, promise / 2, vector_of(0)) + log_determinant(lanes) / 2;
        best = vector_select(better, value, best);
        solve_back(lanes, NULL);
        Vector reach = vector_of(longest_step);
        for (size_t t = 0; t < lanes->states; t++)
            reach = vector_max(vector_abs(lanes->step[t]), reach);
        const Vector share = vector_select(settled, vector_of(0), longest_step / reach);
        for (size_t i = 0; i < count; i++) {
            lanes->accepted[i] = vector_select(better, lanes->x[i], lanes->accepted[i]);
            lanes->x[i] = vector_select(better, lanes->x[i] + share * lanes->step[i],
                                        (lanes->x[i] + lanes->accepted[i]) / 2);
        }
    }
}

static Vector parameter_of(const double *points, size_t size, size_t which)
{
    Vector values;
    for (size_t lane = 0; lane < SIMD_LANES; lane++)
        values[lane] = points[lane * size + which];
    return values;
}

/* Gives the logarithm of the densities' constant factors. */
static Vector set_out(Lanes *lanes, const double *rough_path, const double *points, size_t size)
{
    const ProductionModel *const model = lanes->model;
    const Vector log_r = parameter_of(points, size, SAMPLED_R),
                 log_sd = parameter_of(points, size, SAMPLED_PROCESS_SD);
    lanes->r = vector_exp(log_r);
    lanes->per_k = vector_exp(log_r - parameter_of(points, size, SAMPLED_MSY)) * curve_height(model->power);
    lanes->depletion = parameter_of(points, size, SAMPLED_DEPLETION);
    lanes->spells = 1 - 2 / (1 + vector_exp(2 * parameter_of(points, size, SAMPLED_SPELLS)));
    lanes->first_precision = vector_exp(-2 * log_sd);
    lanes->precision = lanes->first_precision / (1 - lanes->spells * lanes->spells);
    Vector sum = (double)(model->years - 1) / 2 * vector_log(lanes->precision) - log_sd,
           *weight = lanes->weights;
    for (size_t t = 0; t < lanes->states; t++)
        lanes->x[t] =
            vector_min(lanes->depletion + rough_path[t], vector_max(lanes->depletion, vector_of(0.2)));
    for (size_t j = 0; j < model->index_count; j++) {
        const IndexSeries *const index = &model->indices[j];
        const Vector extra = vector_exp(2 * parameter_of(points, size, SAMPLED_EXTRA_SDS + j));
        Vector level = {0};
        for (size_t i = 0; i < index->count; i++, weight++) {
            *weight = 1 / (extra + index->variances[i]);
            sum += vector_log(*weight) / 2;
            level += (index->logs[i] - lanes->x[index->years[i]]) / (double)index->count;
        }
        lanes->x[lanes->states + j] = level;
    }
    lanes->x[lanes->states + model->index_count] = vector_of(0);
    return sum - (model->driver ? log(effect_prior_sd) : 0);
}

void SIMD_NAME(states_integrate)(const StateProblem *problem, const double *points, size_t count,
                                 double *log_likelihoods, Random *random, double *states)
{
    Arena arena = {0};
    const ProductionModel *const model = problem->model;
    const size_t size = SAMPLED_EXTRA_SDS + model->index_count, width = states_size(model);
    Lanes lanes = {model, model->years + 1, model->index_count + (model->driver != NULL),
                   problem->catch_steps};
    lanes.weights = NEW_ALIGNED(&arena, Vector, model->index_count * lanes.states);
    lanes.x = NEW_ALIGNED(&arena, Vector, width);
    lanes.accepted = NEW_ALIGNED(&arena, Vector, width);
    lanes.step = NEW_ALIGNED(&arena, Vector, width);
    lanes.rows = NEW_ALIGNED(&arena, Row, lanes.states + PAD + PAD) + PAD;
    for (size_t first = 0; first < count; first += SIMD_LANES) {
        const Vector constant = set_out(&lanes, problem->rough_path, points + first * size, size);
        const Vector value = constant - find_mode(&lanes);
        /* vector_log does not pass a NaN on. */
        vector_store(log_likelihoods + first,
                     vector_select(lanes.corner[lanes.borders][lanes.borders] <= 0, value, vector_of(NAN)));
        if (random)
            solve_back(&lanes, random);
        for (size_t i = 0; random && i < width; i++)
            for (size_t lane = 0; lane < SIMD_LANES; lane++)
                states[(first + lane) * width + i] = lanes.x[i][lane] + lanes.step[i][lane];
    }
    arena_free(&arena);
}
