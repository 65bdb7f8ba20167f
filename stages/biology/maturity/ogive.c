#include "stages/biology/maturity/ogive.h"

#include <math.h>

enum {
    MOST_STEPS = 500,
    MOST_HALVINGS = 40
};

/* The fish and the mature ones at each distinct size. */
typedef struct Classes {
    size_t count;
    double *x, *fish, *mature;
    bool firth;
} Classes;

/* logit = level + slope x, with x in standard units. */
typedef struct Logit {
    double level, slope;
    double loglik, objective, score[2];
    double inverse[3]; /* of the information: level, both, slope */
} Logit;

static Logit logit_at(const Classes *classes, double level, double slope)
{
    Logit at = {level, slope};
    double sums[3] = {0}, skews[4] = {0};
    for (size_t i = 0; i < classes->count; i++) {
        const double x = classes->x[i], eta = level + slope * x, small = exp(-fabs(eta)),
                     large = 1 / (1 + small);
        const double p = eta > 0 ? large : small * large, off = classes->mature[i] - classes->fish[i] * p;
        const double weight = classes->fish[i] * small * large * large, skew = weight * (0.5 - p);
        at.loglik += classes->mature[i] * eta - classes->fish[i] * (fmax(eta, 0) - log(large));
        at.score[0] += off;
        at.score[1] += off * x;
        sums[0] += weight;
        sums[1] += weight * x;
        sums[2] += weight * x * x;
        skews[0] += skew;
        skews[1] += skew * x;
        skews[2] += skew * x * x;
        skews[3] += skew * x * x * x;
    }
    const double determinant = sums[0] * sums[2] - sums[1] * sums[1];
    at.inverse[0] = sums[2] / determinant;
    at.inverse[1] = -sums[1] / determinant;
    at.inverse[2] = sums[0] / determinant;
    at.objective = !(determinant > 0) ? -INFINITY : at.loglik + (classes->firth ? log(determinant) / 2 : 0);
    for (size_t j = 0; classes->firth && j < 2; j++)
        at.score[j] +=
            at.inverse[0] * skews[j] + 2 * at.inverse[1] * skews[j + 1] + at.inverse[2] * skews[j + 2];
    return at;
}

/* Fisher's scoring, with a step that is halved until it gains. */
static Logit climb(const Classes *classes, double level, double slope)
{
    Logit at = logit_at(classes, level, slope);
    if (!isfinite(at.objective))
        at = logit_at(classes, 0, 0);
    for (size_t step = 0; step < MOST_STEPS; step++) {
        const double up = at.inverse[0] * at.score[0] + at.inverse[1] * at.score[1];
        const double steeper = at.inverse[1] * at.score[0] + at.inverse[2] * at.score[1];
        if (!(up * at.score[0] + steeper * at.score[1] > 1e-11))
            break;
        Logit next = {.objective = -INFINITY};
        for (int halvings = 0; halvings < MOST_HALVINGS && !(next.objective > at.objective); halvings++)
            next = logit_at(classes, at.level + ldexp(up, -halvings), at.slope + ldexp(steeper, -halvings));
        if (!(next.objective > at.objective))
            break;
        at = next;
    }
    return at;
}

static Estimate size_at(const Logit *fit, double logit, double centre, double unit)
{
    const double x = (logit - fit->level) / fit->slope;
    const double variance = fit->inverse[0] + 2 * x * fit->inverse[1] + x * x * fit->inverse[2];
    return (Estimate){centre + unit * x, unit * sqrt(variance) / fit->slope, NAN, NAN};
}

static Classes gather(Arena *arena, const Ripeness *data, const double *counts)
{
    const size_t sizes = data->sizes.count;
    Classes classes = {0, NEW(arena, double, sizes), NEW(arena, double, sizes), NEW(arena, double, sizes)};
    for (size_t row = 0; row < data->rows; row++) {
        classes.fish[data->sizes.places[row]] += counts[row];
        classes.mature[data->sizes.places[row]] += data->mature[row] > 0 ? counts[row] : 0;
    }
    for (size_t i = 0; i < sizes; i++)
        if (classes.fish[i] > 0) {
            classes.x[classes.count] = data->sizes.values[i];
            classes.fish[classes.count] = classes.fish[i];
            classes.mature[classes.count++] = classes.mature[i];
        }
    return classes;
}

