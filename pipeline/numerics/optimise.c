/* Several parameters. */
#include "pipeline/numerics/optimise.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <nlopt.h>
#include <string.h>

enum {
    EVALUATIONS = 400 /* for each parameter and attempt */
};

static const double very_bad = 1e100, slope_step = 1e-5;
static const double usual_curvature = 32, curvature_step = 1e-3;

typedef struct Search {
    const Objective *objective;
    double *probe, *slope;
    double *best, best_value;
    double *units; /* of the optimiser; powers of 2, so that the bounds stay exact */
    double *place; /* in the objective's own units */
} Search;

static double bound(const double *bounds, size_t i, double otherwise)
{
    return bounds ? bounds[i] : otherwise;
}

static double value_at(const Objective *objective, const double *x, double *gradient)
{
    const double value = objective->value(objective->model, x, objective->has_gradient ? gradient : NULL);
    return isfinite(value) ? value : very_bad;
}

/* Central differences, which stay within the bounds. */
static void numerical_slope(const Objective *objective, const double *x, double *probe, double *slope)
{
    memcpy(probe, x, objective->size * sizeof *x);
    for (size_t i = 0; i < objective->size; i++) {
        const double above = fmin(x[i] + slope_step, bound(objective->upper, i, INFINITY));
        const double below = fmax(x[i] - slope_step, bound(objective->lower, i, -INFINITY));
        probe[i] = above;
        slope[i] = value_at(objective, probe, NULL);
        probe[i] = below;
        slope[i] = above > below ? (slope[i] - value_at(objective, probe, NULL)) / (above - below) : 0;
        probe[i] = x[i];
    }
}

static double evaluate(unsigned size, const double *x, double *gradient, void *data)
{
    Search *const search = data;
    const double value = value_at(search->objective, x, gradient);
    if (gradient && value == very_bad)
        memset(gradient, 0, size * sizeof *gradient);
    else if (gradient && !search->objective->has_gradient)
        numerical_slope(search->objective, x, search->probe, gradient);
    if (value < search->best_value) {
        search->best_value = value;
        memmove(search->best, x, size * sizeof *x);
    }
    return value;
}

static double evaluate_in_units(unsigned size, const double *x, double *gradient, void *data)
{
    const Search *const search = data;
    for (size_t i = 0; i < size; i++)
        search->place[i] = x[i] * search->units[i];
    const double value = evaluate(size, search->place, gradient, data);
    for (size_t i = 0; gradient && i < size; i++)
        gradient[i] *= search->units[i];
    return value;
}

/* NLopt's own status is not asked: the best point seen is judged by its slope. */
static void attempt(Search *search, nlopt_algorithm algorithm, size_t evaluations, double *x)
{
    const Objective *const objective = search->objective;
    nlopt_opt optimiser = nlopt_create(algorithm, (unsigned)objective->size);
    REQUIRE(optimiser);
    nlopt_set_min_objective(optimiser, evaluate_in_units, search);
    for (size_t i = 0; i < objective->size; i++) {
        nlopt_set_lower_bound(optimiser, (int)i, bound(objective->lower, i, -INFINITY) / search->units[i]);
        nlopt_set_upper_bound(optimiser, (int)i, bound(objective->upper, i, INFINITY) / search->units[i]);
        x[i] = search->best[i] / search->units[i];
    }
    nlopt_set_ftol_rel(optimiser, 1e-14);
    nlopt_set_xtol_abs1(optimiser, 1e-9);
    nlopt_set_initial_step1(optimiser, 0.1);
    nlopt_set_vector_storage(optimiser, 30);
    nlopt_set_maxeval(optimiser, (int)evaluations);
    double ignored;
    nlopt_optimize(optimiser, x, &ignored);
    nlopt_destroy(optimiser);
    memcpy(x, search->best, objective->size * sizeof *x);
}

static Minimum judge(Search *search, const double *x)
{
    const Objective *const objective = search->objective;
    Minimum minimum = {.value = evaluate((unsigned)objective->size, x, search->slope, search)};
    minimum.converged = minimum.value < very_bad;
    for (size_t i = 0; i < objective->size; i++) {
        const bool low = x[i] <= bound(objective->lower, i, -INFINITY) + 1e-7;
        const bool high = x[i] >= bound(objective->upper, i, INFINITY) - 1e-7;
        const double slope = search->slope[i], tolerated = 1e-3 * fmax(1, fabs(minimum.value) / 1000);
        minimum.at_bound = minimum.at_bound || low != high;
        minimum.converged = minimum.converged && (low || slope <= tolerated) && (high || slope >= -tolerated);
    }
    return minimum;
}

