/* All of kb_solve but the branch and bound. */
#ifndef KITBOUND_API_SOLVE_H
#define KITBOUND_API_SOLVE_H

#include "api/instance.h"
#include "api/methods.h"

kb_code solve_with(method_function *search, const kb_instance *instance, const kb_options *options,
                   kb_result **result, kb_error *error);

#endif
