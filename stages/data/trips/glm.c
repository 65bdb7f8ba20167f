#include "stages/data/trips/glm.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>
#include <string.h>

enum {
    MOST_STEPS = 100,
    MOST_HALVINGS = 40,
    SHORT_SUM = 20
};

#define LEAST_THETA 1e-3
#define MOST_THETA 1e6

/* One row's part in minus the log likelihood, and the derivatives by the linear predictor. */
typedef struct Share {
    double loss, score, weight, expected_weight;
} Share;

static Share share_of(const Glm *fit, size_t row, double predictor)
{
    const double y = fit->model.y[row];
    if (fit->model.family == FAMILY_LOGIT) {
        const double small = exp(-fabs(predictor)), p = (predictor > 0 ? 1 : small) / (1 + small);
        const double weight = small / (1 + small) / (1 + small);
        return (Share){fmax(predictor, 0) + log1p(small) - y * predictor, y - p, weight, weight};
    }
    if (fit->model.family == FAMILY_LOGNORMAL) {
        const double residual = log(y / fit->model.effort[row]) - predictor;
        return (Share){residual * residual / 2, residual, 1, 1};
    }
    const double mean = fit->model.effort[row] * exp(predictor);
    if (fit->model.family == FAMILY_GAMMA)
        return (Share){y / mean + predictor, y / mean - 1, y / mean, 1};
    const double theta = fit->theta, damping = theta / (theta + mean);
    return (Share){(y + theta) * log1p(mean / theta) - y * predictor, (y - mean) * damping,
                   mean * damping * (theta + y) / (theta + mean), mean * damping};
}

typedef struct Slopes {
    double *scores;  /* by coefficient */
    double *weights; /* by row */
    bool expected;   /* the weights are for the covariance, not for a step */
} Slopes;

/* The penalised loss at these coefficients. */
static double evaluate(const Glm *fit, const double *coefficients, const Slopes *slopes)
{
    const Design *const design = fit->model.design;
    double loss = 0;
    for (size_t c = 0; c < design->coefficients; c++) {
        slopes->scores[c] = c < design->terms[0].levels ? 0 : -fit->model.ridge * coefficients[c];
        loss -= slopes->scores[c] * coefficients[c] / 2;
    }
    for (size_t row = 0; row < design->rows; row++) {
        if (isnan(fit->model.y[row]))
            continue;
        const Share share = share_of(fit, row, design_predict(design, coefficients, row, 0));
        loss += share.loss;
        slopes->weights[row] = slopes->expected ? share.expected_weight : share.weight;
        design_add(design, row, share.score, slopes->scores);
    }
    return loss;
}

/* psi(y + theta) - psi(theta), and the same for its derivative. */
static void add_digammas(double y, double theta, double *first, double *second)
{
    if (y > SHORT_SUM || y != floor(y)) {
        *first += gsl_sf_psi(y + theta) - gsl_sf_psi(theta);
        *second += gsl_sf_psi_1(y + theta) - gsl_sf_psi_1(theta);
        return;
    }
    for (int k = 0; k < y; k++) {
        const double term = 1 / (theta + k);
        *first += term;
        *second -= term * term;
    }
}

/* A row's fitted mean, or its median if it is lognormal. Not for a logit. */
static double glm_fitted(const Glm *fit, size_t row)
{
    return fit->model.effort[row] * exp(design_predict(fit->model.design, fit->coefficients, row, 0));
}

/* One step in ln theta. Returns about twice the gain in log likelihood. */
static double improve_theta(Glm *fit)
{
    const double theta = fit->theta;
    double first = 0, second = 0;
    for (size_t row = 0; row < fit->model.design->rows; row++) {
        const double y = fit->model.y[row];
        if (isnan(y))
            continue;
        const double mean = glm_fitted(fit, row), sum = theta + mean;
        double own_first = (mean - y) / sum - log1p(mean / theta),
               own_second = mean / (theta * sum) - (mean - y) / (sum * sum);
        add_digammas(y, theta, &own_first, &own_second);
        first += own_first;
        second += own_second;
    }
    const double slope = theta * first, bend = slope + theta * theta * second;
    const double step = bend < 0 ? fmax(fmin(-slope / bend, 1), -1) : copysign(1, slope);
    fit->theta = fmax(fmin(theta * exp(step), MOST_THETA), LEAST_THETA);
    return fabs(slope * log(fit->theta / theta));
}

static void start_from_years(Arena *scratch, Glm *fit)
{
    const Term *const years = fit->model.design->terms;
    double *const caught = NEW(scratch, double, years->levels), *const spent =
                                                                    NEW(scratch, double, years->levels);
    for (size_t row = 0; row < fit->model.design->rows; row++) {
        if (isnan(fit->model.y[row]))
            continue;
        fit->n++;
        caught[years->level[row]] += fit->model.y[row];
        spent[years->level[row]] += fit->model.effort ? fit->model.effort[row] : 1 - fit->model.y[row];
    }
    for (size_t year = 0; year < years->levels; year++)
        fit->coefficients[year] = caught[year] > 0 && spent[year] > 0 ? log(caught[year] / spent[year]) : 0;
}

