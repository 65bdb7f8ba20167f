/* A curve for each fish, with ln linf, ln k and t0 normal among fish.
 *
 * A fish's lengths pin down some blends of its parameters and leave others to the population, which makes a
 * funnel whether they are sampled as they are or as standard scores. So the sampler moves z, where
 * parameters = mean + L^-T z, and the mean and the precision L L' are what the fish's posterior would have if
 * its curve were linear in them. That is only a change of variables: the density is that of the exact model.
 */
#include "stages/biology/growth/bayes.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <string.h>

enum {
    P = CURVE_PARAMETERS,
    SETTLING_ROUNDS = 60
};

/* The normal equations of one fish's linearised curve. */
typedef struct Tangent {
    double matrix[P][P], target[P];
} Tangent;

typedef struct Conditional {
    double mean[P];
    double root[P][P]; /* L^-1, which is lower triangular */
} Conditional;

typedef struct Model {
    Histories data;
    Tangent *tangents;
    double prior_mean[P], prior_sd[P];
    Conditional means; /* the population's, which lie on a ridge and so are sampled through a z too */
    double most[HIERARCHY_PARAMETERS]; /* the ends of the uniform priors on sigma and the spreads */
} Model;

typedef struct Population {
    double mean[P], precision[P], noise_precision;
} Population;

static inline void lower_times(const Conditional *c, const double *x, double *y)
{
    y[0] = c->root[0][0] * x[0];
    y[1] = c->root[1][0] * x[0] + c->root[1][1] * x[1];
    y[2] = c->root[2][0] * x[0] + c->root[2][1] * x[1] + c->root[2][2] * x[2];
}

static inline void upper_times(const Conditional *c, const double *x, double *y)
{
    y[0] = c->root[0][0] * x[0] + c->root[1][0] * x[1] + c->root[2][0] * x[2];
    y[1] = c->root[1][1] * x[1] + c->root[2][1] * x[2];
    y[2] = c->root[2][2] * x[2];
}

static inline void from_z(const Conditional *c, const double *z, double *parameters)
{
    upper_times(c, z, parameters);
    for (size_t p = 0; p < P; p++)
        parameters[p] += c->mean[p];
}

static inline Conditional conditional(const Tangent *tangent, const Population *all)
{
    const double tau = all->noise_precision;
    const double a = 1 / sqrt(tau * tangent->matrix[0][0] + all->precision[0]);
    const double l10 = tau * tangent->matrix[1][0] * a, l20 = tau * tangent->matrix[2][0] * a;
    const double b = 1 / sqrt(tau * tangent->matrix[1][1] + all->precision[1] - l10 * l10);
    const double l21 = (tau * tangent->matrix[2][1] - l20 * l10) * b;
    const double c = 1 / sqrt(tau * tangent->matrix[2][2] + all->precision[2] - l20 * l20 - l21 * l21);
    Conditional result = {.root = {{a}, {-l10 * a * b, b}, {(l10 * l21 * b - l20) * a * c, -l21 * b * c, c}}};
    double target[P], half[P];
    for (size_t p = 0; p < P; p++)
        target[p] = tau * tangent->target[p] + all->precision[p] * all->mean[p];
    lower_times(&result, target, half);
    upper_times(&result, half, result.mean);
    return result;
}

/* One fish's sum of squares at its own parameters. Adds minus half its gradient to `pull`, and where there is
 * a `tangent`, the normal equations there. */
static inline double fish_rss(const Histories *data, size_t fish, const double *own, double *pull,
                              Tangent *tangent)
{
    const double linf = exp(own[CURVE_LINF]), k = exp(own[CURVE_K]);
    double rss = 0, left = 0, step = NAN, decay = 0;
    for (size_t row = data->starts[fish]; row < data->starts[fish + 1]; row++) {
        /* Ages are mostly a year apart, which saves their exponentials. */
        const double gap = row > data->starts[fish] ? data->ages[row] - data->ages[row - 1] : NAN;
        if (gap >= 0 && gap != step) {
            step = gap;
            decay = exp(-k * gap);
        }
        const double since = data->ages[row] - own[CURVE_T0];
        left = gap >= 0 ? left * decay : linf * exp(-k * since);
        const double slopes[P] = {linf - left, left * k * since, -left * k},
                     off = data->lengths[row] - slopes[0];
        rss += off * off;
        for (size_t p = 0; p < P; p++) {
            pull[p] += off * slopes[p];
            for (size_t q = 0; tangent && q < P; q++) {
                tangent->matrix[p][q] += slopes[p] * slopes[q];
                tangent->target[p] += slopes[p] * (slopes[q] * own[q] + off / P);
            }
        }
    }
    return rss;
}

