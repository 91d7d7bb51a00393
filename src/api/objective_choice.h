/* Which objective a solve has. */
#ifndef KITBOUND_API_OBJECTIVE_CHOICE_H
#define KITBOUND_API_OBJECTIVE_CHOICE_H

#include "api/instance.h"

/* The one that the options name, if it suits the instance, or else the first that does. */
kb_code objective_choose(const kb_instance *instance, const kb_options *options,
                         const objective **goal, kb_error *error);

#endif
