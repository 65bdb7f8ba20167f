#include "stages/data/indices/fleets.h"

#include "pipeline/numerics/statistics.h"
#include "stages/data/catch/catch_file.h"
#include "stages/data/catch/catch_units.h"
#include "stages/data/indices/cv_column.h"

#include <stdlib.h>
#include <string.h>

typedef enum FleetRole {
    FLEET_AREA,
    FLEET_UNIT,
    FLEET_VALUE,
    FLEET_NAME,
    FLEET_ROLES,
} FleetRole;

#define FLEET_WORDS                                                                                          \
    "fleet*|survey*|series|gear*|*flotte|flota|flottille|vloot|*gerat|engin|arte|*redskap|vistuig|campagne|" \
    "campana|=index|index name|index id"
/* These mean fleets only where their rows share years: one series may well change its source or its ship. */
#define LIKELY_WORDS "source|method|program*|project|agency|season|quarter|vessel|ship|=name|=type"

typedef struct Value {
    size_t fleet, area, file, line; /* `area` is NOT_FOUND for the region */
    int year;
    double index, cv;
    bool total; /* it serves only where there are no plain rows */
} Value;

typedef struct Gathering {
    SectionReader reader;
    Labels fleets, areas;
    Years years;
    Value *values;
    size_t count;
    bool unsure;  /* the column of fleets was guessed from LIKELY_WORDS */
    bool percent; /* the file says that the CVs are */
    Tally negatives;
    CatchUnits *units; /* by fleet */
    size_t unit_count;
} Gathering;

static const char *const INDEX_WORDS[] = {"*index|indice|indeks*|cpue|lpue|npue|wpue|einheitsfang",
                                          "abundan*|abondance|biomas*|ssb|density|dichte|survey",
                                          "=value|=estimate|=mean", NULL};

const InputPlan index_plan = CATCH_PLAN(INDEX_WORDS, "se|sd|cv|error|lower|upper|low|high|variance|landings");

static InputPlan plan_for(Job *job)
{
    Role *const roles = NEW(job_arena(job), Role, FLEET_ROLES);
    static const char *const fleet_words[] = {FLEET_WORDS, NULL};
    roles[FLEET_AREA] = index_plan.roles[CATCH_AREA];
    roles[FLEET_UNIT] = index_plan.roles[CATCH_UNIT];
    roles[FLEET_VALUE] = index_plan.roles[CATCH_VALUE];

    roles[FLEET_NAME] = (Role){"fleet", ROLE_TEXT, fleet_words, LIKELY_WORDS, "date|year|month|area|unit*"};
    InputPlan plan = index_plan;
    plan.roles = roles;
    plan.role_count = FLEET_ROLES;
    plan.list_key = job_setting(job, "index", "fleets")->given ? "fleets" : "areas";
    return plan;
}

/* "" where nothing tells fleets apart. */
static const char *fleet_of(Gathering *gathering, const InputRow *row, bool by_column)
{
    const SectionReader *const reader = &gathering->reader;
    const Header *const header = input_header(reader->input, FLEET_NAME);
    if (by_column)
        return row->quantity->name;
    if (header) {
        gathering->unsure |= !job_setting(reader->job, "index", "fleet")->given &&
                             !spelling_match(&header->phrase, FLEET_WORDS);
        return *row->fields[FLEET_NAME].text ? row->fields[FLEET_NAME].text : "unnamed";
    }
    const bool by_file =
        reader->files->count > 1 && text_equal(job_setting(reader->job, "index", "overlap")->word, "add");
    return by_file ? section_file_name(reader) : "";
}

/* Into the first unit of the row's fleet. The quiet reading only finds out whether there are fleets. */
static double unit_factor(Gathering *gathering, const InputRow *row, size_t fleet)
{
    SectionReader *const reader = &gathering->reader;
    if (reader->quiet || fleet == NOT_FOUND)
        return 1;
    if (fleet == gathering->unit_count)
        catch_units_begin(APPEND(job_arena(reader->job), CatchUnits, gathering->units, gathering->unit_count),
                          reader->input);
    return catch_units_factor(&gathering->units[fleet], reader, row, row->fields[FLEET_UNIT].text, "");
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    SectionReader *const reader = &gathering->reader;
    Arena *const arena = job_arena(reader->job);
    const double index = row->fields[FLEET_VALUE].number.value;
    const bool wide = reader->input->layout.shape == SHAPE_COLUMNS,
               by_column = wide && job_setting(reader->job, "index", "fleets")->given;
    for (size_t f = 0; reader->new_file && f < gathering->unit_count; f++)
        catch_units_begin(&gathering->units[f], reader->input);
    if (index < 0)
        tally_add(arena, &gathering->negatives, row->line, "");
    if (!(index >= 0) || row->fields[FLEET_NAME].total || (by_column && row->quantity->total) ||
        !years_add(&gathering->years, reader, row))
        return;
    const Field *const field = &row->fields[FLEET_AREA];
    const char *const area = wide && !by_column ? (row->quantity->total ? NULL : row->quantity->name)
                             : !input_header(reader->input, FLEET_AREA) || field->total ? NULL
                             : *field->text                                             ? field->text
                                                                                        : AREA_UNASSIGNED;
    const StatedCv cv = cv_of_row(reader, row);
    gathering->percent |= cv.percent;
    const size_t fleet =
        labels_read(&gathering->fleets, reader, "fleet", fleet_of(gathering, row, by_column));
    *APPEND(arena, Value, gathering->values, gathering->count) =
        (Value){fleet,
                area ? labels_read(&gathering->areas, reader, "area", area) : NOT_FOUND,
                reader->file,
                row->line,
                row->time.date.year,
                index * unit_factor(gathering, row, fleet),
                cv.value,
                row->total != NULL};
    if (index > 1e100)
        section_fail(reader, "this value is too large to be real. Correct it.");
}

