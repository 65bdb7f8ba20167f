#include "stages/status/mortality/rates.h"

#include "pipeline/base/number.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    Z_STEPS = 40
};

const Schema mortality_estimates_schema = {
    "estimates.csv",
    "Mortality per year. Methods: age_catch_curve, chapman_robson, length_catch_curve, jones_van_zalinge, "
    "mean_length and powell_wetherall. Parameters: z, f, e (F/Z), "
    "annual_mortality and survival; first_age and last_age of the fit; the curve's intercept and r2. By "
    "length also z_overall, whose interval includes the doubt about growth; first_length and last_length; "
    "sl25, sl50, sl75 and sl95; linf and z_over_k.",
    estimate_columns};

/* The spread that gives Z's own interval, which with few ages is much wider than two errors. */
static double deviation(Estimate z, size_t step)
{
    const double spread = isnan(z.high - z.low) ? 0 : (z.high - z.low) / (2 * gsl_cdf_ugaussian_Qinv(0.025));
    return spread * gsl_cdf_ugaussian_Pinv(((double)step + 0.5) / Z_STEPS);
}

static void put_overall(Job *job, FitName fit, Estimate z, const double *by_draw, size_t lives)
{
    double *const totals = NEW(job_arena(job), double, lives *Z_STEPS);
    for (size_t step = 0; step < Z_STEPS; step++) {
        const double off = deviation(z, step);
        for (size_t draw = 0; draw < lives; draw++)
            totals[step * lives + draw] = isnan(by_draw[draw]) ? NAN : fmax(by_draw[draw] + off, 0);
    }
    put_estimate(job_writer(job, &mortality_estimates_schema), fit, "z_overall",
                 estimate_from_draws(z.value, totals, lives * Z_STEPS));
}

static void put_fishing(Job *job, FitName fit, Estimate z, const Life *life, const double *by_draw)
{
    const LifeDraws draws = life_draws(job, life);
    const size_t lives = draws.count ? draws.count : 1, count = lives * Z_STEPS;
    double *const f = NEW(job_arena(job), double, count), *const e = NEW(job_arena(job), double, count);
    for (size_t step = 0; step < Z_STEPS; step++) {
        const double off = deviation(z, step);
        for (size_t draw = 0; draw < lives; draw++) {
            const size_t at = step * lives + draw;
            const double total = (by_draw && draws.count ? by_draw[draw] : z.value) + off;
            f[at] =
                isnan(total) ? NAN : fmax(total - (draws.count ? &draws.items[draw] : life)->of[TRAIT_M], 0);
            e[at] = f[at] > 0 ? f[at] / total : f[at];
        }
    }
    const double fishing = z.value - life->of[TRAIT_M];
    Writer *const out = job_writer(job, &mortality_estimates_schema);
    put_estimate(out, fit, "f", estimate_from_draws(fishing, f, count));
    put_estimate(out, fit, "e", estimate_from_draws(fishing / z.value, e, count));
}

void rates_put(Job *job, FitName fit, const char *subject, Estimate z, const double *by_draw)
{
    if (!(z.value > 0)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "%s gives no mortality: the numbers do not fall as the fish grow older.", subject);
        return;
    }
    Writer *const out = job_writer(job, &mortality_estimates_schema);
    const Estimate survival = {exp(-z.value), exp(-z.value) * z.se, exp(-z.high),
                               z.low < 0 ? 1 : exp(-z.low)};
    put_estimate(out, fit, "z", z);
    put_estimate(out, fit, "annual_mortality",
                 (Estimate){1 - survival.value, survival.se, 1 - survival.high, 1 - survival.low});
    put_estimate(out, fit, "survival", survival);
    const Life life = life_of(job, fit.group);
    if (by_draw)
        put_overall(job, fit, z, by_draw, life_draws(job, &life).count);
    if (z.value >= life.of[TRAIT_M])
        put_fishing(job, fit, z, &life, by_draw);
    else if (!isnan(life.of[TRAIT_M]))
        job_note(job, NOTE_WARNING, "",
                 "%s gives a total mortality of %s, below the natural mortality of %s, so one of them is "
                 "wrong and "
                 "there is no fishing mortality to report.",
                 subject, number_rounded(z.value, 2).text, number_rounded(life.of[TRAIT_M], 2).text);
}
