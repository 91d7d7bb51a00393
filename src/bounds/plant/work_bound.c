#include "bounds/plant/work_bound.h"

#include <string.h>

/* When stations that are free at these rising times have done the work between them. */
static int64_t level_after(const int64_t *free_at, int count, int64_t work) {
    int64_t level = INT64_MAX;
    for (int used = 1; used <= count; used++) {
        work += free_at[used - 1];
        level = min64(level, (work + used - 1) / used);
    }
    return level;
}

/* No station's time is less than its uptime, so pauses that differ may be left out. */
static int64_t overrun_on(plant_node *node, int k, const int *order, const int64_t *limits) {
    const plant *site = node_plant(node);
    const plant_machine *machine = &site->machines[k];
    int64_t *free_at = node->limits;
    bool *is_entered = node->marks;
    memset(is_entered, !machine->has_changeovers, (size_t)machine->families * sizeof *is_entered);
    for (int s = 0; s < machine->count; s++) {
        int64_t own = node->state[machine->words[FROM_FRONT] + s];
        int at = s;
        for (; at > 0 && free_at[at - 1] > own; at--) {
            free_at[at] = free_at[at - 1];
        }
        free_at[at] = own;
        is_entered[machine->has_changeovers ? node->state[family_word(machine, FROM_FRONT) + s]
                                            : 0] = true;
    }
    int64_t work = 0;
    int64_t overrun = 0;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[order[i]];
        if (job_set_has(&node->open, op->job)) {
            work += op->least_setup + op->duration +
                    (is_entered[op->family] ? 0 : machine->entry_extras[op->family]);
            is_entered[op->family] = true;
            int64_t end =
                machine->count == 1 ? *free_at + work : level_after(free_at, machine->count, work);
            end = machine->has_one_timetable ? time_of_uptime(&machine->stations->hours, end) : end;
            overrun = max64(overrun, end + op->tail - limits[op->job]);
        }
    }
    return overrun;
}

int64_t least_overrun(plant_node *node, int *const *orders, const int64_t *limits) {
    int64_t overrun = 0;
    for (int k = 0; k < node_plant(node)->machine_count; k++) {
        overrun = max64(overrun, overrun_on(node, k, orders[k], limits));
    }
    return overrun;
}
