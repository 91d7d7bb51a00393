/* The input is a workbook's parts, divided by form feeds. They are zipped here, since a changed
 * archive would fail its checksum before any XML is read. */
#include "fuzz/reading.h"

#include <string.h>
#include <sys/mman.h>
#include <zip.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const parts[] = {"_rels/.rels",
                                        "xl/workbook.xml",
                                        "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml",
                                        "xl/sharedStrings.xml",
                                        "xl/worksheets/sheet1.xml",
                                        "xl/worksheets/sheet2.xml"};
    int descriptor = memfd_create("workbook", 0);
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    zipFile archive = zipOpen(path, APPEND_STATUS_CREATE);
    require(archive != NULL);
    for (size_t part = 0, at = 0; part < sizeof parts / sizeof *parts && at < size; part++) {
        const uint8_t *end = memchr(data + at, '\f', size - at);
        size_t length = end != NULL ? (size_t)(end - data) - at : size - at;
        require(zipOpenNewFileInZip(archive, parts[part], NULL, NULL, 0, NULL, 0, NULL, 0, 0) ==
                    ZIP_OK &&
                zipWriteInFileInZip(archive, data + at, (unsigned)length) == ZIP_OK &&
                zipCloseFileInZip(archive) == ZIP_OK);
        at += length + 1;
    }
    require(zipClose(archive, NULL) == ZIP_OK);
    read_both_ways(fdopen(descriptor, "r"));
    return 0;
}
