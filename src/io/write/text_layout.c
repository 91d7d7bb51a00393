#include "io/write/text_layout.h"

#include "base/decimal.h"
#include "base/printable.h"
#include "model/calendar.h"

#include <math.h>
#include <string.h>

number_text format_number(kb_decimal number) {
    number_text formatted;
    kb_decimal_format(number, formatted.text);
    return formatted;
}

number_text format_trimmed(kb_decimal number) {
    return format_number(decimal_trim(number));
}

number_text format_seconds(double seconds) {
    return format_number((kb_decimal){llround(seconds * 1e3), 3});
}

kb_decimal decimal_for_people(kb_decimal number, int64_t divisor) {
    kb_decimal fine = decimal_divide(number, divisor, 3);
    if (fine.decimals < number.decimals + 3) {
        return fine;
    }
    return (kb_decimal){(fine.units + (fine.units < 0 ? -4 : 5)) / 10, fine.decimals - 1};
}

const char *weekday_name(int64_t moment) {
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[moment % WEEK / DAY];
}

void write_printable(const char *text, FILE *stream) {
    while (*text != '\0') {
        printable character = printable_take(&text);
        fwrite(character.bytes, 1, character.length, stream);
    }
}

const char *describe_range(number_text least, number_text most, char room[LAYOUT_CELL_SIZE]) {
    if (strcmp(least.text, most.text) == 0) {
        snprintf(room, LAYOUT_CELL_SIZE, "%s", least.text);
    } else if (strcmp(most.text, "-") == 0) {
        snprintf(room, LAYOUT_CELL_SIZE, "%s or more", least.text);
    } else {
        snprintf(room, LAYOUT_CELL_SIZE, "%s to %s", least.text, most.text);
    }
    return room;
}

static number_text format_hundredths(double number, double (*rounding)(double)) {
    static const double too_large = 1e16;
    return number < too_large ? format_number((kb_decimal){(int64_t)rounding(100 * number), 2})
                              : (number_text){"-"};
}

const char *describe_real_range(double least, double most, char room[LAYOUT_CELL_SIZE]) {
    return describe_range(format_hundredths(least, least == most ? round : floor),
                          format_hundredths(most, least == most ? round : ceil), room);
}

/* Line 0 holds the titles. */
static const char *text_on_line(const table_layout *layout, size_t line, int column, char *room) {
    return line == 0 ? layout->titles[column]
                     : layout->cell(layout->context, line - 1, column, room);
}

static size_t column_width(const table_layout *layout, int column) {
    size_t width = 0;
    for (size_t line = 0; layout->titles[column] != NULL && line <= layout->rows; line++) {
        char room[LAYOUT_CELL_SIZE];
        size_t length = printable_width(text_on_line(layout, line, column, room));
        width = length > width ? length : width;
    }
    return width;
}

static void write_line(const table_layout *layout, size_t line, const size_t *widths,
                       FILE *stream) {
    char room[LAYOUT_CELL_SIZE];
    for (int column = 0; column < LAYOUT_MAX_COLUMNS; column++) {
        if (widths[column] == 0) {
            continue;
        }
        const char *text = text_on_line(layout, line, column, room);
        if (column <= layout->last_name_column) {
            fputs(column == 0 ? "" : "  ", stream);
            write_printable(text, stream);
            fprintf(stream, "%*s", (int)(widths[column] - printable_width(text)), "");
        } else {
            fprintf(stream, "  %*s", (int)widths[column], text);
        }
    }
    fputc('\n', stream);
}

void write_table(const table_layout *layout, FILE *stream) {
    size_t widths[LAYOUT_MAX_COLUMNS];
    for (int column = 0; column < LAYOUT_MAX_COLUMNS; column++) {
        widths[column] = column_width(layout, column);
    }
    for (size_t line = 0; line <= layout->rows; line++) {
        write_line(layout, line, widths, stream);
    }
}
