/* The columns of a file of trips, and how `esox init` knows one and proposes its factors. */
#include "pipeline/input/units/units.h"
#include "stages/data/trips/trips.h"

#include "pipeline/input/keys/variables.h"

#include <string.h>

enum {
    FEWEST_TRIPS = 50,
    FEWEST_A_YEAR = 10,
    FEWEST_A_LEVEL = 3,
    PROPOSED_FACTORS = 6,
    FIRST_FACTOR = TRIP_ROLES + 1
};

#define TRIP_WORDS "trip|haul|set|tow|drift|interview|reise|fahrt|fangreise|maree|marea|viaje|lance|tur|resa"
#define BOAT_WORDS                                                                                           \
    "vessel|boat|ship|skipper|captain|fisher|angler|licence|license|permit|schiff|boot|fahrzeug|navire|"     \
    "bateau|barco|buque|embarcacion|fartyg|fartoy|vaartuig"
#define CODED_WORDS                                                                                          \
    BOAT_WORDS "|gear|*gerat|engin|arte|metier|area|zone|stratum|station|site|ground|rectangle"

static const char *const ID_WORDS[] = {TRIP_WORDS, NULL};
static const char *const KIND_WORDS[] = {"species|taxon|=art|fischart|espece|especie|soort|laji|common name",
                                         NULL};
static const char *const SPENT_WORDS[] = {
    "effort|*aufwand|esfuerzo|inspanning|*anstrangning|innsats|indsats",
    "hours|hrs|*stunden|heures|horas|timmar|hooks|hook|haken|nets|traps|pots|soak|duration|minutes|swept",
    "days|*tage|jours|dias|nights|hauls|sets|anglers|rods", NULL};
static const char *const CAUGHT_WORDS[] = {
    "catch|catches|caught|harvest|landings|landed|*fang|*fangst|vangst*|captur*|prises|saalis",
    "weight|*gewicht|poids|peso|*vikt|*vekt|kg|pounds|lbs|tonnes",
    "fish|count|number|anzahl|antal|aantal|nombre", NULL};
static const char *const DEPTH_WORDS[] = {"depth|*tiefe|profondeur|profundidad|djup|dyp|diepte", NULL};

#define PROPOSED                                                                                             \
    {                                                                                                        \
        "factors", ROLE_TEXT                                                                                 \
    }

static const Role roles[FIRST_FACTOR + PROPOSED_FACTORS] = {
    [TRIP_ID] = {"trip", ROLE_TEXT, ID_WORDS,
                 .avoid = "type|date|time|hours|days|duration|length|depth|per|target"},
    [TRIP_SPECIES] = {"species", ROLE_TEXT, KIND_WORDS, .avoid = "target*|sought|ziel*"},
    [TRIP_EFFORT] = {"effort", ROLE_NUMBER, SPENT_WORDS, .avoid = "cpue|lpue|per|catch|size|type|unit",
                     .required = true, .sign = SIGN_NEVER_NEGATIVE},
    [TRIP_CATCH] = {"catch", ROLE_NUMBER, CAUGHT_WORDS,
                    .avoid = "cpue|lpue|per|rate|price|mean|" TRIP_WORDS "|" BOAT_WORDS, .required = true,
                    .sign = SIGN_NEVER_NEGATIVE},
    [TRIP_UNIT] = UNIT_ROLE,
    [TRIP_AREA] = AREA_ROLE,
    [TRIP_ROLES] = {"covariates", ROLE_NUMBER, DEPTH_WORDS},
    PROPOSED,
    PROPOSED,
    PROPOSED,
    PROPOSED,
    PROPOSED,
    PROPOSED,
};

const InputPlan trips_plan = {roles, COUNT_OF(roles), TIME_DATE, .sums = true};

static bool is_named(const Input *input, TripRole role)
{
    const Header *const header = input_header(input, role);
    for (const char *const *words = roles[role].words; header && *words; words++)
        if (spelling_match(&header->phrase, *words))
            return true;
    return false;
}

static bool could_be_factor(const Input *input, size_t column)
{
    const Survey *const survey = &input->survey;
    const Profile *const profile = &survey->profiles[column];
    return column == input->layout.role_columns[TRIP_AREA] ||
           (survey->uses[column] == USE_NONE && !survey_match(survey, column, REMARK_WORDS) &&
            !survey_match(survey, column, FLAG_WORDS) && !survey_match(survey, column, KIND_WORDS[0]) &&
            !survey_match(survey, column, "=" MONTH_FACTOR) &&
            (profile->words > profile->numbers + profile->dates ||
             (profile->wholes == profile->numbers && survey_match(survey, column, CODED_WORDS) &&
              !survey_match(survey, column, "length|power|hours|days|size|tonnage|age"))));
}

/* Trips are many a year, and have days, boats or places of their own. The study gets the columns that the
 * layout has afterwards, so those that suit a factor are entered there. */
static Fit fit_trips(Input *input)
{
    const Grid *const grid = &input->survey.grid;
    if (!is_named(input, TRIP_CATCH) || !is_named(input, TRIP_EFFORT) ||
        input_has_column(input, "=age|=length|=sex"))
        return FIT_NONE;
    Names *const levels = NEW(&input->arena, Names, grid->width);
    for (size_t column = 0; column < grid->width; column++)
        levels[column].arena = could_be_factor(input, column) ? &input->arena : NULL;
    bool seen[LAST_YEAR + 1] = {false};
    size_t rows = 0, years = 0, days = 0;
    for (; rows < input->survey.kept_rows && input_next(input) == STEP_MORE; rows++) {
        const Date date = input->row.time.date;
        years += !seen[date.year];
        seen[date.year] = true;
        days += date.day > 1;
        for (size_t column = 0; column < grid->width; column++)
            if (levels[column].arena)
                names_add(&levels[column], grid->cells[column].text);
    }
    if (rows < FEWEST_TRIPS || rows < FEWEST_A_YEAR * years ||
        !(2 * days > rows || input_header(input, TRIP_ID) ||
          input_has_column(input, "lat|latitude|" BOAT_WORDS)))
        return FIT_NONE;
    size_t role = FIRST_FACTOR;
    for (size_t column = 0; column < grid->width && role < COUNT_OF(roles); column++)
        if (levels[column].count > 1 && FEWEST_A_LEVEL * levels[column].count <= rows)
            input->layout.role_columns[role++] = column;
    /* Without species, rows that share a trip's name are its hauls, each with its own effort. */
    if (!input_header(input, TRIP_SPECIES))
        input->layout.role_columns[TRIP_ID] = NOT_FOUND;
    /* Weights add up to landings too. */
    return unit_size(input_header(input, TRIP_CATCH)->name, DIMENSION_MASS) > 0 ? FIT_NAMED : FIT_CERTAIN;
}

/* The month is no column. It joins the factors, which are the section's last line if there are any. */
static void add_month(Text *study, const Names *served, const Names *variables)
{
    (void)variables;
    if (!names_has(served, "trips"))
        return;
    const char *const last = memrchr(study->bytes, '\n', study->length - 1);
    const bool listed = last && text_starts_with(last + 1, "factors = ");
    study->length -= listed;
    text_add(study, listed ? ", " MONTH_FACTOR "\n" : "factors = " MONTH_FACTOR "\n");
}

const InputKind trips_kind = {&trips_plan, fit_trips, "trips|logbook*|creel",
                              "# target = the species whose catch counts, if a trip has a row for each\n",
                              .complete = add_month};
