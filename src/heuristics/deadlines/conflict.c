#include "heuristics/deadlines/conflict.h"

#include "heuristics/deadlines/feasibility.h"
#include "tuning/deadlines.h"

#include <math.h>
#include <string.h>

/* Leaves out the jobs from `first` to before `end`, if the others are proven infeasible. */
static void try_without(feasibility_search *search, int *jobs, int *count, int first, int end,
                        int64_t nodes) {
    const problem *p = search->state.problem;
    for (int job = 0; job < p->jobs; job++) {
        search->limits[job] = NEVER;
    }
    for (int i = 0; i < *count; i++) {
        search->limits[jobs[i]] = i < first || i >= end ? p->deadline[jobs[i]] : NEVER;
    }
    feasibility_set_limits(search, search->limits);
    if (feasibility_run(search, nodes) == INFEASIBLE) {
        memmove(&jobs[first], &jobs[end], (size_t)(*count - end) * sizeof *jobs);
        *count -= end - first;
    }
}

/* A plant has no quick search for a smaller conflict. It is a job that misses its deadline even
 * alone, or else all that have one. */
static int conflict_in_plant(const problem *p, int *jobs) {
    int count = 0;
    for (int job = 0; job < p->jobs; job++) {
        if (p->plant->jobs[job].earliest_finish > p->deadline[job]) {
            *jobs = job;
            return 1;
        }
        jobs[count] = job;
        count += p->deadline[job] != NEVER;
    }
    return count;
}

/* Tries to leave out large groups before small ones, and late deadlines before early ones. */
int conflict_find(const problem *p, int *jobs) {
    if (p->plant != NULL) {
        return conflict_in_plant(p, jobs);
    }
    arena memory = arena_unlimited();
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    feasibility_search search;
    int count = 0;
    if (feasibility_init(&search, p, &watch, DEADLINE_CONFLICT_MEMO_BYTES, &memory)) {
        feasibility_set_limits(&search, p->deadline);
        count = search.state.member_count;
        memcpy(jobs, search.state.members, (size_t)count * sizeof *jobs);
    }
    int64_t nodes = DEADLINE_CONFLICT_STEPS / (p->jobs * (p->machines + 2));
    for (int size = count; size > 1;) {
        size = (size + 1) / 2;
        for (int end = count; end > 0 && search.nodes < nodes; end -= size) {
            try_without(&search, jobs, &count, (int)max64(end - size, 0), end,
                        nodes / DEADLINE_CONFLICT_SHARE);
        }
    }
    arena_free(&memory);
    return count;
}
