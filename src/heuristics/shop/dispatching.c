#include "heuristics/shop/dispatching.h"

#include "model/order.h"
#include "model/plant/listing.h"

#include "tuning/shop.h"
#include <string.h>

/* The queues go by machine, and the last is for the operations that need none. */
typedef struct {
    const shop *shop;
    const plant *site;
    station_slot slots[PLANT_MAX_STATIONS];
    int queue_heads[PLANT_MAX_STATIONS + 1];
    int64_t next_starts[PLANT_MAX_STATIONS + 1]; /* INT64_MAX for an empty queue */
    int next_in_queue[SHOP_MAX_OPERATIONS];
    int unmet[SHOP_MAX_OPERATIONS];
    int64_t ready[SHOP_MAX_OPERATIONS];
} dispatcher;

static int64_t start_of(const dispatcher *self, int o) {
    const plant_operation *op = &self->site->operations[o];
    if (op->machine == NO_MACHINE) {
        return self->ready[o];
    }
    const plant_machine *machine = &self->site->machines[op->machine];
    const station_slot *slots = &self->slots[machine->first_station];
    int s = machine->count > 1 ? choose_slot(machine, slots, op, self->ready[o], false) : 0;
    return times_on(machine, slots[s], op, self->ready[o]).start;
}

static void join_queue(dispatcher *self, int o) {
    int k = self->shop->operations[o].machine;
    self->next_in_queue[o] = self->queue_heads[k];
    self->queue_heads[k] = o;
    self->next_starts[k] = min64(self->next_starts[k], start_of(self, o));
}

static int leave_queue(dispatcher *self, int k, const int64_t *keys, int64_t patience) {
    int *first = NULL;
    for (int *link = &self->queue_heads[k]; *link != NO_OPERATION;
         link = &self->next_in_queue[*link]) {
        if ((first == NULL || keys[*link] < keys[*first]) &&
            start_of(self, *link) <= self->next_starts[k] + patience) {
            first = link;
        }
    }
    int o = *first; /* NOLINT(clang-analyzer-core.NullDereference): one starts at next_starts */
    *first = self->next_in_queue[o];
    return o;
}

static void place(dispatcher *self, int o, operation_times *times) {
    const plant *site = self->site;
    int k = self->shop->operations[o].machine;
    times[o] = listing_append(site, &site->operations[o], self->ready[o], false, self->slots);
    self->next_starts[k] = INT64_MAX;
    for (int other = self->queue_heads[k]; other != NO_OPERATION;
         other = self->next_in_queue[other]) {
        self->next_starts[k] = min64(self->next_starts[k], start_of(self, other));
    }
    for (int i = 0; i < follower_count(site, o); i++) {
        int follower = follower_of(site, o, i);
        self->ready[follower] =
            max64(self->ready[follower], times[o].end + site->operations[o].wait);
        if (--self->unmet[follower] == 0) {
            join_queue(self, follower);
        }
    }
}

static void dispatcher_init(dispatcher *self, const shop *s) {
    const plant *site = self->site = shop_plant(s);
    self->shop = s;
    slots_at_start(site, self->slots);
    for (int k = 0; k < s->machines; k++) {
        self->queue_heads[k] = NO_OPERATION;
        self->next_starts[k] = INT64_MAX;
    }
    memset(self->unmet, 0, (size_t)s->count * sizeof *self->unmet);
    for (int o = 0; o < s->count; o++) {
        self->ready[o] = site->operations[o].release;
        for (int i = 0; i < follower_count(site, o); i++) {
            self->unmet[follower_of(site, o, i)]++;
        }
    }
    for (int o = 0; o < s->count; o++) {
        if (self->unmet[o] == 0) {
            join_queue(self, o);
        }
    }
}

/* `keys` goes by operation, and the least is first. */
static void dispatch_by_keys(shop_run *run, const int64_t *keys, int64_t patience) {
    const shop *s = run->shop;
    dispatcher self;
    dispatcher_init(&self, s);
    for (int at = 0; at < s->count; at++) {
        int k = 0;
        for (int other = 1; other < s->machines; other++) {
            k = self.next_starts[other] <= self.next_starts[k] ? other : k;
        }
        run->draft.order[at] = leave_queue(&self, k, keys, patience);
        place(&self, run->draft.order[at], run->draft.times);
    }
    run->draft.cost = plan_cost(s->problem, run->draft.times);
    run_offer_plan(run, &run->draft);
}

void dispatch_by_order(shop_run *run, const int *order) {
    const shop *s = run->shop;
    int64_t keys[SHOP_MAX_OPERATIONS];
    int64_t work = 0;
    for (int at = 0; at < s->count; at++) {
        keys[order[at]] = at;
        work += s->operations[at].setup + s->operations[at].duration;
    }
    for (int64_t quarters = 0; quarters <= 8 && (quarters == 0 || !run_stopped(run));
         quarters += max64(quarters, 1)) {
        dispatch_by_keys(run, keys, quarters * work / 4 / s->count);
        if (K[39])
            fprintf(stderr, "dispatch %ld %ld\n", quarters, run->draft.cost);
    }
}

static void set_due_times(const problem *p, int64_t *keys) {
    for (int o = 0; o < p->plant->operation_count; o++) {
        const plant_operation *op = &p->plant->operations[o];
        keys[o] = min64(min64(p->due[op->job], p->deadline[op->job]), p->plant->horizon) - op->tail;
    }
}

static void set_work_ratios(const problem *p, int64_t *keys) {
    const plant *site = p->plant;
    wide_int work[PROBLEM_MAX_JOBS];
    int order[PROBLEM_MAX_JOBS];
    memset(work, 0, (size_t)p->jobs * sizeof *work);
    for (int o = 0; o < site->operation_count; o++) {
        work[site->operations[o].job] += site->operations[o].duration;
    }
    order_by_ratio(order, p->jobs, work, p->weight);
    for (int rank = 0; rank < p->jobs; rank++) {
        for (int o = site->jobs[order[rank]].first; o < site->jobs[order[rank]].end; o++) {
            keys[o] = rank;
        }
    }
}

void dispatch_by_rules(shop_run *run) {
    int64_t keys[SHOP_MAX_OPERATIONS];
    set_due_times(run->shop->problem, keys);
    dispatch_by_keys(run, keys, 0);
    if (!run_stopped(run)) {
        set_work_ratios(run->shop->problem, keys);
        dispatch_by_keys(run, keys, 0);
    }
}
