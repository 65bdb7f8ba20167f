/* Changes of unit, wild years and closures in landings, removals, effort and indices. */
#include "pipeline/base/number.h"
#include "stages/data/screen/jump_words.h"

#include <math.h>

/* Tonnes, kilograms and pounds; days and hours; a slipped decimal point. */
static const double mass_factors[] = {2.20462, 10, 100, 1000, 2204.62, 1e6, 0};
static const double effort_factors[] = {10, 24, 60, 100, 1000, 1e6, 0};
static const JumpRule rule = {0.05, 0.6, 4.6};

/* One jump, with what the other series say of it. */
typedef struct Case {
    const Track *track, *logs;
    const Jump *jump;
    double times;     /* how many times more or less */
    double sureness;  /* in standard deviations */
    double factor;    /* that it fits, or 0 */
    double companion; /* the share of the jump that the effort makes with the landings, or these with the
                       * effort; NaN without one */
} Case;

static bool is_catch(const Track *track)
{
    return text_equal(track->input, "landings") || text_equal(track->input, "removals");
}

static const Track *companion_of(const Screen *screen, const Track *track)
{
    const char *const input = text_equal(track->input, "landings") ? "effort"
                              : text_equal(track->input, "effort") ? "landings"
                                                                   : "";
    const Track *const own = tracks_find(screen, input, track->area, "");
    return own || track != tracks_whole(screen, track->input, "") ? own : tracks_whole(screen, input, "");
}

static Case case_of(const Screen *screen, const Track *track, const Track *logs, const Jump *jump)
{
    const Track *const other = companion_of(screen, track);
    const double beside = logs->years[jump->first ? jump->first - 1 : jump->end];
    return (Case){track,
                  logs,
                  jump,
                  exp(fabs(jump->size)),
                  jump->sureness,
                  jump_factor(jump, text_equal(track->input, "effort") ? effort_factors : mass_factors),
                  log(track_at(other, logs->years[jump->first]) / track_at(other, beside)) / jump->size};
}

/* A fishery can begin, stop or be opened again within a year, but it does not grow or shrink a thousandfold
 * while its effort stays. The less a factor is, the smoother the series must be for it to tell. */
static bool is_error(const Case *seen)
{
    const bool steady = fabs(seen->companion) < 0.3, falls = seen->jump->size < 0;
    const bool may_be_real = is_catch(seen->track) && !steady && (falls || seen->jump->first < 3);
    if (seen->companion > 0.5)
        return !falls && seen->factor >= 1000 && seen->sureness > 10;
    if (seen->factor >= 1000 || seen->times > 600)
        return seen->jump->first >= 3 || seen->sureness > 8;
    if (may_be_real)
        return false;
    if (seen->times > (is_catch(seen->track) ? 150 : 50))
        return true;
    if (seen->factor >= 10 || seen->times > 20)
        return seen->sureness > (steady ? 6 : 8);
    return seen->factor > 0 && steady && seen->sureness > 6 && seen->jump->end - seen->jump->first >= 3 &&
           fabs(fabs(seen->jump->shift) - log(seen->factor)) < 0.2;
}

/* An area counts as far as it moves the whole. */
static double weight_of(const Screen *screen, const Case *seen)
{
    const Track *const whole = tracks_whole(screen, seen->track->input, seen->track->variable);
    if (whole == seen->track || !input_adds_up(whole->input))
        return 1;
    const Jump *const jump = seen->jump;
    const size_t high = jump->size > 0 ? jump->first : jump->first ? jump->first - 1 : jump->end;
    return exp(seen->logs->values[high]) / track_at(whole, seen->logs->years[high]);
}

