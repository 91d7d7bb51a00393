#include "dominance/assembly/precedence.h"

#include "model/order.h"
#include "support/sample.h"

#include <criterion/criterion.h>

static int found;

/* Whatever follows the open jobs, one of their best orders has to end with that job. */
static void check_last_jobs(sample *drawn) {
    const problem *p = &drawn->problem;
    precedences order;
    cr_assert(precedences_find(&order, p, &drawn->memory));
    for (int count = 1; count <= p->jobs && problem_has(p, LAST_JOB_NEEDS); count++) {
        const suffix *node = &drawn->suffixes[p->jobs - count];
        job_list open;
        job_set_list(&node->open, p->jobs, &open);
        int last = precedence_last_job(&order, node, &open);
        for (int at = 0; at < count; at++) {
            if (drawn->order[at] == last) {
                order_swap(drawn->order, at, count - 1);
                cr_assert_eq(best_arrangement(p, drawn->order, 0, count - 1).cost,
                             best_arrangement(p, drawn->order, 0, count).cost, "seed %d",
                             drawn->seed);
                order_swap(drawn->order, at, count - 1);
                found += count > 1;
            }
        }
    }
}

Test(precedence, a_job_that_is_on_time_at_the_end_may_as_well_be_last) {
    for_each_tardiness_sample(4000, 2, 6, check_last_jobs);
    cr_assert_gt(found, 200);
}
