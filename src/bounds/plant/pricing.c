#include "bounds/plant/pricing.h"

#include "bounds/plant/paths.h"
#include "model/order.h"
#include "tuning/plant.h"

#include <inttypes.h>

typedef struct {
    int64_t nodes; /* of the search, from which the stage is due */
    int cells_per_job;
    int steps;
    int path_steps;
} stage_plan;

/* clang-format off */
static const stage_plan stages[] = {
    {NODES_BEFORE_PRICES,   8,  100,   0},
    {8192,                 16,  200,  32},
    {131072,               48,  400, 120},
    {2097152,             128, 1200, 400},
};
/* clang-format on */
enum { STAGE_COUNT = sizeof stages / sizeof *stages };

void plant_pricing_init(plant_pricing *self, const problem *p, monitor *watch, arena *budget) {
    *self = (plant_pricing){p, watch, .memory = arena_unlimited()};
    batch_states batches;
    if (plant_most_cells(p) == 0 || !batch_states_init(&batches, p->plant, &self->memory)) {
        return;
    }
    /* The tuner and the paths need about as much as the tables. */
    size_t cell_bytes = 2 * plant_prices_bytes_per_cell(p, &batches) +
                        (size_t)price_rows(p->plant) * sizeof(tuner_cell);
    int64_t cells = min64((int64_t)TABLE_CELLS_PER_JOB * p->plant->most_turns, plant_most_cells(p));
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
    free(self->saved.words);
}

/* The tables are allocated only when needed, as that alone takes longer than an easy proof. */
static bool allocate(plant_pricing *self) {
    const problem *p = self->problem;
    if (self->order == NULL && !self->memory.failed) {
        self->order = ARENA_ARRAY(&self->memory, int, p->jobs);
        self->rewards = ARENA_ARRAY(&self->memory, float, p->jobs + 1);
        plant_tuner_init(&self->tuner, p, self->watch, self->most_cells, &self->memory);
        plant_prices_init(&self->prices, p, self->most_cells, &self->memory);
    }
    return !self->memory.failed;
}

static void save(plant_pricing *self) {
    plant_prices *prices = &self->prices;
    word_stream out = stream_into(&self->saved);
    stream_number(&out, &(int64_t){prices->grid.cells});
    stream_number(&out, &(int64_t){prices->grid.shift});
    stream_flag(&out, &prices->has_batches);
    for (size_t at = 0; at < plant_prices_count(prices); at++) {
        stream_number(&out, plant_prices_number(prices, at));
    }
    self->saved.count = out.failed ? 0 : self->saved.count;
}

/* False if the saved prices do not fit. */
static bool load(plant_pricing *self) {
    word_stream in = stream_from(self->saved.words, self->saved.count);
    time_grid grid = {0};
    stream_int(&in, &grid.cells, 1, self->most_cells);
    stream_int(&in, &grid.shift, 0, PLANT_MOST_SHIFT);
    if (in.failed || !allocate(self)) {
        return false;
    }
    plant_prices *prices = &self->prices;
    prices->grid = grid;
    stream_flag(&in, &prices->has_batches);
    for (size_t at = 0; at < plant_prices_count(prices); at++) {
        stream_within(&in, plant_prices_number(prices, at), 0, MAX_VALUE);
    }
    if (!plant_prices_accept(prices)) {
        prices->grid = (time_grid){0};
        prices->bound = 0;
    }
    return prices->grid.cells > 0;
}

bool plant_pricing_transfer(plant_pricing *self, word_stream *stream) {
    stream_int(stream, &self->stage, 0, STAGE_COUNT);
    stream_flag(stream, &self->was_cut_short);
    stream_block(stream, &self->saved);
    if (stream->reads && self->saved.count > 0 && !load(self)) {
        self->stage = 0;
        self->saved.count = 0;
        return false;
    }
    return true;
}

/* False if the prices are as they were. */
static bool run_stage(plant_pricing *self, const stage_plan *stage, const operation_times *guide) {
    const problem *p = self->problem;
    plant_prices *prices = &self->prices;
    monitor *watch = self->watch;
    int cells =
        (int)min64(min64((int64_t)stage->cells_per_job * p->plant->most_turns, self->most_cells),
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
    if (!plant_tuner_run(&self->tuner, (plant_tuning){cells, stage->steps, with_batches, guide})) {
        return false;
    }
    order_by_key(self->order, p->jobs, self->tuner.start_sums);
    plant_tuner_copy_rates(&self->tuner, self->most_cells, prices);
    plant_prices_tabulate(prices);
    monitor_raise_bound(watch, prices->bound);
    if (with_batches != NULL && !monitor_should_stop(watch)) {
        arena scratch = arena_unlimited();
        paths_tune(prices, path_steps, self->rewards, watch, &scratch);
        arena_free(&scratch);
        plant_prices_tabulate(prices);
        monitor_raise_bound(watch, prices->bound);
    }
    return true;
}

bool plant_pricing_is_due(const plant_pricing *self, int64_t nodes) {
    return self->most_cells > 0 && self->stage < STAGE_COUNT && nodes >= stages[self->stage].nodes;
}

/* A stage that a stop has cut short is tried once more, so that neither one stop spoils a long
 * proof nor short runs spend all their time on it. Half-made prices give way to better old ones. */
bool plant_pricing_advance(plant_pricing *self, int64_t nodes, const operation_times *guide) {
    if (!plant_pricing_is_due(self, nodes) || !allocate(self)) {
        return false;
    }
    int64_t old_bound = self->prices.bound;
    bool has_changed = run_stage(self, &stages[self->stage], guide);
    bool is_cut_short = monitor_should_stop(self->watch);
    self->was_cut_short = is_cut_short && !self->was_cut_short;
    self->stage += !self->was_cut_short;
    if (!has_changed || (is_cut_short && self->prices.bound < old_bound && load(self))) {
        return false;
    }
    save(self);
    return true;
}

bool plant_pricing_follow(plant_pricing *self, int64_t nodes, incumbent *best) {
    const problem *p = self->problem;
    operation_times *guide = plant_pricing_is_due(self, nodes)
                                 ? calloc((size_t)p->plant->operation_count, sizeof *guide)
                                 : NULL;
    if (guide == NULL) {
        return false;
    }
    int sequence[PROBLEM_MAX_JOBS];
    int choices[PROBLEM_MAX_JOBS];
    incumbent_copy_with(best, sequence, choices);
    plant_evaluate(p, sequence, p->jobs, choices, NULL, guide);
    bool has_changed = plant_pricing_advance(self, nodes, guide);
    free(guide);
    return has_changed;
}

void plant_pricing_write(plant_pricing *self, FILE *out) {
    plant_prices *prices = &self->prices;
    fprintf(out, "prices %d %d %d\n", prices->grid.cells, prices->grid.shift, prices->has_batches);
    for (size_t at = 0; at < plant_prices_count(prices); at++) {
        fprintf(out, "%" PRId64 "%c", *plant_prices_number(prices, at),
                (at + 1) % (size_t)prices->grid.cells > 0 ? ' ' : '\n');
    }
}
