/* A solve on several ranks. Rank 0 is the master, and the others are its workers. */
#include "bnb/driver/driver.h"
#include "bnb/ranks/packets.h"
#include "bnb/ranks/rounds.h"
#include "tuning/search.h"

/* From now on each message carries this rank's schedule and bound. */
static void start_sharing_news(driver *self) {
    self->cluster.watch = self->watch;
    self->cluster.transfer_schedule = self->calls->transfer_schedule;
    self->cluster.solver = self;
    packets_prepare(&self->cluster);
}

/* Each rank says how many threads it has. The sum stays 0 if any has failed. */
static void count_threads(driver *self) {
    cluster_state *cluster = &self->cluster;
    word_stream answer = cluster_compose(cluster);
    stream_number(&answer, &(int64_t){self->team.size});
    bool all_came = cluster_exchange(cluster, &answer);
    for (int rank = 0; all_came && rank < cluster->link->ranks; rank++) {
        int threads = 0;
        answer = cluster_message(cluster, rank);
        stream_int(&answer, &threads, 1, MAX_THREADS);
        self->threads_on_all_ranks += threads;
    }
}

static int64_t run_round_on_all_ranks(tree_search *search, int64_t nodes, void *self) {
    return rounds_lead(&((driver *)self)->cluster, search, nodes);
}

static void describe_sweep(const sweep *shared, word_stream *command, void *context) {
    driver *self = context;
    bool is_last_resort = shared->task.shape == self->passes.directions->last_resort.shape;
    stream_flag(command, &is_last_resort);
    if (!is_last_resort) {
        self->calls->on_ranks->describe_sweep(self, shared, command);
    }
}

void ranks_join(driver *self) {
    const rank_calls *calls = self->calls->on_ranks;
    cluster_state *cluster = &self->cluster;
    const monitor_settings *limits = &self->whole->settings;
    join_terms terms = {
        *self->settings,
        {.time_limit = limits->time_limit - monitor_seconds(self->whole), .gap = limits->gap}};
    word_stream command = cluster_compose_command(cluster, COMMAND_JOIN);
    stream_bytes(&command, &terms, sizeof terms);
    calls->introduce(self, &command);
    cluster_exchange(cluster, &command);
    start_sharing_news(self);
    if (cluster->is_broken) {
        cluster_fail(cluster);
    }
    count_threads(self);
    rounds_send_memos(cluster, &self->passes);
    self->passes.hooks.run_round = run_round_on_all_ranks;
    int64_t budget = self->settings->first_budget;
    self->master = (sweep_master){.ranks = cluster,
                                  .least_records = LEAST_RECORDS_PER_BUDGET * budget,
                                  .packet_words = PACKET_WORDS_PER_BUDGET * budget,
                                  .describe = describe_sweep,
                                  .context = self};
    sweep_master_open(&self->master);
    for (tree_search *search = self->passes.directions; search < self->passes.end; search++) {
        search->layers.sharing = &self->master.sharing;
    }
    self->beam.layers.sharing = &self->master.sharing;
    if (calls->share_work != NULL) {
        calls->share_work(self);
    }
}

void ranks_release(driver *self) {
    word_stream command = cluster_compose_command(&self->cluster, COMMAND_LEAVE);
    cluster_exchange(&self->cluster, &command);
}

join_terms worker_read_terms(const cluster_state *cluster, word_stream *command) {
    join_terms terms;
    stream_bytes(command, &terms, sizeof terms);
    terms.settings.link = cluster->link;
    terms.settings.checkpoints = NULL;
    terms.settings.certifies = false;
    terms.settings.seed += (uint64_t)cluster->link->rank;
    return terms;
}

static void help_sweep(driver *self, word_stream *command) {
    bool is_last_resort = false;
    stream_flag(command, &is_last_resort);
    if (is_last_resort) {
        tree_search *first = self->passes.directions;
        sweep_start(&first->layers, search_task(first, true));
        sweep_worker_follow(&self->cluster, &first->layers, command);
    } else {
        self->calls->on_ranks->follow(self, COMMAND_SWEEP, command);
    }
}

void worker_serve(driver *self, bool is_ready) {
    if (is_ready) {
        team_locate(&self->team);
        start_sharing_news(self);
    } else {
        cluster_fail(&self->cluster);
    }
    count_threads(self);
    while (self->threads_on_all_ranks > 0) {
        word_stream command;
        cluster_command kind = cluster_await_command(&self->cluster, &command);
        if (kind == COMMAND_LEAVE || kind == COMMAND_DISMISS) {
            return;
        }
        if (kind == COMMAND_SEARCH || kind == COMMAND_TAKE_MEMO) {
            rounds_follow(&self->cluster, &self->passes, kind, &command);
        } else if (kind == COMMAND_SWEEP) {
            help_sweep(self, &command);
        } else {
            self->calls->on_ranks->follow(self, kind, &command);
        }
    }
}
