#include "bounds/price_bound.h"

static inline int64_t highest(price_vector values) {
    int64_t lanes[PRICE_LANES];
    __builtin_memcpy(lanes, &values, sizeof lanes);
    int64_t most = INT64_MIN;
#pragma GCC unroll 1
    for (int lane = 0; lane < PRICE_LANES; lane++) {
        most = max64(most, lanes[lane]);
    }
    return most;
}

/* The price of the machine from time 0 to `time`. */
static inline price_vector price_of_time(const price_lanes *prices, int machine, int64_t time) {
    int cell = grid_cell(prices->grid, time);
    const machine_prices *entry = machine_prices_in(prices, machine, cell);
    return entry->paid + entry->rate * (time - grid_time(prices->grid, cell));
}

static inline price_vector price_of_loads(const price_lanes *prices, const int64_t *loads) {
    price_vector sum = {0};
    for (int k = 0; k < prices->problem->machines; k++) {
        sum += price_of_time(prices, k, loads[k]);
    }
    return sum;
}

/* The highest price that still rounds to less than the cutoff. */
static inline int64_t price_limit(const price_lanes *prices, int64_t cutoff) {
    return (cutoff - 1) * (INT64_C(1) << prices->precision);
}

static inline int next_start_cell(const price_lanes *prices, const prefix *node, int job) {
    int64_t start = max64(node->label.free_at + prices->problem->setup[job], node->ready_at[job]);
    return grid_cell(prices->grid, start);
}

static inline price_vector price_from_next(const price_lanes *prices, const prefix *node, int job) {
    return price_starting_from(&prices->jobs[job], next_start_cell(prices, node, job));
}

static inline price_vector all_from_next(const price_lanes *prices, const prefix *node,
                                         const open_jobs *open) {
    price_vector sum = {0};
    for (int i = 0; i < open->count; i++) {
        sum += price_from_next(prices, node, open->jobs[i]);
    }
    return sum;
}

/* A prefix's cost, less the price of the time that it leaves free. */
static inline price_vector price_of_prefix(const price_lanes *prices, prefix_label label,
                                           const int64_t *loads) {
    return price_of_loads(prices, loads) +
           price_of_time(prices, prices->problem->machines, label.free_at) - prices->all_time +
           (label.cost << prices->precision);
}

VECTOR_KERNEL int prefix_shortlist(const price_lanes *prices, const prefix *node,
                                   const open_jobs *open, int64_t cutoff, int *shortlist) {
    const problem *p = prices->problem;
    int64_t limit = price_limit(prices, cutoff);
    price_vector jobs = all_from_next(prices, node, open);
    price_vector own = jobs + price_of_prefix(prices, node->label, node->loads);
    int passed = 0;
    for (int i = 0; i < open->count; i++) {
        int job = open->jobs[i];
        unsigned block = (unsigned)next_start_cell(prices, node, job) / CELLS_PER_SURCHARGE;
        shortlist[passed] = job;
        passed += highest(own + prices->jobs[job].surcharge[block]) <= limit;
    }
    int count = 0;
    for (int i = 0; i < passed; i++) {
        int job = shortlist[i];
        prefix_label label = prefix_label_after(p, node->label, job, node->ready_at[job]);
        price_vector child = jobs - price_from_next(prices, node, job) - prices->all_time +
                             price_of_time(prices, p->machines, label.free_at) +
                             (label.cost << prices->precision);
        for (int k = 0; k < p->machines; k++) {
            child += price_of_time(prices, k, node->loads[k] + job_components(p, job)[k]);
        }
        shortlist[count] = job;
        count += highest(child) <= limit;
    }
    return count;
}

VECTOR_KERNEL int64_t prefix_child_bound(const price_lanes *prices, const prefix *child,
                                         const open_jobs *open) {
    price_vector sum = price_of_prefix(prices, child->label, child->loads) +
                       all_from_next(prices, child, open) -
                       price_from_next(prices, child, child->last_job);
    return price_to_bound(highest(sum), prices->precision);
}

static inline price_vector all_ending_by(const price_lanes *prices, const open_jobs *open,
                                         int placed, int cell) {
    price_vector sum = {0};
    for (int i = 0; i < open->count; i++) {
        sum += price_ending_by(&prices->jobs[open->jobs[i]], cell);
    }
    return placed >= 0 ? sum - price_ending_by(&prices->jobs[placed], cell) : sum;
}

/* A walk over the handovers of a suffix, one straight piece of its bound at a time. */
typedef struct {
    price_vector value; /* at `time`, without the open jobs' own prices */
    const hinge *next;
    const hinge *end;
    int64_t slope;
    int64_t time;
    int64_t latest;
    int cell; /* of the last piece */
} handover_walk;

