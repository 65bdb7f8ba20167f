/* The landings stage. */
#include "stages/data/catch/catch_units.h"
#include "stages/data/catch/monthly.h"
#include "stages/data/column_topics.h"
#include "stages/data/season_step.h"
#include "stages/data/views.h"

#define MONEY_WORDS                                                                                          \
    "price|prices|*preis|prix|precio|preco|pris|prezzo|cena|цена|revenue|erlos|umsatz|landed "           \
    "value|landing value|landings value|catch value|value of|ex vessel|first sale|valeur des|valor "         \
    "de|anlandewert|стоимость|*金額*"

const InputPlan landings_plan = CATCH_PLAN(
    LANDINGS_WORDS,
    QUOTA_WORDS "|" MONEY_WORDS "|dollar*|effort|cpue|lpue|per|discard*|trips|boats|vessels|share|date|year",
    .dimension = DIMENSION_MASS,
    .others = QUOTA_WORDS
    "|" MONEY_WORDS
    "|effort|cpue|lpue|number of|=value|=wert|=valeur|=valor|=valore|=verdi|=varde|=waarde|wartosc");

static const Section landings_section = {
    "landings",
    "The weight landed, by year and area. Rows of one area and year are summed.",
    (const Key[]){
        CATCH_KEYS,
        MASS_KEYS,
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&landings_plan, fit_catch,
                               "landing*|catch*|*fang*|captur*|harvest|vangst*|tonnes|tons|tlw",
                               "# unit = kg\n# where = Species=COD & Country!=BE\n", "areas=*"},
};

static const Schema landings_schema = {
    "landings.csv",
    "The landings of each area and year.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"landings", COLUMN_NUMBER, "the weight landed", "t"},
        {"incomplete", COLUMN_FLAG, "whether a part of it was withheld or not known"},
        {0},
    },
};

static const Schema monthly_schema = {
    "monthly.csv",
    "The landings by month or quarter, if [series] step asks for that.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is the whole region"},
        {"year", COLUMN_INTEGER, "the year"},
        {"month", COLUMN_INTEGER, "the month, or the quarter's first"},
        {"landings", COLUMN_NUMBER, "the weight landed", "t"},
        {"incomplete", COLUMN_FLAG, "whether a part of it was withheld or not known"},
        {0},
    },
};

static bool run(Job *job)
{
    Yearly landings;
    Monthly monthly = {season_step_months(job), {job_arena(job)}};
    const CatchSection section = {"landings", &landings_plan, COMBINE_SUM, true, .monthly = &monthly};
    if (!catch_file_read(job, &section, &landings))
        return false;
    yearly_pool(job, &landings);
    yearly_write(job, &landings, &landings_schema);
    monthly_write(job, &monthly, &section, &landings, &monthly_schema);
    return true;
}

const Stage landings_stage = {
    .name = "landings",
    .summary = "Reads the landings, and sums them in tonnes by area and year.",
    .needs = WORDS("[landings]"),
    .sections = SECTIONS(&landings_section),
    .borrows = WORDS(SEASON_STEP_KEY),
    .writes = SCHEMAS(&landings_schema, &monthly_schema),
    .run = run,
    .watches = WATCHES({"landings/landings.csv", CHANGE_REVISED_DATA, WORDS("area", "year"), "landings"}),
    .view = &landings_view,
};
