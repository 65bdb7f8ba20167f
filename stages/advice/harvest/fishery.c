#include "stages/advice/harvest/fishery.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/spr_levels.h"

/* 1, 2 or 5 times a power of ten, near a twentieth of linf. */
static double round_step(double linf)
{
    const double power = pow(10, floor(log10(linf / 20))), rest = linf / 20 / power;
    return power * (rest < 1.5 ? 1 : rest < 3.5 ? 2 : rest < 7.5 ? 5 : 10);
}

/* The study's list; by default no limit, and round lengths between these shares of linf. */
static size_t limits_of(Job *job, const Fishery *fishery, bool upper, double **limits)
{
    const Setting *const setting = job_setting(job, fishery->section, upper ? "maximum" : "minimum");
    const double linf = fishery->life.of[TRAIT_LINF], step = round_step(linf) * (upper ? 2 : 1);
    size_t count = 0;
    for (size_t i = 0; i < setting->count; i++) {
        double limit = upper ? INFINITY : setting->numbers[i];
        *APPEND(job_arena(job), double, *limits, count) =
            upper && !number_parse(setting->names[i], &limit) ? INFINITY : limit;
    }
    if (setting->given)
        return count;
    *APPEND(job_arena(job), double, *limits, count) = upper ? INFINITY : 0;
    for (long i = lround((upper ? 0.6 : 0.35) * linf / step); (double)i * step <= (upper ? 0.9 : 0.8) * linf;
         i++)
        *APPEND(job_arena(job), double, *limits, count) = number_tidy((double)i * step);
    return count;
}

static void list_slots(Job *job, Fishery *fishery)
{
    double *minima = NULL, *maxima = NULL;
    const size_t lower = limits_of(job, fishery, false, &minima),
                 upper = limits_of(job, fishery, true, &maxima);
    const bool listed = job_setting(job, fishery->section, "minimum")->given &&
                        job_setting(job, fishery->section, "maximum")->given;
    for (size_t j = 0; j < upper; j++)
        for (size_t i = 0; i < lower; i++)
            if (listed || maxima[j] - minima[i] > fishery->life.of[TRAIT_LINF] / 15)
                *APPEND(job_arena(job), Slot, fishery->slots, fishery->slot_count) =
                    (Slot){minima[i], maxima[j]};
}

static double today(Job *job, const Fishery *fishery, const char *parameter)
{
    return estimate_find(job_table(job, "spr/estimates.csv"), (FitName){fishery->group, "lbspr"}, parameter)
        .value;
}

/* Words for what is lacking, or NULL. */
static const char *find_fishing(Job *job, Fishery *fishery)
{
    const Setting *const given = job_setting(job, fishery->section, "f_over_m");
    double *const pressure = NEW(job_arena(job), double, 1);
    *pressure = today(job, fishery, "f_over_m");
    fishery->today = !given->given;
    fishery->pressures = fishery->today ? pressure : given->numbers;
    fishery->pressure_count = fishery->today ? 1 : given->count;
    fishery->curve_from_lengths = !fishery->gear.fixed && !isnan(today(job, fishery, "sl50"));
    if (fishery->curve_from_lengths)
        fishery->curve = selection_logistic(today(job, fishery, "sl50"), today(job, fishery, "sl95"));
    else if (fishery->gear.curve)
        fishery->curve = *fishery->gear.curve;
    else
        return "a selectivity curve: from [lengths] that LBSPR can fit, from [tags], or in [selectivity]";
    return isnan(fishery->pressures[0])
               ? "a fishing pressure: from [lengths] that LBSPR can fit, or f_over_m in [harvest]"
               : NULL;
}

