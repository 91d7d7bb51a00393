#include "bnb/ranks/sweep_messages.h"

#include <string.h>

int queue_shards(const shard_queue *held) {
    int shards = 0;
    for (int i = 0; i < held->count; i++) {
        shards += held->ranges[i].end - held->ranges[i].first;
    }
    return shards;
}

void queue_add(shard_queue *held, shard_range taken) {
    if (taken.end > taken.first) {
        held->ranges[held->count++] = taken;
    }
}

void hear_value(sweep *layers, int64_t value) {
    if (layers->task.watch != layers->team->watch) {
        monitor_lower_value(layers->task.watch, value);
    }
}

static void transfer_trails(sweep *layers, shard_queue *held, int shards, word_stream *stream) {
    while (shards > 0) {
        shard_range *oldest = held->ranges;
        int count = (int)min64(shards, oldest->end - oldest->first);
        sweep_transfer_trails(layers, oldest->first, oldest->first + count, stream);
        shards -= count;
        oldest->first += count;
        if (oldest->first == oldest->end) {
            memmove(oldest, oldest + 1, (size_t)--held->count * sizeof *oldest);
        }
    }
}

void report_transfer(step_report *report, sweep *layers, shard_queue *held, bool is_last,
                     word_stream *stream) {
    stream_flag(stream, &report->has_room);
    if (!report->has_room) {
        return;
    }
    int64_t value = layers->task.watch->value;
    stream_number(stream, &value);
    if (stream->reads) {
        hear_value(layers, value);
    }
    stream_int(stream, &report->shards, 0, queue_shards(held));
    stream_number(stream, &report->nodes);
    stream_bytes(stream, &report->seconds, sizeof report->seconds);
    transfer_trails(layers, held, report->shards, stream);
    if (is_last) {
        sweep_transfer_tally(layers, stream);
    }
}
