/* All that the core asks of the compiler around it.  Ids of blocks, edges,
   statements and uses refer to the host's latest description.  */

#ifndef DFG_HOST_H
#define DFG_HOST_H

#include "graph/flow.h"
#include "graph/model.h"

/* The function being compiled; each host defines this for itself.  */
struct host_function;

enum printable
{
  PRINT_STATEMENT,
  PRINT_EXPRESSION, /* The right-hand side of a statement.  */
  PRINT_VARIABLE,
  PRINT_CONSTANT,
  PRINT_EDGE /* The outcome of a branch that selects it, if any.  */
};

/* What became of the value that a removed statement read, if it did not come
   from another removed statement.  */
#define VALUE_KEPT (NO_ID - 1)
#define VALUE_LOST NO_ID

struct host
{
  /* Describing.  Variables and constants keep their ids throughout.  */

  void (*describe_flow) (struct host_function *, struct flow *);
  void (*describe_code) (struct host_function *, struct model *);

  /* The text is valid until the next call.  */
  const char *(*print) (struct host_function *, enum printable, dfg_id);

  /* The source line of STATEMENT, or zero.  */
  int (*line) (struct host_function *, dfg_id statement);

  /* Arithmetic.  OPERANDS has a constant or NO_ID for each use of the
     statement, and the answer is NO_ID where the host cannot tell.  */

  /* The result of a copy or an expression.  */
  dfg_id (*fold) (struct host_function *, dfg_id statement,
                  const dfg_id *operands);

  /* The edge that BRANCH takes.  */
  dfg_id (*decide) (struct host_function *, dfg_id branch,
                    const dfg_id *operands);

  /* The constant that USE of a branch must be if EDGE is taken.  */
  dfg_id (*learn) (struct host_function *, dfg_id use, dfg_id edge,
                   const dfg_id *operands);

  /* Whether USE may be replaced by its constant.  */
  bool (*can_substitute) (struct host_function *, dfg_id use,
                          const dfg_id *operands);

  /* Editing; see begin_transformation.  Ids stay valid until the commit.  */

  void (*substitute) (struct host_function *, dfg_id use, struct operand);

  /* Make STATEMENT assign OPERAND instead of what it computes.  */
  void (*make_copy) (struct host_function *, dfg_id statement, struct operand);

  /* Remove BRANCH and all its edges but EDGE.  */
  void (*resolve_branch) (struct host_function *, dfg_id branch, dfg_id edge);

  /* Remove STATEMENT, after the statements that read it.  If a debugger should
     still see its result, ORIGINS has an entry for each use: the removed
     statement that it reads, VALUE_KEPT or VALUE_LOST.  */
  void (*remove) (struct host_function *, dfg_id statement,
                  const dfg_id *origins);

  /* A new variable that can hold the result of STATEMENT.  */
  dfg_id (*new_temporary) (struct host_function *, dfg_id statement);

  /* Compute the expression of STATEMENT into TEMPORARY on EDGE.  */
  void (*insert) (struct host_function *, dfg_id edge, dfg_id temporary,
                  dfg_id statement);

  /* Make STATEMENT leave its result in TEMPORARY as well.  */
  void (*save) (struct host_function *, dfg_id statement, dfg_id temporary);

  /* Keep the host from warning about what USE reads.  */
  void (*excuse) (struct host_function *, dfg_id use);
  /* Finish the edits and delete unreachable blocks.  Return whether the
     control-flow graph has changed.  */
  bool (*commit) (struct host_function *);

  /* Reporting.  */

  void (*remark) (struct host_function *, dfg_id statement, const char *text);
  void (*report_error) (struct host_function *, const char *text);

  /* Stop the compilation: FAULT, unless null, was found in the graph after
     STAGE.  Otherwise check the host's own representation.  */
  void (*verify) (struct host_function *, const char *stage,
                  const char *fault);
};

#endif
