#include "bounds/plant/pricing.h"

#include "bounds/plant/paths.h"
#include "model/order.h"
#include "tuning/plant.h"

#include <stdio.h>

typedef struct {
    int64_t nodes; /* of the search, from which the stage is due */
    int cells_per_job;
    int steps;
    int path_steps;
} stage_plan;

/* clang-format off */
static const stage_plan stages[] = {
    {128,       8,  100,   0},
    {8192,     16,  200,  32},
    {131072,   48,  400, 120},
    {2097152, 128, 1200, 400},
};
/* clang-format on */
enum { STAGE_COUNT = sizeof stages / sizeof *stages };

void plant_pricing_init(plant_pricing *self, incumbent *best, arena *budget) {
    const problem *p = best->problem;
    *self = (plant_pricing){.best = best, .memory = arena_unlimited()};
    batch_states batches;
    if (p->cost == COST_GREATEST || !batch_states_init(&batches, p->plant, &self->memory)) {
        return;
    }
    /* The tuner and the paths need about as much as the tables. */
    size_t cell_bytes = 2 * plant_prices_bytes_per_cell(p, &batches) +
                        (size_t)price_rows(p->plant) * sizeof(tuner_cell);
    int64_t cells = min64(min64((int64_t)TABLE_CELLS_PER_JOB * p->jobs, PLANT_MOST_CELLS),
                          MOST_TABLE_ENTRIES / (p->plant->operation_count + price_rows(p->plant)));
    int64_t affordable = (int64_t)(budget->bytes_left / 2 / cell_bytes) - CELLS_OF_PADDING;
    self->lacks_memory = affordable < FEWEST_PLANT_CELLS;
    cells = min64(max64(min64(cells, 2 * p->plant->horizon), FEWEST_PLANT_CELLS), affordable);
    if (!self->lacks_memory &&
        arena_charge(budget, (size_t)(cells + CELLS_OF_PADDING) * cell_bytes)) {
        self->most_cells = (int)cells;
    }
}

void plant_pricing_free(plant_pricing *self) {
    arena_free(&self->memory);
}

/* The tables are allocated only when needed, as that alone takes longer than an easy proof. */
static bool allocate(plant_pricing *self) {
    const problem *p = self->best->problem;
    if (self->order == NULL && !self->memory.failed) {
        self->order = ARENA_ARRAY(&self->memory, int, p->jobs);
        self->rewards = ARENA_ARRAY(&self->memory, float, p->jobs + 1);
        plant_tuner_init(&self->tuner, self->best, self->most_cells, &self->memory);
        plant_prices_init(&self->prices, p, self->most_cells, &self->memory);
    }
    return !self->memory.failed;
}

bool plant_pricing_advance(plant_pricing *self, int64_t nodes) {
    const problem *p = self->best->problem;
    if (self->most_cells == 0 || self->stage == STAGE_COUNT ||
        (float)nodes < TUNE("SN", 1) * (float)stages[self->stage].nodes || !allocate(self)) {
        return false;
    }
    const stage_plan *stage = &stages[self->stage++];
    plant_prices *prices = &self->prices;
    monitor *watch = self->best->watch;
    int cells =
        (int)min64(min64((int64_t)stage->cells_per_job * p->jobs, self->most_cells),
                   max64(MOST_TUNED_ENTRIES / p->plant->operation_count, FEWEST_PLANT_CELLS));
    int path_steps =
        prices->batches.machine != NULL
            ? (int)min64(stage->path_steps,
                         stage->nodes * PATH_WORK_PER_NODE /
                             paths_step_work(&prices->batches,
                                             (int)min64(self->most_cells, p->plant->horizon + 1)))
            : 0;
    const plant_machine *with_batches =
        path_steps >= FEWEST_PATH_STEPS ? prices->batches.machine : NULL;
    double t0 = monotonic_seconds();
    if (!plant_tuner_run(&self->tuner, (plant_tuning){cells, stage->steps, with_batches})) {
        return false;
    }
    order_by_key(self->order, p->jobs, self->tuner.start_sums);
    plant_tuner_copy_rates(&self->tuner, self->most_cells, prices);
    plant_prices_tabulate(prices);
    monitor_raise_bound(watch, prices->bound);
    if (TUNE("V", 0) > 0)
        fprintf(stderr, "stage %d cells %d/%d bound %ld value %ld %.3f s at %.3f\n", self->stage,
                self->tuner.grid.cells, prices->grid.cells, prices->bound, watch->value,
                monotonic_seconds() - t0, monitor_seconds(watch));
    if (with_batches != NULL && !monitor_should_stop(watch)) {
        arena scratch = arena_unlimited();
        paths_tune(prices, path_steps, self->rewards, watch, &scratch);
        arena_free(&scratch);
        plant_prices_tabulate(prices);
        monitor_raise_bound(watch, prices->bound);
        if (TUNE("V", 0) > 0)
            fprintf(stderr, "  paths bound %ld %.3f s\n", prices->bound, monotonic_seconds() - t0);
    }
    return true;
}
