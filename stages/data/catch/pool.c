/* The area `all`, from the areas and the totals that the files state. */
#include "stages/data/catch/yearly.h"

static const double TOLERANCE = 0.01;

bool yearly_prefers_total(YearCell sum, YearCell total)
{
    return !isnan(total.value) && (isnan(sum.value) || total.value > (1 + TOLERANCE) * sum.value);
}

typedef struct Sum {
    YearCell cell;
    size_t areas, observed;
} Sum;

static Sum sum_areas(const Yearly *yearly, int year)
{
    Sum sum = {{0}};
    for (size_t area = 0; area < yearly->areas.count; area++) {
        const YearCell cell = yearly_get(yearly, area, year);
        sum.cell.incomplete |= cell.incomplete;
        if (isnan(cell.value))
            continue;
        sum.cell.value += cell.value;
        sum.cell.assumed |= cell.assumed;
        sum.areas++;
        sum.observed += !cell.assumed;
    }
    sum.cell.value = sum.areas > 0 ? sum.cell.value : NAN;
    return sum;
}

/* Whether an area equals the sum of two or more others in every year that it shares with them. */
static bool is_sum_of_others(const Yearly *yearly, const Sum *sums, size_t area, size_t least_years)
{
    size_t years = 0;
    for (int year = yearly->first_year; year <= yearly->last_year; year++) {
        const Sum *const sum = &sums[year - yearly->first_year];
        const YearCell cell = yearly_get(yearly, area, year);
        if (!(cell.value > 0) || sum->cell.assumed || sum->areas < 3)
            continue;
        if (fabs(sum->cell.value - 2 * cell.value) > TOLERANCE * cell.value)
            return false;
        years++;
    }
    return years >= least_years;
}

static void find_unmarked_total(Job *job, Yearly *yearly)
{
    Sum *const sums = NEW(job_arena(job), Sum, (size_t)(yearly->last_year - yearly->first_year) + 1);
    for (int year = yearly->first_year; year <= yearly->last_year; year++)
        sums[year - yearly->first_year] = sum_areas(yearly, year);
    for (size_t area = 0; area < yearly->areas.count; area++) {
        const char *const name = yearly->areas.items[area];
        const bool unnamed = text_equal(name, AREA_UNASSIGNED);
        if (!is_sum_of_others(yearly, sums, area, unnamed ? 1 : 3)) {
            if (unnamed)
                job_note(job, NOTE_WARNING, name,
                         "Rows that name no area are gathered under this name, and count for the region.");
        } else if (unnamed) {
            job_note(job, NOTE_WARNING, "",
                     "Rows that name no area equal the sum of the areas, so they are taken as totals.");
            for (int year = yearly->first_year; year <= yearly->last_year; year++) {
                YearCell *const total = yearly_at(yearly, yearly_region(yearly), year);
                *total = isnan(total->value) ? *yearly_at(yearly, area, year) : *total;
                *yearly_at(yearly, area, year) = EMPTY_YEAR;
            }
        } else {
            job_note(job, NOTE_WARNING, name,
                     "In every year this equals the sum of the other areas. If it is their total, the "
                     "region counts twice: call it Total, or leave it out with `where`.");
        }
    }
}

static void note_changing_areas(Job *job, const Yearly *yearly)
{
    YearList fewer = {job_arena(job)};
    size_t most = 0;
    for (int year = yearly->first_year; year <= yearly->last_year; year++) {
        const size_t areas = sum_areas(yearly, year).areas;
        most = areas > most ? areas : most;
    }
    for (int year = yearly->first_year; year <= yearly->last_year; year++) {
        const Sum sum = sum_areas(yearly, year);
        if (sum.areas > 0 && sum.areas < most &&
            !yearly_prefers_total(sum.cell, yearly_get(yearly, yearly_region(yearly), year)))
            year_list_add(&fewer, year);
    }
    if (fewer.run_count > 0)
        job_note(job, NOTE_INFO, AREA_ALL, "The sum covers up to %zu areas, but fewer in %s.", most,
                 year_list_words(&fewer));
}

void yearly_pool(Job *job, Yearly *yearly)
{
    Arena *const arena = job_arena(job);
    find_unmarked_total(job, yearly);
    note_changing_areas(job, yearly);
    YearList alone = {arena};
    YearList above = {arena};
    YearList below = {arena};
    for (int year = yearly->first_year; year <= yearly->last_year; year++) {
        YearCell *const total = yearly_at(yearly, yearly_region(yearly), year);
        const Sum sum = sum_areas(yearly, year);
        if (!isnan(total->value) && (sum.observed == 0 || yearly_prefers_total(sum.cell, *total))) {
            year_list_add(sum.observed == 0 ? &alone : &above, year);
            continue;
        }
        if (total->value < (1 - TOLERANCE) * sum.cell.value && !sum.cell.assumed)
            year_list_add(&below, year);
        *total = sum.areas > 0 || sum.cell.incomplete ? sum.cell : *total;
    }
    yearly->has_region = yearly->areas.count != 1 || alone.run_count + above.run_count > 0;
    if (alone.run_count > 0 && yearly->areas.count > 0)
        job_note(job, NOTE_INFO, AREA_ALL, "No area has a value in %s, so the stated total is used.",
                 year_list_words(&alone));
    if (above.run_count > 0)
        job_note(job, NOTE_WARNING, AREA_ALL,
                 "The stated total exceeds the sum of the areas by more than 1%% in %s, and is used.",
                 year_list_words(&above));
    if (below.run_count > 0)
        job_note(job, NOTE_WARNING, AREA_ALL,
                 "The areas add up to more than the stated total in %s. Their sum is used; check "
                 "that no row is counted twice.",
                 year_list_words(&below));
}
