/* A set of jobs, small enough to pass by value and to key a table. */
#ifndef KITBOUND_MODEL_JOB_SET_H
#define KITBOUND_MODEL_JOB_SET_H

#include <stdbool.h>
#include <stdint.h>

enum { JOB_SET_CAPACITY = 128, JOB_SET_WORD_BITS = 64 };

typedef struct {
    uint64_t low;
    uint64_t high;
} job_set;

static inline job_set job_set_only(int job) {
    uint64_t bit = UINT64_C(1) << ((unsigned)job % JOB_SET_WORD_BITS);
    return job < JOB_SET_WORD_BITS ? (job_set){bit, 0} : (job_set){0, bit};
}

static inline job_set job_set_with(job_set set, int job) {
    job_set only = job_set_only(job);
    return (job_set){set.low | only.low, set.high | only.high};
}

static inline job_set job_set_without(job_set set, int job) {
    job_set only = job_set_only(job);
    return (job_set){set.low & ~only.low, set.high & ~only.high};
}

static inline bool job_set_meets(job_set a, job_set b) {
    return ((a.low & b.low) | (a.high & b.high)) != 0;
}

static inline bool job_set_within(job_set part, job_set whole) {
    return ((part.low & ~whole.low) | (part.high & ~whole.high)) == 0;
}

static inline bool job_set_has(job_set set, int job) {
    return job_set_meets(set, job_set_only(job));
}

static inline int job_set_size(job_set set) {
    return __builtin_popcountll(set.low) + __builtin_popcountll(set.high);
}

/* Jobs 0 to count - 1. */
static inline job_set job_set_first(int count) {
    job_set set = {0, 0};
    for (int job = 0; job < count; job++) {
        set = job_set_with(set, job);
    }
    return set;
}

/* Writes the members in rising order and returns how many there are. */
static inline int job_set_list(job_set set, int *jobs) {
    int count = 0;
    for (uint64_t bits = set.low; bits != 0; bits &= bits - 1) {
        jobs[count++] = __builtin_ctzll(bits);
    }
    for (uint64_t bits = set.high; bits != 0; bits &= bits - 1) {
        jobs[count++] = JOB_SET_WORD_BITS + __builtin_ctzll(bits);
    }
    return count;
}

#endif
