/* The dive from the front. It knows the whole order of a prefix, so it can try the rules that move
 * jobs, and it compares labels through the memo. */
#include "bnb/assembly/forward.h"
#include "dominance/assembly/reorder.h"

#include <string.h>

static void descend(void *context, int depth, int64_t move) {
    int job = (int)move;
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

static memo_verdict compare_labels(const void *stored_label, bool wins_ties, void *context) {
    const prefix *node = context;
    prefix_label stored;
    memcpy(&stored, stored_label, sizeof stored);
    bool node_no_worse = label_no_worse(node->label, stored, node->delay_rate);
    if (label_no_worse(stored, node->label, node->delay_rate) && (wins_ties || !node_no_worse)) {
        return STORED_PRUNES;
    }
    return node_no_worse ? STORED_IS_OUTDONE : STORED_STAYS;
}

memo_query prefix_query(prefix *node) {
    return (memo_query){node->open.words, &node->label, compare_labels, node};
}

static bool prices_prune(const prefix_group *set, int job) {
    prefix_label label;
    prefix_move move = prefixes_move(set, job);
    return walker_prunes(set->self, RULE_PRICE,
                         prefix_child(set->policy->prices, set->labels, &move, &label) >=
                             set->cutoff);
}

/* Builds the child at `depth` and tests it. The tests that prune most for their cost come first. */
static bool survives(const prefix_group *set, int depth, branch *option) {
    walker *self = set->self;
    const search_tables *tables = self->tables;
    const pruning_policy *policy = set->policy;
    prefix *child = &self->prefixes[depth];
    if (policy->prices != NULL && prices_prune(set, (int)option->move)) {
        return false;
    }
    descend(self, depth - 1, option->move);
    option->bound = child->label.cost;
    if (walker_prunes(self, RULE_COST, option->bound >= set->cutoff)) {
        return false;
    }
    if (depth == tables->problem->jobs) {
        offer_sequence(self);
        return false;
    }
    if (is_dominated(self, child, depth) ||
        (policy_uses(policy, RULE_DEADLINE) &&
         walker_prunes(self, RULE_DEADLINE,
                       child->label.free_at > latest_free_time(&tables->deadlines, child)))) {
        return false;
    }
    if (policy->prices != NULL) {
        option->bound = prefix_child_bound(policy->prices, &tables->rows, child, &set->jobs);
        if (walker_prunes(self, RULE_PRICE, option->bound >= set->cutoff)) {
            return false;
        }
    }
    memo_prefetch(self->memo->table, child->open.words);
    open_work rest = {&child->open, child->loads, child->label.free_at};
    return !(walker_tries_reordering(self, policy) &&
             walker_prunes(self, RULE_REORDER,
                           prefix_can_be_reordered(tables->problem, child, depth))) &&
           !walker_lee_prunes(self, policy, rest, child->label.cost, set->cutoff, &option->bound) &&
           !walker_prunes(self, RULE_MEMO,
                          walker_memo_beats(self, policy, prefix_query(child), true));
}

VECTOR_KERNEL static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    prefix *node = &self->prefixes[depth];
    const pruning_policy *policy = &self->tables->policies[FORWARD];
    if (node->label.cost >= cutoff ||
        walker_prunes(self, RULE_MEMO,
                      walker_memo_beats(self, policy, prefix_query(node), false))) {
        return 0;
    }
    prefix_group set; /* too large to clear for every node */
    prefixes_start(&set, self, policy, cutoff, node);
    set.labels = &(priced_label){.label = node->label};
    set.count = 1;
    set.jobs.least = lanes_of(0);
    if (policy->prices != NULL) {
        prefixes_price(&set);
    }
    job_list moves;
    prefixes_list_moves(&set, &moves);
    int count = 0;
    for (int i = 0; i < moves.count; i++) {
        children[count].move = moves.jobs[i];
        count += survives(&set, depth + 1, &children[count]);
    }
    return count;
}

const tree forward_tree = {walker_new, descend, expand, sizeof(prefix_label), .node_work = 1};
