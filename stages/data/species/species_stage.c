/* The species stage: which of a region's species are its stocks. */
#include "pipeline/base/number.h"
#include "stages/data/species/catches.h"
#include "stages/data/species/division.h"
#include "stages/data/species/traits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const Schema landings_schema = {
    "landings.csv",
    "The landings of everything that the column of species names, but for totals.",
    (const Column[]){
        {"species", COLUMN_TEXT, "as the file writes it"},
        {"kind", COLUMN_TEXT,
         "stock, other (a species that is not among the stocks), blank, confidential or unspecified"},
        {"year", COLUMN_INTEGER, "the year"},
        {"landings", COLUMN_NUMBER, "the weight landed", "t"},
        {0},
    },
};

static const char *const kind_words[] = {[SPECIES_NAMED] = "other",
                                         [SPECIES_BLANK] = "blank",
                                         [SPECIES_CONFIDENTIAL] = "confidential",
                                         [SPECIES_UNSPECIFIED] = "unspecified"};

/* The share by which a total may differ from the other rows before the user is warned. */
static const double total_tolerance = 0.05;

static void add_species(Catches *catches, const Holding *holding)
{
    for (const Census *census = holding->censuses; census < holding->censuses + holding->files->count;
         census++)
        for (size_t i = 0; i < census->count; i++)
            catches_add(catches, census->entries[i].name);
}

/* The species are those of the landings, or without landings those of any input and of the named sections. */
static bool find_species(Job *job, const Holdings *holdings, Catches *catches)
{
    const Holding *const landings =
        holdings->count && text_equal(holdings->items[0].section->name, "landings") ? holdings->items : NULL;
    for (size_t i = 0; landings && i < landings->files->count; i++)
        if (!landings->censuses[i].column)
            return FAIL_AT(
                job_error(job), landings->files->files[i].path, 0,
                "[study] stocks needs a column of species, and none was found. Name it with `species` under "
                "[landings]. A file of one species goes in a section of its own, as in [landings pike].");
    for (size_t i = 0; i < (landings ? 1 : holdings->count); i++)
        add_species(catches, &holdings->items[i]);
    const Names labels = landings ? job_labels(job, "landings") : holdings_labels(job);
    if (landings && !catches_read(job, catches))
        return false;
    for (size_t i = 0; i < labels.count; i++) {
        const size_t at = catches_add(catches, labels.items[i]);
        if (catches->species[at].kind == SPECIES_TOTAL)
            catches->species[at].kind = SPECIES_NAMED;
    }
    return true;
}

static int compare_landed(const void *a, const void *b)
{
    const Landed *const first = a, *const second = b;
    return first->recent != second->recent ? (first->recent < second->recent ? 1 : -1)
                                           : strcmp(first->name, second->name);
}

/* One whose landings cannot be ranked is taken in any case, so that it is not lost unseen. */
static void choose_largest(Job *job, const Catches *catches, double most, Roster *roster)
{
    Landed *const ranked = NEW(job_arena(job), Landed, catches->count + 1);
    for (size_t i = 0; i < catches->count; i++)
        ranked[i] = catches->species[i];
    qsort(ranked, catches->count, sizeof *ranked, compare_landed);
    for (const Landed *each = ranked; each < ranked + catches->count; each++)
        if (each->kind == SPECIES_NAMED && ((double)roster->count < most || each->unreadable))
            roster_add(roster, each->name);
    const Names own = job_labels(job, "landings");
    for (size_t i = 0; i < own.count; i++)
        roster_add(roster, own.items[i]);
}

static const char *hint(Job *job, const Catches *catches, const char *name)
{
    Names names = {.arena = job_arena(job)};
    for (size_t i = 0; catches->species && i < catches->count; i++)
        if (catches->species[i].kind == SPECIES_NAMED)
            names_add(&names, catches->species[i].name);
    const char *const nearest = text_nearest(name, names.items, names.count);
    return nearest
               ? text_format(job_arena(job), "Did you mean \"%s\"?", nearest)
               : text_format(job_arena(job), "The species are %s.",
                             names.count ? text_join(job_arena(job), names.items, names.count, 8) : "none");
}

static const char *how_to_keep(Job *job, const char *name)
{
    return text_format(job_arena(job), "If it is a species, add the line [%s %s] to the study.",
                       job_setting(job, "landings", "file")->count ? "landings" : "life_history", name);
}

/* A species may be named by a word for a total, as the wels is in Polish: "Sum". */
static void note_totals(Job *job, const Catches *catches)
{
    double others = 0;
    for (size_t i = 0; i < catches->count; i++)
        others += catches->species[i].kind == SPECIES_TOTAL ? 0 : catches->species[i].recent;
    for (const Landed *each = catches->species; each < catches->species + catches->count; each++) {
        if (each->kind != SPECIES_TOTAL)
            continue;
        const bool differs = each->recent > 0 && fabs(each->recent - others) > total_tolerance * others;
        job_note(
            job, differs ? NOTE_WARNING : NOTE_INFO, "", "\"%s\" is taken for a total and left out%s. %s",
            each->name,
            differs ? text_format(job_arena(job),
                                  ", although it has %s t in the last ten years and the other rows have %s t",
                                  number_amount(each->recent).text, number_amount(others).text)
                    : "",
            how_to_keep(job, each->name));
    }
}

