#include "stages/data/catch/abundance_index.h"

#include "stages/data/catch/catch_file.h"
#include "stages/data/column_topics.h"

static const char *const INDEX_WORDS[] = {"*index|indice|indeks*|cpue|lpue|npue|wpue|einheitsfang",
                                          "abundan*|abondance|biomas*|ssb|density|dichte|survey",
                                          "=value|=estimate|=mean", NULL};

const InputPlan index_plan = CATCH_PLAN(INDEX_WORDS, "se|sd|cv|error|lower|upper|low|high|variance|landings");

const Section index_section = {
    "index",
    "An index of abundance by year and area, such as a survey's. It takes the place of CPUE. Rows of one "
    "area and year are averaged.",
    (const Key[]){
        CATCH_KEYS,
        {"unit", KEY_TEXT, .help = "The unit of the index, for labels. By default, taken from the header."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&index_plan, fit_catch, "cpue|lpue|abundan*|survey", .second_try = "areas=*",
                               .follows_from = WORDS("landings", "effort")},
};

/* Indices do not add up, and a mean over changing areas would pose as a change in the stock. */
static void average_areas(Job *job, Yearly *index)
{
    YearList partial = {job_arena(job)};
    bool averaged = false;
    for (int year = index->first_year; year <= index->last_year; year++) {
        YearCell *const region = yearly_at(index, yearly_region(index), year);
        index->has_region |= !isnan(region->value);
    }
    for (int year = index->first_year;
         !index->has_region && index->areas.count > 1 && year <= index->last_year; year++) {
        double sum = 0;
        bool some = false;
        for (size_t area = 0; area < index->areas.count; area++) {
            sum += yearly_get(index, area, year).value;
            some |= !isnan(yearly_get(index, area, year).value);
        }
        yearly_at(index, yearly_region(index), year)->value = sum / (double)index->areas.count;
        averaged = true;
        if (some && isnan(sum))
            year_list_add(&partial, year);
    }
    index->has_region |= averaged;
    if (averaged)
        job_note(job, NOTE_INFO, AREA_ALL, "The index is the plain mean of the areas' indices.");
    if (partial.run_count > 0)
        job_note(job, NOTE_NOT_ASSESSED, AREA_ALL, "There is no index in %s, since some areas lack one.",
                 year_list_words(&partial));
}

bool abundance_index_read(Job *job, const Yearly *landings, Yearly *index)
{
    if (!catch_file_read(job, &(CatchSection){"index", &index_plan, COMBINE_MEAN}, index))
        return false;
    const char **const names =
        areas_pair(job, "area", (NameSource){landings->areas.items, landings->areas.count, "the landings"},
                   (NameSource){index->areas.items, index->areas.count, "the index"});
    Labels paired = labels_begin(job_arena(job));
    for (size_t area = 0; area < index->areas.count; area++)
        labels_add(&paired, names[area]);
    index->areas = paired.count == index->areas.count ? paired : index->areas;
    average_areas(job, index);

    const Setting *const unit = job_setting(job, "index", "unit");
    const Phrase phrase = spelling_phrase(index->unit);
    index->unit = unit->given                                                       ? unit->text
                  : *index->unit && !spelling_match(&phrase, "=cpue|=value|column") ? index->unit
                                                                                    : "index";
    return true;
}
