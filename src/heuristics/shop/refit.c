#include "heuristics/shop/refit.h"

#include "heuristics/acceptance.h"
#include "model/order.h"
#include "tuning/shop.h"

#include <string.h>

#define NO_FIT INT64_MAX

bool refitter_init(refitter *self, const timing *links) {
    const shop *s = links->shop;
    arena *memory = &links->run->memory;
    *self = (refitter){.links = links,
                       .diaries = ARENA_ARRAY(memory, machine_diary, s->machines),
                       .sizes = ARENA_ARRAY(memory, int, s->count),
                       .old_starts = run_new_times(links->run)};
    booking *bookings = ARENA_ARRAY(memory, booking, s->count);
    if (!node_set_init(&self->lifted, s->count, memory)) {
        return false;
    }
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = s->count - 1; i >= 0; i--) {
        const operation *each = &s->operations[order[i]];
        self->diaries[each->machine].count++;
        self->sizes[order[i]]++;
        if (each->parent != NO_OPERATION) {
            self->sizes[each->parent] += self->sizes[order[i]];
        }
    }
    for (int machine = 0; machine < s->machines; machine++) {
        self->diaries[machine].bookings = bookings;
        bookings += self->diaries[machine].count;
    }
    return true;
}

static machine_diary *diary_of(const refitter *self, int op) {
    return &self->diaries[self->links->shop->operations[op].machine];
}

static int bookings_before(const machine_diary *diary, int64_t time) {
    const booking *first = diary->bookings;
    for (int left = diary->count; left > 0;) {
        int half = left / 2;
        bool is_before = first[half].start < time;
        first += is_before ? half + 1 : 0;
        left = is_before ? left - half - 1 : half;
    }
    return (int)(first - diary->bookings);
}

static void book(refitter *self, int op, int64_t start) {
    machine_diary *diary = diary_of(self, op);
    int at = bookings_before(diary, start);
    memmove(&diary->bookings[at + 1], &diary->bookings[at],
            (size_t)(diary->count++ - at) * sizeof(booking));
    self->starts[op] = start;
    diary->bookings[at] = (booking){start, operation_end(self->links->shop, self->starts, op), op};
}

static void cancel(refitter *self, int op) {
    machine_diary *diary = diary_of(self, op);
    int at = bookings_before(diary, self->starts[op]);
    memmove(&diary->bookings[at], &diary->bookings[at + 1],
            (size_t)(--diary->count - at) * sizeof(booking));
}

static void cancel_all(refitter *self, const int *ops, int count) {
    for (int i = 0; i < count; i++) {
        cancel(self, ops[i]);
    }
}

/* It may be before 0. */
static int64_t latest_free_start(refitter *self, int op, int64_t end) {
    const machine_diary *diary = diary_of(self, op);
    int64_t duration = self->links->shop->operations[op].duration;
    for (int at = bookings_before(diary, end) - 1;
         at >= 0 && diary->bookings[at].end > end - duration; at--) {
        end = diary->bookings[at].start;
        self->links->run->work++;
    }
    return end - duration;
}

/* Parents first, and otherwise in a random order. */
static void list_subtree(refitter *self, int top, int *ops) {
    const timing *links = self->links;
    int count = 0;
    ops[count++] = top;
    for (int i = 0; i < count; i++) {
        order_swap(ops, i, i + random_below(&links->run->random, count - i));
        for (int child = links->first_child[ops[i]]; child != NO_OPERATION;
             child = links->next_sibling[child]) {
            ops[count++] = child;
        }
    }
}

/* Books each operation as late as it can be, and the first to end by `end`. Returns their cost, or
 * books nothing if that would reach the limit. */
static int64_t fit(refitter *self, const int *ops, int64_t end, int64_t limit) {
    const shop *s = self->links->shop;
    int64_t cost = 0;
    for (int i = 0; i < self->sizes[ops[0]]; i++) {
        int op = ops[i];
        self->starts[op] =
            latest_free_start(self, op, i == 0 ? end : due_time(s, self->starts, op));
        if (self->starts[op] < 0 || (cost += operation_cost(s, self->starts, op)) >= limit) {
            cancel_all(self, ops, i);
            return NO_FIT;
        }
        book(self, op, self->starts[op]);
    }
    self->links->run->work += self->sizes[ops[0]];
    return cost;
}

/* A product tries its due date, its old end, and an end somewhere near its due date. */
static int64_t choose_end(refitter *self, const int *ops, int64_t limit) {
    const shop *s = self->links->shop;
    random_stream *random = &self->links->run->random;
    int64_t old_end = operation_end(s, self->old_starts, ops[0]);
    int64_t chosen = old_end;
    int64_t due = s->operations[ops[0]].due;
    int64_t reach =
        narrowed((wide_int)s->operations[ops[random_below(random, self->sizes[ops[0]])]].duration *
                     random_distance(random, SHOP_REFIT_REACH),
                 self->links->net.horizon);
    int64_t ends[] = {due, old_end,
                      min64(due + random_between(random, -reach, reach), self->links->net.horizon)};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        int64_t cost = fit(self, ops, ends[i], limit);
        if (cost != NO_FIT) {
            cancel_all(self, ops, self->sizes[ops[0]]);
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
            cost += operation_cost(self->links->shop, self->starts, ops[i]);
            cancel(self, ops[i]);
        }
    }
    return cost;
}

/* Returns what they cost. */
static int64_t lift_some(refitter *self) {
    const shop *s = self->links->shop;
    random_stream *random = &self->links->run->random;
    int first = random_below(random, s->count);
    const machine_diary *diary = diary_of(self, first);
    int64_t cost = 0;
    for (int left = 1 + random_below(random, SHOP_MOST_SUBTREES); left > 0 && diary->count > 0;
         left--) {
        int at = bookings_before(diary, self->starts[first]) + random_below(random, 4) - 1;
        int top = diary->bookings[min64(max64(at, 0), diary->count - 1)].op;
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
    const shop *s = self->links->shop;
    random_stream *random = &self->links->run->random;
    node_set *lifted = &self->lifted;
    int64_t limit = lift_some(self) + annealing_limit(random, temperature);
    int booked[SHOP_MOST_SUBTREES * SHOP_LARGEST_SUBTREE];
    int count = 0;
    for (int i = 0; i < lifted->count && limit > 0; i++) {
        order_swap(lifted->members, i, i + random_below(random, lifted->count - i));
        int top = lifted->members[i];
        if (is_final(s, top) || !lifted->holds[s->operations[top].parent]) {
            int *ops = &booked[count];
            list_subtree(self, top, ops);
            int64_t cost = fit(self, ops,
                               is_final(s, top) ? choose_end(self, ops, limit)
                                                : due_time(s, self->starts, top),
                               limit);
            count += cost != NO_FIT ? self->sizes[top] : 0;
            limit -= cost;
        }
    }
    if (count < lifted->count) {
        cancel_all(self, booked, count);
        for (int i = 0; i < lifted->count; i++) {
            book(self, lifted->members[i], self->old_starts[lifted->members[i]]);
        }
    }
    self->links->run->work += lifted->count;
    node_set_clear(lifted);
}

void refit_subtrees(refitter *self, int64_t *starts, int64_t moves, double temperature) {
    const shop *s = self->links->shop;
    self->starts = starts;
    for (int machine = 0; machine < s->machines; machine++) {
        self->diaries[machine].count = 0;
    }
    for (int op = 0; op < s->count; op++) {
        book(self, op, starts[op]);
    }
    for (; moves > 0 && !run_stopped(self->links->run); moves--) {
        try_move(self, temperature);
    }
}
