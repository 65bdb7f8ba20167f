#include "pipeline/base/number.h"
#include "stages/data/catch/catch_units.h"
#include "stages/data/catch/monthly.h"
#include "stages/data/season_step.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_NAMED = 10
};

typedef struct Gathering {
    const CatchSection *section;
    SectionReader reader;
    Years years;
    CatchUnits units;
    CatchSums sums;
    Names summed_over; /* unused columns of names that differ from row to row */
    Labels other_areas;
    bool one_unit;
    bool explained; /* the file has a further column that can tell rows of one area and year apart */
    size_t negatives, total_rows, joined;
    Tally twins;
} Gathering;

static void begin_file(Gathering *gathering)
{
    const Input *const input = gathering->reader.input;
    catch_units_begin(&gathering->units, input);
    gathering->one_unit = catch_has_one_unit(input);
    gathering->explained = input_header(input, CATCH_OTHER_AREA);
    for (size_t i = 0; i < input->survey.grid.width; i++) {
        const Profile *const profile = &input->survey.profiles[i];
        gathering->explained |= input->survey.uses[i] == USE_NONE && profile->varies &&
                                *input->survey.grid.headers[i].phrase.text;
        if (input->survey.uses[i] == USE_NONE && profile->varies && profile->words > profile->numbers &&
            !survey_match(&input->survey, i, REMARK_WORDS) && !survey_match(&input->survey, i, FLAG_WORDS) &&
            i != input->measure_column && i != input->flags.withheld)
            names_add(&gathering->summed_over, survey_name(&input->survey, i));
    }
}

static void note_negative(Gathering *gathering, const InputRow *row, size_t area)
{
    if (gathering->negatives++ < MOST_NAMED)
        job_note(gathering->reader.job, NOTE_WARNING,
                 area == REGION ? AREA_ALL : gathering->sums.areas.items[area],
                 "%s: The value %s for %d on line %zu is negative, which %s cannot be. It is left out.",
                 section_file_name(&gathering->reader),
                 number_exact(row->fields[CATCH_VALUE].number.value).text, row->time.date.year, row->line,
                 gathering->section->name);
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    SectionReader *const reader = &gathering->reader;
    if (reader->new_file)
        begin_file(gathering);
    const Reading *const reading = &row->fields[CATCH_VALUE].number;
    if (reading->state == VALUE_BLANK || !years_add(&gathering->years, reader, row))
        return;
    CatchSum *const sum = catch_sums_find(&gathering->sums, reader, row, gathering->one_unit);
    if (!sum)
        return;
    const size_t area = sum->area;
    gathering->total_rows += row->total && row->fresh;
    if (*row->fields[CATCH_OTHER_AREA].text && gathering->other_areas.spellings.count < MOST_NAMES)
        labels_add(&gathering->other_areas, row->fields[CATCH_OTHER_AREA].text);
    if (reading->value < 0)
        note_negative(gathering, row, area);
    const double value =
        reading->value >= 0
            ? reading->value * catch_units_factor(&gathering->units, reader, row,
                                                  row->fields[CATCH_UNIT].text, reading->suffix)
            : NAN;
    if (gathering->section->monthly)
        monthly_add(gathering->section->monthly, sum, row->time.date.month, value);
    const bool joins = !isnan(value) && sum->count > 0 && !sum->total;
    if (joins && !gathering->explained && !row->time.date.month)
        tally_add(gathering->sums.index.arena, &gathering->twins, row->line,
                  area == REGION ? "" : gathering->sums.areas.items[area]);
    gathering->joined += joins;
    catch_sum_add(sum, row->time.date.month, value);
    if (sum->sum > 1e100)
        section_fail(reader, "this value is too large to be real. Correct it.");
}

/* As in 27.4, 27_4, 4b, IVb and IV b. */
static bool starts_sublevel(const char *name, size_t at)
{
    const bool roman = strspn(name, "IVX") == at;
    const bool arabic = isdigit((unsigned char)name[0]);
    const char *const rest = name + at + (name[at] == ' ');
    const bool letter = rest[0] >= 'a' && rest[0] <= 'k' && !isalpha((unsigned char)rest[1]);
    return ((roman || arabic) && strchr("._", name[at])) ||
           (letter && (roman || (arabic && isdigit((unsigned char)name[at - 1]))));
}

