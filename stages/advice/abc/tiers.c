#include "stages/advice/abc/tiers.h"

#include "pipeline/base/number.h"

#include <math.h>

#define SHOWN(value) number_rounded(value, 3).text

typedef struct Recipe {
    const TierInput *biomass, *reference; /* both NULL for a tier without a ramp */
    const TierInput *rate, *fished;
} Recipe;

void tier_use(Tier *tier, const TierInput *evidence)
{
    for (size_t i = 0; i < tier->input_count; i++)
        if (tier->inputs[i] == evidence)
            return;
    REQUIRE(tier->input_count < TIER_MOST_INPUTS);
    tier->inputs[tier->input_count++] = evidence;
    tier->footing = evidence->footing > tier->footing ? evidence->footing : tier->footing;
}

const char *tier_ramp_words(Arena *arena, double ratio, double alpha)
{
    return rule_status(ratio, alpha) == 'b'
               ? text_format(arena, "(%s \u2212 %s) / (1 \u2212 %s)", SHOWN(ratio), number_exact(alpha).text,
                             number_exact(alpha).text)
           : ratio > 1 ? "1"
                       : "0";
}

static const char *write_out(Arena *arena, const Tier *tier, Recipe recipe, double m, double alpha)
{
    const double f = tier->f.of[0];
    Text words = {.arena = arena};
    if (recipe.biomass) {
        const double ratio = recipe.biomass->drawn.of[0] / recipe.reference->drawn.of[0];
        text_add_format(&words, "The biomass is %s / %s = %s of its reference, so F = %s \u00d7 %s = %s. ",
                        SHOWN(recipe.biomass->drawn.of[0]), SHOWN(recipe.reference->drawn.of[0]),
                        SHOWN(ratio), SHOWN(recipe.rate->drawn.of[0]), tier_ramp_words(arena, ratio, alpha),
                        SHOWN(f));
    }
    text_add_format(&words, "ABC = %s t \u00d7 %s", SHOWN(recipe.fished->drawn.of[0]), SHOWN(f));
    if (!isnan(m))
        text_add_format(&words, " / %s \u00d7 (1 \u2212 exp(\u2212%s))", SHOWN(f + m), SHOWN(f + m));
    text_add_format(&words, " = %s t%s.", SHOWN(tier->abc.of[0]),
                    isnan(m) ? "" : text_format(arena, ", where %s is F + M", SHOWN(f + m)));
    return text_string(&words);
}

static Tier compute(Job *job, const AdviceInputs *inputs, Recipe recipe)
{
    const double alpha = job_number(job, "abc", "alpha");
    /* The production model's F is already the share of the whole biomass that is caught. */
    const bool is_share = recipe.rate == &inputs->model_harvest;
    Tier tier = {.f_weakest = NAN, .abc_weakest = NAN};
    if (!is_share && !inputs->m.origin)
        return (Tier){"It needs natural mortality: m under [life_history], or a growth curve."};
    const TierInput *const used[] = {recipe.biomass, recipe.reference, recipe.rate, recipe.fished,
                                     is_share ? NULL : &inputs->m};
    for (size_t i = 0; i < COUNT_OF(used); i++)
        if (used[i])
            tier_use(&tier, used[i]);
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        const double ratio =
            recipe.biomass ? recipe.biomass->drawn.of[i] / recipe.reference->drawn.of[i] : INFINITY;
        const double ramp = rule_ramp(ratio, alpha), f = recipe.rate->drawn.of[i] * ramp,
                     m = inputs->m.drawn.of[i];
        tier.f.of[i] = f;
        tier.abc.of[i] = recipe.fished->drawn.of[i] * (is_share ? f : rule_share_caught(f, m));
        if (!i && recipe.biomass)
            tier.status = rule_status(ratio, alpha);
        if (!i && !is_share && inputs->weakest.origin) {
            tier.f_weakest = fmin(f, inputs->weakest.drawn.of[0] * ramp);
            tier.abc_weakest = recipe.fished->drawn.of[0] * rule_share_caught(tier.f_weakest, m);
            tier_use(&tier, &inputs->weakest);
        }
    }
    tier.arithmetic = write_out(job_arena(job), &tier, recipe, is_share ? NAN : inputs->m.drawn.of[0], alpha);
    if ((recipe.fished == &inputs->biomass || recipe.fished == &inputs->model_biomass) && !is_share)
        tier.remark =
            "The whole biomass is taken as exploitable, which is too generous if it includes young fish.";
    if (recipe.biomass == &inputs->model_biomass && inputs->biomass.origin)
        tier.remark = "The study's biomass has no reference on its own scale, so this tier uses the "
                      "production model's for both.";
    return tier;
}

