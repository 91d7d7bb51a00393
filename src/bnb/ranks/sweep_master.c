#include "bnb/ranks/sweep_master.h"

#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"
#include "bnb/ranks/sweep_messages.h"
#include "tuning/search.h"

#include <math.h>

/* The master's state while workers help with one layer, or with a part of it. */
typedef struct {
    sweep_master *whole;
    sweep *layers;
    double records_per_shard;
    int packet_blocks;
    shard_queue queues[MAX_RANKS];
    step_head head; /* for the worker whose packets are being swapped, like `shared` */
    record_cursor shared;
    int64_t nodes;
} shared_layer;

static void note_speed(shared_layer *self, int rank, int shards, double seconds) {
    double *speed = &self->whole->speeds[rank];
    if (shards > 0 && seconds > 0) {
        double gain = SPEED_GAIN * fmin(seconds / STEP_SECONDS + 0.5, 1);
        *speed += gain * (shards * self->records_per_shard / seconds - *speed);
    }
}

static void read_report(shared_layer *self, int rank, bool is_last) {
    sweep *layers = self->layers;
    word_stream message = cluster_message(self->whole->ranks, rank);
    step_report report = {0};
    report_transfer(&report, layers, &self->queues[rank], is_last, &message);
    note_speed(self, rank, report.shards, report.seconds);
    layers->task.watch->nodes += report.nodes;
    self->nodes += report.nodes;
    self->whole->nodes += report.nodes;
    layers->store.ran_out |=
        !report.has_room || message.failed || (is_last && self->queues[rank].count > 0);
}

static double records_queued(const shared_layer *self, int rank) {
    return queue_shards(&self->queues[rank]) * self->records_per_shard;
}

/* The seconds that all ranks together need to finish the layer. */
static double seconds_left(const shared_layer *self) {
    const sweep *layers = self->layers;
    double records = (sweep_shards(layers) - layers->next_shard) * self->records_per_shard;
    double speed = 0;
    for (int rank = 0; rank < self->whole->ranks->link->ranks; rank++) {
        speed += self->whole->speeds[rank];
        records += records_queued(self, rank);
    }
    return records / speed;
}

/* Adds enough shards to the rank's queue to last this long, and returns them. */
static shard_range next_range(shared_layer *self, int rank, double seconds) {
    sweep *layers = self->layers;
    shard_queue *queue = &self->queues[rank];
    double records = self->whole->speeds[rank] * seconds - records_queued(self, rank);
    double shards =
        fmax(round(records / self->records_per_shard), queue->count == 0 && seconds > 0);
    int first = layers->next_shard;
    layers->next_shard =
        (int)fmin(first + (queue->count < MOST_QUEUED_RANGES ? shards : 0), sweep_shards(layers));
    shard_range next = {first, layers->next_shard};
    queue_add(queue, next);
    return next;
}

static bool pack_shards(void *context, word_stream *packet) {
    shared_layer *self = context;
    stream_bytes(packet, &self->head, sizeof self->head);
    return records_pack(self->layers, &self->shared, self->packet_blocks, packet);
}

static void unpack_children(void *context, word_stream *packet) {
    shared_layer *self = context;
    records_unpack(self->layers, self->layers->depth + 1, packet);
}

static void swap_packets(shared_layer *self, double step_seconds, double queue_seconds) {
    sweep *layers = self->layers;
    cluster_state *ranks = self->whole->ranks;
    for (int rank = 1; rank < ranks->link->ranks; rank++) {
        shard_range next = next_range(self, rank, queue_seconds);
        self->head = (step_head){step_seconds, next, layers->task.watch->value};
        self->shared = (record_cursor){layers->depth, next.first, next.end, false};
        packets_swap(ranks, rank, &(packet_handler){pack_shards, unpack_children, self});
    }
}

