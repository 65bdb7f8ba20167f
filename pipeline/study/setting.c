/* Parses the value of one key. */
#include "pipeline/study/key.h"

#include "pipeline/base/number.h"
#include "pipeline/base/text.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

enum {
    MOST_LIST_ITEMS = 100000
};

static const double largest_whole = 1e15;

/* Reads a name in double quotes, in which "" is one quote, and returns what follows; NULL if it is open. */
static const char *take_quoted(const char *at, Text *name)
{
    for (at++; *at; at++) {
        if (*at == '"' && *++at != '"')
            return at;
        text_add_char(name, *at);
    }
    return NULL;
}

static bool split_list(Arena *arena, const char *at, Setting *setting, Error *error)
{
    while (*(at += strspn(at, " \t,"))) {
        const char *name = NULL;
        if (*at == '"') {
            Text quoted = {.arena = arena};
            at = take_quoted(at, &quoted);
            if (!at)
                return FAIL(error, "a quote is never closed. Close it.");
            at += strspn(at, " \t");
            if (*at && *at != ',')
                return FAIL(error, "text follows a closing quote. Put the whole name in quotes, and a comma "
                                   "between names.");
            name = text_string(&quoted);
        } else {
            const size_t length = strcspn(at, ",");
            name = text_trimmed(arena, at, length);
            at += length;
        }
        *APPEND(arena, const char *, setting->names, setting->count) = name;
    }
    return setting->count || FAIL(error, "the list is empty. Give a value, or remove the line.");
}

static const char *names_text(Arena *arena, const Setting *setting)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < setting->count; i++) {
        const char *const name = setting->names[i];
        const bool quoted = strchr(name, ',') || name[0] == '"';
        text_add_format(&text, "%s%s", i ? ", " : "", quoted ? text_quoted(arena, name) : name);
    }
    return text_string(&text);
}

static const char *unquoted(Arena *arena, const char *value)
{
    Text inside = {.arena = arena};
    const char *const rest = value[0] == '"' ? take_quoted(value, &inside) : NULL;
    return rest && !*rest ? text_string(&inside) : text_copy(arena, value);
}

static bool wants_whole(const Key *key)
{
    return key->type == KEY_INTEGER || key->type == KEY_INTEGERS;
}

static bool is_list(const Key *key)
{
    return key->type == KEY_INTEGERS || key->type == KEY_NUMBERS || key->type == KEY_SEQUENCE;
}

static bool refuse(Arena *arena, const Key *key, const char *value, Error *error)
{
    return FAIL(error, "\"%s\" is not allowed here. Give %s.", value, key_expectation(arena, key));
}

static bool parse_one(const Key *key, const char *item, bool whole, double *number)
{
    return number_parse(item, number) &&
           (!whole || (*number == trunc(*number) && fabs(*number) < largest_whole)) &&
           (!key_is_bounded(key) || (*number >= key->least && *number <= key->most));
}

typedef struct Numbers {
    double *values;
    size_t count;
} Numbers;

static bool add_item(Arena *arena, const Key *key, const char *item, Numbers *numbers, Error *error)
{
    const char *const dots = is_list(key) ? strstr(item, "..") : NULL;
    const char *const first = dots ? text_trimmed(arena, item, (size_t)(dots - item)) : item;
    const char *const last = dots ? text_trimmed(arena, dots + 2, strlen(dots + 2)) : item;
    const bool whole = dots || wants_whole(key);
    double from, to;
    if (last[0] == '.' && dots)
        return FAIL(error, "\"%s\" has three dots. Write a range as 2..5.", item);
    if (!parse_one(key, first, whole, &from) || !parse_one(key, last, whole, &to))
        return FAIL(error, "\"%s\" is not allowed here. Give %s%s.", item, key_expectation(arena, key),
                    key->type == KEY_INTEGERS ? ", as in 1, 3..5" : "");
    if (to < from)
        return FAIL(error, "the range \"%s\" runs backwards. Write %s..%s.", item, last, first);
    if (to - from + (double)numbers->count >= MOST_LIST_ITEMS)
        return FAIL(error, "the list has more than %d values. Shorten it.", MOST_LIST_ITEMS);
    for (size_t step = 0; step <= (size_t)(to - from); step++)
        *APPEND(arena, double, numbers->values, numbers->count) = from + (double)step;
    return true;
}

