#include "stages/data/catch/catch_units.h"

#include "stages/data/mass.h"

#include <string.h>

static const Setting *given_unit(const SectionReader *reader)
{
    const Setting *const unit = options_given(&reader->request.options, "unit");
    return unit && !text_equal(unit->word, "auto") ? unit : NULL;
}

/* A header that is an area's name may hold a word such as Pound, so there only its end counts. */
static double header_tonnes(const Input *input, const Quantity *quantity)
{
    const double bracketed = mass_tonnes(quantity->unit);
    if (input->layout.shape != SHAPE_COLUMNS)
        return mass_tonnes(quantity->name) > 0 && !(bracketed > 0 && !strstr(quantity->name, quantity->unit))
                   ? mass_tonnes(quantity->name)
                   : bracketed;
    const Phrase phrase = spelling_phrase(quantity->name);
    const char *const last = strrchr(phrase.text, ' ');
    return bracketed == 0 && last && strlen(last) > 2 ? mass_tonnes(last) : bracketed;
}

static double file_tonnes(CatchUnits *units, const SectionReader *reader, const Quantity *quantity)
{
    Job *const job = reader->job;
    const char *const file = section_file_name(reader);
    const double header = header_tonnes(reader->input, quantity);
    const double stated = header > 0 ? header : mass_tonnes_in_title(reader->input->survey.grid.title);
    const Setting *const given = given_unit(reader);
    const double tonnes = given ? mass_tonnes(given->word) : stated > 0 ? stated : 1;
    if (tonnes == units->noted)
        return tonnes;
    units->noted = tonnes;
    if (given && stated > 0 && stated != tonnes)
        job_note(job, NOTE_WARNING, "", "%s: The file speaks of %s, but `unit` says %s, and that is used.",
                 file, mass_words(job_arena(job), stated), given->word);
    else if (!given && stated > 0 && tonnes != 1)
        job_note(job, header > 0 ? NOTE_INFO : NOTE_WARNING, "",
                 "%s: By the %s, the landings are in %s. They are converted to tonnes; "
                 "`unit` overrides this.",
                 file, header > 0 ? "header" : "lines above the table", mass_words(job_arena(job), tonnes));
    else if (!given && stated == 0 && *quantity->unit)
        job_note(job, NOTE_WARNING, "",
                 "%s: \"%s\" is no known unit of weight, so the landings are taken as tonnes. Set `unit` if "
                 "they are not.",
                 file, quantity->unit);
    else if (!given && stated == 0)
        job_note(job, NOTE_INFO, "",
                 "%s: No unit is given, so the landings are taken as tonnes. Set `unit` if they are not.",
                 file);
    return tonnes;
}

/* A unit in the row itself is more exact than any for the whole file. */
static double cell_tonnes(CatchUnits *units, const char *text)
{
    if (!text_equal(text, units->last_text)) {
        units->last_factor = mass_tonnes(text);
        units->last_text[0] = '\0';
        if (strlen(text) < sizeof units->last_text)
            memcpy(units->last_text, text, strlen(text) + 1);
    }
    return units->last_factor;
}

static double mass_factor(CatchUnits *units, SectionReader *reader, Quantity *quantity, const char *cell,
                          const char *suffix)
{
    const double by_suffix = *suffix && !text_equal_caseless(suffix, "g") ? cell_tonnes(units, suffix) : 0;
    const double by_row = by_suffix == 0 && *cell ? cell_tonnes(units, cell) : by_suffix;
    if (by_row > 0 && by_row != 1 && units->noted == 0) {
        units->noted = -1;
        job_note(reader->job, NOTE_INFO, "",
                 "%s: Rows give their own unit, such as \"%s\", and are converted to tonnes.",
                 section_file_name(reader), by_suffix > 0 ? suffix : cell);
    }
    if (by_row > 0)
        return by_row;
    if (*cell && !given_unit(reader))
        section_fail(reader,
                     "the unit \"%s\" is no known weight. Leave such rows out with `where`, or set `unit`.",
                     cell);
    if (quantity->tag == NOT_FOUND) {
        quantity->tag = units->factor_count;
        const double tonnes = file_tonnes(units, reader, quantity);
        *APPEND(job_arena(reader->job), double, units->factors, units->factor_count) = tonnes;
    }
    return units->factors[quantity->tag];
}

static void agree_on_unit(CatchUnits *units, SectionReader *reader, const Quantity *quantity,
                          const char *cell)
{
    const char *const unit = *cell ? cell : quantity->unit;
    if (*unit && units->stated && !text_equal_caseless(unit, units->unit) &&
        reader->input->layout.shape != SHAPE_COLUMNS)
        section_fail(reader,
                     "this value is in %s, but earlier ones are in %s. Convert them to one unit, or keep one "
                     "with `where`.",
                     unit, units->unit);
    if (*unit && !units->stated)
        units->unit = text_copy(job_arena(reader->job), unit);
    else if (!units->unit && reader->input->layout.shape != SHAPE_COLUMNS)
        units->unit = text_copy(job_arena(reader->job), quantity->name);
    units->stated |= *unit != '\0';
}

double catch_units_factor(CatchUnits *units, SectionReader *reader, const InputRow *row, const char *cell,
                          const char *suffix)
{
    if (units->is_mass)
        return mass_factor(units, reader, row->quantity, cell, suffix);
    agree_on_unit(units, reader, row->quantity, cell);
    return 1;
}
