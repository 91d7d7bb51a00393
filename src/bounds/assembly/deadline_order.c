#include "bounds/assembly/deadline_order.h"

#include "model/order.h"

#include <string.h>

void deadline_order_init(deadline_order *order, const problem *p) {
    int64_t starts[JOB_SET_CAPACITY];
    order->problem = p;
    order->count = 0;
    for (int job = 0; job < p->jobs; job++) {
        order->count += p->deadline[job] != NEVER;
        starts[job] = p->deadline[job] != NEVER ? p->deadline[job] - p->assembly[job] : NEVER;
    }
    order_by_key(order->by_end, p->jobs, p->deadline);
    order_by_key(order->by_start, p->jobs, starts);
}

int64_t latest_free_time(const deadline_order *order, const prefix *node) {
    const problem *p = order->problem;
    int64_t loads[PROBLEM_MAX_MACHINES];
    memcpy(loads, node->loads, (size_t)p->machines * sizeof *loads);
    int64_t latest = NEVER;
    int64_t spans = 0;
    for (int position = 0; position < order->count; position++) {
        int job = order->by_start[position];
        if (job_set_has(&node->open, job) &&
            loads_append(p, job, loads, loads) + p->assembly[job] > p->deadline[job]) {
            return -1;
        }
        job = order->by_end[position];
        if (job_set_has(&node->open, job) && job_visits(p, job, p->machines)) {
            spans += job_span(p, job);
            latest = min64(latest, p->deadline[job] - spans);
        }
    }
    return latest;
}
