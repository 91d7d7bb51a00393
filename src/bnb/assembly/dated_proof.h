/* What a certificate holds under COST_GREATEST and COST_LATE_JOBS: the dead ends of a search for an
 * order, and for late jobs the tree of selections around such searches. */
#ifndef KITBOUND_BNB_ASSEMBLY_DATED_PROOF_H
#define KITBOUND_BNB_ASSEMBLY_DATED_PROOF_H

#include "bnb/certificates/certifier.h"
#include "deadlines/dated_search.h"

typedef struct {
    certifier *writer;
    dated_search search;
    uint8_t *selections; /* a stack of those still to be proven, with a choice for each job */
    int pending;
    bool seeks_order; /* for the last of them */
} dated_proof;

/* Sets up the certifier's recipe, and writes the proof of the bound 0. */
bool dated_proof_init(dated_proof *self, certifier *writer, incumbent *best, arena *memory);

#endif
