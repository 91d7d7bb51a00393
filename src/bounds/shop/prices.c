#include "bounds/shop/prices.h"

#include "base/vector.h"

enum { MOST_PRECISION = 10 };
/* Neither the costs nor the prices of a bound exceed this, so that sums of a few fit. */
#define MOST_PART (MAX_VALUE / 2)
#define NO_CHARGE (2 * MAX_VALUE)

size_t shop_prices_bytes_per_cell(const shop *s) {
    return (size_t)s->machines * sizeof(price_cell) + (size_t)(s->count + 1) * sizeof(int64_t);
}

bool shop_prices_init(shop_prices *prices, const shop_frame *frame, int most_cells, arena *memory) {
    const shop *s = frame->shop;
    *prices = (shop_prices){
        .frame = frame, .precision = MOST_PRECISION, .counts_late_jobs = shop_counts_late_jobs(s)};
    wide_int rates = 0;
    for (int op = 0; op < s->count; op++) {
        rates +=
            s->operations[op].earliness + (s->allows_lateness ? s->operations[op].tardiness : 0);
    }
    /* A row may reach a cell, and so as much as the horizon, past its window. */
    wide_int most = frame->ceiling + rates * 2 * (frame->horizon + 1);
    while (prices->precision > 0 && most << prices->precision > MOST_PART) {
        prices->precision--;
    }
    prices->cells = ARENA_ARRAY(memory, price_cell, (size_t)s->machines * (size_t)most_cells);
    prices->charges = ARENA_ARRAY(memory, int64_t, most_row_entries(s, most_cells));
    prices->steps = ARENA_ARRAY(memory, step_range, s->count);
    prices->scratch = ARENA_ARRAY(memory, int64_t, most_cells + 2);
    return !memory->failed;
}

static int64_t price_of_stations(const shop_prices *prices, int machine) {
    const shop *s = prices->frame->shop;
    int64_t price = 0;
    for (int station = 0; station < shop_stations(s, machine); station++) {
        int64_t busy_until =
            s->problem != NULL ? shop_plant(s)->machines[machine].stations[station].busy_until : 0;
        price += shop_price_until(prices, machine, prices->frame->horizon) -
                 shop_price_until(prices, machine, busy_until);
    }
    return price;
}

void shop_prices_add_up(shop_prices *prices) {
    const shop *s = prices->frame->shop;
    time_grid grid = prices->grid;
    int stations = s->problem != NULL ? shop_plant(s)->station_count : s->machines;
    int priced = priced_cells(prices->frame, grid);
    int64_t ceiling = MOST_PART / stations / grid_time(grid, grid.cells);
    prices->all_time = 0;
    for (int machine = 0, at = 0; machine < s->machines; machine++) {
        int64_t paid = 0;
        for (int cell = 0; cell < grid.cells; cell++, at++) {
            int64_t rate = cell < priced ? min64(prices->cells[at].rate, ceiling) : 0;
            prices->cells[at] = (price_cell){paid, rate};
            paid += rate << grid.shift;
        }
        prices->all_time += price_of_stations(prices, machine);
    }
}

void shop_prices_set(shop_prices *prices, time_grid grid, const float *rates) {
    double scale = (double)(INT64_C(1) << prices->precision) / (double)grid_time(grid, 1);
    prices->grid = grid;
    for (int at = 0; at < prices->frame->shop->machines * grid.cells; at++) {
        double wanted = rates[at] > 0 ? scale * rates[at] + 0.5 : 0;
        prices->cells[at].rate = wanted < (double)MAX_VALUE ? (int64_t)wanted : MAX_VALUE;
    }
    shop_prices_add_up(prices);
}

static inline int64_t price_of_time(const shop_prices *prices, const operation *op, int64_t start) {
    return shop_price_until(prices, op->machine, start + op->duration) -
           shop_price_until(prices, op->machine, start - op->setup);
}

static inline int64_t own_charge(const shop_prices *prices, const operation *op, int64_t start) {
    int64_t slack = op->due - start - lead_time(op);
    slack = prices->counts_late_jobs ? max64(slack, -1) : slack;
    int64_t cost = op->parent == NO_OPERATION ? cost_of_slack(op, slack) : 0;
    return (cost << prices->precision) + price_of_time(prices, op, start);
}

