/* What the solvers of two-stage assembly share, whatever the objective: their schedule is an order
 * of the jobs, which the same heuristics build and improve. */
#ifndef KITBOUND_BNB_ASSEMBLY_ORDERS_H
#define KITBOUND_BNB_ASSEMBLY_ORDERS_H

#include "bnb/driver/driver.h"
#include "heuristics/deadlines/deadline_search.h"

typedef struct {
    driver base;
    incumbent *best;
    deadline_search deadlines;   /* set up only if deadline_search_applies */
    struct ils **local_searches; /* by thread */
    int64_t last_value;          /* the monitor's value before the last local search */
    int halvings; /* how often local search's share is halved; a fruitless run adds one */
    int64_t work_each;
    arena proof_memory;
} order_solver;

static inline order_solver *orders_of(driver *base) {
    return (order_solver *)base;
}

/* Fills in what the driver needs before a solve. */
void orders_prepare(order_solver *self, const solver_calls *calls, const bnb_settings *settings,
                    incumbent *best, int most_jobs);

/* A solver's set_up calls the first at its start and the second at its end. The second gives the
 * certifier half of the remaining budget. */
bool orders_set_up(order_solver *self);
void orders_reserve_for_proof(order_solver *self);

/* Offers the first schedules, and raises the bound by what needs no search. */
bool orders_start(order_solver *self);

/* These implement the members of solver_calls and rank_calls that have the same names. */
void orders_improve(driver *base, int threads, int64_t work);
void orders_transfer_schedule(void *self, word_stream *stream);
void orders_introduce(driver *base, word_stream *command);
void orders_follow(driver *base, cluster_command kind, word_stream *command);

/* A worker reads what orders_introduce has written. False when memory runs out. */
bool orders_receive(problem *p, incumbent *best, monitor *watch, word_stream *command);

void orders_count_nodes(const order_solver *self, int64_t tail_nodes, statistic_list *report);

#endif
