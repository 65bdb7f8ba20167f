/* Weights that do not go with the lengths: of all fish, or of single ones. */
#include "stages/data/screen/screen.h"

#include "pipeline/base/number.h"
#include "stages/common/series_set.h"

#include <math.h>

static const double impossible_ratio = 8; /* to the weight that a fish's length gives */

static void check_all(Screen *screen, const Table *fish, const Track *track)
{
    double *const weights = NEW(screen->arena, double, table_rows(fish));
    for (size_t row = 0; row < table_rows(fish); row++)
        weights[row] = table_number(fish, row, "weight") * pow(10 / table_number(fish, row, "length"), 3);
    const double weight = statistics_quantile(weights, table_rows(fish), 0.5);
    if (weight < 0.2 || weight > 100)
        suspect(screen,
                (Suspicion){
                    *track, NAN, NAN, FAULT_IMPOSSIBLE, true,
                    .cure = "Set `length_unit` or `weight_unit` in [fish] if the file is not in cm and g."},
                "A fish of 10 cm would weigh about %s g, where most species weigh 3 to 30 g.",
                number_rounded(weight, 2).text);
}

static double year_of(const Table *fish, const Table *suspects, size_t row)
{
    const Table *const alike = table_where(table_where(fish, "length", table_text(suspects, row, "length")),
                                           "weight", table_text(suspects, row, "weight"));
    return table_extent(alike, "year").least;
}

static void check_each(Screen *screen, const Table *fish, const Track *track)
{
    const Table *const suspects = job_table(screen->job, "fish/suspects.csv");
    const size_t count = table_rows(suspects);
    size_t worst = 0;
    double most = 0;
    for (size_t row = 0; row < count; row++) {
        const double off =
            fabs(log(table_number(suspects, row, "weight") / table_number(suspects, row, "expected")));
        worst = off > most ? row : worst;
        most = fmax(most, off);
    }
    if (!count)
        return;
    const double year = year_of(fish, suspects, worst);
    suspect(screen,
            (Suspicion){*track, year, year, most > log(impossible_ratio) ? FAULT_IMPOSSIBLE : FAULT_OUTLIER,
                        .cure = "No fish is removed: check the lines that fish/suspects.csv lists."},
            "%zu fish %s far off the length-weight line. The furthest, on line %s, weighs %s g at %s cm, "
            "where %s g are usual.",
            count, count == 1 ? "lies" : "lie", table_text(suspects, worst, "line"),
            number_rounded(table_number(suspects, worst, "weight"), 3).text,
            number_rounded(table_number(suspects, worst, "length"), 3).text,
            number_rounded(table_number(suspects, worst, "expected"), 2).text);
}

void screen_condition(Screen *screen)
{
    for (size_t i = 0; i < screen->count; i++)
        if (text_equal(screen->found[i].track.input, "fish") && screen->found[i].grave &&
            !text_equal(screen->found[i].track.variable, "age"))
            return;
    const Table *const fish = job_table(screen->job, "fish/fish.csv");
    const Track *const yearly = tracks_whole(screen, "fish", "weight");
    const Track track = yearly ? *yearly : (Track){"fish", AREA_ALL, "weight", "g"};
    check_all(screen, fish, &track);
    check_each(screen, fish, &track);
}
