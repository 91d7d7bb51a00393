/* The price bound in the search from the front. */
#include "bounds/assembly/price_bound.h"

/* Of the time that a prefix has used up. */
static inline int_vector price_of_prefix(const price_lanes *prices, const prefix *node) {
    return price_of_loads(prices, node->loads) +
           price_of_time(prices, prices->problem->machines, node->label.free_at);
}

VECTOR_KERNEL void prefix_shortlist(const price_lanes *prices, const component_rows *rows,
                                    const prefix *node, int64_t cutoff, open_charges *jobs,
                                    job_list *shortlist) {
    const problem *p = prices->problem;
    shortlist->count = 0;
    if (node->label.cost >= cutoff) {
        return;
    }
    prefix_survey(prices, node, jobs);
    int_vector charges =
        jobs->least + prefix_pressed_charges(prices, rows, node, &jobs->pressed, -1);
    int_vector room =
        lane_value(prices, cutoff - 1 - node->label.cost) - charges - price_of_prefix(prices, node);
    int passed = 0;
    for (int i = 0; i < jobs->open.count; i++) {
        int job = jobs->open.jobs[i];
        unsigned block = (unsigned)prefix_start_cell(prices, rows, node, job) / CELLS_PER_SURCHARGE;
        shortlist->jobs[passed] = job;
        passed += !lanes_any_negative(room - prices->jobs[job].surcharge[block]);
    }
    /* A closer look: the job also leaves its own idle time unused. */
    int count = 0;
    for (int i = 0; i < passed; i++) {
        int job = shortlist->jobs[i];
        const job_prices *alone = &prices->jobs[job];
        int_vector child = charges - alone->least -
                           price_starting_from(alone, prefix_start_cell(prices, rows, node, job));
        int64_t ready_at = 0;
        for (int k = 0; k < p->machines; k++) {
            int64_t load = node->loads[k] + job_components(p, job)[k];
            ready_at = max64(ready_at, load);
            child += price_of_time(prices, k, load);
        }
        ready_at =
            problem_has(p, GREATEST_LOAD_NEEDS) ? ready_at : job_ready_at(p, job, node->loads);
        prefix_label label = label_append(p, node->label, job, ready_at);
        child += price_of_time(prices, p->machines, label.free_at);
        shortlist->jobs[count] = job;
        count += !lanes_any_negative(lane_value(prices, max64(cutoff - 1 - label.cost, 0)) - child);
    }
    shortlist->count = count;
}

VECTOR_KERNEL int64_t prefix_child_bound(const price_lanes *prices, const component_rows *rows,
                                         const prefix *child, const open_charges *jobs) {
    int_vector rest = jobs->least - prices->jobs[child->last_job].least +
                      prefix_pressed_charges(prices, rows, child, &jobs->pressed, child->last_job) +
                      price_of_prefix(prices, child);
    return child->label.cost + price_to_bound(lanes_highest(rest), prices->precision);
}
