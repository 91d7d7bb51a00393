/* Steers the tree search: which cutoff the next pass gets, and which direction gets the threads.
 *
 * Cutoffs rise so that each pass takes a few times the work of the last. That keeps the lower bound
 * rising, and tells how large the final pass will be. Each direction has its own series of passes.
 * The one that promises the smaller final pass leads, and the other gets a small share. */
#ifndef KITBOUND_BNB_CORE_PASSES_H
#define KITBOUND_BNB_CORE_PASSES_H

#include "bnb/core/forecast.h"

typedef struct {
    monitor *watch;
    int64_t first_budget; /* a pass of less work is too small to learn from */
    bool rises;           /* if false, the cutoff is the incumbent's cost from the start */
    int64_t resort_delay; /* work that the passes get on top of the last resort's `work` */
    round_hooks hooks;
    tree_search directions[MOST_DIRECTIONS];
    tree_search *end; /* past the last direction that the problem has */
    tree_search *leader;
    bool is_fixed; /* the leader never changes */
    int preferred;
    int64_t root_bounds[MOST_DIRECTIONS]; /* roughly each direction's bound without a search */
    int64_t widest[MOST_DIRECTIONS];      /* records in the widest layer of any sweep so far */
    forecast forecasts[MOST_DIRECTIONS];
} pass_plan;

/* Call passes_free whether or not these succeed. The memos take what is left of the budget, so they
 * come after everything else. */
bool passes_init(pass_plan *plan, const search_space *space, int64_t first_budget,
                 const thread_team *team, arena *budget);
bool passes_init_memos(pass_plan *plan);
void passes_free(pass_plan *plan);

void passes_fix_direction(pass_plan *plan, int direction);
/* The preferred direction leads until the other promises far less work. A fixed one overrides
 * it. */
void passes_prefer(pass_plan *plan, int direction);

/* Call this when the trees have got bounds so much better that the search so far says nothing about
 * the search to come. */
void passes_restart(pass_plan *plan);

/* Call this when a tree has got other bounds, which raise the root's by `rise`. After more than a
 * step, the tree's forecast is not to be trusted, and a small pass makes a new one. */
void passes_note_better_bounds(pass_plan *plan, int direction, int64_t rise);

/* A guess at the work up to the end of the proof, but at most `most_growth` times the last pass. */
int64_t passes_outlook(const pass_plan *plan, double most_growth);

/* All work so far, in both directions. */
int64_t passes_work(const pass_plan *plan);

/* The direction that has proven more, or else the leader. */
int passes_furthest_direction(const pass_plan *plan);

/* Reads or writes the leader and the forecasts. From version 1 of the format it takes the leader
 * only. */
void passes_transfer(pass_plan *plan, word_stream *stream, bool has_first_layout);

/* Searches for about `work`, or until a pass ends or the monitor stops it. */
void passes_advance(pass_plan *plan, int threads, int64_t work);

#endif
