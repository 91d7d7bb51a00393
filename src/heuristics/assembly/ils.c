#include "heuristics/assembly/ils.h"

#include "heuristics/acceptance.h"
#include "heuristics/assembly/block_moves.h"
#include "tuning/assembly.h"
#include "tuning/plant.h"

#include <string.h>

bool ils_init(ils *search, incumbent *best, uint64_t seed, arena *memory) {
    const problem *p = best->problem;
    *search = (ils){.best = best, .random = {seed}, .best_seen = MONITOR_NO_VALUE};
    search->accepted = ARENA_ARRAY(memory, int, p->jobs);
    search->awake = ARENA_ARRAY(memory, bool, p->jobs);
    search->setups = block_setups_for(p, memory);
    return timeline_init(&search->timeline, p, memory);
}

static void wake_around(ils *search, int position) {
    int last = (int)min64(position + 1, search->timeline.problem->jobs - 1);
    for (int i = (int)max64(position - 1, 0); i <= last; i++) {
        search->awake[search->timeline.sequence[i]] = true;
    }
}

static void apply_and_wake(ils *search, move change) {
    timeline_apply(&search->timeline, change);
    wake_around(search, change.from);
    wake_around(search, change.to);
}

static void move_block_and_wake(ils *search, block_move change) {
    plant_timeline_move_block(&search->timeline, change);
    wake_around(search, change.first);
    wake_around(search, change.first + change.end - change.middle);
    wake_around(search, change.end);
}

static void consider(ils *search, int from, int to, move *chosen, int64_t *gain) {
    for (move_kind kind = MOVE_INSERT; kind <= MOVE_SWAP; kind++) {
        move candidate = {kind, from, to};
        int64_t change = timeline_change(&search->timeline, candidate, *gain);
        if (change < *gain) {
            *gain = change;
            *chosen = candidate;
        }
    }
}

static void improve_position(ils *search, int from) {
    int jobs = search->timeline.problem->jobs;
    move chosen = {MOVE_INSERT, from, from};
    int64_t gain = 0;
    block_move block;
    if (search->setups != NULL &&
        block_move_find(&search->timeline, search->setups, from, &search->random, &block)) {
        move_block_and_wake(search, block);
        return;
    }
    int last = (int)min64(from + ILS_REACH, jobs - 1);
    for (int to = (int)max64(from - ILS_REACH, 0); to <= last; to++) {
        consider(search, from, to, &chosen, &gain);
    }
    for (int i = 0; i < ILS_FAR_TRIES && jobs > 2 * ILS_REACH; i++) {
        /* Each doubling of the distance is as likely, so that far tries stay cheap. */
        int distance =
            (int)(ILS_REACH * pow((double)jobs / ILS_REACH, random_fraction(&search->random)));
        int to = from + (random_below(&search->random, 2) ? distance : -distance);
        /* A try costs in proportion to its distance, so the farthest are thinned out by as much. */
        if (distance <= ILS_FULL_REACH ||
            random_below(&search->random, distance) < ILS_FULL_REACH) {
            consider(search, from, (int)min64(max64(to, 0), jobs - 1), &chosen, &gain);
        }
    }
    search->awake[search->timeline.sequence[from]] = false;
    if (gain < 0) {
        apply_and_wake(search, chosen);
    }
}

static bool descend_one_step(ils *search) {
    int jobs = search->timeline.problem->jobs;
    for (int seen = 0; seen < jobs; seen++) {
        search->cursor = search->cursor + 1 < jobs ? search->cursor + 1 : 0;
        if (search->awake[search->timeline.sequence[search->cursor]]) {
            improve_position(search, search->cursor);
            return true;
        }
    }
    return false;
}

static void accept_or_return(ils *search) {
    timeline *current = &search->timeline;
    int64_t loss = timeline_cost(current) - search->accepted_cost;
    if (loss > 0) {
        search->typical_loss += ((double)loss - search->typical_loss) / ILS_LOSS_MEMORY;
    }
    if (loss < annealing_limit(&search->random, ILS_TEMPERATURE * search->typical_loss)) {
        memcpy(search->accepted, current->sequence, (size_t)current->problem->jobs * sizeof(int));
        search->accepted_cost = timeline_cost(current);
    } else {
        timeline_set(current, search->accepted);
    }
}

/* Narrow kicks suit completion times, and wide ones due dates, so the width is random. */
static void kick(ils *search) {
    int jobs = search->timeline.problem->jobs;
    int width = (int)min64(jobs, ILS_REACH << random_below(&search->random, ILS_KICK_WIDTHS));
    int first = random_below(&search->random, jobs - width + 1);
    for (int left = 1 + random_below(&search->random, ILS_KICK_MOVES); left > 0; left--) {
        move change = {random_below(&search->random, 2) ? MOVE_SWAP : MOVE_INSERT, 0, 0};
        change.from = first + random_below(&search->random, width);
        change.to = first + random_below(&search->random, width);
        int low = (int)min64(change.from, change.to);
        int length = abs(change.from - change.to);
        if (search->setups != NULL && length > 0 &&
            random_fraction(&search->random) < BLOCK_KICK_SHARE) {
            move_block_and_wake(search,
                                (block_move){low, low + 1 + random_below(&search->random, length),
                                             low + length + 1});
        } else {
            apply_and_wake(search, change);
        }
    }
}

void ils_restart(ils *search, const int *sequence) {
    size_t jobs = (size_t)search->timeline.problem->jobs;
    memmove(search->accepted, sequence, jobs * sizeof *sequence);
    if (!problem_has(search->timeline.problem, NO_PRECEDENCE)) {
        plant_keep_precedences(search->timeline.problem->plant, search->accepted);
    }
    timeline_set(&search->timeline, search->accepted);
    search->accepted_cost = timeline_cost(&search->timeline);
    search->best_seen = search->best->watch->value;
    memset(search->awake, true, jobs * sizeof *search->awake);
}

static void offer_if_best(ils *search) {
    if (timeline_cost(&search->timeline) < search->best_seen) {
        search->best_seen = timeline_cost(&search->timeline);
        incumbent_offer(search->best, search->timeline.sequence);
    }
}

void ils_run(ils *search, int64_t work) {
    timeline *current = &search->timeline;
    if (search->best->watch->value < search->best_seen) {
        incumbent_copy(search->best, search->accepted);
        ils_restart(search, search->accepted);
    }
    int64_t stop_at = current->work + min64(work, INT64_MAX - current->work);
    while (current->work < stop_at && !monitor_should_stop(search->best->watch)) {
        int64_t poll_at = min64(stop_at, current->work + ILS_WORK_BETWEEN_POLLS);
        while (current->work < poll_at && search->best_seen > 0) {
            if (!descend_one_step(search)) {
                offer_if_best(search);
                accept_or_return(search);
                kick(search);
            }
        }
        offer_if_best(search);
    }
}
