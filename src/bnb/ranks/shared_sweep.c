#include "bnb/ranks/shared_sweep.h"

#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"
#include "tuning/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_QUEUED_RANGES = 4 };

typedef struct {
    int first;
    int end;
} shard_range;

/* The shards that a rank holds, the oldest first. */
typedef struct {
    int count;
    shard_range ranges[MOST_QUEUED_RANGES];
} shard_queue;

/* The head of each packet from the master. */
typedef struct {
    /* How long to work until the next exchange. INFINITY empties the queue, and 0 ends the
     * command. */
    double seconds;
    shard_range shards;
    int64_t value;
} step_head;

enum {
    MOST_PACKET_WORDS = PACKET_WORDS - sizeof(step_head) / sizeof(uint64_t) - MOST_WORDS_PER_BATCH
};

/* What a rank has done in a step. */
typedef struct {
    bool has_room; /* false if the worker has run out of memory, and reports nothing else */
    int shards;
    int64_t nodes;
    double seconds;
} step_report;

static int queue_shards(const shard_queue *queue) {
    int shards = 0;
    for (int i = 0; i < queue->count; i++) {
        shards += queue->ranges[i].end - queue->ranges[i].first;
    }
    return shards;
}

static void queue_add(shard_queue *queue, shard_range taken) {
    if (taken.end > taken.first) {
        queue->ranges[queue->count++] = taken;
    }
}

/* Passes on the value of a tail's sweep, whose own monitor the cluster's news does not cover. */
static void take_value(sweep *layers, int64_t value) {
    if (layers->task.watch != layers->team->watch) {
        monitor_lower_value(layers->task.watch, value);
    }
}

/* Tells a worker's sweep, which was started with the same kind of task, which layer it is in. */
static void transfer_place(sweep *self, word_stream *stream) {
    int bits[2] = {self->layers[self->depth].shard_bits, self->layers[self->depth + 1].shard_bits};
    stream_number(stream, &self->task.cutoff);
    stream_number(stream, &self->bin_base);
    int *numbers[] = {&self->depth, &self->bin_shift, &self->first_dropped, &bits[0], &bits[1]};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        stream_int(stream, numbers[i], 0, INT32_MAX);
    }
    if (stream->reads) {
        sweep_open_layer(self, self->depth, bits[0]);
        sweep_open_next_layer(self, bits[1]);
    }
}

/* The records that a worker has sent count for the size of their layer only after this tally. */
static void transfer_tally(sweep *self, word_stream *stream) {
    uint32_t counts[SWEEP_BINS] = {0};
    for (int bin = 0; bin < SWEEP_BINS && !stream->reads; bin++) {
        counts[bin] = (uint32_t)sweep_children_of_bin(self, bin);
    }
    stream_bytes(stream, counts, sizeof counts);
    for (int bin = 0; bin < SWEEP_BINS && stream->reads; bin++) {
        self->sweepers[0]->bin_counts[bin] += counts[bin];
    }
    int64_t least_bound = sweep_least_child_bound(self);
    stream_number(stream, &least_bound);
    self->sweepers[0]->least_bound = min64(self->sweepers[0]->least_bound, least_bound);
}
/* Takes the shards that are done off the queue, and moves their trails to the master. */
static void transfer_trails(sweep *layers, shard_queue *queue, int shards, word_stream *stream) {
    for (shard_range *oldest = queue->ranges; shards > 0; shards--) {
        sweep_transfer_trail(layers, layers->depth, oldest->first++, stream);
        if (oldest->first == oldest->end) {
            memmove(oldest, oldest + 1, (size_t)--queue->count * sizeof *oldest);
        }
    }
}

/* Reads or writes the report and the trails of its shards, which leave the queue. The last report
 * also counts the children by bin. */
static void transfer_report(step_report *report, sweep *layers, shard_queue *queue, bool is_last,
                            word_stream *stream) {
    stream_flag(stream, &report->has_room);
    if (!report->has_room) {
        return;
    }
    int64_t value = layers->task.watch->value;
    stream_number(stream, &value);
    if (stream->reads) {
        take_value(layers, value);
    }
    stream_int(stream, &report->shards, 0, queue_shards(queue));
    stream_number(stream, &report->nodes);
    stream_bytes(stream, &report->seconds, sizeof report->seconds);
    transfer_trails(layers, queue, report->shards, stream);
    if (is_last) {
        transfer_tally(layers, stream);
    }
}

