#include "bnb/core/stealing.h"

#include "base/spinlock.h"
#include "base/vector.h"

#include <assert.h>
#include <math.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* The open children of one node, the most promising first. */
typedef struct {
    branch *next;
    branch *end;
    branch *storage;
} frame;

/* The lock guards `top`, the frames below it, and the moves that lead to those. */
typedef struct stack {
    spinlock lock;
    atomic_int open; /* branches left, so that thieves pass an empty stack without locking it */
    int top;
    frame *frames;  /* by depth */
    int64_t *moves; /* by depth: the move taken there */
    void *walker;
    steal_counts counts;
} stack;

/* A branch in hand, and the depth of its parent. */
typedef struct {
    branch taken;
    int depth;
} task;

typedef struct {
    alignas(CACHE_LINE) work_pool *pool;
    atomic_bool over;
    alignas(CACHE_LINE) atomic_int busy; /* threads that hold work; at 0 there is none to come */
    alignas(CACHE_LINE) _Atomic int64_t nodes_left;
} round_state;

static stack *stack_new(int height, int choices, void *walker, arena *memory) {
    stack *own = ARENA_ARRAY(memory, stack, 1);
    frame *frames = ARENA_ARRAY(memory, frame, height + 1);
    int64_t *moves = ARENA_ARRAY(memory, int64_t, height);
    branch *storage = ARENA_ARRAY(memory, branch, choices * height * (height + 1) / 2);
    if (memory->failed) {
        return NULL;
    }
    *own = (stack){.frames = frames, .moves = moves, .walker = walker};
    for (int depth = 0; depth <= height; depth++) {
        frames[depth] = (frame){storage, storage, storage};
        storage += (ptrdiff_t)choices * (height - depth);
    }
    return own;
}

bool pool_init(work_pool *pool, void *const *walkers, arena *memory) {
    pool->pause_at = INFINITY;
    pool->waiting =
        (subtree_list){.height = pool->height, .has_wide_moves = pool->shape.has_wide_moves};
    pool->stacks = ARENA_ARRAY(memory, stack *, pool->team->size);
    for (int thread = 0; thread < pool->team->size && !memory->failed; thread++) {
        pool->stacks[thread] =
            stack_new(pool->height, 1 + pool->shape.extra_choices, walkers[thread], memory);
    }
    return !memory->failed;
}

void pool_free(work_pool *pool) {
    free(pool->waiting.items);
}

static int64_t current_cutoff(const work_pool *pool) {
    return min64(pool->cutoff, atomic_load_explicit(&pool->watch->value, memory_order_relaxed));
}

static void count_open(stack *locked, int change) {
    int open = atomic_load_explicit(&locked->open, memory_order_relaxed);
    atomic_store_explicit(&locked->open, open + change, memory_order_relaxed);
}

/* Sorts by bound. A child's subtree is part of its parent's, so it inherits that bound too. */
static void sort_children(branch *children, int count, int64_t parent_bound) {
    for (int i = 1; i < count; i++) {
        branch child = children[i];
        int at = i;
        for (; at > 0 && children[at - 1].bound > child.bound; at--) {
            children[at] = children[at - 1];
        }
        children[at] = child;
    }
    for (int i = 0; i < count; i++) {
        children[i].bound = max64(children[i].bound, parent_bound);
    }
}

/* The frame at `depth` is at or above the top, where no thief looks until `top` rises. */
static void expand(const work_pool *pool, stack *own, int depth, int64_t bound) {
    frame *children = &own->frames[depth];
    int count = pool->shape.expand(own->walker, depth, current_cutoff(pool), children->storage);
    assert(count <= (1 + pool->shape.extra_choices) * (pool->height - depth));
    if (count > 0) {
        sort_children(children->storage, count, bound);
        spinlock_acquire(&own->lock);
        children->next = children->storage;
        children->end = children->storage + count;
        own->top = depth + 1;
        count_open(own, count);
        spinlock_release(&own->lock);
    }
}

