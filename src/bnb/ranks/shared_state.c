/* What the master needs of the workers' shards: all of them for a checkpoint, and a row of a trail
 * for a path. Shards pass through the master one packet at a time, so it needs no room for them. */
#include "bnb/ranks/packets.h"
#include "bnb/ranks/shared_sweep.h"

#include <stdlib.h>

typedef struct {
    shared_sweep *shared;
    int depth;
    shard_range left;
    word_stream *file; /* the master's */
} shard_passage;

static bool has_room(const shard_passage *self, const word_stream *packet) {
    return self->left.first < self->left.end &&
           packet_has_room(packet, self->shared->pool->packet_words);
}

static bool pack_nothing(void *context, word_stream *packet) {
    (void)context;
    (void)packet;
    return false;
}

static void unpack_nothing(void *context, word_stream *packet) {
    (void)context;
    (void)packet;
}

static bool pack_own_shards(void *context, word_stream *packet) {
    shard_passage *self = context;
    sweep *layers = self->shared->layers;
    /* A worker that has lost records would pass what is left for all of them. */
    if (!layers->is_running || layers->store.ran_out) {
        packet->failed = true;
        return false;
    }
    while (has_room(self, packet)) {
        sweep_transfer_shard(layers, self->depth, self->left.first++, packet);
    }
    return self->left.first < self->left.end;
}

static void unpack_into_file(void *context, word_stream *packet) {
    shard_passage *self = context;
    stream_bytes(self->file, (void *)packet->source, packet->left * sizeof(uint64_t));
}

static bool pack_from_file(void *context, word_stream *packet) {
    shard_passage *self = context;
    word_list block = {0};
    for (; has_room(self, packet) && !self->file->failed; self->left.first++) {
        for (int i = 0; i < sweep_blocks_per_shard(self->shared->layers, self->depth); i++) {
            stream_block(self->file, &block);
            stream_block(packet, &block);
        }
    }
    free(block.words);
    return self->left.first < self->left.end && !self->file->failed;
}

static void unpack_own_shards(void *context, word_stream *packet) {
    shard_passage *self = context;
    sweep *layers = self->shared->layers;
    while (packet->left > 0 && !packet->failed && self->left.first < self->left.end) {
        sweep_transfer_shard(layers, self->depth, self->left.first++, packet);
    }
    layers->store.ran_out |= packet->failed;
}

void shared_sweep_save(shared_sweep *self, int depth, word_stream *stream) {
    cluster_state *ranks = self->pool->ranks;
    shard_passage passage = {self, depth, self->layers->layers[depth].own, stream};
    packet_handler own = stream != NULL
                             ? (packet_handler){pack_nothing, unpack_into_file, &passage}
                             : (packet_handler){pack_own_shards, unpack_nothing, &passage};
    for (int turn = 1; turn < ranks->link->ranks; turn++) {
        packets_swap(ranks, partner_for_master(ranks->link, turn), &own);
    }
    /* A worker that could not write a shard has failed, which only an exchange makes known. */
    word_stream nothing = cluster_compose(ranks);
    cluster_exchange(ranks, &nothing);
}

void shared_sweep_load(shared_sweep *self, int depth, word_stream *stream) {
    cluster_state *ranks = self->pool->ranks;
    shard_passage passage = {self, depth, {0, 0}, stream};
    packet_handler own = stream != NULL
                             ? (packet_handler){pack_from_file, unpack_nothing, &passage}
                             : (packet_handler){pack_nothing, unpack_own_shards, &passage};
    for (int turn = 1; turn < ranks->link->ranks; turn++) {
        passage.left = shared_sweep_range(self, turn);
        packets_swap(ranks, partner_for_master(ranks->link, turn), &own);
    }
    shared_sweep_tally(self);
}

bool shared_sweep_trace(shared_sweep *self, int depth, uint64_t name, trail_row *row) {
    cluster_state *ranks = self->pool->ranks;
    const sweep *layers = self->layers;
    bool has_row = layers->is_running && !layers->store.ran_out &&
                   range_holds(layers->layers[depth].own, shard_of_name(name)) &&
                   sweep_read_row(layers, depth, name, row);
    word_stream answer = cluster_compose(ranks);
    stream_flag(&answer, &has_row);
    stream_bytes(&answer, row, has_row ? sizeof *row : 0);
    bool is_heard = cluster_exchange(ranks, &answer);
    for (int rank = 0; is_heard && !has_row && rank < ranks->link->ranks; rank++) {
        answer = cluster_message(ranks, rank);
        stream_flag(&answer, &has_row);
        stream_bytes(&answer, row, has_row ? sizeof *row : 0);
    }
    return has_row;
}