/* Three or more consecutive whole numbers are written as a range. */
static const char *numbers_text(Arena *arena, const double *values, size_t count)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        size_t last = i;
        while (values[i] == trunc(values[i]) && last + 1 < count && values[last + 1] == values[last] + 1)
            last++;
        text_add_format(&text, "%s%s", i ? ", " : "", number_exact(values[i]).text);
        if (last >= i + 2) {
            text_add_format(&text, "..%s", number_exact(values[last]).text);
            i = last;
        }
    }
    return text_string(&text);
}

static bool parse_numbers(Arena *arena, const Key *key, const char *value, Setting *setting, Error *error)
{
    Setting items = {0};
    Numbers numbers = {0};
    if (!split_list(arena, value, &items, error))
        return false;
    if (items.count > 1 && !is_list(key))
        return FAIL(error, "\"%s\" is not one value. Give %s%s.", value, key_expectation(arena, key),
                    wants_whole(key) ? "" : ", with a decimal point");
    for (size_t i = 0; i < items.count; i++)
        if (!add_item(arena, key, items.names[i], &numbers, error))
            return false;

    REQUIRE(numbers.values);
    const bool is_set = key->type != KEY_SEQUENCE;
    if (is_set)
        gsl_sort(numbers.values, 1, numbers.count);
    long *const integers = wants_whole(key) ? NEW(arena, long, numbers.count) : NULL;
    for (size_t i = 0; i < numbers.count; i++) {
        if (is_set && setting->count && numbers.values[i] == numbers.values[setting->count - 1])
            continue;
        if (integers)
            integers[setting->count] = (long)numbers.values[i];
        numbers.values[setting->count++] = numbers.values[i];
    }
    setting->numbers = numbers.values;
    setting->integers = integers;
    setting->text = numbers_text(arena, numbers.values, setting->count);
    return true;
}

static bool parse_range(Arena *arena, const Key *key, const char *value, Setting *setting, Error *error)
{
    const char *const dots = strstr(value, "..");
    const char *const first = dots ? text_trimmed(arena, value, (size_t)(dots - value)) : value;
    const char *const last = dots ? text_trimmed(arena, dots + 2, strlen(dots + 2)) : value;
    double *const ends = NEW(arena, double, 2);
    if (strstr(value, "...") || !parse_one(key, first, false, &ends[0]) ||
        !parse_one(key, last, false, &ends[1]))
        return FAIL(error, "\"%s\" is not allowed here. Give %s; a range is written as 0.2..0.8.", value,
                    key_expectation(arena, key));
    if (ends[1] < ends[0])
        return FAIL(error, "the range \"%s\" runs backwards. Write %s..%s.", value, last, first);
    setting->count = 2;
    setting->numbers = ends;
    setting->text = ends[0] == ends[1] ? text_copy(arena, number_exact(ends[0]).text)
                                       : text_format(arena, "%s..%s", number_exact(ends[0]).text,
                                                     number_exact(ends[1]).text);
    return true;
}

static bool match_word(const Key *key, const char *value, Setting *setting)
{
    for (size_t i = 0; key->words && key->words[i]; i++)
        if (text_equal_caseless(value, key->words[i])) {
            setting->text = setting->word = key->words[i];
            setting->choice = i;
            return true;
        }
    return false;
}

bool setting_parse(Arena *arena, const Key *key, const char *value, Setting *setting, Error *error)
{
    *setting = (Setting){.key = key, .origin = "", .text = ""};
    const char *const bare = unquoted(arena, value);
    if (match_word(key, bare, setting))
        return true;
    switch (key->type) {
    case KEY_CHOICE:
        return refuse(arena, key, bare, error);
    case KEY_TEXT:
    case KEY_RESULTS:
        setting->text = *APPEND(arena, const char *, setting->names, setting->count) = bare;
        return true;
    case KEY_NAMES:
    case KEY_FILES:
        if (!split_list(arena, value, setting, error))
            return false;
        setting->text = names_text(arena, setting);
        return true;
    case KEY_RANGE:
        return parse_range(arena, key, bare, setting, error);
    default:
        return parse_numbers(arena, key, bare, setting, error);
    }
}

const char *setting_list(Arena *arena, const char *const *names, size_t count)
{
    Text list = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        const char *const name = names[i];
        const bool quoted = strpbrk(name, ",;#\"") || name[0] == ' ' || text_ends_with(name, " ");
        text_add_format(&list, "%s%s", i > 0 ? ", " : "", quoted ? text_quoted(arena, name) : name);
    }
    return text_string(&list);
}
