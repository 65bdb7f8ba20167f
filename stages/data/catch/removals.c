#include "stages/data/catch/catch_file.h"
#include "stages/data/catch/catch_units.h"

static const Section section = {
    "removals",
    "Fish taken besides the landings, such as by anglers, laid out as [landings]. The production model adds "
    "them to "
    "the catch; CPUE does not.",
    (const Key[]){
        CATCH_KEYS,
        MASS_KEYS,
        {0},
    },
    input_keys,
};

static const Schema schema = {
    "removals.csv",
    "The removals of each area and year.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"removals", COLUMN_NUMBER, "the weight taken", "t"},
        {"incomplete", COLUMN_FLAG, "whether a part of it was withheld or not known"},
        {0},
    },
};

static bool run(Job *job)
{
    Yearly removals;
    if (!catch_file_read(job, &(CatchSection){section.name, &landings_plan, COMBINE_SUM, true}, &removals))
        return false;
    yearly_pool(job, &removals);
    yearly_write(job, &removals, &schema);
    return true;
}

const Stage removals_stage = {
    .name = "removals",
    .summary = "Reads what is taken besides the landings.",
    .needs = WORDS("[removals]"),
    .sections = SECTIONS(&section),
    .writes = SCHEMAS(&schema),
    .run = run,
    .watches = WATCHES({"removals/removals.csv", CHANGE_REVISED_DATA, WORDS("area", "year"), "removals"}),
};
