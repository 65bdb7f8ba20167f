#include "pipeline/stage/parts.h"
#include "stages/dynamics/assumed_effort.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/drivers/drivers_view.h"
#include "stages/dynamics/drivers/verdicts/stand_in.h"
#include "stages/dynamics/drivers/verdicts/verdict_table.h"

#define AREA_REGIONAL "regional"

static const Section drivers_section = {
    "drivers",
    "The test of which variables drive the response.",
    (const Key[]){
        {"lags", KEY_INTEGERS, "0..10",
         "The steps by which a driver may lead. Each further lag costs power. Unless the key is given, lags "
         "beyond a quarter of the response's length are left out.",
         .most = 1000},
        {"surrogates", KEY_INTEGER, "auto",
         "Surrogates for each test; p cannot fall below one over this number. With auto, more are drawn the "
         "smaller p is, up to 9999.",
         WORDS("auto"), 19, 10000000},
        {0},
    },
};

/* The links of one place and response. */
typedef struct Group {
    size_t first, count;
    bool regional;
} Group;

typedef struct Agenda {
    Job *job;
    Inquiry inquiry;
    Group *groups;
    size_t group_count;
    Pair pattern; /* what all pairs have in common */
} Agenda;

static Pair pair_of(const Agenda *agenda, size_t area, size_t response, size_t driver)
{
    const SeriesSet *const set = agenda->inquiry.set;
    const AreaSeries *const series = &set->areas[area];
    Pair pair = agenda->pattern;
    pair.response = series->values[response];
    pair.driver = series->values[driver];
    pair.assumed = series_assumed(agenda->job, series, set->variables[response].name);
    pair.length = series->length;
    pair.first_step = series->first_step;
    pair.season = set->period;
    return pair;
}

/* Adds the links of a place, which is one area or the region's several. */
static void add_place(Agenda *agenda, const char *name, const size_t *areas, size_t area_count)
{
    Arena *const arena = job_arena(agenda->job);
    Inquiry *const inquiry = &agenda->inquiry;
    const Variable *const variables = inquiry->set->variables;
    const Setting *const surrogates = job_setting(agenda->job, "drivers", "surrogates");
    for (size_t response = 0; response < inquiry->set->variable_count; response++) {
        const size_t first = inquiry->count;
        for (size_t driver = 0; variables[response].response && driver < inquiry->set->variable_count;
             driver++) {
            if (!variables[driver].driver || driver == response)
                continue;
            Pair *const pairs = NEW(arena, Pair, area_count);
            for (size_t a = 0; a < area_count; a++)
                pairs[a] = pair_of(agenda, areas[a], response, driver);
            size_t subject_count = inquiry->count;
            *APPEND(arena, Subject, inquiry->subjects, subject_count) =
                (Subject){name, area_count > 1, &variables[response], &variables[driver]};
            *APPEND(arena, Link, inquiry->links, inquiry->count) = (Link){
                pairs, area_count, surrogates->word ? SURROGATES_AUTO : (size_t)surrogates->integers[0],
                RANDOM_STREAM(job_seed(agenda->job), "drivers", name, variables[response].name,
                              variables[driver].name)};
        }
        if (inquiry->count > first)
            *APPEND(arena, Group, agenda->groups, agenda->group_count) =
                (Group){first, inquiry->count - first, area_count > 1};
    }
}

static const char *regional_name(Job *job, const SeriesSet *set)
{
    const char *name = AREA_REGIONAL;
    while (series_set_area(set, name))
        name = text_format(job_arena(job), "%s (joined)", name);
    if (!text_equal(name, AREA_REGIONAL))
        job_note(job, NOTE_INFO, "",
                 "An area is named \"" AREA_REGIONAL "\", so the verdicts across all areas are named \"%s\".",
                 name);
    return name;
}

