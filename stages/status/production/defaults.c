#include "stages/status/production/defaults.h"

static const Normal process_sd_prior = {-2.4, 0.6};

static IndexSeries series_of(Arena *arena, const StockRecord *record, const Abundance *index,
                             double index_floor)
{
    size_t *const years = NEW(arena, size_t, index->count), count = 0;
    double *const logs = NEW(arena, double, index->count), *const variances =
                                                               NEW(arena, double, index->count);
    for (size_t i = 0; i < index->count; i++) {
        const double at = index->years[i] - record->first_year;
        if (at < 0 || at > (double)record->years)
            continue;
        years[count] = (size_t)at;
        logs[count] = index->logs[i];
        variances[count++] = fmax(index_floor * index_floor, log1p(index->cvs[i] * index->cvs[i]));
    }
    return (IndexSeries){count, years, logs, variances};
}

ProductionModel production_defaults(Arena *arena, const StockRecord *record, double peak,
                                    PriorRange schaefer_r, double index_floor,
                                    const char *fleets[MOST_INDICES])
{
    ProductionModel model = {record->years,
                             record->catches,
                             .power = curve_power(peak),
                             .r = normal_over_logs(schaefer_r),
                             .size = usual_msy(record->catches, record->years),
                             .start = {NAN, NAN},
                             .process_sd = process_sd_prior};
    /* Under any curve, a class of resilience bears the same harvest rate. */
    model.r.mean += log(model.power / schaefer_power);
    for (size_t i = 0; i < record->index_count && model.index_count < MOST_INDICES; i++) {
        fleets[model.index_count] = record->indices[i].fleet;
        model.indices[model.index_count] = series_of(arena, record, &record->indices[i], index_floor);
        model.index_count += model.indices[model.index_count].count >= 2;
    }
    return model;
}
