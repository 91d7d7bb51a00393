/* A sharper makespan bound, for when the assembly machine is nearly the bottleneck.
 *
 * Johnson's rule lets each component machine open with its own favourite jobs, but one order must
 * suit them all. Whatever the best few first jobs leave the assembly machine idle, every order
 * does; that and the spans of all the jobs bound the makespan. */
#ifndef KITBOUND_BOUNDS_OPENING_H
#define KITBOUND_BOUNDS_OPENING_H

#include "model/prefix.h"
#include "model/suffix.h"

/* The best first jobs found for a set. While they stay open and idle no more than is known already,
 * looking again is no use. */
typedef struct {
    job_set jobs;
    int64_t idle;
} opening;

#define NO_OPENING ((opening){.idle = INT64_MAX})

/* A lower bound on the node's handover. `path` starts at the empty prefix, and is scratch space
 * beyond it. `known` is an ancestor's opening or NO_OPENING, and becomes the node's. */
int64_t opening_bound(const component_rows *rows, prefix *path, const suffix *node, opening *known);

#endif
