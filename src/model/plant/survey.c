/* All that follows from a plant's lists: what each machine must remember, how soon each operation
 * can start, and how a state is laid out. */
#include "model/plant/plant.h"

#include <string.h>

static void set_timetable(plant_station *station, pause_span *pauses) {
    int64_t lost = 0;
    for (int i = 0; i < station->pause_count; i++) {
        pauses[i].uptime = pauses[i].from - lost;
        lost += pauses[i].to - pauses[i].from;
    }
    timetable once = {.pauses = pauses, .count = station->pause_count};
    int64_t before = uptime_until(&once, station->repeats_from);
    station->hours = (timetable){
        pauses,          station->pause_count,
        station->period, station->repeats_from,
        before,          uptime_until(&once, station->repeats_from + station->period) - before};
    station->busy_uptime = uptime_until(&station->hours, station->busy_until);
}

static bool pause_alike(const timetable *a, const timetable *b) {
    return a->count == b->count &&
           (a->count == 0 ||
            (a->period == b->period && a->repeats_from == b->repeats_from &&
             memcmp(a->pauses, b->pauses, (size_t)a->count * sizeof *a->pauses) == 0));
}

static void survey_stations(plant *site) {
    for (int s = 0, pauses = 0; s < site->station_count; s++) {
        plant_station *station = &site->stations[s];
        set_timetable(station, station->pause_count != 0 ? &site->pauses[pauses] : NULL);
        pauses += station->pause_count;
        plant_machine *machine = &site->machines[station->machine];
        machine->families = (int)max64(machine->families, station->start_family + 1);
        if (machine->count++ == 0) {
            machine->stations = station;
            machine->first_station = s;
            machine->has_one_timetable = true;
        }
        const plant_station *like = machine->stations;
        while (!pause_alike(&like->hours, &station->hours)) {
            like++;
        }
        station->leads_group = like == station;
        station->group = station->leads_group ? site->group_count++ : like->group;
        machine->has_one_timetable &= like == machine->stations;
    }
}

/* Lists each machine's operations, which must be done again if they move. */
static void list_operations(plant *site) {
    for (int k = 0; k < site->machine_count; k++) {
        site->machines[k].operation_count = 0;
    }
    for (int o = 0; o < site->operation_count; o++) {
        if (site->operations[o].machine != NO_MACHINE) {
            plant_machine *machine = &site->machines[site->operations[o].machine];
            if (machine->operations != NULL) {
                machine->operations[machine->operation_count] = o;
            }
            machine->operation_count++;
            machine->families = (int)max64(machine->families, site->operations[o].family + 1);
        }
    }
}

static bool tabulate_changeovers(plant *site) {
    for (int at = 0; at < site->changeover_count; at++) {
        const changeover *each = &site->changeovers[at];
        plant_machine *machine = &site->machines[each->machine];
        machine->listed = (int)max64(machine->listed, max64(each->from, each->to) + 1);
    }
    for (plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        each->families = (int)max64(max64(each->families, each->listed), 1);
        each->first_family = site->family_count;
        site->family_count += each->families;
        each->operations = ARENA_ARRAY(&site->memory, int, each->operation_count);
        each->entry_extras = ARENA_ARRAY(&site->memory, int64_t, each->families);
        each->changeovers = ARENA_ARRAY(&site->memory, int64_t, each->listed * each->listed);
        for (int i = 0; i < each->listed * each->listed && !site->memory.failed; i++) {
            each->changeovers[i] = UNLISTED;
        }
    }
    for (int at = 0; at < site->changeover_count && !site->memory.failed; at++) {
        const changeover *each = &site->changeovers[at];
        plant_machine *machine = &site->machines[each->machine];
        machine->changeovers[each->from * machine->listed + each->to] = each->time;
    }
    return !site->memory.failed;
}

/* `members` goes by family. Every family that the changeovers do not list is alike to the others,
 * so one more stands for them all. */
