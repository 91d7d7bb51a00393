/* A suffix of a plant has its times. A job goes in front with a finish of its own, and its
 * operations are as late as that allows. It needs no finish before its due date, unless the later
 * jobs demand that, since a later one costs nothing and leaves the open jobs more time.
 *
 * A label has the cost and each station's handover, in uptime. With changeovers, the handover is
 * the next operation's start, and another word is 1 + that operation, or 0. A machine with several
 * stations has its next start, and a gate is the time by which its job must be finished.
 *
 * Where only assembly is not loaded, the set of jobs tells when each is ready. The note then marks
 * each station whose first operations could all start one unit sooner, with a saving for one of
 * them. No optimal schedule leaves that unit idle, so the next job there must end at the handover.
 */
#include "bounds/plant/suffixes.h"

#include "tuning/plant.h"

#include "base/vector.h"

#include <string.h>

static inline int64_t push_mark(int station) {
    return INT64_C(1) << (CHOICE_BITS + station);
}

static inline bool is_pushed(const plant_node *node, const int64_t *label, int station) {
    return node->rules->shifts_blocks &&
           (label[node_plant(node)->label_words[FROM_BACK]] & push_mark(station)) != 0;
}

/* The operation that follows the open jobs on a station with changeovers, or else NULL. */
static inline const plant_operation *next_on(const plant_node *node, const timed_station *each,
                                             const int64_t *label) {
    int64_t word =
        each->machine->has_changeovers ? label[each->words[FROM_BACK] + each->machine->count] : 0;
    return word > 0 ? &node_plant(node)->operations[word - 1] : NULL;
}

void suffix_root(const plant_node *node, int64_t *label) {
    const plant_rules *rules = node->rules;
    const plant *site = node_plant(node);
    for (int word = 0; word < rules->widths[FROM_BACK]; word++) {
        label[word] = word > 0 && word < site->label_words[FROM_BACK] ? site->horizon : 0;
    }
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        if (each->machine->has_changeovers) {
            label[each->words[FROM_BACK] + each->machine->count] = 0;
        }
    }
}

/* No open operation ends later than the longest would if it started with the machine's next one.
 * A station may also be busy for longer, and have no open operation. False if that leaves idle a
 * station that is pushed. */
static inline bool lower_handovers(const plant_node *node, int64_t *label) {
    const plant_rules *rules = node->rules;
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        if (machine_keeps_order(each->machine, FROM_BACK)) {
            const plant_operation *next = next_on(node, each, label);
            int64_t *handover = &label[each->words[FROM_BACK]];
            int64_t last_end =
                uptime_until(&each->station->hours, label[order_word(each->machine, FROM_BACK)]) +
                max64(node->longest[each->station->machine], 0);
            int64_t latest = max64(last_end, each->station->busy_uptime) +
                             (next != NULL ? next->longest_setup : 0);
            if (latest < *handover && is_pushed(node, label, (int)(each - rules->timed))) {
                return false;
            }
            *handover = min64(*handover, latest);
        }
    }
    return true;
}

/* The uptime by which the open jobs must be done on the station, whichever of them is last. */
static inline int64_t usable_until(const plant_node *node, const timed_station *each,
                                   const int64_t *label) {
    const plant_operation *next = next_on(node, each, label);
    if (next == NULL) {
        return label[each->words[FROM_BACK]];
    }
    bool may_share = node->open_members[each->machine->first_family + next->family] > 0;
    return label[each->words[FROM_BACK]] - (may_share ? next->least_setup : next->entry_setup);
}

static inline int64_t usable_from(const plant_node *node, const timed_station *each) {
    return max64(each->station->busy_uptime, node->first_start[each->station->machine]);
}

/* The worth that the stations lose before their handovers, or -1 if one has no time for a setup. */
static inline int64_t worth_before(const plant_node *node, const int64_t *label) {
    const plant_prices *prices = node->prices;
    const plant_rules *rules = node->rules;
    int64_t worth = 0;
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        int64_t until = usable_until(node, each, label);
        if (until < each->station->busy_uptime) {
            return -1;
        }
        int64_t from = min64(usable_from(node, each), until);
        if (prices_see_batches(prices, each->machine)) {
            const plant_operation *next = next_on(node, each, label);
            size_t row = row_at(prices, next != NULL ? next->job : rules->problem->jobs);
            worth += prices->worth[cell_of(prices, each->station->busy_uptime)] -
                     min64(prices->worth_before[row + (size_t)cell_of(
                                                          prices, label[each->words[FROM_BACK]])],
                           plant_most_worth(rules->problem));
        } else {
            worth += worth_at(prices, each->station->group, from) -
                     worth_at(prices, each->station->group, until);
        }
    }
    return max64(worth, 0);
}

