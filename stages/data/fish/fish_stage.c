#include "pipeline/input/kind.h"
#include "stages/data/column_topics.h"
#include "stages/data/fish/specimens.h"
#include "stages/data/views.h"

#include <math.h>

static bool check_groups(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++)
        for (size_t j = 0; j < i; j++)
            if (text_equal_caseless(setting->names[i], setting->names[j]))
                return FAIL(error, "\"%s\" is listed twice. List it once.", setting->names[i]);
    return setting->count <= MOST_FACTORS || FAIL(error, "list at most %d columns.", MOST_FACTORS);
}

static bool check_conversion(const Setting *setting, Error *error)
{
    return (setting->count && setting->count <= 2 && setting->numbers[setting->count - 1] > 0) ||
           FAIL(error, "give a and b of a + b length, as in 0.415, 1.043, or b alone; b must be above 0.");
}

/* Lengths alone are length frequencies; landings have weights alone. */
static Fit fit_fish(Input *input)
{
    const bool sized = input_gives(input, FISH_ROLE_LENGTH), aged = input_gives(input, FISH_ROLE_AGE);
    const bool weighed = input_header(input, FISH_ROLE_WEIGHT);
    const bool examined = input_header(input, FISH_ROLE_MATURITY) || input_header(input, FISH_ROLE_EGGS) ||
                          input_header(input, FISH_ROLE_SECOND_AGE);
    if (input_has_column(input, "annulus|annuli|jahresring"))
        return FIT_NONE;
    if ((sized && (aged || weighed)) || (examined && (sized || aged || weighed)))
        return FIT_CERTAIN;
    return aged && (input_header(input, FISH_ROLE_ID) || input_header(input, FISH_ROLE_COUNT) ||
                    input_header(input, FISH_ROLE_SEX))
               ? FIT_NAMED
               : FIT_NONE;
}

static const Section section = {
    "fish",
    "Measured fish: a row for each, or for a count of them, or an age-length key with lengths down and ages "
    "across. Any column may be absent, and any cell empty.",
    (const Key[]){
        {"id", KEY_NAMES,
         .help =
             "The column that names each fish; it repeats where a fish has lengths at several ages." FOUND},
        {"time", KEY_NAMES, .help = "The column of dates or years." FOUND},
        {"length", KEY_NAMES, .help = "The column of lengths, or of their classes." FOUND},
        {"weight", KEY_NAMES, .help = "The column of weights." FOUND},
        {"age", KEY_NAMES, .help = "The column of ages in years, which may have fractions." FOUND},
        {"second_age", KEY_NAMES, .help = "The column of a second reading of the age." FOUND},
        {"sex", KEY_NAMES, .help = "The column of sexes." FOUND},
        {"mature", KEY_NAMES, .help = "The column that says whether a fish is mature, or its stage." FOUND},
        {"eggs", KEY_NAMES, .help = "The column of egg counts." FOUND},
        {"count", KEY_NAMES, .help = "The column that says how many fish a row stands for." FOUND},
        {"groups", KEY_NAMES, "sex",
         "The columns by which fish are grouped and compared, or none; year is that of the time. Later ones "
         "are also "
         "compared within each level of the first.",
         .check = check_groups},
        LENGTH_UNIT_KEY,
        {"weight_unit", KEY_CHOICE, .words = WORDS("auto", "g", "kg", "lb", "oz"),
         .help =
             "The unit of the weights. With auto it is taken from the file, and is g if that names none."},
        {"length_conversion", KEY_SEQUENCE, NULL,
         "a, b: every length in cm becomes a + b length, as from fork to total length. One number is b. By "
         "default, none.",
         .check = check_conversion},
        {"female", KEY_NAMES, .help = "Codes that mean female, besides the usual words."},
        {"male", KEY_NAMES, .help = "Codes that mean male, besides the usual words."},
        {"mature_stages", KEY_NAMES,
         .help = "Stages that count as mature, besides the usual words. If only one of the two lists is "
                 "given, other stages belong to the other."},
        {"immature_stages", KEY_NAMES, .help = "Stages that count as immature, besides the usual words."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&fish_plan, fit_fish, "fish|specimens",
                               "# length_unit = mm\n# groups = sex, habitat\n"},
};

static const Schema fish_schema = {
    "fish.csv",
    "The fish, in standard units and words.",
    (const Column[]){
        {"id", COLUMN_TEXT, "the fish's name in the file"},
        {"date", COLUMN_TEXT, "when it was caught, as exactly as is known"},
        {"sex", COLUMN_TEXT, "F or M"},
        {"length", COLUMN_NUMBER, "its length, after any conversion", "cm"},
        {"weight", COLUMN_NUMBER, "its weight", "g"},
        {"age", COLUMN_NUMBER, "its age", "years"},
        {"second_age", COLUMN_NUMBER, "a second reading of its age", "years"},
        {"mature", COLUMN_INTEGER, "1 if it is mature, 0 if not"},
        {"eggs", COLUMN_NUMBER, "its eggs"},
        {"year", COLUMN_INTEGER, "the year of the date"},
        {"count", COLUMN_NUMBER, "how many fish the row stands for"},
        {"earlier", COLUMN_FLAG, "whether the same fish has a row at a higher age"},
        {"stratum", COLUMN_TEXT, "its level of each factor in `groups`, with ? for an unknown one"},
        {0},
    },
};

static const Schema groups_schema = {
    "groups.csv",
    "The groups that are fitted and compared, besides all.",
    (const Column[]){
        {"factor", COLUMN_TEXT, "the comparison that the group is part of"},
        {"group", COLUMN_TEXT, "the group"},
        {"stratum", COLUMN_TEXT, "a stratum of fish.csv that belongs to it"},
        {0},
    },
};

static const Schema summary_schema = {
    "summary.csv",
    "Each measure in each group.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"variable", COLUMN_TEXT, "the column of fish.csv"},
        {"n", COLUMN_NUMBER, "the fish that have it"},
        {"mean", COLUMN_NUMBER, "their mean"},
        {"min", COLUMN_NUMBER, "the least"},
        {"max", COLUMN_NUMBER, "the largest"},
        {0},
    },
};

