#include "io/write/writers.h"

const kb_result *kb_comparison_result(const kb_comparison *comparison) {
    return comparison->best;
}

const kb_entry *kb_comparison_entry(const kb_comparison *comparison, size_t index) {
    return index < comparison->entry_count ? &comparison->entries[index].shown : NULL;
}

const char *kb_comparison_skipped(const kb_comparison *comparison, size_t index) {
    return index < comparison->skipped.count ? text_at(&comparison->skipped, index) : NULL;
}

const char *kb_comparison_unscheduled(const kb_comparison *comparison, size_t index) {
    return index < comparison->unscheduled.count ? text_at(&comparison->unscheduled, index) : NULL;
}

kb_code kb_comparison_write(const kb_comparison *comparison, kb_format format, FILE *stream,
                            kb_error *error) {
    if (format == KB_FORMAT_TEXT) {
        write_comparison_text(comparison, stream);
    } else if (format != KB_FORMAT_JSON) {
        return FAIL(error, KB_ERROR_OPTION, "a comparison is written as text or as JSON");
    } else if (!write_comparison_json(comparison, stream)) {
        return out_of_memory(error);
    }
    return finish_writing(stream, error);
}