/* The charge bends only where the start or the end enters a new cell, and at the due date. */
int64_t shop_least_charge(const shop_prices *prices, int op, window starts) {
    const operation *each = &prices->frame->shop->operations[op];
    int64_t least = own_charge(prices, each, starts.latest);
    if (starts.earliest < starts.latest) {
        int64_t border = -grid_time(prices->grid, 1);
        int64_t bends[] = {starts.earliest, starts.latest & border,
                           ((starts.latest + each->duration) & border) - each->duration,
                           min64(prices->frame->on_time[op], starts.latest)};
        for (size_t i = 0; i < sizeof bends / sizeof *bends; i++) {
            least = min64(least, own_charge(prices, each, max64(bends[i], starts.earliest)));
        }
    }
    return least;
}

/* The operation's charges, from its first step on. */
static inline int64_t *row_of(const shop_prices *prices, int op) {
    return &prices->charges[prices->steps[op].row];
}

/* How far the price of the operation's time sags below a straight line, in the step from this start
 * to the next. The price bends where the setup's start enters a new cell, and where the end does.
 */
static inline int64_t sag_after(const shop_prices *prices, const operation *op, int64_t start) {
    int shift = prices->grid.shift;
    int64_t width = grid_time(prices->grid, 1);
    int64_t first = price_of_time(prices, op, start);
    wide_int rise = price_of_time(prices, op, start + width) - first;
    int64_t bends[] = {(op->setup - start) & (width - 1), -(start + op->duration) & (width - 1)};
    int64_t sag = 0;
    for (size_t i = 0; i < sizeof bends / sizeof *bends; i++) {
        int64_t chord = first - (int64_t)((-rise * bends[i]) >> shift);
        sag = max64(sag, chord - price_of_time(prices, op, start + bends[i]));
    }
    return sag;
}

static inline void set_own_charges(shop_prices *prices, int op) {
    const operation *each = &prices->frame->shop->operations[op];
    step_range steps = prices->steps[op];
    int64_t *row = row_of(prices, op);
    int64_t width = grid_time(prices->grid, 1);
    int64_t start = start_of_step(prices->frame, prices->grid.shift, op, steps.first);
    int64_t sag_before = 0;
    for (int64_t at = 0, last = steps.last - steps.first; at <= last; at++, start += width) {
        int64_t sag = width > 1 && at < last ? sag_after(prices, each, start) : 0;
        row[at] = own_charge(prices, each, start) - max64(sag_before, sag);
        sag_before = sag;
    }
}

/* An operation that is a whole product needs no rounding. Each step stands for the starts from
 * there until the next. */
static inline void set_lone_charges(shop_prices *prices, int op, window starts) {
    step_range steps = prices->steps[op];
    int64_t *row = row_of(prices, op);
    int64_t width = grid_time(prices->grid, 1);
    int64_t from = start_of_step(prices->frame, prices->grid.shift, op, steps.first);
    for (int64_t at = 0; at < step_count(steps); at++, from += width) {
        window part = {max64(from, starts.earliest), min64(from + width - 1, starts.latest)};
        row[at] = part.earliest <= part.latest ? shop_least_charge(prices, op, part) : NO_CHARGE;
    }
}

static inline bool is_lone(const shop_frame *frame, int op) {
    return is_final(frame->shop, op) && !frame->has_parts[op] && frame->shop->problem == NULL;
}

static inline int64_t wait_for_a_step(const shop_prices *prices, const operation *part) {
    return part->earliness << prices->precision << prices->grid.shift;
}

/* Fills the scratch row with the part's least charge and wait, by its parent's step. The steps
 * between the two rows are crossed at once, because a pause can put any number there. */
static inline void find_delivery_charges(shop_prices *prices, int op) {
    const operation *part = &prices->frame->shop->operations[op];
    step_range own = prices->steps[op];
    step_range parent = prices->steps[part->parent];
    const int64_t *row = row_of(prices, op);
    int64_t wait = wait_for_a_step(prices, part);
    int64_t least = NO_CHARGE;
    int64_t step = own.first;
    for (; step <= min64(own.last, parent.last); step++) {
        least = min64(row[step - own.first], least + wait);
        prices->scratch[max64(step - parent.first, 0)] = least;
    }
    least += wait * max64(parent.first - step, 0);
    for (step = max64(step, parent.first); step <= parent.last; step++) {
        prices->scratch[step - parent.first] = least = min64(NO_CHARGE, least + wait);
    }
}

