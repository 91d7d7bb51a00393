/* One assembly solve, from instance to result, around whatever improves its schedule and bound. */
#ifndef KITBOUND_API_SESSION_H
#define KITBOUND_API_SESSION_H

#include "api/instance.h"
#include "api/methods.h"
#include "api/progress.h"

typedef struct {
    const kb_instance *instance;
    assembly_reduction reduction;
    progress_tracker tracker;
    incumbent best;
    method_run run; /* of the method that the options name */
} solve_session;

/* Starts the clock. The session must stay where it is; close it whether or not this succeeds. */
kb_code session_open(solve_session *session, method_function *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error);

/* `code` says whether all went well so far. If so, this makes the result from the incumbent. */
kb_code session_close(solve_session *session, kb_code code, kb_result **result, kb_error *error);

#endif
