#include "stages/data/fish/specimens.h"

#include "pipeline/base/number.h"
#include "pipeline/input/gauge.h"
#include "pipeline/numerics/statistics.h"
#include "stages/data/column_topics.h"
#include "stages/data/lengths/classes.h"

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
     .avoid = SECOND_WORDS, .sign = SIGN_NEVER_NEGATIVE,
     .across = "age|ages|alter|edad|idade|leeftijd|alder|ika|=a|=x|=y|yr|years|=ag|возраст|*歳*"},
    {"eggs", ROLE_NUMBER,
     WORDS("eggs|egg count|egg number|fecundity|eier|eizahl|fecondite|oeufs|fecundidad|huevos"),
     .avoid = "relative|weight|diameter|size|per", .sign = SIGN_NEVER_NEGATIVE},
    {"length", ROLE_NUMBER,
     WORDS("total length|tl|totallange|gesamtlange", "fork length|fl",
           "length|lengthmm|lengthcm|len|lngt*|*lange|*laenge|longueur|taille|talla|lengte|langd|lengde|"
           "pituus|sl"),
     .avoid = GEAR_LENGTH_WORDS, .sign = SIGN_NEVER_NEGATIVE, .classes = true, .kinds = LENGTH_KINDS,
     .across = LENGTH_ACROSS_WORDS},
    {"weight", ROLE_NUMBER,
     WORDS("total weight|body weight|whole weight|body mass|round weight",
           "weight|mass|wt|wgt|=w|w g|w kg|*gewicht|masse|poids|peso|vikt|vekt|vaegt|paino"),
     .avoid = "gonad*|ovary|liver|stomach|otolith|gutted|egg|eggs|catch|sample", .sign = SIGN_NEVER_NEGATIVE},
    {"count", ROLE_NUMBER,
     WORDS("=count|=counts|=n|=freq|=frequency|=anzahl|=antal|=aantal|=effectif|number of fish|fish count"),
     .sign = SIGN_NEVER_NEGATIVE, .counts = true},
};

const InputPlan fish_plan = {.roles = fish_roles,
                             .role_count = FISH_ROLES,
                             .time = TIME_ANY,
                             .keeps_timeless = true,
                             .plus_words = "age*|alter*|edad|leeftijd|alder|ika|read*",
                             .one_species = true};

/* A fish of a class such as 40+. */
typedef struct OpenClass {
    size_t fish;
    Range label;
} OpenClass;

