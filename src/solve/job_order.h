/* An order of the jobs that is given by name or by number. */
#ifndef KITBOUND_SOLVE_JOB_ORDER_H
#define KITBOUND_SOLVE_JOB_ORDER_H

#include "model/instance.h"

/* A job shop has no single order, and is refused. */
kb_code job_order_applies(const kb_instance *instance, const char *label, kb_error *error);

/* Gives the number of each named job. `index` is of the instance's job names, and messages call the
 * order `label`. No job may come twice, and with `needs_all` none may be left out. */
kb_code job_order_find(const kb_instance *instance, const text_index *index,
                       const char *const *names, size_t count, bool needs_all, const char *label,
                       int jobs[PROBLEM_MAX_JOBS], kb_error *error);

/* The same for jobs that are given by their numbers. */
kb_code job_order_take(const kb_instance *instance, const int64_t *numbers, size_t count,
                       bool needs_all, const char *label, int jobs[PROBLEM_MAX_JOBS],
                       kb_error *error);

/* Reads a list that must name every job once. */
kb_code job_order_read(const kb_instance *instance, const text_list *names, const char *label,
                       int jobs[PROBLEM_MAX_JOBS], kb_error *error);

#endif
