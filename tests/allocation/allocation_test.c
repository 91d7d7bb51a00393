/* Each allocation fails in turn. Leaks show in the sanitized build. */
#include "allocation/failing.h"
#include "support/exhaustive.h"
#include "support/random_problem.h"
#include "support/scratch.h"
#include "support/thread_cluster.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <kitbound/kitbound.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *table;
    const char *option;
    const char *value;
    int64_t optimum;
} user_run;

static kb_code write_all(const kb_instance *instance, const kb_result *result, bool certified) {
    FILE *out = tmpfile();
    kb_code code = out != NULL ? KB_OK : KB_ERROR_MEMORY;
    if (code == KB_OK && certified) {
        code = kb_result_write(result, KB_FORMAT_CERTIFICATE, out, NULL);
        rewind(out);
        code = code == KB_OK ? kb_certificate_verify(instance, out, &(kb_proven){0}, NULL) : code;
    }
    for (kb_format format = KB_FORMAT_TEXT; code == KB_OK && format <= KB_FORMAT_SVG; format++) {
        code = kb_result_write(result, format, out, NULL);
    }
    code = code == KB_OK ? kb_result_write(result, KB_FORMAT_HTML, out, NULL) : code;
    code = code == KB_OK ? kb_export_lp(instance, NULL, out, NULL) : code;
    if (out != NULL) {
        fclose(out);
    }
    return code;
}

static kb_code read_solve_and_write(const user_run *run) {
    FILE *table = fmemopen((void *)run->table, strlen(run->table), "r");
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_code code =
        options != NULL ? kb_options_set(options, run->option, run->value, NULL) : KB_ERROR_MEMORY;
    code = code == KB_OK ? kb_instance_read_csv(table, "table", options, &instance, NULL) : code;
    code = code == KB_OK ? kb_solve(instance, options, &result, NULL) : code;
    if (code == KB_OK) {
        const kb_progress *end = kb_result_progress(result);
        cr_assert(end->value.units == run->optimum && end->lower_bound.units <= run->optimum,
                  "%s: %ld", run->value, end->value.units);
        code = write_all(instance, result, strcmp(run->option, "certify") == 0);
    }
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
    fclose(table);
    return code;
}

Test(allocation, the_public_functions_give_an_error_or_the_answer) {
    static const char assembly[] = "job,weight,due,assembly,assembly_setup,m1,m2\n"
                                   "a,3,20,9,1,5,1\nb,1,22,7,0,2,8\nc,4,25,3,2,9,6\n"
                                   "d,2,30,8,0,7,2\ne,5,28,6,1,4,9\nf,2,35,5,3,8,7\n";
    static const char one_machine[] =
        "job,duration,due,earliness,tardiness\na,2,4,1,5\nb,2,4,3,5\n";
    static const char on_floor[] = "job,due,assembly,m1,parts_ready,must_finish_by\n"
                                   "a,3,2,1,,\nb,4,-,3,,9\nc,5,2,2,4,\n";
    static const char dated[] = "Order,Note,Ship date,assembly (h)\na,red,2027-01-04,30\n";
    static const user_run runs[] = {{dated, "plan-start", "2027-01-04T00:00", 6},
                                    {on_floor, "certify", "yes", 3},
                                    {on_floor, "objective", "late-jobs", 1},
                                    {on_floor, "objective", "makespan", 6},
                                    {assembly, "certify", "yes", 49},
                                    {assembly, "method", "lee", 49},
                                    {assembly, "method", "vls", 49},
                                    {one_machine, "parameters", "patience=20", 2},
                                    {one_machine, "certify", "yes", 2}};
    for (const user_run *run = runs; run < runs + sizeof runs / sizeof *runs; run++) {
        long number = 0;
        for (bool reached = true; reached;) {
            fail_allocation(++number);
            kb_code code = read_solve_and_write(run);
            reached = stop_failing();
            cr_assert(code == KB_OK ||
                          (reached && (code == KB_ERROR_MEMORY || code == KB_ERROR_OUTPUT)),
                      "%s: allocation %ld gave code %d", run->value, number, code);
        }
        cr_assert_gt(number, 20);
    }
}

static void freeze_first_plan(const kb_instance *instance, kb_options *options) {
    kb_result *result = NULL;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    cr_assert_eq(kb_solve(instance, options, &result, NULL), KB_OK);
    cr_assert(kb_result_write(result, KB_FORMAT_JSON, stream, NULL) == KB_OK &&
              fclose(stream) == 0);
    cr_assert(kb_options_set(options, "previous", text, NULL) == KB_OK &&
              kb_options_set(options, "freeze-until", "2", NULL) == KB_OK);
    free(text);
    kb_result_free(result);
}

Test(allocation, a_promise_on_a_frozen_plan_gives_an_error_or_the_date) {
    static char text[] =
        "job,due,assembly,assembly_setup,setup_family,note\n"
        "a,4,3,1,red,x\nb,4,3,1,blue,y\nc,6,2,2,red,z\nd,6,2,2,blue,z\ne,9,1,1,red,z\n";
    FILE *table = fmemopen(text, strlen(text), "r");
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_instance *instance = NULL;
    cr_assert(kb_options_set(options, "count", "assembly=2", NULL) == KB_OK &&
              kb_options_set(options, "threads", "1", NULL) == KB_OK &&
              kb_instance_read_csv(table, "table", options, &instance, NULL) == KB_OK);
    freeze_first_plan(instance, options);
    long number = 0;
    for (bool reached = true; reached;) {
        kb_result *result = NULL;
        kb_date date = {0};
        fail_allocation(++number);
        kb_code code = kb_promise(instance, "e", options, &result, NULL);
        reached = stop_failing();
        cr_assert(code == KB_OK ? kb_result_date(result, 0, &date) && date.finish.units == 7
                                : reached && code == KB_ERROR_MEMORY,
                  "allocation %ld gave code %d", number, code);
        kb_result_free(result);
    }
    cr_assert_gt(number, 100);
    kb_instance_free(instance);
    kb_options_free(options);
    fclose(table);
}

