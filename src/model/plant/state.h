/* The state of a plant after the first jobs of an order, and how one more job changes it. Every
 * machine starts the jobs in that order, each as soon as it can.
 *
 * A state is a row of words, and has only those that its plant needs:
 *
 *     the cost;
 *     for each machine that is not loaded, the uptime at which each station is free, then with
 *         changeovers each station's family, and then with a choice of stations the last start;
 *     for each job with a gate, the time at which the placed jobs that it needs are finished;
 *     for each loaded machine, the uptime at which it is free.
 *
 * The last words follow from the set of jobs. The others are the label. */
#ifndef KITBOUND_MODEL_PLANT_STATE_H
#define KITBOUND_MODEL_PLANT_STATE_H

#include "model/assembly/state.h"

/* A job's choice names a station on each of its machines that has a choice, as the digits of one
 * number. */
enum { ANY_STATION = -1, PLANT_MAX_JOB_OPERATIONS = PROBLEM_MAX_MACHINES + 1 };

typedef struct {
    int64_t start; /* after the setup; it may lie in a pause */
    int64_t end;
    int64_t setup;
    int station; /* from 0 on each machine */
} operation_times;

static inline int family_word(const plant_machine *machine, tree_end end) {
    return machine->words[end] + machine->count;
}

static inline int order_word(const plant_machine *machine, tree_end end) {
    return machine->words[end] + machine->count * (1 + machine->has_changeovers);
}

static inline int64_t plant_job_cost(const problem *p, int job, int64_t finish) {
    return job_cost(p, job, time_of_uptime(plant_lateness_clock(p->plant), finish));
}

/* As job_label_cost. */
static inline int64_t plant_label_cost(const problem *p, int job, int64_t finish) {
    return finish > p->deadline[job] ? job_label_cost(p, job, finish)
                                     : plant_job_cost(p, job, finish);
}

static inline int64_t station_setup(const plant_machine *machine, const int64_t *state, int station,
                                    const plant_operation *op) {
    return machine->has_changeovers
               ? setup_after(machine, state[family_word(machine, FROM_FRONT) + station], op)
               : op->least_setup;
}

/* The uptime at which the station can start an operation that is ready at `ready`. */
static inline int64_t station_start(const plant_machine *machine, const int64_t *state, int station,
                                    const plant_operation *op, int64_t ready) {
    return max64(state[machine->words[FROM_FRONT] + station] +
                     station_setup(machine, state, station, op),
                 uptime_until(&machine->stations[station].hours, ready));
}

/* The station that ends the operation first, and of those the one that is idle for least long. */
static inline int quickest_station(const plant_machine *machine, const int64_t *state,
                                   const plant_operation *op, int64_t ready) {
    const int64_t *free_at = &state[machine->words[FROM_FRONT]];
    int best = 0;
    int64_t best_end = INT64_MAX;
    for (int s = 0; s < machine->count; s++) {
        int64_t end = time_of_uptime(&machine->stations[s].hours,
                                     station_start(machine, state, s, op, ready) + op->duration);
        best = end < best_end || (end == best_end && free_at[s] > free_at[best]) ? s : best;
        best_end = min64(best_end, end);
    }
    return best;
}

/* No later operation starts before this one, so the stations of a machine without a choice may as
 * well be busy until then. `choice` loses the digit that is used. */