static void survey_setups(const plant_machine *machine, const int *members, plant_operation *op) {
    op->entry_setup = op->longest_setup = setup_after(machine, NO_FAMILY, op);
    bool has_unlisted = machine->families > machine->listed;
    for (int family = 1; family < machine->listed + has_unlisted; family++) {
        if (family != op->family) {
            op->entry_setup = min64(op->entry_setup, setup_after(machine, family, op));
            op->longest_setup = max64(op->longest_setup, setup_after(machine, family, op));
        }
    }
    int64_t within =
        members[op->family] > 1 ? setup_after(machine, op->family, op) : op->entry_setup;
    op->least_setup = min64(op->entry_setup, within);
    op->longest_setup = max64(op->longest_setup, within);
}

/* Without setups, stations that pause alike can swap all their later work, so the one that is free
 * first is best. But uptime alone cannot keep operations of no length in order during a pause, even
 * on one station. */
static void survey_machine(plant *site, plant_machine *machine, int *members) {
    memset(members, 0, (size_t)machine->families * sizeof *members);
    for (int i = 0; i < machine->operation_count; i++) {
        int family = site->operations[machine->operations[i]].family;
        members[family]++;
        machine->entry_extras[family] = MAX_VALUE;
    }
    bool are_alike = machine->has_one_timetable;
    machine->is_loaded = !site->is_job_shop && machine->count == 1 &&
                         machine < &site->machines[site->machine_count - 1];
    for (int i = 0; i < machine->operation_count; i++) {
        plant_operation *op = &site->operations[machine->operations[i]];
        survey_setups(machine, members, op);
        int64_t *extra = &machine->entry_extras[op->family];
        *extra = min64(*extra, op->entry_setup - op->least_setup);
        machine->has_changeovers |= op->least_setup < op->longest_setup;
        are_alike &= op->longest_setup == 0;
        machine->works_in_pauses |= op->duration == 0 && machine->stations->pause_count > 0;
        machine->is_loaded &= op->release == 0 && !machine->has_changeovers;
    }
    machine->has_choice = (machine->count > 1 && !are_alike) || machine->works_in_pauses;
}

static bool is_on_loaded_machine(const plant *site, const plant_operation *op) {
    return op->machine != NO_MACHINE && site->machines[op->machine].is_loaded;
}

/* Moves the job's operations on loaded machines to its front. They have no parts of their own. */
static void put_loaded_first(plant *site, plant_job *job) {
    plant_operation *ops = site->operations;
    job->first_timed = job->first;
    for (int o = job->first; o < job->end; o++) {
        if (is_on_loaded_machine(site, &ops[o])) {
            plant_operation moved = ops[o];
            memmove(&ops[job->first_timed + 1], &ops[job->first_timed],
                    (size_t)(o - job->first_timed) * sizeof *ops);
            ops[job->first_timed] = moved;
            for (int other = job->first; other <= o; other++) {
                ops[other].parent += ops[other].parent >= job->first_timed && ops[other].parent < o;
            }
            job->first_timed++;
        }
    }
}

static void survey_jobs(plant *site) {
    for (int o = 0; o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        plant_job *job = &site->jobs[op->job];
        job->first = job->end == 0 ? o : job->first;
        job->end = o + 1;
        if (op->parent != NO_PARENT && site->operations[op->parent].machine != NO_MACHINE) {
            site->machines[site->operations[op->parent].machine].is_loaded = false;
        }
    }
    for (plant_job *job = site->jobs; job < site->jobs + site->job_count; job++) {
        put_loaded_first(site, job);
        job->choices = 1;
        for (int o = job->first; o < job->end; o++) {
            int k = site->operations[o].machine;
            job->assembly = site->operations[o].is_assembly ? o : job->assembly;
            if (k != NO_MACHINE && site->machines[k].has_choice) {
                job->choices =
                    (int)min64((int64_t)job->choices * site->machines[k].count, INT32_MAX);
            }
        }
        site->most_operations = (int)max64(site->most_operations, job->end - job->first);
        site->most_choices = (int)max64(site->most_choices, job->choices);
    }
}

