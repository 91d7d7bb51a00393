#include "model/prefix.h"

#include "base/vector.h"

#define PLACED (2 * MAX_VALUE - 1)

bool component_rows_init(component_rows *rows, const problem *p, arena *memory) {
    *rows = (component_rows){.problem = p, .row_length = vector_padded(p->jobs)};
    rows->times = ARENA_ARRAY(memory, int64_t, p->machines * rows->row_length);
    for (int job = 0; job < p->jobs && !memory->failed; job++) {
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

static inline void look_ahead(const component_rows *rows, prefix *node) {
    find_ready_times(rows, node->loads, node->ready_at);
    int64_t first_use = PLACED;
    for (int job = 0; job < vector_padded(rows->problem->jobs); job++) {
        first_use = min64(first_use, node->ready_at[job] + node->use_offsets[job]);
    }
    node->first_use = first_use < PLACED ? first_use : 0;
    node->label.free_at = max64(node->label.free_at, node->first_use);
}

prefix *prefix_path_new(const component_rows *rows, arena *memory) {
    const problem *p = rows->problem;
    ptrdiff_t stride = 2 * rows->row_length + vector_padded(p->machines);
    prefix *path = ARENA_ARRAY(memory, prefix, p->jobs + 1);
    int64_t *values = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * stride);
    if (memory->failed) {
        return NULL;
    }
    prefix *node = path;
    do {
        node->ready_at = values + (node - path) * stride;
        node->use_offsets = node->ready_at + rows->row_length;
        node->loads = node->use_offsets + rows->row_length;
    } while (node++ < path + p->jobs);
    for (int job = 0; job < rows->row_length; job++) {
        path->use_offsets[job] = job < p->jobs ? -p->setup[job] : PLACED;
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
    const int64_t *restrict offsets_before = parent->use_offsets;
    int64_t *restrict offsets = child->use_offsets;
    int64_t length = vector_padded(p->jobs);
    for (int64_t other = 0; other < length; other++) {
        int64_t offset = offsets_before[other];
        offsets[other] = other == job ? PLACED : offset;
    }
    loads_add(p, job, parent->loads, child->loads);
    look_ahead(rows, child);
}
