/* One proof on several processes, over whatever carries their messages. See docs/long-proofs.md.
 *
 * Rank 0 solves as usual, with the cluster among its options. The others call kb_cluster_serve. All
 * must use the same build of kitbound. A cluster carries one solve at a time. */
#ifndef KITBOUND_CLUSTER_H
#define KITBOUND_CLUSTER_H

#include "kitbound/options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kb_cluster kb_cluster;

/* Waits until every rank has called it, and returns all their messages end to end, by rank. Sizes
 * are multiples of 8. The result must be aligned to 8 and last until this rank's next call. It
 * cannot fail: if the network does, it has to end the process. */
typedef const void *kb_exchange(const void *message, size_t bytes, void *context);

/* The ranks on one machine share its default memory limit. NULL when memory runs out, or unless
 * 0 <= rank < ranks <= 1024 and 1 <= ranks_on_this_machine. */
kb_cluster *kb_cluster_new(int rank, int ranks, int ranks_on_this_machine, kb_exchange *exchange,
                           void *context);
void kb_cluster_free(kb_cluster *cluster);

/* Like kb_exchange, but between two ranks that name each other, one of which is rank 0. It returns
 * the partner's message alone. The result must last until this rank's next call of either. */
typedef const void *kb_swap(int partner, const void *message, size_t bytes, void *context);

/* A swap function is optional, and all ranks or none must set one. Large amounts then go only to
 * the rank that needs them, which is much faster. */
void kb_cluster_set_swap(kb_cluster *cluster, kb_swap *swap);

/* Says that the swap function also joins two ranks of which neither is rank 0. All ranks or none
 * must call this. Without it, such ranks send their large amounts to all. */
void kb_cluster_let_workers_swap(kb_cluster *cluster);

/* The most threads that this rank takes by default, for ranks that may run on the same processors.
 */
void kb_cluster_set_processors(kb_cluster *cluster, int processors);

/* Only rank 0 calls this. The cluster is borrowed, and may be NULL for none. */
void kb_options_set_cluster(kb_options *options, const kb_cluster *cluster);

/* Takes part in each solve of rank 0, and returns when that calls kb_cluster_dismiss. */
void kb_cluster_serve(const kb_cluster *cluster);
void kb_cluster_dismiss(const kb_cluster *cluster);

#ifdef __cplusplus
}
#endif

#endif
