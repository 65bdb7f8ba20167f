#include "stages/advice/per_recruit/recruit.h"

#include "stages/common/natural_mortality.h"

#include <math.h>

#define SLACK 1e-9
#define ENDLESS 16 /* M times the years after which an endless life is cut off */
#define MOST_YEARS 600
#define SHORT_LIFE 2 /* in years; shorter lives spawn monthly */
#define SMALLEST 0.1 /* of linf: mortality by size has no bound at no length */

static double cubic_sum(double z, double k, double gap, double years)
{
    static const double signs[] = {1, -3, 3, -1};
    double sum = 0, power = 1;
    for (size_t n = 0; n < COUNT_OF(signs); n++) {
        const double rate = z + (double)n * k;
        sum += signs[n] * power * (isinf(years) ? 1 : -expm1(-rate * years)) / rate;
        power *= gap;
    }
    return sum;
}

PerRecruit recruit_relative(double m_over_k, double gap, double e)
{
    const double z = m_over_k / (1 - e), standing = cubic_sum(z, 1, gap, INFINITY);
    return (PerRecruit){e * z * pow(gap, m_over_k) * standing,
                        standing / cubic_sum(m_over_k, 1, gap, INFINITY), NAN};
}

/* As a share of linf. */
static double size_at(const RecruitPlan *plan, const Life *life, const Life *centre, double age)
{
    const double grown = life_grown(life, age);
    const double whole = floor(age + SLACK);
    if (plan->step != 1 || whole >= (double)plan->observed_ages)
        return grown;
    const double seen = plan->observed[(size_t)whole] / centre->of[TRAIT_LINF];
    const double change = life_length(life, whole) / life_length(centre, whole);
    return isnan(seen)
               ? grown
               : seen * (isfinite(change) ? change : 1) * centre->of[TRAIT_LINF] / life->of[TRAIT_LINF];
}

static double mortality_at(SizeMortality kind, const Life *life, const Life *centre, double size)
{
    const double length = fmax(size, SMALLEST) * centre->of[TRAIT_LINF];
    if (kind == M_CONSTANT)
        return life->of[TRAIT_M];
    return life->of[TRAIT_M] / centre->of[TRAIT_M] *
           (kind == M_GISLASON ? gislason_mortality(centre, length)
                               : lorenzen_mortality(life_weight(centre, length)));
}

/* Steps begin at each multiple of the step, where fish spawn, and at recruitment and at first capture. */
static void lay_steps(Arena *arena, const RecruitPlan *plan, const Life *life, const Life *centre,
                      Recruit *recruit)
{
    const double winf = isnan(life->of[TRAIT_WINF]) ? 1 : life->of[TRAIT_WINF];
    const double last = isnan(life->of[TRAIT_MAX_AGE])
                            ? fmin(plan->capture_age + ENDLESS / recruit->m, MOST_YEARS)
                            : life->of[TRAIT_MAX_AGE];
    const double step = recruit->stepped ? plan->step : last < SHORT_LIFE ? 1.0 / 12 : 1;
    double age = fmin(plan->recruit_age, step);
    while (floor(age / step + SLACK) * step <= last + SLACK) {
        const bool spawning = age > 0 && fabs(remainder(age, step)) < SLACK;
        double end = (floor(age / step + SLACK) + 1) * step;
        end = plan->recruit_age > age + SLACK ? fmin(end, plan->recruit_age) : end;
        end = plan->capture_age > age + SLACK ? fmin(end, plan->capture_age) : end;
        const double size = size_at(plan, life, centre, age);
        const double weight = winf * pow(size, recruit->stepped ? life->of[TRAIT_WEIGHT_B] : 3);
        const double m = mortality_at(plan->mortality, life, centre, size);
        *APPEND(arena, AgeStep, recruit->steps, recruit->step_count) =
            (AgeStep){end - age, m, weight,
                      spawning && recruit->spawns ? step * weight * life_mature_at_age(life, age) : 0,
                      age > plan->capture_age - SLACK};
        if (age < plan->recruit_age - SLACK)
            recruit->first *= exp(m * (end - age));
        age = end;
    }
}

Recruit recruit_build(Arena *arena, const RecruitPlan *plan, const Life *life, const Life *centre)
{
    const double m = life->of[TRAIT_M], k = life->of[TRAIT_K], winf = life->of[TRAIT_WINF];
    const double years = life->of[TRAIT_MAX_AGE] - plan->capture_age;
    Recruit recruit = {.stepped = plan->step > 0,
                       .first = 1,
                       .spawns = !isnan(life_mature_at_age(life, 1)),
                       .m = m,
                       .k = k,
                       .scale = (isnan(winf) ? 1 : winf) * exp(-m * (plan->capture_age - plan->recruit_age)),
                       .gap = fmin(1, exp(-k * (plan->capture_age - life->of[TRAIT_T0]))),
                       .years = isnan(years) ? INFINITY : fmax(years, 0)};
    if (recruit.stepped || recruit.spawns)
        lay_steps(arena, plan, life, centre, &recruit);
    return recruit;
}

PerRecruit recruit_fished(const Recruit *recruit, double f)
{
    PerRecruit sums = {.spawners = recruit->spawns ? 0 : NAN};
    double alive = recruit->first, rate = NAN, years = NAN, dying = 0;
    for (size_t i = 0; i < recruit->step_count; i++) {
        const AgeStep *const step = &recruit->steps[i];
        const double z = step->m + (step->fished ? f : 0);
        if (z != rate || step->years != years)
            dying = -expm1(-z * step->years);
        rate = z;
        years = step->years;
        sums.spawners += alive * step->spawn;
        sums.biomass += step->fished ? alive * step->weight * dying / z : 0;
        alive -= alive * dying;
    }
    if (!recruit->stepped)
        sums.biomass = recruit->scale * cubic_sum(f + recruit->m, recruit->k, recruit->gap, recruit->years);
    sums.yield = f * sums.biomass;
    return sums;
}
