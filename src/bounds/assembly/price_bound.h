/* The parts of the price bound at a node of either search.
 *
 * After a prefix, the open jobs start no earlier than they could next, and use only the time that
 * is still free. Before a suffix, they end by the handover and use only the time before it. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PRICE_BOUND_H
#define KITBOUND_BOUNDS_ASSEMBLY_PRICE_BOUND_H

#include "bounds/assembly/price_lanes.h"
#include "bounds/assembly/subproblem.h"

/* What the children of one node share: the sum of its open jobs' least charges, and the *pressed*
 * jobs among them, which may have to pay more because their cheapest time is out of reach. */
typedef struct {
    int_vector least;
    job_list open;
    job_list pressed;
} open_charges;

static inline int prefix_start_cell(const price_lanes *prices, const component_rows *rows,
                                    const prefix *node, int job) {
    return grid_cell(prices->grid, prefix_next_start(rows, node, node->label.free_at, job));
}

/* Gives each job the cell in which it could start next, if the assembly machine is free at
 * `free_at`. The start may be a tick early. */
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

/* Completes `jobs`, of which `open` is set. To leave out a pressed job only lowers the bound, so a
 * guess at how far the children reach will do. */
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

/* The whole bound of a child, in cost units. `jobs` comes from the survey of its parent. */
static inline int64_t prefix_child_bound(const price_lanes *prices, const component_rows *rows,
                                         const prefix *child, const open_charges *jobs) {
    int_vector rest = jobs->least - prices->jobs[child->last_job].least +
                      prefix_pressed_charges(prices, rows, child, &jobs->pressed, child->last_job) +
                      price_of_loads(prices, child->loads) +
                      price_of_time(prices, prices->problem->machines, child->label.free_at);
    return child->label.cost + price_to_bound(lanes_highest(rest), prices->precision);
}

/* A job without an assembly need not end by the handover, but it ends with the last component, or
 * else at its release. This gives what it then pays more. */
static inline int_vector price_unassembled(const price_lanes *prices, const suffix *node, int job) {
    return price_ending_by(&prices->jobs[job], grid_cell(prices->grid, node->ready_at));
}

static inline void press_unassembled(const price_lanes *prices, const suffix *node,
                                     open_charges *jobs) {
    const problem *p = prices->problem;
    int count = 0;
    for (int i = 0; i < jobs->pressed.count; i++) {
        int job = jobs->pressed.jobs[count] = jobs->pressed.jobs[i];
        count += job_visits(p, job, p->machines);
    }
    jobs->pressed.count = count;
    for (int i = 0; i < jobs->open.count; i++) {
        if (!job_visits(p, jobs->open.jobs[i], p->machines)) {
            jobs->least += price_unassembled(prices, node, jobs->open.jobs[i]);
        }
    }
}

/* Does for a suffix what prefix_survey does for a prefix. The suffix must have a piece. */
static inline void suffix_survey(const price_lanes *prices, const suffix *node,
                                 open_charges *jobs) {
    int64_t earliest = max64(node->pieces->from, node->ready_at);
    int reach = grid_cell(prices->grid, max64(earliest - prices->longest, 0));
    int_vector least = prices->busy_time - prices->rounding;
    int count = 0;
    /* NOLINTNEXTLINE(clang-analyzer-core.*): the caller has listed the open jobs */
    for (int i = 0; i < jobs->open.count; i++) {
        const job_prices *alone = &prices->jobs[jobs->open.jobs[i]];
        least += alone->least;
        jobs->pressed.jobs[count] = jobs->open.jobs[i];
        count += alone->until_settles_at > reach;
    }
    jobs->least = least;
    jobs->pressed.count = count;
    if (node->assembled_count < node->open_count) {
        press_unassembled(prices, node, jobs);
    }
}

/* What the pressed jobs but `placed` pay more if they must end by the handover. */
static inline int_vector suffix_pressed_charges(const price_lanes *prices, const open_charges *jobs,
                                                int placed, int64_t handover) {
    const job_list *pressed = &jobs->pressed;
    int cell = grid_cell(prices->grid, handover);
    int_vector sum = {0};
    for (int i = 0; i < pressed->count; i++) {
        int job = pressed->jobs[i];
        sum += price_ending_by(&prices->jobs[job], job == placed ? INT32_MAX : cell);
    }
    return sum;
}

/* The part of a suffix's bound that does not depend on the handover. */
static inline int_vector suffix_fixed_part(const price_lanes *prices, const suffix *node,
                                           const open_charges *jobs) {
    return jobs->least - price_of_loads(prices, node->loads) +
           price_of_time(prices, prices->problem->machines, node->first_use.time);
}

#endif
