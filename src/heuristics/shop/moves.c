#include "heuristics/shop/moves.h"

#include "tuning/shop.h"

bool mover_init(mover *self, timing *orders) {
    *self = (mover){.orders = orders, .targets = run_new_times(orders->run)};
    return node_set_init(&self->shifted, orders->shop->count, &orders->run->memory);
}

static int64_t duration_of(const mover *self, int op) {
    return self->orders->shop->operations[op].duration;
}

static int64_t target_start(const mover *self, int op) {
    return self->shifted.holds[op] ? self->targets[op] : timing_start(self->orders, op);
}

static void set_target(mover *self, int op, int64_t start) {
    node_set_add(&self->shifted, op);
    self->targets[op] = start;
}

/* The parts of a shifted operation follow it: by the same shift if `rigid`, or else only if they
 * must. The shifted operations from `first` on serve as the queue. */
static void drag_children(mover *self, int first, int64_t shift, bool rigid) {
    const timing *orders = self->orders;
    for (int i = first; i < self->shifted.count; i++) {
        int op = self->shifted.members[i];
        for (int child = orders->first_child[op]; child != NO_OPERATION;
             child = orders->next_sibling[child]) {
            int64_t latest = self->targets[op] - lead_time(&orders->shop->operations[child]);
            int64_t start = target_start(self, child);
            if (rigid || start > latest) {
                set_target(self, child, min64(latest, rigid ? start + shift : start));
            }
        }
    }
}

static void drag_parents(mover *self, int op) {
    const shop *s = self->orders->shop;
    for (; !is_final(s, op); op = s->operations[op].parent) {
        int64_t end = target_start(self, op) + lead_time(&s->operations[op]);
        if (target_start(self, s->operations[op].parent) >= end) {
            return;
        }
        set_target(self, s->operations[op].parent, end);
    }
}

static void shift_to(mover *self, int op, int64_t start, bool rigid) {
    int first = self->shifted.count;
    set_target(self, op, start);
    drag_children(self, first, start - timing_start(self->orders, op), rigid);
    drag_parents(self, op);
}

/* Twice the middle of the operation. */
static int64_t place_of(const mover *self, int op) {
    return 2 * target_start(self, op) + duration_of(self, op);
}

/* One step of an insertion sort. Returns whether the operation moved. */
static bool settle(mover *self, int op) {
    timing *orders = self->orders;
    int64_t place = place_of(self, op);
    int anchor = op;
    bool after = false;
    for (int other = orders->links[op].next; other != NO_OPERATION && place_of(self, other) < place;
         other = orders->links[other].next) {
        anchor = other;
        after = true;
        orders->run->work++;
    }
    for (int other = orders->links[op].previous;
         !after && other != NO_OPERATION && place_of(self, other) > place;
         other = orders->links[other].previous) {
        anchor = other;
        orders->run->work++;
    }
    if (anchor != op) {
        timing_move(orders, op, anchor, after);
    }
    return anchor != op;
}

/* One shifted operation may stand in the way of another, so this goes on until none moves. */
static void settle_all(mover *self) {
    for (bool moved = true; moved;) {
        moved = false;
        for (int i = 0; i < self->shifted.count; i++) {
            moved = settle(self, self->shifted.members[i]) || moved;
        }
        self->orders->run->work += self->shifted.count;
    }
    node_set_clear(&self->shifted);
}

static int random_neighbour(mover *self, int op, bool later) {
    shop_run *run = self->orders->run;
    for (int steps = random_distance(&run->random, run->shop->count); steps > 0; steps--) {
        int next = later ? self->orders->links[op].next : self->orders->links[op].previous;
        op = next != NO_OPERATION ? next : op;
        run->work++;
    }
    return op;
}

/* Now and then moves the operation to another station, at its own time. Returns whether it has. */
static bool change_station(mover *self, int op) {
    timing *orders = self->orders;
    random_stream *random = &orders->run->random;
    int k = orders->shop->operations[op].machine;
    int count = shop_stations(orders->shop, k);
    if (count < 2 || random_below(random, SHOP_MOVES_PER_STATION) > 0) {
        return false;
    }
    int first = shop_plant(orders->shop)->machines[k].first_station;
    int other = (orders->links[op].station - first + 1 + random_below(random, count - 1)) % count;
    timing_move_to_station(orders, op, first + other);
    set_target(self, op, timing_start(orders, op));
    settle_all(self);
    return true;
}

void mover_change(mover *self) {
    const timing *orders = self->orders;
    random_stream *random = &orders->run->random;
    int op = random_below(random, orders->shop->count);
    if (change_station(self, op) && random_below(random, 2)) {
        return;
    }
    bool later = random_below(random, 2);
    bool rigid = random_below(random, 2);
    int other = random_neighbour(self, op, later);
    int64_t own_start = timing_start(orders, op);
    int64_t other_start = timing_start(orders, other);
    int64_t surplus = duration_of(self, other) - duration_of(self, op);
    if (random_below(random, SHOP_MOVES_PER_SWAP) == 0) {
        shift_to(self, op, other_start + (later ? surplus : 0), rigid);
        shift_to(self, other, own_start - (later ? 0 : surplus), rigid);
    } else {
        /* Just past the other's middle, which is as little as changes the order. */
        shift_to(self, op, other_start + surplus / 2 + (later ? 1 : -1), rigid);
    }
    settle_all(self);
}

static int random_product(const mover *self) {
    const shop *s = self->orders->shop;
    return shop_product_of(s, random_below(&self->orders->run->random, s->count));
}

void mover_exchange_products(mover *self) {
    int one = random_product(self);
    int other = random_product(self);
    shift_to(self, one, timing_start(self->orders, other), true);
    shift_to(self, other, timing_start(self->orders, one), true);
    settle_all(self);
}

void mover_restore(mover *self, const int64_t *starts) {
    for (int op = 0; op < self->orders->shop->count; op++) {
        set_target(self, op, starts[op]);
    }
    settle_all(self);
}
