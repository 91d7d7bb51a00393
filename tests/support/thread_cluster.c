#include "support/thread_cluster.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SWAPPED_BYTES = 1 << 22 };

static const void *exchange(const void *message, size_t bytes, void *context) {
    static uint64_t messages[1 << 21];
    thread_rank *own = context;
    own->bytes = bytes;
    pthread_barrier_wait(&own->all->barrier);
    size_t offset = 0;
    for (const thread_rank *before = own->all->ranks; before < own; before++) {
        offset += before->bytes;
    }
    if (offset + bytes > sizeof messages) {
        abort();
    }
    memcpy((char *)messages + offset, message, bytes);
    pthread_barrier_wait(&own->all->barrier);
    return messages;
}

static const void *swap(int partner, const void *message, size_t bytes, void *context) {
    thread_rank *own = context;
    thread_rank *other = &own->all->ranks[partner];
    int64_t lower = min64(partner, own->link.rank);
    pthread_barrier_t *both = &own->all->pairs[lower][max64(partner, own->link.rank)];
    own->message = message;
    own->bytes = bytes;
    pthread_barrier_wait(both);
    if (other->bytes > MOST_SWAPPED_BYTES || (lower > 0 && own->all->swaps != SWAPS_AMONG_ALL)) {
        abort();
    }
    memcpy(own->received, other->message, other->bytes);
    pthread_barrier_wait(both);
    return own->received;
}

static void *serve(void *context) {
    thread_rank *own = context;
    (own->all->serve != NULL ? own->all->serve : kb_cluster_serve)(&own->link);
    return NULL;
}

const kb_cluster *thread_cluster_start(thread_cluster *self, int ranks) {
    static uint64_t received[MOST_TEST_RANKS][MOST_SWAPPED_BYTES / sizeof(uint64_t)];
    pthread_barrier_init(&self->barrier, NULL, (unsigned)ranks);
    for (int pair = 0; pair < ranks * ranks; pair++) {
        pthread_barrier_init(&self->pairs[pair / ranks][pair % ranks], NULL, 2);
    }
    for (int rank = 0; rank < ranks; rank++) {
        thread_rank *each = &self->ranks[rank];
        *each = (thread_rank){.all = self,
                              .link = {rank, ranks, ranks, exchange, each,
                                       self->swaps != NO_SWAPS ? swap : NULL, 0,
                                       self->swaps == SWAPS_AMONG_ALL},
                              .received = received[rank]};

        if (rank > 0 && pthread_create(&each->thread, NULL, serve, each) != 0) {
            abort();
        }
    }
    return &self->ranks[0].link;
}

const kb_cluster *thread_cluster_now_and_then(thread_cluster *self) {
    static int calls;
    calls++;
    *self = (thread_cluster){.swaps = (swap_kind)(calls % SWAP_KINDS)};
    return calls % 5 == 0 ? thread_cluster_start(self, 2 + calls % 2) : NULL;
}

void thread_cluster_stop(thread_cluster *self) {
    const kb_cluster *first = &self->ranks[0].link;
    if (first->ranks == 0) {
        return;
    }
    kb_cluster_dismiss(first);
    for (int rank = 1; rank < first->ranks; rank++) {
        pthread_join(self->ranks[rank].thread, NULL);
    }
    for (int pair = 0; pair < first->ranks * first->ranks; pair++) {
        pthread_barrier_destroy(&self->pairs[pair / first->ranks][pair % first->ranks]);
    }
    pthread_barrier_destroy(&self->barrier);
}
