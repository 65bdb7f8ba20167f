#include "pipeline/input/cells/range.h"

#include "pipeline/base/error.h"
#include "pipeline/base/number.h"
#include "pipeline/base/text.h"
#include "pipeline/input/layout/period.h"

#include <math.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

static bool take_bound(const char **text, const char *marks, double *bound)
{
    char plain[16] = "";
    *text += strspn(*text, " ");
    const size_t whole = strspn(*text, DIGITS);
    const bool marked = (*text)[whole] && strchr(marks, (*text)[whole]);
    const size_t decimals = marked ? strspn(*text + whole + 1, DIGITS) : 0;
    const size_t length = whole + (decimals > 0) + decimals;
    if (whole == 0 || length >= sizeof plain)
        return false;
    memcpy(plain, *text, length);
    if (decimals > 0)
        plain[whole] = '.';
    *text += length + strspn(*text + length, " ");
    return number_parse(plain, bound);
}

static bool take_link(const char **text, bool bracketed)
{
    static const char *const links[] = {"-<", "- <", "-", "–", "—", "to", "bis", "à", "..", ",", ";"};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        if (text_starts_with(*text, links[i]) && (bracketed || !strchr(",;", links[i][0]))) {
            *text += strlen(links[i]);
            return true;
        }
    return false;
}

bool range_parse(const char *text, Range *range)
{
    const bool bracketed = *text == '[' || *text == '(' || *text == ']';
    if (!bracketed && *text != ' ' && (*text < '0' || *text > '9'))
        return false;
    const char *const marks = bracketed && !strpbrk(text, ";-") ? "." : ".,";
    text += bracketed;
    if (!take_bound(&text, marks, &range->low) || !take_link(&text, bracketed) ||
        !take_bound(&text, marks, &range->high))
        return false;
    text += strspn(text, "[]) ");
    return strlen(text) <= 2 && !strpbrk(text, DIGITS) && range->low < range->high &&
           !period_is_likely_year(range->high);
}

bool range_parse_open(const char *text, Range *range)
{
    static const char below[] = "under|below|less|up to|unter|bis|moins|menos|hasta|ate|до|менее|*未満|*以下";
    static const char above[] = "over|above|more|greater|and up|plus|uber|ab|mehr|mas|mais|более|свыше|*以上";
    const char *rest = strpbrk(text, DIGITS);
    double bound = 0;
    if (!rest || !take_bound(&rest, ".,", &bound) || strpbrk(rest, DIGITS) || !(bound > 0))
        return false;
    const bool upper = *text == '<' || text_starts_with(text, "≤");
    const bool lower = *text == '>' || text_starts_with(text, "≥") || strchr(rest, '+') || *rest == '<';
    const bool worded = !upper && !lower && (strlen(rest) > 2 || !strchr(DIGITS, *text));
    if (upper || (worded && spelling_has(text, below)))
        *range = (Range){0, bound};
    else if (lower || (worded && spelling_has(text, above)))
        *range = (Range){bound, INFINITY};
    else
        return false;
    return true;
}
