#include "stages/common/life.h"

#include <math.h>

const TraitWords trait_words[TRAIT_COUNT] = {
    [TRAIT_LINF] = {"linf", "Asymptotic length, L\u221e (cm)",
                    "aged [fish], or [lengths] from several dates"},
    [TRAIT_K] = {"k", "Growth rate, K (per year)", "aged [fish], or [lengths] from several dates"},
    [TRAIT_T0] = {"t0", "Age at no length, t0 (years)", "aged [fish]"},
    [TRAIT_WEIGHT_A] = {"weight_a", "Weight at 1 cm, a (g)", "weighed [fish]"},
    [TRAIT_WEIGHT_B] = {"weight_b", "Power of length in weight, b", "weighed [fish]"},
    [TRAIT_WINF] = {"winf", "Asymptotic weight, W\u221e (g)", "weighed [fish]"},
    [TRAIT_L50] = {"l50", "Length at which half are mature (cm)", "[fish] with their maturity"},
    [TRAIT_L95] = {"l95", "Length at which 95% are mature (cm)", "[fish] with their maturity"},
    [TRAIT_FECUNDITY_EXPONENT] = {"fecundity_exponent", "Power of weight in eggs", "[fish] with egg counts"},
    [TRAIT_CV_LINF] = {"cv_linf", "Variation of L\u221e among fish (CV)"},
    [TRAIT_MAX_AGE] = {"max_age", "Oldest age (years)", "aged [fish]"},
    [TRAIT_TEMPERATURE] = {"temperature", "Water temperature (\u00b0C)"},
    [TRAIT_STEEPNESS] = {"steepness", "Steepness of recruitment"},
    [TRAIT_M] = {"m", "Natural mortality, M (per year)", "a growth curve"},
};

Life life_unknown(const char *group)
{
    Life life = {.group = group};
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++)
        life.of[trait] = NAN;
    return life;
}

const Names *life_groups(const Job *job)
{
    return table_distinct(job_table(job, "life_history/estimates.csv"), "group");
}

Life life_of(Job *job, const char *group)
{
    Life life = life_unknown(!names_has(life_groups(job), group) ? GROUP_ALL : group);
    const Table *const rows = table_where(job_table(job, "life_history/estimates.csv"), "group", life.group);
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        const Table *const row = table_where(rows, "parameter", trait_words[trait].key);
        if (!isnan(table_first_number(row, "estimate"))) {
            life.of[trait] = table_number(row, 0, "estimate");
            life.origin[trait] = table_text(row, 0, "method");
        }
    }
    const Table *const ages = table_where(job_table(job, "life_history/maturity.csv"), "group", life.group);
    life.mature_ages = table_rows(ages);
    life.mature = table_numbers(ages, "mature");
    return life;
}

/* The table holds each draw's distance from the estimate, so that draws follow an estimate edited by hand. */
LifeDraws life_draws(Job *job, const Life *life)
{
    const Table *const rows = table_where(job_table(job, "life_history/draws.csv"), "group", life->group);
    const LifeDraws draws = {table_rows(rows), NEW(job_arena(job), Life, table_rows(rows))};
    for (size_t row = 0; row < draws.count; row++)
        draws.items[row] = *life;
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        if (!names_has(table_columns(rows), trait_words[trait].key))
            continue;
        const double *const distances = table_numbers(rows, trait_words[trait].key);
        for (size_t row = 0; row < draws.count; row++)
            if (!isnan(distances[row]))
                draws.items[row].of[trait] =
                    trait == TRAIT_T0 ? life->of[trait] + distances[row] : life->of[trait] * distances[row];
    }
    return draws;
}

const char *life_lack(Arena *arena, const Life *life, const Trait *traits)
{
    Names keys = {.arena = arena}, sources = {.arena = arena};
    bool all_have_sources = true;
    for (; *traits != TRAIT_COUNT; traits++) {
        if (!isnan(life->of[*traits]))
            continue;
        names_add(&keys, trait_words[*traits].key);
        if (trait_words[*traits].source)
            names_add(&sources, trait_words[*traits].source);
        all_have_sources = all_have_sources && trait_words[*traits].source;
    }
    if (!keys.count)
        return NULL;
    const bool is_all = text_equal(life->group, GROUP_ALL);
    Text words = {.arena = arena};
    text_add_format(&words, "%s under [life_history%s%s]",
                    text_join(arena, keys.items, keys.count, keys.count), is_all ? "" : " ",
                    is_all ? "" : life->group);
    for (size_t i = 0; all_have_sources && i < sources.count; i++)
        text_add_format(&words, "%s%s", i ? "; " : ", or the data for an estimate: ", sources.items[i]);
    return text_string(&words);
}

double life_grown(const Life *life, double age)
{
    return age < life->of[TRAIT_T0] ? 0 : -expm1(-life->of[TRAIT_K] * (age - life->of[TRAIT_T0]));
}

double life_length(const Life *life, double age)
{
    return life->of[TRAIT_LINF] * life_grown(life, age);
}

double life_age(const Life *life, double length)
{
    return length >= life->of[TRAIT_LINF]
               ? INFINITY
               : life->of[TRAIT_T0] - log1p(-length / life->of[TRAIT_LINF]) / life->of[TRAIT_K];
}

double life_weight(const Life *life, double length)
{
    return life->of[TRAIT_WINF] * pow(length / life->of[TRAIT_LINF], life->of[TRAIT_WEIGHT_B]);
}

double life_mature_at_age(const Life *life, double age)
{
    if (!life->mature_ages)
        return logistic_share(life_length(life, age), life->of[TRAIT_L50], life->of[TRAIT_L95]);
    return age >= 1 ? life->mature[(size_t)fmin(age, (double)life->mature_ages) - 1] : 0;
}

double logistic_share(double x, double half, double most)
{
    return 1 / (1 + exp(-log(19) * (x - half) / (most - half)));
}
