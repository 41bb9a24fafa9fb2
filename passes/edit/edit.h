/* The one way to change a function.

   Edits go to the host, and do not show in the model or the graphs.  Those
   stay a snapshot of the function as it was, so a pass can plan with them and
   edit as it goes, and all ids stay valid.  A commit then drops the snapshot,
   with every analysis that the edits may have outdated, and the next one is
   updated from it (graph/update.c).

   Each edit must belong to a transformation; see begin_transformation in
   passes/edit/job.h.  */

#ifndef DFG_PASSES_EDIT_EDIT_H
#define DFG_PASSES_EDIT_EDIT_H

#include "graph/function.h"
#include "passes/edit/hooks.h"

/* Whether USE may be replaced by its constant in OPERANDS, which has a
   constant or NO_ID for each use of the statement.  */
static inline bool
can_substitute (const struct dfg_function *function, dfg_id use,
                const dfg_id *operands)
{
  return function->host->edit->can_substitute (function->handle, use,
                                               operands);
}

/* Whether the target lets REFERENCE work out ADDRESS itself.  */
static inline bool
can_fold_address (const struct dfg_function *function, dfg_id reference,
                  const struct address_mode *address)
{
  return function->host->edit->can_fold_address (function->handle, reference,
                                                 address);
}

static inline const struct edit_hooks *
editor_of (const struct dfg_function *function)
{
  dfg_assert (function->edited);
  return function->host->edit;
}

/* Statements.  */

/* Let USE read OPERAND instead.  */
static inline void
edit_substitute (struct dfg_function *function, dfg_id use,
                 struct operand operand)
{
  editor_of (function)->substitute (function->handle, use, operand);
}

/* Make STATEMENT assign OPERAND, converted, instead of what it computes.  */
static inline void
edit_make_copy (struct dfg_function *function, dfg_id statement,
                struct operand operand)
{
  editor_of (function)->make_copy (function->handle, statement, operand);
}

/* Make STATEMENT leave its result in TEMPORARY as well.  */
static inline void
edit_save (struct dfg_function *function, dfg_id statement, dfg_id temporary)
{
  editor_of (function)->save (function->handle, statement, temporary);
}

/* Let STATEMENT read and write the variable TO in place of FROM.  */
static inline void
edit_rename (struct dfg_function *function, dfg_id statement, dfg_id from,
             dfg_id to)
{
  editor_of (function)->rename (function->handle, statement, from, to);
}

/* Let REFERENCE work out ADDRESS itself, in place of its pointer.  */
static inline void
edit_fold_address (struct dfg_function *function, dfg_id reference,
                   const struct address_mode *address)
{
  editor_of (function)->fold_address (function->handle, reference, address);
}

/* Remove STATEMENT, after the statements that read it.  If a debugger should
   still see its result, PRODUCERS has an entry for each use: the removed
   statement that it reads, VALUE_KEPT or VALUE_LOST.  */
static inline void
edit_remove (struct dfg_function *function, dfg_id statement,
             const dfg_id *producers)
{
  editor_of (function)->remove (function->handle, statement, producers);
}

/* New variables and code.  */

/* A new variable that can hold the result of STATEMENT.  */
static inline dfg_id
edit_new_temporary (struct dfg_function *function, dfg_id statement)
{
  return editor_of (function)->new_temporary (function->handle, statement);
}

/* A new variable like VARIABLE, that no debugger shows.  */
static inline dfg_id
edit_new_shadow (struct dfg_function *function, dfg_id variable)
{
  return editor_of (function)->new_shadow (function->handle, variable);
}

/* Compute the expression of STATEMENT into TEMPORARY on EDGE, with OPERANDS
   for its own unless that is null.  */
static inline void
edit_insert (struct dfg_function *function, dfg_id edge, dfg_id temporary,
             dfg_id statement, const struct operand *operands)
{
  editor_of (function)->insert (function->handle, edge, temporary, statement,
                                operands);
}

