#include "tests/support/length_study.h"

#include "stages/common/life.h"

#include <math.h>

static double fish_at(const LengthStudy *study, int month, double length)
{
    double fish = 0;
    for (int cohort = 0; cohort < 20; cohort++) {
        const double age = cohort + (month - 0.5) / 12 - 0.25, mean = study->linf * -expm1(-study->k * age);
        const double sd = 0.8 + 0.03 * mean;
        if (age > 0 && age <= study->lifespan)
            fish += 1000 * exp(-study->z * age - pow((length - mean) / sd, 2) / 2) / sd;
    }
    return fish * logistic_share(length, 0.25 * study->linf, 0.35 * study->linf);
}

Sandbox *length_study_open(LengthStudy study, const char *more)
{
    Sandbox *const box = sandbox_open();
    Text text = {.arena = &box->arena};
    text_add(&text, "date,length,count\n");
    for (int sample = 0; sample < 12 * study.years; sample++)
        for (int edge = 2; edge < (int)(1.1 * study.linf); edge++)
            text_add_format(&text, "%d-%02d-15,%.1f,%.0f\n", 2020 + sample / 12, sample % 12 + 1, edge + 0.5,
                            sample + 1 == study.empty_month ? 0
                                                            : fish_at(&study, sample % 12 + 1, edge + 0.5));
    sandbox_write_text(box, "lengths.csv", &text);
    sandbox_write(box, "study.ini", text_format(&box->arena, "[lengths]\nfile = lengths.csv\n%s", more));
    return box;
}
