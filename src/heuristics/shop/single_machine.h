/* Quick ways to time and to change an order of jobs on one machine. */
#ifndef KITBOUND_HEURISTICS_SHOP_SINGLE_MACHINE_H
#define KITBOUND_HEURISTICS_SHOP_SINGLE_MACHINE_H

#include "model/shop/run.h"

/* The timing of Pathumnakul (2000): pack the jobs from 0, then move each towards its due date from
 * the last one on. It never makes a job late on purpose. Returns the cost, and sets `late`. */
int64_t time_as_thesis(const shop *s, const int *order, int64_t *starts, bool *late);

/* Offers the order with the thesis's timing, which it leaves in `starts`, and returns its cost. */
int64_t offer_order(shop_run *run, const int *order, int64_t *starts);

/* Anneals a valid schedule at one temperature, without timing it again. */
void slide_jobs(shop_run *run, int64_t *starts, int64_t moves, double temperature);

#endif
