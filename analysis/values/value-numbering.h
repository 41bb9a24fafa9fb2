/* Value numbering: sources that surely carry the same value get the same
   number, through copies, commuted operands, simple identities, merges and
   memory.

   The operands of a value have lower numbers than itself.  Each value has a
   "birth": the last point at which anything that it depends on can change.
   That is the earliest point at which it could be computed, and it dominates
   all the sources that have the value.  */

#ifndef DFG_ANALYSIS_VALUES_VALUE_NUMBERING_H
#define DFG_ANALYSIS_VALUES_VALUE_NUMBERING_H

#include "graph/function.h"

enum value_kind
{
  VALUE_CONSTANT,
  VALUE_LEAF, /* Arises at a source, for reasons unknown.  */
  VALUE_COMPUTED,
  VALUE_MEMORY /* All of memory, as it is at the birth.  */
};

struct value
{
  enum value_kind kind;
  /* The constant, the source, or the first statement to compute it.  */
  dfg_id id;
  program_point birth;
  /* It is the value BASE, which may be itself, plus this much.  */
  dfg_id base;
  int32_t offset;
};

struct values
{
  const struct dfg_function *function;
  const dfg_id *ssa_names;
  VECTOR (struct value) table;
  dfg_id *of_source;
  dfg_id *of_use;
  id_vector of_constant; /* NO_ID until it is met.  */
  /* By statement: whether it computes its value, rather than getting one that
     is known by other means, such as an identity or an earlier store.  */
  bool *computes;
  /* By statement: the use whose value a copy or a forwarded load passes on, or
     NO_ID.  */
  dfg_id *copied_use;

  dfg_id latest_memory;
  struct interner keys;
  id_vector value_of_key;
  id_vector words; /* Scratch space.  */
};

/* Built on demand; they last until the next commit.  */
struct values *value_numbers (const struct dfg_function *function);

/* The value that STATEMENT would have if its uses had the values OPERANDS, or
   NO_ID if the function has no such value.  */
dfg_id find_value (struct values *values, dfg_id statement,
                   const dfg_id *operands);

static inline const struct value *
value_at (const struct values *values, dfg_id value)
{
  return &values->table.items[value];
}

static inline dfg_id
result_value (const struct values *values, dfg_id statement)
{
  return values->of_source[statement_at (&values->function->model, statement)
                               ->definitions.first];
}

/* If VALUE is computed, the values of its operands.  */
static inline const dfg_id *
value_operands (const struct values *values, dfg_id value)
{
  return values->of_use
         + statement_at (&values->function->model,
                         value_at (values, value)->id)
               ->uses.first;
}

/* How VALUE is computed, if it is.  */
static inline enum arithmetic
value_arithmetic (const struct values *values, dfg_id value)
{
  return value_at (values, value)->kind == VALUE_COMPUTED
             ? statement_at (&values->function->model,
                             value_at (values, value)->id)
                   ->arithmetic
             : ARITHMETIC_OTHER;
}

/* The description of a variable that holds VALUE, or null for a constant.  */
const struct variable *value_type (const struct values *values, dfg_id value);

/* Whether the highest bit of VALUE is known to be clear.  The host says so of
   variables.  A computed value may be in several, under different conditions,
   so only a leaf inherits the fact.  */
static inline bool
is_small (const struct values *values, dfg_id value)
{
  return value_at (values, value)->kind == VALUE_LEAF
         && value_type (values, value)->flags & VARIABLE_SMALL;
}

/* If VALUE is a phi function, its port; otherwise NO_ID.  */
dfg_id value_phi (const struct values *values, dfg_id value);

/* The constant or NO_ID for each use of STATEMENT.  Valid until the next
   call.  */
const dfg_id *constant_operands (struct values *values, dfg_id statement);

/* Whether VALUE is an integer constant; if so, set *NUMBER as host_integer
   does.  */
enum integer_kind integer_value (const struct values *values, dfg_id value,
                                 int64_t *number);

#endif
