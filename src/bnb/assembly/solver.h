/* Everything that one rank holds during a solve. */
#ifndef KITBOUND_BNB_ASSEMBLY_SOLVER_H
#define KITBOUND_BNB_ASSEMBLY_SOLVER_H

#include "bnb/assembly/beam.h"
#include "bnb/assembly/local_search.h"
#include "bnb/assembly/pricing.h"
#include "bnb/assembly/tails.h"
#include "bnb/core/passes.h"
#include "bnb/deadlines/tree.h"
#include "bnb/ranks/sweep_master.h"
#include "bnb/threads/team.h"
#include "heuristics/deadlines/deadline_search.h"
#include "model/result.h"

typedef struct {
    pricing prices;
    tail_search tails;
    const bnb_settings *settings;
    incumbent *best;
    arena budget;
    thread_team team;
    bool searches;
    search_tables tables;
    deadline_tables for_deadline_tree; /* in place of those, unless the cost is COST_TARDINESS */
    deadline_search deadlines;         /* if the problem has any of DEADLINE_FEATURES */
    beam_search beam;
    pass_plan passes;
    local_search local_search;
    size_t certifier_bytes;
    double tuning_seconds;
    cluster_state *ranks; /* NULL until other ranks have joined */
    sweep_master master;
    int64_t effort;        /* of the last epoch that got past its tuning */
    int64_t epoch_ends_at; /* in the work of the passes */
} solver;

/* Call solver_free whether or not this succeeds. The solver must stay where it is. It
 * takes fewer threads if the memory has no room for all. */
bool solver_init(solver *self, const bnb_settings *settings, incumbent *best);
void solver_free(solver *self);

static inline bool solver_has_deadline_tree(const solver *self) {
    return self->best->problem->cost != COST_TARDINESS;
}

static inline bool solver_has_backward_tree(const solver *self) {
    return self->searches && problem_has(self->best->problem, SUFFIXES_NEED);
}

/* Of the assembly machine in the whole problem, as the prices need it. */
int64_t solver_first_use(solver *self);

/* The work of the coming passes, which better bounds would shorten. */
int64_t solver_outlook(const solver *self);

/* Runs the next stage of tuning, and takes up its prices. No sweep may be running. */
void solver_tune_prices(solver *self);
/* Whether the search for a tail bound should go on before the passes do. */
bool solver_needs_tail(const solver *self);
/* Goes on with that for about `work`, takes up what it finds, and returns how much it did. */
int64_t solver_search_tail(solver *self, int threads, int64_t work);
/* New prices would need new tails, which would take more work than the prices save. */
bool solver_is_better_off_untuned(const solver *self);

/* Lets the search use the prices. Call it whenever they have changed. */
void solver_use_prices(solver *self);
/* The same for the tail bounds. */
void solver_use_tails(solver *self);
/* Takes up the saved prices. False if they do not fit as they are. */
bool solver_load_prices(solver *self);

/* Whether more memory would have made the bounds or the search stronger. */
bool solver_lacks_memory(const solver *self);

/* For a checkpointer. False if it has left out the end, so that nothing can follow. */
bool solver_transfer(solver *self, word_stream *stream, int version);

void solver_use_cluster(solver *self, cluster_state *ranks);

/* What the search counted, under the names that users see. */
void statistics_report(const solver *self, statistic_list *report);

#endif
