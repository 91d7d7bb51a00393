/* Local search on every thread between spells of the proof, for as long as it pays. */
#ifndef KITBOUND_BNB_IMPROVERS_H
#define KITBOUND_BNB_IMPROVERS_H

#include "bnb/team.h"
#include "heuristics/ils.h"

typedef struct {
    const thread_team *team;
    ils **searches; /* by thread */
    int64_t last_value;
    int halvings; /* of its share of the time: one more after each run that found nothing */
    int64_t work_each;
} improvers;

bool improvers_init(improvers *all, incumbent *best, const thread_team *team, uint64_t seed,
                    arena *memory);

/* Takes a share of the time that `nodes` nodes would, or all of it if there is no proof to run. */
void improvers_run(improvers *all, int threads, int64_t nodes, bool beside_proof);

#endif
