/* The solver for the makespan, the greatest lateness and late jobs. A cutoff on these costs gives
 * jobs limits, and the search asks whether some order keeps them. */
#ifndef KITBOUND_BNB_DEADLINES_SOLVER_H
#define KITBOUND_BNB_DEADLINES_SOLVER_H

#include "bnb/assembly/orders.h"
#include "bnb/deadlines/all_sets.h"

/* The attempt at a proof that is in progress. */
typedef struct {
    certifier *writer;
    deadline_search search;
    uint8_t *on_time_sets; /* a stack of the sets still to be refuted, with a choice for each job */
    int pending;
    bool seeks_order; /* an order is being sought for the set on top of the stack */
} deadline_proof;

typedef struct {
    order_solver orders;
    all_sets all_sets;
    size_t memo_bytes; /* bytes for the dead ends of each thread */
    deadline_proof proof;
} deadline_solver;

/* Returns the driver, ready for driver_solve. */
driver *deadline_solver_prepare(deadline_solver *self, const bnb_settings *settings,
                                incumbent *best);

search_space deadline_space(deadline_solver *solver);

/* Gives the certifier its recipe, and writes the proof of the bound 0. */
bool deadline_proof_start(deadline_solver *self);

#endif
