#include "stages/data/catch/catch_units.h"

#include "pipeline/base/number.h"

#include <math.h>
#include <string.h>

#define POWER_HEADERS "unit mult*|power code|powercode"
static const char SCALE_HEADERS[] = POWER_HEADERS "|multiplier|scalar factor";
static const char OF_FISH[] =
    "number of fish|numbers of fish|in numbers|number of individuals|no of fish|nos of fish";

static double fish_in(const char *unit)
{
    return unit_size(unit, DIMENSION_COUNT);
}

bool catch_unit_check(const Setting *setting, Error *error)
{
    return text_equal_caseless(setting->text, "auto") || unit_size(setting->text, DIMENSION_MASS) > 0 ||
           fish_in(setting->text) > 0 ||
           FAIL(error, "\"%s\" is no known weight. Write t, kg, lb, oz, 1000 t or the like.", setting->text);
}

static const char *given_unit(const SectionReader *reader)
{
    const char *const unit = options_text(&reader->request.options, "unit");
    return unit && !text_equal_caseless(unit, "auto") ? unit : NULL;
}

static const char *mass_words(Arena *arena, double tonnes)
{
    for (const char *const *unit = WORDS("t", "kg", "g", "lb", "oz"); *unit; unit++)
        if (unit_size(*unit, DIMENSION_MASS) == tonnes)
            return *unit;
    const double pounds = tonnes / unit_size("lb", DIMENSION_MASS);
    return fabs(pounds - round(pounds)) < 1e-6 && pounds > 0.5
               ? text_format(arena, "units of %.0f lb", pounds)
               : text_format(arena, "units of %s t", number_exact(number_tidy(tonnes)).text);
}

/* The tonnes in so many fish. `words` are those that show the values to be counts. */
static double weigh_fish(SectionReader *reader, double fish, const char *words)
{
    const Setting *const weight = options_given(&reader->request.options, "mean_weight");
    if (!weight)
        section_fail(
            reader,
            "by \"%s\", the values are a number of fish and no weight. Set `mean_weight` to that of one "
            "fish in kg, or `value` to a column of weights; if they are weights after all, set `unit`.",
            words);
    return weight ? fish * weight->numbers[0] / 1000 : 0;
}

/* For values whose header and surroundings name no weight. */
static double unweighed_tonnes(SectionReader *reader, const Gauge *gauge, const char *header,
                               const char *unit)
{
    Job *const job = reader->job;
    const Grid *const grid = &reader->input->survey.grid;
    const char *const around = text_format(job_arena(job), "%s%s", grid->title, reader->input->survey.footer);
    const double own = fish_in(header), titled = unit_in(around, DIMENSION_COUNT, PLACE_FOOTNOTE).size;
    const bool counts = own > 0 || spelling_has(around, OF_FISH) ||
                        (titled > 0 && !spelling_has(around, "number of|numbers of"));
    if (counts || options_given(&reader->request.options, "mean_weight"))
        return weigh_fish(
            reader, fmax(fmax(own > 0 ? own : titled, gauge->unit.multiple), 1),
            own > 0 ? header
                    : spelling_excerpt(job_arena(job), text_trimmed(job_arena(job), around, strlen(around))));
    if (unit_size(header, DIMENSION_MONEY) + unit_size(header, DIMENSION_SHARE) +
            unit_size(header, DIMENSION_CONTAINER) >
        0)
        section_fail(
            reader,
            "\"%s\" is no weight. Set `value` to a column of weights, or `unit` to the weight that 1 "
            "stands for, as in `unit = 25 kg`.",
            header);
    else if (gauge->unit.multiple > 1)
        section_fail(reader,
                     "the values are in multiples of %.0f, but the file does not say of what. Set `unit`, "
                     "as in `unit = %.0f t`.",
                     gauge->unit.multiple, gauge->unit.multiple);
    else if (unit_in(grid->title, DIMENSION_MONEY, PLACE_FOOTNOTE).size > 0 &&
             !spelling_has(header, "*weight*|quantity|catch|landings"))
        section_fail(reader,
                     "the lines above the table speak of money, and nothing names a weight. If the values "
                     "are weights, set `unit`, as in `unit = t`.");
    else if (*unit)
        job_note(job, NOTE_WARNING, "",
                 "%s: \"%s\" is no known unit of weight, so the %s are taken as tonnes. Set `unit` if "
                 "they are not.",
                 section_file_name(reader), unit, reader->request.options.section);
    else
        job_note(job, NOTE_WARNING, "",
                 "%s: No unit is given, so the %s are taken as tonnes. Set `unit = t` to confirm that, "
                 "or another unit.",
                 section_file_name(reader), reader->request.options.section);
    return 1;
}

