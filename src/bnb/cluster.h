/* Messages between the ranks of a cluster.
 *
 * Rank 0 steers. It sends an order, every rank carries out its part, and all exchange what came of
 * it. During a solve each message also carries the sender's best schedule, its bound and whether it
 * has stopped. A rank that fails says so in its next message, which ends the solve for all. */
#ifndef KITBOUND_BNB_CLUSTER_H
#define KITBOUND_BNB_CLUSTER_H

#include "bnb/bnb.h"
#include "bnb/stream.h"

typedef enum {
    ORDER_DISMISS,
    ORDER_JOIN,
    ORDER_TAKE_MEMO,
    ORDER_SEARCH,
    ORDER_TUNE,
    ORDER_IMPROVE,
    ORDER_LEAVE,
} cluster_order;

typedef struct {
    const bnb_link *link;
    incumbent *best; /* NULL outside a solve */
    word_list outgoing;
    const uint64_t *received;
    bool has_failed; /* this rank, and the others do not know yet */
    bool is_broken;  /* all ranks know that one has failed */
} cluster;

/* Starts this rank's next message. */
word_stream cluster_compose(cluster *ranks);
word_stream cluster_compose_order(cluster *ranks, cluster_order order);

/* Waits for all ranks. False once the cluster is broken. */
bool cluster_exchange(cluster *ranks, word_stream *message);

/* What a rank sent in the last exchange, valid until the next. */
word_stream cluster_message(const cluster *ranks, int rank);

/* For the other ranks: ORDER_LEAVE if the cluster is broken. */
cluster_order cluster_await_order(cluster *ranks, word_stream *details);

/* Notes a failure of this rank, and stops its solve. */
void cluster_fail(cluster *ranks);

#endif
