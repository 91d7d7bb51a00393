/* What a certificate holds under COST_GREATEST and COST_LATE_JOBS: the dead ends of a search for an
 * order, and for late jobs the tree of selections around such searches. */
#ifndef KITBOUND_BNB_DEADLINES_PROOF_H
#define KITBOUND_BNB_DEADLINES_PROOF_H

#include "bnb/driver/certifier.h"
#include "heuristics/deadlines/deadline_search.h"

typedef struct {
    certifier *writer;
    deadline_search search;
    uint8_t *on_time_sets; /* a stack of those still to be proven, with a choice for each job */
    int pending;
    bool seeks_order; /* for the last of them */
} deadline_proof;

/* Sets up the certifier's recipe, and writes the proof of the bound 0. */
bool deadline_proof_init(deadline_proof *self, certifier *writer, incumbent *best, arena *memory);

#endif
