#include "bnb/ranks/cluster.h"
#include "options/options.h"

#include <stdlib.h>

kb_cluster *kb_cluster_new(int rank, int ranks, int ranks_on_this_machine, kb_exchange *exchange,
                           void *context) {
    bool is_valid = rank >= 0 && rank < ranks && ranks <= MAX_RANKS && ranks_on_this_machine > 0;
    kb_cluster *cluster = is_valid ? malloc(sizeof *cluster) : NULL;
    if (cluster != NULL) {
        *cluster =
            (kb_cluster){rank, ranks, ranks_on_this_machine, exchange, context, NULL, 0, false};
    }
    return cluster;
}

void kb_cluster_free(kb_cluster *cluster) {
    free(cluster);
}

void kb_cluster_set_processors(kb_cluster *cluster, int processors) {
    cluster->processors = processors;
}

void kb_cluster_set_swap(kb_cluster *cluster, kb_swap *swap) {
    cluster->swap = swap;
}

void kb_cluster_let_workers_swap(kb_cluster *cluster) {
    cluster->swaps_among_workers = true;
}

void kb_options_set_cluster(kb_options *options, const kb_cluster *cluster) {
    options->cluster = cluster;
}
