/* The options that say something of one machine or station, as MACHINE=VALUE. */
#ifndef KITBOUND_IO_READ_MACHINE_SETTINGS_H
#define KITBOUND_IO_READ_MACHINE_SETTINGS_H

#include "io/read/amounts.h"
#include "model/assembly/instance.h"

enum { ALL_STATIONS = -1 };

/* A shop's machines, while what is said of them is read. */
typedef struct {
    header *h;
    assembly_instance *instance;
    common_unit unit; /* of the instance's times; reading one may make it finer */
    int machines;     /* the assembly is the last, if there is one */
    int counts[PLANT_MAX_STATIONS];
    int first_stations[PLANT_MAX_STATIONS + 1];
    int next[PLANT_MAX_STATIONS]; /* where each machine's work goes, or NO_MACHINE */
    int64_t busy_until[PLANT_MAX_STATIONS];
} machine_park;

/* Reads --count, --route and --busy-until. */
kb_code machine_park_read(machine_park *park, header *h, assembly_instance *instance,
                          kb_error *error);

/* The machine of this name, or NO_MACHINE. */
int machine_called(const machine_park *park, span name);

typedef struct {
    int machine;
    int station; /* from 0, or ALL_STATIONS */
    const char *value;
} machine_setting;

/* Splits an item of the option. `form` is for the error, such as "MACHINE=N, such as assembly=2".
 */
kb_code machine_setting_read(const machine_park *park, const char *option, const char *form,
                             const char *item, machine_setting *setting, kb_error *error);

static inline bool setting_is_for(machine_setting setting, int machine, int station) {
    return setting.machine == machine &&
           (setting.station == ALL_STATIONS || setting.station == station);
}

/* Reads a moment as a cell of this role would be. One before the plan's start counts as 0. */
kb_code moment_read(const machine_park *park, const char *option, span text, column_role role,
                    int64_t *time, kb_error *error);

#endif
