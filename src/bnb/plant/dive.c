/* The dive through a plant's prefixes. A node enters the memo as it is expanded. */
#include "bnb/plant/walker.h"

#include <string.h>

enum { MOST_WORDS_IN_MEMO = 18 };

static int64_t *state_at(const plant_walker *self, int depth) {
    return &self->states[(ptrdiff_t)depth * (self->tables->best->problem->plant->state_words + 1)];
}

static void *new_walker(void *context, int thread, memo_user *remembered, arena *memory) {
    (void)thread;
    const plant_tables *tables = context;
    const plant *site = tables->best->problem->plant;
    plant_walker *self = ARENA_ARRAY(memory, plant_walker, 1);
    if (self == NULL) {
        return NULL;
    }
    *self = (plant_walker){
        tables, remembered,
        .states = ARENA_ARRAY(memory, int64_t, (site->job_count + 1) * (site->state_words + 1)),
        .open = ARENA_ARRAY(memory, job_set, site->job_count + 1),
        .moves = ARENA_ARRAY(memory, int64_t, site->job_count)};
    if (!node_init(&self->node, &tables->rules, memory)) {
        return NULL;
    }
    plant_state_at_start(site, self->states);
    self->open[0] = job_set_first(site->job_count);
    return self;
}

static void descend(void *context, int depth, int64_t move) {
    plant_walker *self = context;
    const problem *p = self->tables->best->problem;
    int job = (int)(move % JOB_SET_CAPACITY % p->jobs);
    int64_t *state = memcpy(state_at(self, depth + 1), state_at(self, depth),
                            (size_t)p->plant->state_words * sizeof *state);
    plant_append(p, job, (int)(move / JOB_SET_CAPACITY % (1 << CHOICE_BITS)), state, NULL);
    self->open[depth + 1] = self->open[depth];
    job_set_remove(&self->open[depth + 1], job);
    self->moves[depth] = move;
}

typedef struct {
    const plant_node *node;
    int64_t key[MOST_LABEL_WORDS];
} memo_context;

/* A label of an earlier pass prunes only what it makes strictly cheaper, which is never optimal. */
static memo_verdict compare_keys(const void *stored_key, bool wins_ties, void *context) {
    memo_context *own = context;
    bool may_prune = wins_ties || own->node->rules->problem->cost != COST_GREATEST;
    own->key[0] -= !wins_ties;
    bool prunes = may_prune && key_covers(own->node, stored_key, own->key);
    own->key[0] += !wins_ties;
    if (prunes) {
        return STORED_PRUNES;
    }
    return key_covers(own->node, own->key, stored_key) ? STORED_IS_OUTDONE : STORED_STAYS;
}

static bool memo_prunes(plant_walker *self, const int64_t *label) {
    memo_context own;
    own.node = &self->node;
    node_key(&self->node, label, own.key);
    memo_query query = {self->node.open.words, own.key, compare_keys, &own};
    return self->memo->table->slots > 0 && memo_admit(self->memo, &query) == MEMO_PRUNED;
}

typedef struct {
    plant_walker *self;
    int depth;
    branch *children;
    int count;
} child_list;

static void list_child(void *context, int job, const int64_t *child, int64_t bound) {
    child_list *list = context;
    plant_walker *self = list->self;
    const problem *p = self->tables->best->problem;
    int64_t move = job + JOB_SET_CAPACITY * child[p->plant->label_words[FROM_FRONT]];
    if (list->depth + 1 < p->jobs) {
        list->children[list->count++] = (branch){bound, move};
        return;
    }
    int sequence[JOB_SET_CAPACITY];
    int choices[JOB_SET_CAPACITY];
    self->moves[list->depth] = move;
    for (int position = 0; position < p->jobs; position++) {
        sequence[position] = (int)(self->moves[position] % JOB_SET_CAPACITY);
        choices[sequence[position]] = (int)(self->moves[position] / JOB_SET_CAPACITY);
    }
    incumbent_offer_with(self->tables->best, sequence, choices);
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    plant_walker *self = context;
    int64_t label[MOST_LABEL_WORDS];
    memcpy(label, state_at(self, depth),
           (size_t)self->tables->best->problem->plant->label_words[FROM_FRONT] * sizeof *label);
    node_load(&self->node, FROM_FRONT, self->open[depth].words, cutoff);
    if (label[0] >= cutoff || node_bound(&self->node, label) >= cutoff) {
        self->bounded++;
        return 0;
    }
    if (memo_prunes(self, label)) {
        self->dominated++;
        return 0;
    }
    child_list list = {self, depth, children, 0};
    int64_t tried = node_children(&self->node, label, list_child, &list);
    self->generated += tried;
    self->bounded += tried - list.count;
    return list.count;
}

bool plant_dive_has_memo(const plant_tables *tables) {
    return tables->dive.label_bytes <= MOST_WORDS_IN_MEMO * sizeof(int64_t);
}

void plant_dive_init(plant_tables *tables) {
    const plant *site = tables->best->problem->plant;
    tables->dive = (tree){new_walker,
                          descend,
                          expand,
                          (size_t)site->label_words[FROM_FRONT] * sizeof(int64_t),
                          .has_wide_moves = true,
                          .node_work = 2,
                          .extra_choices = site->most_choices - 1};
}
