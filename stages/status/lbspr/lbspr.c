/* The conventions are those of the LBSPR package (0.1.6) for a logistic curve, and of Hommik et al. (2020)
 * for any other, so that the estimates are theirs. */
#include "stages/status/lbspr/lbspr.h"

#include "pipeline/numerics/boundary_intervals.h"

#include <string.h>

const char *const lbspr_names[LBSPR_VALUES] = {"sl50", "sl95", "f_over_m", "spr"};

/* Logarithms of F/M plus an offset that lets it reach 0, of SL50 / linf, and of (SL95 - SL50) / linf. */
enum {
    PRESSURE,
    HALF,
    RISE,
    UNKNOWNS
};

static const double offset = 0.1;
static const double scaled_fish = 100;            /* every sample is searched as one of this size */
static const double least_total = 1e-6;           /* in the first class, which has no natural mortality */
static const double beta_5_001 = 97.945151491380; /* B(5, 0.01), of the package's penalty on SL50 */

static bool is_logistic(const Lbspr *model)
{
    return !model->fixed || model->fixed->shape == SELECTION_LOGISTIC;
}

Lbspr lbspr_make(Arena *arena, const Life *life, Biology biology, SizeGrid grid, const Selection *fixed)
{
    grid = grid_reaching(grid, biology_reach(biology, life));
    Lbspr model = {life->of[TRAIT_LINF], fixed, grid, biology_sexes(biology),
                   .spawners = types_for_curve(arena, life, biology.m_power, grid, fixed)};
    for (size_t sex = 0; sex < model.sexes; sex++) {
        const Life own = biology_life(biology, life, sex);
        model.lengths[sex] = types_make(arena, &own, biology.m_power, grid, TYPES_FOR_LENGTHS);
        if (is_logistic(&model))
            model.lengths[sex].natural[0] = 0;
    }
    double **const by_class[] = {&model.counts,    &model.exposure,  &model.taken,
                                 &model.predicted, &model.by_caught, &model.by_total};
    for (size_t i = 0; i < COUNT_OF(by_class); i++)
        *by_class[i] = NEW(arena, double, grid.count);
    model.carried = NEW(arena, double, model.lengths[0].groups);
    if (!is_logistic(&model))
        types_exposure(grid, fixed, model.taken);
    return model;
}

static double pressure_at(const double *x)
{
    return exp(x[PRESSURE]) - offset;
}

static Selection curve_at(const Lbspr *model, const double *x)
{
    return model->fixed
               ? *model->fixed
               : selection_logistic(model->linf * exp(x[HALF]), model->linf * (exp(x[HALF]) + exp(x[RISE])));
}

/* The curve at the midpoints decides the catch, and at the lower edges the mortality. */
static void select_classes(const Lbspr *model, const Selection *curve)
{
    if (!is_logistic(model)) {
        memcpy(model->exposure, model->taken, model->grid.count * sizeof *model->taken);
        return;
    }
    const double steep = log(19) / (curve->of[1] - curve->of[0]),
                 half_class = exp(-steep * model->grid.width / 2);
    for (size_t i = 0; i < model->grid.count; i++) {
        const double odds = exp(fmin(steep * (curve->of[0] - grid_edge(model->grid, i)), 700));
        model->exposure[i] = 1 / (1 + odds);
        model->taken[i] = 1 / (1 + odds * half_class);
    }
}

/* Leaves the shares of the catch in `predicted`, and gives the sum by which they were divided. Each sex's
 * numbers are in units of its K, which M/K brings to one scale. */
static double predict(const Lbspr *model, const Selection *curve, double pressure)
{
    const size_t classes = model->grid.count;
    select_classes(model, curve);
    memset(model->predicted, 0, classes * sizeof *model->predicted);
    double sum = 0;
    for (const GrowthTypes *types = model->lengths; types < model->lengths + model->sexes; types++) {
        for (size_t i = 0; i < classes; i++) {
            const double total = types->natural[i] + pressure * types->m_over_k * model->exposure[i];
            types->total[i] = total > least_total ? total : least_total;
        }
        types_survive(types);
        for (size_t i = 0; i < classes; i++)
            model->predicted[i] += model->taken[i] * types->inside[i] * types->m_over_k;
    }
    for (size_t i = 0; i < classes; i++)
        sum += model->predicted[i];
    for (size_t i = 0; i < classes; i++)
        model->predicted[i] /= sum;
    return sum;
}

