#include "companion/assembly/population.h"

#include <string.h>

bool population_init(population *members, trajectory *path, int size) {
    *members = (population){.size = size, .jobs = path->problem->jobs};
    members->orders = ARENA_ARRAY(&path->memory, int, members->jobs *size);
    members->costs = ARENA_ARRAY(&path->memory, int64_t, size);
    for (int member = 0; member < size && !path->memory.failed; member++) {
        trajectory_shuffle(path);
        population_store(members, member, path);
        if (trajectory_stopped(path)) {
            return false;
        }
    }
    return !path->memory.failed;
}

void population_store(population *members, int member, const trajectory *path) {
    memcpy(population_order(members, member), path->timeline.sequence,
           (size_t)members->jobs * sizeof(int));
    members->costs[member] = timeline_cost(&path->timeline);
}

int population_worst(const population *members) {
    int worst = 0;
    for (int member = 1; member < members->size; member++) {
        worst = members->costs[member] > members->costs[worst] ? member : worst;
    }
    return worst;
}
