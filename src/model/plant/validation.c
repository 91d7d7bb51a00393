#include "model/plant/validation.h"

typedef struct {
    int64_t free_at[PLANT_MAX_STATIONS]; /* in uptime */
    int families[PLANT_MAX_STATIONS];
    int64_t last_starts[PROBLEM_MAX_MACHINES + 1];
} stations_in_use;

static int64_t delivery_of(const plant *site, const operation_times *times, int o) {
    const plant_operation *op = &site->operations[o];
    if (op->duration == 0) {
        return times[o].start + op->wait;
    }
    const timetable *hours = &site->machines[op->machine].stations[times[o].station].hours;
    return time_of_uptime(hours, uptime_until(hours, times[o].start) + op->duration) + op->wait;
}

static const char *use_station(const plant *site, const plant_operation *op, operation_times at,
                               stations_in_use *used) {
    const plant_machine *machine = &site->machines[op->machine];
    int s = machine->first_station + at.station;
    int64_t start = uptime_until(&site->stations[s].hours, at.start);
    if ((op->duration == 0 && at.start < site->stations[s].busy_until) ||
        start < max64(used->free_at[s], site->stations[s].busy_uptime) +
                    setup_after(machine, used->families[s], op)) {
        return "a station is not ready for an operation";
    }
    /* Stations that pause alike can start nothing during a pause, so only their uptime counts. */
    int64_t order = machine->has_choice ? at.start : start;
    if (site->is_same_order && order < used->last_starts[op->machine]) {
        return "a machine does not keep the order";
    }
    used->last_starts[op->machine] = order;
    used->free_at[s] = start + op->duration;
    used->families[s] = op->family;
    return NULL;
}

static const char *check_job(const plant *site, const plant_job *job, const operation_times *times,
                             stations_in_use *used) {
    const char *fault = NULL;
    for (int o = job->first; o < job->end && fault == NULL; o++) {
        const plant_operation *op = &site->operations[o];
        if (times[o].start < op->release ||
            (op->parent != NO_PARENT && delivery_of(site, times, o) > times[op->parent].start)) {
            return "an operation starts before its release or its parts";
        }
        fault = op->machine != NO_MACHINE ? use_station(site, op, times[o], used) : NULL;
    }
    for (int i = 0; i < job->need_counts[FROM_FRONT] && fault == NULL; i++) {
        int last = site->jobs[job->needs[FROM_FRONT][i]].end - 1;
        if (delivery_of(site, times, last) > times[job->assembly].start) {
            return "an assembly starts before a job that it must follow is finished";
        }
    }
    return fault;
}

const char *plant_validate(const problem *p, const int *sequence, const operation_times *times,
                           int64_t *cost) {
    const plant *site = p->plant;
    stations_in_use used = {0};
    *cost = 0;
    for (int position = 0; position < p->jobs; position++) {
        int job = sequence[position];
        const char *fault = check_job(site, &site->jobs[job], times, &used);
        int64_t finish = delivery_of(site, times, site->jobs[job].end - 1);
        if (fault != NULL || finish > min64(p->deadline[job], site->working_horizon)) {
            return fault != NULL ? fault : "a job misses its hard deadline, or the horizon";
        }
        *cost = costs_together(p, *cost, plant_job_cost(p, job, finish));
    }
    return NULL;
}
