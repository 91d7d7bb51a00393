#include "kitbound/conversion.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/files.h"
#include "io/benchmark/block_csv.h"
#include "io/benchmark/recognition.h"
#include "io/read/text_file.h"
#include "options/options.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

struct kb_conversion {
    kb_error note;
    text_list names; /* the instances, and then the files that go with them */
    text_list texts;
    size_t side_count;
};

/* The factors that Biskup and Feldmann use. */
static const kb_decimal usual_due_factors[] = {{2, 1}, {4, 1}, {6, 1}, {8, 1}};

enum { STEM_SIZE = 640 };

typedef enum { JOBS_FILE, SHOP_FILE, CHANGEOVERS_FILE } file_kind;

typedef struct {
    benchmark set;
    size_t instances;
    span stem;
    int stations;
    kb_conversion *made;
} converter;

static span stem_of(const char *path) {
    const char *name = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    return (span){name, length_without_benchmark_ending(name)};
}

static void write_stem(const converter *self, const benchmark_block *block, kb_decimal due_factor,
                       char stem[STEM_SIZE]) {
    char number[32] = "";
    char factor[KB_DECIMAL_TEXT_SIZE] = "";
    if (self->instances > 1) {
        int digits = snprintf(number, sizeof number, "%zu", self->instances);
        snprintf(number, sizeof number, "-%0*zu", digits, block->number);
    }
    if (needs_due_factor(self->set.format)) {
        kb_decimal_format(decimal_trim(due_factor), factor);
    }
    snprintf(stem, STEM_SIZE, "%.*s%s%s%s", (int)min64((int64_t)self->stem.length, 512),
             self->stem.start, number, factor[0] != '\0' ? "-h" : "", factor);
}

static bool add_file(const converter *self, const benchmark_block *block, kb_decimal due_factor,
                     file_kind kind) {
    static const char *const endings[] = {
        [JOBS_FILE] = ".csv", [SHOP_FILE] = ".shop", [CHANGEOVERS_FILE] = CHANGEOVERS_ENDING};
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (stream == NULL) {
        return false;
    }
    char stem[STEM_SIZE];
    char name[sizeof(kb_error)];
    write_stem(self, block, due_factor, stem);
    snprintf(name, sizeof name, "%s%s", stem, endings[kind]);
    if (kind == JOBS_FILE) {
        block_write_csv(&self->set, block, due_factor, stream);
    } else if (kind == SHOP_FILE) {
        block_write_shop(&self->set, block, self->stations, stem, stream);
    } else {
        block_write_changeovers(&self->set, block, stream);
    }
    bool is_written = !ferror(stream);
    is_written = fclose(stream) == 0 && is_written && text != NULL &&
                 text_list_add(&self->made->texts, text) && text_list_add(&self->made->names, name);
    self->made->side_count += kind != JOBS_FILE;
    free(text);
    return is_written;
}

/* A format with more than one file for an instance has only one instance. */
static bool add_instance(const converter *self, const benchmark_block *block,
                         kb_decimal due_factor) {
    format_shop needs = self->set.format->shop;
    return add_file(self, block, due_factor, JOBS_FILE) &&
           (needs == SHOP_IS_PLAIN || add_file(self, block, due_factor, SHOP_FILE)) &&
           (needs != SHOP_HAS_CHANGEOVERS || add_file(self, block, due_factor, CHANGEOVERS_FILE));
}

/* Unless an option gives the number of stations, the file's name does, as wt40-2m-1 gives 2. */
static kb_code find_stations(converter *self, const kb_options *options, kb_error *error) {
    const char *source = self->set.file->source;
    self->stations = (int)option_number(options, OPTION_STATIONS_IN_FILE);
    if (self->set.format->shop != SHOP_HAS_STATIONS) {
        return self->stations == 0 ? KB_OK
                                   : FAIL(error, KB_ERROR_OPTION,
                                          "%.500s: --stations does not apply to the format %s",
                                          source, self->set.format->name);
    }
    for (const char *at = self->stem.start; self->stations == 0 && *at != '\0'; at++) {
        size_t digits = *at == '-' ? strspn(at + 1, "0123456789") : 0;
        bool is_count = digits > 0 && digits < 3 && strncmp(at + 1 + digits, "m-", 2) == 0;
        self->stations = is_count ? (int)strtol(at + 1, NULL, 10) : 0;
    }
    return self->stations > 0 ? KB_OK
                              : FAIL(error, KB_ERROR_INPUT,
                                     "%.500s: its name does not give the number of machines, as "
                                     "wt40-2m-1 does; pass --stations",
                                     source);
}

static kb_code add_block(const converter *self, const benchmark_block *block,
                         const kb_options *options, kb_error *error) {
    kb_decimal given = {option_number(options, OPTION_DUE_FACTOR),
                        option_row_of(OPTION_DUE_FACTOR)->decimals};
    bool takes_all =
        needs_due_factor(self->set.format) && !option_given(options, OPTION_DUE_FACTOR);
    size_t count = takes_all ? sizeof usual_due_factors / sizeof *usual_due_factors : 1;
    kb_code code = block_check(&self->set, block, error);
    for (size_t i = 0; code == KB_OK && i < count; i++) {
        code = add_instance(self, block, takes_all ? usual_due_factors[i] : given)
                   ? KB_OK
                   : out_of_memory(error);
    }
    return code;
}

