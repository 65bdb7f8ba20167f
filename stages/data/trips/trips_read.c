#include "stages/data/trips/trips.h"

#include "pipeline/input/keys/key_index.h"
#include "pipeline/input/units/units.h"

#include <math.h>
#include <string.h>
#include <xxhash.h>

#define LARGEST_REAL 1e15

typedef struct Gathering {
    SectionReader reader;
    Trips *trips;
    size_t room;
    Years years;
    size_t *roles;       /* by feature; NOT_FOUND for the month */
    size_t month_column; /* of the current file, or NOT_FOUND */
    KeyIndex keys;       /* of the trips, if rows are joined */
    bool by_name;        /* the study asks for that */
    bool joins;          /* and a file has names */
    Labels targets, species, units;
    bool *is_target;                                /* by species */
    double *unit_tonnes, file_tonnes, first_tonnes; /* as tonnes_in gives them */
    const char *effort_unit;                        /* the first that was met, or NULL */
    double file_effort;                             /* what turns the current file's effort into that */
    size_t rows;
    Tally totals, other_efforts;
} Gathering;

/* Several roles have the key `factors`. Each finds its own column by the address of its copy of that word. */
static const Setting *find_setting(const Options *options, const char *key)
{
    for (size_t i = 0; i < options->count; i++)
        if (options->settings[i].key->name == key)
            return &options->settings[i];
    const Setting *const setting = *key ? job_find_setting(options->job, options->section, key) : NULL;
    return setting && (text_equal(key, "factors") || text_equal(key, "covariates")) ? NULL : setting;
}

static void list_features(Job *job, Gathering *gathering)
{
    Arena *const arena = job_arena(job);
    Trips *const trips = gathering->trips;
    Role *const roles = NEW(arena, Role, TRIP_ROLES + 2 * MOST_LISTED);
    Setting *const settings = NEW(arena, Setting, (size_t)2 * MOST_LISTED);
    InputPlan *const plan = NEW(arena, InputPlan, 1);
    *plan = trips_plan;
    plan->roles = memcpy(roles, trips_plan.roles, TRIP_ROLES * sizeof *roles);
    plan->role_count = TRIP_ROLES;
    trips->features = NEW(arena, Feature, 2 * MOST_LISTED + 1);
    gathering->roles = NEW(arena, size_t, 2 * MOST_LISTED + 1);
    for (size_t list = 0; list < 2; list++) {
        const Setting *const names = job_setting(job, "trips", list ? "covariates" : "factors");
        for (size_t i = 0; i < names->count && !text_equal(names->names[i], "none"); i++) {
            const bool month = !list && text_equal_caseless(names->names[i], MONTH_FACTOR);
            gathering->roles[trips->term_count] = month ? NOT_FOUND : plan->role_count;
            trips->features[trips->term_count++] = (Feature){names->names[i], labels_begin(arena)};
            trips->factor_count += !list;
            plan->month_matters |= month;
            if (month)
                continue;
            Key *const key = NEW(arena, Key, 1);
            *key = (Key){text_copy(arena, names->key->name), KEY_NAMES};
            settings[plan->role_count - TRIP_ROLES] =
                (Setting){key, true, names->origin, names->names[i], .count = 1, .names = &names->names[i]};
            roles[plan->role_count++] = (Role){key->name, list ? ROLE_NUMBER : ROLE_TEXT};
        }
    }

    trips->features[trips->term_count] = (Feature){"area", labels_begin(arena)};
    if (!job_setting(job, "trips", "target")->given)
        roles[TRIP_ID].words = NULL;
    gathering->reader = section_reader(job, "trips", plan);
    gathering->reader.request.options =
        (Options){find_setting, job, "trips", settings, plan->role_count - TRIP_ROLES};
}

static bool is_covariate(const Trips *trips, size_t feature)
{
    return feature >= trips->factor_count && feature < trips->term_count;
}

/* The place after the last trip is where the current row's features are put. */
static void make_room(Arena *arena, Gathering *gathering)
{
    Trips *const trips = gathering->trips;
    if (trips->count < gathering->room)
        return;
    const size_t room = gathering->room = 2 * gathering->room + 1024;
    trips->years = arena_resize(arena, trips->years, room, sizeof(uint32_t));
    trips->lines = arena_resize(arena, trips->lines, room, sizeof(uint32_t));
    trips->catch = arena_resize(arena, trips->catch, room, sizeof(double));
    trips->effort = arena_resize(arena, trips->effort, room, sizeof(double));
    for (size_t f = 0; f <= trips->term_count; f++) {
        Feature *const feature = &trips->features[f];
        if (is_covariate(trips, f))
            feature->values = arena_resize(arena, feature->values, room, sizeof(double));
        else
            feature->levels = arena_resize(arena, feature->levels, room, sizeof(uint32_t));
    }
}

