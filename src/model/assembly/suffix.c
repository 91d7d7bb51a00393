#include "model/assembly/suffix.h"

#include <assert.h>

/* The assembly machine last stands idle before some job; that job has waited for its parts, or
 * for a component machine that is ahead by its busy time and the jobs' positive leads at most. */
int64_t latest_makespan(const problem *p) {
    int64_t makespan = label_at_start(p).free_at;
    for (int job = 0; job < p->jobs; job++) {
        makespan = max64(makespan, p->parts_ready[job]);
    }
    for (int k = 0; k < p->machines; k++) {
        int64_t leads = p->busy_until[k];
        int64_t overlap = 0;
        for (int job = 0; job < p->jobs; job++) {
            int64_t component = job_components(p, job)[k];
            leads += max64(0, component - job_span(p, job));
            overlap = max64(overlap, min64(component, job_span(p, job)));
        }
        makespan = max64(makespan, leads + overlap);
    }
    for (int job = 0; job < p->jobs; job++) {
        makespan += job_span(p, job);
    }
    return makespan;
}

/* A suffix has one flat piece at most, and each job adds at most one rising piece, at its due date.
 */
suffix *suffix_path_new(const problem *p, arena *memory) {
    suffix *path = ARENA_ARRAY(memory, suffix, p->jobs + 1);
    int64_t *loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    piece *pieces = ARENA_ARRAY(memory, piece, (p->jobs + 1) * (p->jobs + 2) / 2);
    if (memory->failed) {
        return NULL;
    }
    loads_at_start(p, loads);
    for (int depth = 0; depth <= p->jobs; depth++) {
        path[depth].loads = loads;
        path[depth].pieces = pieces;
        loads += p->machines;
        pieces += depth + 1;
    }
    path->open = job_set_first(p->jobs);
    path->open_count = p->jobs;
    path->open_span = label_at_start(p).free_at;
    for (int job = 0; job < p->jobs; job++) {
        loads_append(p, job, path->loads, path->loads);
        path->open_span += job_span(p, job);
    }
    path->ready_at = loads_end_at(p, path->loads);
    path->earliest = path->open_span;
    /* NOLINTNEXTLINE(clang-analyzer-core.*): the first depth has been given its pieces */
    path->pieces[path->count++] = (piece){.to = latest_makespan(p)};
    return path;
}

void suffix_extend(const problem *p, const suffix *parent, int job, suffix *child) {
    child->open = parent->open;
    job_set_remove(&child->open, job);
    child->open_count = parent->open_count - 1;
    child->first_job = job;
    child->earliest = child->open_span = parent->open_span - job_span(p, job);
    for (int k = 0; k < p->machines; k++) {
        child->loads[k] = parent->loads[k] - job_components(p, job)[k];
    }
    child->ready_at = loads_end_at(p, child->loads);
    front_job first = front_job_of(p, parent, job, child->earliest);
    child->count = 0;
    for (const piece *each = parent->pieces; each < parent->pieces + parent->count; each++) {
        for (piece next = BEFORE_FIRST_PIECE; next_piece_with(&first, each, &next);) {
            child->count = pieces_append(child->pieces, child->count, next);
        }
    }
    assert(child->count <= (size_t)(p->jobs - child->open_count + 1));
}
