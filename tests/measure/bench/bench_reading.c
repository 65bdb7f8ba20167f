/* The environment stage on a million simulated samples of five variables, from 27 stations and 50 years. No
 * two neighbouring rows share a date. */
#include "pipeline/numerics/random.h"
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

#include <stdio.h>
#include <sys/resource.h>

static void write_samples(Sandbox *box, const char *name, size_t rows)
{
    Random random = RANDOM_STREAM(1, "samples");
    FILE *const file = fopen(sandbox_path(box, name), "we");
    REQUIRE(file);
    fputs("date,station,temperature,salinity,chlorophyll,secchi,phosphorus\n", file);
    for (size_t row = 0; row < rows; row++) {
        static const size_t sizes[] = {50, 12, 28, 27, 25, 10, 12, 10, 60, 10, 4, 100, 90};
        size_t v[COUNT_OF(sizes)];
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            v[i] = random_below(&random, sizes[i]);
        fprintf(file, "%zu-%02zu-%02zu,S%zu,%zu.%zu,%zu.%zu,%zu.%zu,%zu.%02zu,%zu\n", 1970 + v[0], 1 + v[1],
                1 + v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11], v[12]);
    }
    REQUIRE(fclose(file) == 0);
}

/* The stage has one thread, so its processor time is its time on an idle machine. */
static Outcome measure(Sandbox *box, size_t rows)
{
    write_samples(box, "samples.csv", rows);
    const double start = bench_children_seconds();
    Outcome outcome = ESOX(box, "stage", "environment", "study.ini", "-o", "out", "--only", "tables");
    outcome.seconds = bench_children_seconds() - start;
    REQUIRE(outcome.status == 0);
    const Table *const annual = sandbox_table(box, "out/environment/annual.csv");
    double values = 0;
    for (size_t row = 0; row < table_rows(annual); row++)
        values += table_number(annual, row, "n");
    REQUIRE(values == 5 * (double)rows);
    return outcome;
}

int main(void)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "study.ini", "[environment]\nfile = samples.csv\n");
    const Outcome outcome = measure(box, 1000000);
    sandbox_close(box);
    bool good = bench_at_most("reading: a million sample rows, processor time", outcome.seconds, 2, "s");
    good &=
        bench_at_most("reading: its memory, which is less than the values take", outcome.megabytes, 40, "MB");
    return good ? 0 : 1;
}
