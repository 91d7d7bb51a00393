#include "base/stream.h"

#include <stdlib.h>
#include <string.h>

enum { WORD = sizeof(uint64_t) };

bool word_list_reserve(word_list *list, size_t room) {
    if (room > list->room) {
        room += room / 2;
        uint64_t *words = realloc(list->words, room * WORD);
        if (words == NULL) {
            return false;
        }
        list->words = words;
        list->room = room;
    }
    return true;
}

word_stream stream_into(word_list *target) {
    target->count = 0;
    return (word_stream){.target = target};
}

word_stream stream_from(const uint64_t *source, size_t count) {
    return (word_stream){.reads = true, .source = source, .left = count};
}

static bool read_words(word_stream *stream, void *words, size_t count) {
    if (count > stream->left) {
        return false;
    }
    stream->left -= count;
    if (stream->file != NULL) {
        return fread(words, WORD, count, stream->file) == count;
    }
    memcpy(words, stream->source, count * WORD);
    stream->source += count;
    return true;
}

static bool write_words(word_stream *stream, const void *words, size_t count) {
    if (stream->file != NULL) {
        return fwrite(words, WORD, count, stream->file) == count;
    }
    word_list *target = stream->target;
    stream->out_of_memory = !word_list_reserve(target, target->count + count);
    if (!stream->out_of_memory) {
        memcpy(target->words + target->count, words, count * WORD);
        target->count += count;
    }
    return !stream->out_of_memory;
}

static void move_words(word_stream *stream, char *words, size_t count) {
    if (count == 0) {
        return;
    }
    stream->failed = stream->failed || !(stream->reads ? read_words(stream, words, count)
                                                       : write_words(stream, words, count));
    if (stream->failed && stream->reads) {
        memset(words, 0, count * WORD);
    }
    if (stream->sum != NULL) {
        checksum_add(stream->sum, words, count);
    }
}

void stream_bytes(word_stream *stream, void *bytes, size_t size) {
    move_words(stream, bytes, size / WORD);
    size_t rest = size % WORD;
    if (rest > 0) {
        char *tail = (char *)bytes + size - rest;
        char padded[WORD] = {0};
        memcpy(padded, tail, rest);
        move_words(stream, padded, 1);
        memcpy(tail, padded, rest);
    }
}

void stream_number(word_stream *stream, int64_t *number) {
    stream_bytes(stream, number, sizeof *number);
}

void stream_skip(word_stream *stream, size_t words) {
    for (; words > 0 && !stream->failed; words--) {
        stream_number(stream, &(int64_t){0});
    }
}

void stream_within(word_stream *stream, int64_t *number, int64_t least, int64_t most) {
    stream_number(stream, number);
    if (stream->reads && (*number < least || *number > most)) {
        stream->failed = true;
        *number = least;
    }
}

void stream_int(word_stream *stream, int *number, int least, int most) {
    int64_t wide = stream->reads ? 0 : *number;
    stream_within(stream, &wide, least, most);
    *number = (int)wide;
}

void stream_flag(word_stream *stream, bool *flag) {
    int number = !stream->reads && *flag;
    stream_int(stream, &number, 0, 1);
    *flag = number != 0;
}

void stream_block(word_stream *stream, word_list *block) {
    int64_t count = (int64_t)block->count;
    stream_within(stream, &count, 0, (int64_t)stream->left);
    if (!word_list_reserve(block, (size_t)count)) {
        stream->failed = stream->out_of_memory = true;
        count = 0;
    }
    block->count = (size_t)count;
    stream_bytes(stream, block->words, block->count * WORD);
}

size_t stream_begin_part(word_stream *stream) {
    stream_number(stream, &(int64_t){0});
    return stream->target->count;
}

void stream_end_part(word_stream *stream, size_t start) {
    if (!stream->failed) {
        stream->target->words[start - 1] = stream->target->count - start;
    }
}

word_stream stream_part(word_stream *stream, int skipped) {
    int64_t words = 0;
    for (int part = 0; part <= skipped; part++) {
        stream_within(stream, &words, 0, (int64_t)stream->left - 1);
        stream->source += words;
        stream->left -= (size_t)words;
    }
    return stream_from(stream->source - words, (size_t)words);
}
