/* The solver for weighted tardiness and all objectives that reduce to it. */
#ifndef KITBOUND_BNB_ASSEMBLY_SOLVER_H
#define KITBOUND_BNB_ASSEMBLY_SOLVER_H

#include "bnb/assembly/orders.h"
#include "bnb/assembly/pricing.h"
#include "bnb/assembly/tails.h"

/* The attempt at a proof that is in progress. Its parts are the tails, and then the whole
 * problem. */
typedef struct {
    price_lanes zeros;
    price_table zero_table;
    pruning_policy policy;
    int direction;
    int sets; /* how many sets of prices the proof states */
    int tails;
    int part;
    tail proven[MOST_TAILS];
    int64_t minimum_at; /* where in the file the current tail's minimum goes */
} assembly_proof;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the driver must come first */
typedef struct {
    order_solver orders;
    pricing prices;
    tail_search tails;
    search_tables tables;
    assembly_proof proof;
    pruning_policy beam_policy;
    first_use_bound first_use; /* what the opening of the whole problem shows */
    int beam_direction;
    bool knows_first_use;
} assembly_solver;

static inline assembly_solver *solver_of(driver *base) {
    return (assembly_solver *)base;
}

/* Returns the driver, ready for driver_solve. The settings must have only rules that hold. */
driver *assembly_solver_prepare(assembly_solver *self, const bnb_settings *settings,
                                incumbent *best);

/* A worker reads the prices that the master has introduced. False if they do not fit. */
bool assembly_solver_receive(assembly_solver *self, word_stream *command);

/* Runs the next stage of tuning, and takes up its prices. No sweep may be running. */
void solver_tune_prices(assembly_solver *self);

/* Let the search use the prices, or the tail bounds. Call each whenever its bounds have changed. */
void solver_use_prices(assembly_solver *self);
void solver_use_tails(assembly_solver *self);

/* Takes up the saved prices. False if they do not fit as they are. */
bool solver_load_prices(assembly_solver *self);

/* The task of a beam in that direction, which prunes by the prices without the tails. */
sweep_task solver_beam_task(assembly_solver *self, int direction);

/* These implement the members of solver_calls that have the same names. */
void solver_resume(driver *base);
void solver_tune(driver *base, int64_t effort);
bool solver_prepare_pass(driver *base, int threads, int64_t work);
bool solver_transfer(driver *base, word_stream *stream, int version);
extern const rank_calls solver_on_ranks;

/* Gives the certifier its recipe, and writes the proof of the bound 0. */
bool assembly_proof_start(assembly_solver *self);

/* If certifying, writes the proof of the price bound, unless as high a bound is proven already. */
void assembly_proof_by_prices(assembly_solver *self);

#endif
