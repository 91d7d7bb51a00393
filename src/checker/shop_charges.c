#include "checker/shop_charges.h"

static wide_int less_of(wide_int a, wide_int b) {
    return a < b ? a : b;
}

static wide_int price_of_time(const shop_checker *c, const operation *op, int64_t end) {
    return (wide_int)machine_price_until(c, op->machine, end) -
           machine_price_until(c, op->machine, end - op->duration);
}

static wide_int charge_ending(const shop_checker *c, const operation *op, int64_t end) {
    wide_int slack = op->parent == NO_OPERATION ? op->due - end : 0;
    wide_int cost = slack >= 0 ? slack * op->earliness : -slack * op->tardiness;
    return (cost << c->precision) + price_of_time(c, op, end);
}

/* The charge is a straight line between the due date and the cells' borders. */
wide_int least_charge_ending(const shop_checker *c, int op, int64_t first, int64_t last) {
    const operation *each = &c->shop->operations[op];
    if (first > last) {
        return NO_START;
    }
    int64_t ends[] = {first, last, each->due, last >> c->cell_shift << c->cell_shift,
                      ((last - each->duration) >> c->cell_shift << c->cell_shift) + each->duration};
    wide_int least = NO_START;
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        least = less_of(least, charge_ending(c, each, min64(max64(ends[i], first), last)));
    }
    return least;
}

/* An operation's ends, a cell apart. Step 0 is the end that it has if its product ends when it is
 * due and nothing waits. The row reaches from time 0 or before to the horizon or beyond. */
typedef struct {
    int64_t end_on_time;
    int64_t first_step;
    int64_t earliest; /* end, as its parts and its parent allow */
    int64_t latest;
    bool has_parts;
    wide_int *charges; /* of the operation and its parts */
} step_row;

static int row_length(const shop_checker *c) {
    return c->cells + 2;
}

/* How far the price of the operation's time lies below the straight line from this end to the one a
 * cell later. It bends where the end enters a new cell, and where the start does. */
static wide_int sag_after(const shop_checker *c, const operation *op, int64_t end) {
    int64_t width = INT64_C(1) << c->cell_shift;
    int64_t bends[] = {-end & (width - 1), (op->duration - end) & (width - 1)};
    wide_int most = 0;
    for (size_t i = 0; i < sizeof bends / sizeof *bends; i++) {
        wide_int chord = price_of_time(c, op, end) * (width - bends[i]) +
                         price_of_time(c, op, end + width) * bends[i];
        wide_int sag = (chord + width - 1) / width - price_of_time(c, op, end + bends[i]);
        most = sag > most ? sag : most;
    }
    return most;
}

/* The charge at an end that a real one may be rounded to, up or down, and NO_START at any other. */
static wide_int rounded_charge(const shop_checker *c, const operation *op, const step_row *row,
                               int64_t end) {
    int64_t width = INT64_C(1) << c->cell_shift;
    if (end + width <= row->earliest || end - width >= row->latest) {
        return NO_START;
    }
    return charge_ending(c, op, end) +
           less_of(end > row->earliest ? -sag_after(c, op, end - width) : 0,
                   end < row->latest ? -sag_after(c, op, end) : 0);
}

static void fill_row(const shop_checker *c, int op, step_row *rows) {
    const operation *each = &c->shop->operations[op];
    step_row *row = &rows[op];
    int64_t width = INT64_C(1) << c->cell_shift;
    row->end_on_time =
        each->parent == NO_OPERATION
            ? each->due
            : rows[each->parent].end_on_time - c->shop->operations[each->parent].duration;
    row->latest = each->parent == NO_OPERATION
                      ? latest_end(c, each)
                      : rows[each->parent].latest - c->shop->operations[each->parent].duration;
    row->first_step = -row->end_on_time >> c->cell_shift;
    for (int at = 0; at < row_length(c); at++) {
        int64_t end = row->end_on_time + (row->first_step + at) * width;
        row->charges[at] = each->parent != NO_OPERATION || row->has_parts
                               ? rounded_charge(c, each, row, end)
                               : least_charge_ending(c, op, max64(end, row->earliest),
                                                     min64(end + width - 1, row->latest));
    }
}

/* A part ends in its parent's step or an earlier one, and waits a cell for each step between. */
static void add_to_parent(const shop_checker *c, const operation *part, const step_row *own,
                          step_row *parent) {
    wide_int wait = (wide_int)part->earliness << c->precision << c->cell_shift;
    int64_t lead = own->first_step - parent->first_step;
    wide_int least = NO_START;
    for (int64_t at = 0; at < row_length(c); at++) {
        least = less_of(at >= lead ? own->charges[at - lead] : NO_START, least + wait);
        parent->charges[at] = less_of(parent->charges[at] + least, NO_START);
    }
}

bool shop_root_charge(const shop_checker *c, wide_int *total) {
    const shop *s = c->shop;
    size_t length = (size_t)row_length(c);
    step_row *rows = calloc((size_t)s->count, sizeof *rows);
    wide_int *charges = calloc((size_t)s->count * length, sizeof *charges);
    bool has_memory = rows != NULL && charges != NULL;
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = s->count - 1; i >= 0 && has_memory; i--) {
        const operation *each = &s->operations[order[i]];
        rows[order[i]].earliest += each->duration;
        if (each->parent != NO_OPERATION) {
            rows[each->parent].has_parts = true;
            rows[each->parent].earliest =
                max64(rows[each->parent].earliest, rows[order[i]].earliest);
        }
    }
    for (int i = 0; i < s->count && has_memory; i++) {
        rows[order[i]].charges = charges + (size_t)i * length;
        fill_row(c, order[i], rows);
    }
    *total = 0;
    for (int i = s->count - 1; i >= 0 && has_memory; i--) {
        const operation *each = &s->operations[order[i]];
        if (each->parent != NO_OPERATION) {
            add_to_parent(c, each, &rows[order[i]], &rows[each->parent]);
            continue;
        }
        wide_int least = NO_START;
        for (size_t at = 0; at < length; at++) {
            least = less_of(least, rows[order[i]].charges[at]);
        }
        *total += least;
    }
    for (int machine = 0; machine < s->machines; machine++) {
        *total -= machine_price_until(c, machine, c->horizon);
    }
    free(rows);
    free(charges);
    return has_memory;
}
