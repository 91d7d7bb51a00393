/* A prefix's bound. No open job is finished sooner than if it came next, with the least setups, and
 * after the open jobs that it needs. It pays at least the least charge from then on, and the open
 * jobs are offered only the worth that the stations still have. */
#include "bounds/plant/prefixes.h"

#include "base/vector.h"
#include "bounds/plant/work_bound.h"

#include <string.h>

/* Returns the operation's earliest end, and gives its start. For each group of stations, `limits`
 * has when the first of them is free, and `first_uses` is lowered to when the operation's setup
 * could have to begin. */
static inline int64_t earliest_end(const plant_node *node, const plant_operation *op, int64_t ready,
                                   const int64_t *label, int64_t *first_uses, int64_t *soonest) {
    const plant_machine *machine = &node_plant(node)->machines[op->machine];
    if (machine->has_choice) {
        ready = max64(ready, label[order_word(machine, FROM_FRONT)]);
    }
    int64_t end = *soonest = INT64_MAX;
    for (int s = 0; s < (machine->has_one_timetable ? 1 : machine->count); s++) {
        const plant_station *station = &machine->stations[s];
        int64_t start = uptime_until(&station->hours, ready);
        first_uses[station->group] = min64(first_uses[station->group], start - op->longest_setup);
        start = max64(start, node->limits[station->group] + op->least_setup);
        *soonest = min64(*soonest, max64(ready, time_of_uptime(&station->hours, start)));
        end = min64(end, time_of_uptime(&station->hours, start + op->duration));
    }
    return max64(end, ready);
}

/* A gate is raised to when the assembly could start anyway. */
static inline int64_t earliest_finish(plant_node *node, int job, int64_t *label,
                                      int64_t *first_uses) {
    const plant *site = node_plant(node);
    const plant_job *own = &site->jobs[job];
    int64_t *times = node->times;
    for (int o = own->first_timed; o < own->end; o++) {
        times[o] = node->ready[o];
    }
    for (int i = 0; i < own->need_counts[FROM_FRONT]; i++) {
        int needed = own->needs[FROM_FRONT][i];
        if (job_set_has(&node->open, needed)) {
            times[own->assembly] = max64(times[own->assembly], times[site->jobs[needed].end - 1]);
        }
    }
    int64_t delivered = 0;
    for (int o = own->first_timed; o < own->end; o++) {
        const plant_operation *op = &site->operations[o];
        if (o == own->assembly && own->gates[FROM_FRONT] != NO_WORD) {
            times[o] = label[own->gates[FROM_FRONT]] =
                max64(times[o], label[own->gates[FROM_FRONT]]);
        }
        int64_t start = times[o];
        delivered = op->wait + (op->machine == NO_MACHINE
                                    ? times[o]
                                    : earliest_end(node, op, times[o], label, first_uses, &start));
        node->moments[job] = o == own->assembly ? start : node->moments[job];
        times[op->parent != NO_PARENT ? op->parent : o] =
            max64(times[op->parent != NO_PARENT ? op->parent : o], delivered);
    }
    return delivered;
}

/* What the stations that are not loaded are worth. `placed` is the job that the label has beyond
 * the node's set, or -1. */
static inline int64_t worth_left(const plant_node *node, const int64_t *label, int placed) {
    const plant_prices *prices = node->prices;
    const plant *site = node_plant(node);
    int64_t worth = 0;
    for (int at = 0; prices != NULL && at < node->rules->timed_count; at++) {
        const timed_station *each = &node->rules->timed[at];
        int64_t free_at = label[each->words[FROM_FRONT]];
        if (!prices_see_batches(prices, each->machine)) {
            worth += worth_at(prices, each->station->group, free_at);
            continue;
        }
        int64_t family = label[each->words[FROM_FRONT] + each->machine->count];
        int state = node->batch_states[family];
        for (int o = placed >= 0 ? site->jobs[placed].first_timed : 0;
             placed >= 0 && o < site->jobs[placed].end; o++) {
            const plant_operation *op = &site->operations[o];
            bool joins = op->machine == each->station->machine && op->family == family;
            state += joins ? prices->batches.steps[o] : 0;
        }
        worth += prices->worth[row_at(prices, state) + (size_t)grid_cell(prices->grid, free_at)];
    }
    return worth;
}