/* A survey's biomass and a model's reference are on different scales, so they are never divided. */
static Recipe ramped(const AdviceInputs *inputs, const TierInput *given, const TierInput *modelled,
                     const TierInput *rate)
{
    const TierInput *const biomass =
        inputs->biomass.origin && given->origin ? &inputs->biomass : &inputs->model_biomass;
    /* A per-recruit F is on the fish that the gear takes, and the production model's biomass may be many
     * times that. */
    if (biomass == &inputs->model_biomass && rate == &inputs->f40 && !inputs->exploitable.origin &&
        inputs->implied_biomass.origin)
        return (Recipe){biomass, given->origin ? given : modelled, rate, &inputs->implied_biomass};
    const bool takes_all = !inputs->exploitable.origin || rate == &inputs->model_harvest;
    return (Recipe){biomass, given->origin ? given : modelled, rate,
                    takes_all ? biomass : &inputs->exploitable};
}

static Tier with_ramp(Job *job, const AdviceInputs *inputs, Recipe recipe, const char *reference,
                      const char *rate)
{
    if (!recipe.biomass->origin || !recipe.reference->origin)
        return (Tier){text_format(
            job_arena(job),
            "It needs biomass and %s under [abc], or a fit of the production model to the whole fishery.",
            reference)};
    return recipe.rate->origin ? compute(job, inputs, recipe)
                               : (Tier){text_format(job_arena(job), "It needs %s.", rate)};
}

void tiers_from_biomass(Job *job, const AdviceInputs *inputs, Tier *tiers)
{
    tiers[0] = with_ramp(job, inputs,
                         ramped(inputs, &inputs->bmsy, &inputs->model_bmsy,
                                inputs->fmsy.origin ? &inputs->fmsy : &inputs->model_harvest),
                         "bmsy", "fmsy under [abc], or a fit of the production model");
    tiers[1] =
        with_ramp(job, inputs, ramped(inputs, &inputs->b40, &inputs->model_b40, &inputs->f40), "b40",
                  "f40 under [abc], or growth, maturity and an age at capture for the per-recruit stage");
    const TierInput *const sources[] = {&inputs->exploitable, &inputs->biomass, &inputs->implied_biomass,
                                        &inputs->model_biomass};
    const TierInput *fished = NULL;
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        if (sources[i]->origin && (!fished || sources[i]->footing < fished->footing))
            fished = sources[i];
    tiers[2] =
        !inputs->f01.origin
            ? (Tier){"It needs f01 under [abc], or growth and an age at capture for the per-recruit stage."}
        : !fished ? (Tier){"It needs exploitable_biomass under [abc], a fit of the production model, or "
                           "landings with today's F."}
                  : compute(job, inputs, (Recipe){.rate = &inputs->f01, .fished = fished});
}

const Tier *tiers_choose(const Tier *tiers)
{
    const Tier *best = NULL;
    for (const Tier *tier = tiers; tier < tiers + TIER_COUNT; tier++)
        if (!tier->lack && tier->footing != FOOTING_OUTDATED &&
            (!best || tier->footing < best->footing ||
             (tier->footing == FOOTING_CATCHES && best->footing == FOOTING_CATCHES &&
              tier->abc.of[0] < best->abc.of[0])))
            best = tier;
    return best;
}