typedef struct Sums {
    double rss, jacobian, log_jacobian, squares[P];
    double by_mean[P], by_precision[P], by_noise; /* slopes, the last two by logarithms and through z alone */
} Sums;

static void add_fish(const Model *model, size_t fish, const Population *all, const double *z, double *w,
                     Sums *sums)
{
    const Conditional given = conditional(&model->tangents[fish], all);
    double own[P], pull[P] = {0}, v[P];
    from_z(&given, z, own);
    sums->rss += fish_rss(&model->data, fish, own, pull, NULL);
    for (size_t p = 0; p < P; p++) {
        const double off = own[p] - all->mean[p];
        sums->squares[p] += off * off;
        sums->by_mean[p] += all->precision[p] * off;
        pull[p] = all->noise_precision * pull[p] - all->precision[p] * off;
    }
    lower_times(&given, pull, w);
    upper_times(&given, w, v);
    for (size_t p = 0; p < P; p++) {
        double through = v[p] * (all->mean[p] - given.mean[p]), before = 0;
        for (size_t q = p; q < P; q++) {
            const double c = given.root[q][p];
            through -= c * (z[q] * before + c * (z[q] * w[q] + 1) / 2);
            before += w[q] * c;
        }
        sums->by_mean[p] += all->precision[p] * v[p];
        sums->by_precision[p] += all->precision[p] * through;
        sums->by_noise -= all->precision[p] * through + (z[p] * w[p] + 1) / 2;
    }
    sums->jacobian *= given.root[0][0] * given.root[1][1] * given.root[2][2];
    if (sums->jacobian < 1e-100 || sums->jacobian > 1e100) {
        sums->log_jacobian += log(sums->jacobian);
        sums->jacobian = 1;
    }
}

static double log_density(const void *pointer, const double *x, double *gradient,
                          __attribute__((unused)) double *work)
{
    const Model *const model = pointer;
    double shares[HIERARCHY_PARAMETERS], precisions[HIERARCHY_PARAMETERS];
    for (size_t i = P; i < HIERARCHY_PARAMETERS; i++) {
        shares[i] = 1 / (1 + exp(-x[i]));
        precisions[i] = pow(shares[i] * model->most[i], -2);
    }
    const double *const among = precisions + POSTERIOR_SPREADS;
    Population all = {{0}, {among[0], among[1], among[2]}, precisions[POSTERIOR_SIGMA]};
    from_z(&model->means, x, all.mean);
    Sums sums = {.jacobian = 1};
    for (size_t fish = 0, at = HIERARCHY_PARAMETERS; fish < model->data.fish; fish++, at += P)
        add_fish(model, fish, &all, x + at, gradient + at, &sums);

    double sum = sums.log_jacobian + log(sums.jacobian);
    for (size_t p = 0; p < P; p++) {
        const double z = (all.mean[p] - model->prior_mean[p]) / model->prior_sd[p];
        sum -= z * z / 2;
        sums.by_mean[p] -= z / model->prior_sd[p];
    }
    lower_times(&model->means, sums.by_mean, gradient);
    for (size_t i = P; i < HIERARCHY_PARAMETERS; i++) {
        const bool is_noise = i == POSTERIOR_SIGMA;
        const double n = (double)(is_noise ? model->data.starts[model->data.fish] : model->data.fish);
        const double squares = precisions[i] * (is_noise ? sums.rss : sums.squares[i - POSTERIOR_SPREADS]);
        const double through = is_noise ? sums.by_noise : sums.by_precision[i - POSTERIOR_SPREADS];
        sum += (1 - n) * log(shares[i]) + log1p(-shares[i]) - squares / 2;
        gradient[i] = (squares + 1 - n - 2 * through) * (1 - shares[i]) - shares[i];
    }
    return sum;
}

/* The posterior of the population's means under the tangents, with each fish's own parameters integrated out.
 */
static Conditional population_means(const Model *model, const Population *all)
{
    Tangent sum = {0};
    Population prior = {.noise_precision = 1};
    for (size_t fish = 0; fish < model->data.fish; fish++) {
        const Conditional given = conditional(&model->tangents[fish], all);
        for (size_t p = 0; p < P; p++) {
            double column[P] = {0}, half[P];
            column[p] = all->precision[p];
            lower_times(&given, column, half);
            upper_times(&given, half, column);
            sum.matrix[p][p] += all->precision[p];
            sum.target[p] += all->precision[p] * given.mean[p];
            for (size_t q = 0; q < P; q++) {
                sum.matrix[p][q] -= all->precision[q] * column[q];
                sum.target[p] -= all->precision[q] * column[q] * all->mean[q];
            }
        }
    }
    for (size_t p = 0; p < P; p++) {
        prior.mean[p] = model->prior_mean[p];
        prior.precision[p] = pow(model->prior_sd[p], -2);
    }
    return conditional(&sum, &prior);
}

