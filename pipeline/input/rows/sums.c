#include "pipeline/input/keys/key_index.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/rows/examine.h"
#include "pipeline/input/rows/ledger.h"
#include "pipeline/input/rows/partition.h"

#include <math.h>

enum {
    MOST_TABLE_CELLS = 200000,
    MOST_SUMS_NOTED = 8,
};

static const char UNION_WORDS[] =
    "=eu|=ue|eu1*|eu2*|eu 15|eu 25|eu 27|eu 28|european union|union europe*|"
    "europaische union|=eea|eea1*|eea2*|eea3*|euro area|=ea19|=ea20|oecd|=world";
static const char MEMBER_WORDS[] =
    "=be|=bg|=cy|=de|=dk|=ee|=el|=es|=fi|=fr|=hr|=ie|=it|=lt|=lv|=mt|=nl|=pl|=pt|=ro|=se|=si|=bel|=deu|=dnk|="
    "esp|"
    "=fin|=fra|=irl|=ita|=nld|=pol|=prt|=swe|belgium|croatia|denmark|estonia|finland|france|germany|greece|"
    "ireland|italy|latvia|lithuania|netherlands|poland|portugal|spain|sweden|danemark|espana|espagne|"
    "deutschland";

typedef struct Examination {
    Arena *arena;
    Input *input;
    Ledger ledger;
    Names
        noted; /* the figures of the sums that were found: a column of codes and one of names find the same */
} Examination;

static bool counts_for(const Entry *entry, size_t axis)
{
    return entry->labels[axis] != NO_LABEL && !(entry->totals >> axis & 1) &&
           !(entry->refused & ~(1U << axis));
}

/* A slot is a year, or with `by_first` a year and a label of the first axis. A label's own rows come before
 * those that are totals on another axis. NULL if the table would be too large. */
static Summed *find_sums(Examination *exam, size_t axis, bool by_first)
{
    const Ledger *const ledger = &exam->ledger;
    const size_t series = ledger->axes[axis].labels.count;
    KeyIndex slots = {exam->arena};
    uint32_t *const places = NEW(exam->arena, uint32_t, ledger->count);
    for (size_t i = 0; i < ledger->count; i++)
        if (counts_for(&ledger->entries[i], axis))
            places[i] = (uint32_t)key_index_add(
                &slots,
                (uint64_t)(by_first ? ledger->entries[i].labels[0] : 0) << 16 | ledger->entries[i].year);
    if (series * slots.count > MOST_TABLE_CELLS)
        return NULL;
    double *const values = arena_missing(exam->arena, series * slots.count);
    double *const stated = arena_missing(exam->arena, series * slots.count);
    double *const terms = NEW(exam->arena, double, slots.count);
    bool *const gaps = NEW(exam->arena, bool, slots.count);
    for (size_t i = 0; i < ledger->count; i++) {
        const Entry *const entry = &ledger->entries[i];
        if (!counts_for(entry, axis))
            continue;
        double *const cell =
            &(entry->totals ? stated : values)[entry->labels[axis] * slots.count + places[i]];
        gaps[places[i]] |= isnan(entry->value);
        terms[places[i]] += entry->value > 0;
        *cell =
            isnan(*cell + entry->value) || entry->totals ? fmax(*cell, entry->value) : *cell + entry->value;
    }
    for (size_t i = 0; i < series * slots.count; i++)
        values[i] = isnan(values[i]) ? stated[i] : values[i];
    Summed *const found =
        partition_find(exam->arena, &(SeriesTable){series, slots.count, values, terms, gaps});
    for (size_t i = 0; i < series; i++)
        if (found[i].members)
            return found;
    return NULL;
}

static void note_sum(Examination *exam, const Axis *axis, size_t label, const Summed *summed, bool total)
{
    Survey *const survey = &exam->input->survey;
    Names members = {.arena = survey->arena};
    for (size_t i = 0; i < axis->labels.count; i++)
        if (summed->members[i])
            names_add(&members, axis->labels.items[i]);
    (summed->certain ? notes_add : notes_warn)(
        &survey->notes, "\"%s\" equals %s%s, and is %s. If it is no such sum, set `totals = words`.",
        axis->labels.items[label], members.count > 1 ? "the sum of " : "",
        notes_list(survey->arena, members.items, members.count),
        total ? "taken as their total" : "not added a second time");
}

