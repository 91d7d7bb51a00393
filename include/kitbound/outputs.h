/* The files that a solve is to save: checked before it, and written after it. The command and the
 * Python package both save this way. docs/outputs.md says what happens to each kind of file. */
#ifndef KITBOUND_OUTPUTS_H
#define KITBOUND_OUTPUTS_H

#include "kitbound/instance.h"
#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kb_outputs kb_outputs;

/* How the caller uses standard output. */
enum {
    KB_STDOUT_HAS_JSON = 1,  /* no output may share it, unless it is a terminal or /dev/null */
    KB_STDOUT_IS_RELAYED = 2 /* it may only look like a terminal, as under mpirun */
};

/* No output may be the file `input` or `checkpoint`. Either may be NULL, and an input of "-" is
 * standard input. `stdout_use` is 0 or a sum of the constants above. NULL when memory runs out. */
kb_outputs *kb_outputs_new(const char *input, const char *checkpoint, int stdout_use);
void kb_outputs_free(kb_outputs *outputs);

/* Asks for the "schedule", the "gantt" chart, the "report" or the "certificate", each at most once.
 * The path is copied, and "-" is standard output. A schedule is a workbook if the path ends in
 * .xlsx. A named pipe is opened now, which waits for its reader.
 *
 * Fails if saving would, as far as can be told, or would write over the input, the checkpoint or
 * another output. A fault of the path is KB_ERROR_OPTION. After a failure, errno is the system's
 * reason, or 0 if there is none. */
kb_code kb_outputs_add(kb_outputs *outputs, const char *name, const char *path, kb_error *error);

/* Whether one of the outputs goes to standard output. */
bool kb_outputs_use_stdout(const kb_outputs *outputs);

/* A pipe does not tell which file it comes from, so its content has to. Add the outputs, read the
 * instance from the stream that kb_outputs_watch_input gives, and close that, which leaves `input`
 * open. The stream is NULL when memory runs out. */
FILE *kb_outputs_watch_input(kb_outputs *outputs, FILE *input);

/* Fails if an output would replace the instance's shop file, a file that it looked up, or a file
 * with the content that was watched. Call it once the outputs are added. */
kb_code kb_outputs_check_input(const kb_outputs *outputs, const kb_instance *instance,
                               kb_error *error);

typedef enum {
    KB_SAVING_FAILED = 0,
    KB_SAVING_SKIPPED = 1, /* there is no schedule to certify */
    KB_SAVING_MERGED = 2   /* the certificate keeps a better schedule or bound from the old file */
} kb_saving;

/* The message is one line for people, and names the file. */
typedef void kb_saving_callback(kb_saving event, const char *message, void *context);

/* Saves every output, a regular file as kb_result_save does. One that fails does not hold up the
 * others, and makes this false. Call it once. */
bool kb_outputs_save(kb_outputs *outputs, const kb_instance *instance, const kb_result *result,
                     kb_saving_callback *callback, void *context);

#ifdef __cplusplus
}
#endif

#endif
