#include "pipeline/input/section.h"

#include "pipeline/stage/job_control.h"

static const Setting *find_in_job(const Options *options, const char *key)
{
    return *key ? job_find_setting(options->job, options->section, key) : NULL;
}

SectionReader section_reader(Job *job, const char *section, const InputPlan *plan)
{
    const Setting *const files = job_setting(job, section, "file");
    const StockScope *const stock = &job_project(job)->options.stock;
    return (SectionReader){.job = job,
                           .request = {.plan = plan,
                                       .options = {find_in_job, job, section},
                                       .one_of_several = files->count > 1,
                                       .species = names_has(&stock->whole, section) ? NULL : stock->name},
                           .files = files};
}

const char *section_file_name(const SectionReader *reader)
{
    return reader->files->files[reader->file].name;
}

static void close_file(SectionReader *reader)
{
    REQUIRE(reader->input);
    const Notes *const notes = &reader->input->survey.notes;
    for (size_t i = 0; !reader->quiet && !reader->failed && i < notes->count; i++)
        job_note(reader->job, notes->items[i].warning ? NOTE_WARNING : NOTE_INFO, "", "%s: %s",
                 section_file_name(reader), notes->items[i].text);
    if (reader->input->layout.timing.undecided && !reader->undecided)
        reader->undecided = reader->request.path;
    input_close(reader->input);
    reader->input = NULL;
    reader->file++;
}

const InputRow *section_next(SectionReader *reader)
{
    reader->new_file = false;
    while (reader->input || (!reader->failed && reader->file < reader->files->count)) {
        if (!reader->input) {
            reader->request.path = reader->files->files[reader->file].path;
            reader->failed = !input_open(&reader->request, &reader->input, job_error(reader->job));
            reader->new_file = true;
        }
        const ReadStep step = reader->failed ? STEP_FAILED : input_next(reader->input);
        if (step == STEP_MORE)
            return &reader->input->row;
        reader->failed = step == STEP_FAILED;
        close_file(reader);
    }
    return NULL;
}

void section_fail(SectionReader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *const message = text_vformat(job_arena(reader->job), format, arguments);
    va_end(arguments);
    if (!reader->failed)
        error_describe(job_error(reader->job), reader->request.path, reader->input->row.line, "%s", message);
    reader->failed = true;
}

bool section_lacks_values(const SectionReader *reader)
{
    return FAIL_AT(
        job_error(reader->job), reader->files->files[0].path, 0,
        "no row has a usable value for [%s]. `esox read` shows how a file is understood; check `where`, "
        "`missing` and the keys that name its columns.",
        reader->request.options.section);
}
