/* Finding methods in their table. */
#ifndef KITBOUND_API_METHOD_CHOICE_H
#define KITBOUND_API_METHOD_CHOICE_H

#include "api/methods.h"

/* The one that the option "method" of a solve names, or the default. */
const method *method_of(const kb_options *options);

/* The name must be in the table. */
size_t method_index(const char *name);

/* Whether it needs the branch and bound. Every other method is serial. */
bool method_is_exact(const method *listed);

#endif