/* A header that is an area's name may hold a word such as Pound, so there only its end counts. */
static const char *telling_header(Arena *arena, const Input *input, const Quantity *quantity)
{
    if (input->layout.shape != SHAPE_COLUMNS)
        return header_join(arena, quantity->name, quantity->unit);
    const Phrase phrase = spelling_phrase(quantity->name);
    const char *const last = strrchr(phrase.text, ' ');
    return *quantity->unit ? text_format(arena, "(%s)", quantity->unit)
           : last && (strlen(last) > 2 || strchr(quantity->name, ',')) &&
                   unit_size(last + 1, DIMENSION_MASS) > 0
               ? text_copy(arena, last + 1)
               : "";
}

/* As in "25 kg" for a box. */
static double given_tonnes(SectionReader *reader, const char *unit)
{
    const char *const bracketed = text_format(job_arena(reader->job), "(%s)", unit);
    Amount amount;
    const bool plain =
        amount_parse_text(unit, &amount) &&
        unit_in(bracketed, DIMENSION_MASS, PLACE_LABEL).multiple != amount.value[DECIMAL_POINT] &&
        strchr(unit, '.');
    const double tonnes = plain ? amount.value[DECIMAL_POINT] * unit_size(amount.suffix, DIMENSION_MASS)
                                : unit_size(bracketed, DIMENSION_MASS);
    return tonnes > 0 ? tonnes : weigh_fish(reader, fish_in(unit), unit);
}

static double file_tonnes(CatchUnits *units, SectionReader *reader, const Quantity *quantity)
{
    Job *const job = reader->job;
    Arena *const arena = job_arena(job);
    const char *const file = section_file_name(reader), *const given = given_unit(reader);
    const char *const header = telling_header(arena, reader->input, quantity);
    const Gauge gauge = gauge_of_header(reader->input, header, quantity->unit, DIMENSION_MASS);
    const bool by_header = text_equal(gauge.source, "header");
    /* A title may speak of the weights in another column. */
    const double stated =
        !by_header && fish_in(header) + unit_size(header, DIMENSION_MONEY) > 0 ? 0 : gauge.unit.size;
    const double tonnes = given ? given_tonnes(reader, given) : stated > 0 ? stated : 1;
    if (!given && gauge.unit.several)
        section_fail(reader,
                     "the header and the lines around the table name more than one unit or multiple. Set "
                     "`unit`, as in `unit = t` or `unit = 1000 kg`.");
    if (!given && stated == 0 &&
        (units->noted != 1 || fish_in(header) > 0 ||
         options_given(&reader->request.options, "mean_weight"))) {
        units->noted = 1;
        return unweighed_tonnes(reader, &gauge, header, quantity->unit);
    }
    if (tonnes == units->noted)
        return tonnes;
    units->noted = tonnes;
    if (given && stated > 0 && stated != tonnes)
        job_note(job, NOTE_WARNING, "", "%s: The file speaks of %s, but `unit` says %s, and that is used.",
                 file, mass_words(arena, stated), given);
    else if (!given && gauge.unit.qualified)
        job_note(job, NOTE_WARNING, "",
                 "%s: By the %s, the %s are in %s, but the word before that unit is not known. If it is a "
                 "multiple, set `unit`, as in `unit = 1000 t`.",
                 file, gauge.source, reader->request.options.section, mass_words(arena, tonnes));
    else if (!given && by_header && spelling_has(header, "tons") && tonnes == 1 &&
             !spelling_has(header, "metric|mt"))
        job_note(job, NOTE_WARNING, "",
                 "%s: \"%s\" is taken to mean metric tons. Set `unit = t` to confirm that, or `unit = short "
                 "tons`.",
                 file, header);
    else if (!given && tonnes != 1)
        job_note(job, by_header ? NOTE_INFO : NOTE_WARNING, "",
                 "%s: By the %s, the %s are in %s. They are converted to tonnes; `unit` overrides this.",
                 file, gauge.source, reader->request.options.section, mass_words(arena, tonnes));
    return tonnes;
}

