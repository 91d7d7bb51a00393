/* What a kb_cluster holds. */
#ifndef KITBOUND_SOLVER_CLUSTER_H
#define KITBOUND_SOLVER_CLUSTER_H

#include "bnb/bnb.h"
#include "kitbound/cluster.h"

struct kb_cluster {
    bnb_link link;
};

static inline const bnb_link *cluster_link(const kb_cluster *cluster) {
    return cluster != NULL ? &cluster->link : NULL;
}

#endif
