/* What the fuzzers of sheets share: any bytes are refused with a message, or solved and written. */
#ifndef KITBOUND_TESTS_FUZZ_READING_H
#define KITBOUND_TESTS_FUZZ_READING_H

#include <kitbound/kitbound.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds) {
    if (!holds) {
        abort();
    }
}

static inline void write_result(const kb_result *result, kb_format format) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    require(stream != NULL && kb_result_write(result, format, stream, NULL) == KB_OK);
    fclose(stream);
    free(text);
}

static inline void solve(const kb_instance *instance) {
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_result *result = NULL;
    require(options != NULL && kb_options_set(options, "time-limit", "0.001", NULL) == KB_OK &&
            kb_options_set(options, "threads", "1", NULL) == KB_OK &&
            kb_options_set(options, "memory-limit", "16M", NULL) == KB_OK &&
            kb_solve(instance, options, &result, NULL) == KB_OK);
    write_result(result, KB_FORMAT_TEXT);
    write_result(result, KB_FORMAT_JSON);
    write_result(result, KB_FORMAT_SVG);
    kb_result_free(result);
    kb_options_free(options);
}

static inline void take_advice(const kb_advice *advice, void *context) {
    (void)context;
    require(advice->text[0] != '\0');
}

static inline void read_and_solve(FILE *stream, const kb_options *options) {
    kb_instance *instance = NULL;
    kb_error error = {0};
    rewind(stream);
    if (kb_instance_read_csv(stream, "fuzz", options, &instance, &error) == KB_OK) {
        solve(instance);
    } else {
        require(instance == NULL && error.code == KB_ERROR_INPUT && error.message[0] != '\0');
    }
    kb_instance_free(instance);
}

/* Without options, and then with a calendar. Closes the stream, which may be NULL. */
static inline void read_both_ways(FILE *stream) {
    static const kb_setting settings[] = {{"plan-start", "2027-01-04T08:00"},
                                          {"working-hours", "Mon-Fri 08:00-12:00,13:00-16:00"},
                                          {"holidays", "2027-01-06"},
                                          {"unit", "hours"}};
    if (stream == NULL) {
        return;
    }
    read_and_solve(stream, NULL);
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        require(options != NULL &&
                kb_options_set(options, settings[i].name, settings[i].value, NULL) == KB_OK);
    }
    kb_options_set_advice(options, take_advice, NULL);
    read_and_solve(stream, options);
    kb_options_free(options);
    fclose(stream);
}

#endif