static void climb(Arena *scratch, Glm *fit, const Slopes *slopes)
{
    const size_t count = fit->model.design->coefficients;
    double *const step = NEW(scratch, double, count), *const trial = NEW(scratch, double, count);
    double loss = evaluate(fit, fit->coefficients, slopes);
    for (size_t round = 0; round < MOST_STEPS && !fit->converged; round++) {
        equations_factorise(&fit->equations, slopes->weights, fit->model.ridge);
        double gain = equations_solve(&fit->equations, slopes->scores, step), longest = 0;
        for (size_t c = 0; c < count; c++)
            longest = fmax(longest, fabs(step[c]));
        double length = fit->model.family == FAMILY_LOGNORMAL ? 1 : fmin(1, 5 / longest), reached = NAN;
        /* Close to the top, the loss differs by less than its rounding. */
        for (size_t tries = 0; tries < MOST_HALVINGS && !(reached <= loss + (gain < 1e-3)); tries++) {
            for (size_t c = 0; c < count; c++)
                trial[c] = fit->coefficients[c] + length * step[c];
            reached = evaluate(fit, trial, slopes);
            length /= 2;
        }
        if (!isfinite(reached))
            return;
        memcpy(fit->coefficients, trial, count * sizeof *trial);
        loss = reached;
        if (fit->model.family == FAMILY_COUNTS) {
            gain += improve_theta(fit);
            loss = evaluate(fit, fit->coefficients, slopes);
        }
        fit->converged = gain < 1e-7 || fit->model.family == FAMILY_LOGNORMAL;
    }
}

static void measure_scatter(Glm *fit)
{
    const double n = (double)fit->n;
    double squares = 0, deviance = 0, logs = 0;
    for (size_t row = 0; row < fit->model.design->rows; row++) {
        if (isnan(fit->model.y[row]))
            continue;
        const double ratio = fit->model.y[row] / glm_fitted(fit, row), log_ratio = log(ratio);
        squares += fit->model.family == FAMILY_GAMMA ? (ratio - 1) * (ratio - 1) : log_ratio * log_ratio;
        deviance += ratio - 1 - log_ratio;
        logs += log(fit->model.y[row] / fit->model.effort[row]);
    }
    fit->dispersion = fit->df > 0 ? squares / fit->df : NAN;
    /* Minka's approximation to the gamma's likeliest shape. */
    const double s = deviance / n, shape = (3 - s + sqrt((s - 3) * (s - 3) + 24 * s)) / (12 * s);
    fit->loglik =
        -logs + n * (fit->model.family == FAMILY_GAMMA ? shape * (log(shape) - 1 - s) - lgamma(shape)
                                                       : -(log(2 * M_PI * squares / n) + 1) / 2);
}

Glm glm_fit(Arena *arena, const GlmModel *model)
{
    const Design *const design = model->design;
    Glm fit = {
        *model,          NEW(arena, double, design->coefficients),          equations_begin(arena, design),
        .dispersion = 1, .theta = model->family == FAMILY_COUNTS ? 1 : NAN, .loglik = NAN};
    Arena scratch = {0};
    Slopes slopes = {NEW(&scratch, double, design->coefficients), NEW(&scratch, double, design->rows)};
    for (size_t row = 0; row < design->rows; row++)
        slopes.weights[row] = !isnan(model->y[row]);
    equations_factorise(&fit.equations, slopes.weights, SLIGHT_RIDGE);
    start_from_years(&scratch, &fit);
    fit.df = (double)fit.n - (double)fit.equations.rank;
    climb(&scratch, &fit, &slopes);
    if (model->family != FAMILY_LOGNORMAL) {
        slopes.expected = true;
        evaluate(&fit, fit.coefficients, &slopes);
        equations_factorise(&fit.equations, slopes.weights, model->ridge);
    }
    if (model->family == FAMILY_LOGNORMAL || model->family == FAMILY_GAMMA)
        measure_scatter(&fit);
    /* Theta takes no account of the coefficients, and so makes a fleet of many boats with few trips look too
     * even. */
    if (model->family == FAMILY_COUNTS)
        fit.dispersion = fit.df > 0 ? (double)fit.n / fit.df : NAN;
    arena_free(&scratch);
    return fit;
}

double glm_chance_of_none(const Glm *fit, size_t row)
{
    return exp(-fit->theta * log1p(glm_fitted(fit, row) / fit->theta));
}

double glm_residual(const Glm *fit, size_t row, double within)
{
    const double y = fit->model.y[row], mean = glm_fitted(fit, row);
    if (fit->model.family == FAMILY_LOGNORMAL)
        return log(y / mean) / sqrt(fit->dispersion);
    double below = NAN;
    if (fit->model.family == FAMILY_GAMMA) {
        below = gsl_cdf_gamma_P(y / mean, 1 / fit->dispersion, fit->dispersion);
    } else {
        const double p = fit->theta / (fit->theta + mean);
        below = within * gsl_cdf_beta_P(p, fit->theta, y + 1) +
                (y > 0 ? (1 - within) * gsl_cdf_beta_P(p, fit->theta, y) : 0);
    }
    return isnan(below) ? NAN : gsl_cdf_ugaussian_Pinv(fmin(fmax(below, 1e-12), 1 - 1e-12));
}
