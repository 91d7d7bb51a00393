#include "bnb/core/passes.h"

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

bool passes_init(pass_plan *plan, const search_space *space, int64_t least_work,
                 const thread_team *team, arena *budget) {
    *plan = (pass_plan){.watch = team->watch, .least_work = least_work};
    plan->leader = plan->end = plan->directions;
    plan->challenger = space->directions[1] != NULL ? &plan->directions[1] : NULL;
    for (int way = 0; way < MOST_DIRECTIONS && space->directions[way] != NULL; way++) {
        if (!search_init(plan->end++, space, way, team, budget)) {
            return false;
        }
    }
    return true;
}

bool passes_init_memos(pass_plan *plan) {
    return search_init_memo(plan->directions) &&
           (plan->end == plan->directions + 1 || search_init_memo(plan->directions + 1));
}

void passes_free(pass_plan *plan) {
    search_free(&plan->directions[0]);
    search_free(&plan->directions[1]);
}

void passes_fix_direction(pass_plan *plan, int direction) {
    plan->leader = &plan->directions[direction];
    plan->challenger = NULL;
}

void passes_note_new_bounds(pass_plan *plan, bool restarts) {
    if (restarts) {
        plan->directions[0].in_pass = plan->directions[1].in_pass = false;
        plan->challenged_up_to = plan->challenger_credit = plan->step = 0;
    }
    plan->bounds_changed = plan->leader->in_pass;
}

int64_t passes_work(const pass_plan *plan) {
    const tree_search *both = plan->directions;
    return both[0].nodes * both[0].pool.shape.node_work +
           both[1].nodes * both[1].pool.shape.node_work;
}

void passes_transfer(pass_plan *plan, word_stream *stream) {
    enum { MOST_WORK_SHIFT = 8 };
    const int64_t most_work = MAX_VALUE >> MOST_WORK_SHIFT;
    int leading = plan->leader->direction;
    stream_int(stream, &leading, 0, MOST_DIRECTIONS - 1);
    if (plan->challenger != NULL) {
        plan->leader = &plan->directions[leading];
        plan->challenger = &plan->directions[1 - leading];
    }
    for (int age = 0; age < RECENT_PASSES; age++) {
        stream_number(stream, &plan->recent[age].cutoff);
        stream_within(stream, &plan->recent[age].work, 0, most_work);
    }
    stream_within(stream, &plan->step, 0, MAX_VALUE + 1);
    stream_number(stream, &plan->challenged_up_to);
    stream_within(stream, &plan->challenger_credit, -most_work, most_work);
    stream_int(stream, &plan->defeats, 0, MOST_DEFEATS);
    stream_flag(stream, &plan->bounds_changed);
}

static int64_t next_cutoff(pass_plan *plan) {
    int64_t target = monitor_target(plan->watch);
    int64_t gap = target - plan->watch->lower_bound;
    if (!plan->rises) {
        return target;
    }
    if (plan->step == 0) {
        plan->step = 1 + gap / FIRST_STEPS_TO_TARGET;
    }
    /* Growth slows near the target, so the last few passes would all but repeat each other. */
    return gap / STEPS_IN_LAST_PASS < plan->step ? target : plan->watch->lower_bound + plan->step;
}

/* Work grows about exponentially with the cutoff, so the last two passes predict the next. */
static void record_pass(pass_plan *plan) {
    finished_pass *recent = plan->recent;
    memmove(recent + 1, recent, (RECENT_PASSES - 1) * sizeof *recent);
    recent[0] = (finished_pass){plan->leader->pool.cutoff, plan->leader->pass_work};
    double allowance = (double)plan->least_work / 4;
    double growth = ((double)recent[0].work + allowance) / ((double)recent[1].work + allowance);
    double factor = fmax(log(WANTED_GROWTH) / log(fmax(growth, 1.01)), 0.5);
    factor = fmin(factor, plan->bounds_changed ? 1 : MOST_STEP_FACTOR);
    plan->step = 1 + (int64_t)fmin((double)plan->step * factor, (double)MAX_VALUE);
    plan->bounds_changed = false;
}

static void swap_roles(pass_plan *plan) {
    tree_search *winner = plan->challenger;
    plan->challenger = plan->leader;
    plan->leader = winner;
    plan->challenger->in_pass = false;
    memset(plan->recent, 0, sizeof plan->recent);
    plan->recent[0] = (finished_pass){winner->pool.cutoff, winner->pass_work};
    plan->challenger_credit = 0;
    plan->defeats = 1;
}

/* Gives the challenger up to `work` for the pass with this cutoff. */
static int64_t challenge(pass_plan *plan, int threads, int64_t cutoff, int64_t work) {
    tree_search *challenger = plan->challenger;
    int64_t target = monitor_target(plan->watch);
    if (!challenger->in_pass || min64(challenger->pool.cutoff, target) != min64(cutoff, target)) {
        search_start_pass(challenger, cutoff);
    }
    int64_t spent = search_advance(challenger, threads, work, &plan->hooks);
    plan->challenger_credit -= spent;
    plan->challenged_up_to = cutoff;
    if (!challenger->in_pass) {
        swap_roles(plan);
    }
    return spent;
}

static void note_defeat(pass_plan *plan) {
    plan->defeats = (int)min64(plan->defeats + 1, MOST_DEFEATS);
}

static int64_t let_challenger_try(pass_plan *plan, int threads) {
    const tree_search *leader = plan->leader;
    for (int age = 0; age < RECENT_PASSES; age++) {
        finished_pass pass = plan->recent[age];
        if (pass.cutoff > plan->challenged_up_to && pass.work >= plan->least_work &&
            pass.work <= plan->challenger_credit) {
            note_defeat(plan);
            return challenge(plan, threads, pass.cutoff, pass.work * 2 / 3);
        }
    }
    /* A leader may never finish, as when its first moves all cost nothing in any order. */
    if (leader->in_pass && leader->pass_work > STALLED_AFTER_GROWTH * plan->recent[0].work &&
        plan->challenger_credit > 0) {
        if (plan->recent[0].work >= STALLED_AFTER_GROWTH * plan->least_work) {
            note_defeat(plan);
        }
        return challenge(plan, threads, leader->pool.cutoff, plan->challenger_credit);
    }
    return 0;
}

void passes_advance(pass_plan *plan, int threads, int64_t work) {
    while (work > 0 && !monitor_should_stop(plan->watch)) {
        tree_search *leader = plan->leader;
        if (!leader->in_pass) {
            search_start_pass(leader, next_cutoff(plan));
        }
        int64_t slice = max64(plan->least_work, leader->pass_work) / 2;
        int64_t spent = search_advance(leader, threads, min64(work, slice), &plan->hooks);
        work -= spent;
        if (!leader->in_pass) {
            record_pass(plan);
        }
        if (plan->challenger != NULL && !monitor_should_stop(plan->watch)) {
            plan->challenger_credit += spent >> plan->defeats;
            work -= let_challenger_try(plan, threads);
        }
    }
}