void pool_clear(work_pool *pool) {
    pool->waiting_taken = pool->waiting.count = 0;
    for (int thread = 0; thread < pool->team->size; thread++) {
        stack *each = pool->stacks[thread];
        for (; each->top > 0; each->top--) {
            each->frames[each->top - 1].next = each->frames[each->top - 1].end;
        }
        each->open = 0;
    }
}

void pool_start(work_pool *pool, int64_t cutoff) {
    pool->cutoff = cutoff;
    pool_clear(pool);
    expand(pool, pool->stacks[0], 0, 0);
}

static task take(stack *locked, int depth) {
    assert(locked->open > 0 && depth < locked->top);
    count_open(locked, -1);
    return (task){*locked->frames[depth].next++, depth};
}

static bool is_empty(const stack *locked, int depth) {
    return locked->frames[depth].next == locked->frames[depth].end;
}

static bool pop_deepest(stack *own, task *work) {
    spinlock_acquire(&own->lock);
    while (own->top > 0 && is_empty(own, own->top - 1)) {
        own->top--;
    }
    bool found = own->top > 0;
    if (found) {
        *work = take(own, own->top - 1);
    }
    spinlock_release(&own->lock);
    return found;
}

static bool steal_shallowest(round_state *round, stack *victim, stack *own, task *work) {
    if (atomic_load_explicit(&victim->open, memory_order_relaxed) == 0) {
        return false;
    }
    spinlock_acquire(&victim->lock);
    int depth = 0;
    while (depth < victim->top && is_empty(victim, depth)) {
        depth++;
    }
    bool found = depth < victim->top;
    if (found) {
        *work = take(victim, depth);
        memcpy(own->moves, victim->moves, (size_t)depth * sizeof *own->moves);
        round->busy++; /* before the victim can find its stack empty and count itself out */
    }
    spinlock_release(&victim->lock);
    return found;
}

static void replay(const work_pool *pool, stack *own, int depth) {
    for (int step = 0; step < depth; step++) {
        pool->shape.descend(own->walker, step, own->moves[step]);
    }
}

/* Takes a subtree off the waiting list. The stack must be empty, so that no thief reads its
 * moves. */
static bool take_waiting(work_pool *pool, stack *own, task *work) {
    while (pool->waiting_taken < pool->waiting.count) {
        size_t index = pool->waiting_taken++;
        if (index < pool->waiting.count &&
            pool->waiting.items[index].bound < current_cutoff(pool)) {
            const subtree *item = &pool->waiting.items[index];
            *work = (task){{item->bound, item->moves[item->depth - 1]}, item->depth - 1};
            for (int step = 0; step < work->depth; step++) {
                own->moves[step] = item->moves[step];
            }
            replay(pool, own, work->depth);
            return true;
        }
    }
    return false;
}

static bool steal_from_nearest(round_state *round, int thread, task *work) {
    const work_pool *pool = round->pool;
    stack *own = pool->stacks[thread];
    int others = pool->team->size - 1;
    for (int i = 0; i < others; i++) {
        stack *victim = pool->stacks[pool->team->victims[thread * others + i]];
        if (steal_shallowest(round, victim, own, work)) {
            own->counts.steals++;
            replay(pool, own, work->depth);
            return true;
        }
    }
    own->counts.failed_steals += others > 0;
    return false;
}

static bool is_over(round_state *round) {
    return atomic_load_explicit(&round->over, memory_order_relaxed);
}

/* Steals until it finds work or none is left. The last thread to leave has looked at every stack,
 * including those of threads that OpenMP did not start. */
static bool find_work(round_state *round, int thread, task *work) {
    double idle_since = monotonic_seconds();
    round->busy--;
    bool found = steal_from_nearest(round, thread, work);
    while (!found && round->busy > 0 && !is_over(round) &&
           !monitor_should_stop(round->pool->watch)) {
        sched_yield();
        found = steal_from_nearest(round, thread, work);
    }
    round->pool->stacks[thread]->counts.idle_seconds += monotonic_seconds() - idle_since;
    return found;
}

