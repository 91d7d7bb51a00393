/* The input is a table of sequences. It is refused with a message, or checked against an instance.
 */
#include "fuzz/reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    const kb_column columns[] = {{"job", .texts = (const char *[]){"a", "b"}},
                                 {"assembly", .numbers = (const int64_t[]){2, 1}}};
    FILE *stream = fmemopen((void *)data, size, "r");
    kb_instance *instance = NULL;
    kb_study *study = NULL;
    require(stream != NULL &&
            kb_instance_from_columns(columns, 2, 2, NULL, &instance, NULL) == KB_OK &&
            kb_study_new((const char *[]){"x/one.csv", "y/one.csv"}, 2, &study, NULL) == KB_OK);
    kb_error error = {0};
    kb_code code = kb_study_read_sequences(study, stream, "fuzz", NULL, &error);
    require(code == KB_OK || code == KB_ERROR_INPUT);
    code = code == KB_OK ? kb_study_check(study, 0, instance, NULL, &error) : code;
    require(code == KB_OK || error.message[0] != '\0');
    kb_study_free(study);
    kb_instance_free(instance);
    fclose(stream);
    return 0;
}
