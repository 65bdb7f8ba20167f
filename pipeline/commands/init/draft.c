#include "pipeline/commands/init/draft.h"

#include "pipeline/input/census.h"

enum {
    MOST_STOCKS_PROPOSED = 20
};

static bool is_served(const DraftFile *files, size_t count, size_t kind, Fit least)
{
    for (size_t i = 0; i < count; i++)
        if (files[i].guesses[kind].fit >= least)
            return true;
    return false;
}

/* A file that could be anything serves its best section if that lacks one, and else the fallback. */
static size_t choose_weak(const DraftFile *files, size_t count, const Guess *guesses, size_t fallback)
{
    const size_t kind = (size_t)(guess_best(guesses) - guesses);
    const bool taken = guesses[kind].fit == FIT_POSSIBLE && is_served(files, count, kind, FIT_HINTED);
    return taken && guesses[fallback].fit > FIT_NONE ? fallback : kind;
}

static bool serves_all(const Guess *guesses, const char *const *sections)
{
    const Guess *guess = guesses;
    while (*sections && !text_equal(guess->section->name, *sections))
        guess++;
    return !*sections || (guess->fit && serves_all(guesses, sections + 1));
}

void draft_assign(const Section *const *sections, DraftFile *files, size_t count)
{
    for (Fit level = FIT_CERTAIN; level > FIT_NONE; level--) {
        for (size_t i = 0; i < count; i++) {
            Guess *const guesses = files[i].guesses;
            const Guess *const best = guess_best(guesses);
            if (!best || best->fit != level)
                continue;
            const size_t only =
                level < FIT_NAMED ? choose_weak(files, count, guesses, guess_fallback(sections)) : NOT_FOUND;
            for (size_t k = 0; sections[k]; k++)
                if (only == NOT_FOUND ? guesses[k].fit < level : k != only)
                    guesses[k].fit = FIT_NONE;
            for (size_t k = 0; sections[k]; k++)
                if (sections[k]->kind->follows_from && serves_all(guesses, sections[k]->kind->follows_from))
                    guesses[k].fit = FIT_NONE;
        }
    }
}

static const GuessedKey *find_key(const Guess *guess, const char *key)
{
    for (size_t i = 0; i < guess->key_count; i++)
        if (text_equal(guess->keys[i].key, key))
            return &guess->keys[i];
    return NULL;
}

/* Of several files, each finds its own columns unless all have the same. */
static bool all_agree(Arena *arena, const DraftFile *files, size_t count, size_t kind, const GuessedKey *key)
{
    const char *const list = setting_list(arena, key->names, key->count);
    for (size_t i = 0; i < count; i++) {
        const GuessedKey *const other = find_key(&files[i].guesses[kind], key->key);
        if (files[i].guesses[kind].fit &&
            (!other || !text_equal(setting_list(arena, other->names, other->count), list)))
            return false;
    }
    return true;
}

/* The list is needed only to leave out other sections' columns. */
static void write_variables(Text *study, const DraftFile *files, size_t count, size_t kind)
{
    Names kept = {.arena = study->arena};
    bool needed = false;
    bool complete = true;
    for (size_t i = 0; i < count; i++) {
        const Guess *const guess = &files[i].guesses[kind];
        const GuessedKey *const list = guess->fit ? find_key(guess, "variables") : NULL;
        const bool shared = guess->fit == FIT_NAMED && guess_best(files[i].guesses) != guess;
        complete &= !guess->fit || list;
        for (size_t v = 0; list && v < list->count; v++) {
            const InputKind *const own = guess->section->kind;
            const bool dropped = shared && own->is_foreign && own->is_foreign(list->names[v]);
            needed |= dropped;
            if (!dropped)
                names_add(&kept, list->names[v]);
        }
    }
    if (kept.count > 0 && complete && (needed || kept.count <= 12))
        text_add_format(study, "%svariables = %s\n", needed ? "" : "# ",
                        setting_list(study->arena, kept.items, kept.count));
}

static void write_choice(Text *study, const GuessedKey *key)
{
    text_add(study, "# The file does not tell which of these is right. Take the # from one:\n");
    for (size_t i = 0; i < key->count && i < 20; i++)
        text_add_format(study, "# %s = %s\n", key->key, setting_list(study->arena, &key->names[i], 1));
}

