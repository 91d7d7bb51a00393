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
    /* The best list since the search last took up a plan. */
    int *best_order;
    bool *best_yields;
    int64_t best_cost;
    bool has_news; /* the run has not been offered that list */
} list_search;

bool list_search_init(list_search *self, shop_run *run);

/* Goes on with the cooling for a moment, or begins a longer one from the run's best plan. Returns
 * about how many moves it has made. */
int64_t list_search_advance(list_search *self);

#endif
