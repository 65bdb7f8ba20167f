#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/status/status/status_tables.h"
#include "stages/status/views.h"

#include <gsl/gsl_cdf.h>

enum {
    FEWEST_LANDINGS = 5 /* years, for an answer from catches alone */
};

/* Two lines conflict if they fall on either side of Bmsy and differ by this factor. */
static const double conflict_factor = 2.5;

/* What all three verdicts share. */
typedef struct Grounds {
    const char *confidence, *reason;
    bool measured; /* some data tell of the stock's size */
    bool objected;
} Grounds;

static bool has_line(const Pooled *pooled, Line line)
{
    return pooled->weights[line] > 0;
}

/* A sentence, or NULL. */
static const char *find_conflict(Job *job, const Pooled *pooled)
{
    Line low = LINE_USUAL, high = LINE_USUAL;
    for (Line line = LINE_USUAL + 1; line < LINE_COUNT; line++) {
        if (!has_line(pooled, line))
            continue;
        low = low == LINE_USUAL || pooled->lines[line].mean < pooled->lines[low].mean ? line : low;
        high = high == LINE_USUAL || pooled->lines[line].mean > pooled->lines[high].mean ? line : high;
    }
    const double least = exp(pooled->lines[low].mean), most = exp(pooled->lines[high].mean);
    if (least < 1 && most > 1 && most > conflict_factor * least)
        return text_format(
            job_arena(job),
            "The evidence conflicts: the stock is at %s times its best size by %s, but at %s by %s.",
            number_rounded(most, 2).text, line_words[high], number_rounded(least, 2).text, line_words[low]);
    const Table *const flips = table_where(
        table_where(job_table(job, "production/diagnostics.csv"), "check", "leave_out"), "passed", "0");
    for (size_t row = 0; row < table_rows(flips); row++)
        if ((table_number(flips, row, "value") < 1) != (pooled->biomass.median < 0))
            return text_format(job_arena(job),
                               "The indices conflict: without \"%s\", the production model puts the stock at "
                               "%s times its best size.",
                               table_text(flips, row, "subject"),
                               number_rounded(table_number(flips, row, "value"), 2).text);
    return NULL;
}

static const char *objection_to(Job *job, const StockRecord *record, const Pooled *pooled)
{
    const char *inputs[8] = {"landings", "removals"};
    size_t count = 2;
    if (record->index_count)
        inputs[count++] = "effort", inputs[count++] = "index", inputs[count++] = "trips";
    if (has_line(pooled, LINE_LENGTHS) || has_line(pooled, LINE_AGE_MODEL))
        inputs[count++] = "lengths";
    if (has_line(pooled, LINE_LENGTHS) || has_line(pooled, LINE_AGES))
        inputs[count++] = "fish";
    return screening_objection(job, inputs);
}

static Grounds find_grounds(Job *job, const StockRecord *record, const Pooled *pooled)
{
    const char *const objection = objection_to(job, record, pooled), *const conflict =
                                                                         find_conflict(job, pooled);
    if (conflict)
        job_note(job, NOTE_WARNING, "", "%s", conflict);
    if (objection) {
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no verdict on the status. %s", objection);
        return (Grounds){"", objection, .objected = true};
    }
    if (!pooled->sources)
        return (Grounds){"low", "Catches alone cannot tell how large the stock is: they fall when fishing "
                                "does, as well as when the stock does. Ten years of a survey or of catch per "
                                "effort would tell, and so would the lengths of the catch."};
    Names used = {.arena = job_arena(job)};
    for (Line line = LINE_USUAL + 1; line < LINE_COUNT; line++)
        if (has_line(pooled, line))
            names_add(&used, line_words[line]);
    const int sources = has_line(pooled, LINE_PRODUCTION) + (pooled->sources == 2) - (conflict != NULL);
    return (Grounds){sources > 1   ? "high"
                     : sources > 0 ? "medium"
                                   : "low",
                     conflict ? conflict
                              : text_format(job_arena(job), "It rests on %s.",
                                            text_join(job_arena(job), used.items, used.count, used.count)),
                     true};
}

static const char *verdict_for(double probability)
{
    return isnan(probability)    ? "not_assessed"
           : probability >= 0.9  ? "very_likely"
           : probability >= 0.67 ? "likely"
           : probability > 0.33  ? "unclear"
           : probability > 0.1   ? "unlikely"
                                 : "very_unlikely";
}

static void put_verdict(Job *job, const char *question, double probability, bool may_lean, Grounds grounds)
{
    Writer *const out = job_writer(job, &status_verdicts);
    probability = grounds.objected ? NAN : probability;
    put_text(out, question);
    put_number(out, probability);
    put_text(out, may_lean || isnan(probability) ? verdict_for(probability) : "unclear");
    put_text(out, isnan(probability) ? "" : grounds.confidence);
    put_text(out, grounds.reason);
    put_end(out);
}

static void put_verdicts(Job *job, const Pooled *pooled, Grounds grounds)
{
    put_verdict(job, "overfished", gsl_cdf_ugaussian_P(belief_deviate(pooled->biomass, 0)), grounds.measured,
                grounds);
    put_verdict(job, "depleted", gsl_cdf_ugaussian_P(belief_deviate(pooled->biomass, log(0.5))),
                grounds.measured, grounds);
    const double overfishing =
        isinf(pooled->fishing.median) ? 0 : gsl_cdf_ugaussian_Q(belief_deviate(pooled->fishing, 0));
    if (isnan(overfishing) && !grounds.objected)
        grounds.reason = "How hard the stock is fished needs landings, lengths or ages.";
    /* Catches alone can show that fishing has all but stopped, and no more. */
    put_verdict(job, "overfishing", overfishing, grounds.measured || overfishing <= 0.1, grounds);
}

static bool run(Job *job)
{
    StockRecord record;
    if (!stock_record(job, false, &record))
        return false;
    const StatusEvidence evidence = evidence_read(job, &record);
    const Pooled pooled = pool_readings(&evidence.readings, fitted_constants);
    if (!pooled.sources &&
        !(record.years >= FEWEST_LANDINGS && statistics_mean(record.catches, record.years) > 0)) {
        const char *const lack = "A status needs five years of [landings], six of an [index], or [lengths] "
                                 "or aged [fish] with growth, maturity and natural mortality.";
        job_note(job, NOTE_NOT_ASSESSED, "", "%s", lack);
        put_verdicts(job, &pooled, (Grounds){"", lack, .objected = true});
        return true;
    }
    status_put_estimates(job, &evidence, &pooled);
    status_put_evidence(job, &evidence, &pooled);
    put_verdicts(job, &pooled, find_grounds(job, &record, &pooled));
    return true;
}

const Stage status_stage = {
    .name = "status",
    .summary = "Join all evidence on the stock's size into one status, whose interval includes the error of "
               "the methods.",
    .needs = WORDS("landings|indices|lengths|fish"),
    .borrows = WORDS(READING_KEYS),
    .reads = WORDS(READING_TABLES),
    .writes = SCHEMAS(&status_estimates, &status_verdicts, &status_evidence, &status_readings,
                      &status_quantiles, &status_yearly),
    .run = run,
    .watches = WATCHES({"status/verdicts.csv", CHANGE_VERDICT, WORDS("question"), "verdict"}),
    .view = &status_view,
};
