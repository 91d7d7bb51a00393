/* A set of jobs, small enough to pass by value and to key a table. */
#ifndef KITBOUND_MODEL_JOB_SET_H
#define KITBOUND_MODEL_JOB_SET_H

#include "base/numbers.h"

enum { JOB_SET_WORDS = 2, JOB_SET_WORD_BITS = 64, JOB_SET_CAPACITY = 128 };

typedef struct {
    uint64_t words[JOB_SET_WORDS];
} job_set;

static inline job_set job_set_only(int job) {
    uint64_t bit = UINT64_C(1) << ((unsigned)job % JOB_SET_WORD_BITS);
    return job < JOB_SET_WORD_BITS ? (job_set){{bit, 0}} : (job_set){{0, bit}};
}

static inline job_set job_set_with(job_set set, int job) {
    job_set only = job_set_only(job);
    return (job_set){{set.words[0] | only.words[0], set.words[1] | only.words[1]}};
}

static inline job_set job_set_common(job_set a, job_set b) {
    return (job_set){{a.words[0] & b.words[0], a.words[1] & b.words[1]}};
}

static inline job_set job_set_without(job_set set, int job) {
    job_set only = job_set_only(job);
    return job_set_common(set, (job_set){{~only.words[0], ~only.words[1]}});
}

static inline bool job_set_meets(job_set a, job_set b) {
    return ((a.words[0] & b.words[0]) | (a.words[1] & b.words[1])) != 0;
}

static inline bool job_set_within(job_set part, job_set whole) {
    return !job_set_meets(part, (job_set){{~whole.words[0], ~whole.words[1]}});
}

static inline bool job_set_has(job_set set, int job) {
    return job_set_meets(set, job_set_only(job));
}

static inline int job_set_size(job_set set) {
    return __builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]);
}

/* Jobs 0 to count - 1. */
static inline job_set job_set_first(int count) {
    job_set set = {{0}};
    for (int job = 0; job < count; job++) {
        set = job_set_with(set, job);
    }
    return set;
}

/* Writes the members in rising order and returns how many there are. */
static inline int job_set_list(job_set set, int *jobs) {
    int count = 0;
    for (int word = 0; word < JOB_SET_WORDS; word++) {
        for (uint64_t bits = set.words[word]; bits != 0; bits &= bits - 1) {
            jobs[count++] = word * JOB_SET_WORD_BITS + __builtin_ctzll(bits);
        }
    }
    return count;
}

#endif
