#include "stages/data/fish/specimens.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/length_unit.h"
#include "stages/data/mass.h"

#include <math.h>
#include <string.h>

#define SECOND_WORDS                                                                                         \
    "second age|age2|age 2|age b|ageb|reader2|reader 2|read2|reading 2|second reading|alter2|alter 2"

static const Role fish_roles[FISH_ROLES] = {
    {"id", ROLE_TEXT,
     WORDS("=id|fish id|fishid|fish no|fish nr|fish number|specimen*|individual id|fisch id|fisch nr",
           "=individual|=fish|=tag|tag id|tag no")},
    {"sex", ROLE_TEXT, WORDS("sex|gender|geschlecht|sexe|sexo|geslacht|kon|kjonn|sukupuoli")},
    {"mature", ROLE_TEXT,
     WORDS("mature|maturity|=mat|*reife|reifegrad|maturite|madurez|rijpheid|*mognad|modning",
           "=stage|gonad stage")},
    {"second_age", ROLE_NUMBER, WORDS(SECOND_WORDS), .sign = SIGN_NEVER_NEGATIVE},
    {"age", ROLE_NUMBER,
     WORDS("age|age1|agea|alter|alter1|edad|leeftijd|alder|ika", "reader1|reader 1|read1|reading 1"),
     .avoid = SECOND_WORDS, .sign = SIGN_NEVER_NEGATIVE},
    {"eggs", ROLE_NUMBER,
     WORDS("eggs|egg count|egg number|fecundity|eier|eizahl|fecondite|oeufs|fecundidad|huevos"),
     .avoid = "relative|weight|diameter|size|per", .sign = SIGN_NEVER_NEGATIVE},
    {"length", ROLE_NUMBER,
     WORDS("total length|tl|totallange|gesamtlange", "fork length|fl",
           "length|lengthmm|lengthcm|len|lngt*|*lange|*laenge|longueur|taille|talla|lengte|langd|lengde|"
           "pituus|sl"),
     .avoid = "otolith|scale|head|gonad|net|mesh", .sign = SIGN_NEVER_NEGATIVE, .classes = true},
    {"weight", ROLE_NUMBER,
     WORDS("total weight|body weight|whole weight|body mass|round weight",
           "weight|mass|wt|wgt|=w|w g|w kg|*gewicht|masse|poids|peso|vikt|vekt|vaegt|paino"),
     .avoid = "gonad*|ovary|liver|stomach|otolith|gutted|egg|eggs|catch|sample", .sign = SIGN_NEVER_NEGATIVE},
    {"count", ROLE_NUMBER,
     WORDS("=count|=counts|=n|=freq|=frequency|=anzahl|=antal|=aantal|=effectif|number of fish|fish count"),
     .sign = SIGN_NEVER_NEGATIVE},
};

const InputPlan fish_plan = {.roles = fish_roles,
                             .role_count = FISH_ROLES,
                             .time = TIME_ANY,
                             .keeps_timeless = true,
                             .plus_words = "age*|alter*|edad|leeftijd|alder|ika|read*"};

typedef struct Gathering {
    SectionReader reader;
    Specimens *specimens;
    double length_factor, weight_factor; /* of the current file */
    Tally impossible, uncounted;
    bool has_values, has_fractions;
    Extent plus_ages; /* of those written as 3+ */
} Gathering;

/* Each factor's role has its own copy of the key `groups`, and so gets its own name from that list. */
static const Setting *find_setting(const Options *options, const char *key)
{
    for (size_t i = 0; i < options->count; i++)
        if (options->settings[i].key && options->settings[i].key->name == key)
            return &options->settings[i];
    return *key ? job_find_setting(options->job, options->section, key) : NULL;
}

