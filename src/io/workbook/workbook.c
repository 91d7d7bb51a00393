#include "io/workbook/workbook.h"

#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 512, MOST_ITEMS = 1 << 16, MOST_SHEETS = 1024, MOST_FORMAT_BYTES = 255 };

void string_open(string_builder *self, const char *name) {
    self->is_in_guide |= strcmp(name, "rPh") == 0;
}

/* Control characters are written as _x000D_. */
void string_close(string_builder *self, const char *name, const char *text) {
    self->is_in_guide &= strcmp(name, "rPh") != 0;
    if (strcmp(name, "t") != 0 || self->is_in_guide) {
        return;
    }
    while (*text != '\0' && self->length + 1 < sizeof self->text) {
        bool is_escape = strncmp(text, "_x00", 4) == 0 &&
                         strspn(text + 4, "0123456789ABCDEF") == 2 && text[6] == '_';
        const char *meant = is_escape && text[4] <= '1' ? " " : text;
        self->text[self->length++] = *meant;
        text += is_escape && (text[4] <= '1' || strncmp(text + 4, "5F", 2) == 0) ? strlen("_x000D_")
                                                                                 : 1;
    }
    self->text[self->length] = '\0';
}

/* What a part links to: for each link its id, its type and its part. */
typedef struct {
    package *parts;
    char folder[PATH_SIZE];
    text_list items;
} links;

enum { LINK_ID, LINK_TYPE, LINK_PART, LINK_FIELDS };

static void add_item(package *parts, text_list *list, const char *text) {
    if (list->count >= MOST_ITEMS) {
        package_refuse(parts, "the workbook has too many parts or styles; save the sheet as CSV");
    }
    package_check_memory(parts, text_list_add(list, text));
}

static void open_link(void *context, const char *name, const char **attributes) {
    links *self = context;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    if (strcmp(name, "Relationship") == 0 && type != NULL &&
        strcmp(xml_attribute(attributes, "TargetMode"), "External") != 0) {
        char part[2 * PATH_SIZE];
        bool is_absolute = *target == '/' || *target == '\\';
        snprintf(part, sizeof part, "%s%.500s", is_absolute ? "" : self->folder,
                 target + is_absolute);
        for (char *at = part; (at = strchr(at, '\\')) != NULL;) {
            *at = '/';
        }
        add_item(self->parts, &self->items, xml_attribute(attributes, "Id"));
        add_item(self->parts, &self->items, type + 1);
        add_item(self->parts, &self->items, part);
    }
}

static void read_links(links *self, package *parts, const char *from) {
    const char *slash = strrchr(from, '/');
    const char *file = slash != NULL ? slash + 1 : from;
    char list[3 * PATH_SIZE];
    *self = (links){.parts = parts};
    snprintf(self->folder, sizeof self->folder, "%.*s", (int)(file - from), from);
    snprintf(list, sizeof list, "%s_rels/%.500s.rels", self->folder, file);
    if (package_has(parts, list)) {
        package_parse(parts, list, (xml_handlers){open_link, NULL, self});
    }
}

/* The part that a link of this type leads to, or NULL. A NULL `id` matches any link. */
static const char *linked_part(const links *self, const char *type, const char *id) {
    for (size_t at = 0; at + LINK_FIELDS <= self->items.count; at += LINK_FIELDS) {
        if (strcmp(text_at(&self->items, at + LINK_TYPE), type) == 0 &&
            (id == NULL || strcmp(text_at(&self->items, at + LINK_ID), id) == 0)) {
            return text_at(&self->items, at + LINK_PART);
        }
    }
    return NULL;
}

typedef struct {
    workbook *book;
    const links *targets;
    bool wants_hidden;
    int sheets_seen;
} sheet_lister;

static void open_in_book(void *context, const char *name, const char **attributes) {
    sheet_lister *self = context;
    workbook *book = self->book;
    book->counts_from_1904 |=
        strcmp(name, "workbookPr") == 0 && xml_is_true(attributes, "date1904");
    book->awaits_calculation |=
        strcmp(name, "calcPr") == 0 && xml_is_true(attributes, "fullCalcOnLoad");
    if (strcmp(name, "sheet") != 0 || ++self->sheets_seen > MOST_SHEETS) {
        return;
    }
    const char *part = linked_part(self->targets, "worksheet", xml_attribute(attributes, "id"));
    if (part != NULL &&
        (strstr(xml_attribute(attributes, "state"), "idden") != NULL) == self->wants_hidden) {
        add_item(&book->parts, &book->sheet_names, xml_attribute(attributes, "name"));
        add_item(&book->parts, &book->sheet_parts, part);
    }
}

typedef struct {
    workbook *book;
    string_builder string;
} string_lister;

static void open_in_strings(void *context, const char *name, const char **attributes) {
    (void)attributes;
    string_open(&((string_lister *)context)->string, name);
}

static void close_in_strings(void *context, const char *name, const char *text) {
    string_lister *self = context;
    string_close(&self->string, name, text);
    if (strcmp(name, "si") == 0) {
        package_check_memory(
            &self->book->parts,
            text_list_add_bytes(&self->book->strings, self->string.text, self->string.length));
        self->string.length = 0;
    }
}

