#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/biology/elefan/elefan_settings.h"
#include "stages/biology/elefan/elefan_tables.h"
#include "stages/biology/resamples.h"
#include "stages/biology/views.h"
#include "stages/common/fish.h"

#include <math.h>

enum {
    FEW_SAMPLES = 6,
    FEW_FISH = 500,
};

#define EDGE 0.02
#define WIDEST_RIDGE 8

/* Only samples with a month and with fish. */
static Frequencies usable_samples(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    Frequencies set = frequencies_of(job, group, BY_DATE);
    Names empty = {.arena = arena};
    size_t kept = 0, undated = 0;
    for (size_t i = 0; i < set.sample_count; i++)
        if (isnan(set.samples[i].time))
            undated++;
        else if (set.samples[i].total > 0)
            set.samples[kept++] = set.samples[i];
        else
            names_add(&empty, set.samples[i].name);
    set.sample_count = kept;
    if (empty.count)
        job_note(job, NOTE_WARNING, "", "ELEFAN skips the sample%s of %s for %s, for lack of fish.",
                 text_plural(empty.count), text_join(arena, empty.items, empty.count, 8),
                 fish_words(arena, group));
    if (undated && kept)
        job_note(job, NOTE_INFO, "", "ELEFAN skips %zu sample%s of %s without a month.", undated,
                 text_plural(undated), fish_words(arena, group));
    return set;
}

static bool is_at_edge(const CurveSearch *search, const CohortCurve *best, CurvePart part)
{
    const double least = search->least.of[part], most = search->most.of[part];
    return most > least && fabs(log(best->of[part] / least) / log(most / least) - 0.5) > 0.5 - EDGE;
}

/* Without cohorts to follow, the score tends to rise towards the slowest growth. */
static bool is_determined(const Job *job, const CurveSearch *search, const CohortCurve *best, Extent k)
{
    return k.most <= WIDEST_RIDGE * k.least &&
           (job_setting(job, "elefan", "k")->given || !is_at_edge(search, best, CURVE_K));
}

static void note_doubts(Job *job, const Frequencies *set, const CurveSearch *search, const CohortCurve *best,
                        const Extent ridge[2])
{
    const char *const who = fish_words(job_arena(job), set->group);
    for (CurvePart part = CURVE_LINF; part <= CURVE_K; part++) {
        const double least = search->least.of[part], most = search->most.of[part];
        if (is_at_edge(search, best, part))
            job_note(job, NOTE_WARNING, "",
                     "ELEFAN's %s for %s lies at the edge of the range searched, %s to %s, so the range "
                     "decides it "
                     "and not the data.",
                     curve_part_names[part], who, number_rounded(least, 3).text,
                     number_rounded(most, 3).text);
    }
    if (ridge[CURVE_K].most > 2 * ridge[CURVE_K].least)
        job_note(job, NOTE_WARNING, "",
                 "The lengths of %s do not determine growth: curves with K from %s to %s a year fit nearly "
                 "as well as "
                 "ELEFAN's best. Aged fish, or samples with the young ones, would settle it.",
                 who, number_rounded(ridge[CURVE_K].least, 2).text,
                 number_rounded(ridge[CURVE_K].most, 2).text);
    double fish = 0;
    for (size_t i = 0; i < set->sample_count; i++)
        fish += set->samples[i].total;
    if (set->sample_count < FEW_SAMPLES || fish < FEW_FISH)
        job_note(job, NOTE_WARNING, "", "ELEFAN has only %zu samples of %s, with %.0f fish.",
                 set->sample_count, who, fish);
}

static void assess(Job *job, const char *group, Arena *scratch)
{
    const Frequencies set = usable_samples(job, group);
    const size_t window = (size_t)job_integer(job, "elefan", "window");
    const Scored scored = set.sample_count > 1 ? restructure(scratch, &set, window) : (Scored){0};
    if (!(scored.available > 1e-9)) {
        if (text_equal(group, GROUP_ALL) || set.sample_count)
            job_note(job, NOTE_NOT_ASSESSED, "", "Growth from the lengths of %s needs %s.",
                     fish_words(scratch, group),
                     set.sample_count > 1
                         ? "samples with peaks, and these have none"
                         : "samples from several months, so that the growth rate K shows in how the "
                           "peaks move. Without them, give k under [life_history]");
        return;
    }
    elefan_put_scores(job, &set, &scored);
    const CurveSearch search = elefan_settings(job, &set);
    Random random = RANDOM_STREAM(job_seed(job), "elefan", group);
    CohortCurve best = elefan_search(&scored, &search, &random);
    ScoreSurface surface = elefan_surface(scratch, &scored, &search, &best);
    double rn = elefan_score(&scored, &best);
    for (const SurfacePoint *point = surface.points; point < surface.points + surface.count; point++)
        if (point->rn > rn) {
            rn = point->rn;
            best = point->curve;
        }
    surface.count = surface.count > 1 ? surface.count : 0;
    const Bootstrap resampled = elefan_bootstrap(scratch, &set, window, &search,
                                                 (size_t)job_integer(job, "elefan", "bootstrap"), &random);
    elefan_put_curve(job, group, &best, &resampled, &surface);
    Writer *const out = job_writer(job, &elefan_estimates_schema);
    put_estimate(out, (FitName){group, "search"}, "rn", estimate_point(rn));
    put_estimate(out, (FitName){group, "search"}, "cohorts",
                 estimate_point((double)elefan_cohorts(&scored, &best)));
    if (surface.count) {
        Extent ridge[2];
        elefan_put_surface(job, group, &surface, &best, ridge);
        put_estimate(out, (FitName){group, "search"}, PARAMETER_DETERMINED,
                     estimate_point(is_determined(job, &search, &best, ridge[CURVE_K])));
        note_doubts(job, &set, &search, &best, ridge);
    }
}

static bool run(Job *job)
{
    const Names *const groups = frequencies_groups(job);
    const Setting *const wanted = job_setting(job, "elefan", "groups");
    for (size_t i = 0; i < wanted->count; i++)
        if (!text_equal(wanted->names[i], "*") && !text_equal(wanted->names[i], "none") &&
            !names_has(groups, wanted->names[i]))
            job_note(job, NOTE_WARNING, "", "`groups` in [elefan] lists \"%s\", which has no lengths.",
                     wanted->names[i]);
    for (size_t i = 0; i < groups->count; i++) {
        Arena scratch = {0};
        if (elefan_wants(job, groups->items[i]))
            assess(job, groups->items[i], &scratch);
        arena_free(&scratch);
        job_progress(job, groups->count);
    }
    return true;
}

const Stage elefan_stage = {
    .name = "elefan",
    .summary = "Estimate growth from length samples, and show how loosely they determine it.",
    .needs = WORDS("lengths"),
    .sections = SECTIONS(&elefan_section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(LENGTH_TABLES),
    .writes =
        SCHEMAS(&elefan_estimates_schema, &elefan_scores_schema, &elefan_surface_schema, &resamples_schema),
    .threads = true,
    .run = run,
    .view = &elefan_view,
};
