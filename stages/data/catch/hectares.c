#include "stages/data/catch/hectares.h"

#include "pipeline/base/number.h"
#include "pipeline/input/kind.h"

enum {
    SIZE,
    AREA,
};

static const Role roles[] = {
    [SIZE] = {"hectares", ROLE_NUMBER,
              WORDS("hectare*|ha|hektar*|hehtaari*",
                    "km2|km|acres|size|surface|superficie|*flache|*flaeche|oppervlak*|areal|yta"),
              .required = true, .sign = SIGN_NEVER_NEGATIVE},
    [AREA] = {"area", ROLE_TEXT, AREA_WORDS, "name|namn|navn|nom|nombre|naam", AREA_AVOID},
};

static const InputPlan areas_plan = {
    .roles = roles, .role_count = COUNT_OF(roles), .time = TIME_NONE, .sums = true};

static Fit fit_areas(Input *input)
{
    const char *const *const words = areas_plan.roles[0].words;
    if (input_has_time(input) || !input_header(input, 1))
        return FIT_NONE;
    return input_has_column(input, words[0]) || input_has_column(input, words[1]) ? FIT_CERTAIN
                                                                                  : FIT_POSSIBLE;
}

const Section areas_section = {
    "areas",
    "The size of each area, for the yield per hectare.",
    (const Key[]){
        AREA_KEY,
        {"hectares", KEY_NAMES,
         .help = "The column of sizes: in hectares, unless its header says km2, m2 or acres. By default, "
                 "found by its name."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&areas_plan, fit_areas, "areas|sizes"},
};

static double hectares_in_unit(const Header *header)
{
    const double size = unit_size(header->unit, DIMENSION_AREA) > 0 ? unit_size(header->unit, DIMENSION_AREA)
                                                                    : unit_size(header->name, DIMENSION_AREA);
    return size > 0 ? size : 1;
}

typedef struct Sizes {
    Labels areas;
    double *hectares;
    double factor;
} Sizes;

static void add_row(Sizes *sizes, SectionReader *reader, const InputRow *row)
{
    if (reader->new_file) {
        sizes->factor = hectares_in_unit(input_header(reader->input, SIZE));
        if (sizes->factor != 1)
            job_note(reader->job, NOTE_INFO, "", "%s: By the header, one unit of size is %s hectares.",
                     section_file_name(reader), number_rounded(sizes->factor, 4).text);
    }
    const double hectares = row->fields[SIZE].number.value * sizes->factor;
    const char *const name =
        row->total || !input_header(reader->input, AREA) ? AREA_ALL : row->fields[AREA].text;
    if (isnan(hectares) || !*name)
        return;
    size_t count = sizes->areas.count;
    const size_t area = labels_read(&sizes->areas, reader, "area", name);
    if (area == count)
        *APPEND(job_arena(reader->job), double, sizes->hectares, count) = hectares;
    if (!(hectares > 0))
        section_fail(reader, "the size of \"%s\" must be above zero. Correct it, or leave the cell empty.",
                     name);
    else if (area != NOT_FOUND && sizes->hectares[area] != hectares)
        section_fail(reader,
                     "\"%s\" has another size in an earlier row. Keep one row for each area, and check that "
                     "`area` names their column.",
                     name);
}

bool hectares_read(Job *job, const Yearly *landings, double **hectares)
{
    const size_t region = yearly_region(landings);
    *hectares = arena_missing(job_arena(job), region + 1);
    if (!job_has(job, "[areas]"))
        return true;
    Sizes sizes = {labels_begin(job_arena(job))};
    SectionReader reader = section_reader(job, "areas", &areas_plan);
    for (const InputRow *row; (row = section_next(&reader));)
        add_row(&sizes, &reader, row);
    if (reader.failed)
        return false;
    if (!sizes.hectares)
        return section_lacks_values(&reader);

    const char **const names =
        areas_pair(job, "area", (NameSource){landings->areas.items, region, "the landings"},
                   (NameSource){sizes.areas.items, sizes.areas.count, "[areas]"});
    double sum = 0;
    for (size_t i = 0; i < sizes.areas.count; i++) {
        const size_t area = text_equal(names[i], AREA_ALL) ? region : labels_find(&landings->areas, names[i]);
        sum += area == region ? 0 : sizes.hectares[i];
        if (area != NOT_FOUND)
            (*hectares)[area] = sizes.hectares[i];
    }
    (*hectares)[region] = isnan((*hectares)[region]) ? sum : (*hectares)[region];
    if (region == 1 && sum == 0)
        (*hectares)[0] = (*hectares)[region];
    for (size_t area = 0; area < region; area++)
        if (isnan((*hectares)[area]))
            job_note(job, NOTE_NOT_ASSESSED, landings->areas.items[area],
                     "There is no yield per hectare, since [areas] does not give the size.");
    return true;
}
