/* Reads the option "parameters" against a method's list. */
#ifndef KITBOUND_API_METHOD_PARAMETERS_H
#define KITBOUND_API_METHOD_PARAMETERS_H

#include "api/options.h"
#include "companion/parameters.h"

/* Gives the values in the order of the method's list, with its defaults where none is set. */
kb_code method_parameters_read(const kb_method_info *method, const kb_options *options,
                               double values[MOST_PARAMETERS], kb_error *error);

#endif
