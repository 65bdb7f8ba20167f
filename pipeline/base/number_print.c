#include "pipeline/base/number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

static const NumberText dash = {"\u2013"};

/* Writes digits / 10^decimals without trailing zeros. */
static NumberText plain_decimal(bool negative, uint64_t digits, int decimals)
{
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char room[2 * NUMBER_SIZE] = {0}, *at = room + NUMBER_SIZE;
    for (int place = 0; place < decimals; place++, digits /= 10)
        *--at = (char)('0' + digits % 10);
    if (decimals)
        *--at = '.';
    do
        *--at = (char)('0' + digits % 10);
    while (digits /= 10);
    if (negative)
        *--at = '-';
    NumberText number;
    memcpy(number.text, at, NUMBER_SIZE);
    return number;
}

/* For 1e-5 <= |value| < 1e13, in exact integer arithmetic, since printf takes ten times as long.
 * With |value| = m 2^e, |value| 10^d is m 5^d / 2^shift. Its nearest integer reads back as the value if it
 * lies within half a unit of m, which on this scale is 5^d / 2; at a power of two, within a quarter. */
static NumberText shortest_decimal(double value)
{
    int exponent;
    const uint64_t mantissa = (uint64_t)(frexp(fabs(value), &exponent) * 0x1p53);
    const unsigned closeness = mantissa == UINT64_C(1) << 52 ? 4 : 2;
    int decimals = 13 - (int)floor((exponent - 1) * 0.30102999566398120); /* 14 or 15 digits */
    uint64_t five_power = 1;
    for (uint64_t square = 5, bits = (uint64_t)decimals; bits; square *= square, bits /= 2)
        five_power *= bits % 2 ? square : 1;
    for (;; decimals++, five_power *= 5) {
        const int shift = 53 - exponent - decimals;
        const Wide exact = (Wide)mantissa * five_power;
        const Wide digits = (exact + ((Wide)1 << (shift - 1))) >> shift;
        const Wide rounded = digits << shift;
        if ((rounded > exact ? rounded - exact : exact - rounded) * closeness < five_power)
            return plain_decimal(value < 0, (uint64_t)digits, decimals);
    }
}

NumberText number_exact(double value)
{
    NumberText number = {{0}};
    if (!isfinite(value))
        return number;
    if (fabs(value) < 1e15 && value == trunc(value))
        return plain_decimal(value < 0, (uint64_t)fabs(value), 0);
    if (fabs(value) >= 1e-5 && fabs(value) < 1e13)
        return shortest_decimal(value);
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, NUMBER_SIZE, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

NumberText number_fixed(double value, int decimals)
{
    if (!isfinite(value))
        return dash;
    NumberText number;
    snprintf(number.text, NUMBER_SIZE, fabs(value) < 1e15 ? "%.*f" : "%.*e", decimals, value);
    if (number.text[0] == '-' && strspn(number.text, "-0.") == strlen(number.text))
        memmove(number.text, number.text + 1, strlen(number.text));
    return number;
}

NumberText number_rounded(double value, int digits)
{
    if (!isfinite(value))
        return dash;
    if (value == 0)
        return number_exact(0);
    NumberText number;
    snprintf(number.text, NUMBER_SIZE, "%.*e", digits - 1, value);
    const long power = strtol(strchr(number.text, 'e') + 1, NULL, 10);
    if (power < -6 || power > 11)
        return number;
    return number_fixed(value, power >= digits ? 0 : digits - 1 - (int)power);
}

NumberText number_probability(double p)
{
    if (p < 0.001)
        return (NumberText){"< 0.001"};
    return number_fixed(p, p < 0.0995 ? 3 : 2);
}

NumberText number_probability_relation(double p)
{
    const NumberText bare = number_probability(p);
    NumberText number;
    snprintf(number.text, NUMBER_SIZE, "%s%.30s", p < 0.001 ? "" : "= ", bare.text);
    return number;
}

double number_tidy(double value)
{
    char digits[NUMBER_SIZE];
    snprintf(digits, sizeof digits, "%.15g", value);
    double tidy = value;
    return number_parse(digits, &tidy) ? tidy : value;
}

NumberText number_chance(double probability)
{
    NumberText words = {"over 99%"};
    if (probability < 0.005)
        words = (NumberText){"under 1%"};
    else if (isnan(probability))
        words = number_fixed(probability, 0);
    else if (probability < 0.995)
        snprintf(words.text, sizeof words.text, "%.0f%%", 100 * probability);
    return words;
}

double number_coarse(double value, int digits)
{
    NumberText rounded;
    snprintf(rounded.text, sizeof rounded.text, "%.*e", digits - 1, value);
    double coarse;
    return number_parse(rounded.text, &coarse) ? coarse : value;
}

NumberText number_amount(double value)
{
    const double coarse = number_coarse(value, 3);
    const NumberText plain =
        fabs(coarse) >= 0.01 && fabs(coarse) < 100 ? number_exact(coarse) : number_rounded(coarse, 2);
    const size_t sign = plain.text[0] == '-', whole = sign + strspn(plain.text + sign, "0123456789");
    NumberText grouped = {{0}};
    for (size_t i = 0, length = 0; plain.text[i]; i++) {
        if (i > sign && i < whole && (whole - i) % 3 == 0)
            grouped.text[length++] = ',';
        grouped.text[length++] = plain.text[i];
    }
    return grouped;
}

NumberText number_odds(double probability)
{
    NumberText number = {{0}};
    const double rarer = fmin(probability, 1 - probability);
    if (rarer < 0.075)
        snprintf(number.text, sizeof number.text, "%s %d in 20",
                 rarer >= 0.04       ? "about"
                 : probability < 0.5 ? "under"
                                     : "over",
                 probability < 0.5 ? 1 : 19);
    else
        snprintf(number.text, sizeof number.text, "about %.0f in 10", 10 * probability);
    return number;
}
