#include "tests/measure/simulators/aged_stock.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    GROUPS = 25,
    STEPS = 2400
};

static const double years_in_step = 0.02;

AgedStock aged_pike(double f_over_m)
{
    return (AgedStock){118.33, 0.166, 0.25, 37.56, 38.82, 3, .size = 50, .breadth = 12, .f_over_m = f_over_m};
}

static double rising(double x)
{
    return 1 / (1 + exp(-x));
}

double aged_selectivity(const AgedStock *stock, double length)
{
    const double x = (length - stock->size) / stock->breadth;
    if (stock->gear == AGED_BELL)
        return exp(-x * x / 2);
    /* The skewed curve peaks where `rising` is 0.8. */
    return stock->gear == AGED_LOGISTIC ? rising(log(19) * x) : rising(x) * exp(-0.2 * (x - log(4))) / 0.8;
}

static double kept_share(const AgedStock *stock, double length)
{
    return (stock->minimum > 0 ? rising(length - stock->minimum) : 1) *
           (stock->maximum > 0 ? rising(stock->maximum - length) : 1);
}

typedef struct Sums {
    AgedOutcome outcome;
    double eggs, unfished_eggs, kept;
} Sums;

static void follow(const AgedStock *stock, bool male, double relative_size, double recruits, Sums *sums)
{
    const double linf = (male ? stock->male_linf : stock->linf), k = male ? stock->male_k : stock->k;
    double alive = recruits, unfished = recruits;
    for (int step = 0; step < STEPS; step++) {
        const double length = relative_size * linf * -expm1(-k * (step + 0.5) * years_in_step),
                     kept = kept_share(stock, length);
        const double natural = stock->m * pow(linf / length, stock->m_power);
        const double hooked = stock->f_over_m * stock->m * aged_selectivity(stock, length);
        const double total = natural + hooked * (kept + (1 - kept) * stock->release_mortality);
        const double present = alive * -expm1(-total * years_in_step) / total;
        const double eggs =
            male ? 0
                 : pow(length, stock->egg_power) *
                       rising(log(19) * (length / relative_size - stock->l50) / (stock->l95 - stock->l50));
        const size_t class = (size_t)fmin(length / AGED_WIDTH, AGED_CLASSES - 1);
        sums->eggs += present * eggs;
        sums->unfished_eggs += unfished * -expm1(-natural * years_in_step) / natural * eggs;
        sums->kept += present * hooked * kept;
        sums->outcome.yield += present * hooked * kept * pow(length / stock->linf, 3);
        sums->outcome.mean_length += present * hooked * kept * length;
        sums->outcome.large_fish += length > 0.75 * stock->linf ? present * hooked : 0;
        sums->outcome.caught[class] += present * hooked;
        sums->outcome.alive[class] += present;
        alive *= exp(-total * years_in_step);
        unfished *= exp(-natural * years_in_step);
    }
}

AgedOutcome aged_outcome(const AgedStock *stock)
{
    Sums sums = {.eggs = 0};
    const int sexes = stock->male_linf > 0 ? 2 : 1;
    const double cell = 4.0 / GROUPS;
    for (int sex = 0; sex < sexes; sex++)
        for (int group = 0; group < GROUPS; group++) {
            /* Asymptotic lengths are normal with a CV of 0.1, cut at two standard deviations. */
            const double deviate = -2 + (group + 0.5) * cell;
            follow(stock, sex, 1 + 0.1 * deviate,
                   gsl_ran_ugaussian_pdf(deviate) * cell / erf(M_SQRT2) / sexes, &sums);
        }
    sums.outcome.spr = sums.eggs / sums.unfished_eggs;
    sums.outcome.mean_length /= sums.kept;
    return sums.outcome;
}

void aged_sample(const double *numbers, unsigned fish, Random *random, double *counts)
{
    const gsl_rng generator = random_for_gsl(random);
    unsigned drawn[AGED_CLASSES];
    gsl_ran_multinomial(&generator, AGED_CLASSES, fish, numbers, drawn);
    for (size_t i = 0; i < AGED_CLASSES; i++)
        counts[i] = drawn[i];
}

void aged_write_lengths(Text *text, int year, const char *group, const double *numbers, unsigned fish,
                        Random *random)
{
    double counts[AGED_CLASSES];
    aged_sample(numbers, fish, random, counts);
    for (size_t i = 0; i < AGED_CLASSES; i++)
        if (counts[i] > 0)
            text_add_format(text, "%d,%s,%zu,%.0f\n", year, group, i * AGED_WIDTH + AGED_WIDTH / 2,
                            counts[i]);
}

AgedTags aged_tag(const AgedStock *stock, const double *numbers, unsigned fish, Random *random)
{
    double taggable[AGED_CLASSES] = {0}, counts[AGED_CLASSES];
    for (size_t i = 30 / AGED_WIDTH; i < AGED_CLASSES; i++)
        taggable[i] = numbers[i];
    aged_sample(taggable, fish, random, counts);
    AgedTags all = {0}, filled = {0};
    for (size_t i = 0; i < AGED_CLASSES; i++)
        for (int tag = 0; tag < (int)counts[i]; tag++) {
            const double length = ((double)i + random_uniform(random)) * AGED_WIDTH;
            all.tagged[(size_t)length / AGED_TAG_WIDTH]++;
            all.recaptured[(size_t)length / AGED_TAG_WIDTH] +=
                random_uniform(random) < 0.2 * aged_selectivity(stock, length);
        }
    for (size_t i = 0; i < AGED_CLASSES; i++) {
        filled.length[filled.count] = ((double)i + 0.5) * AGED_TAG_WIDTH;
        filled.tagged[filled.count] = all.tagged[i];
        filled.recaptured[filled.count] = all.recaptured[i];
        filled.count += all.tagged[i] > 0;
    }
    return filled;
}

void aged_write_tags(Text *text, const char *gear, const AgedStock *stock, const AgedOutcome *outcome,
                     Random *random)
{
    const AgedTags tags = aged_tag(stock, outcome->alive, AGED_TAGGED, random);
    for (size_t i = 0; i < tags.count; i++)
        text_add_format(text, "%s,%g,%.0f,%.0f\n", gear, tags.length[i], tags.tagged[i], tags.recaptured[i]);
}
