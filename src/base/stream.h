/* State as a row of 64-bit words, for checkpoints and for messages between ranks.
 *
 * A stream either reads or writes, and the same call does both. So one function lays out each kind
 * of state, and its reader cannot drift from its writer. After a failure reads give zeros, and one
 * test at the end is enough. */
#ifndef KITBOUND_BASE_STREAM_H
#define KITBOUND_BASE_STREAM_H

#include "base/checksum.h"
#include "base/numbers.h"

#include <stdio.h>

typedef struct {
    uint64_t *words; /* the owner frees them */
    size_t count;
    size_t room;
} word_list;

bool word_list_reserve(word_list *list, size_t room);

typedef struct {
    bool reads;
    bool failed;
    bool out_of_memory; /* the stream has failed for lack of memory */
    FILE *file;
    checksum *sum; /* the checksum of the words so far; may be NULL */
    word_list *target;
    const uint64_t *source;
    size_t left; /* words to read */
} word_stream;

/* Makes a stream that writes to the list, which it empties first. */
word_stream stream_into(word_list *target);
word_stream stream_from(const uint64_t *source, size_t count);

/* Reads or writes the bytes, padded to whole words. */
void stream_bytes(word_stream *stream, void *bytes, size_t size);
void stream_number(word_stream *stream, int64_t *number);
void stream_flag(word_stream *stream, bool *flag);

/* Passes over words that are of no use to a reader, such as those of an older layout. */
void stream_skip(word_stream *stream, size_t words);

/* A number out of range fails the stream, and reads as `least`. */
void stream_within(word_stream *stream, int64_t *number, int64_t least, int64_t most);
void stream_int(word_stream *stream, int *number, int least, int most);

/* Reads or writes the list's length and then its words, so a reader need not understand them. */
void stream_block(word_stream *stream, word_list *block);

/* A part is a block that is written in several calls and read in place. Files have no parts. */
size_t stream_begin_part(word_stream *stream);
void stream_end_part(word_stream *stream, size_t start);
/* Returns the part that comes after `skipped` others, and moves past it. */
word_stream stream_part(word_stream *stream, int skipped);

#endif
