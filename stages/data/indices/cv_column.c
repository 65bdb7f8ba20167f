#include "stages/data/indices/cv_column.h"

#include "pipeline/base/number.h"

#include <math.h>
#include <string.h>

#define CV_WORDS "cv|c v|coefficient of variation|rse|pse"

static size_t named_column(SectionReader *reader, const Setting *named, const char *value)
{
    const Grid *const grid = &reader->input->survey.grid;
    const Setting *const fleets = job_setting(reader->job, "index", "fleets");
    size_t place = 0;
    while (named->count > 1 && place < fleets->count &&
           grid_find(grid, fleets->names[place]) != grid_find(grid, value))
        place++;
    if (named->count > 1 && (named->count != fleets->count || place == fleets->count)) {
        section_fail(reader, "`cv` lists several columns, so `fleets` must list as many, in the same order.");
        return NOT_FOUND;
    }
    const size_t column = grid_find(grid, named->names[place]);
    if (column == NOT_FOUND && reader->files->count == 1 && !text_equal(named->names[place], "none"))
        section_fail(reader, "`cv` names the column \"%s\", which is not among %s.", named->names[place],
                     grid_names(grid));
    return column;
}

/* The shortest header that has the value's name is its own: "trawl cv", and not "trawl autumn cv". */
static size_t guessed_column(const Input *input, const char *value)
{
    const Grid *const grid = &input->survey.grid;
    const Phrase own = spelling_phrase(value);
    size_t count = 0, any = NOT_FOUND, best = NOT_FOUND;
    for (size_t i = 0; i < grid->width; i++) {
        const Phrase *const header = &grid->headers[i].phrase;
        if (input->survey.uses[i] != USE_NONE || !spelling_match(header, CV_WORDS))
            continue;
        count++;
        any = i;
        if (*own.text && spelling_match(header, own.text) &&
            (best == NOT_FOUND || strlen(header->text) < strlen(grid->headers[best].phrase.text)))
            best = i;
    }
    return best == NOT_FOUND && count == 1 && input->layout.shape == SHAPE_LONG ? any : best;
}

StatedCv cv_of_row(SectionReader *reader, const InputRow *row)
{
    const Setting *const named = job_setting(reader->job, "index", "cv");
    const size_t column = named->count ? named_column(reader, named, row->quantity->name)
                                       : guessed_column(reader->input, row->quantity->name);
    if (column == NOT_FOUND)
        return (StatedCv){NAN};
    const Grid *const grid = &reader->input->survey.grid;
    const char *const cell = grid->cells[column].text;
    char digits[NUMBER_SIZE] = "";
    for (size_t i = 0; i + 1 < sizeof digits && cell[i] && cell[i] != '%' && cell[i] != ' '; i++)
        digits[i] = (char)(cell[i] == ',' ? '.' : cell[i]);
    double value = NAN;
    const bool stated =
        number_parse(digits, &value) && value > 0 && !names_has(&reader->input->survey.missing, cell);
    return (StatedCv){stated ? value : NAN,
                      strchr(cell, '%') || strchr(grid->headers[column].name, '%') ||
                          spelling_match(&grid->headers[column].phrase, "percent|pct|pse")};
}
