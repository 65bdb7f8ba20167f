#include "stages/common/stocks/known_stock.h"

#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/prior_ranges.h"

/* What holds for fish in general: M/K, maturity as a share of linf, and first capture as one of maturity. */
static const Normal usual_m_over_k = {0.4, 0.35}, usual_maturity = {-0.5, 0.13}, usual_capture = {-0.1, 0.2};
static const double least_index_sd = 0.15, least_z_sd = 0.12;

static void take_index(Arena *arena, const StockRecord *record, KnownStock *known)
{
    const Abundance index = record_joint_index(arena, record, false);
    for (size_t t = 0; t < known->years; t++)
        known->index[t] = NAN;
    for (size_t i = 0; i < index.count; i++)
        if (index.years[i] >= known->first_year && index.years[i] <= record_last_year(record))
            known->index[(size_t)(index.years[i] - known->first_year)] = log(index.values[i]);
    known->index_sd = fmax(abundance_noise(&index), least_index_sd);
    known->index_is_cpue = index.is_cpue;
}

/* Years after the model's last keep its value. */
static void take_fishing(const Job *job, KnownStock *known)
{
    const Table *const rows =
        estimate_rows(job_table(job, "production/yearly.csv"), (FitName){GROUP_ALL, "fit"}, "f_over_fmsy");
    for (size_t t = 0, row = 0; t < known->years; t++) {
        while (row + 1 < table_rows(rows) && table_number(rows, row, "year") < known->first_year + (double)t)
            row++;
        known->fishing[t] = table_rows(rows) ? table_number(rows, row, "estimate") : NAN;
    }
}

static void take_lengths(const Catch *item, KnownStock *known)
{
    double *const pooled = (double[GRID_MOST_CLASSES]){0};
    for (size_t t = item->years; t-- > 0 && known->length_years < KNOWN_LENGTH_YEARS;) {
        const long year = item->first_year + (long)t - known->first_year;
        if (year < 0 || year >= (long)known->years || item->fish[t] < FEWEST_FISH)
            continue;
        double sums[LENGTH_POWERS] = {0};
        for (size_t i = 0; i < item->grid.count && i < GRID_MOST_CLASSES; i++) {
            pooled[i] += item->counts[t * item->grid.count + i] / item->fish[t];
            for (size_t power = 0; power < LENGTH_POWERS; power++)
                sums[power] +=
                    item->counts[t * item->grid.count + i] * pow(grid_middle(item->grid, i), (double)power);
        }
        known->lengths[known->length_years++] =
            (YearOfLengths){(size_t)year, item->fish[t], length_shape(sums)};
    }
    const double most = statistics_extent(pooled, GRID_MOST_CLASSES).most;
    size_t first = 0;
    while (pooled[first] < most / 2)
        first++;
    if (known->length_years)
        known->capture = (Normal){log(grid_middle(item->grid, first)), 0.12};
    known->gear = item->gear.fixed;
    known->may_dome = !item->gear.settled;
}

Extent aged_fish_years(const Job *job)
{
    const Table *const fish = job_table(job, "fish/fish.csv");
    double count = 0, sum = 0, squares = 0, last = NAN;
    for (size_t row = 0; row < table_rows(fish); row++) {
        const double year = table_number(fish, row, "year"), number = table_number(fish, row, "count");
        if (isnan(table_number(fish, row, "age") + year) || !(number > 0))
            continue;
        count += number, sum += number * year, squares += number * year * year;
        last = fmax(last, year);
    }
    const double mean = sum / count, reach = sqrt(3 * fmax(squares / count - mean * mean, 0));
    return (Extent){round(mean - reach), fmin(round(mean + reach), last)};
}

