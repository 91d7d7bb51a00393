#include "bounds/plant/node.h"

#include "base/vector.h"

#include <string.h>

bool node_init(plant_node *node, const plant_rules *rules, arena *memory) {
    const plant *site = rules->problem->plant;
    *node = (plant_node){.rules = rules,
                         .state = ARENA_ARRAY(memory, int64_t, site->state_words + 1),
                         .ready = ARENA_ARRAY(memory, int64_t, site->operation_count),
                         .loaded_loss = ARENA_ARRAY(memory, int64_t, site->job_count),
                         .open_members = ARENA_ARRAY(memory, int, site->family_count),
                         .batch_states = ARENA_ARRAY(memory, int, site->family_count),
                         .work = ARENA_ARRAY(memory, int64_t, site->machine_count),
                         .longest = ARENA_ARRAY(memory, int64_t, site->machine_count),
                         .first_start = ARENA_ARRAY(memory, int64_t, site->machine_count),
                         .charges = ARENA_ARRAY(memory, int64_t, site->job_count),
                         .times = ARENA_ARRAY(memory, int64_t, site->operation_count),
                         .limits = ARENA_ARRAY(memory, int64_t, site->station_count),
                         .first_uses = ARENA_ARRAY(memory, int64_t, site->station_count),
                         .moments = ARENA_ARRAY(memory, int64_t, site->job_count),
                         .marks = ARENA_ARRAY(memory, bool, site->family_count)};
    return !memory->failed;
}

/* Returns the work of the placed jobs. A station that goes on from a family may as well be taken to
 * have had all its placed members in one batch, since no open job is among those. */
static inline int64_t survey_machine(plant_node *node, int k) {
    const plant *site = node_plant(node);
    const plant_machine *machine = &site->machines[k];
    int *members = &node->open_members[machine->first_family];
    bool has_batches = node->prices != NULL && prices_see_batches(node->prices, machine);
    if (machine->has_changeovers) {
        memset(members, 0, (size_t)machine->families * sizeof *members);
    }
    for (int family = 0; has_batches && family < machine->families; family++) {
        node->batch_states[family] = batch_base(&node->prices->batches, family);
    }
    int64_t placed = 0;
    int64_t work = 0;
    node->longest[k] = -1;
    node->first_start[k] = site->horizon;
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *op = &site->operations[machine->operations[i]];
        if (!job_set_has(&node->open, op->job)) {
            placed += op->least_setup + op->duration;
            if (has_batches) {
                node->batch_states[op->family] +=
                    node->prices->batches.steps[machine->operations[i]];
            }
            continue;
        }
        work += op->least_setup + op->duration;
        if (machine->has_changeovers && members[op->family]++ == 0) {
            work += machine->entry_extras[op->family];
        }
        node->longest[k] = max64(node->longest[k], op->duration);
        node->first_start[k] = min64(node->first_start[k], op->first_use);
    }
    node->work[k] = work;
    return placed;
}

/* From the front the job's loaded operations follow the placed jobs', and from the back they are
 * the last of the open jobs'. */
static inline void time_loaded_parts(plant_node *node, int job) {
    const plant *site = node_plant(node);
    const plant_job *own = &site->jobs[job];
    for (int o = own->first_timed; o < own->end; o++) {
        node->ready[o] = site->operations[o].head;
    }
    int64_t loss = 0;
    for (int o = own->first; o < own->first_timed; o++) {
        const plant_operation *op = &site->operations[o];
        const plant_machine *machine = &site->machines[op->machine];
        int64_t work = op->least_setup + op->duration;
        int64_t end = node->state[machine->words[node->end]] + (node->end == FROM_FRONT ? work : 0);
        node->ready[op->parent] = max64(node->ready[op->parent],
                                        time_of_uptime(&machine->stations->hours, end) + op->wait);
        if (node->prices != NULL) {
            loss += worth_at(node->prices, machine->stations->group, end - work) -
                    worth_at(node->prices, machine->stations->group, end);
        }
    }
    node->loaded_loss[job] = loss;
}

