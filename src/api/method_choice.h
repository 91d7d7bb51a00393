/* Finding methods in their table, where a name has a row for each problem that it serves. */
#ifndef KITBOUND_API_METHOD_CHOICE_H
#define KITBOUND_API_METHOD_CHOICE_H

#include "api/instance.h"
#include "api/methods.h"

/* Each name once, from index 0 until NULL: the choices of the option "method". */
const char *method_name_at(size_t index);

/* The name must be one of those. */
size_t method_name_index(const char *name);

/* The method of that name for the instance's problem, or with NULL its default. */
kb_code method_find(const kb_instance *instance, const char *name, const method **found,
                    kb_error *error);

/* The same for the option "method" of a solve. */
kb_code method_choose(const kb_instance *instance, const kb_options *options, const method **chosen,
                      kb_error *error);

/* Whether it needs the branch and bound. Every other method is serial. */
bool method_is_exact(const method *listed);

/* Whether solving this instance with these options does. */
bool solve_is_exact(const kb_instance *instance, const kb_options *options);

#endif
