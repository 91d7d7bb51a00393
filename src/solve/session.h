/* One solve of any problem by any method, from the instance to the result. */
#ifndef KITBOUND_SOLVE_SESSION_H
#define KITBOUND_SOLVE_SESSION_H

#include "solve/progress.h"
#include "solve/request.h"

/* Runs an exact method, and adds its proof and statistics to the result. The caller passes this
 * function in, because the companion library links no OpenMP. */
typedef kb_code exact_search(const method_run *run, const kb_options *options, kb_result *result,
                             kb_error *error);

typedef struct kb_running_solve {
    exact_search *search;
    const method *chosen; /* the method that the options ask for */
    progress_tracker tracker;
    workspace space;
    kb_result *result;
} solve_session;

/* Starts the clock. The session must stay where it is; close it whether or not this succeeds. */
kb_code session_open(solve_session *session, exact_search *search, const kb_instance *instance,
                     const kb_options *options, kb_error *error);

/* Reads the method's parameters from the options, and runs the method in `space`. */
kb_code session_run(const solve_session *session, const method *chosen, const kb_options *options,
                    workspace *space, kb_error *error);

/* Gives a new workspace the schedule of an order of all jobs, which messages call `label`. */
kb_code workspace_take_order(workspace *space, const text_list *names, const char *label,
                             kb_error *error);

/* Does the same with the jobs' numbers. False when memory runs out. */
bool workspace_offer_order(workspace *space, const int *order);

/* Ends a session that is to give no result. */
void session_free(solve_session *session);

/* `code` says whether all went well so far. If so, this makes the result and checks it. */
kb_code session_close(solve_session *session, kb_code code, kb_result **result, kb_error *error);

/* Opens, runs and closes, with the method that the options name. */
kb_code solve_instance(exact_search *search, const kb_instance *instance, const kb_options *options,
                       kb_result **result, kb_error *error);

#endif
