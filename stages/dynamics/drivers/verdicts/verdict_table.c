#include "stages/dynamics/drivers/verdicts/verdict_table.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

const Schema verdicts_schema = {
    "verdicts.csv",
    "The test of each driver in each area, and in all areas together.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area, or regional for the areas' evidence joined"},
        {"response", COLUMN_TEXT, "the variable that may be driven"},
        {"driver", COLUMN_TEXT, "the variable that may drive it"},
        {"n", COLUMN_INTEGER, "steps with both values at the lag"},
        {"lag", COLUMN_INTEGER, "the lag with most evidence", "steps"},
        {"shape", COLUMN_TEXT,
         "rising, falling, optimum, or other (also if the direction is in doubt); empty where p is above "
         "0.05"},
        {"p", COLUMN_NUMBER, "the chance of such evidence, at any lag, from a driver without a link"},
        {"p_phase", COLUMN_NUMBER, "a second opinion from phase surrogates; empty for a driver with gaps"},
        {"q", COLUMN_NUMBER, "Benjamini and Hochberg's q over all rows"},
        {"power", COLUMN_NUMBER, "the chance of p at most 0.05 from a partial correlation of 0.5 at one lag"},
        {"verdict", COLUMN_TEXT, "supported, shared, suggestive, unsupported, cannot_tell or not_assessed"},
        {"reason", COLUMN_TEXT, "why, and any doubts, in sentences"},
        {"statistic", COLUMN_TEXT,
         "what carried p: linear, passing, spread, curved, threshold, cross_map or separate"},
        {"first_lag", COLUMN_INTEGER, "where the effect begins; the lag itself unless it is spread", "steps"},
        {"last_lag", COLUMN_INTEGER, "where the effect ends", "steps"},
        {"driver_from", COLUMN_NUMBER, "the driver's value from which the effect is counted", "the driver's"},
        {"driver_to", COLUMN_NUMBER, "the driver's value to which it is counted", "the driver's"},
        {"effect", COLUMN_NUMBER, "the change in a typical response between these two", "the response's"},
        {"effect_percent", COLUMN_NUMBER, "the same as a share, for a response that is never negative", "%"},
        {"turning_point", COLUMN_NUMBER, "the driver's value at an optimum, a trough or a step",
         "the driver's"},
        {"converges", COLUMN_FLAG,
         "whether cross-map skill grows with the library, at the ccm stage's lag; empty for the region"},
        {"p_reverse", COLUMN_NUMBER, "p for the response as a driver of the driver"},
        {"p_given", COLUMN_NUMBER,
         "p for what the driver adds, at its lag, to the stronger ones; it stands up to 0.02"},
        {"rival", COLUMN_TEXT,
         "the stronger driver that it adds nothing to, or a weaker one that would do as well"},
        {"assumed", COLUMN_INTEGER, "those of the n steps that rest on assumed effort"},
        {"p_measured", COLUMN_NUMBER, "p without those steps"},
        {"areas", COLUMN_INTEGER, "areas that were tested"},
        {"surrogates", COLUMN_INTEGER, "surrogates that p rests on"},
        {"effect_low", COLUMN_NUMBER, "lower end of the effect's 95% interval, which allows for the search",
         "the response's"},
        {"effect_high", COLUMN_NUMBER, "its upper end", "the response's"},
        {"ruled_out", COLUMN_NUMBER, "without a finding: the least partial correlation that is ruled out"},
        {"more_years", COLUMN_INTEGER,
         "for cannot_tell: further years (steps, if these are bare numbers) that would settle it"},
        {"more_areas", COLUMN_INTEGER, "or further areas, independent and as well sampled"},
        {"slow", COLUMN_NUMBER,
         "the part of the two series' correlation that lies in slow change, which is no evidence"},
        {0},
    },
};

