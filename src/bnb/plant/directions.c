/* Which of a plant's trees are searched, which depends on the prices. */
#include "bnb/plant/solver.h"
#include "tuning/plant.h"

/* Jobs that are on time at the start cost nothing in many orders, and a search from the front must
 * try all those orders. */
static double share_on_time_at_first(const incumbent *best) {
    int64_t ends[JOB_SET_CAPACITY];
    incumbent_ends(best, ends);
    int on_time = 0;
    while (on_time < best->problem->jobs &&
           plant_job_cost(best->problem, best->sequence[on_time], ends[on_time]) == 0) {
        on_time++;
    }
    return (double)on_time / best->problem->jobs;
}

/* A suffix has a label for each finish of each late job, so it needs prices, few late jobs and a
 * unit of time that is not too fine. If its sweeps outgrow the memory, its dives would only repeat
 * those from the front. */
void plant_solver_choose_directions(plant_solver *self) {
    driver *base = &self->orders.base;
    tree_search *back = &base->passes.directions[FROM_BACK];
    const plant_prices *prices = self->tables.rules.prices;
    if (!plant_has_suffixes(self->orders.best->problem)) {
        return;
    }
    back->may_sweep = prices_allow_suffixes(prices) && base->settings->sweeps;
    bool is_of_use = back->may_sweep && !back->has_outgrown_sweeps;
    bnb_direction wanted = base->settings->direction;
    double share = is_of_use ? share_on_time_at_first(self->orders.best) : 0;
    if (wanted == DIRECTION_AUTO && is_of_use && share >= ON_TIME_TO_TRY_SUFFIXES &&
        prices_units_per_job(prices) <= MOST_UNITS_FROM_BACK) {
        base->passes.is_fixed = false;
        bool is_likely = share >= ON_TIME_TO_PREFER_SUFFIXES && self->tables.rules.shifts_blocks;
        passes_prefer(&base->passes, is_likely ? FROM_BACK : FROM_FRONT);
    } else {
        passes_fix_direction(&base->passes, wanted == DIRECTION_BACKWARD && is_of_use);
    }
}

void plant_solver_use_prices(plant_solver *self) {
    driver *base = &self->orders.base;
    const plant_prices *prices = &self->pricing.prices;
    if (!base->searches || prices->grid.cells == 0) {
        return;
    }
    if (self->tables.rules.prices == NULL) {
        passes_restart(&base->passes);
    }
    self->tables.rules.prices = prices;
    for (tree_end end = FROM_FRONT; end < BOTH_ENDS; end++) {
        passes_note_better_bounds(&base->passes, (int)end,
                                  prices->bound - base->passes.root_bounds[end]);
        base->passes.root_bounds[end] = prices->bound;
    }
    plant_solver_choose_directions(self);
}
