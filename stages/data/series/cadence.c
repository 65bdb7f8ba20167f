#include "stages/data/series/cadence.h"

#include "pipeline/input/limits.h"

#include <gsl/gsl_sort.h>
#include <math.h>

enum {
    TIMES_PER_STRAY = 15 /* a step may take in a second time once in so many, and stay the step */
};

/* Sorts, drops repeats and gives the number left. */
static size_t make_distinct(double *values, size_t count)
{
    gsl_sort(values, 1, count);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}

typedef struct Spacing {
    size_t distinct;
    long stride;
    long widest_gap;
    long beyond; /* the place on the emptier side of that gap */
} Spacing;

static Spacing measure(const long *places, size_t count)
{
    Arena scratch = {0};
    double *const sorted = NEW(&scratch, double, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = (double)places[i];
    Spacing spacing = {.distinct = make_distinct(sorted, count)};
    for (size_t i = 1; i < spacing.distinct; i++) {
        long gap = (long)(sorted[i] - sorted[i - 1]);
        if (gap > spacing.widest_gap) {
            spacing.widest_gap = gap;
            spacing.beyond = (long)sorted[2 * i < spacing.distinct ? i - 1 : i];
        }
        while (gap != 0) {
            const long rest = spacing.stride % gap;
            spacing.stride = gap;
            gap = rest;
        }
    }
    /* Two times alone do not show a rhythm. */
    spacing.stride = spacing.distinct > 2 ? spacing.stride : 1;
    arena_free(&scratch);
    return spacing;
}

static void place_dates(const Moment *moments, size_t count, StepUnit unit, long *places)
{
    for (size_t i = 0; i < count; i++) {
        const Date date = moments[i].date;
        places[i] = unit == UNIT_DAY     ? calendar_days(date)
                    : unit == UNIT_MONTH ? 12L * date.year + date.month - 1
                                         : date.year;
    }
}

static bool on_one_day_of_the_month(const Moment *moments, size_t count)
{
    bool same = true;
    for (size_t i = 1; i < count; i++)
        same &= moments[i].date.day == moments[0].date.day;
    return same;
}

/* The coarsest unit that keeps all times apart, or nearly all, unless they have an exact rhythm such as 28
 * days or 18 months. */
static StepUnit coarsen(const Moment *moments, size_t count, StepUnit unit, long *places, bool *crowded)
{
    for (; unit != UNIT_YEAR; unit--) {
        place_dates(moments, count, unit, places);
        const Spacing fine = measure(places, count);
        const bool rhythm = unit == UNIT_DAY ? fine.stride > 1 && !on_one_day_of_the_month(moments, count)
                                             : fine.stride > 1 && fine.stride % 12 != 0;
        place_dates(moments, count, unit - 1, places);
        const size_t strays = fine.distinct - measure(places, count).distinct;
        if (rhythm || strays * TIMES_PER_STRAY > fine.distinct)
            break;
        *crowded |= strays > 0;
    }
    place_dates(moments, count, unit, places);
    return unit;
}

/* Decimal years at the starts or the middles of months. */
static bool place_decimal_years(const Moment *moments, size_t count, size_t distinct, Steps *steps,
                                long *places)
{
    Arena scratch = {0};
    Moment *const months = NEW(&scratch, Moment, count);
    bool good = true;
    for (size_t i = 0; good && i < count; i++) {
        const double year = floor(moments[i].step);
        good = year >= 1 && year <= LAST_YEAR;
        if (good)
            months[i].date =
                (Date){(int)year, (int)fmin(12, floor(12 * (moments[i].step - year) + 0.1) + 1), 0};
    }
    if (good) {
        steps->unit = coarsen(months, count, UNIT_MONTH, places, &steps->crowded);
        const Spacing spacing = measure(places, count);
        /* Tenths of a year fall in different months too, but skip some. */
        long first = places[0];
        long last = places[0];
        size_t off_month = 0;
        for (size_t i = 0; i < count; i++) {
            first = places[i] < first ? places[i] : first;
            last = places[i] > last ? places[i] : last;
            off_month += fabs(remainder(24 * moments[i].step, 1)) > 0.3;
        }
        good = spacing.distinct == distinct && (steps->unit == UNIT_YEAR || off_month == 0 ||
                                                (last - first) / spacing.stride + 1 == (long)distinct);
    }
    arena_free(&scratch);
    return good;
}

static StepsFault place_fractions(const Moment *moments, size_t count, bool years, Steps *steps, long *places,
                                  size_t *culprit)
{
    Arena scratch = {0};
    double *const sorted = NEW(&scratch, double, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = moments[i].step;
    const size_t distinct = make_distinct(sorted, count);
    double smallest = distinct > 1 ? INFINITY : 1;
    for (size_t i = 1; i < distinct; i++)
        smallest = fmin(smallest, sorted[i] - sorted[i - 1]);
    /* Times are rounded, so the whole span gives the distance better than any one gap does. */
    double whole_steps = 0;
    for (size_t i = 1; i < distinct; i++)
        whole_steps += round((sorted[i] - sorted[i - 1]) / smallest);
    const double origin = sorted[0];
    const double spacing = distinct > 1 ? (sorted[distinct - 1] - origin) / whole_steps : 1;
    arena_free(&scratch);
    if (years && place_decimal_years(moments, count, distinct, steps, places))
        return STEPS_GOOD;

    *steps = (Steps){UNIT_STEP, 1, spacing};
    for (*culprit = 0; *culprit < count; ++*culprit) {
        const double place = (moments[*culprit].step - origin) / spacing;
        if (!(place < 1e15) || fabs(place - round(place)) > 0.1)
            return STEPS_IRREGULAR;
        places[*culprit] = lround(place) + 1;
    }
    return STEPS_GOOD;
}

static StepUnit finest_unit(const Moment *moment)
{
    if (!isnan(moment->step))
        return UNIT_STEP;
    return moment->date.day ? UNIT_DAY : moment->date.month ? UNIT_MONTH : UNIT_YEAR;
}

StepsFault cadence_find(const Moment *moments, size_t count, bool years, Steps *steps, long *places,
                        size_t *culprit)
{
    const StepUnit unit = finest_unit(&moments[0]);
    bool whole = true;
    for (*culprit = 0; *culprit < count; ++*culprit) {
        if (finest_unit(&moments[*culprit]) != unit)
            return STEPS_MIXED;
        whole &= unit != UNIT_STEP || moments[*culprit].step == floor(moments[*culprit].step);
    }
    *steps = (Steps){years ? UNIT_YEAR : UNIT_STEP, 1, 0};
    if (unit != UNIT_STEP)
        steps->unit = coarsen(moments, count, unit, places, &steps->crowded);
    else if (!whole && place_fractions(moments, count, years, steps, places, culprit) != STEPS_GOOD)
        return STEPS_IRREGULAR;
    for (size_t i = 0; unit == UNIT_STEP && whole && i < count; i++)
        places[i] = (long)moments[i].step;

    const Spacing spacing = measure(places, count);
    REQUIRE(spacing.stride > 0);
    steps->stride = spacing.stride;
    const long gap = spacing.widest_gap / spacing.stride;
    if (gap <= MOST_YEARS || (steps->unit != UNIT_YEAR && gap <= 10 * (long)spacing.distinct))
        return STEPS_GOOD;
    for (*culprit = 0; places[*culprit] != spacing.beyond;)
        ++*culprit;
    return STEPS_FAR;
}
