/* The earliest finish that one job can be promised, and what an earlier one would cost. */
#ifndef KITBOUND_SOLVE_PROMISE_H
#define KITBOUND_SOLVE_PROMISE_H

#include "solve/session.h"

kb_code promise_with(exact_search *search, const kb_instance *instance, const char *job,
                     const kb_options *options, kb_result **result, kb_error *error);

#endif
