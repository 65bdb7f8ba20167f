#include "stages/data/environment/strands.h"

#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_STRAND_LEVELS = 60,
    MOST_STRAND_NOTES = 12,
};

/* Means that lie closer than this share of the larger are as good as one. */
static const double ALIKE = 0.15;

static const char *const DISTINCT_WORDS[] = {
    ("surface|surf|top|epilimn*|oberflach*|superficie|superficial|yta|ytan|ytvatten|overflate|"
     "overflade|pinta|oppervlak*|powierzchni*|поверхност*|*表層*|*上層*"),
    ("bottom|bot|hypolimn*|benthic|grund*|boden*|sohle|fond|fondo|fundo|botten*|bunn|bund|pohja|"
     "bodem|dno|przydenn*|дно|придонн*|*底層*|*下層*"),
    "=middle|=mid|midwater|mid depth|metalimn*|*中層*",
    "=water|=wasser|=eau|=agua",
    "sediment*",
    "tissue|biota",
    "=air|=luft",
    "=min|minimum",
    "=max|maximum",
    "=mean|=average|daily mean",
    NULL};
static const char FRACTION_WORDS[] =
    "dissolved|=diss|filtered|unfiltered|particulate|suspended|gelost|filtriert|dissous|dissoute|"
    "filtree|disuelt*|dissolvid*|opgelost|filtrer*|=lost|liukoinen|rozpuszcz*|растворен*|*溶存*";
static const char FRACTION_HEADERS[] =
    "*fraction*|*fraktion*|fraccion|fracao|frazione|fractie|fraksjon|frakcja|фракция";
static const char LAYER_HEADERS[] =
    "layer|horizon|*schicht|couche|capa|camada|strato|warstwa|горизонт|слой|sensor position|depth";
static const char DEPTH_HEADERS[] =
    "depth|*tiefe|*djup|dyp|dybde|diepte|profondeur|profundidad*|syvyys|глубина|*水深*";
static const char IDLE_HEADERS[] =
    "unit*|status|qual*|*flag*|=cd|method*|lab*|organi*|agency|project|program*|time|zone|condition*|weather";

Strands strands_begin(Arena *arena)
{
    return (Strands){arena, .index = {arena}};
}

static bool has_label(const Names *labels, const char *words)
{
    for (size_t i = 0; i < labels->count; i++)
        if (spelling_has(labels->items[i], words))
            return true;
    return false;
}

static bool judge_column(const Survey *survey, size_t column, DividerKind *kind)
{
    const Profile *const profile = &survey->profiles[column];
    if (survey->uses[column] != USE_NONE || !profile->varies || survey_match(survey, column, REMARK_WORDS))
        return false;
    *kind = DIVIDER_DEPTH;
    if (!profile_has_few_levels(profile))
        return profile_is_numeric(profile) && survey_match(survey, column, DEPTH_HEADERS) &&
               !survey_match(survey, column, "bottom|bot|station*|secchi|sicht*|sikt*|total|max*|vattendjup");
    size_t distinct = 0;
    for (const char *const *words = DISTINCT_WORDS; *words; words++)
        distinct += has_label(&profile->levels, *words);
    const bool layers =
        survey_match(survey, column, LAYER_HEADERS) && !survey_match(survey, column, IDLE_HEADERS);
    *kind = layers || (distinct >= 2 && 2 * distinct > profile->levels.count &&
                       !survey_match(survey, column, "*name|site|station|location"))
                ? DIVIDER_ALWAYS
            : survey_match(survey, column, FRACTION_HEADERS) || has_label(&profile->levels, FRACTION_WORDS)
                ? DIVIDER_FRACTION
                : DIVIDER_OTHER;
    return *kind != DIVIDER_OTHER ||
           (profile->levels.count <= 3 && !survey_match(survey, column, IDLE_HEADERS));
}

static void add_divider(Strands *strands, const Survey *survey, size_t column, DividerKind kind)
{
    size_t place = 0;
    while (place < strands->divider_count &&
           !text_equal(strands->dividers[place].name, survey_name(survey, column)))
        place++;
    if (place == MOST_DIVIDERS)
        return;
    if (place == strands->divider_count)
        strands->dividers[strands->divider_count++] =
            (Divider){text_copy(strands->arena, survey_name(survey, column)),
                      kind,
                      .levels = labels_begin(strands->arena),
                      {strands->arena}};
    strands->dividers[place].column = column;
}

void strands_open(Strands *strands, SectionReader *reader)
{
    Survey *const survey = &reader->input->survey;
    for (size_t i = 0; i < strands->divider_count; i++)
        strands->dividers[i].column = NOT_FOUND;
    size_t named = NOT_FOUND;
    bool given = false;
    reader->failed |= !survey_named_column(survey, "apart", &named, &given);
    if (named != NOT_FOUND)
        add_divider(strands, survey, named, DIVIDER_ALWAYS);
    for (size_t pass = 0; !given && pass < 2; pass++)
        for (size_t i = 0; i < survey->grid.width; i++) {
            DividerKind kind;
            if (judge_column(survey, i, &kind) && (kind == DIVIDER_OTHER) == pass)
                add_divider(strands, survey, i, kind);
        }
}

