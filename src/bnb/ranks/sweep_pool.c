#include "bnb/ranks/sweep_pool.h"

#include <assert.h>
#include <math.h>

typedef enum { ACTION_EXPAND, ACTION_LOAD, ACTION_SAVE, ACTION_TRACE, ACTION_STOP } sweep_action;

/* The start of each COMMAND_SWEEP. */
typedef struct {
    int sweep;
    sweep_action action;
    int current_depth;
    int depth;      /* of the layer that the action is about */
    int64_t number; /* the nodes to expand, or the name to trace */
} sweep_order;

/* Where the master's sweep stands. The borders follow it. */
typedef struct {
    bool has_spread;
    int divided_bits;
    int bin_shift;
    int first_dropped;
    int64_t bin_base;
    int64_t cutoff;
    int64_t width;
    int64_t size; /* a rank's part of the records */
} sweep_place;

static shared_sweep *shared_of(const sweep *layers) {
    return (shared_sweep *)layers->sharing;
}

static int rank_count(const shared_sweep *self) {
    return self->pool->ranks->link->ranks;
}

static void transfer_borders(shared_sweep *self, word_stream *stream) {
    stream_bytes(stream, self->borders, (size_t)(rank_count(self) + 1) * sizeof *self->borders);
}

/* Writes the sweep's place and borders. A layer that is too small to share is all the master's. */
static void write_place(shared_sweep *self, int depth, word_stream *command) {
    const sweep *layers = self->layers;
    const sweep_layer *last = &layers->layers[depth];
    for (int rank = 1; !last->is_large && rank <= rank_count(self); rank++) {
        self->borders[rank] = last->own.end;
    }
    sweep_place place = {
        self->has_spread, last->shard_bits,    layers->bin_shift,  layers->first_dropped,
        layers->bin_base, layers->task.cutoff, layers->task.width, layers->size / rank_count(self)};
    self->pool->describe(layers, command, self->pool->context);
    stream_bytes(command, &place, sizeof place);
    transfer_borders(self, command);
    self->has_spread = true;
    self->divided_depth = depth;
}

/* A sweep runs out if its order is not heard, since the workers hold some of its records. */
static bool send_order(shared_sweep *self, sweep_action action, int depth, int64_t number) {
    cluster_state *ranks = self->pool->ranks;
    word_stream command = cluster_compose_command(ranks, COMMAND_SWEEP);
    sweep_order order = {(int)(self - self->pool->sweeps), action, self->layers->depth, depth,
                         number};
    stream_bytes(&command, &order, sizeof order);
    if (action <= ACTION_LOAD) {
        write_place(self, depth, &command);
    }
    bool is_heard = cluster_exchange(ranks, &command);
    self->layers->store.ran_out |= !is_heard;
    return is_heard;
}

static shard_range divide(sweep *layers, int depth) {
    shared_sweep *self = shared_of(layers);
    int shards = 1 << layers->layers[depth].shard_bits;
    double share = 0;
    for (int rank = 1; rank < rank_count(self); rank++) {
        share += self->pool->shares[rank - 1];
        self->borders[rank] = (int)fmin(round(share * shards), shards);
    }
    self->borders[rank_count(self)] = shards;
    return shared_sweep_range(self, 0);
}

/* The last layers read paths, whose rows may lie on other ranks. Only the caller's thread may ask
 * for them, so it expands those layers alone. */
static int64_t expand(sweep *layers, int threads, int64_t nodes) {
    shared_sweep *self = shared_of(layers);
    const sweep_layer *current = &layers->layers[layers->depth];
    if (!current[0].is_large && !current[1].is_large) {
        bool reads_paths = self->has_spread && layers->depth + 1 >= layers->height;
        return sweep_expand(layers, reads_paths ? 1 : threads, nodes);
    }
    return send_order(self, ACTION_EXPAND, layers->depth + 1, nodes)
               ? shared_sweep_expand(self, threads, nodes)
               : 0;
}

/* The workers hear of a layer only when it is to get its first records. */
static void write_empty_shards(const sweep *layers, int depth, word_stream *stream) {
    const sweep_layer *layer = &layers->layers[depth];
    int shards = (1 << layer->shard_bits) - layer->own.end;
    for (int block = 0; block < shards * sweep_blocks_per_shard(layers, depth); block++) {
        stream_block(stream, &(word_list){0});
    }
}

static void transfer(sweep *layers, int depth, word_stream *stream) {
    shared_sweep *self = shared_of(layers);
    if (!stream->reads && depth > self->divided_depth) {
        write_empty_shards(layers, depth, stream);
    } else if (send_order(self, stream->reads ? ACTION_LOAD : ACTION_SAVE, depth, 0)) {
        (stream->reads ? shared_sweep_load : shared_sweep_save)(self, depth, stream);
    }
    stream->failed |= self->pool->ranks->is_broken;
}

