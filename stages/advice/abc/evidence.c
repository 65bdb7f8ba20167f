#include "stages/advice/abc/evidence.h"

#include "stages/common/cmsy_results.h"
#include "stages/common/life.h"
#include "stages/common/screening.h"
#include "stages/common/series_set.h"

#include <math.h>

#define BIOMASS "Biomass, B (t)"
#define BMSY "Biomass at the greatest lasting yield, Bmsy (t)"
#define B40 "40% of the unfished biomass, B40 (t)"
#define NATURAL "Natural mortality, M (per year)"

const char *const footing_names[FOOTING_COUNT] = {"given", "data", "catches alone", "outdated"};

/* Values that name the same `shock` err together. */
static TierInput given(Job *job, const char *key, const char *title, const char *error_key, const char *shock)
{
    const Setting *const setting = job_setting(job, "abc", key);
    const double error = job_number(job, "abc", error_key);
    if (!setting->given)
        return (TierInput){title};
    return (TierInput){
        title, text_format(job_arena(job), "given, with an assumed error of %.0f%%", 100 * error),
        FOOTING_GIVEN, drawn_around(setting->numbers[0], error, RANDOM_STREAM(job_seed(job), "abc", shock))};
}

static Drawn from_rows(const Table *rows, const char *column, double value)
{
    Drawn drawn = drawn_fixed(value);
    for (size_t i = 0; table_rows(rows) && i < DRAW_COUNT; i++)
        drawn.of[i + 1] = table_number(rows, (i + 1) * table_rows(rows) / DRAWN_SIZE, column);
    return drawn;
}

static void gather_model(Job *job, AdviceInputs *inputs)
{
    const FitName fit = cmsy_main_fit(job);
    const Table *const draws = job_table(job, "cmsy/draws.csv"), *const estimates =
                                                                     job_table(job, "cmsy/estimates.csv");
    const double biomass = estimate_find(estimates, fit, "biomass").value,
                 bmsy = estimate_find(estimates, fit, "bmsy").value;
    const double fmsy = estimate_find(estimates, fit, "fmsy").value;
    if (isnan(biomass + bmsy + fmsy))
        return;
    const bool has_index = method_named(fit.method) == METHOD_BSM;
    const char *const origin =
        text_format(job_arena(job), "%s, for %s",
                    has_index ? "the production model (BSM)" : "catches and priors alone (CMSY++)",
                    table_text(rows_of_fit(cmsy_main_fits(job), fit), 0, "year"));
    const Footing footing = has_index ? FOOTING_DATA : FOOTING_CATCHES;
    const Drawn k = from_rows(estimate_rows(draws, fit, "k"), "value", 2 * bmsy);
    const Drawn r = from_rows(estimate_rows(draws, fit, "r"), "value", 2 * fmsy);
    const Drawn left = from_rows(estimate_rows(draws, fit, "b_over_k"), "value", biomass / (2 * bmsy));
    inputs->model_biomass = (TierInput){BIOMASS, origin, footing};
    inputs->model_bmsy = (TierInput){BMSY, origin, footing};
    inputs->model_b40 = (TierInput){B40, origin, footing};
    inputs->model_harvest =
        (TierInput){"Fmsy, as the share of the biomass caught in a year", origin, footing};
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        inputs->model_biomass.drawn.of[i] = k.of[i] * left.of[i];
        inputs->model_bmsy.drawn.of[i] = k.of[i] / 2;
        inputs->model_b40.drawn.of[i] = 0.4 * k.of[i];
        inputs->model_harvest.drawn.of[i] = r.of[i] / 2;
    }
}

static void fill_from_recruits(const Table *rows, const char *column, TierInput *evidence)
{
    if (evidence->origin || !table_rows(rows) || isnan(table_number(rows, 0, column)))
        return;
    evidence->origin = "the per-recruit model";
    evidence->drawn = from_rows(rows, column, table_number(rows, 0, column));
}

