/* Reads a study: puts each entry into its section, and refuses what is not declared. */
#include "pipeline/study/study_parts.h"

#include "pipeline/base/file.h"
#include "pipeline/base/names.h"
#include "pipeline/input/encoding.h"
#include "pipeline/input/layout/filter.h"
#include "pipeline/study/entries.h"
#include "pipeline/study/find_files.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MOST_STUDY_BYTES = 1 << 20
};

static Setting default_setting(Arena *arena, const char *path, const Key *key)
{
    Setting setting = {.key = key, .text = ""};
    Error error;
    REQUIRE(!key_default(key) || setting_parse(arena, key, key_default(key), &setting, &error));
    setting.origin = path;
    return setting;
}

static Part *add_part(Arena *arena, Study *study, const Section *section, const char *label)
{
    Part *const part = APPEND(arena, Part, study->parts, study->count);
    part->section = section;
    part->label = label;
    part->name = label ? text_format(arena, "%s %s", section->name, label) : section->name;
    for (const Key *const *key = section_keys(arena, section); *key; key++)
        *APPEND(arena, Setting, part->settings, part->count) = default_setting(arena, study->path, *key);
    return part;
}

static Study *study_of_defaults(Arena *arena, const StudySource *source)
{
    Study *const study = NEW(arena, Study, 1);
    study->path = source->path;
    for (const Section *const *section = source->sections; *section; section++)
        add_part(arena, study, *section, NULL);
    return study;
}

static const char *label_of(Arena *arena, const char *heading)
{
    const char *const rest = heading + strcspn(heading, " \t");
    return text_trimmed(arena, rest, strlen(rest));
}

/* The part that a heading names, or NULL. The label "all" is the same as none. */
static Part *open_part(Arena *arena, Study *study, const char *heading)
{
    const size_t length = strcspn(heading, " \t");
    Part *const plain = study_find_part(study, text_copy_bytes(arena, heading, length));
    const char *const label = label_of(arena, heading);
    if (!plain || !*label)
        return plain;
    if (!plain->section->labelled && !study->is_region)
        return NULL;
    Part *const known = text_equal(label, "all")
                            ? plain
                            : study_find_part(study, text_format(arena, "%s %s", plain->name, label));
    return known ? known : add_part(arena, study, plain->section, label);
}

static bool refuse_section(Arena *arena, const Study *study, const Entry *entry, Error *error)
{
    Names known = {.arena = arena};
    for (size_t i = 0; i < study->count; i++)
        names_add(&known, study->parts[i].section->name);
    const Part *const plain =
        study_find_part(study, text_copy_bytes(arena, entry->section, strcspn(entry->section, " \t")));
    const char *const nearest = plain ? plain->name : text_nearest(entry->section, known.items, known.count);
    if (nearest)
        return FAIL_AT(error, entry->origin, 0, "there is no section [%s]. Did you mean [%s]?",
                       entry->section, nearest);
    return FAIL_AT(error, entry->origin, 0, "there is no section [%s]. The sections are %s.", entry->section,
                   text_join(arena, known.items, known.count, known.count));
}

static bool refuse_key(Arena *arena, const Study *study, const Part *part, const Entry *entry, Error *error)
{
    Names known = {.arena = arena}, homes = {.arena = arena};
    for (size_t i = 0; i < part->count; i++)
        names_add(&known, part->settings[i].key->name);
    for (size_t i = 0; i < study->count; i++)
        if (study_find_setting(&study->parts[i], entry->key))
            names_add(&homes, text_format(arena, "[%s]", study->parts[i].section->name));
    const char *const nearest = text_nearest(entry->key, known.items, known.count);
    const char *const all = text_join(arena, known.items, known.count, known.count);
    const char *const cure = nearest       ? text_format(arena, "Did you mean \"%s\"?", nearest)
                             : homes.count ? text_format(arena, "That is a key of %s; here there are %s.",
                                                         text_join(arena, homes.items, homes.count, 3), all)
                                           : text_format(arena, "Its keys are %s.", all);
    return FAIL_AT(error, entry->origin, 0, "[%s] has no key \"%s\". %s", part->name, entry->key, cure);
}

/* Puts the place and the key in front of what is wrong with its value. */
static bool blame(const char *origin, const Part *part, const Key *key, Error *error)
{
    return FAIL_AT(error, origin, 0, "[%s] %s: %s", part->name, key->name, error->message);
}

static bool apply(Arena *arena, Study *study, const Entry *entry, bool overrides, Error *error)
{
    Part *const part = open_part(arena, study, entry->section);
    if (!part)
        return refuse_section(arena, study, entry, error);
    if (!part->origin)
        part->origin = entry->origin;
    if (!entry->key)
        return true;

    Setting *const setting = study_find_setting(part, entry->key);
    if (!setting)
        return refuse_key(arena, study, part, entry, error);
    const Key *const key = setting->key;
    if (setting->given && !overrides)
        return FAIL_AT(error, entry->origin, 0, "[%s] %s is already set at %s. Remove one of the two.",
                       part->name, key->name, setting->origin);
    if (!*entry->value) {
        *setting = default_setting(arena, study->path, key);
        return true;
    }
    if (!setting_parse(arena, key, entry->value, setting, error))
        return blame(entry->origin, part, key, error);
    setting->given = true;
    setting->origin = entry->origin;
    return !key->check || key->check(setting, error) || blame(entry->origin, part, key, error);
}

