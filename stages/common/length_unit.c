#include "stages/common/length_unit.h"

#include "pipeline/input/cells/spelling.h"

#include <string.h>

double length_unit_cm(const char *text)
{
    const Phrase phrase = spelling_phrase(text);
    if (spelling_match(&phrase, "mm|millimet*|lengthmm|tlmm|flmm|slmm"))
        return 0.1;
    if (spelling_match(&phrase, "cm|centimet*|zentimet*|lengthcm|tlcm|flcm|slcm"))
        return 1;
    if (spelling_match(&phrase, "inch|inches|=in") || text_ends_with(phrase.text, " in"))
        return 2.54;
    return spelling_match(&phrase, "=m|metre*|meter*") || strstr(text, "(m)") ? 100 : 0;
}
