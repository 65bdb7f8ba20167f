#include "stages/data/environment/stations.h"

#include "stages/data/column_topics.h"

const char *const STATION_WORDS[] = {
    "station*|*station|stn|stasjon*|estacion|*asema|messstelle*|messpunkt|meetpunt*|provplats|havaintopaikka",
    "site|sites|location|*locationidentifier|locality|locatie|lokal|lokalitet|place|standort|=ort|lieu|sitio|"
    "buoy|gauge|=point|sampling point|sample point|monitoring "
    "point|estacao|stazione|stanowisko|станция|пункт|*地点*|ایستگاه",
    NULL};

enum {
    STATION,
    AREA,
};

static const Role roles[] = {
    [STATION] = {"station", ROLE_TEXT, STATION_WORDS, "=name|=id|=code", "type|depth|lat*|lon*",
                 .required = true},
    [AREA] = {"area", ROLE_TEXT, AREA_WORDS, AREA_WEAK_WORDS, AREA_AVOID, .required = true},
};

static const InputPlan stations_plan = {.roles = roles, .role_count = COUNT_OF(roles), .time = TIME_NONE};

static Fit fit_stations(Input *input)
{
    if (input_has_time(input))
        return FIT_NONE;
    return input_has_column(input, STATION_WORDS[0]) || input_has_column(input, STATION_WORDS[1])
               ? FIT_CERTAIN
           : input_has_column(input, LANDINGS_WORDS[0]) || input_has_column(input, LANDINGS_WORDS[1])
               ? FIT_NONE
               : FIT_POSSIBLE;
}

const Section stations_section = {
    "stations",
    "The area of each station, for samples that name only their station.",
    (const Key[]){
        {"station", KEY_NAMES, .help = "The column of stations. By default, found by its name."},
        AREA_KEY,
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&stations_plan, fit_stations, "stations|sites"},
};

typedef struct Register {
    Labels stations;
    const char **areas;
} Register;

static void add_row(Register *known, SectionReader *reader, const InputRow *row)
{
    Arena *const arena = job_arena(reader->job);
    const char *const area = row->fields[AREA].text;
    if (!*row->fields[STATION].text || !*area || row->fields[AREA].total)
        return;
    size_t count = known->stations.count;
    const size_t station = labels_read(&known->stations, reader, "station", row->fields[STATION].text);
    if (station == count)
        *APPEND(arena, const char *, known->areas, count) = text_copy(arena, area);
    else if (station != NOT_FOUND && !text_equal_caseless(known->areas[station], area))
        section_fail(reader,
                     "the station \"%s\" is in \"%s\" here, but in \"%s\" in an earlier row. Keep one.",
                     row->fields[STATION].text, area, known->areas[station]);
}

static bool apply_register(Job *job, Samples *samples)
{
    Register known = {labels_begin(job_arena(job))};
    SectionReader reader = section_reader(job, "stations", &stations_plan);
    for (const InputRow *row; (row = section_next(&reader));)
        add_row(&known, &reader, row);
    if (reader.failed)
        return false;
    if (!known.areas)
        return section_lacks_values(&reader);
    if (samples->stations.count == 0)
        job_note(job, NOTE_WARNING, "",
                 "[stations] has no effect, since the samples name no stations. Set `station` under "
                 "[environment].");
    const char **const names =
        areas_pair(job, "station", (NameSource){known.stations.items, known.stations.count, "[stations]"},
                   (NameSource){samples->stations.items, samples->stations.count, "the samples"});
    for (size_t i = 0; i < samples->site_count; i++) {
        Site *const site = &samples->sites[i];
        const size_t listed =
            site->station == NOT_FOUND ? NOT_FOUND : labels_find(&known.stations, names[site->station]);
        if (listed != NOT_FOUND)
            site->area = labels_add(&samples->areas, known.areas[listed]);
    }
    return true;
}

bool stations_assign(Job *job, Samples *samples)
{
    if (job_has(job, "[stations]") && !apply_register(job, samples))
        return false;
    const char **homeless = NULL;
    size_t count = 0;
    for (size_t i = 0; samples->areas.count > 0 && i < samples->site_count; i++)
        if (samples->sites[i].area == NOT_FOUND && samples->sites[i].station != NOT_FOUND)
            *APPEND(job_arena(job), const char *, homeless, count) =
                samples->stations.items[samples->sites[i].station];
    if (count > 0)
        job_note(job, NOTE_WARNING, "",
                 "Samples from %s have no area, and count only for the region as a whole.",
                 notes_list(job_arena(job), homeless, count));
    return true;
}
