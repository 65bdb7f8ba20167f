/* The stock's numbers through the years, and the same steps backwards for the gradient. */
#include "stages/status/lime/lime_model.h"

#include <string.h>

static Selection lime_curve(const LimeModel *model, const double *effects)
{
    const double half = exp(effects[LIME_HALF]);
    return model->data->fixed ? *model->data->fixed
                              : selection_logistic(half, half + exp(effects[LIME_RISE]));
}

static size_t cells_in(const LimeModel *model, size_t t)
{
    return model->ages.states + t * model->ages.sexes;
}

/* There are one or two sexes, so a shift divides by their number. */
static size_t class_of(const LimeModel *model, size_t cell)
{
    return cell < model->ages.states ? 0 : 1 + ((cell - model->ages.states) >> (model->ages.sexes > 1));
}

static size_t state_of(const LimeModel *model, size_t cell, size_t t)
{
    const LimeAges *const ages = &model->ages;
    const size_t age = cell < ages->states ? (cell >> (ages->sexes > 1)) + t : t - class_of(model, cell);
    return (age < ages->count ? age : ages->count - 1) * ages->sexes + (cell & (ages->sexes - 1));
}

/* A sum of `by_state` over the year's fish, or over a share of them: `fish` is by cell. */
static void fill(const LimeModel *model, size_t t, const double *fish, const double *by_state,
                 const ClassSum *sum)
{
    const size_t *const states = model->states, first = model->ages.states, sexes = model->ages.sexes;
    double oldest = 0;
#pragma omp simd reduction(+ : oldest)
    for (size_t cell = 0; cell < first; cell++)
        oldest += fish[cell] * by_state[states[cell]];
    sum->parts[0] = oldest;
    for (size_t c = 1, cell = first; c <= t; c++, cell += sexes)
        sum->parts[c] = fish[cell] * by_state[states[cell]] +
                        (sexes > 1 ? fish[cell + 1] * by_state[states[cell + 1]] : 0);
}

static void fill_sums(const LimeModel *model, size_t t)
{
    const LimeAges *const ages = &model->ages;
    const LimeYear *const year = &model->years[t];
    for (size_t cell = 0; cell < cells_in(model, t); cell++) {
        model->states[cell] = state_of(model, cell, t);
        model->exposed[cell] = year->alive[cell] * model->selected[model->states[cell]];
    }
    fill(model, t, year->alive, ages->eggs, year->eggs);
    if (year->index)
        fill(model, t, year->alive, ages->weight, year->index->plus);
    if (year->catches)
        fill(model, t, year->alive, year->harvested, year->catches->plus);
    if (year->selected)
        fill(model, t, year->alive, model->selected, year->selected);
    for (const LimeClass *class = year->classes; class < year->classes + year->class_count; class ++)
        fill(model, t, model->exposed, ages->key + class->place * ages->states, class->term->plus);
}

void lime_project(const LimeModel *model)
{
    const LimeAges *const ages = &model->ages;
    const Selection curve = lime_curve(model, model->effects);
    lime_selectivity(ages, &curve, model->selected, model->data->fixed ? NULL : model->by_half,
                     model->by_rise);
    for (size_t t = 0; t < model->data->years; t++) {
        LimeYear *const year = &model->years[t];
        year->fishing = exp(model->effects[LIME_FISHING + t]) - model->offset;
        for (size_t a = 0; a < ages->states; a++) {
            const double rate = year->fishing * model->selected[a];
            year->survival[a] = exp(-ages->m - rate);
            year->harvested[a] = ages->weight[a] * (1 - year->survival[a]) * rate / (ages->m + rate);
        }
        if (t) {
            for (size_t cell = 0; cell < cells_in(model, t - 1); cell++)
                year->alive[cell] = year[-1].alive[cell] * year[-1].survival[state_of(model, cell, t - 1)];
            for (size_t cell = cells_in(model, t - 1); cell < cells_in(model, t); cell++)
                year->alive[cell] = 1;
        } else
            lime_survivors(ages, model->selected, year->fishing, year->alive);
        fill_sums(model, t);
    }
}

