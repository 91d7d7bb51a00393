/* What becomes of the drafts of files that are being replaced. */
#include "kitbound/files.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t count_drafts(void) {
    glob_t found;
    size_t count = glob(".kitbound-*", 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

static bool write_text(FILE *file, void *context) {
    (void)context;
    return fputs("a plan", file) >= 0 && fflush(file) == 0;
}

static bool stop_while_writing(FILE *file, void *context) {
    return write_text(file, context) && raise(SIGSTOP) == 0;
}

Test(drafts, the_next_run_removes_only_those_of_killed_runs_for_its_file) {
    char folder[] = "/tmp/kitbound-test-XXXXXX";
    cr_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    pid_t writer = fork();
    if (writer == 0) {
        _exit(kb_replace_file("plan", stop_while_writing, NULL));
    }
    waitpid(writer, NULL, WUNTRACED);
    bool spares_a_live_one = kb_replace_file("plan", write_text, NULL) == 0 && count_drafts() == 1;
    kill(writer, SIGKILL);
    waitpid(writer, NULL, 0);
    cr_assert(spares_a_live_one);
    cr_assert(kb_replace_file("other", write_text, NULL) == 0 && count_drafts() == 1);
    cr_assert(kb_replace_file("plan", write_text, NULL) == 0 && count_drafts() == 0);
    cr_assert(unlink("plan") == 0 && unlink("other") == 0 && rmdir(folder) == 0);
}