static inline int64_t charge_from(const plant_node *node, int job, int64_t finish) {
    const plant_prices *prices = node->prices;
    const problem *p = node->rules->problem;
    if (prices == NULL) {
        return finish > p->deadline[job] ? NO_CHARGE : plant_job_cost(p, job, finish);
    }
    int cell = grid_cell(prices->grid, finish);
    int64_t charge = prices->from[row_at(prices, job) + (size_t)cell];
    /* Only batch states can make a payment negative. */
    return prices->has_batches ? charge : max64(charge, charge_for_finish(prices, job, finish));
}

static inline int64_t bound_by_work(plant_node *node, const int64_t *label, int64_t bound) {
    const plant_rules *rules = node->rules;
    memcpy(node->state, label, (size_t)node_plant(node)->label_words[FROM_FRONT] * sizeof *label);
    if (rules->by_deadline != NULL &&
        least_overrun(node, rules->by_deadline, rules->problem->deadline) > 0) {
        return MAX_VALUE + 1;
    }
    return rules->by_due != NULL
               ? max64(bound, least_overrun(node, rules->by_due, rules->problem->due))
               : bound;
}

VECTOR_KERNEL int64_t prefix_bound(plant_node *node, int64_t *label) {
    const plant_rules *rules = node->rules;
    const problem *p = rules->problem;
    const timed_station *end = rules->timed + rules->timed_count;
    int64_t *first_uses = node->first_uses;
    for (const timed_station *each = rules->timed; each < end; each++) {
        int group = each->station->group;
        int64_t free_at = label[each->words[FROM_FRONT]];
        node->limits[group] =
            each->station->leads_group ? free_at : min64(node->limits[group], free_at);
        first_uses[group] = p->plant->horizon;
    }
    int64_t all = 0;
    for (int i = 0; i < node->jobs.count; i++) {
        int job = node->jobs.jobs[i];
        int64_t own = node->charges[job] =
            charge_from(node, job, earliest_finish(node, job, label, first_uses));
        all = p->cost == COST_GREATEST ? max64(all, own) : add_charges(all, own);
    }
    for (const timed_station *each = rules->timed; each < end; each++) {
        int64_t *free_at = &label[each->words[FROM_FRONT]];
        *free_at = max64(*free_at, first_uses[each->station->group]);
    }
    node->all_charges = all;
    node->link_worth = worth_of_links(node);
    node->bound = p->cost == COST_GREATEST
                      ? max64(label[0], all)
                      : node_priced_bound(node, label[0], all,
                                          node->loaded_worth + node->link_worth +
                                              worth_left(node, label, -1));
    if (node->bound < node->cutoff && (rules->by_due != NULL || rules->by_deadline != NULL)) {
        node->bound = bound_by_work(node, label, node->bound);
    }
    return node->bound;
}

/* The other open jobs keep their charges, and are offered what the job leaves. */
VECTOR_KERNEL int64_t prefix_children(plant_node *node, const int64_t *label, child_visitor *visit,
                                      void *context) {
    const problem *p = node->rules->problem;
    int words = p->plant->label_words[FROM_FRONT];
    int64_t child[MOST_LABEL_WORDS];
    int64_t tried = 0;
    for (int i = 0; i < node->jobs.count; i++) {
        int job = node->jobs.jobs[i];
        const plant_job *own = &p->plant->jobs[job];
        for (int choice = node_may_place(node, job) ? own->choices - 1 : -1; choice >= 0;
             choice--) {
            int64_t *ready = &node->times[own->first_timed];
            for (int o = own->first_timed; o < own->end; o++) {
                node->times[o] = node->ready[o];
            }
            child[0] = label[0];
            for (int word = 1; word < words; word++) {
                child[word] = label[word];
            }
            int64_t finish =
                operations_append(p, job, own->first_timed, ready, choice, child, NULL);
            child[words] = choice;
            int64_t bound =
                p->cost == COST_GREATEST || child[0] >= node->cutoff
                    ? child[0]
                    : node_priced_bound(node, child[0], node->all_charges - node->charges[job],
                                        node->loaded_worth - node->loaded_loss[job] +
                                            worth_of_links_without(node, job, finish) +
                                            worth_left(node, child, job));
            tried++;
            if (bound < node->cutoff) {
                visit(context, job, child, max64(bound, node->bound));
            }
        }
    }
    return tried;
}
