/* The statements of a function, as far as the core needs to know them: what
   each reads and writes, and what may be done with it.  Types, operations and
   constants are the host's, and appear here only as ids.

   A model is a snapshot.  Edits go to the host, which then describes the
   statements that they have touched, and keeps the others from the model
   before.  */

#ifndef DFG_GRAPH_IR_MODEL_H
#define DFG_GRAPH_IR_MODEL_H

#include "graph/support/ids.h"
#include "graph/support/orderings.h"

enum variable_flag
{
  VARIABLE_VISIBLE = 1 << 0, /* A debugger can show it.  */
  VARIABLE_UNSET = 1 << 1,   /* Has no value at start.  */
  VARIABLE_POINTER = 1 << 2,
  VARIABLE_UNSIGNED = 1 << 3,
  VARIABLE_WRAPS = 1 << 4,  /* Its arithmetic may overflow.  */
  VARIABLE_PINNED = 1 << 5, /* Does not stand in for another.  */
  VARIABLE_REAL = 1 << 6,   /* Fits a floating-point register.  */
  VARIABLE_STRIDE = 1 << 7, /* Steps over a whole dimension of an array.  */
  VARIABLE_ARRAY_COUNTER
  = 1 << 8, /* Runs over the elements in a statement on whole arrays.  */
  VARIABLE_SMALL = 1 << 9, /* The host has proved its highest bit clear.  */
};

struct variable
{
  unsigned flags : 16;
  unsigned precision : 16; /* Of an integer or a pointer; otherwise zero.  */
  dfg_id type;
  dfg_id object; /* What it points to at start, or NO_ID.  */
};

enum object_kind
{
  OBJECT_UNKNOWN,  /* May be any object that is not private.  */
  OBJECT_ARGUMENT, /* All that the plain pointer parameters point to.  */
  OBJECT_GLOBAL,
  OBJECT_CONSTANT,
  /* These are private unless their address escapes.  */
  OBJECT_RESTRICTED, /* What one restrict parameter points to.  */
  OBJECT_DUMMY,      /* A dummy argument in Fortran.  */
  OBJECT_ALLOCATED,  /* All that one call of an allocator returns.  */
  OBJECT_LOCAL,
  OBJECT_ENVIRONMENT /* The rounding mode and the flags of floating point.  */
};

/* Every model starts with one object of each of the first two kinds.  */
enum
{
  UNKNOWN_OBJECT,
  ARGUMENT_OBJECT
};

struct object
{
  enum object_kind kind;
  bool visible;
  /* Its address may be known to pointers that are not tracked.  The host notes
     this for addresses that are constants, and graph/points-to.c for those in
     variables.  */
  bool escapes;
  int64_t size; /* In bits; zero if that is not known.  */
};

enum reference_flag
{
  REFERENCE_READS = 1 << 0,
  REFERENCE_WRITES = 1 << 1,
  REFERENCE_ADDRESS = 1 << 2,  /* The statement's result points there.  */
  REFERENCE_EXACT = 1 << 3,    /* Always touches just the bits given.  */
  REFERENCE_ANYWHERE = 1 << 4, /* Whatever a call can reach.  */
  REFERENCE_OBSERVES = 1 << 5, /* Reads only in that it may not return.  */
  REFERENCE_ERRNO = 1 << 6,
  REFERENCE_ENDS_LIFE = 1 << 7, /* Its object goes out of scope.  */
  REFERENCE_OWNS = 1 << 8,      /* See analysis/dependence/allocatables.c.  */
  REFERENCE_IN_CALLEE = 1 << 9, /* Is a global from the summary of a call.  */
  /* With REFERENCE_ERRNO: it writes no other value than this.  */
  REFERENCE_ONLY_EDOM = 1 << 10,
  REFERENCE_ONLY_ERANGE = 1 << 11,
  REFERENCE_ERRNO_VALUES = REFERENCE_ONLY_EDOM | REFERENCE_ONLY_ERANGE,
  /* Is the pointer of a container to elements that no other one shares.  Only
     the reports are told.  */
  REFERENCE_HOLDS_ELEMENTS = 1 << 12
};

/* Whether the result of an expression depends on a reference with FLAGS.  */
static inline bool
is_operand_reference (unsigned flags)
{
  return (flags & (REFERENCE_READS | REFERENCE_OBSERVES)) == REFERENCE_READS;
}

/* An offset or size that stands for no limit, yet can be added to another.  */
#define UNBOUNDED (INT64_C (1) << 60)

