#include "io/workbook/package.h"

#include "base/error.h"

#include <expat.h>
#include <string.h>
#include <unzip.h>

enum {
    CHUNK_BYTES = 1 << 14,
    MOST_TEXT = 8192,
    MOST_DEPTH = 64,
    PART_NAME_SIZE = 2048,
    MOST_BYTES_IN_A_TAG = 1 << 20,
    ANY_CASE = 2
};

static const char DAMAGED[] =
    "the workbook is damaged; open it and save it again, or save the sheet as CSV";

void package_refuse(package *self, const char *cause) {
    if (self->code == KB_OK) {
        self->code = FAIL(self->error, KB_ERROR_INPUT, "%s: %s", self->source, cause);
    }
}

bool package_check_memory(package *self, bool has_room) {
    if (!has_room && self->code == KB_OK) {
        self->code = out_of_memory(self->error);
    }
    return has_room;
}

static void *open_stream(void *stream, const void *name, int mode) {
    (void)name;
    (void)mode;
    return stream;
}

void package_open(package *self, const char *source, char *bytes, size_t length, kb_error *error) {
    *self = (package){.source = source, .error = error};
    zlib_filefunc64_def access;
    fill_fopen64_filefunc(&access);
    access.zopen64_file = open_stream;
    access.opaque = fmemopen(bytes, length, "rb");
    /* From here on minizip closes the stream. */
    if (package_check_memory(self, access.opaque != NULL)) {
        self->archive = unzOpen2_64(source, &access);
    }
    if (self->archive == NULL) {
        package_refuse(self, DAMAGED);
    }
}

void package_close(package *self) {
    if (self->archive != NULL) {
        unzClose(self->archive);
    }
}

/* Some programs divide the folders of an archive with backslashes. */
bool package_has(package *self, const char *part) {
    char other[PART_NAME_SIZE];
    snprintf(other, sizeof other, "%s", part);
    for (char *at = other; (at = strchr(at, '/')) != NULL;) {
        *at = '\\';
    }
    return self->code == KB_OK && (unzLocateFile(self->archive, part, ANY_CASE) == UNZ_OK ||
                                   unzLocateFile(self->archive, other, ANY_CASE) == UNZ_OK);
}

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes != NULL; attributes += 2) {
        if (strcmp(without_prefix(*attributes), name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

bool xml_is_true(const char **attributes, const char *name) {
    const char *flag = xml_attribute(attributes, name);
    return strcmp(flag, "1") == 0 || strcmp(flag, "true") == 0;
}

typedef struct {
    package *whole;
    xml_handlers handlers;
    XML_Parser parser;
    int depth;
    size_t quiet_bytes; /* since the last tag */
    size_t length;
    char text[MOST_TEXT + 1];
} part_reader;

static bool goes_on(part_reader *self) {
    self->quiet_bytes = 0;
    if (self->whole->code != KB_OK || self->whole->has_enough) {
        XML_StopParser(self->parser, XML_FALSE);
        return false;
    }
    return true;
}

static void on_open(void *context, const char *name, const char **attributes) {
    part_reader *self = context;
    self->length = 0;
    if (++self->depth > MOST_DEPTH) {
        package_refuse(self->whole, DAMAGED);
    }
    if (goes_on(self) && self->handlers.open != NULL) {
        self->handlers.open(self->handlers.context, without_prefix(name), attributes);
    }
}

static void on_close(void *context, const char *name) {
    part_reader *self = context;
    self->depth--;
    self->text[self->length] = '\0';
    if (goes_on(self) && self->handlers.close != NULL) {
        self->handlers.close(self->handlers.context, without_prefix(name), self->text);
    }
    self->length = 0;
}

static void on_text(void *context, const char *text, int length) {
    part_reader *self = context;
    size_t kept =
        (size_t)length < MOST_TEXT - self->length ? (size_t)length : MOST_TEXT - self->length;
    memcpy(self->text + self->length, text, kept);
    self->length += kept;
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name;
    (void)system;
    (void)public;
    (void)has_subset;
    part_reader *self = context;
    package_refuse(self->whole, "the workbook declares a document type, which no spreadsheet does");
    goes_on(self);
}

/* minizip gives no more than the size that a part declares. */
static void unpack_and_parse(part_reader *self, size_t most_bytes) {
    package *whole = self->whole;
    size_t end = whole->unpacked + most_bytes;
    for (int length = 1; length > 0 && whole->code == KB_OK && !whole->has_enough;) {
        char chunk[CHUNK_BYTES];
        length = unzReadCurrentFile(whole->archive, chunk, sizeof chunk);
        self->quiet_bytes += CHUNK_BYTES;
        whole->unpacked += CHUNK_BYTES;
        bool is_sound = length >= 0 && self->quiet_bytes < MOST_BYTES_IN_A_TAG &&
                        XML_Parse(self->parser, chunk, length, length == 0) == XML_STATUS_OK;
        package_check_memory(whole, XML_GetErrorCode(self->parser) != XML_ERROR_NO_MEMORY);
        if (!is_sound && !whole->has_enough) {
            package_refuse(whole, DAMAGED);
        }
        whole->has_enough |= whole->unpacked > end;
    }
}

/* Returns the size of the part, or 0 after a fault. */
static uint64_t locate(package *self, const char *part) {
    unz_file_info64 facts;
    if (!package_has(self, part) ||
        unzGetCurrentFileInfo64(self->archive, &facts, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK) {
        package_refuse(self, DAMAGED);
        return 0;
    }
    return facts.uncompressed_size;
}

bool package_parse_start(package *self, const char *part, xml_handlers handlers,
                         size_t most_bytes) {
    uint64_t size = locate(self, part);
    if (self->unpacked > MOST_UNPACKED_MIB << 20) {
        package_refuse(self, TOO_LARGE_UNPACKED);
    }
    if (self->code != KB_OK) {
        return false;
    }
    part_reader reader = {self, handlers, .parser = XML_ParserCreate(NULL)};
    if (!package_check_memory(self, reader.parser != NULL)) {
        return false;
    }
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_open, on_close);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    self->has_enough = false;
    bool is_open = unzOpenCurrentFile(self->archive) == UNZ_OK;
    if (is_open) {
        unpack_and_parse(&reader, most_bytes);
    }
    if (!is_open || unzCloseCurrentFile(self->archive) != UNZ_OK) {
        package_refuse(self, DAMAGED);
    }
    XML_ParserFree(reader.parser);
    return size > most_bytes;
}

void package_parse(package *self, const char *part, xml_handlers handlers) {
    if (locate(self, part) > MOST_PART_MIB << 20) {
        package_refuse(self, TOO_LARGE_UNPACKED);
    }
    package_parse_start(self, part, handlers, MOST_PART_MIB << 20);
}

bool package_file_is_whole(const char *path) {
    package self = {.source = path, .archive = unzOpen64(path)};
    int state = self.archive != NULL ? unzGoToFirstFile(self.archive) : UNZ_BADZIPFILE;
    while (state == UNZ_OK && self.code == KB_OK) {
        char part[PART_NAME_SIZE] = "";
        unzGetCurrentFileInfo64(self.archive, NULL, part, sizeof part - 1, NULL, 0, NULL, 0);
        self.unpacked = 0;
        package_parse_start(&self, part, (xml_handlers){0}, SIZE_MAX);
        state = unzGoToNextFile(self.archive);
    }
    package_close(&self);
    return self.code == KB_OK && state == UNZ_END_OF_LIST_OF_FILE;
}
