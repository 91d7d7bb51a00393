#include "bnb/pricing.h"

#include "model/order.h"
#include <stdio.h>
#include <stdlib.h>

enum { MOST_CELLS = 4096, FEWEST_CELLS = 8, TUNER_BYTES_PER_MACHINE = 96, TABLE_BYTES_PER_JOB = 32 };

/* A node and a step both cost about jobs times machines, so one schedule suits every size. */
static const struct {
    int64_t effort;
    int cells_per_job;
    int steps;
} stages[] = {{1, 5, 100}, {16, 12, 250}, {256, 32, 600}, {4096, 64, 1500}};
enum { STAGE_COUNT = sizeof stages / sizeof *stages };

bool pricing_init(pricing *plan, incumbent *best, bool for_search, arena *budget) {
    const problem *p = best->problem;
    *plan = (pricing){.best = best};
    int64_t bytes_per_cell = (int64_t)TUNER_BYTES_PER_MACHINE * (p->machines + 2) +
                             (for_search ? TABLE_BYTES_PER_JOB * vector_padded(p->jobs) : 0);
    int64_t cells = min64(min64((int64_t)stages[STAGE_COUNT - 1].cells_per_job * p->jobs, MOST_CELLS),
                          (int64_t)(budget->bytes_left / 3) / bytes_per_cell);
    if (cells < FEWEST_CELLS || !prices_fit(p)) {
        return true;
    }
    plan->most_cells = (int)cells;
    plan->sequence = ARENA_ARRAY(budget, int, p->jobs);
    return price_tuner_init(&plan->tuner, p, plan->most_cells, budget) &&
           price_table_init(&plan->table, p, plan->most_cells, !for_search, budget);
}

bool pricing_is_due(const pricing *plan, int64_t effort) {
    return plan->most_cells > 0 && plan->stage < STAGE_COUNT && effort >= stages[plan->stage].effort;
}

bool pricing_advance(pricing *plan) {
    const problem *p = plan->best->problem;
    monitor *watch = plan->best->watch;
    int64_t wanted = (int64_t)stages[plan->stage].cells_per_job * p->jobs;
    int cells = (int)min64(min64(wanted, MOST_CELLS >> (STAGE_COUNT - 1 - plan->stage)), plan->most_cells);
    incumbent_copy(plan->best, plan->sequence);
    if (!price_tuner_run(&plan->tuner, plan->sequence, cells, stages[plan->stage].steps, watch) ||
        !price_table_set(&plan->table, plan->tuner.grid, plan->tuner.rates, watch)) {
        return false;
    }
    plan->stage++;
    monitor_raise_bound(watch, plan->table.root_bound);
    order_by_key(plan->sequence, p->jobs, plan->tuner.start_sums);
    if (getenv("KBT")) fprintf(stderr, "%.3f prices %ld ub %ld, order %ld\n", monitor_seconds(watch), plan->table.root_bound, watch->value, problem_evaluate(p, plan->sequence, NULL));
    return true;
}
