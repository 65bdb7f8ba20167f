#include "stages/common/spr_levels.h"

#include "stages/common/life.h"

const char *for_group(Arena *arena, const char *group)
{
    return text_equal(group, GROUP_ALL) ? "" : text_format(arena, " for %s", group);
}

const char *group_title(const char *group)
{
    return text_equal(group, GROUP_ALL) ? "Pooled" : group;
}

const char *year_span_words(Arena *arena, double first, double last)
{
    if (last == 0)
        return "the undated sample";
    return first < last ? text_format(arena, "%.0f\u2013%.0f", first, last)
                        : text_format(arena, "%.0f", last);
}

NumberText draws_chance(double share)
{
    return number_chance(0.001 + 0.998 * share);
}
