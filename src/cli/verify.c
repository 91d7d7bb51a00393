#include "input.h"

#include <string.h>

static void print_proven(const kb_proven *proven) {
    char bound[KB_DECIMAL_TEXT_SIZE];
    char value[KB_DECIMAL_TEXT_SIZE];
    kb_decimal_format(proven->lower_bound, bound);
    kb_decimal_format(proven->value, value);
    if (strcmp(bound, value) == 0) {
        printf("Verified: optimal at %s (%s)\n", value, proven->objective);
    } else {
        printf("Verified: the optimum lies between %s and %s (%s)\n", bound, value,
               proven->objective);
    }
}

static int check(const kb_instance *instance, const char *path, const kb_options *options) {
    kb_error error;
    FILE *stream = input_open(path, &error);
    if (stream == NULL) {
        return report_error(&error);
    }
    kb_proven proven;
    kb_code code = kb_verify(instance, stream, options, &proven, &error);
    input_close(stream);
    if (code == KB_ERROR_CERTIFICATE) {
        return complain(STATUS_FAILURE, "%s does not hold: %s", path, error.message);
    }
    if (code != KB_OK) {
        return report_error(&error);
    }
    print_proven(&proven);
    return STATUS_OK;
}

static int verify(const arguments *given) {
    kb_instance *instance = NULL;
    kb_error error;
    int status = input_read(given, 0, &instance, NULL, &error) == KB_OK
                     ? check(instance, given->files[1], given->options)
                     : report_error(&error);
    kb_instance_free(instance);
    return status;
}

static const char *const OWN_OPTIONS[] = {INPUT_OPTIONS, "threads", NULL};

const command verify_command = {
    .name = "verify",
    .summary = "Check a certificate without trusting the solver",
    .example = "verify orders.csv orders.cert",
    .files = FILE_AND_CERTIFICATE,
    .takes_flag = {[FLAG_QUIET] = true},
    .task = KB_TASK_SOLVE,
    .only_options = OWN_OPTIONS,
    .run = verify,
};
