#include "bounds/shop/tuner.h"

#include "base/vector.h"
#include "tuning/shop.h"

#include <math.h>
#include <string.h>

/* A step of an operation may begin before time 0, or end past the grid. */
enum { MARGIN = 3 };
/* Costs are whole, so a bound this close to the cutoff rounds up to it. */
#define ROUNDS_UP_BY 0.9

size_t shop_tuner_bytes_per_cell(const shop *s) {
    return (size_t)(4 * s->machines + s->count) * sizeof(float);
}

bool shop_tuner_init(shop_tuner *tuner, const shop_frame *frame, int most_cells, arena *memory) {
    const shop *s = frame->shop;
    *tuner = (shop_tuner){.frame = frame};
    float **by_cell[] = {&tuner->paid, &tuner->usage, &tuner->momentum, &tuner->tried};
    for (size_t i = 0; i < sizeof by_cell / sizeof *by_cell; i++) {
        *by_cell[i] =
            ARENA_ARRAY(memory, float, (size_t)s->machines *(size_t)(most_cells + 2 * MARGIN));
    }
    tuner->in_use = ARENA_ARRAY(memory, cell_span, s->machines);
    tuner->charges = ARENA_ARRAY(memory, float, most_row_entries(s, most_cells));
    tuner->steps = ARENA_ARRAY(memory, step_range, s->count);
    tuner->placings = ARENA_ARRAY(memory, placing, s->count);
    return !memory->failed;
}

static inline float *machine_row(const shop_tuner *tuner, float *table, int machine) {
    return &table[(ptrdiff_t)machine * (tuner->grid.cells + 2 * MARGIN) + MARGIN];
}

static inline float *row_of(const shop_tuner *tuner, int op) {
    return &tuner->charges[tuner->steps[op].row];
}

/* A time, as a cell and the share of it that has passed. */
typedef struct {
    int cell;
    float share;
} moment;

static inline moment first_moment(const shop_tuner *tuner, int op, int64_t after_start) {
    int shift = tuner->grid.shift;
    int64_t time = start_of_step(tuner->frame, shift, op, tuner->steps[op].first) + after_start;
    int64_t width = grid_time(tuner->grid, 1);
    return (moment){(int)min64(time >> shift, tuner->grid.cells),
                    (float)(time & (width - 1)) / (float)width};
}

/* Time that no operation can use is free. */
static void prepare(shop_tuner *tuner, shop_node *node) {
    const shop_frame *frame = tuner->frame;
    const shop *s = frame->shop;
    int cells = node->grid.cells;
    tuner->grid = node->grid;
    tuner->entries = lay_out_rows(frame, node->grid.shift, node->windows, tuner->steps);
    for (int machine = 0; machine < s->machines; machine++) {
        cell_span span = {cells, 0, 0};
        for (int i = frame->machine_firsts[machine]; i < frame->machine_firsts[machine + 1]; i++) {
            int op = frame->by_machine[i];
            int64_t begin = node->windows[op].earliest - s->operations[op].setup;
            int64_t end = operation_latest_end(s, node->windows, op);
            span.first = (int)min64(span.first, begin >> node->grid.shift);
            span.end = (int)max64(span.end, min64(((end - 1) >> node->grid.shift) + 1, cells));
        }
        span.end = (int)max64(span.first, span.end);
        int priced = shop_stations(s, machine) > 0 ? priced_cells(frame, node->grid) : 0;
        span.priced_end = (int)max64(span.first, min64(span.end, priced));
        tuner->in_use[machine] = span;
        tuner->entries += (size_t)(span.end - span.first);
        float *rates = &node->rates[(ptrdiff_t)machine * cells];
        memset(rates, 0, (size_t)span.first * sizeof *rates);
        memset(rates + span.priced_end, 0, (size_t)(cells - span.priced_end) * sizeof *rates);
        memcpy(machine_row(tuner, tuner->tried, machine), rates, (size_t)cells * sizeof *rates);
        memset(machine_row(tuner, tuner->momentum, machine), 0, (size_t)cells * sizeof *rates);
    }
}

/* Returns the price of all time. */
static inline double add_up_prices(shop_tuner *tuner) {
    double all_time = 0;
    for (int machine = 0; machine < tuner->frame->shop->machines; machine++) {
        cell_span span = tuner->in_use[machine];
        const float *rates = machine_row(tuner, tuner->tried, machine);
        float *paid = machine_row(tuner, tuner->paid, machine);
        float *usage = machine_row(tuner, tuner->usage, machine);
        float sum = 0;
        paid[span.first - 1] = 0;
        for (int cell = span.first; cell < span.end; cell++) {
            paid[cell] = sum;
            sum += rates[cell];
        }
        paid[span.end] = paid[span.end + 1] = paid[span.end + 2] = sum;
        memset(usage + span.first - 1, 0, (size_t)(span.end - span.first + 4) * sizeof *usage);
        all_time += (double)sum * shop_stations(tuner->frame->shop, machine);
    }
    return all_time;
}

