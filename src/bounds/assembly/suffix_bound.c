/* The price bound in the search from the back. */
#include "bounds/assembly/price_bound.h"

/* Leaving a job out only lowers the bound, so a guess at the children's reach will do. */
VECTOR_KERNEL void suffix_survey(const price_lanes *prices, int64_t earliest, open_charges *jobs) {
    int reach = grid_cell(prices->grid, max64(earliest - prices->longest, 0));
    int_vector least = -prices->rounding;
    int count = 0;
    for (int i = 0; i < jobs->open.count; i++) {
        const job_prices *alone = &prices->jobs[jobs->open.jobs[i]];
        least += alone->least;
        jobs->pressed.jobs[count] = jobs->open.jobs[i];
        count += alone->until_settles_at > reach;
    }
    jobs->least = least;
    jobs->pressed.count = count;
}

/* A walk over the handovers of a suffix, one straight piece of its bound at a time. */
typedef struct {
    int_vector value; /* at `time`: the cost above the base, less the price of the time before */
    const hinge *next;
    const hinge *end;
    int64_t cost;
    int64_t slope;
    int64_t time;
    int64_t latest;
    int cell; /* of the last piece */
} handover_walk;

/* Up to the first knee a later handover costs nothing more, and only lowers the rest. */
static inline handover_walk start_walk(const price_lanes *prices, const suffix *node) {
    int64_t time = suffix_flat_until(node);
    return (handover_walk){.value = -price_of_time(prices, prices->problem->machines, time),
                           .next = node->cost.hinges,
                           .end = node->cost.hinges + node->cost.count,
                           .time = time,
                           .latest = node->latest};
}

/* Returns the least value on the next piece, which is at one of its ends. */
static inline int_vector walk_piece(handover_walk *walk, const price_lanes *prices) {
    for (; walk->next < walk->end && walk->next->knee <= walk->time; walk->next++) {
        walk->slope += walk->next->slope;
    }
    int cell = grid_cell(prices->grid, walk->time);
    int64_t until = walk->next < walk->end ? min64(walk->latest, walk->next->knee) : walk->latest;
    until = cell < prices->grid.cells ? min64(until, grid_time(prices->grid, cell + 1)) : until;
    int_vector before = walk->value;
    walk->cost += walk->slope * (until - walk->time);
    walk->value =
        lane_value(prices, walk->cost) - price_of_time(prices, prices->problem->machines, until);
    walk->time = until;
    walk->cell = until == walk->latest ? grid_cell(prices->grid, until) : cell;
    return lanes_min(before, walk->value);
}

/* Whether some lane is above what it may be and can only rise from here. */
static inline bool over_for_good(const handover_walk *walk, const price_lanes *prices,
                                 int_vector allowed) {
    int64_t rise = min64(walk->slope, prices->highest_cutoff >> prices->grid.shift)
                   << prices->grid.shift;
    int_vector may_fall = lanes_negative(lane_value(prices, rise) - prices->peak_rises[walk->cell]);
    return lanes_any_negative((allowed - walk->value) & ~may_fall);
}

VECTOR_KERNEL int64_t suffix_bound(const price_lanes *prices, suffix *node,
                                   const open_charges *jobs, int placed, int64_t cutoff) {
    enum { CELLS_PER_SUM = 4 };
    int32_t limit = lane_value(prices, cutoff - 1 - node->cost.base);
    int latest_cell = grid_cell(prices->grid, node->latest);
    int_vector fixed = suffix_fixed_part(prices, node, jobs);
    if (placed >= 0) {
        fixed -= prices->jobs[placed].least;
    }
    int_vector allowed =
        limit - fixed - suffix_pressed_charges(prices, &jobs->pressed, placed, latest_cell);
    int_vector charges = {0};
    int summed_cell = -1;
    int32_t least = INT32_MAX;
    handover_walk walk = start_walk(prices, node);
    do {
        int_vector lowest = walk_piece(&walk, prices);
        if (lanes_any_negative(allowed - lowest)) {
            continue;
        }
        /* The jobs' charges only fall with a later handover, so one sum serves a few cells. */
        if (walk.cell > summed_cell) {
            summed_cell = (int)min64(walk.cell + CELLS_PER_SUM - 1, latest_cell);
            charges = fixed + suffix_pressed_charges(prices, &jobs->pressed, placed, summed_cell);
        }
        if (!lanes_any_negative(limit - lowest - charges)) {
            least = (int32_t)min64(least, lanes_highest(lowest + charges));
            node->latest = walk.time;
        }
    } while (walk.time < walk.latest && !over_for_good(&walk, prices, allowed));
    return least > limit ? cutoff : node->cost.base + price_to_bound(least, prices->precision);
}

VECTOR_KERNEL void suffix_shortlist(const price_lanes *prices, const suffix *node,
                                    const open_charges *jobs, int64_t cutoff, job_list *shortlist) {
    int latest_cell = grid_cell(prices->grid, node->latest);
    handover_walk walk = start_walk(prices, node);
    int_vector own = walk.value;
    while (walk.time < walk.latest) {
        own = lanes_min(own, walk_piece(&walk, prices));
    }
    int_vector room = lane_value(prices, cutoff - 1 - node->cost.base) - own -
                      suffix_fixed_part(prices, node, jobs) -
                      suffix_pressed_charges(prices, &jobs->pressed, -1, latest_cell);
    int count = 0;
    for (int i = 0; i < jobs->open.count; i++) {
        int job = jobs->open.jobs[i];
        const job_prices *alone = &prices->jobs[job];
        int64_t start = max64(node->ready_at, node->earliest - prices->problem->assembly[job]);
        shortlist->jobs[count] = job;
        count += !lanes_any_negative(room + price_ending_by(alone, latest_cell) -
                                     price_starting_from(alone, grid_cell(prices->grid, start)));
    }
    shortlist->count = count;
}
