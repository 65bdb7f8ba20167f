#include "tests/measure/simulators/fished_stock.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static const double tonnes_per_unit = 1e4, length_cv = 0.09, largest_f = 2.5;

static double within(Random *random, double low, double high)
{
    return low + (high - low) * random_uniform(random);
}

static double noise(Random *random, double sd)
{
    return exp(sd * random_normal(random));
}

static double seldom(Random *random, double low, double high)
{
    const double size = within(random, low, high);
    return random_uniform(random) < 0.15 ? size : 0;
}

static double selected_at(const FishedStock *stock, double length)
{
    const double beyond = fmax(0, length - stock->capture) / (1.1 * stock->linf - stock->capture);
    return exp(-3 * stock->faults.dome * beyond * beyond) / (1 + pow(stock->capture / length, 16));
}

static double weight_at(const FishedStock *stock, size_t age)
{
    return tonnes_per_unit * pow(stock->length[age] / stock->linf, 3);
}

static double catch_of(const FishedStock *stock, const double *numbers, double f)
{
    double sum = 0;
    for (size_t age = 0; age < stock->ages; age++) {
        const double z = stock->m + f * stock->selected[age];
        sum += numbers[age] * weight_at(stock, age) * (z - stock->m) / z * -expm1(-z);
    }
    return sum;
}

static double eggs_of(const FishedStock *stock, const double *numbers)
{
    double sum = 0;
    for (size_t age = 0; age < stock->ages; age++)
        sum += numbers[age] * stock->eggs[age];
    return sum;
}

static double recruits_from(const FishedStock *stock, double share)
{
    const double h = stock->steepness;
    return stock->ricker ? share * pow(5 * h, 1.25 * (1 - share))
                         : 4 * h * share / (1 - h + (5 * h - 1) * share);
}

/* Fills the numbers of a steady stock, of which one recruits without fishing. */
static void settle(const FishedStock *stock, double f, double *numbers)
{
    numbers[0] = 1;
    for (size_t age = 1; age < stock->ages; age++)
        numbers[age] = numbers[age - 1] * exp(-stock->m - f * stock->selected[age - 1]);
    const double spr = f > 0 ? eggs_of(stock, numbers) / stock->unfished_eggs : 1, h = stock->steepness;
    const double share =
        stock->ricker ? 1 + log(spr) / (1.25 * log(5 * h)) : (4 * h * spr - 1 + h) / (5 * h - 1);
    for (size_t age = 0; age < stock->ages; age++)
        numbers[age] *= fmax(share, 0) / spr;
}

static void draw_biology(FishedStock *stock)
{
    Random *const random = &stock->random;
    stock->m = exp(within(random, log(0.09), log(0.7)));
    stock->k = stock->m / 1.5 * noise(random, 0.3);
    stock->linf = within(random, 25, 150);
    stock->l50 = stock->linf * within(random, 0.45, 0.72);
    stock->capture = stock->l50 * within(random, 0.65, 1.15);
    stock->ricker = random_uniform(random) < 0.15;
    stock->steepness = within(random, 0.5, 0.95);
    stock->recruit_sd = within(random, 0.2, 0.75);
    stock->recruit_memory = within(random, 0, 0.7);
    stock->index_sd = within(random, 0.1, 0.4);
    stock->ages = (size_t)ceil(5.3 / stock->m);
    for (size_t age = 0; age < stock->ages; age++) {
        stock->length[age] = stock->linf * -expm1(-stock->k * ((double)age + 1.2));
        stock->eggs[age] = weight_at(stock, age) / (1 + pow(stock->l50 / stock->length[age], 20));
        stock->selected[age] = selected_at(stock, stock->length[age]);
    }
    settle(stock, 0, stock->numbers);
    stock->unfished_eggs = eggs_of(stock, stock->numbers);
    for (size_t step = 1; step <= 160; step++) {
        double numbers[FISHED_AGES];
        const double f = stock->m * (double)step / 40;
        settle(stock, f, numbers);
        if (catch_of(stock, numbers, f) > stock->msy)
            stock->fmsy = f, stock->msy = catch_of(stock, numbers, f),
            stock->msy_spawners = eggs_of(stock, numbers);
    }
    const double longer = noise(random, 0.06);
    stock->believed_linf = stock->linf * longer;
    stock->believed_k = stock->k / longer * noise(random, 0.12);
    stock->believed_l50 = fmin(stock->l50 * noise(random, 0.06), 0.85 * stock->believed_linf);
    stock->believed_m = stock->m * noise(random, 0.3);
}

