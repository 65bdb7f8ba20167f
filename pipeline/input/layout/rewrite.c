#include "pipeline/input/layout/rewrite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";
static const char DURATION_WORDS[] =
    "hours|hrs|duration|effort|soak*|fished|fishing time|time fishing|fangzeit|angelzeit|temps de "
    "peche|tiempo de pesca|tempo de pesca|*dauer|*stunden|*aufwand|heures|duree|"
    "horas|duracion|duracao|esfuerzo|esforco|=ore|durata|*uren|*timmar|*timer|fisketid|tunnit|часы|часов";
static const char CLOCK_WORDS[] = "start*|end|begin*|stop|depart*|arriv*|utc|local|of day";

static size_t named_column(const Grid *grid, const Options *options, const char *key)
{
    const char *const name = options_name(grid->arena, options, key);
    return name ? grid_find(grid, name) : NOT_FOUND;
}

/* A spreadsheet keeps 6:30 as 0.270833 days: a whole number of minutes, which as hours it is not. */
static bool holds_day_parts(const Grid *grid, const Head *head, size_t column)
{
    bool shown = spelling_match(&grid->headers[column].phrase, "hh mm|h mm");
    for (size_t i = 0; i < head->count; i++) {
        const Record *const row = &head->rows[i];
        double days = 0;
        if (row->line < grid->first_line || column >= row->count || !row->cells[column].typed ||
            !number_parse(row->cells[column].text, &days))
            continue;
        if (fabs(remainder(days * 1440, 1)) > 1e-6)
            return false;
        shown |= row->cells[column].length > 10 && fabs(remainder(days * 60, 1)) > 1e-3;
    }
    return shown && !spelling_match(&grid->headers[column].phrase, "day|days|*tage|jours|dias");
}

void rewrite_plan(Grid *grid, const Head *head, const Options *options, const InputPlan *plan)
{
    const size_t time = named_column(grid, options, "time");
    const size_t values[] = {named_column(grid, options, "value"), named_column(grid, options, "effort")};
    for (size_t i = 0; i < grid->width; i++) {
        Header *const header = &grid->headers[i];
        header->drops_plus = spelling_match(&header->phrase, plan->plus_words);
        header->durations = i == values[0] || i == values[1] ||
                            (!plan->many_variables && spelling_match(&header->phrase, DURATION_WORDS) &&
                             !spelling_match(&header->phrase, CLOCK_WORDS));
        header->day_parts = header->durations && spelling_match(&header->phrase, DURATION_WORDS) &&
                            holds_day_parts(grid, head, i);
        header->years = i == time || spelling_match(&header->phrase, YEAR_WORDS) ||
                        spelling_match(&header->phrase, DATE_WORDS);
        if (!grid->rewritten && (header->drops_plus || header->durations || header->years))
            grid->rewritten = NEW(grid->arena, NumberText, grid->width);
    }
}

/* "6:30", "06:30:00", "6h30" and "6 h 30 min" are 6.5; NaN for anything else. */
static double hours_in(const char *text)
{
    double parts[3] = {0};
    size_t count = 0;
    for (; count < 3 && *text; count++) {
        const size_t digits = strspn(text, DIGITS);
        const size_t link = strspn(text + digits, count == 0 ? ": h" : ": mins");
        if (digits == 0 || digits > (count == 0 ? 6 : 2) ||
            (count == 0 && strcspn(text, ":h") >= digits + link))
            return NAN;
        parts[count] = strtod(text, NULL);
        text += digits + link;
    }
    return count >= 2 && !*text && parts[1] < 60 && parts[2] < 60 ? parts[0] + parts[1] / 60 + parts[2] / 3600
                                                                  : NAN;
}

/* Japanese tables name an era only in its first year. */
static bool rewrite_year(Grid *grid, const Cell *cell, NumberText *plain)
{
    const char *rest = cell->text;
    int year = (unsigned char)*rest > '9' ? era_take_year(&rest, true, &grid->era) : 0;
    const size_t digits = !year && grid->era ? strspn(rest, DIGITS) : 0;
    if (digits >= 1 && digits <= 3 && (!rest[digits] || text_starts_with(rest + digits, "年"))) {
        year = era_gregorian(grid->era, (Date){(int)strtol(rest, NULL, 10)}).year;
        rest += digits;
    }
    return year &&
           snprintf(plain->text, sizeof plain->text, "%d%s", year,
                    text_equal(rest, "年") || text_equal(rest, "年度") ? "" : rest) < (int)sizeof plain->text;
}

static bool drop_plus(const Cell *cell, NumberText *plain)
{
    const size_t digits = strspn(cell->text, DIGITS);
    if (digits == 0 || digits > 3 || !text_equal(cell->text + digits, "+"))
        return false;
    *plain = number_exact(strtod(cell->text, NULL));
    return true;
}

void rewrite_cells(Grid *grid)
{
    grid->dropped_plus = false;
    for (size_t i = 0; grid->rewritten && i < grid->width; i++) {
        const Header *const header = &grid->headers[i];
        Cell *const cell = &grid->cells[i];
        NumberText *const plain = &grid->rewritten[i];
        if (!header->durations && !header->drops_plus && !header->years)
            continue;
        const double hours = header->day_parts && cell->typed
                                 ? number_tidy(round(strtod(cell->text, NULL) * 1440) / 60)
                             : header->durations && strpbrk(cell->text, ":h") ? hours_in(cell->text)
                                                                              : NAN;
        if (!isnan(hours))
            *plain = number_exact(hours);
        else if (header->drops_plus && drop_plus(cell, plain))
            grid->dropped_plus = true;
        else if (!header->years || !rewrite_year(grid, cell, plain))
            continue;
        *cell = (Cell){plain->text, (uint32_t)strlen(plain->text), .typed = !isnan(hours)};
    }
}
