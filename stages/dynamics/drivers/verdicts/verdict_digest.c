#include "stages/dynamics/drivers/verdicts/verdict_digest.h"

static bool speaks_better(const VerdictRow *a, const VerdictRow *b)
{
    if (a->grade == b->grade && !verdict_is_finding(a))
        return verdict_number(a, "power") > verdict_number(b, "power");
    return verdict_outweighs(a, b);
}

/* The region speaks first. Where it finds nothing with good power, only a supported area can gainsay it,
 * since one area in twenty is suggestive by chance. Nor can one lucky area rule out what the region cannot.
 */
static VerdictRow lead_of(const Digest *digest)
{
    const VerdictRow *const regional = &digest->regional, *const local = &digest->best_local;
    if (!regional->table || !local->table)
        return regional->table ? *regional : *local;
    if (regional->grade >= VERDICT_SHARED ||
        (regional->grade != VERDICT_NOT_ASSESSED && !verdict_is_finding(local)) ||
        (regional->grade >= VERDICT_UNSUPPORTED && local->grade < VERDICT_SHARED))
        return *regional;
    return speaks_better(local, regional) ? *local : *regional;
}

static Digest digest_of(Arena *arena, const SeriesSet *set, const Table *rows)
{
    Digest digest = {0};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const VerdictRow verdict = verdict_at(set, rows, row);
        if (verdict.regional) {
            digest.regional = verdict;
            continue;
        }
        if (!digest.best_local.table || speaks_better(&verdict, &digest.best_local))
            digest.best_local = verdict;
        if (verdict.grade == VERDICT_SUPPORTED && !(set->pooled && text_equal(verdict.area, AREA_ALL)))
            *APPEND(arena, const char *, digest.places, digest.place_count) =
                series_set_place(set, verdict.area);
    }
    digest.lead = lead_of(&digest);
    return digest;
}

Digests verdicts_digest(Arena *arena, const SeriesSet *set, const Table *table)
{
    const Names *const responses = table_distinct(table, "response");
    Digests all = {arena, .several_responses = responses->count > 1};
    for (size_t i = 0; i < responses->count; i++) {
        const Table *const rows = table_where(table, "response", responses->items[i]);
        const Names *const drivers = table_distinct(rows, "driver");
        for (size_t j = 0; j < drivers->count; j++) {
            const Digest digest = digest_of(arena, set, table_where(rows, "driver", drivers->items[j]));
            Digest *at = APPEND(arena, Digest, all.items, all.count);
            for (; at > all.items && verdict_is_finding(&digest.lead) &&
                   verdict_outweighs(&digest.lead, &at[-1].lead);
                 at--)
                *at = at[-1];
            *at = digest;
        }
    }
    return all;
}