static double class_width(const FishedStock *stock)
{
    return ceil(1.4 * stock->linf / FISHED_CLASSES);
}

static void sample_catch(FishedStock *stock, FishedYear *year)
{
    double lengths[FISHED_CLASSES] = {0}, ages[FISHED_AGES] = {0};
    for (size_t age = 0; age < stock->ages; age++) {
        const double fish = stock->numbers[age] * noise(&stock->random, 0.15);
        ages[age] = fish * stock->selected[age];
        for (size_t i = 0; i < FISHED_CLASSES; i++) {
            const double length = ((double)i + 0.5) * class_width(stock);
            lengths[i] += fish * selected_at(stock, length) *
                          gsl_ran_gaussian_pdf(length - stock->length[age], length_cv * stock->length[age]);
        }
    }
    const gsl_rng generator = random_for_gsl(&stock->random);
    gsl_ran_multinomial(&generator, FISHED_CLASSES, stock->sample, lengths, year->lengths);
    gsl_ran_multinomial(&generator, FISHED_AGES, stock->sample / 3, ages, year->ages);
}

static void live(FishedStock *stock, double f)
{
    REQUIRE(stock->years < FISHED_YEARS);
    Random *const random = &stock->random;
    const double time = (double)stock->years, spawners = eggs_of(stock, stock->numbers),
                 caught = catch_of(stock, stock->numbers, f);
    FishedYear *const year = &stock->past[stock->years];
    *year = (FishedYear){spawners / stock->msy_spawners, f / stock->fmsy, caught / stock->msy};
    year->landings =
        caught * (1 - stock->faults.unreported * fmax(0, 1 - (time - (double)stock->first_landings) / 35)) *
        noise(random, 0.1);
    double biomass = 0;
    for (size_t age = 0; age < stock->ages; age++)
        biomass += stock->numbers[age] * weight_at(stock, age) * stock->selected[age];
    year->index = pow(biomass, 1 - stock->faults.stability) * exp(stock->faults.creep * time) *
                  noise(random, stock->index_sd);
    if (stock->years >= stock->first_lengths)
        sample_catch(stock, year);
    for (size_t age = stock->ages - 1; age; age--)
        stock->numbers[age] = stock->numbers[age - 1] * exp(-stock->m - f * stock->selected[age - 1]);
    const double memory = stock->recruit_memory, sd = stock->recruit_sd;
    stock->luck = memory * stock->luck + sqrt(1 - memory * memory) * sd * random_normal(random);
    stock->numbers[0] =
        recruits_from(stock, spawners / stock->unfished_eggs) *
        exp(stock->luck - sd * sd / 2 + (stock->years >= stock->faults.shift_year ? stock->faults.shift : 0));
    stock->years++;
}

/* Fishing builds up to a peak at some time, and moves from there to another level. A third of the records
 * miss its first years. */