static SectionReader begin_reader(Job *job, Specimens *specimens)
{
    Arena *const arena = job_arena(job);
    const Setting *const groups = job_setting(job, "fish", "groups");
    const char *const sex_column = job_setting(job, "fish", "sex")->text;
    Role *const roles = memcpy(NEW(arena, Role, FISH_ROLES + MOST_FACTORS), fish_roles, sizeof fish_roles);
    Setting *const settings = NEW(arena, Setting, MOST_FACTORS);
    Key *const keys = NEW(arena, Key, MOST_FACTORS);
    for (size_t i = 0; i < groups->count && !text_equal(groups->names[i], "none"); i++) {
        const char *const name = groups->names[i];
        const Phrase phrase = spelling_phrase(name);
        const bool is_sex = text_equal_caseless(name, sex_column) ||
                            spelling_match(&phrase, fish_roles[FISH_ROLE_SEX].words[0]) == MATCH_WHOLE;
        const bool is_year = text_equal_caseless(name, "year");
        specimens->factors[specimens->factor_count++] =
            (Factor){is_sex ? "sex" : name, labels_begin(arena), is_sex, is_year};
        keys[i] = *groups->key;
        keys[i].name = text_copy(arena, is_sex || is_year ? "" : "groups");
        roles[FISH_ROLES + i] = (Role){keys[i].name, ROLE_TEXT};
        if (*keys[i].name)
            settings[i] =
                (Setting){&keys[i], true, groups->origin, name, .count = 1, .names = &groups->names[i]};
    }
    InputPlan *const plan = NEW(arena, InputPlan, 1);
    *plan = fish_plan;
    plan->roles = roles;
    plan->role_count += specimens->factor_count;
    SectionReader reader = section_reader(job, "fish", plan);
    reader.request.options = (Options){find_setting, job, "fish", settings, MOST_FACTORS};
    return reader;
}

static double grams_in(const char *text)
{
    return number_tidy(1e6 * mass_tonnes(text));
}

/* 0 where neither the study nor the header names a unit. */
static double unit_factor(const Gathering *gathering, const char *key, FishRole role,
                          double (*in)(const char *))
{
    const Setting *const setting = job_setting(gathering->reader.job, "fish", key);
    const Header *const header = input_header(gathering->reader.input, role);
    if (setting->choice > 0)
        return in(setting->word);
    return !header ? 0 : in(header->unit) > 0 ? in(header->unit) : in(header->name);
}

static double in_unit(const Reading *reading, double factor, double (*in)(const char *))
{
    const double own = *reading->suffix ? in(reading->suffix) : 0;
    const double used = own > 0 ? own : factor > 0 ? factor : 1;
    return used == 1 ? reading->value : number_tidy(reading->value * used);
}

static void read_measures(Gathering *gathering, const InputRow *row, double *of)
{
    static const double largest[FISH_MEASURES] = {1e4, 1e9, 1000, 1000, 1, 1e12, INFINITY};
    const Field *const fields = row->fields;
    of[FISH_LENGTH] = in_unit(&fields[FISH_ROLE_LENGTH].number, gathering->length_factor, length_unit_cm);
    of[FISH_WEIGHT] = in_unit(&fields[FISH_ROLE_WEIGHT].number, gathering->weight_factor, grams_in);
    of[FISH_AGE] = fields[FISH_ROLE_AGE].number.value;
    of[FISH_SECOND_AGE] = fields[FISH_ROLE_SECOND_AGE].number.value;
    of[FISH_MATURE] = NAN;
    of[FISH_EGGS] = fields[FISH_ROLE_EGGS].number.value;
    of[FISH_YEAR] = row->time.date.year ? (double)row->time.date.year : NAN;
    const Setting *const conversion = job_setting(gathering->reader.job, "fish", "length_conversion");
    if (conversion->count && of[FISH_LENGTH] > 0)
        of[FISH_LENGTH] = number_tidy((conversion->count > 1 ? conversion->numbers[0] : 0) +
                                      conversion->numbers[conversion->count - 1] * of[FISH_LENGTH]);
    for (Measure measure = 0; measure < FISH_YEAR; measure++) {
        if (of[measure] < 0 || of[measure] > largest[measure] ||
            (of[measure] == 0 && measure <= FISH_WEIGHT)) {
            Arena *const arena = job_arena(gathering->reader.job);
            tally_add(
                arena, &gathering->impossible, row->line,
                text_format(arena, "%s %s", measure_words[measure].column, number_exact(of[measure]).text));
            of[measure] = NAN;
        }
        gathering->has_values |= !isnan(of[measure]);
    }
}

