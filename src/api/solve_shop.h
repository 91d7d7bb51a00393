/* One solve of a just-in-time instance, from the options to the result. */
#ifndef KITBOUND_API_SOLVE_SHOP_H
#define KITBOUND_API_SOLVE_SHOP_H

#include "api/instance.h"
#include "kitbound/result.h"

kb_code solve_shop(const kb_instance *instance, const kb_options *options, kb_result **result,
                   kb_error *error);

#endif
