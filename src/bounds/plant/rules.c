/* The tables that all nodes of a plant share. */
#include "bounds/plant/node.h"

#include "model/order.h"

/* A table of slack that would take more steps than this is filled with the longest setup. */
enum { MOST_SLACK_STEPS = 1 << 24, MOST_BRANCHES = 1 << 22, MOST_UNITS_PER_JOB = 1 << 13 };

bool plant_is_searchable(const problem *p) {
    const plant *site = p->plant;
    return p->jobs <= JOB_SET_CAPACITY && site->most_choices <= 1 << CHOICE_BITS &&
           p->jobs * p->jobs * site->most_choices <= MOST_BRANCHES &&
           max64(site->label_words[FROM_FRONT], site->label_words[FROM_BACK]) < MOST_LABEL_WORDS;
}

bool plant_has_suffixes(const problem *p) {
    int64_t choices = 1;
    for (int k = 0; k < p->plant->machine_count; k++) {
        choices = min64(choices * p->plant->machines[k].count, INT32_MAX);
    }
    return problem_has(p, TARDINESS_SUM) && p->jobs <= MOST_JOBS_FROM_BACK &&
           choices <= 1 << CHOICE_BITS;
}

bool prices_allow_suffixes(const plant_prices *prices) {
    return prices != NULL && plant_has_suffixes(prices->problem) &&
           prices_units_per_job(prices) <= MOST_UNITS_PER_JOB;
}

/* The most by which an open operation's setup is longer after family `a` than after `b`. A station
 * has had a member of each, so the only member of either is not open. */
static int64_t slack_from_front(const plant *site, const plant_machine *machine, const int *sizes,
                                int a, int b) {
    int64_t slack = -PLANT_MOST_TIME;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[machine->operations[i]];
        if (sizes[op->family] > 1 || (op->family != a && op->family != b)) {
            slack = max64(slack, setup_after(machine, a, op) - setup_after(machine, b, op));
        }
    }
    return max64(slack, 0);
}

/* The most by which the setup of `a` is longer than that of `b`, after any family that can come
 * before them. NULL stands for no operation. */
static int64_t slack_from_back(const plant_machine *machine, const int *sizes,
                               const plant_operation *a, const plant_operation *b) {
    int64_t slack = 0;
    for (int family = 0; a != NULL && family < machine->families; family++) {
        if (sizes[family] != 1 || (family != a->family && (b == NULL || family != b->family))) {
            slack = max64(slack, setup_after(machine, family, a) -
                                     (b != NULL ? setup_after(machine, family, b) : 0));
        }
    }
    return slack;
}

static changeover_pair pair_for(const plant *site, const plant_machine *machine, tree_end end,
                                arena *memory) {
    int side = end == FROM_FRONT ? machine->families + 1 : site->job_count + 1;
    int sizes[JOB_SET_CAPACITY + PLANT_MAX_STATIONS + 2] = {0};
    const plant_operation *of_job[JOB_SET_CAPACITY + 1] = {NULL};
    int64_t longest = 0;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[machine->operations[i]];
        sizes[op->family]++;
        of_job[op->job + 1] = op;
        longest = max64(longest, op->longest_setup);
    }
    bool is_small = side * side * site->job_count <= MOST_SLACK_STEPS / site->machine_count;
    int64_t *slack = ARENA_ARRAY(memory, int64_t, side * side);
    for (int i = 0; slack != NULL && i < side * side; i++) {
        int a = i / side;
        int b = i % side;
        slack[i] = a == b              ? 0
                   : !is_small         ? longest
                   : end == FROM_FRONT ? slack_from_front(site, machine, sizes, a, b)
                                       : slack_from_back(machine, sizes, of_job[a], of_job[b]);
    }
    return (changeover_pair){slack, side};
}