static size_t read_level(Gathering *gathering, Factor *factor, const char *text)
{
    const Mark mark = *text ? vocabulary_meaning(text).mark : MARK_NIL;
    if (mark == MARK_NIL || (mark == MARK_MISSING && strlen(text) > 1))
        return NOT_FOUND;
    const size_t level = labels_add(&factor->levels, text);
    if (factor->levels.count > MOST_LEVELS)
        section_fail(&gathering->reader,
                     "\"%s\" has more than %d different values. `groups` takes columns of a few kinds, such "
                     "as sex or habitat.",
                     factor->name, MOST_LEVELS);
    return level;
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    SectionReader *const reader = &gathering->reader;
    Specimens *const specimens = gathering->specimens;
    Arena *const arena = job_arena(reader->job);
    if (reader->new_file) {
        gathering->length_factor = unit_factor(gathering, "length_unit", FISH_ROLE_LENGTH, length_unit_cm);
        gathering->weight_factor = unit_factor(gathering, "weight_unit", FISH_ROLE_WEIGHT, grams_in);
        specimens->length_unit_known |= gathering->length_factor > 0;
        specimens->weight_unit_known |= gathering->weight_factor > 0;
    }
    const double count =
        input_header(reader->input, FISH_ROLE_COUNT) ? row->fields[FISH_ROLE_COUNT].number.value : 1;
    if (count < 0 || count > 1e9)
        section_fail(reader, "%s is no count of fish. Correct it, or list it in `missing`.",
                     number_exact(count).text);
    if (isnan(count))
        tally_add(arena, &gathering->uncounted, row->line, "");
    if (!(count > 0) || row->fields[FISH_ROLE_ID].total)
        return;
    Specimen *const fish = APPEND(arena, Specimen, specimens->items, specimens->count);
    const char *const id = row->fields[FISH_ROLE_ID].text;
    *fish = (Specimen){*id ? text_copy(arena, id) : "", section_file_name(reader), row->line, row->time.date,
                       .count = count};
    read_measures(gathering, row, fish->of);
    gathering->has_fractions |= count != round(count);
    if (reader->input->survey.grid.dropped_plus)
        gathering->plus_ages = (Extent){fmin(gathering->plus_ages.least, fish->of[FISH_AGE]),
                                        fmax(gathering->plus_ages.most, fish->of[FISH_AGE])};
    fish->sex_word = labels_read(&specimens->sex_words, reader, "sex", row->fields[FISH_ROLE_SEX].text);
    fish->maturity_word =
        labels_read(&specimens->maturity_words, reader, "mature", row->fields[FISH_ROLE_MATURITY].text);
    for (size_t i = 0; i < specimens->factor_count; i++) {
        const NumberText year = number_exact(fish->of[FISH_YEAR]);
        Factor *const factor = &specimens->factors[i];
        fish->levels[i] =
            read_level(gathering, factor, factor->is_year ? year.text : row->fields[FISH_ROLES + i].text);
    }
}

bool specimens_read(Job *job, Specimens *specimens)
{
    Arena *const arena = job_arena(job);
    *specimens = (Specimens){.sex_words = labels_begin(arena), .maturity_words = labels_begin(arena)};
    Gathering gathering = {begin_reader(job, specimens), specimens, .plus_ages = {NAN, NAN}};
    for (const InputRow *row; (row = section_next(&gathering.reader));)
        add_row(&gathering, row);
    if (gathering.reader.failed)
        return false;
    if (gathering.impossible.count)
        job_note(job, NOTE_WARNING, "", "Taken as not measured, since no fish can have them: %s.",
                 tally_words(arena, &gathering.impossible, "value"));
    if (gathering.uncounted.count)
        job_note(job, NOTE_WARNING, "", "Left out for lack of a count: %s.",
                 tally_words(arena, &gathering.uncounted, "row"));
    if (gathering.has_fractions)
        job_note(job, NOTE_WARNING, "",
                 "Some counts have fractions, as rates and raised catches do. The intervals and tests of "
                 "growth, weight and maturity hold only for counts of measured fish.");
    if (gathering.plus_ages.least > 1 && gathering.plus_ages.least == gathering.plus_ages.most)
        job_note(job, NOTE_WARNING, "",
                 "The age %.0f+ is taken as %.0f. If it holds all older fish, it distorts growth and "
                 "mortality: leave it out with `where`.",
                 gathering.plus_ages.most, gathering.plus_ages.most);
    return gathering.has_values || section_lacks_values(&gathering.reader);
}
