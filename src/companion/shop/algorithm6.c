/* Algorithm VI: Algorithm V under virtual due dates that let one product after another be late. */
#include "companion/shop/job_shop.h"

#include "model/order.h"

/* A schedule that starts at 0 or later, with the due dates that it was made for. */
typedef struct {
    int64_t *starts;
    int64_t *dues;
    int64_t cost; /* against the real due dates */
} plan;

typedef struct {
    shop_run *run;
    shop virtual;
    backward_search search;
    int *products; /* by operation */
    plan current;
    plan best;
} due_date_search;

/* Runs Algorithm V with the current due dates, but for one product's, which is `delay` later.
 * Returns how far before 0 that schedule started. */
static int64_t try_delay(due_date_search *self, int product, int64_t delay) {
    const shop *s = self->run->shop;
    for (int op = 0; op < s->count; op++) {
        self->virtual.operations[op].due = self->current.dues[op] + (op == product ? delay : 0);
    }
    backward_search_run(&self->search, try_displacing);
    int64_t *starts = self->search.best;
    int64_t deficit = time_before_zero(s, starts);
    int64_t cost = run_offer(self->run, starts);
    if (cost < self->best.cost) {
        self->best.cost = cost;
        copy_times(s, self->best.starts, starts);
        for (int op = 0; op < s->count; op++) {
            self->best.dues[op] =
                max64(self->virtual.operations[op].due, operation_end(s, starts, op));
        }
    }
    return deficit;
}

/* Step 7b: how far each other operation could move on its own if the product were not there. */
static void try_delays_of(due_date_search *self, int product) {
    const shop *s = self->run->shop;
    const int64_t *starts = self->current.starts;
    int64_t delays[SHOP_MAX_OPERATIONS] = {0};
    for (int op = 0; op < s->count && !run_stopped(self->run); op++) {
        if (self->products[op] != product) {
            int64_t due = is_final(s, op) ? self->current.dues[op] : due_time(s, starts, op);
            int64_t next = next_start_on_machine(s, starts, op, self->products, product);
            delays[op] = min64(due, next) - operation_end(s, starts, op);
            self->run->work += s->count;
        }
    }
    int order[SHOP_MAX_OPERATIONS];
    order_by_key(order, s->count, delays);
    /* Later than the horizon, a product is only in nobody's way for longer. */
    int64_t most = shop_horizon(s) - self->current.dues[product];
    int64_t last = 0;
    for (int i = 0; i < s->count && delays[order[i]] <= most && !run_stopped(self->run); i++) {
        if (delays[order[i]] > last) {
            last = delays[order[i]];
            try_delay(self, product, last);
        }
    }
}

static bool prepare(due_date_search *self, shop_run *run) {
    const shop *s = run->shop;
    *self = (due_date_search){.run = run, .virtual = run_copy_shop(run)};
    self->products = ARENA_ARRAY(&run->memory, int, s->count);
    plan *plans[] = {&self->current, &self->best};
    for (int i = 0; i < 2; i++) {
        plans[i]->starts = run_new_times(run);
        plans[i]->dues = run_new_times(run);
        plans[i]->cost = INT64_MAX;
    }
    if (!backward_search_init(&self->search, run, &self->virtual, false)) {
        return false;
    }
    for (int op = 0; op < s->count; op++) {
        self->products[op] = shop_product_of(s, op);
        self->current.dues[op] = s->operations[op].due;
    }
    return true;
}

static void run_algorithm6(shop_run *run) {
    const shop *s = run->shop;
    due_date_search self;
    if (!prepare(&self, run)) {
        return;
    }
    int64_t deficit = try_delay(&self, NO_OPERATION, 0);
    for (int product = 0; product < s->count && deficit > 0 && !run_stopped(run); product++) {
        if (is_final(s, product)) {
            try_delay(&self, product, deficit);
        }
    }
    while (self.best.cost < self.current.cost && !run_stopped(run)) {
        self.current.cost = self.best.cost;
        copy_times(s, self.current.starts, self.best.starts);
        copy_times(s, self.current.dues, self.best.dues);
        for (int product = 0; product < s->count && !run_stopped(run); product++) {
            if (is_final(s, product)) {
                try_delays_of(&self, product);
            }
        }
    }
}

const shop_method algorithm6_method = {(const kb_parameter_info[]){END_OF_PARAMETERS},
                                       run_algorithm6};
