#include "outputs.h"

#include "input.h"

#include <errno.h>
#include <string.h>

#define IS_INPUT "this is the input file; choose another name"

static bool is_wanted(const outputs *files, output_id id) {
    return files->given->output_paths[id] != NULL;
}

static int refuse(const outputs *files, output_id id, int status, const char *reason) {
    return complain(status, "--%s %s: %s", output_rows[id].info.name,
                    files->given->output_paths[id], reason);
}

static kb_format format_of(const outputs *files, output_id id) {
    const char *ending = strrchr(files->given->output_paths[id], '.');
    bool is_workbook = id == OUTPUT_SCHEDULE && ending != NULL && strcasecmp(ending, ".xlsx") == 0;
    return is_workbook ? KB_FORMAT_XLSX : output_rows[id].format;
}

static bool is_checkpoint(const arguments *given, const destination *place) {
    destination checkpoint = {0};
    bool collides = given->checkpoint_path != NULL &&
                    destination_find(&checkpoint, given->checkpoint_path) &&
                    destinations_collide(place, &checkpoint);
    destination_close(&checkpoint);
    return collides;
}

static int check_for_collisions(const outputs *files, output_id id) {
    const destination *place = &files->places[id];
    /* A terminal or /dev/null holds nothing that could be lost. */
    bool is_relayed = place->stream == stdout && files->given->host->relays_output;
    if (place->exists && S_ISCHR(place->file.st_mode) && !is_relayed) {
        return STATUS_OK;
    }
    struct stat input;
    if (input_identify(files->given->files[0], &input) && destination_is_file(place, &input)) {
        return refuse(files, id, STATUS_USAGE, IS_INPUT);
    }
    if (place->stream == stdout && files->given->flags[FLAG_JSON]) {
        return refuse(files, id, STATUS_USAGE, "--json already writes to standard output");
    }
    if (is_checkpoint(files->given, place)) {
        return refuse(files, id, STATUS_USAGE, "this is the checkpoint; choose another name");
    }
    for (output_id other = 0; other < id; other++) {
        if (is_wanted(files, other) && destinations_collide(place, &files->places[other])) {
            return complain(STATUS_USAGE, "--%s and --%s name the same file",
                            output_rows[other].info.name, output_rows[id].info.name);
        }
    }
    return STATUS_OK;
}

static int prepare(outputs *files, output_id id) {
    kb_error error;
    if (kb_format_check(format_of(files, id), &error) != KB_OK) {
        return refuse(files, id, STATUS_FAILURE, error.message);
    }
    destination *place = &files->places[id];
    if (destination_find(place, files->given->output_paths[id])) {
        int status = check_for_collisions(files, id);
        if (status != STATUS_OK || destination_prepare(place)) {
            return status;
        }
    }
    bool is_systems_fault = errno == ENOSPC || errno == EDQUOT || errno == ENOMEM || errno == EIO;
    return refuse(files, id, is_systems_fault ? STATUS_FAILURE : STATUS_USAGE, strerror(errno));
}

int outputs_prepare(outputs *files, const arguments *given) {
    *files = (outputs){.given = given};
    int status = STATUS_OK;
    for (output_id id = 0; status == STATUS_OK && id < OUTPUT_COUNT; id++) {
        status = is_wanted(files, id) ? prepare(files, id) : STATUS_OK;
        if (files->places[id].stream == stdout && !given->flags[FLAG_JSON]) {
            files->replace_report = true;
        }
    }
    return status;
}

int outputs_spare_piped_input(const outputs *files, fingerprint input) {
    for (output_id id = 0; id < OUTPUT_COUNT; id++) {
        const destination *place = &files->places[id];
        if (is_wanted(files, id) && destination_is_replaced(place) &&
            place->file.st_size == input.length && fingerprint_matches(input, place->target)) {
            return refuse(files, id, STATUS_USAGE, IS_INPUT);
        }
    }
    return STATUS_OK;
}

static kb_code save(outputs *files, output_id id, const kb_result *result, kb_error *error) {
    destination *place = &files->places[id];
    kb_format format = format_of(files, id);
    if (place->is_in_place) {
        kb_code code = kb_result_write(result, format, place->stream, error);
        if (code == KB_OK && !destination_finish(place)) {
            snprintf(error->message, sizeof error->message, "%s", strerror(errno));
            return KB_ERROR_OUTPUT;
        }
        return code;
    }
    kb_renewal renewal;
    kb_code code = kb_result_save(files->instance, result, format, place->target, &renewal, error);
    if (code == KB_OK && renewal == KB_RENEWAL_MERGED && !files->given->flags[FLAG_QUIET]) {
        complain(STATUS_OK, "note: %s keeps the better schedule or bound that it had already",
                 files->given->output_paths[id]);
    }
    return code;
}

static int write_one(outputs *files, output_id id, const kb_result *result) {
    if (id == OUTPUT_CERTIFICATE && !kb_result_progress(result)->has_schedule) {
        return complain(STATUS_OK,
                        "warning: %s is not written, since there is no schedule to certify",
                        files->given->output_paths[id]);
    }
    kb_error error;
    return save(files, id, result, &error) == KB_OK
               ? STATUS_OK
               : refuse(files, id, STATUS_FAILURE, error.message);
}

int outputs_write(outputs *files, const kb_result *result) {
    int status = STATUS_OK;
    for (output_id id = 0; id < OUTPUT_COUNT; id++) {
        if (is_wanted(files, id) && write_one(files, id, result) != STATUS_OK) {
            status = STATUS_FAILURE;
        }
        /* At once, so that a file that filled the disk leaves room for the next. */
        destination_close(&files->places[id]);
    }
    return status;
}

void outputs_close(outputs *files) {
    for (output_id id = 0; id < OUTPUT_COUNT; id++) {
        destination_close(&files->places[id]);
    }
}
