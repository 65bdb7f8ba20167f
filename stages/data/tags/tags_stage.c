#include "pipeline/base/number.h"
#include "pipeline/input/gauge.h"
#include "pipeline/input/keys/labels.h"
#include "stages/common/life.h"
#include "stages/data/column_topics.h"

#include <math.h>

#define RECAPTURE_WORDS "recap*|wiederf*|wiedergef*|aterfang*|gjenfang*|genfang*|recover*|returned|terugvang*"

enum {
    LENGTH,
    RECAPTURED,
    GEAR,
    TAGGED,
};

enum {
    MOST_GEARS = 100,
    MOST_TAG_CLASSES = 2000
};

static const Role roles[] = {
    [LENGTH] = {"length", ROLE_NUMBER,
                WORDS("length*|*lange|*laenge|longueur|talla|lengte|langd|lengde", "tl|fl|size|cm|mm"),
                .avoid = RECAPTURE_WORDS, .required = true, .sign = SIGN_NEVER_NEGATIVE},
    [RECAPTURED] = {"recaptured", ROLE_TEXT, WORDS(RECAPTURE_WORDS),
                    .avoid = "gear|method|date|year|length|site|area"},
    [GEAR] = {"gear", ROLE_TEXT, WORDS("gear*|*gerat|*geraet|redskap|engin|arte|vistuig", "method|fleet")},
    [TAGGED] = {"tagged", ROLE_NUMBER, WORDS("=tagged|=marked|=released|=count|=n"),
                .sign = SIGN_NEVER_NEGATIVE},
};

static const InputPlan tags_plan = {.roles = roles, .role_count = COUNT_OF(roles), .time = TIME_NONE};

static Fit fit_tags(Input *input)
{
    return input_has_column(input, RECAPTURE_WORDS) && input_has_column(input, LENGTH_WORDS) ? FIT_CERTAIN
                                                                                             : FIT_NONE;
}

static const Section section = {
    "tags",
    "Tagged fish, a row for each. If only the recaptured ones name a gear, every fish was there for every "
    "gear to "
    "catch; otherwise each gear has its own fish.",
    (const Key[]){
        {"length", KEY_NAMES, .help = "The column of lengths at tagging." FOUND},
        {"gear", KEY_NAMES, .help = "The column of gears." FOUND},
        {"recaptured", KEY_NAMES,
         .help = "The column that says yes or no, or how many; without one, a fish that names a gear was "
                 "recaptured." FOUND},
        {"tagged", KEY_NAMES, .help = "The column that says how many tagged fish a row stands for." FOUND},
        {"bin_width", KEY_NUMBER, "5", "The width of a length class in cm.", .least = 0.01, .most = 1000},
        LENGTH_UNIT_KEY,
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&tags_plan, fit_tags, "tag*", "# bin_width = 5\n"},
};

static const Schema recaptures_schema = {
    "recaptures.csv",
    "The tagged fish and their recaptures by length. The group all is every gear together.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"tagged", COLUMN_NUMBER, "the tagged fish that the gear could have caught"},
        {"recaptured", COLUMN_NUMBER, "those that it did"},
        {0},
    },
};

typedef struct TagCounts {
    double tagged[MOST_TAG_CLASSES], recaptured[MOST_TAG_CLASSES];
} TagCounts;

typedef struct Tags {
    double width, unit;
    Labels gears;
    TagCounts *all, *by_gear[MOST_GEARS];
    bool own_fish; /* a fish that was not recaptured names a gear */
    size_t rows, without_length;
    Gauge gauge;
} Tags;

static bool is_one_of(const char *text, const char *const *words)
{
    while (*words && !text_equal_caseless(text, *words))
        words++;
    return *words != NULL;
}

/* NaN for a cell that says neither. */
static double recaptures_in(const char *cell, double tagged)
{
    double count;
    if (number_parse(cell, &count))
        return count >= 0 && count <= tagged ? count : NAN;
    if (is_one_of(cell, WORDS("yes", "y", "true", "t", "x", "ja", "j", "oui", "si", "recaptured")))
        return tagged;
    return is_one_of(cell, WORDS("", "no", "n", "false", "f", "nein", "nej", "nei", "non", "-", "na")) ? 0
                                                                                                       : NAN;
}

static void begin_file(Tags *tags, SectionReader *reader)
{
    tags->gauge = gauge_of_role(reader->input, LENGTH, DIMENSION_LENGTH);
    const Setting *const unit = job_setting(reader->job, "tags", "length_unit");
    if (unit->choice)
        tags->gauge.unit.size = unit_size(unit->word, DIMENSION_LENGTH);
    tags->unit = tags->gauge.unit.size > 0 ? tags->gauge.unit.size : 1;
    if (!input_header(reader->input, RECAPTURED) && !input_header(reader->input, GEAR))
        section_fail(reader,
                     "no column says which fish were recaptured. Name it with `recaptured` in [tags].");
}

