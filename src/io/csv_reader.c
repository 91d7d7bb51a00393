#include "io/csv_reader.h"

#include "model/error.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK_SIZE = 16384,
    MAX_CELL_BYTES = 4096,
    MAX_FILE_MIB = 64,
    STRICT_OPTIONS = CSV_STRICT | CSV_STRICT_FINI,
};

/* libcsv's callbacks cannot stop it, so after a fault they do nothing. */
typedef struct {
    table *t;
    kb_error *error;
    kb_code code;
    size_t row;
    size_t column;
    size_t line;
    bool after_return; /* so that CR LF counts as one line break */
} table_reader;

/* Marks the row in progress as starting here, unless it has begun already. */
static void locate_row(table_reader *reader) {
    if (reader->column == 0) {
        reader->t->lines[reader->row] = reader->line;
    }
}

static void refuse(table_reader *reader, const char *cause) {
    locate_row(reader);
    reader->code = TABLE_FAIL(reader->t, reader->row, reader->column, reader->error, "%s", cause);
}

static void refuse_long_cell(table_reader *reader) {
    char cause[80];
    snprintf(cause, sizeof cause, "the cell is longer than %d bytes; is a closing quote missing?",
             MAX_CELL_BYTES);
    refuse(reader, cause);
}

static void count_line_break(table_reader *reader, int byte) {
    reader->line += byte == '\r' || (byte == '\n' && !reader->after_return);
    reader->after_return = byte == '\r';
}

static kb_code store_cell(table_reader *reader, const char *bytes, size_t length) {
    table *t = reader->t;
    t->rows = reader->row;
    if (reader->row == HEADER_ROW) {
        t->columns++;
    } else if (reader->column == t->columns) {
        return TABLE_FAIL(t, reader->row, reader->column, reader->error,
                          "the row has more cells than the header's %zu; write decimals with a "
                          "point, and quote text that holds a comma",
                          t->columns);
    }
    if (!text_list_add_bytes(&t->cells, bytes, length)) {
        return out_of_memory(reader->error);
    }
    return table_check_size(t, reader->error);
}

static void end_cell(void *cell, size_t length, void *context) {
    table_reader *reader = context;
    const char *bytes = cell;
    if (reader->code != KB_OK) {
        return;
    }
    if (length > MAX_CELL_BYTES) {
        refuse_long_cell(reader);
        return;
    }
    locate_row(reader);
    reader->code = store_cell(reader, bytes, length);
    reader->column++;
    reader->after_return = false;
    for (size_t i = 0; i < length; i++) {
        count_line_break(reader, bytes[i]);
    }
    reader->after_return = false;
}

static void end_line(int terminator, void *context) {
    table_reader *reader = context;
    if (reader->code != KB_OK) {
        return;
    }
    count_line_break(reader, terminator);
    if (reader->column == 0) {
        return;
    }
    if (reader->column < reader->t->columns) {
        reader->code = TABLE_FAIL(reader->t, reader->row, reader->column, reader->error,
                                  "the row ends after %zu of the header's %zu cells",
                                  reader->column, reader->t->columns);
    }
    reader->row++;
    reader->column = 0;
}

static void parse_chunk(table_reader *reader, struct csv_parser *parser, const char *chunk,
                        size_t length) {
    size_t text_length = strnlen(chunk, length);
    size_t parsed = csv_parse(parser, chunk, text_length, end_cell, end_line, reader);
    if (reader->code != KB_OK) {
        return;
    }
    if (parsed < text_length && csv_error(parser) != CSV_EPARSE) {
        reader->code = out_of_memory(reader->error);
    } else if (text_length < length) {
        refuse(reader, "this is not a text file, or not UTF-8; save it as CSV in UTF-8");
    } else if (parsed < text_length) {
        refuse(reader, "a stray quote; put the whole cell in quotes and double those inside it");
    } else if (csv_get_buffer_size(parser) > (size_t)2 * MAX_CELL_BYTES) {
        refuse_long_cell(reader);
    }
}

static size_t byte_order_mark_length(const char *chunk, size_t length) {
    return length >= 3 && memcmp(chunk, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

static void parse_stream(table_reader *reader, struct csv_parser *parser, FILE *stream) {
    char chunk[CHUNK_SIZE];
    for (size_t total = 0; reader->code == KB_OK && !feof(stream);) {
        size_t length = fread(chunk, 1, sizeof chunk, stream);
        size_t skipped = total == 0 ? byte_order_mark_length(chunk, length) : 0;
        total += length;
        if (ferror(stream)) {
            reader->code = system_failure(reader->error, KB_ERROR_INPUT, reader->t->source);
        } else if (total > (size_t)MAX_FILE_MIB << 20U) {
            reader->code = FAIL(reader->error, KB_ERROR_INPUT, "%s: the file is larger than %d MiB",
                                reader->t->source, MAX_FILE_MIB);
        } else {
            parse_chunk(reader, parser, chunk + skipped, length - skipped);
        }
    }
    if (reader->code == KB_OK && csv_fini(parser, end_cell, end_line, reader) != 0) {
        refuse(reader, "a quote is opened and never closed");
    }
}

kb_code csv_read_table(FILE *stream, const char *source, table *t, kb_error *error) {
    /* Room for the header and for the row that is one too many. */
    *t = (table){.source = source, .lines = calloc(TABLE_MAX_ROWS + 2, sizeof *t->lines)};
    struct csv_parser parser;
    if (t->lines == NULL || csv_init(&parser, STRICT_OPTIONS | CSV_REPALL_NL) != 0) {
        return out_of_memory(error);
    }
    table_reader reader = {.t = t, .error = error, .line = 1};
    parse_stream(&reader, &parser, stream);
    csv_free(&parser);
    if (reader.code == KB_OK && t->columns == 0) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%s: line 1: the file is empty; it needs a header and a row for each job",
                    source);
    }
    return reader.code;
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
