#include "stages/biology/ageing/scales.h"

#include "pipeline/base/number.h"
#include "pipeline/input/section.h"
#include "stages/biology/distinct.h"
#include "stages/common/counted_line.h"
#include "stages/common/fish.h"

#include <math.h>

typedef enum ScaleRole {
    SCALE_ID,
    SCALE_CAPTURE,
    SCALE_RADIUS,
    SCALE_ANNULUS,
    SCALE_ROLES
} ScaleRole;

static const Role roles[SCALE_ROLES] = {
    {"id", ROLE_TEXT, WORDS("=id|fish id|fishid|fish no|fish nr|fish number|specimen*", "=fish|=individual"),
     .required = true},
    {"radius_capture", ROLE_NUMBER,
     WORDS("radius capture|capture radius|radius at capture|radcap|total radius|scale "
           "radius|gesamtradius|edge"),
     .required = true, .sign = SIGN_NEVER_NEGATIVE},
    {"radius", ROLE_NUMBER, WORDS("radius|=rad|distance"), .required = true, .sign = SIGN_NEVER_NEGATIVE},
    {"annulus", ROLE_NUMBER, WORDS("annulus|annuli|=ann|ring|jahresring", "=age"), .required = true,
     .sign = SIGN_NEVER_NEGATIVE},
};

const Schema ageing_estimates_schema = {
    "estimates.csv",
    "Of two readings: agreement, within_one, ape and cv (all in percent), and their mean difference (first "
    "less second). Of "
    "fraser_lee: the intercept (cm), slope and r2 of length on radius; where the study gives the intercept, "
    "the line's is fitted_intercept. Also n.",
    estimate_columns};

const InputPlan scales_plan = {.roles = roles, .role_count = SCALE_ROLES};

const Schema back_calculated_schema = {
    "back_calculated.csv",
    "Each fish's length at its annuli; the mean where several scales were read.",
    (const Column[]){
        {"id", COLUMN_TEXT, "the fish"},
        {"age", COLUMN_NUMBER, "the annulus", "years"},
        {"length", COLUMN_NUMBER, "the length when it formed", "cm"},
        {0},
    },
};

typedef struct Ring {
    size_t fish;
    double annulus;
    Moments share; /* of the radius at capture */
} Ring;

typedef struct Scales {
    Names ids;       /* of the measured fish */
    double *lengths; /* by id; NaN where two fish share it */
    Moments *radii;  /* at capture, by id */
    Names ring_names;
    Ring *rings;
    size_t ring_count;
    Tally strangers, incomplete, beyond;
} Scales;

static void add_row(Arena *arena, Scales *scales, const InputRow *row)
{
    const char *const id = row->fields[SCALE_ID].text;
    const double annulus = row->fields[SCALE_ANNULUS].number.value,
                 radius = row->fields[SCALE_RADIUS].number.value;
    const double capture = row->fields[SCALE_CAPTURE].number.value;
    const size_t fish = names_find(&scales->ids, id);
    if (fish == NOT_FOUND || isnan(scales->lengths[fish])) {
        tally_add(arena, &scales->strangers, row->line, id);
        return;
    }
    moments_add(&scales->radii[fish], capture, capture > 0);
    if (!(annulus >= 0 && radius > 0 && capture > 0)) {
        tally_add(arena, &scales->incomplete, row->line, id);
        return;
    }
    if (radius > 1.001 * capture)
        tally_add(arena, &scales->beyond, row->line, id);
    const size_t ring =
        names_add(&scales->ring_names, text_format(arena, "%zu %s", fish, number_exact(annulus).text));
    if (ring == scales->ring_count)
        *APPEND(arena, Ring, scales->rings, scales->ring_count) = (Ring){fish, annulus};
    moments_add(&scales->rings[ring].share, radius / capture, 1);
}

