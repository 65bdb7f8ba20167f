/* The terms of the likelihood. */
#include "stages/status/lime/lime_model.h"

#include "stages/common/recruitment.h"

#include <string.h>

/* The package's penalty on steps in F, and its prior on the recruits' standard deviation. */
static const double fishing_sd = 0.2, usual_sigma_r = 0.737, sigma_r_sd = 0.3;

static Jet normal_term(double deviation, double sd)
{
    return (Jet){log(sd) + log(2 * M_PI) / 2 + deviation * deviation / (2 * sd * sd), deviation / (sd * sd),
                 1 / (sd * sd)};
}

static double score_recruits(const LimeModel *model, ClassTerm *term)
{
    const double sigma = exp(model->effects[LIME_SIGMA_R]), h = model->ages.steepness;
    double expected = 1;
    if (term->minus) {
        expected = recruits_from_eggs(1, h, term->minus->total / model->ages.unfished_eggs);
        const double w = expected * (5 * h - 1) / (4 * h); /* the share of the curve's ceiling */
        term->b = (Jet){0, 1 - w, -w * (1 - w), -w * (1 - w) * (1 - 2 * w)};
    }
    term->g = normal_term(log(term->plus->total / expected) + sigma * sigma / 2, sigma);
    return term->g.value;
}

static double score_lengths(const LimeModel *model, const LimeYear *year)
{
    const bool dirichlet = model->data->dirichlet;
    const double weight = exp(model->effects[LIME_THETA]) * year->fish;
    double sum = dirichlet ? log_rising(weight, year->fish).value : 0;
    for (const LimeClass *class = year->classes; class < year->classes + year->class_count; class ++) {
        const double share = class->term->plus->total / year->selected->total;
        const Jet gain = dirichlet ? log_rising(weight * share, class->count)
                                   : (Jet){class->count * log(share), class->count};
        class->term->g = (Jet){-gain.value, -gain.first, -gain.second, -gain.third};
        /* Less the best that any shares could do, which keeps the sum small. */
        sum -= gain.value - class->count * class->log_share;
    }
    return sum;
}

static double score_observed(ClassTerm *term, double log_scale, double observed, double sd)
{
    term->g = normal_term(log(term->plus->total / observed) + log_scale, sd);
    return term->g.value;
}

static double score(const void *context)
{
    const LimeModel *const model = context;
    const LimeData *const data = model->data;
    double sum = 0;
    for (size_t t = 0; t < data->years; t++) {
        const LimeYear *const year = &model->years[t];
        sum += score_recruits(model, year->recruits);
        if (year->selected)
            sum += score_lengths(model, year);
        if (year->index)
            sum += score_observed(year->index, model->effects[LIME_CATCHABILITY], data->index[t],
                                  data->index_sd);
        if (year->catches)
            sum += score_observed(year->catches, model->effects[LIME_RECRUITS], data->catches[t],
                                  data->catch_sd);
    }
    return sum;
}

static void add_lengths(Arena *arena, LimeModel *model, size_t t)
{
    const size_t classes = model->data->grid.count;
    const double *const counts = model->data->counts + t * classes;
    LimeYear *const year = &model->years[t];
    for (size_t i = 0; i < classes; i++)
        year->fish += counts[i];
    model->laplace.rounding += 1e-13 * year->fish;
    year->selected = year->fish > 0 ? laplace_add_sum(arena, &model->laplace, t + 1) : NULL;
    year->classes = NEW(arena, LimeClass, classes);
    for (size_t i = 0; i < classes; i++) {
        if (!(counts[i] > 0))
            continue;
        ClassTerm *const term =
            laplace_add_term(&model->laplace, laplace_add_sum(arena, &model->laplace, t + 1), year->selected);
        term->b.first = 1;
        year->classes[year->class_count++] = (LimeClass){i, counts[i], log(counts[i] / year->fish), term};
    }
}

