/* The single-machine algorithms of Pathumnakul (2000), chapter 3, as parts for one another. */
#ifndef KITBOUND_COMPANION_SINGLE_MACHINE_SINGLE_MACHINE_H
#define KITBOUND_COMPANION_SINGLE_MACHINE_SINGLE_MACHINE_H

#include "companion/just_in_time/backward.h"

/* The thesis's timing: pack the jobs from 0, then move each towards its due date from the last one
 * on. It never makes a job late on purpose. Returns the cost, and whether any job is late. */
int64_t time_as_thesis(const shop *s, const int *order, int64_t *starts, bool *late);

/* Step 11 of Algorithm I: each job that could end in an idle gap after it is tried there. */
void try_filling_gaps(backward_search *search);

/* Algorithms II to IV and Ow and Morton's rule with the thesis's parameters. */
void algorithm2_as_published(shop_run *run);
void algorithm3_as_published(shop_run *run);
void algorithm4_as_published(shop_run *run);

void order_by_ow_morton(shop_run *run, double look_ahead, int *order);

#define LOOK_AHEAD_DEFAULT 2
#define LOOK_AHEAD_PARAMETER                                                                       \
    REAL_PARAMETER("look-ahead", "Ow and Morton's k, in mean durations", LOOK_AHEAD_DEFAULT, 0.1,  \
                   5000)

/* The cheapest swap of two jobs, with the lowest pair of job numbers on ties. */
typedef struct {
    int first; /* job numbers; NO_OPERATION if no swap is allowed */
    int second;
    int64_t cost;
} job_swap;

typedef bool swap_filter(const void *context, job_swap swap, bool late);

/* Makes that swap in `order` if `allows` lets any through. */
job_swap make_best_swap(shop_run *run, int *order, swap_filter *allows, const void *context);

/* Offers the order with the thesis's timing, which it leaves in `starts`, and returns its cost. */
int64_t offer_order(shop_run *run, const int *order, int64_t *starts);

/* Anneals a valid schedule at one temperature, without timing it again. */
void slide_jobs(shop_run *run, int64_t *starts, int64_t moves, double temperature);

#endif
