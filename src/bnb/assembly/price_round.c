#include "bnb/assembly/price_round.h"

static int64_t *job_row(const price_round *round, int job, int lane) {
    const pricing *plan = round->plan;
    return &plan->job_rows[(ptrdiff_t)(lane * plan->best->problem->jobs + job) *
                           (plan->tables[lane].grid.cells + 1)];
}

static int rank_that_tunes(const pricing *plan, int lane) {
    return plan->ranks != NULL ? lane % plan->ranks->link->ranks : 0;
}

static void tune_lanes(void *context, int thread) {
    (void)thread;
    price_round *round = context;
    pricing *plan = round->plan;
    int rank = plan->ranks != NULL ? plan->ranks->link->rank : 0;
    for (int lane = round->next++; lane < round->lanes; lane = round->next++) {
        if (rank_that_tunes(plan, lane) == rank &&
            !price_tuner_run(&plan->tuners[lane], &round->tasks[lane], plan->best->watch)) {
            return;
        }
    }
}

static void tabulate_lanes(void *context, int thread) {
    (void)thread;
    price_round *round = context;
    pricing *plan = round->plan;
    for (int lane = round->next++; lane < round->lanes; lane = round->next++) {
        price_table *table = &plan->tables[lane];
        price_table_set(table, plan->tuners[lane].grid, plan->tuners[lane].rates);
        price_table_report(table, round->first_use,
                           plan->for_search ? job_row(round, 0, lane) : NULL, plan->best->watch);
    }
}

static void lay_out_jobs(void *context, int thread) {
    (void)thread;
    price_round *round = context;
    pricing *plan = round->plan;
    for (int job = round->next++;
         job < plan->best->problem->jobs && !monitor_out_of_time(plan->best->watch);
         job = round->next++) {
        const int64_t *rows[PRICE_LANES];
        for (int lane = 0; lane < round->lanes; lane++) {
            rows[lane] = job_row(round, job, lane);
        }
        price_lanes_set_job(&plan->lanes, job, rows, round->lanes);
    }
}

static void share_out(price_round *round, team_task *task, int first) {
    const thread_team *team = round->plan->team;
    round->next = first;
    team_run(team, round->lanes > 1 ? team->size : 1, task, round);
}

void price_round_tune(price_round *round, int first_lane) {
    share_out(round, tune_lanes, first_lane);
}

void price_round_apply(price_round *round, int first_lane) {
    pricing *plan = round->plan;
    plan->lanes_in_use = round->lanes;
    share_out(round, tabulate_lanes, first_lane);
    if (plan->for_search && !monitor_out_of_time(plan->best->watch)) {
        price_lanes_set_machines(&plan->lanes, plan->tables, round->lanes,
                                 plan->best->watch->value);
        share_out(round, lay_out_jobs, 0);
    }
}

/* Any rates give a valid bound, but only on a grid that fits the tables and 64 bits. */
void pricing_transfer_tuner(const pricing *plan, price_tuner *tuner, word_stream *stream) {
    const problem *p = plan->best->problem;
    int64_t reach = problem_horizon(p) + problem_horizon(p) / 64;
    time_grid *grid = &tuner->grid;
    stream_int(stream, &grid->shift, 0, time_grid_for(reach, PRICING_FEWEST_CELLS).shift);
    stream_int(stream, &grid->cells, 1, (int)min64(plan->most_cells, (reach >> grid->shift) + 1));
    size_t row_bytes = (size_t)grid->cells * sizeof(float);
    for (int row = 0; row < p->machines + 2; row++) {
        stream_bytes(stream, price_tuner_start_row(tuner, row), row_bytes);
    }
    stream_bytes(stream, tuner->rates, row_bytes * (size_t)(p->machines + 1));
}

static void transfer_lanes_of(price_round *round, int rank, int first_lane, word_stream *stream) {
    pricing *plan = round->plan;
    for (int lane = first_lane; lane < round->lanes; lane++) {
        if (rank_that_tunes(plan, lane) == rank) {
            pricing_transfer_tuner(plan, &plan->tuners[lane], stream);
        }
    }
}

bool price_round_gather(price_round *round, int first_lane) {
    cluster_state *ranks = round->plan->ranks;
    if (ranks == NULL) {
        return !monitor_should_stop(round->plan->best->watch);
    }
    word_stream message = cluster_compose(ranks);
    transfer_lanes_of(round, ranks->link->rank, first_lane, &message);
    /* The outcome reads no clock, so after the news it is the same on all ranks. */
    if (!cluster_exchange(ranks, &message) || monitor_outcome(ranks->best->watch) != STOP_NONE) {
        return false;
    }
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        message = cluster_message(ranks, rank);
        transfer_lanes_of(round, rank, first_lane, &message);
    }
    return true;
}