static kb_code convert(const number_file *file, const kb_options *options, kb_conversion *made,
                       kb_error *error) {
    converter self = {.set = {file, NULL, (size_t)option_number(options, OPTION_JOBS_IN_FILE)},
                      .stem = stem_of(file->source),
                      .made = made};
    if (option_given(options, OPTION_FORMAT)) {
        self.set.format = benchmark_format_at((size_t)option_number(options, OPTION_FORMAT));
    }
    kb_code code = benchmark_recognise(&self.set, error);
    if (code != KB_OK) {
        return code;
    }
    const benchmark_format *format = self.set.format;
    self.instances = benchmark_count(&self.set);
    size_t wanted = (size_t)option_number(options, OPTION_INSTANCE);
    if (wanted > self.instances) {
        return FAIL(error, KB_ERROR_OPTION, "%.500s: --instance must be at most %zu", file->source,
                    self.instances);
    }
    if (option_given(options, OPTION_DUE_FACTOR) && !needs_due_factor(format)) {
        return FAIL(error, KB_ERROR_OPTION, "%.500s: --due-factor does not apply to the format %s",
                    file->source, format->name);
    }
    code = find_stations(&self, options, error);
    for (benchmark_block block = {0}; code == KB_OK && benchmark_next(&self.set, &block);) {
        code = wanted == 0 || wanted == block.number ? add_block(&self, &block, options, error)
                                                     : KB_OK;
    }
    error_set(&made->note, KB_OK, "%.500s: read in the format %s: %s", file->source, format->name,
              format->contents);
    return code;
}

kb_code kb_convert(FILE *stream, const char *source, const kb_options *options,
                   kb_conversion **conversion, kb_error *error) {
    table origin = {.source = source};
    text_file text = {&origin, error, NULL, 0};
    number_file numbers = {0};
    *conversion = calloc(1, sizeof **conversion);
    kb_code code = *conversion != NULL ? text_file_read_plain(&text, stream) : out_of_memory(error);
    code = code == KB_OK ? number_file_read(text.bytes, source, &numbers, error) : code;
    code =
        code == KB_OK ? convert(&numbers, options_or_defaults(options), *conversion, error) : code;
    number_file_free(&numbers);
    free(text.bytes);
    table_free(&origin);
    if (code != KB_OK) {
        kb_conversion_free(*conversion);
        *conversion = NULL;
    }
    return code;
}

void kb_conversion_free(kb_conversion *conversion) {
    if (conversion != NULL) {
        text_list_free(&conversion->names);
        text_list_free(&conversion->texts);
        free(conversion);
    }
}

const char *kb_conversion_note(const kb_conversion *conversion) {
    return conversion->note.message;
}

static size_t instances_in(const kb_conversion *conversion) {
    return conversion->names.count - conversion->side_count;
}

const char *kb_conversion_side_file(const kb_conversion *conversion, size_t index,
                                    const char **text) {
    if (index >= conversion->side_count) {
        return NULL;
    }
    *text = text_at(&conversion->texts, instances_in(conversion) + index);
    return text_at(&conversion->names, instances_in(conversion) + index);
}

const char *kb_conversion_name(const kb_conversion *conversion, size_t index) {
    return index < instances_in(conversion) ? text_at(&conversion->names, index) : NULL;
}

const char *kb_conversion_csv(const kb_conversion *conversion, size_t index) {
    return index < instances_in(conversion) ? text_at(&conversion->texts, index) : NULL;
}

static bool write_text(FILE *stream, void *text) {
    return fputs(text, stream) >= 0;
}

/* Fails if the instance's file is there with other content. With `writes`, makes a missing one. */
static kb_code save_instance(const kb_conversion *conversion, size_t index, const char *folder,
                             bool writes, kb_error *error) {
    char path[PATH_MAX];
    const char *text = text_at(&conversion->texts, index);
    if (snprintf(path, PATH_MAX, "%s/%s", folder, text_at(&conversion->names, index)) >= PATH_MAX) {
        return FAIL(error, KB_ERROR_OPTION, "the name of the folder is too long");
    }
    struct stat file;
    if (lstat(path, &file) != 0) {
        errno = writes ? kb_replace_file(path, write_text, (void *)text) : 0;
        return errno == 0 ? KB_OK : system_failure(error, KB_ERROR_OUTPUT, path);
    }
    bool is_saved = stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
                    (size_t)file.st_size == strlen(text) && file_holds(path, 0, text, strlen(text));
    return is_saved
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION,
                      "%.800s is there already, and differs; remove it or choose another folder",
                      path);
}

static kb_code make_folders(const char *folder, kb_error *error) {
    char path[PATH_MAX];
    for (size_t end = 1; end <= strlen(folder); end++) {
        snprintf(path, sizeof path, "%.*s", (int)end, folder);
        bool is_whole_name = folder[end] == '/' || folder[end] == '\0';
        if (is_whole_name && mkdir(path, 0777) != 0 && errno != EEXIST) {
            return system_failure(error, KB_ERROR_OPTION, path);
        }
    }
    return KB_OK;
}

kb_code kb_conversion_save(const kb_conversion *conversion, const char *folder, kb_error *error) {
    kb_code code =
        folder[0] != '\0' ? KB_OK : FAIL(error, KB_ERROR_OPTION, "the folder needs a name");
    for (size_t i = 0; code == KB_OK && i < conversion->names.count; i++) {
        code = save_instance(conversion, i, folder, false, error);
    }
    code = code == KB_OK ? make_folders(folder, error) : code;
    for (size_t i = 0; code == KB_OK && i < conversion->names.count; i++) {
        code = save_instance(conversion, i, folder, true, error);
    }
    return code;
}