static double step_towards(const Model *model, size_t p, double from, double to)
{
    const double reach = 0.2 * model->prior_sd[p];
    return fmax(-reach, fmin(reach, 0.7 * (to - from)));
}

/* One round of expectation and maximisation, which moves each fish's tangent towards its mode. */
static void settle(Model *model, Population *all, double *own)
{
    const double count = (double)model->data.fish, rows = (double)model->data.starts[model->data.fish];
    Moments among[P] = {0};
    double rss = 0, doubt[P] = {0};
    for (size_t fish = 0; fish < model->data.fish; fish++, own += P) {
        double pull[P] = {0};
        model->tangents[fish] = (Tangent){0};
        rss += fish_rss(&model->data, fish, own, pull, &model->tangents[fish]);
        const Conditional given = conditional(&model->tangents[fish], all);
        for (size_t p = 0; p < P; p++) {
            own[p] += step_towards(model, p, own[p], given.mean[p]);
            moments_add(&among[p], own[p], 1);
            for (size_t q = p; q < P; q++)
                doubt[p] += given.root[q][p] * given.root[q][p];
        }
    }
    double used = P * count;
    for (size_t p = 0; p < P; p++) {
        used -= all->precision[p] * doubt[p];
        all->precision[p] =
            fmax(count / (among[p].squares + doubt[p]), pow(0.8 * model->most[POSTERIOR_SPREADS + p], -2));
    }
    all->noise_precision =
        fmax(rows / (rss + used / all->noise_precision), pow(0.8 * model->most[POSTERIOR_SIGMA], -2));
    model->means = population_means(model, all);
    for (size_t p = 0; p < P; p++)
        all->mean[p] += step_towards(model, p, all->mean[p], model->means.mean[p]);
}

Density hierarchy_density(Arena *arena, const Histories *histories, const double *pooled)
{
    const size_t rows = histories->starts[histories->fish], size = HIERARCHY_PARAMETERS + P * histories->fish;
    const double longest = statistics_extent(histories->lengths, rows).most,
                 oldest = statistics_extent(histories->ages, rows).most;
    Model *const model = NEW(arena, Model, 1);
    *model = (Model){*histories,
                     NEW(arena, Tangent, histories->fish),
                     {log(longest), log(2.5 / oldest), 0},
                     {1, 1, oldest / 3},
                     .most = {[POSTERIOR_SIGMA] = longest / 5, 1, 1, oldest / 3}};
    Population all = {{log(pooled[CURVE_LINF]), log(pooled[CURVE_K]), pooled[CURVE_T0]},
                      {100, 100, pow(0.03 * oldest, -2)},
                      pow(0.03 * longest, -2)};
    double *const own = NEW(arena, double, P * histories->fish);
    for (size_t fish = 0; fish < histories->fish; fish++)
        memcpy(own + P * fish, all.mean, sizeof all.mean);
    for (size_t round = 0; round < SETTLING_ROUNDS; round++)
        settle(model, &all, own);

    double *const start = NEW(arena, double, size), *const scale = NEW(arena, double, size);
    const double rough = 1 / sqrt((double)histories->fish);
    for (size_t i = 0; i < size; i++)
        scale[i] = i >= P && i < HIERARCHY_PARAMETERS ? rough : 1;
    for (size_t i = P; i < HIERARCHY_PARAMETERS; i++)
        start[i] = -log(model->most[i] * sqrt(i == POSTERIOR_SIGMA ? all.noise_precision
                                                                   : all.precision[i - POSTERIOR_SPREADS]) -
                        1);
    return (Density){size, log_density, model, 0, start, scale};
}

bool hierarchy_sample(Arena *arena, const Histories *histories, const double *pooled, const Random *random,
                      Posterior *posterior)
{
    const Density density = hierarchy_density(arena, histories, pooled);
    const Model *const model = density.model;
    SamplerPlan plan = sampler_plan(&density);
    plan.watched = HIERARCHY_PARAMETERS;
    plan.dense = false;
    plan.most_draws = 2000;
    if (!sampler_run(arena, &density, &plan, random, posterior))
        return false;
    double *const *const values = posterior->values;
    for (size_t i = 0; i < posterior->chains * posterior->draws; i++) {
        double means[P];
        from_z(&model->means, (const double[]){values[0][i], values[1][i], values[2][i]}, means);
        for (size_t p = 0; p < HIERARCHY_PARAMETERS; p++)
            values[p][i] = p == CURVE_T0 ? means[p]
                           : p < P       ? exp(means[p])
                                         : model->most[p] / (1 + exp(-values[p][i]));
    }
    return true;
}