static inline operation_times operation_append(const plant *site, const plant_operation *op,
                                               int64_t ready, int *choice, int64_t *state) {
    if (op->machine == NO_MACHINE) {
        return (operation_times){ready, ready, 0, 0};
    }
    const plant_machine *machine = &site->machines[op->machine];
    int64_t *free_at = &state[machine->words[FROM_FRONT]];
    int station = 0;
    if (machine->has_choice) {
        ready = max64(ready, state[order_word(machine, FROM_FRONT)]);
        station = *choice != ANY_STATION ? *choice % machine->count
                                         : quickest_station(machine, state, op, ready);
        *choice = *choice != ANY_STATION ? *choice / machine->count : ANY_STATION;
        ready = max64(ready, machine->stations[station].busy_until);
    }
    for (int s = 1; s < machine->count && !machine->has_choice; s++) {
        station = free_at[s] < free_at[station] ? s : station;
    }
    const timetable *hours = &machine->stations[station].hours;
    int64_t start = station_start(machine, state, station, op, ready);
    operation_times times = {max64(ready, time_of_uptime(hours, start)),
                             max64(ready, time_of_uptime(hours, start + op->duration)),
                             station_setup(machine, state, station, op), station};
    if (machine->has_choice) {
        state[order_word(machine, FROM_FRONT)] = times.start;
    }
    for (int s = 0; machine->count > 1 && s < machine->count && !machine->has_choice; s++) {
        free_at[s] = max64(free_at[s], start);
    }
    if (machine->has_changeovers) {
        state[family_word(machine, FROM_FRONT) + station] = op->family;
    }
    free_at[station] = start + op->duration;
    return times;
}

/* Appends the job's operations from `first` on, and returns its finish. `ready` goes by operation
 * from `first` on, says when each could start as far as is known, and is overwritten. Unless NULL,
 * `times` gets an entry for each, by its number in the plant. */
static inline int64_t operations_append(const problem *p, int job, int first, int64_t *ready,
                                        int choice, int64_t *state, operation_times *times) {
    const plant *site = p->plant;
    const plant_job *own = &site->jobs[job];
    if (own->gates[FROM_FRONT] != NO_WORD) {
        ready[own->assembly - first] =
            max64(ready[own->assembly - first], state[own->gates[FROM_FRONT]]);
        state[own->gates[FROM_FRONT]] = 0;
    }
    int64_t delivered = 0;
    for (int o = first; o < own->end; o++) {
        const plant_operation *op = &site->operations[o];
        operation_times placed = operation_append(site, op, ready[o - first], &choice, state);
        delivered = placed.end + op->wait;
        if (op->parent != NO_PARENT) {
            ready[op->parent - first] = max64(ready[op->parent - first], delivered);
        }
        if (times != NULL) {
            times[o] = placed;
        }
    }
    for (int i = 0; i < own->need_counts[FROM_BACK]; i++) {
        int gate = site->jobs[own->needs[FROM_BACK][i]].gates[FROM_FRONT];
        if (gate != NO_WORD) {
            state[gate] = max64(state[gate], delivered);
        }
    }
    state[0] = costs_together(p, state[0], plant_label_cost(p, job, delivered));
    return delivered;
}

/* The job must come after all that it needs. */
static inline int64_t plant_append(const problem *p, int job, int choice, int64_t *state,
                                   operation_times *times) {
    const plant_job *own = &p->plant->jobs[job];
    int64_t ready[PLANT_MAX_JOB_OPERATIONS + 1];
    for (int o = own->first; o < own->end; o++) {
        ready[o - own->first] = p->plant->operations[o].release;
    }
    return operations_append(p, job, own->first, ready, choice, state, times);
}

enum { PLANT_MAX_STATE_WORDS = 1 + 3 * PLANT_MAX_STATIONS + PROBLEM_MAX_JOBS };

void plant_state_at_start(const plant *site, int64_t *state);

/* The cost of the first `count` jobs of an order that keeps the precedences. `choices` goes by job,
 * and NULL stands for ANY_STATION throughout. Unless NULL, `finishes` gets an entry for each
 * position, and `times` one for each operation. */
int64_t plant_evaluate(const problem *p, const int *sequence, int count, const int *choices,
                       int64_t *finishes, operation_times *times);

/* The first precedence that the first `count` jobs of an order break, or NULL. */
const precedence *plant_broken_precedence(const plant *site, const int *sequence, int count);

/* Moves each job's needed jobs up to just before it, unless they are before it already. */
void plant_keep_precedences(const plant *site, int *sequence);

#endif
