#include "bnb/ranks/sweep_worker.h"

#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"
#include "bnb/ranks/sweep_messages.h"

#include <math.h>

typedef struct {
    sweep *layers;
    int packet_blocks;
    shard_queue held;
    step_terms terms;
    record_cursor children;
} worker_layer;

static bool pack_children(void *context, word_stream *packet) {
    worker_layer *self = context;
    return records_pack(self->layers, &self->children, self->packet_blocks, packet);
}

static void unpack_shards(void *context, word_stream *packet) {
    worker_layer *self = context;
    stream_bytes(packet, &self->terms, sizeof self->terms);
    records_unpack(self->layers, self->layers->depth, packet);
}

/* Only full blocks go back until the last step. Returns false once the master has ended the
 * command. */
static bool swap_packets(worker_layer *self, cluster_state *ranks) {
    sweep *own = self->layers;
    self->children = (record_cursor){own->depth + 1, 0, 1 << own->layers[own->depth + 1].shard_bits,
                                     !isinf(self->terms.seconds)};
    packets_swap_with_master(ranks, &(packet_handler){pack_children, unpack_shards, self});
    hear_value(own, self->terms.value);
    if (!own->store.ran_out) {
        queue_add(&self->held, self->terms.shards);
    }
    return self->terms.seconds > 0;
}

static step_report work_for_a_step(worker_layer *self) {
    sweep *own = self->layers;
    const shard_queue *held = &self->held;
    double began = monotonic_seconds();
    step_report report = {0};
    for (const shard_range *each = held->ranges; each < held->ranges + held->count; each++) {
        own->next_shard = each->first;
        report.nodes +=
            sweep_expand(own, own->team->size,
                         (sweep_portion){each->end, INT64_MAX, began + self->terms.seconds, true});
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
        report_transfer(&report, own, &self.held, isinf(self.terms.seconds), &message);
        goes_on = cluster_exchange(ranks, &message);
    }
    sweep_stop(own);
}
