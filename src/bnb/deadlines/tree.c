/* The tree for COST_GREATEST and COST_LATE_JOBS. The latter first decides which jobs are on time.
 *
 * Once every job has its limit, a node is a short search for an order. Only if that search stays
 * undecided does the node get children, which each place one job. */
#include "bnb/deadlines/solver.h"
#include "bounds/deadlines/feasibility_tests.h"
#include "tuning/deadlines.h"

#include <string.h>

/* A move is a job times MOVE_KINDS, plus a choice or plus PLACES and an end. */
enum { PLACES = 2, MOVE_KINDS = PLACES + END_COUNT };

typedef struct {
    deadline_search search;
    int64_t dives;    /* the dives that a short search may take; 0 leaves all to the tree */
    int64_t *moves;   /* by depth */
    uint8_t *choices; /* [depth * jobs + job], while the moves decide jobs */
} deadline_walker;

static void *new_walker(void *shared, int thread, memo_user *remembered, arena *memory) {
    (void)thread;
    (void)remembered;
    const deadline_solver *solver = shared;
    const problem *p = solver->orders.best->problem;
    deadline_walker *self = ARENA_ARRAY(memory, deadline_walker, 1);
    if (self == NULL ||
        !deadline_search_init(&self->search, solver->orders.best, solver->memo_bytes, memory)) {
        return NULL;
    }
    self->dives = solver->orders.base.settings->short_dives;
    self->moves = ARENA_ARRAY(memory, int64_t, 2 * p->jobs);
    if (p->cost == COST_LATE_JOBS) {
        self->choices = ARENA_ARRAY(memory, uint8_t, (2 * p->jobs + 1) * p->jobs);
    }
    if (self->choices != NULL) {
        memcpy(self->choices, self->search.node.rules.at_root, (size_t)p->jobs);
    }
    return memory->failed ? NULL : self;
}

static int job_of(const deadline_walker *self, int64_t move) {
    return (int)(move / MOVE_KINDS % self->search.best->problem->jobs);
}

static uint8_t *choices_at(const deadline_walker *self, int depth) {
    return &self->choices[(ptrdiff_t)depth * self->search.best->problem->jobs];
}

/* A child inherits the choices that prices have fixed above it, unless another thread fixed
 * them. */
static void descend(void *context, int depth, int64_t move) {
    deadline_walker *self = context;
    self->moves[depth] = move;
    if (self->choices != NULL) {
        uint8_t *child = choices_at(self, depth + 1);
        memcpy(child, choices_at(self, depth), (size_t)self->search.best->problem->jobs);
        if (move % MOVE_KINDS < PLACES) {
            child[job_of(self, move)] = (uint8_t)(move % MOVE_KINDS);
        }
    }
}

/* Limits may have fallen since the moves were listed. False if a placement no longer fits. */
static bool replay_placements(deadline_walker *self, int depth) {
    partial_sequence *state = &self->search.feasibility.state;
    for (const int64_t *move = self->moves; move < self->moves + depth; move++) {
        int job = job_of(self, *move);
        if (*move % MOVE_KINDS >= PLACES && partial_is_open(state, job)) {
            order_end end = (order_end)(*move % MOVE_KINDS - PLACES);
            if (!partial_fits(state, job, end)) {
                return false;
            }
            partial_place(state, job, end);
        }
    }
    return true;
}

static feasibility search_briefly(deadline_walker *self, int depth) {
    const partial_sequence *state = &self->search.feasibility.state;
    if (!replay_placements(self, depth)) {
        return INFEASIBLE;
    }
    bool searches = self->dives > 0 || state->open_count == 0;
    return searches ? deadline_search_try_limits(&self->search, self->dives * state->open_count)
                    : UNRESOLVED;
}

static int list_placements(deadline_walker *self, int64_t bound, branch *children) {
    feasibility_search *search = &self->search.feasibility;
    order_end end = AT_BACK;
    int count =
        partial_check(&search->state) ? feasibility_branches(search, &end, search->sequence) : 0;
    for (int i = 0; i < count; i++) {
        children[i] = (branch){bound, (int64_t)search->sequence[i] * MOVE_KINDS + PLACES + end};
    }
    return count;
}

static int expand_for_greatest(deadline_walker *self, int depth, int64_t cutoff, branch *children) {
    monitor *watch = self->search.best->watch;
    for (feasibility outcome = FEASIBLE; outcome == FEASIBLE;) {
        cutoff = min64(cutoff, watch->value);
        if (cutoff <= watch->lower_bound) {
            return 0;
        }
        feasibility_set_cutoff(&self->search.feasibility, cutoff);
        outcome = search_briefly(self, depth);
        if (outcome == UNRESOLVED) {
            return list_placements(self, 0, children);
        }
    }
    return 0;
}

/* Finds a job that prices have decided and no move has, or -1. A thread that replays the moves
 * would not know of such a choice. */
static int job_off_the_path(const deadline_walker *self, int depth) {
    uint8_t on_path[TREE_MAX_HEIGHT] = {0};
    for (const int64_t *move = self->moves; move < self->moves + depth; move++) {
        on_path[job_of(self, *move)] = true;
    }
    for (int job = 0; job < self->search.best->problem->jobs; job++) {
        if (!on_path[job] && self->search.node.rules.at_root[job] == UNDECIDED) {
            return job;
        }
    }
    return -1;
}

static int expand_for_late_jobs(deadline_walker *self, int depth, int64_t cutoff,
                                branch *children) {
    on_time_node *node = &self->search.node;
    uint8_t *choices = choices_at(self, depth);
    if (depth == 0) {
        memcpy(choices, node->rules.at_root, (size_t)node->rules.problem->jobs);
    }
    on_time_verdict verdict = on_time_evaluate(node, choices, cutoff);
    if (verdict < ON_TIME_SET_OPEN) {
        return 0;
    }
    feasibility outcome = UNRESOLVED;
    if (node->is_whole) {
        on_time_set_limits(node, choices, true);
        outcome = search_briefly(self, depth);
    }
    if (verdict == ON_TIME_SET_OPEN) {
        for (int i = 0; i < 2; i++) {
            int choice = node->likely ^ i;
            children[i] = (branch){node->bounds[choice], (int64_t)node->job * MOVE_KINDS + choice};
        }
        return 2;
    }
    int job = outcome == UNRESOLVED ? job_off_the_path(self, depth) : -1;
    if (job >= 0) {
        *children = (branch){node->bound, (int64_t)job * MOVE_KINDS + choices[job]};
        return 1;
    }
    return outcome == UNRESOLVED ? list_placements(self, node->bound, children) : 0;
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    deadline_walker *self = context;
    int count = (self->choices != NULL ? expand_for_late_jobs
                                       : expand_for_greatest)(self, depth, cutoff, children);
    deadline_search_report_nodes(&self->search);
    return count;
}

search_space deadline_space(deadline_solver *solver) {
    static const tree shape = {new_walker, descend, expand, .has_wide_moves = true,
                               .node_work = DEADLINE_NODE_WORK};
    const problem *p = solver->orders.best->problem;
    return (search_space){.directions = {&shape},
                          .tables = solver,
                          .height = (p->cost == COST_LATE_JOBS ? 2 : 1) * p->jobs + 1,
                          .steps_per_node = 64 * p->jobs * (p->machines + 2)};
}
