/* The screen stage: runs the checks, and words what they found. */
#include "stages/data/screen/screen.h"

#include "pipeline/base/number.h"
#include "stages/data/screen/screen_view.h"

#include <math.h>
#include <string.h>

static const Section section = {
    "screen",
    "The search for errors in the data.",
    (const Key[]){
        {"accept", KEY_NAMES,
         .help = "Findings that you have checked and found to be no errors, such as landings outlier 2012. "
                 "Each entry has any of a finding's input, kind, year, and area or variable."},
        {0},
    },
};

static const Schema findings_schema = {
    "findings.csv",
    "What looks wrong in the data, the grave findings first.",
    (const Column[]){
        {"input", COLUMN_TEXT, "the section of the study"},
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"variable", COLUMN_TEXT, "the variable or fleet, where the input has several"},
        {"year", COLUMN_INTEGER, "the first year concerned"},
        {"kind", COLUMN_TEXT,
         "unit_change, outlier, incomplete_year, duplicate, swapped, impossible or closure"},
        {"severity", COLUMN_TEXT, "grave if an answer depends on it and it is not accepted; else doubt"},
        {"message", COLUMN_TEXT, "what was seen, what it would do, and how to mend or accept it"},
        {"last_year", COLUMN_INTEGER, "the last year concerned"},
        {"accepted", COLUMN_FLAG, "whether the study accepts it"},
        {"summary", COLUMN_TEXT, "the finding in a few words"},
        {0},
    },
};

static const Schema evidence_schema = {
    "evidence.csv",
    "The series in which each finding was made.",
    (const Column[]){
        {"finding", COLUMN_INTEGER, "the row of findings.csv, from 1"},
        {"year", COLUMN_INTEGER, "the year"},
        {"value", COLUMN_NUMBER, "the sum, the mean, or for fish the median"},
        {"unit", COLUMN_TEXT, "its unit, if it is known"},
        {0},
    },
};

typedef struct FaultWords {
    const char *kind, *noun, *cure;
} FaultWords;

static const FaultWords faults[FAULTS] = {
    [FAULT_IMPOSSIBLE] = {"impossible", "an impossible value", "Correct or remove the values."},
    [FAULT_DUPLICATE] = {"duplicate", "data given twice", "Remove the copies."},
    [FAULT_SWAPPED] = {"swapped", "swapped columns", "Change the columns back in those years."},
    [FAULT_INCOMPLETE_YEAR] = {"incomplete_year", "an incomplete year",
                               "Add what is missing, or leave the year out with `where`."},
    [FAULT_UNIT_CHANGE] = {"unit_change", "a change of unit", "Bring all years to one unit."},
    [FAULT_OUTLIER] = {"outlier", "a wild value", "Check the value and its unit against the source."},
    [FAULT_CLOSURE] = {"closure", "a closure",
                       "If the fishery was closed, judge the stock by an [index] from a survey."},
};

static const char *effect_of(const Suspicion *suspicion)
{
    const char *const input = suspicion->track.input;
    if (suspicion->fault == FAULT_CLOSURE)
        return "Catches cannot tell a closed fishery from a collapsed stock.";
    if (text_equal(input, "environment"))
        return "It could hide a driver of the stock, or feign one.";
    if (suspicion->fault == FAULT_INCOMPLETE_YEAR)
        return suspicion->grave ? "It would pose as a decline, so the models leave the year out."
                                : "A year that is not complete poses as a decline.";
    if (suspicion->fault == FAULT_DUPLICATE && input_is_index(input))
        return "Those rows would count double in the index.";
    if (text_equal(input, "fish") || text_equal(input, "lengths"))
        return suspicion->fault == FAULT_DUPLICATE
                   ? "Those fish would count double, and make the estimates seem surer than they are."
                   : "It would distort growth, mortality and spawning potential.";
    return text_equal(input, "effort") || input_is_index(input)
               ? "The models would take it for a change in the stock."
               : "The stock's size, its status and the advised catch would all follow it.";
}

/* Each word is the finding's input, kind or year, but for a run of them that is its area or variable. */
static bool accepts(Arena *arena, const char *entry, const Suspicion *suspicion)
{
    const Track *const track = &suspicion->track;
    Text rest = {.arena = arena};
    char *place = NULL;
    for (const char *word = strtok_r(text_copy(arena, entry), " ", &place); word;
         word = strtok_r(NULL, " ", &place))
        if (!text_equal(word, track->input) && !text_equal(word, faults[suspicion->fault].kind) &&
            !text_equal(word, number_exact(suspicion->year).text))
            text_add_format(&rest, "%s%s", rest.length ? " " : "", word);
    return !rest.length || text_equal_caseless(text_string(&rest), track->area) ||
           text_equal_caseless(text_string(&rest), track->variable);
}