VECTOR_KERNEL void node_load(plant_node *node, tree_end end, const uint64_t *open, int64_t cutoff) {
    const problem *p = node->rules->problem;
    const plant *site = p->plant;
    node->prices = node->rules->prices;
    node->end = end;
    node->cutoff = cutoff;
    job_set_load(&node->open, open, p->jobs);
    int count = 0;
    int64_t weight = 0;
    for (int at = 0; at < p->jobs; at++) {
        int job = node->jobs.jobs[count] = site->preceding_order[at];
        count += job_set_has(&node->open, job);
        weight += job_set_has(&node->open, job) ? p->weight[job] : 0;
    }
    node->jobs.count = count;
    node->delay_rate = node->rules->trades_delay && end == FROM_FRONT ? weight : NO_DELAY_ALLOWED;
    node->loaded_worth = 0;
    for (int k = 0; k < site->machine_count; k++) {
        const plant_machine *machine = &site->machines[k];
        int64_t placed = survey_machine(node, k);
        if (machine->is_loaded) {
            int64_t from = machine->stations->busy_uptime + (end == FROM_FRONT ? placed : 0);
            node->state[machine->words[end]] = from + (end == FROM_FRONT ? 0 : node->work[k]);
            node->loaded_worth +=
                node->prices != NULL
                    ? worth_at(node->prices, machine->stations->group, from) -
                          worth_at(node->prices, machine->stations->group, from + node->work[k])
                    : 0;
        }
    }
    for (int i = 0; i < count; i++) {
        time_loaded_parts(node, node->jobs.jobs[i]);
    }
}

/* From the front, a family that no open job has and no changeover names is as good as any other
 * such. From the back, the word names the next operation, and the key its job. */
static inline int64_t family_in_key(const plant_node *node, const plant_machine *machine,
                                    int64_t word) {
    if (node->end == FROM_BACK) {
        return word > 0 ? node_plant(node)->operations[word - 1].job + 1 : 0;
    }
    bool matters = word == NO_FAMILY || word < machine->listed ||
                   node->open_members[machine->first_family + word] > 0;
    return matters ? word : machine->families;
}

/* From the back, a station's busy time and first family are still to be reckoned with. */
static inline bool are_alike(const plant_node *node, const plant_station *a,
                             const plant_station *b) {
    return a->group == b->group &&
           (node->end == FROM_FRONT ||
            (a->busy_uptime == b->busy_uptime && a->start_family == b->start_family));
}

/* Writes each station's time, followed by its family if `stride` is 2. */
static inline void sort_stations(const plant_node *node, const plant_machine *machine,
                                 const int64_t *label, int64_t *key, ptrdiff_t stride) {
    for (int s = 0; s < machine->count; s++) {
        int64_t time = label[machine->words[node->end] + s] * (node->end == FROM_FRONT ? 1 : -1);
        int64_t family =
            stride == 2 ? family_in_key(node, machine, label[family_word(machine, node->end) + s])
                        : time;
        int at = s;
        for (; at > 0 && are_alike(node, &machine->stations[at - 1], &machine->stations[s]) &&
               key[at * stride - 1] > family;
             at--) {
            key[at * stride] = key[(at - 1) * stride];
            key[at * stride + stride - 1] = key[at * stride - 1];
        }
        key[at * stride] = time;
        key[at * stride + stride - 1] = family;
    }
}

VECTOR_KERNEL void node_key(const plant_node *node, const int64_t *label, int64_t *key) {
    const plant *site = node_plant(node);
    int words = site->label_words[node->end];
    int64_t sign = node->end == FROM_FRONT ? 1 : -1;
    int64_t *pairs = key + words - 2 * (ptrdiff_t)node->rules->pair_count;
    int read = 1;
    *key++ = label[0];
    for (const plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        if (each->is_loaded) {
            continue;
        }
        if (each->has_changeovers) {
            sort_stations(node, each, label, pairs, 2);
            pairs += 2 * (ptrdiff_t)each->count;
        } else {
            sort_stations(node, each, label, key, 1);
            key += each->count;
        }
        read = order_word(each, node->end);
        if (machine_keeps_order(each, node->end)) {
            *key++ = sign * label[read++];
        }
    }
    while (read < words) {
        *key++ = sign * label[read++];
    }
}