static double padding(const Lbspr *model)
{
    return is_logistic(model) ? 1e-6 : 1e-15;
}

static void misfit_slopes(const Lbspr *model, const Selection *curve, double pressure, double sum,
                          double *slope)
{
    const SizeGrid grid = model->grid;
    const double pad = padding(model), half = curve->of[0], steep = log(19) / (curve->of[1] - half);
    double mean = 0;
    for (size_t i = 0; i < grid.count; i++) {
        model->by_caught[i] = model->counts[i] / (model->predicted[i] + pad);
        mean += model->by_caught[i] * model->predicted[i];
    }
    for (size_t i = 0; i < grid.count; i++)
        model->by_caught[i] = (mean - model->by_caught[i]) * model->taken[i] / sum;
    for (const GrowthTypes *types = model->lengths; types < model->lengths + model->sexes; types++) {
        types_slopes(types, model->by_caught, model->carried, model->by_total);
        const double scale = types->m_over_k;
        for (size_t i = 0; i < grid.count; i++) {
            const double by_exposure =
                types->total[i] > least_total ? scale * scale * model->by_total[i] * model->exposure[i] : 0;
            slope[PRESSURE] += by_exposure * (pressure + offset);
            if (model->fixed)
                continue;
            const double at_edge = by_exposure * pressure * (1 - model->exposure[i]) * steep;
            const double at_middle =
                scale * model->by_caught[i] * types->inside[i] * (1 - model->taken[i]) * steep;
            slope[HALF] -= (at_edge + at_middle) * half;
            slope[RISE] -= at_edge * (grid_edge(grid, i) - half) + at_middle * (grid_middle(grid, i) - half);
        }
    }
}

static double misfit(const void *context, const double *x, double *gradient)
{
    const Lbspr *const model = context;
    const Selection curve = curve_at(model, x);
    const double pressure = pressure_at(x), sum = predict(model, &curve, pressure);
    const double pad = padding(model);
    double value = 0, slope[UNKNOWNS] = {0};
    for (size_t i = 0; i < model->grid.count; i++)
        if (model->counts[i] > 0)
            value -=
                model->counts[i] * log((model->predicted[i] + pad) / (model->counts[i] / scaled_fish + pad));
    const double u = model->fixed ? 0 : exp(x[HALF]), penalty = pow(u, 4) * pow(1 - u, -0.99) / beta_5_001;
    if (gradient) {
        misfit_slopes(model, &curve, pressure, sum, slope);
        slope[HALF] += value * penalty / (1 + penalty) * (4 + 0.99 * u / (1 - u));
        for (size_t i = 0; i < (model->fixed ? 1 : UNKNOWNS); i++)
            gradient[i] = slope[i] * (1 + penalty);
    }
    return value * (1 + penalty);
}

static double value_at(const Lbspr *model, const double *x, LbsprValue which)
{
    const Selection curve = curve_at(model, x);
    if (which == LBSPR_F_OVER_M)
        return pressure_at(x);
    if (which != LBSPR_SPR)
        return is_logistic(model) ? curve.of[which] : NAN;
    types_exposure(model->grid, &curve, model->exposure);
    return types_spr(&model->spawners, model->exposure, pressure_at(x));
}

typedef struct Asked {
    const Lbspr *model;
    LbsprValue which;
} Asked;

static double
asked_value(const void *context, const double *x,
            __attribute__((unused)) double *gradient) /* NOLINT(readability-non-const-parameter) */
{
    const Asked *const asked = context;
    return value_at(asked->model, x, asked->which);
}

static Objective objective_of(const Lbspr *model)
{
    /* F/M from 0 to 200, SL50 from 0.01 to 0.999 linf, and a rise over 0.001 to 2 linf. */
    static const double lower[UNKNOWNS] = {-M_LN10, -2 * M_LN10, -3 * M_LN10},
                        upper[UNKNOWNS] = {5.3, -1e-3, M_LN2};
    return (Objective){model->fixed ? 1 : UNKNOWNS, misfit, model, true, lower, upper};
}

