/* Sharper bounds for when the assembly machine is nearly the bottleneck.
 *
 * Johnson's rule lets each component machine open with its own favourite jobs, but one order must
 * suit them all. Whatever the best few first jobs leave the assembly machine idle, every order
 * does; that and the spans of all the jobs bound the makespan.
 *
 * If those first jobs are sure to be on time, pushing them up against the later ones costs nothing.
 * The idle time then all comes first, and the price bound need not offer it to the jobs. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_OPENING_H
#define KITBOUND_BOUNDS_ASSEMBLY_OPENING_H

#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"

enum { OPENING_NEEDS = PLAIN_PROBLEM };

enum { OPENING_POSITIONS = 7 };

typedef struct {
    const component_rows *rows;
    /* By number of jobs: how late they may all begin, whichever they are, and stay on time. */
    int64_t harmless_delay[OPENING_POSITIONS];
} opening_rules;

opening_rules opening_rules_for(const component_rows *rows);

/* The best first jobs found for a set. While they stay open and idle no more than is known already,
 * looking again is no use. */
typedef struct {
    int count;
    int jobs[OPENING_POSITIONS];
    int64_t idle;
} opening;

#define NO_OPENING ((opening){.idle = INT64_MAX})

/* Raises the node's earliest handover and its first use of the assembly machine. `path` starts at
 * the empty prefix, and is scratch space beyond it. `known` is an ancestor's opening or NO_OPENING,
 * and becomes the node's. */
void opening_sharpen(const opening_rules *rules, prefix *path, suffix *node, opening *known);

/* Openings of the whole problem less a few jobs, found as they are needed. Fewer jobs can only idle
 * more, so each bounds all its subsets. It is the best that can be said of those that hold its
 * jobs, and the others go on to the entry without the first job that they lack. */
typedef struct {
    opening best;
    int64_t first_use;
    int first_use_needs;
    int without[OPENING_POSITIONS]; /* entries, or 0 */
} cached_opening;

typedef struct {
    const opening_rules *rules;
    prefix *path;
    int count;
    int room;
    cached_opening *entries;
} opening_cache;

bool opening_cache_init(opening_cache *cache, const opening_rules *rules, prefix *path,
                        arena *memory);

/* As opening_sharpen, for a node without a cost. */
void opening_recall(opening_cache *cache, suffix *node);

#endif
