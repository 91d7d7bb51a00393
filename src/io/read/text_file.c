#include "io/read/text_file.h"

#include "base/error.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistr.h>

enum { FIRST_READ = 16384, MAX_FILE_MIB = 32, MAX_FILE_BYTES = MAX_FILE_MIB << 20 };

static const char UTF8_MARK[] = "\xef\xbb\xbf";
static const char NAME_THE_ENCODING[] =
    "save it as CSV in UTF-8, or name its encoding, as in --encoding windows-1251";

static bool starts_with(const text_file *file, const char *start, size_t length) {
    return file->length >= length && memcmp(file->bytes, start, length) == 0;
}

static size_t line_of(const char *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    }
    return line;
}

static kb_code refuse_size(const text_file *file) {
    return FAIL(file->error, KB_ERROR_INPUT, "%s: the file is larger than %d MiB", file->t->source,
                MAX_FILE_MIB);
}

static bool is_known_too_large(FILE *stream) {
    struct stat status;
    int descriptor = fileno(stream);
    return descriptor >= 0 && fstat(descriptor, &status) == 0 && status.st_size > MAX_FILE_BYTES;
}

kb_code text_file_load(text_file *file, FILE *stream) {
    if (is_known_too_large(stream)) {
        return refuse_size(file);
    }
    for (size_t most = FIRST_READ; most <= MAX_FILE_BYTES; most *= 2) {
        /* One byte to see whether there is more, and one for the NUL. */
        char *larger = realloc(file->bytes, most + 2);
        if (larger == NULL) {
            return out_of_memory(file->error);
        }
        file->bytes = larger;
        file->length += fread(larger + file->length, 1, most + 1 - file->length, stream);
        larger[file->length] = '\0';
        if (ferror(stream)) {
            return system_failure(file->error, KB_ERROR_INPUT, file->t->source);
        }
        if (file->length <= most) {
            return KB_OK;
        }
    }
    return refuse_size(file);
}

