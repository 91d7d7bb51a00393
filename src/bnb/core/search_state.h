/* Reads and writes the search of one tree, for checkpoints and for other ranks. */
#ifndef KITBOUND_BNB_CORE_SEARCH_STATE_H
#define KITBOUND_BNB_CORE_SEARCH_STATE_H

#include "bnb/core/tree_search.h"

enum { MEMO_BLOCK_BUCKETS = 512 };

/* Reads or writes the pass in progress and its open subtrees. Read only into a fresh search. */
void search_transfer_pass(tree_search *search, word_stream *stream);

/* Reads or writes the sweep of that pass, if it has one. Call it after search_transfer_pass. */
void search_transfer_sweep(tree_search *search, word_stream *stream);

/* A memo must be saved together with the open work of the same moment, since an entry of the
 * current pass stands for a subtree that is either done or still open. The open work is complete
 * without the memo. Loading ends early if the time runs out. A direction that does not lead leaves
 * most of the memory to the other. */
void search_save_memo(const tree_search *search, word_stream *stream, bool wanted);
void search_load_memo(tree_search *search, word_stream *stream, bool leads);

/* Passes over a saved memo whose labels have a layout that is no longer in use. */
void search_skip_memo(word_stream *stream);

/* Write or read one block of memo entries, with `block` as scratch space. Reading returns false at
 * the empty block that ends a memo. */
void memo_write_block(const memo *table, size_t first, word_stream *stream, word_list *block);
bool search_read_entries(tree_search *search, word_stream *stream, word_list *block);

#endif
