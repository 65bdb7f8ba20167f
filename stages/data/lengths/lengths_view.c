#include "stages/data/views.h"

#include "pipeline/base/number.h"
#include "stages/common/chapters.h"
#include "stages/common/fish.h"
#include "stages/common/frequencies.h"

#include <math.h>

static const FigureKind histogram = {"length_frequencies", "The lengths of each group, all samples together.",
                                     LENGTH_TABLES};

typedef struct Summary {
    double mean, commonest, tallest, largest;
} Summary;

static Summary summarise(const Frequencies *set, const LengthSample *sample)
{
    Summary summary = {0};
    for (size_t i = 0; i < set->classes; i++) {
        summary.mean += sample->counts[i] * set->lengths[i] / sample->total;
        if (sample->counts[i] > summary.tallest) {
            summary.tallest = sample->counts[i];
            summary.commonest = set->lengths[i];
        }
        if (sample->counts[i] > 0)
            summary.largest = set->lengths[i];
    }
    return summary;
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Names *const groups = frequencies_groups(job);
    if (*area)
        return true;
    Figure *const figure = figure_begin(gallery, &histogram, "");
    figure_row_height(figure, 200);
    for (size_t i = 0; i < groups->count; i++) {
        const Frequencies set = frequencies_of(job, groups->items[i], POOLED);
        if (!set.sample_count || !(set.samples->total > 0))
            continue;
        const Summary summary = summarise(&set, set.samples);
        figure_panel(figure, fish_title(set.group), "Length (cm)", "Fish");
        figure_number(figure, "width", set.width);
        figure_number(figure, "top", summary.tallest);
        figure_data(figure, "classes", set.classes, COLUMNS(set.lengths, set.samples->counts));
        if (i)
            continue;
        figure_caption(figure, "The fish in classes of %s cm, all samples together.",
                       number_exact(set.width).text);
        figure_alt(figure, "Most fish are near %s cm long, and the largest near %s cm.",
                   number_rounded(summary.commonest, 3).text, number_rounded(summary.largest, 3).text);
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Names *const groups = frequencies_groups(job);
    if (*area || !groups->count)
        return true;
    page_table_begin(
        page, WORDS("Group", "Fish", "Samples", "From", "To", "Mean length (cm)", "Largest class (cm)"));
    for (size_t i = 0; i < groups->count; i++) {
        const Frequencies pooled = frequencies_of(job, groups->items[i], POOLED);
        const Frequencies dated = frequencies_of(job, groups->items[i], BY_DATE);
        if (!pooled.sample_count || !(pooled.samples->total > 0))
            continue;
        const Summary summary = summarise(&pooled, pooled.samples);
        page_cell(page, "%s", fish_title(pooled.group));
        page_cell(page, "%s", number_rounded(pooled.samples->total, 1).text);
        page_cell(page, "%zu", dated.sample_count);
        page_cell(page, "%s", dated.samples[dated.sample_count > 1 && !*dated.samples->name].name);
        page_cell(page, "%s", dated.samples[dated.sample_count - 1].name);
        page_cell(page, "%s", number_fixed(summary.mean, 1).text);
        page_cell(page, "%s", number_rounded(summary.largest, 3).text);
    }
    page_table_end(page);
    return true;
}

const View lengths_view = {
    .title = "Lengths in the catch",
    .figures = FIGURES(&histogram),
    .draw = draw,
    .describe = describe,
    .chapter = CHAPTER_BIOLOGY,
};
