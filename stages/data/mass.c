#include "stages/data/mass.h"

#include "pipeline/base/number.h"
#include "pipeline/input/cells/spelling.h"

#include <math.h>
#include <string.h>

static const double POUND = 0.00045359237;

static double unit_of(const Phrase *word, const Phrase *before, bool prose)
{
    if (spelling_match(word, "kg|kgs|kilo|kilos|kilogram*|*weightkg"))
        return 1e-3;
    if (spelling_match(word, "lb|lbs|pound|pounds"))
        return POUND;
    if (spelling_match(word, "ton|tons") && spelling_match(before, "short|long"))
        return spelling_match(before, "short") ? 2000 * POUND : 2240 * POUND;
    if (spelling_match(word, "ton|tons|tonn|tonne|tonnes|tonnen|tonnia|tonelada*|tlw|tpw"))
        return 1;
    if (spelling_match(word, "kt|kiloton*"))
        return 1e3;
    if (prose && !spelling_match(before, "in|en|i|1000|000|unit"))
        return 0;
    if (spelling_match(word, "dt|dezitonnen"))
        return 0.1;
    return spelling_match(word, "t|mt") ? 1 : spelling_match(word, "g|gram|grams|gramm|grammes") ? 1e-6 : 0;
}

static double multiple_of(const Phrase *word)
{
    if (spelling_match(word, "1000|1000s|x1000|000|000s|thousand|thousands|ths|tsd|tausend|mille|milliers|"
                             "miles|duizend|tusen*|tusind*"))
        return 1e3;
    return spelling_match(word, "million*|mio|mill|millones|miljo*") ? 1e6 : 1;
}

/* Words in lower case, with "1000t" as two. */
static const char *next_word(const char *text, Phrase *word)
{
    static const char BREAKS[] = " \n_-.,;:'/()[]=*";
    text += strspn(text, BREAKS);
    const size_t digits = strspn(text, "0123456789");
    const size_t length = digits > 0 && text[digits] != 's' ? digits : strcspn(text, BREAKS);
    char copy[PHRASE_SIZE] = "";
    memcpy(copy, text, length < sizeof copy ? length : sizeof copy - 1);
    *word = spelling_phrase(copy);
    return text + length;
}

static double find_unit(const char *text, bool prose)
{
    double unit = 0;
    double multiple = 1;
    size_t since_unit = 9;
    Phrase before = {""};
    Phrase word;
    double recent = 1;
    while (*text) {
        text = next_word(text, &word);
        const double found = unit_of(&word, &before, prose);
        if (found > 0 && unit > 0 && found != unit)
            return 0;
        unit = found > 0 ? found : unit;
        since_unit = found > 0 ? 0 : since_unit + 1;
        /* "thousands of metric tons" keeps its multiple over the small words, and "1 000 000" doubles it. */
        const bool filler = spelling_match(&word, "of|de|metric|short|long");
        const double own =
            multiple_of(&word) * (text_equal(word.text, "000") && text_equal(before.text, "000") ? 1e3 : 1);
        if (found > 0 && recent > 1)
            multiple = recent;
        else if (own > 1 && (!prose || since_unit <= 2))
            multiple = own;
        recent = filler ? recent : own;
        before = word;
    }
    return unit * multiple;
}

double mass_tonnes(const char *text)
{
    return find_unit(text, false);
}

double mass_tonnes_in_title(const char *title)
{
    const double unit = find_unit(title, true);
    return unit == 0 && (strstr(title, "(t)") || strstr(title, "[t]")) ? 1 : unit;
}

const char *mass_words(Arena *arena, double tonnes)
{
    const double pounds = tonnes / POUND;
    if (fabs(pounds - round(pounds)) < 1e-6 && pounds > 0.5)
        return round(pounds) == 1 ? "lb" : text_format(arena, "units of %.0f lb", pounds);
    if (tonnes == 1e-3 || tonnes == 1e-6 || tonnes == 1)
        return tonnes == 1 ? "t" : tonnes == 1e-3 ? "kg" : "g";
    return text_format(arena, "units of %s t", number_exact(tonnes).text);
}
