/* The search from the front: a node is a prefix, and a child appends one job. */
#include "bnb/assembly/walker.h"
#include "dominance/reorder.h"

static void descend(void *context, int depth, int job) {
    walker *self = context;
    prefix_extend(&self->tables->rows, &self->prefixes[depth], job, &self->prefixes[depth + 1]);
}

static void offer_sequence(const walker *self) {
    int sequence[JOB_SET_CAPACITY];
    for (int position = 0; position < self->tables->problem->jobs; position++) {
        sequence[position] = self->prefixes[position + 1].last_job;
    }
    incumbent_offer(self->tables->best, sequence);
}

static bool is_dominated(walker *self, const prefix *child, int depth) {
    pair_rule rule =
        depth < 2 ? PAIR_RULE_COUNT : pair_rule_that_prunes(&self->tables->pairs, child);
    return rule != PAIR_RULE_COUNT && walker_prunes(self, (pruning_rule)rule, true);
}

/* Builds the child at `depth` and tries the tests on it, the cheapest for what they prune first. */
static bool survives(walker *self, int depth, const open_jobs *open, int64_t cutoff,
                     branch *option) {
    const search_tables *tables = self->tables;
    prefix *child = &self->prefixes[depth];
    if (walker_precedence_prunes(self, tables->order.before[option->move], child[-1].open)) {
        return false;
    }
    descend(self, depth - 1, option->move);
    option->bound = child->label.cost;
    if (walker_prunes(self, RULE_COST, option->bound >= cutoff)) {
        return false;
    }
    if (depth == tables->problem->jobs) {
        offer_sequence(self);
        return false;
    }
    if (is_dominated(self, child, depth)) {
        return false;
    }
    if (tables->prices != NULL) {
        option->bound = max64(option->bound, prefix_child_bound(tables->prices, child, open));
        if (walker_prunes(self, RULE_PRICE, option->bound >= cutoff)) {
            return false;
        }
    }
    memo_prefetch(self->memo->table, child->open.words);
    open_work rest = {&child->open, child->loads, child->label.free_at};
    return !(walker_tries_reordering(self) &&
             walker_prunes(self, RULE_REORDER,
                           prefix_can_be_reordered(tables->problem, child, depth))) &&
           !walker_lee_prunes(self, rest, child->label.cost, cutoff, &option->bound) &&
           !walker_memo_prunes(self, prefix_query(child));
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    const price_lanes *prices = self->tables->prices;
    prefix *node = &self->prefixes[depth];
    if (walker_memo_has_better(self, prefix_query(node))) {
        return 0;
    }
    walker_sample(self, subproblem_after(node));
    open_jobs open;
    open_jobs_list(&open, node->open);
    int shortlist[JOB_SET_CAPACITY];
    int listed = prices != NULL ? prefix_shortlist(prices, node, &open, cutoff, shortlist)
                                : job_set_list(node->open, shortlist);
    walker_shortlisted(self, &open, listed);
    int count = 0;
    for (int i = 0; i < listed; i++) {
        children[count].move = shortlist[i];
        count += survives(self, depth + 1, &open, cutoff, &children[count]);
    }
    return count;
}

const tree forward_tree = {walker_new, descend, expand, sizeof(prefix_label), 1};