/* Fish without dates are taken to be of the last year, and so are those of the year after. */
static void take_ages(const Job *job, KnownStock *known)
{
    const Table *const estimates = job_table(job, "mortality/estimates.csv");
    const FitName name = {GROUP_ALL, "chapman_robson"};
    const Estimate z = estimate_find(estimates, name, "z");
    const double first = estimate_find(estimates, name, "first_age").value,
                 last = estimate_find(estimates, name, "last_age").value, unborn = first < 1;
    const Extent years = aged_fish_years(job);
    const double from = years.least - known->first_year, until = years.most - known->first_year,
                 end = (double)known->years - 1;
    if (z.value > 0 && last > first && !(until < 0) && !(from > end + 1))
        known->ages = (AgeSample){(size_t)(first + unborn),
                                  (size_t)(last + unborn),
                                  (size_t)fmax(fmin(from, end), 0),
                                  (size_t)fmin(until, end),
                                  {log(z.value), hypot(fmax(z.se / z.value, 0), least_z_sd)}};
}

/* With the spread of the life history's draws, or `otherwise` if the trait is not known. */
static Normal trait_prior(Arena *arena, const Life *life, const LifeDraws *draws, Trait trait,
                          double least_sd, Normal otherwise)
{
    double *const logs = NEW(arena, double, draws->count);
    for (size_t i = 0; i < draws->count; i++)
        logs[i] = log(draws->items[i].of[trait]);
    return life->of[trait] > 0
               ? (Normal){log(life->of[trait]), fmin(fmax(statistics_sd(logs, draws->count), least_sd), 0.6)}
               : otherwise;
}

static void take_life(Job *job, KnownStock *known)
{
    Arena *const arena = job_arena(job);
    const Life life = life_of(job, GROUP_ALL);
    const LifeDraws draws = life_draws(job, &life);
    /* Schaefer's r is about twice the rate that gives MSY, and that is about M. */
    const Normal r = normal_over_logs(study_resilience(job, false));
    const Normal guess = life.of[TRAIT_K] > 0
                             ? (Normal){log(life.of[TRAIT_K]) + usual_m_over_k.mean, usual_m_over_k.sd}
                             : (Normal){r.mean - log(1.6), fmin(r.sd + 0.05, 0.5)};
    known->has_growth = life.of[TRAIT_K] > 0 && life.of[TRAIT_LINF] > 0;
    known->m = trait_prior(arena, &life, &draws, TRAIT_M, 0.15, guess);
    known->k = trait_prior(arena, &life, &draws, TRAIT_K, 0.08, (Normal){NAN, usual_m_over_k.sd});
    known->linf = trait_prior(arena, &life, &draws, TRAIT_LINF, 0.04, (Normal){0, 0});
    known->l50 = (Normal){known->linf.mean + usual_maturity.mean, usual_maturity.sd};
    if (life.of[TRAIT_LINF] > 0)
        known->l50 = trait_prior(arena, &life, &draws, TRAIT_L50, 0.04, known->l50);
    known->capture = (Normal){known->l50.mean + usual_capture.mean, usual_capture.sd};
    known->t0 = isnan(life.of[TRAIT_T0]) ? 0 : life.of[TRAIT_T0];
    known->weight_power = life.of[TRAIT_WEIGHT_B] > 0 ? life.of[TRAIT_WEIGHT_B] : 3;
    known->steepness = life.origin[TRAIT_STEEPNESS] && text_equal(life.origin[TRAIT_STEEPNESS], ORIGIN_GIVEN)
                           ? life.of[TRAIT_STEEPNESS]
                           : NAN;
}

KnownStock known_stock(Job *job, const StockRecord *record)
{
    const size_t skipped = record->years > KNOWN_YEARS ? record->years - KNOWN_YEARS : 0;
    KnownStock known = {record->first_year + (int)skipped, record->years - skipped, record->catches + skipped,
                        .may_dome = true,
                        .start = skipped ? (Normal){NAN, NAN} : study_start(job, (Normal){NAN, NAN})};
    take_index(job_arena(job), record, &known);
    known.creep = record_creep(job);
    take_fishing(job, &known);
    take_life(job, &known);
    take_ages(job, &known);
    const Catches catches = catches_gather(job, NULL, false);
    for (const Catch *item = catches.items; known.has_growth && item < catches.items + catches.count; item++)
        if (text_equal(item->group, GROUP_ALL))
            take_lengths(item, &known);
    return known;
}
