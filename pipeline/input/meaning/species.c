#include "pipeline/input/meaning/species.h"

/* Names that a reader knows come before Latin ones, and those before codes. */
static const char *const SPECIES_WORDS[] = {
    "common name|comm name|commonname|nmfs name|afs name|english name|vernacular*|species name",
    ("species|specie|=spp|=sp|=art|=arten|fischart|tierart|fiskart|fiskeart|artnamn|artsnavn|fiskeslag|"
     "espece|especes|especie|especies|soort|vissoort|laji|kalalaji|tegund|fisktegund|gatunek|druh|=faj|"
     "=liik|=suga|vrsta|=tur|=вид|вид рыбы|виды|είδος|*魚種*|*鱼种*|=種名|=어종|گونه|النوع"),
    ("scientific name|scientificname|sci name|latin name|taxon|taxa|=stock|fishstock|fish stock|spp|"
     "speccode|spec code"),
};
static const char NOT_SPECIES[] =
    "number of|count|richness|target*|group|groups|composition|weight|catch|total|per";

static int rank(const Survey *survey, size_t column)
{
    if (survey_match(survey, column, NOT_SPECIES))
        return 0;
    const bool code = survey_match(survey, column, "code|id|no|nr|key|*kod|kode|codigo|tsn|alpha");
    for (size_t i = 0; i < COUNT_OF(SPECIES_WORDS); i++)
        if (survey_match(survey, column, SPECIES_WORDS[i]))
            return code ? 1
                        : (int)(2 * (COUNT_OF(SPECIES_WORDS) - i)) +
                              (int)survey_match(survey, column, SPECIES_WORDS[i]) - 1;
    return 0;
}

bool species_names_column(const Survey *survey, size_t column)
{
    return rank(survey, column) > 0;
}

bool species_find(Survey *survey)
{
    bool given = false;
    if (!survey_named_column(survey, "species", &survey->species_column, &given))
        return false;
    int highest = 0;
    for (size_t i = 0; !given && i < survey->grid.width; i++)
        if (rank(survey, i) > highest) {
            highest = rank(survey, i);
            survey->species_column = i;
        }
    if (survey->species && survey->species_column != NOT_FOUND)
        filter_require(&survey->filter, &survey->grid, survey->species_column, survey->species);
    return true;
}

const char *species_of_row(const Survey *survey)
{
    return survey->species_column == NOT_FOUND ? "" : survey->grid.cells[survey->species_column].text;
}

void species_note(Survey *survey, const Names *met)
{
    const size_t column = survey->species_column;
    if (met->count < 2 || filter_selects(&survey->filter, column))
        return;
    const char *const name = survey_name(survey, column);
    notes_warn(
        &survey->notes,
        "Several species are taken together as one stock: %s. To keep one, set `where = %s=%s`; if they "
        "belong together, `species = none`.",
        notes_list(survey->arena, met->items, met->count), name, met->items[0]);
}
