#include "stages/data/trips/catch_rates.h"

#include "pipeline/base/number.h"
#include "pipeline/base/text.h"
#include "stages/data/trips/year_index.h"

#include <math.h>

enum {
    FEWEST_DF = 5,
    FEWEST_TO_AN_EFFECT = 3
};

/* An error of the logarithm past which a year's effect is not determined. */
#define WILD_ERROR 2.0

/* One past which a fit of few trips to each effect mostly follows their luck. */
#define LOOSE_ERROR 0.5

/* The spread that is then assumed among a term's effects: generous for boats, grounds and seasons. */
#define AMOUNT_PRIOR_SD 1.0
#define PRESENCE_PRIOR_SD 2.5

const char *const rate_model_names[MODEL_COUNT + 1] = {
    "auto", "lognormal", "gamma", "delta_lognormal", "delta_gamma", "negative_binomial"};

/* The trips of each level, and those of them that caught something. */
typedef struct LevelCounts {
    double *trips, *catching;
} LevelCounts;

static LevelCounts count_levels(Arena *arena, const Catches *catches)
{
    const Design *const design = &catches->design;
    const LevelCounts counts = {NEW(arena, double, design->coefficients),
                                NEW(arena, double, design->coefficients)};
    for (const Term *term = design->terms; term < design->terms + design->term_count; term++)
        for (size_t row = 0; term->level && row < design->rows; row++) {
            counts.trips[term_column(term, row)]++;
            counts.catching[term_column(term, row)] += catches->catch[row] > 0;
        }
    return counts;
}

/* The trips of the largest level of a row that never caught, or with `either` also always did; else 0. */
static double one_sided(const Design *design, const LevelCounts *counts, size_t row, bool either)
{
    double most = 0;
    for (const Term *term = design->terms; term < design->terms + design->term_count; term++) {
        const size_t c = term_column(term, row);
        if (counts->catching[c] == 0 || (either && counts->catching[c] == counts->trips[c]))
            most = fmax(most, counts->trips[c]);
    }
    return most;
}

/* A level with only zeros says nothing about the other terms, and its own effect would be infinite. */
static Glm fit_amount(Arena *arena, const Catches *catches, const LevelCounts *counts, Family family)
{
    const Design *const design = &catches->design;
    double *const y = NEW(arena, double, design->rows);
    for (size_t row = 0; row < design->rows; row++)
        y[row] =
            catches->catch[row] > 0 || (family == FAMILY_COUNTS && one_sided(design, counts, row, false) == 0)
                ? catches->catch[row]
                : NAN;
    return glm_fit(arena, &(GlmModel){design, family, y, catches->effort, SLIGHT_RIDGE});
}

/* A level that always or never caught gets half a trip of the usual luck, which keeps its effect finite. */
static Glm fit_presence(Arena *arena, const Catches *catches, const LevelCounts *counts, size_t zeros)
{
    const Design *const design = &catches->design;
    const double usual = 1 - (double)zeros / (double)design->rows;
    double *const y = NEW(arena, double, design->rows);
    for (size_t row = 0; row < design->rows; row++) {
        const double trips = one_sided(design, counts, row, true);
        y[row] = catches->catch[row] > 0;
        y[row] += trips > 0 ? (usual - y[row]) * 0.5 / (trips + 0.5) : 0;
    }
    return glm_fit(arena, &(GlmModel){design, FAMILY_LOGIT, y, NULL, SLIGHT_RIDGE});
}

static bool are_counts(const Catches *catches)
{
    for (size_t row = 0; row < catches->design.rows; row++)
        if (catches->catch[row] != floor(catches->catch[row]))
            return false;
    return !catches->weighed;
}

/* It does unless its zeros are off by five in a hundred trips, and by more than chance. */
static bool suits_zeros(const Glm *counts, size_t zeros, double *expected)
{
    const size_t rows = counts->model.design->rows;
    double variance = 0;
    *expected = 0;
    for (size_t row = 0; row < rows; row++) {
        const double chance = isnan(counts->model.y[row]) ? 1 : glm_chance_of_none(counts, row);
        *expected += chance;
        variance += chance * (1 - chance);
    }
    return fabs(*expected - (double)zeros) <= fmax(0.05 * (double)rows, 3 * sqrt(variance));
}

