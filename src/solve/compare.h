/* All of kb_compare but the branch and bound. */
#ifndef KITBOUND_SOLVE_COMPARE_H
#define KITBOUND_SOLVE_COMPARE_H

#include "kitbound/comparison.h"
#include "solve/session.h"

kb_code compare_with(exact_search *search, const kb_instance *instance, const kb_options *options,
                     kb_comparison **comparison, kb_error *error);

#endif
