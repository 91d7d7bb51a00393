#include "methods/free_orders.h"

#include "tuning/shop.h"

bool workspace_begin_schedules(workspace *space) {
    const problem *p = &space->reduction.reduced;
    space->memory = arena_unlimited();
    return incumbent_init(&space->best, p, space->watch) &&
           (!workspace_has_plan(space) || plan_init(&space->plan, p->plant, &space->memory));
}

void workspace_free_schedules(workspace *space) {
    incumbent_free(&space->best);
    arena_free(&space->memory);
}

void workspace_update_plan(workspace *space) {
    const incumbent *best = &space->best;
    if (best->cost < space->plan.cost) {
        plan_from_sequence(best->problem, best->sequence, best->choices, &space->plan);
    }
}

static bool pass_value_on(const monitor *watch, void *context) {
    monitor *whole = context;
    monitor_lower_value(whole, watch->value);
    return monitor_should_stop(whole);
}

bool one_order_begin(one_order_start *self, workspace *space) {
    monitor *whole = space->watch;
    double left = whole->settings.time_limit - monitor_seconds(whole);
    self->space = space;
    self->problem = space->reduction.reduced;
    self->site = *self->problem.plant;
    self->site.is_same_order = true;
    self->problem.plant = &self->site;
    monitor_init(&self->watch, &(monitor_settings){.time_limit = SHOP_ONE_ORDER_SHARE * left,
                                                   .report = pass_value_on,
                                                   .context = whole});
    if (!incumbent_init(&self->best, &self->problem, &self->watch)) {
        return false;
    }
    if (space->best.cost < INT64_MAX) {
        incumbent_offer_with(&self->best, space->best.sequence, space->best.choices);
    }
    return true;
}

void one_order_end(one_order_start *self) {
    if (self->best.cost < INT64_MAX) {
        incumbent_offer_with(&self->space->best, self->best.sequence, self->best.choices);
    }
    self->space->watch->is_contradicted |= self->watch.is_contradicted;
    incumbent_free(&self->best);
}

void workspace_note_outcome(workspace *space, shop_status status) {
    if (status == SHOP_PATH_TOO_LONG || status == SHOP_NO_ORDER_FITS) {
        monitor_lower_value(space->watch, space->watch->ceiling);
        monitor_raise_bound(space->watch, space->watch->ceiling);
    }
}

bool workspace_improve_plan(workspace *space, const shop_method *chosen, const double *parameters,
                            uint64_t seed) {
    const shop *s = &space->shop.reduced;
    shop_outcome outcome = {SHOP_UNTRIED, NO_OPERATION, 0};
    workspace_update_plan(space);
    if (shop_needs_a_run(s, space->watch, &outcome)) {
        shop_run run;
        if (run_open(&run, s, seed, space->watch, arena_unlimited())) {
            run.parameters = parameters;
            run_offer_plan(&run, &space->plan);
            chosen->run(&run);
            plan_copy(shop_plant(s), &space->plan, &run.plan);
        }
        outcome = run_close(&run, space->starts);
    }
    workspace_note_outcome(space, outcome.status);
    return outcome.status != SHOP_OUT_OF_MEMORY;
}