static const Schema suspects_schema = {
    "suspects.csv",
    "Likely typing errors: fish far off the length-weight line. They stay in every analysis.",
    (const Column[]){
        {"file", COLUMN_TEXT, "the file"},
        {"line", COLUMN_INTEGER, "the line in it"},
        {"id", COLUMN_TEXT, "the fish"},
        {"length", COLUMN_NUMBER, "its length", "cm"},
        {"weight", COLUMN_NUMBER, "its weight", "g"},
        {"expected", COLUMN_NUMBER, "the usual weight at that length", "g"},
        {0},
    },
};

static void put_fish(Writer *out, const Specimen *fish)
{
    put_text(out, fish->id);
    put_text(out, fish->date.year ? calendar_text(fish->date).text : "");
    put_text(out, fish->sex);
    for (Measure measure = 0; measure < FISH_MEASURES; measure++)
        put_number(out, fish->of[measure]);
    put_number(out, fish->count);
    put_flag(out, fish->earlier);
    put_text(out, fish->stratum);
    put_end(out);
}

typedef struct Sums {
    double n, sum, least, most;
} Sums;

static void add_sums(Sums *sums, Sums more)
{
    if (more.n > 0)
        *sums = sums->n > 0 ? (Sums){sums->n + more.n, sums->sum + more.sum, fmin(sums->least, more.least),
                                     fmax(sums->most, more.most)}
                            : more;
}

static void put_sums(Writer *out, const char *group, const Sums *sums)
{
    for (Measure measure = 0; measure < FISH_MEASURES; measure++) {
        if (!(sums[measure].n > 0))
            continue;
        put_text(out, group);
        put_text(out, measure_words[measure].column);
        put_number(out, sums[measure].n);
        put_number(out, sums[measure].sum / sums[measure].n);
        put_number(out, sums[measure].least);
        put_number(out, sums[measure].most);
        put_end(out);
    }
}

static void put_summary(Job *job, const Specimens *specimens, const Table *members)
{
    Arena *const arena = job_arena(job);
    const Names *const strata = table_distinct(members, "stratum"), *const groups =
                                                                        table_distinct(members, "group");
    Sums all[FISH_MEASURES] = {0}, *const parts = NEW(arena, Sums, strata->count * FISH_MEASURES);
    for (const Specimen *fish = specimens->items; fish < specimens->items + specimens->count; fish++) {
        const size_t stratum = names_find(strata, fish->stratum);
        for (Measure measure = 0; measure < FISH_MEASURES; measure++) {
            const double value = fish->of[measure];
            const Sums own = {isnan(value) ? 0 : fish->count, fish->count * value, value, value};
            add_sums(&all[measure], own);
            if (stratum != NOT_FOUND)
                add_sums(&parts[stratum * FISH_MEASURES + measure], own);
        }
    }
    put_sums(job_writer(job, &summary_schema), GROUP_ALL, all);
    for (size_t i = 0; i < groups->count; i++) {
        const Names *const own = table_distinct(table_where(members, "group", groups->items[i]), "stratum");
        Sums sums[FISH_MEASURES] = {0};
        for (size_t j = 0; j < own->count; j++)
            for (Measure measure = 0; measure < FISH_MEASURES; measure++)
                add_sums(&sums[measure], parts[names_find(strata, own->items[j]) * FISH_MEASURES + measure]);
        put_sums(job_writer(job, &summary_schema), groups->items[i], sums);
    }
}

static bool run(Job *job)
{
    Specimens specimens;
    if (!specimens_read(job, &specimens))
        return false;
    specimens_decode(job, &specimens);
    specimens_link(job, &specimens);
    Writer *const groups = job_writer(job, &groups_schema);
    specimens_group(job, &specimens, groups);
    const Table *members;
    if (!table_read(job_arena(job), groups_schema.file, &groups->content, &groups_schema, &members,
                    job_error(job)))
        return false;
    put_summary(job, &specimens, members);
    specimens_screen(job, &specimens, job_writer(job, &suspects_schema));
    Writer *const out = job_writer(job, &fish_schema);
    for (size_t i = 0; i < specimens.count; i++)
        put_fish(out, &specimens.items[i]);
    return true;
}

const Stage fish_stage = {
    .name = "fish",
    .summary = "Read the measured fish, group them, and list likely typing errors.",
    .needs = WORDS("[fish]"),
    .sections = SECTIONS(&section),
    .writes = SCHEMAS(&fish_schema, &groups_schema, &summary_schema, &suspects_schema),
    .run = run,
    .watches = WATCHES({"fish/summary.csv", CHANGE_REVISED_DATA, WORDS("group", "variable")}),
    .view = &fish_view,
};