static int compare_values(const void *left, const void *right)
{
    const Value *const a = left, *const b = right;
    const size_t x[] = {(size_t)a->year, a->area, a->fleet, a->total, a->file, a->line},
                 y[] = {(size_t)b->year, b->area, b->fleet, b->total, b->file, b->line};
    size_t i = 0;
    while (i + 1 < COUNT_OF(x) && x[i] == y[i])
        i++;
    return (x[i] > y[i]) - (x[i] < y[i]);
}

static Gathering *gather(Job *job, const InputPlan *plan, bool quiet)
{
    Arena *const arena = job_arena(job);
    Gathering *const gathering = NEW(arena, Gathering, 1);
    gathering->reader = section_reader(job, "index", plan);
    gathering->reader.quiet = quiet;
    gathering->fleets = labels_begin(arena);
    gathering->areas = labels_begin(arena);
    for (const InputRow *row; (row = section_next(&gathering->reader));)
        add_row(gathering, row);
    if (gathering->count > 0)
        qsort(gathering->values, gathering->count, sizeof(Value), compare_values);
    return gathering;
}

/* A guessed column that has a new name every year numbers the cruises of one survey. */
static bool has_fleets(Job *job, const Gathering *gathering)
{
    if (job_setting(job, "index", "fleets")->given || job_setting(job, "index", "fleet")->given)
        return gathering->fleets.count > 1 || (gathering->fleets.count == 1 && *gathering->fleets.items[0]);
    int *const years = NEW(job_arena(job), int, gathering->fleets.count);
    bool shared = false, lasting = false;
    for (size_t i = 0; i < gathering->count; i++) {
        const Value *const value = &gathering->values[i];
        shared |= i > 0 && value[-1].year == value->year && value[-1].area == value->area &&
                  value[-1].fleet != value->fleet;
        lasting |= years[value->fleet] && years[value->fleet] != value->year;
        years[value->fleet] = value->year;
    }
    return gathering->fleets.count > 1 && lasting && (shared || !gathering->unsure);
}

/* A CV above 3 is not met with, so if most are, they are percentages. `fleet` is NOT_FOUND for all. */
static double cv_factor(Job *job, const Gathering *gathering, size_t fleet)
{
    double *const cvs = NEW(job_arena(job), double, gathering->count);
    for (size_t i = 0; i < gathering->count; i++)
        cvs[i] = fleet == NOT_FOUND || gathering->values[i].fleet == fleet ? gathering->values[i].cv : NAN;
    const double median = statistics_quantile(cvs, gathering->count, 0.5);
    if (!(median > (gathering->percent ? 1 : 3)))
        return 1;
    job_note(job, gathering->percent ? NOTE_INFO : NOTE_ASSUMED, "",
             "The CVs of \"%s\" are taken as percentages.",
             fleet == NOT_FOUND ? "index" : gathering->fleets.items[fleet]);
    return 0.01;
}

/* The mean of the values from `*at` that share a fleet, area and year. */
static bool settle(const Gathering *gathering, size_t *at, Value *mean, size_t *joined)
{
    Job *const job = gathering->reader.job;
    const char *const rule = job_setting(job, "index", "overlap")->word;
    double count = 1;
    *mean = gathering->values[(*at)++];
    for (; *at < gathering->count; ++*at) {
        const Value *const next = &gathering->values[*at];
        if (next->year != mean->year || next->area != mean->area || next->fleet != mean->fleet)
            break;
        if (next->total != mean->total)
            continue;
        const bool replaces = next->file != mean->file && !text_equal(rule, "add");
        if (replaces && next->index != mean->index && text_equal(rule, "refuse"))
            return FAIL_AT(job_error(job), gathering->reader.files->files[next->file].path, next->line,
                           "%s:%zu gives another value for this fleet and year. Set `overlap = last` if the "
                           "later file corrects the earlier.",
                           gathering->reader.files->files[mean->file].path, mean->line);
        count = replaces ? 1 : count + 1;
        *joined += !replaces;
        *mean = replaces ? *next : *mean;
        mean->index += (next->index - mean->index) / count;
        mean->cv += (next->cv - mean->cv) / count;
    }
    return true;
}

