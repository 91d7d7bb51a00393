/* Saving a result over an earlier file. A certificate keeps the better schedule and the better
 * proof: a proof does not depend on the schedule before it, so the two can come from different
 * files. */
#include "api/serial/certificate.h"
#include "base/error.h"
#include "base/files.h"
#include "kitbound/certificate.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OPENING_LINES = 3, MOST_BYTES_PER_NUMBER = 21, MOST_OPENING_BYTES = 512 };

/* A certificate up to its bound. */
typedef struct {
    const char *opening; /* the version, the objective and the instance */
    const char *schedule;
    const char *end;
    int64_t cost;
    int64_t bound;
    FILE *proof;
    off_t proof_start;
} certificate_parts;

static int64_t number_after(const char *word, const char *text) {
    return strncmp(text, word, strlen(word)) == 0 ? strtoll(text + strlen(word), NULL, 10) : -1;
}

/* The cost is -1 unless the text begins as a certificate does. */
static certificate_parts parts_of(const char *head, const char *end) {
    const char *line = head;
    for (int count = 0; count < OPENING_LINES && line != NULL; count++) {
        const char *line_end = strchr(line, '\n');
        line = line_end != NULL ? line_end + 1 : NULL;
    }
    return (certificate_parts){
        head, line, end,
        .cost = line != NULL && end != NULL && line < end ? number_after("schedule ", line) : -1};
}

static void find_proof(certificate_parts *parts, FILE *file, off_t start) {
    char line[MOST_OPENING_BYTES] = "";
    parts->proof = file;
    parts->proof_start = start;
    parts->bound =
        pread(fileno(file), line, sizeof line - 1, start) > 0 ? number_after("bound ", line) : -1;
}

static bool have_same_proof(const certificate_parts *one, const certificate_parts *other) {
    char blocks[2][FILE_BUFFER_BYTES / 2];
    for (off_t at = 0;; at += (off_t)sizeof *blocks) {
        ssize_t length =
            pread(fileno(one->proof), blocks[0], sizeof *blocks, one->proof_start + at);
        if (length < 0 ||
            pread(fileno(other->proof), blocks[1], sizeof *blocks, other->proof_start + at) !=
                length ||
            memcmp(blocks[0], blocks[1], (size_t)length) != 0) {
            return false;
        }
        if (length == 0) {
            return true;
        }
    }
}

/* KB_OK if the old certificate claims more and holds. One that claims no more is not checked. */
static kb_code check_for_keeping(const kb_instance *instance, const kb_result *result,
                                 const certificate_parts *old, const certificate_parts *fresh) {
    if (old->cost < 0 || (old->cost >= fresh->cost && old->bound <= fresh->bound)) {
        return KB_ERROR_CERTIFICATE;
    }
    kb_proven proven;
    rewind(old->proof);
    kb_code code = kb_certificate_verify(instance, old->proof, &proven, NULL);
    if (ferror(old->proof) || code == KB_ERROR_MEMORY) {
        return code == KB_ERROR_MEMORY ? code : KB_ERROR_OUTPUT;
    }
    return code == KB_OK && strcmp(proven.objective, result->outcome.objective) == 0
               ? KB_OK
               : KB_ERROR_CERTIFICATE;
}

static kb_code write_best_of(const certificate_parts *old, const certificate_parts *fresh,
                             FILE *stream, kb_error *error) {
    const certificate_parts *higher = old->bound > fresh->bound ? old : fresh;
    const certificate_parts *cheaper = old->cost < fresh->cost ? old : fresh;
    fwrite(higher->opening, 1, (size_t)(higher->schedule - higher->opening), stream);
    fwrite(cheaper->schedule, 1, (size_t)(cheaper->end - cheaper->schedule), stream);
    return certificate_write_proof(higher->proof, higher->proof_start, stream, error);
}

kb_code kb_certificate_renew(const kb_instance *instance, const kb_result *result, FILE *earlier,
                             FILE *stream, kb_renewal *outcome, kb_error *error) {
    *outcome = KB_RENEWAL_REPLACED;
    const char *head = result->certificate_head;
    if (head == NULL) {
        return certificate_write(result, stream, error);
    }
    size_t room = MOST_OPENING_BYTES;
    for (const char *next = head; *next != '\0'; next++) {
        room += *next == ' ' ? MOST_BYTES_PER_NUMBER : 0;
    }
    char *text = calloc(room + 1, 1);
    if (text == NULL) {
        return out_of_memory(error);
    }
    const char *bound = pread(fileno(earlier), text, room, 0) > 0 ? strstr(text, "bound ") : NULL;
    certificate_parts old = parts_of(text, bound);
    certificate_parts fresh = parts_of(head, head + strlen(head));
    find_proof(&old, earlier, bound != NULL ? bound - text : 0);
    find_proof(&fresh, result->proof, result->proof_start);
    bool is_same = bound == text + strlen(head) && strncmp(text, head, strlen(head)) == 0 &&
                   have_same_proof(&old, &fresh);
    kb_code code = is_same ? KB_OK : check_for_keeping(instance, result, &old, &fresh);
    if (is_same) {
        *outcome = KB_RENEWAL_UNCHANGED;
    } else if (code == KB_OK) {
        *outcome = KB_RENEWAL_MERGED;
        code = write_best_of(&old, &fresh, stream, error);
    } else if (code == KB_ERROR_CERTIFICATE) {
        code = certificate_write(result, stream, error);
    } else {
        code = FAIL(error, code, "the certificate there claims more, and %s",
                    code == KB_ERROR_MEMORY ? "memory ran out while checking it"
                                            : "could not be read");
    }
    free(text);
    return code;
}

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
