/* The input is a file of products, a form feed, and a sheet that looks its products up there. */
#include "fuzz/memory_file.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *feed = size > 1 ? memchr(data, '\f', size - 1) : NULL;
    if (feed == NULL) {
        return 0;
    }
    size_t first_size = (size_t)(feed - data);
    memory_file products = memory_file_of(data, first_size);
    char lookup[sizeof "Product=" + sizeof products.path];
    snprintf(lookup, sizeof lookup, "Product=%s", products.path);
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    require(options != NULL && kb_options_set(options, "lookup", lookup, NULL) == KB_OK);
    read_with_any_options(feed + 1, size - first_size - 1, options);
    require(kb_options_set(options, "plan-start", "2027-01-04T08:00", NULL) == KB_OK);
    kb_options_set_advice(options, take_advice, NULL);
    read_with_any_options(feed + 1, size - first_size - 1, options);
    kb_options_free(options);
    close(products.descriptor);
    return 0;
}
