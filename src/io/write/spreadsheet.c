#include "io/write/spreadsheet.h"

#include "base/files.h"
#include "io/workbook/package.h"
#include "io/write/writers.h"

#include <dlfcn.h>
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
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

/* The library keeps each sheet in a temporary file, and would print why it cannot make one. */
static kb_code prepare(spreadsheet *made, kb_error *error) {
    kb_code code = load(made, error);
    FILE *trial = code == KB_OK ? temporary_file() : NULL;
    if (trial != NULL) {
        fclose(trial);
    }
    return code != KB_OK || trial != NULL
               ? code
               : system_failure(error, KB_ERROR_OUTPUT,
                                "a workbook needs a folder for temporary files; set TMPDIR");
}

/* The library names its temporary files by srand and rand. In glibc these work on the state of
 * random, so the host's state is put aside meanwhile. */
static bool close_book(const spreadsheet *made) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    int32_t own_state[32];
    pthread_mutex_lock(&lock);
    char *hosts_state = initstate((unsigned)getpid(), (char *)own_state, sizeof own_state);
    bool is_closed = made->workbook_close(made->book) == LXW_NO_ERROR;
    setstate(hosts_state);
    pthread_mutex_unlock(&lock);
    return is_closed;
}

/* The library writes numbers as the locale does. */
static bool make(spreadsheet *made, const char *path, spreadsheet_filler *fill,
                 const void *context) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0) {
        return false;
    }
    locale_t before = uselocale(plain);
    made->book =
        made->workbook_new_opt(path, &(lxw_workbook_options){.tmpdir = (char *)temporary_folder()});
    bool is_made = made->book != NULL && fill(made, context);
    is_made = made->book != NULL && close_book(made) && is_made;
    uselocale(before);
    freelocale(plain);
    return is_made;
}

kb_code spreadsheet_write(spreadsheet_filler *fill, const void *context, FILE *stream,
                          kb_error *error) {
    spreadsheet made;
    kb_code code = prepare(&made, error);
    if (code != KB_OK) {
        return code;
    }
    /* The library writes only to a path, and prints if the disk is full, so the path leads to
     * memory. */
    FILE *file = file_from(memfd_create("workbook", MFD_CLOEXEC), "rb");
    if (file == NULL) {
        return system_failure(error, KB_ERROR_OUTPUT, "cannot make the workbook");
    }
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    /* The library does not notice when the disk has no room for all of a sheet. */
    if (!make(&made, path, fill, context) || !package_file_is_whole(path)) {
        code = FAIL(error, KB_ERROR_OUTPUT,
                    "cannot make the workbook: memory, or room in %.200s, has run out",
                    temporary_folder());
    } else if (file_copy(file, 0, stream)) {
        code = finish_writing(stream, error);
    } else {
        code = system_failure(error, KB_ERROR_OUTPUT, "cannot read the temporary workbook");
    }
    fclose(file);
    return code;
}

kb_code kb_format_check(kb_format format, kb_error *error) {
    spreadsheet made;
    return format == KB_FORMAT_XLSX ? prepare(&made, error) : KB_OK;
}
