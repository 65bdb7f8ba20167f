#include "stages/biology/selectivity/tag_fit.h"

#include "pipeline/numerics/optimise.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Lengths are scaled by their span, so that the search is the same for any size of fish. */
enum {
    LOG_RATE,
    LOG_SLOPE,
    MIDDLE,
    GAMMA,
    UNKNOWNS
};

static const double least_gamma = 1e-6, least_share = 1e-12;

const char *const tag_methods[SELECTION_SHAPES] = {"logistic", "normal", "lognormal", "dome"};

typedef struct Problem {
    const Recaptures *data;
    SelectionShape shape;
    double span;
} Problem;

static Problem problem_of(const Recaptures *data, SelectionShape shape)
{
    return (Problem){data, shape, data->length[data->count - 1] - data->length[0]};
}

static TagCurve curve_at(const Problem *problem, const double *x)
{
    const double middle = problem->data->length[0] + x[MIDDLE] * problem->span,
                 scale = problem->span / exp(x[LOG_SLOPE]);
    const Selection bell = {problem->shape,
                            {middle, problem->shape == SELECTION_NORMAL ? scale : scale / problem->span}};
    return (TagCurve){problem->shape == SELECTION_EXPONENTIAL_LOGISTIC
                          ? (Selection){problem->shape, {1 / scale, middle, x[GAMMA]}}
                          : bell,
                      exp(x[LOG_RATE])};
}

/* Adds the slopes of ln selectivity, times `weight`. */
static void add_slopes(const Problem *problem, const double *of, double length, double weight, double *slope)
{
    if (problem->shape == SELECTION_EXPONENTIAL_LOGISTIC) {
        const double rise = of[0] * (of[1] - length), by_rise = weight * (of[2] - 1 / (1 + exp(-rise)));
        slope[LOG_SLOPE] += by_rise * rise;
        slope[MIDDLE] += by_rise * of[0] * problem->span;
        slope[GAMMA] += of[2] > 0 ? weight * (rise + log((1 - of[2]) / of[2])) : 0;
        return;
    }
    const bool logged = problem->shape == SELECTION_LOGNORMAL;
    const double deviate = (logged ? log(length / of[0]) : length - of[0]) / of[1];
    slope[LOG_SLOPE] -= weight * deviate * deviate;
    slope[MIDDLE] += weight * deviate / of[1] * problem->span / (logged ? of[0] : 1);
}

static double half_deviance(const void *model, const double *x, double *gradient)
{
    const Problem *const problem = model;
    const Recaptures *const data = problem->data;
    const TagCurve at = curve_at(problem, x);
    double sum = 0, slope[UNKNOWNS] = {0};
    for (size_t i = 0; i < data->count; i++) {
        const double n = data->tagged[i], back = data->recaptured[i];
        const double share = at.rate * selection_at(&at.curve, data->length[i]), p = share + least_share;
        sum += back > 0 ? back * log(back / (n * p)) : 0;
        sum += back < n ? (n - back) * log((n - back) / (n * (1 - p))) : 0;
        const double by_log = share * ((n - back) / (1 - p) - back / p);
        slope[LOG_RATE] += by_log;
        add_slopes(problem, at.curve.of, data->length[i], by_log, slope);
    }
    for (size_t i = 0; gradient && i < UNKNOWNS; i++)
        gradient[i] = slope[i];
    return sum;
}

