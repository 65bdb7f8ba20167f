#include "stages/biology/growth/bayes.h"

#include <math.h>

enum {
    SIZE = CURVE_PARAMETERS + 1
};

typedef struct Model {
    const AgedLengths *data;
    const CurvePrior *prior;
    double most_sigma;
} Model;

CurvePrior prior_from_data(double longest, double oldest)
{
    return (CurvePrior){{longest, 3 / oldest, 0}, {longest, 6 / oldest, oldest / 2}};
}

static double longest_mean(const AgedLengths *data)
{
    double longest = 0;
    for (size_t i = 0; i < data->count; i++)
        longest = fmax(longest, data->lengths[i].mean);
    return longest;
}

void bayes_start(const AgedLengths *data, double *of)
{
    const GrowthCurve curve = curve_fit(data);
    const double longest = longest_mean(data), span = data->ages[data->count - 1] - data->ages[0];
    for (size_t i = 0; i < CURVE_PARAMETERS; i++)
        of[i] = curve.of[i];
    if (of[CURVE_LINF] < 2 * longest)
        return;
    of[CURVE_LINF] = 1.5 * longest;
    const double first = -log1p(-data->lengths[0].mean / of[CURVE_LINF]);
    of[CURVE_K] = fmax(log(3) - first, 0.1) / span;
    of[CURVE_T0] = data->ages[0] - first / of[CURVE_K];
}

/* On ln linf, ln k, t0 and the logit of sigma's share of its range. */
static double log_density(const void *pointer, const double *x, double *gradient,
                          __attribute__((unused)) double *work)
{
    const Model *const model = pointer;
    const double of[CURVE_PARAMETERS] = {exp(x[CURVE_LINF]), exp(x[CURVE_K]), x[CURVE_T0]};
    const double share = 1 / (1 + exp(-x[POSTERIOR_SIGMA])), precision = pow(share * model->most_sigma, -2);
    double n = 0, rss = 0, log_scales = 0, pulls[CURVE_PARAMETERS] = {0};
    for (size_t i = 0; i < model->data->count; i++) {
        const Moments *const at = &model->data->lengths[i];
        const double since = model->data->ages[i] - of[CURVE_T0],
                     left = of[CURVE_LINF] * exp(-of[CURVE_K] * since);
        const double mean = of[CURVE_LINF] - left, off = at->mean - mean;
        double squares = at->squares + at->n * off * off, pull = at->n * off;
        if (model->data->scatter == SCATTER_PROPORTIONAL) {
            squares /= mean * mean;
            pull = (pull / mean + squares - at->n / precision) / mean;
            log_scales += mean > 0 ? at->n * log(mean) : INFINITY;
        }
        n += at->n;
        rss += squares;
        pulls[CURVE_LINF] += pull * mean;
        pulls[CURVE_K] += pull * left * of[CURVE_K] * since;
        pulls[CURVE_T0] -= pull * left * of[CURVE_K];
    }
    double sum =
        (1 - n) * log(share) + log1p(-share) - precision * rss / 2 + x[CURVE_LINF] + x[CURVE_K] - log_scales;
    for (size_t p = 0; p < CURVE_PARAMETERS; p++) {
        const double z = (of[p] - model->prior->mean[p]) / model->prior->sd[p],
                     slope = -z / model->prior->sd[p];
        sum -= z * z / 2;
        gradient[p] = precision * pulls[p] + (p == CURVE_T0 ? slope : slope * of[p] + 1);
    }
    gradient[POSTERIOR_SIGMA] = (precision * rss + 1 - n) * (1 - share) - share;
    return sum;
}

bool bayes_sample(Arena *arena, const AgedLengths *data, const CurvePrior *prior, const Random *random,
                  Posterior *posterior)
{
    const bool is_even = data->scatter == SCATTER_EVEN;
    const Model model = {data, prior, is_even ? fmax(100, longest_mean(data)) : 1};
    double start[SIZE], n = 0, rss = 0;
    bayes_start(data, start);
    if (!is_even && !(curve_length(start, data->ages[0]) > data->lengths[0].mean / 4))
        start[CURVE_T0] = data->ages[0] - data->lengths[0].mean / (start[CURVE_LINF] * start[CURVE_K]);
    for (size_t i = 0; i < data->count; i++) {
        const Moments *const at = &data->lengths[i];
        const double mean = curve_length(start, data->ages[i]);
        n += at->n;
        rss += (at->squares + at->n * pow(at->mean - mean, 2)) / (is_even ? 1 : mean * mean);
    }
    if (!(rss > 1e-12 * n * (is_even ? pow(longest_mean(data), 2) : 1)))
        return false;
    const double rough = 1 / sqrt(n), scale[SIZE] = {rough, rough, rough / start[CURVE_K], rough};
    start[CURVE_LINF] = log(start[CURVE_LINF]);
    start[CURVE_K] = log(start[CURVE_K]);
    start[POSTERIOR_SIGMA] = log(sqrt(rss / n) / model.most_sigma);
    const Density density = {SIZE, log_density, &model, 0, start, scale};
    const SamplerPlan plan = sampler_plan(&density);
    if (!sampler_run(arena, &density, &plan, random, posterior))
        return false;
    for (size_t i = 0; i < posterior->chains * posterior->draws; i++) {
        posterior->values[CURVE_LINF][i] = exp(posterior->values[CURVE_LINF][i]);
        posterior->values[CURVE_K][i] = exp(posterior->values[CURVE_K][i]);
        posterior->values[POSTERIOR_SIGMA][i] =
            model.most_sigma / (1 + exp(-posterior->values[POSTERIOR_SIGMA][i]));
    }
    return true;
}
