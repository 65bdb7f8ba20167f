#include "stages/biology/elefan/restructure.h"

#include <math.h>

static void compare_with_window(const double *counts, size_t classes, size_t window, double *scores)
{
    const size_t reach = window / 2;
    double mean = 0;
    for (size_t i = 0; i < classes; i++) {
        double sum = 0;
        for (size_t j = i > reach ? i - reach : 0; j <= i + reach && j < classes; j++)
            sum += counts[j];
        scores[i] = sum > 0 ? counts[i] / (sum / (double)window) : 0;
        mean += scores[i] / (double)classes;
    }
    for (size_t i = 0; i < classes; i++) {
        int empty = (int)window;
        for (size_t j = i > reach ? i - reach : 0; j <= i + reach && j < classes; j++)
            empty -= counts[j] > 0;
        scores[i] = scores[i] / mean - 1;
        if (scores[i] > 0)
            scores[i] = ldexp(scores[i], -empty);
    }
}

/* For the stretch from the first to the last class with fish. */
static void score_stretch(const double *counts, size_t classes, size_t window, double *scores)
{
    compare_with_window(counts, classes, window, scores);
    scores[classes - 1] = fmax(scores[classes - 1], 0);
    if (classes > 1 && scores[classes - 2] < 0)
        scores[classes - 2] /= 2;
    double positive = 0, negative = 0;
    for (size_t i = 0; i < classes; i++) {
        positive += fmax(scores[i], 0);
        negative -= fmin(scores[i], 0);
    }
    for (size_t i = 0; i < classes; i++)
        if (scores[i] < 0)
            scores[i] = 1 + scores[i] < 1e-8 ? 0 : scores[i] * positive / negative;
}

/* Gives the sum of their tops. */
static double mark_peaks(ScoredSample *sample, size_t classes)
{
    double sum = 0;
    for (size_t first = 0, peak = 1; first < classes; first++, peak++) {
        size_t end = first;
        double top = 0;
        for (; end < classes && sample->scores[end] > 0; end++)
            top = fmax(top, sample->scores[end]);
        for (; first < end; first++) {
            sample->peaks[first] = peak;
            sample->tops[first] = top;
        }
        sum += top;
    }
    return sum;
}

Scored restructure(Arena *arena, const Frequencies *set, size_t window)
{
    Scored scored = {set->classes, set->lengths[0] - set->width / 2, set->width, set->sample_count,
                     NEW(arena, ScoredSample, set->sample_count)};
    for (size_t i = 0; i < set->sample_count; i++) {
        const double *const counts = set->samples[i].counts, time = set->samples[i].time;
        const double angle = 2 * M_PI * (time - floor(time));
        scored.samples[i] = (ScoredSample){time,
                                           sin(angle),
                                           cos(angle),
                                           NEW(arena, double, set->classes),
                                           NEW(arena, size_t, set->classes),
                                           NEW(arena, double, set->classes)};
        size_t first = 0, end = set->classes;
        while (first < end && !(counts[first] > 0))
            first++;
        while (first < end && !(counts[end - 1] > 0))
            end--;
        if (first < end)
            score_stretch(counts + first, end - first, window, scored.samples[i].scores + first);
        scored.available += mark_peaks(&scored.samples[i], set->classes);
    }
    return scored;
}
