#include "bounds/assembly/root.h"

#include "bounds/assembly/lee_bounds.h"
#include "bounds/assembly/price_tuner.h"
#include "model/order.h"
#include "tuning/assembly.h"

/* No job ends sooner than if it came first. */
static int64_t cost_if_each_were_first(const problem *p) {
    int64_t cost = 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t own = p->plant != NULL ? plant_job_cost(p, job, p->plant->jobs[job].earliest_finish)
                                       : job_cost(p, job, job_release(p, job) + p->assembly[job]);
        cost = costs_together(p, cost, own);
    }
    return cost;
}

bool root_bound_report(const problem *p, unsigned lee_bounds_used, monitor *watch) {
    if (!problem_has(p, LEE_BOUNDS_NEED)) {
        monitor_raise_bound(watch, cost_if_each_were_first(p));
        return true;
    }
    arena memory = arena_unlimited();
    lee_bounds sorted;
    int64_t *scratch = ARENA_ARRAY(&memory, int64_t, p->jobs);
    if (lee_bounds_init(&sorted, p, &memory)) {
        int64_t loads[PROBLEM_MAX_MACHINES] = {0};
        int64_t bounds[LEE_BOUND_COUNT];
        lee_bounds_compute(&sorted, (open_work){NULL, loads, earliest_assembly_use(p)}, scratch,
                           bounds);
        for (int i = 0; i < LEE_BOUND_COUNT; i++) {
            monitor_raise_bound(watch, (lee_bounds_used >> i & 1U) != 0 ? bounds[i] : 0);
        }
    }
    arena_free(&memory);
    return !memory.failed;
}

bool root_prices_report(incumbent *best, int *order) {
    const problem *p = best->problem;
    incumbent_copy(best, order);
    tuning task = {order,       price_cells_for(p, QUICK_CELLS_PER_JOB, QUICK_MOST_CELLS),
                   QUICK_STEPS, p->busy_until[p->machines],
                   NULL,        0};
    arena memory = arena_unlimited();
    price_tuner tuner;
    price_table table;
    if (price_tuner_init(&tuner, p, task.most_cells, &memory) &&
        price_table_init(&table, p, task.most_cells, &memory)) {
        if (price_tuner_run(&tuner, &task, best->watch)) {
            price_table_set(&table, tuner.grid, tuner.rates);
            price_table_report(&table, task.first_use, NULL, best->watch);
        }
        order_by_key(order, p->jobs, tuner.start_sums);
    }
    arena_free(&memory);
    return !memory.failed;
}
