/* Every method. `kitbound methods`, the option "method" and the dispatch come from this table,
 * where a name has a row for each problem that it serves. */
#ifndef KITBOUND_METHODS_TABLE_H
#define KITBOUND_METHODS_TABLE_H

#include "methods/method.h"

/* Returns NULL past the last row. */
const method *method_at(size_t index);

/* Each name once, from index 0 until NULL: the choices of the option "method". */
const char *method_name_at(size_t index);

/* The method of that name for the instance's problem, or with NULL its default. */
kb_code method_find(const kb_instance *instance, const char *name, const method **found,
                    kb_error *error);

/* A constructive method builds the same order whatever the seed. */
bool method_is_constructive(const method *listed);

#endif
