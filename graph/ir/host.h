/* All that the core asks of the compiler around it.  Ids of blocks, edges,
   statements and uses refer to the host's latest description.  */

#ifndef DFG_GRAPH_IR_HOST_H
#define DFG_GRAPH_IR_HOST_H

#include "graph/ir/cfg.h"
#include "graph/ir/model.h"

/* The function being compiled; each host defines this for itself.  */
struct host_function;

enum printable
{
  PRINT_STATEMENT,
  PRINT_EXPRESSION, /* The right-hand side of a statement.  */
  PRINT_VARIABLE,
  PRINT_CONSTANT, /* Or a range.  */
  PRINT_REFERENCE,
  PRINT_ACCESS,    /* A reference, as the source has it.  */
  PRINT_BASE,      /* The array or pointer that it starts from.  */
  PRINT_CALLEE,    /* Of a statement; empty if it has none.  */
  PRINT_FILE,      /* That a statement comes from.  */
  PRINT_LINE,      /* The text of its line.  */
  PRINT_REDUCTION, /* The operator that it accumulates by, as in OpenMP; "=" if
                      it only converts.  */

  PRINT_EDGE /* The outcome of a branch that selects it, if any.  */
};

/* What became of the value that a removed statement read, if it did not come
   from another removed statement.  */
#define VALUE_KEPT (NO_ID - 1)
#define VALUE_LOST NO_ID

/* Where the id of a constant is asked for or returned, one with this bit
   stands for a range: what is known of an integer, or that a pointer is not
   null.  */
#define RANGE_TAG UINT32_C (0x40000000)

static inline bool
is_range (dfg_id constant)
{
  return constant != NO_ID && constant & RANGE_TAG;
}

enum integer_kind
{
  NOT_INTEGER,
  INTEGER_CONGRUENT, /* Equal only in the bits of its type.  */
  INTEGER_EXACT
};

/* BASE plus INDEX times SCALE plus OFFSET.  The first two are variables; INDEX
   may be NO_ID.  */
struct address_mode
{
  dfg_id base, index;
  int64_t scale, offset;
};

enum
{
  MAX_SUBSCRIPTS = 8
};

/* The value of USE, times STRIDE bytes, times the value of STRIDE_USE unless
   that is NO_ID.  */
struct subscript
{
  dfg_id use, stride_use;
  int64_t stride;
};

/* A reference covers SIZE bytes, at its base plus DISPLACEMENT plus its
   subscripts.  */
struct access_path
{
  int64_t displacement, size;
  /* Paths of one shape select the same members and elements, but for the
     values of the subscripts, and all but the outermost stay within their
     bounds.  NO_ID if the path has no such shape.  */
  dfg_id shape;
  /* The size of what the base points to, in bytes: a constant, or else zero
     and the variable that holds it.  Zero and NO_ID if a subscript may lead
     beyond that, as one into a flexible array member does.  */
  int64_t base_size;
  dfg_id base_size_variable;
  uint32_t subscript_count;
  struct subscript subscripts[MAX_SUBSCRIPTS];
};

enum loop_flag
{
  LOOP_FINITE = 1 << 0, /* May be assumed to end.  */
  LOOP_ANNOTATED
  = 1 << 1,              /* Has a pragma, which holds only for it as it is.  */
  LOOP_FALLBACK = 1 << 2 /* Is kept for when a faster version may not run.  */
};

/* What gives statements their meaning, while a DFG is executed.  Values are
   its own ids, and NO_ID is that of an uninitialized variable.  */
struct executor
{
  void *context;
  dfg_id (*initial_value) (void *context, dfg_id variable);
  /* OPERANDS has a value for each use of a variable.  The *RESULT of a branch
     is an edge.  Return why STATEMENT cannot be executed, or null.  */
  const char *(*execute) (void *context, dfg_id statement,
                          const dfg_id *operands, dfg_id *result);
  /* What the function has returned, as text.  */
  const char *(*returned) (void *context);
};

/* A part of a report that the user has asked for, such as a slice.  TEXT is
   about STATEMENT, or for NO_ID about the whole function.  */
struct listing_line
{
  dfg_id statement;
  const char *text;
};

struct host
{
  /* Describing.  Variables and constants keep their ids throughout.  */

  void (*describe_cfg) (struct host_function *, struct cfg *);
  void (*describe_code) (struct host_function *, struct model *);

