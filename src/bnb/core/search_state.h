/* The search of one tree as data. */
#ifndef KITBOUND_BNB_CORE_SEARCH_STATE_H
#define KITBOUND_BNB_CORE_SEARCH_STATE_H

#include "bnb/core/tree_search.h"

enum { MEMO_BLOCK_BUCKETS = 512 };

/* The pass in progress and its open subtrees. Read it only into a search that has not searched. */
void search_transfer_pass(tree_search *search, word_stream *stream);

/* What follows that if the pass may be a sweep. */
void search_transfer_sweep(tree_search *search, word_stream *stream);

/* The memo goes with the open work of the same moment, since an entry of the current pass stands
 * for a subtree that is either done or among that work. Without the memo, that work is still
 * complete. Reading ends early if the monitor stops it. A direction that does not lead leaves most
 * of the memory to the other. */
void search_save_memo(const tree_search *search, word_stream *stream, bool wanted);
void search_load_memo(tree_search *search, word_stream *stream, bool leads);

/* Passes over a saved memo whose labels have a layout that is no longer in use. */
void search_skip_memo(word_stream *stream);

/* The steps of those two. `block` is scratch space, and reading says whether it had any entries. */
void memo_write_block(const memo *table, size_t first, word_stream *stream, word_list *block);
bool search_read_entries(tree_search *search, word_stream *stream, word_list *block);

#endif
