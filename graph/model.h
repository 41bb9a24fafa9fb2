/* The statements of a function, as far as the core needs to know them: what
   each reads and writes, and what may be done with it.  Types, operations and
   constants are the host's, and appear here only as ids.

   A model is a snapshot.  Edits go to the host, which then describes the
   function afresh, so the two cannot drift apart.  */

#ifndef DFG_MODEL_H
#define DFG_MODEL_H

#include "graph/ids.h"

enum variable_flag
{
  VARIABLE_VISIBLE = 1 << 0, /* A debugger can show it.  */
  VARIABLE_UNSET = 1 << 1,   /* Has no value at start.  */
  VARIABLE_POINTER = 1 << 2,
};

enum statement_kind
{
  STATEMENT_OPAQUE,     /* Nothing is known of its results.  */
  STATEMENT_COPY,       /* Its one result is its one operand.  */
  STATEMENT_EXPRESSION, /* Its one result depends on its operands alone.  */
  STATEMENT_BRANCH      /* Ends a block; its operands select an edge.  */
};

enum statement_flag
{
  STATEMENT_ESSENTIAL = 1 << 0, /* Stays even if its results are unused.  */
  STATEMENT_BARRIER = 1 << 1,   /* Has a side effect, or may not return.  */
  STATEMENT_MAY_TRAP = 1 << 2,  /* Does not move above a barrier.  */
  STATEMENT_ANCHORED = 1 << 3,  /* Is neither moved nor shared.  */
};

struct statement
{
  enum statement_kind kind : 8;
  unsigned flags : 24;
  dfg_id block;
  /* Expressions with the same operation and operands have the same value.  */
  dfg_id operation;
  struct id_range uses;
  struct id_range definitions;
};

/* A variable or a constant; the other id is NO_ID.  */
struct operand
{
  dfg_id variable;
  dfg_id constant;
};

enum use_flag
{
  USE_INSPECTED = 1 << 0, /* The host's warnings look at its value.  */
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

struct model
{
  struct arena *arena;
  struct id_range *blocks;     /* The statements of each block.  */
  VECTOR (unsigned) variables; /* Their flags.  */
  VECTOR (struct statement) statements;
  VECTOR (struct use) uses;
  VECTOR (struct definition) definitions;
};

void model_start (struct model *model, uint32_t block_count,
                  struct arena *arena);
dfg_id model_add_variable (struct model *model, unsigned flags);

/* Append an opaque statement to BLOCK, for the caller to refine.  The
   statements of a block are added together and in order.  */
struct statement *model_add_statement (struct model *model, dfg_id block);

/* Add to the latest statement.  */
void model_add_use (struct model *model, struct operand operand,
                    unsigned flags);
void model_add_definition (struct model *model, dfg_id variable);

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

/* The variable that USE reads, or NO_ID if it is a constant.  */
static inline dfg_id
used_variable (const struct model *model, dfg_id use)
{
  return model->uses.items[use].operand.variable;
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
