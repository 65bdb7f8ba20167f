/* What the yearly tables no longer show: rows that come twice, and months that a year lacks. */
#include "stages/data/screen/screen.h"

#include "pipeline/input/limits.h"
#include "pipeline/input/section.h"
#include "stages/data/catch/catch_file.h"
#include "stages/data/environment/samples.h"
#include "stages/data/fish/specimens.h"
#include "stages/data/lengths/measured.h"
#include "stages/data/screen/months.h"
#include "stages/data/screen/repeats.h"
#include "stages/data/trips/trips.h"

#include <math.h>
#include <xxhash.h>

enum {
    MOST_ROWS = 500000 /* that are compared; of more, the last ones */
};

static const double grave_share = 0.05; /* of a year's sum */

typedef struct Pass {
    Screen *screen;
    const Track *whole;
    SectionReader reader;
    bool sums;
    RepeatRow *rows;
    size_t count;
    Tally negatives;
    int negative_year;
    YearMonths *months; /* by year */
} Pass;

/* Files that overlap are counted once, unless the study has them added. */
static RepeatRow hash_row(const Pass *pass, const InputRow *row, bool files_add)
{
    const Input *const input = pass->reader.input;
    const Grid *const grid = &input->survey.grid;
    const uint64_t seed = (files_add ? 0 : pass->reader.file) << 16 | (uint64_t)row->time.date.year;
    RepeatRow hashed = {seed, seed, 0, row->line, (uint16_t)row->time.date.year, (uint16_t)pass->reader.file};
    for (size_t i = 0; i < grid->width; i++) {
        const Cell *const cell = &grid->cells[i];
        const Profile *const profile = &input->survey.profiles[i];
        hashed.cells = XXH3_64bits_withSeed(cell->text, cell->length, hashed.cells);
        if (input->survey.uses[i] == USE_TIME || profile->words > profile->numbers ||
            input_header(input, CATCH_AREA) == &grid->headers[i])
            hashed.key = XXH3_64bits_withSeed(cell->text, cell->length, hashed.key);
    }
    return hashed;
}

static void read_rows(Pass *pass)
{
    const Setting *const overlap = job_find_setting(pass->screen->job, pass->whole->input, "overlap");
    const bool files_add = !overlap || text_equal(overlap->word, "add");
    RepeatRow *current = NULL;
    for (const InputRow *row; (row = section_next(&pass->reader));) {
        const Date date = row->time.date;
        const double amount = pass->sums ? row->fields[CATCH_VALUE].number.value : 1;
        if (amount < 0 && !row->total) {
            pass->negative_year = pass->negatives.count ? pass->negative_year : date.year;
            tally_add(pass->screen->arena, &pass->negatives, row->line, section_file_name(&pass->reader));
        }
        if (row->fresh || (current && current->year != date.year))
            current = NULL;
        if (row->total || (row->quantity && row->quantity->total) || date.year < 0 || date.year > LAST_YEAR ||
            !(amount >= 0))
            continue;
        pass->months[date.year].amounts[date.month] += amount;
        pass->months[date.year].rows[date.month]++;
        if (amount == 0)
            continue;
        if (!current) {
            if (pass->count == MOST_ROWS) {
                for (size_t i = 0; i < MOST_ROWS / 2; i++)
                    pass->rows[i] = pass->rows[i + MOST_ROWS / 2];
                pass->count = MOST_ROWS / 2;
            }
            current = &pass->rows[pass->count++];
            *current = hash_row(pass, row, files_add);
        }
        current->amount += amount;
    }
}

static double year_amount(const YearMonths *year)
{
    double sum = 0;
    for (size_t month = 0; month < COUNT_OF(year->amounts); month++)
        sum += year->amounts[month];
    return sum;
}