/* A sum stays where its members have nothing to say, as in the years before they were told apart. */
static void set_aside(Examination *exam, size_t place, size_t label, const Summed *summed)
{
    Input *const input = exam->input;
    const Axis *const axis = &exam->ledger.axes[place];
    bool *const years = NEW(&input->arena, bool, LAST_YEAR + 1);
    bool total = summed->whole, some = false;
    double own = 0;
    for (const Entry *entry = exam->ledger.entries; entry < exam->ledger.entries + exam->ledger.count;
         entry++) {
        if (!counts_for(entry, place))
            continue;
        const bool member = summed->members[entry->labels[place]];
        total &= !(member && entry->refused);
        years[entry->year] |= member && !entry->refused && entry->value > 0;
        some |= member && !entry->refused;
        own += entry->labels[place] == label && !entry->refused && entry->value > 0 ? entry->value : 0;
    }
    if (!some || own == 0)
        return;
    const char *const name = text_copy(&input->arena, axis->labels.items[label]);
    if (axis->column != NOT_FOUND)
        sieve_add(&input->sieve, &input->survey, (Aside){axis->column, name, total, total ? NULL : years});
    for (size_t i = 0; axis->column == NOT_FOUND && i < input->layout.value_count; i++) {
        if (!text_equal(input->quantities[i]->name, name))
            continue;
        input->quantities[i]->total = total;
        if (!total)
            sieve_add(&input->sieve, &input->survey, (Aside){input->lanes[i].column, NULL, false, years});
    }
    const size_t known = exam->noted.count;
    if (names_add(&exam->noted, text_format(exam->arena, "%.10g", own)) == known && known < MOST_SUMS_NOTED)
        note_sum(exam, axis, label, summed, total);
    for (Entry *entry = exam->ledger.entries; entry < exam->ledger.entries + exam->ledger.count; entry++)
        entry->totals |= (uint8_t)((entry->labels[place] == label) << place);
}

static bool check_unions(const Examination *exam, size_t place)
{
    Survey *const survey = &exam->input->survey;
    const Axis *const axis = &exam->ledger.axes[place];
    bool kept[MOST_AXIS_LABELS] = {0};
    for (const Entry *entry = exam->ledger.entries; entry < exam->ledger.entries + exam->ledger.count;
         entry++)
        if (counts_for(entry, place) && !entry->refused && !entry->totals && entry->value > 0)
            kept[entry->labels[place]] = true;
    const char *whole = NULL, *member = NULL;
    for (size_t i = 0; i < axis->labels.count; i++) {
        const char *const label = axis->labels.items[i];
        if (kept[i] && !whole && spelling_has(label, UNION_WORDS) &&
            !spelling_has(label, "non|extra|other|rest"))
            whole = label;
        else if (kept[i] && (spelling_has(label, MEMBER_WORDS) || spelling_has(label, UNION_WORDS)) &&
                 !spelling_has(label, "non|extra|other|rest"))
            member = label;
    }
    if (!whole || !member || axis->column == NOT_FOUND || filter_selects(&survey->filter, axis->column))
        return true;
    const char *const name = survey_name(survey, axis->column);
    return SURVEY_FAIL(
        survey,
        "\"%s\" stands beside \"%s\", which it includes, and is not the sum of the rows that are "
        "here. Set `where = %s!=%s` to add up the countries, or `where = %s=%s` for it alone.",
        whole, member, name, whole, name, whole);
}

bool examine_sums(Input *input)
{
    const Setting *const rule = options_given(input->survey.options, "totals");
    if (!input->survey.plan->sums || input->layout.value_count == 0 || input->survey.trial ||
        !input->survey.plan->list_key || (rule && rule->choice > 0))
        return true;
    Arena scratch = {0};
    Examination exam = {&scratch, input, .noted = {.arena = &scratch}};
    bool good = ledger_read(&scratch, input, &exam.ledger);
    /* The areas come last: their total may be found only among the totals of another axis. */
    for (size_t place = exam.ledger.axis_count; good && exam.ledger.count > 0 && place-- > 0;) {
        const size_t count = exam.ledger.axes[place].labels.count;
        if (count >= MOST_AXIS_LABELS)
            continue;
        const Summed *found = count < 3 ? NULL : find_sums(&exam, place, false);
        found = found || place == 0 || count < 3 ? found : find_sums(&exam, place, true);
        for (size_t label = 0; found && label < count; label++)
            if (found[label].members)
                set_aside(&exam, place, label, &found[label]);
    }
    for (size_t place = 0; good && exam.ledger.count > 0 && place < exam.ledger.axis_count; place++)
        good = check_unions(&exam, place);
    if (exam.noted.count > MOST_SUMS_NOTED)
        notes_warn(&input->survey.notes,
                   "In all, %zu labels are sums of others. To choose one level yourself, use `where`.",
                   exam.noted.count);
    arena_free(&scratch);
    return good;
}
