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
        if (rank_that_tunes(plan, lane) == rank && !round->is_tuned[lane]) {
            round->is_tuned[lane] =
                price_tuner_run(&plan->tuners[lane], &round->tasks[lane], plan->best->watch);
        }
        team_end_piece(plan->team);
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
        team_end_piece(plan->team);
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
        team_end_piece(plan->team);
    }
}

static void share_out(price_round *round, team_task *task, int first) {
    const thread_team *team = round->plan->team;
    round->next = first;
    team_run(team, round->lanes > 1 ? team->size : 1, task, round);
}

void price_round_tune(price_round *round) {
    share_out(round, tune_lanes, 0);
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

static void transfer_row(word_stream *stream, float *row, int cells, int merged, bool adds_up) {
    if (merged == 1) {
        stream_bytes(stream, row, (size_t)cells * sizeof *row);
        return;
    }
    float fine[PRICING_MOST_CELLS];
    stream_bytes(stream, fine, (size_t)cells * sizeof *fine);
    merge_cells(fine, cells, merged, adds_up ? 1 : 1 / (float)merged, row);
}

/* The rows are not padded to whole words, so each may begin in the middle of one. */
static void read_rates_merged(word_stream *stream, price_tuner *tuner, int cells, int merged) {
    float fine[PRICING_MOST_CELLS + 1];
    int ahead = 0;
    for (int k = 0; k <= tuner->problem->machines; k++) {
        int count = cells - ahead + (cells - ahead) % 2;
        stream_bytes(stream, fine + ahead, (size_t)count * sizeof *fine);
        merge_cells(fine, cells, merged, 1 / (float)merged,
                    &tuner->rates[(ptrdiff_t)k * tuner->grid.cells]);
        ahead += count - cells;
        fine[0] = ahead > 0 ? fine[cells] : 0;
    }
}

/* Any rates give a valid bound, but only on a grid that fits the tables and 64 bits. */
bool pricing_transfer_tuner(const pricing *plan, price_tuner *tuner, word_stream *stream) {
    const problem *p = plan->best->problem;
    int64_t reach = problem_horizon(p) + problem_horizon(p) / 64;
    time_grid grid = tuner->grid;
    stream_int(stream, &grid.shift, 0, time_grid_for(reach, PRICING_FEWEST_CELLS).shift);
    stream_int(stream, &grid.cells, 1, (int)min64(PRICING_MOST_CELLS, (reach >> grid.shift) + 1));
    time_grid merging = time_grid_for(grid.cells - 1, plan->most_cells);
    int merged = 1 << merging.shift;
    tuner->grid = (time_grid){grid.shift + merging.shift, merging.cells};
    for (int row = 0; row < p->machines + 2; row++) {
        transfer_row(stream, price_tuner_start_row(tuner, row), grid.cells, merged,
                     row <= p->machines);
    }
    if (merged == 1) {
        stream_bytes(stream, tuner->rates,
                     sizeof(float) * (size_t)(grid.cells * (p->machines + 1)));
    } else {
        read_rates_merged(stream, tuner, grid.cells, merged);
    }
    return merged == 1;
}

void price_round_transfer(price_round *round, word_stream *stream) {
    pricing *plan = round->plan;
    for (int lane = 0; lane < round->lanes; lane++) {
        price_tuner *tuner = &plan->tuners[lane];
        stream_flag(stream, &round->is_tuned[lane]);
        if (round->is_tuned[lane]) {
            pricing_transfer_tuner(plan, tuner, stream);
        } else {
            price_tuner_transfer_run(tuner, &round->tasks[lane], stream);
        }
        stream_bytes(stream, tuner->start_sums, (size_t)tuner->problem->jobs * sizeof(int64_t));
    }
}

static void transfer_lanes_of(price_round *round, int rank, int first_lane, word_stream *stream) {
    pricing *plan = round->plan;
    for (int lane = first_lane; lane < round->lanes; lane++) {
        if (rank_that_tunes(plan, lane) == rank) {
            pricing_transfer_tuner(plan, &plan->tuners[lane], stream);
            round->is_tuned[lane] |= stream->reads;
        }
    }
}

bool price_round_gather(price_round *round, int first_lane) {
    cluster_state *ranks = round->plan->ranks;
    if (ranks == NULL) {
        return !monitor_should_stop(round->plan->best->watch);
    }
    word_stream message = cluster_compose(ranks);
    if (!monitor_should_stop(ranks->watch)) {
        transfer_lanes_of(round, ranks->link->rank, first_lane, &message);
    }
    /* monitor_outcome reads no clock, so after an exchange all ranks agree on it. */
    if (!cluster_exchange(ranks, &message) || monitor_outcome(ranks->watch) != STOP_NONE) {
        return false;
    }
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        message = cluster_message(ranks, rank);
        transfer_lanes_of(round, rank, first_lane, &message);
    }
    return true;
}
