/* Stealing and termination under many threads. It is a plain program so that ThreadSanitizer can
 * run it. */
#include "bnb/core/pile.h"
#include "bnb/core/stealing.h"
#include "bnb/shop/solver.h"
#include "kitbound/kitbound.h"
#include "support/random_shop.h"
#include "support/sample.h"
#include "support/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { HEIGHT = 40, MOST_THREADS = 16, TREES = 60, PROOFS = 90, SHOPS = 120 };

static void require(bool holds, const char *what, int seed) {
    if (!holds) {
        (void)fprintf(stderr, "seed %d: %s\n", seed, what);
        abort();
    }
}

/* A lopsided random tree. Adding up the names of its nodes shows any that is lost or seen twice. */
typedef struct {
    uint64_t names[HEIGHT + 1];
    uint64_t checksum;
    int64_t nodes;
} toy_walker;

static int toy_children(uint64_t name, int depth) {
    int wanted = depth < 3 ? 2 : (int)(name % 7 < 4 ? name % 2 : 1 + name % 3);
    return (int)min64(wanted, HEIGHT - depth);
}

static void toy_descend(void *context, int depth, int64_t choice) {
    toy_walker *self = context;
    self->names[depth + 1] = mix_bits(self->names[depth] + (uint64_t)choice + 1);
}

static int toy_expand(void *context, int depth, int64_t cutoff, branch *children) {
    toy_walker *self = context;
    uint64_t name = self->names[depth];
    self->checksum += name;
    self->nodes++;
    if (name % 16 == 0) {
        sched_yield(); /* lets the other threads in, however few the cores */
    }
    int count = toy_children(name, depth);
    for (int choice = 0; choice < count; choice++) {
        children[choice] = (branch){(int64_t)((name >> choice) % (uint64_t)cutoff), choice};
    }
    return count;
}

static void walk_alone(toy_walker *self, int depth) {
    self->checksum += self->names[depth];
    self->nodes++;
    for (int choice = 0; choice < toy_children(self->names[depth], depth); choice++) {
        toy_descend(self, depth, choice);
        walk_alone(self, depth + 1);
    }
}

/* Each round gets another number of threads, so some stacks are left without their owner. Some
 * rounds start from a list of subtrees, as after a checkpoint. */
static int64_t walk_together(int seed) {
    random_stream random = {(uint64_t)seed};
    arena memory = arena_unlimited();
    thread_team team;
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    toy_walker expected = {.names = {random_bits(&random)}};
    toy_walker walkers[MOST_THREADS];
    void *handles[MOST_THREADS];
    for (int thread = 0; thread < MOST_THREADS; thread++) {
        walkers[thread] = expected;
        handles[thread] = &walkers[thread];
    }
    work_pool pool = {.shape = {.descend = toy_descend, .expand = toy_expand},
                      .height = HEIGHT,
                      .nodes_between_polls = 1 + seed % 8,
                      .team = &team,
                      .watch = &watch};
    require(team_init(&team, 2 + seed % (MOST_THREADS - 1), INFINITY, NULL, &memory) &&
                pool_init(&pool, handles, &memory),
            "out of memory", seed);

    walk_alone(&expected, 0);
    pool_start(&pool, 100);
    int64_t nodes = 1;
    while (pool_open_bound(&pool) < INT64_MAX) {
        nodes += pool_run(&pool, 1 + random_below(&random, team.size),
                          INT64_C(4) << random_below(&random, 12));
        require(random_below(&random, 2) || pool_unstack(&pool), "out of memory", seed);
    }
    require(nodes == expected.nodes, "the pool miscounted its nodes", seed);
    for (int thread = 0; thread < team.size; thread++) {
        expected.checksum -= walkers[thread].checksum;
        expected.nodes -= walkers[thread].nodes;
    }
    require(expected.checksum == 0 && expected.nodes == 0, "a node was lost or repeated", seed);
    int64_t steals = pool_steal_counts(&pool).steals;
    pool_free(&pool);
    team_free(&team);
    arena_free(&memory);
    return steals;
}

enum { PILES = 4, RUNS = 300, RUN_WORDS = 50 };

typedef struct {
    record_store store;
    spill_file file;
    spinlock locks[PILES];
    pile piles[PILES];
} shared_piles;

/* Each run of words has its thread's number throughout, so a run that another has cut into shows.
 */
static void append_runs(void *context, int thread) {
    shared_piles *self = context;
    record_supply supply = {0};
    uint64_t words[RUN_WORDS];
    for (int at = 0; at < RUN_WORDS; at++) {
        words[at] = (uint64_t)thread;
    }
    for (int run = 0; run < RUNS * PILES; run++) {
        spinlock_acquire(&self->locks[run % PILES]);
        pile_append(&self->piles[run % PILES], &self->store, &supply, &self->file, words,
                    RUN_WORDS);
        spinlock_release(&self->locks[run % PILES]);
    }
}

static void pile_up_together(void) {
    static uint64_t words[MOST_THREADS * RUNS * RUN_WORDS];
    arena memory = arena_with_budget(16 << 20);
    disk_room disk = {.bytes_left = INT32_MAX};
    shared_piles own = {.store = {.budget = &memory, .disk = &disk, .reserve = 15 << 20}};
    thread_team team;
    require(team_init(&team, MOST_THREADS, INFINITY, NULL, &memory), "out of memory", 0);
    team_run(&team, team.size, append_runs, &own);
    for (const pile *each = own.piles; each < own.piles + PILES; each++) {
        require(each->words == (size_t)team.size * RUNS * RUN_WORDS && each->words_on_disk > 0 &&
                    pile_read(each, &own.file, words),
                "a pile has lost words", 0);
        for (size_t at = 0; at < each->words; at++) {
            require(words[at] == words[at - at % RUN_WORDS], "two runs are mixed", 0);
        }
    }
    spill_close(&own.file, &disk);
    store_release(&own.store);
    team_free(&team);
    arena_free(&memory);
}

