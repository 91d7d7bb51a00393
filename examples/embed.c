/* Builds an instance from arrays, solves it, and prints the order of the jobs. */
#include <kitbound/kitbound.h>

static void print_plan(const kb_result *result) {
    char cost[KB_DECIMAL_TEXT_SIZE];
    kb_decimal_format(kb_result_progress(result)->value, cost);
    bool proven = kb_result_outcome(result)->status == KB_STATUS_OPTIMAL;
    printf("cost %s (%s):", cost, proven ? "optimal" : "not proven");
    for (size_t position = 0; kb_result_job(result, position) != NULL; position++) {
        printf(" %s", kb_result_job(result, position));
    }
    printf("\n");
}

int main(void) {
    const kb_column columns[] = {
        {"job", .texts = (const char *[]){"pumper", "ladder", "tanker"}},
        {"weight", .numbers = (const int64_t[]){8, 3, 5}},
        {"due", .numbers = (const int64_t[]){210, 150, 100}},
        {"assembly", .numbers = (const int64_t[]){45, 70, 30}},
        {"m1", .numbers = (const int64_t[]){60, 20, 40}},
        {"m2", .numbers = (const int64_t[]){35, 80, 55}},
    };
    kb_error error = {KB_ERROR_MEMORY, "out of memory"};
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    bool solved = options != NULL && kb_options_set(options, "time-limit", "10", &error) == KB_OK &&
                  kb_instance_from_columns(columns, 6, 3, options, &instance, &error) == KB_OK &&
                  kb_solve(instance, options, &result, &error) == KB_OK;
    if (solved) {
        print_plan(result);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
    return solved ? 0 : 1;
}