static void choose_model(Arena *arena, const Catches *catches, const LevelCounts *counts, CatchRates *rates)
{
    const double percent = 100 / (double)catches->design.rows;
    Text reason = {.arena = arena};
    const bool counted = are_counts(catches);
    text_add_format(&reason, "The catches are %s, and %s%s of them are 0.",
                    counted ? "counts" : "amounts, not counts",
                    rates->zeros ? number_rounded(percent * (double)rates->zeros, 2).text : "none",
                    rates->zeros ? "%" : "");
    if (counted) {
        double expected = NAN;
        rates->amount = fit_amount(arena, catches, counts, FAMILY_COUNTS);
        rates->model = MODEL_NEGATIVE_BINOMIAL;
        const bool suits = suits_zeros(&rates->amount, rates->zeros, &expected);
        text_add_format(&reason, " A negative binomial expects %s%%%s.",
                        number_fixed(percent * expected, 0).text,
                        suits ? ", and so suits them" : ", so it does not suit them");
        rates->reason = text_string(&reason);
        if (suits)
            return;
    }
    const Glm lognormal = fit_amount(arena, catches, counts, FAMILY_LOGNORMAL),
              gamma = fit_amount(arena, catches, counts, FAMILY_GAMMA);
    const double lead = 2 * (gamma.loglik - lognormal.loglik);
    /* Effects that fit their few trips closely favour the gamma, whatever the truth. */
    const bool comparable = gamma.converged && isfinite(lead) && gamma.df >= 0.75 * (double)gamma.n;
    const bool is_gamma = comparable && lead > 0;
    rates->amount = is_gamma ? gamma : lognormal;
    rates->model = rates->zeros ? (is_gamma ? MODEL_DELTA_GAMMA : MODEL_DELTA_LOGNORMAL)
                                : (is_gamma ? MODEL_GAMMA : MODEL_LOGNORMAL);
    if (!comparable)
        text_add(&reason, " The trips cannot tell the gamma from the lognormal, which is the steadier.");
    else
        text_add_format(&reason, " Above 0, the %s fits them better than the %s, by %s in AIC.",
                        is_gamma ? "gamma" : "lognormal", is_gamma ? "lognormal" : "gamma",
                        number_rounded(fabs(lead), 2).text);
    rates->reason = text_string(&reason);
}

static void take_model(Arena *arena, const Catches *catches, const LevelCounts *counts, CatchRates *rates)
{
    const bool is_gamma = rates->model == MODEL_GAMMA || rates->model == MODEL_DELTA_GAMMA;
    rates->reason = "The study asks for it.";
    if (rates->zeros && (rates->model == MODEL_LOGNORMAL || rates->model == MODEL_GAMMA)) {
        rates->reason =
            text_format(arena, "The study asks for %s, which cannot take the %zu trip%s without a catch.",
                        rate_model_names[rates->model], rates->zeros, text_plural(rates->zeros));
        rates->model = is_gamma ? MODEL_DELTA_GAMMA : MODEL_DELTA_LOGNORMAL;
    }
    rates->amount = fit_amount(arena, catches, counts,
                               rates->model == MODEL_NEGATIVE_BINOMIAL ? FAMILY_COUNTS
                               : is_gamma                              ? FAMILY_GAMMA
                                                                       : FAMILY_LOGNORMAL);
}

static bool find_index(Arena *arena, CatchRates *rates, const bool *skipped, double widest)
{
    const Glm *const presence = rates->presence.coefficients ? &rates->presence : NULL;
    rates->index = year_index(arena, &rates->amount, presence, skipped);
    bool determined = rates->amount.converged && (!presence || presence->converged);
    for (size_t year = 0; year < rates->amount.model.design->terms[0].levels; year++)
        determined &= skipped[year] || rates->index[year].value == 0 || rates->index[year].se < widest;
    return determined;
}

static void refit_with_prior(Arena *arena, Glm *part, double sd)
{
    GlmModel model = part->model;
    model.ridge = fmax(part->dispersion / (sd * sd), SLIGHT_RIDGE);
    if (part->coefficients)
        *part = glm_fit(arena, &model);
}