/* One finding for each run of years. */
static void report_repeats(Arena *arena, const Pass *pass)
{
    double *const extra = NEW(arena, double, LAST_YEAR + 2);
    size_t *const counts = NEW(arena, size_t, LAST_YEAR + 2), *const firsts =
                                                                  NEW(arena, size_t, LAST_YEAR + 2);
    for (size_t i = pass->count; i-- > 0;)
        if (pass->rows[i].twice) {
            extra[pass->rows[i].year] += pass->rows[i].amount;
            counts[pass->rows[i].year]++;
            firsts[pass->rows[i].year] = i;
        }
    for (size_t first = 0, end = 0; first <= LAST_YEAR; first = end + 1) {
        size_t count = 0;
        double share = 0;
        for (end = first; counts[end]; end++) {
            count += counts[end];
            share = fmax(share, extra[end] / year_amount(&pass->months[end]));
        }
        if (!count || (pass->sums && share < grave_share / 10))
            continue;
        const RepeatRow *const row = &pass->rows[firsts[first]];
        const double year = first ? (double)first : NAN, last = first ? (double)end - 1 : NAN;
        suspect(pass->screen,
                (Suspicion){*pass->whole, year, last, FAULT_DUPLICATE, pass->sums && share >= grave_share},
                "%zu row%s of [%s]%s%s repeat%s earlier ones, first on line %zu of %s. That is %s%.0f%% of a "
                "year's %s.",
                count, text_plural(count), pass->whole->input, first ? " " : "",
                first ? years_words(arena, year, last) : "", count == 1 ? "s" : "", row->line,
                pass->reader.files->files[row->file].name, end - first > 1 ? "up to " : "", 100 * share,
                pass->sums ? "sum" : "values");
    }
}

static void report_months(const Pass *pass)
{
    const Track *const whole = pass->whole;
    const bool is_sampled = text_equal(whole->input, "environment");
    for (size_t i = is_sampled ? whole->count - 1 : 0; i < whole->count; i++) {
        const double year = whole->years[i];
        const bool is_last = i + 1 == whole->count;
        if (!(year >= 1 && year <= LAST_YEAR))
            continue;
        const Shortfall lack = months_lacking(pass->months, (size_t)year, is_last);
        if (lack.share >= (is_sampled ? 0.4 : is_last ? 0.08 : 0.25))
            suspect(pass->screen,
                    (Suspicion){*whole, year, year, FAULT_INCOMPLETE_YEAR, is_last && pass->sums},
                    "%.0f has rows for only %zu month%s in [%s]. The months that it lacks have %.0f%% of the "
                    "%s in the years next to it.",
                    year, lack.months, text_plural(lack.months), whole->input, 100 * lack.share,
                    pass->sums ? "sum" : "samples");
    }
}

static void screen_input(Screen *screen, const char *input, const InputPlan *plan)
{
    const Track *const found = tracks_whole(screen, input, NULL);
    const Setting *const combine = job_find_setting(screen->job, input, "combine");
    if (!job_setting(screen->job, input, "file")->given || (combine && !text_equal(combine->word, "sum")))
        return;
    const Track none = {input, AREA_ALL, "", ""};
    Arena scratch = {0};
    Pass pass = {screen,
                 found && found->count ? found : &none,
                 section_reader(screen->job, input, plan),
                 input_adds_up(input),
                 NEW(&scratch, RepeatRow, MOST_ROWS),
                 .months = NEW(&scratch, YearMonths, LAST_YEAR + 1)};
    pass.reader.quiet = true;
    read_rows(&pass);
    /* The input's own stage has read these files, and has the word on any error. */
    if (!pass.reader.failed) {

        repeats_mark(pass.rows, pass.count, pass.sums || plan == &index_plan);
        report_repeats(&scratch, &pass);
        if (pass.negatives.count)
            suspect(screen,
                    (Suspicion){
                        *pass.whole, pass.negative_year, pass.negative_year, FAULT_IMPOSSIBLE,
                        .cure = "It is left out. Correct it, or list it under `missing` if it is a code."},
                    "[%s] has a negative value in %s.", input, tally_words(&scratch, &pass.negatives, "row"));
        if (pass.whole->count && (pass.sums || plan == &environment_plan))
            report_months(&pass);
    }
    arena_free(&scratch);
}

void screen_rows(Screen *screen)
{
    screen_input(screen, "landings", &landings_plan);
    screen_input(screen, "removals", &landings_plan);
    screen_input(screen, "effort", &effort_plan);
    screen_input(screen, "index", &index_plan);
    screen_input(screen, "trips", &trips_plan);
    screen_input(screen, "environment", &environment_plan);
    screen_input(screen, "fish", &fish_plan);
    screen_input(screen, "lengths", &lengths_plan);
}
