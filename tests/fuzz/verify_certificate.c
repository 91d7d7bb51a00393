/* Checks any bytes as a certificate of some fixed instances. None may crash the checker, or get it
 * to accept a range that leaves out the optimum. */
#include <kitbound/kitbound.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char ASSEMBLY[] = "job,weight,due,assembly,assembly_setup,m1,m2\n"
                               "a,3,20,9,1,5,1\nb,1,22,7,0,2,8\nc,4,25,3,2,9,6\n"
                               "d,2,30,8,0,7,2\ne,5,28,6,1,4,9\nf,2,35,5,3,8,7\n";
static const char FLOOR[] = "job,weight,due,assembly,m1,m2,m3,parts_ready,must_finish_by\n"
                            "J1,50,312,37,11,27,52,,\n"
                            "J2,33,224,40,20,63,56,,\n"
                            "J3,76,418,47,30,16,98,200,\n"
                            "J4,34,316,-,22,15,21,,\n"
                            "J5,85,427,79,70,46,42,,450\n"
                            "J6,83,316,18,7,63,89,,\n"
                            "J7,62,227,85,2,54,28,200,\n"
                            "J8,38,171,24,60,17,22,,\n"
                            "J9,61,168,-,79,63,76,,\n"
                            "J10,40,289,87,31,54,41,,\n"
                            "J11,74,237,19,6,72,8,200,450\n"
                            "J12,53,392,82,90,71,52,,\n";
static const char SINGLE_MACHINE[] = "job,duration,due,earliness,tardiness\n"
                                     "J1,10,29,1,2\n"
                                     "J2,9,24,6,9\n"
                                     "J3,1,20,8,15\n"
                                     "J4,3,13,7,10\n"
                                     "J5,2,23,5,5\n"
                                     "J6,5,21,6,6\n"
                                     "J7,10,25,10,18\n";
static const char JOB_SHOP[] = "operation,parent,machine,duration,due,earliness,tardiness\n"
                               "P1,,M2,10,13,15,29\n"
                               "O2,P1,M1,9,,14,\n"
                               "O3,O2,M1,1,,8,\n"
                               "P4,,M1,3,7,18,25\n"
                               "O5,P4,M2,2,,11,\n"
                               "O6,O5,M1,5,,6,\n";

static const char WITH_SETUPS[] =
    "operation,parent,machine,duration,setup,due,earliness,tardiness\n"
    "a,,oven,4,1,9,1,5\nb,,oven,3,2,9,2,5\nc,b,oven,2,0,,1,\n";
static const char WITHOUT_EARLINESS[] = "operation,parent,machine,duration,release,due,weight\n"
                                        "bike,,bench,2,0,6,3\nframe,bike,welder,4,1,,\n"
                                        "cart,,bench,1,0,4,1\nbed,cart,welder,3,0,,\n";

typedef struct {
    const char *table;
    const char *objective;
    int64_t optimum;
} known_case;

static const known_case known[] = {
    {ASSEMBLY, "weighted-tardiness", 49},         {ASSEMBLY, "weighted-completion", 449},
    {FLOOR, "weighted-tardiness", 51499},         {FLOOR, "max-lateness", 241},
    {FLOOR, "weighted-late-jobs", 234},           {SINGLE_MACHINE, "earliness-tardiness", 236},
    {JOB_SHOP, "earliness-tardiness", 563},       {WITH_SETUPS, "earliness-tardiness", 21},
    {WITHOUT_EARLINESS, "weighted-tardiness", 8}, {WITHOUT_EARLINESS, "makespan", 9}};

static kb_instance *instance_of(const known_case *tried) {
    FILE *table = fmemopen((void *)tried->table, strlen(tried->table), "r");
    kb_instance *instance = NULL;
    if (table == NULL || kb_instance_read_csv(table, "fuzz", NULL, &instance, NULL) != KB_OK) {
        abort();
    }
    fclose(table);
    return instance;
}

static void check(const known_case *tried, const kb_instance *instance, const uint8_t *data,
                  size_t size) {
    FILE *certificate = size > 0 ? fmemopen((void *)data, size, "r") : fopen("/dev/null", "re");
    if (certificate == NULL) {
        abort();
    }
    kb_proven proven;
    if (kb_certificate_verify(instance, certificate, &proven, NULL) == KB_OK &&
        strcmp(proven.objective, tried->objective) == 0 &&
        (proven.lower_bound.units > tried->optimum || proven.value.units < tried->optimum)) {
        abort();
    }
    fclose(certificate);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Reading an instance takes far longer than checking a certificate, so each is read once. */
    static kb_instance *instances[sizeof known / sizeof *known];
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        instances[i] = instances[i] != NULL ? instances[i] : instance_of(&known[i]);
        check(&known[i], instances[i], data, size);
    }
    return 0;
}
