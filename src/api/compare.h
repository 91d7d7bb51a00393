/* All of kb_compare but the branch and bound. */
#ifndef KITBOUND_API_COMPARE_H
#define KITBOUND_API_COMPARE_H

#include "api/methods.h"
#include "kitbound/comparison.h"

kb_code compare_with(method_function *search, const kb_instance *instance,
                     const kb_options *options, kb_comparison **comparison, kb_error *error);

#endif
