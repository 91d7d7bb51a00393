/* kitbound: schedules with a proof of how good they are.
 *
 * Read or build an instance, set options, call kb_solve, and look at the result.
 *
 * The library keeps no global state, never prints, installs no signal handler and never exits.
 * Any number of threads may use an object at once through a const pointer. A pointer argument
 * may be NULL only where that is said; every free function accepts NULL.
 *
 * Structs that the library hands out by pointer may gain members at the end, and enums may gain
 * values. Structs passed by value or filled in by the caller never change. */
#ifndef KITBOUND_KITBOUND_H
#define KITBOUND_KITBOUND_H

#include "kitbound/batch.h"
#include "kitbound/cluster.h"
#include "kitbound/companion.h"
#include "kitbound/comparison.h"
#include "kitbound/study.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Solves the instance until the method ends, a limit is reached or the progress callback asks to
 * stop. All of these return KB_OK and a result with a valid lower bound. `options` may be NULL.
 * Where no job may be late, the result may hold no schedule: see its status.
 * The result refers to the instance, so free the result first. */
kb_code kb_solve(const kb_instance *instance, const kb_options *options, kb_result **result,
                 kb_error *error);

/* Finds the earliest finish of the job that makes no other late, or later than it is in the best
 * plan without the job. The result is the best plan that keeps this promise, and kb_result_date
 * gives the dates. The options are those of kb_solve, and one time limit covers all the searches.
 */
kb_code kb_promise(const kb_instance *instance, const char *job, const kb_options *options,
                   kb_result **result, kb_error *error);

/* As kb_certificate_verify, with the same verdict, but on as many threads as a solve would take.
 * `options` may be NULL, and only its "threads" applies. */
kb_code kb_verify(const kb_instance *instance, FILE *stream, const kb_options *options,
                  kb_proven *proven, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