/* Leaves in `exposed` the marginal's slope by each cell's selected fish. This is `fill` backwards. */
static void sample_slopes(const LimeModel *model, size_t t)
{
    const LimeYear *const year = &model->years[t];
    const size_t cells = cells_in(model, t), first = model->ages.states, shift = model->ages.sexes > 1;
    size_t *const states = model->states;
    double *const slopes = model->exposed;
    for (size_t cell = 0; cell < cells; cell++) {
        states[cell] = state_of(model, cell, t);
        slopes[cell] = year->selected ? year->selected->by_parts[class_of(model, cell)] : 0;
    }
    for (const LimeClass *class = year->classes; class < year->classes + year->class_count; class ++) {
        const double *const by_parts = class->term->plus->by_parts, *const key = model->ages.key +
                                                                                 class->place * first;
        const double of_oldest = by_parts[0];
        for (size_t cell = 0; cell < first; cell++)
            slopes[cell] += of_oldest * key[states[cell]];
        for (size_t cell = first; cell < cells; cell++)
            slopes[cell] += by_parts[1 + ((cell - first) >> shift)] * key[states[cell]];
    }
}

/* The marginal's slope by the logarithm of a cell's numbers, through this year's sums alone. */
static double cell_slope(const LimeModel *model, size_t t, size_t cell)
{
    const LimeAges *const ages = &model->ages;
    const LimeYear *const year = &model->years[t];
    const size_t c = class_of(model, cell), a = state_of(model, cell, t);
    const double alive = year->alive[cell], sampled = model->exposed[cell];
    model->by_selected[a] += alive * sampled;
    double slope = sampled * model->selected[a] + year->eggs->by_parts[c] * ages->eggs[a];
    if (year->index)
        slope += year->index->plus->by_parts[c] * ages->weight[a];
    if (year->catches) {
        const double by_harvested = year->catches->plus->by_parts[c];
        const double rate = year->fishing * model->selected[a], total = ages->m + rate;
        slope += by_harvested * year->harvested[a];
        year->by_rate[a] += by_harvested * alive * ages->weight[a] *
                            (year->survival[a] * rate + (1 - year->survival[a]) * ages->m / total) / total;
    }
    return alive * slope;
}

/* The first year's stock is in equilibrium with that year's fishing. This uses up `carried`. */
static void add_equilibrium_slopes(const LimeModel *model)
{
    const LimeYear *const year = model->years;
    const size_t sexes = model->ages.sexes, oldest = model->ages.states - sexes;
    for (size_t a = oldest; a-- > 0;) {
        year->by_rate[a] -= model->carried[a + sexes] / (a + sexes < oldest ? 1 : 1 - year->survival[a]);
        model->carried[a] += model->carried[a + sexes];
    }
}

void lime_project_slopes(const LimeModel *model, double *gradient)
{
    const size_t ages = model->ages.states, years = model->data->years;
    memset(model->carried, 0, cells_in(model, years) * sizeof *model->carried);
    memset(model->by_selected, 0, ages * sizeof *model->by_selected);
    for (size_t t = years; t-- > 0;) {
        const LimeYear *const year = &model->years[t];
        memset(year->by_rate, 0, ages * sizeof *year->by_rate);
        sample_slopes(model, t);
        for (size_t cell = 0; cell < cells_in(model, t); cell++) {
            year->by_rate[state_of(model, cell, t)] -= model->carried[cell];
            model->carried[cell] += cell_slope(model, t, cell);
        }
        if (!t)
            add_equilibrium_slopes(model);
        for (size_t a = 0; a < ages; a++) {
            gradient[LIME_FISHING + t] +=
                year->by_rate[a] * model->selected[a] * (year->fishing + model->offset);
            model->by_selected[a] += year->by_rate[a] * year->fishing;
        }
    }
    for (size_t a = 0; a < ages; a++) {
        gradient[LIME_HALF] += model->by_selected[a] * model->by_half[a];
        gradient[LIME_RISE] += model->by_selected[a] * model->by_rise[a];
    }
}

void lime_predicted(const LimeModel *model, size_t year, double *shares)
{
    const LimeAges *const ages = &model->ages;
    double sum = 0;
    memset(shares, 0, ages->grid.count * sizeof *shares);
    for (size_t cell = 0; cell < cells_in(model, year); cell++) {
        const size_t a = state_of(model, cell, year);
        const double caught = model->years[year].alive[cell] *
                              model->laplace.strengths[class_of(model, cell)] * model->selected[a];
        for (size_t i = 0; i < ages->grid.count; i++)
            shares[i] += caught * ages->key[i * ages->states + a];
        sum += caught;
    }
    for (size_t i = 0; i < ages->grid.count; i++)
        shares[i] /= sum;
}
