/* Whether the open jobs can still meet their deadlines, on each machine by itself. There the
 * earliest deadline first is best (Jackson, 1955), and a component's is that of its assembly's
 * start. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_DEADLINE_ORDER_H
#define KITBOUND_BOUNDS_ASSEMBLY_DEADLINE_ORDER_H

#include "model/assembly/prefix.h"

enum { DEADLINE_ORDER_NEEDS = 0 };

/* Of the jobs that have a deadline. */
typedef struct {
    const problem *problem;
    int count;
    int by_end[JOB_SET_CAPACITY];
    int by_start[JOB_SET_CAPACITY];
} deadline_order;

void deadline_order_init(deadline_order *order, const problem *p);

/* The open jobs miss a deadline if the assembly machine is free only later. May be below 0. */
int64_t latest_free_time(const deadline_order *order, const prefix *node);

#endif
