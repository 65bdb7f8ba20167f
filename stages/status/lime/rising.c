#include "stages/status/lime/rising.h"

#include <math.h>

static const double series_from = 10;

/* What Stirling's series adds to (y - 1/2) ln y - y, with its derivatives by y. */
static Jet remainder_at(double y)
{
    const double r = 1 / y, s = r * r;
    return (Jet){r * (1 / 12.0 - s * (1 / 360.0 - s * (1 / 1260.0 - s * (1 / 1680.0 - s / 1188)))),
                 -s * (1 / 12.0 - s * (1 / 120.0 - s * (1 / 252.0 - s * (1 / 240.0 - s / 132)))),
                 r * s * (1 / 6.0 - s * (1 / 30.0 - s * (1 / 42.0 - s * (1 / 30.0 - s * 5 / 66)))),
                 -s * s * (1 / 2.0 - s * (1 / 6.0 - s * (1 / 6.0 - s * (3 / 10.0 - s * 5 / 6))))};
}

/* The sums hold x, x^2 and x^3 times the derivatives by x, which stay finite for the smallest x. */
static void add_factor(Jet *sums, double x, double factor, double sign)
{
    const double ratio = x / factor;
    sums->first += sign * ratio;
    sums->second -= sign * ratio * ratio;
    sums->third += sign * 2 * ratio * ratio * ratio;
}

static void add_series(Jet *sums, double x, double low, double n)
{
    const double high = low + n, a = 1 / low, b = 1 / high, growth = log1p(n * a), gap = n * a * b;
    const Jet from = remainder_at(low), to = remainder_at(high);
    sums->value += (low - 0.5) * growth + n * (log(high) - 1) + to.value - from.value;
    sums->first += x * (growth + gap / 2 + to.first - from.first);
    sums->second += x * x * (-gap - gap * (a + b) / 2 + to.second - from.second);
    sums->third += x * x * x * (gap * (a + b + a * a + a * b + b * b) + to.third - from.third);
}

Jet log_rising(double x, double n)
{
    Jet sums = {0};
    double product = 1;
    if (n <= series_from && n == floor(n)) {
        for (int k = 0; k < (int)n; k++) {
            product *= x + k;
            add_factor(&sums, x, x + k, 1);
        }
    } else {
        const int shift = x < series_from ? (int)ceil(series_from - x) : 0;
        for (int k = 0; k < shift; k++) {
            product *= (x + k) / (x + k + n);
            add_factor(&sums, x, x + k, 1);
            add_factor(&sums, x, x + k + n, -1);
        }
        add_series(&sums, x, x + shift, n);
    }
    return (Jet){sums.value + log(product), sums.first, sums.first + sums.second,
                 sums.first + 3 * sums.second + sums.third};
}
