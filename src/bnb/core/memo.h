/* Remembers, for each set of open items, the best ways found to reach it. Threads share it through
 * a lock in each bucket.
 *
 * An entry of the current pass stands for a node that someone has searched or will search, so it
 * prunes whatever is no better. An older entry only shows that an order exists, so it prunes only
 * what is strictly worse. Losing an entry costs time and nothing else. */
#ifndef KITBOUND_BNB_CORE_MEMO_H
#define KITBOUND_BNB_CORE_MEMO_H

#include "base/arena.h"
#include "base/numbers.h"

typedef enum { STORED_PRUNES, STORED_IS_OUTDONE, STORED_STAYS } memo_verdict;

/* Entries on their way to another memo. Each is a note, a key and a label. The note's lowest bit
 * marks the current pass, and the rest may name a label that this one has outdone. */
typedef struct {
    uint64_t *words;
    size_t count; /* entries; any beyond `room` are left out */
    size_t room;
} memo_journal;

/* A node to look up. `compare` is called with each label that is stored for the node's set. */
typedef struct {
    const uint64_t *open; /* a bit for each item */
    const void *label;    /* what is stored, as it stands after the comparisons */
    memo_verdict (*compare)(const void *stored_label, bool wins_ties, void *context);
    void *context;
} memo_query;

typedef enum { MEMO_PRUNED, MEMO_ADDED, MEMO_REPLACED, MEMO_EVICTED } memo_outcome;

typedef struct {
    unsigned char *buckets; /* address space for the largest table, touched only as it grows */
    size_t reserved_bytes;
    size_t bucket_count;
    size_t bucket_bytes;
    int slots;
    int key_words;
    int slot_words;
    bool is_full_grown;
    uint8_t pass; /* 0 marks every earlier pass once the counter has wrapped */
} memo;

/* One thread's dealings with the memo. */
typedef struct {
    memo *table;
    memo_journal journal; /* has no room unless other ranks need the new entries */
    int64_t added;
    int64_t evicted;
} memo_user;

/* The table starts small, or empty if the budget is spent. False if the system has no memory. */
bool memo_init(memo *table, int items, size_t label_bytes, arena *budget);
void memo_free(memo *table);

/* Marks all entries as those of an earlier pass. No thread may be using the table. */
void memo_start_pass(memo *table);

/* Prunes the node or stores it. */
memo_outcome memo_admit(memo_user *user, const memo_query *query);
/* Whether a strictly better label has been stored since the node was admitted. */
bool memo_has_better(memo *table, const memo_query *query);
void memo_prefetch(const memo *table, const uint64_t *open);

static inline size_t memo_entry_words(const memo *table) {
    return 1 + (size_t)table->slot_words;
}

/* Writes the entries of these buckets as a journal has them, and returns how many. */
size_t memo_export(const memo *table, size_t first, size_t end, uint64_t *entries);
/* Stores a journal's entries without comparing them. Returns how many were not replacements. */
int64_t memo_adopt(memo *table, const uint64_t *entries, size_t count);

static inline size_t memo_capacity(const memo *table) {
    return table->bucket_count * (size_t)table->slots;
}

/* Doubles the table in place, if the budget allows. Before it is used again, every old bucket must
 * be split: the upper half first, then the upper half of the rest, and so on. Within one such half,
 * any threads may take any buckets. */
bool memo_double(memo *table, arena *budget);
void memo_split_buckets(memo *table, size_t first, size_t end);

#endif
