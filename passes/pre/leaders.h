/* Where values can be had, for passes/pre/by-value.c.  */

#ifndef DFG_PASSES_PRE_LEADERS_H
#define DFG_PASSES_PRE_LEADERS_H

#include "dump/picture.h"
#include "passes/pre/pre.h"

struct sharing
{
  dfg_id temporary; /* Or NO_ID.  */
  /* Where the temporary is written, or could be, in ascending order.  */
  VECTOR (program_point) suppliers;
  const dfg_id *translations; /* By edge into the merge where it is born.  */
  bool merged;                /* All those edges write the temporary.  */
};

/* OPERAND, or else the temporary of VALUE.  */
struct leader
{
  struct operand operand;
  dfg_id value;
};

enum fate
{
  FATE_UNCHANGED,
  FATE_SAVED,
  FATE_REPLACED
};

struct eliminator
{
  struct job *job;
  struct values *values;
  struct inspection inspection;
  const bool *unset;
  struct placer placer, picture_placer;
  struct picture *picture;

  struct groups computations;   /* By value, in layout order.  */
  struct sharing *sharings;     /* By value.  */
  unsigned char *fates;         /* By statement.  */
  struct operand *replacements; /* By statement.  */
  id_vector numbers;            /* From zero up.  */

  /* For one value.  */
  struct arena arena;
  id_vector saves; /* The statements that its holders rely on.  */
};

static const struct leader no_leader = { { NO_ID, NO_ID }, NO_ID };

static inline bool
has_leader (struct leader leader)
{
  return leader.value != NO_ID || leader.operand.variable != NO_ID
         || leader.operand.constant != NO_ID;
}

static inline struct leader
temporary_of (dfg_id value)
{
  return (struct leader){ { NO_ID, NO_ID }, value };
}

struct sharing *sharing_with_suppliers (struct eliminator *eliminator,
                                        dfg_id value);

/* Whether the variable of SOURCE has that value on every path to POINT.  */
bool is_held_at (struct eliminator *eliminator, dfg_id source,
                 program_point point);

/* What holds VALUE at POINT, which its birth dominates, once the saves that
   this notes are made.  */
struct leader find_leader (struct eliminator *eliminator, dfg_id value,
                           program_point point);

/* The operand for LEADER, which gets its temporary now if it has none.  */
struct operand take_leader (struct eliminator *eliminator,
                            struct leader leader);

void make_saves (struct eliminator *eliminator);

#endif
