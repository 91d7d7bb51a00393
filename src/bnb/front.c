#include "bnb/front.h"

#include "bnb/front_state.h"

enum {
    ROUND_NODES_PER_THREAD = 1 << 14,
    MOST_NODES_BETWEEN_POLLS = 64,
    STEPS_BETWEEN_POLLS = 1 << 20,
    CROWDED_AT_ONE_IN = 3, /* the orders of one set share a bucket, so buckets fill unevenly */
    BUCKETS_PER_CHUNK = 2048,
    JOURNAL_ENTRIES = 8192, /* more than a thread stores in a round with other ranks */
};

bool front_init(search_front *front, const search_direction *direction, const search_tables *tables,
                const thread_team *team, arena *budget) {
    const problem *p = tables->problem;
    int steps_per_node = p->jobs * p->jobs * (p->machines + 1);
    *front = (search_front){.direction = direction, .budget = budget};
    front->pool =
        (work_pool){.shape = direction->shape,
                    .height = p->jobs,
                    .nodes_between_polls = (int)min64(1 + STEPS_BETWEEN_POLLS / steps_per_node,
                                                      MOST_NODES_BETWEEN_POLLS),
                    .team = team,
                    .watch = tables->best->watch};
    front->walkers = ARENA_ARRAY(budget, walker *, team->size);
    void *walkers[BNB_MAX_THREADS];
    for (int thread = 0; thread < team->size; thread++) {
        walker *each = ARENA_ARRAY(budget, walker, 1);
        if (budget->failed) {
            return false;
        }
        *each = (walker){.tables = tables,
                         .memo = &front->memo,
                         .rules = tables->settings->rules,
                         .lee_credit = p->jobs};
        walkers[thread] = front->walkers[thread] = each;
        each->sample_room = (SUBPROBLEM_SAMPLES + thread) / team->size;
        each->samples = ARENA_ARRAY(budget, subproblem, each->sample_room);
        if (bnb_has_other_ranks(tables->settings)) {
            size_t most_words = 1 + (sizeof(job_set) + direction->label_bytes) / sizeof(uint64_t);
            each->journal = (memo_journal){
                ARENA_ARRAY(budget, uint64_t, JOURNAL_ENTRIES * most_words), 0, JOURNAL_ENTRIES};
        }
        each->random.state = (uint64_t)thread;
        if (!direction->prepare(each, budget)) {
            return false;
        }
    }
    return pool_init(&front->pool, walkers, budget);
}

bool front_init_memo(search_front *front) {
    return memo_init(&front->memo, front->pool.height, front->direction->label_bytes,
                     front->budget);
}

void front_free(search_front *front) {
    memo_free(&front->memo);
    pool_free(&front->pool);
}

void front_add_counts(const search_front *front, walker_counts *total) {
    for (int thread = 0; thread < front->pool.team->size; thread++) {
        const walker_counts *counts = &front->walkers[thread]->counts;
        total->generated += counts->generated;
        total->memo_entries += counts->memo_entries;
        total->memo_evictions += counts->memo_evictions;
        for (int rule = 0; rule < RULE_COUNT; rule++) {
            total->pruned[rule] += counts->pruned[rule];
        }
    }
}

int front_collect_samples(search_front *front, subproblem *samples) {
    int count = 0;
    for (int thread = 0; thread < front->pool.team->size; thread++) {
        walker *each = front->walkers[thread];
        for (int i = 0; i < min64(each->sample_room, each->samples_seen); i++) {
            samples[count++] = each->samples[i];
        }
        each->samples_seen = 0;
    }
    return count;
}

typedef struct {
    search_front *front;
    atomic_size_t next;
    size_t end;
} split_range;

/* A stop leaves the memo half split, which is safe because nothing is searched after a stop. */
static void split_chunks(void *context, int thread) {
    (void)thread;
    split_range *range = context;
    while (!monitor_should_stop(range->front->pool.watch)) {
        size_t first = atomic_fetch_add(&range->next, BUCKETS_PER_CHUNK);
        if (first >= range->end) {
            return;
        }
        size_t end =
            range->end - first < BUCKETS_PER_CHUNK ? range->end : first + BUCKETS_PER_CHUNK;
        memo_split_buckets(&range->front->memo, first, end);
    }
}

bool front_double_memo(search_front *front, int threads) {
    size_t end = front->memo.bucket_count;
    if (front->memo.is_full_grown || !memo_double(&front->memo, front->budget)) {
        return false;
    }
    while (end > 0) {
        size_t first = end > 1 ? (end + 1) / 2 : 0;
        split_range range = {front, first, end};
        team_run(front->pool.team, end - first > BUCKETS_PER_CHUNK ? threads : 1, split_chunks,
                 &range);
        end = first;
    }
    return true;
}

void front_grow_memo_if_crowded(search_front *front, int threads) {
    walker_counts counts = {0};
    front_add_counts(front, &counts);
    int64_t stored = counts.memo_entries + counts.memo_evictions + front->adopted_entries;
    if (CROWDED_AT_ONE_IN * (size_t)stored >= memo_capacity(&front->memo)) {
        front_double_memo(front, threads);
    }
}

static void report_bound(search_front *front) {
    work_pool *pool = &front->pool;
    int64_t open_bound = pool_open_bound(pool);
    int64_t cutoff = min64(pool->cutoff, pool->watch->value);
    front->in_pass = open_bound < cutoff;
    front->proven = max64(front->proven, min64(open_bound, cutoff));
    monitor_raise_bound(pool->watch, front->proven);
}

void front_start_pass(search_front *front, int64_t cutoff) {
    front->passes++;
    front->pass_work = front->direction->node_work;
    front->nodes++;
    front->pool.watch->nodes++;
    memo_start_pass(&front->memo);
    for (int thread = 0; thread < front->pool.team->size; thread++) {
        front->walkers[thread]->journal.count = 0;
    }
    pool_start(&front->pool, cutoff);
    report_bound(front);
}

int64_t front_advance(search_front *front, int threads, int64_t work) {
    int64_t nodes = 1 + work / front->direction->node_work;
    work_pool *pool = &front->pool;
    bool uses_memo = walker_uses(front->walkers[0], RULE_MEMO);
    int64_t done = 0;
    while (front->in_pass && done < nodes) {
        int64_t round = min64(nodes - done, (int64_t)ROUND_NODES_PER_THREAD * threads);
        if (front->between_rounds != NULL) {
            front->between_rounds(front->context);
        }
        front_grow_memo_if_crowded(front, threads);
        if (monitor_should_stop(pool->watch)) {
            break;
        }
        if (uses_memo && !front->memo.is_full_grown) {
            round = min64(round, (int64_t)memo_capacity(&front->memo) / 8);
        }
        pool->cutoff = min64(pool->cutoff, monitor_target(pool->watch));
        round =
            front->ranks != NULL ? front_lead_round(front, round) : pool_run(pool, threads, round);
        done += round;
        front->pass_work += round * front->direction->node_work;
        front->nodes += round;
        report_bound(front);
    }
    return done * front->direction->node_work;
}
