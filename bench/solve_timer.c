/* For each line "THREADS PATH" of its input, prints the seconds that a C program takes to read and
 * solve that file, and the cost. */
#include <kitbound/kitbound.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static kb_code solve(FILE *file, const char *threads, double *cost, kb_error *error) {
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_code code =
        options != NULL ? kb_options_set(options, "threads", threads, error) : KB_ERROR_MEMORY;
    code = code == KB_OK ? kb_instance_read_csv(file, "file", options, &instance, error) : code;
    code = code == KB_OK ? kb_solve(instance, options, &result, error) : code;
    if (code == KB_OK) {
        *cost = kb_decimal_to_double(kb_result_progress(result)->value);
    }
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
    return code;
}

int main(void) {
    /* As the program and the Python package do. */
    setenv("HWLOC_PLUGINS_PATH", "", 0);
    char threads[16];
    char path[4096];
    while (scanf("%15s %4095[^\n]", threads, path) == 2) {
        double began_at = now();
        FILE *file = fopen(path, "rb");
        if (file == NULL) {
            perror(path);
            return EXIT_FAILURE;
        }
        double cost = 0;
        kb_error error = {KB_ERROR_MEMORY, "out of memory"};
        kb_code code = solve(file, threads, &cost, &error);
        fclose(file);
        if (code != KB_OK) {
            fprintf(stderr, "%s\n", error.message);
            return EXIT_FAILURE;
        }
        printf("%.9f %.0f\n", now() - began_at, cost);
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}
