/* What the options ask of an instance, if it suits them: an objective, a method, its parameters. */
#ifndef KITBOUND_SOLVE_REQUEST_H
#define KITBOUND_SOLVE_REQUEST_H

#include "methods/table.h"
#include "options/options.h"

/* Gives the objective that the options name, or by default the first that suits the instance.
 * Refuses one that does not suit it. */
kb_code objective_choose(const kb_instance *instance, const kb_options *options,
                         const objective **goal, kb_error *error);

/* Gives the method that the options name, or the default. Refuses one that does not suit the
 * instance or the other options. */
kb_code method_choose(const kb_instance *instance, const kb_options *options, const method **chosen,
                      kb_error *error);

/* Whether solving this instance with these options needs the branch and bound. */
bool solve_is_exact(const kb_instance *instance, const kb_options *options);

/* Gives the values in the order of the method's list, with its defaults where none is set. */
kb_code method_parameters_read(const kb_method_info *listed, const kb_options *options,
                               double values[MOST_PARAMETERS], kb_error *error);

bool objective_suits(const objective *goal, const kb_instance *instance);

/* Refuses a method that cannot honour something in the workspace's instance or objective. */
kb_code method_check_features(const method *chosen, const workspace *space,
                              const kb_options *options, kb_error *error);

#endif
