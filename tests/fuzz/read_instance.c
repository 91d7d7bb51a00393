/* The input is a file, of any kind. */
#include "fuzz/reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_both_ways(size == 0 ? NULL : fmemopen((void *)data, size, "r"));
    return 0;
}