/* If no job ever waits, the mark of a pushed station passes on to each job before it, and so that
 * station is never idle. */
static inline bool must_not_idle(const plant_node *node, const int64_t *label) {
    return node->rules->never_waits &&
           label[node_plant(node)->label_words[FROM_BACK]] >> CHOICE_BITS ==
               (INT64_C(1) << node->rules->timed_count) - 1;
}

/* Whether each machine has time for the open jobs' work. One without any must have time for the
 * setups of its first operations. */
static inline bool has_time_for_work(const plant_node *node, const int64_t *label) {
    const plant_rules *rules = node->rules;
    int64_t time = 0;
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        const plant_operation *next = next_on(node, each, label);
        int k = each->station->machine;
        if (next != NULL && node->longest[k] < 0 &&
            label[each->words[FROM_BACK]] -
                    setup_after(each->machine, each->station->start_family, next) <
                each->station->busy_uptime) {
            return false;
        }
        time = each->station == each->machine->stations ? 0 : time;
        time += max64(usable_until(node, each, label) - usable_from(node, each), 0);
        if (each->station == &each->machine->stations[each->machine->count - 1] &&
            (time < node->work[k] || (time > node->work[k] && must_not_idle(node, label)))) {
            return false;
        }
    }
    return true;
}

/* The latest end of an operation on any of its machine's stations. */
static inline int64_t latest_end(const plant_node *node, const plant_operation *op,
                                 const int64_t *label) {
    const plant_machine *machine = &node_plant(node)->machines[op->machine];
    int64_t end = -1;
    for (int s = 0; s < (machine->has_one_timetable ? 1 : machine->count); s++) {
        const plant_station *station = &machine->stations[s];
        int64_t uptime = node->limits[station->group];
        if (machine_keeps_order(machine, FROM_BACK)) {
            uptime =
                min64(uptime, op->duration + uptime_until(&station->hours,
                                                          label[order_word(machine, FROM_BACK)]));
        }
        end = max64(end, op->duration > 0 ? time_of_uptime(&station->hours, uptime)
                                          : last_time_of_uptime(&station->hours, uptime));
    }
    return end;
}

/* A job is finished no later than its last operation can end. Its assembly starts no later than its
 * tail allows, which limits the open jobs that it needs. A gate is lowered to what can matter. */
static inline int64_t latest_finish(plant_node *node, int job, int64_t *label) {
    const plant *site = node_plant(node);
    const plant_job *own = &site->jobs[job];
    const plant_operation *last = &site->operations[own->end - 1];
    const plant_operation *assembly = &site->operations[own->assembly];
    int64_t finish = min64(node->rules->problem->deadline[job], site->horizon);
    if (last->machine != NO_MACHINE) {
        finish = min64(finish, latest_end(node, last, label) + last->wait);
    }
    for (int i = 0; i < own->need_counts[FROM_BACK]; i++) {
        int needed = own->needs[FROM_BACK][i];
        if (job_set_has(&node->open, needed)) {
            finish = min64(finish, node->times[site->jobs[needed].assembly]);
        }
    }
    if (own->gates[FROM_BACK] != NO_WORD) {
        finish = label[own->gates[FROM_BACK]] = min64(finish, label[own->gates[FROM_BACK]]);
    }
    node->times[own->assembly] = finish - assembly->tail - assembly->duration;
    return finish;
}

VECTOR_KERNEL int64_t suffix_bound(plant_node *node, int64_t *label) {
    const plant_rules *rules = node->rules;
    const plant_prices *prices = node->prices;
    int64_t worth = lower_handovers(node, label) ? worth_before(node, label) : -1;
    if (worth < 0 || !has_time_for_work(node, label)) {
        return MAX_VALUE + 1;
    }
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        int64_t *limit = &node->limits[each->station->group];
        int64_t until = usable_until(node, each, label);
        *limit = each->station->leads_group ? until : max64(*limit, until);
    }
    int64_t all = 0;
    for (int i = node->jobs.count - 1; i >= 0; i--) {
        int job = node->jobs.jobs[i];
        int64_t finish = node->moments[job] = latest_finish(node, job, label);
        node->charges[job] =
            finish < 0
                ? NO_CHARGE
                : prices->until[row_at(prices, job) + (size_t)grid_cell(prices->grid, finish)];
        all = add_charges(all, node->charges[job]);
    }
    node->all_charges = all;
    node->link_worth = worth_of_links(node);
    return node->bound = node_priced_bound(node, label[0], all,
                                           node->loaded_worth + node->link_worth + worth);
}

