/* Where values can be had, for passes/pre/by-value.c.  */

#ifndef DFG_PASSES_PRE_LEADERS_H
#define DFG_PASSES_PRE_LEADERS_H

#include "dump/picture.h"
#include "passes/pre/pre.h"

/* What has been done for one value.  */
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

/* What becomes of a statement when the stage ends.  */
enum fate
{
  FATE_UNCHANGED,
  FATE_SAVED,   /* It also writes the temporary of its value.  */
  FATE_REPLACED /* It becomes a copy.  */
};

struct eliminator
{
  struct job *job;
  struct values *values;
  struct inspection inspection;
  const bool *unset; /* By variable.  */
  struct placer placer, picture_placer;
  struct picture *picture;

  struct groups computations;   /* By value, in layout order.  */
  struct sharing *sharings;     /* By value.  */
  unsigned char *fates;         /* By statement.  */
  struct operand *replacements; /* By statement.  */
  id_vector numbers;            /* 0, 1, 2 and so on, as ids for events.  */

  /* For one value.  */
  struct arena arena;
  id_vector saves; /* The statements that its leaders rely on.  */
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

/* The sharing of VALUE, whose suppliers start out as its computations.  */
struct sharing *sharing_with_suppliers (struct eliminator *eliminator,
                                        dfg_id value);

/* Whether the variable of SOURCE has that value on every path to POINT.  */
bool is_held_at (struct eliminator *eliminator, dfg_id source,
                 program_point point);

/* The leader of VALUE at POINT, which its birth must dominate, or no_leader.
   A temporary is valid only after make_saves.  */
struct leader find_leader (struct eliminator *eliminator, dfg_id value,
                           program_point point);

/* The operand for LEADER, which gets its temporary now if it has none.  */
struct operand take_leader (struct eliminator *eliminator,
                            struct leader leader);

/* Let the statements that find_leader has relied on save their results.  */
void make_saves (struct eliminator *eliminator);

#endif
