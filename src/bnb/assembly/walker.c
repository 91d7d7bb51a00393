#include "bnb/assembly/walker.h"

#include "tuning/assembly.h"

bool search_tables_init(search_tables *tables, const bnb_settings *settings, incumbent *best,
                        int threads, arena *memory) {
    const problem *p = best->problem;
    *tables = (search_tables){
        .problem = p, .best = best, .threads = threads, .backs_off = settings->backs_off};
    tables->policies[FORWARD] = tables->policies[BACKWARD] = (pruning_policy){
        .rules = settings->rules,
        .opening =
            (settings->rules & RULE_BIT(RULE_OPENING)) != 0 ? OPENING_PRUNES : OPENING_UNUSED,
        .latest_makespan = latest_makespan(p)};
    bool others_choose_between_equals =
        (settings->rules & (RULE_BIT(RULE_MEMO) | RULE_BIT(RULE_PRECEDENCE))) != 0;
    tables->pairs = pair_rules_for(p, settings->rules & PAIR_RULES, !others_choose_between_equals);
    tables->first_use = earliest_assembly_use(p);
    if (!precedences_find(&tables->precedences, p, memory) ||
        !component_rows_init(&tables->rows, p, memory) ||
        !set_sums_init(&tables->sums, p, memory)) {
        return false;
    }
    deadline_order_init(&tables->deadlines, p);
    tables->openings = opening_rules_for(&tables->rows);
    job_set all = job_set_first(p->jobs);
    set_sums_of(&tables->sums, all.words, tables->totals);
    return lee_bounds_init(&tables->sorted, p, memory) &&
           johnson_orders_init(&tables->johnson, p, memory);
}

void *walker_new(void *tables, int thread, memo_user *remembered, arena *memory) {
    const search_tables *shared = tables;
    int room = (SUBPROBLEM_SAMPLES + thread) / shared->threads;
    walker *self = ARENA_ARRAY(memory, walker, 1);
    if (self != NULL) {
        *self = (walker){
            .tables = shared,
            .memo = remembered,
            .lee_credit = shared->problem->jobs,
            .prefixes = prefix_path_new(&shared->rows, memory),
            .samples = {ARENA_ARRAY(memory, subproblem, room), room, 0, {(uint64_t)thread}},
        };
    }
    return memory->failed ? NULL : self;
}

/* LB1-LB3 are dear, so each try spends a credit and each prune earns a few. Out of credit they are
 * only sampled, until they prune again. */

static bool affords_lee_bounds(walker *self) {
    if (--self->lee_credit < -LEE_SAMPLE_EVERY) {
        self->lee_credit = 0;
    }
    return self->lee_credit >= 0 || !self->tables->backs_off;
}

bool walker_lee_prunes(walker *self, const pruning_policy *policy, open_work rest, int64_t cost,
                       int64_t cutoff, int64_t *bound) {
    if ((policy->rules & LEE_BOUND_RULES) == 0 || !affords_lee_bounds(self)) {
        return false;
    }
    int64_t scratch[JOB_SET_CAPACITY];
    int64_t bounds[LEE_BOUND_COUNT];
    lee_bounds_compute(&self->tables->sorted, rest, scratch, bounds);
    pruning_rule strongest = RULE_LB1;
    for (pruning_rule rule = RULE_LB1; rule <= RULE_LB3; rule++) {
        if (policy_uses(policy, rule) && cost + bounds[rule - RULE_LB1] > *bound) {
            *bound = cost + bounds[rule - RULE_LB1];
            strongest = rule;
        }
    }
    if (*bound >= cutoff) {
        self->lee_credit = (int)min64(max64(self->lee_credit, 0) + LEE_REWARD, MOST_LEE_CREDIT);
    }
    return walker_prunes(self, strongest, *bound >= cutoff);
}

int walkers_collect_samples(const tree_search *search, subproblem *samples) {
    int count = 0;
    for (int thread = 0; thread < search->pool.team->size; thread++) {
        sampler *each = &((walker *)search->walkers[thread])->samples;
        for (int i = 0; i < min64(each->room, each->seen); i++) {
            samples[count++] = each->kept[i];
        }
        each->seen = 0;
    }
    return count;
}