typedef enum { TOO_EARLY, LEAVES_IDLE, PLACED } placing;

/* Puts an operation in front on one station. `time` has its latest end, and gets its start. */
static inline placing place_on(const plant_node *node, int o, int station, bool is_late,
                               int64_t *time, int64_t *child) {
    const plant *site = node_plant(node);
    const plant_operation *op = &site->operations[o];
    const plant_machine *machine = &site->machines[op->machine];
    const plant_station *own = &machine->stations[station];
    int64_t *handover = &child[machine->words[FROM_BACK] + station];
    int64_t *next = &child[family_word(machine, FROM_BACK) + station];
    int64_t adjacent = *handover - op->duration;
    if (machine->has_changeovers && *next > 0) {
        adjacent -= setup_after(machine, op->family, &site->operations[*next - 1]);
    }
    int64_t start = min64(adjacent, uptime_until(&own->hours, *time) - op->duration);
    if (machine_keeps_order(machine, FROM_BACK)) {
        *time = min64(*time, child[order_word(machine, FROM_BACK)]);
        start = min64(start, uptime_until(&own->hours, *time));
    }
    *time = min64(*time, last_time_of_uptime(&own->hours, start));
    if (start - op->least_setup < own->busy_uptime ||
        *time < max64(node->ready[o], own->busy_until)) {
        return TOO_EARLY;
    }
    bool was_pushed = is_pushed(node, child, station);
    if (was_pushed && start < adjacent) {
        return LEAVES_IDLE;
    }
    if (machine_keeps_order(machine, FROM_BACK)) {
        child[order_word(machine, FROM_BACK)] = *time;
    }
    if (machine->has_changeovers) {
        *next = o + 1;
    }
    *handover = start - (machine->has_changeovers ? 0 : op->least_setup);
    if (node->rules->shifts_blocks) {
        bool can_move = op->duration > 0 && start > uptime_until(&own->hours, node->ready[o]) &&
                        start > own->busy_uptime + op->longest_setup;
        int64_t *note = &child[site->label_words[FROM_BACK]];
        *note = (*note & ~push_mark(station)) |
                (can_move && (is_late || was_pushed) ? push_mark(station) : 0);
    }
    return PLACED;
}

/* `choice` has a digit for each of the job's machines that has several stations. The note gets the
 * digits that a prefix would need. */
static inline placing place_job(plant_node *node, int job, int choice, int64_t finish,
                                int64_t *child) {
    const problem *p = node->rules->problem;
    const plant *site = p->plant;
    const plant_job *own = &site->jobs[job];
    int64_t cost = plant_job_cost(p, job, finish);
    int64_t *starts = node->times;
    int64_t kept = 0;
    for (int o = own->end - 1; o >= own->first_timed; o--) {
        const plant_operation *op = &site->operations[o];
        starts[o] = (op->parent != NO_PARENT ? starts[op->parent] : finish) - op->wait;
        if (op->machine == NO_MACHINE) {
            if (starts[o] < node->ready[o]) {
                return TOO_EARLY;
            }
            continue;
        }
        const plant_machine *machine = &site->machines[op->machine];
        int station = choice % machine->count;
        choice /= machine->count;
        kept = machine->has_choice ? kept * machine->count + station : kept;
        placing placed = place_on(node, o, station, cost > 0, &starts[o], child);
        if (placed != PLACED) {
            return placed;
        }
    }
    for (int i = 0; i < own->need_counts[FROM_FRONT]; i++) {
        int gate = site->jobs[own->needs[FROM_FRONT][i]].gates[FROM_BACK];
        if (gate != NO_WORD) {
            child[gate] = min64(child[gate], starts[own->assembly]);
        }
    }
    if (own->gates[FROM_BACK] != NO_WORD) {
        child[own->gates[FROM_BACK]] = 0;
    }
    child[0] += cost;
    int64_t *note = &child[site->label_words[FROM_BACK]];
    *note = (*note & -(INT64_C(1) << CHOICE_BITS)) | kept;
    return PLACED;
}

/* The finish that the job really has if its last operation ends as late as the label and `limit`
 * allow. The lowest digit of `choice` is that operation's station. */
