/* A solve on several ranks. Rank 0 is the master, and the others are its workers. */
#include "bnb/driver/driver.h"

#include "bnb/ranks/rounds.h"
#include "tuning/search.h"

/* From now on each message carries this rank's schedule and bound. */
static void start_sharing_news(driver *self) {
    self->cluster.watch = self->watch;
    self->cluster.transfer_schedule = self->calls->transfer_schedule;
    self->cluster.solver = self;
}

/* Each rank says how many threads it has. The sum stays 0 if any has failed. */
static void count_threads(driver *self, int threads[MAX_RANKS]) {
    cluster_state *cluster = &self->cluster;
    word_stream answer = cluster_compose(cluster);
    stream_number(&answer, &(int64_t){self->team.size});
    bool all_came = cluster_exchange(cluster, &answer);
    for (int rank = 0; all_came && rank < cluster->link->ranks; rank++) {
        answer = cluster_message(cluster, rank);
        stream_int(&answer, &threads[rank], 1, MAX_THREADS);
        self->threads_on_all_ranks += threads[rank];
    }
}

/* A proof by sweeps alone never needs the memos. */
static int64_t run_round_on_all_ranks(tree_search *search, int64_t nodes, void *context) {
    driver *self = context;
    if (!self->has_sent_memos) {
        self->has_sent_memos = true;
        rounds_send_memos(&self->cluster, &self->passes);
    }
    return rounds_lead(&self->cluster, search, nodes);
}

static void describe_sweep(const sweep *shared, word_stream *command, void *context) {
    driver *self = context;
    bool is_last_resort = shared->task.shape == self->passes.directions->last_resort.shape;
    stream_flag(command, &is_last_resort);
    if (!is_last_resort && self->calls->on_ranks->describe_sweep != NULL) {
        self->calls->on_ranks->describe_sweep(self, shared, command);
    }
}

static bool adopt_sweep(word_stream *command, sweep_task *task, void *context) {
    driver *self = context;
    bool is_last_resort = false;
    stream_flag(command, &is_last_resort);
    *task = search_task(self->passes.directions, is_last_resort);
    return is_last_resort || self->calls->on_ranks->adopt_sweep == NULL ||
           self->calls->on_ranks->adopt_sweep(self, command, task);
}

/* A tree that cannot be swept has no sweep to share. */
bool driver_share_sweep(driver *self, sweep *layers) {
    sweep_pool *pool = &self->shared_sweeps;
    pool->packet_words = PACKET_WORDS_PER_BUDGET * self->settings->first_budget;
    pool->describe = describe_sweep;
    pool->adopt = adopt_sweep;
    pool->context = self;
    return !driver_has_workers(self) || layers->team == NULL ||
           sweep_pool_add(pool, layers, &self->budget);
}

static void join(driver *self) {
    const rank_calls *calls = self->calls->on_ranks;
    cluster_state *cluster = &self->cluster;
    const monitor_settings *limits = &self->whole->settings;
    join_terms terms = {
        *self->settings,
        {.time_limit = limits->time_limit - monitor_seconds(self->whole), .gap = limits->gap},
        calls->is_for_shops,
        self->watch->value};
    cluster->known_value = terms.value;
    word_stream command = cluster_compose_command(cluster, COMMAND_JOIN);
    stream_bytes(&command, &terms, sizeof terms);
    calls->introduce(self, &command);
    cluster_exchange(cluster, &command);
    int threads[MAX_RANKS];
    count_threads(self, threads);
    if (self->threads_on_all_ranks == 0) {
        /* No work has been shared yet, and the workers are back to waiting for a problem. */
        cluster->has_failed = cluster->is_broken = false;
        self->works_alone = true;
        return;
    }
    start_sharing_news(self);
    self->passes.hooks.run_round = run_round_on_all_ranks;
    sweep_pool_open(&self->shared_sweeps, threads,
                    LEAST_RECORDS_PER_BUDGET * self->settings->first_budget * self->team.size);
    if (calls->share_work != NULL) {
        calls->share_work(self);
    }
}

void ranks_join_if_due(driver *self, int64_t effort) {
    if (driver_has_workers(self) && self->threads_on_all_ranks == 0 && !self->works_alone &&
        self->searches && effort >= self->efforts.parallel_from &&
        !monitor_should_stop(self->watch)) {
        join(self);
    }
}

void ranks_release(driver *self) {
    if (self->threads_on_all_ranks > 0) {
        sweep_pool_close(&self->shared_sweeps);
        word_stream command = cluster_compose_command(&self->cluster, COMMAND_LEAVE);
        cluster_exchange(&self->cluster, &command);
    }
}

void ranks_collect(driver *self) {
    if (self->threads_on_all_ranks > 0) {
        word_stream command = cluster_compose_command(&self->cluster, COMMAND_REPORT);
        cluster_exchange(&self->cluster, &command);
    }
}

int64_t ranks_share_improving(driver *self, int64_t work) {
    if (self->threads_on_all_ranks > 0) {
        word_stream command = cluster_compose_command(&self->cluster, COMMAND_IMPROVE);
        work = 1 + work / self->cluster.link->ranks;
        stream_number(&command, &work);
        cluster_exchange(&self->cluster, &command);
    }
    return work;
}

join_terms worker_read_terms(cluster_state *cluster, word_stream *command) {
    join_terms terms;
    stream_bytes(command, &terms, sizeof terms);
    cluster->known_value = terms.value;
    terms.settings.link = cluster->link;
    terms.settings.checkpoints = NULL;
    terms.settings.certifies = false;
    terms.settings.seed += (uint64_t)cluster->link->rank;
    return terms;
}

void worker_serve(driver *self, bool is_ready) {
    if (is_ready) {
        team_locate(&self->team);
    } else {
        cluster_fail(&self->cluster);
    }
    count_threads(self, (int[MAX_RANKS]){0});
    if (self->threads_on_all_ranks > 0) {
        start_sharing_news(self);
    }
    while (self->threads_on_all_ranks > 0) {
        word_stream command;
        cluster_command kind = cluster_await_command(&self->cluster, &command);
        if (kind == COMMAND_LEAVE || kind == COMMAND_DISMISS) {
            return;
        }
        if (kind == COMMAND_SEARCH || kind == COMMAND_TAKE_MEMO) {
            rounds_follow(&self->cluster, &self->passes, kind, &command);
        } else if (kind == COMMAND_SWEEP) {
            sweep_pool_follow(&self->shared_sweeps, &command);
        } else if (kind != COMMAND_REPORT) {
            self->calls->on_ranks->follow(self, kind, &command);
        }
    }
}
