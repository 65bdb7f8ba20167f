#include "stages/dynamics/edm/holdout_keys.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MOST_FIELDS = 3
};

/* A step or year, perhaps with its month and day. */
typedef struct Moment {
    long fields[MOST_FIELDS];
    size_t count;
} Moment;

/* Gives what follows the time. */
static const char *read_moment(const char *text, Moment *moment)
{
    *moment = (Moment){0};
    while (*text == ' ')
        text++;
    while (moment->count < MOST_FIELDS &&
           (*text == '-' ? isdigit((unsigned char)text[1]) : isdigit((unsigned char)*text))) {
        char *end;
        moment->fields[moment->count] = strtol(text + (moment->count > 0), &end, 10);
        moment->count++;
        text = end;
    }
    while (*text == ' ')
        text++;
    return text;
}

/* By the fields that both have, so that a year takes in all its months. */
static bool is_before(const Moment *a, const Moment *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->fields[i] != b->fields[i])
            return a->fields[i] < b->fields[i];
    return false;
}

static bool read_range(const char *text, Moment *first, Moment *last)
{
    text = read_moment(text, first);
    *last = *first;
    if (text_starts_with(text, ".."))
        text = read_moment(text + 2, last);
    return first->count && last->count && !*text && !is_before(last, first) && last->fields[1] <= 12;
}

static bool check_range(const Setting *setting, Error *error)
{
    Moment first, last;
    return read_range(setting->text, &first, &last) ||
           FAIL(error, "give the first and the last time, as in 1981..2010 or 1981-01..2010-06.");
}

const Key holdout_keys[] = {
    {"library", KEY_TEXT, NULL,
     "The times that are learnt from, as in 1981..2010 or 1981-01..2010-06. With `predict` alone, all "
     "earlier times.",
     .check = check_range},
    {"predict", KEY_TEXT, NULL, "The times that are forecast. With `library` alone, all later times.",
     .check = check_range},
    {0},
};

static Steps steps_of(const Setting *range, const AreaSeries *area)
{
    Moment first, last, time;
    Steps steps = {0};
    if (!range->given || !read_range(range->text, &first, &last))
        return steps;
    for (size_t t = 0; t < area->length; t++) {
        read_moment(area->times[t], &time);
        steps.first += is_before(&time, &first);
        steps.end += !is_before(&last, &time);
    }
    return steps;
}

bool holdout_given(const Job *job, const char *section)
{
    return job_setting(job, section, "library")->given || job_setting(job, section, "predict")->given;
}

Holdout holdout_from_study(const Job *job, const char *section, const AreaSeries *area)
{
    const Setting *library = job_setting(job, section, "library"),
                  *predict = job_setting(job, section, "predict");
    Holdout holdout = {holdout_given(job, section), steps_of(library, area), steps_of(predict, area)};
    if (!library->given)
        holdout.library = (Steps){0, holdout.predict.first};
    if (!predict->given)
        holdout.predict = (Steps){holdout.library.end, area->length};
    return holdout;
}
