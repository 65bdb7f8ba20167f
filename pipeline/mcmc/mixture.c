#include "pipeline/mcmc/mixture.h"

#include "pipeline/base/error.h"

#include <math.h>

enum {
    FREEDOM = 8, /* even, so that a chi-square is a sum of exponentials */
    REFIT_STEPS = 3
};

static const double cover_share = 0.1, cover_widening = 1.5, least_share = 0.02;

typedef struct Moments {
    double weight;
    double sums[MIXTURE_MOST_SIZE], products[MIXTURE_MOST_SIZE][MIXTURE_MOST_SIZE];
} Moments;

/* Replaces the covariance in `root` by its factor. */
static void factorise(Component *component, size_t size)
{
    const double half = (double)size / 2;
    int sign;
    component->log_height = log(component->share) + lgamma_r(FREEDOM / 2.0 + half, &sign) -
                            lgamma_r(FREEDOM / 2.0, &sign) - half * log(FREEDOM * M_PI);
    for (size_t i = 0; i < size; i++) {
        double *const row = component->root[i];
        for (size_t j = 0; j <= i; j++) {
            for (size_t k = 0; k < j; k++)
                row[j] -= row[k] * component->root[j][k];
            row[j] = j < i ? row[j] / component->root[j][j] : sqrt(fmax(row[j], 1e-12));
        }
        component->log_height -= log(row[i]);
    }
}

Mixture mixture_around(const Normal *parameters, size_t size)
{
    REQUIRE(size <= MIXTURE_MOST_SIZE);
    Mixture mixture = {size, 1, {{1}}};
    for (size_t i = 0; i < size; i++) {
        mixture.components->mean[i] = parameters[i].mean;
        mixture.components->root[i][i] = parameters[i].sd * parameters[i].sd;
    }
    factorise(mixture.components, size);
    return mixture;
}

/* Of the first `count` components together; `shares` gets each one's part in it. */
static double log_density(const Mixture *mixture, size_t count, const double *point, double *shares)
{
    double most = -INFINITY, sum = 0;
    for (size_t c = 0; c < count; c++) {
        const Component *const component = &mixture->components[c];
        double z[MIXTURE_MOST_SIZE], distance = 0;
        for (size_t i = 0; i < mixture->size; i++) {
            double rest = point[i] - component->mean[i];
            for (size_t j = 0; j < i; j++)
                rest -= component->root[i][j] * z[j];
            z[i] = rest / component->root[i][i];
            distance += z[i] * z[i];
        }
        shares[c] =
            component->log_height - (double)(FREEDOM + mixture->size) / 2 * log(1 + distance / FREEDOM);
        most = fmax(most, shares[c]);
    }
    for (size_t c = 0; c < count; c++)
        sum += shares[c] = exp(shares[c] - most);
    for (size_t c = 0; c < count; c++)
        shares[c] /= sum;
    return most + log(sum);
}

double mixture_draw(const Mixture *mixture, Random *random, double *point)
{
    const Component *component = mixture->components;
    double place = random_uniform(random), product = 1, z[MIXTURE_MOST_SIZE], shares[MIXTURE_FITTED + 1];
    while (component < mixture->components + mixture->count - 1 && (place -= component->share) > 0)
        component++;
    for (size_t i = 0; i < FREEDOM / 2; i++)
        product *= 1 - random_uniform(random);
    const double stretch = sqrt(FREEDOM / (-2 * log(product) + 1e-12));
    for (size_t i = 0; i < mixture->size; i++) {
        z[i] = stretch * random_normal(random);
        point[i] = component->mean[i];
        for (size_t j = 0; j <= i; j++)
            point[i] += component->root[i][j] * z[j];
    }
    return log_density(mixture, mixture->count, point, shares);
}

static void moments_add(Moments *moments, const double *point, size_t size, double weight)
{
    moments->weight += weight;
    for (size_t i = 0; i < size; i++) {
        moments->sums[i] += weight * point[i];
        for (size_t j = 0; j <= i; j++)
            moments->products[i][j] += weight * point[i] * point[j];
    }
}

static double covariance(const Moments *moments, size_t i, size_t j)
{
    return (moments->products[i][j] - moments->sums[i] * moments->sums[j] / moments->weight) /
           moments->weight;
}

/* A component that rests on few points takes most of its shape from the whole. */
static Component component_of(const Moments *own, const Moments *whole, size_t size, double effective,
                              double share, double widening)
{
    const double trust = own->weight * effective / (own->weight * effective + 2 * (double)size);
    Component component = {share};
    for (size_t i = 0; i < size; i++) {
        component.mean[i] = own->sums[i] / own->weight;
        for (size_t j = 0; j <= i; j++)
            component.root[i][j] =
                widening * (trust * covariance(own, i, j) + (1 - trust) * covariance(whole, i, j));
    }
    factorise(&component, size);
    return component;
}

/* Which side of the mean the point lies on in each of the first two parameters. */
static size_t quadrant_of(const Moments *whole, const double *point, size_t size)
{
    return (point[0] > whole->sums[0] ? 1U : 0U) + (size > 1 && point[1] > whole->sums[1] ? 2U : 0U);
}

void mixture_refit(Mixture *mixture, const double *points, const double *weights, size_t count,
                   double effective)
{
    const size_t size = mixture->size;
    const double negligible = 0.02 / (double)count;
    Moments whole = {0};
    for (size_t i = 0; i < count; i++)
        if (weights[i] > negligible)
            moments_add(&whole, points + i * size, size, weights[i]);
    for (size_t step = 0; step < REFIT_STEPS; step++) {
        Moments parts[MIXTURE_FITTED] = {{0}};
        for (size_t i = 0; i < count; i++) {
            double shares[MIXTURE_FITTED] = {0};
            if (weights[i] <= negligible)
                continue;
            if (mixture->count > 1)
                log_density(mixture, MIXTURE_FITTED, points + i * size, shares);
            else
                shares[quadrant_of(&whole, points + i * size, size)] = 1;
            for (size_t c = 0; c < MIXTURE_FITTED; c++)
                if (shares[c] > 0.01)
                    moments_add(&parts[c], points + i * size, size, shares[c] * weights[i]);
        }
        double sum = 0;
        for (size_t c = 0; c < MIXTURE_FITTED; c++)
            sum += parts[c].weight + least_share;
        for (size_t c = 0; c < MIXTURE_FITTED; c++)
            mixture->components[c] =
                component_of(parts[c].weight > 0 ? &parts[c] : &whole, &whole, size, effective,
                             (1 - cover_share) * (parts[c].weight + least_share) / sum, 0.9);
        mixture->count = MIXTURE_FITTED + 1;
    }
    mixture->components[MIXTURE_FITTED] =
        component_of(&whole, &whole, size, effective, cover_share, cover_widening);
}
