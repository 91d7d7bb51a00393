/* Sweeps, and the beams and tail bounds that are made of them, against exhaustive search. */
#include "bnb/assembly/solver.h"
#include "bnb/proving.h"
#include "model/order.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

static const struct {
    pruning_rule rule;
    bnb_direction direction;
    const char *sign_of_use;
} sweep_rules[] = {
    {RULE_NEXT, DIRECTION_FORWARD, "pruned-by-next"},
    {RULE_TAIL, DIRECTION_FORWARD, "nodes-tail"},
    {RULE_PRECEDENCE, DIRECTION_FORWARD, "pruned-by-precedence"},
    {RULE_PRECEDENCE, DIRECTION_BACKWARD, "pruned-by-precedence"},
    {RULE_LAST_JOB, DIRECTION_BACKWARD, "pruned-by-precedence"},
    {RULE_MAKESPAN, DIRECTION_BACKWARD, "pruned-by-makespan"},
    {RULE_OPENING, DIRECTION_BACKWARD, "pruned-by-opening"},
};
enum { SWEEP_RULE_COUNT = sizeof sweep_rules / sizeof *sweep_rules };
static int uses[SWEEP_RULE_COUNT];

static void prove_with_each_rule(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    trial conditions = unaided_trial();
    conditions.settings.backs_off = false;
    for (int i = 0; i < SWEEP_RULE_COUNT; i++) {
        conditions.settings.rules =
            RULE_BIT(RULE_PRICE) | RULE_BIT(RULE_MEMO) | RULE_BIT(sweep_rules[i].rule);
        conditions.settings.direction = sweep_rules[i].direction;
        trial_result result = expect_proof(drawn, &conditions, optimum);
        uses[i] += statistic(&result, sweep_rules[i].sign_of_use) > 0;
    }
}

Test(sweep, each_rule_is_used_and_keeps_the_optimum) {
    for_each_tardiness_sample(scaled(600), 7, 12, prove_with_each_rule);
    for (int i = 0; i < SWEEP_RULE_COUNT; i++) {
        cr_assert(uses[i] > scaled(60), "%s: %d", sweep_rules[i].sign_of_use, uses[i]);
    }
}

/* A solver with the sample's order as its incumbent. */
typedef struct {
    assembly_solver state;
    driver *base;
    bnb_settings settings;
    monitor watch;
    incumbent best;
    int64_t optimum;
} bench;

static void bench_open(bench *made, const sample *drawn, bnb_direction way, int64_t optimum) {
    *made = (bench){.settings = unaided_trial().settings, .optimum = optimum};
    made->settings.direction = way;
    monitor_init(&made->watch, &(monitor_settings){.time_limit = INFINITY});
    cr_assert(incumbent_init(&made->best, &drawn->problem, &made->watch));
    incumbent_offer(&made->best, drawn->order);
    made->settings.rules = rules_for(&drawn->problem, made->settings.rules);
    made->base = assembly_solver_prepare(&made->state, &made->settings, &made->best);
    cr_assert(driver_set_up(made->base));
}

static void bench_close(bench *made, const sample *drawn) {
    cr_assert(!made->watch.is_contradicted && made->watch.lower_bound <= made->optimum, "seed %d",
              drawn->seed);
    driver_free(made->base);
    incumbent_free(&made->best);
}

static void with_priced_solver(sample *drawn, bnb_direction way, void (*check)(sample *, bench *)) {
    bench made;
    bench_open(&made, drawn, way, exhaustive_optimum(&drawn->problem));
    solver_tune_prices(&made.state);
    if (!monitor_should_stop(&made.watch)) {
        check(drawn, &made);
    }
    bench_close(&made, drawn);
}

static bnb_direction either_direction(const sample *drawn) {
    return drawn->seed % 2 ? DIRECTION_FORWARD : DIRECTION_BACKWARD;
}

static void search_to_the_end(const sample *drawn, bench *made) {
    while (!monitor_should_stop(&made->watch)) {
        passes_advance(&made->base->passes, 1, 100);
    }
    cr_assert_eq(made->watch.value, made->optimum, "seed %d", drawn->seed);
}

static int raised_by_tails;

/* An order that breaks a precedence is outside the search, so its tail may cost less. */
static void put_in_precedence(sample *drawn, const precedences *order) {
    int jobs = drawn->problem.jobs;
    for (int round = 0; round < jobs; round++) {
        for (int early = 0; early < jobs; early++) {
            for (int late = early + 1; late < jobs; late++) {
                if (job_set_has(&order->before[drawn->order[early]], drawn->order[late])) {
                    order_swap(drawn->order, early, late);
                }
            }
        }
    }
}

