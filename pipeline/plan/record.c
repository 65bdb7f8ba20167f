#include "pipeline/plan/record.h"

#include "pipeline/base/build_id.h"

#include <string.h>

static const Schema record_schema = {
    .file = "record",
    .columns = (const Column[]){{"kind"}, {"name"}, {"value"}, {0}},
};

typedef enum FactKind {
    FACT_PROGRAM,
    FACT_PRESENT,
    FACT_SETTING,
    FACT_INPUT,
    FACT_READ,
    FACT_WROTE,
} FactKind;

static const char *const kinds[] = {
    [FACT_PROGRAM] = "program", [FACT_PRESENT] = "present", [FACT_SETTING] = "setting",
    [FACT_INPUT] = "input",     [FACT_READ] = "read",       [FACT_WROTE] = "wrote",
};

static Digest digests_of(Digests *digests, const char *path)
{
    const size_t at = names_add(&digests->paths, path);
    if (at == digests->count)
        *APPEND(digests->paths.arena, Digest, digests->items, digests->count) = file_digest(path);
    return digests->items[at];
}

const char *record_plan_name(Arena *arena, const char *step_id)
{
    return text_format(arena, PLAN_FOLDER "/%s.csv", step_id);
}

const char *record_done_name(Arena *arena, const char *step_id)
{
    return text_format(arena, PLAN_FOLDER "/%s.done.csv", step_id);
}

static void put_fact(Writer *record, FactKind kind, const char *name, const char *value)
{
    put_text(record, kinds[kind]);
    put_text(record, name);
    put_text(record, value);
    put_end(record);
}

const char *record_stock_name(Arena *arena, const char *id)
{
    return text_format(arena, PLAN_FOLDER "/stock-%s.done.csv", id);
}

/* A stock depends on its own rows alone. A file that changed after those were hashed counts as a whole. */
static const char *input_digest(const Project *project, const char *section, const char *path,
                                Digests *digests)
{
    const char *const whole = text_copy(project->arena, digests_of(digests, path).text);
    const char *const start = text_format(project->arena, "%s %s ", section, whole);
    const Names *const known = &project->options.stock.digests;
    for (size_t i = 0; i < known->count; i++)
        if (text_starts_with(known->items[i], start))
            return known->items[i] + strlen(start);
    return whole;
}

Writer record_begin(const Project *project, const Step *step, Digests *digests)
{
    Arena *const arena = project->arena;
    Writer record = writer_begin(arena, &record_schema, NULL, 0);
    put_fact(&record, FACT_PROGRAM, "build", build_digest().text);
    if (step->stage->documents)
        put_fact(&record, FACT_SETTING, "the study file's name", path_name(project->options.study));
    if (step->stage->documents && step->stage->regional)
        put_fact(&record, FACT_SETTING, "figures", project->options.figures ? "yes" : "no");
    for (size_t i = 0; i < step->questions.count; i++)
        if (project_has(project, step->questions.items[i]))
            put_fact(&record, FACT_PRESENT, step->questions.items[i], "yes");

    for (const SettingRef *ref = step->settings; ref && ref < step->settings + step->setting_count; ref++) {
        const Setting *const setting = ref->setting;
        /* A stage may take a default more freely than the same value when the user asks for it. */
        if (setting->given)
            put_fact(&record, FACT_SETTING, text_format(arena, "[%s] %s", ref->section, setting->key->name),
                     setting->text);
        for (size_t i = 0; setting->files && i < setting->count; i++)
            put_fact(&record, FACT_INPUT, setting->files[i].name,
                     input_digest(project, ref->section, setting->files[i].path, digests));
    }
    return record;
}

void record_add_reads(Writer *record, const Project *project, const Step *step, Digests *digests)
{
    for (const TableRef *ref = step->reads; ref && ref < step->reads + step->read_count; ref++)
        if (project_has(project, ref->stage->name))
            put_fact(record, FACT_READ, ref->path,
                     digests_of(digests, project_path(project, ref->path)).text);
    for (size_t i = 0; step->stage->documents && i < project->roster.count; i++) {
        const Member *const member = &project->roster.members[i];
        put_fact(record, FACT_READ, path_join(project->arena, STOCKS_FOLDER, member->folder),
                 file_digest(project_path(project, record_stock_name(project->arena, member->id))).text);
    }
}

