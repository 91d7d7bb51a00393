/* Stretches of UTF-8 text: lines, and the cells of a line that spaces divide. */
#ifndef KITBOUND_IO_READ_TEXT_SPAN_H
#define KITBOUND_IO_READ_TEXT_SPAN_H

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} span;

static inline span span_of(const char *text) {
    return (span){text, strlen(text)};
}

static inline const char *span_end(span text) {
    return text.start + text.length;
}

/* Drops the spaces at both ends, the no-break and invisible ones included. */
span span_trim(span text);

/* Whether `word` is among `words`, which single spaces divide. The case of A to Z does not matter.
 */
bool span_is_among(span word, const char *words);

/* The line that starts here, without its line break. */
span line_at(const char *start);

/* Where the next line starts, or the text's NUL. */
const char *after_line(span line);

/* Takes the next cell off `rest`, quotes included. `gap` spaces or a tab end it. False if there is
 * none left. */
bool span_take_spaced(span *rest, size_t gap, span *cell);
size_t span_count_spaced(span line, size_t gap);

/* Drops the quotes around the cell, if it has any. */
span span_unquote(span cell);

#endif
