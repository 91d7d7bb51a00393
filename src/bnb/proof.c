#include "bnb/proof.h"

#include <math.h>
#include <string.h>

enum {
    FIRST_STEPS_TO_TARGET = 10,
    STEPS_IN_LAST_PASS = 2,
    STALLED_AFTER_GROWTH = 16,
    MOST_DEFEATS = 5
};
#define WANTED_GROWTH 4.0
#define MOST_STEP_FACTOR 1.5

bool proof_init(proof_plan *proof, const bnb_settings *settings, incumbent *best,
                const thread_team *team, arena *budget) {
    *proof = (proof_plan){.settings = settings, .watch = best->watch};
    bool backward_leads = settings->direction == DIRECTION_BACKWARD;
    proof->leader = backward_leads ? &proof->backward : &proof->forward;
    proof->challenger = settings->direction == DIRECTION_AUTO ? &proof->backward : NULL;
    return search_tables_init(&proof->tables, settings, best, budget) &&
           front_init(&proof->forward, &forward_search, &proof->tables, team, budget) &&
           front_init(&proof->backward, &backward_search, &proof->tables, team, budget);
}

bool proof_init_memos(proof_plan *proof) {
    return front_init_memo(&proof->forward) && front_init_memo(&proof->backward);
}

void proof_free(proof_plan *proof) {
    front_free(&proof->forward);
    front_free(&proof->backward);
}

void proof_use_prices(proof_plan *proof, const price_lanes *prices) {
    /* What was searched without prices says nothing about the search with them. */
    if (proof->tables.prices == NULL) {
        proof->forward.in_pass = proof->backward.in_pass = false;
        proof->challenged_up_to = proof->challenger_credit = proof->step = 0;
    }
    proof->tables.prices = prices;
    proof->prices_changed = proof->leader->in_pass;
}

int64_t proof_work(const proof_plan *proof) {
    return proof->forward.nodes * forward_search.node_work +
           proof->backward.nodes * backward_search.node_work;
}

void proof_transfer(proof_plan *proof, word_stream *stream) {
    enum { MOST_WORK_SHIFT = 8 };
    const int64_t most_work = PROBLEM_MAX_VALUE >> MOST_WORK_SHIFT;
    bool backward_leads = proof->leader == &proof->backward;
    stream_flag(stream, &backward_leads);
    if (proof->challenger != NULL) {
        proof->leader = backward_leads ? &proof->backward : &proof->forward;
        proof->challenger = backward_leads ? &proof->forward : &proof->backward;
    }
    for (int age = 0; age < PROOF_RECENT_PASSES; age++) {
        stream_number(stream, &proof->recent[age].cutoff);
        stream_within(stream, &proof->recent[age].work, 0, most_work);
    }
    stream_within(stream, &proof->step, 0, PROBLEM_MAX_VALUE + 1);
    stream_number(stream, &proof->challenged_up_to);
    stream_within(stream, &proof->challenger_credit, -most_work, most_work);
    stream_int(stream, &proof->defeats, 0, MOST_DEFEATS);
    stream_flag(stream, &proof->prices_changed);
}

static int64_t next_cutoff(proof_plan *proof) {
    int64_t target = monitor_target(proof->watch);
    int64_t gap = target - proof->watch->lower_bound;
    if (!proof->settings->raises_cutoff || proof->tables.prices == NULL) {
        return target;
    }
    if (proof->step == 0) {
        proof->step = 1 + gap / FIRST_STEPS_TO_TARGET;
    }
    /* Growth slows near the target, so the last few passes would all but repeat each other. */
    return gap / STEPS_IN_LAST_PASS < proof->step ? target
                                                  : proof->watch->lower_bound + proof->step;
}

/* Work grows about exponentially with the cutoff, so the last two passes predict the next. */
static void record_pass(proof_plan *proof) {
    finished_pass *recent = proof->recent;
    memmove(recent + 1, recent, (PROOF_RECENT_PASSES - 1) * sizeof *recent);
    recent[0] = (finished_pass){proof->leader->pool.cutoff, proof->leader->pass_work};
    double allowance = (double)proof->settings->first_budget / 4;
    double growth = ((double)recent[0].work + allowance) / ((double)recent[1].work + allowance);
    double factor = fmax(log(WANTED_GROWTH) / log(fmax(growth, 1.01)), 0.5);
    factor = fmin(factor, proof->prices_changed ? 1 : MOST_STEP_FACTOR);
    proof->step = 1 + (int64_t)fmin((double)proof->step * factor, (double)PROBLEM_MAX_VALUE);
    proof->prices_changed = false;
}

static void swap_roles(proof_plan *proof) {
    search_front *winner = proof->challenger;
    proof->challenger = proof->leader;
    proof->leader = winner;
    proof->challenger->in_pass = false;
    memset(proof->recent, 0, sizeof proof->recent);
    proof->recent[0] = (finished_pass){winner->pool.cutoff, winner->pass_work};
    proof->challenger_credit = 0;
    proof->defeats = 1;
}

/* Gives the challenger up to `work` for the pass with this cutoff. */
static int64_t challenge(proof_plan *proof, int threads, int64_t cutoff, int64_t work) {
    search_front *challenger = proof->challenger;
    int64_t target = monitor_target(proof->watch);
    if (!challenger->in_pass || min64(challenger->pool.cutoff, target) != min64(cutoff, target)) {
        front_start_pass(challenger, cutoff);
    }
    int64_t spent = front_advance(challenger, threads, work);
    proof->challenger_credit -= spent;
    proof->challenged_up_to = cutoff;
    if (!challenger->in_pass) {
        swap_roles(proof);
    }
    return spent;
}

static void note_defeat(proof_plan *proof) {
    proof->defeats = (int)min64(proof->defeats + 1, MOST_DEFEATS);
}

static int64_t let_challenger_try(proof_plan *proof, int threads) {
    const search_front *leader = proof->leader;
    int64_t least_telling = proof->settings->first_budget;
    for (int age = 0; age < PROOF_RECENT_PASSES; age++) {
        finished_pass pass = proof->recent[age];
        if (pass.cutoff > proof->challenged_up_to && pass.work >= least_telling &&
            pass.work <= proof->challenger_credit) {
            note_defeat(proof);
            return challenge(proof, threads, pass.cutoff, pass.work * 2 / 3);
        }
    }
    /* A leader may never finish, as when the first jobs are all on time in any order. */
    if (leader->in_pass && leader->pass_work > STALLED_AFTER_GROWTH * proof->recent[0].work &&
        proof->challenger_credit > 0) {
        if (proof->recent[0].work >= STALLED_AFTER_GROWTH * least_telling) {
            note_defeat(proof);
        }
        return challenge(proof, threads, leader->pool.cutoff, proof->challenger_credit);
    }
    return 0;
}

void proof_advance(proof_plan *proof, int threads, int64_t work) {
    while (work > 0 && !monitor_should_stop(proof->watch)) {
        search_front *leader = proof->leader;
        if (!leader->in_pass) {
            front_start_pass(leader, next_cutoff(proof));
        }
        int64_t slice = max64(proof->settings->first_budget, leader->pass_work) / 2;
        int64_t spent = front_advance(leader, threads, min64(work, slice));
        work -= spent;
        if (!leader->in_pass) {
            record_pass(proof);
        }
        if (proof->challenger != NULL && !monitor_should_stop(proof->watch)) {
            proof->challenger_credit += spent >> proof->defeats;
            work -= let_challenger_try(proof, threads);
        }
    }
}
