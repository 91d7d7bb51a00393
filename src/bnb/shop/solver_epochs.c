/* What the solver of a shop does in an epoch, beside the passes. Work is counted in the sets of a
 * sweep. */
#include "bnb/shop/solver.h"

#include "heuristics/shop/dispatching.h"
#include "tuning/shop.h"

static bool has_local_search(shop_thread *own) {
    if (!own->has_search && own->run.best_cost < INT64_MAX && !own->run.memory.failed) {
        own->has_search = shop_ils_init(&own->search, &own->run);
    }
    return own->has_search;
}

typedef struct {
    shop_solver *solver;
    int64_t nodes;
    atomic_bool is_over;
    bool has_new_prices;
} pricing_stage;

/* A stage has work for one thread, so the others search locally for as long as it takes. */
static void price_or_search(void *context, int thread) {
    pricing_stage *stage = context;
    shop_solver *self = stage->solver;
    shop_thread *own = self->threads[thread];
    if (thread > 0) {
        while (!stage->is_over && !run_stopped(&own->run) && has_local_search(own)) {
            shop_ils_round(&own->search);
        }
        return;
    }
    if (plant_pricing_advance(&self->pricing, stage->nodes, own->run.plan.times)) {
        shop_proof_by_plant_prices(self);
        dispatch_jobs(&own->run, self->pricing.order);
        stage->has_new_prices = true;
    }
    stage->is_over = true;
}

static void tune_plant_prices(shop_solver *self, int64_t effort) {
    driver *base = &self->base;
    pricing_stage stage = {self, SHOP_NODES_PER_WORK * driver_work(base, effort), false, false};
    if (plant_pricing_is_due(&self->pricing, stage.nodes)) {
        int threads = driver_threads(base, effort);
        team_run(&base->team, threads, price_or_search, &stage);
        for (int thread = 0; stage.has_new_prices && thread < threads; thread++) {
            if (has_local_search(self->threads[thread])) {
                list_search_suggest(&self->threads[thread]->search.lists, self->pricing.order);
            }
        }
        shop_solver_gather(base);
    }
}

/* New prices would undo a pass, so they wait for its end. */
static void tune_root(shop_solver *self, int64_t effort) {
    driver *base = &self->base;
    shop_thread *first = self->threads[0];
    shop_root *root = &self->root;
    int64_t entries = SHOP_ENTRIES_PER_WORK * driver_work(base, effort);
    bool has_tuned = false;
    while (!base->passes.directions->in_pass && !shop_root_is_tuned(root) &&
           !monitor_should_stop(&self->watch) &&
           (shop_root_next_work(root, &self->frame) <= entries ||
            shop_root_is_overdue(root, &self->frame))) {
        shop_proof_by_prices(self, shop_root_advance(root, &first->evaluator));
        has_tuned = true;
    }
    if (!has_tuned || monitor_should_stop(&self->watch)) {
        return;
    }
    shop_solver_use_prices(self);
    shop_solver_send_root(self);
    if (base->settings->improves && has_local_search(first)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&first->evaluator, order);
        shop_ils_try(&first->search, order, (int64_t)SHOP_MOVES_FROM_PRICES * self->shop->count);
    }
}

void shop_solver_tune(driver *base, int64_t effort) {
    shop_solver *self = shop_solver_of(base);
    tune_plant_prices(self, effort);
    if (base->searches || !shop_is_regular(self->shop)) {
        tune_root(self, effort);
    }
}

/* A search would be wasted on prices from a coarse grid, so epochs skip it until the grid is
 * fine. */
bool shop_solver_prepare_pass(driver *base, int threads, int64_t work) {
    (void)threads;
    driver_tune(base, base->effort);
    bool is_too_early = shop_solver_of(base)->root.fine_stages == 0;
    base->epoch_ends_at -= is_too_early ? work : 0;
    return is_too_early;
}

static void search_locally(void *context, int thread) {
    shop_thread *own = ((shop_solver *)context)->threads[thread];
    while (own->earned > 0 && !run_stopped(&own->run) && has_local_search(own)) {
        int64_t before = own->run.work;
        shop_ils_round(&own->search);
        own->earned -= own->run.work - before;
    }
}

static void anneal_stretch(void *context, int thread) {
    list_search_anneal(((shop_solver *)context)->stretches[thread]);
}

/* Threads that each cooled a long list of their own would all find the same gains. */
static bool anneal_together(shop_solver *self, int threads) {
    shop_thread *first = self->threads[0];
    bool may = threads > 1 && shop_is_regular(self->shop) &&
               self->shop->count >= 2 * LIST_SHORTEST_STRETCH;
    for (int thread = 0; may && thread < threads; thread++) {
        may = has_local_search(self->threads[thread]);
        self->stretches[thread] = &self->threads[thread]->search.lists;
        self->threads[thread]->earned = thread > 0 ? 0 : first->earned;
    }
    while (may && first->earned > 0 && !run_stopped(&first->run)) {
        int64_t before = first->run.work;
        list_search_prepare(*self->stretches);
        list_searches_divide(self->stretches, threads);
        team_run(&self->base.team, threads, anneal_stretch, self);
        list_searches_join(self->stretches, threads);
        first->earned -= first->run.work - before;
    }
    return may;
}

void shop_solver_search_locally(shop_solver *self, int threads, int64_t visits) {
    for (int thread = 0; thread < threads; thread++) {
        self->threads[thread]->earned += visits / threads;
    }
    if (!anneal_together(self, threads)) {
        team_run(&self->base.team, threads, search_locally, self);
    }
    shop_solver_gather(&self->base);
}

/* In a regular shop, local search gets ever less of an epoch while it finds nothing, unless the
 * tree lags behind the plant's prices. Then it is the tree that gets less. */
static int64_t share_with_tree(shop_solver *self, int64_t work) {
    driver *base = &self->base;
    const tree_search *search = &base->passes.directions[passes_furthest_direction(&base->passes)];
    int64_t value = self->watch.value;
    self->halvings =
        value < self->last_value ? 0 : (int)min64(self->halvings + 1, SHOP_MOST_HALVINGS);
    self->last_value = value;
    if (self->shop->count > SHOP_NEVER_LAGS && search->work > SHOP_WORK_BEFORE_JUDGING &&
        search->proven <= self->pricing.prices.bound) {
        base->epoch_ends_at -= work - work / SHOP_LAGGING_SHARE;
        return work;
    }
    return work >> self->halvings;
}

void shop_solver_improve(driver *base, int threads, int64_t work) {
    shop_solver *self = shop_solver_of(base);
    int64_t share = !base->searches               ? 4 * work
                    : shop_is_regular(self->shop) ? share_with_tree(self, work)
                                                  : work;
    int64_t visits = share * (self->sweeps ? SHOP_VISITS_BESIDE_BEAM : SHOP_VISITS_PER_WORK);
    shop_solver_search_locally(self, threads, ranks_share_improving(base, visits));
    if (self->sweeps && self->root.fine_stages > 0 && !monitor_should_stop(&self->watch)) {
        beam_run(&base->beam, base->passes.leader->sweep_task,
                 work / SHOP_BEAM_SHARE / base->beam.layers.height, threads);
        sweep_stop(&base->beam.layers);
    }
}
