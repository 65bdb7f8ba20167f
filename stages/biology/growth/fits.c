/* The least-squares fits of one group, and what every fit writes. */
#include "stages/biology/growth/growth.h"

#include "pipeline/base/number.h"
#include "stages/biology/life_history/profile.h"
#include "stages/biology/resamples.h"

#include <math.h>

const Schema growth_estimates_schema = {
    "estimates.csv",
    "Growth curves. Methods: least_squares, bootstrap, bayes and "
    "hierarchical, the last two with posterior means. Parameters: linf "
    "(cm), k, t0, phi_prime, winf (g), sigma (cm) or for proportional scatter cv, aic, bic, n, and "
    "determined, which is 0 where the data leave the curve open; "
    "too_sure, which is 1 where a posterior is known to be too narrow; among fish, sd_log_linf, sd_log_k and "
    "sd_t0.",
    estimate_columns};

ScatterKind growth_scatter(Job *job)
{
    return text_equal(job_setting(job, "growth", "scatter")->text, "even") ? SCATTER_EVEN
                                                                           : SCATTER_PROPORTIONAL;
}

static void put_winf(Job *job, FitName fit, Estimate linf)
{
    const Table *const weights = job_table(job, "weight/estimates.csv");
    const double a = estimate_find(weights, (FitName){fit.group, "log_linear"}, "a").value;
    const double b = estimate_find(weights, (FitName){fit.group, "log_linear"}, "b").value,
                 winf = a * pow(linf.value, b);
    put_estimate(
        job_writer(job, &growth_estimates_schema), fit, "winf",
        (Estimate){winf, winf * b * linf.se / linf.value, a * pow(linf.low, b), a * pow(linf.high, b)});
}

void growth_put_curve(Job *job, FitName fit, const Estimate *estimates, double fish, const char *doubt)
{
    Writer *const out = job_writer(job, &growth_estimates_schema);
    for (size_t p = 0; p <= CURVE_PARAMETERS; p++)
        put_estimate(out, fit, p < CURVE_PARAMETERS ? curve_parameter_names[p] : "phi_prime", estimates[p]);
    put_winf(job, fit, estimates[CURVE_LINF]);
    put_estimate(out, fit, "n", estimate_point(fish));
    put_estimate(out, fit, PARAMETER_DETERMINED, estimate_point(!doubt));
}

void growth_warn(Job *job, const char *subject, const char *doubt, double linf)
{
    if (doubt)
        job_note(job, NOTE_WARNING, "",
                 "%s is weakly determined (L\u221e %s cm): %s. It describes the ages that were sampled, and "
                 "no others. A wider "
                 "range of ages would settle it, and so may published curves as `priors` in [growth].",
                 subject, number_rounded(linf, 3).text, doubt);
}

static void note_no_curve(Job *job, const char *group, CurveShape shape)
{
    static const char *const reasons[] = {
        [CURVE_TOO_FEW] = "that needs at least five fish, of three different ages",
        [CURVE_STRAIGHT] = "their growth does not slow down with age, so the data do not determine an "
                           "asymptote, L\u221e. Older fish "
                           "would, and so may published curves as `priors` in [growth]",
        [CURVE_FLAT] = "length does not go on rising with age, so the data do not determine the rate, K, or "
                       "an asymptote. Younger fish would",
    };
    job_note(job, NOTE_NOT_ASSESSED, "", "There is no least-squares growth curve for %s: %s.",
             fish_words(job_arena(job), group), reasons[shape]);
}

static void put_errors(Job *job, FitName fit, const GrowthCurve *curve)
{
    Writer *const out = job_writer(job, &growth_estimates_schema);
    put_estimate(out, fit, growth_scatter(job) == SCATTER_EVEN ? "sigma" : "cv",
                 estimate_point(sqrt(curve->rss / (curve->n - CURVE_PARAMETERS))));
    put_estimate(out, fit, "aic", estimate_point(curve->deviance + 2 * (CURVE_PARAMETERS + 1)));
    put_estimate(out, fit, "bic", estimate_point(curve->deviance + log(curve->n) * (CURVE_PARAMETERS + 1)));
}

static void resampled_estimates(Arena *arena, const Bootstrap *bootstrap, const Estimate *plain,
                                Estimate *estimates)
{
    double *const phi = NEW(arena, double, bootstrap->resamples);
    for (size_t i = 0; i < bootstrap->resamples; i++)
        phi[i] = isinf(bootstrap->draws[CURVE_LINF][i])
                     ? INFINITY
                     : curve_phi_prime(bootstrap->draws[CURVE_LINF][i], bootstrap->draws[CURVE_K][i]);
    for (size_t p = 0; p <= CURVE_PARAMETERS; p++)
        estimates[p] = curve_interval(arena, plain[p].value, p < CURVE_PARAMETERS ? bootstrap->draws[p] : phi,
                                      bootstrap->resamples);
}

void growth_least_squares(Job *job, const FishSet *fish, bool plain, bool bootstrap)
{
    Arena *const arena = job_arena(job);
    const AgedLengths data = aged_lengths(arena, fish, growth_scatter(job));
    const GrowthCurve curve = curve_fit(&data);
    if (curve.shape != CURVE_FITTED) {
        note_no_curve(job, fish->group, curve.shape);
        return;
    }
    Estimate estimates[CURVE_PARAMETERS + 1], resampled[CURVE_PARAMETERS + 1];
    curve_estimates(arena, &data, &curve, estimates);
    /* Even a plain fit hands its uncertainty on as resamples. */
    const Random random = RANDOM_STREAM(job_seed(job), "growth", "bootstrap", fish->group);
    const Bootstrap draws =
        curve_bootstrap(arena, fish, data.scatter,
                        bootstrap ? (size_t)job_integer(job, "growth", "resamples") : LIFE_DRAWS, &random);
    resampled_estimates(arena, &draws, estimates, resampled);

    const double oldest = data.ages[data.count - 1];
    const char *doubt = curve_doubt(estimates, oldest, false);
    doubt = doubt ? doubt : curve_doubt(resampled, oldest, false);
    if (!doubt && draws.failed * 20 > draws.resamples)
        doubt = "it rests on so few fish that over 5% of resamples give no curve";
    growth_warn(job, text_format(arena, "The growth curve of %s", fish_words(arena, fish->group)), doubt,
                curve.of[CURVE_LINF]);
    const FitName plain_fit = {fish->group, "least_squares"}, bootstrap_fit = {fish->group, "bootstrap"};
    if (plain) {
        growth_put_curve(job, plain_fit, estimates, fish->total, doubt);
        put_errors(job, plain_fit, &curve);
    }
    if (bootstrap)
        growth_put_curve(job, bootstrap_fit, resampled, fish->total, doubt);
    resamples_put(job, bootstrap ? bootstrap_fit : plain_fit, curve_parameter_names, draws.draws,
                  draws.resamples);
}
