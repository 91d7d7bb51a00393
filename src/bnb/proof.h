/* Steers the tree search: which cutoff the next pass gets, and which direction gets the threads.
 *
 * Cutoffs rise so that each pass takes a few times the nodes of the last. That keeps the lower
 * bound rising, and leaves the best order of each set in the memo for the next pass. One direction
 * leads. The other earns a share of the nodes, spends it on a pass that the leader has been
 * through, and takes over if it needs fewer. */
#ifndef KITBOUND_BNB_PROOF_H
#define KITBOUND_BNB_PROOF_H

#include "bnb/front.h"

enum { PROOF_RECENT_PASSES = 4 };

typedef struct {
    int64_t cutoff;
    int64_t work;
} finished_pass;

typedef struct {
    const bnb_settings *settings;
    monitor *watch;
    search_tables tables;
    search_front forward;
    search_front backward;
    search_front *leader;
    search_front *challenger;                  /* NULL if the direction is fixed */
    finished_pass recent[PROOF_RECENT_PASSES]; /* of the leader, the latest first */
    int64_t step;                              /* by which the next cutoff exceeds the bound */
    int64_t challenged_up_to;                  /* a cutoff */
    int64_t challenger_credit;                 /* work */
    int defeats;                               /* each halves the challenger's share */
    bool prices_changed; /* since the last pass began, so that its work is no guide */
} proof_plan;

/* Call proof_free whether or not these succeed. The memos take what is left of the budget, so they
 * come after everything else. */
bool proof_init(proof_plan *proof, const bnb_settings *settings, incumbent *best,
                const thread_team *team, arena *budget);
bool proof_init_memos(proof_plan *proof);
void proof_free(proof_plan *proof);

/* Call this whenever the prices have changed. They must outlive the proof. */
void proof_use_prices(proof_plan *proof, const price_lanes *prices);

/* All work so far, in both directions. */
int64_t proof_work(const proof_plan *proof);

/* What it has learnt about cutoffs and directions. */
void proof_transfer(proof_plan *proof, word_stream *stream);

/* Searches for about `work`, or until the monitor stops it. */
void proof_advance(proof_plan *proof, int threads, int64_t work);

#endif
