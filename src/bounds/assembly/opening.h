/* Sharper bounds for when the assembly machine is nearly the bottleneck.
 *
 * Johnson's rule lets each component machine open with its own favourite jobs, but one order must
 * suit them all. An opening is the first few jobs of an order. Every order leaves the assembly
 * machine idle for as long as the best opening does, so that idle time and the spans of all the
 * jobs bound the makespan.
 *
 * If those first jobs are sure to be on time, pushing them up against the later ones costs nothing.
 * The idle time then all comes first, and the price bound need not offer it to the jobs.
 *
 * Idle time counts from the end of the busy time. An opening leaves out the jobs without an
 * assembly, which can only delay the others. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_OPENING_H
#define KITBOUND_BOUNDS_ASSEMBLY_OPENING_H

#include "model/assembly/prefix.h"
#include "model/assembly/suffix.h"

enum { OPENING_NEEDS = TARDINESS_SUM };

enum { OPENING_POSITIONS = 7 };

typedef struct {
    const component_rows *rows;
    /* By number of jobs: how late they may all begin, whichever they are, and stay on time. */
    int64_t harmless_delay[OPENING_POSITIONS];
} opening_rules;

opening_rules opening_rules_for(const component_rows *rows);

/* The first jobs that leave the assembly machine idle least, and the bounds that follow. */
typedef struct {
    int count;
    int jobs[OPENING_POSITIONS];
    int64_t idle; /* every order of the set idles this long */
    first_use_bound first_use;
} opening;

/* Looks no further once the idle time is known to exceed `most_idle`. `path` starts at the empty
 * prefix, and is scratch space beyond it. */
opening opening_find(const opening_rules *rules, prefix *path, const job_set *open,
                     int64_t most_idle);

/* Openings of the whole problem less a few jobs, found as they are needed. Fewer jobs can only idle
 * more, so each bounds all its subsets. No better bound can be had for a subset that holds the
 * opening's jobs. Any other subset goes on to the entry without the first of those jobs that it
 * lacks. */
typedef struct {
    opening best;
    int without[OPENING_POSITIONS]; /* by the position that is lacking: an entry, or 0 */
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

/* Raises the node's earliest handover and its first use of the assembly machine. */
void opening_recall(opening_cache *cache, suffix *node);

#endif
