#include "heuristics/shop/refit.h"

#include "heuristics/acceptance.h"
#include "model/order.h"
#include "tuning/shop.h"

#include <string.h>

#define NO_FIT INT64_MAX

bool refitter_init(refitter *self, const timing *orders) {
    const shop *s = orders->shop;
    arena *memory = &orders->run->memory;
    *self = (refitter){.orders = orders,
                       .machines = ARENA_ARRAY(memory, machine_schedule, s->machines),
                       .sizes = ARENA_ARRAY(memory, int, s->count),
                       .old_starts = run_new_times(orders->run)};
    busy_interval *intervals = ARENA_ARRAY(memory, busy_interval, s->count);
    if (!node_set_init(&self->lifted, s->count, memory)) {
        return false;
    }
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = s->count - 1; i >= 0; i--) {
        const operation *each = &s->operations[order[i]];
        self->machines[each->machine].count++;
        self->sizes[order[i]]++;
        if (each->parent != NO_OPERATION) {
            self->sizes[each->parent] += self->sizes[order[i]];
        }
    }
    for (int machine = 0; machine < s->machines; machine++) {
        self->machines[machine].intervals = intervals;
        intervals += self->machines[machine].count;
    }
    return true;
}

static machine_schedule *machine_of(const refitter *self, int op) {
    return &self->machines[self->orders->shop->operations[op].machine];
}

static int intervals_before(const machine_schedule *machine, int64_t time) {
    const busy_interval *first = machine->intervals;
    for (int left = machine->count; left > 0;) {
        int half = left / 2;
        bool is_before = first[half].start < time;
        first += is_before ? half + 1 : 0;
        left = is_before ? left - half - 1 : half;
    }
    return (int)(first - machine->intervals);
}

static void place(refitter *self, int op, int64_t start) {
    machine_schedule *machine = machine_of(self, op);
    int at = intervals_before(machine, start);
    memmove(&machine->intervals[at + 1], &machine->intervals[at],
            (size_t)(machine->count++ - at) * sizeof(busy_interval));
    self->starts[op] = start;
    machine->intervals[at] =
        (busy_interval){start, operation_end(self->orders->shop, self->starts, op), op};
}

static void unplace(refitter *self, int op) {
    machine_schedule *machine = machine_of(self, op);
    int at = intervals_before(machine, self->starts[op]);
    memmove(&machine->intervals[at], &machine->intervals[at + 1],
            (size_t)(--machine->count - at) * sizeof(busy_interval));
}

static void unplace_all(refitter *self, const int *ops, int count) {
    for (int i = 0; i < count; i++) {
        unplace(self, ops[i]);
    }
}

/* The latest start in a gap that lets the operation end by `end`. The start may be before 0. */
static int64_t latest_free_start(refitter *self, int op, int64_t end) {
    const machine_schedule *machine = machine_of(self, op);
    int64_t duration = self->orders->shop->operations[op].duration;
    for (int at = intervals_before(machine, end) - 1;
         at >= 0 && machine->intervals[at].end > end - duration; at--) {
        end = machine->intervals[at].start;
        self->orders->run->work++;
    }
    return end - duration;
}

/* Lists the subtree with parents first, and otherwise in a random order. */
static void list_subtree(refitter *self, int top, int *ops) {
    const timing *orders = self->orders;
    int count = 0;
    ops[count++] = top;
    for (int i = 0; i < count; i++) {
        order_swap(ops, i, i + random_below(&orders->run->random, count - i));
        for (int child = orders->first_child[ops[i]]; child != NO_OPERATION;
             child = orders->next_sibling[child]) {
            ops[count++] = child;
        }
    }
}

/* Places each operation as late as it can be, and the first to end by `end`. Returns their cost, or
 * NO_FIT with nothing placed if one would start before 0 or the cost would reach the limit. */
static int64_t place_subtree(refitter *self, const int *ops, int64_t end, int64_t limit) {
    const shop *s = self->orders->shop;
    int64_t cost = 0;
    for (int i = 0; i < self->sizes[ops[0]]; i++) {
        int op = ops[i];
        self->starts[op] =
            latest_free_start(self, op, i == 0 ? end : due_time(s, self->starts, op));
        if (self->starts[op] < 0 || (cost += operation_cost(s, self->starts, op)) >= limit) {
            unplace_all(self, ops, i);
            return NO_FIT;
        }
        place(self, op, self->starts[op]);
    }
    self->orders->run->work += self->sizes[ops[0]];
    return cost;
}

