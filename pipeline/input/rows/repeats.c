#include "pipeline/input/keys/key_index.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/species.h"
#include "pipeline/input/rows/examine.h"

#include <xxhash.h>

/* What differs between the rows of one trip, besides the species. */
static const char DETAIL_WORDS[] =
    "grade|size|category|class|presentation|preservation|condition|fate|disposition|"
    "sex|family|genus|group|=id|=row|=record|row id|record id|line";

/* The different keys, and how often each was met. */
typedef struct Counter {
    KeyIndex index;
    uint32_t *counts;
} Counter;

static uint32_t *counter_at(Counter *counter, uint64_t key)
{
    size_t count = counter->index.count;
    const size_t place = key_index_add(&counter->index, key);
    if (place == count)
        *APPEND(counter->index.arena, uint32_t, counter->counts, count) = 0;
    return &counter->counts[place];
}

typedef struct Trips {
    size_t column; /* that names them, or NOT_FOUND */
    bool given;
    bool *telling; /* by column: it is the same in all rows of a trip */
    Counter trips, values, species;
    size_t differing; /* rows with another value than their trip had so far */
    size_t *lines, line_count;
} Trips;

static size_t guess_column(const Survey *survey, const char *words)
{
    for (size_t i = 0; i < survey->grid.width; i++) {
        const Profile *const profile = &survey->profiles[i];
        const Match match = survey_match(survey, i, words);
        const bool names =
            survey_match(survey, i, CODE_WORDS) || (match == MATCH_WHOLE && profile->fractions == 0);
        if (survey->uses[i] == USE_NONE && profile->varies && match && names)
            return i;
    }
    return NOT_FOUND;
}

/* Where no column is known to hold the species, any may, so only the trip and its time tell. */
static bool *find_telling(Arena *arena, const Survey *survey, const Trips *trips)
{
    bool *const telling = NEW(arena, bool, survey->grid.width);
    const bool by_all = survey->species_column != NOT_FOUND && !trips->given;
    for (size_t i = 0; i < survey->grid.width; i++) {
        const bool label = !profile_is_numeric(&survey->profiles[i]) || survey_match(survey, i, CODE_WORDS) ||
                           survey_match(survey, i, "haul|set|tow|station|vessel|boat") == MATCH_WHOLE ||
                           timing_is_time_like(survey, i);
        telling[i] = i == trips->column ||
                     (!trips->given && label &&
                      survey_match(survey, i, "haul|set|tow|station|gear|hol|lance|trait")) ||
                     survey->uses[i] == USE_TIME || survey->uses[i] == USE_TEXT ||
                     (by_all && survey->uses[i] == USE_NONE && label && i != survey->species_column &&
                      !species_names_column(survey, i) && !survey_match(survey, i, DETAIL_WORDS) &&
                      !survey_match(survey, i, REMARK_WORDS));
    }
    return telling;
}

static uint64_t with_cell(uint64_t hash, const Cell *cell)
{
    return XXH3_64bits_withSeed(cell->text, cell->length, hash);
}

static void add_row(Input *input, Trips *trips)
{
    const Survey *const survey = &input->survey;
    const Cell *const cells = survey->grid.cells, *const value = &cells[input->lanes[0].column];
    if (value->length == 0 || (trips->column != NOT_FOUND && cells[trips->column].length == 0))
        return;
    uint64_t trip = 0;
    for (size_t i = 0; i < survey->grid.width; i++)
        trip = trips->telling[i] ? with_cell(trip, &cells[i]) : trip;
    const bool later = (*counter_at(&trips->trips, trip))++ > 0;

    /* Without names, two trips may look alike; then a species has the same row twice. */
    const uint64_t key = with_cell(trip, value);
    const uint32_t times =
        trips->column == NOT_FOUND
            ? ++*counter_at(&trips->species, with_cell(key, &cells[survey->species_column]))
            : 1;
    uint32_t *const counted = counter_at(&trips->values, key);
    trips->differing += later && *counted == 0;
    if (times > *counted)
        *counted = times;
    else
        *APPEND(&input->arena, size_t, trips->lines, trips->line_count) = survey->grid.line;
}

static bool may_list_species(const Survey *survey, size_t trip)
{
    if (survey->species_column != NOT_FOUND)
        return survey->profiles[survey->species_column].varies;
    for (size_t i = 0; trip != NOT_FOUND && i < survey->grid.width; i++)
        if (i != trip && survey->uses[i] == USE_NONE && survey->profiles[i].varies &&
            survey->profiles[i].words > 0 && !survey_match(survey, i, REMARK_WORDS))
            return true;
    return false;
}

static bool settle(Input *input, const Trips *trips)
{
    Survey *const survey = &input->survey;
    const char *const value = input->quantities[0]->name;
    const bool named = trips->column != NOT_FOUND;
    if (trips->line_count == 0 || (!trips->given && trips->line_count < trips->differing))
        return true;
    if (!trips->given && !may_list_species(survey, trips->column)) {
        notes_warn(
            &survey->notes,
            "Rows of one %s have the same \"%s\" (first on line %zu), and are added up. If that is the whole "
            "trip's, set `trip = %s`; if not, `trip = none`.",
            survey_name(survey, trips->column), value, trips->lines[0], survey_name(survey, trips->column));
        return true;
    }
    if (!trips->given &&
        (survey->species_column == NOT_FOUND || (!named && trips->line_count < 9 * trips->differing)))
        return FAIL_AT(
            survey->error, survey->path, trips->lines[0],
            "this row repeats the \"%s\" of an earlier row of the same %s, as %zu in all do. Set `trip = %s` "
            "to count it once for each, or `trip = none` to add up all rows.",
            value, named ? survey_name(survey, trips->column) : "time and place", trips->line_count,
            named ? survey_name(survey, trips->column) : "COLUMN");
    input->sieve.repeats = trips->lines;
    input->sieve.repeat_count = trips->line_count;
    (trips->given ? notes_add
                  : notes_warn)(&survey->notes,
                                "The same \"%s\" stands on several rows of one %s, and counts once: %zu "
                                "row%s left out (first line %zu). "
                                "`trip = none` adds up all rows.",
                                value, named ? survey_name(survey, trips->column) : "time and place",
                                trips->line_count, trips->line_count == 1 ? " is" : "s are", trips->lines[0]);
    return true;
}

bool examine_repeats(Input *input)
{
    Survey *const survey = &input->survey;
    const Layout *const layout = &input->layout;
    const char *const words =
        layout->value_count == 1 ? survey->plan->roles[layout->value_role].trip_words : NULL;
    Arena scratch = {0};
    Trips trips = {.trips = {{&scratch}}, .values = {{&scratch}}, .species = {{&scratch}}};
    if (!words || survey->trial || survey->kept_rows > MOST_CELLS)
        return true;
    if (!survey_named_column(survey, "trip", &trips.column, &trips.given))
        return false;
    trips.column = trips.given ? trips.column : guess_column(survey, words);
    if (trips.column == NOT_FOUND && (trips.given || !may_list_species(survey, NOT_FOUND)))
        return true;
    trips.telling = find_telling(&scratch, survey, &trips);
    Sieve sieve = input->sieve;
    ReadStep step = grid_rewind(&survey->grid, survey->error) ? STEP_MORE : STEP_FAILED;
    while (step == STEP_MORE && (step = grid_next(&survey->grid, survey->error)) == STEP_MORE)
        if (filter_keeps_row(&survey->filter, &survey->grid) && !sieve_drops_row(&sieve, survey))
            add_row(input, &trips);
    arena_free(&scratch);
    return step == STEP_END && settle(input, &trips);
}
