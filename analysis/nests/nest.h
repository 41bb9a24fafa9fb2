/* A loop nest as a tree, which is all that is needed to write it anew.

   Each loop counts from zero.  The program's own counters, its pointers and
   its tests are not part of the tree: addresses and bounds are affine forms in
   those counts, and are computed again in whatever order the loops get.  What
   is left are the items, which do the real work.  */

#ifndef DFG_ANALYSIS_NESTS_NEST_H
#define DFG_ANALYSIS_NESTS_NEST_H

#include "analysis/dependence/accesses.h"
#include "analysis/nests/directions.h"

/* The nest is copied several times.  */
DEFINE_LIMIT (MAX_NEST_STATEMENTS, 1200, "statements in a loop nest");

/* Each pair of them is tested for dependence.  */
DEFINE_LIMIT (MAX_NEST_ACCESSES, 96, "accesses in a loop nest");

enum item_kind
{
  ITEM_STATEMENT,
  ITEM_CONDITIONAL, /* A branch, and the blocks up to where its arms meet.  */
  ITEM_LOOP
};

/* Items are numbered in the order of the source, a loop before its body.  */
struct item
{
  enum item_kind kind;
  dfg_id parent;  /* The item of the loop around it, or NO_ID for the root.  */
  uint32_t depth; /* How many loops of the nest lie around it.  */
  dfg_id end;     /* The next item that is not inside it.  */

  id_vector statements; /* Those that do work; none for a loop.  */
  id_vector blocks;     /* Of a conditional, after that of its branch.  */

  /* A loop runs while its count times STEP is less than DISTANCE.  */
  dfg_id loop;
  struct affine distance;
  int64_t step;
  /* Statements of its header that compute the same in the whole nest, and
     whose results are read behind the loop, as a size often is.  */
  id_vector presets;
};

struct nest_access
{
  struct access access; /* Its address is invalid unless it is affine.  */
  dfg_id item;
  bool writes;
  /* The pointer or object in an affine address.  The rows of one set all have
     the pointer to one of them here.  */
  struct term base;
  /* For a[i][j], where a[i] is a pointer: the access that loads that, or else
     NO_ID; and the address less that pointer.  */
  dfg_id table;
  struct affine in_row;
};

/* A variable that items assign.  */
struct scalar
{
  dfg_id variable;
  /* The innermost loop whose every iteration could have a copy of its own, or
     NO_ID if it lives through the whole nest.  */
  dfg_id scope;
  id_vector writers, readers; /* Items, in order.  */
  /* An earlier scalar that it stands in for while an inner loop runs, as one
     phi function of a sum does for another; or NO_ID.  */
  dfg_id continues;
};

struct nest
{
  struct access_tester *tester;
  dfg_id entry, exit;         /* Edges.  */
  VECTOR (struct item) items; /* The first is the outermost loop.  */
  VECTOR (struct nest_access) accesses;
  VECTOR (struct scalar) scalars;
};

/* Fill in NEST for LOOP.  Return why that cannot be done, or null.  */
const char *describe_nest (struct access_tester *tester, dfg_id loop,
                           struct nest *nest);

/* Let NEST have two trees, for the loop FIRST and the later loop SECOND.  That
   serves only to compare their accesses.  Return false if it cannot be
   done.  */
bool describe_neighbours (struct access_tester *tester, dfg_id first,
                          dfg_id second, struct nest *nest);

/* The one reason of describe_nest that optimism may remove.  */
extern const char bounds_are_not_affine[];

static inline const struct item *
item_at (const struct nest *nest, dfg_id item)
{
  return &nest->items.items[item];
}

/* Whether ITEM is the loop OUTER, or lies in it.  */
static inline bool
item_within (const struct nest *nest, dfg_id item, dfg_id outer)
{
  return outer <= item && item < item_at (nest, outer)->end;
}

/* The item of the function's LOOP, or NO_ID if that is not in NEST.  */
dfg_id item_of_loop (const struct nest *nest, dfg_id loop);

/* The innermost loop around both FIRST and SECOND, which are no loops.  */
dfg_id common_loop (const struct nest *nest, dfg_id first, dfg_id second);

/* The access that REFERENCE is, or null if it only takes an address.  */
const struct nest_access *access_of (const struct nest *nest,
                                     dfg_id reference);

/* Whether FORM, as BLOCK sees it, has only symbols that are fixed before the
   nest, and counts of loops that are running.  */
bool is_affine_in (const struct nest *nest, const struct affine *form,
                   dfg_id block);

/* If USE reads a count, or something that is computed from counts, return its
   form; otherwise null.  Such a value is computed afresh, not carried.  */
const struct affine *counted_form (const struct nest *nest, dfg_id use);

/* Whether USE only serves an affine address, which replaces it.  */
bool serves_address (const struct nest *nest, dfg_id use);

/* Take the one pointer or object out of FORM, and return its term; or return
   one with the factor zero if there is none.  */
struct term take_base (const struct symbolic *symbolic, struct affine *form);

/* How much FORM grows with each iteration of the loop ITEM.  */
struct affine stride_in_item (const struct nest *nest, struct affine form,
                              dfg_id item);

/* The first loop inside LOOP whose bounds change with that, or NO_ID.  */
dfg_id first_uneven_loop (const struct nest *nest, dfg_id loop);

/* Likewise, but only if it is right inside, changes by a constant, and has no
   such loop in it, as in a triangular solve.  */
dfg_id ragged_loop (const struct nest *nest, dfg_id loop);

#endif
