#include "bnb/assembly/pricing.h"

#include "model/order.h"

#include <string.h>

enum { TUNING_BYTES_PER_MACHINE = 72 };

/* A node and a step both cost about jobs times machines, so one schedule suits every size. */
typedef struct {
    int64_t effort;
    int cells_per_job;
    int most_cells;
    int steps; /* for the whole problem */
    int cluster_rounds;
    int cluster_steps;
} stage_plan;

/* clang-format off */
static const stage_plan stages[] = {
    {2,      6,  512,  100, 0,   0},
    {32,    10, 1024,  200, 0,   0},
    {128,   12, 1536,  300, 2,  90},
    {2048,  24, 2560, 1000, 3, 200},
    {32768, 40, 3072, 1500, 3, 300},
};
/* clang-format on */
enum { STAGE_COUNT = sizeof stages / sizeof *stages };

static int cells_in(const stage_plan *stage, const problem *p) {
    return price_cells_for(p, stage->cells_per_job, stage->most_cells);
}

static size_t bytes_per_cell(const problem *p, bool for_search) {
    size_t per_lane =
        (size_t)TUNING_BYTES_PER_MACHINE * (size_t)(p->machines + 3 + VECTOR_LANES / 2);
    return for_search ? PRICE_LANES * (per_lane + (size_t)p->jobs * sizeof(int64_t)) +
                            2 * price_lanes_bytes_per_cell(p)
                      : per_lane;
}

void pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget) {
    enum { CELLS_OF_PADDING = 32 };
    const problem *p = best->problem;
    *plan = (pricing){
        .best = best, .team = team, .for_search = for_search, .memory = arena_unlimited()};
    size_t cell_bytes = bytes_per_cell(p, for_search);
    int64_t cells = min64(cells_in(&stages[STAGE_COUNT - 1], p),
                          (int64_t)(budget->bytes_left / 2 / cell_bytes) - CELLS_OF_PADDING);
    if (cells >= PRICING_FEWEST_CELLS &&
        arena_charge(budget, (size_t)(cells + CELLS_OF_PADDING) * cell_bytes)) {
        plan->most_cells = (int)cells;
    }
}

void pricing_free(pricing *plan) {
    arena_free(&plan->memory);
}

/* Not before it is needed: merely setting all this up would take longer than an easy proof. */
static bool allocate(pricing *plan, int lanes) {
    const problem *p = plan->best->problem;
    arena *memory = &plan->memory;
    if (plan->lanes_allocated == 0) {
        plan->sequence = ARENA_ARRAY(memory, int, p->jobs);
    }
    if (plan->lanes_allocated == 0 && plan->for_search) {
        plan->job_rows =
            ARENA_ARRAY(memory, int64_t, (plan->most_cells + 1) * p->jobs * PRICE_LANES);
        plan->spare_rows = ARENA_ARRAY(memory, int64_t, (plan->most_cells + 1) * PRICE_LANES);
        price_lanes_init(&plan->lanes, p, plan->most_cells, memory);
        price_lanes_init(&plan->spare_lanes, p, plan->most_cells, memory);
    }
    for (; plan->lanes_allocated < lanes; plan->lanes_allocated++) {
        price_tuner_init(&plan->tuners[plan->lanes_allocated], p, plan->most_cells, memory);
        price_table_init(&plan->tables[plan->lanes_allocated], p, plan->most_cells, memory);
    }
    return !memory->failed;
}

bool pricing_is_due(const pricing *plan, int64_t effort) {
    return plan->most_cells > 0 && plan->stage < STAGE_COUNT &&
           effort >= stages[plan->stage].effort;
}

/* Lane 0 keeps to the whole problem. A lane that no sample prefers starts again from a single one.
 */
static void form_clusters(price_round *round, const subproblem *samples, int sample_count,
                          subproblem *next, int number) {
    pricing *plan = round->plan;
    int lane_of[SUBPROBLEM_SAMPLES];
    for (int i = 0; i < sample_count; i++) {
        lane_of[i] = number > 0 ? best_lane_for(&plan->lanes, &samples[i]) : 0;
    }
    for (int lane = 1; lane < round->lanes; lane++) {
        tuning *task = &round->tasks[lane];
        task->parts = next;
        for (int i = 0; i < sample_count; i++) {
            if (lane_of[i] == lane) {
                *next++ = samples[i];
            }
        }
        task->part_count = (int)(next - task->parts);
        if (task->part_count == 0) {
            task->parts = &samples[(lane * sample_count / round->lanes + number) % sample_count];
            task->part_count = 1;
            price_tuner_follow(&plan->tuners[lane], &plan->tuners[0]);
        }
    }
}

