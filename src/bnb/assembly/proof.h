/* What a certificate of two-stage assembly holds: prices, and the layers of sweeps that prune only
 * as the checker will. */
#ifndef KITBOUND_BNB_ASSEMBLY_PROOF_H
#define KITBOUND_BNB_ASSEMBLY_PROOF_H

#include "bnb/assembly/solver.h"
#include "bnb/deadlines/proof.h"

typedef struct {
    price_lanes zeros;
    price_table zero_table;
    deadline_proof deadlines; /* in place of prices and layers, unless the cost is COST_TARDINESS */
    certifier writer;
    solver *owner;
    arena memory;
    /* The rest is about the attempt in progress. Its parts are the tails, and then the whole. */
    search_terms terms;
    int direction;
    int sets; /* of prices */
    int tails;
    int part;
    tail proven[MOST_TAILS];
    int64_t minimum_at; /* where the current tail's floor goes in the file */
} assembly_proof;

/* Writes the proof of the bound 0 too. Call assembly_proof_close whether or not this succeeds. */
bool assembly_proof_init(assembly_proof *self, solver *owner);
/* As certifier_close. */
int64_t assembly_proof_close(assembly_proof *self, bnb_report *report);

/* Writes the proof of what the prices show alone, if that is news. */
void assembly_proof_by_prices(assembly_proof *self);

#endif
