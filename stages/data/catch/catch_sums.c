#include "stages/data/catch/catch_sums.h"

#include "pipeline/base/number.h"

typedef struct Settling {
    const SectionReader *reader;
    Combine combine;
    Yearly *yearly;
    size_t overlaps[2]; /* counted apart: those that differ, and those that are the same */
    const char *examples[2];
    Tally larger_totals, smaller_totals;
    YearCell largest; /* of the totals since the last plain rows */
} Settling;

CatchSums catch_sums_begin(Arena *arena)
{
    return (CatchSums){labels_begin(arena), {arena}, {arena}};
}

bool catch_has_one_unit(const Input *input)
{
    bool alike = true;
    for (size_t i = 0; i < input->layout.value_count; i++)
        alike &=
            input->quantities[i]->total || text_equal(input->quantities[i]->unit, input->quantities[0]->unit);
    return alike;
}

/* NOT_FOUND if the section has failed. */
static size_t read_area(Labels *areas, SectionReader *reader, const InputRow *row, bool one_unit)
{
    const Field *const field = &row->fields[CATCH_AREA];
    if (reader->input->layout.shape == SHAPE_COLUMNS) {
        Arena scratch = {0};
        const char *unit = NULL;
        const char *const name =
            one_unit ? header_split(&scratch, row->quantity->name, &unit) : row->quantity->name;
        const size_t area = row->quantity->total ? REGION : labels_read(areas, reader, "areas", name);
        arena_free(&scratch);
        return area;
    }
    if (!input_header(reader->input, CATCH_AREA) || field->total || (row->total && !*field->text))
        return REGION;
    return labels_read(areas, reader, "area", *field->text ? field->text : AREA_UNASSIGNED);
}

CatchSum *catch_sums_find(CatchSums *sums, SectionReader *reader, const InputRow *row, bool one_unit)
{
    const size_t area = read_area(&sums->areas, reader, row, one_unit);
    if (area == NOT_FOUND)
        return NULL;
    const char *words = row->total;
    if (!words && row->quantity->total && reader->input->layout.shape == SHAPE_COLUMNS)
        words = row->quantity->name;
    const size_t total = words ? names_add(&sums->totals, words) + 1 : 0;
    size_t count = sums->index.count;
    if (count == MOST_CELLS / 2 || total > MOST_TOTAL_KINDS || reader->file > UINT16_MAX) {
        section_fail(reader, "there are too many different areas and years, kinds of total or "
                             "files. Does `area` name the right column?");
        return NULL;
    }
    const CatchSum fresh = {.line = row->line,
                            .area = (uint32_t)area,
                            .year = (uint16_t)row->time.date.year,
                            .total = (uint16_t)total,
                            .file = (uint16_t)reader->file};
    const size_t number = key_index_add(&sums->index, (uint64_t)area << 44 | (uint64_t)fresh.year << 32 |
                                                          total << 16 | fresh.file);
    if (number == count)
        *APPEND(sums->index.arena, CatchSum, sums->items, count) = fresh;
    return &sums->items[number];
}

void catch_sum_add(CatchSum *sum, int month, double value)
{
    const bool known = !isnan(value);
    catch_sum_join(sum, &(CatchSum){known ? value : 0, value, .count = known,
                                    .months = (uint16_t)(1 << month), .withheld = !known});
}

YearCell catch_sum_value(const CatchSum *sum, Combine combine)
{
    const double value = combine == COMBINE_MAX
                             ? sum->most
                             : (double)(combine == COMBINE_MEAN ? sum->sum / fmax(1, sum->count) : sum->sum);
    return (YearCell){sum->count > 0 ? value : NAN, sum->withheld, false};
}

void catch_sum_join(CatchSum *sum, const CatchSum *other)
{
    sum->sum += other->sum;
    sum->most = fmax(sum->most, other->most);
    sum->count += other->count;
    sum->months |= other->months;
    sum->withheld |= other->withheld;
}

static size_t area_of(const Settling *settling, const CatchSum *sum)
{
    return sum->area == REGION ? yearly_region(settling->yearly) : sum->area;
}

static const char *place_of(const Settling *settling, const CatchSum *sum)
{
    Arena *const arena = job_arena(settling->reader->job);
    return sum->area == REGION
               ? text_format(arena, "the year %d", sum->year)
               : text_format(arena, "\"%s\" in %d", settling->yearly->areas.items[sum->area], sum->year);
}

