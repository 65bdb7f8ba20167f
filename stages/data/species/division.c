#include "stages/data/species/division.h"

#include "pipeline/input/kind.h"
#include "pipeline/input/section.h"
#include "pipeline/stage/job_control.h"
#include "stages/data/species/traits.h"

/* Those whose data are the same for all species. */
static const char SHARED_SECTIONS[] = "environment|stations|areas|series";

static const Section *const *all_sections(Job *job)
{
    return stages_sections(job_arena(job), job_project(job)->stages);
}

static bool take(Job *job, Holding *holding)
{
    static const InputPlan any_plan = {0};
    const Section *const section = holding->section;
    InputRequest request =
        section_reader(job, section->name, section->kind ? section->kind->plan : &any_plan).request;
    holding->censuses = NEW(job_arena(job), Census, holding->files->count);
    for (size_t i = 0; i < holding->files->count; i++) {
        request.path = holding->files->files[i].path;
        if (!census_take(job_arena(job), &request, &holding->censuses[i], job_error(job)))
            return false;
    }
    return true;
}

bool holdings_take(Job *job, Holdings *holdings)
{
    *holdings = (Holdings){0};
    for (const Section *const *section = all_sections(job); *section; section++) {
        const Setting *const files =
            (*section)->common ? job_find_setting(job, (*section)->name, "file") : NULL;
        if (!files || !files->count || *section == &traits_section)
            continue;
        Holding *const holding = APPEND(job_arena(job), Holding, holdings->items, holdings->count);
        *holding = (Holding){*section, files};
        if (!take(job, holding))
            return false;
    }
    return true;
}

Names holdings_labels(Job *job)
{
    Names all = {.arena = job_arena(job)};
    for (const Section *const *section = all_sections(job); *section; section++) {
        const Names labels = job_labels(job, (*section)->name);
        for (size_t i = 0; i < labels.count; i++)
            names_add(&all, labels.items[i]);
    }
    return all;
}

static bool has_own_section(Job *job, const Roster *roster, const Member *member, const char *section)
{
    const Names labels = job_labels(job, section);
    for (size_t i = 0; i < labels.count; i++)
        if (roster_find(roster, labels.items[i]) == member)
            return true;
    return false;
}

/* Gives whether a file names the stock. */
static bool divide(Job *job, const Holding *holding, const Digest *digests, Member *member, bool has_own)
{
    const char *const section = holding->section->name;
    /* A trip that caught only other species is a catch of 0, so the stock needs them all. */
    const bool is_trips = text_equal(section, "trips");
    bool named = false, common = false, parted = false;
    for (size_t i = 0; i < holding->files->count; i++) {
        const Census *const census = &holding->censuses[i];
        const CensusEntry *const entry = census_find(census, member->scope.name);
        named |= entry != NULL;
        common |= !census->column;
        parted |= census->column != NULL;
        if (census->column && !has_own && !is_trips)
            names_add(&member->scope.digests,
                      text_format(job_arena(job), "%s %s %s", section, digests[i].text,
                                  entry ? entry->rows.text : "none"));
    }
    if (!parted && !has_own)
        names_add(&member->scope.common, section);
    if (is_trips)
        names_add(&member->scope.whole, section);
    if (is_trips && named)
        roster_preset(member, "trips.target", setting_list(job_arena(job), &member->scope.name, 1));
    if (!named && !has_own && (!common || is_trips))
        names_add(&member->scope.absent, section);
    return named;
}

static void note_holding(Job *job, const Holding *holding, size_t served, size_t stocks)
{
    const char *const section = holding->section->name;
    const Census *census = holding->censuses;
    while (!census->column && census + 1 < holding->censuses + holding->files->count)
        census++;
    if (!census->column && text_equal(section, "trips"))
        job_note(job, NOTE_WARNING, "",
                 "[trips] has no column of species, so no stock uses it. Name the column with `species`, "
                 "or the stock with the section, as in [trips pike].");
    else if (!census->column && text_equal(section, "effort"))
        job_note(job, NOTE_INFO, "",
                 "[effort] has no column of species, so it serves every stock. Catch per effort then stands "
                 "for each "
                 "one's abundance, which misleads for a species that the fleet does not seek.");
    else if (!census->column)
        job_note(job, spelling_has(section, SHARED_SECTIONS) ? NOTE_INFO : NOTE_WARNING, "",
                 "[%s] has no column of species, so it serves every stock.%s", section,
                 spelling_has(section, SHARED_SECTIONS)
                     ? ""
                     : text_format(job_arena(job),
                                   " If it is about one, name the section for that, as in [%s pike].",
                                   section));
    else if (!served)
        job_note(job, NOTE_WARNING, "",
                 "No stock uses [%s]: its column \"%s\" names none of them%s%s. Write the species alike in "
                 "all files, name "
                 "another column with `species`, or set `species = none` if the file serves every stock.",
                 section, census->column, census->count ? ", but has " : "",
                 census->count ? text_quoted(job_arena(job), census->entries[0].name) : "");
    else if (served < stocks)
        job_note(job, NOTE_INFO, "", "[%s] has rows for %zu of the %zu stocks.", section, served, stocks);
}

void holdings_divide(Job *job, const Holdings *holdings, const Roster *roster)
{
    for (size_t h = 0; h < holdings->count; h++) {
        const Holding *const holding = &holdings->items[h];
        Digest *const digests = NEW(job_arena(job), Digest, holding->files->count);
        for (size_t i = 0; i < holding->files->count; i++)
            digests[i] = file_digest(holding->files->files[i].path);
        size_t served = 0;
        for (size_t i = 0; i < roster->count; i++) {
            Member *const member = &roster->members[i];
            served += divide(job, holding, digests, member,
                             has_own_section(job, roster, member, holding->section->name));
        }
        note_holding(job, holding, served, roster->count);
    }
}
