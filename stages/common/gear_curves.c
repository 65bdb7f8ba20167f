#include "stages/common/gear_curves.h"

#include "pipeline/table/fit_tables.h"
#include "stages/common/life.h"

#include <math.h>

/* NULL for a curve that an edit has left without a parameter. */
static const Selection *read_curve(Job *job, FitName fit, const char *shape)
{
    Selection *const curve = NEW(job_arena(job), Selection, 1);
    while (curve->shape < SELECTION_SHAPES && !text_equal(selection_shapes[curve->shape], shape))
        curve->shape++;
    if (curve->shape == SELECTION_SHAPES)
        return NULL;
    for (size_t i = 0; selection_parameters[curve->shape][i]; i++) {
        curve->of[i] = estimate_find(job_table(job, "selectivity/estimates.csv"), fit,
                                     selection_parameters[curve->shape][i])
                           .value;
        if (isnan(curve->of[i]))
            return NULL;
    }
    return curve;
}

GearCurve gear_curve(Job *job, const char *group)
{
    const Table *const chosen = job_table(job, "selectivity/chosen.csv");
    for (size_t row = 0; row < table_rows(chosen); row++) {
        const FitName fit = {table_text(chosen, row, "group"), table_text(chosen, row, "method")};
        const Selection *const curve = text_equal_caseless(fit.group, group)
                                           ? read_curve(job, fit, table_text(chosen, row, "shape"))
                                           : NULL;
        if (curve)
            return (GearCurve){fit.group, text_equal(fit.method, ORIGIN_GIVEN), curve,
                               table_flag(chosen, row, "fixed") ? curve : NULL,
                               table_flag(chosen, row, "settled")};
    }
    return (GearCurve){0};
}

const Selection *gear_curve_draws(Job *job, const GearCurve *gear, size_t count)
{
    if (!gear->fixed)
        return NULL;
    const Table *const rows = table_where(job_table(job, "selectivity/draws.csv"), "group", gear->group);
    Selection *const draws = NEW(job_arena(job), Selection, count);
    for (size_t draw = 0; draw < count; draw++) {
        draws[draw] = *gear->fixed;
        const char *const *const names = selection_parameters[gear->fixed->shape];
        for (size_t i = 0;
             !gear->given && gear->fixed->shape != SELECTION_LOGISTIC && table_rows(rows) && names[i]; i++)
            draws[draw].of[i] = table_number(rows, draw % table_rows(rows), names[i]);
    }
    return draws;
}
