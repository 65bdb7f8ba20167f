#include "stages/common/key_variance.h"

#include <math.h>

static double mean_of(const KeyClass *class, const double *values, size_t ages)
{
    double mean = 0;
    for (size_t age = 0; age < ages; age++)
        mean += class->shares[age] * values[age];
    return mean;
}

double key_variance(const KeyClass *classes, size_t count, const double *values, size_t ages)
{
    double all = 0, sum = 0;
    for (size_t i = 0; i < count; i++) {
        all += classes[i].measured;
        sum += classes[i].measured * mean_of(&classes[i], values, ages);
    }
    double variance = 0, scatter = 0;
    for (const KeyClass *class = classes; class < classes + count; class ++) {
        const double mean = mean_of(class, values, ages), part = class->measured / all;
        double own = 0;
        for (size_t age = 0; age < ages; age++)
            own += class->shares[age] * pow(values[age] - mean, 2);
        if (class->aged >= 2)
            scatter = own * class->aged / (class->aged - 1);
        if (class->aged >= 2 || class->measured > class->aged)
            variance += part * part * fmax(scatter, own) / fmax(class->aged, 1);
        variance += part * pow(mean - sum / all, 2) / all;
    }
    return variance;
}
