/* All ranks expand their shards of a layer, in steps.
 *
 * After each step the ranks tell each other how far they are, and send the children that have piled
 * up. Only a rank's first thread does that, while its other threads go on expanding. */
#include "bnb/ranks/packets.h"
#include "bnb/ranks/shared_sweep.h"
#include "tuning/search.h"

#include <math.h>
#include <string.h>

static cluster_state *ranks_of(const shared_sweep *self) {
    return self->pool->ranks;
}

/* The children that are still to be sent to one rank. */
typedef struct {
    shared_sweep *shared;
    shard_range left;
    bool with_trays;
} delivery;

static bool pack_children(void *context, word_stream *packet) {
    delivery *self = context;
    sweep *layers = self->shared->layers;
    word_list *words = packet->target;
    for (; self->left.first < self->left.end && !layers->store.ran_out; self->left.first++) {
        if (!packet_has_room(packet, self->shared->pool->packet_words)) {
            return true;
        }
        size_t before = words->count;
        stream_number(packet, &(int64_t){self->left.first});
        size_t start = stream_begin_part(packet);
        sweep_take_children(layers->sweepers[0], self->left.first, self->with_trays, words);
        stream_end_part(packet, start);
        words->count = words->count > start ? words->count : before; /* leaves an empty shard out */
    }
    return false;
}

static void unpack_children(void *context, word_stream *packet) {
    sweep *layers = ((delivery *)context)->shared->layers;
    shard_range own = layers->layers[layers->depth + 1].own;
    while (packet->left > 0 && !layers->store.ran_out) {
        int shard = 0;
        stream_int(packet, &shard, own.first, own.end - 1);
        word_stream batches = stream_part(packet, 0);
        if (packet->failed || !sweep_add_batches(layers->sweepers[0], layers->depth + 1, shard,
                                                 batches.source, batches.left)) {
            layers->store.ran_out = true;
        }
    }
}

static void deliver_children(shared_sweep *self, bool with_trays) {
    cluster_state *ranks = ranks_of(self);
    for (int turn = 0; turn < ranks->link->ranks && !ranks->is_broken; turn++) {
        int partner = partner_in_turn(ranks->link, turn);
        delivery task = {self, shared_sweep_range(self, partner), with_trays};
        packets_swap(ranks, partner, &(packet_handler){pack_children, unpack_children, &task});
    }
}

/* What a rank tells the others, after each step and at the end. */
typedef struct {
    bool has_shards;
    bool halts;
    int64_t nodes;
    int64_t value;
    double seconds; /* that its threads have spent on those nodes, on average */
} rank_progress;

typedef struct {
    shared_sweep *shared;
    int64_t quota; /* of nodes for this rank */
    atomic_int next_shard;
    _Atomic int64_t nodes;
    _Atomic int64_t nanoseconds;
    atomic_bool is_over;
    int threads;
    rank_progress others; /* together, at the last exchange */
} layer_run;

static bool has_shards(const layer_run *run) {
    const sweep *layers = run->shared->layers;
    return run->next_shard < layers->layers[layers->depth].own.end;
}

static bool expand_a_shard(layer_run *run, int thread) {
    sweep *layers = run->shared->layers;
    if (run->is_over || layers->store.ran_out || !has_shards(run)) {
        return false;
    }
    int shard = run->next_shard++;
    if (shard >= layers->layers[layers->depth].own.end) {
        return false;
    }
    double began = monotonic_seconds();
    int64_t nodes = sweep_expand_shard(layers->sweepers[thread], shard);
    run->nanoseconds += (int64_t)(1e9 * (monotonic_seconds() - began));
    run->nodes += nodes;
    layers->task.watch->nodes += nodes;
    return true;
}

/* Only the master halts for its monitor. A worker that did so by itself would halt every further
 * order at once, and the master would never get through the layer. */
static bool halts(const layer_run *run) {
    sweep *layers = run->shared->layers;
    return run->nodes >= run->quota || layers->store.ran_out ||
           (ranks_of(run->shared)->link->rank == 0 &&
            (!sweep_goes_on(layers) || monitor_should_stop(layers->team->watch)));
}

static rank_progress progress_of(const cluster_state *ranks, int rank) {
    rank_progress said;
    word_stream message = cluster_message(ranks, rank);
    stream_bytes(&message, &said, sizeof said);
    return said;
}