/* Gives the number of fish. */
static double take_sample(const Lbspr *model, const double *counts, size_t classes)
{
    double fish = 0;
    for (size_t i = 0; i < classes; i++)
        fish += counts[i];
    for (size_t i = 0; i < model->grid.count; i++)
        model->counts[i] = i < classes ? counts[i] * scaled_fish / fish : 0;
    return fish;
}

/* Goes on to other starts while the search fails or ends at a bound. */
static LbsprFit search(const Lbspr *model, double *x)
{
    const Objective objective = objective_of(model);
    Minimum best = optimise_minimum(&objective, x);
    for (int start = 1; start <= 3 && (!best.converged || (!model->fixed && x[HALF] > log(0.85))); start++) {
        double other[UNKNOWNS] = {log(start), log(0.2 * start), log(0.04 * start)};
        const Minimum reached = optimise_minimum(&objective, other);
        if (reached.value >= best.value)
            continue;
        best = reached;
        for (size_t i = 0; i < UNKNOWNS; i++)
            x[i] = other[i];
    }
    LbsprFit fit = {.correlation = NAN, .converged = best.converged};
    for (LbsprValue which = 0; which < LBSPR_VALUES; which++)
        fit.of[which] = estimate_point(value_at(model, x, which));
    fit.of[LBSPR_F_OVER_M].value = fit.of[LBSPR_F_OVER_M].value < 1e-9 ? 0 : fit.of[LBSPR_F_OVER_M].value;
    fit.converged = fit.converged && isfinite(fit.of[LBSPR_SPR].value);
    fit.ridge = pressure_at(x) > 5 || (!model->fixed && x[HALF] > log(0.85));
    return fit;
}

static void add_errors(const Lbspr *model, const double *x, double fish, LbsprFit *fit)
{
    const Objective objective = objective_of(model);
    /* A rise within one class is a knife edge, whose exact width the lengths may not tell. */
    const bool sharp = exp(x[RISE]) * model->linf < model->grid.width;
    double covariance[UNKNOWNS * UNKNOWNS] = {0};
    if (!boundary_covariance(&objective, x, (bool[UNKNOWNS]){false}, covariance) &&
        !(sharp && boundary_covariance(&objective, x, (bool[UNKNOWNS]){[RISE] = true}, covariance)))
        return;
    for (LbsprValue which = model->fixed ? LBSPR_F_OVER_M : 0; which < LBSPR_VALUES; which++) {
        const Objective function = {objective.size, asked_value, &(Asked){model, which}};
        const double se = optimise_delta_se(&function, x, covariance) * sqrt(scaled_fish / fish);
        fit->of[which] = (which == LBSPR_SPR ? boundary_share : boundary_rate)(fit->of[which].value, se);
    }
    if (!model->fixed)
        fit->correlation = covariance[HALF] / sqrt(covariance[PRESSURE] * covariance[HALF * UNKNOWNS + HALF]);
}

LbsprFit lbspr_fit(const Lbspr *model, const double *counts, size_t classes)
{
    const double fish = take_sample(model, counts, classes);
    size_t fullest = 0;
    for (size_t i = 0; i < classes; i++)
        fullest = counts[i] > counts[fullest] ? i : fullest;
    const double u = fmin(grid_middle(model->grid, fullest) / model->linf, 0.9);
    double x[UNKNOWNS] = {log(0.5 + offset), log(u), log(0.2 * u)};
    LbsprFit fit = search(model, x);
    add_errors(model, x, fish, &fit);
    misfit(model, x, NULL);
    for (size_t i = 0; i < model->grid.count; i++)
        fit.misplaced += (fabs(model->predicted[i] - model->counts[i] / scaled_fish) -
                          sqrt(M_2_PI * model->counts[i] / scaled_fish / fish)) /
                         2;
    fit.misplaced = fmax(fit.misplaced, 0);
    return fit;
}

LbsprFit lbspr_refit(const Lbspr *model, const double *counts, size_t classes, const LbsprFit *near)
{
    take_sample(model, counts, classes);
    const double half = near->of[LBSPR_SL50].value,
                 rise = fmax(near->of[LBSPR_SL95].value - half, model->grid.width);
    double x[UNKNOWNS] = {log(near->of[LBSPR_F_OVER_M].value + offset), log(fmin(half / model->linf, 0.95)),
                          log(rise / model->linf)};
    return search(model, x);
}
