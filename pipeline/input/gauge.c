#include "pipeline/input/gauge.h"

#include "pipeline/input/keys/variables.h"

#include <string.h>

/* A line that is about these gives no unit for the fish. */
static const char GEAR_WORDS[] = "mesh*|maschen*|maille*|malla|depth*|tiefe|vessel length|altitude";

static Unit unit_in_lines(const Input *input, const char *text, Dimension dimension, UnitPlace place)
{
    Text kept = {.arena = input->survey.arena};
    while (*text) {
        const size_t length = strcspn(text, "\n");
        const char *const line = text_copy_bytes(kept.arena, text, length);
        if (dimension != DIMENSION_LENGTH || !spelling_has(line, GEAR_WORDS))
            text_add_format(&kept, "%s\n", line);
        text += length + (text[length] == '\n');
    }
    Unit unit = unit_in(text_string(&kept), dimension, place);
    if (unit.size == 0 && unit_in(text_string(&kept), DIMENSION_MONEY, PLACE_TITLE).size > 0)
        unit.multiple = 1;
    return unit;
}

Gauge gauge_of_header(const Input *input, const char *name, const char *unit, Dimension dimension)
{
    const Grid *const grid = &input->survey.grid;
    Unit own = unit_in(header_join(input->survey.arena, name, unit), dimension, PLACE_LABEL);
    own = own.several ? unit_in(unit, dimension, PLACE_LABEL) : own;
    const Unit above = unit_in_lines(input, grid->title, dimension, PLACE_TITLE);
    const Unit below = unit_in_lines(input, input->survey.footer, dimension, PLACE_FOOTNOTE);
    const bool titled = above.size > 0 || above.several || (below.size == 0 && !below.several);
    Unit around = titled ? above : below;
    if (!titled && below.multiple == 1) {
        around.size *= above.multiple;
        around.multiple = above.multiple;
    }
    Gauge gauge = {dimension, own, "header", NOT_FOUND};
    if (own.size > 0) {
        /* "Tonnes" below the title "Landings in thousand tonnes". */
        gauge.unit.several = own.multiple == 1 && around.multiple > 1 && around.size == 0 && !around.several;
        gauge.unit.several |=
            own.multiple == 1 && around.multiple > 1 && around.size == own.size * around.multiple;
        return gauge;
    }
    gauge.unit = around;
    gauge.source = titled ? "lines above the table" : "lines below the table";
    if (around.multiple == 1) {
        gauge.unit.size *= own.multiple;
        gauge.unit.multiple = own.multiple;
    }
    return gauge;
}

/* ICES' trawl surveys code the unit: "." and 0 for mm, 1, 2 and 5 for cm. */
static bool holds_length_codes(const Survey *survey, size_t column, Dimension dimension)
{
    return dimension == DIMENSION_LENGTH && survey_match(survey, column, "=lngt code|=lngtcode");
}

/* Its header must say so only if "m" or "g" is all that it holds, since those may be codes. */
static bool holds_units(const Survey *survey, size_t column, Dimension dimension)
{
    const Profile *const profile = &survey->profiles[column];
    const bool named = survey_match(survey, column, UNIT_WORDS[0]);
    size_t units = 0, others = 0;
    for (size_t i = 0;
         survey->uses[column] != USE_TEXT && profile_has_few_levels(profile) && i < profile->levels.count;
         i++) {
        const char *const label = profile->levels.items[i];
        const bool unit = named ? unit_size(label, dimension) > 0 : unit_dimension(label) == dimension;
        units += unit && (named || strlen(label) > 1);
        others += !unit && vocabulary_meaning(label).mark == MARK_NONE;
    }
    return units > 0 && (named || others == 0) && !survey_match(survey, column, GEAR_WORDS);
}

/* 0 if they name several units. */
static double common_size(const Names *labels, Dimension dimension)
{
    double common = 0;
    for (size_t i = 0; i < labels->count; i++) {
        const double size = unit_size(labels->items[i], dimension);
        if (size > 0 && common > 0 && size != common)
            return 0;
        common = size > 0 ? size : common;
    }
    return common;
}

Gauge gauge_of_role(const Input *input, size_t role, Dimension dimension)
{
    const Survey *const survey = &input->survey;
    const Layout *const layout = &input->layout;
    const bool across = layout->shape == SHAPE_CLASSES && role == layout->class_role;
    const size_t own = across ? layout->values[0].column : layout->role_columns[role];
    if (own == NOT_FOUND)
        return (Gauge){dimension, {.multiple = 1}, "", NOT_FOUND};
    Gauge gauge = gauge_of_header(input, across ? layout->label : survey_name(survey, own),
                                  across ? "" : survey->grid.headers[own].unit, dimension);
    const bool stated = gauge.unit.size > 0 && text_equal(gauge.source, "header");
    for (size_t i = 1; i < survey->grid.width && gauge.column == NOT_FOUND; i++) {
        const size_t column = (own + i) % survey->grid.width;
        if ((holds_units(survey, column, dimension) || holds_length_codes(survey, column, dimension)) &&
            (i == 1 || !stated))
            gauge.column = column;
    }
    if (gauge.column != NOT_FOUND && !stated) {
        gauge.unit = (Unit){common_size(&survey->profiles[gauge.column].levels, dimension), 1};
        gauge.source = "header";
    }
    return gauge;
}

double gauge_cell(Gauge *gauge, const char *text)
{
    if (!*text)
        return 0;
    if (!text_equal(text, gauge->last_text)) {
        gauge->last_size = unit_size(text, gauge->dimension);
        gauge->last_text[0] = '\0';
        if (strlen(text) < sizeof gauge->last_text)
            memcpy(gauge->last_text, text, strlen(text) + 1);
    }
    return gauge->last_size;
}

double gauge_row(Gauge *gauge, SectionReader *reader, const Reading *reading)
{
    const Survey *const survey = &reader->input->survey;
    double own = gauge_cell(gauge, reading->suffix);
    if (own > 0 || gauge->column == NOT_FOUND)
        return own;
    const char *const text = survey->grid.cells[gauge->column].text;
    const bool coded = strlen(text) == 1 && strchr(".0125", *text) &&
                       holds_length_codes(survey, gauge->column, gauge->dimension);
    own = gauge_cell(gauge, !coded ? text : strchr(".0", *text) ? "mm" : "cm");
    if (own == 0 && gauge->unit.size == 0 && reading->value > 0)
        section_fail(reader,
                     "\"%s\" gives no known unit for this row, and several for the others. Fill it in.",
                     survey_name(survey, gauge->column));
    return own;
}