static void account(round_state *round, int nodes) {
    round->pool->watch->nodes += nodes;
    if (atomic_fetch_sub(&round->nodes_left, nodes) <= nodes ||
        monitor_should_stop(round->pool->watch) || monotonic_seconds() >= round->pool->pause_at) {
        round->over = true;
    }
}

static void work_through_round(void *context, int thread) {
    round_state *round = context;
    work_pool *pool = round->pool;
    stack *own = pool->stacks[thread];
    int poll_every = (int)min64(pool->nodes_between_polls, max64(round->nodes_left, 1));
    int nodes = 0;
    task work;
    round->busy++;
    /* What the walker keeps for each depth may be out of date after a pause. */
    replay(pool, own, own->top - 1);
    while (!is_over(round) && (pop_deepest(own, &work) || take_waiting(pool, own, &work) ||
                               find_work(round, thread, &work))) {
        if (work.taken.bound >= current_cutoff(pool)) {
            continue;
        }
        own->moves[work.depth] = work.taken.move;
        pool->shape.descend(own->walker, work.depth, work.taken.move);
        expand(pool, own, work.depth + 1, work.taken.bound);
        if (++nodes == poll_every) {
            account(round, nodes);
            nodes = 0;
        }
    }
    pool->watch->nodes += nodes;
    round->nodes_left -= nodes;
}

int64_t pool_run(work_pool *pool, int threads, int64_t nodes) {
    round_state round = {.pool = pool, .nodes_left = nodes};
    team_run(pool->team, threads, work_through_round, &round);
    return nodes - round.nodes_left;
}

static subtree *list_frame(const stack *each, int depth, subtree *next) {
    for (const branch *open = each->frames[depth].next; open < each->frames[depth].end; open++) {
        *next = (subtree){.bound = open->bound, .depth = depth + 1};
        for (int step = 0; step < depth; step++) {
            next->moves[step] = each->moves[step];
        }
        next++->moves[depth] = open->move;
    }
    return next;
}

bool pool_unstack(work_pool *pool) {
    subtree_list *waiting = &pool->waiting;
    size_t taken = (size_t)min64((int64_t)pool->waiting_taken, (int64_t)waiting->count);
    size_t left = waiting->count - taken;
    size_t stacked = 0;
    for (int thread = 0; thread < pool->team->size; thread++) {
        stacked += (size_t)pool->stacks[thread]->open;
    }
    if (!subtrees_reserve(waiting, stacked + left + 1)) {
        return false;
    }
    memmove(waiting->items + stacked, waiting->items + taken, left * sizeof(subtree));
    subtree *next = waiting->items;
    for (int depth = pool->height - 1; depth >= 0; depth--) {
        for (int thread = 0; thread < pool->team->size; thread++) {
            next = list_frame(pool->stacks[thread], depth, next);
        }
    }
    assert(next == waiting->items + stacked);
    pool_clear(pool);
    waiting->count = stacked + left;
    return true;
}

int64_t pool_open_bound(const work_pool *pool) {
    int64_t bound = INT64_MAX;
    for (size_t index = pool->waiting_taken; index < pool->waiting.count; index++) {
        bound = min64(bound, pool->waiting.items[index].bound);
    }
    for (int thread = 0; thread < pool->team->size; thread++) {
        const stack *each = pool->stacks[thread];
        for (int depth = 0; depth < each->top; depth++) {
            if (!is_empty(each, depth)) {
                bound = min64(bound, each->frames[depth].next->bound);
            }
        }
    }
    return bound;
}

steal_counts pool_steal_counts(const work_pool *pool) {
    steal_counts total = {0};
    for (int thread = 0; thread < pool->team->size; thread++) {
        const steal_counts *counts = &pool->stacks[thread]->counts;
        total.steals += counts->steals;
        total.failed_steals += counts->failed_steals;
        total.idle_seconds += counts->idle_seconds;
    }
    return total;
}
