#include "stages/data/species/catches.h"

#include "stages/data/catch/catch_file.h"
#include "stages/data/catch/catch_units.h"

#include <math.h>
#include <string.h>
#include <xxhash.h>

size_t catches_add(Catches *catches, const char *name)
{
    Arena *const arena = catches->keys.arena;
    Arena scratch = {0};
    const size_t at = names_add(&catches->keys, filter_key(&scratch, name));
    if (at == catches->count)
        *APPEND(arena, Landed, catches->species, catches->count) =
            (Landed){text_copy(arena, name), census_kind(name)};
    arena_free(&scratch);
    return at;
}

double catches_tonnes(const SpeciesYear *year)
{
    return isnan(year->rows) ? year->totals : year->rows;
}

/* What a file gives for one species, area and month. A later file's takes its place. */
typedef struct Part {
    size_t year; /* its place in Catches.years */
    size_t file;
    bool is_total;
    double tonnes;
} Part;

typedef struct Parts {
    KeyIndex index;
    Part *items;
    bool may_overlap; /* else all rows of a species and year are one part */
} Parts;

static void add_value(Catches *catches, Parts *parts, const SectionReader *reader, double tonnes)
{
    const InputRow *const row = &reader->input->row;
    const size_t species = catches_add(catches, row->species);
    const SpeciesKind kind = catches->species[species].kind;
    const bool is_total = row->total || row->quantity->total;
    if (kind == SPECIES_TOTAL || (is_total && kind != SPECIES_NAMED))
        return;
    size_t count = catches->index.count;
    const size_t at = key_index_add(&catches->index, (uint64_t)species << 16 | (uint16_t)row->time.date.year);
    if (at == count)
        *APPEND(catches->index.arena, SpeciesYear, catches->years, count) =
            (SpeciesYear){species, row->time.date.year, NAN, NAN};
    const char *const area =
        reader->input->layout.shape == SHAPE_COLUMNS ? row->quantity->name : row->fields[CATCH_AREA].text;
    const uint64_t key = (uint64_t)at << 1 | is_total;
    count = parts->index.count;
    const size_t number = key_index_add(
        &parts->index, parts->may_overlap ? XXH3_64bits_withSeed(area, strlen(area),
                                                                 key << 4 | (uint64_t)row->time.date.month)
                                          : key);
    if (number == count)
        *APPEND(parts->index.arena, Part, parts->items, count) = (Part){at, .is_total = is_total};
    Part *const part = &parts->items[number];
    part->tonnes = parts->may_overlap && part->file != reader->file ? tonnes : part->tonnes + tonnes;
    part->file = reader->file;
}

/* `species` is NULL for all. The stocks' own stages tell how their rows were read. */
static bool read_rows(Job *job, Catches *catches, const char *species)
{
    SectionReader reader = section_reader(job, "landings", &landings_plan);
    Arena scratch = {0};
    Parts parts = {{&scratch},
                   .may_overlap = reader.files->count > 1 &&
                                  !text_equal(job_setting(job, "landings", "overlap")->word, "add")};
    CatchUnits units = {true};
    reader.quiet = true;
    reader.request.species = species;
    for (const InputRow *row; (row = section_next(&reader));) {
        if (reader.new_file)
            catch_units_begin(&units, reader.input);
        const Reading *const reading = &row->fields[CATCH_VALUE].number;
        if (!(reading->value >= 0) || !row->time.date.year)
            continue;
        const double factor =
            catch_units_factor(&units, &reader, row, row->fields[CATCH_UNIT].text, reading->suffix);
        if (!reader.failed)
            add_value(catches, &parts, &reader, reading->value * factor);
    }
    for (size_t i = 0; parts.items && i < parts.index.count; i++) {
        SpeciesYear *const year = &catches->years[parts.items[i].year];
        double *const sum = parts.items[i].is_total ? &year->totals : &year->rows;
        *sum = fmax(*sum, 0) + parts.items[i].tonnes;
    }
    arena_free(&scratch);
    return !reader.failed;
}

/* A fault in the rows of one species is that stock's alone. */
static bool read_one_by_one(Job *job, Catches *catches)
{
    const Error first = *job_error(job);
    catches->index = (KeyIndex){job_arena(job)};
    catches->years = NULL;
    bool any = false;
    for (size_t i = 0; i < catches->count; i++) {
        const bool is_read = read_rows(job, catches, catches->species[i].name);
        catches->species[i].unreadable = !is_read;
        any |= is_read;
    }
    *job_error(job) = first;
    return any;
}

bool catches_read(Job *job, Catches *catches)
{
    if (!read_rows(job, catches, NULL) && !read_one_by_one(job, catches))
        return false;
    int last = 0;
    for (size_t i = 0; i < catches->index.count; i++)
        last = catches->years[i].year > last ? catches->years[i].year : last;
    for (size_t i = 0; i < catches->index.count; i++)
        if (catches->years[i].year > last - RANKING_YEARS)
            catches->species[catches->years[i].species].recent += catches_tonnes(&catches->years[i]);
    return true;
}
