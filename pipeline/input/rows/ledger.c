#include "pipeline/input/rows/ledger.h"

#include "pipeline/input/limits.h"

#include <math.h>

enum {
    MOST_ROWS = 200000,
    MOST_ENTRIES = 1000000,
};

static bool is_axis(const Input *input, size_t column)
{
    const Survey *const survey = &input->survey;
    const Profile *const profile = &survey->profiles[column];
    const size_t *const times = input->layout.timing.columns;
    const bool labels = survey->uses[column] == USE_NONE && !survey_match(survey, column, REMARK_WORDS) &&
                        (profile->words > 0 || survey_match(survey, column, CODE_WORDS));
    return profile->varies && (labels || survey->uses[column] == USE_TEXT || column == times[PART_MONTH] ||
                               column == times[PART_QUARTER]);
}

/* The axis of the first role, which is that of areas, comes first. */
static void find_axes(Arena *arena, const Input *input, Ledger *ledger)
{
    const size_t first = input->layout.role_columns[0];
    if (input->layout.shape == SHAPE_COLUMNS)
        ledger->axes[ledger->axis_count++] = (Axis){NOT_FOUND, {.arena = arena}};
    if (first != NOT_FOUND && is_axis(input, first))
        ledger->axes[ledger->axis_count++] = (Axis){first, {.arena = arena}};
    for (size_t i = 0; i < input->survey.grid.width && ledger->axis_count < MOST_AXES; i++)
        if (i != first && is_axis(input, i))
            ledger->axes[ledger->axis_count++] = (Axis){i, {.arena = arena}};
}

static void label_entry(Axis *axis, size_t place, const char *label, bool total, Entry *entry)
{
    const bool room = axis->labels.count < MOST_AXIS_LABELS;
    entry->labels[place] = room && *label ? (uint16_t)names_add(&axis->labels, label) : NO_LABEL;
    entry->totals |= (uint8_t)(total << place);
}

/* False for a row that `where` leaves out on more than one axis. */
static bool label_row(Input *input, Ledger *ledger, Entry *entry)
{
    Survey *const survey = &input->survey;
    bool kept = filter_keeps_row(&survey->filter, &survey->grid);
    for (size_t a = 0; !kept && a < ledger->axis_count; a++) {
        kept = filter_keeps_row_but(&survey->filter, &survey->grid, ledger->axes[a].column);
        entry->refused = (uint8_t)(1U << a);
    }
    for (size_t a = 0; kept && a < ledger->axis_count; a++) {
        const size_t column = ledger->axes[a].column;
        if (column != NOT_FOUND)
            label_entry(&ledger->axes[a], a, survey->grid.cells[column].text,
                        sieve_is_total(&input->sieve, survey, column), entry);
    }
    return kept;
}

static bool add_values(Arena *arena, Input *input, Ledger *ledger, Entry entry, Date date)
{
    const Layout *const layout = &input->layout;
    for (size_t i = 0; i < layout->value_count; i++) {
        /* A copy, so that nothing is counted twice for the notes. */
        Quantity quantity = *input->quantities[i];
        quantity.marks.count = quantity.words.count = quantity.flagged.count = quantity.hollow.count = 1;
        Lane lane = input->lanes[i];
        lane.strict = false;
        Reading reading;
        if (!lane_read(&input->survey, &lane, input->rule, &quantity, &reading))
            return false;
        const Date own = layout->values[i].date;
        const int year = era_gregorian(layout->timing.style.era, (Date){own.year ? own.year : date.year,
                                                                        own.month ? own.month : date.month,
                                                                        own.day ? own.day : date.day})
                             .year;
        if (reading.state == VALUE_BLANK || year < 0 || year > LAST_YEAR)
            continue;
        Entry *const added = APPEND(arena, Entry, ledger->entries, ledger->count);
        *added = entry;
        added->value = reading.value >= 0 ? reading.value : NAN;
        added->year = (uint16_t)year;
        if (layout->shape == SHAPE_COLUMNS)
            label_entry(&ledger->axes[0], 0, quantity.name, quantity.total, added);
    }
    return true;
}

bool ledger_read(Arena *arena, Input *input, Ledger *ledger)
{
    Survey *const survey = &input->survey;
    *ledger = (Ledger){0};
    find_axes(arena, input, ledger);
    if (ledger->axis_count == 0 || survey->rows > MOST_ROWS)
        return true;
    Timing timing = input->layout.timing;
    Sieve sieve = input->sieve;
    ReadStep step = grid_rewind(&survey->grid, survey->error) ? STEP_MORE : STEP_FAILED;
    while (step == STEP_MORE && ledger->count <= MOST_ENTRIES &&
           (step = grid_next(&survey->grid, survey->error)) == STEP_MORE) {
        Entry entry = {0};
        Moment time;
        size_t column = 0;
        if (timing_read(survey, &timing, &time, &column) == TIME_READ && !sieve_drops_row(&sieve, survey) &&
            label_row(input, ledger, &entry) && !add_values(arena, input, ledger, entry, time.date))
            return false;
    }
    ledger->count = step == STEP_END ? ledger->count : 0;
    return step != STEP_FAILED;
}