bool fishery_gather(Job *job, const char *group, const Catch *item, Fishery *fishery)
{
    const char *const section = job_section(job, "harvest", group);
    *fishery = (Fishery){
        group, section, life_of(job, group),
        .release = {job_number(job, section, "release_mortality"), job_number(job, section, "spread")},
        .gear = item ? item->gear : gear_curve(job, group)};
    fishery->biology = sexes_biology(job, &fishery->life, group);
    const double linf = fishery->life.of[TRAIT_LINF];
    const Setting *const width = job_setting(job, section, "bin_width");
    fishery->grid = width->given ? (SizeGrid){0, width->numbers[0]}
                    : item       ? item->grid
                                 : (SizeGrid){0, round_step(linf) / 5};
    const char *lack = life_lack(job_arena(job), &fishery->life, GROWTH_TYPE_TRAITS);
    if (!lack && (fishery->grid.width > linf / 5 || fishery->grid.width < 2 * linf / GRID_MOST_CLASSES))
        lack = "a `bin_width` that gives between 5 and 2,500 classes up to linf";
    lack = lack ? lack : find_fishing(job, fishery);
    if (lack) {
        job_note(job, NOTE_NOT_ASSESSED, "", "Size limits%s need %s.", for_group(job_arena(job), group),
                 lack);
        return false;
    }
    list_slots(job, fishery);
    return true;
}

static bool spares_as_much(Slot slot, Slot other)
{
    return slot.minimum >= other.minimum && slot.maximum <= other.maximum;
}

/* Adds 1 for each slot that keeps the target. A limit can only spare fish, so one answer settles many others,
 * and most so if the slots are not tried in their order. */
static void count_successes(Arena *arena, const Fishery *fishery, const SlotModel *model, double pressure,
                            double target, double *successes)
{
    const size_t count = fishery->slot_count;
    const Slot *const slots = fishery->slots;
    bool *const settled = NEW(arena, bool, count);
    for (size_t stride = count / 2 + 1; stride > 0; stride /= 2)
        for (size_t i = stride - 1; i < count; i += stride) {
            if (settled[i])
                continue;
            const bool keeps = slots_spr(model, slots[i], pressure) >= target;
            for (size_t j = 0; j < count; j++)
                if (!settled[j] &&
                    (keeps ? spares_as_much(slots[j], slots[i]) : spares_as_much(slots[i], slots[j]))) {
                    settled[j] = true;
                    successes[j] += keeps;
                }
        }
}

double *fishery_chances(Job *job, const Fishery *fishery, double f_over_m, double target)
{
    const LifeDraws lives = life_draws(job, &fishery->life);
    const Table *const rows = table_where(job_table(job, "spr/draws.csv"), "group", fishery->group);
    const bool refitted = table_rows(rows) == lives.count;
    const double *const pressures = table_numbers(rows, "f_over_m"),
                        *const halves = table_numbers(rows, "sl50"),
                        *const mosts = table_numbers(rows, "sl95");
    const Selection *const curves = gear_curve_draws(job, &fishery->gear, lives.count);
    const size_t slots = fishery->slot_count;
    double *const chances = NEW(job_arena(job), double, slots), used = 0;
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : chances[:slots], used)
    for (size_t draw = 0; draw < lives.count; draw++) {
        const double pressure = fishery->today && refitted ? pressures[draw] : f_over_m,
                     linf = lives.items[draw].of[TRAIT_LINF];
        const Selection curve = curves ? curves[draw]
                                : fishery->curve_from_lengths && refitted
                                    ? selection_logistic(halves[draw], mosts[draw])
                                    : fishery->curve;
        if (isnan(pressure + curve.of[0]) ||
            !(linf > fishery->grid.width && linf < GRID_MOST_CLASSES * fishery->grid.width))
            continue;
        Arena arena = {0};
        const SlotModel model =
            slots_make(&arena, &lives.items[draw], fishery->biology, fishery->grid, &curve, fishery->release);
        count_successes(&arena, fishery, &model, pressure, target, chances);
        used++;
        arena_free(&arena);
    }
    for (size_t i = 0; i < slots; i++)
        chances[i] /= used;
    return chances;
}
