#include "io/read/sequence_table.h"
#include "io/write/writers.h"
#include "options/options.h"

kb_code kb_study_read_sequences(kb_study *study, FILE *stream, const char *source,
                                const kb_options *options, kb_error *error) {
    text_list notes = {0};
    kb_code code = sequence_table_read(stream, source, study, &notes, error);
    for (size_t i = 0; code == KB_OK && i < notes.count; i++) {
        options_warn(options_or_defaults(options), text_at(&notes, i));
    }
    text_list_free(&notes);
    return code;
}

kb_code kb_study_write(const kb_study *study, kb_format format, FILE *stream, kb_error *error) {
    switch (format) {
    case KB_FORMAT_TEXT:
        write_study_text(study, stream);
        return finish_writing(stream, error);
    case KB_FORMAT_JSON:
        return write_study_json(study, stream) ? finish_writing(stream, error)
                                               : out_of_memory(error);
    case KB_FORMAT_CSV:
        return write_study_csv(study, stream) ? finish_writing(stream, error)
                                              : out_of_memory(error);
    default:
        return FAIL(error, KB_ERROR_OPTION, "a study is written as text, JSON or CSV");
    }
}
