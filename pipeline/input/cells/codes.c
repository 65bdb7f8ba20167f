#include "pipeline/input/cells/codes.h"

#include "pipeline/base/error.h"

#include <math.h>

static const double CODES[] = {-9,       -9.9,    -9.99,    -9.999,    -99,    -99.9,   -99.99,    -99.999,
                               -999,     -999.9,  -999.99,  -999.999,  -9999,  -9999.9, -9999.99,  -99999,
                               -99999.9, -999999, -9999999, -99999999, -888,   -8888,   -7777,     -32767,
                               -32768,   -1e30,   -1e34,    99,        99.9,   99.99,   99.999,    999,
                               999.9,    999.99,  999.999,  9999,      9999.9, 9999.99, 99999,     99999.9,
                               999999,   9999999, 99999999, 1e20,      1e30,   1e36,    9.96921e36};

CodeSet code_of(double value)
{
    const double size = fabs(value);
    if (value > -9 && value < 99)
        return 0;
    /* All-nines codes lie just below a power of ten, which spares most values the search. */
    if (value > 0 &&
        ((size > 100 && size < 999) || (size > 1000 && size < 9999) || (size > 1e4 && size < 99999)))
        return 0;
    for (size_t i = 0; i < COUNT_OF(CODES); i++)
        if (value == CODES[i])
            return (CodeSet)1 << i;
    return 0;
}

/* The value of the first code in the set, which then leaves it. */
static double code_take(CodeSet *set)
{
    REQUIRE(*set != 0);
    const double value = CODES[__builtin_ctzll(*set)];
    *set &= *set - 1;
    return value;
}

void spread_add(Spread *spread, double value)
{
    const CodeSet code = code_of(value);
    spread->codes |= code;
    spread->coded += code != 0;
    if (code)
        return;
    if (spread->count == 0 || value < spread->least)
        spread->least = value;
    if (spread->count == 0 || value > spread->most)
        spread->most = value;
    spread->count++;
}

/* How many times the largest real value a code must be. The shorter a code, the likelier it is a real
 * value, and counts and catches can well have one year that is three times any other. */
static double factor_needed(double code)
{
    if (code == -9 || code == 99)
        return 10;
    return code > 0 && code == floor(code) ? 5 : 2.5;
}

CodeVerdict codes_judge(const Spread *spread, Sign sign)
{
    CodeVerdict verdict = {0};
    const double largest = fmax(fabs(spread->least), fabs(spread->most));
    const bool none_negative = spread->count == 0 || spread->least >= 0;
    for (CodeSet rest = spread->codes; rest;) {
        const double code = code_take(&rest);
        const bool impossible = code < 0 && (sign == SIGN_NEVER_NEGATIVE ||
                                             (none_negative && (sign == SIGN_UNKNOWN || code <= -99)));
        const size_t enough = code == 99 ? 5 : code < 0 ? 1 : 2;
        const bool far = spread->count >= enough && fabs(code) > factor_needed(code) * largest;
        /* A sensor that was never there: no real quantity stays at 999. */
        const bool alone = spread->count == 0 && spread->coded >= 2 && fabs(code) > 99;
        if (impossible || far || alone || fabs(code) >= 1e20 * fmax(1, largest / 1e10))
            verdict.missing |= code_of(code);
        else if ((code < 0 && none_negative) || (spread->count >= 2 && fabs(code) > 2 * largest))
            verdict.doubtful |= code_of(code);
    }
    return verdict;
}