/* `near` is a fit to start from, or NULL. */
static Ogive fit_counts(Arena *arena, const Ripeness *data, const double *counts, const Ogive *near)
{
    Classes classes = gather(arena, data, counts);
    Ogive ogive = {OGIVE_ONE_KIND, false, -INFINITY, INFINITY, estimate_point(NAN), estimate_point(NAN)};
    Moments sizes = {0};
    double mature = 0, mature_sizes = 0;
    for (size_t i = 0; i < classes.count; i++) {
        moments_add(&sizes, classes.x[i], classes.fish[i]);
        mature += classes.mature[i];
        mature_sizes += classes.mature[i] * classes.x[i];
        if (classes.mature[i] < classes.fish[i])
            ogive.largest_immature = classes.x[i];
        if (classes.mature[i] > 0 && isinf(ogive.smallest_mature))
            ogive.smallest_mature = classes.x[i];
    }
    ogive.n = sizes.n;
    if (isinf(ogive.largest_immature) || isinf(ogive.smallest_mature))
        return ogive;
    const double share = mature / sizes.n, unit = sqrt(sizes.squares / sizes.n);
    ogive.deviance = ogive.null_deviance = -2 * (mature * log(share) + (sizes.n - mature) * log1p(-share));
    ogive.shape = OGIVE_NO_RISE;
    if (classes.count < 2 || !(mature_sizes / mature > sizes.mean))
        return ogive;
    classes.firth = ogive.separated = ogive.largest_immature <= ogive.smallest_mature;
    for (size_t i = 0; i < classes.count; i++)
        classes.x[i] = (classes.x[i] - sizes.mean) / unit;
    const double slope = near ? unit * log(19) / (near->most.value - near->half.value) : 0;
    const Logit fit = climb(
        &classes, near ? slope * (sizes.mean - near->half.value) / unit : log(share / (1 - share)), slope);
    if (!(fit.slope > 0))
        return ogive;
    ogive.shape = OGIVE_FITTED;
    ogive.deviance = -2 * fit.loglik;
    ogive.half = size_at(&fit, 0, sizes.mean, unit);
    ogive.most = size_at(&fit, log(19), sizes.mean, unit);
    return ogive;
}

Ogive ogive_fit(Arena *arena, const Ripeness *data)
{
    return fit_counts(arena, data, data->counts, NULL);
}

typedef struct Resampled {
    const Ripeness *data;
    const Ogive *whole;
} Resampled;

static bool refit(const void *model, const double *times, double *statistics, Arena *scratch)
{
    const Resampled *const resampled = model;
    const Ogive ogive = fit_counts(scratch, resampled->data, times, resampled->whole);
    statistics[0] = ogive.half.value;
    statistics[1] = ogive.most.value;
    return ogive.shape == OGIVE_FITTED;
}

Bootstrap ogive_bootstrap(Arena *arena, const Ripeness *data, size_t resamples, const Random *random,
                          Ogive *ogive)
{
    bool counted = false;
    for (size_t row = 0; row < data->rows; row++)
        counted |= data->counts[row] != 1;
    const Resampled model = {data, ogive};
    const Bootstrap bootstrap =
        bootstrap_run(arena, &(Resampling){data->rows, counted ? data->counts : NULL, NULL, 2, refit, &model},
                      resamples, random);
    for (size_t i = 0; i < 2; i++) {
        Estimate *const size = i ? &ogive->most : &ogive->half;
        const Estimate drawn = estimate_from_draws(size->value, bootstrap.draws[i], resamples);
        const Estimate normal = estimate_from_se(size->value, ogive->separated ? size->se : NAN, INFINITY);
        size->low = fmin(drawn.low, normal.low);
        size->high = fmax(drawn.high, normal.high);
    }
    if (ogive->separated) {
        ogive->half.low = fmin(ogive->half.low, ogive->largest_immature);
        ogive->half.high = fmax(ogive->half.high, ogive->smallest_mature);
    }
    return bootstrap;
}
