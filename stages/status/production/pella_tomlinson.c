#include "stages/status/production/pella_tomlinson.h"

#include "pipeline/numerics/statistics.h"

static double log_normal_at(Normal normal, double value)
{
    const double z = (value - normal.mean) / normal.sd;
    return -0.5 * z * z;
}

double production_log_prior(const ProductionModel *model, const double *point)
{
    const double to_k = model->size_is_k ? -log(curve_height(model->power)) - point[SAMPLED_R] : 0;
    const double size = log_normal_at(model->size, point[SAMPLED_MSY] + to_k);
    const double shrink = point[SAMPLED_MSY] > model->size.mean ? 4 : 1;
    double sum = log_normal_at(model->r, point[SAMPLED_R]) +
                 (model->size_is_k ? size : -1.5 * log1p(-size / shrink)) +
                 log_normal_at(model->process_sd, point[SAMPLED_PROCESS_SD]) +
                 log_normal_at(spells_prior, point[SAMPLED_SPELLS]);
    for (size_t i = 0; i < model->index_count; i++)
        sum += log_normal_at(extra_sd_prior, point[SAMPLED_EXTRA_SDS + i]);
    return sum;
}

/* The larger a change in the catch, the more of it is put down to the fleet: a closure says next to nothing.
 */
void production_catch_steps(const ProductionModel *model, CatchStep *steps)
{
    const double fishing_sd = 0.22, fleet_share = 0.5;
    Extent span = {NAN, NAN};
    for (const IndexSeries *index = model->indices; index < model->indices + model->index_count; index++)
        if (index->count)
            span = (Extent){fmin(span.least, (double)index->years[0]),
                            fmax(span.most, (double)index->years[index->count - 1])};
    for (size_t t = 0; t + 1 < model->years; t++) {
        const double change = log(model->catches[t + 1] / model->catches[t]);
        steps[t] = isfinite(change) && (double)t >= span.least && (double)t < span.most
                       ? (CatchStep){change, 1 / (pow(fishing_sd, 2) + pow(fleet_share * change, 2))}
                       : (CatchStep){0};
    }
}

/* The slope of the indices around a year: neighbouring values of each, weighted by their nearness. */
static double rough_slope(const ProductionModel *model, size_t year)
{
    double change = 0, span = 1;
    for (const IndexSeries *index = model->indices; index < model->indices + model->index_count; index++)
        for (size_t i = 1; i < index->count; i++) {
            const double away = ((double)(index->years[i] + index->years[i - 1]) - 1) / 2 - (double)year;
            const double weight = exp(-away * away / 8);
            change += weight * (index->logs[i] - index->logs[i - 1]);
            span += weight * (double)(index->years[i] - index->years[i - 1]);
        }
    return change / span;
}

void production_rough_path(const ProductionModel *model, double *path)
{
    path[model->years] = path[model->years - 1] = 0;
    for (size_t t = model->years - 1; t-- > 0;)
        path[t] = path[t + 1] - rough_slope(model, t);
}
