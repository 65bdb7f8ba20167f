/* Finding a unit, and its multiple, among other words. */
#include "pipeline/input/units/units.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_WORDS = 64 /* of a line */
};

typedef struct Word {
    Phrase phrase; /* empty for a number */
    double number;
    char sign; /* the last one before it; ' ' if there is none, and '\n' at the start */
    bool bracketed, closes;
} Word;

typedef struct Line {
    Word words[MOST_WORDS];
    size_t count;
    bool has_money; /* so a multiple that stands apart may be of that */
} Line;

static const char DIGITS[] = "0123456789";

/* 3 from "^3", "**3", "e3" or "³"; else 0. */
static int take_exponent(const char **text)
{
    static const char *const raised[] = {"²", "³", "⁴", "⁵", "⁶"};
    for (size_t i = 0; i < COUNT_OF(raised); i++)
        if (text_starts_with(*text, raised[i])) {
            *text += strlen(raised[i]);
            return (int)i + 2;
        }
    const size_t lead = strspn(*text, "^*eE+");
    if (lead == 0 || lead > 2 || **text == '+' || !isdigit((unsigned char)(*text)[lead]))
        return 0;
    char *end = NULL;
    const long exponent = strtol(*text + lead, &end, 10);
    *text = end;
    return exponent < 12 ? (int)exponent : 0;
}

/* "1 000", "'000s" and "10^3" are all 1000. */
static double take_number(const char **text)
{
    double number = text_starts_with(*text, "000") ? 1 : 0;
    for (;; ++*text) {
        for (; isdigit((unsigned char)**text); ++*text)
            number = 10 * number + (**text - '0');
        if (!**text || !strchr(" ,.'", **text) || !text_starts_with(*text + 1, "000") ||
            strspn(*text + 1, DIGITS) != 3)
            break;
    }
    const int exponent = number == 10 || number == 1 ? take_exponent(text) : 0;
    *text += **text == '\'' && (*text)[1] == 's';
    *text += **text == 's' && !isalpha((unsigned char)(*text)[1]);
    return exponent > 0 ? pow(10, exponent) : number;
}

/* A sign that stands for a word. */
static const char *take_symbol(const char **text)
{
    static const char *const symbols[][2] = {{"€", "eur"},   {"$", "usd"}, {"£", "gbp"},   {"¥", "yen"},
                                             {"%", "pct"},   {"×", "x"},   {"#", "count"}, {"㎏", "kg"},
                                             {"ק\"ג", "kg"}, {"ק״ג", "kg"}};
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (text_starts_with(*text, symbols[i][0])) {
            *text += strlen(symbols[i][0]);
            return symbols[i][1];
        }
    return NULL;
}

static size_t word_length(const char *text)
{
    if (tolower((unsigned char)*text) == 'x' && isdigit((unsigned char)text[1]))
        return 1;
    size_t length = 0;
    const bool ideographs = (unsigned char)*text >= 0xE3;
    while (text[length] && !spelling_is_sign(text + length) &&
           ideographs == ((unsigned char)text[length] >= 0xE3))
        length += text_character_size(text + length) ? text_character_size(text + length) : 1;
    return length;
}

/* "CatchWgtKg" is three words. */
static void add_words(Line *line, Word word, const char *text, size_t length)
{
    char copy[PHRASE_SIZE] = "";
    memcpy(copy, text, length < sizeof copy ? length : sizeof copy - 1);
    const Phrase all = spelling_phrase(copy);
    for (const char *at = all.text; *at && line->count < MOST_WORDS; word.sign = '_') {
        const size_t size = strcspn(at, " ");
        word.phrase = (Phrase){""};
        memcpy(word.phrase.text, at, size);
        line->words[line->count++] = word;
        at += size + (at[size] == ' ');
    }
}

