#include "bnb/assembly/pricing.h"

#include "bnb/core/spill.h"
#include "model/order.h"

#include <stdlib.h>
#include <string.h>

enum { TUNING_BYTES_PER_MACHINE = 72 };

/* A node and a step both cost about jobs times machines, so one table of stages suits every
 * size. */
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
    {32768, 40, PRICING_MOST_CELLS, 1500, 3, 300},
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
    /* Coarser prices cost far more time than sweeps that go to disk sooner. */
    bool has_disk = team->disk != NULL && team->disk->bytes_left > (int64_t)budget->bytes_left;
    size_t bytes = budget->bytes_left / 4 * (has_disk ? 3 : 2);
    int64_t cells = min64(cells_in(&stages[STAGE_COUNT - 1], p),
                          (int64_t)(bytes / cell_bytes) - CELLS_OF_PADDING);
    if (cells >= PRICING_FEWEST_CELLS &&
        arena_charge(budget, (size_t)(cells + CELLS_OF_PADDING) * cell_bytes)) {
        plan->most_cells = (int)cells;
    }
    plan->lacks_memory = plan->most_cells == 0;
}

void pricing_free(pricing *plan) {
    free(plan->saved.words);
    free(plan->paused.words);
    arena_free(&plan->memory);
}

/* Tuners are allocated only when needed, as that alone takes longer than an easy proof. */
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

int64_t pricing_first_effort(void) {
    return stages->effort;
}

bool pricing_is_due(const pricing *plan, int64_t effort) {
    return plan->most_cells > 0 && plan->stage < STAGE_COUNT &&
           effort >= stages[plan->stage].effort;
}

bool pricing_lacks_clusters(const pricing *plan, int64_t effort) {
    return plan->stage == STAGE_COUNT && plan->lanes_in_use == 1 && !plan->memory.failed &&
           effort >= stages[STAGE_COUNT - 1].effort;
}

/* All that the rest of a stage depends on, beside its tuners and the job order. */
typedef struct {
    int stage;
    int round;
    int most_cells;
    int sample_count;
    int64_t first_use;
    subproblem samples[SUBPROBLEM_SAMPLES];
    uint8_t lane_of[SUBPROBLEM_SAMPLES];
} stage_input;

static void transfer_input(pricing *plan, stage_input *input, word_stream *stream) {
    stream_int(stream, &input->stage, 0, STAGE_COUNT - 1);
    stream_int(stream, &input->round, 0, stages[input->stage].cluster_rounds);
    stream_int(stream, &input->most_cells, 1, plan->most_cells);
    stream_int(stream, &input->sample_count, 0, SUBPROBLEM_SAMPLES);
    stream_number(stream, &input->first_use);
    stream_bytes(stream, input->samples, (size_t)input->sample_count * sizeof(subproblem));
    stream_bytes(stream, input->lane_of, (size_t)input->sample_count);
    order_transfer(stream, plan->sequence, plan->best->problem->jobs);
}

static int lanes_for(const stage_input *input) {
    return stages[input->stage].cluster_rounds > 0 && input->sample_count > 0 ? PRICE_LANES : 1;
}

/* Lane 0 keeps to the whole problem. A lane that no sample prefers starts again from one sample. */
static void form_clusters(price_round *round, const stage_input *input, subproblem *next) {
    pricing *plan = round->plan;
    int count = input->sample_count;
    for (int lane = 1; count > 0 && lane < round->lanes; lane++) {
        tuning *task = &round->tasks[lane];
        round->is_tuned[lane] = false;
        task->parts = next;
        for (int i = 0; i < count; i++) {
            if (input->lane_of[i] == lane) {
                *next++ = input->samples[i];
            }
        }
        task->part_count = (int)(next - task->parts);
        if (task->part_count == 0) {
            task->parts = &input->samples[(lane * count / round->lanes + input->round) % count];
            task->part_count = 1;
            price_tuner_follow(&plan->tuners[lane], &plan->tuners[0]);
        }
    }
}

static void pause_stage(price_round *round, stage_input *input) {
    pricing *plan = round->plan;
    if (plan->is_saved && monitor_outcome(plan->best->watch) != STOP_PROVEN) {
        word_stream stream = stream_into(&plan->paused);
        transfer_input(plan, input, &stream);
        price_round_transfer(round, &stream);
        plan->paused.count = stream.failed ? 0 : plan->paused.count;
    }
}

/* `paused` holds the tuners of a stopped stage, or is NULL. False if the monitor stops this one. */
static bool run_stage(pricing *plan, stage_input *input, word_stream *paused) {
    const stage_plan *stage = &stages[input->stage];
    subproblem clustered[SUBPROBLEM_SAMPLES];
    price_round round = {.plan = plan, .lanes = lanes_for(input), .first_use = input->first_use};
    for (int lane = 0; lane < round.lanes; lane++) {
        round.tasks[lane] = (tuning){.sequence = plan->sequence,
                                     .most_cells = input->most_cells,
                                     .first_use = input->first_use,
                                     .steps = lane == 0 ? stage->steps : stage->cluster_steps};
    }
    form_clusters(&round, input, clustered);
    if (paused != NULL) {
        price_round_transfer(&round, paused);
    }
    plan->paused.count = 0;
    for (int first_lane = 0;; first_lane = 1) {
        price_round_tune(&round);
        if (!price_round_gather(&round, first_lane)) {
            break;
        }
        price_round_apply(&round, first_lane);
        bool is_last = round.lanes == 1 || input->round + 1 >= stage->cluster_rounds;
        if (monitor_out_of_time(plan->best->watch)) {
            /* The other ranks may not have run out of time yet, and wait to hear of it. */
            if (!is_last) {
                price_round_gather(&round, round.lanes);
            }
            break;
        }
        if (is_last) {
            return true;
        }
        input->round++;
        for (int i = 0; i < input->sample_count; i++) {
            input->lane_of[i] = (uint8_t)best_lane_for(&plan->lanes, &input->samples[i]);
        }
        form_clusters(&round, input, clustered);
    }
    pause_stage(&round, input);
    return false;
}

