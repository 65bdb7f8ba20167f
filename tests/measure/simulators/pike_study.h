/* Studies of simulated lengths, for the tests that run the program. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "tests/measure/simulators/aged_stock.h"
#include "tests/support/sandbox.h"

#define PIKE_STUDY "[lengths]\nfile = lengths.csv\n" AGED_LIFE
#define LENGTHS_HEADER "year,group,length,count\n"

/* Brings stages of study.ini up to date, without figures. */
#define ASSESS(box, ...) ESOX_OK(box, "run", "study.ini", "--no-figures", __VA_ARGS__)

/* A sandbox with PIKE_STUDY, and 1,000 fish of the stock's catch in each year from 2018 to 2020. */
Sandbox *pike_study_open(const AgedStock *stock);

/* From the stage's yearly.csv, by the method `fit`. */
Estimate pike_study_yearly(Sandbox *box, const char *stage, const char *group, const char *year,
                           const char *parameter);
