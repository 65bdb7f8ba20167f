#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/advice/harvest/fishery.h"
#include "stages/advice/views.h"
#include "stages/common/spr_levels.h"

static bool check_maximum(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++) {
        double length;
        if (!text_equal_caseless(setting->names[i], NO_MAXIMUM) &&
            !(number_parse(setting->names[i], &length) && length > 0))
            return FAIL(error, "\"%s\" is no length. List lengths in cm, and " NO_MAXIMUM " for no limit.",
                        setting->names[i]);
    }
    return true;
}

static const Section section = {
    "harvest",
    "The size limits to compare. With a label, for that stock.",
    (const Key[]){
        {"minimum", KEY_NUMBERS, NULL,
         "Minimum sizes in cm; 0 is no limit. By default 0, and round lengths from 0.35 to 0.8 linf.",
         .most = 3000},
        {"maximum", KEY_NAMES, NULL,
         "Maximum sizes in cm; none is no limit. By default none, and round lengths from 0.6 to 0.9 linf.",
         .check = check_maximum},
        {"f_over_m", KEY_NUMBERS, NULL,
         "Fishing pressures, as multiples of natural mortality. By default today's, from the stage spr.",
         .most = 200},
        {"release_mortality", KEY_NUMBER, "0.1", "The share of released fish that die.", .most = 1},
        {"target", KEY_NUMBER, "0.4", "The spawning potential that a rule should keep.", .least = 0.01,
         .most = 0.99},
        {"spread", KEY_NUMBER, "1",
         "How loosely a limit is kept, in cm: 27% of the fish that far outside it are still taken.",
         .least = 0.001, .most = 100},
        {"bin_width", KEY_NUMBER, NULL,
         "The width of the model's classes in cm. By default that of the lengths, or about a hundredth of "
         "linf.",
         .least = 0.001, .most = 1000},
        {0},
    },
    .labelled = true,
};

static const Schema rules_schema = {
    "rules.csv",
    "The stock in equilibrium under each combination of limits and pressure.",
    (const Column[]){
        {"minimum", COLUMN_NUMBER, "the smallest fish that may be kept; 0 is no limit", "cm"},
        {"maximum", COLUMN_TEXT, "the largest, or none", "cm"},
        {"f_over_m", COLUMN_NUMBER, "fishing over natural mortality, for fish that are kept"},
        {"spr", COLUMN_NUMBER, "the spawning potential ratio"},
        {"yield", COLUMN_NUMBER,
         "the weight kept for each recruit, relative to the most that any pressure gives without limits"},
        {"mean_length", COLUMN_NUMBER, "that of the fish kept", "cm"},
        {"large_fish", COLUMN_NUMBER,
         "the fish above 0.75 linf that are caught, kept or not, relative to no limits"},
        {"chance", COLUMN_NUMBER,
         "the probability that spr reaches the target, given the uncertainty of the life history"},
        {"group", COLUMN_TEXT, "the stock"},
        {0},
    },
};

static const Schema estimates_schema = {
    "estimates.csv",
    "`used`: target, release_mortality, large_length, `today` (1 if the pressure is the estimated one) and "
    "`doubtful` (1 if that estimate is).",
    estimate_columns};

static void put_rules(Job *job, const Fishery *fishery, const SlotModel *model, double pressure)
{
    const double best = slots_best_yield(model), large = slots_outcome(model, NO_SLOT, pressure).large_fish;
    const double *const chances =
        fishery_chances(job, fishery, pressure, job_number(job, fishery->section, "target"));
    Writer *const out = job_writer(job, &rules_schema);
    for (size_t i = 0; i < fishery->slot_count; i++) {
        const Slot slot = fishery->slots[i];
        const SlotOutcome outcome = slots_outcome(model, slot, pressure);
        put_number(out, slot.minimum);
        put_text(out, isinf(slot.maximum) ? NO_MAXIMUM : number_exact(slot.maximum).text);
        const double cells[] = {
            pressure,  outcome.spr, outcome.yield / best, outcome.mean_length, outcome.large_fish / large,
            chances[i]};
        for (size_t cell = 0; cell < COUNT_OF(cells); cell++)
            put_number(out, cells[cell]);
        put_text(out, fishery->group);
        put_end(out);
    }
}

static void put_fishery(Job *job, const Fishery *fishery)
{
    Arena scratch = {0};
    const SlotModel model = slots_make(&scratch, &fishery->life, fishery->biology, fishery->grid,
                                       &fishery->curve, fishery->release);
    for (size_t i = 0; fishery->slot_count && i < fishery->pressure_count; i++)
        put_rules(job, fishery, &model, fishery->pressures[i]);
    const Table *const today = job_table(job, "spr/estimates.csv");
    const FitName fit = {fishery->group, "lbspr"};
    const bool doubtful = estimate_find(today, fit, "ridge").value > 0 ||
                          estimate_find(today, fit, "misplaced").value > MOST_MISPLACED;
    const char *const *const names =
        WORDS("target", "release_mortality", "large_length", "today", "doubtful");
    const double values[] = {job_number(job, fishery->section, "target"), fishery->release.mortality,
                             model.large, fishery->today, fishery->today && doubtful};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        put_estimate(job_writer(job, &estimates_schema), (FitName){fishery->group, "used"}, names[i],
                     estimate_point(values[i]));
    const char *const whose = for_group(job_arena(job), fishery->group);
    if (!job_setting(job, fishery->section, "release_mortality")->given)
        job_note(job, NOTE_ASSUMED, "",
                 "The size limits%s assume that %.0f%% of released fish die. `release_mortality` in "
                 "[harvest] sets that share.",
                 whose, 100 * fishery->release.mortality);
    if (fishery->curve_from_lengths)
        job_note(job, NOTE_INFO, "",
                 "The size limits%s act on the selectivity of the measured catch. If a limit already shapes "
                 "that catch, lifting it is not assessed.",
                 whose);
    arena_free(&scratch);
}

static bool run(Job *job)
{
    const Catches catches = catches_gather(job, NULL, false);
    const Names *const stocks = life_groups(job);
    for (size_t i = 0; i < stocks->count; i++) {
        job_progress(job, stocks->count);
        const Catch *own = NULL;
        for (size_t j = 0; j < catches.count; j++)
            own = text_equal(catches.items[j].group, stocks->items[i]) ? &catches.items[j] : own;
        Fishery fishery;
        if ((own || job_has(job, "[harvest]")) && fishery_gather(job, stocks->items[i], own, &fishery))
            put_fishery(job, &fishery);
    }
    return true;
}

const Stage harvest_stage = {
    .name = "harvest",
    .summary =
        "Compare minimum sizes and harvest slots by spawning potential, yield and the catch of large fish.",
    .needs = WORDS("spr|[harvest]", "life_history"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("lbspr.*"),
    .reads = WORDS(CATCH_TABLES, "spr/estimates.csv", "spr/draws.csv"),
    .writes = SCHEMAS(&rules_schema, &estimates_schema),
    .threads = true,
    .run = run,
    .view = &harvest_view,
};
