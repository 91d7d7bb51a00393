#include "support/thread_cluster.h"

#include <stdlib.h>
#include <string.h>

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

static void *serve(void *link) {
    kb_cluster_serve(link);
    return NULL;
}

const kb_cluster *thread_cluster_start(thread_cluster *self, int ranks) {
    pthread_barrier_init(&self->barrier, NULL, (unsigned)ranks);
    for (int rank = 0; rank < ranks; rank++) {
        thread_rank *each = &self->ranks[rank];
        *each = (thread_rank){.all = self, .link = {rank, ranks, ranks, exchange, each}};
        if (rank > 0 && pthread_create(&each->thread, NULL, serve, &each->link) != 0) {
            abort();
        }
    }
    return &self->ranks[0].link;
}

void thread_cluster_stop(thread_cluster *self) {
    const kb_cluster *first = &self->ranks[0].link;
    kb_cluster_dismiss(first);
    for (int rank = 1; rank < first->ranks; rank++) {
        pthread_join(self->ranks[rank].thread, NULL);
    }
    pthread_barrier_destroy(&self->barrier);
}
