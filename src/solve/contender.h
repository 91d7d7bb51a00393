/* A method in a comparison, with its own settings, as in vls:iterations=500 or lee:without=lb1. */
#ifndef KITBOUND_SOLVE_CONTENDER_H
#define KITBOUND_SOLVE_CONTENDER_H

#include "solve/request.h"

typedef struct {
    const char *label; /* borrowed */
    const method *chosen;
    kb_options options; /* for its runs; it borrows all lists but the two below */
    text_list parameters;
    text_list without;
} contender;

/* Free the contender whether or not this succeeds. */
kb_code contender_init(contender *self, const char *label, const kb_instance *instance,
                       const kb_options *options, kb_error *error);
void contender_free(contender *self);

/* A text that differs for any two runs that could give different results within the same time. The
 * caller frees it. NULL when memory runs out. */
char *contender_describe_run(const contender *self, int64_t seed);

#endif
