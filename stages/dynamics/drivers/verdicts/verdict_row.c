#include "stages/dynamics/drivers/verdicts/verdict_row.h"

#include "pipeline/base/number.h"

#include <math.h>

double verdict_number(const VerdictRow *verdict, const char *column)
{
    return table_number(verdict->table, verdict->row, column);
}

const char *verdict_text(const VerdictRow *verdict, const char *column)
{
    return table_text(verdict->table, verdict->row, column);
}

VerdictRow verdict_at(const SeriesSet *set, const Table *table, size_t row)
{
    VerdictRow verdict = {set, table, row, table_text(table, row, "area"), .shape = SHAPE_OTHER};
    verdict.regional = !series_set_area(set, verdict.area);
    verdict.response = series_set_words(set, verdict_text(&verdict, "response"));
    verdict.driver = series_set_words(set, verdict_text(&verdict, "driver"));
    for (Verdict grade = 0; grade < VERDICT_COUNT; grade++)
        if (text_equal(verdict_text(&verdict, "verdict"), verdict_name(grade)))
            verdict.grade = grade;
    for (Shape shape = SHAPE_RISING; shape < SHAPE_OTHER; shape++)
        if (text_equal(verdict_text(&verdict, "shape"), shape_name(shape)))
            verdict.shape = shape;
    return verdict;
}

bool verdict_is_finding(const VerdictRow *verdict)
{
    return verdict->grade >= VERDICT_SUGGESTIVE;
}

bool verdict_is_slow(const VerdictRow *verdict)
{
    return verdict->grade == VERDICT_CANNOT_TELL && fabs(verdict_number(verdict, "slow")) >= SLOW_TOGETHER;
}

/* Whether the effect's interval spans zero. */
static bool verdict_is_torn(const VerdictRow *verdict)
{
    return verdict_number(verdict, "effect_low") <= 0 && verdict_number(verdict, "effect_high") >= 0;
}

bool verdict_outweighs(const VerdictRow *a, const VerdictRow *b)
{
    if (a->grade != b->grade)
        return a->grade > b->grade;
    if (verdict_number(a, "p") != verdict_number(b, "p"))
        return verdict_number(a, "p") < verdict_number(b, "p");
    return fabs(log1p(verdict_number(a, "effect_percent") / 100)) >
           fabs(log1p(verdict_number(b, "effect_percent") / 100));
}

const char *grade_label(Verdict grade)
{
    static const char *const labels[] = {
        [VERDICT_NOT_ASSESSED] = "Not assessed", [VERDICT_CANNOT_TELL] = "Cannot tell",
        [VERDICT_UNSUPPORTED] = "No link",       [VERDICT_SUGGESTIVE] = "Suggestive",
        [VERDICT_SHARED] = "Stand-in",           [VERDICT_SUPPORTED] = "Supported",
    };
    return labels[grade];
}

const char *verdict_place(Arena *arena, const VerdictRow *verdict)
{
    if (verdict->regional)
        return text_format(arena, "across %s areas", number_fixed(verdict_number(verdict, "areas"), 0).text);
    return text_format(arena, "in %s", series_set_place(verdict->set, verdict->area));
}

const char *verdict_lag(Arena *arena, const VerdictRow *verdict)
{
    const double first = verdict_number(verdict, "first_lag"), last = verdict_number(verdict, "last_lag");
    const double lag = verdict_number(verdict, "lag");
    const char *const step = verdict->set->step;
    if (first < last)
        return text_format(arena, "%.0f to %.0f %ss earlier", first, last, step);
    if (lag == 0)
        return text_format(arena, "in the same %s", step);
    return text_format(arena, "%s %s%s earlier", number_fixed(lag, 0).text, step, lag == 1 ? "" : "s");
}

/* With a space before it, or "". */
static const char *unit_of(Arena *arena, const VerdictRow *verdict, const char *column)
{
    const Variable *const variable = series_set_variable(verdict->set, verdict_text(verdict, column));
    return variable && *variable->unit ? text_format(arena, " %s", variable->unit) : "";
}

/* With enough digits to keep the two ends of the effect apart. */
static const char *driver_value(Arena *arena, const VerdictRow *verdict, const char *column)
{
    const double from = verdict_number(verdict, "driver_from"), to = verdict_number(verdict, "driver_to");
    const double ratio = fmax(fabs(from), fabs(to)) / fabs(to - from);
    const int digits = ratio > 2.5 && ratio < 1e9 ? 2 + (int)ceil(log10(ratio / 2.5)) : 2;
    const double value = verdict_number(verdict, column);
    return text_copy(arena, number_rounded(fabs(value) < 1e-12 * fabs(to - from) ? 0 : value, digits).text);
}

const char *verdict_link(Arena *arena, const VerdictRow *verdict)
{
    const char *const lag = verdict_lag(arena, verdict), *const response = verdict->response,
                      *const driver = verdict->driver;
    if (text_equal(verdict_text(verdict, "statistic"), "separate"))
        return text_format(arena, "%s is linked to %s, though not in the same way everywhere", response,
                           driver);
    if (verdict_is_torn(verdict))
        return text_format(arena, "%s is linked to %s %s, in a direction that is not clear", response, driver,
                           lag);
    if (isnan(verdict_number(verdict, "turning_point")))
        return text_format(arena, "%s %s %s %s", response,
                           verdict->shape == SHAPE_RISING    ? "rises with"
                           : verdict->shape == SHAPE_FALLING ? "falls with higher"
                                                             : "is linked in no simple way to",
                           driver, lag);
    const char *const turn = text_format(arena, "%s%s", driver_value(arena, verdict, "turning_point"),
                                         unit_of(arena, verdict, "driver"));
    if (verdict->shape == SHAPE_RISING || verdict->shape == SHAPE_FALLING)
        return text_format(arena, "%s steps %s when %s %s was above about %s", response,
                           verdict->shape == SHAPE_RISING ? "up" : "down", driver, lag, turn);
    return text_format(arena, "%s is %s when %s %s was about %s", response,
                       verdict->shape == SHAPE_OPTIMUM ? "highest" : "lowest", driver, lag, turn);
}

const char *verdict_size(Arena *arena, const VerdictRow *verdict)
{
    const double change = verdict_number(verdict, "effect"),
                 percent = verdict_number(verdict, "effect_percent");
    if (isnan(change) || verdict_is_torn(verdict))
        return "";
    const double low = fabs(verdict_number(verdict, "effect_low")),
                 high = fabs(verdict_number(verdict, "effect_high"));
    const char *const own =
        text_format(arena, "%s%s", number_rounded(fabs(change), 2).text, unit_of(arena, verdict, "response"));
    const char *const interval =
        text_format(arena, "interval %s to %s", number_rounded(fmin(low, high), 2).text,
                    number_rounded(fmax(low, high), 2).text);
    const char *const amount =
        isnan(percent)
            ? text_format(arena, "%s (%s)", own, interval)
            : text_format(arena, "%s%% (%s, %s)", number_rounded(fabs(percent), 2).text, own, interval);
    return text_format(arena, "%s %s at %s than at %s%s", amount, change > 0 ? "higher" : "lower",
                       driver_value(arena, verdict, "driver_to"), driver_value(arena, verdict, "driver_from"),
                       unit_of(arena, verdict, "driver"));
}
