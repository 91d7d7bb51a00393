/* A pile is a row of words that is appended to, and then read once, as a whole. Its
 * newest words are in memory. When memory is tight, those go to disk together, as one extent. So
 * the more memory there is, the longer are the reads and writes. */
#ifndef KITBOUND_BNB_CORE_PILE_H
#define KITBOUND_BNB_CORE_PILE_H

#include "bnb/core/store.h"

/* In the file, each extent begins with the place of the one before. */
typedef struct {
    int64_t offset;
    size_t words;
} extent;

/* All-zero bytes are an empty pile. */
typedef struct {

    uint32_t room; /* words left in the last block */
    record_block *first;
    record_block *last;
    size_t words;
    size_t words_on_disk;
    extent newest;
} pile;

/* Does nothing if the store runs out. */
void pile_append(pile *self, record_store *store, record_supply *supply, spill_file *file,
                 const uint64_t *words, size_t count);

/* Copies all words. False if the disk has failed. */
bool pile_read(const pile *self, const spill_file *file, uint64_t *to);

/* Empties the pile, and gives its blocks to the supply. */
void pile_clear(pile *self, record_supply *supply);

#endif
