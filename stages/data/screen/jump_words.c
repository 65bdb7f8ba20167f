#include "stages/data/screen/jump_words.h"

#include "pipeline/base/number.h"

#include <math.h>

Suspicion jump_suspicion(const Track *track, const Track *logs, const Jump *jump)
{
    return (Suspicion){*track, logs->years[jump->first], logs->years[jump->end - 1],
                       jump->end - jump->first == 1 ? FAULT_OUTLIER : FAULT_UNIT_CHANGE};
}

void jump_report(Screen *screen, Suspicion suspicion, const Track *logs, const Jump *jump, double factor,
                 const char *more)
{
    Arena *const arena = screen->arena;
    const size_t beside = jump->first ? jump->first - 1 : jump->end;
    const char *const lasting = jump->end - jump->first == 1 ? ""
                                : jump->end == logs->count
                                    ? ", for good"
                                    : text_format(arena, ", until %.0f", suspicion.last_year);
    suspect(screen, suspicion, "%s: %s in %.0f against %s in %.0f, which is %s times %s%s%s.%s",
            track_words(arena, logs), number_rounded(exp(logs->values[jump->first]), 3).text, suspicion.year,
            number_rounded(exp(logs->values[beside]), 3).text, logs->years[beside],
            number_rounded(number_coarse(exp(fabs(jump->size)), 2), 2).text, jump->size > 0 ? "more" : "less",
            lasting, more,
            factor > 0 && fabs(fabs(jump->size) - log(factor)) < log(factor) / 4
                ? text_format(arena, " A factor of %s between two units would do that.",
                              number_rounded(factor, 3).text)
                : "");
}
