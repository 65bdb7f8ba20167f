#include "stages/data/screen/jumps.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    NEARBY = 4,      /* steps on each side */
    WIDE = 40,       /* likewise, for the series as a whole */
    FEWEST_STEPS = 2 /* that tell anything of the noise */
};

static const double standing_out = 4.5; /* standard deviations */
static const double comeback = 0.35;    /* the share of a jump by which its way back may differ */

static double step_into(const double *values, size_t at)
{
    return values[at] - values[at - 1];
}

static bool undoes(double step, double other)
{
    return fabs(step + other) < comeback * fmax(fabs(step), fabs(other));
}

static double noise_within(const double *values, size_t count, size_t at, size_t reach)
{
    double sizes[2 * WIDE];
    size_t found = 0;
    for (size_t i = at > reach ? at - reach : 1; i < count && i <= at + reach; i++) {
        const bool is_way_back =
            (i + 1 == at || i == at + 1) && undoes(step_into(values, i), step_into(values, at));
        if (i != at && !is_way_back)
            sizes[found++] = fabs(step_into(values, i));
    }
    return found < FEWEST_STEPS ? 0 : 1.4826 * statistics_quantile(sizes, found, 0.5);
}

/* The noise at the step into value `at`: that of the whole series or of the steps nearby, if it is more. */
static double jumps_noise(const double *values, size_t count, size_t at)
{
    return fmax(noise_within(values, count, at, NEARBY), noise_within(values, count, at, WIDE));
}

static double median(const double *values, size_t first, size_t end)
{
    return statistics_quantile(values + first, end - first, 0.5);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static double level_change(const double *values, size_t at)
{
    return statistics_mean(values + at, NEARBY) - statistics_mean(values + at - NEARBY, NEARBY);
}

/* Where the years scatter around a steady level, a lasting step shows better in the means of several years on
 * each side. Gives the noise of those, or infinity if this is not such a step. */
static double level_noise(const double *values, size_t count, size_t at)
{
    if (at < NEARBY || at + NEARBY > count)
        return INFINITY;
    const double change = level_change(values, at);
    double sizes[2 * WIDE + 1];
    size_t found = 0;
    for (size_t i = at > WIDE + NEARBY ? at - WIDE : NEARBY; i + NEARBY <= count && i <= at + WIDE; i++) {
        const double size = fabs(level_change(values, i));
        if (i + NEARBY <= at || i >= at + NEARBY)
            sizes[found++] = size;
        else if (size > fabs(change))
            return INFINITY;
    }
    return found >= 2 * (size_t)NEARBY && undoes(step_into(values, at), -change)
               ? 1.4826 * statistics_quantile(sizes, found, 0.5)
               : INFINITY;
}

static size_t way_back(const double *values, size_t count, size_t at)
{
    const double size = step_into(values, at);
    for (size_t i = at + 1; i < count; i++) {
        const double step = step_into(values, i);
        const bool is_home = fabs(values[i] - values[at - 1]) < comeback * fabs(size);
        if (undoes(size, step) && (is_home || fabs(size + step) < comeback / 2 * fabs(size)))
            return i;
    }
    return count;
}

Jumps jumps_find(Arena *arena, const double *values, size_t count, JumpRule rule)
{
    Jumps jumps = {0};
    bool *const ends_one = NEW(arena, bool, count + 1);
    for (size_t at = 1; at < count; at++) {
        const double size = step_into(values, at);
        if (ends_one[at] || fabs(size) < rule.least_size)
            continue;
        const double noise = fmax(rule.least_noise, jumps_noise(values, count, at));
        const double sureness =
            fabs(size) / fmax(fmax(rule.least_noise, noise / 2), fmin(noise, level_noise(values, count, at)));
        if (sureness < standing_out && fabs(size) < rule.sure_size)
            continue;
        /* The way out of a wild value may stand out where the way in just did not. */
        if (at > 1 && !ends_one[at - 1] && undoes(size, step_into(values, at - 1))) {
            const double before = step_into(values, at - 1);
            *APPEND(arena, Jump, jumps.items, jumps.count) =
                (Jump){at - 1, at, before, -size, noise, sureness};
            ends_one[at] = true;
            continue;
        }
        const size_t end = way_back(values, count, at);
        const double shift =
            median(values, at, smaller(at + 3, end)) - median(values, at - smaller(at, 3), at);
        ends_one[end] = true;
        *APPEND(arena, Jump, jumps.items, jumps.count) = at == 1 && end == count && count > 2
                                                             ? (Jump){0, 1, -size, -shift, noise, sureness}
                                                             : (Jump){at, end, size, shift, noise, sureness};
    }
    return jumps;
}

double jump_factor(const Jump *jump, const double *factors)
{
    double best = 0, least = INFINITY;
    for (; *factors > 0; factors++) {
        const double wanted = log(*factors);
        const double miss = fmin(fabs(fabs(jump->size) - wanted), fabs(fabs(jump->shift) - wanted));
        /* Little else makes a step of about a thousand, so that needs less of a fit. */
        const double slack = *factors >= 1000 ? fmax(standing_out * jump->noise, 0.12 * wanted)
                                              : fmax(3 * jump->noise, 0.04 * wanted);
        if ((miss < least || (best < 1000 && *factors >= 1000)) && miss <= fmin(slack, 0.25 * wanted)) {
            best = *factors;
            least = miss;
        }
    }
    return best;
}

/* Each series goes on from where the other was, far better than from where it was itself. */
static bool crosses(const double *a, const double *b, size_t count, size_t at, double least_noise)
{
    const double own_a = fabs(step_into(a, at)), own_b = fabs(step_into(b, at));
    if (!(fabs(a[at] - b[at - 1]) < comeback * own_a && fabs(b[at] - a[at - 1]) < comeback * own_b))
        return false;
    return own_a > standing_out * fmax(least_noise, jumps_noise(a, count, at)) &&
           own_b > standing_out * fmax(least_noise, jumps_noise(b, count, at));
}

Jump jumps_swap(const double *a, const double *b, size_t count, double least_noise)
{
    for (size_t at = 1; at < count; at++) {
        if (!crosses(a, b, count, at, least_noise))
            continue;
        size_t end = at + 1;
        while (end < count && (a[end] > b[end]) == (a[at] > b[at]))
            end++;
        return at == 1 && end == count && count > 2 ? (Jump){0, 1} : (Jump){at, end};
    }
    return (Jump){0};
}