  /* The text is valid until the next call.  */
  const char *(*print) (struct host_function *, enum printable, dfg_id);

  /* The source position of STATEMENT, or zero.  */
  int (*line) (struct host_function *, dfg_id statement);
  int (*column) (struct host_function *, dfg_id statement);
  /* The text of LINE in the function's own file, or null.  */
  const char *(*source_line) (struct host_function *, int line);

  /* Return false if REFERENCE is too odd to describe.  */
  bool (*describe_path) (struct host_function *, dfg_id reference,
                         struct access_path *);
  /* Whether references with these ids of the host's may overlap, by their
     types.  */
  bool (*may_alias) (struct host_function *, dfg_id first, dfg_id second);
  /* What the host knows of the loop that HEADER starts.  */
  unsigned (*loop_flags) (struct host_function *, dfg_id header);

  /* Arithmetic.  OPERANDS has a constant, a range or NO_ID for each use of the
     statement, and the answer is NO_ID where the host cannot tell.  */

  /* The result of an expression; a range only if RANGES.  */
  dfg_id (*fold) (struct host_function *, dfg_id statement,
                  const dfg_id *operands, bool ranges);
  /* The edge that BRANCH takes.  */
  dfg_id (*decide) (struct host_function *, dfg_id branch,
                    const dfg_id *operands);
  /* What USE of a branch must be if EDGE is taken.  */
  dfg_id (*learn) (struct host_function *, dfg_id use, dfg_id edge,
                   const dfg_id *operands);
  /* What USE of an expression must be if that gives RESULT.  */
  dfg_id (*infer) (struct host_function *, dfg_id use, dfg_id result,
                   const dfg_id *operands);
  /* A range that holds both FIRST and SECOND.  If WIDEN, it leaves room for
     further growth in the same direction.  */
  dfg_id (*join) (struct host_function *, dfg_id first, dfg_id second,
                  bool widen);
  /* What LOAD would read, OFFSET bits into a constant that MOVE copies.  */
  dfg_id (*read_part) (struct host_function *, dfg_id move, int64_t offset,
                       dfg_id load);
  /* Set *NUMBER to CONSTANT, extended by its top bit.  */
  enum integer_kind (*integer) (struct host_function *, dfg_id constant,
                                int64_t *number);
  /* The constant NUMBER, in the type of VARIABLE; for NO_ID, as a word, which
     is unsigned and as wide as an address.  */
  dfg_id (*make_integer) (struct host_function *, dfg_id variable,
                          int64_t number);
  /* The constant that points to OBJECT, or NO_ID.  */
  dfg_id (*address_of) (struct host_function *, dfg_id object);
  /* Whether USE may be replaced by its constant.  */
  bool (*can_substitute) (struct host_function *, dfg_id use,
                          const dfg_id *operands);

  /* Editing; see begin_transformation.  Ids stay valid until the commit.  */

  void (*substitute) (struct host_function *, dfg_id use, struct operand);

  /* Make STATEMENT assign OPERAND, converted, instead of what it computes.  */
  void (*make_copy) (struct host_function *, dfg_id statement, struct operand);

  /* Make BRANCH take EDGE just if the words FIRST and SECOND are equal.  */
  void (*replace_test) (struct host_function *, dfg_id branch, dfg_id edge,
                        dfg_id first, dfg_id second);
  /* Remove BRANCH and all its edges but EDGE.  */
  void (*resolve_branch) (struct host_function *, dfg_id branch, dfg_id edge);

  /* Remove STATEMENT, after the statements that read it.  If a debugger should
     still see its result, PRODUCERS has an entry for each use: the removed
     statement that it reads, VALUE_KEPT or VALUE_LOST.  */
  void (*remove) (struct host_function *, dfg_id statement,
                  const dfg_id *producers);

  /* A new variable that can hold the result of STATEMENT.  */
  dfg_id (*new_temporary) (struct host_function *, dfg_id statement);

