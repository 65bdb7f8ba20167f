#include "stages/status/cmsy/model.h"

#include <math.h>

/* The constants are those of the script CMSY++16.R (Froese and others, 2023), but for `wall_reach` and
 * `catch_wall_sd`. */
static const double log_wall = 0.09531017980432493; /* B/k stays below 1.1 */
static const double wall_reach = 0.05; /* and bends away from that within this much of its logarithm */
static const double least_depletion = 0.01, log_floor = -4.509860006183766, floor_sd = 0.01; /* ln 0.011 */
static const double log_most_taken = -0.10536051565782628, catch_wall_sd = 0.02;             /* ln 0.9 */
static const double impaired_below = 0.25; /* the B/k under which production falls in proportion */
static const double process_shape = 4, process_rate = 0.01; /* the gamma prior of 1 / tau^2 */
static const double extra_shape = 2,
                    extra_rate = 0.01; /* that of u, where 1 / u adds to the index's variance */
static const double least_index_variance = 0.04;

/* A point in the model's space, with the derivatives of the log density as they are summed up. */
typedef struct Point {
    const Model *model;
    ModelLayout at;
    const double *x;
    double *gradient;
    double *log_p, *p, *pull; /* by year: ln B/k, B/k, and the derivative by the first */
} Point;

ModelLayout model_layout(size_t years)
{
    const size_t errors = MODEL_LAST_STATE + years, rest = errors + years;
    return (ModelLayout){errors, rest, rest + 1, rest + 2, rest + 3};
}

double model_log_depletion(double state)
{
    const double within = (state - log_wall) / wall_reach + 1;
    return within > 0 ? log_wall - wall_reach * exp(-within) : state;
}

double model_step(double depletion, double r, double taken)
{
    return fmax(depletion + fmin(1, depletion / impaired_below) * r * depletion * (1 - depletion) - taken,
                least_depletion);
}

static double normal_term(double value, Normal normal, double *slope)
{
    const double z = (value - normal.mean) / normal.sd;
    *slope -= z / normal.sd;
    return -0.5 * z * z;
}

static double fixed_priors(const Point *point)
{
    const GrowthPrior *const prior = &point->model->growth;
    const double *const x = point->x;
    double *const gradient = point->gradient;
    const double lean = prior->correlation * prior->k.sd / prior->r.sd;
    const Normal k_given_r = {prior->k.mean + lean * (x[MODEL_LOG_R] - prior->r.mean),
                              prior->k.sd * sqrt(1 - prior->correlation * prior->correlation)};
    double sum = normal_term(x[MODEL_LOG_K], k_given_r, &gradient[MODEL_LOG_K]);
    gradient[MODEL_LOG_R] = -lean * gradient[MODEL_LOG_K];
    sum += normal_term(x[MODEL_LOG_R], prior->r, &gradient[MODEL_LOG_R]);
    sum += normal_term(x[point->at.log_q], point->model->log_q, &gradient[point->at.log_q]);

    const double precision = exp(-2 * x[point->at.log_tau]), u = exp(x[point->at.log_u]);
    gradient[point->at.log_tau] = 2 * process_rate * precision - 2 * process_shape;
    gradient[point->at.log_u] = extra_shape - extra_rate * u;
    return sum - 2 * process_shape * x[point->at.log_tau] - process_rate * precision +
           extra_shape * x[point->at.log_u] - extra_rate * u;
}

static double first_year(const Point *point)
{
    const Normal prior = point->model->first_state;
    const double process = exp(2 * point->x[point->at.log_tau]), variance = prior.sd * prior.sd + process;
    const double square =
        -2 * normal_term(point->log_p[0], (Normal){prior.mean, sqrt(variance)}, &point->pull[0]);
    point->gradient[point->at.log_tau] += (square - 1) * process / variance;
    return -0.5 * (square + log(variance));
}