static int64_t proof_steals;

static void prove_together(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = unaided_trial();
    conditions.settings.threads = 2 + drawn->seed % (MOST_THREADS - 1);
    conditions.settings.direction = (bnb_direction)random_below(&drawn->random, 3);
    conditions.settings.sweeps = drawn->seed % 3 == 0;
    conditions.settings.improves = drawn->seed % 4 == 0;
    if (drawn->seed % 9 == 0) {
        conditions.ranks = 3;
        conditions.swaps = SWAPS_AMONG_ALL;
        conditions.settings.threads = 2;
    }
    trial_result result = run_trial(&drawn->problem, &conditions);
    require(result.value == optimum && result.lower_bound == optimum, "wrong optimum", drawn->seed);
    proof_steals += statistic(&result, "steals");

    conditions.stop_at_poll = 1 + random_below(&drawn->random, 100);
    result = run_trial(&drawn->problem, &conditions);
    require(result.lower_bound <= optimum, "invalid bound after a stop", drawn->seed);
}

static bool count_down(const monitor *watch, void *polls_left) {
    (void)watch;
    return --*(int *)polls_left == 0;
}

static trial_result solve_shop(const shop *s, int seed, int threads, int stop_at_poll) {
    bnb_settings settings = shop_exact_settings();
    settings.threads = threads;
    settings.memory_limit = 256 << 20;
    settings.first_budget = 1;
    settings.improves = seed % 4 == 0;
    settings.sweeps = seed % 3 > 0;
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY,
                                             .report = count_down,
                                             .context = &stop_at_poll});
    int64_t starts[MOST_TEST_OPERATIONS];
    shop_outcome found = {.status = SHOP_UNTRIED};
    trial_result result = {0};
    thread_cluster ranks;
    settings.link = thread_cluster_now_and_then(&ranks);
    result.status = shop_exact_solve(&settings, s, &watch, starts, &found, &result.report);
    thread_cluster_stop(&ranks);
    require(result.status == BNB_DONE && !watch.is_contradicted, "the shop's solve failed", seed);
    result.value = watch.value;
    result.lower_bound = watch.lower_bound;
    return result;
}

/* The window tree, the sweep of one machine and local search, against the same on one thread. */
static int64_t prove_shop_together(int seed) {
    test_shop made;
    draw_varied_shop(&made, seed, 16);
    int threads = 2 + seed % 5;
    trial_result alone = solve_shop(&made.shop, seed, 1, 0);
    trial_result together = solve_shop(&made.shop, seed, threads, 0);
    require(together.value == alone.value && together.lower_bound == alone.lower_bound,
            "wrong optimum of a shop", seed);
    require(solve_shop(&made.shop, seed, threads, 1 + seed).lower_bound <= alone.value,
            "invalid bound on a shop after a stop", seed);
    return max64(statistic(&together, "steals"), 0);
}

/* Threads share the tree of a small job shop, and the list of a large one. */
static void plan_job_shop_together(int operations, int seed) {
    char *text = NULL;
    size_t size = 0;
    FILE *table = open_memstream(&text, &size);
    random_stream random = {(uint64_t)seed};
    fputs("operation,machine,duration,parent,due\n", table);
    for (int op = 0; op < operations; op++) {
        fprintf(table, "o%d,m%d,%d", op, op % 3, 1 + random_below(&random, 20));
        fprintf(table, op % 4 > 0 ? ",o%d,\n" : ",,%d\n",
                op % 4 > 0 ? op - 1 : random_below(&random, operations));
    }
    fclose(table);
    table = fmemopen(text, size, "r");
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    require(kb_options_set(options, "threads", "3", NULL) == KB_OK &&
                kb_options_set(options, "count", "m1=2", NULL) == KB_OK &&
                kb_options_set(options, "time-limit", operations < 100 ? "1" : "5", NULL) ==
                    KB_OK &&
                kb_instance_read_csv(table, "stress", options, &instance, NULL) == KB_OK &&
                kb_solve(instance, options, &result, NULL) == KB_OK,
            "the job shop's solve failed", seed);
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
    fclose(table);
    free(text);
}

int main(void) {
    pile_up_together();
    int64_t tree_steals = 0;
    for (int seed = 1; seed <= TREES; seed++) {
        tree_steals += walk_together(seed);
    }
    for_each_sample(PROOFS, 11, 13, prove_together);
    for_each_floor_sample(PROOFS, 10, 12, prove_together);
    int64_t shop_steals = 0;
    for (int seed = 0; seed < SHOPS; seed++) {
        shop_steals += prove_shop_together(seed);
    }
    plan_job_shop_together(24, 1);
    plan_job_shop_together(1000, 2);
    require(tree_steals > 0 && proof_steals > 0 && shop_steals > 0, "nothing was stolen", 0);
    printf("%d trees with %ld steals, %d proofs with %ld, %d shops with %ld\n", TREES, tree_steals,
           2 * PROOFS, proof_steals, SHOPS, shop_steals);
    return EXIT_SUCCESS;
}