static void put_finding(Screen *screen, const Suspicion *suspicion, bool accepted)
{
    Arena *const arena = screen->arena;
    const Track *const track = &suspicion->track;
    const FaultWords *const words = &faults[suspicion->fault];
    const char *const year = isnan(suspicion->year) ? "" : text_format(arena, " %.0f", suspicion->year);
    const char *const message =
        accepted
            ? text_format(arena, "%s The study accepts this.", suspicion->seen)
            : text_format(arena, "%s %s %s If the data are right, add `accept = %s %s%s` under [screen].",
                          suspicion->seen, effect_of(suspicion),
                          suspicion->cure ? suspicion->cure : words->cure, track->input, words->kind, year);
    Writer *const out = job_writer(screen->job, &findings_schema);
    Writer *const evidence = job_writer(screen->job, &evidence_schema);
    for (size_t i = 0; i < track->count; i++) {
        put_count(evidence, out->rows);
        put_number(evidence, track->years[i]);
        put_number(evidence, track->values[i]);
        put_text(evidence, track->unit);
        put_end(evidence);
    }
    put_text(out, track->input);
    put_text(out, track->area);
    put_text(out, track->variable);
    put_number(out, suspicion->year);
    put_text(out, words->kind);
    put_text(out, suspicion->grave ? "grave" : "doubt");
    put_text(out, message);
    put_number(out, suspicion->last_year);
    put_flag(out, accepted);
    put_text(out,
             text_format(arena, "%s in the %s%s%s", words->noun, track->input, *year ? " in" : "", year));
    put_end(out);
    job_note(screen->job, accepted ? NOTE_INFO : NOTE_WARNING, "", "%s%s", suspicion->grave ? "Grave: " : "",
             message);
}

static bool *apply_acceptance(Screen *screen)
{
    const Setting *const accept = job_setting(screen->job, "screen", "accept");
    bool *const accepted = NEW(screen->arena, bool, screen->count);
    for (size_t entry = 0; entry < accept->count; entry++) {
        bool used = false;
        for (size_t i = 0; i < screen->count; i++)
            if (accepts(screen->arena, accept->names[entry], &screen->found[i])) {
                used = accepted[i] = true;
                screen->found[i].grave = false;
            }
        if (!used)
            job_note(
                screen->job, NOTE_WARNING, "",
                "`accept` under [screen] lists \"%s\", but there is no such finding. Correct or remove it.",
                accept->names[entry]);
    }
    return accepted;
}

static bool run(Job *job)
{
    Screen screen = {job, job_arena(job)};
    tracks_load(&screen);
    screen_years(&screen);
    screen_rows(&screen);
    screen_copies(&screen);
    screen_swaps(&screen);
    screen_missing_areas(&screen);
    screen_fishery(&screen);
    screen_environment(&screen);
    screen_sizes(&screen);
    screen_condition(&screen);
    const bool *const accepted = apply_acceptance(&screen);
    /* What the advice rests on comes first. */
    for (int rank = 3; rank >= 0; rank--)
        for (size_t i = 0; i < screen.count; i++)
            if (2 * screen.found[i].grave + input_adds_up(screen.found[i].track.input) == rank)
                put_finding(&screen, &screen.found[i], accepted[i]);
    return true;
}

const Stage screen_stage = {
    .name = "screen",
    .summary = "Looks for errors in the data before any model runs. It changes no table.",
    .needs = WORDS("landings|removals|effort|indices|[index]|environment|fish|[lengths]"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("landings.*", "removals.*", "effort.*", "index.*", "trips.*", "environment.*", "fish.*",
                     "lengths.*"),
    .reads = WORDS("landings/landings.csv", "removals/removals.csv", "effort/effort.csv", "effort/units.csv",
                   "cpue/cpue.csv", "indices/indices.csv", "environment/annual.csv", "environment/units.csv",
                   "fish/fish.csv", "fish/suspects.csv", "lengths/frequencies.csv"),
    .writes = SCHEMAS(&findings_schema, &evidence_schema),
    .checks = true,
    .run = run,
    .view = &screen_view,
};
