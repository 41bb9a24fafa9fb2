/* Library code in a debug build: what it is, and what is done with it.  */

#ifndef DFG_PLUGIN_LIBRARY_LIBRARY_H
#define DFG_PLUGIN_LIBRARY_LIBRARY_H

#include "plugin/pass.h"

/* origins.cc  */

/* Take the directories of library= from CHOSEN.  */
void find_library_directories (const settings *chosen);

/* Whether the function or variable DECL is defined in a system header, or
   under one of those directories.  */
bool is_library_code (tree decl);

/* Whether the user's code calls NODE, under any of its names.  */
bool is_called_by_user (cgraph_node *node);

/* obstacles.cc  */

bool takes_address_of_always_inline ();

/* Whether NODE is library code that will behave the same when optimized.
   HAS_INLINE_POINTERS is the answer of the function above.  */
bool can_optimize (cgraph_node *node, bool has_inline_pointers);

/* optimize.cc  */

/* Whether the argument debug is in effect.  */
bool is_just_my_code (const settings *chosen);

/* Have GCC optimize the library code of the unit.  */
void optimize_library_code ();

/* Whether DECL is a function that this has been done to.  */
bool is_optimized_library (tree decl);

/* The callback for PLUGIN_OVERRIDE_GATE.  */
void steer_pass (void *gate, void *chosen);

/* callable.cc  */

/* Keep what a debugger may want to call or to print, although the optimized
   code does without it.  */
void keep_for_debugger ();

/* The callback for PLUGIN_ALL_IPA_PASSES_END.  */
void find_idle_copies (void *, void *);

/* Whether that has found the function DECL to be there for no other reason. */
bool is_only_for_debugger (tree decl);

/* disguise.cc  */

/* Put placeholders around a call that is about to be inlined, so that its body
   cannot take a line from the user.  */
void fence_in (cgraph_edge *edge_to_callee);

/* Give the library code that has been inlined into FUN the positions of its
   calls, and hide its variables.  */
void move_to_callers_lines (function *fun);

/* Whether -ftree-ter would leave the user's variables in FUN alone.  */
bool can_combine (function *fun);

/* trivial-calls.cc  */

/* The pass that follows the early inliner.  CHOSEN must outlive it.  */
opt_pass *make_pass_trivial_calls (const settings *chosen);

#endif
