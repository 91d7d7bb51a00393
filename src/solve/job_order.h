/* An order of the jobs that is given by name. */
#ifndef KITBOUND_SOLVE_JOB_ORDER_H
#define KITBOUND_SOLVE_JOB_ORDER_H

#include "model/instance.h"

typedef struct {
    const char *source;
    const char *label; /* what messages call the order */
    const text_index *names;
    int count;
    int jobs[PROBLEM_MAX_JOBS];
    bool is_placed[PROBLEM_MAX_JOBS];
} job_order;

/* A job shop has no single order, and is refused. */
kb_code job_order_applies(const kb_instance *instance, const char *label, kb_error *error);

/* `names` is an index of the instance's job names. */
void job_order_begin(job_order *order, const char *source, const text_index *names,
                     const char *label);
kb_code job_order_add(job_order *order, const char *name, kb_error *error);
kb_code job_order_check_whole(const job_order *order, kb_error *error);

/* Reads a list that must name every job once. Afterwards the order has no `names`. */
kb_code job_order_read(job_order *order, const kb_instance *instance, const text_list *names,
                       const char *label, kb_error *error);

#endif