/* Assign OPERAND, converted, to VARIABLE on EDGE.  */
static inline void
edit_insert_copy (struct dfg_function *function, dfg_id edge, dfg_id variable,
                  struct operand operand)
{
  editor_of (function)->insert_copy (function->handle, edge, variable,
                                     operand);
}

/* Compute a new variable on EDGE, from operands that are first converted to
   words: unsigned, and as wide as an address.  ARITHMETIC_CONVERT takes only
   the first, and ARITHMETIC_AND the results of comparisons.  */
static inline dfg_id
edit_compute (struct dfg_function *function, dfg_id edge, unsigned arithmetic,
              struct operand first, struct operand second)
{
  return editor_of (function)->compute (function->handle, edge, arithmetic,
                                        first, second);
}

/* Put STATEMENT onto EDGE; with KEEP, a copy of it.  */
static inline void
edit_move (struct dfg_function *function, dfg_id statement, dfg_id edge,
           bool keep)
{
  editor_of (function)->move (function->handle, statement, edge, keep);
}

/* Control flow.  */

/* Remove BRANCH and all its edges but EDGE.  */
static inline void
edit_resolve_branch (struct dfg_function *function, dfg_id branch, dfg_id edge)
{
  editor_of (function)->resolve_branch (function->handle, branch, edge);
}

/* Make BRANCH take EDGE just if the words FIRST and SECOND are equal.  */
static inline void
edit_replace_test (struct dfg_function *function, dfg_id branch, dfg_id edge,
                   dfg_id first, dfg_id second)
{
  editor_of (function)->replace_test (function->handle, branch, edge, first,
                                      second);
}

/* Let BRANCH, which tests an AND or else an OR, make the COMPARISONS one after
   the other.  If the second is NO_ID, it tests just the first.  */
static inline void
edit_split_branch (struct dfg_function *function, dfg_id branch,
                   const dfg_id comparisons[2], bool is_and)
{
  editor_of (function)->split_branch (function->handle, branch, comparisons,
                                      is_and);
}

/* Lead the edges ENTRIES into copies of BLOCKS.  The edges that leave those
   are copied with them, but not what has been put onto an edge.  COPIES,
   unless null, gets each edge's copy.  Without ENTRIES, BLOCKS must be those
   of a loop, and the copy keeps what the host knows of that.  */
static inline void
edit_copy_blocks (struct dfg_function *function, struct id_list blocks,
                  struct id_list entries, dfg_id *copies)
{
  editor_of (function)->copy_blocks (function->handle, blocks, entries,
                                     copies);
}

/* End EDGE in a new block, and return the edge from there to where it led.  */
static inline dfg_id
edit_split_edge (struct dfg_function *function, dfg_id edge)
{
  return editor_of (function)->split_edge (function->handle, edge);
}

/* Likewise, but go where the edge LIKE leads if VARIABLE is zero.  */
static inline dfg_id
edit_guard (struct dfg_function *function, dfg_id edge, dfg_id variable,
            dfg_id like)
{
  return editor_of (function)->guard (function->handle, edge, variable, like);
}

/* Lead EDGE to where the edge LIKE leads.  */
static inline void
edit_redirect (struct dfg_function *function, dfg_id edge, dfg_id like)
{
  editor_of (function)->redirect (function->handle, edge, like);
}

/* Make the loop that EDGE leads into a LOOP_FALLBACK.  */
static inline void
edit_mark_fallback (struct dfg_function *function, dfg_id edge)
{
  editor_of (function)->mark_fallback (function->handle, edge);
}

/* The loop that HEADER started now starts behind EDGE.  */
static inline void
edit_move_header (struct dfg_function *function, dfg_id header, dfg_id edge)
{
  editor_of (function)->move_header (function->handle, header, edge);
}

/* Tell the host, after inlining, that REFERENCES in different GROUPS never
   overlap during one run of the loops that HEADERS start, unless both only
   read.  Its vectorizer then needs no test of its own.  */
