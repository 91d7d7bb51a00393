/* The search from the back: a node is a suffix, and a child puts one job in front of it. */
#include "bnb/assembly/walker.h"
#include "dominance/assembly/reorder.h"

#include <string.h>

/* What the children of one node share. */
typedef struct {
    walker *self;
    int depth;
    int64_t cutoff;
    open_charges jobs;
    int64_t earliest_without[JOB_SET_CAPACITY];
} expansion;

static void *new_walker(const void *tables, int thread, memo_user *remembered, arena *memory) {
    const problem *p = ((const search_tables *)tables)->problem;
    walker *self = walker_new(tables, thread, remembered, memory);
    suffix *suffixes = suffix_path_new(p, memory);
    opening *openings = ARENA_ARRAY(memory, opening, p->jobs + 1);
    if (memory->failed || !opening_cache_init(&self->known_openings, &self->tables->openings,
                                              self->prefixes, memory)) {
        return NULL;
    }
    self->suffixes = suffixes;
    self->openings = openings;
    *openings = NO_OPENING;
    return self;
}

int64_t backward_first_use(walker *self) {
    if (walker_uses(self, RULE_OPENING)) {
        opening_sharpen(&self->tables->openings, self->prefixes, self->suffixes, self->openings);
    }
    return self->suffixes->first_use;
}

static void descend(void *context, int depth, int64_t move) {
    int job = (int)move;
    walker *self = context;
    suffix *node = &self->suffixes[depth];
    suffix_extend(self->tables->problem, node, job, 0, node + 1);
    self->openings[depth + 1] = self->openings[depth];
}

static void offer_sequence(const walker *self) {
    int jobs = self->tables->problem->jobs;
    int sequence[JOB_SET_CAPACITY];
    for (int position = 0; position < jobs; position++) {
        sequence[position] = self->suffixes[jobs - position].first_job;
    }
    incumbent_offer(self->tables->best, sequence);
}

/* Narrows the handovers that matter, and says whether none is left. */
static bool has_no_handover(const expansion *shared, suffix *node, pruning_rule credited) {
    bool dead = node->cost.base >= shared->cutoff;
    if (!dead) {
        suffix_cut_off(node, shared->cutoff);
    }
    return walker_prunes(shared->self, credited, dead || node->earliest > node->latest);
}

static bool costs_too_much(const expansion *shared, suffix *node, int placed, int64_t *bound) {
    const price_lanes *prices = shared->self->tables->terms[BACKWARD].prices;
    *bound = node->cost.base;
    if (prices != NULL) {
        *bound = max64(*bound, suffix_bound(prices, node, &shared->jobs, placed, shared->cutoff));
    }
    return walker_prunes(shared->self, RULE_PRICE, *bound >= shared->cutoff);
}

/* Builds the child and tries the tests on it, the cheapest for what they prune first. */
static bool child_survives(const expansion *shared, suffix *node, branch *option) {
    static const int64_t empty_shop[PROBLEM_MAX_MACHINES] = {0};
    walker *self = shared->self;
    const search_tables *tables = self->tables;
    const problem *p = tables->problem;
    int job = (int)option->move;
    int depth = shared->depth + 1;
    suffix *child = node + 1;
    if (walker_precedence_prunes(self, &tables->order.after[job], &node->open) ||
        walker_prunes(self, RULE_MAKESPAN,
                      shared->earliest_without[job] + job_span(p, job) > node->latest)) {
        return false;
    }
    suffix_extend(p, node, job, shared->earliest_without[job], child);
    if (has_no_handover(shared, child, RULE_COST)) {
        return false;
    }
    if (depth == p->jobs) {
        offer_sequence(self);
        return false;
    }
    if (costs_too_much(shared, child, job, &option->bound)) {
        return false;
    }
    memo_prefetch(self->memo->table, child->open.words);
    suffix_contest contest;
    open_work rest = {&child->open, empty_shop, tables->first_use};
    return !(walker_tries_reordering(self) &&
             walker_prunes(self, RULE_REORDER, suffix_can_be_reordered(p, child, depth))) &&
           !walker_lee_prunes(self, rest, child->cost.base, shared->cutoff, &option->bound) &&
           !walker_memo_prunes(self, suffix_query(child, &contest));
}

/* Sharpens the node with the bounds that are too dear to take for every child. */
static bool node_survives(expansion *shared, suffix *node) {
    walker *self = shared->self;
    const search_tables *tables = self->tables;
    if (has_no_handover(shared, node, RULE_COST)) {
        return false;
    }
    if (!walker_uses(self, RULE_MAKESPAN)) {
        memset(shared->earliest_without, 0, (size_t)tables->problem->jobs * sizeof(int64_t));
    } else {
        suffix_raise_earliest(node, johnson_bound(&tables->johnson, &node->open, node->open_span,
                                                  shared->earliest_without));
        if (has_no_handover(shared, node, RULE_MAKESPAN)) {
            return false;
        }
    }
    suffix_contest contest;
    if (walker_memo_has_better(self, suffix_query(node, &contest))) {
        return false;
    }
    suffix_keep_unbeaten(node, &contest);
    if (walker_uses(self, RULE_OPENING)) {
        opening_sharpen(&tables->openings, self->prefixes, node, &self->openings[shared->depth]);
        if (has_no_handover(shared, node, RULE_OPENING)) {
            return false;
        }
    }
    job_set_list(&node->open, tables->problem->jobs, &shared->jobs.open);
    if (tables->terms[BACKWARD].prices != NULL) {
        suffix_survey(tables->terms[BACKWARD].prices, max64(node->earliest, node->ready_at),
                      &shared->jobs);
    }
    int64_t bound = 0;
    return !costs_too_much(shared, node, -1, &bound);
}

static int list_children(const expansion *shared, suffix *node, branch *children) {
    walker *self = shared->self;
    const price_lanes *prices = self->tables->terms[BACKWARD].prices;
    subproblem *sample = sampler_place(&self->samples);
    if (sample != NULL) {
        *sample = subproblem_before(node);
    }
    job_list shortlist;
    if (prices != NULL) {
        suffix_shortlist(prices, node, &shared->jobs, shared->cutoff, &shortlist);
    }
    const job_list *listed = prices != NULL ? &shortlist : &shared->jobs.open;
    walker_shortlisted(self, &shared->jobs.open, listed);
    int count = 0;
    for (int i = 0; i < listed->count; i++) {
        children[count].move = listed->jobs[i];
        count += child_survives(shared, node, &children[count]);
    }
    return count;
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    suffix *node = &self->suffixes[depth];
    expansion shared; /* too large to clear for every node */
    shared.self = self;
    shared.depth = depth;
    shared.cutoff = cutoff;
    return node_survives(&shared, node) ? list_children(&shared, node, children) : 0;
}

const tree backward_tree = {new_walker, descend, expand, sizeof(suffix_label), .node_work = 3};
