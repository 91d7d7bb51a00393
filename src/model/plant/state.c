#include "model/plant/state.h"

#include <string.h>

void plant_state_at_start(const plant *site, int64_t *state) {
    memset(state, 0, (size_t)site->state_words * sizeof *state);
    for (int s = 0; s < site->station_count - 1; s++) {
        const plant_machine *machine = &site->machines[site->stations[s].machine];
        state[machine->words[FROM_FRONT] + s - machine->first_station] =
            site->stations[s].busy_uptime;
        if (machine->has_changeovers) {
            state[family_word(machine, FROM_FRONT) + s - machine->first_station] =
                site->stations[s].start_family;
        }
    }
}

int64_t plant_evaluate(const problem *p, const int *sequence, int count, const int *choices,
                       int64_t *finishes, operation_times *times) {
    int64_t state[PLANT_MAX_STATE_WORDS];
    plant_state_at_start(p->plant, state);
    for (int position = 0; position < count; position++) {
        int job = sequence[position];
        int64_t finish =
            plant_append(p, job, choices != NULL ? choices[job] : ANY_STATION, state, times);
        if (finishes != NULL) {
            finishes[position] = finish;
        }
    }
    return state[0];
}

const precedence *plant_broken_precedence(const plant *site, const int *sequence, int count) {
    int places[PROBLEM_MAX_JOBS];
    memset(places, 0, (size_t)site->job_count * sizeof *places);
    for (int position = 0; position < count; position++) {
        places[sequence[position]] = position + 1;
    }
    for (int i = 0; i < site->precedence_count; i++) {
        const precedence *link = &site->precedences[i];
        if (places[link->after] > 0 && places[link->after] < places[link->before]) {
            return link;
        }
    }
    return NULL;
}

void plant_keep_precedences(const plant *site, int *sequence) {
    int given[PROBLEM_MAX_JOBS];
    int waiting[PROBLEM_MAX_JOBS];
    int seen[PROBLEM_MAX_JOBS]; /* by job: 1 + how many of its needs are dealt with, or 0 */
    memcpy(given, sequence, (size_t)site->job_count * sizeof *given);
    memset(seen, 0, (size_t)site->job_count * sizeof *seen);
    for (int position = 0, count = 0; count < site->job_count; position++) {
        waiting[0] = given[position];
        int depth = seen[waiting[0]] == 0;
        seen[waiting[0]] += depth;
        while (depth > 0) {
            int job = waiting[depth - 1];
            if (seen[job] > site->jobs[job].need_counts[FROM_FRONT]) {
                sequence[count++] = waiting[--depth];
                continue;
            }
            int needed = site->jobs[job].needs[FROM_FRONT][seen[job]++ - 1];
            if (seen[needed] == 0) {
                seen[needed] = 1;
                waiting[depth++] = needed;
            }
        }
    }
}