LimeModel *lime_model(Arena *arena, const LimeData *data, LimeAges ages)
{
    const size_t years = data->years, room = years * (data->grid.count + 5),
                 cells = (ages.count + years) * ages.sexes;
    LimeModel *const model = NEW(arena, LimeModel, 1);
    *model = (LimeModel){data,
                         ages,
                         data->catches ? 0 : 0.3,
                         NEW(arena, LimeYear, years),
                         laplace_make(arena, years, room, room),
                         NEW(arena, double, LIME_FISHING + years),
                         NEW(arena, double, ages.states),
                         NEW(arena, double, ages.states),
                         NEW(arena, double, ages.states),
                         NEW(arena, double, ages.states),
                         NEW(arena, double, cells),
                         NEW(arena, size_t, cells),
                         NEW(arena, double, cells)};
    Laplace *const laplace = &model->laplace;
    laplace->score = score;
    laplace->model = model;
    for (size_t t = 0; t < years; t++) {
        LimeYear *const year = &model->years[t];
        *year = (LimeYear){.eggs = laplace_add_sum(arena, laplace, t + 1),
                           .survival = NEW(arena, double, ages.states),
                           .harvested = NEW(arena, double, ages.states),
                           .alive = NEW(arena, double, cells),
                           .by_rate = NEW(arena, double, ages.states)};
        year->recruits =
            laplace_add_term(laplace, laplace_add_sum(arena, laplace, t + 1), t ? year[-1].eggs : NULL);
        year->recruits->plus->parts[t] = 1;
        if (data->index && data->index[t] > 0)
            year->index = laplace_add_term(laplace, laplace_add_sum(arena, laplace, t + 1), NULL);
        if (data->catches && data->catches[t] > 0)
            year->catches = laplace_add_term(laplace, laplace_add_sum(arena, laplace, t + 1), NULL);
        add_lengths(arena, model, t);
    }
    return model;
}

/* The slopes by the effects that enter the terms directly. */
static void add_term_slopes(const LimeModel *model, const LimeYear *year, double *gradient)
{
    const ClassTerm *const recruits = year->recruits;
    const double variance = 1 / recruits->g.second, first = recruits->g.first;
    gradient[LIME_SIGMA_R] += recruits->by_constant * variance + 1 - first * first * variance -
                              2 * (recruits->by_first * first + recruits->by_second / variance);
    gradient[LIME_CATCHABILITY] += year->index ? year->index->by_constant : 0;
    gradient[LIME_RECRUITS] += year->catches ? year->catches->by_constant : 0;
    if (!model->data->dirichlet || !year->selected)
        return;
    gradient[LIME_THETA] += log_rising(exp(model->effects[LIME_THETA]) * year->fish, year->fish).first;
    for (size_t i = 0; i < year->class_count; i++)
        gradient[LIME_THETA] += year->classes[i].term->by_constant;
}

double lime_marginal(const void *context, const double *effects, double *gradient)
{
    const LimeModel *const model = context;
    const size_t years = model->data->years;
    memcpy(model->effects, effects, (LIME_FISHING + years) * sizeof *effects);
    lime_project(model);
    const Jet prior = normal_term(effects[LIME_SIGMA_R] - log(usual_sigma_r), sigma_r_sd);
    double value = laplace_marginal(&model->laplace) + prior.value + effects[LIME_SIGMA_R];
    for (size_t t = 1; t < years; t++)
        value += normal_term(model->years[t].fishing - model->years[t - 1].fishing, fishing_sd).value;
    if (!gradient || !isfinite(value))
        return value;
    memset(gradient, 0, (LIME_FISHING + years) * sizeof *gradient);
    gradient[LIME_SIGMA_R] = prior.first + 1;
    laplace_slopes(&model->laplace);
    lime_project_slopes(model, gradient);
    for (size_t t = 0; t < years; t++) {
        const LimeYear *const year = &model->years[t];
        add_term_slopes(model, year, gradient);
        const double steps = (t ? year->fishing - year[-1].fishing : 0) +
                             (t + 1 < years ? year->fishing - year[1].fishing : 0);
        gradient[LIME_FISHING + t] += steps / (fishing_sd * fishing_sd) * (year->fishing + model->offset);
    }
    return value;
}
