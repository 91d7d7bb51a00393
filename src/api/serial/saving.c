#include "base/error.h"
#include "kitbound/certificate.h"
#include "kitbound/files.h"

#include <errno.h>

typedef struct {
    const kb_instance *instance;
    const kb_result *result;
    kb_format format;
    const char *path;
    kb_renewal renewal;
    kb_code code;
    kb_error *error;
} content;

static bool write_content(FILE *stream, void *context) {
    content *what = context;
    bool renews = what->format == KB_FORMAT_CERTIFICATE;
    FILE *earlier = renews ? fopen(what->path, "rbe") : NULL;
    if (earlier == NULL && renews && errno != ENOENT && errno != EACCES) {
        return false;
    }
    if (earlier == NULL) {
        what->code = kb_result_write(what->result, what->format, stream, what->error);
    } else {
        what->code = kb_certificate_renew(what->instance, what->result, earlier, stream,
                                          &what->renewal, what->error);
        fclose(earlier);
    }
    return what->code == KB_OK && what->renewal != KB_RENEWAL_UNCHANGED;
}

kb_code kb_result_save(const kb_instance *instance, const kb_result *result, kb_format format,
                       const char *path, kb_renewal *outcome, kb_error *error) {
    content what = {instance, result, format, path, KB_RENEWAL_REPLACED, KB_OK, error};
    errno = kb_replace_file(path, write_content, &what);
    *outcome = what.renewal;
    return errno == 0 || what.code != KB_OK || what.renewal == KB_RENEWAL_UNCHANGED
               ? what.code
               : system_failure(error, KB_ERROR_OUTPUT, "cannot write the output");
}
