/* What the master and a worker say to each other during a sweep. See sweep_master.h. */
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

int queue_shards(const shard_queue *queue);
void queue_add(shard_queue *queue, shard_range taken);

/* Tells a worker's sweep, which was started with the same kind of task, which layer it is in. */
void sweep_transfer_place(sweep *self, word_stream *stream);

/* The head of each packet from the master. */
typedef struct {
    /* How long to work until the next exchange. INFINITY empties the queue, and 0 ends the
     * command. */
    double seconds;
    shard_range shards;
    int64_t value;
} step_head;

enum {
    MOST_PACKET_BLOCKS =
        (PACKET_WORDS - sizeof(step_head) / sizeof(uint64_t)) / PACKED_WORDS_PER_BLOCK
};

/* What a rank has done in a step. */
typedef struct {
    bool has_room; /* false if the worker has run out of memory, and reports nothing else */
    int shards;
    int64_t nodes;
    double seconds;
} step_report;

/* Reads or writes the report and the trails of its shards, which leave the queue. The last report
 * also counts the children by bin. */
void report_transfer(step_report *report, sweep *layers, shard_queue *queue, bool is_last,
                     word_stream *stream);

/* Passes on the value of a tail's sweep, whose own monitor the cluster's news does not cover. */
void sweep_take_value(sweep *layers, int64_t value);

#endif
