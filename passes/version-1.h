/* What passes that were written for version 1.0 of the manual rely on.

   They find the model, the DFG and a scratch arena in the job itself, call the
   host as job->host->x (job->function, ...), and count under DID_OTHER.  No
   pass in this tree does; docs/new-pass.md shows the present way.  */

#ifndef DFG_PASSES_VERSION_1_H
#define DFG_PASSES_VERSION_1_H

#include "graph/describe.h"
#include "passes/edit/job.h"

enum
{
  DID_OTHER
};

/* Each old name, with the function that has taken its place.  */
#define VERSION_1_HOOKS(HOOK)                                                 \
  HOOK (fold, host_fold)                                                      \
  HOOK (decide, host_decide)                                                  \
  HOOK (learn, host_learn)                                                    \
  HOOK (infer, host_infer)                                                    \
  HOOK (join, host_join)                                                      \
  HOOK (read_part, host_read_part)                                            \
  HOOK (integer, host_integer)                                                \
  HOOK (make_integer, host_make_integer)                                      \
  HOOK (address_of, host_address_of)                                          \
  HOOK (describe_path, host_describe_path)                                    \
  HOOK (may_alias, host_may_alias)                                            \
  HOOK (loop_flags, host_loop_flags)                                          \
  HOOK (print, text_of)                                                       \
  HOOK (line, line_of)                                                        \
  HOOK (column, column_of)                                                    \
  HOOK (note, print_note)                                                     \
  HOOK (can_substitute, can_substitute)                                       \
  HOOK (substitute, edit_substitute)                                          \
  HOOK (make_copy, edit_make_copy)                                            \
  HOOK (save, edit_save)                                                      \
  HOOK (rename, edit_rename)                                                  \
  HOOK (remove, edit_remove)                                                  \
  HOOK (new_temporary, edit_new_temporary)                                    \
  HOOK (new_shadow, edit_new_shadow)                                          \
  HOOK (insert, edit_insert)                                                  \
  HOOK (insert_copy, edit_insert_copy)                                        \
  HOOK (compute, edit_compute)                                                \
  HOOK (move, edit_move)                                                      \
  HOOK (resolve_branch, edit_resolve_branch)                                  \
  HOOK (replace_test, edit_replace_test)                                      \
  HOOK (split_branch, edit_split_branch)                                      \
  HOOK (copy_blocks, edit_copy_blocks)                                        \
  HOOK (split_edge, edit_split_edge)                                          \
  HOOK (guard, edit_guard)                                                    \
  HOOK (redirect, edit_redirect)                                              \
  HOOK (mark_fallback, edit_mark_fallback)                                    \
  HOOK (move_header, edit_move_header)                                        \
  HOOK (keep_variables, edit_keep_variables)                                  \
  HOOK (forget, edit_forget)                                                  \
  HOOK (excuse, edit_excuse)

struct version_1_host
{
#define DECLARE_HOOK(name, successor) __typeof__ (successor) *name;
  VERSION_1_HOOKS (DECLARE_HOOK)
#undef DECLARE_HOOK
};

/* Run the pass RUN with those members of JOB filled in.  */
void run_with_version_1 (struct job *job, void (*run) (struct job *));

#endif
