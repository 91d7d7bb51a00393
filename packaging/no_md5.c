/* libxlsxwriter uses OpenSSL only to tell pictures apart, and kitbound's workbooks have none. The
 * wheel has these three names in place of that library's five megabytes. */
#include <stdlib.h>

void MD5_Init(void);
void MD5_Update(void) __attribute__((alias("MD5_Init")));
void MD5_Final(void) __attribute__((alias("MD5_Init")));

void MD5_Init(void) {
    abort();
}
