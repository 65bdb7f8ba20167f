#include "stages/common/year_effect.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

enum {
    ENOUGH_YEARS = 5
};

typedef struct Panel {
    double **logs; /* [fleet][year] */
    size_t fleets, years;
    size_t *sets; /* by fleet: the first fleet that it is tied to */
} Panel;

static double *logarithms(Arena *arena, const double *values, size_t years, size_t *zeros)
{
    double *const logs = arena_missing(arena, years);
    double least = NAN;
    for (size_t t = 0; t < years; t++)
        least = values[t] > 0 ? fmin(least, values[t]) : least;
    for (size_t t = 0; t < years; t++) {
        logs[t] = log(values[t] == 0 ? least / 2 : values[t]);
        *zeros += values[t] == 0 && least > 0;
    }
    return logs;
}

static void tie_fleets(const Panel *panel)
{
    size_t *const sets = panel->sets;
    for (size_t f = 0; f < panel->fleets; f++)
        sets[f] = f;
    for (size_t t = 0; t < panel->years; t++) {
        size_t first = panel->fleets;
        for (size_t f = 0; f < panel->fleets; f++)
            first = !isnan(panel->logs[f][t]) && sets[f] < first ? sets[f] : first;
        for (size_t f = 0; f < panel->fleets; f++) {
            const size_t old = sets[f];
            for (size_t g = 0; !isnan(panel->logs[f][t]) && old != first && g < panel->fleets; g++)
                sets[g] = sets[g] == old ? first : sets[g];
        }
    }
}

static size_t choose_set(Arena *arena, const Panel *panel)
{
    size_t *const lengths = NEW(arena, size_t, panel->fleets);
    size_t best = 0;
    for (size_t t = 0; t < panel->years; t++) {
        size_t f = 0;
        while (f < panel->fleets && isnan(panel->logs[f][t]))
            f++;
        if (f == panel->fleets)
            continue;
        const size_t length = ++lengths[panel->sets[f]];
        best = length >= ENOUGH_YEARS || length >= lengths[best] ? panel->sets[f] : best;
    }
    return best;
}

/* With the years' means taken out, the fleets' levels solve a small system. The set's first is held at 0. */
static double *fleet_levels(Arena *arena, const Panel *panel, size_t set)
{
    const size_t n = panel->fleets;
    double *const normal = NEW(arena, double, n *n), *const levels = NEW(arena, double, n);
    size_t *const present = NEW(arena, size_t, n);
    for (size_t t = 0; t < panel->years; t++) {
        size_t count = 0;
        double sum = 0;
        for (size_t f = 0; f < n; f++)
            if (panel->sets[f] == set && !isnan(panel->logs[f][t])) {
                present[count++] = f;
                sum += panel->logs[f][t];
            }
        for (size_t i = 0; i < count; i++) {
            levels[present[i]] += panel->logs[present[i]][t] - sum / (double)count;
            for (size_t j = 0; j < count; j++)
                normal[present[i] * n + present[j]] += (i == j) - 1 / (double)count;
        }
    }
    for (size_t f = 0; f < n; f++)
        normal[f * n + f] += f == set || panel->sets[f] != set;
    gsl_matrix_view matrix = gsl_matrix_view_array(normal, n, n);
    gsl_vector_view vector = gsl_vector_view_array(levels, n);
    gsl_linalg_cholesky_decomp1(&matrix.matrix);
    gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector);
    return levels;
}

YearEffect year_effect_fit(Arena *arena, const double *const *series, size_t fleets, size_t years)
{
    YearEffect fit = {arena_missing(arena, years), arena_missing(arena, fleets)};
    if (fleets == 0)
        return fit;
    const Panel panel = {NEW(arena, double *, fleets), fleets, years, NEW(arena, size_t, fleets)};
    for (size_t f = 0; f < fleets; f++)
        panel.logs[f] = logarithms(arena, series[f], years, &fit.zeros);
    tie_fleets(&panel);
    const size_t set = choose_set(arena, &panel);
    const double *const levels = fleet_levels(arena, &panel, set);
    double *const scaled = NEW(arena, double, fleets);
    for (size_t t = 0; t < years; t++) {
        for (size_t f = 0; f < fleets; f++)
            scaled[f] = panel.sets[f] == set ? panel.logs[f][t] - levels[f] : NAN;
        fit.effect[t] = exp(statistics_mean(scaled, fleets));
    }
    const double mean = statistics_mean(fit.effect, years);
    for (size_t t = 0; t < years; t++)
        fit.effect[t] /= mean;
    for (size_t f = 0; f < fleets; f++)
        fit.scale[f] = panel.sets[f] == set ? exp(levels[f]) * mean : NAN;
    return fit;
}
