#include "io/read/sequence_cell.h"

#include "io/read/csv_reader.h"

#include <string.h>

static const char SPACES[] = " \t\r\n";

static kb_code split_at_spaces(const char *text, text_list *names) {
    for (text += strspn(text, SPACES); *text != '\0'; text += strspn(text, SPACES)) {
        size_t length = strcspn(text, SPACES);
        if (!text_list_add_bytes(names, text, length)) {
            return KB_ERROR_MEMORY;
        }
        text += length;
    }
    return KB_OK;
}

/* `text` follows the opening bracket, and `end` is the closing one. */
static kb_code split_printed_list(const char *text, const char *end, text_list *names) {
    static const char between[] = ", \t\r\n";
    for (text += strspn(text, between); text < end; text += strspn(text, between)) {
        /* NumPy prints its numbers as np.int64(3). */
        size_t wrapper = strncmp(text, "np.", 3) == 0 ? strcspn(text, "(, ") : 0;
        bool is_wrapped = wrapper > 0 && text[wrapper] == '(';
        text += is_wrapped ? wrapper + 1 : 0;
        bool is_quoted = *text == '\'' || *text == '"';
        const char *after =
            is_quoted ? strchr(text + 1, *text) : text + strcspn(text, is_wrapped ? ")" : between);
        if (after == NULL) {
            return KB_ERROR_INPUT;
        }
        after = after < end ? after : end;
        if (!text_list_add_bytes(names, text + is_quoted, (size_t)(after - text) - is_quoted)) {
            return KB_ERROR_MEMORY;
        }
        text = after + is_quoted;
        text += is_wrapped && *text == ')';
    }
    return KB_OK;
}

kb_code sequence_cell_split(const char *cell, text_list *names) {
    const char *last = cell + strlen(cell) - (cell[0] != '\0');
    if ((*cell == '[' && *last == ']') || (*cell == '(' && *last == ')')) {
        return split_printed_list(cell + 1, last, names);
    }
    return strpbrk(cell, ",\"") != NULL ? csv_split(cell, names) : split_at_spaces(cell, names);
}
