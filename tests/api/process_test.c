/* The library in a process that forks, or has threads or closed streams of its own. */
#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <omp.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* 0 unless it is proven. */
static int threads_of_proof(const kb_instance *instance, const kb_options *options) {
    kb_result *result = NULL;
    int threads = kb_solve(instance, options, &result, NULL) == KB_OK &&
                          kb_result_outcome(result)->status == KB_STATUS_OPTIMAL
                      ? kb_result_outcome(result)->threads
                      : 0;
    kb_result_free(result);
    return threads;
}

static solved first;
static kb_options *two_threads;

static void solve_on_two_threads(void) {
    char *csv = generated_text("family=framinan;jobs=20");
    first = solve_text(csv, "threads=2");
    two_threads = options_from(KB_TASK_SOLVE, "threads=2");
    free(csv);
}

static void clean_up(void) {
    kb_options_free(two_threads);
    solved_free(&first);
}

TestSuite(process, .init = solve_on_two_threads, .fini = clean_up);

Test(process, a_child_and_its_parent_both_solve_after_a_fork) {
    enum { SECONDS_THAT_MEAN_A_HANG = 120 };
    pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_THAT_MEAN_A_HANG);
        _exit(threads_of_proof(first.instance, two_threads));
    }
    int status = 0;
    cr_assert(waitpid(child, &status, 0) == child && WIFEXITED(status));
    cr_assert_eq(WEXITSTATUS(status), 2);
    cr_assert_eq(threads_of_proof(first.instance, two_threads), 2);
}

static int hosts_value;
#pragma omp threadprivate(hosts_value)

Test(process, a_fork_leaves_the_hosts_own_threads_alone) {
    int sum = 0;
    omp_set_dynamic(0);
#pragma omp parallel num_threads(2) default(none)
    hosts_value = 1 + omp_get_thread_num();
    pid_t child = fork();
    if (child == 0) {
        _exit(0);
    }
    waitpid(child, NULL, 0);
#pragma omp parallel num_threads(2) default(none) reduction(+ : sum)
    sum += hosts_value;
    cr_assert_eq(sum, 3);
}

/* NOLINTBEGIN(cert-msc*,concurrency-mt-unsafe): the host's own use of rand is what is tested */
Test(process, a_workbook_leaves_the_hosts_random_numbers_alone) {
    srand(7);
    int expected[] = {rand(), rand()};
    srand(7);
    cr_assert_eq(rand(), expected[0]);
    FILE *out = tmpfile();
    cr_assert_eq(kb_result_write(first.result, KB_FORMAT_XLSX, out, NULL), KB_OK);
    fclose(out);
    cr_assert_eq(rand(), expected[1]);
}
/* NOLINTEND(cert-msc*,concurrency-mt-unsafe) */

Test(process, inside_a_parallel_region_a_solve_reports_its_one_thread) {
    int threads = 0;
    omp_set_max_active_levels(1);
#pragma omp parallel num_threads(2) default(none) shared(first, two_threads) reduction(+ : threads)
    threads += threads_of_proof(first.instance, two_threads);
    cr_assert_eq(threads, 2);
}

Test(process, a_proof_does_not_take_the_place_of_a_closed_stream) {
    close(STDIN_FILENO);
    solved answer = solve_text("assembly\n1\n", "certify=yes");
    cr_assert_lt(fcntl(STDIN_FILENO, F_GETFD), 0);
    solved_free(&answer);
}