static const char *obstacle_words(Arena *arena, const Inquiry *inquiry, size_t row)
{
    const Link *const link = &inquiry->links[row];
    const char *const response = inquiry->subjects[row].response->words, *const step = inquiry->set->step;
    switch (link->obstacle) {
    case OBSTACLE_SHORT_RESPONSE:
        return text_format(arena, "The test needs %d %ss of %s, and there are %zu.", SEARCH_LEAST_VALUES,
                           step, response, statistics_count(link->pairs->response, link->pairs->length));
    case OBSTACLE_SHORT_DRIVER:
        return text_format(arena, "The test needs %d %ss of the driver.", SEARCH_LEAST_VALUES, step);
    case OBSTACLE_NO_OVERLAP:
        return text_format(arena, "The driver and %s have too few %ss in common at every lag.", response,
                           step);
    case OBSTACLE_SCATTERED_RESPONSE:
        return text_format(arena, "Too few values of %s lie close enough in time to show how it moves.",
                           response);
    case OBSTACLE_CONSTANT_RESPONSE:
        return text_format(arena, "There is no change in %s to explain.", response);
    case OBSTACLE_CONSTANT_DRIVER:
        return "The driver never changes.";
    case OBSTACLE_RARE_DRIVER:
        return "The driver leaves its usual value only once or twice, so any match may be a coincidence.";
    case OBSTACLE_DRIVER_IS_TREND:
        return "The driver is a smooth trend or a fixed cycle, which cannot be told from the passing of "
               "time.";
    default:
        return "Fewer than two areas could be tested.";
    }
}

static const char *rival_name(const Inquiry *inquiry, const Link *link, bool words)
{
    if (!link->rival)
        return "";
    const Variable *const rival = inquiry->subjects[link->rival - inquiry->links].driver;
    return words ? rival->words : rival->name;
}

/* Past these, the planted effects say too little to go by. */
#define MOST_RULED_OUT 0.75
#define MOST_SHORTFALL 8.0

/* What a near miss needs, however high the power. */
#define LEAST_SHORTFALL 1.25

/* What a link without a finding leaves open; NaN where nothing can be said. */
typedef struct Remainder {
    double ruled_out, years, areas;
} Remainder;

static Remainder remainder_of(const SeriesSet *set, const Link *link)
{
    const Sensitivity *const sensitivity = &link->result.sensitivity;
    Remainder left = {
        !link_is_finding(link) && sensitivity->ruled_out <= MOST_RULED_OUT ? sensitivity->ruled_out : NAN,
        NAN, NAN};
    if (link->verdict != VERDICT_CANNOT_TELL || !(sensitivity->shortfall <= MOST_SHORTFALL) ||
        (fabs(link->slow) >= SLOW_TOGETHER && sensitivity->shortfall <= 1))
        return left;
    const double more = fmax(LEAST_SHORTFALL, sensitivity->shortfall) - 1;
    const double step = steps_position(set->unit, set->stride) - steps_position(set->unit, 0);
    left.years = 5 * ceil(more * (double)link->n / (double)link->areas * step / 5);
    left.areas = ceil(more * (double)link->areas);
    return left;
}

static void add_absence(Text *reason, const SeriesSet *set, const Link *link)
{
    const Remainder left = remainder_of(set, link);
    const bool slow = fabs(link->slow) >= SLOW_TOGETHER;
    if (link->verdict == VERDICT_UNSUPPORTED)
        text_add(reason, "No link was found.");
    else if (slow)
        text_add_format(reason,
                        "The two move %s over the years, but only slowly, so these data cannot tell cause "
                        "from coincidence.",
                        link->slow > 0 ? "together" : "in opposite ways");
    else if (link->result.p <= NEAR_MISS)
        text_add(reason, "Too little data to tell: p only just misses 0.05.");
    else
        text_add(reason, "Too little data to tell: a moderate effect could well have been missed.");
    if (!isnan(left.ruled_out) && !slow)
        text_add_format(reason,
                        " An effect that explains over %.0f%% of the changes from %s to %s is ruled out.",
                        ceil(100 * left.ruled_out * left.ruled_out), set->step, set->step);
    if (!isnan(left.years))
        text_add_format(reason, " About %.0f more %ss, or %.0f more independent area%s, would settle it.",
                        left.years, set->time_unit, left.areas, text_plural((size_t)left.areas));
    else if (link->verdict == VERDICT_CANNOT_TELL && !slow)
        text_add(reason, " It would take many times as much data to settle it.");
}

