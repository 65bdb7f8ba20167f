/* The one number parser and the one number printer. Neither depends on the locale. */
#pragma once

#include "pipeline/base/error.h"

/* Reads a whole string as a finite decimal number with a point: no spaces, hex, "nan" or "inf". */
MUST_USE bool number_parse(const char *string, double *value);

enum {
    NUMBER_SIZE = 40
};

/* Returned by value, so that `number_exact(x).text` can stand in an argument list. */
typedef struct NumberText {
    char text[NUMBER_SIZE];
} NumberText;

/* The fewest digits that read back as the same double. Empty for NaN and infinity. */
NumberText number_exact(double value);

/* For readers: rounded to so many significant digits, but never within the whole part. A dash for NaN. */
NumberText number_rounded(double value, int digits);

/* For those who do not model: three significant digits, as "48", "83.2" or "32,700". A dash for NaN. */
NumberText number_amount(double value);

/* For readers: so many decimals, and never "-0.00". A dash for NaN. */
NumberText number_fixed(double value, int decimals);

/* For readers: a p or q value, as "0.31", "0.004" or "< 0.001". */
NumberText number_probability(double p);

/* The same with its sign of relation, to follow a letter: "= 0.31" or "< 0.001". */
NumberText number_probability_relation(double p);

/* For readers: a probability as "62%", and never a certainty: "over 99%", "under 1%". */
NumberText number_chance(double probability);

/* For those who do not model: "about 7 in 10", "about 1 in 20", "over 19 in 20". */
NumberText number_odds(double probability);

/* Rounded to so many significant digits, also within the whole part. */
double number_coarse(double value, int digits);

/* Rounded to 15 significant digits, which clears a sum or a mean of the noise that shows 0.3 as
 * 0.30000000000000004. */
double number_tidy(double value);