static void list_pairs(plant_rules *rules, tree_end end, arena *memory) {
    const plant *site = rules->problem->plant;
    rules->pairs[end] = ARENA_ARRAY(memory, changeover_pair, site->station_count);
    rules->pair_count = 0;
    for (int k = 0; k < site->machine_count && !memory->failed; k++) {
        const plant_machine *machine = &site->machines[k];
        bool is_used = end == FROM_FRONT || site->job_count <= MOST_JOBS_FROM_BACK;
        changeover_pair pair = machine->has_changeovers && is_used
                                   ? pair_for(site, machine, end, memory)
                                   : (changeover_pair){0};
        for (int s = 0; machine->has_changeovers && s < machine->count; s++) {
            rules->pairs[end][rules->pair_count++] = pair;
        }
    }
}

static int **sorted_by_limit(const plant *site, const int64_t *limits, arena *memory) {
    int **orders = ARENA_ARRAY(memory, int *, site->machine_count);
    for (int k = 0; orders != NULL && k < site->machine_count; k++) {
        const plant_machine *machine = &site->machines[k];
        int64_t keys[JOB_SET_CAPACITY];
        for (int i = 0; i < machine->operation_count; i++) {
            const plant_operation *op = &site->operations[machine->operations[i]];
            keys[i] = limits[op->job] - op->tail;
        }
        int *order = orders[k] = ARENA_ARRAY(memory, int, machine->operation_count);
        if (order == NULL) {
            return NULL;
        }
        order_by_key(order, machine->operation_count, keys);
        for (int i = 0; i < machine->operation_count; i++) {
            order[i] = machine->operations[order[i]];
        }
    }
    return orders;
}

bool plant_rules_init(plant_rules *rules, const problem *p, arena *memory) {
    const plant *site = p->plant;
    const plant_machine *assembly = &site->machines[site->machine_count - 1];
    int own_words = order_word(assembly, FROM_BACK) + machine_keeps_order(assembly, FROM_BACK);
    *rules = (plant_rules){
        .problem = p,
        .trades_delay = problem_has(p, TARDINESS_SUM | NO_DEADLINES) && site->pause_count == 0,
        .shifts_blocks =
            assembly->words[FROM_BACK] == 1 && site->label_words[FROM_BACK] == own_words &&
            assembly->count < 62 - CHOICE_BITS && (assembly->count == 1 || !site->is_same_order)};
    for (int job = 0; job < p->jobs; job++) {
        rules->shifts_blocks &= site->jobs[job].assembly == site->jobs[job].end - 1;
    }
    rules->never_waits = rules->shifts_blocks && site->operation_count == assembly->operation_count;
    for (const plant_operation *op = site->operations;
         op < site->operations + site->operation_count; op++) {
        rules->never_waits &= op->release == 0 && op->longest_setup == 0 && op->duration > 0 &&
                              site->precedence_count == 0;
    }
    rules->widths[FROM_FRONT] = site->label_words[FROM_FRONT] + (site->most_choices > 1);
    rules->widths[FROM_BACK] =
        site->label_words[FROM_BACK] + (site->most_choices > 1 || rules->shifts_blocks);
    rules->timed = ARENA_ARRAY(memory, timed_station, site->station_count);
    for (int s = 0; rules->timed != NULL && s < site->station_count - 1; s++) {
        const plant_machine *machine = &site->machines[site->stations[s].machine];
        int own = s - machine->first_station;
        rules->timed[rules->timed_count] =
            (timed_station){&site->stations[s],
                            machine,
                            {machine->words[FROM_FRONT] + own, machine->words[FROM_BACK] + own}};
        rules->timed_count += !machine->is_loaded;
    }
    list_pairs(rules, FROM_FRONT, memory);
    list_pairs(rules, FROM_BACK, memory);
    rules->by_due = p->cost == COST_GREATEST ? sorted_by_limit(site, p->due, memory) : NULL;
    rules->by_deadline =
        problem_has(p, NO_DEADLINES) ? NULL : sorted_by_limit(site, p->deadline, memory);
    return !memory->failed;
}
