#include "checker/checker.h"
#include "checker/sorting.h"

void checker_sort_deadlines(checker *c) {
    const problem *p = c->problem;
    int64_t starts[CHECK_MOST_JOBS];
    c->deadline_count = 0;
    for (int job = 0; job < p->jobs; job++) {
        starts[job] = p->deadline[job] - p->assembly[job];
        c->by_start[c->deadline_count] = c->by_end[c->deadline_count] = job;
        c->deadline_count += p->deadline[job] != NEVER;
    }
    sort_jobs(c->by_start, c->deadline_count, starts);
    sort_jobs(c->by_end, c->deadline_count, p->deadline);
}

/* On one machine alone, the earliest deadline first is best. */
bool misses_a_deadline(const checker *c, const state *child, const int64_t *loads) {
    const problem *p = c->problem;
    int64_t after[PROBLEM_MAX_MACHINES];
    int64_t free_at = child->from;
    bool misses = false;
    for (int rank = 0; rank < c->deadline_count && !misses; rank++) {
        int job = c->by_start[rank];
        if ((child->open & job_bit(job)) != 0) {
            misses = loads_append(p, job, loads, after) + p->assembly[job] > p->deadline[job];
            loads = after;
        }
        job = c->by_end[rank];
        if ((child->open & job_bit(job)) != 0 && job_visits(p, job, p->machines)) {
            free_at += job_span(p, job);
            misses |= free_at > p->deadline[job];
        }
    }
    return misses;
}
