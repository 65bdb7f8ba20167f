#include "stages/status/cohort/jones.h"

#include <math.h>

enum {
    FEWEST_CLASSES = 4,
    HALVINGS = 50
};

#define PLUS_GROUP_FROM 0.9
#define LEAST_TERMINAL_F 0.01
#define MOST_TERMINAL_F 10.0

static Cohort form_classes(Arena *arena, const CohortModel *model)
{
    size_t first = 0, end = 0, filled = 0;
    for (size_t i = 0; i < model->classes; i++)
        if (model->counts[i] > 0 && model->lengths[i] - model->width / 2 < PLUS_GROUP_FROM * model->linf) {
            first = filled++ ? first : i;
            end = i + 1;
        }
    if (filled < FEWEST_CLASSES)
        return (Cohort){0};
    Cohort cohort = {NEW(arena, CohortClass, end - first), end - first, model->m};
    for (size_t i = first; i < end; i++) {
        const double length = model->lengths[i], low = length - model->width / 2;
        const bool plus = i + 1 == end;
        cohort.classes[i - first] = (CohortClass){
            length, model->weight_a * pow(plus ? (low + model->linf) / 2 : length, model->weight_b) / 1e6,
            plus ? NAN
                 : pow((model->linf - low) / (model->linf - low - model->width), model->m / (2 * model->k)),
            model->counts[i]};
    }
    for (size_t i = end; i < model->classes; i++)
        cohort.classes[cohort.count - 1].catch += model->counts[i];
    double tonnes = 0;
    for (size_t i = 0; i < cohort.count; i++)
        tonnes += cohort.classes[i].catch * cohort.classes[i].tonnes;
    for (size_t i = 0; i < cohort.count && !isnan(model->landings); i++)
        cohort.classes[i].catch *= model->landings / tonnes;
    return cohort;
}

static void work_back(Cohort *cohort, double terminal_f)
{
    const double m = cohort->m;
    size_t peak = 0;
    for (size_t i = 0; i + 2 < cohort->count; i++)
        if (cohort->classes[i].catch * cohort->classes[i].tonnes >
            cohort->classes[peak].catch * cohort->classes[peak].tonnes)
            peak = i;
    double later = 0, caught = 0, standing = 0;
    for (size_t i = cohort->count; i-- > 0;) {
        CohortClass *const class = &cohort->classes[i];
        const bool plus = i + 1 == cohort->count;
        class->survivors = plus ? class->catch * (terminal_f + m) / terminal_f
                                : (later * class->h + class->catch) * class->h;
        const double deaths = class->survivors - later;
        class->f = plus ? terminal_f : m * class->catch / (deaths - class->catch);
        class->biomass = class->tonnes * deaths / (class->f + m);
        later = class->survivors;
        if (!plus && i >= peak) {
            caught += class->catch;
            standing += deaths / (class->f + m);
        }
    }
    cohort->mean_f = caught / standing;
}

Cohort cohort_analyse(Arena *arena, const CohortModel *model)
{
    Cohort cohort = form_classes(arena, model);
    if (cohort.count == 0)
        return cohort;
    if (!isnan(model->terminal_f)) {
        work_back(&cohort, model->terminal_f);
        return cohort;
    }
    double low = LEAST_TERMINAL_F, high = MOST_TERMINAL_F;
    for (size_t round = 0; round < HALVINGS; round++) {
        const double middle = sqrt(low * high);
        work_back(&cohort, middle);
        *(cohort.mean_f > middle ? &low : &high) = middle;
    }
    cohort.unsettled = low == LEAST_TERMINAL_F || high == MOST_TERMINAL_F;
    return cohort;
}

Prediction cohort_predict(const Cohort *cohort, double multiplier)
{
    Prediction sums = {0};
    double survivors = cohort->classes[0].survivors;
    for (size_t i = 0; i < cohort->count; i++) {
        const CohortClass *const class = &cohort->classes[i];
        const double z = multiplier * class->f + cohort->m, fished = multiplier * class->f / z;
        const double later =
            i + 1 == cohort->count ? 0 : fmax(survivors * (1 / class->h - fished) / (class->h - fished), 0);
        sums.yield += class->tonnes * (survivors - later) * fished;
        sums.biomass += class->tonnes * (survivors - later) / z;
        survivors = later;
    }
    return sums;
}
