#include "io/workbook/worksheet.h"

#include "io/workbook/formula.h"
#include "io/workbook/number_format.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MERGED_CELLS = 1 << 24, TOP_BYTES = 1 << 22, SHARED_FORMULAS_KEPT = 4096 };

typedef struct {
    workbook *book;
    sheet_request request;
    worksheet sheet;
    size_t cell_count;
    size_t merged_cells;
    bool is_last_row_spare;
    bool is_shared_subtotal[SHARED_FORMULAS_KEPT]; /* only a formula's first cell spells it out */
    /* The cell in progress. Rows count from 1, and so do columns. */
    size_t row;
    size_t column;
    bool is_hidden;
    char type;
    size_t style;
    size_t shared_formula; /* SIZE_MAX for none */
    sheet_cell cell;
    bool has_value;
    string_builder value;
} sheet_reader;

static void pass_limit(sheet_reader *self, const char *cause) {
    self->book->parts.has_enough = self->request.stops_early;
    if (!self->request.stops_early) {
        package_refuse(&self->book->parts, cause);
    }
}

/* Returns 1 + the text's place, or 0 when memory runs out. Line breaks become spaces. */
static uint32_t keep_text(sheet_reader *self, const char *text) {
    text_list *texts = &self->sheet.texts;
    if (!package_check_memory(&self->book->parts, text_list_add(texts, text))) {
        return 0;
    }
    for (char *at = texts->bytes + texts->offsets[texts->count - 1];
         (at = strpbrk(at, "\r\n")) != NULL;) {
        *at = ' ';
    }
    return (uint32_t)texts->count;
}

/* A row grows only to the width that the sheet has so far. Columns count from 0 here. */
static void put(sheet_reader *self, sheet_row *row, size_t column, sheet_cell cell) {
    worksheet *sheet = &self->sheet;
    size_t width = column < sheet->width ? sheet->width : column + 1;
    if (column >= row->width) {
        self->cell_count += width - row->width;
        if (self->cell_count > self->request.most_cells) {
            pass_limit(self, "the sheet has too many cells");
            return;
        }
        sheet_cell *cells = realloc(row->cells, width * sizeof *cells);
        if (cells == NULL) {
            package_check_memory(&self->book->parts, false);
            return;
        }
        memset(cells + row->width, 0, (width - row->width) * sizeof *cells);
        row->cells = cells;
        row->width = sheet->width = width;
    }
    row->cells[column] = cell;
}

static void drop_spare_row(sheet_reader *self) {
    if (self->is_last_row_spare) {
        sheet_row *row = &self->sheet.rows[--self->sheet.row_count];
        self->cell_count -= row->width;
        free(row->cells);
        self->is_last_row_spare = false;
    }
}

static bool begin_row(sheet_reader *self) {
    worksheet *sheet = &self->sheet;
    drop_spare_row(self);
    if (sheet->row_count == self->request.most_rows) {
        pass_limit(self, "the sheet has too many rows");
        return false;
    }
    sheet_row *rows = with_room(sheet->rows, sheet->row_count, 1, sizeof *rows);
    if (rows == NULL) {
        return package_check_memory(&self->book->parts, false);
    }
    sheet->rows = rows;
    rows[sheet->row_count++] = (sheet_row){self->row, .is_hidden = self->is_hidden};
    self->is_last_row_spare = true;
    return true;
}

static void store(sheet_reader *self, const char *text, bool is_spare) {
    worksheet *sheet = &self->sheet;
    size_t last = sheet->row_count > 0 ? sheet->rows[sheet->row_count - 1].number : 0;
    if (self->row < last || self->row == 0 || self->row > LAST_ROW || self->column == 0) {
        package_refuse(&self->book->parts,
                       "the workbook's rows are out of order; open it and save it again");
    } else if (self->column > self->request.most_columns ||
               sheet->texts.byte_count > MOST_SHEET_BYTES) {
        pass_limit(self, "the sheet has too many columns, or too much text");
    } else if (self->row == last || begin_row(self)) {
        self->is_last_row_spare &= is_spare;
        self->cell.text = keep_text(self, text);
        put(self, &sheet->rows[sheet->row_count - 1], self->column - 1, self->cell);
    }
}

static const char *shared_string(sheet_reader *self, size_t place) {
    const workbook *book = self->book;
    if (place >= book->strings.count && book->lacks_last_strings) {
        pass_limit(self, TOO_LARGE_UNPACKED);
    }
    return place < book->strings.count ? text_at(&book->strings, place) : "#REF!";
}

static void end_cell(sheet_reader *self) {
    const workbook *book = self->book;
    bool has_style = self->style < book->formats.count;
    const char *format = has_style ? text_at(&book->formats, self->style) : "";
    char shown[SHOWN_SIZE];
    const char *text = self->value.text;
    bool gives_zero = self->cell.is_computed && self->type != 's' && strcmp(text, "0") == 0;
    if (!self->has_value || (gives_zero && book->awaits_calculation)) {
        text = self->cell.is_computed ? "=(no saved value)" : "";
    } else if (self->type == 's') {
        text = shared_string(self, strtoul(text, NULL, 10));
    } else if (self->type == 'b') {
        text = *text == '1' ? "TRUE" : "FALSE";
    } else if ((self->type == 'n' && number_show(text, format, book->counts_from_1904, shown)) ||
               (self->type == 'd' && iso_time_show(text, format, shown))) {
        self->cell.is_stored = true;
        text = shown;
    }
    self->cell.is_struck = has_style && book->strikes_out[self->style];
    if (text[strspn(text, " \t\r\n")] != '\0') {
        store(self, text, gives_zero && !book->awaits_calculation);
    }
}

