#include "stages/data/environment/samples.h"

#include "pipeline/input/keys/key_index.h"
#include "pipeline/input/keys/years.h"
#include "stages/data/environment/stations.h"

#include <math.h>

enum {
    STATION,
    AREA,
    VARIABLE,
    UNIT,
    VALUE,
};

static const Role roles[] = {
    [STATION] = STATION_ROLE,
    [AREA] = AREA_ROLE,
    [VARIABLE] = VARIABLE_ROLE,
    [UNIT] = UNIT_ROLE,
    [VALUE] = {"value", ROLE_VALUE, MEASURE_WORDS, .avoid = MEASURE_AVOID, .required = true,
               .sign = SIGN_UNKNOWN, .signed_words = SIGNED_WORDS},
};

const InputPlan environment_plan = {
    .roles = roles,
    .role_count = COUNT_OF(roles),
    .time = TIME_DATE,
    .many_variables = true,
    .list_key = "variables",
    .skip_words = "=depth|=depth m|sample depth|sampling depth|=tiefe|=tiefe "
                  "m|*nahmetiefe|provtagningsdjup|=djup|=dyp|=diepte|=profondeur|"
                  "=profundidad|=sample|sample no|sample number|replicate|=n|=cruise|*flag*|=qc|qn|qv|qf|bot "
                  "depth|bottom depth|detection limit",
};

typedef struct Gathering {
    Samples *samples;
    SectionReader reader;
    Years years;
    KeyIndex sites, cells;
    unsigned months; /* the set that is kept; bit 0 is for samples without one */
    size_t site;     /* of the current line */
    size_t out_of_season, without_month;
} Gathering;

static size_t read_site(Gathering *gathering, const InputRow *row)
{
    Samples *const samples = gathering->samples;
    SectionReader *const reader = &gathering->reader;
    const Field *const station = &row->fields[STATION];
    const Field *const area = &row->fields[AREA];
    const Site site = {
        *station->text && !station->total ? labels_read(&samples->stations, reader, "station", station->text)
                                          : NOT_FOUND,
        *area->text && !area->total ? labels_read(&samples->areas, reader, "area", area->text) : NOT_FOUND,
        station->total || area->total};
    const size_t number =
        key_index_add(&gathering->sites, (site.station + 1) << 32 | (site.area + 1) << 1 | site.total);
    if (number == samples->site_count)
        *APPEND(gathering->sites.arena, Site, samples->sites, samples->site_count) = site;
    if (number == MOST_NAMES || reader->file > UINT16_MAX)
        section_fail(reader,
                     "there are too many stations or files. Do `station` and `area` name the right columns?");
    return number;
}

void sample_cell_merge(SampleCell *into, const SampleCell *other)
{
    const double difference = other->mean - into->mean;
    const double share = other->count / ((double)into->count + other->count);
    into->squares += other->squares + difference * difference * into->count * share;
    into->mean += difference * share;
    into->count += other->count;
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    Samples *const samples = gathering->samples;
    SectionReader *const reader = &gathering->reader;
    if (row->fresh)
        gathering->site = read_site(gathering, row);
    if (reader->new_file)
        strands_open(samples->strands, reader);
    size_t variable = variables_read(&samples->variables, reader, row);
    const double value = variables_value(&samples->variables, row->fields[VALUE].number.value);
    const Date date = row->time.date;
    if (variable == NOT_FOUND || isnan(value) || reader->failed)
        return;
    gathering->without_month += date.month == 0;
    if (!(gathering->months >> date.month & 1)) {
        gathering->out_of_season++;
        return;
    }
    if (!years_add(&gathering->years, reader, row))
        return;
    if (samples->strands->settled)
        variable = strands_variable(samples->strands, reader->input, &samples->variables, variable);
    const SampleCell sample = {value,
                               0,
                               1,
                               (uint32_t)gathering->site,
                               (uint16_t)variable,
                               (uint16_t)date.year,
                               (uint16_t)reader->file,
                               (uint8_t)date.month};
    const uint64_t key = (uint64_t)variable << 49 | (uint64_t)date.year << 37 | gathering->site << 20 |
                         (uint64_t)date.month << 16 | sample.file;
    const size_t cell = key_index_add(&gathering->cells, key);
    if (cell == samples->cell_count)
        *APPEND(gathering->cells.arena, SampleCell, samples->cells, samples->cell_count) = sample;
    else
        sample_cell_merge(&samples->cells[cell], &sample);
    if (!samples->strands->settled)
        strands_add(samples->strands, reader->input, variable, cell, value);
    if (cell == MOST_CELLS - 1)
        section_fail(reader,
                     "the samples fall into more than %d groups of variable, station and month, which is the "
                     "limit. List the "
                     "variables that are wanted in `variables`.",
                     MOST_CELLS);
    if (fabs(value) > 1e100)
        section_fail(reader, "this value is too large to be real. Correct it.");
}

