#include "bnb/ranks/sweep_worker.h"

#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"
#include "bnb/ranks/sweep_messages.h"

#include <math.h>

typedef struct {
    sweep *layers;
    int packet_blocks;
    shard_queue queue;
    step_head head;
    record_cursor children;
} worker_layer;

static bool pack_children(void *context, word_stream *packet) {
    worker_layer *self = context;
    return records_pack(self->layers, &self->children, self->packet_blocks, packet);
}

static void unpack_shards(void *context, word_stream *packet) {
    worker_layer *self = context;
    stream_bytes(packet, &self->head, sizeof self->head);
    records_unpack(self->layers, self->layers->depth, packet);
}

/* Only full blocks go back until the last step. Returns false once the master has ended the
 * command. */
static bool swap_packets(worker_layer *self, cluster_state *ranks) {
    sweep *own = self->layers;
    self->children = (record_cursor){own->depth + 1, 0, 1 << own->layers[own->depth + 1].shard_bits,
                                     !isinf(self->head.seconds)};
    packets_swap_with_master(ranks, &(packet_handler){pack_children, unpack_shards, self});
    sweep_take_value(own, self->head.value);
    if (!own->store.ran_out) {
        queue_add(&self->queue, self->head.shards);
    }
    return self->head.seconds > 0;
}

static step_report work_for_a_step(worker_layer *self) {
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
    sweep_transfer_place(own, command);
    stream_int(command, &self.packet_blocks, 1, MOST_PACKET_BLOCKS);
    for (bool goes_on = true; goes_on && swap_packets(&self, ranks);) {
        step_report report = work_for_a_step(&self);
        word_stream message = cluster_compose(ranks);
        report_transfer(&report, own, &self.queue, isinf(self.head.seconds), &message);
        goes_on = cluster_exchange(ranks, &message);
    }
    sweep_stop(own);
}