static void add_grounds(Text *reason, const Inquiry *inquiry, const Link *link)
{
    const TestOutcome *const result = &link->result;
    if (!link_is_finding(link))
        add_absence(reason, inquiry->set, link);
    else if (link->verdict == VERDICT_SUPPORTED)
        text_add(reason, "Chance is an unlikely explanation, even among all the tests of this study.");
    else if (link->verdict == VERDICT_SUGGESTIVE)
        text_add(reason,
                 "It passes as a single test, but among all the tests of this study it may be chance.");
    if (link->verdict == VERDICT_SUGGESTIVE && result->p * (double)(result->surrogates + 1) < 1.5)
        text_add(reason, " No surrogate matched it, so more surrogates might support it.");
    if (link->tied)
        text_add_format(reason, " The data cannot tell it from %s, which would do about as well.",
                        rival_name(inquiry, link, true));
    else if (link->rival)
        text_add_format(
            reason, "%sIt adds nothing clear once %s is allowed for (p %s%s).", reason->length ? " " : "",
            rival_name(inquiry, link, true), number_probability_relation(link->p_given).text,
            link->p_given <= SIGNIFICANT ? ", too weak for a lag that was picked for its evidence" : "");
}

static void add_doubts(Text *reason, const Inquiry *inquiry, size_t row)
{
    const Link *const link = &inquiry->links[row];
    const char *const step = inquiry->set->step;
    if (link->effect.low <= 0 && link->effect.high >= 0)
        text_add(reason, " Whether it raises or lowers the response is not clear.");
    if (link->p_reverse <= SIGNIFICANT)
        text_add_format(reason, " It also seems to be driven by %s (p %s), so the direction is in doubt.",
                        inquiry->subjects[row].response->words,
                        number_probability_relation(link->p_reverse).text);
    if (link->result.p_phase > 2 * SIGNIFICANT)
        text_add_format(reason, " Phase surrogates do not bear it out (p %s).",
                        number_probability_relation(link->result.p_phase).text);
    if (!link->assumed)
        return;
    text_add_format(reason, " Effort is assumed in %zu of its %zu %ss", link->assumed, link->n, step);
    if (isnan(link->p_measured))
        text_add(reason, ", and the others are too few to test.");
    else
        text_add_format(reason, "; without them it %s (p %s).",
                        link->p_measured <= SIGNIFICANT ? "still holds" : "does not hold",
                        number_probability_relation(link->p_measured).text);
}

static const char *reason_for(Arena *arena, const Inquiry *inquiry, size_t row)
{
    const Link *const link = &inquiry->links[row];
    if (link->obstacle)
        return obstacle_words(arena, inquiry, row);
    Text reason = {.arena = arena};
    add_grounds(&reason, inquiry, link);
    if (link_is_finding(link))
        add_doubts(&reason, inquiry, row);
    return text_string(&reason);
}

static void put_effect(Writer *out, const Link *link)
{
    const TestOutcome *const result = &link->result;
    const Pair *const pair = link->pairs;
    const ResponseCurve *const curve = &curves[result->hypothesis / pair->lag_count];
    const bool found = link_is_finding(link), regressed = result->carrier == STATISTIC_REGRESSION;
    const size_t first = pair->lags[regressed ? result->hypothesis % pair->lag_count : result->position];
    put_text(out, !found                                   ? ""
                  : regressed                              ? curve_name(curve)
                  : result->carrier == STATISTIC_CROSS_MAP ? "cross_map"
                                                           : "separate");
    put_number(out, found ? (double)first : NAN);
    put_number(out, found ? (double)(first + (regressed ? curve->width - 1 : 0)) : NAN);
    put_number(out, link->effect.from);
    put_number(out, link->effect.to);
    put_number(out, link->effect.change);
    put_number(out, link->effect.percent);
    put_number(out, link->effect.turn);
}

