/* A cluster whose ranks are threads, so that tests need no MPI. One at a time. */
#ifndef KITBOUND_TESTS_THREAD_CLUSTER_H
#define KITBOUND_TESTS_THREAD_CLUSTER_H

#include "bnb/ranks/cluster.h"

enum { MOST_TEST_RANKS = 4 };

typedef struct thread_cluster thread_cluster;

typedef struct {
    thread_cluster *all;
    kb_cluster link;
    pthread_t thread;
    size_t bytes;
    const void *message; /* in a swap */

    uint64_t *received;
} thread_rank;

typedef enum { NO_SWAPS, SWAPS_WITH_FIRST, SWAPS_AMONG_ALL, SWAP_KINDS } swap_kind;

struct thread_cluster {
    swap_kind swaps;
    void (*serve)(const kb_cluster *link); /* kb_cluster_serve if NULL */
    pthread_barrier_t barrier;
    pthread_barrier_t pairs[MOST_TEST_RANKS][MOST_TEST_RANKS]; /* [lower rank][higher rank] */
    thread_rank ranks[MOST_TEST_RANKS];
};

/* With the first two fields set. Returns the link of rank 0, which is the caller. */
const kb_cluster *thread_cluster_start(thread_cluster *self, int ranks);
void thread_cluster_stop(thread_cluster *self);

/* Starts two or three ranks at every fifth call, and otherwise returns NULL. Stop it either way. */
const kb_cluster *thread_cluster_now_and_then(thread_cluster *self);

#endif