static const char *read_line(const char *text, Line *line)
{
    Word next = {.sign = '\n'};
    line->count = 0;
    while (*text && *text != '\n' && line->count < MOST_WORDS) {
        const char *const symbol = take_symbol(&text);
        const size_t length = symbol ? 0 : word_length(text);
        if (symbol) {
            add_words(line, next, symbol, strlen(symbol));
        } else if (isdigit((unsigned char)*text)) {
            line->words[line->count] = next;
            line->words[line->count++].number = take_number(&text);
        } else if (length > 0) {
            add_words(line, next, text, length);
            text += length;
        } else {
            if (line->count > 0 && strchr(")]", *text))
                line->words[line->count - 1].closes = true;
            next.bracketed = strchr("([", *text) || (next.bracketed && !strchr(")]", *text));
            next.sign = (char)(*text == '[' ? '(' : strchr("(/:=<>,;_", *text) ? *text : next.sign);
            text += text_character_size(text) ? text_character_size(text) : 1;
            continue;
        }
        next.sign = ' ';
    }
    if (line->count > 0)
        line->words[line->count - 1].closes = true;
    return text + (*text == '\n');
}

static bool is(const Word *word, const char *words)
{
    return word && spelling_match(&word->phrase, words);
}

static const Word *before(const Line *line, const Word *word)
{
    return word && word > line->words ? word - 1 : NULL;
}

static bool is_filler(const Word *word)
{
    return is(word, "of|de|di|d|metric|metriques|short|long|us|net|live|round");
}

static double multiple_of(const Word *word)
{
    const double power = word->number >= 10 ? log10(word->number) : 0;
    return *word->phrase.text ? unit_multiple(&word->phrase) : power == round(power) ? pow(10, power) : 1;
}

static bool is_announced(const Line *line, const Word *word)
{
    return strchr("(:=\n", word->sign) || (word->sign == ',' && word->closes) ||
           is(before(line, word),
              "in|en|i|em|w|v|x|are|as|unit|units|*einheit|unite|unidad|enhet|в|у|به|واحد");
}

/* As in "per kg" and "below 100 kg". */
static bool is_aside(const Line *line, const Word *first)
{
    const Word *const word = before(line, first);
    return strchr("/<>", first->sign) || is(word, "per|pro|par|por|je") ||
           (first->number > 0 && is(word, "below|under|over|above|than|to|least|unter|uber|als|bis|moins"));
}

/* The multiple that stands right before a unit, and the first word of the two together. */
static double leading_multiple(const Line *line, const Word *unit, const Word **first)
{
    double multiple = 1;
    *first = unit;
    for (const Word *word = before(line, unit); word && unit->sign != '('; word = before(line, word)) {
        if (is_filler(word))
            continue;
        const bool imperial = is(unit, "lb|lbs|pound|pounds");
        const double own = is(word, imperial ? "m|mil" : "m") && word->sign != ' ' ? 1e6
                           : is(word, "k")                                         ? 1e3
                           : word->sign == '(' && (word->number == 103 || word->number == 106)
                               ? pow(10, word->number - 100) /* 10³ after a copy as plain text */
                               : multiple_of(word);
        if (own == 1 || word->closes)
            break;
        multiple *= own;
        *first = word;
        if (word->sign == '(')
            break;
    }
    return multiple;
}

/* One that stands apart: "Pounds (millions)", "Catch x 1000". "Mille Lacs" and "area 100" hold none. */
static double loose_multiple(const Line *line, bool unitless)
{
    for (const Word *word = line->words; word < line->words + line->count; word++) {
        const bool times = is(before(line, word), "x|in|en");
        const bool counted = word > line->words && word[-1].number > 0 && word->sign == ' ';
        if (multiple_of(word) > 1 && !counted && !is_aside(line, word) &&
            (word->number >= 1000 || word->number == 0 || times) &&
            (word->closes || (times && word->bracketed) ||
             (unitless && !word->closes && is(word + 1, "of|de"))))
            return multiple_of(word);
    }
    return 1;
}

