#include "api/serial/certificate.h"

#include "base/decimal.h"
#include "base/error.h"
#include "certificate/checker.h"
#include "io/write/writers.h"
#include "kitbound/certificate.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#define MAGIC "kitbound-certificate "
#define VERSION_LINE MAGIC "2\n"
#define OBJECTIVE_LINE "objective %s\n"
#define INSTANCE_LINE "instance %d %d %016" PRIx64 "\n"

enum { LINE_SIZE = 96 };

bool certificate_add_head(const workspace *space, kb_result *result) {
    const problem *p = &space->reduction.reduced;
    size_t size = 0;
    FILE *head = open_memstream(&result->certificate_head, &size);
    if (head == NULL) {
        return false;
    }
    fprintf(head, VERSION_LINE OBJECTIVE_LINE INSTANCE_LINE "schedule %" PRId64,
            result->outcome.objective, p->jobs, p->machines,
            assembly_digest(&space->instance->assembly), space->watch->value);
    for (int position = 0; position < p->jobs; position++) {
        fprintf(head, " %d", space->best.sequence[position]);
    }
    bool written = fputc('\n', head) != EOF && !ferror(head);
    return fclose(head) == 0 && written && result->certificate_head != NULL;
}

kb_code certificate_write(const kb_result *result, FILE *stream, kb_error *error) {
    if (result->proof == NULL) {
        return FAIL(error, KB_ERROR_OPTION,
                    "only a solve with the option \"certify\" has a certificate");
    }
    fputs(result->certificate_head, stream);
    char block[1 << 16];
    ssize_t length = 0;
    /* pread keeps no position, so several threads may write one result at once. */
    for (off_t at = 0; (length = pread(fileno(result->proof), block, sizeof block, at)) > 0;
         at += length) {
        fwrite(block, 1, (size_t)length, stream);
    }
    return length < 0 ? system_failure(error, KB_ERROR_OUTPUT, "the proof's temporary file")
                      : finish_writing(stream, error);
}

static const char *read_line(FILE *stream, char line[LINE_SIZE]) {
    return fgets(line, LINE_SIZE, stream) != NULL ? line : "";
}

static const objective *read_objective(const assembly_instance *instance, FILE *stream) {
    char line[LINE_SIZE];
    const char *found = read_line(stream, line);
    for (size_t index = 0; objective_at(index) != NULL; index++) {
        const objective *goal = objective_at(index);
        char expected[LINE_SIZE];
        snprintf(expected, sizeof expected, OBJECTIVE_LINE, goal->name);
        if (strcmp(found, expected) == 0 && !goal->is_just_in_time &&
            (!goal->uses_due_dates || instance->has_due_dates)) {
            return goal;
        }
    }
    return NULL;
}

static kb_code read_head(const assembly_instance *instance, FILE *stream, int *version,
                         const objective **goal, kb_error *error) {
    char line[LINE_SIZE];
    const char *found = read_line(stream, line);
    *version = strcmp(found, MAGIC "1\n") == 0 ? 1 : 2;
    if (*version == 2 && strcmp(found, VERSION_LINE) != 0) {
        bool is_ours = strncmp(found, MAGIC, strlen(MAGIC)) == 0;
        return FAIL(error, KB_ERROR_CERTIFICATE, "%s",
                    is_ours ? "its format version is unknown to this kitbound"
                            : "it is not a kitbound certificate");
    }
    *goal = read_objective(instance, stream);
    if (*goal == NULL) {
        return FAIL(error, KB_ERROR_CERTIFICATE, "its objective is not one that the instance has");
    }
    char expected[LINE_SIZE];
    snprintf(expected, sizeof expected, INSTANCE_LINE, instance->values.jobs,
             instance->values.machines, assembly_digest(instance));
    return strcmp(read_line(stream, line), expected) == 0
               ? KB_OK
               : FAIL(error, KB_ERROR_CERTIFICATE, "it is for an instance with other values");
}

kb_code kb_certificate_verify(const kb_instance *instance, FILE *stream, kb_proven *proven,
                              kb_error *error) {
    if (instance->kind != KIND_ASSEMBLY) {
        return FAIL(error, KB_ERROR_INPUT, "%s: only two-stage assembly has certificates",
                    instance->source);
    }
    const objective *goal = NULL;
    int version = 0;
    kb_code code = read_head(&instance->assembly, stream, &version, &goal, error);
    if (code != KB_OK) {
        return code;
    }
    assembly_reduction reduction;
    if (!assembly_reduce(&instance->assembly, goal, &reduction)) {
        return out_of_memory(error);
    }
    flockfile(stream);
    verdict found = certificate_check(&reduction.reduced, version, stream);
    funlockfile(stream);
    kb_decimal unit = {reduction.cost_unit, reduction.cost_decimals};
    assembly_reduction_free(&reduction);
    if (found.out_of_memory) {
        return out_of_memory(error);
    }
    if (found.failure[0] != '\0') {
        return FAIL(error, KB_ERROR_CERTIFICATE, "%s", found.failure);
    }
    *proven =
        (kb_proven){goal->name, decimal_times(unit, found.bound), decimal_times(unit, found.value)};
    return KB_OK;
}
