#include "stages/common/length_catches.h"

#include "pipeline/base/number.h"
#include "stages/common/growth_types.h"
#include "stages/common/spr_levels.h"

enum {
    MOST_YEARS = 200
};

static const double most_oversize = 0.2;

typedef struct Gathering {
    Job *job;
    const char *model;
    bool doubts;
    Frequencies all;
    Catches catches;
} Gathering;

static bool is_stock(Job *job, const char *group)
{
    return !text_equal(group, GROUP_ALL) && names_has(life_groups(job), group);
}

/* Undated lengths count, as the year 0, only where there are no others. */
static void add_lengths(Catch *item, const Frequencies *lengths, double sign)
{
    for (const LengthSample *sample = lengths->samples; sample < lengths->samples + lengths->sample_count;
         sample++) {
        const double year = (isnan(sample->year) ? 0 : sample->year) - (double)item->first_year;
        for (size_t i = 0; year >= 0 && year < (double)item->years && i < lengths->classes; i++) {
            const double place = floor((lengths->lengths[i] - item->grid.first_edge) / item->grid.width);
            item->counts[(size_t)year * item->grid.count +
                         (size_t)fmin(fmax(place, 0), (double)item->grid.count - 1)] +=
                sign * sample->counts[i];
        }
    }
}

/* Also drops the years without fish at either end. Gives the number of all fish. */
static double count_fish(Catch *item)
{
    double all = 0;
    for (size_t t = 0; t < item->years; t++) {
        for (double *count = item->counts + t * item->grid.count;
             count < item->counts + (t + 1) * item->grid.count; count++) {
            *count = *count > 1e-9 ? *count : 0;
            item->fish[t] += *count;
        }
        all += item->fish[t];
    }
    for (; all > 0 && item->fish[0] == 0; item->years--, item->first_year++, item->fish++)
        item->counts += item->grid.count;
    while (all > 0 && item->fish[item->years - 1] == 0)
        item->years--;
    return all;
}

/* False if the life history or the classes rule a fit out. */
static bool begin(const Gathering *gathering, const char *group, Catch *item)
{
    Job *const job = gathering->job;
    const Frequencies *const all = &gathering->all;
    *item = (Catch){group, text_equal(group, GROUP_ALL) || is_stock(job, group), life_of(job, group)};
    item->biology = sexes_biology(job, &item->life, group);
    const double *const of = item->life.of, lowest = fmax(all->lengths[0] - all->width / 2, 0);
    const double reach =
        fmax(all->lengths[all->classes - 1] + all->width / 2.001, biology_reach(item->biology, &item->life));
    const char *lack = life_lack(job_arena(job), &item->life, GROWTH_TYPE_TRAITS);
    if (!lack && !(all->width <= of[TRAIT_LINF] / 5 && reach / all->width <= GRID_MOST_CLASSES))
        lack = text_format(job_arena(job),
                           "between 5 and a few thousand length classes up to linf. Check `bin_width` and "
                           "`length_unit` in [lengths]: the classes are %s cm wide",
                           number_rounded(all->width, 3).text);
    if (lack) {
        if (gathering->model && item->whole)
            job_note(job, NOTE_NOT_ASSESSED, "", "%s%s needs %s.", gathering->model,
                     for_group(job_arena(job), group), lack);
        return false;
    }
    const double first_edge = lowest - all->width * floor(lowest / all->width + 1e-6);
    item->grid =
        grid_reaching((SizeGrid){first_edge > 1e-6 * all->width ? first_edge : 0, all->width}, reach);
    double first = NAN, last = 0;
    for (size_t i = 0; i < all->sample_count; i++) {
        first = fmin(first, all->samples[i].year);
        last = fmax(last, all->samples[i].year);
    }
    item->first_year = isnan(first) ? 0 : (long)fmax(first, last - MOST_YEARS + 1);
    item->years = (size_t)((long)last - item->first_year + 1);
    item->counts = NEW(job_arena(job), double, item->years * item->grid.count);
    item->fish = NEW(job_arena(job), double, item->years);
    return true;
}

/* NULL unless fish lie above the largest growth type. `share` gets how many of all. */
static const char *oversize_words(Arena *arena, const Catch *item, double all, double *share)
{
    const double linf = item->life.of[TRAIT_LINF];
    const double largest = linf * fmax(1, item->biology.male_linf) * (1 + 2 * item->life.of[TRAIT_CV_LINF]);
    double beyond = 0;
    for (size_t at = 0; at < item->years * item->grid.count; at++)
        beyond += grid_edge(item->grid, at % item->grid.count) >= largest ? item->counts[at] : 0;
    *share = beyond / all;
    return beyond > 0 ? text_format(arena,
                                    "%s of the %s fish%s lie above %s cm, far above linf (%s cm), where the "
                                    "growth curve leaves next to none. Check their unit, and linf: too small "
                                    "a one overstates spawning potential.",
                                    number_rounded(beyond, 1).text, number_rounded(all, 1).text,
                                    for_group(arena, item->group), number_rounded(largest, 3).text,
                                    number_rounded(linf, 3).text)
                      : NULL;
}

size_t catches_filled(const Catch *item, size_t year)
{
    size_t filled = 0;
    for (size_t i = 0; i < item->grid.count; i++)
        filled += item->counts[year * item->grid.count + i] > 0;
    return filled;
}

