/* What rank 0 and a rank that borrows shards from it say to each other. See lending.h. */
#ifndef KITBOUND_BNB_RANKS_SWEEP_MESSAGES_H
#define KITBOUND_BNB_RANKS_SWEEP_MESSAGES_H

#include "bnb/ranks/packets.h"
#include "bnb/ranks/record_transfer.h"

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

int queue_shards(const shard_queue *held);
void queue_add(shard_queue *held, shard_range taken);

/* Tells a worker's sweep, which was started with the same kind of task, which layer it is in. */
void sweep_transfer_place(sweep *self, word_stream *stream);

/* These head each packet from rank 0. */
typedef struct {
    /* To work until the next exchange. INFINITY uses up the shard_queue, and 0 ends the lending. */
    double seconds;
    shard_range shards;
    int64_t value;
} step_terms;

enum {
    MOST_PACKET_BLOCKS =
        (PACKET_WORDS - sizeof(step_terms) / sizeof(uint64_t)) / PACKED_WORDS_PER_BLOCK
};

/* What a rank has done in a step. */
typedef struct {
    bool has_room; /* without it, there is no more to the report */
    int shards;
    int64_t nodes;
    double seconds;
} step_report;

/* With the trails of those shards, which leave the shard_queue. The last report has a tally too. */
void report_transfer(step_report *report, sweep *layers, shard_queue *held, bool is_last,
                     word_stream *stream);

/* A tail's sweep has a monitor of its own, of which the cluster's news says nothing. */
void hear_value(sweep *layers, int64_t value);

#endif
