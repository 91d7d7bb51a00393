#include "bnb/windows/tree.h"

#include "tuning/shop.h"

size_t window_walker_bytes(const shop *s, int cells) {
    return SHOP_DEPTHS_WITH_PRICES * (size_t)s->machines * (size_t)cells * sizeof(float);
}

void window_tables_reset(window_tables *tables) {
    shop_node_copy(tables->frame->shop, &tables->root, tables->start);
    tables->roots_made++;
}

static void *new_walker(void *context, int thread, memo_user *remembered, arena *memory) {
    (void)remembered;
    window_tables *tables = context;
    const shop *s = tables->frame->shop;
    size_t rate_count = (size_t)s->machines * (size_t)tables->most_cells;
    window_walker *self = ARENA_ARRAY(memory, window_walker, 1);
    window *windows = ARENA_ARRAY(memory, window, tables->height * s->count);
    float *rates = ARENA_ARRAY(memory, float, SHOP_DEPTHS_WITH_PRICES *rate_count);
    if (memory->failed) {
        return NULL;
    }
    self->tables = tables;
    self->evaluator = tables->evaluators[thread];
    for (int at = 0; at < tables->height; at++) {
        self->path[at].windows = windows + (ptrdiff_t)at * s->count;
        self->path[at].rates = rates + (size_t)min64(at, SHOP_DEPTHS_WITH_PRICES - 1) * rate_count;
    }
    return self;
}

static shop_node *node_at(window_walker *self, int depth) {
    return depth == 0 ? &self->tables->root : &self->path[depth - 1];
}

/* A thread that reaches a node by replaying moves has wider windows there than the thread that
 * split the node. Wider windows only cost time, so a walker keeps its narrowed ones where it
 * can. */
static void descend(void *context, int depth, int64_t move) {
    window_walker *self = context;
    const shop *s = self->tables->frame->shop;
    if (self->root_known == self->tables->roots_made && depth < self->depth_known &&
        self->moves[depth] == move) {
        return;
    }
    shop_node *child = node_at(self, depth + 1);
    shop_node_copy(s, child, node_at(self, depth));
    take_side(&child->windows[move / 2 % s->count], move / 2 / s->count, move % 2 == 1);
    self->root_known = self->tables->roots_made;
    self->moves[depth] = move;
    self->depth_known = depth + 1;
}

static void abandon(window_tables *tables, int64_t bound) {
    int64_t known = tables->abandoned;
    while (bound < known && !atomic_compare_exchange_weak(&tables->abandoned, &known, bound)) {
    }
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    window_walker *self = context;
    if (depth == 0) {
        window_tables_reset(self->tables);
    }
    self->depth_known = depth;
    window_split split =
        shop_node_evaluate(self->evaluator, node_at(self, depth), cutoff, depth == 0);
    if (split.op == NO_OPERATION) {
        return 0;
    }
    if (depth + 2 > self->tables->height) {
        abandon(self->tables, split.bound);
        return 0;
    }
    int64_t move = 2 * (split.time * self->tables->frame->shop->count + split.op);
    children[0] = (branch){split.bound, move + split.prefers_later};
    children[1] = (branch){split.bound, move + !split.prefers_later};
    return 2;
}

search_space window_space(window_tables *tables) {
    static const tree shape = {new_walker, descend, expand, .has_wide_moves = true,
                               .node_work = SHOP_NODE_WORK};
    /* A node tunes prices, which takes so long that the clock is read after each. */
    return (search_space){.directions = {&shape},
                          .tables = tables,
                          .height = tables->height,
                          .steps_per_node = 1 << 20};
}
