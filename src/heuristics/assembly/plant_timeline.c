#include "heuristics/assembly/plant_timeline.h"

#include "base/vector.h"

#include <string.h>

static int64_t *state_after(const timeline *self, int count) {
    return self->states + (size_t)count * (size_t)self->problem->plant->state_words;
}

/* One state more than the order has is for trying moves. */
bool plant_timeline_init(timeline *self, arena *memory) {
    const plant *site = self->problem->plant;
    self->states = ARENA_ARRAY(memory, int64_t, (site->job_count + 2) * site->state_words);
    self->trial = ARENA_ARRAY(memory, int, site->job_count);
    self->positions = ARENA_ARRAY(memory, int, site->job_count);
    if (!memory->failed) {
        plant_state_at_start(site, self->states);
    }
    return !memory->failed;
}

/* In units of a position in a shop without a plant. */
static int64_t work_of_a_job(const plant *site) {
    return 2 + 2 * site->operation_count / site->job_count + site->station_count / 2;
}

VECTOR_KERNEL void plant_timeline_refresh(timeline *self, int first) {
    const problem *p = self->problem;
    size_t bytes = (size_t)p->plant->state_words * sizeof(int64_t);
    for (int i = first; i < p->jobs; i++) {
        int job = self->sequence[i];
        int64_t *state = memcpy(state_after(self, i + 1), state_after(self, i), bytes);
        self->steps[i + 1].ready_at = plant_append(p, job, ANY_STATION, state, NULL);
        self->steps[i + 1].label.cost = state[0];
        self->positions[job] = i;
    }
    for (int i = p->jobs - 1; i >= 0; i--) {
        int64_t own = plant_label_cost(p, self->sequence[i], self->steps[i + 1].ready_at);
        self->steps[i].cost_to_come = costs_together(p, own, self->steps[i + 1].cost_to_come);
    }
    self->work += p->jobs + (p->jobs - first) * work_of_a_job(p->plant);
}

static bool may_pass(const timeline *self, int from, int to) {
    const plant_job *job = &self->problem->plant->jobs[self->sequence[from]];
    tree_end end = to < from ? FROM_FRONT : FROM_BACK;
    for (int i = 0; i < job->need_counts[end]; i++) {
        int position = self->positions[job->needs[end][i]];
        if (end == FROM_FRONT ? position >= to : position <= to) {
            return false;
        }
    }
    return true;
}

bool plant_timeline_allows(const timeline *self, move change) {
    return problem_has(self->problem, NO_PRECEDENCE) ||
           (may_pass(self, change.from, change.to) &&
            (change.kind != MOVE_SWAP || may_pass(self, change.to, change.from)));
}

/* Past the move, the jobs cost the same once the label is as before. They are taken to cost no less
 * while no word of it is lower, which is nearly always so. */
VECTOR_KERNEL static int64_t walk_trial(timeline *self, int first, int last, int64_t limit) {
    const problem *p = self->problem;
    int64_t *now = memcpy(state_after(self, p->jobs + 1), state_after(self, first),
                          (size_t)p->plant->state_words * sizeof *now);
    for (int at = first;; at++) {
        plant_append(p, at <= last ? self->trial[at] : self->sequence[at], ANY_STATION, now, NULL);
        self->work += work_of_a_job(p->plant);
        if (now[0] - timeline_cost(self) >= limit) {
            return limit;
        }
        if (at < last) {
            continue;
        }
        const int64_t *before = state_after(self, at + 1);
        bool is_sooner = false;
        bool is_later = false;
        for (int word = 1; word < p->plant->label_words[FROM_FRONT]; word++) {
            is_sooner |= now[word] < before[word];
            is_later |= now[word] > before[word];
        }
        int64_t cost_change =
            costs_together(p, now[0], self->steps[at + 1].cost_to_come) - timeline_cost(self);
        if (at + 1 == p->jobs || (!is_sooner && (!is_later || cost_change >= limit))) {
            return cost_change;
        }
    }
}

int64_t plant_timeline_change(timeline *self, move change, int64_t limit) {
    int first = (int)min64(change.from, change.to);
    int last = (int)max64(change.from, change.to);
    self->work += 4;
    for (int at = first; at <= last; at++) {
        self->trial[at] = job_after_move(self, change, at);
    }
    return plant_timeline_allows(self, change) ? walk_trial(self, first, last, limit)
                                               : max64(limit, 0);
}

/* False if the move would break a precedence. */
static bool try_block_move(timeline *self, block_move change) {
    for (int at = change.middle; at < change.end && !problem_has(self->problem, NO_PRECEDENCE);
         at++) {
        const plant_job *job = &self->problem->plant->jobs[self->sequence[at]];
        for (int i = 0; i < job->need_counts[FROM_FRONT]; i++) {
            int position = self->positions[job->needs[FROM_FRONT][i]];
            if (position >= change.first && position < change.middle) {
                return false;
            }
        }
    }
    size_t moved = (size_t)(change.end - change.middle);
    memcpy(&self->trial[change.first], &self->sequence[change.middle], moved * sizeof(int));
    memcpy(&self->trial[change.first] + moved, &self->sequence[change.first],
           (size_t)(change.middle - change.first) * sizeof(int));
    return true;
}

int64_t plant_timeline_block_change(timeline *self, block_move change, int64_t limit) {
    self->work += 4;
    return try_block_move(self, change) ? walk_trial(self, change.first, change.end - 1, limit)
                                        : max64(limit, 0);
}

void plant_timeline_move_block(timeline *self, block_move change) {
    if (try_block_move(self, change)) {
        memcpy(&self->sequence[change.first], &self->trial[change.first],
               (size_t)(change.end - change.first) * sizeof(int));
        plant_timeline_refresh(self, change.first);
    }
}