/* 27.4 holds 27.4.b, so their sum counts that twice. */
static void note_nested(Job *job, const Labels *areas)
{
    Arena *const arena = job_arena(job);
    for (size_t i = 0; i < areas->count; i++) {
        const char *const name = areas->items[i];
        for (size_t length = 1; *name && name[length]; length++) {
            const size_t parent = starts_sublevel(name, length)
                                      ? labels_find(areas, text_copy_bytes(arena, name, length))
                                      : NOT_FOUND;
            if (parent == NOT_FOUND)
                continue;
            job_note(
                job, NOTE_WARNING, "",
                "The area codes are nested: \"%s\" lies within \"%s\". If the larger one's rows include the "
                "smaller one's, their sum counts fish twice. Keep one level with `where`.",
                name, areas->items[parent]);
            return;
        }
    }
}

static void note_rows(const Gathering *gathering)
{
    static const char *const verbs[] = {
        [COMBINE_SUM] = "summed", [COMBINE_MEAN] = "averaged", [COMBINE_MAX] = "reduced to the largest"};
    Job *const job = gathering->reader.job;
    const char *const verb = verbs[gathering->section->combine];
    if (gathering->negatives > MOST_NAMED)
        job_note(job, NOTE_WARNING, "", "In all, %zu negative values are left out.", gathering->negatives);
    if (gathering->twins.count > 0)
        job_note(job, NOTE_WARNING, "",
                 "An area and year come again, with nothing to tell the rows apart, in %s. The values are "
                 "%s; remove "
                 "any row that was entered twice.",
                 tally_words(job_arena(job), &gathering->twins, "row"), verb);
    else if (gathering->joined > 0)
        job_note(job, NOTE_INFO, "", "Values that share an area and year are %s: %zu joined an earlier one.",
                 verb, gathering->joined);
    if (gathering->joined > 0 && gathering->summed_over.count > 0)
        job_note(job, NOTE_INFO, "", "Rows are %s whatever they have in %s. To keep only some, use `where`.",
                 verb,
                 notes_list(job_arena(job), gathering->summed_over.items, gathering->summed_over.count));
    if (gathering->total_rows > 0)
        job_note(job, NOTE_INFO, "", "Taken as totals, and never added to the other rows: %zu row%s (%s).",
                 gathering->total_rows, text_plural(gathering->total_rows),
                 notes_list(job_arena(job), gathering->sums.totals.items, gathering->sums.totals.count));
    labels_note(&gathering->sums.areas, job, "area");
    note_nested(job, &gathering->sums.areas);
    note_nested(job, &gathering->other_areas);
}

bool catch_file_read(Job *job, const CatchSection *section, Yearly *yearly)
{
    Arena *const arena = job_arena(job);
    Gathering *const gathering = NEW(arena, Gathering, 1);
    *gathering = (Gathering){section,
                             section_reader(job, section->name, section->plan),
                             .units = {section->is_mass},
                             .sums = catch_sums_begin(arena),
                             .summed_over = {arena},
                             .other_areas = labels_begin(arena)};
    SectionReader *const reader = &gathering->reader;
    for (const InputRow *row; (row = section_next(reader));)
        add_row(gathering, row);
    const Years *const years = &gathering->years;
    if (reader->failed || !years_check(years, reader))
        return false;
    if (section->monthly && section->monthly->months < 12 && reader->undecided)
        return season_step_refuse(job, reader->undecided);
    bool any_value = false;
    for (size_t i = 0; i < gathering->sums.index.count; i++)
        any_value |= gathering->sums.items[i].count > 0;
    if (!any_value)
        return section_lacks_values(reader);
    *yearly = (Yearly){.areas = gathering->sums.areas};
    if (yearly->areas.count * (size_t)(years->last - years->first + 1) > MOST_CELLS)
        return FAIL_AT(job_error(job), reader->request.path, 0,
                       "%zu areas over the years %d to %d are past the limit of %d cells. Does "
                       "`area` name the right column?",
                       yearly->areas.count, years->first, years->last, MOST_CELLS);
    yearly->unit = gathering->units.unit ? gathering->units.unit : "";
    yearly_cover(arena, yearly, years->first, years->last);
    note_rows(gathering);
    return catch_sums_settle(reader, section->combine, &gathering->sums, yearly);
}