/* `later` is from another file than the rows in `sum`. */
static bool merge(Settling *settling, CatchSum *sum, const CatchSum *later)
{
    const SectionReader *const reader = settling->reader;
    const InputFile *const files = reader->files->files;
    const char *const rule = reader->request.options.find(&reader->request.options, "overlap")->word;
    const bool overlap = (sum->months & later->months) || ((sum->months | later->months) & WHOLE_YEAR);
    const double values[] = {number_tidy(catch_sum_value(sum, settling->combine).value),
                             number_tidy(catch_sum_value(later, settling->combine).value)};
    if (overlap && (sum->count == 0 || later->count == 0) && !text_equal(rule, "add")) {
        *sum = later->count > 0 ? *later : *sum;
        return true;
    }
    const bool same = values[0] == values[1] && !text_equal(rule, "add");
    if (overlap && !same && text_equal(rule, "refuse") && !reader->quiet)
        return FAIL_AT(job_error(reader->job), files[later->file].path, later->line,
                       "two files cover %s: this one gives %s, and %s:%zu gives %s. Set `overlap = last` if "
                       "the later file corrects the "
                       "earlier, or `overlap = add` if they are separate sources.",
                       place_of(settling, sum), number_exact(values[1]).text, files[sum->file].path,
                       sum->line, number_exact(values[0]).text);
    if (overlap && settling->overlaps[same]++ == 0)
        settling->examples[same] =
            text_format(job_arena(reader->job), "%s, in %s and %s", place_of(settling, sum),
                        files[sum->file].name, files[later->file].name);
    if (overlap && !text_equal(rule, "add")) {
        *sum = *later;
        return true;
    }
    catch_sum_join(sum, later);
    return true;
}

/* The plain rows of an area and year come first. Of its totals, the largest is the one that holds the others.
 */
static void store(Settling *settling, const CatchSum *sum, bool last)
{
    YearCell *const cell = yearly_at(settling->yearly, area_of(settling, sum), sum->year);
    const YearCell value = catch_sum_value(sum, settling->combine);
    const bool replaces =
        settling->combine == COMBINE_SUM ? yearly_prefers_total(*cell, value) : isnan(cell->value);
    if (sum->total && replaces && !isnan(cell->value) &&
        (sum->area != REGION || settling->yearly->areas.count == 0))
        tally_add(job_arena(settling->reader->job), &settling->larger_totals, sum->line, "");
    settling->largest = sum->total && !(settling->largest.value > value.value) ? value
                        : sum->total                                           ? settling->largest
                                                                               : EMPTY_YEAR;
    if (sum->total && settling->combine == COMBINE_SUM && last && sum->area == REGION &&
        settling->yearly->areas.count == 0 && !value.incomplete &&
        yearly_prefers_total(settling->largest, *cell))
        tally_add(job_arena(settling->reader->job), &settling->smaller_totals, sum->line, "");
    if (!sum->total || replaces)
        *cell = value;
}

static void note_all(const Settling *settling)
{
    Job *const job = settling->reader->job;
    const Options *const options = &settling->reader->request.options;
    const bool added = text_equal(options->find(options, "overlap")->word, "add");
    const size_t *const overlaps = settling->overlaps;
    if (overlaps[0] > 0)
        job_note(job, NOTE_INFO, "", "Two files cover the same area and year %zu time%s (first %s). %s",
                 overlaps[0], text_plural(overlaps[0]), settling->examples[0],
                 added ? "Both are counted." : "The later file is used.");
    if (overlaps[1] > 0)
        job_note(
            job, NOTE_WARNING, "",
            "Two files give the same value for one area and year %zu time%s (first %s). It is counted once; "
            "`overlap = add` would count both.",
            overlaps[1], text_plural(overlaps[1]), settling->examples[1]);
    if (settling->larger_totals.count > 0)
        job_note(job, NOTE_WARNING, "",
                 "A stated total exceeds the rows that it sums up by more than 1%%, and is used in their "
                 "place: %s.",
                 tally_words(job_arena(job), &settling->larger_totals, "total"));
    if (settling->smaller_totals.count > 0)
        job_note(
            job, NOTE_WARNING, "",
            "The rows add up to more than their stated total: %s. Their sum is used; if some are parts of "
            "others, leave those out with `where`.",
            tally_words(job_arena(job), &settling->smaller_totals, "total"));
}

bool catch_sums_settle(const SectionReader *reader, Combine combine, const CatchSums *sums, Yearly *yearly)
{
    const KeyIndex *const index = &sums->index;
    Settling settling = {reader, combine, yearly};
    const uint32_t *const order = key_index_order(index);
    for (size_t i = 0; i < index->count;) {
        CatchSum sum = sums->items[order[i++]];
        for (; i < index->count; i++) {
            const CatchSum *const next = &sums->items[order[i]];
            if (next->area != sum.area || next->year != sum.year || next->total != sum.total)
                break;
            if (!merge(&settling, &sum, next))
                return false;
        }
        store(&settling, &sum,
              i == index->count || sums->items[order[i]].year != sum.year ||
                  sums->items[order[i]].area != sum.area);
    }
    note_all(&settling);
    return true;
}
