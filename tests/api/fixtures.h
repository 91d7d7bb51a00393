/* Short ways to drive the public API from text. */
#ifndef KITBOUND_TESTS_API_FIXTURES_H
#define KITBOUND_TESTS_API_FIXTURES_H

#include "kitbound/kitbound.h"

/* `settings` is such as "method=lee;threads=2", and must be valid. */
kb_options *options_from(kb_task task, const char *settings);

/* Reads `csv` as the file "jobs.csv". */
kb_code read_text(const char *csv, const char *settings, kb_instance **instance, kb_error *error);

/* Asserts that reading or solving fails with this code, and a message that holds `expected`. */
void assert_refused(const char *csv, const char *settings, kb_code code, const char *expected);

typedef struct {
    kb_instance *instance;
    kb_result *result;
} solved;

/* Asserts that reading and solving work. */
solved solve_text(const char *csv, const char *settings);
void solved_free(solved *answer);

/* The caller frees these. */
char *generated_text(const char *settings);
char *result_text(const char *csv, const char *settings, kb_format format);

void assert_decimal(kb_decimal number, const char *expected);
void assert_holds(const char *text, const char *part);
/* `pattern` is an extended regular expression. */
void assert_matches(const char *text, const char *pattern);
void assert_optimum(const char *csv, const char *settings, const char *expected);

#endif
