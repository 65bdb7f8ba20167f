#include "tests/measure/example/pike.h"

#include <math.h>

#define STEEPNESS 0.85
#define GRAMS_PER_TONNE 1e6

double pike_length(Sex sex, double age)
{
    return sex == SEX_FEMALE ? 118.33 * (1 - exp(-0.166 * (age + 0.509)))
                             : 97.37 * (1 - exp(-0.15 * (age + 0.669)));
}

double pike_weight(double length)
{
    return 0.0045 * pow(length, 3.107);
}

static double logistic(double length, double half, double nearly_all)
{
    return 1 / (1 + exp(-log(19) * (length - half) / (nearly_all - half)));
}

/* The values for males are invented: the published fit had none. */
double pike_maturity(Sex sex, double length)
{
    return sex == SEX_FEMALE ? logistic(length, 37.56, 38.82) : logistic(length, 29, 33);
}

double pike_selectivity(double length)
{
    return logistic(length, 52, 56);
}

/* Averaged over the normal spread of lengths within an age. */
static double selectivity_at_age(Sex sex, double age)
{
    double selected = 0, total = 0;
    for (int step = -12; step <= 12; step++) {
        const double deviation = step / 4.0, density = exp(-deviation * deviation / 2);
        selected += density * pike_selectivity(pike_length(sex, age) * (1 + PIKE_LENGTH_CV * deviation));
        total += density;
    }
    return selected / total;
}

static double spawners(const Stock *stock)
{
    double grams = 0;
    for (size_t age = 1; age < PIKE_AGES; age++) {
        const double length = pike_length(SEX_FEMALE, (double)age);
        grams += stock->numbers[SEX_FEMALE][age] * pike_maturity(SEX_FEMALE, length) * pike_weight(length);
    }
    return grams / GRAMS_PER_TONNE;
}

Stock pike_stock(double unfished_recruits)
{
    Stock stock = {.unfished_recruits = unfished_recruits};
    for (Sex sex = 0; sex < SEX_COUNT; sex++)
        for (size_t age = 1; age < PIKE_AGES; age++)
            stock.numbers[sex][age] = unfished_recruits / 2 * exp(-PIKE_NATURAL_MORTALITY * (double)age);
    stock.unfished_spawners = spawners(&stock);
    return stock;
}

double pike_advance(Stock *stock, double fishing, double year_class)
{
    const double depletion = spawners(stock) / stock->unfished_spawners;
    const double recruits = year_class * stock->unfished_recruits * 4 * STEEPNESS * depletion /
                            (1 - STEEPNESS + (5 * STEEPNESS - 1) * depletion);
    double grams = 0;
    for (Sex sex = 0; sex < SEX_COUNT; sex++) {
        double *const numbers = stock->numbers[sex];
        numbers[0] = recruits / 2;
        for (size_t age = PIKE_AGES; age-- > 0;) {
            const double midyear = (double)age + 0.5;
            const double fished = fishing * selectivity_at_age(sex, midyear);
            const double total = fished + PIKE_NATURAL_MORTALITY;
            grams += numbers[age] * fished / total * -expm1(-total) * pike_weight(pike_length(sex, midyear));
            if (age + 1 < PIKE_AGES)
                numbers[age + 1] = numbers[age] * exp(-total);
        }
        numbers[0] = 0;
    }
    return grams / GRAMS_PER_TONNE;
}