static void bound_each_prefix(sample *drawn, const price_lanes *lanes, int64_t cutoff) {
    const problem *p = &drawn->problem;
    for (int depth = 0; depth < p->jobs; depth++) {
        const prefix *node = &drawn->prefixes[depth];
        prefix_extend(&drawn->rows, node, drawn->order[depth], &drawn->prefixes[depth + 1]);
        open_charges jobs;
        job_set_list(&node->open, p->jobs, &jobs.open);
        prefix_survey(lanes, node, &jobs);
        int64_t bound = prefix_child_bound(lanes, &drawn->rows, node + 1, &jobs);
        int64_t best = best_arrangement(p, drawn->order, depth + 1, p->jobs).cost;
        cr_assert(min64(bound, cutoff) <= best, "seed %d, depth %d", drawn->seed, depth);
    }
}

static void search_with_tails(sample *drawn, bench *made) {
    tail_search *tails = &made->state.tails;
    int64_t plain = made->watch.lower_bound;
    for (int left = 1 + random_below(&drawn->random, 12);
         left > 0 && !tails->is_exhausted && !monitor_should_stop(&made->watch);
         left -= !tails->search.is_running) {
        tails_advance(tails, &(tail_payoff){.outlook = MAX_VALUE}, 1,
                      1 + random_below(&drawn->random, 200));
    }
    if (tails->count > 0 && !tails->search.is_running) {
        cr_assert(min64(tails->found[tails->count - 1].bound, made->watch.value) <= made->optimum,
                  "seed %d", drawn->seed);
        put_in_precedence(drawn, &made->state.tables.precedences);
        bound_each_prefix(drawn, &tails->lanes, made->watch.value);
    }
    raised_by_tails += made->watch.lower_bound > plain;
    solver_use_tails(&made->state);
    search_to_the_end(drawn, made);
}

static void check_tails(sample *drawn) {
    with_priced_solver(drawn, DIRECTION_FORWARD, search_with_tails);
}

Test(sweep, tails_raise_the_bound_and_hold_for_every_prefix) {
    for_each_tardiness_sample(scaled(6000), 3, 7, check_tails);
    cr_assert(raised_by_tails > scaled(1500), "%d", raised_by_tails);
}

static void take_over(bench *from, bench *to) {
    word_list saved = {0};
    word_stream stream = stream_into(&saved);
    cr_assert(pricing_save(&from->state.prices));
    driver_transfer(from->base, &stream, CHECKPOINT_VERSION);
    stream = stream_from(saved.words, saved.count);
    driver_transfer(to->base, &stream, CHECKPOINT_VERSION);
    cr_assert(!stream.failed && stream.left == 0);
    free(saved.words);
}

/* Returns whether it was given up. */
static bool try_a_tail(bench *made, int64_t outlook) {
    tail_search *tails = &made->state.tails;
    int64_t last = tails->policy.tail_after;
    tails_advance(tails, &(tail_payoff){.outlook = outlook}, 1, INT32_MAX);
    solver_use_tails(&made->state);
    return !tails->is_exhausted && tails->policy.tail_after == last;
}

static int given_up;

/* Each tail is tried by a solver that has taken over from the last, and by one that goes on. */
static void give_up_dear_tails(sample *drawn, bench *made) {
    int64_t outlook = drawn->seed % 4 == 0 ? MAX_VALUE : 0;
    const tail_search *tails = &made->state.tails;
    for (int tries = 0; !tails->is_exhausted && !monitor_should_stop(&made->watch); tries++) {
        cr_assert_lt(tries, 1000, "seed %d", drawn->seed);
        bench resumed;
        bench_open(&resumed, drawn, DIRECTION_FORWARD, made->optimum);
        take_over(made, &resumed);
        int64_t stride = tails->stride;
        bool is_given_up = try_a_tail(made, outlook);
        cr_assert(!is_given_up || (outlook == 0 && tails->stride < stride), "seed %d", drawn->seed);
        given_up += is_given_up;
        const tail_search *same = &resumed.state.tails;
        cr_assert(try_a_tail(&resumed, outlook) == is_given_up && same->work == tails->work &&
                      same->stride == tails->stride,
                  "seed %d", drawn->seed);
        if (is_given_up) {
            search_to_the_end(drawn, &resumed);
        }
        bench_close(&resumed, drawn);
    }
}

static void check_dear_tails(sample *drawn) {
    with_priced_solver(drawn, DIRECTION_FORWARD, give_up_dear_tails);
}

Test(sweep, a_tail_that_would_not_pay_makes_way_for_a_nearer_one) {
    for_each_sample(scaled(480), 12, 14, check_dear_tails);
    cr_assert(given_up > scaled(24), "%d", given_up);
}

