/* What a column's name says it is about, for telling one section's files from another's. */
#pragma once

#include "pipeline/input/kind.h"

/* What may be fished, as against what was. */
#define QUOTA_WORDS                                                                                          \
    "quota*|tac|tacs|tacc|acl|ghl|permitted|allowed|allowable|authori*|limit|ceiling|guideline|advice|"      \
    "advised|agreed|recommended|allocat*|forecast|planned|*quote|zulassig*|hochstmenge|*kvot*|kiintio|"      \
    "cuota|cupo|cota|limite|contingent*|autoris*|permitid*|kwota|квот*|лимит|оду|*可能量*|سهمیه"

/* Lengths that are not those of fish. */
#define GEAR_LENGTH_WORDS                                                                                    \
    "otolith|scale|head|gonad|net|nets|mesh|sweep*|warp*|wire|bridle|door*|wing*|headline|footrope|rope|"    \
    "line|hook|hooks|tow|haul|trawl|transect|vessel*|boat*|ship|loa|overall|trip|season|day|*schiff*|*netz*" \
    "|*fartyg*|eslora"
#define LENGTH_WORDS "length|lange|laenge|longueur|talla|lengte|langd|=tl|=fl"
#define LENGTH_ACROSS_WORDS LENGTH_WORDS "|=l|=x|=n|len|size|class|bin|taille|cm|mm|=in|inches"
/* Ends the help of a key that names a column. */
#define FOUND " By default, found by its name."

#define LENGTH_UNIT_KEY                                                                                      \
    {                                                                                                        \
        "length_unit", KEY_CHOICE, .words = WORDS("auto", "cm", "mm", "m", "in"),                            \
                                   .help = "The unit of the lengths. With auto it is taken from the file, "  \
                                           "and is cm if that names none."                                   \
    }

extern const char ENVIRONMENT_WORDS[], *const LANDINGS_WORDS[], *const EFFORT_WORDS[];

/* For Role.kinds: total, fork and standard length. */
extern const char *const LENGTH_KINDS[];

/* Of something measured in water or air. */
bool name_is_environmental(const char *name);

/* Of catch, effort or money, which a table of landings has beside what drives them. */
bool name_is_commercial(const char *name);

/* Whether a column holds the lengths of fish. */
bool has_fish_lengths(const Input *input);

/* For the kinds of [landings], [effort] and [index]. */
Fit fit_catch(Input *input);
