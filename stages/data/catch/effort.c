/* The effort stage. */
#include "pipeline/base/number.h"
#include "stages/data/catch/monthly.h"
#include "stages/data/column_topics.h"
#include "stages/data/season_step.h"
#include "stages/data/units_table.h"
#include "stages/data/views.h"

const InputPlan effort_plan = CATCH_PLAN(
    EFFORT_WORDS, QUOTA_WORDS "|cpue|lpue|per|landings|catch|price|dollar*|pounds|tonnes|kg",
    .others = "cpue|lpue|landings|landed|catch|price|revenue|pounds|tonnes|kg",
    .trip_words = "trip|tripid|voyage|outing|logbook|log|logsheet|sheet|ticket|landing|interview|haul|*reise|"
                  "*fahrt|maree|sortie|viaje|marea|viagem|salida|=tur|*resa|reis|rejs|рейс|*航海*");

static const Section effort_section = {
    "effort",
    "Fishing effort by year and area, such as boats, licences or days at sea.",
    (const Key[]){
        CATCH_KEYS,
        {"unit", KEY_TEXT,
         .help = "What the effort counts, such as boats. By default, taken from the header."},
        {"combine", KEY_CHOICE, .words = WORDS("sum", "mean", "max"),
         .help = "How to join the rows of one area and year. Days at sea add up; monthly counts of the same "
                 "boats do not."},
        {"trip", KEY_NAMES,
         .help = "The column that names the trips, where each row of a trip repeats its effort; or none. By "
                 "default, found from the rows."},
        {"before", KEY_CHOICE, .words = WORDS("none", "constant"),
         .help = "With constant, each area's first value is carried back to the first year of the landings, "
                 "and marked as assumed."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&effort_plan, fit_catch, "effort|*aufwand|boat*|vessel*|trips|licen*|fleet",
                               "# Rows of one area and year are summed. For monthly counts of the same "
                               "boats:\n# combine = max\n",
                               "areas=*"},
};

static const Schema effort_schema = {
    "effort.csv",
    "The effort of each area and year.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"effort", COLUMN_NUMBER, "the effort, in the unit that units.csv gives"},
        {"assumed", COLUMN_FLAG, "whether it, or a part of it, was carried back from a later year"},
        {"incomplete", COLUMN_FLAG, "whether a part of it was withheld or not known"},
        {0},
    },
};

static const Schema monthly_schema = {
    "monthly.csv",
    "The effort by month or quarter, if [series] step asks for that.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"month", COLUMN_INTEGER, "the month, or the quarter's first"},
        {"effort", COLUMN_NUMBER, "the effort, in the unit that units.csv gives"},
        {"incomplete", COLUMN_FLAG, "whether a part of it was withheld or not known"},
        {0},
    },
};

static void carry_back(Job *job, Yearly *effort, size_t area, int start)
{
    int first = effort->first_year;
    while (first <= effort->last_year && isnan(yearly_get(effort, area, first).value))
        first++;
    if (first > effort->last_year || first <= start)
        return;
    const YearCell cell = yearly_get(effort, area, first);
    for (int year = start; year < first; year++)
        *yearly_at(effort, area, year) = (YearCell){cell.value, cell.incomplete, true};
    const YearList years = {job_arena(job), &(YearRun){start, first - 1}, 1};
    job_note(job, NOTE_ASSUMED, yearly_name(effort, area),
             "The effort of %s is not known, and is assumed to be that of %d (%s).", year_list_words(&years),
             first, number_rounded(cell.value, 4).text);
}

static void carry_all_back(Job *job, Yearly *effort, const Yearly *landings)
{
    if (!landings->cells) {
        job_note(job, NOTE_WARNING, "",
                 "`before = constant` has no effect, since the study has no landings.");
        return;
    }
    yearly_cover(job_arena(job), effort, landings->first_year, effort->last_year);
    for (size_t area = 0; area < effort->areas.count; area++)
        carry_back(job, effort, area, landings->first_year);
    if (effort->areas.count == 0)
        carry_back(job, effort, yearly_region(effort), landings->first_year);
}

static void note_zeros(Job *job, const Yearly *effort)
{
    for (size_t area = 0; area < effort->areas.count + (effort->areas.count == 0); area++) {
        YearList zeros = {job_arena(job)};
        for (int year = effort->first_year; year <= effort->last_year; year++)
            if (yearly_get(effort, area, year).value == 0)
                year_list_add(&zeros, year);
        if (zeros.run_count > 0)
            job_note(job, NOTE_WARNING, yearly_name(effort, area),
                     "The effort is zero in %s, so there is no CPUE then.", year_list_words(&zeros));
    }
}

static const char *find_unit(Job *job, const Yearly *effort)
{
    const Setting *const given = job_setting(job, "effort", "unit");
    const Phrase phrase = spelling_phrase(effort->unit);
    if (given->given)
        return given->text;
    return spelling_match(&phrase, EFFORT_WORDS[0]) || spelling_match(&phrase, EFFORT_WORDS[2]) ||
                   spelling_match(&phrase, "column")
               ? ""
               : effort->unit;
}

static bool run(Job *job)
{
    Monthly monthly = {season_step_months(job), {job_arena(job)}};
    const CatchSection section = {
        "effort", &effort_plan, (Combine)job_setting(job, "effort", "combine")->choice, .monthly = &monthly};
    Yearly effort;
    Yearly landings;
    if (!catch_file_read(job, &section, &effort) ||
        !yearly_load(job, "landings/landings.csv", "landings", &landings))
        return false;
    effort.areas.items =
        areas_pair(job, "area", (NameSource){landings.areas.items, landings.areas.count, "the landings"},
                   (NameSource){effort.areas.items, effort.areas.count, "the effort"});
    if (text_equal(job_setting(job, "effort", "before")->word, "constant"))
        carry_all_back(job, &effort, &landings);
    note_zeros(job, &effort);
    yearly_pool(job, &effort);
    yearly_write(job, &effort, &effort_schema);
    monthly_write(job, &monthly, &section, &effort, &monthly_schema);
    units_put(job, "effort", find_unit(job, &effort));
    return true;
}

const Stage effort_stage = {
    .name = "effort",
    .summary = "Reads the fishing effort by area and year.",
    .needs = WORDS("[effort]"),
    .sections = SECTIONS(&effort_section),
    .borrows = WORDS(SEASON_STEP_KEY),
    .reads = WORDS("landings/landings.csv"),
    .writes = SCHEMAS(&effort_schema, &units_schema, &monthly_schema),
    .run = run,
    .watches = WATCHES({"effort/effort.csv", CHANGE_REVISED_DATA, WORDS("area", "year"), "effort"}),
    .view = &effort_view,
};
