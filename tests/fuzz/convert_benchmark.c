/* The input is a benchmark file. It is refused with a message, or gives files that can be read. */
#include "fuzz/reading.h"

#include <string.h>

static void convert(const uint8_t *data, size_t size, const kb_options *options) {
    FILE *stream = fmemopen((void *)data, size, "r");
    kb_conversion *conversion = NULL;
    kb_error error = {0};
    require(stream != NULL);
    if (kb_convert(stream, "fuzz.txt", options, &conversion, &error) == KB_OK) {
        const char *text = kb_conversion_csv(conversion, 0);
        FILE *made = fmemopen((void *)text, strlen(text), "r");
        require(made != NULL);
        read_and_solve(made, NULL);
        fclose(made);
    } else {
        require(conversion == NULL && error.code == KB_ERROR_INPUT && error.message[0] != '\0');
    }
    kb_conversion_free(conversion);
    fclose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const formats[] = {"orlib-wt", "tanaka-wt", "orlib-sch",
                                          "sourd-et", "orders",    "orders-due"};
    if (size > 0) {
        kb_options *options = kb_options_new(KB_TASK_CONVERT);
        const char *format = formats[size % (sizeof formats / sizeof *formats)];
        require(options != NULL && kb_options_set(options, "format", format, NULL) == KB_OK);
        convert(data, size, NULL);
        convert(data, size, options);
        kb_options_free(options);
    }
    return 0;
}
