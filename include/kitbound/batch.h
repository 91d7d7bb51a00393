/* Solving many instances, side by side where that pays. */
#ifndef KITBOUND_BATCH_H
#define KITBOUND_BATCH_H

#include "kitbound/instance.h"
#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The two functions and the progress callback run one at a time, on any of the batch's threads.
 * Each of the two is called in order of index. */
typedef struct {
    size_t count;
    /* Makes an instance, which the batch frees, or fails and fills in `error`. The time it takes
     * counts in that instance's time limit. */
    kb_code (*read)(size_t index, kb_instance **instance, kb_error *error, void *context);
    /* Gets either the result or why reading or solving failed; the other is NULL. Neither lasts
     * beyond the call. Returning true stops the batch. */
    bool (*deliver)(size_t index, const kb_result *result, const kb_error *error, void *context);
    void *context;
} kb_batch;

/* Solves each instance as kb_solve does, with a time limit of its own. Small instances, and any
 * under a serial method, are solved side by side on one thread each, and share "threads" and
 * "memory-limit". Any other has both to itself.
 *
 * The progress callback follows the instance that is next to be delivered, and stops the whole
 * batch. A stopped batch reads no more, ends the solves under way and still delivers them.
 * An instance that fails does not fail the batch. `options` may be NULL. */
kb_code kb_solve_batch(const kb_batch *batch, const kb_options *options, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