static const Landed *find_landed(const Holdings *holdings, Catches *catches, const char *name)
{
    size_t at = names_find(&catches->keys, filter_key(catches->keys.arena, name));
    for (const Holding *holding = holdings->items;
         at == NOT_FOUND && holding < holdings->items + holdings->count; holding++)
        for (size_t i = 0; at == NOT_FOUND && i < holding->files->count; i++)
            if (census_find(&holding->censuses[i], name))
                at = catches_add(catches, census_find(&holding->censuses[i], name)->name);
    return at == NOT_FOUND ? NULL : &catches->species[at];
}

static bool choose_listed(Job *job, const Holdings *holdings, Catches *catches, Roster *roster)
{
    const Setting *const stocks = job_setting(job, "study", "stocks");
    for (size_t i = 0; i < stocks->count; i++) {
        const Landed *const landed = find_landed(holdings, catches, stocks->names[i]);
        if (!landed)
            return FAIL_AT(job_error(job), stocks->origin, 0,
                           "[study] stocks: no row has the species \"%s\". %s", stocks->names[i],
                           hint(job, catches, stocks->names[i]));
        if (landed->kind == SPECIES_TOTAL)
            return FAIL_AT(job_error(job), stocks->origin, 0,
                           "[study] stocks: \"%s\" stands for total rows. Remove it from the list. %s",
                           stocks->names[i], how_to_keep(job, landed->name));
        if (landed->kind != SPECIES_NAMED)
            return FAIL_AT(job_error(job), stocks->origin, 0,
                           "[study] stocks: \"%s\" stands for %s rows, which are not one stock. Remove it "
                           "from the list; "
                           "a study without `stocks` can take them with `where`.",
                           stocks->names[i], kind_words[landed->kind]);
        roster_add(roster, landed->name);
    }
    return true;
}

static bool choose(Job *job, const Holdings *holdings, Catches *catches, Roster *roster)
{
    static const char word[] = "largest";
    const Setting *const stocks = job_setting(job, "study", "stocks");
    const bool is_ranked = strncasecmp(stocks->text, word, strlen(word)) == 0;
    double most = INFINITY;
    if (!is_ranked && !text_equal(stocks->text, "*"))
        return choose_listed(job, holdings, catches, roster);
    const char *const count = is_ranked ? stocks->text + strlen(word) : "";
    if (is_ranked && (!number_parse(count + strspn(count, " "), &most) || most < 1 || most != trunc(most)))
        return FAIL_AT(job_error(job), stocks->origin, 0,
                       "[study] stocks: `largest` takes a whole number, as in `largest 20`.");
    if (is_ranked && !job_setting(job, "landings", "file")->count)
        return FAIL_AT(
            job_error(job), stocks->origin, 0,
            "[study] stocks: `largest` needs [landings] with a column of species. Give * or a list.");
    choose_largest(job, catches, most, roster);
    return roster->count || FAIL_AT(job_error(job), stocks->origin, 0,
                                    "[study] stocks: the data name no species. Name their column with "
                                    "`species` in an input section, and check `where`.");
}

static void put_landings(Job *job, const Catches *catches, const Roster *roster)
{
    Writer *const out = job_writer(job, &landings_schema);
    for (const SpeciesYear *year = catches->years; year < catches->years + catches->year_count; year++) {
        const Landed *const landed = &catches->species[year->species];
        if (landed->kind == SPECIES_TOTAL)
            continue;
        put_text(out, landed->name);
        put_text(out, roster_find(roster, landed->name) ? "stock" : kind_words[landed->kind]);
        put_integer(out, year->year);
        put_number(out, number_tidy(year->tonnes));
        put_end(out);
    }
}

static void preset_study(Job *job, const Roster *roster)
{
    Arena *const arena = job_arena(job);
    const char *const title = job_setting(job, "study", "title")->text;
    const bool wants_cmsy = job_setting(job, "cmsy", "areas")->given;
    for (Member *member = roster->members; member < roster->members + roster->count; member++) {
        roster_preset(
            member, "study.title",
            text_quoted(arena, text_format(arena, "%s%s%s", text_capitalised(arena, member->scope.name),
                                           *title ? " \u00b7 " : "", title)));
        if (!wants_cmsy)
            roster_preset(member, "cmsy.areas", "none");
    }
    if (!wants_cmsy)
        job_note(job, NOTE_INFO, "",
                 "CMSY++ is not run for a region's stocks, since it is slow and no answer rests on it. "
                 "[cmsy] areas = pooled runs it.");
}

static bool enrol(Job *job, Roster *roster)
{
    Holdings holdings;
    Catches catches = {.keys.arena = job_arena(job)};
    if (!holdings_take(job, &holdings) || !find_species(job, &holdings, &catches) ||
        !choose(job, &holdings, &catches, roster))
        return false;
    const Names labels = holdings_labels(job);
    for (size_t i = 0; i < labels.count; i++)
        if (!find_landed(&holdings, &catches, labels.items[i]))
            job_note(job, NOTE_WARNING, "",
                     "A section is named for \"%s\", which is no species of the data, so it is not used. %s",
                     labels.items[i], hint(job, &catches, labels.items[i]));
    note_totals(job, &catches);
    put_landings(job, &catches, roster);
    holdings_divide(job, &holdings, roster);
    preset_study(job, roster);
    return traits_preset(job, roster);
}

static bool run(Job *job)
{
    return enrol(job, &(Roster){.keys.arena = job_arena(job)});
}

const Stage species_stage = {
    .name = "species",
    .summary = "With [study] stocks, choose the stocks among the species, and give each its rows and its "
               "life history.",
    .sections = SECTIONS(&traits_section),
    .writes = SCHEMAS(&landings_schema),
    .regional = true,
    .run = run,
    .enrol = enrol,
};
