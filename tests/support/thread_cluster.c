#include "support/thread_cluster.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SWAPPED_BYTES = 1 << 18 };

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
    pthread_barrier_t *both = partner == 0 ? &own->with_first : &other->with_first;
    own->message = message;
    own->bytes = bytes;
    pthread_barrier_wait(both);
    if (other->bytes > MOST_SWAPPED_BYTES) {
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
    for (int rank = 0; rank < ranks; rank++) {
        thread_rank *each = &self->ranks[rank];
        *each = (thread_rank){
            .all = self,
            .link = {rank, ranks, ranks, exchange, each, self->swaps ? swap : NULL, 0},
            .received = received[rank]};
        pthread_barrier_init(&each->with_first, NULL, 2);
        if (rank > 0 && pthread_create(&each->thread, NULL, serve, each) != 0) {
            abort();
        }
    }
    return &self->ranks[0].link;
}

void thread_cluster_stop(thread_cluster *self) {
    const kb_cluster *first = &self->ranks[0].link;
    kb_cluster_dismiss(first);
    for (int rank = 0; rank < first->ranks; rank++) {
        if (rank > 0) {
            pthread_join(self->ranks[rank].thread, NULL);
        }
        pthread_barrier_destroy(&self->ranks[rank].with_first);
    }
    pthread_barrier_destroy(&self->barrier);
}
