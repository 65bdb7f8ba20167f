#include "pipeline/plan/options.h"

#include "pipeline/base/number.h"
#include "pipeline/base/version.h"
#include "pipeline/plan/record.h"

#include <math.h>

static const Schema options_schema = {
    .file = PLAN_FOLDER "/options.csv",
    .columns = (const Column[]){{"option"}, {"value"}, {0}},
};

bool options_exist(Arena *arena, const char *folder)
{
    return file_exists(path_join(arena, folder, options_schema.file));
}

const char *options_default_folder(Arena *arena, const char *study)
{
    return path_join(arena, path_folder(arena, study), "results");
}

static void put_option(Writer *writer, const char *option, const char *value)
{
    put_text(writer, option);
    put_text(writer, value);
    put_end(writer);
}

/* Results inside the study's folder move with it, and so name it relatively. Others may move alone. */
static const char *way_to_study(Arena *arena, const RunOptions *options)
{
    const char *const folder = path_resolve(arena, options->folder);
    const char *const home = path_resolve(arena, path_folder(arena, options->study));
    REQUIRE(folder && home);
    const char *const study = path_join(arena, home, path_name(options->study));
    const bool inside = text_starts_with(path_join(arena, folder, ""), path_join(arena, home, ""));
    return inside ? path_relative(arena, folder, study) : study;
}

static void put_options(Writer *writer, const char *option, const Names *values)
{
    for (size_t i = 0; i < values->count; i++)
        put_option(writer, option, values->items[i]);
}

bool options_save(Arena *arena, const RunOptions *options, Error *error)
{
    Writer writer = writer_begin(arena, &options_schema, NULL, 0);
    put_option(&writer, "format", text_format(arena, "%d", ESOX_FORMAT));
    put_option(&writer, "study", way_to_study(arena, options));
    put_option(&writer, "figures", options->figures ? "yes" : "no");
    if (options->parts)
        put_option(&writer, "parts", text_format(arena, "%zu", options->parts));
    if (options->launcher)
        put_option(&writer, "launcher", options->launcher);
    for (size_t i = 0; i < options->override_count; i++)
        put_option(&writer, "set", options->overrides[i]);
    if (options->stock.name)
        put_option(&writer, "stock", options->stock.name);
    put_options(&writer, "preset", &options->stock.presets);
    put_options(&writer, "absent", &options->stock.absent);
    put_options(&writer, "whole", &options->stock.whole);
    put_options(&writer, "common", &options->stock.common);
    put_options(&writer, "rows", &options->stock.digests);
    return file_update(path_join(arena, options->folder, options_schema.file), &writer.content, error);
}

/* NULL if the table lacks it. */
static const char *option_value(const Table *table, const char *option)
{
    const Table *const rows = table_where(table, "option", option);
    return table_rows(rows) ? table_text(rows, 0, "value") : NULL;
}

static Names option_values(const Table *table, const char *option)
{
    return *table_distinct(table_where(table, "option", option), "value");
}

static size_t option_count(const Table *table, const char *option)
{
    const char *const value = option_value(table, option);
    double count;
    return value && number_parse(value, &count) && count > 0 ? (size_t)fmin(count, MOST_PARTS) : 0;
}

bool options_check_format(Arena *arena, const char *folder, Error *error)
{
    const Table *table;
    Error ignored;
    const bool has_options =
        table_load(arena, path_join(arena, folder, options_schema.file), &options_schema, &table, &ignored);
    return !has_options || option_count(table, "format") <= ESOX_FORMAT ||
           FAIL_AT(error, folder, 0,
                   "holds results of format %s, and this Esox knows only up to %d. Use a later Esox, or "
                   "another folder.",
                   option_value(table, "format"), ESOX_FORMAT);
}

bool options_load(Arena *arena, const char *folder, RunOptions *options, Error *error)
{
    const char *const path = path_join(arena, folder, options_schema.file);
    const Table *table;
    if (!options_check_format(arena, folder, error))
        return false;
    if (!table_load(arena, path, &options_schema, &table, error) || !option_value(table, "study"))
        return FAIL_AT(error, path, 0, "does not name a study. `esox run STUDY -o %s` writes it.", folder);

    const char *const way = path_join(arena, folder, option_value(table, "study"));
    const char *const home = path_resolve(arena, path_folder(arena, way));
    *options = (RunOptions){
        .study = home ? path_join(arena, home, path_name(way)) : way,
        .folder = folder,
        .figures = !table_rows(table_where(table_where(table, "option", "figures"), "value", "no")),
        .parts = option_count(table, "parts"),
        .launcher = option_value(table, "launcher"),
        .stock = {option_value(table, "stock"), option_values(table, "preset"),
                  option_values(table, "absent"), option_values(table, "whole"),
                  option_values(table, "common"), option_values(table, "rows")},
    };
    const Table *const sets = table_where(table, "option", "set");
    for (size_t row = 0; row < table_rows(sets); row++)
        *APPEND(arena, const char *, options->overrides, options->override_count) =
            table_text(sets, row, "value");
    return true;
}
