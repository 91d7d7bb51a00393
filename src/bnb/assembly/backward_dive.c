/* The dive from the back. It knows the whole order of a suffix, so it can try to reorder the jobs,
 * and it compares its pieces with those of other suffixes through the memo. */
#include "bnb/assembly/backward.h"
#include "dominance/assembly/reorder.h"
#include "tuning/assembly.h"

#include <string.h>

/* A walker's scratch space holds a node's pieces, and then those of a child, which has two more at
 * most. */
static size_t most_pieces(const problem *p) {
    return (size_t)p->jobs + 2;
}

static void *new_walker(void *tables, int thread, memo_user *remembered, arena *memory) {
    const problem *p = ((const search_tables *)tables)->problem;
    walker *self = walker_new(tables, thread, remembered, memory);
    if (self != NULL) {
        self->suffixes = suffix_path_new(p, memory);
        self->pieces = ARENA_ARRAY(memory, piece, 2 * most_pieces(p));
        opening_cache_init(&self->known_openings, &self->tables->openings, self->prefixes, memory);
    }
    return memory->failed ? NULL : self;
}

static void descend(void *context, int depth, int64_t move) {
    walker *self = context;
    suffix *node = &self->suffixes[depth];
    suffix_extend(self->tables->problem, node, (int)move, node + 1);
}

static void offer_sequence(walker *self, int first_job) {
    int jobs = self->tables->problem->jobs;
    int sequence[JOB_SET_CAPACITY];
    sequence[0] = first_job;
    for (int position = 1; position < jobs; position++) {
        sequence[position] = self->suffixes[jobs - position].first_job;
    }
    incumbent_offer(self->tables->best, sequence);
}

/* Each stored suffix may cut some more handovers off the node, until together they prune it. A
 * stored suffix that cuts off none is likely to be of no more use. */
static memo_verdict compare_suffixes(const void *stored_label, bool wins_ties, void *context) {
    suffix *node = context;
    piece rivals[PACKED_PIECES];
    size_t count = pieces_unpack(stored_label, rivals);
    bool has_cut = false;
    size_t kept = 0;
    for (size_t i = 0; i < node->count; i++) {
        piece part = node->pieces[i];
        bool is_left = true;
        for (size_t at = 0; at < count && is_left; at++) {
            is_left = piece_yield_to(&part, &rivals[at], wins_ties);
        }
        has_cut |= !is_left || part.from != node->pieces[i].from || part.to != node->pieces[i].to;
        node->pieces[kept] = part;
        kept += is_left;
    }
    node->count = kept;
    if (kept == 0) {
        return STORED_PRUNES;
    }
    return has_cut ? STORED_STAYS : STORED_IS_OUTDONE;
}

/* Drops the handovers at which another suffix is better, and says whether that leaves none. A new
 * node comes with a label to store. The label may cover handovers which the node has dropped, since
 * they were dropped by a bound or for a strictly better order, and no dearer suffix can use them
 * either. A new node also loses handovers to ties, but only for the moment: its expansion starts
 * again from the whole cost, and then asks the memo for strict wins alone. */
static bool memo_prunes(walker *self, suffix *node, const packed_pieces *label) {
    memo_query query = {node->open.words, label, compare_suffixes, node};
    return walker_prunes(
        self, RULE_MEMO,
        walker_memo_beats(self, &self->tables->policies[BACKWARD], query, label != NULL));
}

/* Gives the child the pieces that stay below the cutoff, and returns their least bound. */
static int64_t find_pieces(const suffix_group *set, int job, const front_job *front,
                           suffix *child) {
    bool has_prices = set->policy->prices != NULL;
    suffix_move move = has_prices ? suffixes_move(set, job) : (suffix_move){0};
    const suffix *node = &set->node;
    int64_t least = INT64_MAX;
    for (const piece *each = node->pieces; each < node->pieces + node->count; each++) {
        for (piece next = BEFORE_FIRST_PIECE; next_piece_with(front, each, &next);) {
            piece part = next;
            int64_t bound = 0;
            if (has_prices ? suffix_child_survives(&move, &part, &bound)
                           : piece_cut_off(&part, set->cutoff)) {
                child->count = pieces_append(child->pieces, child->count, part);
                least = min64(least, max64(bound, part.cost));
            }
        }
    }
    return least;
}

