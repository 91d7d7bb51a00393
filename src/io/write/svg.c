#include "io/write/svg.h"

#include "base/printable.h"

enum { TENTHS_PER_COLUMN = 62, MOST_COLUMNS = 1000 };

int svg_text_width(const char *text) {
    size_t columns = printable_width(text);
    return ((columns < MOST_COLUMNS ? (int)columns : MOST_COLUMNS) * TENTHS_PER_COLUMN + 9) / 10;
}

static void write_escaped(printable character, FILE *stream) {
    switch (character.bytes[0]) {
    case '<':
        fputs("&lt;", stream);
        break;
    case '>':
        fputs("&gt;", stream);
        break;
    case '&':
        fputs("&amp;", stream);
        break;
    case '"':
        fputs("&quot;", stream);
        break;
    default:
        fwrite(character.bytes, 1, character.length, stream);
    }
}

void svg_write_text(const char *text, FILE *stream) {
    while (*text != '\0') {
        write_escaped(printable_take(&text), stream);
    }
}

void svg_open_text(const char *class, int x, int y, FILE *stream) {
    fprintf(stream, "<text class=\"%s\" x=\"%d\" y=\"%d\">", class, x, y);
}

void svg_draw_text(const char *class, int x, int y, const char *text, FILE *stream) {
    svg_open_text(class, x, y, stream);
    svg_write_text(text, stream);
    fputs("</text>\n", stream);
}

void svg_write_fitted(const char *text, int room, FILE *stream) {
    size_t columns = (size_t)room * 10 / TENTHS_PER_COLUMN;
    size_t width = printable_width(text);
    if (width <= columns) {
        svg_write_text(text, stream);
        return;
    }
    size_t kept = columns > 0 ? columns - 1 : 0;
    size_t tail = kept / 3;
    size_t head = kept - tail;
    for (size_t column = 0; *text != '\0';) {
        printable character = printable_take(&text);
        size_t next = column + character.width;
        if (next <= head || column >= width - tail) {
            write_escaped(character, stream);
        } else if (column <= head && next > head) {
            fputs("&#8230;", stream);
        }
        column = next;
    }
}
