/* Any bytes are either refused with a message, or solved and written. */
#include <kitbound/kitbound.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds) {
    if (!holds) {
        abort();
    }
}

static void write_result(const kb_result *result, kb_format format) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    require(stream != NULL && kb_result_write(result, format, stream, NULL) == KB_OK);
    fclose(stream);
    free(text);
}

static void solve(const kb_instance *instance) {
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_result *result = NULL;
    require(options != NULL && kb_options_set(options, "time-limit", "0.001", NULL) == KB_OK &&
            kb_options_set(options, "threads", "1", NULL) == KB_OK &&
            kb_options_set(options, "memory-limit", "16M", NULL) == KB_OK &&
            kb_solve(instance, options, &result, NULL) == KB_OK);
    write_result(result, KB_FORMAT_TEXT);
    write_result(result, KB_FORMAT_JSON);
    kb_result_free(result);
    kb_options_free(options);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *stream = size == 0 ? NULL : fmemopen((void *)data, size, "r");
    if (stream == NULL) {
        return 0;
    }
    kb_instance *instance = NULL;
    kb_error error = {0};
    if (kb_instance_read_csv(stream, "fuzz", NULL, &instance, &error) == KB_OK) {
        solve(instance);
    } else {
        require(instance == NULL && error.code == KB_ERROR_INPUT && error.message[0] != '\0');
    }
    kb_instance_free(instance);
    fclose(stream);
    return 0;
}
