#include "options/shop_value.h"

#include <ctype.h>
#include <stdlib.h>

static span span_from(span text, size_t at) {
    return (span){text.start + at, text.length - at};
}

/* The length of the quoted text at the start, in which a quote is doubled; 0 if there is none. */
static size_t quoted_length(span text) {
    if (text.length == 0 || (text.start[0] != '"' && text.start[0] != '\'')) {
        return 0;
    }
    for (size_t at = 1; at < text.length; at++) {
        if (text.start[at] == text.start[0] &&
            (++at == text.length || text.start[at] != text.start[0])) {
            return at;
        }
    }
    return 0;
}

/* Takes an item and the = , or : after it off `rest`, and returns the item's part outside quotes. A
 * quote within an item, as in `12" pipe`, is an ordinary character. */
static span take_item(span *rest, bool *is_quoted, char *ending) {
    *rest = span_trim(*rest);
    size_t first = quoted_length(*rest);
    size_t end = first;
    while (end < rest->length && strchr("=,:", rest->start[end]) == NULL) {
        end++;
    }
    span bare = {rest->start + first, end - first};
    *is_quoted = first > 0;
    *ending = (char)(end < rest->length ? rest->start[end] : '\0');
    *rest = span_from(*rest, end + (end < rest->length));
    return bare;
}

bool shop_value_is_open(span written) {
    while (written.length > 0) {
        bool is_quoted = false;
        char ending = '\0';
        span item = span_trim(take_item(&written, &is_quoted, &ending));
        if (!is_quoted && item.length == 1 && item.start[0] == '?' &&
            (ending == '\0' || ending == ',')) {
            return true;
        }
    }
    return false;
}

/* A name that the sheet must have may hold "#2": were that a remark, the name would not be found.
 * Nothing would show it in a status to skip. */
bool shop_value_has_remark(option_id id, span written) {
    bool is_only_names = option_declares_columns(id) || id == OPTION_SHEET ||
                         id == OPTION_ASSEMBLY || id == OPTION_ROUTE || option_lists_machines(id);
    bool is_name = is_only_names || option_row_of(id)->type == VALUE_REPEATED_TEXT;
    const char *start = written.start;
    while (written.length > 0) {
        bool is_quoted = false;
        char ending = '\0';
        span item = take_item(&written, &is_quoted, &ending);
        for (size_t at = 0; at < item.length; at++) {
            const char *sign = item.start + at;
            if (*sign == '#' && (sign == start || isblank((unsigned char)sign[-1])) &&
                span_trim(span_from(item, at + 1)).length > 0 &&
                (!is_name || isblank((unsigned char)sign[1]))) {
                return true;
            }
        }
        is_name = is_only_names || (is_name && ending != '=');
    }
    return false;
}

/* Copies the text, without its quotes if it is wholly in one of `quotes`. Returns the copy's end.
 */
static char *put_unquoted(char *end, span text, const char *quotes) {
    text = span_trim(text);
    if (text.length == 0 || quoted_length(text) != text.length ||
        strchr(quotes, text.start[0]) == NULL) {
        return mempcpy(end, text.start, text.length);
    }
    for (size_t at = 1; at + 1 < text.length; at += text.start[at] == text.start[0] ? 2 : 1) {
        *end++ = text.start[at];
    }
    return end;
}

char *shop_value_unquote(option_id id, span written) {
    static const char any_quote[] = "\"'";
    static const char not_of_csv[] = "'";
    char *text = calloc(written.length + 1, 1);
    if (text == NULL) {
        return NULL;
    }
    value_type type = option_row_of(id)->type;
    span after_quotes = span_from(written, quoted_length(written));
    const char *equals =
        type == VALUE_REPEATED_TEXT ? memchr(after_quotes.start, '=', after_quotes.length) : NULL;
    if (equals == NULL) {
        put_unquoted(text, written,
                     type == VALUE_LIST || type == VALUE_REPEATED_LIST ? not_of_csv : any_quote);
        return text;
    }
    size_t before = (size_t)(equals - written.start);
    char *end = put_unquoted(text, (span){written.start, before}, any_quote);
    *end++ = '=';
    bool has_list = id == OPTION_PLAN || id == OPTION_SKIP || id == OPTION_VALUES;
    put_unquoted(end, span_from(written, before + 1), has_list ? not_of_csv : any_quote);
    return text;
}
