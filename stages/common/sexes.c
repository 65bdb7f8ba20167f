#include "stages/common/sexes.h"

#include "pipeline/table/fit_tables.h"
#include "stages/common/fish.h"

bool sexes_are_males(const char *group)
{
    return text_equal_caseless(group, MALES) || text_equal_caseless(group, "male") ||
           text_equal_caseless(group, "males");
}

static bool are_females(const char *group)
{
    return text_equal_caseless(group, FEMALES) || text_equal_caseless(group, "female") ||
           text_equal_caseless(group, "females");
}

/* The method of the growth stage whose curve for the females the life history took, or NULL. */
static const char *female_method(Job *job, const Life *life)
{
    const Names *const methods = table_distinct(job_table(job, SEXES_TABLES), "method");
    for (size_t i = 0; life->origin[TRAIT_LINF] && i < methods->count; i++)
        if (text_equal(life->origin[TRAIT_LINF],
                       text_format(job_arena(job), "growth: %s, " FEMALES, methods->items[i])))
            return methods->items[i];
    return NULL;
}

Biology sexes_biology(Job *job, const Life *life, const char *group)
{
    const Biology alike = {job_number(job, "lbspr", "m_power")};
    const Setting *const males = job_setting(job, "lbspr", "males");
    if (!text_equal(life->group, GROUP_ALL) || are_females(group) ||
        (males->word && text_equal(males->word, "none")))
        return alike;
    double linf = males->word ? NAN : males->numbers[0], k = males->word ? NAN : males->numbers[1];
    const char *const method = males->word ? female_method(job, life) : NULL;
    const Table *const growth = job_table(job, SEXES_TABLES);
    for (const char *const *tried = WORDS(method, "least_squares"); *tried && isnan(linf); tried++) {
        linf = estimate_find(growth, (FitName){MALES, *tried}, "linf").value;
        k = estimate_find(growth, (FitName){MALES, *tried}, "k").value;
    }
    const Biology own = {alike.m_power, linf / life->of[TRAIT_LINF], k / life->of[TRAIT_K]};
    /* An estimate far from the females' is a curve that its few ages do not determine. */
    const double most = males->word ? 1.5 : 10;
    return own.male_linf > 0.1 && own.male_linf < most && own.male_k > 0 ? own : alike;
}