static bool fetch_row(sweep *layers, int depth, uint64_t name, trail_row *row) {
    shared_sweep *self = shared_of(layers);
    return send_order(self, ACTION_TRACE, depth, (int64_t)name) &&
           shared_sweep_trace(self, depth, name, row);
}

static void stop(sweep *layers) {
    shared_sweep *self = shared_of(layers);
    if (self->has_spread) {
        self->has_spread = false;
        self->divided_depth = 0;
        send_order(self, ACTION_STOP, 0, 0);
    }
}

bool sweep_pool_add(sweep_pool *self, sweep *layers, arena *memory) {
    assert(self->count < MOST_SHARED_SWEEPS);
    int ranks = self->ranks->link->ranks;
    if (self->count == 0) {
        self->shares = ARENA_ARRAY(memory, double, ranks);
    }
    self->sweeps[self->count++] = (shared_sweep){
        .pool = self, .layers = layers, .borders = ARENA_ARRAY(memory, int, ranks + 1)};
    return !memory->failed;
}

void sweep_pool_open(sweep_pool *self, const int *threads, int64_t least_records) {
    static const sharing_calls calls = {divide, expand, transfer, fetch_row, stop};
    int ranks = self->ranks->link->ranks;
    int in_all = 0;
    for (int rank = 0; rank < ranks; rank++) {
        in_all += threads[rank];
    }
    for (int rank = 0; self->count > 0 && rank < ranks; rank++) {
        self->shares[rank] = (double)threads[rank] / in_all;
    }
    for (shared_sweep *each = self->sweeps; each < self->sweeps + self->count; each++) {
        each->sharing = (sweep_sharing){&calls, in_all, least_records};
        each->layers->sharing = &each->sharing;
    }
}

void sweep_pool_close(sweep_pool *self) {
    for (shared_sweep *each = self->sweeps; each < self->sweeps + self->count; each++) {
        sweep_stop(each->layers);
        each->layers->sharing = NULL;
    }
}

static void reach_depth(sweep *layers, int depth) {
    layers->next_shard = depth == layers->depth ? layers->next_shard : 0;
    layers->depth = depth;
}

static void open_divided_layer(shared_sweep *self, int depth, int bits) {
    sweep *layers = self->layers;
    sweep_open_layer(layers, depth, bits);
    layers->layers[depth].own = shared_sweep_range(self, self->pool->ranks->link->rank);
    self->divided_depth = depth;
}

/* A worker whose sweep has been stopped behind the master's back has lost records. */
static void take_place(shared_sweep *self, const sweep_order *order, word_stream *command) {
    sweep *layers = self->layers;
    sweep_task task = {0};
    bool is_able = self->pool->adopt(command, &task, self->pool->context);
    sweep_place place;
    stream_bytes(command, &place, sizeof place);
    transfer_borders(self, command);
    if (!place.has_spread || !layers->is_running) {
        sweep_prepare(layers, task);
        self->divided_depth = 0;
        is_able &= !place.has_spread;
    }
    layers->store.ran_out |= !is_able;
    reach_depth(layers, order->current_depth);
    layers->bin_shift = place.bin_shift;
    layers->first_dropped = place.first_dropped;
    layers->bin_base = place.bin_base;
    layers->size = place.size;
    layers->task = task;
    layers->task.cutoff = place.cutoff;
    layers->task.width = place.width;
    if (order->depth > self->divided_depth) {
        open_divided_layer(self, order->depth, place.divided_bits);
    }
}

void sweep_pool_follow(sweep_pool *self, word_stream *command) {
    sweep_order order;
    stream_bytes(command, &order, sizeof order);
    shared_sweep *shared = &self->sweeps[order.sweep];
    if (order.action <= ACTION_LOAD) {
        take_place(shared, &order, command);
    }
    switch (order.action) {
    case ACTION_EXPAND:
        shared_sweep_expand(shared, shared->layers->team->size, order.number);
        break;
    case ACTION_LOAD:
        shared_sweep_load(shared, order.depth, NULL);
        break;
    case ACTION_SAVE:
        reach_depth(shared->layers, order.current_depth);
        shared_sweep_save(shared, order.depth, NULL);
        break;
    case ACTION_TRACE:
        shared_sweep_trace(shared, order.depth, (uint64_t)order.number, &(trail_row){0});
        break;
    case ACTION_STOP:
        sweep_stop(shared->layers);
    }
}
