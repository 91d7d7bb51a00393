#include "bnb/ranks/sweep_messages.h"

#include <string.h>

int queue_shards(const shard_queue *queue) {
    int shards = 0;
    for (int i = 0; i < queue->count; i++) {
        shards += queue->ranges[i].end - queue->ranges[i].first;
    }
    return shards;
}

void queue_add(shard_queue *queue, shard_range taken) {
    if (taken.end > taken.first) {
        queue->ranges[queue->count++] = taken;
    }
}

void sweep_take_value(sweep *layers, int64_t value) {
    if (layers->task.watch != layers->team->watch) {
        monitor_lower_value(layers->task.watch, value);
    }
}

void sweep_transfer_place(sweep *self, word_stream *stream) {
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

void report_transfer(step_report *report, sweep *layers, shard_queue *queue, bool is_last,
                     word_stream *stream) {
    stream_flag(stream, &report->has_room);
    if (!report->has_room) {
        return;
    }
    int64_t value = layers->task.watch->value;
    stream_number(stream, &value);
    if (stream->reads) {
        sweep_take_value(layers, value);
    }
    stream_int(stream, &report->shards, 0, queue_shards(queue));
    stream_number(stream, &report->nodes);
    stream_bytes(stream, &report->seconds, sizeof report->seconds);
    transfer_trails(layers, queue, report->shards, stream);
    if (is_last) {
        transfer_tally(layers, stream);
    }
}