static void judge(Screen *screen, const Case *seen)
{
    const Jump *const jump = seen->jump;
    Suspicion suspicion = jump_suspicion(seen->track, seen->logs, jump);
    const double weight = weight_of(screen, seen);
    const bool falls = jump->size < 0 && jump->first > 0, steady = fabs(seen->companion) < 0.3;
    const bool is_last = suspicion.year == seen->track->years[seen->track->count - 1];
    const bool error = is_error(seen) && (weight == 1 || seen->sureness > 6);
    const char *const other = is_catch(seen->track) ? "effort" : "landings";
    const char *more = steady ? text_format(screen->arena, ", with no such change in the %s", other) : "";
    if (weight < (error ? 0.02 : 0.25) || is_explained(screen, seen->track, suspicion.year))
        return;
    if (error) {
        suspicion.grave = weight >= 0.1;
    } else if (falls && is_last && input_adds_up(seen->track->input) && seen->times < 12 &&
               !(seen->companion > 0.5 && seen->times > 6)) {
        suspicion.fault = FAULT_INCOMPLETE_YEAR;
        suspicion.cure = "If the year is not complete, leave it out with `where`.";
    } else if (falls && is_catch(seen->track) && !steady && seen->times > 4) {
        suspicion.fault = FAULT_CLOSURE;
        more = seen->companion > 0.5 ? ", and the effort falls too" : "";
    } else if (seen->companion > 0.5 || seen->times < (steady && seen->factor > 0 ? 1 : 4) ||
               seen->sureness < (seen->factor > 0 ? 4.5 : 6) ||
               (is_catch(seen->track) && jump->first < 3 && (jump->size > 0) == (jump->first > 0))) {
        return;
    }
    jump_report(screen, suspicion, seen->logs, jump,
                error || suspicion.fault == FAULT_UNIT_CHANGE ? seen->factor : 0, more);
}

/* Whether a jump only ends an earlier closure. */
static bool reopens(const Screen *screen, const Case *seen)
{
    for (size_t i = 0; seen->jump->size > 0 && i < screen->count; i++) {
        const Suspicion *const other = &screen->found[i];
        if (other->fault == FAULT_CLOSURE && other->track.values == seen->track->values &&
            other->year < seen->logs->years[seen->jump->first] &&
            exp(seen->logs->values[seen->jump->first]) < 5 * track_at(seen->track, other->year - 1))
            return true;
    }
    return false;
}

static void check_zeros(Screen *screen, const Track *track)
{
    const Track *const whole = tracks_whole(screen, track->input, "");
    const double usual = statistics_mean(track->values, track->count);
    for (size_t first = 1, end = 1; first < track->count; first = end + 1) {
        for (end = first; end < track->count && track->values[end] == 0;)
            end++;
        const double before = track->values[first - 1];
        if (end == first || !(before > (end == track->count && track == whole ? 0 : usual / 5)) ||
            before < track_at(whole, track->years[first - 1]) / 4)
            continue;
        const Track *const effort = companion_of(screen, track);
        const bool fished =
            track_at(effort, track->years[first]) > track_at(effort, track->years[first - 1]) / 2;
        suspect(screen,
                (Suspicion){*track, track->years[first], track->years[end - 1],
                            fished ? FAULT_OUTLIER : FAULT_CLOSURE,
                            .cure = fished ? "If 0 stands for a value that is not known, set `missing = 0`."
                                           : NULL},
                "%s: 0 %s, after %s the year before%s.", track_words(screen->arena, track),
                years_words(screen->arena, track->years[first], track->years[end - 1]),
                number_rounded(before, 3).text, fished ? ", though the fishing went on" : "");
    }
}

static void check_track(Screen *screen, const Track *track, bool only_shared)
{
    const Track logs = track_logarithms(screen->arena, track);
    const Jumps jumps = jumps_find(screen->arena, logs.values, logs.count, rule);
    for (size_t i = 0; i < jumps.count; i++) {
        const Case seen = case_of(screen, track, &logs, &jumps.items[i]);
        const size_t at = seen.jump->first, beside = at ? at - 1 : seen.jump->end;
        bool shared = true;
        for (size_t j = 0; only_shared && j < screen->tracks.count; j++) {
            const Track *const part = &screen->tracks.items[j];
            const double before = track_at(part, logs.years[beside]);
            if (text_equal(part->input, track->input) && before > exp(logs.values[beside]) / 20)
                shared &= !(log(track_at(part, logs.years[at]) / before) / seen.jump->size < 0.5);
        }
        if (shared && !reopens(screen, &seen))
            judge(screen, &seen);
    }
}

/* What all areas share is said of the whole, and what one area does to the whole is said of that area. */
void screen_fishery(Screen *screen)
{
    for (int round = 0; round < 3; round++)
        for (size_t i = 0; i < screen->tracks.count; i++) {
            const Track *const track = &screen->tracks.items[i];

            if ((!input_adds_up(track->input) && !input_is_index(track->input)) || track->is_minor ||
                track->is_part != (round == 1))
                continue;
            if (round < 2 && is_catch(track))
                check_zeros(screen, track);
            check_track(screen, track, round == 0 && !*track->variable);
        }
}
