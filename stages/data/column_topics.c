#include "stages/data/column_topics.h"

#include "stages/data/catch/catch_file.h"

#include <string.h>

const char *const LANDINGS_WORDS[] = {
    "landings|landing|landed|*landung*|debarque*|desembarque*|aanvoer|landning*|landinger|landet|"
    "desembarc*|descarga*|sbarc*|wyladun*|выгрузк*|*水揚*",
    "catch|catches|harvest|yield|*fang|*fange|fangmenge|*fangst|fangster|vangst*|captur*|prises|saalis|afli|"
    "ertrag|cattur*|pescato|polow*|ulov*|вылов*|улов*|вилов*|*漁獲*|*捕捞*|*어획*|صید|المصید|tangkapan",
    "weight|wgt|*gewicht|poids|peso|*vikt|*vekt|vaegt|quantity|quantite|menge|cantidad|kvantum|tonnes|tons|"
    "tonnen|ton|=t|=mt|kg|pounds|lbs",
    "=value|obs value|=wert|=valeur|=valor|=amount", NULL};
const char *const EFFORT_WORDS[] = {
    "effort|*aufwand|esfuerzo|inspanning|*anstrangning|innsats|indsats|pyyntiponnistus|esforco|sforzo|naklad|"
    "усилие|*努力量*|تلاش",
    "*boats|*vessels|vessel "
    "count|*boote|*fahrzeuge|kutter|bateaux|navires|barcos|buques|embarcaciones|*schepen|vaartuigen|"
    "*batar|*bater|fartyg|fartoy*|fartojer|veneet|alukset|trips|days|*tage|jours|dias|dagen|dagar|hours|"
    "nights|hauls|traps|nets|"
    "hooks|licen*|permits|holders|fishers|fishermen|fischer|anglers|hrs|*stunden|heures|horas|*timmar|"
    "fishing time|soak time",
    "=value|obs value|=count|=number|=anzahl|=antal|=aantal|=nombre", NULL};
const char ENVIRONMENT_WORDS[] =
    "*temp*|sst|lampotila|salin*|salz*|salt*|psu|oxygen*|sauerstoff|syre*|o2|ph|chl*|klorof*|secchi|sicht*|"
    "sikt*|"
    "turbid*|*phosph*|*fosfo*|*fosfa*|*nitr*|stickstoff|ammoni*|no3|nh4|po4|tp|tn|conductiv*|level|*pegel|"
    "*stand|discharge|flow|runoff|abfluss|rain*|precip*|niederschlag|wind*|ice|sun*|upwelling|nao|pdo|enso|"
    "amo|"
    "soi|oni|climate|deg|season|*plankton|mg l|g l|ug l|umol*|"
    "streamflow|gage "
    "height|durchfluss|debit|caudal|vazao|vattenforing|vannforing|virtaama|oxigen*|температур*|солен*|*水温*|"
    "*塩分*|دما|شوری";
const char *const LENGTH_KINDS[] = {
    ("=tl|=lt|=total|total length|totallange|gesamtlange|longueur totale|longitud total|comprimento "
     "total|*全長*"),
    "=fl|=lf|=lh|fork|gabellange|fourche|horquilla|furcal|*尾叉長*",
    "=sl|=ls|=le|=standard|standard length|standardlange|longueur standard|estandar|padrao|*体長*",
    "=cl|carapace length",
    "=cw|carapace width",
    "=ml|mantle",
    "=pcl|precaudal",
    "=pal|preanal|pre anal",
    NULL};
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
    Arena scratch = {0};
    const char *unit = NULL;
    header_split(&scratch, name, &unit);
    const Dimension dimension = strlen(unit) > 1 ? unit_dimension(unit) : DIMENSION_NONE;
    arena_free(&scratch);
    /* "Harvest level" and "Season catch" */
    const bool of_catch = (spelling_has(name, LANDINGS_WORDS[0]) || spelling_has(name, "catch|harvest")) &&
                          !spelling_has(name, "*temp*|salin*|oxygen*");
    return (spelling_has(name, ENVIRONMENT_WORDS) && !of_catch) ||
           (dimension >= DIMENSION_TEMPERATURE && dimension <= DIMENSION_CONDUCTIVITY);
}

bool name_is_commercial(const char *name)
{
    return !name_is_environmental(name) &&
           (spelling_has(name, COMMERCIAL_WORDS) || spelling_has(name, ABUNDANCE_WORDS) ||
            names_value_of(LANDINGS_WORDS, name) || names_value_of(EFFORT_WORDS, name) ||
            (strchr(name, '(') && unit_size(strchr(name, '('), DIMENSION_MASS) >= 1));
}

static bool has_values(const Input *input)
{
    for (size_t i = 0; i < input->layout.value_count; i++)
        if (input->survey.profiles[input->layout.values[i].column].numbers > 0)
            return true;
    return false;
}

bool has_fish_lengths(const Input *input)
{
    const Survey *const survey = &input->survey;
    for (size_t i = 0; i < survey->grid.width; i++)
        if (survey_match(survey, i, LENGTH_WORDS) && !survey_match(survey, i, GEAR_LENGTH_WORDS))
            return true;
    return false;
}

static bool names_kind(const Input *input, const char *name)
{
    const Role *const role = &input->survey.plan->roles[CATCH_VALUE];
    if (role->words != LANDINGS_WORDS && role->words != EFFORT_WORDS)
        return spelling_has(name, ABUNDANCE_WORDS);
    return names_value_of(role->words, name) ||
           (role->dimension && input->layout.shape != SHAPE_COLUMNS &&
            unit_size(name, role->dimension) >= 1e-3 && !spelling_has(name, ABUNDANCE_WORDS));
}

Fit fit_catch(Input *input)
{
    const char *const name = input->quantities[0]->name;
    const bool landings = input->survey.plan->roles[CATCH_VALUE].words == LANDINGS_WORDS;
    /* Single fish have weights too. */
    if (!has_values(input) || name_is_environmental(name) || has_fish_lengths(input))
        return FIT_NONE;
    if (input->layout.shape == SHAPE_COLUMNS && !landings)
        return FIT_POSSIBLE;
    bool named = names_kind(input, name);
    const Names *const measures =
        input->measure_column == NOT_FOUND ? NULL : &input->survey.profiles[input->measure_column].levels;
    for (size_t i = 0; measures && i < measures->count; i++)
        named |= names_kind(input, measures->items[i]) && !name_is_environmental(measures->items[i]) &&
                 !spelling_has(measures->items[i], input->survey.plan->roles[CATCH_VALUE].others);
    if (named)
        return FIT_NAMED;
    /* Unnamed numbers from a gauge or a station are measurements, unless the title says otherwise. */
    const bool sited =
        input_has_column(input, "station*|*station|site|gauge|gage|buoy|pegel|messstelle*|estacion");
    return sited && spelling_has(input->survey.grid.title, ENVIRONMENT_WORDS) ? FIT_NONE : FIT_POSSIBLE;
}