static Search search_from(Arena *arena, const Objective *objective, const double *x)
{
    const size_t size = objective->size;
    const Search search = {
        objective, NEW(arena, double, size), NEW(arena, double, size), NEW(arena, double, size),
        INFINITY,  NEW(arena, double, size), NEW(arena, double, size)};
    for (size_t i = 0; i < size; i++) {
        search.best[i] =
            fmin(fmax(x[i], bound(objective->lower, i, -INFINITY)), bound(objective->upper, i, INFINITY));
        search.units[i] = 1;
    }
    return search;
}

static void measure_units(const Search *search)
{
    const Objective *const objective = search->objective;
    if (!objective->steep || value_at(objective, search->best, search->slope) == very_bad)
        return;
    REQUIRE(objective->has_gradient && objective->steep <= objective->size);
    for (size_t i = 0; i < objective->steep; i++) {
        memcpy(search->place, search->best, objective->size * sizeof *search->place);
        search->place[i] += curvature_step;
        if (search->place[i] > bound(objective->upper, i, INFINITY) ||
            value_at(objective, search->place, search->probe) == very_bad)
            continue;
        const double curvature = fabs(search->probe[i] - search->slope[i]) / curvature_step;
        if (isfinite(curvature) && curvature > usual_curvature)
            search->units[i] = exp2(round(log2(usual_curvature / curvature) / 2));
    }
}

Minimum optimise_minimum(const Objective *objective, double *x)
{
    static const nlopt_algorithm attempts[] = {NLOPT_LD_LBFGS, NLOPT_LD_SLSQP, NLOPT_LN_NELDERMEAD,
                                               NLOPT_LD_LBFGS};
    Arena arena = {0};
    Search search = search_from(&arena, objective, x);
    measure_units(&search);
    Minimum minimum = {0};
    for (size_t i = 0; i < COUNT_OF(attempts) && !minimum.converged; i++) {
        attempt(&search, attempts[i], EVALUATIONS * objective->size, x);
        minimum = judge(&search, x);
    }
    arena_free(&arena);
    return minimum;
}

double optimise_descend(const Objective *objective, double *x, size_t evaluations)
{
    Arena arena = {0};
    Search search = search_from(&arena, objective, x);
    attempt(&search, NLOPT_LD_LBFGS, evaluations, x);
    arena_free(&arena);
    return search.best_value;
}

static double second_difference(const Objective *objective, double *x, size_t i, size_t j, double step)
{
    const double at_i = x[i], at_j = x[j];
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
        const double along_i = corner % 2 ? 1 : -1, along_j = corner / 2 ? 1 : -1;
        x[i] += along_i * step;
        x[j] += along_j * step;
        sum += along_i * along_j * objective->value(objective->model, x, NULL);
        x[i] = at_i;
        x[j] = at_j;
    }
    return sum / (4 * step * step);
}

/* Adds half of row i, and the same to column i, so that the sum is symmetric. */
static void add_gradient_difference(const Objective *objective, double *x, size_t i, double step,
                                    double *slope, double *hessian)
{
    const double at = x[i];
    for (int side = -1; side <= 1; side += 2) {
        x[i] = at + side * step;
        const double share = isfinite(objective->value(objective->model, x, slope)) ? side / (4 * step) : NAN;
        for (size_t j = 0; j < objective->size; j++) {
            hessian[i * objective->size + j] += share * slope[j];
            hessian[j * objective->size + i] += share * slope[j];
        }
    }
    x[i] = at;
}

bool optimise_covariance(const Objective *objective, const double *x, double step, double *covariance)
{
    Arena arena = {0};
    const size_t size = objective->size;
    double *const probe = memcpy(NEW(&arena, double, size), x, size * sizeof *x);
    double *const slope = NEW(&arena, double, size);
    memset(covariance, 0, size * size * sizeof *covariance);
    for (size_t i = 0; i < size; i++)
        if (objective->has_gradient)
            add_gradient_difference(objective, probe, i, step, slope, covariance);
        else
            for (size_t j = 0; j <= i; j++)
                covariance[i * size + j] = covariance[j * size + i] =
                    second_difference(objective, probe, i, j, step);
    arena_free(&arena);

    gsl_matrix_view matrix = gsl_matrix_view_array(covariance, size, size);
    bool inverted = gsl_linalg_cholesky_decomp1(&matrix.matrix) == GSL_SUCCESS &&
                    gsl_linalg_cholesky_invert(&matrix.matrix) == GSL_SUCCESS;
    for (size_t i = 0; i < size * size; i++)
        inverted = inverted && isfinite(covariance[i]);
    return inverted;
}

double optimise_delta_se(const Objective *function, const double *x, const double *covariance)
{
    Arena arena = {0};
    const size_t size = function->size;
    double *const slope = NEW(&arena, double, size);
    numerical_slope(function, x, NEW(&arena, double, size), slope);
    double variance = 0;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            variance += slope[i] * covariance[i * size + j] * slope[j];
    arena_free(&arena);
    return variance < very_bad ? sqrt(variance) : NAN;
}
