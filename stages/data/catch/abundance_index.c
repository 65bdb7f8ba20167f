#include "stages/data/catch/abundance_index.h"

#include "pipeline/numerics/statistics.h"
#include "stages/common/year_effect.h"
#include "stages/data/catch/catch_file.h"
#include "stages/data/column_topics.h"

#include <string.h>

/* For `esox init`, which takes several columns of values for areas and lists them last. */
static void propose_fleets(Text *study, const Names *served, const Names *variables)
{
    (void)variables;
    const char *const last =
        names_has(served, "index") ? memrchr(study->bytes, '\n', study->length - 1) : NULL;
    if (last && text_starts_with(last + 1, "# value = "))
        text_add(study, "# Or, if each column is a survey or fleet of its own:\n# fleets = *\n");
    if (!last || !text_starts_with(last + 1, "areas = "))
        return;
    const char *const list = text_copy(study->arena, last + strlen("\nareas = "));
    const bool are_fleets = spelling_has(list, "survey*|fleet*|*trawl*|*net|*nets|longline*|ll|seine|"
                                               "acoustic|trap*|fyke|creel|angl*|electro*|ibts|bts");
    study->length = (size_t)(last + 1 - study->bytes);
    text_add_format(study, "%s = %s# The columns are taken for %s. If they are %s, rename that key.\n",
                    are_fleets ? "fleets" : "areas", list, are_fleets ? "fleets" : "areas",
                    are_fleets ? "areas" : "fleets, such as surveys");
}

