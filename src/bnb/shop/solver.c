#include "bnb/shop/solver.h"

/* The caller's bound stays below the ceiling, and never passes the bound of an unsearched node. */
bool shop_solver_pass_news_on(const monitor *watch, void *context) {
    shop_solver *self = context;
    monitor *whole = self->base.whole;
    int64_t value = watch->value;
    if (value < self->frame.ceiling) {
        monitor_lower_value(whole, value);
    }
    monitor_raise_bound(
        whole, min64(min64(watch->lower_bound, self->windows.abandoned), self->frame.ceiling - 1));
    whole->nodes = watch->nodes;
    /* The search's own bound ignores unsearched nodes, so a schedule may then undercut it. */
    whole->is_contradicted |= watch->is_contradicted && self->windows.abandoned == INT64_MAX;
    return monitor_out_of_time(whole);
}

void shop_solver_gather(driver *base) {
    shop_solver *self = shop_solver_of(base);
    for (int thread = 1; thread < base->team.size; thread++) {
        run_adopt(&self->threads[0]->run, &self->threads[thread]->run);
    }
    for (int thread = 1; thread < base->team.size; thread++) {
        run_adopt(&self->threads[thread]->run, &self->threads[0]->run);
    }
    /* Until there is a schedule the value is the ceiling, and a small gap to that means nothing. */
    self->watch.settings.gap = self->threads[0]->run.has_schedule ? base->whole->settings.gap : 0;
    shop_solver_pass_news_on(&self->watch, self);
}

shop_prices *shop_solver_root_prices(shop_solver *self) {
    shop_prices *prices = &self->threads[0]->evaluator.prices;
    shop_prices_set(prices, self->root.node.grid, self->root.node.rates);
    return prices;
}

void shop_solver_use_prices(shop_solver *self) {
    pass_plan *passes = &self->base.passes;
    passes->rises = true;
    passes->root_bounds[0] = self->root.bound;
    passes->root_bounds[1] = self->windows.tree_count > 1 ? self->root.bound : 0;
    if (self->sweeps) {
        single_machine_tables_set(&self->machine, shop_solver_root_prices(self),
                                  self->root.node.windows);
        passes->leader->may_sweep = true;
    }
}