typedef struct {
    workbook *book;
    text_list codes;
    uint32_t *places; /* by number: 1 + its place in the codes, or 0 */
    bool is_in_cell_styles;
    bool is_in_codes;
    bool is_in_fonts;
    size_t font_count;
    bool *is_struck; /* by font */
} style_lister;

/* The codes of built-in formats are only as exact as it takes to tell their kind. */
static const char *built_in_format(unsigned long number) {
    if (number == 9 || number == 10) {
        return "0%";
    }
    if (number == 18 || number == 20 || number == 32 || number == 46) {
        return "h:mm";
    }
    if (number == 19 || number == 21 || number == 33 || number == 45 || number == 47) {
        return "mm:ss";
    }
    if ((number >= 5 && number <= 8) || number == 42 || number == 44) {
        return "$0";
    }
    if (number == 22) {
        return "yyyy h:mm";
    }
    bool is_date = (number >= 14 && number <= 17) || (number >= 27 && number <= 36) ||
                   (number >= 50 && number <= 58);
    return is_date ? "yyyy" : "";
}

static void open_in_styles(void *context, const char *name, const char **attributes) {
    style_lister *self = context;
    package *parts = &self->book->parts;
    unsigned long number = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10) % MOST_ITEMS;
    self->is_in_cell_styles |= strcmp(name, "cellXfs") == 0;
    self->is_in_codes |= strcmp(name, "numFmts") == 0;
    self->is_in_fonts |= strcmp(name, "fonts") == 0;
    self->font_count += self->is_in_fonts && strcmp(name, "font") == 0;
    if (self->is_in_fonts && strcmp(name, "strike") == 0) {
        self->is_struck[(self->font_count - 1) % MOST_ITEMS] =
            *xml_attribute(attributes, "val") == '\0' || xml_is_true(attributes, "val");
    } else if (self->is_in_codes && strcmp(name, "numFmt") == 0) {
        char code[MOST_FORMAT_BYTES + 1];
        snprintf(code, sizeof code, "%s", xml_attribute(attributes, "formatCode"));
        add_item(parts, &self->codes, code);
        self->places[number] = (uint32_t)self->codes.count;
    } else if (self->is_in_cell_styles && strcmp(name, "xf") == 0) {
        uint32_t place = self->places[number];
        self->book->strikes_out[self->book->formats.count % MOST_ITEMS] =
            self->is_struck[strtoul(xml_attribute(attributes, "fontId"), NULL, 10) % MOST_ITEMS];
        add_item(parts, &self->book->formats,
                 place > 0 ? text_at(&self->codes, place - 1) : built_in_format(number));
    }
}

static void close_in_styles(void *context, const char *name, const char *text) {
    (void)text;
    style_lister *self = context;
    self->is_in_cell_styles &= strcmp(name, "cellXfs") != 0;
    self->is_in_codes &= strcmp(name, "numFmts") != 0;
    self->is_in_fonts &= strcmp(name, "fonts") != 0;
}

static void read_shared_parts(workbook *self, const char *main_part) {
    links targets;
    read_links(&targets, &self->parts, main_part);
    for (int hidden = 0; hidden < 2; hidden++) {
        self->visible_count = self->sheet_names.count;
        package_parse(
            &self->parts, main_part,
            (xml_handlers){open_in_book, NULL, &(sheet_lister){self, &targets, hidden, 0}});
    }
    const char *part = linked_part(&targets, "sharedStrings", NULL);
    if (part != NULL && package_has(&self->parts, part)) {
        self->lacks_last_strings = package_parse_start(
            &self->parts, part,
            (xml_handlers){open_in_strings, close_in_strings, &(string_lister){.book = self}},
            MOST_PART_MIB << 20);
    }
    part = linked_part(&targets, "styles", NULL);
    style_lister styles = {self, .places = calloc(MOST_ITEMS, sizeof(uint32_t)),
                           .is_struck = calloc(MOST_ITEMS, sizeof(bool))};
    self->strikes_out = calloc(MOST_ITEMS, sizeof(bool));
    if (package_check_memory(&self->parts, styles.places != NULL && styles.is_struck != NULL &&
                                               self->strikes_out != NULL) &&
        part != NULL) {
        package_parse(&self->parts, part, (xml_handlers){open_in_styles, close_in_styles, &styles});
    }
    free(styles.places);
    free(styles.is_struck);
    text_list_free(&styles.codes);
    text_list_free(&targets.items);
}

void workbook_load(workbook *self, const char *source, char *bytes, size_t length,
                   kb_error *error) {
    *self = (workbook){0};
    package_open(&self->parts, source, bytes, length, error);
    links root;
    read_links(&root, &self->parts, "");
    const char *main_part = linked_part(&root, "officeDocument", NULL);
    if (main_part != NULL && strstr(main_part, ".bin") == NULL) {
        read_shared_parts(self, main_part);
    }
    if (self->sheet_names.count == 0) {
        package_refuse(&self->parts, "the file is an .ods or .xlsb workbook, or another zip "
                                     "archive; save the sheet as .xlsx or CSV");
    }
    text_list_free(&root.items);
}

void workbook_free(workbook *self) {
    package_close(&self->parts);
    text_list_free(&self->sheet_names);
    text_list_free(&self->sheet_parts);
    text_list_free(&self->strings);
    text_list_free(&self->formats);
    free(self->strikes_out);
}