static inline int64_t least_in_row(const shop_prices *prices, int op) {
    const int64_t *row = row_of(prices, op);
    int64_t least = NO_CHARGE;
    for (int64_t at = 0; at < step_count(prices->steps[op]); at++) {
        least = min64(least, row[at]);
    }
    return least;
}

VECTOR_KERNEL int64_t shop_prices_bound(shop_prices *prices, const window *windows) {
    const shop_frame *frame = prices->frame;
    const shop *s = frame->shop;
    lay_out_rows(frame, prices->grid.shift, windows, prices->steps);
    for (int op = 0; op < s->count; op++) {
        if (is_lone(frame, op)) {
            set_lone_charges(prices, op, windows[op]);
        } else {
            set_own_charges(prices, op);
        }
    }
    prices->total = -prices->all_time;
    for (int i = s->count - 1; i >= 0; i--) {
        int op = frame->parents_first[i];
        int parent = s->operations[op].parent;
        if (parent == NO_OPERATION) {
            prices->total += least_in_row(prices, op);
            continue;
        }
        find_delivery_charges(prices, op);
        int64_t *row = row_of(prices, parent);
        for (int64_t at = 0; at < step_count(prices->steps[parent]); at++) {
            row[at] += prices->scratch[at];
        }
    }
    return price_to_bound(prices->total, prices->precision);
}

/* Makes a part's row hold the least charge of the whole product, as its parent's row does. */
static inline void add_rest_of_product(shop_prices *prices, int op) {
    const operation *part = &prices->frame->shop->operations[op];
    step_range own = prices->steps[op];
    step_range parent = prices->steps[part->parent];
    int64_t *row = row_of(prices, op);
    const int64_t *whole = row_of(prices, part->parent);

    int64_t wait = wait_for_a_step(prices, part);
    int64_t least = NO_CHARGE;
    find_delivery_charges(prices, op);
    int64_t step = parent.last;
    for (; step >= max64(parent.first, own.first); step--) {
        int64_t at = step - parent.first;
        least = min64(whole[at] - prices->scratch[at], least + wait);
        if (step <= own.last) {
            row[step - own.first] += least;
        }
    }
    least += wait * max64(step - own.last, 0);
    for (step = min64(step, own.last); step >= own.first; step--) {
        least = min64(NO_CHARGE, least + wait);
        row[step - own.first] += least;
    }
}

/* How far a start may lie from a step that is kept towards one that is not. It is rounded to each
 * in proportion, so its charge is at least on the straight line between theirs. */
static int64_t reach_towards(const shop_prices *prices, int64_t kept, int64_t dropped,
                             int64_t most) {
    return (int64_t)(((wide_int)(most - kept) << prices->grid.shift) / (dropped - kept));
}

static inline window starts_within(const shop_prices *prices, int op, int64_t most) {
    const shop_frame *frame = prices->frame;
    const int64_t *row = row_of(prices, op);
    step_range steps = prices->steps[op];
    int64_t end = steps.last - steps.first;
    int64_t first = 0;
    int64_t last = end;
    while (row[first] > most) {
        first++;
    }
    while (row[last] > most) {
        last--;
    }
    window kept = {start_of_step(frame, prices->grid.shift, op, steps.first + first),
                   start_of_step(frame, prices->grid.shift, op, steps.first + last)};
    if (is_lone(frame, op)) {
        kept.latest += grid_time(prices->grid, 1) - 1;
    } else {
        kept.earliest -= first > 0 ? reach_towards(prices, row[first], row[first - 1], most) : 0;
        kept.latest = last < end
                          ? kept.latest + reach_towards(prices, row[last], row[last + 1], most)
                          : frame->horizon;
    }
    return kept;
}

VECTOR_KERNEL void shop_prices_narrow(shop_prices *prices, window *windows, int64_t cutoff) {
    const shop_frame *frame = prices->frame;
    int64_t room = ((min64(cutoff, frame->ceiling) - 1) << prices->precision) - prices->total;
    for (int i = 0; i < frame->shop->count; i++) {
        int op = frame->parents_first[i];
        if (!is_final(frame->shop, op)) {
            add_rest_of_product(prices, op);
        }
        window kept = starts_within(prices, op, least_in_row(prices, op) + max64(room, 0));
        windows[op].earliest = max64(windows[op].earliest, kept.earliest);
        windows[op].latest = min64(windows[op].latest, kept.latest);
    }
}
