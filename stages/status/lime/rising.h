/* The logarithm of the rising factorial, Gamma(x + n) / Gamma(x), of which the Dirichlet-multinomial
 * likelihood is made. The difference of two log-gamma functions would lose its digits for a large x. */
#pragma once

/* A function's value and its first three derivatives. */
typedef struct Jet {
    double value, first, second, third;
} Jet;

/* For x > 0 and n >= 0. The derivatives are by ln x. */
Jet log_rising(double x, double n);
