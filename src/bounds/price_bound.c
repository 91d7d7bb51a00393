#include "bounds/price_bound.h"

VECTOR_KERNEL int64_t prefix_price(const price_table *table, const prefix *node) {
    int64_t price = price_from_cost(table, node->label.cost) + price_of_loads(table, node->loads) +
                    price_until(table, table->problem->machines, node->label.free_at) -
                    table->component_time - table->assembly_time;
    int jobs[JOB_SET_CAPACITY];
    int count = job_set_list(node->open, jobs);
    for (int i = 0; i < count; i++) {
        price += price_of_next(table, node, jobs[i])->from_here;
    }
    return price;
}

static inline int64_t open_jobs_ending_by(const price_table *table, const open_mask *open,
                                          int cell) {
    const int64_t *prices = prices_ending_by(table, cell);
    int length = vector_padded(table->problem->jobs);
    int64_t sum = 0;
    for (int job = 0; job < length; job++) {
        sum += prices[job] & open->lanes[job];
    }
    return sum;
}

VECTOR_KERNEL int64_t suffix_price(const price_table *table, suffix *node, const open_mask *open,
                                   int64_t cutoff) {
    int assembly = table->problem->machines;
    int64_t limit = price_from_cost(table, cutoff - 1);
    int64_t latest = node->latest;
    const hinge *next = node->cost.hinges;
    const hinge *end = next + node->cost.count;
    /* Up to the first knee a later handover costs nothing more, and only lowers the rest. */
    int64_t time = next < end ? min64(next->knee, latest) : latest;
    int64_t value = price_from_cost(table, node->cost.base) - price_of_loads(table, node->loads) -
                    price_until(table, assembly, time);
    int64_t least_for_jobs = open_jobs_ending_by(table, open, price_cell_of(table, latest));
    int64_t least = limit + 1;
    int64_t slope = 0;
    while (time <= latest) {
        for (; next < end && next->knee <= time; next++) {
            slope += price_from_cost(table, next->slope);
        }
        int cell = price_cell_of(table, time);
        if (slope >= table->peak_rate[cell] && value + least_for_jobs > limit) {
            break;
        }
        /* The value is linear until the next knee or cell. */
        int64_t until = next < end ? min64(next->knee, latest + 1) : latest + 1;
        if (cell < table->grid.cells) {
            until = min64(until, (int64_t)(cell + 1) << table->grid.shift);
        }
        int64_t rise = slope - price_row(table, assembly)[cell].rate;
        int64_t lowest = value + min64(0, rise * (until - 1 - time));
        if (lowest + least_for_jobs <= limit) {
            lowest += open_jobs_ending_by(table, open, cell);
            least = min64(least, lowest);
            node->latest = lowest <= limit ? until - 1 : node->latest;
        }
        value += rise * (until - time);
        time = until;
    }
    return least;
}
