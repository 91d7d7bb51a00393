#include "io/write/spreadsheet.h"

#include "io/write/writers.h"

#include <dlfcn.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef KITBOUND_XLSXWRITER
static bool find_call(void *library, const char *name, void *member) {
    void *address = dlsym(library, name);
    memcpy(member, (const void *)&address, sizeof address);
    return address != NULL;
}

#define FIND_CALL(name) is_found = is_found && find_call(library, #name, (void *)&made->name);

/* The library is never unloaded. */
static kb_code load(spreadsheet *made, kb_error *error) {
    void *library = dlopen(KITBOUND_XLSXWRITER, RTLD_NOW);
    bool is_found = library != NULL;
    SPREADSHEET_CALLS(FIND_CALL)
    return is_found ? KB_OK
                    : FAIL(error, KB_ERROR_OUTPUT, "writing a workbook needs libxlsxwriter: %s",
                           dlerror());
}
#else
#define TAKE_CALL(name) made->name = (name);

/* A wheel bundles only the libraries that are linked. */
static kb_code load(spreadsheet *made, kb_error *error) {
    (void)error;
    SPREADSHEET_CALLS(TAKE_CALL)
    return KB_OK;
}
#endif

typedef struct {
    char folder[PATH_MAX / 2];
    char path[PATH_MAX];
} scratch;

/* The library writes only to a file with a name. */
static kb_code scratch_make(scratch *file, kb_error *error) {
    const char *folder = secure_getenv("TMPDIR");
    snprintf(file->folder, sizeof file->folder, "%s",
             folder != NULL && *folder != '\0' ? folder : P_tmpdir);
    snprintf(file->path, sizeof file->path, "%s/kitbound-XXXXXX", file->folder);
    int descriptor = mkstemp(file->path);
    if (descriptor < 0) {
        return system_failure(error, KB_ERROR_OUTPUT,
                              "a workbook needs a folder for temporary files; set TMPDIR");
    }
    close(descriptor);
    return KB_OK;
}

static kb_code prepare(spreadsheet *made, scratch *file, kb_error *error) {
    kb_code code = load(made, error);
    return code == KB_OK ? scratch_make(file, error) : code;
}

static kb_code copy_out(const char *path, FILE *stream, kb_error *error) {
    FILE *file = fopen(path, "rbe");
    bool is_read = file != NULL;
    while (is_read && !feof(file)) {
        char bytes[BUFSIZ];
        fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, file), stream);
        is_read = !ferror(file);
    }
    kb_code code =
        is_read ? finish_writing(stream, error)
                : system_failure(error, KB_ERROR_OUTPUT, "cannot read the temporary workbook");
    if (file != NULL) {
        fclose(file);
    }
    return code;
}

/* The library writes numbers as the locale does. */
static bool make(spreadsheet *made, scratch *file, spreadsheet_filler *fill, const void *context) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0) {
        return false;
    }
    locale_t before = uselocale(plain);
    made->book =
        made->workbook_new_opt(file->path, &(lxw_workbook_options){.tmpdir = file->folder});
    bool is_made = made->book != NULL && fill(made, context);
    is_made = made->book != NULL && made->workbook_close(made->book) == LXW_NO_ERROR && is_made;
    uselocale(before);
    freelocale(plain);
    return is_made;
}

kb_code spreadsheet_write(spreadsheet_filler *fill, const void *context, FILE *stream,
                          kb_error *error) {
    spreadsheet made;
    scratch file;
    kb_code code = prepare(&made, &file, error);
    if (code != KB_OK) {
        return code;
    }
    if (make(&made, &file, fill, context)) {
        code = copy_out(file.path, stream, error);
    } else {
        code =
            FAIL(error, KB_ERROR_OUTPUT,
                 "cannot make the workbook: memory, or room in %.200s, has run out", file.folder);
    }
    unlink(file.path);
    return code;
}

kb_code spreadsheet_check(kb_error *error) {
    spreadsheet made;
    scratch file;
    kb_code code = prepare(&made, &file, error);
    if (code == KB_OK) {
        unlink(file.path);
    }
    return code;
}
