/* The calendar in which a file counts its years. */
#include "pipeline/input/meaning/timing.h"

#include <string.h>

static Era named_in_file(const Survey *survey, size_t column, int first, int last)
{
    const Grid *const grid = &survey->grid;
    const char *const header = column == NOT_FOUND ? "" : survey_name(survey, column);
    /* A title about the Persian Gulf does not make 28 a year of an era. */
    if (first < 1000)
        return era_named(header, first, last);
    Text all = {.arena = survey->arena};
    text_add_format(&all, "%s\n%s\n%s", header, grid->title, survey->footer);
    for (size_t i = 0; i < grid->width && i < 50; i++)
        text_add_format(&all, "\n%s", grid->names[i]);
    for (const char *line = text_string(&all); *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        const Era era = era_named(text_copy_bytes(survey->arena, line, length), first, last);
        if (era)
            return era;
        line += length;
    }
    /* Letters that Persian has and Arabic lacks. */
    for (const char *const *letter = (const char *const[]){"پ", "چ", "ژ", "گ", "ی", "ک", NULL}; *letter;
         letter++)
        if (strstr(text_string(&all), *letter))
            return era_named("solar", first, last);
    return era_named("buddhist", first, last);
}

bool timing_find_era(Survey *survey, const DateEvidence *evidence, const char *what, Timing *timing)
{
    static const char *const names[] = {"",       "",      "Solar Hijri", "lunar Hijri", "Buddhist",
                                        "Minguo", "Showa", "Heisei",      "Reiwa"};
    const Setting *const key = options_given(survey->options, "calendar");
    const int first = evidence->first_year, last = evidence->last_year;
    const Era given = key ? (Era)key->choice : ERA_UNKNOWN;
    const Era era = timing->style.era =
        given ? given : named_in_file(survey, timing->columns[PART_MAIN], first, last);
    if (!era && first >= 1330 && last <= 1450 && !survey->trial)
        return SURVEY_FAIL(
            survey,
            "the years in %s run from %d to %d, and the file does not say in which calendar. Set "
            "`calendar = solar_hijri`, or to lunar_hijri or gregorian.",
            what, first, last);
    if (era <= ERA_GREGORIAN || first == 0)
        return true;
    const int from = era_gregorian(era, (Date){first}).year, to = era_gregorian(era, (Date){last}).year;
    const bool by_year =
        evidence->triples == 0 && timing->columns[PART_MONTH] == NOT_FOUND &&
        (timing->columns[PART_MAIN] == NOT_FOUND || survey->profiles[timing->columns[PART_MAIN]].dates == 0);
    if (by_year && to - from != last - first)
        return SURVEY_FAIL(
            survey,
            "two of the lunar years in %s fall into one Gregorian year. Give months or dates, or "
            "set `calendar = gregorian` to keep the years as they are.",
            what);
    notes_add(&survey->notes, "The years in %s are of the %s calendar: %d counts as %d%s.", what, names[era],
              last, to,
              era <= ERA_LUNAR_HIJRI ? ", which holds most of it; a month or a date counts in its own year"
                                     : "");
    return true;
}
