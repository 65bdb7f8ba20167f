#include "tests/support/small_region.h"

Sandbox *small_region_open(const char *more)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "landings.csv",
                  "year,species,landings\n"
                  "2018,pike,41\n2018,perch,23\n2018,roach,7\n2018,Other "
                  "fish,5\n2018,Confidential,2\n2018,,1\n2018,Total,79\n"
                  "2019,pike,47\n2019,perch,19\n2019,roach,9\n2019,Other "
                  "fish,4\n2019,Confidential,3\n2019,,2\n2019,Total,84\n"
                  "2020,PIKE,12\n2020,perch,17\n2020,roach,8\n");
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "[study]\nstocks = *\n[landings]\nfile = landings.csv\n%s", more));
    return box;
}
