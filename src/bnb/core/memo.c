#include "bnb/core/memo.h"

#include "base/bits.h"
#include "base/random.h"
#include "base/spinlock.h"
#include "base/vector.h"

#include <assert.h>
#include <string.h>
#include <sys/mman.h>

enum {
    NO_SLOT = -1,
    OF_THIS_PASS = 1,
    PREFETCH_AHEAD = 8,
    MAX_SLOTS = 14,
    MIN_SLOTS = 9,
    MAX_BUCKET_BYTES = 2048,
    MAX_FIRST_BUCKETS = 16,
};

typedef struct {
    spinlock lock;
    uint8_t count;
    uint8_t next_victim;
    uint8_t tags[MAX_SLOTS]; /* a byte of each key's hash, so that most slots are never read */
    uint8_t passes[MAX_SLOTS];
    uint64_t words[]; /* each slot is a key, then a label */
} bucket;

static uint64_t hash_of(const uint64_t *words, int count) {
    uint64_t sum = words[count - 1];
    for (int i = count - 2; i >= 0; i--) {
        sum = sum * UINT64_C(0x9e3779b97f4a7c15) + words[i];
    }
    return mix_bits(sum);
}

static bucket *bucket_at(const memo *table, size_t index) {
    return (bucket *)(table->buckets + index * table->bucket_bytes);
}

/* Scaling the hash, unlike masking it, suits any size and sends bucket i to 2i and 2i + 1. */
static bucket *bucket_for(const memo *table, uint64_t hash) {
    return bucket_at(table, (size_t)((wide_int)hash * (wide_int)table->bucket_count >> 64));
}

static uint64_t *slot_at(const memo *table, bucket *home, int slot) {
    return &home->words[(ptrdiff_t)slot * table->slot_words];
}

static void choose_layout(memo *table, int items, size_t label_bytes) {
    table->key_words = bits_words(items);
    table->slot_words = table->key_words + (int)(label_bytes / sizeof(uint64_t));
    size_t slot_bytes = (size_t)table->slot_words * sizeof(uint64_t);
    size_t lines = (sizeof(bucket) + MIN_SLOTS * slot_bytes + CACHE_LINE - 1) / CACHE_LINE;
    table->bucket_bytes = lines * CACHE_LINE;
    table->slots = (int)((table->bucket_bytes - sizeof(bucket)) / slot_bytes);
    assert(table->slots <= MAX_SLOTS && table->bucket_bytes <= MAX_BUCKET_BYTES);
}