static bool fill_fleets(Job *job, const Gathering *gathering, Fleet *fleets)
{
    Arena *const arena = job_arena(job);
    for (size_t f = 0; f < gathering->fleets.count; f++)
        fleets[f] = (Fleet){gathering->fleets.items[f], {labels_begin(arena), .unit = ""}};
    for (size_t i = 0; i < gathering->count; i++)
        if (gathering->values[i].area != NOT_FOUND)
            labels_add(&fleets[gathering->values[i].fleet].index.areas,
                       gathering->areas.items[gathering->values[i].area]);
    for (size_t f = 0; f < gathering->fleets.count; f++) {
        fleets[f].cv = fleets[f].index;
        yearly_cover(arena, &fleets[f].index, gathering->years.first, gathering->years.last);
        yearly_cover(arena, &fleets[f].cv, gathering->years.first, gathering->years.last);
    }
    double *const factors = NEW(arena, double, gathering->fleets.count);
    for (size_t f = 0; f < gathering->fleets.count; f++)
        factors[f] = cv_factor(job, gathering, f);
    size_t joined = 0;
    for (size_t i = 0; i < gathering->count;) {
        Value mean;
        if (!settle(gathering, &i, &mean, &joined))
            return false;
        const Fleet *const fleet = &fleets[mean.fleet];
        const size_t area = mean.area == NOT_FOUND
                                ? yearly_region(&fleet->index)
                                : labels_find(&fleet->index.areas, gathering->areas.items[mean.area]);
        yearly_at(&fleet->index, area, mean.year)->value = mean.index;
        yearly_at(&fleet->cv, area, mean.year)->value = mean.cv * factors[mean.fleet];
    }
    if (joined > 0)
        job_note(job, NOTE_INFO, "",
                 "Values that share a fleet, area and year are averaged: %zu joined an earlier one.", joined);
    return true;
}

/* One series is read as landings and effort are, with their rules for totals. It takes only its CVs from
 * `gathering`. */
static bool read_one(Job *job, const Gathering *gathering, Fleet *fleet)
{
    *fleet = (Fleet){"index"};
    if (!catch_file_read(job, &(CatchSection){"index", &index_plan, COMBINE_MEAN}, &fleet->index))
        return false;
    fleet->cv = (Yearly){fleet->index.areas};
    yearly_cover(job_arena(job), &fleet->cv, fleet->index.first_year, fleet->index.last_year);
    const double factor = cv_factor(job, gathering, NOT_FOUND);
    for (size_t i = 0; i < gathering->count; i++) {
        const Value *const value = &gathering->values[i];
        const size_t area = value->area == NOT_FOUND
                                ? yearly_region(&fleet->cv)
                                : labels_find(&fleet->cv.areas, gathering->areas.items[value->area]);
        if (!isnan(yearly_get(&fleet->index, area, value->year).value))
            yearly_at(&fleet->cv, area, value->year)->value = value->cv * factor;
    }
    return true;
}

bool fleets_read(Job *job, Fleets *fleets)
{
    Arena *const arena = job_arena(job);
    const InputPlan plan = plan_for(job);
    const Setting *const listed = job_setting(job, "index", "fleets");
    if (listed->given && job_setting(job, "index", "areas")->given)
        return FAIL_AT(job_error(job), listed->origin, 0,
                       "the columns of [index] are either `fleets` or `areas`. Remove one of the two keys.");
    const Gathering *gathering = gather(job, &plan, true);
    if (gathering->reader.failed)
        return strstr(job_error(job)->message, "in `areas`")
                   ? FAIL(job_error(job), "%s If each is a survey or fleet, list them in `fleets`.",
                          job_error(job)->message)
                   : false;
    if (!has_fleets(job, gathering)) {
        *fleets = (Fleets){NEW(arena, Fleet, 1), 1};
        return read_one(job, gathering, fleets->items);
    }
    gathering = gather(job, &plan, false);
    const size_t count = gathering->fleets.count;
    if (gathering->reader.failed || !years_check(&gathering->years, &gathering->reader))
        return false;
    const size_t years = (size_t)(gathering->years.last - gathering->years.first) + 1;
    if (count > MOST_FLEETS || count * (gathering->areas.count + 1) * years > MOST_CELLS)
        return FAIL_AT(job_error(job), gathering->reader.request.path, 0,
                       "%zu fleets in %zu areas are too many. Does `fleet` name the right column? With "
                       "`fleet = none`, the rows of a year are averaged.",
                       count, gathering->areas.count);
    if (gathering->negatives.count > 0)
        job_note(job, NOTE_WARNING, "", "An index cannot be negative. Left out: %s.",
                 tally_words(arena, &gathering->negatives, "value"));
    labels_note(&gathering->fleets, job, "fleet");
    Fleet *const found = NEW(arena, Fleet, count);
    if (!fill_fleets(job, gathering, found))
        return false;
    const size_t *const order = labels_order(&gathering->fleets, NULL);
    *fleets = (Fleets){NEW(arena, Fleet, count), count};
    for (size_t f = 0; f < count; f++) {
        fleets->items[f] = found[order[f]];
        fleets->items[f].name = *found[order[f]].name ? found[order[f]].name : "index";
    }
    return true;
}
