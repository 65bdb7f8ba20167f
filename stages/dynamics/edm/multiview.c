#include "stages/dynamics/edm/multiview.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/simplex.h"

#include <math.h>
#include <stdlib.h>

static double choose(size_t n, size_t k)
{
    double count = k <= n;
    for (size_t i = 0; i < k && k <= n; i++)
        count = count * (double)(n - i) / (double)(i + 1);
    return count;
}

/* The set of `size` among `count` that has this place in dictionary order. */
static const size_t *nth_set(Arena *arena, size_t count, size_t size, double place)
{
    size_t *set = NEW(arena, size_t, size);
    for (size_t i = 0, next = 0; i < size; i++) {
        for (; next + size - i < count && place >= choose(count - next - 1, size - i - 1); next++)
            place -= choose(count - next - 1, size - i - 1);
        set[i] = next++;
    }
    return set;
}

/* Every series at every lag, in units of its spread in the library. */
static StateSpace whole_space(Arena *arena, const Multiview *model)
{
    const size_t lags = model->max_lag + 1, length = model->length;
    const StateSpace space = {length, model->series_count * lags,
                              .axes = NEW(arena, const double *, model->series_count *lags),
                              .complete = NEW(arena, bool, length)};
    for (size_t s = 0; s < model->series_count; s++) {
        const double spread =
            statistics_sd(steps_only(arena, model->series[s], length, model->holdout.library), length);
        double *scaled = arena_missing(arena, lags + length) + lags;
        for (size_t t = 0; t < length; t++)
            scaled[t] = spread > 0 ? model->series[s][t] / spread : NAN;
        for (size_t lag = 0; lag < lags; lag++)
            space.axes[s * lags + lag] = scaled - lag;
    }
    for (size_t t = 0; t < length; t++) {
        space.complete[t] = true;
        for (size_t axis = 0; axis < space.dimension; axis++)
            space.complete[t] &= isfinite(space.axes[axis][t]) != 0;
    }
    return space;
}

static Roles roles_in(Arena *arena, const Multiview *model, const double *target)
{
    const StateSpace space = whole_space(arena, model);
    return holdout_roles(arena, &space, target, model->holdout, model->max_lag, model->horizon);
}

/* Fills predicted[row] for the rows that are asked about, from one view of them. */
static void project_view(Roles roles, const RankedView *view, size_t dimension, const double *target,
                         double *predicted)
{
    const double *axes[MOST_DIMENSIONS];
    for (size_t i = 0; i < dimension; i++)
        axes[i] = roles.learnt.axes[view->coordinates[i]];
    roles.learnt.axes = roles.asked.axes = axes;
    roles.learnt.dimension = roles.asked.dimension = dimension;
    simplex_project(&roles, 0, target, predicted);
}

static int by_rank(const void *left, const void *right)
{
    const RankedView *a = left, *b = right;
    if (a->rho != b->rho)
        return a->rho > b->rho ? -1 : 1;
    size_t i = 0;
    while (a != b && a->coordinates[i] == b->coordinates[i])
        i++;
    return (a->coordinates[i] > b->coordinates[i]) - (a->coordinates[i] < b->coordinates[i]);
}

static void rank_views(Arena *arena, const Multiview *model, Points library, const double *target,
                       MultiviewFit *fit)
{
    double *predicted = arena_missing(arena, model->length);
    fit->views = NEW(arena, RankedView, fit->tried);
    for (size_t i = 0; i < fit->tried; i++) {
        RankedView view = {nth_set(arena, library.dimension, model->dimension,
                                   floor((double)i * fit->possible / (double)fit->tried))};
        project_view((Roles){library, library}, &view, model->dimension, target, predicted);
        view.rho = statistics_correlation(target, predicted, model->length).r;
        if (!isnan(view.rho))
            fit->views[fit->count++] = view;
    }
    qsort(fit->views, fit->count, sizeof *fit->views, by_rank);
    const size_t wanted = model->views ? model->views : (size_t)sqrt((double)fit->tried);
    fit->count = wanted < fit->count ? wanted : fit->count;
}

MultiviewFit multiview_fit(Arena *arena, const Multiview *model)
{
    const double *target = target_ahead(arena, model->series[0], model->length, (long)model->horizon);
    const Roles roles = roles_in(arena, model, target);
    MultiviewFit fit = {roles.learnt.count, choose(roles.learnt.dimension, model->dimension),
                        .predicted = arena_missing(arena, model->length)};
    if (fit.rows < least_library(model->dimension, 0))
        return fit;
    fit.tried = (size_t)fmin(fit.possible, (double)model->most_tried);
    rank_views(arena, model, roles.learnt, target, &fit);
    double *own = NEW(arena, double, model->length);
    for (size_t v = 0; v < fit.count; v++) {
        project_view(roles, &fit.views[v], model->dimension, target, own);
        for (size_t i = 0; i < roles.asked.count; i++) {
            const size_t row = roles.asked.rows[i];
            fit.predicted[row] = (v ? fit.predicted[row] : 0) + own[row] / (double)fit.count;
        }
    }
    return fit;
}

void multiview_thin(Arena *arena, Multiview *model, size_t *kept)
{
    const Multiview all = *model;
    const double **series = NEW(arena, const double *, all.series_count);
    const double *target = target_ahead(arena, all.series[0], all.length, (long)all.horizon);
    model->series = series;
    model->series_count = 0;
    Roles alone = {0};
    for (size_t s = 0; s < all.series_count; s++) {
        kept[model->series_count] = s;
        series[model->series_count++] = all.series[s];
        Arena scratch = {0};
        const Roles roles = roles_in(&scratch, model, target);
        arena_free(&scratch);
        alone = s ? alone : roles;
        if (3 * roles.learnt.count < 2 * alone.learnt.count || 3 * roles.asked.count < 2 * alone.asked.count)
            model->series_count--;
    }
}