static double dynamics(const Point *point)
{
    const Model *const model = point->model;
    const double *const errors = point->x + point->at.catch_errors;
    double *const error_slopes = point->gradient + point->at.catch_errors;
    const double r = exp(point->x[MODEL_LOG_R]), log_tau = point->x[point->at.log_tau];
    const double precision = exp(-2 * log_tau), steps = (double)model->years - 1;
    double squares = 0, of_errors = 0;
    for (size_t t = 0; t < model->years; t++) {
        of_errors += errors[t] * errors[t];
        error_slopes[t] = -errors[t];
        if (t + 1 == model->years)
            break;
        const double p = point->p[t];
        const double taken =
            exp(model->log_catch[t] + model->catch_sd[t] * errors[t] - point->x[MODEL_LOG_K]);
        const double growth = r * p * (1 - p) * (p < impaired_below ? p / impaired_below : 1),
                     expected = p + growth - taken;
        const double miss =
            point->log_p[t + 1] - log(expected > least_depletion ? expected : least_depletion);
        squares += precision * miss * miss;
        point->pull[t + 1] -= precision * miss;
        if (expected <= least_depletion)
            continue;
        const double lift = precision * miss / expected;
        point->pull[t] +=
            lift * p * (1 + r * (p < impaired_below ? p / impaired_below * (2 - 3 * p) : 1 - 2 * p));
        point->gradient[MODEL_LOG_R] += lift * growth;
        point->gradient[MODEL_LOG_K] += lift * taken;
        error_slopes[t] -= lift * taken * model->catch_sd[t];
    }
    point->gradient[point->at.log_tau] += squares - steps;
    return -0.5 * (squares + of_errors) - steps * log_tau;
}

static double observations(const Point *point)
{
    const double extra = exp(-point->x[point->at.log_u]), variance = least_index_variance + extra;
    const double level = point->x[point->at.log_q] + point->x[MODEL_LOG_K];
    double count = 0, squares = 0, lift = 0;
    for (size_t t = 0; t < point->model->years; t++) {
        const double miss = point->model->log_index[t] - level - point->log_p[t];
        if (isnan(point->model->log_index[t]))
            continue;
        count++;
        squares += miss * miss / variance;
        lift += miss / variance;
        point->pull[t] += miss / variance;
    }
    point->gradient[point->at.log_q] += lift;
    point->gradient[MODEL_LOG_K] += lift;
    point->gradient[point->at.log_u] += 0.5 * (count - squares) * extra / variance;
    return -0.5 * (squares + count * log(variance));
}

/* The three ranges, the floor under the biomass, and the limit of the catch to nine tenths of it. */
static double limits(const Point *point)
{
    const Model *const model = point->model;
    double sum = 0;
    for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
        const size_t t = model->milestones[each];
        double slope;
        sum += depletion_log_density(&model->depletions[each], point->p[t], &slope);
        point->pull[t] += slope * point->p[t];
    }
    for (size_t t = 0; t < model->years; t++) {
        if (t && point->log_p[t] < log_floor)
            sum += normal_term(point->log_p[t], (Normal){log_floor, floor_sd}, &point->pull[t]);
        const double least = model->log_catch[t] - log_most_taken - point->x[MODEL_LOG_K];
        if (point->log_p[t] < least) {
            double slope = 0;
            sum += normal_term(point->log_p[t], (Normal){least, catch_wall_sd}, &slope);
            point->pull[t] += slope;
            point->gradient[MODEL_LOG_K] += slope;
        }
    }
    return sum;
}

double model_log_density(const void *data, const double *x, double *gradient, double *work)
{
    const Model *const model = data;
    const size_t years = model->years;
    const Point point = {model, model_layout(years), x, gradient, work, work + years, work + 2 * years};
    for (size_t t = 0; t < years; t++) {
        work[t] = model_log_depletion(x[model_state_at(years, t)]);
        point.p[t] = exp(point.log_p[t]);
        point.pull[t] = 0;
    }
    gradient[MODEL_LOG_K] = gradient[point.at.log_q] = 0;
    double sum = fixed_priors(&point);
    sum += first_year(&point) + dynamics(&point) + observations(&point) + limits(&point);

    for (size_t t = 0; t < years; t++) {
        const size_t at = model_state_at(years, t);
        const double within = (x[at] - log_wall) / wall_reach + 1;
        gradient[at] =
            within > 0 ? (point.pull[t] * (log_wall - point.log_p[t]) - 1) / wall_reach : point.pull[t];
        sum -= within > 0 ? within : 0;
    }
    return sum;
}
