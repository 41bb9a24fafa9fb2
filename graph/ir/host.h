/* The host: the compiler around the core.  That is GCC in plugin/, and a toy
   compiler in the tests.

   The host answers through four groups of hooks.  The core never calls one
   directly, but through a plain function, beside which it is documented:

     describe   graph/describe.h      what the function is
     fold       graph/fold.h          arithmetic on constants and ranges
     print      graph/print.h         text, positions and messages
     edit       passes/edit/edit.h    changes to the function

   Ids of blocks, edges, statements and uses refer to the host's latest
   description.  Variables and constants keep theirs throughout.  */

#ifndef DFG_GRAPH_IR_HOST_H
#define DFG_GRAPH_IR_HOST_H

#include "graph/ir/cfg.h"
#include "graph/ir/model.h"
#include "graph/ir/summary.h"
#include "graph/support/limits.h"

/* The function being compiled; each host defines this for itself.  */
struct host_function;

enum optimization_level
{
  LEVEL_NONE,
  LEVEL_DEBUG,
  LEVEL_SIZE,
  LEVEL_SPEED
};

/* What the host knows of a function beforehand.  */
struct function_traits
{
  const char *name;
  const char *source_file;
  int line, last_line;
  const char *dump_stem; /* The path of its dumps, less the suffixes.  */
  enum optimization_level level;
  bool after_inlining; /* This is the late run.  */
  /* The host can only show the function until edit_unseal is called.  */
  bool sealed;
  bool selected; /* By function=.  It is in the statistics, and can be sliced.
                  */
  /* It is in dumps, remarks and the other reports too, which library code is
     only on request.  */
  bool reported;
  bool wants_remarks;
  bool frozen;          /* May be looked at, but not changed.  */
  bool keeps_variables; /* Is optimized, but with keep-vars; even if frozen. */
  bool loses_registers; /* To a longjmp, or to an asm that does not say so.  */
  bool vectorizes;      /* GCC may, whatever the number of iterations.  */
  bool finds_idioms;    /* GCC turns its loops into memset and memcpy.  */
  bool may_join_loop;   /* May be inlined into a loop.  */
  unsigned registers;   /* For integers.  */
  bool reassociates;    /* Sums of floats may change their order.  */
  /* The sizes of a vector, a cache line and two levels of cache.  */
  int64_t vector_bytes, line_bytes, first_cache_bytes, second_cache_bytes;
  unsigned address_bits;
  unsigned saved_registers; /* Those of them that survive a call.  */
  /* Unless null, this gets the summary of the function.  PARAMETERS has their
     variables, or NO_ID for one that lives in memory.  */
  struct summary *summary;
  struct id_list parameters;
  struct limit_log *limits; /* Null unless somebody will read it.  */
  bool is_fortran;
  bool is_expanded; /* It is a copy with its calls expanded, for a report.  */
};

enum printable
{
  PRINT_STATEMENT,
  PRINT_EXPRESSION, /* The right-hand side of a statement.  */
  PRINT_VARIABLE,
  PRINT_NAME,     /* Of a variable, as the source has it.  */
  PRINT_CONSTANT, /* Or a range.  */
  PRINT_REFERENCE,
  PRINT_ACCESS, /* A reference, as the source has it.  */
  PRINT_BASE,   /* The array or pointer that it starts from.  */
  PRINT_CALLEE, /* Of a statement; empty if it has none.  */
  PRINT_FILE,   /* That a statement comes from.  */
  PRINT_LINE,   /* The text of its line.  */
  PRINT_OBJECT, /* Its name.  */
  PRINT_EDGE,   /* The outcome of a branch that selects it, if any.  */
  PRINT_FORMULA /* An expression, without temporaries.  */
};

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

/* A path has a fixed size, and few arrays have more dimensions.  The host does
   not take apart a reference that has.  */
DEFINE_LIMIT (MAX_SUBSCRIPTS, 8, "subscripts in one reference");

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
  /* A section that a call accesses may be longer than SIZE by these.  */
  uint32_t length_count;
  struct subscript lengths[MAX_SECTION_TERMS];
};

enum loop_flag
{
  LOOP_FINITE = 1 << 0, /* May be assumed to end.  */
  LOOP_ANNOTATED
  = 1 << 1,              /* Has a pragma, which holds only for it as it is.  */
  LOOP_FALLBACK = 1 << 2 /* Is kept for when a faster version may not run.  */
};

/* How a statement can carry on a reduction: the operation by which it combines
   its operands.

   A branch combines nothing, but may guard an assignment that keeps a minimum
   or a maximum, as in "if (x > m) m = x".  Its answer only gives the direction
   of its comparison: ACCUMULATE_MIN if the condition holds when the first
   operand is the smaller (< and <=), ACCUMULATE_MAX if the larger (> and >=),
   and ACCUMULATE_NONE for any other branch.  Which extreme the loop keeps also
   depends on the order of the operands and on the edge that leads to the
   assignment: "if (m < x) m = x" answers ACCUMULATE_MIN, and keeps a
   maximum.  */
