#include "stages/dynamics/drivers/verdicts/answer.h"

#include <string.h>

enum {
    MOST_NAMED = 3,
    MOST_WORDS = 45
};

/* For a reader who knows neither the trade's words nor the columns' names. */
static const char *plain(Arena *arena, const char *words)
{
    static const char *const names[][2] = {{"CPUE", "the catch rate"},
                                           {"secchi", "water clarity"},
                                           {"secchi depth", "water clarity"},
                                           {"sst", "sea temperature"}};
    static const char *const endings[][2] = {{" min", "minimum"}, {" max", "maximum"}, {" mean", "mean"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_equal_caseless(words, names[i][0]))
            return names[i][1];
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(words, endings[i][0]))
            return text_format(arena, "%s %s", endings[i][1],
                               text_copy_bytes(arena, words, strlen(words) - strlen(endings[i][0])));
    return words;
}

static size_t words_in(const char *text)
{
    size_t count = 1;
    for (; *text; text++)
        count += *text == ' ';
    return count;
}

/* "higher with higher phosphorus 4 years earlier" */
static const char *link_words(Arena *arena, const VerdictRow *lead)
{
    const char *const driver = plain(arena, lead->driver), *const lag = verdict_lag(arena, lead);
    if (lead->shape == SHAPE_OPTIMUM)
        return text_format(arena, "highest with medium %s %s", driver, lag);
    if (lead->shape == SHAPE_OTHER)
        return text_format(arena, "linked to %s, in a way that is not clear", driver);
    return text_format(arena, "%s with higher %s %s", lead->shape == SHAPE_RISING ? "higher" : "lower",
                       driver, lag);
}

static const char *place_words(Arena *arena, const Digest *digest)
{
    const VerdictRow *const lead = &digest->lead;
    return lead->regional || text_equal(lead->area, AREA_ALL) || digest->place_count > 1 ||
                   lead->set->area_count == 1
               ? ""
               : text_format(arena, " (in %s only)", lead->area);
}

/* NULL if there is no particular doubt. */
static const char *doubt_words(Arena *arena, const VerdictRow *lead)
{
    const char *const rival = verdict_text(lead, "rival");
    if (*rival)
        return text_format(arena, "the cause could be %s rather than %s",
                           plain(arena, series_set_words(lead->set, rival)), plain(arena, lead->driver));
    return verdict_number(lead, "p_reverse") <= SIGNIFICANT ? "which is cause and which is effect is in doubt"
                                                            : NULL;
}

static Finding supported_answer(const Digests *all, size_t most)
{
    Arena *const arena = all->arena;
    const char *const response = all->items->lead.response,
                      **const links = NEW(arena, const char *, all->count);
    Names drivers = {.arena = arena};
    size_t count = 0, others = 0;
    const char *doubt = NULL;
    for (const Digest *at = all->items; at < all->items + all->count && at->lead.grade == VERDICT_SUPPORTED;
         at++)
        if (count < most && text_equal(at->lead.response, response)) {
            links[count++] = text_format(arena, "%s%s", link_words(arena, &at->lead), place_words(arena, at));
            names_add(&drivers, plain(arena, at->lead.driver));
            doubt = doubt ? doubt : doubt_words(arena, &at->lead);
        } else {
            others++;
        }
    const char *const sentence = text_format(
        arena, "%s %s %s.%s This is more than chance, but %s.",
        text_capitalised(arena, plain(arena, response)), text_equal(response, "landings") ? "are" : "is",
        text_join(arena, links, count, most),
        others ? text_format(arena, " %zu more link%s found.", others, others > 1 ? "s were" : " was") : "",
        doubt ? doubt : "no proof of cause");
    return (Finding){.weight = FINDING_FIRM,
                     text_capitalised(arena, text_join(arena, drivers.items, drivers.count, most)),
                     sentence};
}

/* The drivers of one grade; "" if there are none. */
static const char *names_of(const Digests *all, Verdict grade, bool slow, size_t most)
{
    Names names = {.arena = all->arena};
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].lead.grade == grade && verdict_is_slow(&all->items[i].lead) == slow)
            names_add(&names, plain(all->arena, all->items[i].lead.driver));
    return names.count ? text_join(all->arena, names.items, names.count, most) : "";
}

static Finding answer_naming(const Digests *all, size_t most)
{
    Arena *const arena = all->arena;
    if (all->count && all->items->lead.grade == VERDICT_SUPPORTED)
        return supported_answer(all, most);
    const char *const hinted = names_of(all, VERDICT_SUGGESTIVE, false, most), *const denied = names_of(
                                                                                   all, VERDICT_UNSUPPORTED,
                                                                                   false, most);
    const char *const slow = names_of(all, VERDICT_CANNOT_TELL, true, most), *const open = names_of(
                                                                                 all, VERDICT_CANNOT_TELL,
                                                                                 false, most);
    if (*hinted)
        return (Finding){
            .weight = FINDING_TENTATIVE,
            "Not known",
            text_format(arena,
                        "No driver is established. There is a hint of a link with %s, which may be chance.",
                        hinted)};
    if (*slow)
        return (Finding){.weight = FINDING_PLAIN,
                         "Cannot tell",
                         text_format(arena,
                                     "No driver is established. %s changed slowly over the years along with "
                                     "%s, but these data cannot tell cause from coincidence.",
                                     text_capitalised(arena, plain(arena, all->items->lead.response)), slow)};
    if (*open)
        return (Finding){
            .weight = FINDING_PLAIN,
            "Cannot tell",
            text_format(
                arena,
                "No driver was found, but a real link with %s could well have been missed in these data.",
                open)};
    if (*denied)
        return (Finding){
            .weight = FINDING_PLAIN,
            "None found",
            text_format(
                arena,
                "No driver was found. A moderate or strong link with %s would very likely have left a sign.",
                denied)};
    return (Finding){.weight = FINDING_PLAIN,
                     "Not tested",
                     all->count
                         ? "No driver was tested, because the records are too short or change too little."
                         : "No driver was tested. That needs a catch rate and a record of the environment."};
}

void answer_add(const Digests *all, Findings *findings)
{
    Finding answer = answer_naming(all, MOST_NAMED);
    for (size_t most = MOST_NAMED - 1; most > 0 && words_in(answer.sentence) > MOST_WORDS; most--)
        answer = answer_naming(all, most);
    findings_add(findings, answer.weight, answer.label, "%s", answer.sentence);
}
