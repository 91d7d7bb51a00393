#include "io/read/text_span.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

static bool is_padding(ucs4_t c) {
    enum { ZERO_WIDTH_SPACE = 0x200b, BYTE_ORDER_MARK = 0xfeff };
    return c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK || uc_is_property_white_space(c);
}

static bool is_plainly_visible(char c) {
    return c > ' ' && c <= '~';
}

span span_trim(span text) {
    ucs4_t c = 0;
    while (text.length > 0 && !is_plainly_visible(text.start[0])) {
        size_t size = (size_t)u8_mbtouc(&c, (const uint8_t *)text.start, text.length);
        if (!is_padding(c)) {
            break;
        }
        text = (span){text.start + size, text.length - size};
    }
    while (text.length > 0 && !is_plainly_visible(text.start[text.length - 1])) {
        const uint8_t *start = (const uint8_t *)text.start;
        const uint8_t *last = u8_prev(&c, start + text.length, start);
        if (last == NULL || !is_padding(c)) {
            break;
        }
        text.length = (size_t)(last - start);
    }
    return text;
}

span line_at(const char *start) {
    return (span){start, strcspn(start, "\r\n")};
}

const char *after_line(span line) {
    const char *end = span_end(line);
    end += *end == '\r';
    return end + (*end == '\n');
}

static bool is_gap(span text, size_t at, size_t gap) {
    size_t spaces = 0;
    while (spaces < gap && at + spaces < text.length && text.start[at + spaces] == ' ') {
        spaces++;
    }
    return spaces == gap || text.start[at] == '\t';
}

bool span_take_spaced(span *rest, size_t gap, span *cell) {
    *rest = span_trim(*rest);
    bool quoted = rest->length > 0 && rest->start[0] == '"';
    bool inside_quotes = false;
    size_t length = 0;
    for (; length < rest->length && (inside_quotes || !is_gap(*rest, length, gap)); length++) {
        inside_quotes = inside_quotes != (quoted && rest->start[length] == '"');
    }
    *cell = (span){rest->start, length};
    *rest = (span){rest->start + length, rest->length - length};
    return length > 0;
}

size_t span_count_spaced(span line, size_t gap) {
    size_t count = 0;
    for (span cell; span_take_spaced(&line, gap, &cell);) {
        count++;
    }
    return count;
}

span span_unquote(span cell) {
    bool quoted = cell.length >= 2 && cell.start[0] == '"' && cell.start[cell.length - 1] == '"';
    return quoted ? (span){cell.start + 1, cell.length - 2} : cell;
}

bool span_is_among(span word, const char *words) {
    while (*words != '\0') {
        size_t length = strcspn(words, " ");
        if (length == word.length && strncasecmp(word.start, words, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}
