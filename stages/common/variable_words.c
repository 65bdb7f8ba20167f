#include "stages/common/variable_words.h"

#include <string.h>

const char *variable_words(Arena *arena, const char *name, const char *unit)
{
    if (text_equal(name, "cpue"))
        return "CPUE";
    if (text_equal(name, "yield_per_ha"))
        return "yield per hectare";
    size_t length = strlen(name);
    const char *const endings[] = {text_format(arena, "(%s)", unit), text_format(arena, "[%s]", unit)};
    for (size_t i = 0; *unit && i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]) && length > strlen(endings[i]))
            length -= strlen(endings[i]);
    char *const words = text_copy_bytes(arena, name, length);
    for (char *at = words; (at = strchr(at, '_'));)
        *at = ' ';
    const char *const trimmed = text_trimmed(arena, words, length);
    return *trimmed ? trimmed : name;
}

const char *variable_label(Arena *arena, const char *name, const char *unit)
{
    const char *const words = variable_words(arena, name, unit);
    return *unit ? text_format(arena, "%s (%s)", words, unit) : words;
}
