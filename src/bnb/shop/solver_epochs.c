/* What the solver of a shop does in an epoch, beside the passes. Work is counted in the sets of a
 * sweep. */
#include "bnb/shop/solver.h"
#include "tuning/shop.h"

static bool has_local_search(shop_thread *own) {
    if (!own->has_search && own->run.best_cost < INT64_MAX && !own->run.memory.failed) {
        own->has_search = shop_ils_init(&own->search, &own->run);
    }
    return own->has_search;
}

/* New prices would undo a pass, so they wait for its end. */
void shop_solver_tune(driver *base, int64_t effort) {
    shop_solver *self = shop_solver_of(base);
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
    if (base->settings->improves && shop_has_prices(self->shop) && has_local_search(first)) {
        int order[SHOP_MAX_OPERATIONS];
        order_by_prices(&first->evaluator, order);
        shop_ils_try(&first->search, order, (int64_t)SHOP_MOVES_FROM_PRICES * self->shop->count);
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

void shop_solver_improve(driver *base, int threads, int64_t work) {
    shop_solver *self = shop_solver_of(base);
    int64_t visits =
        (base->searches ? work : 4 * work) * (self->sweeps ? SHOP_VISITS_BESIDE_BEAM
                                              : shop_is_regular(self->shop) ? K[26]
                                                                            : SHOP_VISITS_PER_WORK);
    for (int thread = 0; thread < threads; thread++) {
        self->threads[thread]->earned += visits / threads;
    }
    team_run(&base->team, threads, search_locally, self);
    shop_solver_gather(base);
    if (self->sweeps && self->root.fine_stages > 0 && !monitor_should_stop(&self->watch)) {
        beam_run(&base->beam, base->passes.leader->sweep_task,
                 work / SHOP_BEAM_SHARE / base->beam.layers.height, threads);
        sweep_stop(&base->beam.layers);
    }
}