static void finish(Gathering *gathering, Catch *item)
{
    Job *const job = gathering->job;
    const double all = count_fish(item);
    double oversize_share;
    const char *const oversize = oversize_words(job_arena(job), item, all, &oversize_share);
    bool spread = false;
    for (size_t t = 0; t < item->years; t++)
        spread = spread || catches_filled(item, t) >= FEWEST_FILLED;
    const char *const lack =
        !(all >= FEWEST_FISH && spread)
            ? text_format(job_arena(job),
                          "at least %d measured fish, with %d length classes in one year. There are %s fish.",
                          FEWEST_FISH, FEWEST_FILLED, number_rounded(all, 1).text)
        : oversize_share > most_oversize
            ? text_format(job_arena(job), "lengths that suit the growth curve. %s", oversize)
            : NULL;
    if (!lack)
        *APPEND(job_arena(job), Catch, gathering->catches.items, gathering->catches.count) = *item;
    else if (gathering->model)
        job_note(job, NOTE_NOT_ASSESSED, "", "%s%s needs %s", gathering->model,
                 for_group(job_arena(job), item->group), lack);
    if (gathering->doubts && item->whole && oversize)
        job_note(job, NOTE_WARNING, "", "%s", oversize);
    if (gathering->doubts && item->whole && biology_sexes(item->biology) > 1)
        job_note(job, NOTE_ASSUMED, "",
                 "The lengths are taken to hold both sexes, with males growing to %s cm and females to %s "
                 "cm, and dying alike. If only females were measured, set `males = none` in [lbspr].",
                 number_rounded(item->biology.male_linf * item->life.of[TRAIT_LINF], 3).text,
                 number_rounded(item->life.of[TRAIT_LINF], 3).text);
}

static double fish_in(const Frequencies *lengths)
{
    double sum = 0;
    for (size_t i = 0; i < lengths->sample_count; i++)
        sum += lengths->samples[i].total;
    return sum;
}

/* `groups` are the length groups besides all. */
static void add_pool(Gathering *gathering, const Frequencies *groups, size_t count, GearCurve common)
{
    Job *const job = gathering->job;
    double stocks = 0, left = fish_in(&gathering->all);
    for (size_t i = 0; i < count; i++)
        stocks += is_stock(job, groups[i].group) ? fish_in(&groups[i]) : 0;
    Catch pool;
    if ((stocks > 0 && left - stocks < 0.5) || !begin(gathering, GROUP_ALL, &pool))
        return;
    pool.gear = common;
    add_lengths(&pool, &gathering->all, 1);
    Names domed = {.arena = job_arena(job)};
    const Frequencies *largest = NULL;
    bool all_settled = count > 0 && stocks == 0;
    for (const Frequencies *group = groups; group < groups + count; group++) {
        const GearCurve own = gear_curve(job, group->group);
        if (!is_stock(job, group->group) && !selection_is_dome(own.fixed)) {
            all_settled = all_settled && own.settled;
            continue;
        }
        add_lengths(&pool, group, -1);
        left -= fish_in(group);
        if (!is_stock(job, group->group)) {
            names_add(&domed, group->group);
            largest = !largest || fish_in(group) > fish_in(largest) ? group : largest;
        }
    }
    pool.gear.settled = common.settled || (all_settled && !common.group);
    const bool alone = largest && left < FEWEST_FISH;
    if (alone && begin(gathering, GROUP_ALL, &pool)) {
        add_lengths(&pool, largest, 1);
        pool.gear = gear_curve(job, largest->group);
    }
    if (largest && gathering->doubts)
        job_note(job, NOTE_INFO, "",
                 alone
                     ? "Every gear has a dome of its own, so the lengths of %s stand for the stock."
                     : "The pooled lengths leave out %s, whose dome would pass for heavy fishing in a pool.",
                 alone ? largest->group : text_join(job_arena(job), domed.items, domed.count, 5));
    finish(gathering, &pool);
}

Catches catches_gather(Job *job, const char *model, bool doubts)
{
    Gathering gathering = {job, model, doubts, frequencies_of(job, GROUP_ALL, BY_YEAR)};
    if (!gathering.all.classes)
        return gathering.catches;
    const Names *const names = frequencies_groups(job);
    Frequencies *const groups = NEW(job_arena(job), Frequencies, names->count);
    size_t count = 0;
    GearCurve common = gear_curve(job, GROUP_ALL);
    for (size_t i = 0; i < names->count; i++) {
        if (text_equal(names->items[i], GROUP_ALL))
            continue;
        groups[count++] = frequencies_of(job, names->items[i], BY_YEAR);
        /* The curve of all tags together suits only lengths that are not told apart by those gears. */
        if (!common.given && gear_curve(job, names->items[i]).group)
            common = (GearCurve){0};
    }
    add_pool(&gathering, groups, count, common);
    for (size_t i = 0; i < count; i++) {
        Catch item;
        if (!begin(&gathering, groups[i].group, &item))
            continue;
        if (!item.whole && sexes_are_males(item.group)) {
            if (doubts)
                job_note(job, NOTE_INFO, "",
                         "The males are not fitted on their own, since spawning potential is that of the "
                         "females.");
            continue;
        }
        item.gear = gear_curve(job, item.group);
        item.gear = item.gear.group || item.whole ? item.gear : common;
        add_lengths(&item, &groups[i], 1);
        finish(&gathering, &item);
    }
    return gathering.catches;
}
