#include "io/read/csv_reader.h"

#include "base/error.h"
#include "io/read/aligned_rows.h"
#include "io/read/dialect.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 16384, STRICT_OPTIONS = CSV_STRICT | CSV_STRICT_FINI };

typedef struct {
    table_builder builder;
    dialect format;
    span header_line;
    struct csv_parser parser;
    bool inside_row; /* a quoted cell goes on into the next line */
} table_reader;

static void end_cell(void *cell, size_t length, void *context) {
    table_reader *reader = context;
    builder_add_cell(&reader->builder, (span){cell, length}, 0);
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    table_reader *reader = context;
    builder_end_row(&reader->builder);
    reader->inside_row = false;
}

/* Parses in chunks, so that an endless cell is refused before libcsv has buffered it. */
static void parse(table_reader *reader, span text) {
    table_builder *builder = &reader->builder;
    for (size_t at = 0; builder->code == KB_OK && at < text.length; at += CHUNK_SIZE) {
        size_t length = text.length - at < CHUNK_SIZE ? text.length - at : CHUNK_SIZE;
        if (csv_parse(&reader->parser, text.start + at, length, end_cell, end_row, reader) ==
            length) {
            if (csv_get_buffer_size(&reader->parser) > (size_t)2 * MAX_CELL_BYTES) {
                builder_refuse_long_cell(builder);
            }
        } else if (csv_error(&reader->parser) == CSV_EPARSE) {
            builder_refuse(
                builder, "a stray quote; put the whole cell in quotes and double those inside it");
        } else {
            builder->code = out_of_memory(builder->error);
        }
    }
}

static void read_line(table_reader *reader, span line, size_t number) {
    table_builder *builder = &reader->builder;
    bool skips = false;
    if (!reader->inside_row) {
        builder->line = number;
        if (builder->row != HEADER_ROW) {
            builder->code =
                dialect_skips(&reader->format, line, number, builder->t, &skips, builder->error);
        }
    }
    if (skips || builder->code != KB_OK) {
        return;
    }
    size_t gap = reader->format.between_cells.gap;
    if (gap > 0) {
        aligned_row_add(builder, reader->header_line, line, gap);
    } else {
        /* Every kind of line break becomes the same, in quoted names too. */
        reader->inside_row = true;
        parse(reader, line);
        parse(reader, span_of("\n"));
    }
}

static int is_space(unsigned char byte) {
    return byte == ' ';
}

static kb_code read_rows(const dialect *format, table *t, kb_error *error) {
    table_reader reader = {.builder = {.t = t, .error = error},
                           .format = *format,
                           .header_line = line_at(format->header)};
    if (csv_init(&reader.parser, STRICT_OPTIONS | CSV_REPALL_NL) != 0) {
        return out_of_memory(error);
    }
    t->separator = format->between_cells.character;
    csv_set_delim(&reader.parser, (unsigned char)t->separator);
    if (t->separator == '\t') {
        csv_set_space_func(&reader.parser, is_space);
    }
    const char *at = format->header;
    for (size_t number = format->header_line; reader.builder.code == KB_OK && *at != '\0';
         number++) {
        span line = line_at(at);
        read_line(&reader, line, number);
        at = after_line(line);
    }
    if (reader.inside_row) {
        builder_refuse(&reader.builder, "a quote is opened and never closed");
    }
    csv_free(&reader.parser);
    return reader.builder.code;
}

kb_code csv_read_table(const char *text, table *t, kb_error *error) {
    dialect format;
    kb_code code = dialect_detect(text, t, &format, error);
    return code == KB_OK ? read_rows(&format, t, error) : code;
}

typedef struct {
    text_list *items;
    bool has_room;
} list_reader;

static void end_item(void *cell, size_t length, void *context) {
    list_reader *reader = context;
    reader->has_room = reader->has_room && text_list_add_bytes(reader->items, cell, length);
}

kb_code csv_split(const char *text, text_list *items) {
    struct csv_parser parser;
    if (csv_init(&parser, STRICT_OPTIONS) != 0) {
        return KB_ERROR_MEMORY;
    }
    list_reader reader = {items, true};
    size_t length = strlen(text);
    bool parsed = csv_parse(&parser, text, length, end_item, NULL, &reader) == length &&
                  csv_fini(&parser, end_item, NULL, &reader) == 0;
    bool malformed = csv_error(&parser) == CSV_EPARSE;
    csv_free(&parser);
    if (malformed) {
        return KB_ERROR_INPUT;
    }
    return parsed && reader.has_room ? KB_OK : KB_ERROR_MEMORY;
}

bool csv_split_all(const text_list *texts, text_list *items) {
    bool has_room = true;
    for (size_t i = 0; has_room && i < texts->count; i++) {
        has_room = csv_split(text_at(texts, i), items) == KB_OK;
    }
    return has_room;
}
