/* The cost of an order of the jobs, quickly enough for the inner loop of a heuristic. */
#ifndef KITBOUND_EVALUATION_H
#define KITBOUND_EVALUATION_H

#include "kitbound/instance.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An instance under one objective. Free it before the instance. */
typedef struct kb_evaluator kb_evaluator;

/* `options` may be NULL, and only its "objective" applies. A job shop has no single order, and is
 * refused with KB_ERROR_OPTION. */
kb_code kb_evaluator_new(const kb_instance *instance, const kb_options *options,
                         kb_evaluator **evaluator, kb_error *error);
void kb_evaluator_free(kb_evaluator *evaluator);

typedef struct {
    bool is_feasible; /* false, with a value of 0, if the order misses a hard deadline */
    kb_decimal value;
} kb_cost;

/* `jobs` must name every job once. On a single machine the order gets its best timing. */
kb_code kb_evaluate(const kb_evaluator *evaluator, const char *const *jobs, size_t count,
                    kb_cost *cost, kb_error *error);

/* Costs a sequence of some of the jobs, as if the instance had no others. */
kb_code kb_evaluate_part(const kb_evaluator *evaluator, const char *const *jobs, size_t count,
                         kb_cost *cost, kb_error *error);

/* Orders of equal length, one after another. A job is given by its place in the instance, from 0.
 */
typedef struct {
    const int64_t *jobs;
    size_t count;
    size_t length;
    bool are_partial; /* they may leave jobs out, as for kb_evaluate_part */
} kb_orders;

/* Fills in a cost for each order, or fails at the first order that is not valid. */
kb_code kb_evaluate_orders(const kb_evaluator *evaluator, const kb_orders *orders, kb_cost *costs,
                           kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
