/* What the solvers of two-stage assembly share, whatever the objective: their schedule is an order
 * of the jobs, which the same heuristics build and improve. */
#ifndef KITBOUND_BNB_ASSEMBLY_ORDERS_H
#define KITBOUND_BNB_ASSEMBLY_ORDERS_H

#include "bnb/driver/driver.h"
#include "heuristics/deadlines/deadline_search.h"

typedef struct {
    driver base;
    incumbent *best;
    deadline_search deadlines;   /* if deadline_search_applies */
    struct ils **local_searches; /* by thread */
    int64_t last_value;          /* before the last local search */
    int halvings; /* of local search's share of the time: one more for each run that found nothing
                   */
    int64_t work_each;
    arena proof_memory;
} order_solver;

static inline order_solver *orders_of(driver *base) {
    return (order_solver *)base;
}

/* Fills in what the driver needs before a solve. */
void orders_prepare(order_solver *self, const solver_calls *calls, const bnb_settings *settings,
                    incumbent *best, int most_jobs);

/* A solver's set_up calls these two first and last. The certifier gets half of what is left. */
bool orders_set_up(order_solver *self);
void orders_reserve_for_proof(order_solver *self);

/* Offers the first schedules, and raises the bound by what needs no search. */
bool orders_start(order_solver *self);

/* These have the meaning of the driver's calls of the same names. */
void orders_improve(driver *base, int threads, int64_t work);
void orders_transfer_schedule(void *self, word_stream *stream);
void orders_introduce(driver *base, word_stream *command);
void orders_follow(driver *base, cluster_command kind, word_stream *command);

/* A worker reads what orders_introduce has written. False when memory runs out. */
bool orders_receive(problem *p, incumbent *best, monitor *watch, word_stream *command);

void orders_count_nodes(const order_solver *self, int64_t tail_nodes, statistic_list *report);

#endif
