#include "model/plant/validation.h"

#include <string.h>

/* Where a station's last operation has left it. */
typedef struct {
    int64_t free_at; /* in uptime */
    int64_t started_at;
    int family;
} station_in_use;

typedef struct {
    station_in_use stations[PLANT_MAX_STATIONS];
    int64_t last_starts[PLANT_MAX_STATIONS]; /* by machine */
} machines_in_use;

static const char *use_station(const plant *site, const plant_operation *op, operation_times at,
                               machines_in_use *used) {
    const plant_machine *machine = &site->machines[op->machine];
    const plant_station *station = &machine->stations[at.station];
    station_in_use *own = &used->stations[machine->first_station + at.station];
    int64_t start = uptime_until(&station->hours, at.start);
    if ((op->duration == 0 && at.start < max64(station->busy_until, own->started_at)) ||
        start < max64(own->free_at, station->busy_uptime) + setup_after(machine, own->family, op)) {
        return "a station is not ready for an operation";
    }
    /* Stations that pause alike can start nothing during a pause, so only their uptime counts. */
    int64_t order = machine->has_choice ? at.start : start;
    if (site->is_same_order && order < used->last_starts[op->machine]) {
        return "a machine does not keep the order";
    }
    used->last_starts[op->machine] = order;
    *own = (station_in_use){start + op->duration, at.start, op->family};
    return at.end == end_after(&station->hours, op, at.start) ? NULL
                                                              : "an operation has the wrong length";
}

static const char *check_stations(const plant *site, const plant_plan *plan) {
    machines_in_use used;
    for (int s = 0; s < site->station_count - 1; s++) {
        used.stations[s] = (station_in_use){.family = site->stations[s].start_family};
    }
    memset(used.last_starts, 0, (size_t)site->machine_count * sizeof *used.last_starts);
    const char *fault = NULL;
    for (int at = 0; at < site->operation_count && fault == NULL; at++) {
        const plant_operation *op = &site->operations[plan->order[at]];
        operation_times times = plan->times[plan->order[at]];
        fault = op->machine != NO_MACHINE  ? use_station(site, op, times, &used)
                : times.end != times.start ? "parts take time to meet"
                                           : NULL;
    }
    return fault;
}

static const char *check_job(const problem *p, int job, const operation_times *times) {
    const plant *site = p->plant;
    const plant_job *own = &site->jobs[job];
    for (int o = own->first; o < own->end; o++) {
        const plant_operation *op = &site->operations[o];
        if (times[o].start < op->release ||
            (op->parent != NO_PARENT && times[o].end + op->wait > times[op->parent].start)) {
            return "an operation starts before its release or its parts";
        }
    }
    for (int i = 0; i < own->need_counts[FROM_FRONT]; i++) {
        if (plan_finish(site, times, own->needs[FROM_FRONT][i]) > times[own->assembly].start) {
            return "an assembly starts before a job that it must follow is finished";
        }
    }
    return plan_finish(site, times, job) > min64(p->deadline[job], site->working_horizon)
               ? "a job misses its hard deadline, or the horizon"
               : NULL;
}

const char *plant_validate(const problem *p, const plant_plan *plan, int64_t *cost) {
    const char *fault = check_stations(p->plant, plan);
    *cost = 0;
    for (int job = 0; job < p->jobs && fault == NULL; job++) {
        fault = check_job(p, job, plan->times);
        if (fault == NULL) {
            int64_t own = plant_job_cost(p, job, plan_finish(p->plant, plan->times, job));
            *cost = costs_together(p, *cost, own + plan_earliness(p, plan->times, job));
        }
    }
    return fault;
}
