#include "checker/plant/layers.h"

#include "base/bits.h"
#include "base/text_list.h"
#include "bounds/plant/steps.h"
#include "checker/shares.h"

#include <ctype.h>
#include <stdatomic.h>
#include <string.h>

/* A row of a layer has the open jobs, the key without its cost, and then the label. The rows are
 * sorted by the first two parts. */
typedef struct {
    int64_t *rows;
    size_t count;
    atomic_bool *is_child; /* by row: some label of the layer before has this very child */
} label_layer;

typedef struct {
    tokens *in;
    tree_end end;
    plant_node parent;
    plant_node child;
    size_t set_words;
    size_t key_words;
    size_t row_words;
    size_t label_words;
    int depth;
    label_layer parents;
    label_layer next;
} layer_check;

enum { MOST_ROW_WORDS = JOB_SET_CAPACITY / 64 + 2 * MOST_LABEL_WORDS };

static int64_t *row_of(const layer_check *c, const label_layer *labels, size_t at) {
    return labels->rows + at * c->row_words;
}

static int64_t *label_in(const layer_check *c, int64_t *row) {
    return row + c->set_words + c->key_words - 1;
}

static bool has_same_jobs(const layer_check *c, const int64_t *one, const void *other) {
    return memcmp(one, other, c->set_words * sizeof *one) == 0;
}

static void take_up_jobs(const layer_check *c, plant_node *node, const int64_t *row) {
    if (!has_same_jobs(c, row, node->open.words)) {
        node_load(node, c->end, (const uint64_t *)row, c->in->result.bound);
    }
}

/* Completes a row that has its jobs and its label, and gives the whole key. */
static void find_key(layer_check *c, int64_t *row, int64_t *key) {
    take_up_jobs(c, &c->child, row);
    node_key(&c->child, label_in(c, row), key);
    memcpy(row + c->set_words, key + 1, (c->key_words - 1) * sizeof *key);
}

static int compare_words(const void *one, const void *other, void *count) {
    return memcmp(one, other, *(const size_t *)count * sizeof(int64_t));
}

