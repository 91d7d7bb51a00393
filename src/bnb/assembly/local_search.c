#include "bnb/assembly/local_search.h"

enum { SHARE_BESIDE_PROOF = 6, MOST_HALVINGS = 5, LONG_RUN_HALVINGS = 2, LONG_RUN_NODES = 8192 };

bool local_search_init(local_search *all, incumbent *best, const thread_team *team, uint64_t seed,
                       arena *memory) {
    *all = (local_search){team, ARENA_ARRAY(memory, ils *, team->size), MONITOR_NO_VALUE, 0, 0};
    random_stream seeds = {seed};
    for (int thread = 0; thread < team->size && !memory->failed; thread++) {
        all->searches[thread] = ARENA_ARRAY(memory, ils, 1);
        if (!memory->failed) {
            ils_init(all->searches[thread], best, random_bits(&seeds), memory);
        }
    }
    return !memory->failed;
}

static void improve(void *context, int thread) {
    local_search *all = context;
    ils_run(all->searches[thread], all->work_each);
}

void local_search_run(local_search *all, int threads, int64_t nodes, bool beside_proof) {
    const incumbent *best = all->searches[0]->best;
    int64_t value = best->watch->value;
    all->halvings += value < all->last_value ? -1 : 1;
    int least = nodes >= LONG_RUN_NODES ? LONG_RUN_HALVINGS : 0;
    all->halvings = (int)min64(max64(all->halvings, least), MOST_HALVINGS);
    all->last_value = value;
    /* A node takes as long as about this many positions of a timeline. */
    int64_t work = nodes * best->problem->jobs * (best->problem->machines + 4) * 3 / 2;
    all->work_each = (beside_proof ? work / SHARE_BESIDE_PROOF >> all->halvings : work) / threads;
    team_run(all->team, threads, improve, all);
}
