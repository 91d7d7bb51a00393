/* The sweeps through a plant's trees, from either end. Each label that is bounded counts as a node,
 * since one set of jobs may have thousands. */
#include "base/bits.h"
#include "base/vector.h"
#include "bnb/core/layering.h"
#include "bnb/plant/walker.h"
#include "tuning/plant.h"

#include <string.h>

_Static_assert(JOB_SET_CAPACITY / 64 + 1 + MOST_LABEL_WORDS <= MOST_TRAY_WORDS,
               "a record fits a tray");

_Static_assert(MOST_LABEL_WORDS + JOB_SET_CAPACITY / 32 <= MOST_NUMBERS_IN_LINE,
               "a label must fit in a line of a certificate");

typedef struct {
    int64_t cost;
    int64_t time;   /* the sum of its key's words, so that of equal costs the better comes first */
    int64_t *label; /* followed by its key */
    uint64_t origin;
} candidate;

typedef struct {
    plant_walker *self;
    plant_node *node;
    const plant_terms *terms;
    sweeper *out;
    int width;
    int words;
    candidate *all;
    size_t count;
    uint64_t parent; /* the name of the label that is being expanded */
    int64_t children;
} label_set;

static inline int64_t *key_of_label(const label_set *set, const candidate *each) {
    return each->label + set->width;
}

static inline void set_key(const label_set *set, candidate *each) {
    int64_t *key = key_of_label(set, each);
    node_key(set->node, each->label, key);
    each->time = 0;
    for (int word = 1; word < set->words; word++) {
        each->time += key[word];
    }
}

static inline bool load_labels(label_set *set, const node_group *group) {
    scratch_space *spaces = set->out->for_problem;
    size_t words = (size_t)set->width + (size_t)set->words;
    size_t spare = (size_t)node_plant(set->node)->state_words + 1;
    if (!sweep_reserve(set->out, &spaces[0], group->count * sizeof(candidate)) ||
        !sweep_reserve(set->out, &spaces[1], (group->count * words + spare) * sizeof(int64_t)) ||
        !sweep_reserve(set->out, &spaces[2], 4 * group->count * sizeof(uint32_t))) {
        return false;
    }
    set->all = spaces[0].items;
    for (size_t i = 0; i < group->count; i++) {
        int64_t *label = (int64_t *)spaces[1].items + set->count * words;
        for (int word = 0; word < set->width; word++) {
            label[word] = group->labels[i][word];
        }
        if (group->depth == 0) {
            node_root(set->node, label);
        }
        set->all[set->count] = (candidate){label[0], 0, label, origin_of(group->labels[i])};
        set->count += label[0] < group->cutoff;
    }
    return true;
}

/* Of the labels whose keys differ only in cost, this keeps the cheapest. */
static inline void drop_repeats(label_set *set) {
    size_t slots = 2;
    while (slots < 2 * set->count) {
        slots *= 2;
    }
    uint32_t *table = memset(set->out->for_problem[2].items, 0, slots * sizeof *table);
    uint32_t kept = 0;
    for (const candidate *each = set->all; each < set->all + set->count; each++) {
        const uint64_t *times = (const uint64_t *)key_of_label(set, each) + 1;
        uint64_t hash = 0;
        for (int word = 0; word < set->words - 1; word++) {
            hash = hash * UINT64_C(0x9e3779b97f4a7c15) + times[word];
        }
        size_t at = mix_bits(hash) & (slots - 1);
        while (table[at] != 0 &&
               !bits_equal((const uint64_t *)key_of_label(set, &set->all[table[at] - 1]) + 1, times,
                           set->words - 1)) {
            at = (at + 1) & (slots - 1);
        }
        if (table[at] == 0) {
            set->all[kept] = *each;
            table[at] = ++kept;
        } else if (each->cost < set->all[table[at] - 1].cost) {
            set->all[table[at] - 1] = *each;
        }
    }
    set->count = kept;
}

static inline bool comes_before(const candidate *a, const candidate *b) {
    return a->cost < b->cost || (a->cost == b->cost && a->time < b->time);
}

/* Shell's sort, which needs no room and is quick on the few labels that most sets have. */
static inline void sort_labels(label_set *set) {
    size_t gap = 1;
    while (gap < set->count / 6) {
        gap = gap * 5 / 2 + 2;
    }
    for (; gap > 0; gap = gap > 1 ? (size_t)max64((int64_t)gap * 2 / 5, 1) : 0) {
        for (size_t i = gap; i < set->count; i++) {
            candidate moved = set->all[i];
            size_t at = i;
            for (; at >= gap && comes_before(&moved, &set->all[at - gap]); at -= gap) {
                set->all[at] = set->all[at - gap];
            }
            set->all[at] = moved;
        }
    }
}

/* Only a label that is kept drops another, as a certificate needs. A label is compared with a
 * limited number of rivals, among which one that covers it moves up. */