static const char *describe_overlap(const Gathering *gathering, const SampleCell *first,
                                    const SampleCell *second)
{
    const Samples *const samples = gathering->samples;
    const Site *const site = &samples->sites[first->site];
    const char *const place = site->station != NOT_FOUND ? samples->stations.items[site->station]
                              : site->area != NOT_FOUND  ? samples->areas.items[site->area]
                                                         : NULL;
    const InputFile *const files = gathering->reader.files->files;
    return text_format(gathering->cells.arena, "%s%s%s in %s, in %s and %s",
                       samples->variables.names.items[first->variable], place ? " at " : "",
                       place ? place : "", calendar_text((Date){first->year, first->month, 0}).text,
                       files[first->file].name, files[second->file].name);
}

/* Sorts the cells, and joins those that differ only in their file. */
static void join_files(Gathering *gathering)
{
    static const char *const outcomes[] = {
        "Their samples differ, so all are used; remove any that are corrections of others.",
        "Their samples are the same, and are counted once."};
    Samples *const samples = gathering->samples;
    const uint32_t *const order = key_index_order(&gathering->cells);
    SampleCell *const sorted = NEW(job_arena(gathering->reader.job), SampleCell, samples->cell_count);
    size_t count = 0;
    size_t overlaps[2] = {0};
    const char *examples[2] = {NULL};
    for (size_t i = 0; i < samples->cell_count; i++) {
        const SampleCell *const cell = &samples->cells[order[i]];
        if (i == 0 || gathering->cells.keys[order[i]] >> 16 != gathering->cells.keys[order[i - 1]] >> 16) {
            sorted[count++] = *cell;
            continue;
        }
        SampleCell *const earlier = &sorted[count - 1];
        const bool same =
            earlier->count == cell->count && fabs(earlier->mean - cell->mean) <= 1e-12 * fabs(cell->mean);
        if (overlaps[same]++ == 0)
            examples[same] = describe_overlap(gathering, earlier, cell);
        if (!same)
            sample_cell_merge(earlier, cell);
    }
    samples->cells = sorted;
    samples->cell_count = count;
    for (size_t i = 0; i < 2 && !gathering->reader.quiet; i++)
        if (overlaps[i] > 0)
            job_note(gathering->reader.job, NOTE_WARNING, "",
                     "Two files cover the same variable, station and month %zu time%s (first %s). %s",
                     overlaps[i], text_plural(overlaps[i]), examples[i], outcomes[i]);
}

static bool note_samples(const Gathering *gathering, const Setting *months)
{
    Job *const job = gathering->reader.job;
    if (gathering->out_of_season > 0)
        job_note(job, NOTE_INFO, "", "`months` leaves out %zu value%s.", gathering->out_of_season,
                 text_plural(gathering->out_of_season));
    if (months->given && gathering->without_month > 0)
        job_note(job, NOTE_WARNING, "",
                 "`months` cannot be applied to %zu value%s without a month, and all those are used.",
                 gathering->without_month, text_plural(gathering->without_month));
    labels_note(&gathering->samples->areas, job, "area");
    labels_note(&gathering->samples->stations, job, "station");
    return variables_finish(&gathering->samples->variables, &gathering->reader);
}

static bool read_files(Job *job, DateOrder if_undecided, Strands *strands, Samples *samples)
{
    Arena *const arena = job_arena(job);
    Arena scratch = {0};
    const Setting *const months = job_setting(job, "environment", "months");
    Gathering *const gathering = NEW(&scratch, Gathering, 1);
    *gathering = (Gathering){samples, section_reader(job, "environment", &environment_plan), .sites = {arena},
                             .cells = {&scratch}, .months = months->given ? 1 : ~0U};
    for (size_t i = 0; i < months->count; i++)
        gathering->months |= 1U << months->integers[i];
    SectionReader *const reader = &gathering->reader;
    reader->request.if_undecided = if_undecided;
    reader->quiet = strands->settled;
    *samples = (Samples){variables_begin(reader, UNIT), labels_begin(arena), labels_begin(arena),
                         .strands = strands};
    for (const InputRow *row; (row = section_next(reader));)
        add_row(gathering, row);
    samples->undecided = reader->undecided;
    const bool good = !reader->failed && (reader->quiet || note_samples(gathering, months)) &&
                      years_check(&gathering->years, reader);
    if (good)
        join_files(gathering);
    arena_free(&scratch);
    return good;
}

bool samples_read(Job *job, Samples *samples)
{
    Strands *const strands = NEW(job_arena(job), Strands, 1);
    *strands = strands_begin(job_arena(job));
    return read_files(job, ORDER_DAY_FIRST, strands, samples) &&
           (!strands_settle(strands, job, &samples->variables) ||
            read_files(job, ORDER_DAY_FIRST, strands, samples));
}

bool samples_read_other_order(Job *job, const Samples *first, Samples *samples)
{
    return read_files(job, ORDER_MONTH_FIRST, first->strands, samples);
}