static const char *level_of(const Divider *divider, const Input *input)
{
    return divider->column == NOT_FOUND ? "" : input->survey.grid.cells[divider->column].text;
}

void strands_add(Strands *strands, const Input *input, size_t variable, size_t cell, double value)
{
    while (strands->divider_count > 0 && strands->cell_count <= cell)
        strands->firsts =
            arena_extend(strands->arena, strands->firsts, strands->cell_count++, sizeof *strands->firsts);
    for (size_t d = 0; d < strands->divider_count; d++) {
        Divider *const divider = &strands->dividers[d];
        const char *const text = level_of(divider, input);
        if (!*text || divider->levels.spellings.count >= MOST_STRAND_LEVELS)
            continue;
        const size_t level = labels_add(&divider->levels, text);
        size_t count = strands->index.count;
        const size_t place =
            key_index_add(&strands->index, (uint64_t)d << 40 | (uint64_t)variable << 8 | level);
        if (place == count)
            *APPEND(strands->arena, StrandSum, strands->sums, count) = (StrandSum){0};
        uint8_t *const first = &strands->firsts[cell][d];
        *first = *first ? *first : (uint8_t)(level + 1);
        strands->sums[place].sum += value;
        strands->sums[place].count++;
        strands->sums[place].shared += *first != level + 1;
    }
}

/* The levels of one divider within one variable. */
typedef struct Bundle {
    Divider *divider;
    const char *variable;
    Names levels;
    double least, most; /* of their means */
    double count, shared;
} Bundle;

static void settle_bundle(Job *job, const Bundle *bundle, size_t *notes)
{
    Divider *const divider = bundle->divider;
    const bool differ = bundle->most - bundle->least > ALIKE * fmax(fabs(bundle->least), fabs(bundle->most));
    const bool paired = 4 * bundle->shared >= bundle->count;
    const bool divides = divider->levels.spellings.count < MOST_STRAND_LEVELS &&
                         (divider->kind == DIVIDER_ALWAYS || (divider->kind == DIVIDER_FRACTION && differ) ||
                          (divider->kind == DIVIDER_DEPTH && differ && paired && bundle->levels.count == 2));
    if (divides)
        names_add(&divider->divided, bundle->variable);
    if ((!divides && divider->kind != DIVIDER_FRACTION && !(differ && paired)) ||
        (*notes)++ >= MOST_STRAND_NOTES)
        return;
    const char *const levels = notes_list(job_arena(job), bundle->levels.items, bundle->levels.count);
    if (divides)
        job_note(job, job_setting(job, "environment", "apart")->given ? NOTE_INFO : NOTE_WARNING, "",
                 "\"%s\" becomes one variable for each of %s in \"%s\". `apart = none` averages them, and "
                 "`where` keeps one.",
                 bundle->variable, levels, divider->name);
    else
        job_note(job, NOTE_WARNING, "",
                 "\"%s\" is averaged over %s in \"%s\", whose means run from %s to %s. To keep them apart, "
                 "set `apart = %s`.",
                 bundle->variable, levels, divider->name, number_rounded(bundle->least, 3).text,
                 number_rounded(bundle->most, 3).text, divider->name);
}

bool strands_settle(Strands *strands, Job *job, const Variables *variables)
{
    const uint32_t *const order = key_index_order(&strands->index);
    const uint64_t *const keys = strands->index.keys;
    size_t notes = 0;
    bool any = false;
    for (size_t i = 0; i < strands->index.count;) {
        const uint64_t own = keys[order[i]] >> 8;
        Bundle bundle = {&strands->dividers[own >> 32],
                         variables->names.items[own & UINT32_MAX],
                         {strands->arena},
                         NAN,
                         NAN};
        for (; i < strands->index.count && keys[order[i]] >> 8 == own; i++) {
            const StrandSum *const sum = &strands->sums[order[i]];
            names_add(&bundle.levels, bundle.divider->levels.items[keys[order[i]] & 0xFF]);
            bundle.least = fmin(bundle.least, sum->sum / sum->count);
            bundle.most = fmax(bundle.most, sum->sum / sum->count);
            bundle.count += sum->count;
            bundle.shared += sum->shared;
        }
        if (bundle.levels.count > 1)
            settle_bundle(job, &bundle, &notes);
        any |= bundle.divider->divided.count > 0;
    }
    strands->settled = true;
    return any;
}

size_t strands_variable(const Strands *strands, const Input *input, Variables *variables, size_t variable)
{
    const char *const whole = variables->names.items[variable];
    char name[2 * MOST_NAME_BYTES] = "";
    size_t length = 0;
    for (const Divider *divider = strands->dividers; divider < strands->dividers + strands->divider_count;
         divider++) {
        const char *const level = level_of(divider, input);
        if (*level && names_has(&divider->divided, whole) &&
            length + strlen(level) + strlen(whole) + 10 < sizeof name)
            length += (size_t)snprintf(name + length, sizeof name - length, "%s %s%s", length ? "" : whole,
                                       divider->kind == DIVIDER_DEPTH ? "at " : "", level);
    }
    return length > 0 ? variables_divide(variables, variable, name) : variable;
}
