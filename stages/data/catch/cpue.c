/* The cpue stage: landings over effort, or an index in its place, and the yield per hectare. */
#include "pipeline/base/number.h"
#include "stages/data/catch/abundance_index.h"
#include "stages/data/catch/hectares.h"
#include "stages/data/units_table.h"
#include "stages/data/views.h"

#include <string.h>

static const Schema cpue_schema = {
    "cpue.csv",
    "Landings, effort and catch per unit of effort for each area and year.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"landings", COLUMN_NUMBER, "the weight landed", "t"},
        {"effort", COLUMN_NUMBER, "the effort, in the unit that units.csv gives"},
        {"cpue", COLUMN_NUMBER, "landings over effort, or the index; for all, from the areas that have both"},
        {"yield_per_ha", COLUMN_NUMBER, "landings over the area's size", "t/ha"},
        {"assumed", COLUMN_FLAG, "whether the CPUE rests on effort that was carried back"},
        {"incomplete", COLUMN_FLAG, "whether a part of the landings or effort was withheld or not known"},
        {0},
    },
};

static const Schema fleets_schema = {
    "fleets.csv",
    "The whole stock's series, each in its own unit, before any takes the place of another.",
    (const Column[]){
        {"fleet", COLUMN_TEXT, "the survey or fleet"},
        {"year", COLUMN_INTEGER, "the year"},
        {"index", COLUMN_NUMBER, "its value; CPUE only where effort was counted and nothing withheld"},
        {"cv", COLUMN_NUMBER, "the value's coefficient of variation, if that is known"},
        {"origin", COLUMN_TEXT, "cpue for landings over effort, or index"},
        {0},
    },
};

typedef struct Fishery {
    Yearly landings, effort, index;
    Yearly trips;     /* the standardised index, where it corrects the whole stock's CPUE and is no fleet */
    Fleets fleets;    /* those that make the index */
    double *hectares; /* by area of the landings */
    size_t *effort_areas; /* likewise, that area's number in the effort */
    int first_year, last_year;
} Fishery;

/* Where one area of the result is found in each input. */
typedef struct Place {
    const char *name;
    size_t landings, effort, index;
    bool whole;  /* it is the region, or the only area */
    bool pooled; /* it is the region, and the landings have areas */
} Place;

/* An input with a single area stands for the region, and one with none for a study's single area. */
static size_t locate(const Yearly *yearly, const char *name, bool only_area)
{
    if (text_equal(name, AREA_ALL))
        return abundance_whole(yearly);
    return only_area && yearly->areas.count == 0 ? yearly_region(yearly) : labels_find(&yearly->areas, name);
}

static YearCell ratio_of(YearCell landings, YearCell effort)
{
    return (YearCell){effort.value > 0 ? landings.value / effort.value : NAN,
                      landings.incomplete || effort.incomplete, effort.assumed};
}

/* The region's landings over its effort, from just the areas that have both. */
static YearCell pooled_cpue(const Fishery *fishery, int year, YearCell landings, YearCell effort)
{
    YearCell ratio = {0};
    double summed_effort = 0;
    bool landed = false;
    bool fished = false;
    for (size_t area = 0; area < fishery->landings.areas.count; area++) {
        const YearCell caught = yearly_get(&fishery->landings, area, year);
        const YearCell spent = yearly_get(&fishery->effort, fishery->effort_areas[area], year);
        landed |= !isnan(caught.value);
        if (!isnan(caught.value) && spent.value > 0) {
            ratio = (YearCell){ratio.value + caught.value,
                               ratio.incomplete || caught.incomplete || spent.incomplete,
                               ratio.assumed || spent.assumed};
            summed_effort += spent.value;
        }
    }
    for (size_t area = 0; area < fishery->effort.areas.count; area++)
        fished |= !isnan(yearly_get(&fishery->effort, area, year).value);
    /* A total that was observed is better than areas that were all assumed. */
    if (!landed || !fished || (ratio.assumed && !effort.assumed))
        return ratio_of(landings, effort);
    ratio.value = summed_effort > 0 ? ratio.value / summed_effort : NAN;
    return ratio;
}

static double pooled_yield(const Fishery *fishery, int year, YearCell landings)
{
    double weight = 0;
    double size = 0;
    for (size_t area = 0; area < fishery->landings.areas.count; area++) {
        const double caught = yearly_get(&fishery->landings, area, year).value;
        if (!isnan(caught + fishery->hectares[area])) {
            weight += caught;
            size += fishery->hectares[area];
        }
    }
    return size > 0 ? weight / size : landings.value / fishery->hectares[yearly_region(&fishery->landings)];
}