static void end_formula(sheet_reader *self, const char *formula) {
    self->cell.is_computed = true;
    self->cell.is_subtotal = formula_is_subtotal(formula, self->column);
    if (self->shared_formula < SHARED_FORMULAS_KEPT) {
        self->is_shared_subtotal[self->shared_formula] |= self->cell.is_subtotal;
        self->cell.is_subtotal = self->is_shared_subtotal[self->shared_formula];
    }
}

static void pass_heading_down(sheet_reader *self, const char *heading, sheet_row *below,
                              size_t first, size_t last) {
    const char *added = self->request.passed_down(heading);
    for (size_t column = first; added != NULL && column <= last && column < below->width;
         column++) {
        const char *own = worksheet_text(&self->sheet, below, column);
        if (*own != '\0' && strchr("0123456789-", *own) == NULL &&
            self->request.passed_down(own) == NULL) {
            char text[512];
            snprintf(text, sizeof text, "%.400s (%s)", own, added);
            below->cells[column].text = keep_text(self, text);
        }
    }
}

static int compare_to_row(const void *number, const void *row) {
    size_t wanted = *(const size_t *)number;
    size_t found = ((const sheet_row *)row)->number;
    return (wanted > found) - (wanted < found);
}

/* Only the first cell of a merged range has the value, but it holds for each row. */
static void merge(sheet_reader *self, const char *range) {
    const worksheet *sheet = &self->sheet;
    size_t rows[2];
    size_t columns[2];
    range = reference_take(range, &rows[0], &columns[0]);
    reference_take(range + (*range == ':'), &rows[1], &columns[1]);
    sheet_row *top = sheet->row_count > 0 ? bsearch(&rows[0], sheet->rows, sheet->row_count,
                                                    sizeof *top, compare_to_row)
                                          : NULL;
    if (top == NULL || columns[0] == 0 || columns[0] > sheet->width) {
        return;
    }
    sheet_cell repeated = worksheet_cell(top, columns[0] - 1);
    repeated.is_repeated = true;
    const sheet_row *end = sheet->rows + sheet->row_count;
    sheet_row *below = top + 1;
    for (; below < end && below->number <= rows[1]; below++) {
        put(self, below, columns[0] - 1, repeated);
    }
    if (below < end && below->number == rows[1] + 1 && columns[1] > columns[0]) {
        pass_heading_down(self, worksheet_text(sheet, top, columns[0] - 1), below, columns[0] - 1,
                          columns[1] - 1);
    }
    self->merged_cells += (size_t)(below - top) + sheet->width;
    if (self->merged_cells > MOST_MERGED_CELLS || sheet->texts.byte_count > MOST_SHEET_BYTES) {
        pass_limit(self, "the sheet has too many merged cells");
    }
}

static void open_element(void *context, const char *name, const char **attributes) {
    sheet_reader *self = context;
    const char *place = xml_attribute(attributes, "r");
    if (strcmp(name, "row") == 0) {
        self->row = *place != '\0' ? strtoul(place, NULL, 10) : self->row + 1;
        self->column = 0;
        self->is_hidden = xml_is_true(attributes, "hidden");
    } else if (strcmp(name, "c") == 0) {
        self->column++;
        if (*place != '\0') {
            reference_take(place, &self->row, &self->column);
        }
        const char *type = xml_attribute(attributes, "t");
        self->type = (strcmp(type, "str") == 0 ? "t" : type)[0];
        self->type = (char)(self->type == '\0' ? 'n' : self->type);
        self->style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
        self->cell = (sheet_cell){0};
        self->has_value = false;
        self->value.length = 0;
        self->value.text[0] = '\0';
    } else if (strcmp(name, "f") == 0) {
        const char *shared = xml_attribute(attributes, "si");
        self->shared_formula = *shared != '\0' ? strtoul(shared, NULL, 10) : SIZE_MAX;
    } else if (strcmp(name, "mergeCell") == 0) {
        drop_spare_row(self);
        merge(self, xml_attribute(attributes, "ref"));
    }
    string_open(&self->value, name);
}

static void close_element(void *context, const char *name, const char *text) {
    sheet_reader *self = context;
    bool is_value = strcmp(name, "v") == 0;
    self->has_value |= strcmp(name, "t") == 0 || (is_value && (*text != '\0' || self->type == 't'));
    string_close(&self->value, is_value ? "t" : name, text);
    if (strcmp(name, "c") == 0) {
        end_cell(self);
    } else if (strcmp(name, "f") == 0) {
        end_formula(self, text);
    }
}

worksheet worksheet_read(workbook *book, size_t sheet, sheet_request request) {
    sheet_reader self = {.book = book, .request = request};
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (package_check_memory(&book->parts, plain != (locale_t)0)) {
        locale_t before = uselocale(plain);
        const char *part = text_at(&book->sheet_parts, sheet);
        xml_handlers handlers = {open_element, close_element, &self};
        if (request.stops_early) {
            package_parse_start(&book->parts, part, handlers, TOP_BYTES);
        } else {
            package_parse(&book->parts, part, handlers);
        }
        uselocale(before);
        freelocale(plain);
    }
    drop_spare_row(&self);
    return self.sheet;
}

void worksheet_free(worksheet *sheet) {
    for (size_t row = 0; row < sheet->row_count; row++) {
        free(sheet->rows[row].cells);
    }
    free(sheet->rows);
    text_list_free(&sheet->texts);
}