const Section index_section = {
    "index",
    "Indices of abundance by year and area, such as surveys'. They take the place of CPUE. Rows of one "
    "fleet, area and year are averaged.",
    (const Key[]){
        CATCH_KEYS,
        {"unit", KEY_TEXT, .help = "The unit of the index, for labels. By default, taken from the header."},
        {"fleet", KEY_NAMES,
         .help = "The column that names the survey or fleet, or none. By default, one with a name such as "
                 "survey, fleet or gear."},
        {"fleets", KEY_NAMES,
         .help = "Where each survey or fleet has a column, those columns; * is all that hold numbers. By "
                 "default, the fleets are in one column."},
        {"cv", KEY_NAMES,
         .help = "The column of coefficients of variation, or one for each of `fleets`, or none. By default, "
                 "found by its name, as in cv or trawl_cv."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&index_plan, fit_catch, "cpue|lpue|abundan*|survey", .second_try = "areas=*",
                               .complete = propose_fleets, .follows_from = WORDS("landings", "effort")},
};

size_t abundance_whole(const Yearly *yearly)
{
    return yearly->has_region || yearly->areas.count != 1 ? yearly_region(yearly) : 0;
}

/* Indices do not add up, and a mean over changing areas would pose as a change in the stock. */
static void average_areas(Job *job, Fleet *fleet, const char *of_fleet)
{
    Yearly *const index = &fleet->index;
    YearList partial = {job_arena(job)};
    for (int year = index->first_year; year <= index->last_year; year++)
        index->has_region |= !isnan(yearly_get(index, yearly_region(index), year).value);
    if (index->has_region || index->areas.count < 2)
        return;
    for (int year = index->first_year; year <= index->last_year; year++) {
        double sum = 0, variance = 0;
        bool some = false;
        for (size_t area = 0; area < index->areas.count; area++) {
            const double value = yearly_get(index, area, year).value;
            sum += value;
            variance += pow(value * yearly_get(&fleet->cv, area, year).value, 2);
            some |= !isnan(value);
        }
        yearly_at(index, yearly_region(index), year)->value = sum / (double)index->areas.count;
        yearly_at(&fleet->cv, yearly_region(index), year)->value = sqrt(variance) / sum;
        if (some && isnan(sum))
            year_list_add(&partial, year);
    }
    index->has_region = true;
    job_note(job, NOTE_INFO, AREA_ALL, "The index%s is the plain mean of the areas' indices.", of_fleet);
    if (partial.run_count > 0)
        job_note(job, NOTE_NOT_ASSESSED, AREA_ALL, "There is no index%s in %s, since some areas lack one.",
                 of_fleet, year_list_words(&partial));
}

static double *series_of(Arena *arena, const Yearly *yearly, size_t area, const Yearly *span)
{
    double *const values = NEW(arena, double, (size_t)(span->last_year - span->first_year) + 1);
    for (int year = span->first_year; year <= span->last_year; year++)
        values[year - span->first_year] = yearly_get(yearly, area, year).value;
    return values;
}

/* Surveys that were read as areas would give a mean that follows the one with the largest unit. */
static void doubt_scales(Job *job, const Yearly *index)
{
    const size_t years = (size_t)(index->last_year - index->first_year) + 1;
    Extent means = {NAN, NAN};
    for (size_t area = 0; job_setting(job, "index", "areas")->given && area < index->areas.count; area++) {
        const double mean = statistics_mean(series_of(job_arena(job), index, area, index), years);
        means = (Extent){fmin(means.least, mean), fmax(means.most, mean)};
    }
    if (means.most > 10 * means.least)
        job_note(job, NOTE_WARNING, "",
                 "The columns of the index differ more than tenfold in their level. If they are surveys and "
                 "not areas, list them under `fleets` in place of `areas`.");
}

bool abundance_index_read(Job *job, const Yearly *landings, Fleets *fleets)
{
    Arena *const arena = job_arena(job);
    if (!fleets_read(job, fleets))
        return false;
    Labels areas = labels_begin(arena);
    for (size_t f = 0; f < fleets->count; f++)
        for (size_t area = 0; area < fleets->items[f].index.areas.count; area++)
            labels_add(&areas, fleets->items[f].index.areas.items[area]);
    const char **const names =
        areas_pair(job, "area", (NameSource){landings->areas.items, landings->areas.count, "the landings"},
                   (NameSource){areas.items, areas.count, "the index"});
    const Setting *const unit = job_setting(job, "index", "unit");
    for (size_t f = 0; f < fleets->count; f++) {
        Fleet *const fleet = &fleets->items[f];
        Yearly *const index = &fleet->index;
        Labels paired = labels_begin(arena);
        for (size_t area = 0; area < index->areas.count; area++)
            labels_add(&paired, names[labels_find(&areas, index->areas.items[area])]);
        index->areas = paired.count == index->areas.count ? paired : index->areas;
        doubt_scales(job, index);
        average_areas(job, fleet, fleets->count > 1 ? text_format(arena, " of \"%s\"", fleet->name) : "");
        const Phrase phrase = spelling_phrase(index->unit);
        index->unit = unit->given                                                       ? unit->text
                      : *index->unit && !spelling_match(&phrase, "=cpue|=value|column") ? index->unit
                                                                                        : "index";
    }
    return true;
}

static void join_area(Job *job, const Fleets *fleets, Yearly *joint, size_t area)
{
    Arena *const arena = job_arena(job);
    const size_t years = (size_t)(joint->last_year - joint->first_year) + 1;
    const bool whole = area == abundance_whole(joint);
    const double **const series = NEW(arena, const double *, fleets->count);
    for (size_t f = 0; f < fleets->count; f++) {
        const Yearly *const index = &fleets->items[f].index;
        series[f] = series_of(
            arena, index,
            whole ? abundance_whole(index) : labels_find(&index->areas, joint->areas.items[area]), joint);
    }
    const YearEffect fit = year_effect_fit(arena, series, fleets->count, years);
    for (int year = joint->first_year; year <= joint->last_year; year++)
        yearly_at(joint, area, year)->value = fit.effect[year - joint->first_year];
    Names apart = {.arena = arena};
    for (size_t f = 0; f < fleets->count; f++)
        if (isnan(fit.scale[f]) && statistics_count(series[f], years))
            names_add(&apart, fleets->items[f].name);
    if (apart.count > 0)
        job_note(job, NOTE_WARNING, yearly_name(joint, area),
                 "The joint index leaves out %s: without a shared year, nothing puts them on the scale of "
                 "the other fleets.",
                 notes_list(arena, apart.items, apart.count));
    if (fit.zeros > 0)
        job_note(
            job, NOTE_ASSUMED, yearly_name(joint, area),
            "In the joint index, a value of 0 counts as half its fleet's least other value (%zu time%s).",
            fit.zeros, text_plural(fit.zeros));
}

Yearly abundance_index_join(Job *job, const Fleets *fleets)
{
    if (fleets->count == 1)
        return fleets->items[0].index;
    Yearly joint = {.areas = labels_begin(job_arena(job)), .first_year = LAST_YEAR, .unit = "index"};
    for (size_t f = 0; f < fleets->count; f++) {
        const Yearly *const index = &fleets->items[f].index;
        for (size_t area = 0; area < index->areas.count; area++)
            labels_add(&joint.areas, index->areas.items[area]);
        joint.first_year = index->first_year < joint.first_year ? index->first_year : joint.first_year;
        joint.last_year = index->last_year > joint.last_year ? index->last_year : joint.last_year;
        joint.has_region |= index->has_region;
    }
    if (fleets->count == 0)
        return joint;
    joint.has_region |= joint.areas.count != 1;
    yearly_cover(job_arena(job), &joint, joint.first_year, joint.last_year);
    for (size_t area = 0; area < joint.areas.count + joint.has_region; area++)
        join_area(job, fleets, &joint, area);
    job_note(job, NOTE_INFO, "",
             "The %zu fleets are joined into one index with a mean of 1: the year effect in a fit of their "
             "logarithms on year and fleet.",
             fleets->count);
    return joint;
}

Fleet abundance_of_trips(Job *job)
{
    const Table *const table = job_table(job, "standardise/index.csv");
    const Extent years = table_extent(table, "year");
    Fleet trips = {"trips", {labels_begin(job_arena(job)), .unit = "index"}};
    if (!(years.least >= 1 && years.most <= LAST_YEAR && table_extent(table, "index").most > 0))
        return trips;
    yearly_cover(job_arena(job), &trips.index, (int)years.least, (int)years.most);
    for (size_t row = 0; row < table_rows(table); row++)
        if (!isnan(table_number(table, row, "year")))
            yearly_at(&trips.index, 0, (int)table_number(table, row, "year"))->value =
                table_number(table, row, "index");
    return trips;
}

/* The geometric mean of CPUE over the index in the first three shared years from `year`, going by `step`. */
static double level_from(const Yearly *trips, const Yearly *cpue, int year, int step)
{
    double sum = 0, count = 0;
    for (; year >= trips->first_year && year <= trips->last_year && count < 3; year += step) {
        const YearCell own = yearly_get(cpue, 0, year);
        const double ratio = log(own.value / yearly_get(trips, 0, year).value);
        if (isfinite(ratio) && !own.assumed && !own.incomplete) {
            sum += ratio;
            count++;
        }
    }
    return count > 0 ? exp(sum / count) : NAN;
}

bool abundance_splice(const Yearly *trips, Yearly *cpue)
{
    const double level = level_from(trips, cpue, trips->first_year, 1);
    /* Backwards, since each year looks at the raw values before it. */
    for (int year = cpue->last_year; !isnan(level) && year >= trips->first_year; year--) {
        YearCell *const cell = yearly_at(cpue, 0, year);
        const double index = yearly_get(trips, 0, year).value;
        if (!isnan(index)) {
            *cell = (YearCell){level * index};
            continue;
        }
        const double lately = level_from(trips, cpue, year < trips->last_year ? year : trips->last_year, -1);
        cell->value *= isnan(lately) ? 1 : level / lately;
    }
    return !isnan(level);
}

bool abundance_bears_out(const Yearly *trips, const Yearly *cpue)
{
    Extent ratios = {NAN, NAN};
    for (int year = trips->first_year; year <= trips->last_year; year++) {
        const YearCell own = yearly_get(cpue, 0, year);
        const double index = yearly_get(trips, 0, year).value, ratio = own.value / index;
        if (!isnan(index) && (!isfinite(ratio) || own.assumed || own.incomplete))
            return false;
        ratios = (Extent){fmin(ratios.least, ratio), fmax(ratios.most, ratio)};
    }
    return ratios.most < 1.1 * 1.1 * ratios.least;
}
