#include "api/serial/certificate.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/files.h"
#include "checker/plant/verify.h"
#include "checker/verify.h"
#include "io/write/writers.h"
#include "kitbound/certificate.h"
#include "model/plant/state.h"
#include "solve/request.h"

#include <inttypes.h>
#include <string.h>

#define MAGIC "kitbound-certificate "
#define VERSION_LINE MAGIC "2\n"
#define OBJECTIVE_LINE "objective %s\n"

enum { LINE_SIZE = 96 };

static const char *instance_line(const kb_instance *instance, char line[LINE_SIZE]) {
    int machines = (int)instance_machine_names(instance)->count - (instance->kind == KIND_ASSEMBLY);
    snprintf(line, LINE_SIZE, "instance %d %d %016" PRIx64 "\n", instance_size(instance), machines,
             instance_digest(instance));
    return line;
}

static void write_order(FILE *head, const int *order, int count) {
    for (int at = 0; at < count; at++) {
        fprintf(head, " %d", order[at]);
    }
}

static void write_stations_and_starts(FILE *head, const plant *site, const operation_times *times) {
    for (int o = 0; o < site->operation_count; o++) {
        fprintf(head, " %d %" PRId64, times[o].station, times[o].start);
    }
}

/* False when memory runs out. */
static bool write_schedule(FILE *head, const workspace *space) {
    const incumbent *best = &space->best;
    const problem *p = best->problem;
    if (p == NULL) {
        for (int op = 0; op < space->shop.reduced.count; op++) {
            fprintf(head, " %" PRId64, space->starts[op]);
        }
        return true;
    }
    if (workspace_has_plan(space)) {
        write_order(head, space->plan.order, p->plant->operation_count);
        write_stations_and_starts(head, p->plant, space->plan.times);
        return true;
    }
    write_order(head, best->sequence, p->jobs);
    operation_times *times =
        p->plant != NULL ? calloc((size_t)p->plant->operation_count, sizeof *times) : NULL;
    if (times != NULL) {
        plant_evaluate(p, best->sequence, p->jobs, best->choices, NULL, times);
        write_stations_and_starts(head, p->plant, times);
    }
    free(times);
    return p->plant == NULL || times != NULL;
}

bool certificate_add_head(const workspace *space, kb_result *result) {
    const kb_instance *instance = space->instance;
    size_t size = 0;
    FILE *head = open_memstream(&result->certificate_head, &size);
    if (head == NULL) {
        return false;
    }
    char line[LINE_SIZE];
    fprintf(head, VERSION_LINE OBJECTIVE_LINE "%sschedule %" PRId64, result->outcome.objective,
            instance_line(instance, line), space->watch->value);
    bool written = write_schedule(head, space) && fputc('\n', head) != EOF && !ferror(head);
    return fclose(head) == 0 && written && result->certificate_head != NULL;
}

kb_code certificate_write(const kb_result *result, FILE *stream, kb_error *error) {
    if (!result->progress.has_schedule) {
        return FAIL(error, KB_ERROR_OPTION, "there is no schedule to certify");
    }
    if (result->proof == NULL) {
        return FAIL(error, KB_ERROR_OPTION,
                    "only a solve with the option \"certify\" has a certificate");
    }
    fputs(result->certificate_head, stream);
    return certificate_write_proof(result->proof, result->proof_start, stream, error);
}

kb_code certificate_write_proof(FILE *proof, off_t start, FILE *stream, kb_error *error) {
    return file_copy(proof, start, stream)
               ? finish_writing(stream, error)
               : system_failure(error, KB_ERROR_OUTPUT, "reading the proof");
}

static const char *read_line(FILE *stream, char line[LINE_SIZE]) {
    return fgets(line, LINE_SIZE, stream) != NULL ? line : "";
}

static const objective *read_objective(const kb_instance *instance, FILE *stream) {
    char line[LINE_SIZE];
    const char *found = read_line(stream, line);
    for (size_t index = 0; objective_at(index) != NULL; index++) {
        const objective *goal = objective_at(index);
        char expected[LINE_SIZE];
        snprintf(expected, sizeof expected, OBJECTIVE_LINE, goal->name);
        if (strcmp(found, expected) == 0 && objective_suits(goal, instance)) {
            return goal;
        }
    }
    return NULL;
}

static kb_code read_head(const kb_instance *instance, FILE *stream, int *version,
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
    return strcmp(read_line(stream, line), instance_line(instance, expected)) == 0
               ? KB_OK
               : FAIL(error, KB_ERROR_CERTIFICATE, "it is for an instance with other values");
}

static verdict check_assembly(const assembly_instance *instance, const objective *goal, int version,
                              FILE *stream, int threads, kb_decimal *unit) {
    assembly_reduction reduction;
    if (!assembly_reduce(instance, goal, &reduction)) {
        return (verdict){.out_of_memory = true};
    }
    verdict found = reduction.reduced.plant != NULL
                        ? certificate_check_plant(&reduction.reduced, stream, threads)
                        : certificate_check(&reduction.reduced, version, stream, threads);
    *unit = (kb_decimal){reduction.cost_unit, reduction.cost_decimals};
    found.value += reduction.reduced.cost_offset;
    found.bound += reduction.reduced.cost_offset;
    assembly_reduction_free(&reduction);
    return found;
}

static verdict check_shop(const shop_instance *instance, const objective *goal, FILE *stream,
                          int threads, kb_decimal *unit) {
    shop_reduction reduction;
    if (!shop_reduce(&instance->values, goal, &reduction)) {
        return (verdict){.out_of_memory = true};
    }
    verdict found = certificate_check_shop(&reduction.reduced, stream, threads);
    *unit = (kb_decimal){reduction.time_unit, shop_cost_decimals(instance)};
    shop_free(&reduction.reduced);
    return found;
}

kb_code kb_certificate_verify(const kb_instance *instance, FILE *stream, kb_proven *proven,
                              kb_error *error) {
    return certificate_verify_on(instance, stream, 1, proven, error);
}

kb_code certificate_verify_on(const kb_instance *instance, FILE *stream, int threads,
                              kb_proven *proven, kb_error *error) {
    const objective *goal = NULL;
    int version = 0;
    kb_code code = read_head(instance, stream, &version, &goal, error);
    if (code != KB_OK) {
        return code;
    }
    kb_decimal unit = {0, 0};
    flockfile(stream);
    verdict found = instance_has_problem(instance)
                        ? check_assembly(&instance->assembly, goal, version, stream, threads, &unit)
                        : check_shop(&instance->just_in_time, goal, stream, threads, &unit);
    funlockfile(stream);
    if (found.out_of_memory) {
        return out_of_memory(error);
    }
    if (found.failure[0] != '\0') {
        return FAIL(error, KB_ERROR_CERTIFICATE, "%s", found.failure);
    }
    int64_t divisor = frame_cost_divisor(&instance->frame, goal);
    *proven = (kb_proven){goal->name, decimal_quotient(decimal_times(unit, found.bound), divisor),
                          decimal_quotient(decimal_times(unit, found.value), divisor)};
    return KB_OK;
}
