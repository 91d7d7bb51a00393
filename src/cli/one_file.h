/* Working on a single file, with progress, output files, and Ctrl-C as a way to stop early. */
#ifndef KITBOUND_CLI_ONE_FILE_H
#define KITBOUND_CLI_ONE_FILE_H

#include "outputs.h"
#include "progress_line.h"

/* Does the work, erases the progress line, and writes what it found to the output files and to
 * standard output. Returns the exit status. */
typedef int instance_task(const kb_instance *instance, const kb_options *options,
                          progress_line *line, kb_format format, outputs *files);

/* The name of an option given that serves only a single file, or NULL. */
const char *option_for_one_file(const arguments *given);

/* Returns the exit status. */
int run_on_one_file(const arguments *given, instance_task *task);

#endif
