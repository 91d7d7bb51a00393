/* Messages between the ranks of a cluster.
 *
 * Rank 0 is the master, and the others are workers. The master sends a command, every rank carries
 * out its part, and all exchange what came of it. During a solve each message also carries the
 * sender's bound, any better schedule, and whether it has stopped. A rank that fails says so in its
 * next message, which ends the solve for all. */
#ifndef KITBOUND_BNB_RANKS_CLUSTER_H
#define KITBOUND_BNB_RANKS_CLUSTER_H

#include "base/monitor.h"
#include "base/stream.h"
#include "kitbound/cluster.h"

enum { MAX_RANKS = 1024 };

/* How to reach the other ranks. */
struct kb_cluster {
    int rank;
    int ranks;
    int ranks_on_this_machine;
    kb_exchange *exchange;
    void *context;
    kb_swap *swap;  /* may be NULL */
    int processors; /* this rank's share of those that it may run on; 0 for all of them */
    bool swaps_among_workers;
};

static inline int ranks_on_this_machine(const kb_cluster *link) {
    return link != NULL ? link->ranks_on_this_machine : 1;
}

/* How many processors this rank should keep busy. `quota` is for all ranks on the machine. */
static inline double processors_for_rank(const kb_cluster *link, double quota) {
    quota /= ranks_on_this_machine(link);
    return link != NULL && link->processors > 0 && link->processors < quota ? link->processors
                                                                            : quota;
}

typedef enum {
    COMMAND_DISMISS,
    COMMAND_JOIN,
    COMMAND_TAKE_MEMO,
    COMMAND_SEARCH,
    COMMAND_SWEEP,
    COMMAND_TUNE,
    COMMAND_IMPROVE,
    COMMAND_REPORT,
    COMMAND_LEAVE,
} cluster_command;

typedef struct {
    const kb_cluster *link;
    /* These three are NULL outside a solve. The function writes the best schedule, or reads one and
     * keeps it if it is better. */
    monitor *watch;
    void (*transfer_schedule)(void *solver, word_stream *stream);
    void *solver;
    int64_t known_value; /* all ranks have a schedule this good, so only a better one is sent */
    word_list outgoing;
    word_list packet;   /* the buffer for outgoing packets */
    int64_t bytes_sent; /* in packets */
    const uint64_t *received;
    bool has_failed; /* this rank has failed, though the others may not know yet */
    bool is_broken;  /* all ranks know that one has failed */
} cluster_state;

void cluster_free(cluster_state *ranks);

/* Starts this rank's next message. */
word_stream cluster_compose(cluster_state *ranks);
word_stream cluster_compose_command(cluster_state *ranks, cluster_command command);

/* Sends the message to all ranks, and waits for theirs. False once the cluster is broken. */
bool cluster_exchange(cluster_state *ranks, word_stream *message);

/* What a rank sent in the last exchange, valid until the next. */
word_stream cluster_message(const cluster_state *ranks, int rank);

/* A worker waits for the master's next command. It gets COMMAND_LEAVE if the cluster is broken. */
cluster_command cluster_await_command(cluster_state *ranks, word_stream *details);

/* Notes a failure of this rank, and stops its solve. */
void cluster_fail(cluster_state *ranks);

#endif