static bool check_required(const Part *part, Error *error)
{
    for (size_t i = 0; part->origin && i < part->count; i++) {
        const Setting *const setting = &part->settings[i];
        if (setting->key->required && !setting->given)
            return FAIL_AT(error, part->origin, 0,
                           "[%s] needs a line \"%s = ...\". Add it, or remove the section.", part->name,
                           setting->key->name);
    }
    return true;
}

static bool asks_for_stocks(const Entries *entries)
{
    bool asks = false;
    for (size_t i = 0; i < entries->count; i++) {
        const Entry *const entry = &entries->items[i];
        if (entry->key && text_equal_caseless(entry->section, "study") &&
            text_equal_caseless(entry->key, "stocks"))
            asks = *entry->value;
    }
    return asks;
}

/* Applies to the plain sections either their own entries, or those that are named for the stock. */
static bool apply_for_stock(Arena *arena, Study *study, const Entries *entries, const StockScope *stock,
                            bool named, Error *error)
{
    for (size_t i = 0; i < entries->count; i++) {
        Entry entry = entries->items[i];
        const char *const label = label_of(arena, entry.section);
        entry.section = text_copy_bytes(arena, entry.section, strcspn(entry.section, " \t"));
        const Part *const part = study_find_part(study, entry.section);
        const bool applies = named ? text_equal(filter_key(arena, label), filter_key(arena, stock->name))
                                   : !*label || text_equal(label, "all");
        if (applies && !(part && names_has(&stock->absent, part->name)) &&
            !apply(arena, study, &entry, true, error))
            return false;
    }
    return true;
}

static bool narrow(Arena *arena, Study *study, const Entries *entries, const StockScope *stock, Error *error)
{
    Entries presets = {0};
    for (size_t i = 0; i < stock->presets.count; i++) {
        if (!entries_add_override(arena, stock->presets.items[i], &presets, error))
            return false;
        presets.items[i].origin = study->path;
    }
    const Entry alone = {"study", "stocks", "", study->path};
    return apply_for_stock(arena, study, entries, stock, false, error) &&
           apply_for_stock(arena, study, &presets, stock, false, error) &&
           apply_for_stock(arena, study, entries, stock, true, error) &&
           apply(arena, study, &alone, true, error);
}

bool study_parse(Arena *arena, const StudySource *source, const Text *content, const Study **parsed,
                 Error *error)
{
    Entries entries;
    if (!entries_parse(arena, source->path, content, &entries, error))
        return false;
    const size_t in_file = entries.count;
    for (size_t i = 0; i < source->override_count; i++)
        if (!entries_add_override(arena, source->overrides[i], &entries, error))
            return false;

    Study *const study = study_of_defaults(arena, source);
    study->is_region = !source->stock.name && asks_for_stocks(&entries);
    if (source->stock.name && !narrow(arena, study, &entries, &source->stock, error))
        return false;
    for (size_t i = 0; !source->stock.name && i < entries.count; i++)
        if (!apply(arena, study, &entries.items[i], i >= in_file, error))
            return false;
    for (size_t i = 0; i < study->count; i++)
        if (!(study->is_region && study->parts[i].label) && !check_required(&study->parts[i], error))
            return false;
    *parsed = study;
    return true;
}

bool study_load(Arena *arena, const StudySource *source, const Study **study, Error *error)
{
    Text bytes = {.arena = arena};
    Text content;
    struct stat status;
    if (stat(source->path, &status) == 0 && status.st_size > MOST_STUDY_BYTES)
        return FAIL_AT(
            error, source->path, 0,
            "is too large for a study. Name the study's .ini file; `esox init` writes one for data files.");
    if (!file_read(source->path, &bytes, error))
        return false;
    if (!encoding_decode(arena, &bytes, &content, error))
        return FAIL_AT(error, source->path, 0, "%s", error->message);
    if (!study_parse(arena, source, &content, study, error))
        return false;
    const char *const folder = path_folder(arena, source->path);
    for (const Part *part = (*study)->parts; part < (*study)->parts + (*study)->count; part++)
        for (Setting *setting = part->settings; setting < part->settings + part->count; setting++)
            if ((setting->key->type == KEY_FILES && !find_files(arena, folder, setting, error)) ||
                (setting->key->type == KEY_RESULTS && setting->given &&
                 !find_results(arena, folder, setting, error)))
                return blame(setting->origin, part, setting->key, error);
    return true;
}
