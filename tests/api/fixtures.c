#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

kb_options *options_from(kb_task task, const char *settings) {
    kb_options *options = kb_options_new(task);
    char *copy = strdup(settings);
    for (char *rest = copy; rest != NULL && *rest != '\0';) {
        const char *name = strsep(&rest, "=");
        const char *value = strsep(&rest, ";");
        kb_error error;
        cr_assert_eq(kb_options_set(options, name, value, &error), KB_OK, "%s", error.message);
    }
    free(copy);
    return options;
}

kb_code read_text(const char *csv, const char *settings, kb_instance **instance, kb_error *error) {
    FILE *stream = tmpfile();
    fputs(csv, stream);
    rewind(stream);
    kb_options *options = options_from(KB_TASK_SOLVE, settings);
    kb_code code = kb_instance_read_csv(stream, "jobs.csv", options, instance, error);
    kb_options_free(options);
    fclose(stream);
    return code;
}

static kb_code try_solve(const char *csv, const char *settings, solved *answer, kb_error *error) {
    kb_code code = read_text(csv, settings, &answer->instance, error);
    if (code == KB_OK) {
        kb_options *options = options_from(KB_TASK_SOLVE, settings);
        code = kb_solve(answer->instance, options, &answer->result, error);
        kb_options_free(options);
    }
    return code;
}

void assert_refused(const char *csv, const char *settings, kb_code code, const char *expected) {
    solved answer = {0};
    kb_error error = {0};
    cr_assert_eq(try_solve(csv, settings, &answer, &error), code, "wanted: %s", expected);
    cr_assert_eq(error.code, code);
    cr_assert_null(answer.result);
    assert_holds(error.message, expected);
    solved_free(&answer);
}

solved solve_text(const char *csv, const char *settings) {
    solved answer = {0};
    kb_error error;
    cr_assert_eq(try_solve(csv, settings, &answer, &error), KB_OK, "%s", error.message);
    return answer;
}

void solved_free(solved *answer) {
    kb_result_free(answer->result);
    kb_instance_free(answer->instance);
}

char *generated_text(const char *settings) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    kb_options *options = options_from(KB_TASK_GENERATE, settings);
    cr_assert_eq(kb_generate_csv(options, stream, NULL), KB_OK);
    kb_options_free(options);
    fclose(stream);
    return text;
}

char *result_text(const char *csv, const char *settings, kb_format format) {
    solved answer = solve_text(csv, settings);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    cr_assert_eq(kb_result_write(answer.result, format, stream, NULL), KB_OK);
    fclose(stream);
    solved_free(&answer);
    return text;
}

void assert_decimal(kb_decimal number, const char *expected) {
    char text[KB_DECIMAL_TEXT_SIZE];
    cr_assert_eq(kb_decimal_format(number, text), strlen(expected), "%s is not %s", text, expected);
    cr_assert_str_eq(text, expected);
}

void assert_holds(const char *text, const char *part) {
    cr_assert_not_null(strstr(text, part), "\"%s\" is not in \"%s\"", part, text);
}

void assert_matches(const char *text, const char *pattern) {
    regex_t compiled;
    cr_assert_eq(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB), 0);
    cr_assert_eq(regexec(&compiled, text, 0, NULL, 0), 0, "%s is not in %s", pattern, text);
    regfree(&compiled);
}

void assert_optimum(const char *csv, const char *settings, const char *expected) {
    solved answer = solve_text(csv, settings);
    cr_assert_eq(kb_result_outcome(answer.result)->status, KB_STATUS_OPTIMAL);
    assert_decimal(kb_result_progress(answer.result)->value, expected);
    assert_decimal(kb_result_progress(answer.result)->lower_bound, expected);
    solved_free(&answer);
}
