/* Everything that one rank holds during a solve. */
#ifndef KITBOUND_BNB_SOLVER_H
#define KITBOUND_BNB_SOLVER_H

#include "bnb/improvers.h"
#include "bnb/pricing.h"
#include "bnb/proof.h"

typedef struct {
    pricing prices;
    const bnb_settings *settings;
    incumbent *best;
    arena budget;
    thread_team team;
    bool searches;
    proof_plan proof;
    improvers local_search;
    size_t certifier_bytes;
    cluster *ranks;        /* NULL until other ranks have joined */
    int64_t effort;        /* of the last epoch that got past its tuning */
    int64_t epoch_ends_at; /* in the proof's work */
} solver;

/* Call solver_free whether or not this succeeds. The solver must stay where it is. */
bool solver_init(solver *self, const bnb_settings *settings, incumbent *best);
void solver_free(solver *self);

/* Of the assembly machine in the whole problem, as the prices need it. */
int64_t solver_first_use(solver *self);

/* Takes up prices that pricing_save wrote. False if they do not fit. */
bool solver_load_prices(solver *self, const word_list *saved);

void solver_use_cluster(solver *self, cluster *ranks);

#endif