/* Marks the years with few trips, unless that would leave under two with a catch. */
static void skip_thin_years(const LevelCounts *counts, size_t years, bool *skipped)
{
    size_t left = 0;
    for (size_t year = 0; year < years; year++)
        left += counts->trips[year] >= FEW_TRIPS && counts->catching[year] > 0;
    for (size_t year = 0; year < years && left >= 2; year++)
        skipped[year] = counts->trips[year] < FEW_TRIPS;
}

/* Maximum likelihood stands unless it leaves some year open. A stray year is then given up before the rest
 * are touched. */
static void settle_index(Arena *arena, const LevelCounts *counts, CatchRates *rates)
{
    const Design *const design = rates->amount.model.design;
    bool *const skipped = NEW(arena, bool, design->terms[0].levels);
    const double n = (double)rates->amount.n;
    const double widest = n < FEWEST_TO_AN_EFFECT * (n - rates->amount.df) ? LOOSE_ERROR : WILD_ERROR;
    rates->usable = find_index(arena, rates, skipped, widest);
    if (rates->usable)
        return;
    skip_thin_years(counts, design->terms[0].levels, skipped);
    rates->usable = find_index(arena, rates, skipped, widest);
    if (rates->usable)
        return;
    rates->confounded = design->term_count > 1;
    refit_with_prior(arena, &rates->amount, AMOUNT_PRIOR_SD);
    refit_with_prior(arena, &rates->presence, PRESENCE_PRIOR_SD);
    rates->usable = find_index(arena, rates, skipped, 100);
}

CatchRates catch_rates_fit(Arena *arena, const Catches *catches, RateModel model)
{
    const Design *const design = &catches->design;
    const LevelCounts counts = count_levels(arena, catches);
    CatchRates rates = {model};
    for (size_t row = 0; row < design->rows; row++)
        rates.zeros += catches->catch[row] == 0;
    (model == MODEL_AUTO ? choose_model : take_model)(arena, catches, &counts, &rates);
    if (rates.amount.df < FEWEST_DF)
        return rates;
    if (rates.zeros && rates.model != MODEL_NEGATIVE_BINOMIAL)
        rates.presence = fit_presence(arena, catches, &counts, rates.zeros);
    settle_index(arena, &counts, &rates);
    /* The rule of three: a year without a catch could have expected up to three trips with one. */
    const double usual = 1 - (double)rates.zeros / (double)design->rows;
    for (size_t year = 0; year < design->terms[0].levels; year++)
        if (rates.index[year].value == 0)
            rates.index[year].high = 3 / (counts.trips[year] * usual);
    return rates;
}

double catch_rates_fitted(const CatchRates *rates, size_t row)
{
    const Design *const design = rates->amount.model.design;
    const double *const presence = rates->presence.coefficients;
    if (rates->model == MODEL_NEGATIVE_BINOMIAL && isnan(rates->amount.model.y[row]))
        return 0;
    return exp(design_predict(design, rates->amount.coefficients, row, 0)) /
           (presence ? 1 + exp(-design_predict(design, presence, row, 0)) : 1);
}

double catch_rates_effect(const CatchRates *rates, size_t coefficient)
{
    const double empty = (double)rates->zeros / (double)rates->amount.model.design->rows;
    return rates->amount.coefficients[coefficient] +
           (rates->presence.coefficients ? empty * rates->presence.coefficients[coefficient] : 0);
}

double *catch_rates_influence(Arena *arena, const CatchRates *rates, const Term *term)
{
    const Design *const design = rates->amount.model.design;
    const Term *const years = design->terms;
    double *const sums = NEW(arena, double, years->levels), *const trips = NEW(arena, double, years->levels);
    double sum = 0, all = 0;
    for (size_t row = 0; row < design->rows; row++) {
        if (!(rates->index[years->level[row]].value > 0) ||
            (!rates->presence.coefficients && isnan(rates->amount.model.y[row])))
            continue;
        const double part = catch_rates_effect(rates, term_column(term, row)) * term_value(term, row);
        sums[years->level[row]] += part;
        trips[years->level[row]]++;
        sum += part;
        all++;
    }
    for (size_t year = 0; year < years->levels; year++)
        sums[year] = trips[year] > 0 ? exp(sums[year] / trips[year] - sum / all) : NAN;
    return sums;
}