/* A statement's mention of memory.  */
struct reference
{
  unsigned flags;
  dfg_id statement;
  dfg_id object;      /* The base, unless that is POINTER.  */
  dfg_id pointer;     /* A use, or NO_ID.  */
  dfg_id type;        /* Of the value.  */
  dfg_id alias;       /* For the host's may_alias; zero aliases everything.  */
  int64_t start, end; /* In bits from the base.  */
};

enum statement_kind
{
  STATEMENT_OPAQUE,     /* Nothing is known of its results.  */
  STATEMENT_COPY,       /* Its result is its one operand.  */
  STATEMENT_EXPRESSION, /* Its result depends on its uses alone.  */
  STATEMENT_STORE,      /* Writes its last operand to its one reference.  */
  STATEMENT_MOVE, /* Copies its first reference, or a constant, to its last. */
  STATEMENT_BRANCH /* Ends a block; its operands select an edge.  */
};

/* What an expression or a branch does, as far as the core cares.  All but the
   first three work on integers and pointers.  */
enum arithmetic
{
  ARITHMETIC_OTHER,
  ARITHMETIC_COMMUTATIVE,
  ARITHMETIC_LOAD,
  ARITHMETIC_ADD,
  ARITHMETIC_MULTIPLY,
  ARITHMETIC_AND,
  ARITHMETIC_OR,
  ARITHMETIC_XOR,
  ARITHMETIC_SUBTRACT,
  ARITHMETIC_DIVIDE,
  ARITHMETIC_SHIFT_LEFT,
  ARITHMETIC_SHIFT_RIGHT,
  ARITHMETIC_NEGATE,
  ARITHMETIC_COMPLEMENT,
  ARITHMETIC_CONVERT,
  /* A comparison is this plus the orderings under which it holds.  */
  ARITHMETIC_COMPARE = 16
};

enum statement_flag
{
  STATEMENT_ESSENTIAL = 1 << 0, /* Stays even if its results are unused.  */
  STATEMENT_BARRIER = 1 << 1,   /* Has a side effect, or may not return.  */
  STATEMENT_MAY_TRAP = 1 << 2,  /* Does not move above a barrier.  */
  STATEMENT_ANCHORED = 1 << 3,  /* Is neither moved nor shared.  */
  STATEMENT_UNIQUE = 1 << 4,    /* Is not copied.  */
  STATEMENT_STEERS = 1 << 5, /* The branch of its block tests its result.  */
  STATEMENT_CALLS = 1 << 6,
  STATEMENT_SIGNALS
  = 1 << 7, /* May trap even in a correct program, as a division does.  */
  STATEMENT_FILLS
  = 1 << 8, /* Gives a value to what the program itself has left unset.  */
  /* An opaque call that returns, and does nothing but what its references say.
   */
  STATEMENT_TAME = 1 << 9,
  STATEMENT_LOOPS = 1 << 10, /* A call of a function that is known to.  */
  STATEMENT_RETURNS = 1 << 11,
  STATEMENT_THROWS = 1 << 12, /* May, and out of the function.  */
  STATEMENT_SLOW = 1 << 13,   /* A division of floats.  */
  /* Is anchored only because of the code around it; see graph/leniency.c.  */
  STATEMENT_LOOKS_AGAIN = 1 << 14
};

/* Uses and definitions of memory follow those of variables.  */
struct statement
{
  enum statement_kind kind : 8;
  unsigned arithmetic : 8;
  unsigned flags : 16;
  dfg_id block;
  /* Expressions with the same operation and uses have the same value.  A store
     has the operation of the load that reads it back, and a branch one if it
     compares.  */
  dfg_id operation;
  struct id_range uses;
  struct id_range definitions;
  struct id_range references;
};

/* A variable or a constant; the other id is NO_ID.  */
struct operand
{
  dfg_id variable;
  dfg_id constant;
};

enum use_flag
{
  USE_INSPECTED = 1 << 0, /* What flows into it is left as written.  */
  USE_FIXED = 1 << 1,     /* Cannot be replaced.  */
  USE_CONTAINED = 1 << 2, /* Lets no pointer escape.  */
  USE_MEMORY = 1 << 3,    /* Reads an alias class.  */
  USE_TESTED = 1 << 4, /* The branch of its block says something about it.  */
};

struct use
{
  struct operand operand;
  dfg_id statement;
  unsigned flags;
};

struct definition
{
  dfg_id variable;
  dfg_id statement;
};

/* COUNT statements from FIRST on, which were those from FORMER_FIRST on.  */
struct kept_run
{
  dfg_id first;
  dfg_id former_first;
  uint32_t count;
};

