/* Texts that are a unit and nothing else, and conversions between them. */
#include "pipeline/base/number.h"
#include "pipeline/input/units/units.h"

#include <ctype.h>
#include <string.h>

typedef struct Symbol {
    Phrase text;   /* "ug/l" for "µg P / L" and for "µg l-1 as P" */
    char basis[8]; /* "p" there; else "" */
} Symbol;

static void add(char *text, size_t size, const char *bytes, size_t count)
{
    const size_t length = strlen(text);
    for (size_t i = 0; i < count && length + i + 1 < size; i++)
        text[length + i] = (char)tolower((unsigned char)bytes[i]);
}

static size_t take_spelling(const char *at, Symbol *symbol)
{
    static const char *const spellings[][2] = {
        {"µ", "u"},     {"μ", "u"},     {"°", ""},      {"º", ""},      {"˚", ""},      {"degrees", ""},
        {"degree", ""}, {"deg", ""},    {"grad", ""},   {"℃", "c"},     {"℉", "f"},     {"³", "3"},
        {"²", "2"},     {"^", ""},      {" per ", "/"}, {" l-1", "/l"}, {".l-1", "/l"}, {" m-3", "/m3"},
        {" s-1", "/s"}, {"litre", "l"}, {"liter", "l"}, {"_", ""},      {" ", ""},      {".", ""}};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strncasecmp(at, spellings[i][0], strlen(spellings[i][0])) == 0) {
            add(symbol->text.text, PHRASE_SIZE, spellings[i][1], strlen(spellings[i][1]));
            return strlen(spellings[i][0]);
        }
    add(symbol->text.text, PHRASE_SIZE, at, 1);
    return 1;
}

/* The length of an element or ion that starts here: the N of "mg N/l", the NO3 of "mg/l as NO3". */
static size_t basis_length(const char *unit, const char *at)
{
    static const char *const bases[] = {"CaCO3", "SiO2", "NO3", "NO2", "NH4", "NH3", "PO4",
                                        "SO4",   "Si",   "O2",  "N",   "P",   "C",   "S"};
    for (size_t i = 0; at > unit && strchr(" g", at[-1]) && strchr(unit, '/') && i < COUNT_OF(bases); i++)
        if (text_starts_with(at, bases[i]) && strchr("/", at[strlen(bases[i])]))
            return strlen(bases[i]);
    return 0;
}

static Symbol symbol_of(const char *unit)
{
    Symbol symbol = {{""}, ""};
    for (const char *at = unit; *at;) {
        const size_t basis = basis_length(unit, at);
        add(symbol.basis, sizeof symbol.basis, at, basis);
        at += basis > 0 ? basis : text_starts_with(at, " as ") ? 3 : take_spelling(at, &symbol);
    }
    return symbol;
}

static const UnitEntry *entry_of(const Symbol *symbol)
{
    for (const UnitEntry *entry = UNIT_TABLE; *symbol->text.text && entry->dimension; entry++) {
        const bool by_word = entry->dimension == DIMENSION_MASS || entry->dimension == DIMENSION_LENGTH;
        const char *const lists[] = {entry->symbols, entry->words, entry->weak, entry->closing};
        for (size_t i = 0; i < (by_word ? COUNT_OF(lists) : 1); i++)
            if (spelling_match(&symbol->text, lists[i]) == MATCH_WHOLE)
                return entry;
    }
    return NULL;
}

Dimension unit_dimension(const char *unit)
{
    const Symbol symbol = symbol_of(unit);
    const UnitEntry *const entry = entry_of(&symbol);
    return entry ? entry->dimension : DIMENSION_NONE;
}

bool unit_conversion(const char *from, const char *to, Conversion *conversion)
{
    const Symbol symbols[] = {symbol_of(from), symbol_of(to)};
    *conversion = NO_CONVERSION;
    if (!text_equal(symbols[0].basis, symbols[1].basis))
        return false;
    if (text_equal(symbols[0].text.text, symbols[1].text.text))
        return true;
    const UnitEntry *const first = entry_of(&symbols[0]), *const second = entry_of(&symbols[1]);
    if (!first || !second || first->dimension != second->dimension)
        return false;
    if (first != second)
        *conversion = (Conversion){first->size / second->size, first->zero, second->zero};
    return true;
}

double unit_convert(Conversion conversion, double value)
{
    return conversion.factor == 1 && conversion.zero_from == conversion.zero_to
               ? value
               : number_tidy(conversion.factor * (value - conversion.zero_from) + conversion.zero_to);
}
