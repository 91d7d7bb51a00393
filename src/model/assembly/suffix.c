#include "model/assembly/suffix.h"

#include "base/vector.h"

/* No order ends later. The assembly machine last stands idle before some job; until then a
 * component machine has been ahead of it by no more than the sum of the jobs' positive leads. */
static int64_t latest_end(const problem *p, int64_t total_span) {
    int64_t idle = 0;
    for (int k = 0; k < p->machines; k++) {
        int64_t leads = 0;
        int64_t overlap = 0;
        for (int job = 0; job < p->jobs; job++) {
            int64_t component = job_components(p, job)[k];
            leads += max64(0, component - job_span(p, job));
            overlap = max64(overlap, min64(component, job_span(p, job)));
        }
        idle = max64(idle, leads + overlap);
    }
    return total_span + idle;
}

suffix *suffix_path_new(const problem *p, arena *memory) {
    suffix *path = ARENA_ARRAY(memory, suffix, p->jobs + 1);
    int64_t *loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    hinge *hinges = ARENA_ARRAY(memory, hinge, p->jobs * (p->jobs + 1) / 2);
    if (memory->failed) {
        return NULL;
    }
    for (int depth = 0; depth <= p->jobs; depth++) {
        path[depth].loads = loads;
        path[depth].cost.hinges = hinges;
        loads += p->machines;
        hinges += depth;
    }
    path->open = job_set_first(p->jobs);
    path->open_count = p->jobs;
    for (int job = 0; job < p->jobs; job++) {
        path->ready_at = loads_append(p, job, path->loads, path->loads);
        path->open_span += job_span(p, job);
    }
    path->earliest = path->open_span;
    path->latest = latest_end(p, path->open_span);
    return path;
}

/* Appends a hinge to a curve that is flat up to `floor`. Knees must come in rising order. */
static inline void add_hinge(cost_curve *curve, hinge added, int64_t floor) {
    if (added.knee < floor) {
        curve->base += added.slope * (floor - added.knee);
        added.knee = floor;
    }
    if (curve->count > 0 && curve->hinges[curve->count - 1].knee == added.knee) {
        curve->hinges[curve->count - 1].slope += added.slope;
    } else if (added.slope > 0) {
        curve->hinges[curve->count++] = added;
    }
}

VECTOR_KERNEL void suffix_extend(const problem *p, const suffix *parent, int job, int64_t earliest,
                                 suffix *child) {
    int64_t span = job_span(p, job);
    int64_t released = parent->ready_at - p->setup[job];
    child->open = parent->open;
    job_set_remove(&child->open, job);
    child->open_count = parent->open_count - 1;
    child->first_job = job;
    child->open_span = parent->open_span - span;
    child->first_use_needs = parent->first_use_needs;
    child->first_use = child->open_count < parent->first_use_needs ? 0 : parent->first_use;
    int64_t ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        child->loads[k] = parent->loads[k] - job_components(p, job)[k];
        ready_at = max64(ready_at, child->loads[k]);
    }
    child->ready_at = ready_at;

    /* The job ends at max(handover, released) + span. If its components alone do not explain the
     * parent's earliest handover, the open jobs must. */
    if (parent->earliest - span > released) {
        earliest = max64(earliest, parent->earliest - span);
    }
    child->earliest = max64(earliest, child->open_span);
    child->latest = released + span > parent->latest ? -1 : parent->latest - span;

    int64_t floor = max64(child->earliest, released);
    hinge own = {p->due[job] - span, p->weight[job]};
    cost_curve curve = {parent->cost.base, 0, child->cost.hinges};
    const hinge *next = parent->cost.hinges;
    const hinge *end = next + parent->cost.count;
    for (; next < end && next->knee < p->due[job]; next++) {
        add_hinge(&curve, (hinge){next->knee - span, next->slope}, floor);
    }
    add_hinge(&curve, own, floor);
    for (; next < end; next++) {
        add_hinge(&curve, (hinge){next->knee - span, next->slope}, floor);
    }
    child->cost = curve;
}

void suffix_raise_earliest(suffix *node, int64_t earliest) {
    if (earliest > node->earliest) {
        int count = node->cost.count;
        node->earliest = earliest;
        node->cost.count = 0;
        for (int i = 0; i < count; i++) {
            add_hinge(&node->cost, node->cost.hinges[i], earliest);
        }
    }
}

void suffix_cut_off(suffix *node, int64_t cutoff) {
    const cost_curve *curve = &node->cost;
    int64_t room = cutoff - 1 - curve->base;
    int64_t slope = 0;
    for (int i = 0; i < curve->count && curve->hinges[i].knee < node->latest; i++) {
        int64_t from = curve->hinges[i].knee;
        int64_t to = i + 1 < curve->count ? curve->hinges[i + 1].knee : node->latest;
        slope += curve->hinges[i].slope;
        int64_t rise = slope * (min64(to, node->latest) - from);
        if (rise > room) {
            node->latest = from + room / slope;
            return;
        }
        room -= rise;
    }
}
