#include "stages/biology/age_key/key.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/key_variance.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    FEWEST_AT_QUOTA = 5,
    LEAST_QUOTA = 5
};

KeySample key_sample_begin(Arena *arena, size_t classes, size_t ages)
{
    return (KeySample){classes,
                       ages,
                       NEW(arena, double, classes),
                       NEW(arena, double, classes),
                       NEW(arena, double, classes *ages),
                       NEW(arena, double, classes *ages)};
}

void key_sample_add_aged(const KeySample *sample, size_t class, size_t age, double length, double count)
{
    sample->aged[class] += count;
    sample->at_age[class * sample->ages + age] += count;
    sample->length_sums[class * sample->ages + age] += count * length;
}

double key_sum(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum;
}

KeySource key_source(const KeySample *year, const KeySample *pooled, bool borrows, size_t class)
{
    if (!borrows && year->aged[class] > 0)
        return (KeySource){year, class};
    for (size_t off = 0;; off++) {
        const bool below = off <= class && pooled->aged[class - off] > 0;
        if (!below && !(class + off < pooled->classes && pooled->aged[class + off] > 0))
            continue;
        const size_t nearest = below ? class - off : class + off;
        return (KeySource){!borrows && year->aged[nearest] == pooled->aged[nearest] ? year : pooled, nearest};
    }
}

AgeComposition key_apply(Arena *arena, const KeySample *year, const KeySample *pooled, bool borrows,
                         double width)
{
    const size_t ages = year->ages;
    AgeComposition made = {NEW(arena, double, ages), NEW(arena, double, ages), NEW(arena, double, ages),
                           key_sum(year->measured, year->classes)};
    Arena scratch = {0};
    KeyClass *const rows = NEW(&scratch, KeyClass, year->classes);
    double *const shares = NEW(&scratch, double, year->classes *ages), *const marks =
                                                                           NEW(&scratch, double, ages);
    for (size_t class = 0; class < year->classes; class ++)
        rows[class].shares = shares + class * ages;
    for (size_t class = 0; class < year->classes; class ++) {
        const double fish = year->measured[class];
        if (!(fish > 0))
            continue;
        const KeySource source = key_source(year, pooled, borrows, class);
        const double aged = source.sample->aged[source.class],
                     shift = ((double)class - (double)source.class) * width;
        rows[source.class].measured += fish;
        rows[source.class].aged = aged;
        made.guessed += source.class == class ? 0 : fish;
        for (size_t age = 0, at = source.class * ages; age < ages; age++, at++) {
            shares[at] = source.sample->at_age[at] / aged;
            made.counts[age] += fish * shares[at];
            made.mean_lengths[age] += fish * (source.sample->length_sums[at] / aged + shares[at] * shift);
        }
    }
    for (size_t age = 0; age < ages; age++) {
        marks[age] = 1;
        made.se[age] = made.counts[age] > 0 ? sqrt(key_variance(rows, year->classes, marks, ages)) : NAN;
        marks[age] = 0;
        made.mean_lengths[age] = made.counts[age] > 0 ? made.mean_lengths[age] / made.counts[age] : NAN;
    }
    arena_free(&scratch);
    return made;
}

/* Classes without any aged fish are passed over: no weight could stand for them. */
bool key_picked_by_length(const KeySample *sample)
{
    const double aged = key_sum(sample->aged, sample->classes);
    double all = 0, classes = 0, squares = 0, statistic = 0;
    for (size_t i = 0; i < sample->classes; i++)
        if (sample->aged[i] > 0) {
            all += sample->measured[i];
            squares += sample->measured[i] * sample->measured[i] / sample->aged[i];
            classes++;
        }
    const double share = aged / all;
    for (size_t i = 0; i < sample->classes; i++)
        if (sample->aged[i] > 0)
            statistic += pow(sample->aged[i] - share * sample->measured[i], 2) /
                         (sample->measured[i] * share * (1 - share));
    /* Kish's design effect of the weights. */
    return share < 1 && classes > 1 && aged * squares / (all * all) > 1.1 &&
           gsl_cdf_chisq_Q(statistic, classes - 1) < 0.001;
}

bool key_evenly_spread(const KeySample *sample)
{
    const double all = key_sum(sample->measured, sample->classes);
    size_t first = 0, end = sample->classes;
    for (double below = 0; first < end && (below += sample->measured[first]) < 0.01 * all;)
        first++;
    for (double above = 0; end > first && (above += sample->measured[end - 1]) < 0.01 * all;)
        end--;
    const double *const aged = sample->aged + first, *const measured = sample->measured + first;
    const size_t count = end - first;
    const double mean = statistics_mean(aged, count), variance = pow(statistics_sd(aged, count), 2);
    /* Quotas for wider classes than these leave the scatter of counts. */
    return count >= FEWEST_AT_QUOTA && key_sum(aged, count) > key_sum(sample->aged, sample->classes) / 2 &&
           variance < 2 * mean + pow(0.1 * mean, 2) &&
           sqrt(variance) / mean < 0.6 * statistics_sd(measured, count) / statistics_mean(measured, count);
}

bool key_has_quota(const KeySample *sample)
{
    const double most = statistics_extent(sample->aged, sample->classes).most;
    size_t full = 0;
    for (size_t i = 0; i < sample->classes; i++)
        full += sample->aged[i] == most;
    return most >= LEAST_QUOTA && full >= FEWEST_AT_QUOTA;
}