static bool link_jobs(plant *site) {
    int *room = ARENA_ARRAY(&site->memory, int, 4 * site->precedence_count);
    for (int at = 0; at < site->precedence_count; at++) {
        const precedence *each = &site->precedences[at];
        site->jobs[each->after].need_counts[FROM_FRONT]++;
        site->jobs[each->before].need_counts[FROM_BACK]++;
    }
    for (int i = 0; room != NULL && i < BOTH_ENDS * site->job_count; i++) {
        plant_job *job = &site->jobs[i / BOTH_ENDS];
        job->needs[i % BOTH_ENDS] = room;
        job->links[i % BOTH_ENDS] = room + job->need_counts[i % BOTH_ENDS];
        room += 2 * (ptrdiff_t)job->need_counts[i % BOTH_ENDS];
        job->need_counts[i % BOTH_ENDS] = 0;
    }
    for (int at = 0; room != NULL && at < site->precedence_count; at++) {
        const precedence *each = &site->precedences[at];
        plant_job *after = &site->jobs[each->after];
        plant_job *before = &site->jobs[each->before];
        after->links[FROM_FRONT][after->need_counts[FROM_FRONT]] =
            before->links[FROM_BACK][before->need_counts[FROM_BACK]] = at;
        after->needs[FROM_FRONT][after->need_counts[FROM_FRONT]++] = each->before;
        before->needs[FROM_BACK][before->need_counts[FROM_BACK]++] = each->after;
    }
    return room != NULL;
}

/* `unmet` is scratch space, by job. */
static void sort_by_precedence(plant *site, int *unmet) {
    int count = 0;
    for (int job = 0; job < site->job_count; job++) {
        unmet[job] = site->jobs[job].need_counts[FROM_FRONT];
        if (unmet[job] == 0) {
            site->preceding_order[count++] = job;
        }
    }
    for (int at = 0; at < count; at++) {
        const plant_job *job = &site->jobs[site->preceding_order[at]];
        for (int i = 0; i < job->need_counts[FROM_BACK]; i++) {
            if (--unmet[job->needs[FROM_BACK][i]] == 0) {
                site->preceding_order[count++] = job->needs[FROM_BACK][i];
            }
        }
    }
}

/* The longest that the station can take for this much work, once its dated pauses are past. */
static wide_int longest_time_for(const timetable *hours, wide_int work) {
    return hours->period > 0 ? (work / hours->uptime_in_period + 2) * hours->period : work;
}

/* No order ends later than if it began after the last release and dated pause, and had one
 * operation under way at a time. */
static int64_t find_horizon(const plant *site) {
    wide_int begin = site->waits_until;
    wide_int length = 0;
    for (const plant_station *each = site->stations;
         each < site->stations + site->station_count - 1; each++) {
        int64_t last = each->pause_count > 0 ? each->hours.pauses[each->pause_count - 1].to : 0;
        begin = max64((int64_t)begin, max64(each->busy_until, last));
    }
    for (const plant_operation *op = site->operations;
         op < site->operations + site->operation_count; op++) {
        wide_int longest = 0;
        for (int s = 0; op->machine != NO_MACHINE && s < site->machines[op->machine].count; s++) {
            wide_int own = longest_time_for(&site->machines[op->machine].stations[s].hours,
                                            op->duration + op->longest_setup);
            longest = own > longest ? own : longest;
        }
        begin = max64((int64_t)begin, op->release);
        length += longest + op->wait;
    }
    return begin + length > PLANT_MOST_TIME
               ? PLANT_MOST_TIME + 1
               : time_of_uptime(plant_lateness_clock(site), (int64_t)(begin + length));
}

/* Raises the operation's head to what its machine allows, and returns its earliest end. */
static int64_t time_alone(const plant *site, plant_operation *op) {
    int64_t start = op->machine == NO_MACHINE ? op->head : MAX_VALUE;
    int64_t end = start;
    op->first_use = MAX_VALUE;
    for (int s = 0; op->machine != NO_MACHINE && s < site->machines[op->machine].count; s++) {
        const plant_station *each = &site->machines[op->machine].stations[s];
        int64_t setup = op->least_setup + site->machines[op->machine].entry_extras[op->family];
        int64_t uptime = max64(each->busy_uptime + setup, uptime_until(&each->hours, op->head));
        op->first_use = min64(op->first_use, uptime - op->longest_setup);
        start = min64(start, time_of_uptime(&each->hours, uptime));
        end = min64(end, time_of_uptime(&each->hours, uptime + op->duration));
    }
    op->head = max64(op->head, start);
    return max64(op->head, end);
}

