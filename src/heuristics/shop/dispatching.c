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

/* Only the stations that are free first count, so that very many take no longer. */
static int64_t start_of(const dispatcher *self, int o) {
    const plant_operation *op = &self->site->operations[o];
    if (op->machine == NO_MACHINE) {
        return self->ready[o];
    }
    const plant_machine *machine = &self->site->machines[op->machine];
    int64_t start = INT64_MAX;
    for (int s = 0; s < min64(machine->count, SHOP_STATIONS_IN_VIEW); s++) {
        station_slot slot = self->slots[machine->first_station + s];
        start = min64(start, times_on(machine, slot, op, self->ready[o]).start);
    }
    return start;
}

static void join_queue(dispatcher *self, int o) {
    int k = self->shop->operations[o].machine;
    self->next_in_queue[o] = self->queue_heads[k];
    self->queue_heads[k] = o;
    self->next_starts[k] = min64(self->next_starts[k], start_of(self, o));
}

static int leave_queue(dispatcher *self, int k, const int64_t *keys) {
    int *first = NULL;
    for (int *link = &self->queue_heads[k]; *link != NO_OPERATION;
         link = &self->next_in_queue[*link]) {
        if ((first == NULL || keys[*link] < keys[*first]) &&
            start_of(self, *link) == self->next_starts[k]) {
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
    const plant *site = self->site = s->problem->plant;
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
static void dispatch_by_keys(shop_run *run, const int64_t *keys) {
    const shop *s = run->shop;
    dispatcher self;
    dispatcher_init(&self, s);
    for (int at = 0; at < s->count; at++) {
        int k = 0;
        for (int other = 1; other < s->machines; other++) {
            k = self.next_starts[other] <= self.next_starts[k] ? other : k;
        }
        run->draft.order[at] = leave_queue(&self, k, keys);
        place(&self, run->draft.order[at], run->draft.times);
    }
    run->draft.cost = plan_cost(s->problem, run->draft.times);
    run_offer_plan(run, &run->draft);
}

void dispatch_operations(shop_run *run, const int *order) {
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int at = 0; at < run->shop->count; at++) {
        keys[order[at]] = at;
    }
    dispatch_by_keys(run, keys);
}

/* Within a job, the operation with most work ahead of it is first. */
void dispatch_jobs(shop_run *run, const int *sequence) {
    const plant *site = shop_plant(run->shop);
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int rank = 0; rank < site->job_count; rank++) {
        for (int o = site->jobs[sequence[rank]].first; o < site->jobs[sequence[rank]].end; o++) {
            keys[o] = rank * PLANT_MOST_TIME - site->operations[o].tail;
        }
    }
    dispatch_by_keys(run, keys);
}

static void dispatch_by_due_dates(shop_run *run) {
    const problem *p = run->shop->problem;
    int64_t keys[SHOP_MAX_OPERATIONS];
    for (int o = 0; o < run->shop->count; o++) {
        const plant_operation *op = &p->plant->operations[o];
        keys[o] = min64(min64(p->due[op->job], p->deadline[op->job]), p->plant->horizon) - op->tail;
    }
    dispatch_by_keys(run, keys);
}

static void dispatch_by_work(shop_run *run) {
    const problem *p = run->shop->problem;
    wide_int work[PROBLEM_MAX_JOBS];
    int sequence[PROBLEM_MAX_JOBS];
    memset(work, 0, (size_t)p->jobs * sizeof *work);
    for (int o = 0; o < run->shop->count; o++) {
        work[p->plant->operations[o].job] += p->plant->operations[o].duration;
    }
    order_by_ratio(sequence, p->jobs, work, p->weight);
    dispatch_jobs(run, sequence);
}

void dispatch_by_rules(shop_run *run) {
    dispatch_by_due_dates(run);
    if (!run_stopped(run)) {
        dispatch_by_work(run);
    }
}