/* A product tries its due date, its old end, and an end somewhere near its due date. */
static int64_t choose_end(refitter *self, const int *ops, int64_t limit) {
    const shop *s = self->orders->shop;
    random_stream *random = &self->orders->run->random;
    int64_t old_end = operation_end(s, self->old_starts, ops[0]);
    int64_t chosen = old_end;
    int64_t due = s->operations[ops[0]].due;
    int64_t reach =
        narrowed((wide_int)s->operations[ops[random_below(random, self->sizes[ops[0]])]].duration *
                     random_distance(random, SHOP_REFIT_REACH),
                 self->orders->net.horizon);
    int64_t ends[] = {
        due, old_end,
        min64(due + random_between(random, -reach, reach), self->orders->net.horizon)};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        int64_t cost = place_subtree(self, ops, ends[i], limit);
        if (cost != NO_FIT) {
            unplace_all(self, ops, self->sizes[ops[0]]);
            chosen = ends[i];
            limit = cost;
        }
    }
    return chosen;
}

static int64_t lift(refitter *self, int top) {
    int ops[SHOP_LARGEST_SUBTREE];
    int64_t cost = 0;
    list_subtree(self, top, ops);
    for (int i = 0; i < self->sizes[top]; i++) {
        if (!self->lifted.holds[ops[i]]) {
            node_set_add(&self->lifted, ops[i]);
            self->old_starts[ops[i]] = self->starts[ops[i]];
            cost += operation_cost(self->orders->shop, self->starts, ops[i]);
            unplace(self, ops[i]);
        }
    }
    return cost;
}

/* Lifts a few neighbouring subtrees out of the schedule, and returns what they cost. */
static int64_t lift_some(refitter *self) {
    const shop *s = self->orders->shop;
    random_stream *random = &self->orders->run->random;
    int first = random_below(random, s->count);
    const machine_schedule *machine = machine_of(self, first);
    int64_t cost = 0;
    for (int left = 1 + random_below(random, SHOP_MOST_SUBTREES); left > 0 && machine->count > 0;
         left--) {
        int at = intervals_before(machine, self->starts[first]) + random_below(random, 4) - 1;
        int top = machine->intervals[min64(max64(at, 0), machine->count - 1)].op;
        while (!is_final(s, top) &&
               self->sizes[s->operations[top].parent] <= SHOP_LARGEST_SUBTREE &&
               random_fraction(random) < SHOP_CHANCE_OF_PARENT) {
            top = s->operations[top].parent;
        }
        cost += self->sizes[top] <= SHOP_LARGEST_SUBTREE ? lift(self, top) : 0;
    }
    return cost;
}

static void try_move(refitter *self, double temperature) {
    const shop *s = self->orders->shop;
    random_stream *random = &self->orders->run->random;
    node_set *lifted = &self->lifted;
    int64_t limit = lift_some(self) + annealing_limit(random, temperature);
    int placed[SHOP_MOST_SUBTREES * SHOP_LARGEST_SUBTREE];
    int count = 0;
    for (int i = 0; i < lifted->count && limit > 0; i++) {
        order_swap(lifted->members, i, i + random_below(random, lifted->count - i));
        int top = lifted->members[i];
        if (is_final(s, top) || !lifted->holds[s->operations[top].parent]) {
            int *ops = &placed[count];
            list_subtree(self, top, ops);
            int64_t cost = place_subtree(self, ops,
                                         is_final(s, top) ? choose_end(self, ops, limit)
                                                          : due_time(s, self->starts, top),
                                         limit);
            count += cost != NO_FIT ? self->sizes[top] : 0;
            limit -= cost;
        }
    }
    if (count < lifted->count) {
        unplace_all(self, placed, count);
        for (int i = 0; i < lifted->count; i++) {
            place(self, lifted->members[i], self->old_starts[lifted->members[i]]);
        }
    }
    self->orders->run->work += lifted->count;
    node_set_clear(lifted);
}

void refit_subtrees(refitter *self, int64_t *starts, int64_t moves, double temperature) {
    const shop *s = self->orders->shop;
    self->starts = starts;
    for (int machine = 0; machine < s->machines; machine++) {
        self->machines[machine].count = 0;
    }
    for (int op = 0; op < s->count; op++) {
        place(self, op, starts[op]);
    }
    for (; moves > 0 && !run_stopped(self->orders->run); moves--) {
        try_move(self, temperature);
    }
}