static void find_heads_and_tails(plant *site) {
    plant_operation *ops = site->operations;
    for (int o = site->operation_count - 1; o >= 0; o--) {
        const plant_operation *parent = ops[o].parent != NO_PARENT ? &ops[ops[o].parent] : NULL;
        ops[o].head = ops[o].release;
        ops[o].tail = ops[o].wait + (parent != NULL ? parent->duration + parent->tail : 0);
    }
    for (int at = 0; at < site->job_count; at++) {
        plant_job *job = &site->jobs[site->preceding_order[at]];
        int64_t delivered = 0;
        for (int o = job->first; o < job->end; o++) {
            delivered = time_alone(site, &ops[o]) + ops[o].wait;
            if (ops[o].parent != NO_PARENT) {
                ops[ops[o].parent].head = max64(ops[ops[o].parent].head, delivered);
            }
        }
        job->earliest_finish = delivered;
        for (int i = 0; i < job->need_counts[FROM_BACK]; i++) {
            plant_operation *next = &ops[site->jobs[job->needs[FROM_BACK][i]].assembly];
            next->head = max64(next->head, delivered);
        }
    }
}

/* On one assembly station, a job that is finished as its assembly ends is out of the way anyway. */
static bool needs_gate(const plant *site, precedence link) {
    const plant_operation *last = &site->operations[site->jobs[link.before].end - 1];
    int assembly = site->machine_count - 1;
    return site->machines[assembly].count > 1 || last->machine != assembly || last->wait > 0 ||
           last->duration == 0 ||
           site->operations[site->jobs[link.after].assembly].machine != assembly;
}

static void lay_out_words(plant *site, tree_end end) {
    int words = 1;
    for (plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        if (!each->is_loaded) {
            each->words[end] = words;
            words += each->count * (1 + each->has_changeovers) + machine_keeps_order(each, end);
        }
    }
    for (int i = 0; i < site->precedence_count; i++) {
        precedence link = site->precedences[i];
        int *gate = &site->jobs[end == FROM_FRONT ? link.after : link.before].gates[end];
        *gate = *gate == NO_WORD && needs_gate(site, link) ? words++ : *gate;
    }
    site->label_words[end] = words;
    for (plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        each->words[end] = each->is_loaded ? words++ : each->words[end];
    }
    site->state_words = (int)max64(site->state_words, words);
}

bool plant_survey(plant *site) {
    arena *memory = &site->memory;
    *memory = arena_unlimited();
    site->most_operations = site->most_choices = site->state_words = 0;
    site->group_count = site->family_count = 0;
    site->most_turns = site->job_count;
    site->machines = ARENA_ARRAY(memory, plant_machine, site->machine_count + 1);
    site->jobs = ARENA_ARRAY(memory, plant_job, site->job_count);
    site->preceding_order = ARENA_ARRAY(memory, int, site->job_count);
    if (memory->failed) {
        return false;
    }
    survey_stations(site);
    list_operations(site);
    if (!tabulate_changeovers(site) || !link_jobs(site)) {
        return false;
    }
    int *scratch = ARENA_ARRAY(memory, int, site->job_count + site->family_count);
    if (scratch == NULL) {
        return false;
    }
    list_operations(site);
    for (int k = 0; k < site->machine_count; k++) {
        survey_machine(site, &site->machines[k], scratch);
        site->most_turns = (int)max64(site->most_turns, site->machines[k].operation_count);
    }
    survey_jobs(site);
    list_operations(site);
    sort_by_precedence(site, scratch);
    lay_out_words(site, FROM_FRONT);
    lay_out_words(site, FROM_BACK);
    site->horizon = find_horizon(site);
    site->working_horizon = uptime_until(plant_lateness_clock(site), site->horizon);
    if (site->horizon <= PLANT_MOST_TIME) {
        find_heads_and_tails(site);
    }
    return true;
}
