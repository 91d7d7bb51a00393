/* The runs of a comparison. Each starts from nothing, in a workspace of its own, and hands its
 * schedule and its bound to the session. */
#ifndef KITBOUND_SOLVE_RUNS_H
#define KITBOUND_SOLVE_RUNS_H

#include "solve/contender.h"
#include "solve/session.h"

/* Both fill in the entry but for its name, its value and its excess. The caller frees its order. */
kb_code run_order(solve_session *session, const int *order, comparison_entry *entry,
                  kb_error *error);

/* The seed is -1 for a constructive method. */
kb_code run_contender(solve_session *session, const contender *who, int64_t seed,
                      double allowed_seconds, comparison_entry *entry, kb_error *error);

#endif
