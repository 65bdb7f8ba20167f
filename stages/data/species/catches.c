#include "stages/data/species/catches.h"

#include "pipeline/stage/job_control.h"
#include "stages/data/catch/catch_sums.h"
#include "stages/data/catch/catch_units.h"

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

/* The rows of each species, by its place in Catches.species. */
typedef struct Sorting {
    Arena arena;
    CatchSums *sums;
    size_t count, cells;
    bool one_unit;
} Sorting;

static void add_value(Catches *catches, Sorting *sorting, SectionReader *reader, double tonnes)
{
    const InputRow *const row = &reader->input->row;
    const size_t species = catches_add(catches, row->species);
    const SpeciesKind kind = catches->species[species].kind;
    if ((row->total || row->quantity->total) && kind != SPECIES_NAMED && kind != SPECIES_TOTAL)
        return;
    while (sorting->count <= species)
        *APPEND(&sorting->arena, CatchSums, sorting->sums, sorting->count) =
            catch_sums_begin(&sorting->arena);
    CatchSum *const sum = catch_sums_find(&sorting->sums[species], reader, row, sorting->one_unit);
    if (!sum)
        return;
    sorting->cells += sum->count == 0;
    catch_sum_add(sum, row->time.date.month, tonnes);
    if (sorting->cells > MOST_CELLS / 2)
        section_fail(reader,
                     "there are too many different areas and years. Does `area` name the right column?");
}

/* By the rules of the landings stage, whose notes go to a job that is dropped. */
static void add_years(Catches *catches, size_t species, const CatchSums *sums, SectionReader reader)
{
    int first = LAST_YEAR, last = 0;
    for (size_t i = 0; i < sums->index.count; i++) {
        first = sums->items[i].year < first ? sums->items[i].year : first;
        last = sums->items[i].year > last ? sums->items[i].year : last;
    }
    catches->species[species].unreadable |=
        last && sums->areas.count * (size_t)(last - first + 1) > MOST_CELLS;
    if (!last || catches->species[species].unreadable)
        return;
    Arena scratch = {0};
    Project aside = *job_project(reader.job);
    aside.arena = &scratch;
    reader.job = job_open(&aside, job_step(reader.job), job_error(reader.job));
    Yearly yearly = {sums->areas};
    yearly_cover(&scratch, &yearly, first, last);
    catches->species[species].unreadable = !catch_sums_settle(&reader, COMBINE_SUM, sums, &yearly);
    yearly_pool(reader.job, &yearly);
    for (int year = first; year <= last; year++) {
        const double tonnes = yearly_get(&yearly, yearly_region(&yearly), year).value;
        if (!isnan(tonnes))
            *APPEND(catches->keys.arena, SpeciesYear, catches->years, catches->year_count) =
                (SpeciesYear){species, year, tonnes};
    }
    arena_free(&scratch);
}

/* `species` is NULL for all. The stocks' own stages tell how their rows were read. */
static bool read_rows(Job *job, Catches *catches, const char *species)
{
    SectionReader reader = section_reader(job, "landings", &landings_plan);
    Sorting sorting = {0};
    CatchUnits units = {true};
    reader.quiet = true;
    reader.request.species = species;
    for (const InputRow *row; (row = section_next(&reader));) {
        if (reader.new_file) {
            catch_units_begin(&units, reader.input);
            sorting.one_unit = catch_has_one_unit(reader.input);
        }
        const Reading *const reading = &row->fields[CATCH_VALUE].number;
        if (!(reading->value >= 0) || row->time.date.year < 1 || row->time.date.year > LAST_YEAR)
            continue;
        const double factor =
            catch_units_factor(&units, &reader, row, row->fields[CATCH_UNIT].text, reading->suffix);
        if (!reader.failed)
            add_value(catches, &sorting, &reader, reading->value * factor);
    }
    for (size_t i = 0; !reader.failed && i < sorting.count; i++)
        add_years(catches, i, &sorting.sums[i], reader);
    arena_free(&sorting.arena);
    return !reader.failed;
}

/* A fault in the rows of one species is that stock's alone. */
static bool read_one_by_one(Job *job, Catches *catches)
{
    const Error first = *job_error(job);
    bool any = false;
    for (size_t i = 0; i < catches->count; i++) {
        const bool is_read = read_rows(job, catches, catches->species[i].name);
        catches->species[i].unreadable |= !is_read;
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
    for (size_t i = 0; i < catches->year_count; i++)
        last = catches->years[i].year > last ? catches->years[i].year : last;
    for (size_t i = 0; i < catches->year_count; i++)
        if (catches->years[i].year > last - RANKING_YEARS)
            catches->species[catches->years[i].species].recent += catches->years[i].tonnes;
    return true;
}