static YearCell nominal_cpue(const Fishery *fishery, const Place *place, int year)
{
    const YearCell landings = yearly_get(&fishery->landings, place->landings, year);
    const YearCell effort = yearly_get(&fishery->effort, place->effort, year);
    return place->pooled ? pooled_cpue(fishery, year, landings, effort) : ratio_of(landings, effort);
}

static void put_fleet(Job *job, const char *name, int year, double value, double cv, const char *origin)
{
    Writer *const writer = job_writer(job, &fleets_schema);
    if (isnan(value))
        return;
    put_text(writer, name);
    put_integer(writer, year);
    put_number(writer, number_tidy(value));
    put_number(writer, number_tidy(cv));
    put_text(writer, origin);
    put_end(writer);
}

static void write_fleets(Job *job, const Fishery *fishery, const Place *whole)
{
    for (int year = fishery->first_year; year <= fishery->last_year; year++) {
        const YearCell cpue = nominal_cpue(fishery, whole, year);
        if (!cpue.assumed && !cpue.incomplete)
            put_fleet(job, "cpue", year, cpue.value, NAN, "cpue");
    }
    for (size_t f = 0; f < fishery->fleets.count; f++) {
        const Fleet *const fleet = &fishery->fleets.items[f];
        const size_t area = abundance_whole(&fleet->index);
        for (int year = fishery->first_year; year <= fishery->last_year; year++)
            put_fleet(job, fleet->name, year, yearly_get(&fleet->index, area, year).value,
                      yearly_get(&fleet->cv, area, year).value, "index");
    }
}

static Yearly cpue_of(Job *job, const Fishery *fishery, const Place *place)
{
    Yearly cpue = {0};
    yearly_cover(job_arena(job), &cpue, fishery->first_year, fishery->last_year);
    for (int year = fishery->first_year; year <= fishery->last_year; year++)
        *yearly_at(&cpue, 0, year) = fishery->index.cells ? yearly_get(&fishery->index, place->index, year)
                                                          : nominal_cpue(fishery, place, year);
    if (!place->whole || !fishery->trips.cells)
        return cpue;
    if (abundance_bears_out(&fishery->trips, &cpue))
        job_note(job, NOTE_INFO, place->name,
                 "CPUE is left as it is: it keeps within a tenth of the trips' standardised index, and has "
                 "no sampling error.");
    else if (abundance_splice(&fishery->trips, &cpue))
        job_note(job, NOTE_INFO, place->name,
                 "From %d on, CPUE follows the trips' standardised index, at the level that landings over "
                 "effort had then.",
                 fishery->trips.first_year);
    else
        job_note(job, NOTE_WARNING, place->name,
                 "CPUE is not standardised, since no year has trips, landings and counted effort together.");
    return cpue;
}

static void write_place(Job *job, const Fishery *fishery, const Place *place)
{
    const Yearly series = cpue_of(job, fishery, place);
    Writer *const writer = job_writer(job, &cpue_schema);
    bool any_ratio = false;
    for (int year = fishery->first_year; year <= fishery->last_year; year++) {
        const YearCell landings = yearly_get(&fishery->landings, place->landings, year);
        const YearCell effort = yearly_get(&fishery->effort, place->effort, year);
        const YearCell cpue = yearly_get(&series, 0, year);
        if (isnan(landings.value) && isnan(cpue.value) && (isnan(effort.value) || effort.assumed))
            continue;
        const double size = place->landings == NOT_FOUND ? NAN : fishery->hectares[place->landings];
        any_ratio |= !isnan(cpue.value);
        put_text(writer, place->name);
        put_integer(writer, year);
        put_number(writer, landings.value);
        put_number(writer, effort.value);
        put_number(writer, number_tidy(cpue.value));
        put_number(writer, number_tidy(place->pooled ? pooled_yield(fishery, year, landings)
                                                     : landings.value / size));
        put_flag(writer, cpue.assumed);
        put_flag(writer, cpue.incomplete || landings.incomplete);
        put_end(writer);
    }
    if (!any_ratio && (fishery->index.cells || fishery->effort.cells))
        job_note(job, NOTE_NOT_ASSESSED, place->name, "There is no CPUE, since %s.",
                 fishery->index.cells ? "the index does not cover this area"
                                      : "no year has both landings and effort");
}