static double size_at(const Line *line, const Word *word, Dimension dimension, bool weak_counts)
{
    const Word *const last = before(line, word);
    if (dimension == DIMENSION_MASS && is(word, "ton|tons") && is(last, "short|us|long"))
        return unit_size("lb", DIMENSION_MASS) * (is(last, "long") ? 2240 : 2000);
    const bool closing =
        word->closes &&
        (dimension != DIMENSION_COUNT || word->sign != ' ' || (last && multiple_of(last) > 1) ||
         (is(last, "of|de") && before(line, last) && multiple_of(last - 1) > 1));
    for (const UnitEntry *entry = UNIT_TABLE; entry->dimension; entry++)
        if (entry->dimension == dimension &&
            (is(word, entry->words) ||
             (weak_counts && (is(word, entry->weak) || (closing && is(word, entry->closing))))))
            return entry->size;
    return 0;
}

/* In "(xyz. t)", the short word may be a multiple that the table lacks. */
static bool is_qualified(const Line *line, const Word *first)
{
    const Word *const word = before(line, first);
    return word && word->sign == '(' && first->sign == ' ' && !is_filler(word) &&
           !is_announced(line, first) && !is(word, "*weight|*gewicht|wt|wet|whole|total|landed|meat|gutted");
}

/* A weight that is spelled out, or that ends its line, needs no announcing. "Pound nets" is neither. */
static bool is_plain(const Word *word, Dimension dimension)
{
    return dimension == DIMENSION_MASS && (word->closes || strlen(word->phrase.text) > strlen("pound"));
}

static void read_units(const Line *line, Dimension dimension, UnitPlace place, Unit *unit)
{
    const bool multiplies = dimension == DIMENSION_MASS || dimension == DIMENSION_COUNT;
    for (const Word *word = line->words; word < line->words + line->count; word++) {
        if (size_at(line, word, dimension, true) == 0)
            continue;
        const Word *first = word;
        double multiple = multiplies ? leading_multiple(line, word, &first) : 1;
        while (is_filler(before(line, first)) && first->sign == ' ' && !is(first - 1, "of|de"))
            first--;
        const bool announced = is_announced(line, first);
        const Word *const amount =
            first->sign == ' ' && first[-1].number > 0 && !first[-1].closes ? first - 1 : NULL;
        const bool counted = amount && !(amount->number >= 1700 && amount->number <= 2150);
        if (is_aside(line, counted ? amount : first) ||
            (place != PLACE_LABEL && (counted || (!announced && first->number > 0 && multiple < 1000))) ||
            (place == PLACE_FOOTNOTE && !is_plain(word, dimension) &&
             (!announced || (word->sign == '\n' && !word->closes))))
            continue;
        const double size = size_at(line, word, dimension, place == PLACE_LABEL || announced || multiple > 1);
        if (size == 0)
            continue;
        if (multiplies && multiple == 1 && (place == PLACE_LABEL || !line->has_money))
            multiple = counted && amount->sign == '(' ? amount->number : loose_multiple(line, false);
        const bool differs = unit->size > 0 && unit->size != size * multiple;
        *unit = (Unit){size * multiple, multiple, unit->several || differs,
                       !counted && is_qualified(line, first)};
    }
    if (unit->size == 0 && multiplies && unit->multiple == 1 && place != PLACE_FOOTNOTE)
        unit->multiple = loose_multiple(line, true);
}

Unit unit_in(const char *text, Dimension dimension, UnitPlace place)
{
    Unit unit = {.multiple = 1};
    Line line;
    while (*text) {
        text = read_line(text + (place == PLACE_LABEL ? 0 : strspn(text, "# ")), &line);
        line.has_money = false;
        for (size_t i = 0; place != PLACE_LABEL && i < line.count; i++)
            line.has_money |= size_at(&line, &line.words[i], DIMENSION_MONEY, false) > 0;
        read_units(&line, dimension, place, &unit);
    }
    unit.size = unit.several ? 0 : unit.size;
    return unit;
}

double unit_size(const char *label, Dimension dimension)
{
    return unit_in(label, dimension, PLACE_LABEL).size;
}