/* The master's state while workers help with one layer, or with a part of it. */
typedef struct {
    sweep_master *whole;
    sweep *layers;
    double records_per_shard;
    int packet_words;
    shard_queue queues[MAX_RANKS];
    step_head head; /* for the worker whose packets are being swapped, like `shared` */
    record_cursor shared;
    int64_t nodes;
} master_layer;

static void note_speed(master_layer *self, int rank, int shards, double seconds) {
    double *speed = &self->whole->speeds[rank];
    if (shards > 0 && seconds > 0) {
        double gain = SPEED_GAIN * fmin(seconds / STEP_SECONDS + 0.5, 1);
        *speed += gain * (shards * self->records_per_shard / seconds - *speed);
    }
}

static void read_report(master_layer *self, int rank, bool is_last) {
    sweep *layers = self->layers;
    word_stream message = cluster_message(self->whole->ranks, rank);
    step_report report = {0};
    transfer_report(&report, layers, &self->queues[rank], is_last, &message);
    note_speed(self, rank, report.shards, report.seconds);
    layers->task.watch->nodes += report.nodes;
    self->nodes += report.nodes;
    self->whole->nodes += report.nodes;
    layers->store.ran_out |=
        !report.has_room || message.failed || (is_last && self->queues[rank].count > 0);
}

static double records_queued(const master_layer *self, int rank) {
    return queue_shards(&self->queues[rank]) * self->records_per_shard;
}

