#include "bnb/core/passes.h"

#include "tuning/search.h"

#include <math.h>

bool passes_init(pass_plan *plan, const search_space *space, int64_t first_budget,
                 const thread_team *team, arena *budget) {
    *plan = (pass_plan){.watch = team->watch, .first_budget = first_budget};
    plan->leader = plan->end = plan->directions;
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
    plan->is_fixed = true;
}

void passes_restart(pass_plan *plan) {
    for (tree_search *search = plan->directions; search < plan->end; search++) {
        search_abandon_pass(search);
        plan->forecasts[search->direction] = (forecast){0};
    }
}

void passes_note_better_bounds(pass_plan *plan, int direction, int64_t rise) {
    if (rise > plan->forecasts[direction].next_step) {
        plan->forecasts[direction] = (forecast){0};
    }
}

int64_t passes_work(const pass_plan *plan) {
    return plan->directions[0].work + plan->directions[1].work;
}

int passes_furthest_direction(const pass_plan *plan) {
    int64_t advantage = plan->directions[1].proven - plan->directions[0].proven;
    return advantage == 0 ? plan->leader->direction : advantage > 0;
}

void passes_transfer(pass_plan *plan, word_stream *stream, bool has_first_layout) {
    enum { WORDS_IN_FIRST_LAYOUT = 13 };
    int leading = plan->leader->direction;
    stream_int(stream, &leading, 0, (int)(plan->end - plan->directions) - 1);
    plan->leader = plan->is_fixed ? plan->leader : &plan->directions[leading];
    if (has_first_layout) {
        plan->preferred = leading;
        stream_skip(stream, WORDS_IN_FIRST_LAYOUT);
        return;
    }
    stream_int(stream, &plan->preferred, 0, MOST_DIRECTIONS - 1);
    tree_search *first = plan->directions;
    int stage = (int)first->resort;
    stream_int(stream, &stage, 0, first->last_resort.work > 0 ? RESORT_RUNS : RESORT_SPENT);
    first->resort = (resort_stage)stage;
    for (int way = 0; way < MOST_DIRECTIONS; way++) {
        stream_within(stream, &plan->root_bounds[way], 0, MAX_VALUE);
        forecast_transfer(&plan->forecasts[way], stream);
    }
}

static int64_t whole_slack(const pass_plan *plan, const tree_search *search) {
    return monitor_target(plan->watch) - plan->root_bounds[search->direction];
}

static double final_work(const pass_plan *plan, const tree_search *search) {
    return forecast_work(&plan->forecasts[search->direction], whole_slack(plan, search));
}

int64_t passes_outlook(const pass_plan *plan, double most_growth) {
    double last = (double)max64(plan->forecasts[plan->leader->direction].work, 1);
    double work = fmin(final_work(plan, plan->leader), most_growth * last);
    return (int64_t)fmin(search_resorts(plan->leader) ? 0 : work, (double)MAX_VALUE / 2);
}

/* A pass without a forecast only serves to make one, so it may not grow much wider than the
 * last. */
static int64_t width_allowed(const pass_plan *plan, int way) {
    int64_t widening = plan->forecasts[way].work > 0 ? MOST_WIDENING : 1;
    return max64(widening * plan->widest[way], MOST_WIDENING * plan->first_budget);
}

static void start_pass(pass_plan *plan, tree_search *search) {
    int64_t target = monitor_target(plan->watch);
    if (!plan->rises || search_resorts(search)) {
        search_start_pass(search, target, INT64_MAX);
        return;
    }
    int way = search->direction;
    int64_t slack =
        forecast_next_slack(&plan->forecasts[way], whole_slack(plan, search), plan->first_budget);
    int64_t least =
        search->proven + 1 + (target - max64(search->proven, plan->root_bounds[way])) / MOST_PASSES;
    plan->widest[way] = max64(plan->widest[way], search->layers.widest);
    search_start_pass(search, min64(max64(plan->root_bounds[way] + slack, least), target),
                      width_allowed(plan, way));
}

/* Slices grow with the pass, so that few are cut short and none is far too long. */
static int64_t run_slice(pass_plan *plan, tree_search *search, int threads, int64_t work) {
    if (!search->in_pass) {
        start_pass(plan, search);
    }
    int64_t slice = max64(plan->first_budget, search->pass_work) / 2;
    int64_t spent = search_advance(search, threads, min64(work, slice), &plan->hooks);
    if (!search->in_pass) {
        int way = search->direction;
        forecast_update(&plan->forecasts[way], search, plan->root_bounds[way],
                        whole_slack(plan, search));
    }
    return max64(spent, 1);
}

/* The work that a direction still seems to need. A pass in progress counts too, since it may never
 * end, as when the first moves cost nothing in any order. */
static double promise(const pass_plan *plan, const tree_search *search) {
    double work = fmax(final_work(plan, search), 2 * (double)search->pass_work);
    if (search->direction == plan->preferred) {
        return work;
    }
    return search->work < WORK_BEFORE_TRUST * plan->first_budget ? INFINITY
                                                                 : DIRECTION_PREFERENCE * work;
}

static tree_search *other_direction(pass_plan *plan) {
    bool has_choice =
        !plan->is_fixed && !search_resorts(plan->leader) && plan->end > plan->directions + 1;
    return has_choice ? &plan->directions[1 - plan->leader->direction] : NULL;
}

/* A direction's own last pass would only start again. */
static bool is_time_for_last_resort(const pass_plan *plan) {
    const tree_search *first = plan->directions;
    double work = (double)(passes_work(plan) - plan->resort_delay);
    bool is_in_it = first->last_resort.shape == NULL && first->in_pass &&
                    first->pool.cutoff >= monitor_target(plan->watch);
    return first->last_resort.work > 0 && work > first->last_resort.work &&
           first->resort == RESORT_WAITS && search_can_resort(first) && !plan->is_fixed &&
           !is_in_it;
}

static void choose_leader(pass_plan *plan) {
    tree_search *other = other_direction(plan);
    if (is_time_for_last_resort(plan)) {
        passes_restart(plan);
        plan->leader = plan->directions;
        plan->leader->resort = RESORT_RUNS;
    } else if (other != NULL && promise(plan, other) < promise(plan, plan->leader)) {
        plan->leader = other;
    }
}

void passes_prefer(pass_plan *plan, int direction) {
    plan->preferred = direction;
    choose_leader(plan);
}

void passes_advance(pass_plan *plan, int threads, int64_t work) {
    do {
        work -= run_slice(plan, plan->leader, threads, work);
        tree_search *other = other_direction(plan);
        int64_t owed = other != NULL ? passes_work(plan) / OTHERS_SHARE - other->work : 0;
        if (owed > LEAST_SLICE * plan->first_budget && !monitor_should_stop(plan->watch)) {
            work -= run_slice(plan, other, threads, owed);
        }
        choose_leader(plan);
    } while (plan->leader->in_pass && work > 0 && !monitor_should_stop(plan->watch));
}
