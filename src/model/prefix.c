#include "model/prefix.h"

#include "model/vector.h"

bool component_rows_init(component_rows *rows, const problem *p, arena *memory) {
    *rows = (component_rows){.problem = p, .row_length = vector_padded(p->jobs)};
    rows->times = ARENA_ARRAY(memory, int64_t, p->machines * rows->row_length);
    for (int job = 0; job < p->jobs && !memory->failed; job++) {
        rows->setups[job] = p->setup[job];
        rows->bits[job % JOB_SET_WORD_BITS] = UINT64_C(1) << job % JOB_SET_WORD_BITS;
        for (int k = 0; k < p->machines; k++) {
            rows->times[k * rows->row_length + job] = job_components(p, job)[k];
        }
    }
    return !memory->failed;
}

static inline void find_ready_times(const component_rows *rows, const int64_t *restrict loads,
                                    int64_t *restrict ready_at) {
    int length = rows->row_length;
    int machines = rows->problem->machines;
    for (int first = 0; first < length; first += VECTOR_LANES) {
        int64_t latest[VECTOR_LANES] = {0};
        for (int k = 0; k < machines; k++) {
            const int64_t *times = &rows->times[k * length + first];
#pragma GCC unroll 1
            for (int lane = 0; lane < VECTOR_LANES; lane++) {
                latest[lane] = max64(latest[lane], loads[k] + times[lane]);
            }
        }
        for (int lane = 0; lane < VECTOR_LANES; lane++) {
            ready_at[first + lane] = latest[lane];
        }
    }
}

static inline int64_t first_use_among(const component_rows *rows, const prefix *node, uint64_t open,
                                      int first_job) {
    int64_t count = min64(rows->row_length - first_job, JOB_SET_WORD_BITS);
    int64_t first_use = INT64_MAX;
    for (int64_t i = 0; i < count / VECTOR_LANES * VECTOR_LANES; i++) {
        int64_t use = node->ready_at[first_job + i] - rows->setups[first_job + i];
        first_use = min64(first_use, (open & rows->bits[i]) != 0 ? use : INT64_MAX);
    }
    return first_use;
}

static inline void look_ahead(const component_rows *rows, prefix *node) {
    find_ready_times(rows, node->loads, node->ready_at);
    int64_t first_use = min64(first_use_among(rows, node, node->open.low, 0),
                              first_use_among(rows, node, node->open.high, JOB_SET_WORD_BITS));
    node->first_use = first_use < INT64_MAX ? first_use : 0;
    node->label.free_at = max64(node->label.free_at, node->first_use);
}

prefix *prefix_path_new(const component_rows *rows, arena *memory) {
    const problem *p = rows->problem;
    ptrdiff_t stride = rows->row_length + vector_padded(p->machines);
    prefix *path = ARENA_ARRAY(memory, prefix, p->jobs + 1);
    int64_t *values = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * stride);
    if (memory->failed) {
        return NULL;
    }
    for (int depth = 0; depth <= p->jobs; depth++) {
        path[depth].ready_at = values + depth * stride;
        path[depth].loads = path[depth].ready_at + rows->row_length;
    }
    path->open = job_set_first(p->jobs);
    path->open_weight = problem_total_weight(p);
    look_ahead(rows, path);
    return path;
}

VECTOR_KERNEL void prefix_extend(const component_rows *rows, const prefix *parent, int job,
                                 prefix *child) {
    const problem *p = rows->problem;
    child->open = job_set_without(parent->open, job);
    child->last_job = job;
    child->label = prefix_label_after(p, parent->label, job, parent->ready_at[job]);
    child->open_weight = parent->open_weight - p->weight[job];
    loads_add(p, job, parent->loads, child->loads);
    look_ahead(rows, child);
}
