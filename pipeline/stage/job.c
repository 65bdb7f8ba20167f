#include "pipeline/stage/job_control.h"

#include "pipeline/base/file.h"
#include "pipeline/stage/cores.h"
#include "pipeline/stage/progress.h"

#include <stdlib.h>
#include <string.h>

struct Job {
    const Project *project;
    const Step *step;
    Error *error;
    const Table **tables; /* one for each of the step's reads */
    Writer *writers;      /* one for each of its writes; without columns until it is begun */
    Products products;
    Names kept_names;
    const void **kept;
    size_t kept_count;
    size_t warnings;
    Progress progress;
    Division division;
};

Job *job_open(const Project *project, const Step *step, Error *error)
{
    Job *const job = NEW(project->arena, Job, 1);
    *job = (Job){.project = project,
                 .step = step,
                 .error = error,
                 .tables = NEW(project->arena, const Table *, step->read_count),
                 .writers = NEW(project->arena, Writer, step->write_count),
                 .kept_names.arena = project->arena,
                 .progress = progress_begin(step->id)};
    return job;
}

static bool load_table(const Job *job, const TableRef *ref, const Products *in_memory, const Table **table)
{
    Arena *const arena = job->project->arena;
    const char *const path = project_path(job->project, ref->path);
    const bool runs = project_has(job->project, ref->stage->name);
    for (size_t i = 0; in_memory && i < in_memory->count; i++)
        if (text_equal(in_memory->items[i].path, ref->path))
            return table_read(arena, ref->path, &in_memory->items[i].content, ref->schema, table, job->error);
    if (!runs || in_memory) {
        *table = table_empty(arena, ref->schema);
        return true;
    }
    if (!file_exists(path))
        return FAIL_AT(job->error, path, 0, "is not there yet. `esox run` makes what a stage needs.");
    return table_load(arena, path, ref->schema, table, job->error) ||
           FAIL(job->error, "%s Or delete the file, and the next run makes it again.", job->error->message);
}

bool job_load(Job *job, const Products *in_memory)
{
    for (size_t i = 0; i < job->step->read_count; i++)
        if (!load_table(job, &job->step->reads[i], in_memory, &job->tables[i]))
            return false;
    return true;
}

Arena *job_arena(Job *job)
{
    return job->project->arena;
}

Error *job_error(Job *job)
{
    return job->error;
}

const Project *job_project(const Job *job)
{
    return job->project;
}

const Step *job_step(const Job *job)
{
    return job->step;
}

Division *job_division(Job *job)
{
    return &job->division;
}

size_t job_warning_count(const Job *job)
{
    return job->warnings;
}

bool job_has(const Job *job, const char *name)
{
    const bool is_declared = names_has(&job->step->questions, name);
    REQUIRE(is_declared);
    return project_has(job->project, name);
}

const Setting *job_find_setting(const Job *job, const char *section, const char *key)
{
    for (size_t i = 0; i < job->step->setting_count; i++) {
        const SettingRef *const ref = &job->step->settings[i];
        if (text_equal(ref->setting->key->name, key) && text_equal(ref->section, section))
            return ref->setting;
    }
    return NULL;
}

const Setting *job_setting(const Job *job, const char *section, const char *key)
{
    const Setting *const declared = job_find_setting(job, section, key);
    REQUIRE(declared);
    return declared;
}

static int compare_labels(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, since the order of a study's sections calls for no rerun. */
Names job_labels(const Job *job, const char *section)
{
    const Names listed = study_labels(job->project->arena, job->project->study, section);
    Names sorted = {.arena = job->project->arena};
    if (listed.count)
        qsort(listed.items, listed.count, sizeof *listed.items, compare_labels);
    for (size_t i = 0; i < listed.count; i++)
        names_add(&sorted, listed.items[i]);
    return sorted;
}

const char *job_section(const Job *job, const char *section, const char *label)
{
    const char *const name = text_format(job->project->arena, "%s %s", section, label);
    return study_has_section(job->project->study, name) ? name : section;
}

long job_integer(const Job *job, const char *section, const char *key)
{
    const Setting *const setting = job_setting(job, section, key);
    REQUIRE(setting->integers);
    return setting->integers[0];
}

double job_number(const Job *job, const char *section, const char *key)
{
    const Setting *const setting = job_setting(job, section, key);
    REQUIRE(setting->numbers);
    return setting->numbers[0];
}

double job_number_or(const Job *job, const char *section, const char *key, double otherwise)
{
    return job_setting(job, section, key)->given ? job_number(job, section, key) : otherwise;
}

uint64_t job_seed(const Job *job)
{
    return (uint64_t)job_integer(job, "study", "seed");
}

const Table *job_table(const Job *job, const char *path)
{
    const Table *declared = NULL;
    for (size_t i = 0; !declared && i < job->step->read_count; i++)
        if (text_equal(job->step->reads[i].path, path))
            declared = job->tables[i];
    REQUIRE(declared);
    return declared;
}

void job_keep(Job *job, const char *name, const void *derived)
{
    const bool is_new = names_add(&job->kept_names, name) == job->kept_count;
    REQUIRE(is_new);
    *APPEND(job_arena(job), const void *, job->kept, job->kept_count) = derived;
}

const void *job_recall(const Job *job, const char *name)
{
    const size_t at = names_find(&job->kept_names, name);
    return at == NOT_FOUND ? NULL : job->kept[at];
}

Writer *job_writer_with(Job *job, const Schema *schema, const char *const *more, size_t more_count)
{
    Writer *declared = NULL;
    for (size_t i = 0; i < job->step->write_count; i++)
        if (job->step->writes[i].schema == schema)
            declared = &job->writers[i];
    REQUIRE(declared && (!more_count || (schema->more && !declared->columns)));
    if (!declared->columns)
        *declared = writer_begin(job_arena(job), schema, more, more_count);
    return declared;
}

Writer *job_writer(Job *job, const Schema *schema)
{
    return job_writer_with(job, schema, NULL, 0);
}

void job_note(Job *job, NoteLevel level, const char *area, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *const note = text_vformat(job_arena(job), format, arguments);
    va_end(arguments);

    Writer *const notes = job_writer(job, &notes_schema);
    put_text(notes, note_levels[level]);
    put_text(notes, area);
    put_text(notes, text_printable(job_arena(job), note));
    put_end(notes);
    job->warnings += level == NOTE_WARNING;
}

void job_progress(Job *job, size_t total)
{
    progress_advance(&job->progress, total);
    if (job->step->stage->threads)
        cores_borrow();
}

void job_add_product(Job *job, const char *path, const Text *content)
{
    *APPEND(job_arena(job), Product, job->products.items, job->products.count) = (Product){path, *content};
}

Products job_finish(Job *job)
{
    for (size_t i = 0; i < job->step->write_count; i++) {
        const Writer *const writer = job_writer(job, job->step->writes[i].schema);
        REQUIRE(writer->cells == 0);
        job_add_product(job, job->step->writes[i].path, &writer->content);
    }
    return job->products;
}
