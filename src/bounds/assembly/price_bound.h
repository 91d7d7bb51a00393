/* The price bound at a node of either search. Results are in cost units. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICE_BOUND_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICE_BOUND_H

#include "bounds/assembly/price_lanes.h"
#include "bounds/assembly/subproblem.h"

/* What the children of one node share: the least charges of its open jobs, and those jobs that may
 * have to pay more. */
typedef struct {
    int_vector least;
    job_list open;
    job_list pressed;
} open_charges;

/* After a prefix, the open jobs start no earlier than they could next, and use only the time that
 * is still free. Completes `jobs`, of which `open` is set, and lists those that could come next
 * below the cutoff: such a job starts now rather than when it is cheapest. */
void prefix_shortlist(const price_lanes *prices, const component_rows *rows, const prefix *node,
                      int64_t cutoff, open_charges *jobs, job_list *shortlist);

/* The whole bound of a child on that list. */
int64_t prefix_child_bound(const price_lanes *prices, const component_rows *rows,
                           const prefix *child, const open_charges *jobs);

/* Completes `jobs`, of which `open` is set, for a suffix with this earliest handover and
 * for its children. */
void suffix_survey(const price_lanes *prices, int64_t earliest, open_charges *jobs);

/* Before a suffix, the open jobs end by the handover and use only the time before it. The bound is
 * the least over all handovers, or the cutoff if that is less. Lowers the node's latest to the last
 * handover that could cost less than the cutoff. `jobs` may have one job too many: `placed`, or -1.
 * The node's cost must be below the cutoff at all its handovers. */
int64_t suffix_bound(const price_lanes *prices, suffix *node, const open_charges *jobs, int placed,
                     int64_t cutoff);

/* Lists the jobs that could be the last open one below the cutoff: such a job ends at the
 * handover rather than when it is cheapest. */
void suffix_shortlist(const price_lanes *prices, const suffix *node, const open_charges *jobs,
                      int64_t cutoff, job_list *shortlist);

static inline int prefix_start_cell(const price_lanes *prices, const component_rows *rows,
                                    const prefix *node, int job) {
    return grid_cell(prices->grid, prefix_next_start(rows, node, node->label.free_at, job));
}

/* The same for all jobs, after another label of the node's set. It may be a tick early. */
static inline void prefix_start_cells(const price_lanes *prices, const component_rows *rows,
                                      const prefix *node, int64_t free_at, int32_t *cells) {
    int32_t free_tick = (int32_t)(free_at >> rows->tick_shift);
    int shift = (int)min64(prices->grid.shift - rows->tick_shift, 31);
    for (int first = 0; first < rows->row_length; first += VECTOR_LANES) {
        int_vector start = lanes_max(free_tick + *(const int_vector *)&rows->setups[first],
                                     *(const int_vector *)&node->next_ready[first]);
        int_vector cell = lanes_min(start >> shift, lanes_of(prices->grid.cells));
        __builtin_memcpy(&cells[first], &cell, sizeof cell);
    }
}

static inline int_vector prefix_pressed_charges(const price_lanes *prices,
                                                const component_rows *rows, const prefix *node,
                                                const job_list *pressed, int placed) {
    int_vector sum = {0};
    for (int i = 0; i < pressed->count; i++) {
        int job = pressed->jobs[i];
        int cell = prefix_start_cell(prices, rows, node, job) & -(job != placed);
        sum += price_starting_from(&prices->jobs[job], cell);
    }
    return sum;
}

/* Leaving a job out only lowers the bound, so a guess at the children's reach will do. */
static inline void prefix_survey(const price_lanes *prices, const prefix *node,
                                 open_charges *jobs) {
    int reach =
        grid_cell(prices->grid, max64(node->label.free_at, node->ready_at) + 2 * prices->longest);
    int_vector least = -prices->all_time;
    int count = 0;
    for (int i = 0; i < jobs->open.count; i++) {
        const job_prices *alone = &prices->jobs[jobs->open.jobs[i]];
        least += alone->least;
        jobs->pressed.jobs[count] = jobs->open.jobs[i];
        count += alone->from_rises_after < reach;
    }
    jobs->least = least;
    jobs->pressed.count = count;
}

static inline int_vector suffix_pressed_charges(const price_lanes *prices, const job_list *pressed,
                                                int placed, int cell) {
    int_vector sum = {0};
    for (int i = 0; i < pressed->count; i++) {
        int job = pressed->jobs[i];
        sum += price_ending_by(&prices->jobs[job], job == placed ? INT32_MAX : cell);
    }
    return sum;
}

/* The part of the bound above the base cost that does not depend on the handover. */
static inline int_vector suffix_fixed_part(const price_lanes *prices, const suffix *node,
                                           const open_charges *jobs) {
    return jobs->least - price_of_loads(prices, node->loads) +
           price_of_time(prices, prices->problem->machines, node->first_use);
}

#endif