void record_add_products(Writer *record, const Products *products)
{
    for (size_t i = 0; i < products->count; i++)
        put_fact(record, FACT_WROTE, products->items[i].path, text_digest(&products->items[i].content).text);
}

const Table *record_load_file(const Project *project, const char *path)
{
    const Table *record;
    Error ignored;
    return table_load(project->arena, path, &record_schema, &record, &ignored) ? record : NULL;
}

const Table *record_load(const Project *project, const char *step_id)
{
    return record_load_file(project, project_path(project, record_done_name(project->arena, step_id)));
}

/* NULL if the record has no such fact. */
static const char *fact(const Table *record, FactKind kind, const char *name)
{
    const Table *const rows = table_where(table_where(record, "kind", kinds[kind]), "name", name);
    return table_rows(rows) ? table_text(rows, 0, "value") : NULL;
}

static const char *word_difference(Arena *arena, FactKind kind, const char *name, const char *was,
                                   const char *is)
{
    if (kind == FACT_PROGRAM)
        return "the program changed";
    if (kind == FACT_SETTING)
        return text_format(arena, "%s changed from %s to %s", name, was ? was : "the default",
                           is ? is : "the default");
    return text_format(arena, "%s %s", name, !was ? "is new" : !is ? "is no longer used" : "changed");
}

Names record_differences(const Project *project, const Table *last, const Writer *now)
{
    Arena *const arena = project->arena;
    const Table *current = NULL;
    Error error;
    REQUIRE(table_read(arena, record_schema.file, &now->content, &record_schema, &current, &error));

    Names reasons = {.arena = arena};
    const Table *const both[] = {current, last};
    for (FactKind kind = FACT_PROGRAM; kind < FACT_WROTE; kind++)
        for (size_t side = 0; side < COUNT_OF(both); side++) {
            const Names *const names = table_distinct(table_where(both[side], "kind", kinds[kind]), "name");
            for (size_t i = 0; i < names->count; i++) {
                const char *const was = fact(last, kind, names->items[i]);
                const char *const is = fact(current, kind, names->items[i]);
                if (!was || !is || !text_equal(was, is))
                    names_add(&reasons, word_difference(arena, kind, names->items[i], was, is));
            }
        }
    return reasons;
}

static const char *heading(const char *label, const Text *record, const Text *results)
{
    return text_format(record->arena, "%s, from %s, holding %s\n", label, text_digest(record).text,
                       text_digest(results).text);
}

bool record_read_results(const char *path, const char *label, const Text *record, Text *results)
{
    Text content = {.arena = record->arena};
    Error ignored;
    const char *const line_end =
        file_read(path, &content, &ignored) ? strchr(text_string(&content), '\n') : NULL;
    if (!line_end)
        return false;
    *results = (Text){.arena = record->arena};
    text_add_bytes(results, line_end + 1, content.length - (size_t)(line_end + 1 - content.bytes));
    return text_starts_with(content.bytes, heading(label, record, results));
}

bool record_write_results(const char *path, const char *label, const Text *record, const Text *results,
                          Error *error)
{
    Text content = {.arena = record->arena};
    text_add(&content, heading(label, record, results));
    text_add_bytes(&content, text_string(results), results->length);
    return file_write(path, &content, error);
}

/* These names lead to files being moved or removed, so one that leaves the folder is not believed. */
Names record_written(const Project *project, const Table *last)
{
    Names names = {.arena = project->arena};
    const Names *const listed = table_distinct(table_where(last, "kind", kinds[FACT_WROTE]), "name");
    for (size_t i = 0; i < listed->count; i++)
        if (listed->items[i][0] != '/' && !strstr(listed->items[i], ".."))
            names_add(&names, listed->items[i]);
    return names;
}

bool record_wrote(const Table *last, const char *name, Digest content)
{
    const char *const written = fact(last, FACT_WROTE, name);
    return written && text_equal(written, content.text);
}

FileState record_file_state(const Project *project, const Table *last, const char *name)
{
    const Digest digest = file_digest(project_path(project, name));
    return !digest.text[0] ? FILE_MISSING : record_wrote(last, name, digest) ? FILE_AS_WRITTEN : FILE_EDITED;
}