/* Up to the first knee a later handover costs nothing more, and only lowers the rest. */
static inline handover_walk start_walk(const price_lanes *prices, const suffix *node) {
    int64_t time = suffix_flat_until(node);
    return (handover_walk){
        .value = (node->cost.base << prices->precision) - price_of_loads(prices, node->loads) +
                 price_of_time(prices, prices->problem->machines, node->first_use) -
                 price_of_time(prices, prices->problem->machines, time),
        .next = node->cost.hinges,
        .end = node->cost.hinges + node->cost.count,
        .time = time,
        .latest = node->latest};
}

/* Returns the least value on the next piece. */
static inline price_vector walk_piece(handover_walk *walk, const price_lanes *prices) {
    for (; walk->next < walk->end && walk->next->knee <= walk->time; walk->next++) {
        walk->slope += walk->next->slope << prices->precision;
    }
    int cell = grid_cell(prices->grid, walk->time);
    int64_t until = walk->latest + 1;
    until = walk->next < walk->end ? min64(until, walk->next->knee) : until;
    until = cell < prices->grid.cells ? min64(until, grid_time(prices->grid, cell + 1)) : until;
    price_vector rise =
        walk->slope - machine_prices_in(prices, prices->problem->machines, cell)->rate;
    price_vector before = walk->value;
    walk->value += rise * (until - walk->time);
    walk->time = until;
    walk->cell = cell;
    return lanes_min(before, walk->value - rise);
}

/* Whether some lane is above what it may be and can only rise from here. */
static inline bool over_for_good(const handover_walk *walk, const price_lanes *prices,
                                 price_vector allowed) {
    price_vector may_fall = lanes_negative(walk->slope - prices->peak_rates[walk->cell]);
    return highest((walk->value - allowed) & ~may_fall) > 0;
}

VECTOR_KERNEL int64_t suffix_bound(const price_lanes *prices, suffix *node, const open_jobs *open,
                                   int placed, int64_t cutoff) {
    enum { CELLS_PER_SUM = 4 };
    int64_t limit = price_limit(prices, cutoff);
    int latest_cell = grid_cell(prices->grid, node->latest);
    price_vector allowed = limit - all_ending_by(prices, open, placed, latest_cell);
    price_vector jobs = {0};
    int summed_cell = -1;
    int64_t least = limit + 1;
    handover_walk walk = start_walk(prices, node);
    do {
        price_vector lowest = walk_piece(&walk, prices);
        if (highest(lowest - allowed) > 0) {
            continue;
        }
        /* The jobs' prices only fall with a later handover, so one sum serves a few cells. */
        if (walk.cell > summed_cell) {
            summed_cell = (int)min64(walk.cell + CELLS_PER_SUM - 1, latest_cell);
            jobs = all_ending_by(prices, open, placed, summed_cell);
        }
        int64_t bound = highest(lowest + jobs);
        least = min64(least, bound);
        node->latest = bound <= limit ? walk.time - 1 : node->latest;
    } while (walk.time <= walk.latest && !over_for_good(&walk, prices, allowed));
    return price_to_bound(least, prices->precision);
}

VECTOR_KERNEL int suffix_shortlist(const price_lanes *prices, const suffix *node,
                                   const open_jobs *open, int64_t cutoff, int *shortlist) {
    int64_t limit = price_limit(prices, cutoff);
    int latest_cell = grid_cell(prices->grid, node->latest);
    handover_walk walk = start_walk(prices, node);
    price_vector own = walk.value;
    while (walk.time <= walk.latest) {
        own = lanes_min(own, walk_piece(&walk, prices));
    }
    own += all_ending_by(prices, open, -1, latest_cell);
    int count = 0;
    for (int i = 0; i < open->count; i++) {
        int job = open->jobs[i];
        int64_t start = max64(node->ready_at, node->earliest - prices->problem->assembly[job]);
        price_vector child =
            own - price_ending_by(&prices->jobs[job], latest_cell) +
            price_starting_from(&prices->jobs[job], grid_cell(prices->grid, start));
        shortlist[count] = job;
        count += highest(child) <= limit;
    }
    return count;
}

int best_lane_for(const price_lanes *prices, const subproblem *part) {
    const problem *p = prices->problem;
    free_time room = subproblem_free_time(p, part);
    room.until[p->machines] = part->comes_first ? part->time : MAX_VALUE;
    price_vector sum = {0};
    for (int k = 0; k <= p->machines; k++) {
        sum += price_of_time(prices, k, room.from[k]) - price_of_time(prices, k, room.until[k]);
    }
    for (int job = 0; job < p->jobs; job++) {
        if (!job_set_has(part->open, job)) {
            continue;
        }
        const job_prices *alone = &prices->jobs[job];
        sum += part->comes_first
                   ? price_ending_by(alone, grid_cell(prices->grid, part->time))
                   : price_starting_from(alone,
                                         grid_cell(prices->grid, earliest_start(p, &room, job)));
    }
    int best = 0;
    while (sum[best] < highest(sum)) {
        best++;
    }
    return best;
}