/* Gives the variables of its first file. */
static Names write_section(Text *study, const DraftFile *files, size_t count, size_t kind)
{
    Arena *const arena = study->arena;
    const Guess *first = NULL;
    Names names = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        const Guess *const guess = &files[i].guesses[kind];
        if (!guess->fit)
            continue;
        first = first ? first : guess;
        names_add(&names, files[i].name);
    }
    Names variables = {.arena = arena};
    if (!first)
        return variables;
    text_add_format(study, "\n[%s]\n", first->section->name);
    if (first->fit < FIT_NAMED)
        text_add(study, "# No header says that the file belongs in this section. Check that it does.\n");
    text_add_format(study, "file = %s\n# source = whom the report credits for these data\n",
                    setting_list(arena, names.items, names.count));
    for (size_t k = 0; k < first->key_count; k++) {
        const GuessedKey *const key = &first->keys[k];
        for (size_t v = 0; text_equal(key->key, "variables") && v < key->count; v++)
            names_add(&variables, key->names[v]);
        if (text_equal(key->key, "variables"))
            write_variables(study, files, count, kind);
        else if (key->open)
            write_choice(study, key);
        else if (all_agree(arena, files, count, kind, key) && key->count <= 50)
            text_add_format(study, "%s = %s\n", key->key, setting_list(arena, key->names, key->count));
        else if (text_equal(key->key, "areas"))
            text_add(study, "areas = *\n");
    }
    return variables;
}

/* The first section that is served decides. Only the very first, by which species are ranked, puts the line
 * in force. */
static void propose_stocks(Text *study, const Inquiry *inquiry, const DraftFile *files, size_t count)
{
    size_t kind = 0;
    while (inquiry->sections[kind] && !is_served(files, count, kind, FIT_POSSIBLE))
        kind++;
    const InputPlan *const plan = inquiry->sections[kind] ? inquiry->sections[kind]->kind->plan : NULL;
    Names species = {.arena = study->arena};
    for (size_t i = 0; plan && i < count; i++) {
        Census census = {0};
        Error ignored;
        if (files[i].guesses[kind].fit &&
            (!census_take(study->arena, &(InputRequest){files[i].path, plan}, &census, &ignored) ||
             !census.column))
            return;
        for (size_t j = 0; j < census.count; j++)
            if (census_kind(census.entries[j].name) == SPECIES_NAMED)
                names_add(&species, census.entries[j].name);
    }
    if (species.count < 2)
        return;
    text_add_format(study,
                    "# The data have %zu species. With `stocks` each is assessed apart: give *, a list, or "
                    "`largest 10`.\n%sstocks = %s\n",
                    species.count, kind == 0 ? "" : "# ",
                    kind == 0 && species.count > MOST_STOCKS_PROPOSED
                        ? text_format(study->arena, "largest %d", MOST_STOCKS_PROPOSED)
                        : "*");
}

Text draft_write(const Inquiry *inquiry, const char *title, const DraftFile *files, size_t count)
{
    Text study = {.arena = inquiry->arena};
    text_add_format(
        &study,
        "# An Esox study. Paths start at this file's folder, and a line after # is not in force.\n"
        "# `esox check` reads the data, `esox run` writes the report, and `esox help STAGE` lists the keys.\n"
        "\n[study]\ntitle = %s\n",
        setting_list(study.arena, &title, 1));
    propose_stocks(&study, inquiry, files, count);
    Names served = {.arena = study.arena};
    for (size_t k = 0; inquiry->sections[k]; k++)
        if (is_served(files, count, k, FIT_POSSIBLE))
            names_add(&served, inquiry->sections[k]->name);
    for (size_t k = 0; inquiry->sections[k]; k++) {
        const Section *const section = inquiry->sections[k];
        if (count == 0)
            text_add_format(&study, "\n# [%s]\n# file = %s.csv\n", section->name, section->name);
        const Names variables = write_section(&study, files, count, k);
        if (section->kind->complete)
            section->kind->complete(&study, &served, &variables);
        if (section->kind->advice && (count == 0 || names_has(&served, section->name)))
            text_add(&study, section->kind->advice);
    }
    for (size_t i = 0; i < count; i++)
        if (!guess_best(files[i].guesses))
            text_add_format(&study, "\n# No section was found for %s.\n", files[i].name);
    return study;
}
