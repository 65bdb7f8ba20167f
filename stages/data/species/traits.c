#include "stages/data/species/traits.h"

#include "pipeline/input/gauge.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/stage/job_control.h"

#include <math.h>

enum {
    LINF,
    L50,
    RESILIENCE,
    TRAITS = 10
};

/* Each is named as the key that it gives: of [cmsy] for the resilience, else of [life_history]. */
static const Role roles[TRAITS] = {
    {"linf", ROLE_NUMBER, WORDS("linf|loo|l inf|linfinity|l infinity|asymptotic length"),
     .avoid = "se|sd|tlinfinity"},
    {"l50", ROLE_NUMBER, WORDS("l50|lm|lm50|lmat|length at maturity|maturity length"),
     .avoid = "se|sd|min|max|loo"},
    {"resilience", ROLE_TEXT, WORDS("resilience")},
    {"k", ROLE_NUMBER, WORDS("=k|vbk|growth k|growth rate|growth coefficient")},
    {"t0", ROLE_NUMBER, WORDS("=t0|=to|tzero|t zero")},
    {"max_age", ROLE_NUMBER, WORDS("tmax|max age|maximum age|longevity|longevitywild|longevity wild"),
     .avoid = "ref"},
    {"m", ROLE_NUMBER, WORDS("=m|natural mortality")},
    {"weight_a", ROLE_NUMBER, WORDS("=a|weight a|lw a")},
    {"weight_b", ROLE_NUMBER, WORDS("=b|weight b|lw b")},
    {"temperature", ROLE_NUMBER, WORDS("temperature|=temp")},
};

static const InputPlan plan = {.roles = roles, .role_count = TRAITS, .time = TIME_NONE};

#define TRAIT_KEY(name, what)                                                                                \
    {                                                                                                        \
        name, KEY_NAMES, .help = "The column of " what ", or none. By default, found by its name."           \
    }

const Section traits_section = {
    "life_histories",
    "A table of life histories for a region's stocks, such as an export from FishBase. Of several rows for "
    "one species, "
    "the median is taken. A section named for the stock overrides it.",
    (const Key[]){
        TRAIT_KEY("linf", "asymptotic lengths"),
        TRAIT_KEY("k", "growth rates"),
        TRAIT_KEY("t0", "ages at no length"),
        TRAIT_KEY("l50", "lengths at maturity"),
        TRAIT_KEY("max_age", "oldest ages"),
        TRAIT_KEY("m", "natural mortalities"),
        TRAIT_KEY("weight_a", "a in weight = a length^b"),
        TRAIT_KEY("weight_b", "b in the same"),
        TRAIT_KEY("temperature", "water temperatures"),
        TRAIT_KEY("resilience", "resilience (high, medium, low or very low)"),
        {0},
    },
    input_keys,
};

/* The values that the table has for one trait of one stock. A resilience is its place in `resiliences`. */
typedef struct Found {
    double *values;
    size_t count;
} Found;

static const char *const resiliences[] = {"very low", "low", "medium", "high"};

/* An export has Latin and common names, and the landings may use either. */
static const Member *member_of(const Roster *roster, const Input *input)
{
    const Survey *const survey = &input->survey;
    const Member *member = roster_find(roster, input->row.species);
    for (size_t i = 0; !member && i < survey->grid.width; i++)
        if (survey->uses[i] == USE_NONE && survey->profiles[i].words > 0)
            member = roster_find(roster, survey->grid.cells[i].text);
    return member;
}

static double value_of(const Input *input, size_t trait)
{
    const Field *const field = &input->row.fields[trait];
    for (size_t i = 0; trait == RESILIENCE && i < COUNT_OF(resiliences); i++)
        if (spelling_has(field->text, resiliences[i]))
            return (double)i;
    const Header *const header = input_header(input, trait);
    const double size = header && trait <= L50
                            ? gauge_of_header(input, header->name, header->unit, DIMENSION_LENGTH).unit.size
                            : 0;
    return number_tidy(field->number.value * (size > 0 ? size : 1));
}

static void add_row(const SectionReader *reader, Found *found)
{
    Job *const job = reader->job;
    for (size_t trait = 0; trait < TRAITS; trait++) {
        const double value = value_of(reader->input, trait);
        const Key *const key =
            trait == RESILIENCE ? NULL : job_setting(job, "life_history", roles[trait].key)->key;
        if (key && (value < key->least || value > key->most))
            job_note(job, NOTE_WARNING, "", "%s, line %zu: %s cannot be %s, and is left out. It takes %s.",
                     section_file_name(reader), reader->input->row.line, key->name, number_exact(value).text,
                     key_expectation(job_arena(job), key));
        else if (!isnan(value))
            *APPEND(job_arena(job), double, found[trait].values, found[trait].count) = value;
    }
}

/* Gives whether there was any value. */
static bool preset(Arena *arena, Member *member, const Found *found)
{
    bool any = false;
    for (size_t trait = 0; trait < TRAITS; trait++) {
        if (!found[trait].count)
            continue;
        const double median = number_tidy(statistics_quantile(found[trait].values, found[trait].count, 0.5));
        if (trait == RESILIENCE)
            roster_preset(member, "cmsy.resilience", resiliences[(size_t)median]);
        else
            roster_preset(member, text_format(arena, "life_history.%s", roles[trait].key),
                          number_exact(median).text);
        any = true;
    }
    return any;
}

bool traits_preset(Job *job, const Roster *roster)
{
    Arena *const arena = job_arena(job);
    if (!job_setting(job, traits_section.name, "file")->count)
        return true;
    Found *const found = NEW(arena, Found, roster->count * TRAITS);
    SectionReader reader = section_reader(job, traits_section.name, &plan);
    for (const InputRow *row = section_next(&reader); row; row = section_next(&reader)) {
        const Member *const member = member_of(roster, reader.input);
        if (member)
            add_row(&reader, &found[(size_t)(member - roster->members) * TRAITS]);
    }
    Names lacking = {.arena = arena};
    for (size_t i = 0; i < roster->count; i++) {
        Member *const member = &roster->members[i];
        names_add(&member->scope.absent, traits_section.name);
        if (!preset(arena, member, &found[i * TRAITS]))
            names_add(&lacking, member->scope.name);
    }
    if (lacking.count)
        job_note(job, lacking.count == roster->count ? NOTE_WARNING : NOTE_INFO, "",
                 "[life_histories] has no values for %s. A row must name its stock as the other files do.",
                 text_join(arena, lacking.items, lacking.count, 6));
    return !reader.failed;
}
