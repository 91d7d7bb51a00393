#include "bounds/assembly/subproblem.h"

subproblem subproblem_after(const prefix *node) {
    return (subproblem){.open = node->open, .time = node->label.free_at};
}

subproblem subproblem_before(const suffix *node) {
    const piece *first = node->pieces;
    return (subproblem){.open = node->open,
                        .comes_first = true,
                        .time = first->slope == 0 ? first->to : first->from,
                        .latest = first[node->count - 1].to,
                        .first_use = node->first_use.time,
                        .slope = first[node->count > 1 && first->slope == 0].slope};
}

static free_time no_free_time(const problem *p) {
    free_time room = {{0}, {0}};
    loads_at_start(p, room.from);
    loads_at_start(p, room.until);
    return room;
}

free_time problem_free_time(const problem *p) {
    free_time room = no_free_time(p);
    for (int job = 0; job < p->jobs; job++) {
        loads_append(p, job, room.until, room.until);
    }
    room.until[p->machines] = INT64_MAX;
    return room;
}

free_time subproblem_free_time(const problem *p, const subproblem *part) {
    free_time room = no_free_time(p);
    for (int job = 0; job < p->jobs; job++) {
        bool open = job_set_has(&part->open, job);
        if (open || !part->comes_first) {
            loads_append(p, job, room.until, room.until);
        }
        if (!open && !part->comes_first) {
            loads_append(p, job, room.from, room.from);
        }
    }
    room.from[p->machines] = part->comes_first ? part->first_use : part->time;
    room.until[p->machines] = part->comes_first ? part->latest : INT64_MAX;
    return room;
}