  /* A new variable like VARIABLE, that no debugger shows.  */
  dfg_id (*new_shadow) (struct host_function *, dfg_id variable);
  /* Let REFERENCE work out ADDRESS itself, in place of its pointer.  With
     CHECK, only say whether it can.  */
  bool (*fold_address) (struct host_function *, dfg_id reference,
                        const struct address_mode *address, bool check);
  /* Let BRANCH, which tests an AND or else an OR, make the COMPARISONS one
     after the other.  If the second is NO_ID, it tests just the first.  */
  void (*split_branch) (struct host_function *, dfg_id branch,
                        const dfg_id comparisons[2], bool is_and);
  /* Move the user's variables to memory, and write each of their definitions
     through to there, unless it is IDLE.  The uses that are RELOADS, which is
     optional, read from there.  */
  void (*keep_variables) (struct host_function *, const bool *idle,
                          const bool *reloads);
  /* Compute the expression of STATEMENT into TEMPORARY on EDGE, with OPERANDS
     for its own unless that is null.  */
  void (*insert) (struct host_function *, dfg_id edge, dfg_id temporary,
                  dfg_id statement, const struct operand *operands);
  void (*insert_copy) (struct host_function *, dfg_id edge, dfg_id variable,
                       struct operand);
  /* Compute a new variable on EDGE, from operands that become words.
     ARITHMETIC_CONVERT takes only the first, and ARITHMETIC_AND the results of
     comparisons.  */
  dfg_id (*compute) (struct host_function *, dfg_id edge, unsigned arithmetic,
                     struct operand first, struct operand second);
  /* Put STATEMENT onto EDGE; with KEEP, a copy of it.  */
  void (*move) (struct host_function *, dfg_id statement, dfg_id edge,
                bool keep);
  /* Let STATEMENT read and write the variable TO in place of FROM.  */
  void (*rename) (struct host_function *, dfg_id statement, dfg_id from,
                  dfg_id to);
  /* Lead the edges ENTRIES into copies of BLOCKS.  The edges that leave those
     are copied with them, but not what has been put onto an edge.  COPIES,
     unless null, gets each edge's copy.  */
  void (*copy_blocks) (struct host_function *, struct id_list blocks,
                       struct id_list entries, dfg_id *copies);
  /* End EDGE in a new block, and return the edge from there to where it
     led.  */
  dfg_id (*split_edge) (struct host_function *, dfg_id edge);
  /* Lead EDGE to where the edge LIKE leads.  */
  void (*redirect) (struct host_function *, dfg_id edge, dfg_id like);
  /* Likewise split EDGE, but go where LIKE leads if VARIABLE is zero.  */
  dfg_id (*guard) (struct host_function *, dfg_id edge, dfg_id variable,
                   dfg_id like);
  /* Make the loop that EDGE leads into a LOOP_FALLBACK.  */
  void (*mark_fallback) (struct host_function *, dfg_id edge);
  /* The loop that HEADER started now starts behind EDGE.  */
  void (*move_header) (struct host_function *, dfg_id header, dfg_id edge);
  /* Tell a debugger that VARIABLE is unknown from the start of BLOCK.  */
  void (*forget) (struct host_function *, dfg_id variable, dfg_id block);
  /* Make STATEMENT leave its result in TEMPORARY as well.  */
  void (*save) (struct host_function *, dfg_id statement, dfg_id temporary);

  /* Keep the host from warning about what USE reads.  */
  void (*excuse) (struct host_function *, dfg_id use);
  /* Finish the edits and delete unreachable blocks.  Return whether the
     control-flow graph has changed.  */
  bool (*commit) (struct host_function *);

  /* Prepare EXECUTOR for a call with the COUNT numbers in ARGUMENTS, on fresh
     memory.  Return why they do not fit, or null.  */
  const char *(*start_run) (struct host_function *,
                            const char *const *arguments, uint32_t count,
                            struct executor *executor);
  /* Whether the function answers to the glob PATTERN.  */
  bool (*is_named) (struct host_function *, const char *pattern);

  /* Reporting.  */

  void (*remark) (struct host_function *, dfg_id statement, const char *text,
                  bool missed);
  /* Tell the user TEXT, which is about STATEMENT, whatever the remark options
     are.  */
  void (*note) (struct host_function *, dfg_id statement, const char *text);
  /* Print the COUNT LINES of one report.  */
  void (*list) (struct host_function *, const struct listing_line *lines,
                uint32_t count);
  void (*report_error) (struct host_function *, const char *text);

  /* Stop the compilation: FAULT, unless null, was found in the graph after
     STAGE.  Otherwise check the host's own representation.  */
  void (*verify) (struct host_function *, const char *stage,
                  const char *fault);
};

#endif
