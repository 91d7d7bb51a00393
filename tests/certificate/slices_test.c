/* A certified proof that is stopped again and again. */
#include "checker/verify.h"
#include "support/sample.h"
#include "support/scratch.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char text[PATH_MAX];
} side_file;

static side_file beside(const scratch_checkpoint *saved, const char *ending) {
    side_file path;
    (void)snprintf(path.text, sizeof path.text, "%s.%s", saved->path, ending);
    return path;
}

static int64_t certified_by(const sample *drawn, const trial *conditions) {
    trial_result result = run_trial(&drawn->problem, conditions);
    cr_assert_eq(result.status, BNB_DONE, "seed %d", drawn->seed);
    if (result.value == drawn->problem.ceiling) {
        return result.stopped == STOP_PROVEN ? result.lower_bound : 0;
    }
    FILE *stream = fmemopen(result.certificate, strlen(result.certificate), "r");
    verdict found = certificate_check(&drawn->problem, 2, stream, 1);
    cr_assert(found.failure[0] == '\0' && found.bound == result.lower_bound, "seed %d: %s",
              drawn->seed, found.failure);
    (void)fclose(stream);
    free(result.certificate);
    return found.bound;
}

static trial sliced_trial(const sample *drawn, const scratch_checkpoint *saved) {
    trial conditions = unaided_trial();
    bnb_settings_certify(&conditions.settings);
    conditions.settings.direction = (bnb_direction)(drawn->seed % 3);
    conditions.settings.checkpoints = &saved->plan;
    return conditions;
}

static int drafts_resumed;

/* The slices do not grow, so this ends only if every run keeps its work. */
static void certify_in_slices(sample *drawn) {
    enum { POLLS_TO_LOAD = 300, MOST_RUNS = 3000 };
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = sliced_trial(drawn, &saved);
    for (int64_t bound = -1, run = 0; bound < optimum; run++) {
        conditions.stop_at_poll = 1 + random_below(&drawn->random, POLLS_TO_LOAD);
        conditions.settings.threads = random_below(&drawn->random, 32) == 0 ? 3 : 1;
        int64_t before = bound;
        bound = certified_by(drawn, &conditions);
        cr_assert(before <= bound && bound <= optimum && run < MOST_RUNS, "seed %d", drawn->seed);
        drafts_resumed += access(beside(&saved, "certifying").text, F_OK) == 0;
    }
    scratch_close(&saved);
}

Test(slices, the_certified_bound_never_falls_and_reaches_the_optimum) {
    for_each_sample(scaled(180), 9, 12, certify_in_slices);
    cr_assert_gt(drafts_resumed, scaled(30));
}

Test(slices, so_it_does_with_any_cost_and_features) {
    for_each_floor_sample(scaled(360), 9, 12, certify_in_slices);
}

static int mishaps;

static void certify_through_mishaps(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = sliced_trial(drawn, &saved);
    for (int64_t bound = -1, run = 0; bound < optimum; run++) {
        conditions.stop_at_poll = 1 + random_below(&drawn->random, 300 + 20 * (int)run);
        conditions.settings.memory_limit = (size_t)(random_below(&drawn->random, 4) == 0 ? 3 : 64)
                                           << 20;
        bound = certified_by(drawn, &conditions);
        cr_assert_leq(bound, optimum, "seed %d", drawn->seed);
        side_file path = beside(&saved, run % 2 ? "certifying" : "certified");
        struct stat facts;
        if (random_below(&drawn->random, 3) == 0 && stat(path.text, &facts) == 0) {
            mishaps++;
            cr_assert_eq(run % 3 ? truncate(path.text, facts.st_size - 1) : unlink(path.text), 0);
        }
    }
    scratch_close(&saved);
}

Test(slices, lost_or_shortened_proofs_and_less_memory_cost_only_time) {
    for_each_sample(scaled(120), 9, 12, certify_through_mishaps);
    cr_assert_gt(mishaps, scaled(30));
}

/* A run that meets its gap at once begins a proof where a full run would still tune prices. */
static void certify_with_changing_gaps(sample *drawn) {
    int64_t optimum = exhaustive_optimum(&drawn->problem);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = sliced_trial(drawn, &saved);
    for (int64_t bound = -1, run = 0; bound < optimum; run++) {
        conditions.gap = run % 3 == 1 ? 1 - 0.1 * random_below(&drawn->random, 10) : 0;
        conditions.stop_at_poll = 1 + random_below(&drawn->random, 100 + 20 * (int)run);
        bound = certified_by(drawn, &conditions);
    }
    scratch_close(&saved);
}

Test(slices, a_proof_that_one_run_has_begun_keeps_its_prices_in_the_next) {
    for_each_sample(scaled(150), 9, 12, certify_with_changing_gaps);
}