/* Tests the child at `depth`. The tests that prune most for their cost come first. */
static bool survives(const suffix_group *set, int depth, int64_t earliest, branch *option) {
    static const int64_t empty_shop[PROBLEM_MAX_MACHINES] = {0};
    walker *self = set->self;
    const pruning_policy *policy = set->policy;
    int job = (int)option->move;
    front_job front;
    if (!suffixes_front_job(set, job, earliest, &front)) {
        return false;
    }
    suffix child = {.open = set->node.open,
                    .pieces = self->pieces + most_pieces(self->tables->problem)};
    job_set_remove(&child.open, job);
    option->bound = find_pieces(set, job, &front, &child);
    if (walker_prunes(self, policy->prices != NULL ? RULE_PRICE : RULE_COST, child.count == 0)) {
        return false;
    }
    memo_prefetch(self->memo->table, child.open.words);
    descend(self, depth - 1, job);
    const suffix *whole = &self->suffixes[depth];
    packed_pieces label = pieces_pack(whole->pieces, whole->count, child.pieces->from);
    open_work rest = {&child.open, empty_shop, self->tables->first_use};
    return !(walker_tries_reordering(self, policy) &&
             walker_prunes(self, RULE_REORDER,
                           suffix_can_be_reordered(self->tables->problem, whole, depth,
                                                   child.pieces, child.count))) &&
           !walker_lee_prunes(self, policy, rest, child.pieces->cost, set->cutoff,
                              &option->bound) &&
           !memo_prunes(self, &child, &label);
}

/* A dive expands each node by itself, so it can afford Johnson's bound, which also gives each child
 * its earliest handover. Returns whether the node has a handover left. */
static bool has_handover(suffix_group *set, int64_t *earliest_without) {
    walker *self = set->self;
    suffix *node = &set->node;
    memset(earliest_without, 0, (size_t)self->tables->problem->jobs * sizeof *earliest_without);
    if (node->count > 0 && policy_uses(set->policy, RULE_MAKESPAN)) {
        suffix_drop_before(node, johnson_bound(&self->tables->johnson, &node->open, node->open_span,
                                               earliest_without));
        self->pruned[RULE_MAKESPAN] += node->count == 0;
    }
    if (node->count > 0 && set->policy->prices != NULL) {
        suffixes_survey(set);
        suffixes_price(set);
    }
    return node->count > 0 && !memo_prunes(self, node, NULL);
}

/* The path keeps each suffix's whole cost, since a later pass or another thread may need it all. */
VECTOR_KERNEL static int expand(void *context, int depth, int64_t cutoff, branch *children) {
    walker *self = context;
    suffix_group set; /* too large to clear for every node */
    set.node = self->suffixes[depth];
    set.node.pieces = memcpy(self->pieces, set.node.pieces, set.node.count * sizeof(piece));
    suffixes_start(&set, self, &self->tables->policies[BACKWARD], cutoff);
    int64_t earliest_without[JOB_SET_CAPACITY];
    if (!has_handover(&set, earliest_without)) {
        return 0;
    }
    if (set.node.open_count == 1) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): the one open job has been listed */
        offer_sequence(self, set.jobs.open.jobs[0]);
        return 0;
    }
    job_list moves;
    suffixes_sample(&set);
    suffixes_list_moves(&set, &moves);
    int count = 0;
    for (int i = 0; i < moves.count; i++) {
        children[count].move = moves.jobs[i];
        count += survives(&set, depth + 1, earliest_without[moves.jobs[i]], &children[count]);
    }
    return count;
}

const tree backward_tree = {new_walker, descend, expand, sizeof(packed_pieces),
                            .node_work = SUFFIX_DIVE_WORK};