/* The first row of the next layer whose first so many words are no less than the given ones. */
static size_t first_row_from(const layer_check *c, const int64_t *row, size_t words) {
    size_t low = 0;
    for (size_t high = c->next.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_words(row_of(c, &c->next, middle), row, &words) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool row_covers(const layer_check *c, size_t at, const int64_t *key) {
    int64_t *row = row_of(c, &c->next, at);
    int64_t listed[MOST_LABEL_WORDS];
    listed[0] = label_in(c, row)[0];
    memcpy(listed + 1, row + c->set_words, (c->key_words - 1) * sizeof *listed);
    return key_covers(&c->child, listed, key);
}

/* Labels with nearly the same key are likeliest to cover the child, so the search spreads from its
 * place in the layer. */
static bool is_covered(layer_check *c, int64_t *row) {
    int64_t key[MOST_LABEL_WORDS];
    find_key(c, row, key);
    size_t place = first_row_from(c, row, c->set_words + c->key_words - 1);
    if (place < c->next.count &&
        compare_words(row_of(c, &c->next, place), row, &c->row_words) == 0) {
        atomic_store_explicit(&c->next.is_child[place], true, memory_order_relaxed);
        return true;
    }
    for (size_t way = 0;; way++) {
        bool has_after =
            place + way < c->next.count && has_same_jobs(c, row, row_of(c, &c->next, place + way));
        bool has_before =
            way < place && has_same_jobs(c, row, row_of(c, &c->next, place - 1 - way));
        if ((has_after && row_covers(c, place + way, key)) ||
            (has_before && row_covers(c, place - 1 - way, key))) {
            return true;
        }
        if (!has_after && !has_before) {
            return false;
        }
    }
}

/* A suffix of all jobs may still lack the time for its first setups. */
static bool is_ruled_out(layer_check *c, int64_t *row) {
    take_up_jobs(c, &c->child, row);
    return node_bound(&c->child, label_in(c, row)) >= c->child.cutoff;
}

static void check_child(void *context, int job, const int64_t *child, int64_t bound) {
    layer_check *c = context;
    int64_t row[MOST_ROW_WORDS];
    job_set open = c->parent.open;
    job_set_remove(&open, job);
    memcpy(row, open.words, c->set_words * sizeof *row);
    memcpy(label_in(c, row), child, c->label_words * sizeof *row);
    if (!has_failed(c->in) &&
        !(c->parent.jobs.count == 1 ? is_ruled_out(c, row) : is_covered(c, row))) {
        fail(c->in, "layer %d has no label for a child by job %d, whose bound is only %lld",
             c->depth, job, (long long)bound);
    }
}

/* A word that names a family or an operation is used as an index. */
static void check_families(layer_check *c, const int64_t *label) {
    const plant_rules *rules = c->child.rules;
    for (const timed_station *each = rules->timed; each < rules->timed + rules->timed_count;
         each++) {
        int64_t most = c->end == FROM_FRONT ? each->machine->families - 1
                                            : rules->problem->plant->operation_count;
        if (each->machine->has_changeovers &&
            label[each->words[c->end] + each->machine->count] > most) {
            fail(c->in, "layer %d has a label with a family that does not exist", c->depth);
        }
    }
}

static void read_row(layer_check *c, int64_t *row) {
    int jobs = node_plant(&c->child)->job_count;
    memset(row, 0, c->set_words * sizeof *row);
    for (int first = 0; first < jobs; first += CHECK_SET_WORD_BITS) {
        ((uint64_t *)row)[first / 64] |= (uint64_t)read_some_jobs(c->in, jobs - first)
                                         << (first % 64);
    }
    for (size_t word = 0; word < c->label_words; word++) {
        label_in(c, row)[word] =
            number(c->in, "a label's word",
                   word == 0 || word == c->key_words ? 2 * MAX_VALUE : 4 * PLANT_MOST_TIME);
    }
    check_families(c, label_in(c, row));
    int64_t key[MOST_LABEL_WORDS];
    if (!has_failed(c->in)) {
        find_key(c, row, key);
    }
}

static bool read_layer(layer_check *c) {
    label_layer *next = &c->next;
    expect_word(c->in, "layer");
    for (; isdigit(peek(c->in)) && !has_failed(c->in); next->count++) {
        int64_t *rows = with_room(next->rows, next->count, 1, c->row_words * sizeof *rows);
        if (rows == NULL) {
            has_memory(c->in, false);
            return false;
        }
        next->rows = rows;
        read_row(c, row_of(c, next, next->count));
    }
    if (next->count > 0 && !has_failed(c->in)) {
        qsort_r(next->rows, next->count, c->row_words * sizeof(int64_t), compare_words,
                &c->row_words);
    }
    next->is_child = calloc(next->count + 1, sizeof(atomic_bool));
    has_memory(c->in, next->is_child != NULL);
    return next->is_child != NULL && !has_failed(c->in);
}

/* Each share works in a copy of the check, with nodes of its own. */
static void check_parents(const void *context, tokens *in, size_t first, size_t end) {
    layer_check c = *(const layer_check *)context;
    const plant_rules *rules = c.child.rules;
    arena memory = arena_unlimited();
    c.in = in;
    if (has_memory(in,
                   node_init(&c.parent, rules, &memory) && node_init(&c.child, rules, &memory))) {
        node_load(&c.child, c.end, (const uint64_t *)row_of(&c, &c.parents, first),
                  in->result.bound);
        node_load(&c.parent, c.end, c.child.open.words, in->result.bound);
    }
    for (size_t at = first; at < end && !has_failed(in); at++) {
        int64_t *row = row_of(&c, &c.parents, at);
        take_up_jobs(&c, &c.parent, row);
        int64_t *label = label_in(&c, row);
        if (label[0] < c.parent.cutoff && node_bound(&c.parent, label) < c.parent.cutoff) {
            node_children(&c.parent, label, check_child, &c);
        }
    }
    arena_free(&memory);
}

/* A label that is no child could claim what no schedule has, so it is refused before it is used. */
static void check_next_layer(layer_check *c, const label_layer *parents) {
    c->parents = *parents;
    check_in_shares(c->in, parents->count, check_parents, c);
    for (size_t at = 0; at < c->next.count; at++) {
        if (!c->next.is_child[at]) {
            fail(c->in, "layer %d has a label that is no child of the layer before", c->depth);
        }
    }
}

void check_plant_layers(tokens *in, const plant_rules *rules, tree_end end, arena *memory) {
    const plant *site = rules->problem->plant;
    layer_check c = {in, end, .set_words = (size_t)bits_words(site->job_count),
                     .key_words = (size_t)site->label_words[end],
                     .label_words = (size_t)rules->widths[end]};
    c.row_words = c.set_words + c.key_words - 1 + c.label_words;
    label_layer parents = {calloc(c.row_words + (size_t)site->state_words + 1, sizeof(int64_t)), 1,
                           NULL};
    if (parents.rows == NULL || !node_init(&c.parent, rules, memory) ||
        !node_init(&c.child, rules, memory)) {
        free(parents.rows);
        has_memory(in, false);
        return;
    }
    memcpy(parents.rows, job_set_first(site->job_count).words, c.set_words * sizeof(int64_t));
    take_up_jobs(&c, &c.parent, parents.rows);
    take_up_jobs(&c, &c.child, parents.rows);
    node_root(&c.parent, label_in(&c, parents.rows));
    for (c.depth = 1; parents.count > 0 && !has_failed(in); c.depth++) {
        c.next = (label_layer){0};
        if (read_layer(&c)) {
            check_next_layer(&c, &parents);
        }
        free(parents.rows);
        free(c.next.is_child);
        parents = c.next;
    }
    free(parents.rows);
}
