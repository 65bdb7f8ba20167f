#include "pipeline/input/options.h"

#include "pipeline/input/cells/spelling.h"
#include "pipeline/input/encoding.h"
#include "pipeline/input/layout/filter.h"
#include "pipeline/input/records/delimiter.h"
#include "pipeline/stage/stage.h"

#include <string.h>

static bool parse_decimal(const char *word, Decimal *decimal)
{
    const Phrase phrase = spelling_phrase(word);
    *decimal = text_equal(word, ",") || spelling_match(&phrase, "=comma") ? DECIMAL_COMMA : DECIMAL_POINT;
    return *decimal == DECIMAL_COMMA || text_equal(word, ".") ||
           spelling_match(&phrase, "=point|=dot|=period");
}

static DateOrder parse_order(const char *word)
{
    const Phrase phrase = spelling_phrase(word);
    if (spelling_match(&phrase, "=dmy|=d m y|=day|=day first|=dayfirst|=dd mm yyyy|=dd mm yy"))
        return ORDER_DAY_FIRST;
    if (spelling_match(&phrase, "=mdy|=m d y|=month|=month first|=monthfirst|=mm dd yyyy|=mm dd yy"))
        return ORDER_MONTH_FIRST;
    return spelling_match(&phrase, "=ymd|=y m d|=year|=year first|=yy mm dd") ? ORDER_YEAR_FIRST
                                                                              : ORDER_UNKNOWN;
}

static bool check_encoding(const Setting *setting, Error *error)
{
    return encoding_exists(setting->text) ||
           FAIL(error,
                "\"%s\" is no known encoding. Usual ones are utf-8, utf-16le, windows-1252 and windows-1250.",
                setting->text);
}

static bool check_delimiter(const Setting *setting, Error *error)
{
    return delimiter_parse(setting->text) || FAIL(error, "write comma, semicolon, tab, bar or spaces.");
}

static bool check_decimal(const Setting *setting, Error *error)
{
    Decimal decimal;
    return parse_decimal(setting->text, &decimal) || FAIL(error, "write point or comma.");
}

static bool check_order(const Setting *setting, Error *error)
{
    return parse_order(setting->text) || FAIL(error, "write dmy, mdy or ymd.");
}

static bool check_where(const Setting *setting, Error *error)
{
    Arena arena = {0};
    Filter filter;
    const bool good = filter_parse(&arena, setting->text, &filter, error);
    arena_free(&arena);
    return good;
}

const Key input_keys[] = {
    {"file", KEY_FILES,
     .help = "The data as CSV, text or a workbook, perhaps in a .zip or .gz: one file, a list, or a pattern "
             "such as data/*.csv.",
     .required = true},
    {"source", KEY_TEXT, .help = "Whom to credit for the data. The report shows it."},
    {"where", KEY_TEXT, .check = check_where,
     .help = "Keeps only some rows, as in `Species=COD|HAD & Country!=BE & year>=1990`. By default, all are "
             "kept."},
    {"sheet", KEY_TEXT,
     .help = "A workbook's sheet, by name or number. By default, the first that holds a table."},
    {"encoding", KEY_TEXT, .check = check_encoding,
     .help = "The encoding of a text file, such as utf-8 or windows-1250. By default, found from its bytes."},
    {"delimiter", KEY_TEXT, .check = check_delimiter,
     .help = "What parts the cells: comma, semicolon, tab, bar or spaces. By default, found from the lines."},
    {"decimal", KEY_TEXT, .check = check_decimal,
     .help = "The decimal mark: point or comma. By default, found for each column from its values."},
    {"date_order", KEY_TEXT, .check = check_order,
     .help =
         "How to read a date such as 03/04/2020: dmy, mdy or ymd. By default, found from the whole column."},
    {"missing", KEY_NAMES,
     .help =
         "More marks or numbers that stand for a missing value. Once a number is listed, or the word none, "
         "codes such as -999 are no longer guessed."},
    {"header_row", KEY_INTEGER, .least = 0, .most = 1e6,
     .help = "The line that names the columns, or 0 if none does. By default, found from the first lines."},
    {"last_row", KEY_INTEGER, .least = 1, .most = 1e9,
     .help = "The last line to read, where another table follows. By default, the file's last."},
    {"calendar", KEY_CHOICE,
     .words = WORDS("auto", "gregorian", "solar_hijri", "lunar_hijri", "buddhist", "minguo", "showa",
                    "heisei", "reiwa"),
     .help = "How the years are counted. Results are in Gregorian years."},
    {"species", KEY_NAMES, .help = "The column of species, or none. By default, found by its name."},
    {"withheld", KEY_NAMES,
     .help = "The column that flags confidential rows, whose 0 is then no figure; or none. By default, found "
             "by its name or its words."},
    {0},
};

static const Setting *find_in_list(const Options *options, const char *key)
{
    for (size_t i = options->count; i-- > 0;)
        if (text_equal(options->settings[i].key->name, key))
            return &options->settings[i];
    return NULL;
}

bool options_parse(Arena *arena, const Key *keys, const char *const *assignments, size_t count,
                   Options *options, Error *error)
{
    Setting *const settings = NEW(arena, Setting, count);
    *options = (Options){.find = find_in_list, .settings = settings, .count = count};
    for (size_t i = 0; i < count; i++) {
        const size_t length = strcspn(assignments[i], "=");
        const char *name = text_trimmed(arena, assignments[i], length);
        name = strchr(name, '.') ? strchr(name, '.') + 1 : name;
        const Key *const key = key_find(keys, name) ? key_find(keys, name) : key_find(input_keys, name);
        if (!key || !assignments[i][length])
            return FAIL(error, "\"%s\" sets no key of an input. Write key=value, as in decimal=comma.",
                        assignments[i]);
        const char *const value = assignments[i] + length + 1;
        if (!setting_parse(arena, key, text_trimmed(arena, value, strlen(value)), &settings[i], error) ||
            (key->check && !key->check(&settings[i], error)))
            return FAIL(error, "%s: %s", name, error->message);
        settings[i].given = true;
    }
    return true;
}

const Setting *options_given(const Options *options, const char *key)
{
    const Setting *const setting = key && options->find ? options->find(options, key) : NULL;
    return setting && setting->given ? setting : NULL;
}

const char *options_text(const Options *options, const char *key)
{
    const Setting *const setting = options_given(options, key);
    return setting && *setting->text ? setting->text : NULL;
}

const char *options_name(Arena *arena, const Options *options, const char *key)
{
    const Setting *const setting = options_given(options, key);
    if (!setting || setting->count == 0)
        return NULL;
    Text name = {.arena = arena};
    for (size_t i = 0; i < setting->count; i++)
        text_add_format(&name, "%s%s", i > 0 ? ", " : "", setting->names[i]);
    return text_string(&name);
}

char options_delimiter(const Options *options)
{
    const char *const word = options_text(options, "delimiter");
    return (char)(word ? delimiter_parse(word) : 0);
}

bool options_decimal(const Options *options, Decimal *decimal)
{
    const char *const word = options_text(options, "decimal");
    return word && parse_decimal(word, decimal);
}

DateOrder options_date_order(const Options *options)
{
    const char *const word = options_text(options, "date_order");
    return word ? parse_order(word) : ORDER_UNKNOWN;
}
