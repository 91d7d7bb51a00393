#include "bnb/windows/tree.h"

#include "tuning/shop.h"

size_t window_walker_bytes(const shop *s, int cells) {
    return SHOP_DEPTHS_WITH_PRICES * (size_t)s->machines * (size_t)cells * sizeof(float);
}

static void reset_root(const window_tables *tables, window_tree *own) {
    shop_node_copy(tables->frame->shop, &own->root, tables->start);
    own->root.grid.cells = own->uses_prices ? own->root.grid.cells : 0;
    own->roots_made++;
}

void window_tables_reset(window_tables *tables) {
    for (int way = 0; way < tables->tree_count; way++) {
        reset_root(tables, &tables->trees[way]);
    }
}

static void *new_walker(window_tables *tables, window_tree *own, int thread, arena *memory) {
    const shop *s = tables->frame->shop;
    size_t rate_count = own->uses_prices ? (size_t)s->machines * (size_t)tables->most_cells : 0;
    window_walker *self = ARENA_ARRAY(memory, window_walker, 1);
    window *windows = ARENA_ARRAY(memory, window, tables->height * s->count);
    float *rates = ARENA_ARRAY(memory, float, SHOP_DEPTHS_WITH_PRICES *rate_count);
    if (memory->failed) {
        return NULL;
    }
    self->tables = tables;
    self->tree = own;
    self->evaluator = tables->evaluators[thread];
    for (int at = 0; at < tables->height; at++) {
        self->path[at].windows = windows + (ptrdiff_t)at * s->count;
        self->path[at].rates = rates + (size_t)min64(at, SHOP_DEPTHS_WITH_PRICES - 1) * rate_count;
    }
    return self;
}

static void *new_first_walker(void *context, int thread, memo_user *remembered, arena *memory) {
    (void)remembered;
    return new_walker(context, &((window_tables *)context)->trees[0], thread, memory);
}

static void *new_second_walker(void *context, int thread, memo_user *remembered, arena *memory) {
    (void)remembered;
    return new_walker(context, &((window_tables *)context)->trees[1], thread, memory);
}

static shop_node *node_at(window_walker *self, int depth) {
    return depth == 0 ? &self->tree->root : &self->path[depth - 1];
}

/* A move packs the time, the operation and the side. A time past the horizon names a rival, and one
 * past all rivals names a station to rank on. The later side then closes that station. */
static int64_t move_to_earlier_side(const shop_frame *frame, shop_split split) {
    int64_t time = split.rival == NO_OPERATION ? split.time : frame->horizon + 1 + split.rival;
    return 2 * (time * frame->shop->count + split.op);
}

static int64_t move_to_rank(const shop_frame *frame, int station, int op) {
    int64_t time = frame->horizon + 1 + frame->shop->count + station;
    return 2 * (time * frame->shop->count + max64(op, 0)) + (op == NO_OPERATION);
}

static int last_ranked_on(pair_list decided, int station) {
    int last = NO_OPERATION;
    for (int i = 0; i < decided.count; i++) {
        last = decided.pairs[i].station == station ? decided.pairs[i].second : last;
    }
    return last;
}

static void make_move(window_walker *self, shop_node *node, int64_t move) {
    const shop_frame *frame = self->tables->frame;
    int count = frame->shop->count;
    int op = (int)(move / 2 % count);
    int64_t time = move / 2 / count;
    bool later = move % 2 == 1;
    if (time <= frame->horizon) {
        take_side(&node->windows[op], time, later);
        return;
    }
    const plant *site = shop_plant(frame->shop);
    int stations = site != NULL ? site->station_count - 1 : 0;
    int named = (int)((time - frame->horizon - 1) % (count + stations));
    self->decided[node->decided.count] =
        named >= count ? (ordered_pair){last_ranked_on(node->decided, named - count),
                                        later ? NO_OPERATION : op, named - count}
                       : (ordered_pair){later ? named : op, later ? op : named, ANY_DISTANCE};
    node->decided = (pair_list){node->decided.count + 1, self->decided};
}

