/* Work beside the search neither starts afresh in every run, nor holds the search up. */
#include "bnb/assembly/pricing.h"
#include "bnb/core/layering.h"
#include "bnb/driver/certifier.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

static bool count_down(const monitor *watch, void *polls_left) {
    (void)watch;
    return --*(int *)polls_left == 0;
}

typedef struct {
    word_list saved;
    word_list paused;
    int64_t bound;
    bool is_tuned;
} between_runs;

static void tune_for_one_run(const problem *p, between_runs *kept, int polls) {
    enum { EFFORT_FOR_THREE_STAGES = 128 };
    monitor watch;
    monitor_init(&watch, &(monitor_settings){
                             .time_limit = INFINITY, .report = count_down, .context = &polls});
    incumbent best;
    int order[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        order[job] = job;
    }
    arena memory = arena_unlimited();
    thread_team team;
    cr_assert(incumbent_init(&best, p, &watch) && team_init(&team, 1, 1, &watch, &memory));
    incumbent_offer(&best, order);
    pricing prices;
    pricing_init(&prices, &best, &team, false, &(arena){.bytes_left = 1 << 30});
    prices.is_saved = true;
    prices.saved = kept->saved;
    prices.paused = kept->paused;
    cr_assert(pricing_load(&prices, 0, false));
    while (pricing_is_due(&prices, EFFORT_FOR_THREE_STAGES) && !monitor_should_stop(&watch)) {
        cr_assert(pricing_advance(&prices, (subproblem[1]){0}, 0, 0));
    }
    *kept = (between_runs){prices.saved, prices.paused, max64(kept->bound, watch.lower_bound),
                           !monitor_out_of_time(&watch)};
    prices.saved = prices.paused = (word_list){0};
    pricing_free(&prices);
    team_free(&team);
    arena_free(&memory);
    incumbent_free(&best);
}

static int64_t bound_in_runs_of(const problem *p, int polls) {
    between_runs kept = {0};
    for (int run = 0; !kept.is_tuned; run++) {
        cr_assert_lt(run, 100);
        tune_for_one_run(p, &kept, polls);
    }
    free(kept.saved.words);
    free(kept.paused.words);
    return kept.bound;
}

static double whole_bounds;
static double sliced_bounds;

static void tune_in_slices(sample *drawn) {
    enum { POLLS_FEWER_THAN_ANY_STAGE = 60 };
    whole_bounds += log1p((double)bound_in_runs_of(&drawn->problem, 0));
    sliced_bounds += log1p((double)bound_in_runs_of(&drawn->problem, POLLS_FEWER_THAN_ANY_STAGE));
}

Test(pausing, prices_tuned_in_slices_are_as_good) {
    enum { SAMPLES = 40 };
    for_each_sample(SAMPLES, 12, 13, tune_in_slices);
    cr_assert(whole_bounds > SAMPLES && sliced_bounds > whole_bounds - SAMPLES * 0.002, "%f and %f",
              whole_bounds, sliced_bounds);
}

static void keep_every_child(void *walker, const void *terms, const node_group *group,
                             sweeper *out) {
    (void)terms;
    ++*(int64_t *)walker;
    for (int item = 0; item < out->whole->height; item++) {
        if ((*group->open >> (unsigned)item) % 2 == 1) {
            sweep_child child = sweep_child_by(out, item);
            sweep_add(&child, 0, 0, NULL, 0);
        }
    }
}

static bool begin(void *context, int way) {
    (void)context;
    return way == 0;
}

static sweep_task endless_sweep(void *walkers) {
    static const layering all_sets = {keep_every_child, 0, 1};
    return (sweep_task){.shape = &all_sets, .walkers = walkers, .cutoff = 5};
}

static void nothing(void *context) {
    (void)context;
}

Test(pausing, an_attempt_to_certify_takes_no_more_than_the_search_has) {
    enum { SEARCHED = 20000, ITEMS = 24 };
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    watch.nodes = SEARCHED;
    arena memory = arena_unlimited();
    thread_team team;
    int64_t expanded = 0;
    certifier writer = {
        .recipe = &(proof_recipe){.ways = 1, .begin = begin, .prepare_part = endless_sweep},
        .context = (void *[]){&expanded},
        .watch = &watch,
        .hooks = &(round_hooks){.between_rounds = nothing}};
    cr_assert(team_init(&team, 1, 1, &watch, &memory) &&
              sweep_init(&writer.layers.search, ITEMS, 1, &team, &memory));
    for (int again = 0; again < 3; again++) {
        certifier_keep_up(&writer, 5, 1);
        cr_assert(expanded > SEARCHED && expanded < 3 * (int64_t)SEARCHED, "%ld", expanded);
    }
    cr_assert_eq(certifier_close(&writer, &(bnb_report){0}), 0);
    team_free(&team);
    arena_free(&memory);
}
