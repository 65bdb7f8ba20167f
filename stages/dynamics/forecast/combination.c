#include "stages/dynamics/forecast/combination.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    LEAST_ERRORS = 3,
    CHALLENGERS = METHOD_DRIVEN - METHOD_SIMPLE,
};

/* A challenger's odds against the simple forecast are these, times a power of its likelihood ratio. A driver
 * has passed a test already. The power is below 1 since the errors of real series are far from normal. */
static const double prior_odds[CHALLENGERS] = {0.03, 0.03, 0.5};
#define TEMPER 0.6

/* For the intervals, an error counts this much less for each year that it lies back. */
#define DISCOUNT 0.9

static double log_odds(const Hindcast *hindcast, const double *challenger, size_t origin, size_t ahead)
{
    const size_t now = hindcast->origins[origin];
    double own = 1e-20, simple = 1e-20, count = 0;
    for (size_t earlier = 0; earlier < origin; earlier++) {
        const double error = hindcast_error(hindcast, challenger, earlier, ahead, now);
        if (!isnan(error)) {
            own += error * error;
            simple +=
                pow(hindcast_error(hindcast, hindcast->forecasts[METHOD_SIMPLE], earlier, ahead, now), 2);
            count++;
        }
    }
    /* Forecasts over several steps overlap, and so are fewer than they seem. */
    return TEMPER * fmax(0, count - 1) / sqrt((double)ahead) / 2 * log(simple / own);
}

/* `members` and `weights` have the simple forecast first. A member may be NULL. */
static double blend(const Hindcast *hindcast, const double *const *members, size_t origin, size_t ahead,
                    double *weights)
{
    const size_t at = origin * hindcast->horizon + ahead - 1;
    double most = 0, total = 0, sum = 0;
    weights[0] = 0;
    for (size_t m = 1; m <= CHALLENGERS; m++) {
        weights[m] = members[m] && !isnan(members[m][at])
                         ? log(prior_odds[m - 1]) + log_odds(hindcast, members[m], origin, ahead)
                         : -INFINITY;
        most = fmax(most, weights[m]);
    }
    for (size_t m = 0; m <= CHALLENGERS; m++)
        total += weights[m] = exp(weights[m] - most);
    for (size_t m = 0; m <= CHALLENGERS; m++) {
        weights[m] /= total;
        sum += members[m] && weights[m] > 0 ? weights[m] * members[m][at] : 0;
    }
    return sum;
}

static double blend_all(const Hindcast *hindcast, size_t origin, size_t ahead, double *weights)
{
    return blend(hindcast, (const double *const *)hindcast->forecasts + METHOD_SIMPLE, origin, ahead,
                 weights);
}

void combination_fill(const Hindcast *hindcast, bool driven)
{
    const double *const own[1 + CHALLENGERS] = {hindcast->forecasts[METHOD_SIMPLE],
                                                hindcast->forecasts[METHOD_SMAP], hindcast->own_multiview};
    double weights[1 + CHALLENGERS];
    for (size_t origin = 0, at = 0; origin < hindcast->count; origin++)
        for (size_t ahead = 1; ahead <= hindcast->horizon; ahead++, at++) {
            hindcast->forecasts[METHOD_COMBINED][at] = blend_all(hindcast, origin, ahead, weights);
            if (driven)
                hindcast->forecasts[METHOD_UNDRIVEN][at] = blend(hindcast, own, origin, ahead, weights);
        }
}

double combination_weight(const Hindcast *hindcast, Method method, size_t ahead)
{
    if (method < METHOD_SIMPLE || method > METHOD_DRIVEN)
        return NAN;
    double weights[1 + CHALLENGERS];
    blend_all(hindcast, hindcast->count - 1, ahead, weights);
    return weights[method - METHOD_SIMPLE];
}

typedef struct Spread {
    double sd, df;
} Spread;

/* The error that today's weights would have made. Those of the time may not yet have found the best method.
 */
static double error_in_hindsight(const Hindcast *hindcast, const double *weights, size_t origin, size_t ahead)
{
    double sum = 0, total = 0;
    for (size_t m = 0; m <= CHALLENGERS; m++) {
        const double error =
            hindcast_error(hindcast, hindcast->forecasts[METHOD_SIMPLE + m], origin, ahead, hindcast->length);
        sum += isnan(error) ? 0 : weights[m] * error;
        total += isnan(error) ? 0 : weights[m];
    }
    return total > 0.5 ? sum / total : NAN;
}

static Spread spread_at(const Hindcast *hindcast, Method method, size_t ahead)
{
    const double discount = pow(DISCOUNT, hindcast->period ? 1 / (double)hindcast->period : 1);
    double squares = 0, total = 0, squared_total = 0, weights[1 + CHALLENGERS];
    blend_all(hindcast, hindcast->count - 1, ahead, weights);
    size_t count = 0;
    for (size_t origin = 0; origin < hindcast->count; origin++) {
        const double error = method == METHOD_COMBINED ? error_in_hindsight(hindcast, weights, origin, ahead)
                                                       : hindcast_error(hindcast, hindcast->forecasts[method],
                                                                        origin, ahead, hindcast->length);
        if (!isnan(error)) {
            squares = discount * squares + error * error;
            total = discount * total + 1;
            squared_total = discount * discount * squared_total + 1;
            count++;
        }
    }
    if (count < LEAST_ERRORS)
        return (Spread){NAN, NAN};
    return (Spread){sqrt(squares / total), fmax(2, total * total / squared_total / sqrt((double)ahead))};
}

Projection combination_projection(const Hindcast *hindcast, Method method, size_t ahead)
{
    const double centre = hindcast->forecasts[method][(hindcast->count - 1) * hindcast->horizon + ahead - 1];
    /* An interval never narrows with the horizon, and grows as a random walk's where there is no record. */
    Spread spread = spread_at(hindcast, method, 1);
    for (size_t h = 2; h <= ahead; h++) {
        const Spread own = spread_at(hindcast, method, h);
        spread = isnan(own.sd) ? (Spread){spread.sd * sqrt((double)h / (double)(h - 1)), spread.df}
                               : (Spread){fmax(own.sd, spread.sd), own.df};
    }
    const bool known = spread.sd > 1e-12;
    const double inner = known ? spread.sd * gsl_cdf_tdist_Pinv(0.9, spread.df) : NAN;
    const double outer = known ? spread.sd * gsl_cdf_tdist_Pinv(0.975, spread.df) : NAN;
    return (Projection){hindcast_value(hindcast, centre), hindcast_value(hindcast, centre - inner),
                        hindcast_value(hindcast, centre + inner), hindcast_value(hindcast, centre - outer),
                        hindcast_value(hindcast, centre + outer)};
}

TrackRecord combination_record(const Hindcast *hindcast, Method method, size_t ahead)
{
    double own = 0, last = 0;
    size_t count = 0;
    for (size_t origin = 0; origin < hindcast->count; origin++) {
        const double error =
            hindcast_error(hindcast, hindcast->forecasts[method], origin, ahead, hindcast->length);
        if (!isnan(error)) {
            own += error * error;
            last += pow(
                hindcast_error(hindcast, hindcast->forecasts[METHOD_LAST], origin, ahead, hindcast->length),
                2);
            count++;
        }
    }
    return (TrackRecord){count, count >= LEAST_ERRORS && last > 0 ? sqrt(own / last) : NAN};
}
