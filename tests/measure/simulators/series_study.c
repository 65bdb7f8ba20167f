#include "tests/measure/simulators/series_study.h"

#include "pipeline/base/number.h"
#include "tests/measure/simulators/scenarios.h"

void series_study_write(Sandbox *box, SeriesStudy study)
{
    Text table = {.arena = &box->arena};
    text_add(&table, "area,year,stock,water\n");
    for (size_t a = 0; a < study.area_count; a++) {
        const char *const name = study.names ? study.names[a] : text_format(&box->arena, "area %zu", a);
        Random random = RANDOM_STREAM(1, study.scenario, name);
        const Sample sample = scenario_draw(scenario_named(study.scenario), &random, study.years);
        for (size_t t = 0; t < study.years; t++)
            text_add_format(&table, "%s,%zu,%s,%s\n", name, 1950 + t, number_exact(sample.response[t]).text,
                            number_exact(sample.driver[t]).text);
    }
    sandbox_write_text(box, "series.csv", &table);
    sandbox_write(box, "study.ini", "[series]\nfile = series.csv\nresponse = stock\n");
}
