#include "bounds/assembly/makespan.h"

#include "model/order.h"

bool johnson_orders_init(johnson_orders *orders, const problem *p, arena *memory) {
    *orders = (johnson_orders){p, ARENA_ARRAY(memory, johnson_entry, p->machines * p->jobs)};
    for (int k = 0; k < p->machines && !memory->failed; k++) {
        int64_t keys[JOB_SET_CAPACITY];
        int order[JOB_SET_CAPACITY];
        for (int job = 0; job < p->jobs; job++) {
            keys[job] = johnson_key(p, job, k);
        }
        order_by_key(order, p->jobs, keys);
        for (int position = 0; position < p->jobs; position++) {
            int job = order[position];
            orders->entries[k * p->jobs + position] =
                (johnson_entry){job, job_components(p, job)[k], p->setup[job], job_span(p, job)};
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
        longest = max64(longest, length + entry->component - entry->setup);
        length += entry->component - entry->span;
    }
    int64_t longest_after = 0;
    for (int i = count - 1; i >= 0; i--) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the caller has listed `count` jobs */
        const johnson_entry *entry = &order[positions[i]];
        without[entry->job] = max64(without[entry->job], longest_after - entry->component);
        longest_after = max64(longest_after, length + entry->span - entry->setup);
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
    for (int k = 0; k < p->machines; k++) {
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
