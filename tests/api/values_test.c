/* The getters for an instance's jobs and times, and the best order in a progress callback. */
#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static kb_instance *instance_from(const char *csv, const char *settings) {
    kb_instance *instance = NULL;
    kb_error error;
    cr_assert_eq(read_text(csv, settings, &instance, &error), KB_OK, "%s", error.message);
    return instance;
}

/* `expected` is NULL for a value that the job lacks. */
static void assert_value(const kb_instance *instance, size_t job, kb_job_value which,
                         const char *expected) {
    kb_decimal value;
    cr_assert_eq(kb_instance_job_value(instance, job, which, &value), expected != NULL);
    if (expected != NULL) {
        assert_decimal(value, expected);
    }
}

static void assert_time(const kb_instance *instance, size_t job, size_t machine,
                        const char *duration, const char *setup) {
    kb_decimal found[2];
    cr_assert_eq(kb_instance_time(instance, job, machine, found, found + 1), duration != NULL);
    if (duration != NULL) {
        assert_decimal(found[0], duration);
        assert_decimal(found[1], setup);
    }
}

Test(values, of_two_stage_assembly) {
    kb_instance *instance = instance_from(
        "job,weight,due,m1,m1_setup,assembly,assembly_setup,parts_ready,must_finish_by\n"
        "a,0.5,7,2.5,1,3,2,4,\n"
        "b,2,-,6,0,-,0,0,90\n",
        "");
    cr_assert(kb_instance_job_count(instance) == 2 && kb_instance_machine_count(instance) == 2);
    cr_assert_str_eq(kb_instance_job_name(instance, 1), "b");
    cr_assert_str_eq(kb_instance_machine_name(instance, 1), "assembly");
    cr_assert(kb_instance_job_name(instance, 2) == NULL &&
              kb_instance_machine_name(instance, 2) == NULL);
    assert_time(instance, 0, 0, "2.5", "1");
    assert_time(instance, 0, 1, "3", "2");
    assert_time(instance, 1, 1, NULL, NULL);
    assert_time(instance, 2, 0, NULL, NULL);
    assert_time(instance, 0, 2, NULL, NULL);
    assert_value(instance, 0, KB_JOB_WEIGHT, "0.5");
    assert_value(instance, 0, KB_JOB_DUE, "7");
    assert_value(instance, 0, KB_JOB_PARTS_READY, "4");
    assert_value(instance, 0, KB_JOB_MUST_FINISH_BY, NULL);
    assert_value(instance, 0, KB_JOB_EARLINESS, NULL);
    assert_value(instance, 1, KB_JOB_DUE, NULL);
    assert_value(instance, 1, KB_JOB_MUST_FINISH_BY, "90");
    assert_value(instance, 2, KB_JOB_DUE, NULL);
    kb_instance_free(instance);
}

Test(values, of_a_job_shop_with_and_without_a_plant) {
    static const char *const sheets[] = {"operation,parent,machine,duration,due,earliness,"
                                         "tardiness\npart,top,saw,2,,1,\ntop,,bench,3,9,4,5\n",
                                         "operation,parent,machine,duration,setup,due,earliness,"
                                         "tardiness\npart,top,saw,2,0,,1,\ntop,,bench,3,1,9,4,5\n"};
    for (int has_setup = 0; has_setup < 2; has_setup++) {
        kb_instance *instance = instance_from(sheets[has_setup], "");
        cr_assert_str_eq(kb_instance_job_name(instance, 0), "part");
        cr_assert_str_eq(kb_instance_machine_name(instance, 1), "bench");
        assert_time(instance, 0, 0, "2", "0");
        assert_time(instance, 0, 1, NULL, NULL);
        assert_time(instance, 1, 1, "3", has_setup ? "1" : "0");
        assert_value(instance, 0, KB_JOB_DUE, NULL);
        assert_value(instance, 0, KB_JOB_EARLINESS, "1");
        assert_value(instance, 1, KB_JOB_DUE, "9");
        assert_value(instance, 1, KB_JOB_WEIGHT, "5");
        assert_value(instance, 1, KB_JOB_PARTS_READY, NULL);
        kb_instance_free(instance);
    }
}

Test(values, of_routings) {
    kb_instance *instance = instance_from(
        "job,step,machine,duration,due\na,1,saw,2,9\na,2,mill,3,9\na,3,saw,4,9\nb,1,mill,1,5\n",
        "column=step=step");
    cr_assert_eq(kb_instance_job_count(instance), 2);
    assert_time(instance, 0, 0, "6", "0");
    assert_time(instance, 1, 0, NULL, NULL);
    assert_value(instance, 1, KB_JOB_DUE, "5");
    kb_instance_free(instance);
}

enum { JOBS = 60 };

typedef struct {
    int64_t jobs[JOBS];
    int64_t cost;
} priced_order;

/* The cost is kept with the order, since a stopped solve may still end with a better one. */
static bool keep_a_cheaper_order(const kb_progress *progress, void *context) {
    priced_order *kept = context;
    if (!progress->has_schedule || progress->value.units >= kept->cost) {
        return false;
    }
    cr_assert(kb_progress_order(progress, kept->jobs));
    kept->cost = progress->value.units;
    return true;
}

static bool offer_order(const kb_progress *progress, void *context) {
    const priced_order *kept = context;
    cr_assert_eq(kb_progress_offer(progress, kept->jobs, JOBS - 1, NULL), KB_ERROR_OPTION);
    cr_assert_eq(kb_progress_offer(progress, kept->jobs, JOBS, NULL), KB_OK);
    return true;
}

static int64_t cost_under(const kb_instance *instance, const char *settings,
                          kb_progress_callback *callback, priced_order *kept) {
    kb_options *options = options_from(KB_TASK_SOLVE, settings);
    kb_options_set_progress(options, callback, kept);
    kb_result *result = NULL;
    cr_assert_eq(kb_solve(instance, options, &result, NULL), KB_OK);
    int64_t cost = kb_result_progress(result)->value.units;
    cr_assert(!kb_progress_order(kb_result_progress(result), (int64_t[JOBS]){0}));
    kb_result_free(result);
    kb_options_free(options);
    return cost;
}

Test(values, the_best_order_of_one_solve_can_be_offered_to_another) {
    char *csv = generated_text("family=framinan;jobs=60");
    kb_instance *instance = instance_from(csv, "");
    int64_t unaided = cost_under(instance, "method=lee;threads=1;node-limit=1", NULL, NULL);
    priced_order kept = {.cost = unaided};
    int64_t at_the_end = cost_under(instance, "threads=1", keep_a_cheaper_order, &kept);
    cr_assert(at_the_end <= kept.cost && kept.cost < unaided);
    cr_assert_eq(cost_under(instance, "method=lee;threads=1", offer_order, &kept), kept.cost);
    kb_instance_free(instance);
    free(csv);
}