struct model
{
  struct arena *arena;
  bool lenient; /* See graph/leniency.h.  Set before the host fills it in.  */
  bool uses_summaries;     /* For calls; likewise.  */
  struct id_range *blocks; /* The statements of each block.  */
  VECTOR (struct variable) variables;
  VECTOR (struct object) objects;
  VECTOR (struct statement) statements;
  VECTOR (struct use) uses;
  VECTOR (struct definition) definitions;
  VECTOR (struct reference) references;
  /* Where the alias classes start among the variables, or NO_ID.  */
  dfg_id first_class;

  /* While the host fills it in: its latest description of the function, if
     that was made by the same rules; else null.  */
  const struct model *former;
  /* What has stayed of that, in its order.  */
  VECTOR (struct kept_run) kept;
};

void model_start (struct model *model, uint32_t block_count,
                  struct arena *arena);
/* Make room in the empty MODEL for a little more than LIKE has.  Optional.  */
void model_expect (struct model *model, const struct model *like);
dfg_id model_add_variable (struct model *model, struct variable variable);
dfg_id model_add_object (struct model *model, struct object object);

/* Append an opaque statement to BLOCK, for the caller to refine.  The
   statements of a block are added together and in order.  */
struct statement *model_add_statement (struct model *model, dfg_id block);

/* Add to the latest statement.  */
void model_add_use (struct model *model, struct operand operand,
                    unsigned flags);
void model_add_definition (struct model *model, dfg_id variable);
void model_add_reference (struct model *model, struct reference reference);

/* Give the latest statement its uses and definitions of memory, whose
   variables graph/alias-classes.c fills in.  An expression gets a use for each
   reference that it reads.  Whatever writes gets one definition that stands
   for all the classes it may change, and before that a store gets one for its
   own class.  */
void model_finish_statement (struct model *model);

/* Append STATEMENTS of the former model, which have not changed, to BLOCK.  */
void model_keep_statements (struct model *model, dfg_id block,
                            struct id_range statements);

static inline struct operand
variable_operand (dfg_id variable)
{
  struct operand operand = { variable, NO_ID };
  return operand;
}

static inline struct operand
constant_operand (dfg_id constant)
{
  struct operand operand = { NO_ID, constant };
  return operand;
}

static inline const struct statement *
statement_at (const struct model *model, dfg_id statement)
{
  return &model->statements.items[statement];
}

static inline const struct statement *
defining_statement (const struct model *model, dfg_id definition)
{
  return statement_at (model, model->definitions.items[definition].statement);
}

/* The variable that USE reads, or NO_ID if it is a constant.  */
static inline dfg_id
used_variable (const struct model *model, dfg_id use)
{
  return model->uses.items[use].operand.variable;
}

static inline bool
use_has (const struct model *model, dfg_id use, unsigned flags)
{
  return (model->uses.items[use].flags & flags) != 0;
}

static inline bool
variable_has (const struct model *model, dfg_id variable, unsigned flags)
{
  return (model->variables.items[variable].flags & flags) != 0;
}

/* The variable that a copy or an expression assigns.  */
static inline dfg_id
result_variable (const struct model *model, const struct statement *statement)
{
  return model->definitions.items[statement->definitions.first].variable;
}

/* The variable that statement ID assigns, or NO_ID.  It has no side effect. */
dfg_id assigned_variable (const struct model *model, dfg_id id);

/* Whether statement ID does more than assign, store and set errno.  */
bool has_side_effect (const struct model *model, dfg_id id);

static inline bool
only_writes (const struct statement *statement)
{
  return statement->kind == STATEMENT_STORE
         || statement->kind == STATEMENT_MOVE;
}

/* The uses of STATEMENT other than those of memory.  */
static inline struct id_range
operand_uses (const struct model *model, const struct statement *statement)
{
  struct id_range uses = statement->uses;
  if (statement->references.first < statement->references.end)
    while (uses.end > uses.first && use_has (model, uses.end - 1, USE_MEMORY))
      uses.end--;
  return uses;
}

/* The orderings under which the comparison of STATEMENT holds, or zero.  */
static inline unsigned
true_orderings (const struct statement *statement)
{
  return statement->arithmetic & ARITHMETIC_COMPARE
             ? statement->arithmetic & ANY_ORDER
             : 0;
}

/* Return the branch that ends BLOCK, or NO_ID.  */
static inline dfg_id
block_branch (const struct model *model, dfg_id block)
{
  struct id_range range = model->blocks[block];
  return range.first < range.end
                 && statement_at (model, range.end - 1)->kind
                        == STATEMENT_BRANCH
             ? range.end - 1
             : NO_ID;
}

#endif