static void count_advice(const kb_advice *advice, void *count) {
    *(size_t *)count = advice->setting_count;
}

Test(allocation, a_workbook_gets_an_error_or_all_its_advice) {
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    FILE *workbook = fopen(KITBOUND_EXAMPLES "/order-book.xlsx", "rb");
    size_t settings = 0;
    kb_options_set_advice(options, count_advice, &settings);
    long number = 0;
    for (bool reached = true; reached; settings = 0) {
        kb_instance *instance = NULL;
        rewind(workbook);
        fail_allocation(++number);
        kb_code code = kb_instance_read_csv(workbook, "book", options, &instance, NULL);
        reached = stop_failing();
        cr_assert(code == KB_ERROR_INPUT ? settings == 4 : reached && code == KB_ERROR_MEMORY,
                  "allocation %ld", number);
    }
    cr_assert_gt(number, 20);
    fclose(workbook);
    kb_options_free(options);
}

static kb_result *certified_within(const kb_instance *instance, const char *seconds) {
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_result *result = NULL;
    cr_assert(kb_options_set(options, "certify", "yes", NULL) == KB_OK &&
              kb_options_set(options, "time-limit", seconds, NULL) == KB_OK &&
              kb_solve(instance, options, &result, NULL) == KB_OK);
    kb_options_free(options);
    return result;
}

Test(allocation, a_better_certificate_that_cannot_be_checked_is_not_replaced) {
    static char text[] = "assembly,m1\n9,5\n7,2\n3,9\n8,7\n";
    FILE *table = fmemopen(text, strlen(text), "r");
    FILE *earlier = tmpfile();
    FILE *renewed = tmpfile();
    kb_instance *instance = NULL;
    cr_assert_eq(kb_instance_read_csv(table, "table", NULL, &instance, NULL), KB_OK);
    kb_result *strong = certified_within(instance, "600");
    kb_result *weak = certified_within(instance, "0");
    cr_assert_eq(kb_result_write(strong, KB_FORMAT_CERTIFICATE, earlier, NULL), KB_OK);
    long number = 0;
    for (bool reached = true; reached;) {
        kb_renewal renewal = KB_RENEWAL_REPLACED;
        fail_allocation(++number);
        kb_code code = kb_certificate_renew(instance, weak, earlier, renewed, &renewal, NULL);
        reached = stop_failing();
        cr_assert(code == KB_OK ? renewal == KB_RENEWAL_MERGED : reached, "allocation %ld", number);
    }
    cr_assert_gt(number, 3);
    kb_result_free(strong);
    kb_result_free(weak);
    kb_instance_free(instance);
    cr_assert(fclose(table) == 0 && fclose(earlier) == 0 && fclose(renewed) == 0);
}

/* Returns the threads that took part, or 0 after an error. */
static int solve_failing(const problem *p, bnb_settings settings, int ranks, long number,
                         int64_t optimum) {
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    incumbent best;
    cr_assert(incumbent_init(&best, p, &watch));
    incumbent_offer(&best, (int[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9});
    thread_cluster others = {.swaps = SWAPS_AMONG_ALL};
    settings.link = thread_cluster_start(&others, ranks);
    bnb_report report;
    fail_allocation(number);
    bnb_status status = bnb_solve(&settings, &best, &report);
    thread_cluster_stop(&others);
    cr_assert(watch.lower_bound <= optimum &&
                  (status != BNB_DONE || watch.lower_bound == watch.value),
              "allocation %ld", number);
    incumbent_free(&best);
    return status == BNB_DONE ? report.threads : 0;
}

static problem problem_that_needs_a_search(const trial *conditions) {
    for (random_stream random = {1};;) {
        problem p = random_problem(&random, 10, 10);
        int64_t nodes = run_trial(&p, conditions).nodes;
        if (nodes > 80 && nodes < 110) {
            return p;
        }
        problem_free(&p);
    }
}

static void fail_each_while_resuming(int threads, int ranks) {
    trial conditions = unaided_trial();
    problem p = problem_that_needs_a_search(&conditions);
    int64_t optimum = exhaustive_optimum(&p);
    scratch_checkpoint saved;
    scratch_open(&saved);
    saved.plan.interval = INFINITY;
    conditions.settings.checkpoints = &saved.plan;
    conditions.stop_at_poll = 150;
    bnb_settings settings = conditions.settings;
    settings.threads = threads;
    settings.improves = true;
    int took_part = 0;
    int on_one_rank = 0;
    long number = 0;
    for (bool reached = true; reached; reached = stop_failing()) {
        unlink(saved.path);
        cr_assert_neq(run_trial(&p, &conditions).stopped, STOP_PROVEN);
        took_part = solve_failing(&p, settings, ranks, ++number, optimum);
        on_one_rank += took_part == threads;
    }
    cr_assert(took_part == threads * ranks && number > 100);
    cr_assert_gt(on_one_rank, 0, "the master goes on without a worker that cannot join");
    scratch_close(&saved);
    problem_free(&p);
}

Test(allocation, a_resumed_search_gives_an_error_or_the_optimum) {
    fail_each_while_resuming(2, 1);
}

Test(allocation, a_rank_that_fails_leaves_none_waiting) {
    fail_each_while_resuming(1, 2);
}