static void gather_recruits(Job *job, AdviceInputs *inputs)
{
    const Table *const table = job_table(job, "per_recruit/draws.csv");
    const Table *const rows =
        table_distinct(table, "group")->count == 1 ? table : table_where(table, "group", GROUP_ALL);
    TierInput today = {0};
    fill_from_recruits(rows, "m", &inputs->m);
    fill_from_recruits(rows, "f40", &inputs->f40);
    fill_from_recruits(rows, "f01", &inputs->f01);
    fill_from_recruits(rows, "f40_weakest", &inputs->weakest);
    fill_from_recruits(rows, "f_current", &today);
    if (today.origin && today.drawn.of[0] > 0 && inputs->recent > 0) {
        inputs->implied_biomass = (TierInput){
            inputs->exploitable.title,
            "the landings of the last three years, over the share that today's F takes", FOOTING_DATA};
        for (size_t i = 0; i < DRAWN_SIZE; i++)
            inputs->implied_biomass.drawn.of[i] =
                inputs->recent / rule_share_caught(today.drawn.of[i], inputs->m.drawn.of[i]);
    }
    const Life life = life_of(job, life_groups(job)->count == 1 ? life_groups(job)->items[0] : GROUP_ALL);
    if (inputs->m.origin || isnan(life.of[TRAIT_M]))
        return;
    const LifeDraws draws = life_draws(job, &life);
    inputs->m = (TierInput){NATURAL, "the life history", FOOTING_GIVEN, drawn_fixed(life.of[TRAIT_M])};
    for (size_t i = 0; draws.count && i < DRAW_COUNT; i++)
        inputs->m.drawn.of[i + 1] = draws.items[i % draws.count].of[TRAIT_M];
}

static CatchRecord gather_record(Job *job)
{
    Arena *const arena = job_arena(job);
    const Table *const landings = job_table(job, "landings/landings.csv");
    const Table *const rows = rows_of_area(landings, AREA_ALL);
    const Table *const rates = table_where(job_table(job, "cpue/cpue.csv"), "area", whole_area(landings));
    const int open_catch = screening_incomplete_year(job, WORDS("landings"));
    const int open_rate = screening_incomplete_year(job, WORDS("effort", "index", "trips"));
    if (open_catch || open_rate)
        job_note(job, NOTE_INFO, "", "The %s of %d are not complete, and are left out.",
                 open_catch ? "landings" : "catch rates", open_catch ? open_catch : open_rate);
    CatchRecord record = {0, NEW(arena, double, table_rows(rows)), NEW(arena, double, table_rows(rows)),
                          arena_missing(arena, table_rows(rows))};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double year = table_number(rows, row, "year");
        if (isnan(table_number(rows, row, "landings")) || (open_catch && year >= open_catch))
            continue;
        const Table *const rate = table_where(rates, "year", table_text(rows, row, "year"));
        if (table_rows(rate) && !table_flag(rate, 0, "assumed") && (!open_rate || year < open_rate))
            record.rates[record.count] = table_number(rate, 0, "cpue");
        record.years[record.count] = year;
        record.catches[record.count++] = table_number(rows, row, "landings");
    }
    return record;
}

const AdviceInputs *evidence_gather(Job *job)
{
    AdviceInputs *const inputs = NEW(job_arena(job), AdviceInputs, 1);
    inputs->biomass = given(job, "biomass", BIOMASS, "biomass_error", "biomass");
    inputs->exploitable =
        given(job, "exploitable_biomass", "Exploitable biomass (t)", "biomass_error", "biomass");
    inputs->bmsy = given(job, "bmsy", BMSY, "reference_error", "size");
    inputs->b40 = given(job, "b40", B40, "reference_error", "size");
    inputs->fmsy = given(job, "fmsy", "Fmsy (per year)", "reference_error", "rate");
    inputs->f40 = given(job, "f40", "F40 (per year)", "reference_error", "rate");
    inputs->f01 = given(job, "f01", "F0.1 (per year)", "reference_error", "rate");
    inputs->weakest =
        given(job, "f40_weakest", "F40 of the weakest stock (per year)", "reference_error", "rate");
    inputs->m.title = NATURAL;
    inputs->record = gather_record(job);
    const double last = inputs->record.count ? inputs->record.years[inputs->record.count - 1] : NAN;
    inputs->recent = rule_period(&inputs->record, last - 2, last).mean;
    gather_model(job, inputs);
    gather_recruits(job, inputs);
    return inputs;
}
