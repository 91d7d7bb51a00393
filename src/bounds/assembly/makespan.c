#include "bounds/assembly/makespan.h"

#include "model/assembly/state.h"
#include "model/order.h"

static johnson_entry entry_for(const problem *p, int job, int machine, int64_t *key) {
    johnson_entry entry = {job, 0, -MAX_VALUE, job_span(p, job)};
    bool is_assembled = job_visits(p, job, p->machines);
    *key = INT64_MIN;
    if (is_assembled && machine == p->machines) {
        *key = entry.offset = p->parts_ready[job] - p->setup[job];
    } else if (is_assembled && job_visits(p, job, machine)) {
        *key = johnson_key(p, job, machine);
        entry.component = job_components(p, job)[machine];
        entry.offset = p->busy_until[machine] - p->setup[job];
    }
    entry.offset -= label_at_start(p).free_at;
    return entry;
}

bool johnson_orders_init(johnson_orders *orders, const problem *p, arena *memory) {
    int machines = p->machines + !problem_has(p, PARTS_AT_HAND);
    *orders = (johnson_orders){p, machines, ARENA_ARRAY(memory, johnson_entry, machines * p->jobs)};
    for (int k = 0; k < machines && !memory->failed; k++) {
        int64_t keys[JOB_SET_CAPACITY];
        johnson_entry by_job[JOB_SET_CAPACITY];
        int order[JOB_SET_CAPACITY];
        for (int job = 0; job < p->jobs; job++) {
            by_job[job] = entry_for(p, job, k, &keys[job]);
        }
        order_by_key(order, p->jobs, keys);
        for (int position = 0; position < p->jobs; position++) {
            orders->entries[k * p->jobs + position] = by_job[order[position]];
        }
    }
    return !memory->failed;
}

/* The makespan is the longest path that changes from the component to the assembly machine at one
 * job. Taking a job out shortens the paths before it by its span and those after it by its
 * component. */
static int64_t machine_bound(const johnson_entry *order, const uint16_t *positions, int count,
                             int64_t span, int64_t *without) {
    int64_t longest = span;
    int64_t length = span;
    for (int i = 0; i < count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the caller has listed `count` jobs */
        const johnson_entry *entry = &order[positions[i]];
        without[entry->job] = max64(without[entry->job], longest - entry->span);
        longest = max64(longest, length + entry->component + entry->offset);
        length += entry->component - entry->span;
    }
    int64_t longest_after = 0;
    for (int i = count - 1; i >= 0; i--) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the caller has listed `count` jobs */
        const johnson_entry *entry = &order[positions[i]];
        without[entry->job] = max64(without[entry->job], longest_after - entry->component);
        longest_after = max64(longest_after, length + entry->span + entry->offset);
        length -= entry->component - entry->span;
    }
    return longest;
}

int64_t johnson_bound(const johnson_orders *orders, const job_set *jobs, int64_t span,
                      int64_t without[JOB_SET_CAPACITY]) {
    const problem *p = orders->problem;
    bool is_member[JOB_SET_CAPACITY];
    for (int job = 0; job < p->jobs; job++) {
        is_member[job] = job_set_has(jobs, job);
        without[job] = 0;
    }
    int64_t bound = span;
    uint16_t positions[JOB_SET_CAPACITY];
    for (int k = 0; k < orders->machines; k++) {
        const johnson_entry *order = &orders->entries[(ptrdiff_t)k * p->jobs];
        int count = 0;
        for (int position = 0; position < p->jobs; position++) {
            positions[count] = (uint16_t)position;
            count += is_member[order[position].job];
        }
        bound = max64(bound, machine_bound(order, positions, count, span, without));
    }
    return bound;
}
