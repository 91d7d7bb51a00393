/* Checks any bytes as a certificate of a fixed instance. None may crash the checker, or get it to
 * accept a range that leaves out the optimum. */
#include <kitbound/kitbound.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char INSTANCE[] = "job,weight,due,assembly,assembly_setup,m1,m2\n"
                               "a,3,20,9,1,5,1\nb,1,22,7,0,2,8\nc,4,25,3,2,9,6\n"
                               "d,2,30,8,0,7,2\ne,5,28,6,1,4,9\nf,2,35,5,3,8,7\n";
static const struct {
    const char *objective;
    int64_t optimum;
} known[] = {{"weighted-tardiness", 49}, {"weighted-completion", 449}};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *table = fmemopen((void *)INSTANCE, strlen(INSTANCE), "r");
    FILE *certificate = size > 0 ? fmemopen((void *)data, size, "r") : fopen("/dev/null", "re");
    kb_instance *instance = NULL;
    if (table == NULL || certificate == NULL ||
        kb_instance_read_csv(table, "fuzz", NULL, &instance, NULL) != KB_OK) {
        abort();
    }
    kb_proven proven;
    bool holds = kb_certificate_verify(instance, certificate, &proven, NULL) == KB_OK;
    for (size_t i = 0; holds && i < sizeof known / sizeof *known; i++) {
        if (strcmp(proven.objective, known[i].objective) == 0 &&
            (proven.lower_bound.units > known[i].optimum ||
             proven.value.units < known[i].optimum)) {
            abort();
        }
    }
    kb_instance_free(instance);
    fclose(certificate);
    fclose(table);
    return 0;
}