static TagCurve fit_from(const Recaptures *data, const TagCurve *start)
{
    const Problem problem = problem_of(data, start->curve.shape);
    const double *const of = start->curve.of;
    const bool bell = problem.shape != SELECTION_EXPONENTIAL_LOGISTIC, free_gamma = of[2] > 0;
    const double steepness =
        !bell ? of[0] * problem.span : (problem.shape == SELECTION_NORMAL ? problem.span : 1) / of[1];
    double x[UNKNOWNS] = {log(start->rate), log(steepness),
                          (of[bell ? 0 : 1] - data->length[0]) / problem.span, of[2]};
    const double lower[UNKNOWNS] = {-20, 0, bell ? -0.9 * data->length[0] / problem.span : -1,
                                    free_gamma ? least_gamma : 0};
    const double upper[UNKNOWNS] = {-1e-6, log(12.0 * (double)data->count), 2, free_gamma ? 0.98 : 0};
    const Minimum minimum =
        optimise_minimum(&(Objective){UNKNOWNS, half_deviance, &problem, true, lower, upper}, x);
    TagCurve fitted = curve_at(&problem, x);
    fitted.deviance = 2 * minimum.value;
    return fitted;
}

static TagCurve fit_shape(const Recaptures *data, SelectionShape shape, double rate)
{
    const bool bell = shape == SELECTION_NORMAL || shape == SELECTION_LOGNORMAL;
    const Problem problem = problem_of(data, bell ? shape : SELECTION_EXPONENTIAL_LOGISTIC);
    TagCurve best = {.deviance = INFINITY};
    for (int place = 0; place < 4; place++) {
        const TagCurve start =
            curve_at(&problem, (double[]){log(rate), log(bell ? 3 : 15), 0.2 * place,
                                          shape == SELECTION_EXPONENTIAL_LOGISTIC ? 0.3 : 0});
        const TagCurve reached = fit_from(data, &start);
        best = reached.deviance < best.deviance ? reached : best;
    }
    return best;
}

TagFit tag_fit(const Recaptures *data)
{
    double tagged = 0, back = 0;
    for (size_t i = 0; i < data->count; i++) {
        tagged += data->tagged[i];
        back += data->recaptured[i];
    }
    TagFit fit;
    for (SelectionShape shape = 0; shape < SELECTION_SHAPES; shape++)
        fit.of[shape] = fit_shape(data, shape, fmin(0.9, 1.5 * back / tagged));
    TagCurve *const logistic = &fit.of[SELECTION_LOGISTIC], *const dome =
                                                                &fit.of[SELECTION_EXPONENTIAL_LOGISTIC];
    *dome = dome->deviance < logistic->deviance ? *dome : *logistic;
    fit.statistic = logistic->deviance - dome->deviance;
    /* The logistic curve lies on the edge of the domes, where half of all samples gain nothing from one. */
    fit.p = fit.statistic > 0 ? gsl_cdf_chisq_Q(fit.statistic, 1) / 2 : 1;
    return fit;
}

double tag_aic(const TagFit *fit, SelectionShape shape)
{
    return fit->of[shape].deviance + 2 * (shape == SELECTION_EXPONENTIAL_LOGISTIC ? UNKNOWNS : UNKNOWNS - 1);
}

SelectionShape tag_choice(const TagFit *fit)
{
    SelectionShape best = SELECTION_EXPONENTIAL_LOGISTIC;
    for (SelectionShape shape = SELECTION_NORMAL; shape <= SELECTION_LOGNORMAL; shape++)
        best = tag_aic(fit, shape) < tag_aic(fit, best) ? shape : best;
    return fit->p < DOME_LEVEL ? best : SELECTION_LOGISTIC;
}

TagCurve tag_redraw(const Recaptures *data, const TagCurve *fitted, Random *random)
{
    Arena arena = {0};
    const gsl_rng generator = random_for_gsl(random);
    double *const back = NEW(&arena, double, data->count);
    for (size_t i = 0; i < data->count; i++) {
        const double trials = fmin(ceil(data->tagged[i]), 1e9);
        const double share = fitted->rate * selection_at(&fitted->curve, data->length[i]);
        back[i] = gsl_ran_binomial(&generator, share, (unsigned)trials) / trials * data->tagged[i];
    }
    const TagCurve drawn = fit_from(&(Recaptures){data->count, data->length, data->tagged, back}, fitted);
    arena_free(&arena);
    return drawn;
}
