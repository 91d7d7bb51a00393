#include "checker/tokens.h"

#include <stdarg.h>

bool has_failed(const tokens *in) {
    return in->result.failure[0] != '\0';
}

bool fail(tokens *in, const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (!has_failed(in)) {
        vsnprintf(in->result.failure, sizeof in->result.failure, format, values);
    }
    va_end(values);
    return false;
}

bool has_memory(tokens *in, bool allocated) {
    in->result.out_of_memory |= !allocated;
    return allocated || fail(in, "out of memory");
}

void expect_word(tokens *in, const char *word) {
    const char *next = word;
    int byte = getc_unlocked(in->stream);
    for (; *next != '\0' && byte == *next; next++) {
        byte = getc_unlocked(in->stream);
    }
    if (*next != '\0' || (byte != ' ' && byte != '\n')) {
        fail(in, byte == EOF ? "the file ends before \"%s\"" : "\"%s\" is missing", word);
    }
}

int64_t number(tokens *in, const char *what, int64_t most) {
    wide_int value = 0;
    int digits = 0;
    int byte = getc_unlocked(in->stream);
    for (; byte >= '0' && byte <= '9' && value <= most && digits < 20; digits++) {
        value = 10 * value + (byte - '0');
        byte = getc_unlocked(in->stream);
    }
    if (digits == 0 || value > most || (byte != ' ' && byte != '\n')) {
        fail(in, byte == EOF ? "the file ends before %s" : "%s is malformed or out of range", what);
    }
    return has_failed(in) ? 0 : (int64_t)value;
}

int peek(const tokens *in) {
    return ungetc(getc_unlocked(in->stream), in->stream);
}

void expect_end(tokens *in) {
    expect_word(in, "end");
    if (getc_unlocked(in->stream) != EOF) {
        fail(in, "the file goes on after its end");
    }
}

int64_t read_some_jobs(tokens *in, int jobs) {
    return number(in, "a set of jobs", (INT64_C(1) << min64(jobs, CHECK_SET_WORD_BITS)) - 1);
}

job_bits read_jobs(tokens *in, int jobs) {
    job_bits set = 0;
    for (int first = 0; first < jobs; first += CHECK_SET_WORD_BITS) {
        set |= (job_bits)read_some_jobs(in, jobs - first) << first;
    }
    return set;
}