static inline int64_t finish_within(const plant_node *node, int job, int choice,
                                    const int64_t *label, int64_t limit) {
    const plant *site = node_plant(node);
    const plant_operation *op = &site->operations[site->jobs[job].end - 1];
    if (op->machine == NO_MACHINE) {
        return limit;
    }
    const plant_machine *machine = &site->machines[op->machine];
    int station = choice % machine->count;
    const timetable *hours = &machine->stations[station].hours;
    int64_t end = label[machine->words[FROM_BACK] + station];
    int64_t next = machine->has_changeovers ? label[family_word(machine, FROM_BACK) + station] : 0;
    end -= next > 0 ? setup_after(machine, op->family, &site->operations[next - 1]) : 0;
    end = min64(end, uptime_until(hours, limit - op->wait));
    if (machine_keeps_order(machine, FROM_BACK)) {
        int64_t start = label[order_word(machine, FROM_BACK)];
        end = min64(end, uptime_until(hours, start) + op->duration);
        limit = op->duration > 0 ? limit : min64(limit, start + op->wait);
    }
    return op->duration > 0 ? time_of_uptime(hours, end) + op->wait
                            : min64(last_time_of_uptime(hours, end) + op->wait, limit);
}

/* The last finish at which the job costs less than `budget`, which is above 0. */
static inline int64_t last_finish_below(const problem *p, int job, int64_t budget) {
    int64_t late = p->weight[job] > 0 ? (budget - 1) / p->weight[job] : MAX_VALUE;
    return uptime_until(plant_lateness_clock(p->plant),
                        min64(p->due[job] + late, p->plant->horizon));
}

/* Where only assembly is timed, this spares most children that its work would rule out. */
static inline bool fits_work(const plant_node *node, const int64_t *child, int job) {
    const plant_rules *rules = node->rules;
    const plant_operation *op = &node_plant(node)->operations[node_plant(node)->jobs[job].assembly];
    if (!rules->shifts_blocks || op->machine == NO_MACHINE || rules->pair_count > 0) {
        return true;
    }
    int64_t spare = op->least_setup + op->duration - node->work[op->machine];
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        spare += max64(child[each->words[FROM_BACK]] - usable_from(node, each), 0);
    }
    return spare == 0 || (spare > 0 && !must_not_idle(node, child));
}

/* Tries ever earlier finishes for as long as they cost less. Each leaves the other open jobs less
 * time, so once their bound is too high without the job's own cost, no earlier one can do. */
static inline int64_t try_finishes(plant_node *node, const int64_t *label, int job, int choice,
                                   child_visitor *visit, void *context) {
    const problem *p = node->rules->problem;
    int words = p->plant->label_words[FROM_BACK];
    int64_t limit = min64(node->moments[job], last_finish_below(p, job, node->cutoff - label[0]));
    for (int64_t tried = 1;; tried++) {
        int64_t child[MOST_LABEL_WORDS];
        child[0] = label[0];
        for (int word = 1; word <= words; word++) {
            child[word] = word < node->rules->widths[FROM_BACK] ? label[word] : 0;
        }
        int64_t finish = finish_within(node, job, choice, label, limit);
        int64_t worth = finish >= 0 && place_job(node, job, choice, finish, child) == PLACED
                            ? worth_before(node, child)
                            : -1;
        if (worth < 0) {
            return tried;
        }
        int64_t rest = node_priced_bound(
            node, 0, node->all_charges - node->charges[job],
            node->loaded_worth - node->loaded_loss[job] + worth +
                worth_of_links_without(node, job, node->times[p->plant->jobs[job].assembly]));
        if (child[0] + rest < node->cutoff && fits_work(node, child, job)) {
            visit(context, job, child, max64(child[0] + rest, node->bound));
        }
        if (child[0] == label[0] || label[0] + rest >= node->cutoff) {
            return tried;
        }
        limit = min64(finish - 1, last_finish_below(p, job, node->cutoff - label[0] - rest));
    }
}

VECTOR_KERNEL int64_t suffix_children(plant_node *node, const int64_t *label, child_visitor *visit,
                                      void *context) {
    const plant *site = node_plant(node);
    int64_t tried = 0;
    for (int i = 0; i < node->jobs.count; i++) {
        if (node->watch != NULL && tried > TRIES_BEFORE_POLLS && monitor_out_of_time(node->watch)) {
            return GIVEN_UP;
        }
        int job = node->jobs.jobs[i];
        int choices = node_may_place(node, job);
        for (int o = site->jobs[job].first_timed; o < site->jobs[job].end; o++) {
            int k = site->operations[o].machine;
            choices *= k != NO_MACHINE ? site->machines[k].count : 1;
        }
        for (int choice = 0; choice < choices; choice++) {
            tried += try_finishes(node, label, job, choice, visit, context);
        }
    }
    return tried;
}
