#include "stages/common/stocks/drawn_stock.h"

#include "pipeline/numerics/statistics.h"

enum {
    USUAL_YEARS = 20 /* the last, over which the fishing is as among other stocks */
};

/* ln F/Fmsy wanders around its course. */
static const double usual_fishing = -0.25, fishing_sd = 0.55, fishing_memory = 0.95, fishing_follows = 0.7;
/* The course passes this in at most a tenth of its years. Else a stock whose fishing was cut long ago would
 * seem fished as hard as ever, after a past that no stock would have borne. */
static const double hardest_fishing = 0.25;
static const double near_closure = -2.3, least_log_catch = -7, unreported_years = 30;

static double lognormal(Normal prior, double z)
{
    return exp(prior.mean + prior.sd * fmax(fmin(z, 3.5), -3.5));
}

/* A fault that a stock has only where its number is above `threshold`. */
static double fault(double z, double threshold, double size)
{
    return size * fmin(fmax(z - threshold, 0), 2.5);
}

void drawn_fishing_course(const KnownStock *known, double *course)
{
    const size_t years = known->years, recent = years < USUAL_YEARS ? years : USUAL_YEARS;
    const double fitted = statistics_mean(known->fishing + years - recent, recent);
    /* After a long closure, the recent years are no measure of the earlier ones. */
    const bool by_model = fitted > exp(near_closure);
    const double *const path = by_model ? known->fishing : known->catches;
    const double usual =
        by_model ? fitted : fmax(statistics_quantile(path, years, 0.7), statistics_mean(path, years));
    for (size_t t = 0; t < years; t++) {
        const double level = fmax(log(path[t] / usual), least_log_catch);
        course[t] =
            usual_fishing + fishing_follows * level + (1 - fishing_follows) * fmin(level - near_closure, 0);
    }
    const double excess = fmax(statistics_quantile(course, years, 0.9) - hardest_fishing, 0);
    for (size_t t = 0; t < years; t++)
        course[t] -= excess;
}

static PopulationTraits traits_of(const KnownStock *known, const double *z)
{
    const double m = lognormal(known->m, z[DRAWN_M]), linf = lognormal(known->linf, z[DRAWN_LINF]);
    const double l50 = fmin(lognormal(known->l50, z[DRAWN_L50]), 0.85 * linf),
                 capture = fmin(lognormal(known->capture, z[DRAWN_CAPTURE]), 0.85 * linf);
    return (PopulationTraits){
        .m = m,
        .k = lognormal(
            (Normal){isnan(known->k.mean) ? log(m / 1.5) : known->k.mean - log(linf) + known->linf.mean,
                     known->k.sd},
            z[DRAWN_K]),
        .linf = linf,
        .t0 = known->t0 - 0.2 + 0.3 * z[DRAWN_T0],
        .length_cv = lognormal((Normal){log(0.1), 0.15}, z[DRAWN_LENGTH_CV]),
        .weight_power = known->weight_power,
        .l50 = l50,
        .l95 = 1.18 * l50,
        .steepness = isnan(known->steepness)
                         ? 0.3 + 0.7 / (1 + lognormal((Normal){-0.5, 0.8}, -z[DRAWN_STEEPNESS]))
                         : fmax(known->steepness, 0.25),
        .gear = known->gear ? *known->gear
                            : selection_logistic(capture, capture * (1 + lognormal((Normal){log(0.2), 0.35},
                                                                                   z[DRAWN_CAPTURE_RISE]))),
        .dome = known->may_dome ? fault(z[DRAWN_DOME], 0.5, 0.35) : 0,
    };
}

static double rate_of(double fmsy, double log_ratio)
{
    return fmin(-expm1(-fmsy * exp(log_ratio)), largest_harvest_rate);
}

void drawn_stock(const KnownStock *known, const double *course, const double *normals, DrawnStock *stock)
{
    const PopulationTraits traits = traits_of(known, normals);
    const Population *const population = &stock->population;
    const double *z = normals + DRAWN_TRAITS, renewal = sqrt(1 - fishing_memory * fishing_memory);
    stock->population = population_of(&traits);
    stock->best = population_best(population);
    const double fmsy = -log1p(-stock->best.rate);
    stock->recruit_sd = lognormal((Normal){log(0.48), 0.25}, normals[DRAWN_RECRUIT_SD]);
    stock->recruit_memory = tanh(0.45 + 0.25 * normals[DRAWN_RECRUIT_MEMORY]);
    stock->creep = known->creep + fault(normals[DRAWN_CREEP], known->index_is_cpue ? -0.3 : 0.5, 0.012);
    stock->index_power = 1 - fault(normals[DRAWN_STABILITY], known->index_is_cpue ? 0 : 0.5, 0.2);
    const double unreported = fault(normals[DRAWN_UNREPORTED], 0.5, 0.4);
    population_settle(population, 0, stock->numbers);
    const double unfished = population_sum(population, stock->numbers, population->catchable);
    const double fresh = sqrt(1 - stock->recruit_memory * stock->recruit_memory);
    double wander = fishing_sd * z[0];
    population_settle(population,
                      rate_of(fmsy, course[0] + wander - 0.5 + 0.7 * fmin(normals[DRAWN_EARLIER_FISHING], 2)),
                      stock->numbers);
    stock->start = population_sum(population, stock->numbers, population->catchable) / unfished;
    stock->luck = stock->z = 0;
    const AgeSample *const ages = &known->ages;
    for (size_t t = 0, sample = known->length_years; t < known->years; t++, z += 2) {
        const double catchable = population_sum(population, stock->numbers, population->catchable);
        wander = t ? fishing_memory * wander + renewal * fishing_sd * z[0] : wander;
        const double rate = rate_of(fmsy, course[t] + wander);
        stock->still_unreported = unreported * fmax(0, 1 - (double)t / unreported_years);
        stock->catches[t] = log(rate * catchable / (1 + stock->still_unreported));
        stock->index[t] = isnan(known->index[t])
                              ? NAN
                              : drawn_log_index(stock, catchable, (double)t + 1 - (double)known->years);
        if (sample && known->lengths[sample - 1].year == t)
            stock->lengths[--sample] = population_lengths(population, stock->numbers);
        if (ages->first && t >= ages->from && t <= ages->until)
            stock->z +=
                log(population_apparent_z(population, stock->numbers, rate, ages->first, ages->last)) /
                (double)(ages->until - ages->from + 1);
        stock->luck = stock->recruit_memory * stock->luck + fresh * stock->recruit_sd * z[1];
        stock->last_spawners = population_step(
            population, rate, exp(stock->luck - stock->recruit_sd * stock->recruit_sd / 2), stock->numbers);
    }
}
