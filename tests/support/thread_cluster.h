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
    pthread_barrier_t with_first;
    uint64_t *received;
} thread_rank;

struct thread_cluster {
    bool swaps;
    void (*serve)(const kb_cluster *link); /* kb_cluster_serve if NULL */
    pthread_barrier_t barrier;
    thread_rank ranks[MOST_TEST_RANKS];
};

/* With the first two fields set. Returns the link of rank 0, which is the caller. */
const kb_cluster *thread_cluster_start(thread_cluster *self, int ranks);
void thread_cluster_stop(thread_cluster *self);

#endif
