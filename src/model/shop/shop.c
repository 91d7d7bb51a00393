#include "model/shop/shop.h"

#include "model/order.h"

#include <stdlib.h>

bool shop_init(shop *s, int count, int machines) {
    *s = (shop){count, machines, true, calloc((size_t)count, sizeof *s->operations), NULL};
    for (int op = 0; op < count && s->operations != NULL; op++) {
        s->operations[op].parent = NO_OPERATION;
    }
    return s->operations != NULL;
}

void shop_free(shop *s) {
    free(s->operations);
    *s = (shop){0};
}

/* Times stay within three horizons of 0, and the rates, with one penalty for each product, below
 * count + 1 times their sum. The timing's potentials need `count` horizons. */
bool shop_in_range(const shop *s) {
    wide_int durations = 1;
    wide_int furthest_due = 0;
    wide_int rates = 1;
    for (const operation *op = s->operations; op < s->operations + s->count; op++) {
        wide_int due = op->due < 0 ? -(wide_int)op->due : op->due;
        furthest_due = due > furthest_due ? due : furthest_due;
        durations += op->duration;
        rates += (wide_int)op->earliness + op->tardiness;
    }
    return durations + furthest_due <= MAX_VALUE / 4 / (s->count + 1) / rates;
}

int64_t shop_horizon(const shop *s) {
    if (s->problem != NULL) {
        return s->problem->plant->working_horizon;
    }
    int64_t durations = 0;
    int64_t latest_due = 0;
    for (int op = 0; op < s->count; op++) {
        durations += s->operations[op].duration;
        latest_due = max64(latest_due, s->operations[op].due);
    }
    return latest_due + durations;
}

void shop_forbid_lateness(shop *s) {
    int64_t penalty = 1;
    for (int op = 0; op < s->count; op++) {
        penalty += s->operations[op].earliness;
    }
    for (int op = 0; op < s->count; op++) {
        s->operations[op].tardiness = is_final(s, op) ? penalty : 0;
    }
    s->allows_lateness = false;
}

void shop_parents_first(const shop *s, int *order) {
    bool listed[SHOP_MAX_OPERATIONS] = {false};
    int count = 0;
    for (int op = 0; op < s->count; op++) {
        int first = count;
        for (int up = op; up != NO_OPERATION && !listed[up]; up = s->operations[up].parent) {
            listed[up] = true;
            order[count++] = up;
        }
        for (int last = count - 1; first < last; first++, last--) {
            order_swap(order, first, last);
        }
    }
}

void shop_link_children(const shop *s, int *first_child, int *next_sibling) {
    for (int op = 0; op < s->count; op++) {
        first_child[op] = NO_OPERATION;
    }
    for (int op = 0; op < s->count; op++) {
        int parent = s->operations[op].parent;
        next_sibling[op] = parent == NO_OPERATION ? NO_OPERATION : first_child[parent];
        if (parent != NO_OPERATION) {
            first_child[parent] = op;
        }
    }
}

bool shop_is_single_machine(const shop *s) {
    const operation *last = NULL;
    for (const operation *op = s->operations; op < s->operations + s->count; op++) {
        if (op->parent != NO_OPERATION ||
            (op->duration > 0 && last != NULL && op->machine != last->machine)) {
            return false;
        }
        last = op->duration > 0 ? op : last;
    }
    return s->problem == NULL;
}

int shop_product_of(const shop *s, int op) {
    while (!is_final(s, op)) {
        op = s->operations[op].parent;
    }
    return op;
}

int64_t shop_cost(const shop *s, const int64_t *starts) {
    int64_t cost = 0;
    for (int op = 0; op < s->count; op++) {
        cost += operation_cost(s, starts, op);
    }
    return cost;
}

void shop_order_by_time(const shop *s, const int64_t *starts, int *order) {
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int op = 0; op < s->count; op++) {
        keys[op] = 2 * starts[op] + (s->operations[op].duration > 0);
    }
    order_by_key(order, s->count, keys);
}

schedule_fault shop_check(const shop *s, const int64_t *starts) {
    int order[SHOP_MAX_OPERATIONS];
    int64_t free_at[SHOP_MAX_OPERATIONS] = {0};
    schedule_fault fault = {FAULT_NONE, NO_OPERATION};
    shop_order_by_time(s, starts, order);
    for (int i = 0; i < s->count; i++) {
        int op = order[i];
        int machine = s->operations[op].machine;
        int64_t end = operation_end(s, starts, op);
        if (starts[op] < 0 || (starts[op] < free_at[machine] && end > starts[op])) {
            return (schedule_fault){starts[op] < 0 ? FAULT_BEFORE_ZERO : FAULT_OVERLAP, op};
        }
        free_at[machine] = max64(free_at[machine], end);
        if (end > due_time(s, starts, op)) {
            if (!is_final(s, op)) {
                return (schedule_fault){FAULT_PRECEDENCE, op};
            }
            fault = s->allows_lateness ? fault : (schedule_fault){FAULT_LATE, op};
        }
    }
    return fault;
}
