/* Scheduling backwards from the due dates with the machine conflict elimination (MCE) of
 * Pathumnakul (2000). Algorithms I and V are both built on it. */
#ifndef KITBOUND_COMPANION_SHOP_BACKWARD_H
#define KITBOUND_COMPANION_SHOP_BACKWARD_H

#include "companion/shop/methods.h"

/* Propositions 1-5 in one test: whether `early` is best put first. Two operations conflict, and
 * each would end at its due time or when the machine is taken, whichever is earlier. `early` is the
 * one that would end no later. */
bool should_precede(const operation *early, int64_t early_end, const operation *late,
                    int64_t late_end);

/* The search that both algorithms end with: fix one operation later, schedule backwards what lay
 * before it, and go on from the best of all such tries while that is a gain. */
typedef struct {
    shop_run *run;
    const shop *shop;  /* the run's, perhaps with other due dates */
    bool stands_alone; /* offer the schedules, and rank them by deficit before cost */
    int64_t *current;
    int64_t *tried;
    int64_t *best;
    bool *fixed;
    int64_t best_cost;
    int64_t best_deficit; /* how far before 0 the best schedule starts */
    bool improved;
} backward_search;

bool backward_search_init(backward_search *search, shop_run *run, const shop *s, bool stands_alone);

/* `try_moves` calls backward_search_try for each neighbour of `current`. The result is `best`. */
void backward_search_run(backward_search *search, void (*try_moves)(backward_search *search));

/* Ends `mover` at `end`, keeping the operations marked in search->fixed where they are. */
void backward_search_try(backward_search *search, int mover, int64_t end);

#endif