/* No column is guessed for two roles, so one of areas that is a factor has to be looked for among those. */
static size_t area_role(const Gathering *gathering)
{
    const Input *const input = gathering->reader.input;
    const bool open =
        !input_header(input, TRIP_AREA) && !job_setting(gathering->reader.job, "trips", "area")->given;
    for (size_t f = 0; open && f < gathering->trips->factor_count; f++)
        for (const char *const *words = AREA_WORDS; gathering->roles[f] != NOT_FOUND && *words; words++)
            if (spelling_has(gathering->trips->features[f].name, *words))
                return gathering->roles[f];
    return TRIP_AREA;
}

/* 0 if the text names no unit, and -1 for a number of fish. */
static double tonnes_in(const char *text)
{
    const double tonnes = unit_size(text, DIMENSION_MASS);
    return tonnes == 0 && unit_size(text, DIMENSION_COUNT) > 0 ? -1 : tonnes;
}

/* A word for hours or minutes anywhere in the header, or else what it has in brackets. */
static const char *effort_unit_of(Arena *arena, const Header *header)
{
    if (spelling_has(header->unit, "hh"))
        return "h";
    char *rest = text_copy(arena, header->phrase.text);
    for (const char *word; (word = strsep(&rest, " "));)
        if (unit_dimension(word) == DIMENSION_DURATION)
            return word;
    return header->unit;
}

/* Into the first unit of effort that was met. */
static double effort_factor(Gathering *gathering, const char *unit)
{
    Conversion conversion = NO_CONVERSION;
    if (*unit && !gathering->effort_unit)
        gathering->effort_unit = text_copy(job_arena(gathering->reader.job), unit);
    else if (*unit && !unit_conversion(unit, gathering->effort_unit, &conversion))
        section_fail(&gathering->reader,
                     "this effort is in %s, but earlier trips' is in %s. Convert them to one unit, and spell "
                     "it alike.",
                     unit, gathering->effort_unit);
    return conversion.factor;
}

static double effort_of(Gathering *gathering, const Reading *reading)
{
    const bool timed = *reading->suffix && unit_dimension(reading->suffix) == DIMENSION_DURATION;
    const double factor = timed ? effort_factor(gathering, reading->suffix) : gathering->file_effort;
    return unit_convert((Conversion){factor}, reading->value);
}

static void begin_file(Gathering *gathering)
{
    SectionReader *const reader = &gathering->reader;
    const Header *const catch = input_header(reader->input, TRIP_CATCH);
    gathering->month_column = grid_find(&reader->input->survey.grid, MONTH_FACTOR);
    gathering->roles[gathering->trips->term_count] = area_role(gathering);
    gathering->file_tonnes = tonnes_in(catch->name);
    gathering->file_effort = effort_factor(
        gathering, effort_unit_of(job_arena(reader->job), input_header(reader->input, TRIP_EFFORT)));
    gathering->trips->weighed |=
        spelling_match(&catch->phrase, "weight|*gewicht|poids|peso|*vikt|*vekt") != MATCH_NONE;
    gathering->joins |= input_header(reader->input, TRIP_ID) != NULL;
    if (gathering->targets.count > 0 && !input_header(reader->input, TRIP_SPECIES))
        section_fail(reader, "`target` needs a column of species. Name it with `species`.");
}

