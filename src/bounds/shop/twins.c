#include "bounds/shop/twins.h"

#include "base/random.h"

#include <stdlib.h>

typedef struct {
    int parent;
    uint64_t shape; /* a hash of the subtree, without any due date */
    int64_t due;
    int op;
} subtree;

/* Siblings stand together in `subtrees`, and so do the equal ones among them. */
typedef struct {
    const shop *shop;
    subtree *subtrees;
    int *first_part; /* by operation: where its parts begin in `subtrees` */
    int *part_count;
    pair_list *twins;
} twin_finder;

static int compare_subtrees(const void *left, const void *right) {
    const subtree *one = left;
    const subtree *other = right;
    if (one->parent != other->parent) {
        return one->parent - other->parent;
    }
    if (one->shape != other->shape) {
        return one->shape < other->shape ? -1 : 1;
    }
    return one->due != other->due ? (one->due < other->due ? -1 : 1) : one->op - other->op;
}

/* An operation that takes no time needs no machine. */
static int machine_used(const operation *each) {
    return each->duration > 0 ? each->machine : -1;
}

static void sort_subtrees(twin_finder *self, const int *parents_first) {
    const shop *s = self->shop;
    for (int i = s->count - 1; i >= 0; i--) {
        int op = parents_first[i];
        const operation *each = &s->operations[op];
        uint64_t shape = self->subtrees[op].shape;
        int64_t values[] = {machine_used(each), each->duration, each->earliness, each->tardiness};
        for (size_t at = 0; at < sizeof values / sizeof *values; at++) {
            shape = mix_bits(shape + (uint64_t)values[at] + 1);
        }
        self->subtrees[op] = (subtree){each->parent, shape, is_final(s, op) ? each->due : 0, op};
        if (!is_final(s, op)) {
            self->subtrees[each->parent].shape += shape;
            self->part_count[each->parent]++;
        }
    }
    qsort(self->subtrees, (size_t)s->count, sizeof *self->subtrees, compare_subtrees);
    for (int at = s->count - 1; at >= 0 && self->subtrees[at].parent != NO_OPERATION; at--) {
        self->first_part[self->subtrees[at].parent] = at;
    }
}

/* Lists the pairs of the two subtrees. False if they turn out to differ, in spite of their hashes.
 */
static bool pair_up(twin_finder *self, int first, int second) {
    const operation *one = &self->shop->operations[first];
    const operation *other = &self->shop->operations[second];
    bool are_equal = machine_used(one) == machine_used(other) && one->duration == other->duration &&
                     one->earliness == other->earliness && one->tardiness == other->tardiness &&
                     self->part_count[first] == self->part_count[second];
    self->twins->pairs[self->twins->count++] = (ordered_pair){first, second, ANY_DISTANCE};
    for (int part = 0; are_equal && part < self->part_count[first]; part++) {
        are_equal = pair_up(self, self->subtrees[self->first_part[first] + part].op,
                            self->subtrees[self->first_part[second] + part].op);
    }
    return are_equal;
}

bool twins_find(pair_list *twins, const shop *s, const int *parents_first, arena *memory) {
    /* A subtree with an equal sibling is at most half of its parent's, which limits the nesting. */
    int most_nesting = 32 - __builtin_clz((unsigned)s->count);
    *twins = (pair_list){.pairs = ARENA_ARRAY(memory, ordered_pair, s->count * (most_nesting + 1))};
    twin_finder self = {s, ARENA_ARRAY(memory, subtree, s->count),
                        ARENA_ARRAY(memory, int, s->count), ARENA_ARRAY(memory, int, s->count),
                        twins};
    if (memory->failed) {
        return false;
    }
    sort_subtrees(&self, parents_first);
    for (const subtree *next = self.subtrees + 1; next < self.subtrees + s->count; next++) {
        int before = twins->count;
        if (next[-1].parent == next->parent && next[-1].shape == next->shape &&
            !pair_up(&self, next[-1].op, next->op)) {
            twins->count = before;
        }
    }
    return true;
}
