/* Five jobs on two component machines, for total completion time. The optimum is 80.
 *
 *     job        0  1  2  3  4
 *     machine 1  5  2  3  7  4
 *     machine 2  1  4  6  2  4
 *     assembly   4  7  1  2  3 */
#ifndef KITBOUND_TESTS_WORKED_CASE_H
#define KITBOUND_TESTS_WORKED_CASE_H

#include "model/assembly/incumbent.h"

enum { WORKED_JOBS = 5, WORKED_OPTIMUM = 80 };

typedef struct {
    problem problem;
    monitor watch;
    incumbent best;
} workbench;

/* Takes over the problem. */
void workbench_init(workbench *bench, problem p, double time_limit);
void workbench_free(workbench *bench);

problem worked_problem(void);

/* Asserts the order, written as digits such as "14023", and its cost; then frees the workbench. */
void expect_order(workbench *bench, const char *order, int64_t cost);

#endif
