#include "bnb/assembly/workers.h"

#include "bnb/assembly/shared_sweeps.h"
#include "bnb/ranks/rounds.h"
#include "model/order.h"

/* What a rank needs to set up a solver like that of rank 0. All run the same program. */
typedef struct {
    bnb_settings settings;
    double seconds_left;
    double gap;
    int jobs;
    int machines;
    int most_cells;
    cost_kind cost;
    int64_t cost_offset;
} join_terms;

static void transfer_problem(word_stream *stream, const problem *p) {
    stream_bytes(stream, p->assembly, problem_value_count(p) * sizeof(int64_t));
}

static bool receive_problem(problem *p, const join_terms *terms, word_stream *command) {
    if (!problem_init(p, terms->jobs, terms->machines)) {
        return false;
    }
    transfer_problem(command, p);
    p->cost = terms->cost;
    p->cost_offset = terms->cost_offset;
    problem_survey(p);
    return true;
}

/* Returns the threads of all ranks. */
static int answer_roll_call(const solver *self, cluster_state *ranks) {
    word_stream answer = cluster_compose(ranks);
    stream_number(&answer, &(int64_t){self->team.size});
    bool all_came = cluster_exchange(ranks, &answer);
    int total = 0;
    for (int rank = 0; all_came && rank < ranks->link->ranks; rank++) {
        int threads = 0;
        answer = cluster_message(ranks, rank);
        stream_int(&answer, &threads, 1, MAX_THREADS);
        total += threads;
    }
    return total;
}

int ranks_join(solver *self, cluster_state *ranks) {
    const problem *p = self->best->problem;
    const monitor *watch = self->best->watch;
    join_terms terms = {*self->settings,
                        watch->settings.time_limit - monitor_seconds(watch),
                        watch->settings.gap,
                        p->jobs,
                        p->machines,
                        self->prices.most_cells,
                        p->cost,
                        p->cost_offset};
    if (!pricing_save(&self->prices)) {
        cluster_fail(ranks);
    }
    word_stream command = cluster_compose_command(ranks, COMMAND_JOIN);
    stream_bytes(&command, &terms, sizeof terms);
    transfer_problem(&command, p);
    order_transfer(&command, self->best->sequence, p->jobs);
    stream_block(&command, &self->prices.saved);
    cluster_exchange(ranks, &command);
    solver_use_cluster(self, ranks);
    if (ranks->is_broken) {
        cluster_fail(ranks);
    }
    int threads = answer_roll_call(self, ranks);
    rounds_send_memos(ranks, &self->passes);
    solver_share_sweeps(self);
    return threads;
}

static void improve(solver *self, word_stream *command, int64_t nodes) {
    stream_number(command, &nodes);
    if (command->reads || cluster_exchange(self->ranks, command)) {
        local_search_run(&self->local_search, self->team.size, nodes, true);
    }
}

void ranks_improve(solver *self, int64_t nodes) {
    word_stream command = cluster_compose_command(self->ranks, COMMAND_IMPROVE);
    improve(self, &command, 1 + nodes / self->ranks->link->ranks);
}

void ranks_release(cluster_state *ranks) {
    word_stream command = cluster_compose_command(ranks, COMMAND_LEAVE);
    cluster_exchange(ranks, &command);
}

static void obey(solver *self) {
    for (;;) {
        word_stream command;
        cluster_command kind = cluster_await_command(self->ranks, &command);
        if (kind == COMMAND_SEARCH || kind == COMMAND_TAKE_MEMO) {
            rounds_follow(self->ranks, &self->passes, kind, &command);
        } else if (kind == COMMAND_SWEEP) {
            solver_help_sweep(self, &command);
        } else if (kind == COMMAND_IMPROVE) {
            improve(self, &command, 0);
        } else if (kind != COMMAND_TUNE) {
            return;
        } else if (pricing_follow(&self->prices, &command)) {
            tails_forget(&self->tails);
            solver_use_prices(self);
        }
    }
}

static bool set_up(solver *self, const join_terms *terms, incumbent *best, word_stream *command) {
    int sequence[JOB_SET_CAPACITY];
    order_transfer(command, sequence, terms->jobs);
    incumbent_offer(best, sequence);
    if (!solver_init(self, &terms->settings, best) || self->prices.most_cells < terms->most_cells) {
        return false;
    }
    team_locate(&self->team);
    stream_block(command, &self->prices.saved);
    return !command->failed && solver_load_prices(self);
}

static void serve_one_solve(cluster_state *ranks, word_stream *command) {
    join_terms terms;
    stream_bytes(command, &terms, sizeof terms);
    terms.settings.link = ranks->link;
    terms.settings.checkpoints = NULL;
    terms.settings.certifies = false;
    terms.settings.seed += (uint64_t)ranks->link->rank;
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = terms.seconds_left, .gap = terms.gap});
    problem p;
    incumbent best = {0};
    solver self = {0};
    if (receive_problem(&p, &terms, command) && incumbent_init(&best, &p, &watch) &&
        set_up(&self, &terms, &best, command)) {
        solver_use_cluster(&self, ranks);
    } else {
        cluster_fail(ranks);
    }
    if (answer_roll_call(&self, ranks) > 0) {
        obey(&self);
    }
    solver_free(&self);
    incumbent_free(&best);
    problem_free(&p);
}

void kb_cluster_serve(const kb_cluster *cluster) {
    for (cluster_command kind = COMMAND_JOIN; kind != COMMAND_DISMISS;) {
        cluster_state ranks = {.link = cluster};
        word_stream command;
        kind = cluster_await_command(&ranks, &command);
        if (kind == COMMAND_JOIN) {
            serve_one_solve(&ranks, &command);
        }
        cluster_free(&ranks);
    }
}

/* Said again until it gets through, as a rank may fail even to say that it is waiting. */
void kb_cluster_dismiss(const kb_cluster *cluster) {
    for (bool heard = false; !heard;) {
        cluster_state ranks = {.link = cluster};
        word_stream command = cluster_compose_command(&ranks, COMMAND_DISMISS);
        heard = cluster_exchange(&ranks, &command);
        cluster_free(&ranks);
    }
}
