#include "certificate/shop_charges.h"

static wide_int less_of(wide_int a, wide_int b) {
    return a < b ? a : b;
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
        int64_t end = min64(max64(ends[i], first), last);
        wide_int cost = each->parent == NO_OPERATION ? cost_of_slack(each, each->due - end) : 0;
        least = less_of(least, (cost << c->precision) + machine_price_until(c, each->machine, end) -
                                   machine_price_until(c, each->machine, end - each->duration));
    }
    return least;
}

/* An operation's ends, in steps of a cell. Step 0 begins at the end that it has if its product ends
 * when it is due and nothing waits. The row covers all ends from 0 to the horizon. */
typedef struct {
    int64_t end_on_time;
    int64_t first_step;
    int64_t earliest; /* end, as its parts and its parent allow */
    int64_t latest;
    wide_int *charges; /* of the operation and its parts */
} step_row;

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
    for (int at = 0; at <= c->cells; at++) {
        int64_t first = row->end_on_time + (row->first_step + at) * width;
        row->charges[at] = least_charge_ending(c, op, max64(first, row->earliest),
                                               min64(first + width - 1, row->latest));
    }
}

/* A part ends in its parent's step or an earlier one. With n steps between them, it waits for at
 * least n - 1 cells and one unit. */
static void add_to_parent(const shop_checker *c, const operation *part, const step_row *own,
                          step_row *parent) {
    wide_int for_unit = (wide_int)part->earliness << c->precision;
    wide_int for_cell = for_unit << c->cell_shift;
    int64_t lead = own->first_step - parent->first_step;
    wide_int earlier = NO_START;
    for (int64_t at = 0; at <= c->cells; at++) {
        wide_int here = at >= lead ? own->charges[at - lead] : NO_START;
        parent->charges[at] =
            less_of(parent->charges[at] + less_of(here, earlier + for_unit), NO_START);
        earlier = less_of(here, earlier + for_cell);
    }
}

bool shop_root_charge(const shop_checker *c, wide_int *total) {
    const shop *s = c->shop;
    size_t length = (size_t)c->cells + 1;
    step_row *rows = calloc((size_t)s->count, sizeof *rows);
    wide_int *charges = calloc((size_t)s->count * length, sizeof *charges);
    bool has_memory = rows != NULL && charges != NULL;
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = s->count - 1; i >= 0 && has_memory; i--) {
        const operation *each = &s->operations[order[i]];
        rows[order[i]].earliest += each->duration;
        if (each->parent != NO_OPERATION) {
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
