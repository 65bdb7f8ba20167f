#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/multiview.h"
#include "stages/dynamics/edm/skill.h"
#include "stages/dynamics/edm/smap.h"
#include "stages/dynamics/forecast/members.h"

#include <math.h>

enum {
    LEAST_ROWS = 10,
    ROWS_PER_DIMENSION = 8,
    MOST_DIMENSION = 3,
    MOST_VIEWS = 16,
};

static const double thetas[] = {0, 2, 4, 8};

typedef struct Map {
    StateSpace space;
    double theta;
} Map;

/* The dimension is 0 if there is no map. */
static Map best_map(Arena *arena, const History *history)
{
    const double *const target = target_ahead(arena, history->values, history->length, 1);
    Map best = {0};
    double least = INFINITY;
    for (size_t dimension = 1; dimension <= MOST_DIMENSION; dimension++) {
        const StateSpace space =
            state_space_lagged(arena, history->values, history->length, (Embedding){dimension, 1, 0});
        SmapFit fits[COUNT_OF(thetas)];
        if (history->length < ROWS_PER_DIMENSION * dimension ||
            !smap_fit(arena, &space, target, thetas, COUNT_OF(thetas), false, fits) ||
            fits[0].n < LEAST_ROWS || !space.complete[history->length - 1])
            break;
        for (size_t k = 0; k < COUNT_OF(thetas); k++) {
            const double error = skill_of(target, fits[k].predicted, history->length).rmse;
            if (error < least) {
                least = error;
                best = (Map){space, thetas[k]};
            }
        }
    }
    return best;
}

/* All is learnt from, and the one forecast is made from the last step. */
static Holdout from_the_end(const History *history, size_t horizon)
{
    return (Holdout){true, {0, history->length}, {history->length - 1 + horizon, history->length + horizon}};
}

void forecast_smap(Arena *arena, const History *history, size_t horizon, double *ahead)
{
    const Map map = best_map(arena, history);
    const Extent seen = statistics_extent(history->values, history->length);
    for (size_t h = 1; map.space.dimension && h <= horizon; h++) {
        const double *const target = target_ahead(arena, history->values, history->length, (long)h);
        const Roles roles = holdout_roles(arena, &map.space, target, from_the_end(history, h), 0, h);
        SmapFit fit;
        if (smap_project(arena, &map.space, target, &roles, &map.theta, 1, false, &fit) &&
            !isnan(fit.predicted[history->length - 1]))
            ahead[h - 1] = fmax(seen.least, fmin(seen.most, fit.predicted[history->length - 1]));
    }
}

void forecast_multiview(Arena *arena, const History *history, size_t horizon, double *ahead)
{
    for (size_t h = 1; h <= horizon; h++) {
        /* Each lead is shifted so that the lags which act on the forecast time come first. */
        const double *series[1 + MOST_LEADS] = {history->values};
        for (size_t i = 0; i < history->lead_count; i++) {
            const size_t lag = history->leads[i].first_lag;
            series[1 + i] = target_ahead(arena, history->leads[i].values, history->length,
                                         lag > h ? -(long)(lag - h) : 0);
        }
        size_t kept[1 + MOST_LEADS];
        Multiview model = {series,
                           1 + history->lead_count,
                           history->length,
                           .dimension = 2,
                           .max_lag = history->lead_count ? 1 : 2,
                           .horizon = h,
                           .most_tried = MOST_VIEWS,
                           .holdout = from_the_end(history, h)};
        if (history->lead_count)
            multiview_thin(arena, &model, kept);
        const MultiviewFit fit = multiview_fit(arena, &model);
        if (fit.rows >= LEAST_ROWS)
            ahead[h - 1] = fit.predicted[history->length - 1];
    }
}
