#include "bnb/pricing.h"

#include "bounds/price_bound.h"
#include "model/order.h"

enum { FEWEST_CELLS = 4, TUNING_BYTES_PER_MACHINE = 96 };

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
    {32768, 40, 3072, 3000, 4, 500},
};
/* clang-format on */
enum { STAGE_COUNT = sizeof stages / sizeof *stages };

static int cells_in(const stage_plan *stage, const problem *p) {
    return price_cells_for(p, stage->cells_per_job, stage->most_cells);
}

static size_t bytes_per_cell(const problem *p, bool for_search) {
    size_t per_lane = (size_t)TUNING_BYTES_PER_MACHINE * (size_t)(p->machines + 3);
    return for_search ? PRICE_LANES * (per_lane + (size_t)p->jobs * sizeof(int64_t)) +
                            price_lanes_bytes_per_cell(p)
                      : per_lane;
}

void pricing_init(pricing *plan, incumbent *best, const thread_team *team, bool for_search,
                  arena *budget) {
    enum { CELLS_OF_PADDING = 32 };
    const problem *p = best->problem;
    *plan = (pricing){.best = best, .team = team, .memory = arena_unlimited()};
    size_t cell_bytes = bytes_per_cell(p, for_search);
    int64_t cells = min64(cells_in(&stages[STAGE_COUNT - 1], p),
                          (int64_t)(budget->bytes_left / 2 / cell_bytes) - CELLS_OF_PADDING);
    if (cells >= FEWEST_CELLS && price_precision(p) >= 0 &&
        arena_charge(budget, (size_t)(cells + CELLS_OF_PADDING) * cell_bytes)) {
        plan->most_cells = (int)cells;
    }
}

void pricing_free(pricing *plan) {
    arena_free(&plan->memory);
}

/* Not before it is needed: merely setting all this up would take longer than an easy proof. */
static bool allocate(pricing *plan, int lanes, bool for_search) {
    const problem *p = plan->best->problem;
    arena *memory = &plan->memory;
    if (plan->lanes_allocated == 0) {
        plan->sequence = ARENA_ARRAY(memory, int, p->jobs);
    }
    if (plan->lanes_allocated == 0 && for_search) {
        plan->job_rows =
            ARENA_ARRAY(memory, int64_t, (plan->most_cells + 1) * p->jobs * PRICE_LANES);
        price_lanes_init(&plan->lanes, p, plan->most_cells, memory);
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

/* One run of the tuners, shared out between threads by lane and then by job. */
typedef struct {
    pricing *plan;
    int lanes;
    tuning tasks[PRICE_LANES];
    atomic_int next;
} pricing_round;

static int64_t *job_row(const pricing_round *round, int job, int lane) {
    const pricing *plan = round->plan;
    return &plan->job_rows[(ptrdiff_t)(lane * plan->best->problem->jobs + job) *
                           (plan->tables[lane].grid.cells + 1)];
}

static void tune_lanes(void *context, int thread) {
    (void)thread;
    pricing_round *round = context;
    pricing *plan = round->plan;
    monitor *watch = plan->best->watch;
    for (int lane = round->next++; lane < round->lanes; lane = round->next++) {
        price_tuner *tuner = &plan->tuners[lane];
        price_table *table = &plan->tables[lane];
        if (!price_tuner_run(tuner, &round->tasks[lane], watch)) {
            return;
        }
        price_table_set(table, tuner->grid, tuner->rates);
        price_table_report(table, round->tasks[lane].first_use,
                           plan->job_rows != NULL ? job_row(round, 0, lane) : NULL, watch);
    }
}

static void lay_out_jobs(void *context, int thread) {
    (void)thread;
    pricing_round *round = context;
    pricing *plan = round->plan;
    for (int job = round->next++;
         job < plan->best->problem->jobs && !monitor_should_stop(plan->best->watch);
         job = round->next++) {
        const int64_t *rows[PRICE_LANES];
        for (int lane = 0; lane < round->lanes; lane++) {
            rows[lane] = job_row(round, job, lane);
        }
        price_lanes_set_job(&plan->lanes, job, rows, round->lanes);
    }
}

static void run_round(pricing_round *round, int first_lane) {
    pricing *plan = round->plan;
    int threads = round->lanes > 1 ? plan->team->size : 1;
    round->next = first_lane;
    team_run(plan->team, threads, tune_lanes, round);
    if (plan->job_rows != NULL && !monitor_should_stop(plan->best->watch)) {
        price_lanes_set_machines(&plan->lanes, plan->tables, round->lanes);
        round->next = 0;
        team_run(plan->team, threads, lay_out_jobs, round);
    }
}

/* Lane 0 keeps to the whole problem. A lane that no sample prefers starts again from a single one.
 */
static void form_clusters(pricing_round *round, const subproblem *samples, int sample_count,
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

bool pricing_advance(pricing *plan, search_front *sampled, int64_t first_use) {
    const problem *p = plan->best->problem;
    monitor *watch = plan->best->watch;
    const stage_plan *stage = &stages[plan->stage++];
    subproblem samples[SUBPROBLEM_SAMPLES];
    subproblem clustered[SUBPROBLEM_SAMPLES];
    int sample_count = sampled != NULL ? front_collect_samples(sampled, samples) : 0;
    bool clusters = stage->cluster_rounds > 0 && sample_count > 0;
    pricing_round round = {.plan = plan, .lanes = clusters ? PRICE_LANES : 1};
    if (!allocate(plan, round.lanes, sampled != NULL)) {
        plan->most_cells = 0;
        return false;
    }
    incumbent_copy(plan->best, plan->sequence);
    for (int lane = 0; lane < round.lanes; lane++) {
        round.tasks[lane] = (tuning){.sequence = plan->sequence,
                                     .most_cells = (int)min64(cells_in(stage, p), plan->most_cells),
                                     .first_use = first_use,
                                     .steps = lane == 0 ? stage->steps : stage->cluster_steps};
    }
    int rounds = clusters ? stage->cluster_rounds : 1;
    for (int number = 0; number < rounds && !monitor_should_stop(watch); number++) {
        if (clusters) {
            form_clusters(&round, samples, sample_count, clustered, number);
        }
        run_round(&round, number == 0 ? 0 : 1);
    }
    order_by_key(plan->sequence, p->jobs, plan->tuners[0].start_sums);
    return true;
}
