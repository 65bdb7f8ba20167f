/* The model's density and its gradient, several years at a time. */
#include "stages/status/cmsy/model_simd.h"

#include "pipeline/numerics/vector.h"

#include <string.h>

/* As in CMSY++16.R, but for `catch_wall_sd`. */
static const double log_floor = -4.509860006183766, floor_sd = 0.01;             /* ln 0.011 */
static const double log_most_taken = -0.10536051565782628, catch_wall_sd = 0.02; /* ln 0.9 */
static const double process_shape = 4, process_rate = 0.01; /* the gamma prior of 1 / tau^2 */
/* That of u, where 1 / u adds to the index's variance. */
static const double extra_shape = 2, extra_rate = 0.01;
static const double least_index_variance = 0.04;

/* A point in the model's space, with the derivatives of the log density as they are summed up. */
typedef struct Point {
    const Model *model;
    const double *x;
    double *gradient;
    double r, precision, u;

    /* By year. Past the last, the first two stay 0 and the others count for nothing. */
    double *states, *errors;
    double *log_p, *p, *stretch; /* ln B/k, B/k, and the derivative of the first by the state */
    double *taken, *expected;    /* over k: the catch, and next year's biomass */
    double *log_expected;        /* starts with a spare place, as what is expected for the first year */
    double *pull;                /* the derivative by the state */
} Point;

static double normal_term(double value, Normal normal, double *slope)
{
    const double z = (value - normal.mean) / normal.sd;
    *slope -= z / normal.sd;
    return -0.5 * z * z;
}

ALWAYS_INLINE double fixed_priors(const Point *point)
{
    const GrowthPrior *const prior = &point->model->growth;
    const double *const x = point->x;
    double *const gradient = point->gradient;
    const double lean = prior->correlation * prior->k.sd / prior->r.sd;
    const Normal k_given_r = {prior->k.mean + lean * (x[MODEL_LOG_R] - prior->r.mean),
                              prior->k.sd * sqrt(1 - prior->correlation * prior->correlation)};
    gradient[MODEL_LOG_K] = gradient[MODEL_LOG_Q] = 0;
    double sum = normal_term(x[MODEL_LOG_K], k_given_r, &gradient[MODEL_LOG_K]);
    gradient[MODEL_LOG_R] = -lean * gradient[MODEL_LOG_K];
    sum += normal_term(x[MODEL_LOG_R], prior->r, &gradient[MODEL_LOG_R]);
    sum += normal_term(x[MODEL_LOG_Q], point->model->log_q, &gradient[MODEL_LOG_Q]);

    gradient[MODEL_LOG_TAU] = 2 * process_rate * point->precision - 2 * process_shape;
    gradient[MODEL_LOG_U] = extra_shape - extra_rate * point->u;
    return sum - 2 * process_shape * x[MODEL_LOG_TAU] - process_rate * point->precision +
           extra_shape * x[MODEL_LOG_U] - extra_rate * point->u;
}

/* `values` in the years before `end`, and else 0. */
ALWAYS_INLINE Vector before(size_t end, size_t t, Vector values)
{
    return t + SIMD_LANES <= end ? values : vector_select_bits((1U << (end - t)) - 1, values, vector_of(0));
}

/* The same for all years but the first. */
ALWAYS_INLINE Vector after_first(size_t t, Vector values)
{
    return t ? values : vector_select_bits(1, vector_of(0), values);
}

/* The share of the production that is not lost to a low stock. */
ALWAYS_INLINE Vector unimpaired(Vector p)
{
    return vector_min(p * (1 / impaired_below), vector_of(1));
}

/* Fills the arrays from `log_p` to `log_expected`, and gives the Jacobian of the stretch. Short loops let the
 * processor work on several turns at once. */
ALWAYS_INLINE double follow_years(const Point *point)
{
    const Model *const model = point->model;
    const size_t years = model->years;
    Vector jacobian = {0};
    for (size_t t = 0; t < years; t += SIMD_LANES) {
        Vector log_p = vector_load(point->states + t), stretch = vector_of(1);
        const Vector within = (log_p - log_wall) * (1 / wall_reach) + 1;
        if (vector_less_bits(vector_of(0), within)) {
            const Vector depth = vector_max(within, vector_of(0));
            stretch = vector_decay(depth);
            log_p = vector_if_less(vector_of(0), within, log_wall - wall_reach * stretch, log_p);
            jacobian -= depth;
        }
        vector_store(point->log_p + t, log_p);
        vector_store(point->stretch + t, stretch);
        vector_store(point->p + t, vector_exp(log_p));
    }
    for (size_t t = 0; t < years; t += SIMD_LANES)
        vector_store(point->taken + t,
                     vector_exp(vector_load(model->log_catch + t) - point->x[MODEL_LOG_K] +
                                vector_load(model->catch_sd + t) * vector_load(point->errors + t)));
    for (size_t t = 0; t < years; t += SIMD_LANES) {
        const Vector p = vector_load(point->p + t);
        const Vector expected =
            vector_max(p + point->r * p * (1 - p) * unimpaired(p) - vector_load(point->taken + t),
                       vector_of(least_depletion));
        vector_store(point->expected + t, expected);
        vector_store(point->log_expected + t + 1, vector_log(expected));
    }
    return vector_sum(jacobian);
}