/* NULL for a row without a gear. */
static TagCounts *tally_of(Tags *tags, SectionReader *reader, const char *name)
{
    if (!*name)
        return NULL;
    const size_t gear = labels_add(&tags->gears, name);
    if (gear >= MOST_GEARS) {
        section_fail(reader, "there are more than %d gears. Check that `gear` names their column.",
                     MOST_GEARS);
        return NULL;
    }
    if (!tags->by_gear[gear])
        tags->by_gear[gear] = NEW(job_arena(reader->job), TagCounts, 1);
    return tags->by_gear[gear];
}

static void add_row(Tags *tags, SectionReader *reader, const InputRow *row)
{
    const double own = gauge_row(&tags->gauge, reader, &row->fields[LENGTH].number);
    const double length = row->fields[LENGTH].number.value * (own > 0 ? own : tags->unit),
                 place = floor(length / tags->width + 1e-9);
    const double tagged = input_header(reader->input, TAGGED) ? row->fields[TAGGED].number.value : 1;
    const char *const named = row->fields[GEAR].text, *const cell = row->fields[RECAPTURED].text;
    const char *const gear = is_one_of(named, WORDS("none", "na", "-", GROUP_ALL)) ? "" : named;
    tags->without_length += !(length > 0) && !row->total;
    if (!(length > 0 && tagged > 0) || row->total)
        return;
    const double back = input_header(reader->input, RECAPTURED) ? recaptures_in(cell, tagged)
                        : *gear                                 ? tagged
                                                                : 0;
    if (isnan(back))
        section_fail(reader,
                     "\"%s\" does not say whether the fish was recaptured. Write yes or no, or a count up to "
                     "that of the tagged fish.",
                     cell);
    else if (place >= MOST_TAG_CLASSES)
        section_fail(reader,
                     "a length of %s cm makes too many classes. Correct it, or set `length_unit` or a wider "
                     "`bin_width` in [tags].",
                     number_rounded(length, 4).text);
    else {
        TagCounts *const tallies[] = {tags->all, tally_of(tags, reader, gear)};
        for (size_t i = 0; i < COUNT_OF(tallies) && tallies[i]; i++) {
            tallies[i]->tagged[(size_t)place] += tagged;
            tallies[i]->recaptured[(size_t)place] += back;
        }
        tags->own_fish = tags->own_fish || (*gear && back < tagged);
        tags->rows++;
    }
}

static void put_gear(Job *job, const Tags *tags, const char *name, const TagCounts *tally)
{
    Writer *const out = job_writer(job, &recaptures_schema);
    for (size_t i = 0; i < MOST_TAG_CLASSES; i++) {
        const double tagged = (tags->own_fish ? tally : tags->all)->tagged[i];
        if (!(tagged > 0))
            continue;
        put_text(out, name);
        put_number(out, number_tidy(((double)i + 0.5) * tags->width));
        put_number(out, tagged);
        put_number(out, tally->recaptured[i]);
        put_end(out);
    }
}

static bool run(Job *job)
{
    Arena *const arena = job_arena(job);
    Tags tags = {job_number(job, "tags", "bin_width"), 1, labels_begin(arena), NEW(arena, TagCounts, 1)};
    SectionReader reader = section_reader(job, "tags", &tags_plan);
    for (const InputRow *row; (row = section_next(&reader));) {
        if (reader.new_file)
            begin_file(&tags, &reader);
        if (!reader.failed)
            add_row(&tags, &reader, row);
    }
    if (reader.failed)
        return false;
    if (!tags.rows)
        return section_lacks_values(&reader);
    if (tags.without_length)
        job_note(job, NOTE_INFO, "", "Tagged fish without a length are left out: %zu row%s.",
                 tags.without_length, text_plural(tags.without_length));
    if (tags.gears.count > 1)
        job_note(job, NOTE_INFO, "", "%s",
                 tags.own_fish ? "Fish that were not recaptured name a gear too, so each gear's recaptures "
                                 "are set against its own tagged fish."
                               : "Only recaptured fish name a gear, so each gear's recaptures are set "
                                 "against all tagged fish.");
    labels_note(&tags.gears, job, "gear");
    put_gear(job, &tags, GROUP_ALL, tags.all);
    const size_t *const order = labels_order(&tags.gears, NULL);
    for (size_t i = 0; i < tags.gears.count; i++)
        put_gear(job, &tags, tags.gears.items[order[i]], tags.by_gear[order[i]]);
    return true;
}

const Stage tags_stage = {
    .name = "tags",
    .summary = "Count the tagged fish and their recaptures by length and gear.",
    .needs = WORDS("[tags]"),
    .sections = SECTIONS(&section),
    .writes = SCHEMAS(&recaptures_schema),
    .run = run,
};