/* All that a stage depends on, beside the prices so far and the schedule. */
typedef struct {
    int stage;
    int most_cells;
    int64_t first_use;
    int sample_count;
    subproblem samples[SUBPROBLEM_SAMPLES];
} stage_input;

static int lanes_for(const stage_input *input) {
    return stages[input->stage].cluster_rounds > 0 && input->sample_count > 0 ? PRICE_LANES : 1;
}

static void run_stage(pricing *plan, const stage_input *input) {
    const stage_plan *stage = &stages[input->stage];
    subproblem clustered[SUBPROBLEM_SAMPLES];
    price_round round = {.plan = plan, .lanes = lanes_for(input), .first_use = input->first_use};
    for (int lane = 0; lane < round.lanes; lane++) {
        round.tasks[lane] = (tuning){.sequence = plan->sequence,
                                     .most_cells = input->most_cells,
                                     .first_use = input->first_use,
                                     .steps = lane == 0 ? stage->steps : stage->cluster_steps};
    }
    for (int number = 0; number < (round.lanes > 1 ? stage->cluster_rounds : 1); number++) {
        int first_lane = number == 0 ? 0 : 1;
        if (!monitor_should_stop(plan->best->watch)) {
            form_clusters(&round, input->samples, input->sample_count, clustered, number);
            price_round_tune(&round, first_lane);
        }
        if (!price_round_gather(&round, first_lane)) {
            return;
        }
        price_round_apply(&round, first_lane);
    }
}

bool pricing_advance(pricing *plan, const subproblem *samples, int sample_count,
                     int64_t first_use) {
    const problem *p = plan->best->problem;
    stage_input input = {.stage = plan->stage++, .first_use = first_use};
    input.most_cells = (int)min64(cells_in(&stages[input.stage], p), plan->most_cells);
    input.sample_count = sample_count;
    memcpy(input.samples, samples, (size_t)sample_count * sizeof *samples);
    if (!allocate(plan, lanes_for(&input))) {
        plan->stage = STAGE_COUNT;
        return false;
    }
    incumbent_copy(plan->best, plan->sequence);
    if (plan->ranks != NULL) {
        word_stream order = cluster_compose_order(plan->ranks, ORDER_TUNE);
        stream_bytes(&order, &input, sizeof input);
        order_transfer(&order, plan->sequence, p->jobs);
        cluster_exchange(plan->ranks, &order);
    }
    run_stage(plan, &input);
    order_by_key(plan->sequence, p->jobs, plan->tuners[0].start_sums);
    return true;
}

bool pricing_follow(pricing *plan, word_stream *order) {
    stage_input input;
    stream_bytes(order, &input, sizeof input);
    if (!allocate(plan, lanes_for(&input))) {
        cluster_fail(plan->ranks);
        return false;
    }
    order_transfer(order, plan->sequence, plan->best->problem->jobs);
    run_stage(plan, &input);
    return true;
}

bool pricing_save(pricing *plan, word_list *saved) {
    word_stream stream = stream_into(saved);
    if (plan->lanes_in_use > 0) {
        stream_int(&stream, &plan->stage, 1, STAGE_COUNT);
        stream_int(&stream, &plan->lanes_in_use, 1, PRICE_LANES);
    }
    for (int lane = 0; lane < plan->lanes_in_use; lane++) {
        pricing_transfer_tuner(plan, &plan->tuners[lane], &stream);
    }
    return !stream.failed;
}

bool pricing_load(pricing *plan, const word_list *saved, int64_t first_use) {
    word_stream stream = stream_from(saved->words, saved->count);
    price_round round = {.plan = plan, .first_use = first_use};
    int stage = 0;
    stream_int(&stream, &stage, 1, STAGE_COUNT);
    stream_int(&stream, &round.lanes, 1, PRICE_LANES);
    if (plan->most_cells == 0 || !allocate(plan, round.lanes)) {
        plan->stage = STAGE_COUNT;
        return false;
    }
    for (int lane = 0; lane < round.lanes; lane++) {
        const time_grid *grid = &plan->tuners[lane].grid;
        pricing_transfer_tuner(plan, &plan->tuners[lane], &stream);
        stream.failed = stream.failed || memcmp(grid, &plan->tuners->grid, sizeof *grid) != 0;
    }
    for (int lane = 0; lane < round.lanes && stream.failed; lane++) {
        plan->tuners[lane].grid = (time_grid){0, 0};
    }
    if (!stream.failed) {
        plan->stage = stage;
        price_round_apply(&round, 0);
    }
    return !stream.failed;
}