/* Begins `pull`, as the derivative by ln B/k, and leaves in `errors` the derivatives by them. */
ALWAYS_INLINE double dynamics(const Point *point)
{
    const size_t years = point->model->years;
    Vector squares = {0}, of_errors = {0}, by_r = {0}, by_k = {0};
    for (size_t t = 0; t < years; t += SIMD_LANES) {
        const Vector p = vector_load(point->p + t), expected = vector_load(point->expected + t),
                     error = vector_load(point->errors + t);
        const Vector miss = before(
            years - 1, t, vector_load(point->log_p + t + 1) - vector_load(point->log_expected + t + 1));
        const Vector own_miss =
            after_first(t, vector_load(point->log_p + t) - vector_load(point->log_expected + t));
        const Vector lift = vector_if_less(vector_of(least_depletion), expected,
                                           point->precision * miss / expected, vector_of(0));
        const Vector rate = point->r * unimpaired(p), of_catch = lift * vector_load(point->taken + t);
        const Vector slope = rate * vector_if_less(p, vector_of(impaired_below), 2 - 3 * p, 1 - 2 * p);
        squares += miss * miss;
        of_errors += error * error;
        by_r += lift * p * rate * (1 - p);
        by_k += of_catch;
        vector_store(point->pull + t, lift * p * (1 + slope) - point->precision * own_miss);
        vector_store(point->errors + t,
                     before(years, t, -error - of_catch * vector_load(point->model->catch_sd + t)));
    }
    const double steps = (double)years - 1, misfit = point->precision * vector_sum(squares);
    point->gradient[MODEL_LOG_R] += vector_sum(by_r);
    point->gradient[MODEL_LOG_K] += vector_sum(by_k);
    point->gradient[MODEL_LOG_TAU] += misfit - steps;
    return -0.5 * (misfit + vector_sum(of_errors)) - steps * point->x[MODEL_LOG_TAU];
}

/* The index, the floor under the biomass, and the limit of the catch to nine tenths of it. Turns `pull` into
 * the derivative by the state. */
ALWAYS_INLINE double observations(const Point *point)
{
    const Model *const model = point->model;
    const size_t years = model->years;
    const double extra = 1 / point->u, weight = 1 / (least_index_variance + extra);
    const double log_k = point->x[MODEL_LOG_K], level = point->x[MODEL_LOG_Q] + log_k;
    const Vector zero = {0};
    Vector counts = {0}, squares = {0}, misses = {0}, walls = {0}, by_k = {0};
    for (size_t t = 0; t < years; t += SIMD_LANES) {
        const Vector log_p = vector_load(point->log_p + t), index = vector_load(model->log_index + t);
        const Vector miss =
            before(years, t, vector_if_less(index, vector_of(INFINITY), index - level - log_p, zero));
        counts += before(years, t, vector_if_less(index, vector_of(INFINITY), vector_of(1), zero));
        squares += miss * miss;
        misses += miss;
        const Vector sunk = after_first(t, vector_max(log_floor - log_p, zero) * (1 / floor_sd));
        const Vector short_of =
            before(years, t,
                   vector_max(vector_load(model->log_catch + t) - (log_most_taken + log_k) - log_p, zero) *
                       (1 / catch_wall_sd));
        walls += sunk * sunk + short_of * short_of;
        by_k += short_of * (1 / catch_wall_sd);
        const Vector pull = vector_load(point->pull + t) + weight * miss + sunk * (1 / floor_sd) +
                            short_of * (1 / catch_wall_sd);
        const Vector stretch = vector_load(point->stretch + t);
        vector_store(point->pull + t,
                     pull * stretch - vector_if_less(stretch, vector_of(1), vector_of(1 / wall_reach), zero));
    }
    const double count = vector_sum(counts), misfit = weight * vector_sum(squares),
                 lift = weight * vector_sum(misses);
    point->gradient[MODEL_LOG_Q] += lift;
    point->gradient[MODEL_LOG_K] += lift + vector_sum(by_k);
    point->gradient[MODEL_LOG_U] += 0.5 * (count - misfit) * extra * weight;
    return -0.5 * (misfit + vector_sum(walls) - count * log(weight));
}

/* The first year's prior and the three ranges. */
ALWAYS_INLINE double ranges(const Point *point)
{
    const Model *const model = point->model;
    const Normal prior = model->first_state;
    const double process = 1 / point->precision, weight = 1 / (prior.sd * prior.sd + process);
    const double miss = point->log_p[0] - prior.mean, misfit = weight * miss * miss;
    point->gradient[MODEL_STATES] -= weight * miss * point->stretch[0];
    point->gradient[MODEL_LOG_TAU] += (misfit - 1) * process * weight;
    double sum = 0.5 * (log(weight) - misfit);
    for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
        const size_t t = model->milestones[each];
        double slope;
        sum += depletion_log_density(&model->depletions[each], point->p[t], &slope);
        point->gradient[MODEL_STATES + t] += slope * point->p[t] * point->stretch[t];
    }
    return sum;
}

double SIMD_NAME(model_density)(const Model *model, const double *x, double *gradient, double *work)
{
    const size_t years = model->years, room = model_room(years), bytes = years * sizeof *x;
    const Point point = {model,
                         x,
                         gradient,
                         exp(x[MODEL_LOG_R]),
                         exp(-2 * x[MODEL_LOG_TAU]),
                         exp(x[MODEL_LOG_U]),
                         memcpy(work, x + MODEL_STATES, bytes),
                         memcpy(work + room, x + MODEL_STATES + years, bytes),
                         work + 2 * room,
                         work + 3 * room,
                         work + 4 * room,
                         work + 5 * room,
                         work + 6 * room,
                         work + 7 * room,
                         work + 8 * room};
    double sum = fixed_priors(&point);
    sum += follow_years(&point);
    sum += dynamics(&point);
    sum += observations(&point);
    memcpy(gradient + MODEL_STATES, point.pull, bytes);
    memcpy(gradient + MODEL_STATES + years, point.errors, bytes);
    return sum + ranges(&point);
}