static const char *month_of(const Gathering *gathering, const InputRow *row)
{
    static const char *const numbers[] = {"", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"};
    return row->time.date.month || gathering->month_column == NOT_FOUND
               ? numbers[row->time.date.month]
               : gathering->reader.input->survey.grid.cells[gathering->month_column].text;
}

/* Returns what tells this trip from another of the same name: numbers often start anew each year or boat. */
static uint64_t put_features(Gathering *gathering, const InputRow *row)
{
    const Trips *const trips = gathering->trips;
    uint64_t key = (uint64_t)row->time.date.year;
    for (size_t f = 0; f <= trips->term_count; f++) {
        Feature *const feature = &trips->features[f];
        const size_t role = gathering->roles[f];
        if (is_covariate(trips, f)) {
            const double value = row->fields[role].number.value;
            feature->values[trips->count] = fabs(value) < LARGEST_REAL ? value : NAN;
            continue;
        }
        const size_t level =
            labels_read(&feature->labels, &gathering->reader, role == TRIP_AREA ? "area" : "factors",
                        role == NOT_FOUND ? month_of(gathering, row) : row->fields[role].text);
        feature->levels[trips->count] = (uint32_t)level;
        if (gathering->joins && role != NOT_FOUND && role != TRIP_AREA)
            key = XXH3_64bits_withSeed(&level, sizeof level, key);
    }
    return key;
}

static bool counts_species(Gathering *gathering, const char *name)
{
    size_t known = gathering->species.count;
    const size_t species = labels_read(&gathering->species, &gathering->reader, "species", name);
    if (species == known)
        *APPEND(job_arena(gathering->reader.job), bool, gathering->is_target, known) =
            gathering->targets.count == 0 || labels_find(&gathering->targets, name) != NOT_FOUND;
    return species != NOT_FOUND && gathering->is_target[species];
}

/* In the first unit of weight that was met, if there are several. */
static double catch_of(Gathering *gathering, const InputRow *row)
{
    const Reading *const reading = &row->fields[TRIP_CATCH].number;
    const char *const name = *reading->suffix ? reading->suffix : row->fields[TRIP_UNIT].text;
    size_t known = gathering->units.count;
    const size_t unit = labels_read(&gathering->units, &gathering->reader, "unit_column", name);
    if (unit == known)
        *APPEND(job_arena(gathering->reader.job), double, gathering->unit_tonnes, known) = tonnes_in(name);
    const double tonnes = unit != NOT_FOUND && gathering->unit_tonnes[unit] != 0
                              ? gathering->unit_tonnes[unit]
                              : gathering->file_tonnes;
    if (!(reading->value > 0))
        return reading->value == 0 ? 0 : NAN;
    gathering->first_tonnes = gathering->first_tonnes != 0 ? gathering->first_tonnes : tonnes;
    if (tonnes * gathering->first_tonnes < 0)
        section_fail(&gathering->reader, "some catches are weights and others numbers of fish. Convert them "
                                         "to one unit, or keep one kind with `where`.");
    return reading->value * (tonnes > 0 ? tonnes / gathering->first_tonnes : 1);
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    SectionReader *const reader = &gathering->reader;
    Arena *const arena = job_arena(reader->job);
    Trips *const trips = gathering->trips;
    if (reader->new_file)
        begin_file(gathering);
    if (row->total)
        tally_add(arena, &gathering->totals, row->line, "");
    if (row->total || !years_add(&gathering->years, reader, row))
        return;
    make_room(arena, gathering);
    const char *const id = row->fields[TRIP_ID].text;
    const uint64_t key = put_features(gathering, row);
    const uint64_t place[] = {reader->file, row->line};
    const size_t trip = !gathering->by_name
                            ? trips->count
                            : key_index_add(&gathering->keys, *id ? XXH3_64bits_withSeed(id, strlen(id), key)
                                                                  : XXH3_64bits(place, sizeof place));
    const double effort = effort_of(gathering, &row->fields[TRIP_EFFORT].number);
    if (trip == trips->count) {
        trips->years[trip] = (uint32_t)row->time.date.year;
        trips->lines[trip] = (uint32_t)row->line;
        trips->catch[trip] = 0;
        trips->effort[trips->count++] = effort;
    } else if (!(trips->effort[trip] > 0)) {
        trips->effort[trip] = effort;
    } else if (effort > 0 && effort != trips->effort[trip]) {
        tally_add(arena, &gathering->other_efforts, row->line, id);
    }
    gathering->rows++;
    if (counts_species(gathering, row->fields[TRIP_SPECIES].text)) {
        trips->catch[trip] += catch_of(gathering, row);
    }
    if (trips->catch[trip] > LARGEST_REAL || effort > LARGEST_REAL ||
        (effort > 0 && effort < 1 / LARGEST_REAL))
        section_fail(reader, "this catch or effort cannot be real. Correct it.");
}

static void drop_unusable(Job *job, Trips *trips)
{
    Tally no_catch = {0}, no_effort = {0};
    size_t kept = 0;
    for (size_t trip = 0; trip < trips->count; trip++) {
        if (isnan(trips->catch[trip]) || !(trips->effort[trip] > 0)) {
            tally_add(job_arena(job), isnan(trips->catch[trip]) ? &no_catch : &no_effort, trips->lines[trip],
                      "");
            continue;
        }
        trips->years[kept] = trips->years[trip];
        trips->lines[kept] = trips->lines[trip];
        trips->catch[kept] = trips->catch[trip];
        trips->effort[kept] = trips->effort[trip];
        for (Feature *feature = trips->features; feature <= trips->features + trips->term_count; feature++)
            if (feature->values)
                feature->values[kept] = feature->values[trip];
            else
                feature->levels[kept] = feature->levels[trip];
        kept++;
    }
    if (no_catch.count > 0)
        job_note(job, 20 * no_catch.count > trips->count ? NOTE_WARNING : NOTE_INFO, "",
                 "Left out for lack of a catch value: %s. If nothing was caught, write 0.",
                 tally_words(job_arena(job), &no_catch, "trip"));
    if (no_effort.count > 0)
        job_note(job, 20 * no_effort.count > trips->count ? NOTE_WARNING : NOTE_INFO, "",
                 "Left out for lack of an effort above 0: %s.",
                 tally_words(job_arena(job), &no_effort, "trip"));
    trips->count = kept;
}

static void note_rows(Job *job, const Gathering *gathering)
{
    Arena *const arena = job_arena(job);
    const Labels *const species = &gathering->species;
    const size_t named = species->count - (labels_find(species, "") != NOT_FOUND);
    if (gathering->totals.count > 0)
        job_note(job, NOTE_INFO, "", "Skipped as totals: %s.", tally_words(arena, &gathering->totals, "row"));
    if (gathering->rows > gathering->trips->count)
        job_note(
            job, NOTE_INFO, "",
            "The %zu rows are %zu trips. Rows are one trip if they share its name, the year and the factors.",
            gathering->rows, gathering->trips->count);
    if (gathering->other_efforts.count > 0)
        job_note(job, NOTE_WARNING, "",
                 "A trip's effort counts once, but it differs from that of the trip's first row in %s. If "
                 "each row "
                 "is a haul with its own effort, set `trip` to the column of hauls, or to none.",
                 tally_words(arena, &gathering->other_efforts, "row"));
    if (named > 1 && gathering->targets.count == 0)
        job_note(job, NOTE_WARNING, "",
                 "The catch is that of %zu species together: %s. Name the stock's with `target`.", named,
                 notes_list(arena, species->items, species->count));
    if (named > 1 && gathering->targets.count > 0 && !gathering->joins)
        job_note(
            job, NOTE_WARNING, "",
            "Without `trip`, each row of another species is a trip that caught none of the target. If a trip "
            "has a row for each species, name its column with `trip`.");
    if (named == 1 && gathering->targets.count == 0 && job_setting(job, "trips", "where")->given)
        job_note(
            job, NOTE_WARNING, "",
            "If `where` picks the species, the trips that caught none of it are lost, and the index hides a "
            "decline. Pick it with `target`.");
}

bool trips_read(Job *job, Trips *trips)
{
    Arena *const arena = job_arena(job);
    Gathering *const gathering = NEW(arena, Gathering, 1);
    *trips = (Trips){0};
    gathering->trips = trips;
    gathering->keys.arena = arena;
    gathering->targets = gathering->species = gathering->units = labels_begin(arena);
    const Setting *const target = job_setting(job, "trips", "target");
    for (size_t i = 0; i < target->count; i++)
        labels_add(&gathering->targets, target->names[i]);
    gathering->by_name = target->given || job_setting(job, "trips", "trip")->given;
    list_features(job, gathering);
    SectionReader *const reader = &gathering->reader;
    for (const InputRow *row; (row = section_next(reader));)
        add_row(gathering, row);
    if (reader->failed || !years_check(&gathering->years, reader))
        return false;
    for (size_t i = 0; i < target->count; i++)
        if (labels_find(&gathering->species, target->names[i]) == NOT_FOUND)
            return FAIL_AT(job_error(job), target->origin, 0,
                           "no trip has the species \"%s\". Set `target` to one of %s.", target->names[i],
                           notes_list(arena, gathering->species.items, gathering->species.count));
    note_rows(job, gathering);
    drop_unusable(job, trips);
    trips->weighed |= gathering->first_tonnes > 0;
    return trips->count > 0 || section_lacks_values(reader);
}
