#include "pipeline/input/keys/years.h"

enum {
    LONELY_GAP = 25
};

bool years_add(Years *years, SectionReader *reader, const InputRow *row)
{
    const int year = row->time.date.year;
    if (year < 1 || year > LAST_YEAR) {
        section_fail(reader, "this row has no year. Set `time` to the column of years or dates.");
        return false;
    }
    if (years->sightings[year].line == 0) {
        years->sightings[year] = (Sighting){reader->file, row->line};
        years->first = years->first == 0 || year < years->first ? year : years->first;
        years->last = year > years->last ? year : years->last;
    }
    return true;
}

/* From an end of the span to the nearest other year. */
static int gap_from(const Years *years, int end, int direction)
{
    int year = end + direction;
    while (years->sightings[year].line == 0)
        year += direction;
    return (year - end) * direction;
}

bool years_check(const Years *years, const SectionReader *reader)
{
    if (years->first == 0)
        return section_lacks_values(reader);
    if (years->first == years->last)
        return true;
    const int early = gap_from(years, years->first, 1);
    const int late = gap_from(years, years->last, -1);
    const int year = early >= late ? years->first : years->last;
    const int gap = early >= late ? early : late;
    const Sighting *const seen = &years->sightings[year];
    const InputFile *const file = &reader->files->files[seen->file];
    if (years->last - years->first > MOST_YEARS)
        return FAIL_AT(job_error(reader->job), file->path, seen->line,
                       "with the year %d, the data run from %d to %d, and the "
                       "limit is %d years. Correct the year.",
                       year, years->first, years->last, MOST_YEARS);
    if (gap >= LONELY_GAP && !reader->quiet)
        job_note(reader->job, NOTE_WARNING, "",
                 "%s: The year %d on line %zu lies %d years from any other. Check that it is not mistyped.",
                 file->name, year, seen->line, gap);
    return true;
}

void year_list_add(YearList *list, int year)
{
    if (list->run_count > 0 && list->runs[list->run_count - 1].last + 1 >= year)
        list->runs[list->run_count - 1].last = year;
    else
        *APPEND(list->arena, YearRun, list->runs, list->run_count) = (YearRun){year, year};
}

const char *year_list_words(const YearList *list)
{
    const char **const parts = NEW(list->arena, const char *, list->run_count);
    for (size_t i = 0; i < list->run_count; i++) {
        const YearRun run = list->runs[i];
        parts[i] = run.first == run.last ? text_format(list->arena, "%d", run.first)
                                         : text_format(list->arena, "%d-%d", run.first, run.last);
    }
    return text_join(list->arena, parts, list->run_count, 8);
}