/* 1 or 0 as the ccm stage found it; NaN where it did not look, as for the region. */
static double convergence_of(const Job *job, const Subject *subject)
{
    const Table *const rows = table_where(job_table(job, "ccm/summary.csv"), "area", subject->area);
    const Table *const links = table_where(rows, "effect", subject->response->name);
    for (size_t row = 0; row < table_rows(links); row++)
        if (text_equal(table_text(links, row, "cause"), subject->driver->name))
            return table_number(links, row, "converges");
    return NAN;
}

static void put_row(Job *job, const Inquiry *inquiry, size_t row)
{
    Writer *const out = job_writer(job, &verdicts_schema);
    const Link *const link = &inquiry->links[row];
    const Subject *const subject = &inquiry->subjects[row];
    Arena scratch = {0};
    put_text(out, subject->area);
    put_text(out, subject->response->name);
    put_text(out, subject->driver->name);
    put_count(out, link->n);
    put_number(out, link->obstacle ? NAN : (double)link->pairs->lags[link->result.position]);
    put_text(out, shape_name(link->effect.shape));
    put_number(out, link->result.p);
    put_number(out, link->result.p_phase);
    put_number(out, link->q);
    put_number(out, link->result.sensitivity.power);
    put_text(out, verdict_name(link->verdict));
    put_text(out, reason_for(&scratch, inquiry, row));
    put_effect(out, link);
    put_number(out, link->obstacle ? NAN : convergence_of(job, subject));
    put_number(out, link->p_reverse);
    put_number(out, link->p_given);
    put_text(out, rival_name(inquiry, link, false));
    put_count(out, link->assumed);
    put_number(out, link->p_measured);
    put_count(out, link->areas);
    put_count(out, link->result.surrogates);
    const Remainder left = remainder_of(inquiry->set, link);
    put_number(out, link->effect.low);
    put_number(out, link->effect.high);
    put_number(out, left.ruled_out);
    put_number(out, left.years);
    put_number(out, left.areas);
    put_number(out, link->slow);
    put_end(out);
    arena_free(&scratch);
}

/* One note for each reason among the rows from `first` to before `end`, which are those of one place. */
static void note_obstacles(Job *job, const Inquiry *inquiry, size_t first, size_t end)
{
    Arena arena = {0};
    Names reasons = {.arena = &arena};
    size_t *const reason_of = NEW(&arena, size_t, end - first);
    for (size_t row = first; row < end; row++)
        reason_of[row - first] = inquiry->links[row].obstacle
                                     ? names_add(&reasons, obstacle_words(&arena, inquiry, row))
                                     : NOT_FOUND;
    const Subject *const place = &inquiry->subjects[first];
    for (size_t i = 0; i < reasons.count; i++) {
        Names drivers = {.arena = &arena};
        for (size_t row = first; row < end; row++)
            if (reason_of[row - first] == i)
                names_add(&drivers, inquiry->subjects[row].driver->words);
        job_note(job, NOTE_NOT_ASSESSED, place->regional ? "" : place->area,
                 "There is no %sverdict on %s. %s", place->regional ? "regional " : "",
                 text_join(&arena, drivers.items, drivers.count, 8), reasons.items[i]);
    }
    arena_free(&arena);
}

void verdicts_write(Job *job, const Inquiry *inquiry)
{
    for (size_t row = 0, first = 0; row < inquiry->count; row++) {
        put_row(job, inquiry, row);
        if (row + 1 == inquiry->count || inquiry->subjects[row + 1].area != inquiry->subjects[row].area) {
            note_obstacles(job, inquiry, first, row + 1);
            first = row + 1;
        }
    }
}
