#include "model/assembly/prefix.h"

#include "base/vector.h"

enum { MOST_TICKS = 1 << 28, PLACED = 1 << 30, UNUSED = -MOST_TICKS };

bool component_rows_init(component_rows *rows, const problem *p, arena *memory) {
    *rows = (component_rows){.problem = p, .row_length = vector_padded(p->jobs)};
    for (int64_t ticks = problem_horizon(p); ticks >= MOST_TICKS; ticks /= 2) {
        rows->tick_shift++;
    }
    rows->exact_setups = ARENA_ARRAY(memory, int64_t, p->jobs);
    rows->setups = ARENA_ARRAY(memory, int32_t, rows->row_length);
    rows->times = ARENA_ARRAY(memory, int32_t, p->machines * rows->row_length);
    rows->parts_ready = ARENA_ARRAY(memory, int32_t, rows->row_length);
    for (int job = 0; job < p->jobs && !memory->failed; job++) {
        bool skips = !job_visits(p, job, p->machines);
        rows->exact_setups[job] = skips ? -MAX_VALUE : p->setup[job];
        rows->setups[job] = skips ? UNUSED : (int32_t)(p->setup[job] >> rows->tick_shift);
        rows->parts_ready[job] = (int32_t)(p->parts_ready[job] >> rows->tick_shift);
        for (int k = 0; k < p->machines; k++) {
            int64_t time = job_components(p, job)[k];
            rows->times[k * rows->row_length + job] =
                job_visits(p, job, k) ? (int32_t)(time >> rows->tick_shift) : UNUSED;
        }
    }
    return !memory->failed;
}

/* `offsets` are those of the parent, in which `placed` was still open. */
static inline void look_ahead(const component_rows *rows, const int32_t *offsets, int placed,
                              prefix *node) {
    int machines = rows->problem->machines;
    int length = rows->row_length;
    int32_t loads[PROBLEM_MAX_MACHINES];
    for (int k = 0; k < machines; k++) {
        loads[k] = (int32_t)(node->loads[k] >> rows->tick_shift);
    }
    int_vector first_use = lanes_of(PLACED);
    int_vector jobs = {0, 1, 2, 3, 4, 5, 6, 7};
    for (int first = 0; first < length; first += VECTOR_LANES, jobs += VECTOR_LANES) {
        int_vector ready = *(const int_vector *)&rows->parts_ready[first];
        for (int k = 0; k < machines; k++) {
            ready =
                lanes_max(ready, loads[k] + *(const int_vector *)&rows->times[k * length + first]);
        }
        int_vector offset = *(const int_vector *)&offsets[first];
        offset += (PLACED - offset) & lanes_negative(((jobs - placed) ^ (jobs - placed - 1)));
        *(int_vector *)&node->next_ready[first] = ready;
        *(int_vector *)&node->use_offsets[first] = offset;
        first_use = lanes_min(first_use, ready + offset);
    }
    int64_t least = -lanes_highest(-first_use);
    node->first_use = least < PLACED ? least * (INT64_C(1) << rows->tick_shift) : 0;
    node->label.free_at = max64(node->label.free_at, node->first_use);
}

prefix *prefix_path_new(const component_rows *rows, arena *memory) {
    const problem *p = rows->problem;
    prefix *path = ARENA_ARRAY(memory, prefix, p->jobs + 1);
    int32_t *ticks = ARENA_ARRAY(memory, int32_t, (p->jobs + 1) * 2 * rows->row_length);
    int64_t *loads = ARENA_ARRAY(memory, int64_t, (p->jobs + 1) * p->machines);
    if (memory->failed) {
        return NULL;
    }
    prefix *node = path;
    do {
        node->next_ready = ticks + (node - path) * 2 * rows->row_length;
        node->use_offsets = node->next_ready + rows->row_length;
        node->loads = loads + (node - path) * p->machines;
    } while (node++ < path + p->jobs);
    for (int job = 0; job < rows->row_length; job++) {
        path->use_offsets[job] = job < p->jobs && job_visits(p, job, p->machines)
                                     ? (int32_t)(-p->setup[job] >> rows->tick_shift)
                                     : PLACED;
    }
    path->open = job_set_first(p->jobs);
    path->delay_rate = delay_rate_for(p, problem_total_weight(p));
    path->label = label_at_start(p);
    loads_at_start(p, path->loads);
    look_ahead(rows, path->use_offsets, -1, path);
    return path;
}

VECTOR_KERNEL void prefix_extend(const component_rows *rows, const prefix *parent, int job,
                                 prefix *child) {
    const problem *p = rows->problem;
    child->open = parent->open;
    job_set_remove(&child->open, job);
    child->last_job = job;
    child->ready_at = loads_append(p, job, parent->loads, child->loads);
    child->label = label_append(p, parent->label, job, child->ready_at);
    child->delay_rate = delay_rate_for(p, parent->delay_rate - p->weight[job]);
    look_ahead(rows, parent->use_offsets, job, child);
}

VECTOR_KERNEL void prefix_look_ahead(const component_rows *rows, const prefix *root, prefix *node) {
    const int_vector bits = {1, 2, 4, 8, 16, 32, 64, 128};
    for (int first = 0; first < rows->row_length; first += VECTOR_LANES) {
        uint64_t open = node->open.words[first / JOB_SET_WORD_BITS] >> (first % JOB_SET_WORD_BITS);
        int_vector offset = *(const int_vector *)&root->use_offsets[first];
        *(int_vector *)&node->use_offsets[first] =
            offset + ((PLACED - offset) & lanes_negative((bits & (int32_t)(open % 256)) - 1));
    }
    look_ahead(rows, node->use_offsets, -1, node);
}
