#include "model/shop/reduction.h"

#include <string.h>

static void renumber_machines(shop *s) {
    int numbers[SHOP_MAX_OPERATIONS] = {0}; /* by old number: one more than the new one */
    s->machines = 0;
    for (operation *op = s->operations; op < s->operations + s->count; op++) {
        if (op->duration > 0 && numbers[op->machine] == 0) {
            numbers[op->machine] = ++s->machines;
        }
        op->machine = op->duration > 0 ? numbers[op->machine] - 1 : s->machines++;
    }
}

/* If all machines stand idle at some time before the first due date, all that precedes it can move
 * later at no cost. So some best schedule starts no sooner than all the work before that date. */
static int64_t first_useful_time(const shop *s) {
    int64_t first_due = INT64_MAX;
    int64_t durations = 0;
    for (int op = 0; op < s->count; op++) {
        first_due = is_final(s, op) ? min64(first_due, s->operations[op].due) : first_due;
        durations += s->operations[op].duration;
    }
    return max64(first_due - durations, 0);
}

bool shop_reduce(const shop *given, const objective *goal, shop_reduction *reduction) {
    shop *s = &reduction->reduced;
    if (!shop_init(s, given->count, given->machines)) {
        return false;
    }
    memcpy(s->operations, given->operations, (size_t)s->count * sizeof *s->operations);
    renumber_machines(s);
    reduction->origin = first_useful_time(s);
    int64_t unit = 0;
    for (int op = 0; op < s->count; op++) {
        operation *each = &s->operations[op];
        each->due -= is_final(s, op) ? reduction->origin : 0;
        unit = common_divisor(unit, (int64_t[]){each->duration, each->due}, 2);
    }
    reduction->time_unit = max64(unit, 1);
    for (operation *op = s->operations; op < s->operations + s->count; op++) {
        op->duration /= reduction->time_unit;
        op->due /= reduction->time_unit;
    }
    if (forbids_lateness(goal)) {
        shop_forbid_lateness(s);
    }
    return true;
}

/* The clock by which lateness counts runs no slower than the plant's. So a job is at least as late
 * on it as on the plant's clock, counted from the last time at which it is on time. */
bool shop_of_plant(const problem *p, shop *s) {
    const plant *site = p->plant;
    if (!shop_init(s, site->operation_count, site->machine_count + 1)) {
        return false;
    }
    s->problem = p;
    for (int o = 0; o < s->count; o++) {
        const plant_operation *op = &site->operations[o];
        bool is_last = op->parent == NO_PARENT;
        s->operations[o] =
            (operation){op->parent,
                        op->machine != NO_MACHINE ? op->machine : site->machine_count,
                        op->duration,
                        op->earliness,
                        is_last ? uptime_until(plant_lateness_clock(site),
                                               min64(p->due[op->job], site->horizon))
                                : 0,
                        is_last ? p->weight[op->job] : 0,
                        op->wait,
                        op->least_setup};
    }
    return true;
}

void shop_restore_times(const shop_reduction *reduction, const int64_t *reduced, int64_t *given) {
    for (int op = 0; op < reduction->reduced.count; op++) {
        given[op] = reduction->origin + reduced[op] * reduction->time_unit;
    }
}
