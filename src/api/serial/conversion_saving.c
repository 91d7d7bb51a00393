#include "base/error.h"
#include "kitbound/conversion.h"
#include "kitbound/files.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    char path[PATH_MAX];
    const char *text;
} planned_file;

static kb_code plan_file(const kb_conversion *conversion, size_t index, const char *folder,
                         planned_file *file, kb_error *error) {
    file->text = kb_conversion_csv(conversion, index);
    int length = snprintf(file->path, sizeof file->path, "%s/%s", folder,
                          kb_conversion_name(conversion, index));
    return length < (int)sizeof file->path
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION, "the name of the folder is too long");
}

static bool is_taken(const planned_file *file) {
    struct stat status;
    return lstat(file->path, &status) == 0;
}

static bool is_saved(const planned_file *file) {
    struct stat status;
    bool has_same_size = stat(file->path, &status) == 0 && S_ISREG(status.st_mode) &&
                         (size_t)status.st_size == strlen(file->text);
    FILE *stream = has_same_size ? fopen(file->path, "rbe") : NULL;
    if (stream == NULL) {
        return false;
    }
    const char *rest = file->text;
    while (*rest != '\0' && getc(stream) == *rest) {
        rest++;
    }
    fclose(stream);
    return *rest == '\0';
}

static bool write_text(FILE *stream, void *file) {
    return fputs(((const planned_file *)file)->text, stream) >= 0;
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
    planned_file file;
    kb_code code =
        folder[0] != '\0' ? KB_OK : FAIL(error, KB_ERROR_OPTION, "the folder needs a name");
    for (size_t i = 0; code == KB_OK && kb_conversion_name(conversion, i) != NULL; i++) {
        code = plan_file(conversion, i, folder, &file, error);
        if (code == KB_OK && is_taken(&file) && !is_saved(&file)) {
            code = FAIL(error, KB_ERROR_OPTION,
                        "%.800s is there already, and differs; remove it or choose another folder",
                        file.path);
        }
    }
    code = code == KB_OK ? make_folders(folder, error) : code;
    for (size_t i = 0; code == KB_OK && kb_conversion_name(conversion, i) != NULL; i++) {
        code = plan_file(conversion, i, folder, &file, error);
        if (code == KB_OK && !is_taken(&file)) {
            errno = kb_replace_file(file.path, write_text, &file);
            code = errno == 0 ? KB_OK : system_failure(error, KB_ERROR_OUTPUT, file.path);
        }
    }
    return code;
}
