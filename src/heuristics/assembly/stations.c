#include "heuristics/assembly/stations.h"

#include "bounds/plant/node.h"
#include "model/order.h"
#include "tuning/plant.h"

#include <string.h>

typedef struct {
    int parent;
    int choice;
} origin;

/* The labels of one position, each as a whole state and then its key. */
typedef struct {
    const problem *problem;
    plant_node node;
    size_t words;
    int most_kept;
    int64_t *kept;
    int kept_count;
    int64_t *children;
    int64_t *costs;
    int *by_cost;
    origin *origins; /* [position * most_kept + label] */
} station_search;

static int64_t *key_in(const station_search *self, int64_t *labels, int at) {
    return labels + (size_t)at * self->words + self->problem->plant->state_words;
}

static bool is_covered(const station_search *self, const int64_t *key) {
    int at = 0;
    while (at < self->kept_count && !key_covers(&self->node, key_in(self, self->kept, at), key)) {
        at++;
    }
    return at < self->kept_count;
}

static void place(station_search *self, int job, int64_t cutoff, origin *origins) {
    int choices = self->problem->plant->jobs[job].choices;
    int count = self->kept_count * choices;
    size_t bytes = self->words * sizeof(int64_t);
    for (int at = 0; at < count; at++) {
        int64_t *child = memcpy(self->children + (size_t)at * self->words,
                                self->kept + (size_t)(at / choices) * self->words, bytes);
        plant_append(self->problem, job, at % choices, child, NULL);
        node_key(&self->node, child, key_in(self, self->children, at));
        self->costs[at] = child[0];
    }
    order_by_key(self->by_cost, count, self->costs);
    self->kept_count = 0;
    for (int i = 0; i < count && self->kept_count < self->most_kept; i++) {
        int at = self->by_cost[i];
        if (self->costs[at] < cutoff && !is_covered(self, key_in(self, self->children, at))) {
            origins[self->kept_count] = (origin){at / choices, at % choices};
            memcpy(self->kept + (size_t)self->kept_count++ * self->words,
                   self->children + (size_t)at * self->words, bytes);
        }
    }
}

static void search(station_search *self, const int *sequence, int count, int *choices) {
    const problem *p = self->problem;
    int64_t cutoff = plant_evaluate(p, sequence, count, NULL, NULL, NULL);
    job_set open = job_set_first(p->jobs);
    plant_state_at_start(p->plant, self->kept);
    for (int position = 0; position < count; position++) {
        job_set_remove(&open, sequence[position]);
        node_load(&self->node, FROM_FRONT, open.words, cutoff);
        place(self, sequence[position], cutoff,
              &self->origins[(ptrdiff_t)position * self->most_kept]);
    }
    for (int position = count - 1, at = 0; position >= 0 && self->kept_count > 0; position--) {
        origin from = self->origins[position * self->most_kept + at];
        choices[sequence[position]] = from.choice;
        at = from.parent;
    }
}

bool stations_choose(const problem *p, const int *sequence, int count, int *choices) {
    const plant *site = p->plant;
    for (int job = 0; job < p->jobs; job++) {
        choices[job] = ANY_STATION;
    }
    if (site->most_choices == 1 || !plant_is_searchable(p)) {
        return true;
    }
    arena memory = arena_unlimited();
    station_search self = {p, .words = (size_t)(site->state_words + site->label_words[FROM_FRONT]),
                           .most_kept = MOST_STATION_CHILDREN / site->most_choices,
                           .kept_count = 1};
    self.kept = ARENA_ARRAY(&memory, int64_t, (size_t)self.most_kept * self.words);
    self.children = ARENA_ARRAY(&memory, int64_t, MOST_STATION_CHILDREN * self.words);
    self.costs = ARENA_ARRAY(&memory, int64_t, MOST_STATION_CHILDREN);
    self.by_cost = ARENA_ARRAY(&memory, int, MOST_STATION_CHILDREN);
    self.origins = ARENA_ARRAY(&memory, origin, self.most_kept * count);
    plant_rules rules;
    bool has_room = plant_rules_init(&rules, p, &memory) && node_init(&self.node, &rules, &memory);
    if (has_room) {
        search(&self, sequence, count, choices);
    }
    arena_free(&memory);
    return has_room;
}
