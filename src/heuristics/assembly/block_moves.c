#include "heuristics/assembly/block_moves.h"

#include "tuning/plant.h"

const float *block_setups_for(const problem *p, arena *memory) {
    const plant *site = p->plant;
    float *setups = NULL;
    for (int k = 0; site != NULL && p->jobs <= MOST_JOBS_IN_BLOCKS && k < site->machine_count;
         k++) {
        const plant_machine *machine = &site->machines[k];
        if (machine->has_changeovers && setups == NULL) {
            setups = ARENA_ARRAY(memory, float, (p->jobs + 1) * (p->jobs + 1));
        }
        for (int from = -1;
             machine->has_changeovers && setups != NULL && from < machine->operation_count;
             from++) {
            const plant_operation *last =
                from >= 0 ? &site->operations[machine->operations[from]] : NULL;
            float *row = &setups[last != NULL ? (ptrdiff_t)(1 + last->job) * (p->jobs + 1) : 0];
            for (int to = 0; to < machine->operation_count; to++) {
                const plant_operation *op = &site->operations[machine->operations[to]];
                row[op->job] +=
                    (float)setup_after(machine, last != NULL ? last->family : NO_FAMILY, op);
            }
        }
    }
    return setups;
}

typedef struct {
    timeline *timeline;
    const float *setups;
    float allowed; /* the most that a move may add to the setups */
    int tries_left;
    int64_t gain;
    block_move best;
} block_search;

/* The setups if the job before position `from` were followed by the job at position `to`. */
static inline float link_between(const block_search *self, int from, int to) {
    const int *sequence = self->timeline->sequence;
    int jobs = self->timeline->problem->jobs;
    return self->setups[(from > 0 ? 1 + sequence[from - 1] : 0) * (jobs + 1) +
                        (to < jobs ? sequence[to] : jobs)];
}

/* The job before `cut` is to be followed by that at `next`, which adds so much. This tries each
 * third cut that closes the order again. */
static void try_third_cuts(block_search *self, int cut, int next, float added, int first,
                           int last) {
    for (int third = first; third <= last && self->tries_left > 0; third++) {
        bool closes = next > cut ? third < cut || third > next : third > next && third < cut;
        if (!closes || added + link_between(self, next, third) + link_between(self, third, cut) -
                               link_between(self, third, third) >
                           self->allowed) {
            continue;
        }
        int low = (int)min64(min64(cut, next), third);
        int high = (int)max64(max64(cut, next), third);
        block_move candidate = {low, cut + next + third - low - high, high};
        int64_t change = plant_timeline_block_change(self->timeline, candidate, self->gain);
        self->tries_left--;
        if (change < self->gain) {
            self->gain = change;
            self->best = candidate;
        }
    }
    self->timeline->work += (last - first) / 2;
}

/* A move may add a random share of a mean setup. In families, very many moves add nothing, so the
 * tries are limited, and begin anywhere. */
bool block_move_find(timeline *self, const float *setups, int position, random_stream *random,
                     block_move *found) {
    int first = (int)max64(position - BLOCK_REACH, 0);
    int last = (int)min64(position + BLOCK_REACH, self->problem->jobs);
    block_search search = {self, setups, 0, BLOCK_TRIES, 0, {0}};
    for (int cut = first; cut < last; cut++) {
        search.allowed += link_between(&search, cut, cut);
    }
    search.allowed *=
        BLOCK_SETUP_ALLOWANCE * (float)random_fraction(random) / (float)(last - first);
    int offset = random_below(random, last - first + 1);
    for (int i = 0; i <= last - first; i++) {
        int next = first + (offset + i) % (last - first + 1);
        float added =
            link_between(&search, position, next) - link_between(&search, position, position);
        if (next != position && added <= search.allowed) {
            try_third_cuts(&search, position, next, added - link_between(&search, next, next),
                           first, last);
        }
    }
    *found = search.best;
    return search.gain < 0;
}
