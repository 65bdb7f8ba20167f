#include "pipeline/input/census.h"

#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/species.h"

#include <string.h>

enum {
    MOST_SPECIES = 20000
};

static const char HIDDEN_WORDS[] =
    "confidential*|withheld|suppressed|vertraulich|geheim*|confidentiel*|confidencial*";
static const char UNSPECIFIED_WORDS[] =
    "unsp|unspec*|unid|unident*|unclass*|unknown|unsorted|undetermined|not identified|not specified|not "
    "elsewhere|nei|"
    "n e i|other|others|misc|miscellaneous|mixed|various|=bycatch|=by "
    "catch|=mzz|sonstige*|ubrige*|unbestimmt*|autres|"
    "divers|diverse|diversos|otros|otras|outros|outras|varios|altri|altre|overig*|ovrig*|andre|annen|andet|"
    "uspesifisert|muut|inne|прочие|прочая|*その他*|*其他*";

SpeciesKind census_kind(const char *name)
{
    const Meaning meaning = vocabulary_meaning(name);
    const Phrase phrase = spelling_phrase(name);
    return !*name                                                                       ? SPECIES_BLANK
           : meaning.summary                                                            ? SPECIES_TOTAL
           : meaning.mark == MARK_CONFIDENTIAL || spelling_match(&phrase, HIDDEN_WORDS) ? SPECIES_CONFIDENTIAL
           : meaning.mark || spelling_match(&phrase, UNSPECIFIED_WORDS)                 ? SPECIES_UNSPECIFIED
                                                                                        : SPECIES_NAMED;
}

const CensusEntry *census_find(const Census *census, const char *name)
{
    const size_t at = names_find(&census->keys, filter_key(census->keys.arena, name));
    return at == NOT_FOUND ? NULL : &census->entries[at];
}

static void add_cell(Text *line, const char *text)
{
    text_add_bytes(line, text, strlen(text) + 1);
}

/* Each hash covers the one before, so no row has to be kept. */
static void chain(CensusEntry *entry, Text *line)
{
    const size_t length = line->length;
    text_add(line, entry->rows.text);
    entry->rows = text_digest(line);
    line->length = length;
}

static bool count_rows(Arena *arena, Survey *survey, Census *census)
{
    Grid *const grid = &survey->grid;
    Names spellings = {.arena = survey->arena};
    size_t *numbers = NULL, spelt = 0;
    Text line = {.arena = survey->arena};
    ReadStep step = grid_rewind(grid, survey->error) ? STEP_MORE : STEP_FAILED;
    while (step == STEP_MORE && (step = grid_next(grid, survey->error)) == STEP_MORE) {
        if (!filter_keeps_row(&survey->filter, grid))
            continue;
        const char *const name = species_of_row(survey);
        if (spelt == MOST_SPECIES || strlen(name) > MOST_NAME_BYTES)
            return FAIL_AT(survey->error, survey->path, grid->line,
                           "this is past the limit of 20,000 species or of 500 bytes in a name. Does "
                           "`species` name the right column?");
        const size_t spelling = names_add(&spellings, name);
        if (spelling == spelt) {
            const size_t number = names_add(&census->keys, filter_key(survey->arena, name));
            *APPEND(survey->arena, size_t, numbers, spelt) = number;
            if (number == census->count)
                APPEND(arena, CensusEntry, census->entries, census->count)->name = text_copy(arena, name);
        }
        REQUIRE(numbers);
        text_clear(&line);
        for (size_t i = 0; i < grid->width; i++)
            add_cell(&line, grid->cells[i].text);
        chain(&census->entries[numbers[spelling]], &line);
    }
    text_clear(&line);
    add_cell(&line, grid->title ? grid->title : "");
    add_cell(&line, text_string(&grid->footer));
    for (size_t i = 0; i < grid->width; i++) {
        add_cell(&line, grid->headers[i].name);
        add_cell(&line, grid->headers[i].unit);
    }
    for (size_t i = 0; i < census->count; i++)
        chain(&census->entries[i], &line);
    return step == STEP_END;
}

bool census_take(Arena *arena, const InputRequest *request, Census *census, Error *error)
{
    Arena scratch = {0};
    Survey survey = {.arena = &scratch,
                     .path = request->path,
                     .options = &request->options,
                     .plan = request->plan,
                     .one_of_several = request->one_of_several,
                     .notes = {.arena = &scratch},
                     .error = error};
    *census = (Census){.keys.arena = arena};
    bool done = survey_open(&survey) && species_find(&survey);
    if (done && survey.species_column != NOT_FOUND) {
        census->column = text_copy(arena, survey_name(&survey, survey.species_column));
        done = count_rows(arena, &survey, census);
    }
    grid_close(&survey.grid);
    arena_free(&scratch);
    return done;
}
