/* The parts of the growth stage. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/biology/growth/bayes.h"

extern const Schema growth_estimates_schema, growth_tests_schema, growth_age_tests_schema,
    growth_priors_schema;

#define AGED_LENGTHS MEASURES(FISH_LENGTH, FISH_AGE)

/* The group's fish with a length and an age. Where the age-length key found them picked by length, each is
 * weighted by the measured fish that it stands for. */
FishSet growth_fish(Job *job, const char *group);

/* Published curves, from the key `priors`. */
typedef struct Published {
    size_t count;
    struct PublishedCurve *curves;
} Published;

MUST_USE bool published_read(Job *job, Published *published);

/* Writes the prior too. Curves of the group's own come first, then all of them, then the data's scale. */
CurvePrior published_prior(Job *job, const Published *published, const FishSet *fish);

/* Writes linf, k, t0 and phi_prime, winf if the fish were weighed, n, and whether the data determine the
 * curve. */
void growth_put_curve(Job *job, FitName fit, const Estimate *estimates, double fish, const char *doubt);

/* From the key `scatter`. */
ScatterKind growth_scatter(Job *job);

/* Does nothing without a doubt. */
void growth_warn(Job *job, const char *subject, const char *doubt, double linf);

void growth_least_squares(Job *job, const FishSet *fish, bool plain, bool bootstrap);
void growth_bayes(Job *job, const FishSet *fish, const Published *published);
void growth_hierarchical(Job *job, const char *group);
void growth_compare(Job *job, const char *factor);