static kb_code refuse_other_formats(const text_file *file) {
    static const char *const formats[][2] = {
        {"\xd0\xcf\x11\xe0",
         "an .xls workbook, or one with a password; save it as .xlsx without one, or as CSV"},
        {"\x1f\x8b", "compressed with gzip; unpack it first"},
        {"%PDF-", "a PDF; save the table as CSV"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"<?xml", "XML; save the table as CSV"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (starts_with(file, formats[i][0], strlen(formats[i][0]))) {
            return FAIL(file->error, KB_ERROR_INPUT, "%s: the file is %s", file->t->source,
                        formats[i][1]);
        }
    }
    return KB_OK;
}

/* What a byte-order mark says, or NULL. */
static const char *marked_encoding(const text_file *file) {
    if (starts_with(file, "\xff\xfe\0\0", 4) || starts_with(file, "\0\0\xfe\xff", 4)) {
        return "UTF-32";
    }
    if (starts_with(file, "\xff\xfe", 2) || starts_with(file, "\xfe\xff", 2)) {
        return "UTF-16";
    }
    return starts_with(file, UTF8_MARK, strlen(UTF8_MARK)) ? "UTF-8" : NULL;
}

/* Without a mark, UTF-16 shows by the zero half of its first two letters. */
static const char *unmarked_utf16(const text_file *file) {
    const char *b = file->bytes;
    if (file->length < 4 || (b[0] == 0) != (b[2] == 0) || (b[1] == 0) != (b[3] == 0) ||
        (b[0] == 0) == (b[1] == 0)) {
        return NULL;
    }
    return b[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

static kb_code convert_with(text_file *file, iconv_t converter, const char *encoding) {
    enum { MOST_GROWTH = 4 };
    size_t room = MOST_GROWTH * file->length;
    char *converted = malloc(room + 1);
    if (converted == NULL) {
        return out_of_memory(file->error);
    }
    char *from = file->bytes;
    char *to = converted;
    /* The second call lets out a letter that was waiting for an accent. */
    bool valid = iconv(converter, &from, &file->length, &to, &room) != (size_t)-1 &&
                 iconv(converter, NULL, NULL, &to, &room) != (size_t)-1;
    *to = '\0';
    free(file->bytes);
    file->bytes = converted;
    file->length = (size_t)(to - converted);
    return valid ? KB_OK
                 : LINE_FAIL(file->t, line_of(converted, file->length), file->error,
                             "the text is not valid %.40s; %s", encoding, NAME_THE_ENCODING);
}

static kb_code convert(text_file *file, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        if (errno == ENOMEM) {
            return out_of_memory(file->error);
        }
        return FAIL(file->error, KB_ERROR_OPTION,
                    "the encoding \"%.40s\" is unknown; iconv -l lists the names", encoding);
    }
    kb_code code = convert_with(file, converter, encoding);
    iconv_close(converter);
    return code;
}

/* Western text has an accent here and there. Runs of high bytes are another script, and some valid
 * UTF-8 among them is a file of two encodings. */
static bool looks_western(const text_file *file) {
    enum { LONGEST_RUN = 2 };
    const uint8_t *bytes = (const uint8_t *)file->bytes;
    int run = 0;
    for (size_t i = 0; i < file->length; i++) {
        run = bytes[i] < 0x80 ? 0 : run + 1;
        if (run > LONGEST_RUN || (run > 0 && u8_mblen(bytes + i, file->length - i) > 1)) {
            return false;
        }
    }
    return true;
}

static kb_code guess_encoding(text_file *file) {
    const char *fault = (const char *)u8_check((const uint8_t *)file->bytes, file->length);
    if (fault == NULL) {
        return KB_OK;
    }
    size_t line = line_of(file->bytes, (size_t)(fault - file->bytes));
    if (!looks_western(file)) {
        return LINE_FAIL(file->t, line, file->error, "the text is not UTF-8; %s",
                         NAME_THE_ENCODING);
    }
    kb_error note;
    line_describe(file->t, line, &note,
                  "not UTF-8, so read as Windows-1252; if names look wrong, pass --encoding");
    kb_code code = table_add_note(file->t, &note, file->error);
    return code == KB_OK ? convert(file, "WINDOWS-1252") : code;
}

static kb_code refuse_nul(const text_file *file) {
    size_t length = strlen(file->bytes);
    return length == file->length
               ? KB_OK
               : LINE_FAIL(file->t, line_of(file->bytes, length), file->error,
                           "there is a NUL byte, so this is not a text file; save it as CSV");
}

static kb_code decode(text_file *file, const char *given) {
    const char *encoding = marked_encoding(file);
    if (encoding == NULL) {
        encoding = given != NULL ? given : unmarked_utf16(file);
    }
    kb_code code = encoding == NULL ? KB_OK : convert(file, encoding);
    if (code == KB_OK) {
        code = refuse_nul(file);
    }
    if (code == KB_OK && encoding == NULL) {
        code = guess_encoding(file);
    }
    size_t mark = strlen(UTF8_MARK);
    if (code == KB_OK && starts_with(file, UTF8_MARK, mark)) {
        memmove(file->bytes, file->bytes + mark, file->length - mark + 1);
    }
    return code;
}

bool text_file_is_zip(const text_file *file) {
    return starts_with(file, "PK\x03\x04", 4);
}

kb_code text_file_decode(text_file *file, const char *encoding) {
    kb_code code = refuse_other_formats(file);
    return code == KB_OK ? decode(file, encoding) : code;
}

kb_code text_file_read_plain(text_file *file, FILE *stream) {
    kb_code code = text_file_load(file, stream);
    if (code == KB_OK && text_file_is_zip(file)) {
        return FAIL(file->error, KB_ERROR_INPUT,
                    "%s: the file is a workbook or an archive, but must be plain text",
                    file->t->source);
    }
    return code == KB_OK ? text_file_decode(file, NULL) : code;
}