static inline void
edit_set_apart (struct dfg_function *function, struct id_list headers,
                struct id_list references, const dfg_id *groups)
{
  editor_of (function)->set_apart (function->handle, headers, references,
                                   groups);
}

/* For writing a loop nest anew, after inlining.  */

/* Put a copy of STATEMENT onto EDGE, with OPERANDS for its own and with
   ADDRESS. For a branch, return a new variable that says whether its condition
   holds.  */
static inline dfg_id
edit_repeat (struct dfg_function *function, dfg_id edge, dfg_id statement,
             const struct operand *operands, const struct new_address *address)
{
  return editor_of (function)->repeat (function->handle, edge, statement,
                                       operands, address);
}

/* Compute POINTER plus the word BYTES into a new variable, on EDGE.  */
static inline dfg_id
edit_offset (struct dfg_function *function, dfg_id edge,
             struct operand pointer, struct operand bytes)
{
  return editor_of (function)->offset (function->handle, edge, pointer, bytes);
}

/* A new local array of LENGTH values like those of VARIABLE.  */
static inline dfg_id
edit_new_array (struct dfg_function *function, dfg_id variable,
                uint32_t length)
{
  return editor_of (function)->new_array (function->handle, variable, length);
}

/* On EDGE, load VARIABLE from the element INDEX of ARRAY, or if STORES put it
 * there.  */
static inline void
edit_move_element (struct dfg_function *function, dfg_id edge, dfg_id variable,
                   dfg_id array, dfg_id index, bool stores)
{
  editor_of (function)->move_element (function->handle, edge, variable, array,
                                      index, stores);
}

/* A new clique for a struct new_address, or zero if there is none left.  */
static inline unsigned
edit_new_clique (struct dfg_function *function)
{
  return editor_of (function)->new_clique (function->handle);
}

/* EDGE leads into a new loop, which no pass is to change.  CLIQUE holds across
   its iterations.  */
static inline void
edit_new_loop (struct dfg_function *function, dfg_id edge, unsigned clique,
               enum new_loop_kind kind)
{
  editor_of (function)->new_loop (function->handle, edge, clique, kind);
}

/* For the debugger, and for the host's warnings.  */

/* Move the user's variables to memory, and write each of their definitions
   through to there, unless it is IDLE.  The uses that are RELOADS, which is
   optional, read from there.  */
static inline void
edit_keep_variables (struct dfg_function *function, const bool *idle,
                     const bool *reloads)
{
  editor_of (function)->keep_variables (function->handle, idle, reloads);
}

/* Tell a debugger that VARIABLE is unknown from the start of BLOCK.  */
static inline void
edit_forget (struct dfg_function *function, dfg_id variable, dfg_id block)
{
  editor_of (function)->forget (function->handle, variable, block);
}

/* Keep the host from warning about what USE reads.  */
static inline void
edit_excuse (struct dfg_function *function, dfg_id use)
{
  editor_of (function)->excuse (function->handle, use);
}

/* Have the host bring a sealed function into a form that can be edited.  That
   alone changes the code a little, so it is done only for a transformation
   that has been decided.  All graphs are dropped.  */
static inline void
edit_unseal (struct dfg_function *function)
{
  dfg_assert (function->traits.sealed);
  function->host->edit->unseal (function->handle);
  function->traits.sealed = false;
  function_drop (function, HAVE_NOTHING);
}

/* Make the edits so far take effect, delete the blocks that they have made
   unreachable, and drop the graphs and analyses that they have outdated.  */
static inline void
edit_commit (struct dfg_function *function)
{
  bool cfg_changed = editor_of (function)->commit (function->handle);
  function->edited = false;
  function_drop (function, cfg_changed ? HAVE_NOTHING : HAVE_REGIONS);
}

/* Stop the compilation if FAULT, which was found in the graph after STAGE, is
   not null.  Otherwise have the host check its own representation.  */
static inline void
verify_edits (const struct dfg_function *function, const char *stage,
              const char *fault)
{
  function->host->edit->verify (function->handle, stage, fault);
}

#endif
