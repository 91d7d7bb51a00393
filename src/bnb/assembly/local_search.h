/* Local search on every thread between spells of the proof, for as long as it pays. */
#ifndef KITBOUND_BNB_ASSEMBLY_LOCAL_SEARCH_H
#define KITBOUND_BNB_ASSEMBLY_LOCAL_SEARCH_H

#include "bnb/threads/team.h"
#include "heuristics/assembly/ils.h"

typedef struct {
    const thread_team *team;
    ils **searches; /* by thread */
    int64_t last_value;
    int halvings; /* of its share of the time: one more after each run that found nothing */
    int64_t work_each;
} local_search;

bool local_search_init(local_search *all, incumbent *best, const thread_team *team, uint64_t seed,
                       arena *memory);

/* Takes a share of the time that `nodes` nodes would, or all of it if there is no proof to run. */
void local_search_run(local_search *all, int threads, int64_t nodes, bool beside_proof);

#endif