enum accumulation
{
  ACCUMULATE_NONE,
  ACCUMULATE_UNCHANGED, /* It copies or converts.  */
  ACCUMULATE_ADD,
  ACCUMULATE_SUBTRACT,
  ACCUMULATE_MULTIPLY,
  ACCUMULATE_AND,
  ACCUMULATE_OR,
  ACCUMULATE_XOR,
  ACCUMULATE_MIN,
  ACCUMULATE_MAX,
  ACCUMULATE_SELECT /* None either: its first operand chooses among the others.
                     */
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

/* The reports see a function with its calls expanded.  Each copy of a body is
   an instance, and the function's own is number zero.  */
struct position
{
  const char *file; /* As #line has it; null if there is no position.  */
  const char *path; /* Of the file that was read.  */
  int line, column;
  dfg_id instance;
  unsigned scope; /* How many lie around it, in the first instance.  */
};

enum declaration_flag
{
  DECLARED_THREAD_LOCAL = 1 << 0,
  DECLARED_FOR_CLAUSES = 1 << 1, /* OpenMP can give each thread a copy.  */
  DECLARED_IN_MEMORY = 1 << 2,   /* It is a variable only in the expansion.  */
  DECLARED_NUMERIC = 1 << 3,     /* It is a number, or an array of them.  */
  DECLARED_FOR_COUNTING = 1 << 4, /* OpenMP can count with it.  */
  DECLARED_REFERENCE = 1 << 5     /* Its name means what it points to.  */
};

/* What the source says of a variable or an object.  */
struct declaration
{
  const char *name; /* Null if the compiler has made it up.  */
  struct position position;
  unsigned flags;
  int64_t pointee_size; /* Of a pointer, in bytes; else zero.  */
  int64_t element_size; /* Of an array, or else its own size.  */
};

/* The source of a function.  */
struct definition_site
{
  struct position start;
  int last_line;
};

struct describe_hooks
{
  void (*cfg) (struct host_function *, struct cfg *);
  void (*code) (struct host_function *, struct model *);
  bool (*path) (struct host_function *, dfg_id reference,
                struct access_path *);
  bool (*may_alias) (struct host_function *, dfg_id first, dfg_id second);
  bool (*may_meet) (struct host_function *, dfg_id first, dfg_id second);
  unsigned (*loop_flags) (struct host_function *, dfg_id header);
  /* The operation of STATEMENT; or of a branch, the direction of its
     comparison.  See enum accumulation.  */
  enum accumulation (*accumulation) (struct host_function *, dfg_id statement);
  bool (*is_named) (struct host_function *, const char *pattern);
};

struct fold_hooks
{
  dfg_id (*fold) (struct host_function *, dfg_id statement,
                  const dfg_id *operands, bool ranges);
  dfg_id (*decide) (struct host_function *, dfg_id branch,
                    const dfg_id *operands);
  dfg_id (*learn) (struct host_function *, dfg_id use, dfg_id edge,
                   const dfg_id *operands);
  dfg_id (*infer) (struct host_function *, dfg_id use, dfg_id result,
                   const dfg_id *operands);
  dfg_id (*join) (struct host_function *, dfg_id first, dfg_id second,
                  bool widen);
  dfg_id (*read_part) (struct host_function *, dfg_id move, int64_t offset,
                       dfg_id load);
  enum integer_kind (*integer) (struct host_function *, dfg_id constant,
                                int64_t *number);
  dfg_id (*make_integer) (struct host_function *, dfg_id variable,
                          int64_t number);
  dfg_id (*address_of) (struct host_function *, dfg_id object);
  const char *(*start_run) (struct host_function *,
                            const char *const *arguments, uint32_t count,
                            struct executor *);
};

struct print_hooks
{
  const char *(*text) (struct host_function *, enum printable, dfg_id);
  int (*line) (struct host_function *, dfg_id statement);
  int (*column) (struct host_function *, dfg_id statement);
  const char *(*source_line) (struct host_function *, int line);
  void (*remark) (struct host_function *, dfg_id statement, const char *text,
                  bool missed);
  void (*note) (struct host_function *, dfg_id statement, const char *text);
  void (*listing) (struct host_function *, const struct listing_line *lines,
                   uint32_t count);
  void (*error) (struct host_function *, const char *text);
  struct position (*position) (struct host_function *, dfg_id statement);
  struct position (*call_position) (struct host_function *, dfg_id instance);
  struct declaration (*variable_declaration) (struct host_function *, dfg_id);
  struct declaration (*object_declaration) (struct host_function *, dfg_id);
  const struct definition_site *(*hidden_callees) (struct host_function *,
                                                   dfg_id statement,
                                                   uint32_t *count);
};

struct host
{
  const struct describe_hooks *describe;
  const struct fold_hooks *fold;
  const struct print_hooks *print;
  /* Is defined only in passes/edit/hooks.h, out of an analysis's reach.  */
  const struct edit_hooks *edit;
};

#endif
