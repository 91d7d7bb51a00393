/* Steers the tree search: which cutoff the next pass gets, and which direction gets the threads.
 *
 * Cutoffs rise so that each pass takes a few times the nodes of the last. That keeps the lower
 * bound rising, and leaves the best order of each set in the memo for the next pass. One direction
 * leads. The other earns a share of the nodes, spends it on a pass that the leader has been
 * through, and takes over if it needs fewer. */
#ifndef KITBOUND_BNB_CORE_PASSES_H
#define KITBOUND_BNB_CORE_PASSES_H

#include "bnb/core/tree_search.h"

enum { RECENT_PASSES = 4 };

typedef struct {
    int64_t cutoff;
    int64_t work;
} finished_pass;

typedef struct {
    monitor *watch;
    int64_t least_work; /* a pass that takes less tells nothing */
    bool rises;         /* or else the cutoff is the incumbent's cost from the start */
    round_hooks hooks;
    tree_search directions[MOST_DIRECTIONS];
    tree_search *end; /* of those that the problem has */
    tree_search *leader;
    tree_search *challenger;             /* NULL if the direction is fixed */
    finished_pass recent[RECENT_PASSES]; /* of the leader, the latest first */
    int64_t step;                        /* by which the next cutoff exceeds the bound */
    int64_t challenged_up_to;            /* a cutoff */
    int64_t challenger_credit;           /* work */
    int defeats;                         /* each halves the challenger's share */
    bool bounds_changed; /* since the last pass began, so that its work is no guide */
} pass_plan;

/* Call passes_free whether or not these succeed. The memos take what is left of the budget, so they
 * come after everything else. */
bool passes_init(pass_plan *plan, const search_space *space, int64_t least_work,
                 const thread_team *team, arena *budget);
bool passes_init_memos(pass_plan *plan);
void passes_free(pass_plan *plan);

/* Otherwise the first direction leads at the start, and the second challenges it. */
void passes_fix_direction(pass_plan *plan, int direction);

/* Call this whenever the trees have got other bounds. `restarts` if those are so much better that
 * the search so far says nothing about the search to come. */
void passes_note_new_bounds(pass_plan *plan, bool restarts);

/* All work so far, in both directions. */
int64_t passes_work(const pass_plan *plan);

/* What it has learnt about cutoffs and directions. */
void passes_transfer(pass_plan *plan, word_stream *stream);

/* Searches for about `work`, or until the monitor stops it. */
void passes_advance(pass_plan *plan, int threads, int64_t work);

#endif
