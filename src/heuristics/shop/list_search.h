/* Anneals the list of a plant's operations, for a cost that never falls with time. */
#ifndef KITBOUND_HEURISTICS_SHOP_LIST_SEARCH_H
#define KITBOUND_HEURISTICS_SHOP_LIST_SEARCH_H

#include "heuristics/shop/list_moves.h"
#include "model/shop/run.h"

/* At a heat of 1, the temperature is the cost of delaying a mean job by a mean operation. */
typedef struct {
    double first_heat;
    int64_t length; /* in the list's work */
    int64_t begun_at;
    double begun_at_second; /* on the monitor's clock */
    bool is_last;           /* it ends with the time limit, whatever its length */
} cooling;

/* The search may not be moved once it is set up. */
typedef struct {
    shop_run *run;
    timed_list list;
    list_mover changes;
    cooling now;
    /* The stretch of places that the next spell may change, and its temperature. */
    int first;
    int end;
    double temperature;
    /* The best list of this cooling. */
    int *best_order;
    bool *best_yields;
    int64_t best_cost;
    int *suggested_jobs;
    bool has_suggestion;
} list_search;

bool list_search_init(list_search *self, shop_run *run);

/* Has later coolings begin by dispatching the jobs in this order, which the prices suggest. No
 * useful heat lets a job drift far, so it matters which jobs are late at the start. */
void list_search_suggest(list_search *self, const int *jobs);

/* Makes ready for the next spell of the cooling, or begins a longer cooling. */
void list_search_prepare(list_search *self);

/* Makes a spell of moves, and offers the best plan. Returns how many. */
int64_t list_search_anneal(list_search *self);

/* Several searches can share a spell on a long list, each with a stretch of its own. This gives
 * them all the list of the first, which must be prepared. */
void list_searches_divide(list_search *const *searches, int count);

/* Gives the first search the best that any has made of each stretch. */
void list_searches_join(list_search *const *searches, int count);

#endif
