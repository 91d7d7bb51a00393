/* Everything that an exact solve of a shop holds. */
#ifndef KITBOUND_BNB_SHOP_SOLVER_H
#define KITBOUND_BNB_SHOP_SOLVER_H

#include "bnb/core/passes.h"
#include "bnb/driver/checkpoint.h"
#include "bnb/driver/report.h"
#include "bnb/shop/single_machine_sweep.h"
#include "bnb/threads/team.h"
#include "bnb/windows/tree.h"
#include "bounds/shop/root.h"
#include "heuristics/shop/ils.h"

typedef struct {
    int threads;         /* 0: one for each core that the process may use */
    size_t memory_limit; /* bytes for the whole solve; 0: half of what the process may use */
    uint64_t seed;
    bool certifies;       /* whether the bound reported is one that a certificate proves */
    bool improves;        /* whether heuristics help */
    bool sweeps;          /* whether a single machine has its own search */
    int64_t first_budget; /* of work, before the first change of plan */
    const checkpoint_plan *checkpoints; /* may be NULL */
} shop_settings;

shop_settings shop_exact_settings(void);

/* Above this there is no tree search. */
int shop_most_searched(const shop_settings *settings, const shop *s);

/* What each thread has to itself. */
typedef struct {
    shop_run run;
    shop_evaluator evaluator;
    shop_ils search;
    bool has_search;
    int64_t earned; /* work for that */
} shop_worker;

typedef struct {
    const shop_settings *settings;
    monitor *whole;
    /* The search's own monitor. Without a schedule its value is the ceiling, so that to prove it
     * shows that there is none. */
    monitor watch;
    arena budget;
    shop_frame frame;
    thread_team team;
    shop_worker **workers; /* by thread; the first also tunes the root, and gathers the schedules */
    shop_root root;
    bool searches;
    bool sweeps;
    window_tables windows;
    single_machine_tables line;
    single_machine_terms terms;
    pass_plan passes;
    sweep beam;
    int64_t beam_nodes;
    int64_t effort;
    int64_t epoch_ends_at; /* in the work of the passes; 0 between epochs */
    double tuning_seconds;
} shop_solver;

/* Call shop_solver_free whether or not this succeeds. The solver must stay where it is. It
 * takes fewer threads if the memory has no room for all. */
bool shop_solver_init(shop_solver *self, const shop_settings *settings, const shop *s,
                      monitor *whole);
void shop_solver_free(shop_solver *self);

/* Gives every thread the best schedule of any, and passes all news on to the whole solve's monitor.
 */
void shop_solver_gather(shop_solver *self);

/* Lets the search use the root's prices. Call it whenever they have changed. */
void shop_solver_use_prices(shop_solver *self);

/* Rounds the root's prices, into the first worker's tables. */
shop_prices *shop_solver_root_prices(shop_solver *self);

/* Whether more memory would have made the bounds or the search stronger. */
bool shop_solver_lacks_memory(const shop_solver *self);

/* For a checkpointer. False if what follows cannot be used. */
bool shop_solver_transfer(shop_solver *self, word_stream *stream);

#endif