static bool read_scales(Job *job, Scales *scales)
{
    Arena *const arena = job_arena(job);
    const FishSet fish = fish_caught(job, GROUP_ALL, MEASURES(FISH_LENGTH));
    *scales = (Scales){{arena}, NEW(arena, double, fish.rows), NEW(arena, Moments, fish.rows), {arena}};
    for (size_t row = 0; row < fish.rows; row++) {
        const size_t known = scales->ids.count,
                     id = *fish.ids[row] ? names_add(&scales->ids, fish.ids[row]) : NOT_FOUND;
        if (id != NOT_FOUND)
            scales->lengths[id] = id == known ? fish.of[FISH_LENGTH][row] : NAN;
    }
    SectionReader reader = section_reader(job, "scales", &scales_plan);
    for (const InputRow *row; (row = section_next(&reader));)
        add_row(arena, scales, row);
    if (scales->strangers.count)
        job_note(
            job, NOTE_WARNING, "",
            "Left out of [scales], since the id is not that of exactly one fish with a length in [fish]: %s.",
            tally_words(arena, &scales->strangers, "row"));
    if (scales->incomplete.count)
        job_note(job, NOTE_INFO, "", "Left out of [scales] for lack of an annulus or a radius: %s.",
                 tally_words(arena, &scales->incomplete, "row"));
    if (scales->beyond.count)
        job_note(job, NOTE_WARNING, "",
                 "An annulus lies beyond the scale's edge in %s, which makes the fish longer than it was at "
                 "capture. They are kept.",
                 tally_words(arena, &scales->beyond, "row"));
    return !reader.failed;
}

/* Writes the group's line of length on radius, and returns its intercept; NaN if length does not rise with
 * radius. */
static double put_intercept(Job *job, const Scales *scales, const char *group)
{
    Arena *const arena = job_arena(job);
    const FishSet fish = fish_caught(job, group, MEASURES(FISH_LENGTH));
    double *const radii = arena_missing(arena, fish.rows);
    for (size_t row = 0; row < fish.rows; row++) {
        const size_t id = names_find(&scales->ids, fish.ids[row]);
        if (id != NOT_FOUND && scales->radii[id].n > 0)
            radii[row] = scales->radii[id].mean;
    }
    CountedLine line;
    if (!counted_line(arena, fish.rows, radii, fish.of[FISH_LENGTH], NULL, &line) || !(line.slope.low > 0))
        return NAN;
    Writer *const out = job_writer(job, &ageing_estimates_schema);
    const FitName fit = {group, "fraser_lee"};
    const Setting *const given = job_setting(job, "ageing", "intercept");
    put_estimate(out, fit, given->given ? "fitted_intercept" : "intercept", line.intercept);
    put_estimate(out, fit, "slope", line.slope);
    put_estimate(out, fit, "r2", estimate_point(line.r2));
    put_estimate(out, fit, "n", estimate_point(line.n));
    return line.intercept.value;
}

bool scales_back_calculate(Job *job)
{
    Scales scales;
    if (!read_scales(job, &scales))
        return false;
    const Names groups = fish_groups(job);
    double intercept = put_intercept(job, &scales, GROUP_ALL);
    for (size_t i = 1; i < groups.count; i++)
        put_intercept(job, &scales, groups.items[i]);
    const Setting *const given = job_setting(job, "ageing", "intercept");
    if (given->given) {
        intercept = given->numbers[0];
        put_estimate(job_writer(job, &ageing_estimates_schema), (FitName){GROUP_ALL, "fraser_lee"},
                     "intercept", estimate_point(intercept));
    }
    if (isnan(intercept) || !scales.ring_count) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Back-calculation needs scales whose ids are those of measured [fish], and either lengths "
                 "that clearly rise with the radius or `intercept` in [ageing].");
        return true;
    }
    Writer *const out = job_writer(job, &back_calculated_schema);
    size_t impossible = 0;
    for (const Ring *ring = scales.rings; ring < scales.rings + scales.ring_count; ring++) {
        const double length = intercept + (scales.lengths[ring->fish] - intercept) * ring->share.mean;
        if (!(length > 0)) {
            impossible++;
            continue;
        }
        put_text(out, scales.ids.items[ring->fish]);
        put_number(out, ring->annulus);
        put_number(out, length);
        put_end(out);
    }
    if (impossible)
        job_note(job, NOTE_WARNING, "",
                 "The intercept of %s cm makes %zu back-calculated lengths negative, and they are left out. "
                 "Set `intercept` in [ageing].",
                 number_rounded(intercept, 3).text, impossible);
    return true;
}
