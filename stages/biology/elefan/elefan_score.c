#include "stages/biology/elefan/elefan.h"

#include <math.h>

const char *const curve_part_names[CURVE_PARTS] = {"linf", "k", "anchor", "c", "ts"};

double elefan_oldest(const CohortCurve *curve)
{
    return isnan(curve->max_age) ? ceil(-log(0.05) / curve->of[CURVE_K]) : curve->max_age;
}

static double season(const CohortCurve *curve, double time)
{
    return curve->of[CURVE_C] * sin(2 * M_PI * (time - curve->of[CURVE_TS])) / (2 * M_PI);
}

double elefan_length(const CohortCurve *curve, double birth, double time)
{
    return curve->of[CURVE_LINF] *
           -expm1(-curve->of[CURVE_K] * (time - birth + season(curve, time) - season(curve, birth)));
}

double elefan_phi(const CohortCurve *curve)
{
    return log10(curve->of[CURVE_K]) + 2 * log10(curve->of[CURVE_LINF]);
}

static double youngest_age(const CohortCurve *curve, double time)
{
    const double since = time - curve->of[CURVE_ANCHOR];
    return since - ceil(since) + 1;
}

/* Older cohorts are longer, so that the hits on one peak follow each other. Lengths are in classes here:
 * `limit` is linf, `gap` the youngest cohort's distance from it, and each year of age multiplies that by
 * `closing`. */
static double explained(const ScoredSample *sample, double classes, double limit, double gap, double closing,
                        long cohorts)
{
    static const double taken_back[] = {0, 1};
    const double *const worth[] = {sample->scores, sample->tops};
    double sum = 0, credited = 0;
    size_t last_peak = 0;
    for (long cohort = 0; cohort < cohorts; cohort++) {
        const double place = limit - gap;
        gap *= closing;
        if (place >= classes)
            break;
        if (place < 0)
            continue;
        const long hit = (long)place;
        const size_t peak = sample->peaks[hit];
        /* By look-up, since the processor cannot foresee this. */
        const size_t again = (size_t)(peak != 0) & (size_t)(peak == last_peak);
        const double score = worth[again][hit];
        sum += score - taken_back[again] * credited;
        credited = score;
        last_peak = peak;
    }
    return sum;
}

double elefan_score(const Scored *scored, const CohortCurve *curve)
{
    const double k = curve->of[CURVE_K], closing = exp(-k), oldest = elefan_oldest(curve);
    const double swing = curve->of[CURVE_C] / (2 * M_PI), at_birth = season(curve, curve->of[CURVE_ANCHOR]);
    const double of_sine = swing * cos(2 * M_PI * curve->of[CURVE_TS]);
    const double of_cosine = swing * sin(2 * M_PI * curve->of[CURVE_TS]);
    const double linf = curve->of[CURVE_LINF] / scored->width, start = scored->start / scored->width;
    double sum = 0;
    for (const ScoredSample *sample = scored->samples; sample < scored->samples + scored->sample_count;
         sample++) {
        const double age = youngest_age(curve, sample->time);
        const double grown = age + of_sine * sample->sine - of_cosine * sample->cosine - at_birth;
        sum += explained(sample, (double)scored->classes, linf - start, linf * exp(-k * grown), closing,
                         (long)(oldest - age + 1));
    }
    return pow(10, sum / scored->available - 1);
}

size_t elefan_cohorts(const Scored *scored, const CohortCurve *curve)
{
    const double end = scored->start + scored->width * (double)scored->classes, oldest = elefan_oldest(curve);
    const long first = (long)floor(scored->samples[0].time - oldest) - 1;
    size_t cohorts = 0;
    for (long year = first; (double)year < scored->samples[scored->sample_count - 1].time; year++) {
        const double birth = (double)year + curve->of[CURVE_ANCHOR];
        bool seen = false;
        for (size_t i = 0; i < scored->sample_count && !seen; i++) {
            const double time = scored->samples[i].time, length = elefan_length(curve, birth, time);
            seen = time > birth && time - birth <= oldest && length >= scored->start && length < end;
        }
        cohorts += seen;
    }
    return cohorts;
}