/* A part's row also holds the cost of waiting until its last step, so that delivering it to its
 * parent needs only a running minimum. */
static inline void set_own_charges(shop_tuner *tuner, int op) {
    const shop *s = tuner->frame->shop;
    const operation *each = &s->operations[op];
    float *restrict row = row_of(tuner, op);
    moment start = first_moment(tuner, op, -each->setup);
    moment end = first_moment(tuner, op, each->duration);
    const float *restrict from = machine_row(tuner, tuner->paid, each->machine) + start.cell;
    const float *restrict to = machine_row(tuner, tuner->paid, each->machine) + end.cell;
    float width = (float)grid_time(tuner->grid, 1);
    float early = (float)each->earliness * width;
    float late = (float)each->tardiness * width;
    float most = shop_counts_late_jobs(s) ? (float)each->tardiness : INFINITY;
    int count = step_count(tuner->steps[op]);
    float lateness = is_final(s, op) ? (float)tuner->steps[op].first : (float)(1 - count);
    for (int at = 0; at < count; at++) {
        float late_cost = late * (lateness + (float)at);
        late_cost = late_cost < most ? late_cost : most;
        float early_cost = -early * (lateness + (float)at);
        row[at] = (late_cost > early_cost ? late_cost : early_cost) + (to[at] - from[at]) +
                  end.share * (to[at + 1] - to[at]) - start.share * (from[at + 1] - from[at]);
    }
}

static inline void deliver(shop_tuner *tuner, int op) {
    const operation *part = &tuner->frame->shop->operations[op];
    float *restrict row = row_of(tuner, op);
    float *restrict parent = row_of(tuner, part->parent);
    int count = step_count(tuner->steps[op]);
    float least = row[0];
    for (int at = 1; at < count; at++) {
        row[at] = least = row[at] < least ? row[at] : least;
    }
    int64_t lead = tuner->steps[part->parent].first - tuner->steps[op].first;
    int parent_count = step_count(tuner->steps[part->parent]);

    float early = (float)part->earliness * (float)grid_time(tuner->grid, 1);
    int shift = (int)min64(lead, count);
    int overlap = count - shift;
    float waited = (float)(lead + 1 - count);
    for (int at = 0; at < overlap; at++) {
        parent[at] += row[at + shift] + early * (waited + (float)at);
    }
    for (int at = overlap; at < parent_count; at++) {
        parent[at] += least + early * (waited + (float)at);
    }
}

/* Floats of one sign sort as their bits do, and a compiler can then use vectors. */
static inline int cheapest_in(const float *row, int count) {
    int32_t least = INT32_MAX;
    int32_t bits = 0;
    for (int at = 0; at < count; at++) {
        memcpy(&bits, &row[at], sizeof bits);
        least = bits < least ? bits : least;
    }
    int best = count;
    for (int at = 0; at < count; at++) {
        memcpy(&bits, &row[at], sizeof bits);
        int candidate = bits == least ? at : count;
        best = candidate < best ? candidate : best;
    }
    return best;
}

static inline int step_before_parent(const shop_tuner *tuner, int op) {
    int parent = tuner->frame->shop->operations[op].parent;
    const float *row = row_of(tuner, op);
    int at = (int)min64(tuner->placings[parent].step + tuner->steps[parent].first -
                            tuner->steps[op].first,
                        step_count(tuner->steps[op]) - 1);
    while (at > 0 && row[at - 1] <= row[at]) {
        at--;
    }
    return at;
}

static inline void change_usage(float *usage, moment from, int step, float change) {
    usage[from.cell + step] += change * (1 - from.share);
    usage[from.cell + step + 1] += change * from.share;
}

/* Lets each product choose its times, and returns the bound. */
static inline double place_products(shop_tuner *tuner, float gain) {
    const shop_frame *frame = tuner->frame;
    const shop *s = frame->shop;
    double bound = -add_up_prices(tuner);
    for (int op = 0; op < s->count; op++) {
        set_own_charges(tuner, op);
    }
    for (int i = s->count - 1; i >= 0; i--) {
        if (!is_final(s, frame->parents_first[i])) {
            deliver(tuner, frame->parents_first[i]);
        }
    }
    for (int i = 0; i < s->count; i++) {
        int op = frame->parents_first[i];
        const float *row = row_of(tuner, op);
        placing *place = &tuner->placings[op];
        place->step = is_final(s, op) ? cheapest_in(row, step_count(tuner->steps[op]))
                                      : step_before_parent(tuner, op);
        bound += is_final(s, op) ? row[place->step] : 0;
        float step = (float)place->step;
        place->mean += gain * (step - place->mean);
        place->mean_square += gain * (step * step - place->mean_square);
        float *usage = machine_row(tuner, tuner->usage, s->operations[op].machine);
        change_usage(usage, first_moment(tuner, op, -s->operations[op].setup), place->step, 1);
        change_usage(usage, first_moment(tuner, op, s->operations[op].duration), place->step, -1);
    }
    return bound;
}