static int narrow_beams;

static void widen_a_beam(sample *drawn, bench *made) {
    driver *self = made->base;
    int64_t first_value = made->watch.value;
    sweep_task task = solver_beam_task(&made->state, self->passes.leader->direction);
    beam_run(&self->beam, task, 120 / drawn->problem.jobs, 1);
    cr_assert(made->watch.lower_bound <= made->optimum, "seed %d", drawn->seed);
    narrow_beams += made->watch.value < first_value && made->watch.lower_bound < made->watch.value;
    beam_run(&self->beam, task, INT32_MAX, 1);
    cr_assert(made->watch.value == made->optimum && made->watch.lower_bound == made->optimum,
              "seed %d", drawn->seed);
}

static void check_beams(sample *drawn) {
    with_priced_solver(drawn, either_direction(drawn), widen_a_beam);
}

Test(sweep, a_narrow_beam_proves_only_what_it_has_seen_and_a_wide_one_everything) {
    for_each_tardiness_sample(scaled(600), 8, 12, check_beams);
    cr_assert(narrow_beams > scaled(150), "%d", narrow_beams);
}

static int outgrown;

static void search_in_little_memory(sample *drawn, bench *made) {
    driver *self = made->base;
    self->budget.bytes_left = (size_t)random_below(&drawn->random, 48 << 10);
    search_to_the_end(drawn, made);
    outgrown += self->passes.leader->has_outgrown_sweeps && self->passes.leader->layers.depth > 1;
}

static void check_outgrowing(sample *drawn) {
    with_priced_solver(drawn, either_direction(drawn), search_in_little_memory);
}

Test(sweep, one_that_outgrows_its_memory_goes_on_depth_first) {
    for_each_tardiness_sample(scaled(600), 9, 12, check_outgrowing);
    cr_assert(outgrown > scaled(60), "%d", outgrown);
}

static int spilled;

/* Without memory beyond the reserve, all piles and trails go to disk. */
static void advance_on_disk(bench *made, int64_t work) {
    sweep *layers = &made->base->passes.leader->layers;
    layers->store.reserve = layers->is_running ? SIZE_MAX : 0;
    layers->store.is_tight = layers->is_running;
    passes_advance(&made->base->passes, 1, work);
}

/* A second solver takes over in between, so the files are saved too. The disk may be too small. */
static void search_on_disk(sample *drawn) {
    bench both[2];
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    for (int i = 0; i < 2; i++) {
        bench_open(&both[i], drawn, either_direction(drawn), optimum);
        both[i].base->disk.bytes_left = 1 << random_below(&drawn->random, 30);
    }
    solver_tune_prices(&both->state);
    for (int left = random_below(&drawn->random, 40);
         left > 0 && !monitor_should_stop(&both->watch); left--) {
        advance_on_disk(both, 1);
    }
    take_over(both, both + 1);
    while (!monitor_should_stop(&both[1].watch)) {
        advance_on_disk(both + 1, 1);
    }
    cr_assert_eq(both[1].watch.value, optimum, "seed %d", drawn->seed);
    spilled += both[0].base->disk.bytes_written > 0 && both[1].base->disk.bytes_written > 0;
    bench_close(both, drawn);
    bench_close(both + 1, drawn);
}

Test(sweep, one_on_disk_finds_the_optimum) {
    for_each_tardiness_sample(scaled(600), 9, 12, search_on_disk);
    cr_assert(spilled > scaled(60), "%d", spilled);
}

static int taken_over;

/* The dive before the prices was abandoned, so its memo promises nothing to the one that takes
 * over. */
static void resume_without_memory(sample *drawn) {
    bench first;
    bench second;
    bench_open(&first, drawn, either_direction(drawn), exhaustive_optimum(&drawn->problem));
    bench_open(&second, drawn, either_direction(drawn), first.optimum);
    passes_advance(&first.base->passes, 1, 3);
    first.settings.raises_cutoff = false;
    solver_tune_prices(&first.state);
    passes_advance(&first.base->passes, 1, 1);
    if (!monitor_should_stop(&first.watch)) {
        second.base->budget.bytes_left = 0;
        take_over(&first, &second);
        taken_over += second.base->passes.leader->has_outgrown_sweeps;
        search_to_the_end(drawn, &second);
    }
    bench_close(&first, drawn);
    bench_close(&second, drawn);
}

Test(sweep, one_that_is_resumed_in_too_little_memory_starts_again_as_a_dive) {
    for_each_tardiness_sample(scaled(600), 6, 10, resume_without_memory);
    cr_assert(taken_over > scaled(200), "%d", taken_over);
}