/* The cluster's news has the value of the solve, but not that of a tail's own monitor. */
static bool exchange_progress(layer_run *run) {
    cluster_state *ranks = ranks_of(run->shared);
    sweep *layers = run->shared->layers;
    monitor *watch = layers->task.watch;
    rank_progress own;
    memset(&own, 0, sizeof own); /* the padding is sent too */
    own.has_shards = has_shards(run);
    own.halts = halts(run);
    own.nodes = run->nodes;
    own.value = watch->value;
    own.seconds = 1e-9 * (double)run->nanoseconds / run->threads;
    word_stream message = cluster_compose(ranks);
    stream_bytes(&message, &own, sizeof own);
    if (!cluster_exchange(ranks, &message)) {
        return false;
    }
    rank_progress others = {0};
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        rank_progress said = progress_of(ranks, rank);
        if (rank != ranks->link->rank) {
            others.has_shards |= said.has_shards;
            others.halts |= said.halts;
            others.nodes += said.nodes;
        }
        if (watch != layers->team->watch) {
            monitor_lower_value(watch, said.value);
        }
    }
    watch->nodes += others.nodes - run->others.nodes;
    run->others = others;
    return (own.has_shards || others.has_shards) && !own.halts && !others.halts;
}

static void lead_steps(layer_run *run) {
    for (bool goes_on = true; goes_on;) {
        double due_at = monotonic_seconds() + STEP_SECONDS;
        while (!halts(run) && expand_a_shard(run, 0) && monotonic_seconds() < due_at) {
        }
        goes_on = exchange_progress(run);
        if (goes_on) {
            deliver_children(run->shared, false);
        }
    }
    run->is_over = true;
}

static void work_on_layer(void *context, int thread) {
    layer_run *run = context;
    if (thread == 0) {
        lead_steps(run);
    }
    while (expand_a_shard(run, thread)) {
    }
    sweep_hand_in(run->shared->layers->sweepers[thread]);
}

/* Shards of one layer are alike, so a rank's nodes a second tell its pace. */
static void learn_paces(sweep_pool *pool) {
    const cluster_state *ranks = pool->ranks;
    double pace = 0;
    double seconds = INFINITY;
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        rank_progress said = progress_of(ranks, rank);
        if (said.nodes == 0 || said.seconds == 0) {
            return;
        }
        pace += (double)said.nodes / said.seconds;
        seconds = fmin(seconds, said.seconds);
    }
    double gain = seconds / (seconds + SECONDS_TO_LEARN_PACE);
    for (int rank = 0; rank < ranks->link->ranks; rank++) {
        rank_progress said = progress_of(ranks, rank);
        pool->shares[rank] +=
            gain * ((double)said.nodes / said.seconds / pace - pool->shares[rank]);
    }
}

/* What a rank has counted since its last tally. */
typedef struct {
    int64_t has_room;
    int64_t least_bound;
    int64_t dropped;
    int64_t bytes_sent;
    int64_t children[SWEEP_BINS];
} tally;

static void add_tally(shared_sweep *self, const tally *counted) {
    sweep *layers = self->layers;
    self->pool->most_bytes_sent = max64(self->pool->most_bytes_sent, counted->bytes_sent);
    layers->store.ran_out |= !counted->has_room;
    layers->dropped = min64(layers->dropped, counted->dropped);
    layers->least_child_bound = min64(layers->least_child_bound, counted->least_bound);
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        layers->children[bin] += counted->children[bin];
    }
}

void shared_sweep_tally(shared_sweep *self) {
    cluster_state *ranks = ranks_of(self);
    sweep *layers = self->layers;
    tally counted = {
        !layers->store.ran_out, layers->least_child_bound, layers->dropped, ranks->bytes_sent, {0}};
    for (int bin = 0; bin < SWEEP_BINS; bin++) {
        counted.children[bin] = layers->children[bin];
    }
    sweep_clear_counts(layers);
    word_stream message = cluster_compose(ranks);
    stream_bytes(&message, &counted, sizeof counted);
    layers->store.ran_out |= !cluster_exchange(ranks, &message);
    for (int rank = 0; ranks->link->rank == 0 && !ranks->is_broken && rank < ranks->link->ranks;
         rank++) {
        message = cluster_message(ranks, rank);
        stream_bytes(&message, &counted, sizeof counted);
        add_tally(self, &counted);
    }
}

int64_t shared_sweep_expand(shared_sweep *self, int threads, int64_t nodes) {
    sweep *layers = self->layers;
    cluster_state *ranks = ranks_of(self);
    shard_range own = layers->layers[layers->depth].own;
    int shards = sweep_shards(layers);
    layer_run run = {
        .shared = self,
        .quota = 1 + (int64_t)((wide_int)min64(nodes, MAX_VALUE) * (own.end - own.first) / shards),
        .next_shard = (int)max64(layers->next_shard, own.first),
        .threads = threads};
    team_run(layers->team, threads, work_on_layer, &run);
    /* Other threads may have gone on since the last step. */
    exchange_progress(&run);
    if (ranks->link->rank == 0 && !ranks->is_broken) {
        learn_paces(self->pool);
    }
    deliver_children(self, true);
    shared_sweep_tally(self);
    layers->next_shard = (int)min64(run.next_shard, own.end);
    if (ranks->link->rank == 0 && !has_shards(&run) && !run.others.has_shards) {
        layers->next_shard = shards;
    }
    self->pool->nodes += run.others.nodes;
    return run.nodes + run.others.nodes;
}