/* A thread that reaches a node by replaying moves has wider windows there than the thread that
 * split the node. Wider windows only cost time, so a walker keeps its narrowed ones where it
 * can. */
static void descend(void *context, int depth, int64_t move) {
    window_walker *self = context;
    const shop *s = self->tables->frame->shop;
    if (self->root_known == self->tree->roots_made && depth < self->depth_known &&
        self->moves[depth] == move) {
        return;
    }
    shop_node *child = node_at(self, depth + 1);
    shop_node_copy(s, child, node_at(self, depth));
    make_move(self, child, move);
    self->root_known = self->tree->roots_made;
    self->moves[depth] = move;
    self->depth_known = depth + 1;
}

static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    window_walker *self = context;
    if (depth == 0) {
        reset_root(self->tables, self->tree);
    }
    self->depth_known = depth;
    shop_split split = shop_node_evaluate(self->evaluator, node_at(self, depth), cutoff,
                                          !self->tree->uses_prices ? 0
                                          : depth == 0             ? SHOP_STEPS_AT_ROOT
                                                                   : SHOP_STEPS_IN_NODE);
    if (split.op == NO_OPERATION) {
        return 0;
    }
    if (depth + max64(split.candidate_count, 2) > self->tables->height) {
        atomic_lower(&self->tables->abandoned, split.bound);
        return 0;
    }
    if (split.candidates != NULL) {
        for (int i = 0; i < split.candidate_count; i++) {
            children[i] = (branch){
                split.bound, move_to_rank(self->tables->frame, split.station, split.candidates[i])};
        }
        return split.candidate_count;
    }
    int64_t move = move_to_earlier_side(self->tables->frame, split);
    children[0] = (branch){split.bound, move + split.prefers_later};
    children[1] = (branch){split.bound, move + !split.prefers_later};
    return 2;
}

/* Reading a root also takes the walker back to it, since its nodes below the old root may have been
 * narrowed for a lower cutoff. */
static void transfer_root(void *context, word_stream *stream) {
    window_walker *self = context;
    const shop *s = self->tables->frame->shop;
    shop_node *root = &self->tree->root;
    stream_int(stream, &root->grid.shift, 0, 62);
    stream_int(stream, &root->grid.cells, 0, self->tables->most_cells);
    stream_bytes(stream, root->windows, (size_t)s->count * sizeof *root->windows);
    stream_bytes(stream, root->rates,
                 (size_t)s->machines * (size_t)root->grid.cells * sizeof *root->rates);
    self->tree->roots_made += stream->reads;
}

bool window_tables_init(window_tables *tables, arena *memory) {
    const shop *s = tables->frame->shop;
    bool has_prices = shop_tree_has_prices(s);
    tables->tree_count = 1 + (has_prices && s->problem != NULL);
    for (int way = 0; way < tables->tree_count; way++) {
        window_tree *own = &tables->trees[way];
        own->uses_prices = has_prices && way == 0;
        own->shape = (tree){way == 0 ? new_first_walker : new_second_walker,
                            descend,
                            expand,
                            .has_wide_moves = true,
                            .node_work = own->uses_prices ? SHOP_NODE_WORK
                                                          : 1 + s->count / SHOP_OPERATIONS_PER_WORK,
                            .transfer_root = transfer_root,
                            .abandoned = &tables->abandoned};
        shop_node_init(&own->root, s, tables->most_cells, memory);
    }
    return !memory->failed;
}

search_space window_space(window_tables *tables) {
    /* A node tunes prices, which takes so long that the clock is read after each. */
    return (search_space){.directions = {&tables->trees[0].shape,
                                         tables->tree_count > 1 ? &tables->trees[1].shape : NULL},
                          .tables = tables,
                          .height = tables->height,
                          .steps_per_node = 1 << 20};
}
