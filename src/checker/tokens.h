/* Reads the words and numbers of a certificate, and keeps the first thing that is wrong with it. */
#ifndef KITBOUND_CHECKER_TOKENS_H
#define KITBOUND_CHECKER_TOKENS_H

#include "base/numbers.h"

#include <stdio.h>

enum { CHECK_SET_WORD_BITS = 32 };

__extension__ typedef unsigned __int128 job_bits;

typedef struct {
    int64_t value;
    int64_t bound;
    bool out_of_memory;
    char failure[256]; /* the first step that fails; empty if all hold */
} verdict;

typedef struct {
    FILE *stream;
    verdict result;
    int threads; /* that may check a layer; 0 counts as 1 */
} tokens;

bool has_failed(const tokens *in);
/* Keeps the first failure, and returns false. */
__attribute__((format(printf, 2, 3))) bool fail(tokens *in, const char *format, ...);
bool has_memory(tokens *in, bool allocated);

/* Every word and number ends with one space or line feed. */
void expect_word(tokens *in, const char *word);
void expect_end(tokens *in);
/* Reads a number from 0 to `most`. Returns 0 after any failure. */
int64_t number(tokens *in, const char *what, int64_t most);
int peek(const tokens *in);

/* Reads the next number of a set of jobs, when so many jobs are still to come. */
int64_t read_some_jobs(tokens *in, int jobs);
job_bits read_jobs(tokens *in, int jobs);

#endif