static inline void drop_dominated(label_set *set) {
    size_t before = set->count;
    if (before < 2) {
        return;
    }
    for (candidate *each = set->all; each < set->all + set->count; each++) {
        set_key(set, each);
    }
    if (before > FEW_LABELS) {
        drop_repeats(set);
    }
    sort_labels(set);
    const int64_t *rivals[MOST_RIVALS];
    size_t kept = 0;
    for (const candidate *each = set->all; each < set->all + set->count; each++) {
        const int64_t *key = key_of_label(set, each);
        size_t count = kept < MOST_RIVALS ? kept : MOST_RIVALS;
        size_t at = 0;
        while (at < count && !key_covers(set->node, rivals[at], key)) {
            at++;
        }
        if (at < count) {
            const int64_t *winner = rivals[at];
            rivals[at] = rivals[at / 2];
            rivals[at / 2] = winner;
        } else {
            rivals[kept < MOST_RIVALS ? kept : MOST_RIVALS / 2 + kept % (MOST_RIVALS / 2)] = key;
            set->all[kept++] = *each;
        }
    }
    set->count = kept;
    set->self->dominated += (int64_t)(before - kept);
}

static inline bool survives(label_set *set, const candidate *each) {
    bool does = node_bound(set->node, each->label) < set->node->cutoff;
    set->self->bounded += !does;
    return does;
}

static inline int choice_in(const label_set *set, const int64_t *label) {
    return set->width > set->words ? (int)(label[set->words] % (1 << CHOICE_BITS)) : 0;
}

static void offer_order(const label_set *set, int job, const int64_t *child) {
    int jobs = node_plant(set->node)->job_count;
    int moves[JOB_SET_CAPACITY];
    int notes[JOB_SET_CAPACITY];
    int sequence[JOB_SET_CAPACITY];
    int choices[JOB_SET_CAPACITY];
    moves[jobs - 1] = job;
    notes[jobs - 1] = choice_in(set, child);
    if (sweep_path_with_notes(set->out, set->parent, moves, notes)) {
        for (int depth = 0; depth < jobs; depth++) {
            sequence[set->terms->end == FROM_FRONT ? depth : jobs - 1 - depth] = moves[depth];
            choices[moves[depth]] = notes[depth];
        }
        incumbent_offer_with(set->self->tables->best, sequence, choices);
    }
}

static void add_child(void *context, int job, const int64_t *child, int64_t bound) {
    label_set *set = context;
    set->children++;
    if (set->node->jobs.count == 1) {
        offer_order(set, job, child);
    } else {
        sweep_child place = sweep_child_by(set->out, job);
        sweep_add(&place, set->parent, bound, child, set->width);
    }
}

/* A set from the back can take seconds. The rest of it is given up once the time is up, or once it
 * alone has made the next layer too wide. */
static inline bool gives_up(const label_set *set, int64_t tried) {
    const sweep_task *task = &set->out->whole->task;
    return tried > TRIES_BEFORE_POLLS &&
           ((tried > TRIES_BEFORE_NARROWING && set->children > task->width) ||
            monitor_out_of_time(task->watch));
}

/* Labels that try very many children count as several nodes. */
static inline void expand_labels(label_set *set) {
    plant_walker *self = set->self;
    int64_t tried = 0;
    for (const candidate *each = set->all; each < set->all + set->count; each++) {
        if (!survives(set, each)) {
            continue;
        }
        if (gives_up(set, tried)) {
            sweep_give_up(set->out, set->node->bound);
            continue;
        }
        set->parent = sweep_keep_with_note(set->out, each->origin, choice_in(set, each->label));
        set->node->watch = set->out->whole->task.watch;
        int64_t children = node_children(set->node, each->label, add_child, set);
        if (children == GIVEN_UP) {
            sweep_give_up(set->out, set->node->bound);
        }
        tried += children != GIVEN_UP ? children : TRIES_BEFORE_POLLS + 1;
    }
    set->out->nodes += tried / node_plant(set->node)->job_count;
    self->generated += tried;
    self->bounded += tried - set->children;
}

static void write_labels(const label_set *set) {
    for (const candidate *each = set->all; each < set->all + set->count; each++) {
        layer_write_label(set->terms->writer, set->node->open.words, each->label, set->width);
    }
}

VECTOR_KERNEL static void expand(void *context, const void *terms, const node_group *group,
                                 sweeper *out) {
    plant_walker *self = context;
    tree_end end = ((const plant_terms *)terms)->end;
    label_set set = {self,
                     &self->node,
                     terms,
                     out,
                     self->tables->rules.widths[end],
                     self->tables->best->problem->plant->label_words[end],
                     NULL,
                     0,
                     0,
                     0};
    node_load(set.node, end, group->open, group->cutoff);
    if (!load_labels(&set, group)) {
        return;
    }
    drop_dominated(&set);
    out->nodes += max64((int64_t)set.count - 1, 0) + (int64_t)group->count / RECORDS_PER_NODE;
    if (set.terms->writer != NULL) {
        write_labels(&set);
    }
    expand_labels(&set);
}

void plant_sweeps_init(plant_tables *tables) {
    tables->sweeps[FROM_FRONT] = (layering){expand, tables->rules.widths[FROM_FRONT], 1};
    tables->sweeps[FROM_BACK] = (layering){expand, tables->rules.widths[FROM_BACK], 1};
}