/* The subgradient is each cell's overuse. Returns its squared length, over the prices that can
 * follow it. */
static inline float update_momentum(shop_tuner *tuner, float gain) {
    float length = 0;
    for (int machine = 0; machine < tuner->frame->shop->machines; machine++) {
        cell_span span = tuner->in_use[machine];
        const float *usage = machine_row(tuner, tuner->usage, machine);
        const float *rates = machine_row(tuner, tuner->tried, machine);
        float *momentum = machine_row(tuner, tuner->momentum, machine);
        float overuse = usage[span.first - 1] - (float)shop_stations(tuner->frame->shop, machine);
        for (int cell = span.first; cell < span.priced_end; cell++) {
            overuse += usage[cell];
            momentum[cell] += gain * (overuse - momentum[cell]);
            float counted = rates[cell] > 0 || overuse > 0 ? overuse : 0;
            length += counted * counted;
        }
    }
    return length;
}

static inline void take_step(shop_tuner *tuner, float step, float *best_rates) {
    for (int machine = 0; machine < tuner->frame->shop->machines; machine++) {
        cell_span span = tuner->in_use[machine];
        float *restrict rates = machine_row(tuner, tuner->tried, machine);
        const float *restrict momentum = machine_row(tuner, tuner->momentum, machine);
        if (best_rates != NULL) {
            memcpy(&best_rates[machine * tuner->grid.cells + span.first], rates + span.first,
                   (size_t)(span.end - span.first) * sizeof *rates);
        }
        for (int cell = span.first; cell < span.priced_end; cell++) {
            float moved = rates[cell] + step * momentum[cell];
            rates[cell] = moved > 0 ? moved : 0;
        }
    }
}

VECTOR_KERNEL void shop_tuner_run(shop_tuner *tuner, shop_node *node, tuning_effort effort,
                                  int64_t cutoff, monitor *watch) {
    prepare(tuner, node);
    double share = effort.first_step;
    double decay = pow(effort.last_step / effort.first_step, 1.0 / effort.steps);
    double goal = (double)cutoff;
    double best = -INFINITY;
    float mean_gain = fminf(SHOP_MEAN_GAIN / (float)effort.steps, 1);
    double over = SHOP_OVERSHOOT * goal;
    int64_t poll_at = tuner->work + SHOP_ENTRIES_BETWEEN_POLLS;
    for (int made = 0; made < effort.steps && best < goal - ROUNDS_UP_BY; made++) {
        double bound = place_products(tuner, fmaxf(mean_gain, 1 / (float)(made + 1)));
        float length = update_momentum(tuner, fmaxf(SHOP_MOMENTUM_GAIN, 1 / (float)(made + 1)));
        take_step(tuner, (float)(share * (goal + over - fmax(bound, best)) / (length + 1)),
                  bound > best ? node->rates : NULL);
        best = fmax(best, bound);
        share *= decay;
        tuner->steps_made = made + 1;
        tuner->work += (int64_t)tuner->entries;
        if (monitor_poll(watch, tuner->work, &poll_at, SHOP_ENTRIES_BETWEEN_POLLS)) {
            return;
        }
    }
}

double shop_tuner_mean_start(const shop_tuner *tuner, int op) {
    return (double)start_of_step(tuner->frame, tuner->grid.shift, op, tuner->steps[op].first) +
           ldexp(tuner->placings[op].mean, tuner->grid.shift);
}

double shop_tuner_spread(const shop_tuner *tuner, int op) {
    const placing *place = &tuner->placings[op];
    return ldexp(sqrt(fmax(place->mean_square - place->mean * place->mean, 0)), tuner->grid.shift);
}

void refine_rates(float *rates, int machines, time_grid old, time_grid finer) {
    int halvings = old.shift - finer.shift;
    for (int machine = machines - 1; machine >= 0; machine--) {
        for (int cell = finer.cells - 1; cell >= 0; cell--) {
            rates[machine * finer.cells + cell] = ldexpf(
                rates[(int64_t)machine * old.cells + ((int64_t)cell >> halvings)], -halvings);
        }
    }
}