FishedStock *fished_stock(Arena *arena, Random stream)
{
    FishedStock *const stock = NEW(arena, FishedStock, 1);
    Random *const random = &stock->random;
    *random = stream;
    stock->first_landings = random_uniform(random) < 0.33 ? random_below(random, 30) : 0;
    const size_t recorded = 25 + random_below(random, 36), years = stock->first_landings + recorded;
    stock->faults =
        (Faults){seldom(random, 0.2, 0.8), seldom(random, 0.01, 0.03), seldom(random, 0.2, 0.5),
                 seldom(random, 0.2, 0.6), seldom(random, -0.5, 0.3),  years - 15 + random_below(random, 25)};
    draw_biology(stock);
    stock->first_index = years - 10 - random_below(random, recorded - 9);
    stock->first_lengths = years - 3 - random_below(random, 8);
    stock->sample = 150 + (unsigned)random_below(random, 600);
    const double first = within(random, 0.05, 0.5), peak = exp(within(random, log(0.5), log(2.8))),
                 last = exp(within(random, log(random_uniform(random) < 0.1 ? 0.08 : 0.35), log(2.4)));
    const double turn = within(random, 0.3, 0.8), pace = within(random, 1, 2);
    for (double drift = 0; stock->years < years;) {
        const double time = (double)stock->years / (double)years;
        const double level = time < turn ? first + (peak - first) * time / turn
                                         : peak + (last - peak) * fmin(1, pace * (time - turn) / (1 - turn));
        drift = 0.7 * drift + 0.12 * random_normal(random);
        live(stock, fmin(largest_f, stock->fmsy * level * exp(drift)));
    }
    return stock;
}

bool fished_misleads(const FishedStock *stock)
{
    return stock->faults.dome + stock->faults.creep + stock->faults.stability + stock->faults.unreported >
               0 ||
           stock->faults.shift != 0;
}

void fished_take(FishedStock *stock, double tonnes)
{
    const double wanted = tonnes * noise(&stock->random, 0.1);
    double f = 0;
    for (size_t halving = 1; halving <= 20; halving++)
        if (catch_of(stock, stock->numbers, f + ldexp(largest_f, -(int)halving)) <= wanted)
            f += ldexp(largest_f, -(int)halving);
    live(stock, f);
}

void fished_write(Sandbox *box, const FishedStock *stock, unsigned data, const char *more)
{
    static const char *const sections[] = {"landings", "index", "lengths", "fish"};
    static const char *const headers[] = {"year,landings", "year,index", "year,length,count",
                                          "year,age,count"};
    Text files[COUNT_OF(sections)], study = {.arena = &box->arena};
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        files[i] = (Text){.arena = &box->arena};
        text_add_format(&files[i], "%s\n", headers[i]);
    }
    for (size_t t = stock->first_landings; t < stock->years; t++) {
        const FishedYear *const year = &stock->past[t];
        text_add_format(&files[0], "%zu,%.6f\n", FISHED_FIRST_YEAR + t, year->landings);
        if (t >= stock->first_index)
            text_add_format(&files[1], "%zu,%.6f\n", FISHED_FIRST_YEAR + t, year->index);
        for (size_t i = 0; i < FISHED_CLASSES; i++)
            if (year->lengths[i])
                text_add_format(&files[2], "%zu,%g,%u\n", FISHED_FIRST_YEAR + t,
                                ((double)i + 0.5) * class_width(stock), year->lengths[i]);
        for (size_t age = 0; age < stock->ages && t + 3 >= stock->years; age++)
            if (year->ages[age])
                text_add_format(&files[3], "%zu,%zu,%u\n", FISHED_FIRST_YEAR + t, age + 1, year->ages[age]);
    }
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (!(data & 1U << i))
            continue;
        sandbox_write_text(box, text_format(&box->arena, "%s.csv", sections[i]), &files[i]);
        text_add_format(&study, "[%s]\nfile = %s.csv\n", sections[i], sections[i]);
    }
    text_add_format(&study,
                    "[life_history]\nlinf = %.4g\nk = %.4g\nl50 = %.4g\nm = %.4g\nweight_a = 0.01\nweight_b "
                    "= 3\n[cmsy]\nresilience = %s\n%s",
                    stock->believed_linf, stock->believed_k, stock->believed_l50, stock->believed_m,
                    stock->believed_m < 0.2    ? "low"
                    : stock->believed_m < 0.55 ? "medium"
                                               : "high",
                    more);
    sandbox_write_text(box, "study.ini", &study);
}
