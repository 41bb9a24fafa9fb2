/* Symbolic analysis: values as affine expressions, and induction variables.

   A symbol is a value that cannot be taken apart, the address of an object, or
   a product of two symbols.  */

#ifndef DFG_ANALYSIS_LOOPS_SYMBOLIC_H
#define DFG_ANALYSIS_LOOPS_SYMBOLIC_H

#include "analysis/loops/affine.h"
#include "analysis/loops/natural-loops.h"
#include "analysis/values/value-numbering.h"

/* A form that is not exact, but has been taken to be.  */
struct hope
{
  dfg_id value;
  const struct affine *form;
};

/* An unsigned i * n + j could wrap, but hardly ever does.  A client that can
   test such things before LOOP starts may have them taken for granted.  */
struct optimism
{
  dfg_id loop; /* NO_ID while nothing is to be taken for granted.  */
  /* Each form stays within the type of its value, wherever that is computed.
   */
  VECTOR (struct hope) hopes;
  VECTOR (struct affine) distances; /* Of loops; none is negative.  */
};

struct symbolic
{
  const struct dfg_function *function;
  struct values *values;
  struct arena *arena;
  const struct affine **forms; /* By value, once asked for.  */
  unsigned depth;              /* Of the recursion in value_form.  */
  dfg_id *addresses; /* By value: a reference that takes it, or NO_ID.  */
  /* The symbols that are not values, and are numbered after those.  */
  struct interner products;
  VECTOR (program_point) product_births;
  struct limit_log *limits; /* Or null.  */
  struct optimism optimism;
};

/* A comparison that each iteration makes, and that stays in the loop under
   ORDERINGS.  */
struct exit_test
{
  dfg_id block;
  dfg_id exit;
  dfg_id left, right; /* Values, swapped so that LEFT is not the greater.  */
  unsigned orderings;
};

/* Forms are worked out as they are asked for, and which of them stay symbols,
   and how symbols are numbered, depends on the order of asking.  So this is
   not cached: each client has its own, and a report cannot change what a pass
   finds.  It lasts as long as the DFG.  */
struct symbolic *start_symbolic (const struct dfg_function *function);

/* Log it if FORM has run out of terms, which arithmetic on forms cannot do
   for itself.  */
static inline void
log_if_too_long (const struct symbolic *symbolic, const struct affine *form)
{
  if (form->too_long)
    (void)LIMIT_REACHED (symbolic, MAX_TERMS);
}

/* VALUE, an integer or a pointer, as a valid form.  */
const struct affine *value_form (struct symbolic *symbolic, dfg_id value);

/* Likewise, and exact if optimism can make it so.  */
struct affine hopeful_form (struct symbolic *symbolic, dfg_id value);

/* Likewise, but exact, even if that leaves a bare symbol.  */
struct affine exact_form (struct symbolic *symbolic, dfg_id value);

/* Where the base of REFERENCE points.  */
struct affine base_form (struct symbolic *symbolic,
                         const struct reference *reference);

/* The index of SUBSCRIPT, in elements.  */
struct affine subscript_form (struct symbolic *symbolic,
                              const struct subscript *subscript);

/* The address of REFERENCE, whose path is PATH.  */
struct affine address_form (struct symbolic *symbolic,
                            const struct reference *reference,
                            const struct access_path *path);

/* The product is invalid if both forms count iterations.  */
struct affine affine_product (struct symbolic *symbolic,
                              const struct affine *first,
                              const struct affine *second);

/* What SYMBOL is made of: nothing if it is a value, one object if it is the
   address of that, or two symbols if it is their product.  */
struct id_list symbol_parts (const struct symbolic *symbolic, dfg_id symbol);

/* The description of a variable that holds SYMBOL, or null unless that is a
   value and no constant.  */
static inline const struct variable *
symbol_type (const struct symbolic *symbolic, dfg_id symbol)
{
  return symbol < symbolic->values->table.count
             ? value_type (symbolic->values, symbol)
             : NULL;
}

/* Whether SYMBOL, which may be NO_ID, is a pointer or the address of an
   object.  */
bool is_address_symbol (const struct symbolic *symbolic, dfg_id symbol);

/* Of how many symbols SYMBOL is the product; none for NO_ID.  */
unsigned count_factors (const struct symbolic *symbolic, dfg_id symbol);

/* Whether TERM is a multiple of an integer as wide as an address.  */
bool is_word_term (const struct symbolic *symbolic, const struct term *term);

/* The last point at which SYMBOL can change; see
   analysis/values/value-numbering.h.  */
program_point symbol_birth (const struct symbolic *symbolic, dfg_id symbol);

/* Whether what is born at BIRTH, and used in LOOP, stays the same while that
   runs.  */
static inline bool
born_before (const struct dfg_function *function, program_point birth,
             dfg_id loop)
{
  return point_rank (birth)
         < block_rank (&function->regions, loop_at (function, loop)->header);
}

bool value_is_invariant (const struct symbolic *symbolic, dfg_id value,
                         dfg_id loop);
bool form_is_invariant (const struct symbolic *symbolic,
                        const struct affine *form, dfg_id loop);

/* The orderings that may hold between the values FIRST and SECOND.  */
unsigned possible_orderings (struct symbolic *symbolic, dfg_id first,
                             dfg_id second);

/* What holds of two integers or pointers.  */
struct comparison
{
  dfg_id left, right; /* Values.  */
  unsigned orderings;
};

/* Fill in what taking EDGE shows.  Return false if its branch compares
 * nothing.
 */
bool find_comparison (const struct symbolic *symbolic, dfg_id edge,
                      struct comparison *known);

/* Step through the exit tests of LOOP that dominate its only latch, from there
   up to the header.  TEST->block starts as NO_ID.  Return false if none is
   left.  */
bool next_exit_test (const struct symbolic *symbolic, dfg_id loop,
                     struct exit_test *test);

#endif
