#include "tests/measure/example/logbooks.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/random.h"

#include <math.h>

enum {
    FIRST_LOGBOOK = 2005,
    BOATS_AT_ONCE = 10,
    TRIPS_A_MONTH = 16,
    NET_DAYS_A_YEAR = 1200 /* of a usual boat */
};

#define SKILL_PER_BOAT 0.035
#define TRIP_SD 0.3

static const Lagoon *where_boats_are(const Lagoon *lagoons, size_t year, Random *random)
{
    double boats = 0;
    for (size_t i = 0; i < LAGOON_COUNT; i++)
        boats += lagoons[i].years[year].boats;
    boats *= random_uniform(random);
    size_t i = 0;
    while (i + 1 < LAGOON_COUNT && (boats -= lagoons[i].years[year].boats) >= 0)
        i++;
    return &lagoons[i];
}

void logbooks_write(Text *text, const Lagoon *lagoons, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "logbooks");
    text_add(text, "date,area,boat,nets,catch (kg)\n");
    for (int year = FIRST_LOGBOOK; year <= LAGOON_LAST_YEAR; year++)
        for (int month = 1; month <= 12; month++) {
            const size_t since = (size_t)(year - FIRST_LOGBOOK), at = (size_t)(year - LAGOON_FIRST_YEAR);
            const double season = cos(2 * M_PI * (month - 4) / 12);
            const int trips = (int)round(TRIPS_A_MONTH * (1 + 0.05 * (double)since * season));
            for (int trip = 0; trip < trips; trip++) {
                const Lagoon *const lagoon = where_boats_are(lagoons, at, &random);
                const size_t boat = since + random_below(&random, BOATS_AT_ONCE),
                             nets = 4 + random_below(&random, 12);
                const double rate =
                    1000 * lagoon->years[at].catch / lagoon->years[at].boats / NET_DAYS_A_YEAR;
                const double luck = SKILL_PER_BOAT * ((double)boat - BOATS_AT_ONCE) + 0.4 * season +
                                    TRIP_SD * random_normal(&random);
                text_add_format(text, "%d-%02d-%02d,%s,B%02zu,%zu,%s\n", year, month, 1 + 28 * trip / trips,
                                lagoon->name, boat + 1, nets,
                                number_fixed(rate * (double)nets * exp(luck), 1).text);
            }
        }
}
