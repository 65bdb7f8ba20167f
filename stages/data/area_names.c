#include "stages/data/area_names.h"

const char *const AREA_WORDS[] = {
    "area|areas|subarea|*gebiet|*gebied|*omrade|*omraade|alue|zone|zona|secteur|fishreg|"
    "obszar|akwen|район|зона|bolge|wilayah|*海域*|*地域*|*海区*|منطقه|المنطقة",
    "district|county|region|regio|subdivision|division|lagoon|lake|bay|waterbody|water "
    "body|*gewasser|*gewaesser|bezirk|"
    "*kreis|revier|bodden|=see|lac|lago|laguna|distrito|comarca|=meer|=sjo|innsjo|jarvi|=lan|fylke|rectangle|"
    "=sd|=gsa",
    "port|ports|harbour|harbor|hafen|puerto|haven|hamn|havn|satama|porto|порт|liman|*漁港*|بندر", NULL};
const char AREA_WEAK_WORDS[] =
    "state|province|provincia|provincie|country|=geo|=land|bundesland|pays|pais|river|basin|"
    "municipality|kommun|kommune|estuary|estado|область|*都道府県*|استان";
const char AREA_AVOID[] = "=ha|hectares|hectare|km2|swept|surface|time zone|timezone|utm|size|type";
const char AREA_LIST_WORDS[] =
    "area|zone|zona|region|district|county|lake|bay|lagoon|sound|port|subdivision|division|sd|"
    "*gebiet|*bodden|*haff|*see|lac|lago";

enum {
    MOST_REPORTED = 12
};

static bool has_named_area(NameSource source)
{
    return source.count > 1 || (source.count == 1 && !text_equal(source.names[0], AREA_ALL));
}

typedef struct Pairing {
    Names exact;
    Names loose;
    size_t *owners; /* by loose key: the one free known name that has it, or NOT_FOUND */
    const char **free_names;
    size_t free_count;
} Pairing;

/* Known names that the other side has letter for letter are no one else's partner. */
static Pairing list_free(Arena *arena, NameSource known, NameSource other)
{
    Pairing pairing = {
        .exact = {.arena = arena}, .loose = {.arena = arena}, .owners = NEW(arena, size_t, known.count)};
    Names others = {.arena = arena};
    for (size_t i = 0; i < other.count; i++)
        names_add(&others, other.names[i]);
    for (size_t i = 0; i < known.count; i++) {
        names_add(&pairing.exact, known.names[i]);
        if (names_has(&others, known.names[i]) || text_equal(known.names[i], AREA_ALL))
            continue;
        const size_t count = pairing.loose.count;
        const size_t key = names_add(&pairing.loose, spelling_loose_key(arena, known.names[i]));
        pairing.owners[key] = key == count ? i : NOT_FOUND;
        *APPEND(arena, const char *, pairing.free_names, pairing.free_count) = known.names[i];
    }
    return pairing;
}

const char **areas_pair(Job *job, const char *noun, NameSource known, NameSource other)
{
    Arena *const arena = job_arena(job);
    const Pairing pairing = list_free(arena, known, other);
    const bool are_areas = text_equal(noun, "area");
    const char **const paired = NEW(arena, const char *, other.count);
    size_t lone = 0;
    for (size_t i = 0; i < other.count; i++) {
        const char *const name = paired[i] = other.names[i];
        if (names_has(&pairing.exact, name) || text_equal(name, AREA_ALL) || !has_named_area(known))
            continue;
        const size_t key = names_find(&pairing.loose, spelling_loose_key(arena, name));
        if (key != NOT_FOUND && pairing.owners[key] != NOT_FOUND) {
            paired[i] = known.names[pairing.owners[key]];
            pairing.owners[key] = NOT_FOUND;
            job_note(job, NOTE_WARNING, are_areas ? paired[i] : "",
                     "\"%s\" in %s is taken to be the %s \"%s\" of %s.", name, other.words, noun, paired[i],
                     known.words);
        } else if (lone++ < MOST_REPORTED) {
            const char *const nearest = header_nearest(pairing.free_names, pairing.free_count, name);
            job_note(job, NOTE_WARNING, "", "The %s \"%s\" is in %s but not in %s.%s", noun, name,
                     other.words, known.words,
                     nearest ? text_format(arena, " If it is \"%s\", spell it alike in both.", nearest) : "");
        }
    }
    if (lone > MOST_REPORTED)
        job_note(job, NOTE_WARNING, "", "Another %zu %s%s of %s cannot be found in %s.", lone - MOST_REPORTED,
                 noun, text_plural(lone - MOST_REPORTED), other.words, known.words);
    return paired;
}