bool memo_init(memo *table, int items, size_t label_bytes, arena *budget) {
    *table = (memo){0};
    choose_layout(table, items, label_bytes);
    /* An eighth is left for the other direction. Address space may be limited as well. */
    for (size_t most = budget->bytes_left / 8 * 7 / table->bucket_bytes; most > 0; most /= 2) {
        void *space = mmap(NULL, most * table->bucket_bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (space != MAP_FAILED) {
            table->buckets = space;
            table->reserved_bytes = most * table->bucket_bytes;
            /* A size from which doubling ends just under the most. */
            for (table->bucket_count = most; table->bucket_count > MAX_FIRST_BUCKETS;) {
                table->bucket_count /= 2;
            }
            return arena_charge(budget, table->bucket_count * table->bucket_bytes);
        }
        if (most == 1) {
            return false;
        }
    }
    return true;
}

void memo_free(memo *table) {
    if (table->buckets != NULL) {
        munmap(table->buckets, table->reserved_bytes);
    }
    *table = (memo){0};
}

void memo_start_pass(memo *table) {
    if (++table->pass == 0) {
        for (size_t index = 0; index < table->bucket_count; index++) {
            memset(bucket_at(table, index)->passes, 0, MAX_SLOTS);
        }
        table->pass = 1;
    }
}

void memo_prefetch(const memo *table, const uint64_t *open) {
    if (table->bucket_count > 0) {
        const char *home = (const char *)bucket_for(table, hash_of(open, table->key_words));
        __builtin_prefetch(home, 1);
        __builtin_prefetch(home + CACHE_LINE, 1);
    }
}

/* Returns whether a stored label prunes the node. `outdone` gets a slot that the node dominates. */
static bool compare_all(const memo *table, bucket *home, uint8_t tag, const memo_query *query,
                        bool ties_prune, int *outdone) {
    for (int slot = 0; slot < home->count; slot++) {
        if (home->tags[slot] != tag) {
            continue;
        }
        const uint64_t *words = slot_at(table, home, slot);
        if (bits_equal(words, query->open, table->key_words)) {
            bool wins_ties = ties_prune && home->passes[slot] == table->pass;
            memo_verdict verdict =
                query->compare(words + table->key_words, wins_ties, query->context);
            if (verdict == STORED_PRUNES) {
                return true;
            }
            *outdone = verdict == STORED_IS_OUTDONE ? slot : *outdone;
        }
    }
    return false;
}

static int open_items_in(const memo *table, bucket *home, int slot) {
    int count = 0;
    for (int i = 0; i < table->key_words; i++) {
        count += __builtin_popcountll(slot_at(table, home, slot)[i]);
    }
    return count;
}

/* Picks, of two slots, the one with fewer open items. Trying all would never let a new entry
 * stay. */
static int choose_victim(const memo *table, bucket *home) {
    int one = home->next_victim < table->slots ? home->next_victim : 0;
    int other = one + 1 < table->slots ? one + 1 : 0;
    home->next_victim = (uint8_t)(one + 1);
    return open_items_in(table, home, one) <= open_items_in(table, home, other) ? one : other;
}

static memo_outcome claim_slot(const memo *table, bucket *home, int *slot) {
    if (*slot != NO_SLOT) {
        return MEMO_REPLACED;
    }
    bool has_room = home->count < table->slots;
    *slot = has_room ? home->count++ : choose_victim(table, home);
    return has_room ? MEMO_ADDED : MEMO_EVICTED;
}

/* Hashes a slot's key and label, to name them in a note. A collision would only lose an entry. */
static uint64_t name_of(const memo *table, const uint64_t *words) {
    return hash_of(words, table->slot_words) & ~(uint64_t)OF_THIS_PASS;
}

static void write_entry(const memo *table, uint64_t note, const uint64_t *words, uint64_t *entry) {
    entry[0] = note;
    memcpy(entry + 1, words, (size_t)table->slot_words * sizeof *words);
}

static memo_outcome store(const memo *table, bucket *home, int slot, uint8_t tag,
                          const memo_query *query, memo_journal *journal) {
    memo_outcome outcome = claim_slot(table, home, &slot);
    uint64_t *words = slot_at(table, home, slot);
    bool is_noted = journal->count < journal->room;
    uint64_t outdone = is_noted && outcome == MEMO_REPLACED ? name_of(table, words) : 0;
    for (int i = 0; i < table->key_words; i++) {
        words[i] = query->open[i];
    }
    memcpy(words + table->key_words, query->label,
           (size_t)(table->slot_words - table->key_words) * sizeof *words);
    home->tags[slot] = tag;
    home->passes[slot] = table->pass;
    if (is_noted) {
        write_entry(table, outdone | OF_THIS_PASS, words,
                    journal->words + journal->count++ * memo_entry_words(table));
    }
    return outcome;
}

/* Compares the query with its bucket, and stores the label only if there is a journal. */
static memo_outcome consult(memo *table, const memo_query *query, memo_journal *journal) {
    bool admits = journal != NULL;
    if (table->bucket_count == 0) {
        return MEMO_EVICTED;
    }
    uint64_t hash = hash_of(query->open, table->key_words);
    bucket *home = bucket_for(table, hash);
    int outdone = NO_SLOT;
    memo_outcome outcome = MEMO_PRUNED;
    spinlock_acquire(&home->lock);
    if (!compare_all(table, home, (uint8_t)hash, query, admits, &outdone)) {
        outcome =
            admits ? store(table, home, outdone, (uint8_t)hash, query, journal) : MEMO_REPLACED;
    }
    spinlock_release(&home->lock);
    return outcome;
}

memo_outcome memo_admit(memo_user *user, const memo_query *query) {
    memo_outcome outcome = consult(user->table, query, &user->journal);
    user->added += outcome == MEMO_ADDED;
    user->evicted += outcome == MEMO_EVICTED;
    return outcome;
}

bool memo_has_better(memo *table, const memo_query *query) {
    return consult(table, query, NULL) == MEMO_PRUNED;
}

size_t memo_export(const memo *table, size_t first, size_t end, uint64_t *entries) {
    size_t count = 0;
    for (size_t index = first; index < end; index++) {
        bucket *home = bucket_at(table, index);
        for (int slot = 0; slot < home->count; slot++) {
            write_entry(table, home->passes[slot] == table->pass ? OF_THIS_PASS : 0,
                        slot_at(table, home, slot), entries + count++ * memo_entry_words(table));
        }
    }
    return count;
}

/* Finds the slot that holds the same entry, or the label that the entry has outdone. */
static int slot_superseded(const memo *table, bucket *home, uint8_t tag, const uint64_t *entry) {
    for (int slot = 0; slot < home->count; slot++) {
        const uint64_t *words = slot_at(table, home, slot);
        if (home->tags[slot] == tag &&
            (memcmp(words, entry + 1, (size_t)table->slot_words * sizeof *words) == 0 ||
             name_of(table, words) == (entry[0] & ~(uint64_t)OF_THIS_PASS))) {
            return slot;
        }
    }
    return NO_SLOT;
}

int64_t memo_adopt(memo *table, const uint64_t *entries, size_t count) {
    size_t width = memo_entry_words(table);
    int64_t added = 0;
    for (size_t i = 0; i < count && table->bucket_count > 0; i++) {
        const uint64_t *entry = entries + i * width;
        if (i + PREFETCH_AHEAD < count) {
            memo_prefetch(table, entry + PREFETCH_AHEAD * width + 1);
        }
        uint64_t hash = hash_of(entry + 1, table->key_words);
        bucket *home = bucket_for(table, hash);
        spinlock_acquire(&home->lock);
        int slot = slot_superseded(table, home, (uint8_t)hash, entry);
        added += claim_slot(table, home, &slot) != MEMO_REPLACED;
        memcpy(slot_at(table, home, slot), entry + 1, (size_t)table->slot_words * sizeof *entry);
        home->tags[slot] = (uint8_t)hash;
        home->passes[slot] = (entry[0] & OF_THIS_PASS) != 0 ? table->pass : 0;
        spinlock_release(&home->lock);
    }
    return added;
}

bool memo_double(memo *table, arena *budget) {
    size_t bytes = table->bucket_count * table->bucket_bytes;
    if (bytes == 0 || 2 * bytes > table->reserved_bytes || !arena_charge(budget, bytes)) {
        table->is_full_grown = true;
        return false;
    }
    prefer_huge_pages(table->buckets, 2 * bytes);
    table->bucket_count *= 2;
    return true;
}

void memo_split_buckets(memo *table, size_t first, size_t end) {
    uint64_t copy[MAX_BUCKET_BYTES / sizeof(uint64_t)];
    bucket *old = (bucket *)copy;
    for (size_t index = first; index < end; index++) {
        memcpy(copy, bucket_at(table, index), table->bucket_bytes);
        bucket_at(table, 2 * index)->count = 0;
        bucket_at(table, 2 * index + 1)->count = 0;
        for (int slot = 0; slot < old->count; slot++) {
            const uint64_t *words = slot_at(table, old, slot);
            bucket *home = bucket_for(table, hash_of(words, table->key_words));
            memcpy(slot_at(table, home, home->count), words,
                   (size_t)table->slot_words * sizeof *words);
            home->tags[home->count] = old->tags[slot];
            home->passes[home->count++] = old->passes[slot];
        }
    }
}