/* The seconds that all ranks together need to finish the layer. */
static double seconds_left(const master_layer *self) {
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
static shard_range next_range(master_layer *self, int rank, double seconds) {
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
    master_layer *self = context;
    stream_bytes(packet, &self->head, sizeof self->head);
    return records_pack(self->layers, &self->shared, (size_t)self->packet_words, packet);
}

static void unpack_children(void *context, word_stream *packet) {
    master_layer *self = context;
    records_unpack(self->layers, self->layers->depth + 1, packet);
}

static void swap_with_workers(master_layer *self, double step_seconds, double queue_seconds) {
    sweep *layers = self->layers;
    cluster_state *ranks = self->whole->ranks;
    for (int rank = 1; rank < ranks->link->ranks; rank++) {
        shard_range next = next_range(self, rank, queue_seconds);
        self->head = (step_head){step_seconds, next, layers->task.watch->value};
        cursor_aim(&self->shared, layers->depth, next.first, next.end, true);
        packets_swap(ranks, rank, &(packet_handler){pack_shards, unpack_children, self});
    }
}

static int64_t expand_own(master_layer *self, int threads, int64_t nodes, double seconds) {
    sweep *layers = self->layers;
    int first = layers->next_shard;
    double began = monotonic_seconds();
    nodes = sweep_expand(layers, threads,
                         (sweep_portion){sweep_shards(layers), nodes, began + seconds, false});
    note_speed(self, 0, layers->next_shard - first, monotonic_seconds() - began);
    return nodes;
}

static bool may_hand_out(master_layer *self, int64_t nodes) {
    return self->nodes < nodes && sweep_goes_on(self->layers) &&
           !monitor_should_stop(self->layers->team->watch);
}

/* Returns whether this step was the last, in which the workers empty their queues. */
static bool work_for_a_step(master_layer *self, int threads, int64_t nodes) {
    if (!may_hand_out(self, nodes)) {
        swap_with_workers(self, INFINITY, 0);
        self->nodes +=
            expand_own(self, threads, INT64_MAX, records_queued(self, 1) / self->whole->speeds[1]);
        return true;
    }
    double left = seconds_left(self);
    double seconds = left > LAST_STEP_SECONDS ? fmin(STEP_SECONDS, SHARE_OF_REST * left) : INFINITY;
    swap_with_workers(self, seconds, fmin(STEPS_IN_QUEUE * seconds, left));
    self->nodes += expand_own(self, threads, INT64_MAX, seconds);
    return isinf(seconds);
}

/* A worker may have stopped while it made its tables. It says so in the first exchange, and then
 * gets no shards. */
static void share_layer(master_layer *self, int threads, int64_t nodes) {
    sweep_master *whole = self->whole;
    sweep *layers = self->layers;
    word_stream command = cluster_compose_command(whole->ranks, COMMAND_SWEEP);
    whole->describe(layers, &command, whole->context);
    transfer_place(layers, &command);
    stream_int(&command, &self->packet_words, 1, MOST_PACKET_WORDS);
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
    swap_with_workers(self, 0, 0);
}

static int64_t expand_together(sweep *layers, int threads, int64_t nodes, void *context) {
    sweep_master *whole = context;
    master_layer self = {.whole = whole,
                         .layers = layers,
                         .records_per_shard = (double)max64(layers->size, 1) / sweep_shards(layers),
                         .packet_words = (int)min64(whole->packet_words, MOST_PACKET_WORDS)};
    int first = layers->next_shard;
    double began = monotonic_seconds();
    if (whole->saved_seconds < 0 || layers->depth + 1 >= layers->height ||
        (sweep_shards(layers) - first) * self.records_per_shard < (double)whole->least_records) {
        nodes = expand_own(&self, threads, nodes, INFINITY);
        whole->saved_seconds += SHARE_FOR_TRYING_AGAIN * (monotonic_seconds() - began);
        return nodes;
    }
    share_layer(&self, threads, nodes);
    free(self.shared.batches.words);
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

/* A worker's state during one COMMAND_SWEEP. */
typedef struct {
    sweep *layers;
    int packet_words;
    shard_queue queue;
    step_head head;
    record_cursor children;
} worker_layer;

static bool pack_children(void *context, word_stream *packet) {
    worker_layer *self = context;
    return records_pack(self->layers, &self->children, (size_t)self->packet_words, packet);
}

static void unpack_shards(void *context, word_stream *packet) {
    worker_layer *self = context;
    stream_bytes(packet, &self->head, sizeof self->head);
    records_unpack(self->layers, self->layers->depth, packet);
}

/* Only packed records go back until the last step. Returns false once the master has ended the
 * command. */
static bool swap_with_master(worker_layer *self, cluster_state *ranks) {
    sweep *own = self->layers;
    cursor_aim(&self->children, own->depth + 1, 0, 1 << own->layers[own->depth + 1].shard_bits,
               isinf(self->head.seconds));
    packets_swap_with_master(ranks, &(packet_handler){pack_children, unpack_shards, self});
    take_value(own, self->head.value);
    if (!own->store.ran_out) {
        queue_add(&self->queue, self->head.shards);
    }
    return self->head.seconds > 0;
}

static step_report expand_queue(worker_layer *self) {
    sweep *own = self->layers;
    const shard_queue *queue = &self->queue;
    double began = monotonic_seconds();
    step_report report = {0};
    for (const shard_range *each = queue->ranges; each < queue->ranges + queue->count; each++) {
        own->next_shard = each->first;
        report.nodes +=
            sweep_expand(own, own->team->size,
                         (sweep_portion){each->end, INT64_MAX, began + self->head.seconds, true});
        report.shards += own->next_shard - each->first;
        if (own->next_shard < each->end) {
            break;
        }
    }
    report.has_room = !own->store.ran_out;
    report.seconds = monotonic_seconds() - began;
    return report;
}

void sweep_worker_follow(cluster_state *ranks, sweep *own, word_stream *command) {
    worker_layer self = {.layers = own};
    transfer_place(own, command);
    stream_int(command, &self.packet_words, 1, MOST_PACKET_WORDS);
    for (bool goes_on = true; goes_on && swap_with_master(&self, ranks);) {
        step_report report = expand_queue(&self);
        word_stream message = cluster_compose(ranks);
        transfer_report(&report, own, &self.queue, isinf(self.head.seconds), &message);
        goes_on = cluster_exchange(ranks, &message);
    }
    free(self.children.batches.words);
    sweep_stop(own);
}