static int64_t expand_own(shared_layer *self, int threads, int64_t nodes, double seconds) {
    sweep *layers = self->layers;
    int first = layers->next_shard;
    double began = monotonic_seconds();
    nodes = sweep_expand(layers, threads,
                         (sweep_portion){sweep_shards(layers), nodes, began + seconds, false});
    note_speed(self, 0, layers->next_shard - first, monotonic_seconds() - began);
    return nodes;
}

static bool may_hand_out(shared_layer *self, int64_t nodes) {
    return self->nodes < nodes && sweep_goes_on(self->layers) &&
           !monitor_should_stop(self->layers->team->watch);
}

/* Returns whether this step was the last, in which the workers empty their queues. */
static bool work_for_a_step(shared_layer *self, int threads, int64_t nodes) {
    if (!may_hand_out(self, nodes)) {
        swap_packets(self, INFINITY, 0);
        self->nodes +=
            expand_own(self, threads, INT64_MAX, records_queued(self, 1) / self->whole->speeds[1]);
        return true;
    }
    double left = seconds_left(self);
    double seconds = left > LAST_STEP_SECONDS ? fmin(STEP_SECONDS, SHARE_OF_REST * left) : INFINITY;
    swap_packets(self, seconds, fmin(STEPS_IN_QUEUE * seconds, left));
    self->nodes += expand_own(self, threads, INT64_MAX, seconds);
    return isinf(seconds);
}

/* A worker may have stopped while it made its tables. It says so in the first exchange, and then
 * gets no shards. */
static void share_layer(shared_layer *self, int threads, int64_t nodes) {
    sweep_master *whole = self->whole;
    sweep *layers = self->layers;
    word_stream command = cluster_compose_command(whole->ranks, COMMAND_SWEEP);
    whole->describe(layers, &command, whole->context);
    sweep_transfer_place(layers, &command);
    stream_int(&command, &self->packet_blocks, 1, MOST_PACKET_BLOCKS);
    if (!cluster_exchange(whole->ranks, &command)) {
        return;
    }
    for (bool is_over = !may_hand_out(self, nodes); !is_over;) {
        is_over = work_for_a_step(self, threads, nodes);
        word_stream nothing = cluster_compose(whole->ranks);
        /* The workers hold records of this layer, so the sweep is lost with them. */
        if (!cluster_exchange(whole->ranks, &nothing)) {
            layers->store.ran_out = true;
            return;
        }
        for (int rank = 1; rank < whole->ranks->link->ranks && !layers->store.ran_out; rank++) {
            read_report(self, rank, is_over);
        }
    }
    swap_packets(self, 0, 0);
}

static int64_t expand_together(sweep *layers, int threads, int64_t nodes, void *context) {
    sweep_master *whole = context;
    shared_layer self = {.whole = whole,
                         .layers = layers,
                         .records_per_shard = (double)max64(layers->size, 1) / sweep_shards(layers),
                         .packet_blocks = (int)min64(whole->packet_blocks, MOST_PACKET_BLOCKS)};
    int first = layers->next_shard;
    double began = monotonic_seconds();
    if (whole->saved_seconds < 0 || layers->depth + 1 >= layers->height ||
        (sweep_shards(layers) - first) * self.records_per_shard < (double)whole->least_records) {
        nodes = expand_own(&self, threads, nodes, INFINITY);
        whole->saved_seconds += SHARE_FOR_TRYING_AGAIN * (monotonic_seconds() - began);
        return nodes;
    }
    share_layer(&self, threads, nodes);
    double alone = (layers->next_shard - first) * self.records_per_shard / whole->speeds[0];
    whole->saved_seconds =
        fmin(whole->saved_seconds + alone - (monotonic_seconds() - began), MOST_SAVED_SECONDS);
    return self.nodes;
}

void sweep_master_open(sweep_master *self) {
    self->sharing = (sweep_sharing){expand_together, self};
    self->saved_seconds = MOST_SAVED_SECONDS;
    for (int rank = 0; rank < self->ranks->link->ranks; rank++) {
        self->speeds[rank] = FIRST_SPEED;
    }
}
