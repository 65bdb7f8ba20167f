#include "stages/data/column_topics.h"

#include "stages/data/catch/catch_file.h"

const char *const LANDINGS_WORDS[] = {
    "landings|landing|landed|*landung*|debarque*|desembarque*|aanvoer|landning*|landinger|landet",
    "catch|catches|harvest|yield|*fang|*fange|fangmenge|*fangst|fangster|vangst*|captur*|prises|saalis|afli|"
    "ertrag",
    "weight|*gewicht|poids|peso|*vikt|*vekt|vaegt|quantity|quantite|menge|cantidad|kvantum|tonnes|tons|"
    "tonnen|ton|=t|=mt|kg|pounds|lbs",
    "=value|obs value|=wert|=valeur|=valor|=amount", NULL};
const char *const EFFORT_WORDS[] = {
    "effort|*aufwand|esfuerzo|inspanning|*anstrangning|innsats|indsats|pyyntiponnistus",
    "*boats|*vessels|vessel "
    "count|*boote|*fahrzeuge|kutter|bateaux|navires|barcos|buques|embarcaciones|*schepen|vaartuigen|"
    "*batar|*bater|fartyg|fartoy*|fartojer|veneet|alukset|trips|days|*tage|jours|dias|dagen|dagar|hours|"
    "nights|hauls|traps|nets|"
    "hooks|licen*|permits|holders|fishers|fishermen|fischer|anglers",
    "=value|obs value|=count|=number|=anzahl|=antal|=aantal|=nombre", NULL};
const char ENVIRONMENT_WORDS[] =
    "*temp*|sst|lampotila|salin*|salz*|salt*|psu|oxygen*|sauerstoff|syre*|o2|ph|chl*|klorof*|secchi|sicht*|"
    "sikt*|"
    "turbid*|*phosph*|*fosfo*|*fosfa*|*nitr*|stickstoff|ammoni*|no3|nh4|po4|tp|tn|conductiv*|level|*pegel|"
    "*stand|discharge|flow|runoff|abfluss|rain*|precip*|niederschlag|wind*|ice|sun*|upwelling|nao|pdo|enso|"
    "amo|"
    "soi|oni|climate|deg|season|*plankton|mg l|g l|ug l|umol*";
static const char COMMERCIAL_WORDS[] =
    "price|prices|preis|prix|precio|pris|dollar*|usd|eur|euro*|revenue|erlos|value|quota|tac|cpue|lpue";
static const char ABUNDANCE_WORDS[] =
    "cpue|lpue|npue|wpue|einheitsfang|abundan*|abondance|ssb|survey|=index|=biomass";

/* The last list of a catch plan has words such as "value", which fit any kind. */
static bool names_value_of(const char *const *words, const char *name)
{
    for (; words[1]; words++)
        if (spelling_has(name, *words))
            return true;
    return false;
}

bool name_is_environmental(const char *name)
{
    return spelling_has(name, ENVIRONMENT_WORDS);
}

bool name_is_commercial(const char *name)
{
    return !name_is_environmental(name) &&
           (spelling_has(name, COMMERCIAL_WORDS) || spelling_has(name, ABUNDANCE_WORDS) ||
            names_value_of(LANDINGS_WORDS, name) || names_value_of(EFFORT_WORDS, name));
}

static bool has_values(const Input *input)
{
    for (size_t i = 0; i < input->layout.value_count; i++)
        if (input->survey.profiles[input->layout.values[i].column].numbers > 0)
            return true;
    return false;
}

Fit fit_catch(Input *input)
{
    const char *const name = input->quantities[0]->name;
    const char *const *const words = input->survey.plan->roles[CATCH_VALUE].words;
    const bool by_index = words != LANDINGS_WORDS && words != EFFORT_WORDS;
    /* Single fish have weights too. */
    if (!has_values(input) || name_is_environmental(name) || input_has_column(input, LENGTH_WORDS))
        return FIT_NONE;
    if (input->layout.shape == SHAPE_COLUMNS && words != LANDINGS_WORDS)
        return FIT_POSSIBLE;
    return (by_index ? spelling_has(name, ABUNDANCE_WORDS) : names_value_of(words, name)) ? FIT_NAMED
                                                                                          : FIT_POSSIBLE;
}
