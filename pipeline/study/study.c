#include "pipeline/study/study_parts.h"

#include <math.h>

const Section study_section = {
    "study",
    "What holds for the whole study.",
    (const Key[]){
        {"title", KEY_TEXT, NULL, "The report's title."},
        {"seed", KEY_INTEGER, "1", "Where all random draws start. The same seed gives the same results.",
         .most = INFINITY},
        {"figure_areas", KEY_INTEGER, "20",
         "The most areas that get figures of their own. Tables and verdicts cover every area.", .least = 1,
         .most = INFINITY},
        {"stocks", KEY_NAMES, NULL,
         "Makes each species a stock with results of its own, and the report that of the region: * for all, "
         "a list of species, or `largest 20` by the last ten years' landings. By default the study is one "
         "stock."},
        {0},
    },
};

StockScope stock_scope_begin(Arena *arena, const char *name)
{
    return (StockScope){name, {arena}, {arena}, {arena}, {arena}, {arena}};
}

Part *study_find_part(const Study *study, const char *name)
{
    for (size_t i = 0; i < study->count; i++)
        if (study->parts[i].label ? text_equal(study->parts[i].name, name)
                                  : text_equal_caseless(study->parts[i].name, name))
            return &study->parts[i];
    return NULL;
}

Setting *study_find_setting(const Part *part, const char *key)
{
    for (size_t i = 0; i < part->count; i++)
        if (text_equal_caseless(part->settings[i].key->name, key))
            return &part->settings[i];
    return NULL;
}

bool study_has_section(const Study *study, const char *section)
{
    const Part *const named = study_find_part(study, section);
    for (const Part *part = study->parts; named && part < study->parts + study->count; part++)
        if (part->section == named->section && part->origin && (!named->label || part == named))
            return true;
    return false;
}

Names study_labels(Arena *arena, const Study *study, const char *section)
{
    Names labels = {.arena = arena};
    for (const Part *part = study->parts; part < study->parts + study->count; part++)
        if (part->label && text_equal(part->section->name, section))
            names_add(&labels, part->label);
    return labels;
}

const Setting *study_settings(const Study *study, const char *section, size_t *count)
{
    const Part *const part = study_find_part(study, section);
    REQUIRE(part);
    *count = part->count;
    return part->settings;
}

const Setting *study_setting(const Study *study, const char *section, const char *key)
{
    const Part *const part = study_find_part(study, section);
    return part ? study_find_setting(part, key) : NULL;
}
