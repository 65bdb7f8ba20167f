#include "pipeline/base/number.h"
#include "stages/dynamics/drivers/drivers_view.h"
#include "stages/dynamics/drivers/verdicts/answer.h"

#include <math.h>

enum {
    MOST_SENTENCES = 3, /* about single supported drivers */
    MOST_NAMED = 5,     /* in a list */
};

static const char *subject_of(const Digests *all, const VerdictRow *verdict)
{
    return all->several_responses
               ? text_format(all->arena, "%s as a driver of %s", verdict->driver, verdict->response)
               : verdict->driver;
}

static void add_reach(Text *sentence, const Digest *digest)
{
    const char *const places = text_join(sentence->arena, digest->places, digest->place_count, MOST_NAMED);
    if (digest->lead.regional && digest->place_count)
        text_add_format(sentence, " Separate tests support it in %s.", places);
    else if (digest->lead.regional)
        text_add(sentence, " No area shows it firmly by itself.");
    else if (digest->place_count > 1 ||
             (digest->place_count && digest->lead.set->pooled && text_equal(digest->lead.area, AREA_ALL)))
        text_add_format(sentence, " It is supported in %s.", places);
    if (!digest->lead.regional && digest->regional.grade != VERDICT_NOT_ASSESSED &&
        !verdict_is_finding(&digest->regional))
        text_add(sentence, " The areas' joined evidence does not show it.");
}

static void add_doubts(Text *sentence, const VerdictRow *lead)
{
    if (*verdict_text(lead, "rival"))
        text_add_format(sentence, " The data cannot tell it from %s.",
                        series_set_words(lead->set, verdict_text(lead, "rival")));
    if (verdict_number(lead, "p_reverse") <= SIGNIFICANT)
        text_add(sentence, " The link also runs the other way, so its direction is in doubt.");
    if (verdict_number(lead, "assumed") > 0)
        text_add(sentence, verdict_number(lead, "p_measured") <= SIGNIFICANT
                               ? " It also holds without the years of assumed effort."
                               : " It rests on years of assumed effort.");
}

static void conclude_supported(const Digests *all, const Digest *digest, Findings *findings)
{
    const VerdictRow *const lead = &digest->lead;
    Text sentence = {.arena = all->arena};
    const char *const place = verdict_place(all->arena, lead), *const size = verdict_size(all->arena, lead);
    text_add_format(&sentence, "%s, %s", text_capitalised(all->arena, place), verdict_link(all->arena, lead));
    text_add_format(&sentence, "%s%s (q %s).", *size ? ": it is about " : "", size,
                    number_probability_relation(verdict_number(lead, "q")).text);
    add_reach(&sentence, digest);
    add_doubts(&sentence, lead);
    findings_add(findings, FINDING_FIRM, grade_label(VERDICT_SUPPORTED), "%s", text_string(&sentence));
}

/* The driver as an item in the list of those of its grade. */
static const char *item_of(const Digests *all, const VerdictRow *lead)
{
    const char *const subject = subject_of(all, lead), *const rival = series_set_words(
                                                           lead->set, verdict_text(lead, "rival"));
    if (lead->grade == VERDICT_SHARED)
        return text_format(all->arena, "%s (for %s)", subject, rival);
    if (lead->grade == VERDICT_CANNOT_TELL && !verdict_is_slow(lead) &&
        verdict_number(lead, "p") <= NEAR_MISS)
        return text_format(all->arena, "%s (a near miss, p %s)", subject,
                           number_probability_relation(verdict_number(lead, "p")).text);
    if (lead->grade != VERDICT_SUGGESTIVE)
        return subject;
    const bool assumed =
        verdict_number(lead, "assumed") > 0 && !(verdict_number(lead, "p_measured") <= SIGNIFICANT);
    return text_format(
        all->arena, "%s %s (%s, p %s%s%s%s)", subject, verdict_place(all->arena, lead),
        verdict_lag(all->arena, lead), number_probability_relation(verdict_number(lead, "p")).text,
        *rival ? ", hard to tell from " : "", rival, assumed ? ", resting on assumed effort" : "");
}

static void conclude_grade(const Digests *all, Verdict grade, bool slow, size_t skip, Findings *findings)
{
    const char **const items = NEW(all->arena, const char *, all->count);
    size_t count = 0;
    double years = 0, ruled_out = 0;
    for (size_t i = skip; i < all->count; i++) {
        const VerdictRow *const lead = &all->items[i].lead;
        if (lead->grade == grade && verdict_is_slow(lead) == slow) {
            items[count++] = item_of(all, lead);
            years = isnan(years + verdict_number(lead, "more_years"))
                        ? NAN
                        : fmax(years, verdict_number(lead, "more_years"));
            ruled_out = fmax(ruled_out, verdict_number(lead, "ruled_out"));
        }
    }
    if (!count)
        return;
    const char *const list = text_join(all->arena, items, count, MOST_NAMED), *const label =
                                                                                  grade_label(grade);
    if (grade == VERDICT_SUPPORTED)
        findings_add(findings, FINDING_FIRM, label, "The data also support %s.", list);
    else if (grade == VERDICT_SHARED)
        findings_add(findings, FINDING_PLAIN, label,
                     "Testing positive, but adding nothing clear to a stronger driver: %s.", list);
    else if (grade == VERDICT_SUGGESTIVE)
        findings_add(findings, FINDING_TENTATIVE, label,
                     "There are hints, which may be chance, of a link with %s.", list);
    else if (grade == VERDICT_UNSUPPORTED)
        findings_add(findings, FINDING_PLAIN, label,
                     "There is no sign of a link with %s. An effect that explains over %.0f%% of the changes "
                     "is ruled out.",
                     list, ceil(100 * ruled_out * ruled_out));
    else if (slow)
        findings_add(findings, FINDING_PLAIN, "Open",
                     "Only a slow change is shared with %s. They move together or in opposite ways, and "
                     "these data cannot tell cause from coincidence.",
                     list);
    else if (grade == VERDICT_CANNOT_TELL)
        findings_add(findings, FINDING_PLAIN, "Open", "There is too little data to tell about %s.%s", list,
                     isnan(years) ? ""
                                  : text_format(all->arena, " About %.0f more %ss would settle it.", years,
                                                all->items->lead.set->time_unit));
    else
        findings_add(findings, FINDING_PLAIN, label, "The data do not allow a test of %s.", list);
}

bool verdicts_conclude(Job *job, Findings *findings)
{
    SeriesSet set;
    if (!series_set_load(job, &set))
        return false;
    const Digests all = verdicts_digest(job_arena(job), &set, job_table(job, "drivers/verdicts.csv"));
    answer_add(&all, findings);
    size_t told = 0;
    for (; told < all.count && told < MOST_SENTENCES && all.items[told].lead.grade == VERDICT_SUPPORTED;
         told++)
        conclude_supported(&all, &all.items[told], findings);
    for (Verdict grade = VERDICT_COUNT; grade-- > 0;) {
        conclude_grade(&all, grade, true, told, findings);
        conclude_grade(&all, grade, false, told, findings);
    }
    if (told)
        findings_add(findings, FINDING_CAVEAT, "Limit",
                     "A supported link is more than chance or a shared trend, but something unmeasured may "
                     "drive both.");
    return true;
}