/* The single areas, then the region, then the area that pools them and so is no further evidence. */
static void add_places(Agenda *agenda)
{
    const SeriesSet *const set = agenda->inquiry.set;
    const size_t pooled = names_find(&set->area_names, AREA_ALL);
    size_t *const singles = NEW(job_arena(agenda->job), size_t, set->area_count), count = 0;
    for (size_t a = 0; a < set->area_count; a++)
        if (a != pooled) {
            add_place(agenda, set->areas[a].name, &a, 1);
            singles[count++] = a;
        }
    if (count > 1)
        add_place(agenda, regional_name(agenda->job, set), singles, count);
    if (pooled != NOT_FOUND)
        add_place(agenda, AREA_ALL, &pooled, 1);
}

static Agenda agenda_of(Job *job, const SeriesSet *set)
{
    Arena *const arena = job_arena(job);
    const Setting *const setting = job_setting(job, "drivers", "lags");
    size_t *const lags = NEW(arena, size_t, setting->count);
    for (size_t i = 0; i < setting->count; i++)
        lags[i] = (size_t)setting->integers[i];
    Agenda agenda = {job, .inquiry.set = set,
                     .pattern = {.lags = lags, .lag_count = setting->count, .cap_lags = !setting->given}};
    add_places(&agenda);
    return agenda;
}

/* Threads share the single areas' links among them, and work on each regional link together. Between
 * rounds, job_progress takes up the cores that make has freed. */
static void test_links(Job *job, const Inquiry *inquiry, TaskList own)
{
    enum {
        ROUND = 256
    };
    REQUIRE(inquiry->subjects || !own.count);
    for (size_t first = 0; first < own.count; first += ROUND) {
        const size_t end = first + ROUND < own.count ? first + ROUND : own.count;
#pragma omp parallel for schedule(dynamic)
        for (size_t i = first; i < end - 1; i++)
            if (!inquiry->subjects[own.indices[i]].regional) {
                link_test(&inquiry->links[own.indices[i]]);
                job_progress(job, own.count);
            }
        for (size_t i = first; i < end; i++)
            if (inquiry->subjects[own.indices[i]].regional || i == end - 1) {
                link_test(&inquiry->links[own.indices[i]]);
                job_progress(job, own.count);
            }
    }
}

/* A tested link points to nothing but its pairs, which each run has of its own. */
static void carry_link(Courier *courier, void *links, size_t index)
{
    Link *const link = (Link *)links + index;
    const Pair *const pairs = link->pairs;
    CARRY(courier, *link);
    link->pairs = pairs;
}

static void sift_links(const Agenda *agenda)
{
    const Group *const groups = agenda->groups;
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < agenda->group_count; i++)
        if (!groups[i].regional)
            links_sift(agenda->inquiry.links + groups[i].first, groups[i].count);
    for (size_t i = 0; i < agenda->group_count; i++)
        if (groups[i].regional)
            links_sift(agenda->inquiry.links + groups[i].first, groups[i].count);
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    const Agenda agenda = agenda_of(job, &set);
    if (!agenda.inquiry.count)
        job_note(
            job, NOTE_NOT_ASSESSED, "",
            "No driver was tested. That needs a response, such as CPUE, and at least one other variable, "
            "such as the water temperature under [environment].");
    const Tasks tasks = {agenda.inquiry.links, agenda.inquiry.count, carry_link};
    test_links(job, &agenda.inquiry, parts_begin(job, &tasks));
    if (parts_end(job, &tasks))
        return true;
    links_decide(agenda.inquiry.links, agenda.inquiry.count);
    sift_links(&agenda);
    verdicts_write(job, &agenda.inquiry);
    return true;
}

const Stage drivers_stage = {
    .name = "drivers",
    .summary = "Tests which variables drive the response, in each area and across all.",
    .needs = WORDS("series", "cpue|[series]", "environment|[series]"),
    .sections = SECTIONS(&drivers_section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(SERIES_TABLES, ASSUMED_TABLES, SCREEN_TABLES, "ccm/summary.csv"),
    .writes = SCHEMAS(&verdicts_schema),
    .threads = true,
    .divisible = true,
    .run = run,
    .watches =
        WATCHES({"drivers/verdicts.csv", CHANGE_VERDICT, WORDS("area", "response", "driver"), "verdict"}),
    .view = &drivers_view,
};