static void write_places(Job *job, const Fishery *fishery)
{
    const Yearly *const inputs[] = {&fishery->landings, &fishery->index, &fishery->effort};
    const Yearly *const leading = fishery->landings.cells ? &fishery->landings : &fishery->index;
    Labels names = labels_begin(job_arena(job));
    /* With landings for the region alone, the areas of the effort would be rows without landings or CPUE. */
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        for (size_t area = 0;
             (leading->areas.count > 0 || (i == 1 && inputs[i]->has_region)) && area < inputs[i]->areas.count;
             area++)
            labels_add(&names, inputs[i]->areas.items[area]);
    const bool only_area = names.count == 1 && !leading->has_region;
    if (!only_area)
        labels_add(&names, AREA_ALL);
    const size_t *const order = labels_order(&names, AREA_ALL);
    for (size_t i = 0; i < names.count; i++) {
        const char *const name = names.items[order[i]];
        const Place place = {name,
                             locate(&fishery->landings, name, only_area),
                             locate(&fishery->effort, name, only_area),
                             locate(&fishery->index, name, only_area),
                             i + 1 == names.count,
                             text_equal(name, AREA_ALL) && fishery->landings.areas.count > 0};
        write_place(job, fishery, &place);
        if (place.whole)
            write_fleets(job, fishery, &place);
    }
}

/* "t per boat" from "boats". */
static const char *ratio_unit(Arena *arena, const char *effort)
{
    const Phrase phrase = spelling_phrase(effort);
    const bool countable = spelling_match(
        &phrase, "boats|vessels|trips|days|hours|nights|hauls|traps|nets|hooks|licences|licenses|permits|"
                 "holders|fishers|anglers");
    if (countable && text_ends_with(phrase.text, "s") &&
        !spelling_match(&phrase, "of|n|no|number|total|1000|thousand*|million*"))
        return text_format(arena, "t per %.*s", (int)strlen(phrase.text) - 1, phrase.text);
    return "t per unit of effort";
}

/* Landings and effort usually reach further back than trips and have areas, so the trips only correct them.
 */
static void join_indices(Job *job, Fishery *fishery)
{
    const Fleet trips = abundance_of_trips(job);
    const size_t count = fishery->fleets.count;
    Fleets all = {NEW(job_arena(job), Fleet, count + 1), count};
    for (size_t f = 0; f < count; f++)
        all.items[f] = fishery->fleets.items[f];
    if (count == 0 && fishery->landings.cells && fishery->effort.cells)
        fishery->trips = trips.index;
    else if (trips.index.cells)
        all.items[all.count++] = trips;
    fishery->index = abundance_index_join(job, &all);
}

static bool run(Job *job)
{
    Arena *const arena = job_arena(job);
    Fishery fishery = {.first_year = LAST_YEAR};
    if (!yearly_load(job, "landings/landings.csv", "landings", &fishery.landings) ||
        !yearly_load(job, "effort/effort.csv", "effort", &fishery.effort) ||
        (job_has(job, "[index]") && !abundance_index_read(job, &fishery.landings, &fishery.fleets)) ||
        !hectares_read(job, &fishery.landings, &fishery.hectares))
        return false;
    join_indices(job, &fishery);
    const Yearly *const inputs[] = {&fishery.landings, &fishery.effort, &fishery.index, &fishery.trips};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        if (inputs[i]->cells && inputs[i]->first_year < fishery.first_year)
            fishery.first_year = inputs[i]->first_year;
        if (inputs[i]->cells && inputs[i]->last_year > fishery.last_year)
            fishery.last_year = inputs[i]->last_year;
    }
    fishery.effort_areas = NEW(arena, size_t, fishery.landings.areas.count);
    for (size_t area = 0; area < fishery.landings.areas.count; area++)
        fishery.effort_areas[area] = labels_find(&fishery.effort.areas, fishery.landings.areas.items[area]);

    if (fishery.index.cells)
        job_note(job, NOTE_INFO, "", "The %s index takes the place of CPUE.",
                 fishery.fleets.count ? "abundance" : "trips' standardised");
    else if (!fishery.effort.cells || !fishery.landings.cells)
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no CPUE, since %s.",
                 job_has(job, "standardise") ? "the trips give no index"
                                             : "the study has no [effort], [trips] or [index]");
    if (fishery.first_year <= fishery.last_year)
        write_places(job, &fishery);
    const char *const effort_unit = units_get(job_table(job, "effort/units.csv"), "effort");
    units_put(job, "landings", "t");
    units_put(job, "effort", effort_unit);
    units_put(job, "cpue", fishery.index.cells ? fishery.index.unit : ratio_unit(arena, effort_unit));
    units_put(job, "yield_per_ha", "t/ha");
    return true;
}

const Stage cpue_stage = {
    .name = "cpue",
    .summary = "Divides landings by effort and by the size of the area.",
    .needs = WORDS("landings|[index]|standardise"),
    .sections = SECTIONS(&index_section, &areas_section),
    .reads = WORDS("landings/landings.csv", "effort/effort.csv", "effort/units.csv", "standardise/index.csv"),
    .writes = SCHEMAS(&cpue_schema, &units_schema, &fleets_schema),
    .run = run,
    .watches = WATCHES({"cpue/cpue.csv", CHANGE_REVISED_DATA, WORDS("area", "year"), "cpue", "[index] file"}),
    .view = &cpue_view,
};
