/* The sweep from the front. It compares all labels of a set before it expands any. */
#include "bnb/assembly/forward.h"
#include "bnb/core/layering.h"
#include "bounds/assembly/next_bound.h"

enum { LABEL_WORDS = 2 };

static inline void load_set(const walker *self, const node_group *group, prefix *node) {
    const search_tables *tables = self->tables;
    const problem *p = tables->problem;
    int64_t sums[MOST_SUMS];
    set_sums_of(&tables->sums, group->open, sums);
    job_set_load(&node->open, group->open, p->jobs);
    /* NOLINTBEGIN(clang-analyzer-core.*): the sums have a load for each machine */
    node->delay_rate = delay_rate_for(p, sums[p->machines]);
    node->ready_at = 0;
    for (int k = 0; k < p->machines; k++) {
        node->loads[k] = p->busy_until[k] + tables->totals[k] - sums[k];
        node->ready_at = max64(node->ready_at, node->loads[k]);
    }
    /* NOLINTEND(clang-analyzer-core.*) */
    prefix_look_ahead(&tables->rows, self->prefixes, node);
}

/* Leaves out the labels that cost too much, or leave an open job no time to meet its deadline. */
static inline void load_labels(prefix_group *set, const node_group *group) {
    const search_tables *tables = set->self->tables;
    int64_t first_use = max64(set->node->first_use, label_at_start(tables->problem).free_at);
    int64_t latest = policy_uses(set->policy, RULE_DEADLINE)
                         ? latest_free_time(&tables->deadlines, set->node)
                         : INT64_MAX;
    int count = 0;
    for (size_t i = 0; i < group->count; i++) {
        prefix_label label = {group->labels[i][0], max64(group->labels[i][1], first_use)};
        set->labels[count].label = label;
        set->labels[count].name = origin_of(group->labels[i]);
        count += label.cost < set->cutoff &&
                 !walker_prunes(set->self, RULE_DEADLINE, label.free_at > latest);
    }
    set->count = count;
}

static inline void drop_dominated(prefix_group *set) {
    priced_label *labels = set->labels;
    int64_t rate = set->node->delay_rate;
    int count = set->count > 0;
    for (int i = 1; i < set->count; i++) {
        bool is_dominated = false;
        for (int at = 0; at < count; at++) {
            is_dominated |= label_no_worse(labels[at].label, labels[i].label, rate);
        }
        if (!is_dominated) {
            int kept = 0;
            for (int at = 0; at < count; at++) {
                labels[kept] = labels[at];
                kept += !label_no_worse(labels[i].label, labels[kept].label, rate);
            }
            labels[kept] = labels[i];
            count = kept + 1;
        }
    }
    set->self->pruned[RULE_MEMO] += set->count - count;
    set->count = count;
}

static inline void drop_by_next_bound(prefix_group *set) {
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        set->labels[kept] = set->labels[i];
        kept += next_bound(&set->self->tables->rows, set->node, set->labels[i].label,
                           &set->jobs.open) < set->cutoff;
    }
    set->self->pruned[RULE_NEXT] += set->count - kept;
    set->count = kept;
}

/* A certificate lists a prefix as a piece of one point. */
static void write_labels(const prefix_group *set, sweeper *out) {
    scratch_space *space = &out->for_problem[1];
    if (set->count > 0 && sweep_reserve(out, space, (size_t)set->count * sizeof(piece))) {
        piece *states = space->items;
        for (int i = 0; i < set->count; i++) {
            states[i] =
                (piece){.from = set->labels[i].label.free_at, .cost = set->labels[i].label.cost};
        }
        layer_write_states(set->policy->writer, set->node->open.words, states, (size_t)set->count,
                           PREFIX_NUMBERS, 0);
    }
}

static void offer_sequences(const prefix_group *set, const sweeper *out) {
    const search_tables *tables = set->self->tables;
    int sequence[JOB_SET_CAPACITY];
    sequence[tables->problem->jobs - 1] = set->jobs.open.jobs[0];
    for (int i = 0; i < set->count && sweep_path(out, set->labels[i].name, sequence); i++) {
        incumbent_offer(tables->best, sequence);
    }
}

static inline void add_children(const prefix_group *set, int job, sweeper *out) {
    const price_lanes *prices = set->policy->prices;
    prefix_move move = prefixes_move(set, job);
    for (const priced_label *each = set->labels; each < set->labels + set->count; each++) {
        prefix_label label;
        int64_t bound = prefix_child(prices, each, &move, &label);
        if (bound < set->cutoff) {
            sweep_child child = sweep_child_by(out, job);
            sweep_add(&child, each->name, bound, (int64_t[]){label.cost, label.free_at},
                      LABEL_WORDS);
        }
    }
}

VECTOR_KERNEL static void expand(void *context, const void *terms, const node_group *group,
                                 sweeper *out) {
    walker *self = context;
    const pruning_policy *policy = terms;
    if (!sweep_reserve(out, out->for_problem, group->count * sizeof(priced_label))) {
        return;
    }
    prefix_group set; /* too large to clear for every set */
    load_set(self, group, &self->prefixes[1]);
    prefixes_start(&set, self, policy, group->cutoff, &self->prefixes[1]);
    set.labels = out->for_problem->items;
    load_labels(&set, group);
    if (policy->only_survivors_dominate) {
        prefixes_price(&set);
        drop_dominated(&set);
    } else {
        drop_dominated(&set);
        if (policy_uses(policy, RULE_NEXT)) {
            drop_by_next_bound(&set);
        }
        prefixes_price(&set);
    }
    if (policy->writer != NULL) {
        write_labels(&set, out);
    }
    for (int i = 0; i < set.count; i++) {
        set.labels[i].name = sweep_keep(out, set.labels[i].name);
    }
    if (set.count == 0 || set.jobs.open.count == 1) {
        offer_sequences(&set, out);
        return;
    }
    job_list moves;
    prefixes_list_moves(&set, &moves);
    for (int i = 0; i < moves.count; i++) {
        add_children(&set, moves.jobs[i], out);
    }
}

const layering forward_sweep = {expand, LABEL_WORDS, 1};
