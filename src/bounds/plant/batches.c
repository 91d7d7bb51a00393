#include "bounds/plant/batches.h"

#include <string.h>

static int states_for(int size, int most_named) {
    return size <= most_named ? (1 << size) - 1 : size;
}

/* Counts the families' members, and returns the largest size up to which they can be named, or 0 if
 * there are too many states even so. */
static int most_named_on(const plant *site, const plant_machine *machine, int *sizes) {
    memset(sizes, 0, (size_t)machine->families * sizeof *sizes);
    for (int i = 0; i < machine->operation_count; i++) {
        sizes[site->operations[machine->operations[i]].family]++;
    }
    for (int most = MOST_MEMBERS_NAMED; most > 0; most--) {
        int count = 1;
        for (int family = 0; family < machine->families; family++) {
            count += states_for(sizes[family], most);
        }
        if (count <= MOST_BATCH_STATES) {
            return most;
        }
    }
    return 0;
}

static double time_at_stake(const plant *site, const plant_machine *machine) {
    double time = 0;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[machine->operations[i]];
        time += (double)(2 * op->duration + op->least_setup + op->longest_setup);
    }
    return time / machine->count;
}

bool batch_states_init(batch_states *self, const plant *site, arena *memory) {
    *self = (batch_states){.bases = ARENA_ARRAY(memory, int, site->family_count + 1),
                           .sizes = ARENA_ARRAY(memory, int, site->family_count),
                           .steps = ARENA_ARRAY(memory, int, site->operation_count),
                           .families = ARENA_ARRAY(memory, int, MOST_BATCH_STATES)};
    for (int k = 0; k < site->machine_count && !site->is_job_shop && !memory->failed; k++) {
        const plant_machine *each = &site->machines[k];
        if (each->has_changeovers && each->has_one_timetable &&
            most_named_on(site, each, self->sizes) > 0 &&
            (self->machine == NULL ||
             time_at_stake(site, each) > time_at_stake(site, self->machine))) {
            self->machine = each;
        }
    }
    if (self->machine == NULL) {
        return !memory->failed;
    }
    int most_named = most_named_on(site, self->machine, self->sizes);
    for (int family = 1; family < self->machine->families; family++) {
        self->bases[family + 1] = self->bases[family] + states_for(self->sizes[family], most_named);
        for (int state = self->bases[family] + 1; state <= self->bases[family + 1]; state++) {
            self->families[state] = family;
        }
    }
    self->count = self->bases[self->machine->families] + 1;
    int seen[MOST_BATCH_STATES + PLANT_MAX_STATIONS] = {0};
    for (int i = 0; i < self->machine->operation_count; i++) {
        int o = self->machine->operations[i];
        int family = site->operations[o].family;
        self->steps[o] = self->sizes[family] <= most_named ? 1 << seen[family]++ : 1;
    }
    return true;
}