typedef struct Gathering {
    SectionReader reader;
    Specimens *specimens;
    Gauge lengths, weights; /* of the current file, with the study's units */
    double class_width;     /* in cm: the least of the classes with two bounds */
    OpenClass *open;
    size_t open_count;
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

static Gauge find_gauge(const SectionReader *reader, const char *key, FishRole role, Dimension dimension)
{
    const Setting *const setting = job_setting(reader->job, "fish", key);
    Gauge gauge = gauge_of_role(reader->input, role, dimension);
    if (setting->choice > 0)
        gauge.unit.size = unit_size(setting->word, dimension);
    else if (gauge.unit.size > 0 && !text_equal(gauge.source, "header"))
        job_note(reader->job, NOTE_WARNING, "", "%s: The unit of %s is taken from the %s. `%s` overrides it.",
                 section_file_name(reader), fish_roles[role].key, gauge.source, key);
    return gauge;
}

/* What turns a reading into cm or g. */
static double factor_of(Gauge *gauge, SectionReader *reader, const Reading *reading)
{
    const double own = gauge_row(gauge, reader, reading), size = own > 0 ? own : gauge->unit.size;
    return size == 0 ? 1 : gauge->dimension == DIMENSION_MASS ? number_tidy(1e6 * size) : size;
}

static double scaled(double value, double factor)
{
    return factor == 1 ? value : number_tidy(value * factor);
}

static double converted(Job *job, double length)
{
    const Setting *const conversion = job_setting(job, "fish", "length_conversion");
    return conversion->count && length > 0
               ? number_tidy((conversion->count > 1 ? conversion->numbers[0] : 0) +
                             conversion->numbers[conversion->count - 1] * length)
               : length;
}

static double read_length(Gathering *gathering, const Reading *reading)
{
    const double factor = factor_of(&gathering->lengths, &gathering->reader, reading);
    const Range label = {reading->bounds.low * factor, reading->bounds.high * factor};
    if (classes_is_open(label))
        *APPEND(job_arena(gathering->reader.job), OpenClass, gathering->open, gathering->open_count) =
            (OpenClass){gathering->specimens->count - 1, label};
    else if (label.high > 0)
        gathering->class_width = fmin(gathering->class_width, label.high - label.low);
    return converted(gathering->reader.job, scaled(reading->value, factor));
}

static void close_classes(Job *job, const Gathering *gathering)
{
    bool moved = false;
    for (size_t i = 0; i < gathering->open_count; i++) {
        const Range own = gathering->open[i].label;
        const Range label = classes_close(own, isnan(gathering->class_width) ? 0 : gathering->class_width);
        moved |= label.low != own.low || label.high != own.high;
        gathering->specimens->items[gathering->open[i].fish].of[FISH_LENGTH] =
            converted(job, number_tidy((label.low + label.high) / 2));
    }
    if (moved)
        job_note(
            job, NOTE_WARNING, "",
            "A length class with one bound is taken to be as wide as the others. If its fish lie far beyond "
            "that bound, leave it out with `where`.");
}

static void read_measures(Gathering *gathering, const InputRow *row, double *of)
{
    static const double largest[FISH_MEASURES] = {1e4, 1e9, 1000, 1000, 1, 1e12, INFINITY};
    const Field *const fields = row->fields;
    of[FISH_LENGTH] = read_length(gathering, &fields[FISH_ROLE_LENGTH].number);
    of[FISH_WEIGHT] =
        scaled(fields[FISH_ROLE_WEIGHT].number.value,
               factor_of(&gathering->weights, &gathering->reader, &fields[FISH_ROLE_WEIGHT].number));
    of[FISH_AGE] = fields[FISH_ROLE_AGE].number.value;
    of[FISH_SECOND_AGE] = fields[FISH_ROLE_SECOND_AGE].number.value;
    of[FISH_MATURE] = NAN;
    of[FISH_EGGS] = fields[FISH_ROLE_EGGS].number.value;
    of[FISH_YEAR] = row->time.date.year ? (double)row->time.date.year : NAN;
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
        gathering->lengths = find_gauge(reader, "length_unit", FISH_ROLE_LENGTH, DIMENSION_LENGTH);
        gathering->weights = find_gauge(reader, "weight_unit", FISH_ROLE_WEIGHT, DIMENSION_MASS);
        specimens->length_unit_known |=
            gathering->lengths.unit.size > 0 || gathering->lengths.column != NOT_FOUND;
    }
    const double count =
        input_gives(reader->input, FISH_ROLE_COUNT) ? row->fields[FISH_ROLE_COUNT].number.value : 1;
    if (count < 0 || count > 1e9)
        section_fail(reader, "%s is no count of fish. Correct it, or list it in `missing`.",
                     number_exact(count).text);
    if (isnan(count) && reader->input->layout.shape != SHAPE_CLASSES)
        tally_add(arena, &gathering->uncounted, row->line, "");
    if (!(count > 0) || row->fields[FISH_ROLE_ID].total || row->fields[FISH_ROLE_LENGTH].total ||
        (reader->input->layout.shape == SHAPE_CLASSES &&
         isnan(row->fields[FISH_ROLE_LENGTH].number.value + row->fields[FISH_ROLE_AGE].number.value)))
        return;
    Specimen *const fish = APPEND(arena, Specimen, specimens->items, specimens->count);
    const char *const id = row->fields[FISH_ROLE_ID].text;
    *fish = (Specimen){*id ? text_copy(arena, id) : "", section_file_name(reader), row->line, row->time.date,
                       .count = count};
    read_measures(gathering, row, fish->of);
    gathering->has_fractions |= count != round(count);
    if (reader->input->survey.grid.dropped_plus || isinf(row->fields[FISH_ROLE_AGE].number.bounds.high))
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
    Gathering gathering = {begin_reader(job, specimens), specimens, .class_width = NAN,
                           .plus_ages = {NAN, NAN}};
    for (const InputRow *row; (row = section_next(&gathering.reader));)
        add_row(&gathering, row);
    if (gathering.reader.failed)
        return false;
    close_classes(job, &gathering);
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