static int cells_for_stage(const pricing *plan, int stage) {
    return (int)min64(cells_in(&stages[stage], plan->best->problem), plan->most_cells);
}

static void note_lack_of_memory(pricing *plan) {
    plan->lacks_memory |=
        plan->tuners->grid.shift > 0 &&
        plan->most_cells < cells_in(&stages[plan->stage - 1], plan->best->problem);
}

bool pricing_advance(pricing *plan, const subproblem *samples, int sample_count,
                     int64_t first_use) {
    if (!allocate(plan, 1)) {
        plan->stage = STAGE_COUNT;
        return false;
    }
    stage_input input = {0};
    word_stream paused = stream_from(plan->paused.words, plan->paused.count);
    transfer_input(plan, &input, &paused);
    if (paused.failed) {
        input = (stage_input){.stage = (int)min64(plan->stage, STAGE_COUNT - 1),
                              .sample_count = sample_count,
                              .first_use = first_use};
        input.most_cells = cells_for_stage(plan, input.stage);
        memcpy(input.samples, samples, (size_t)sample_count * sizeof *samples);
        incumbent_copy(plan->best, plan->sequence);
    }
    if (!allocate(plan, lanes_for(&input))) {
        plan->stage = STAGE_COUNT;
        return false;
    }
    plan->stage = input.stage + 1;
    if (plan->ranks != NULL) {
        word_stream command = cluster_compose_command(plan->ranks, COMMAND_TUNE);
        transfer_input(plan, &input, &command);
        cluster_exchange(plan->ranks, &command);
    }
    if (run_stage(plan, &input, paused.failed ? NULL : &paused) && plan->is_saved) {
        pricing_save(plan);
    }
    note_lack_of_memory(plan);
    order_by_key(plan->sequence, plan->best->problem->jobs, plan->tuners[0].start_sums);
    return true;
}

bool pricing_follow(pricing *plan, word_stream *command) {
    stage_input input = {0};
    if (allocate(plan, 1)) {
        transfer_input(plan, &input, command);
    }
    if (!allocate(plan, lanes_for(&input))) {
        cluster_fail(plan->ranks);
        return false;
    }
    run_stage(plan, &input, NULL);
    return true;
}

bool pricing_save(pricing *plan) {
    word_stream stream = stream_into(&plan->saved);
    if (plan->lanes_in_use > 0) {
        stream_int(&stream, &plan->stage, 0, STAGE_COUNT);
        stream_int(&stream, &plan->lanes_in_use, 1, PRICE_LANES);
    }
    for (int lane = 0; lane < plan->lanes_in_use; lane++) {
        pricing_transfer_tuner(plan, &plan->tuners[lane], &stream);
    }
    plan->saved.count = stream.failed ? 0 : plan->saved.count;
    return !stream.failed;
}

bool pricing_load(pricing *plan, int64_t first_use, bool needs_tables) {
    word_stream stream = stream_from(plan->saved.words, plan->saved.count);
    price_round round = {.plan = plan, .first_use = first_use};
    int stage = 0;
    stream_int(&stream, &stage, 0, STAGE_COUNT);
    stream_int(&stream, &round.lanes, 1, PRICE_LANES);
    if (stream.failed || plan->most_cells == 0 || !allocate(plan, round.lanes)) {
        return plan->saved.count == 0;
    }
    const time_grid *grid = &plan->tuners->grid;
    bool are_unchanged = true;
    for (int lane = 0; lane < round.lanes; lane++) {
        are_unchanged &= pricing_transfer_tuner(plan, &plan->tuners[lane], &stream);
        stream.failed |= memcmp(grid, &plan->tuners[lane].grid, sizeof *grid) != 0;
    }
    if (stream.failed) {
        for (int lane = 0; lane < round.lanes; lane++) {
            plan->tuners[lane].grid = (time_grid){0, 0};
        }
        return false;
    }
    plan->stage = stage = (int)max64(stage, 1);
    plan->lanes_in_use = round.lanes;
    note_lack_of_memory(plan);
    /* If a run with less memory has tuned these prices, its last stage is worth doing again. */
    plan->stage -= grid->shift > 0 && 2 * grid->cells < cells_for_stage(plan, stage - 1);
    if (plan->for_search || needs_tables) {
        price_round_apply(&round, 0);
    }
    /* Whatever is found from now on rests on the coarser prices. */
    if (!are_unchanged) {
        pricing_save(plan);
    }
    return are_unchanged;
}