/* A unit in the row itself is more exact than any for the whole file. 0 if it has none. */
static double row_tonnes(CatchUnits *units, SectionReader *reader, const char *cell, const char *suffix)
{
    const Input *const input = reader->input;
    const char *const measure =
        input->measure_column == NOT_FOUND ? "" : input->survey.grid.cells[input->measure_column].text;
    const char *const texts[] = {text_equal_caseless(suffix, "g") ? "" : suffix, cell, measure};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const double tonnes = gauge_cell(&units->rows, texts[i]);
        if (tonnes > 0 && tonnes != 1 && units->noted == 0) {
            units->noted = -1;
            job_note(reader->job, NOTE_INFO, "",
                     "%s: Rows give their own unit, such as \"%s\", and are converted to tonnes.",
                     section_file_name(reader), texts[i]);
        }
        if (tonnes > 0)
            return tonnes;
        if (i == 0 || !*texts[i] || given_unit(reader))
            continue;
        if (fish_in(texts[i]) > 0)
            return weigh_fish(reader, fish_in(texts[i]), texts[i]);
        if (i == 1 || unit_size(texts[i], DIMENSION_MONEY) > 0)
            section_fail(
                reader,
                "the unit \"%s\" is no known weight. Leave such rows out with `where`, or set `unit`.",
                texts[i]);
    }
    return 0;
}

static double mass_factor(CatchUnits *units, SectionReader *reader, Quantity *quantity, const char *cell,
                          const char *suffix)
{
    const double by_row = row_tonnes(units, reader, cell, suffix);
    if (by_row > 0 || reader->failed)
        return by_row;
    if (quantity->tag == NOT_FOUND) {
        quantity->tag = units->factor_count;
        const double tonnes = file_tonnes(units, reader, quantity);
        *APPEND(job_arena(reader->job), double, units->factors, units->factor_count) = tonnes;
    }
    return units->factors[quantity->tag];
}

static double agree_on_unit(CatchUnits *units, SectionReader *reader, const Quantity *quantity,
                            const char *cell)
{
    const Input *const input = reader->input;
    const bool clock = spelling_has(quantity->unit, "=hh mm|=h mm|=hh mm ss|=h min");
    const char *const unit = *cell ? cell : clock ? "hours" : quantity->unit;
    const bool wide = input->layout.shape == SHAPE_COLUMNS;
    Conversion conversion = NO_CONVERSION;
    if (*unit && units->stated && !text_equal_caseless(unit, units->unit) &&
        !unit_conversion(unit, units->unit, &conversion) && !wide)
        section_fail(reader,
                     "this value is in %s, but earlier ones are in %s. Convert them to one unit, or keep one "
                     "with `where`.",
                     unit, units->unit);
    if (conversion.factor != 1 && !units->converted)
        job_note(reader->job, NOTE_INFO, "", "%s: Values in %s are converted to %s.",
                 section_file_name(reader), unit, units->unit);
    units->converted |= conversion.factor != 1;
    if (*unit && !units->stated)
        units->unit = text_copy(job_arena(reader->job), unit);
    else if (!units->unit && !wide)
        units->unit = text_copy(job_arena(reader->job), quantity->name);
    units->stated |= *unit != '\0';
    return conversion.factor;
}

void catch_units_begin(CatchUnits *units, const Input *input)
{
    units->noted = 0;
    units->rows = (Gauge){DIMENSION_MASS};
    units->scale_column = NOT_FOUND;
    for (size_t i = input->survey.grid.width; i-- > 0;)
        if (input->survey.uses[i] == USE_NONE && survey_match(&input->survey, i, SCALE_HEADERS))
            units->scale_column = i;
}

/* Statistical offices write a word, the multiple or its power of ten. Unless the header says that they are
 * powers, only 0, 3, 6 and 9 are taken so. */
static double row_multiple(CatchUnits *units, const SectionReader *reader)
{
    const Survey *const survey = &reader->input->survey;
    const char *const text =
        units->scale_column == NOT_FOUND ? "" : survey->grid.cells[units->scale_column].text;
    if (!*text)
        return 1;
    double number;
    const bool is_number = number_parse(text, &number);
    const bool is_power =
        is_number && number < 10 &&
        (number <= 0 || fmod(number, 3) == 0 || survey_match(survey, units->scale_column, POWER_HEADERS));
    const Phrase word = spelling_phrase(text);
    const double multiple = is_power ? pow(10, number) : is_number ? number : unit_multiple(&word);
    if (multiple != 1 && !units->scaled)
        job_note(reader->job, is_number && !is_power ? NOTE_WARNING : NOTE_INFO, "",
                 "%s: The column \"%s\" multiplies the values, first by %s. Rename it if it should not.",
                 section_file_name(reader), survey_name(survey, units->scale_column),
                 number_exact(multiple).text);
    units->scaled |= multiple != 1;
    return multiple;
}

double catch_units_factor(CatchUnits *units, SectionReader *reader, const InputRow *row, const char *cell,
                          const char *suffix)
{
    return row_multiple(units, reader) * (units->is_mass
                                              ? mass_factor(units, reader, row->quantity, cell, suffix)
                                              : agree_on_unit(units, reader, row->quantity, cell));
}
