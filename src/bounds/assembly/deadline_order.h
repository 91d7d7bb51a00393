/* Whether the open jobs can still meet their deadlines, on each machine by itself. There the
 * earliest deadline first is best (Jackson, 1955), and a component is due when its assembly must
 * start. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_DEADLINE_ORDER_H
#define KITBOUND_BOUNDS_ASSEMBLY_DEADLINE_ORDER_H

#include "model/assembly/prefix.h"

enum { DEADLINE_ORDER_NEEDS = 0 };

/* The `count` jobs that have a deadline, sorted by their latest ends and their latest starts. */
typedef struct {
    const problem *problem;
    int count;
    int by_end[JOB_SET_CAPACITY];
    int by_start[JOB_SET_CAPACITY];
} deadline_order;

void deadline_order_init(deadline_order *order, const problem *p);

/* The latest time at which the assembly machine may be free if the open jobs are to meet their
 * deadlines. May be below 0. */
int64_t latest_free_time(const deadline_order *order, const prefix *node);

#endif
