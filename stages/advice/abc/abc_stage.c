#include "stages/advice/abc/tiers.h"
#include "stages/advice/views.h"
#include "stages/common/life.h"
#include "stages/common/screening.h"

#include <math.h>

#define MASS .least = 1e-6, .most = 1e12
#define RATE .least = 1e-4, .most = 50

static const Section section = {
    "abc",
    "The acceptable biological catch of the whole fishery. What is not given here comes from the earlier "
    "stages; the production model is that of cmsy.",
    (const Key[]){
        {"biomass", KEY_NUMBER, NULL,
         "Today's biomass in t, on the scale of bmsy and b40. By default the production model's.", MASS},
        {"exploitable_biomass", KEY_NUMBER, NULL,
         "The biomass in t of the fish that can be caught. By default the whole, or for tier 3 what the "
         "landings and today's F imply.",
         MASS},
        {"b40", KEY_NUMBER, NULL,
         "The biomass in t under F40. By default 40% of the production model's unfished one.", MASS},
        {"bmsy", KEY_NUMBER, NULL, "The biomass in t that gives MSY. By default the production model's.",
         MASS},
        {"fmsy", KEY_NUMBER, NULL,
         "The fishing mortality that gives MSY. By default the production model's harvest rate.", RATE},
        {"f40", KEY_NUMBER, NULL, "F40. By default Beverton-Holt's, from per_recruit.", RATE},
        {"f01", KEY_NUMBER, NULL, "F0.1. By default Beverton-Holt's, from per_recruit.", RATE},
        {"f40_weakest", KEY_NUMBER, NULL,
         "The F40 of the weakest stock, as a limit. By default that of a mixed fishery in per_recruit.",
         RATE},
        {"alpha", KEY_NUMBER, "0.05", "The share of the reference biomass below which nothing may be caught.",
         .most = 0.95},
        {"stable_years", KEY_RANGE, NULL,
         "Tier 5's period. By default the latest run of five or more years with landings within 30% of their "
         "mean and no trend.",
         .most = 2500},
        {"precaution", KEY_NUMBER, "0.75", "The share of that period's mean landings that tier 5 allows.",
         .least = 0.5, .most = 1},
        {"biomass_error", KEY_NUMBER, "0.3", "The relative error assumed for a given biomass.", .most = 1},
        {"reference_error", KEY_NUMBER, "0.2", "The relative error assumed for a given reference point.",
         .most = 1},
        {0},
    },
};

static const Schema tiers_schema = {
    "tiers.csv",
    "The acceptable biological catch by each tier.",
    (const Column[]){
        {"tier", COLUMN_INTEGER, "the tier, from 1"},
        {"status", COLUMN_TEXT,
         "the tier, with a above the reference, b below it and c below alpha; or not available"},
        {"f_abc", COLUMN_NUMBER,
         "the fishing allowed; with the production model's Fmsy, a share of the biomass", "per year"},
        {"abc", COLUMN_NUMBER, "the acceptable catch", "t"},
        {"chosen", COLUMN_FLAG, "whether this tier gives the acceptable catch"},
        {"low", COLUMN_NUMBER, "the lower end of the catch's 95% interval", "t"},
        {"high", COLUMN_NUMBER, "the upper end, if it has one", "t"},
        {"f_weakest", COLUMN_NUMBER, "the fishing allowed with the weakest stock's F40 as a limit",
         "per year"},
        {"abc_weakest", COLUMN_NUMBER, "the catch under that limit", "t"},
        {"footing", COLUMN_TEXT, "its weakest input: given, data, catches alone or outdated"},
        {"arithmetic", COLUMN_TEXT, "the calculation"},
        {"reason", COLUMN_TEXT, "why it is not available, or what to bear in mind"},
        {0},
    },
};

static const Schema inputs_schema = {
    "inputs.csv",
    "What each tier was computed from.",
    (const Column[]){
        {"tier", COLUMN_INTEGER, "the tier"},
        {"input", COLUMN_TEXT, "the quantity, with its unit"},
        {"estimate", COLUMN_NUMBER, "its value"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"origin", COLUMN_TEXT, "where it comes from"},
        {0},
    },
};

static void put_inputs(Job *job, size_t number, const Tier *tier)
{
    Writer *const out = job_writer(job, &inputs_schema);
    for (size_t i = 0; i < tier->input_count; i++) {
        const Estimate estimate = drawn_estimate(&tier->inputs[i]->drawn);
        put_count(out, number);
        put_text(out, tier->inputs[i]->title);
        put_number(out, estimate.value);
        put_number(out, estimate.low);
        put_number(out, estimate.high);
        put_text(out, tier->inputs[i]->origin);
        put_end(out);
    }
}

static void put_tier(Job *job, size_t number, const Tier *tier, bool chosen)
{
    Writer *const out = job_writer(job, &tiers_schema);
    const Estimate abc = tier->lack ? estimate_point(NAN) : drawn_estimate(&tier->abc);
    put_count(out, number);
    put_text(out,
             tier->lack ? "not available" : text_format(job_arena(job), "%zu%.1s", number, &tier->status));
    put_number(out, tier->lack ? NAN : tier->f.of[0]);
    put_number(out, abc.value);
    put_flag(out, chosen);
    put_number(out, abc.low);
    put_number(out, abc.high);
    put_number(out, tier->lack ? NAN : tier->f_weakest);
    put_number(out, tier->lack ? NAN : tier->abc_weakest);
    put_text(out, tier->lack ? "" : footing_names[tier->footing]);
    put_text(out, tier->lack ? "" : tier->arithmetic);
    put_text(out, tier->lack ? tier->lack : tier->remark ? tier->remark : "");
    put_end(out);
}

static bool run(Job *job)
{
    const AdviceInputs *const inputs = evidence_gather(job);
    if (inputs->exploitable.origin && inputs->biomass.origin &&
        inputs->exploitable.drawn.of[0] > 10 * inputs->biomass.drawn.of[0])
        job_note(job, NOTE_WARNING, "",
                 "[abc] exploitable_biomass is over ten times biomass. Both must be in t.");
    Tier *const tiers = NEW(job_arena(job), Tier, TIER_COUNT);
    tiers_from_biomass(job, inputs, tiers);
    tiers[3] = tier_from_effort(job, inputs);
    tiers[4] = tier_from_catches(job, inputs);
    const Tier *const chosen = tiers_choose(tiers);
    for (size_t i = 0; i < TIER_COUNT; i++) {
        put_tier(job, i + 1, &tiers[i], &tiers[i] == chosen);
        put_inputs(job, i + 1, &tiers[i]);
    }
    if (!chosen)
        job_note(
            job, NOTE_NOT_ASSESSED, "",
            "No tier gives an acceptable catch for today's stock. The table of tiers says what each lacks.");
    else if (chosen->footing == FOOTING_CATCHES)
        job_note(job, NOTE_ASSUMED, "",
                 "The acceptable catch rests on catches alone, so it mostly repeats what was assumed. An "
                 "[index], or [lengths] with a life history, would put it on data.");
    return true;
}

const Stage abc_stage = {
    .name = "abc",
    .summary = "Work out the acceptable biological catch, by the best tier that the data allow.",
    .needs = WORDS("[abc]|landings"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS("landings/landings.csv", "cpue/cpue.csv", "cmsy/estimates.csv", "cmsy/kobe.csv",
                   "cmsy/draws.csv", LIFE_TABLES, SCREEN_TABLES, "per_recruit/draws.csv"),
    .writes = SCHEMAS(&tiers_schema, &inputs_schema),
    .run = run,
    .view = &abc_view,
};
