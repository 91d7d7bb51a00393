/* A set of jobs in one cache line. A small problem uses only the first words, as its memo key. */
#ifndef KITBOUND_MODEL_JOB_SET_H
#define KITBOUND_MODEL_JOB_SET_H

#include "base/numbers.h"

enum { JOB_SET_WORDS = 8, JOB_SET_WORD_BITS = 64, JOB_SET_CAPACITY = 512 };

typedef struct {
    uint64_t words[JOB_SET_WORDS];
} job_set;

typedef struct {
    int count;
    int jobs[JOB_SET_CAPACITY];
} job_list;

static inline uint64_t job_set_bit(int job) {
    return UINT64_C(1) << ((unsigned)job % JOB_SET_WORD_BITS);
}

static inline void job_set_add(job_set *set, int job) {
    set->words[(unsigned)job / JOB_SET_WORD_BITS] |= job_set_bit(job);
}

static inline void job_set_remove(job_set *set, int job) {
    set->words[(unsigned)job / JOB_SET_WORD_BITS] &= ~job_set_bit(job);
}

static inline bool job_set_has(const job_set *set, int job) {
    return (set->words[(unsigned)job / JOB_SET_WORD_BITS] & job_set_bit(job)) != 0;
}

/* The functions that take `jobs` look only at the words that a problem of that size uses. */
static inline bool job_set_meets(const job_set *a, const job_set *b, int jobs) {
    uint64_t common = a->words[0] & b->words[0];
    for (int word = 1; word * JOB_SET_WORD_BITS < jobs; word++) {
        common |= a->words[word] & b->words[word];
    }
    return common != 0;
}

/* Lists the members in rising order. */
static inline void job_set_list(const job_set *set, int jobs, job_list *members) {
    int count = 0;
    for (int word = 0; word * JOB_SET_WORD_BITS < jobs; word++) {
        for (uint64_t bits = set->words[word]; bits != 0; bits &= bits - 1) {
            members->jobs[count++] = word * JOB_SET_WORD_BITS + __builtin_ctzll(bits);
        }
    }
    members->count = count;
}

static inline void job_set_load(job_set *set, const uint64_t *words, int jobs) {
    set->words[0] = words[0];
    for (int word = 1; word * JOB_SET_WORD_BITS < jobs; word++) {
        set->words[word] = words[word];
    }
}

/* Returns the set of the jobs 0 to count - 1. */
static inline job_set job_set_first(int count) {
    job_set set = {{0}};
    for (int job = 0; job < count; job++) {
        job_set_add(&set, job);
    }
    return set;
}

#endif
