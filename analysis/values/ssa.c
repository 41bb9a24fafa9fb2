/* Static single assignment form, read off the DFG (Johnson and Pingali,
   section 3.3).  Switches are dropped, and a merge is a phi function if its
   inputs have different SSA names.

     x = 1;                     x1 = 1;
     while (x < n)              while (x3 = phi (x1, x2), x3 < n)
       if (x & 1)                 if (x3 & 1)
         x = f (x);                 x2 = f (x3);
       else                       else
         return x;                  return x3;

   Ports are numbered in layout order, so one sweep sees the inputs of each
   port before the port itself, except along back edges.  A merge at the head
   of a cycle is first assumed to pass on the name that enters it.  If after
   the sweep a back edge brings another, the merge becomes a phi function for
   good, and the sweep is repeated.  Once no phi function is added, all
   remaining assumptions have been checked.  A phi function too many is never
   wrong: it only hides that two values are equal.  */

#include "analysis/values/ssa.h"

/* Each round finds the phi functions of one more loop around an assignment.
   After this many, every merge at the head of a cycle becomes one, which keeps
   time linear.  */
DEFINE_LIMIT (MAX_SSA_ROUNDS, 24, "rounds of finding phi functions");

/* The SSA name that all the inputs of the merge PORT share, or else the port's
   own source.  Inputs that have no name yet are ignored.  */
static dfg_id
common_name (const struct web *web, const dfg_id *ssa_names, dfg_id port)
{
  dfg_id own = port_source (web, port);
  dfg_id common = NO_ID;
  struct port_sources inputs = port_sources (web, port);
  FOR_EACH_SOURCE (input, inputs)
    {
      dfg_id ssa_name = ssa_names[input];
      if (ssa_name == NO_ID || ssa_name == common)
        continue;
      if (common != NO_ID)
        return own;
      common = ssa_name;
    }
  return common == NO_ID ? own : common;
}

/* Name all ports afresh.  The phi functions stay, but the names that other
   ports have passed on may be stale, and are forgotten first.  */
static void
sweep (const struct web *web, dfg_id *ssa_names)
{
  dfg_id *own = ssa_names + web->definition_count;
  uint32_t count = web->port_count;
  for (dfg_id port = 0, source = web->definition_count; port < count;
       port++, source++)
    own[port] = own[port] == source ? source : NO_ID;
  for (dfg_id port = 0; port < count; port++)
    if (own[port] == NO_ID)
      own[port] = port_is_merge (web, port)
                      ? common_name (web, ssa_names, port)
                      : ssa_names[web->ports[port].input];
}

/* The ports that a sweep reaches before one of their inputs.  */
static id_vector
list_cyclic_ports (const struct web *web, struct arena *arena)
{
  const struct regions *regions = web->regions;
  id_vector ports = { 0 };
  for (dfg_id port = 0; regions->spans && port < web->port_count; port++)
    if (starts_span (regions, web->ports[port].arc))
      PUSH (arena, ports, port);
  return ports;
}

static void *
find_ssa_names (const struct dfg_function *function, struct arena *arena)
{
  const struct web *web = &function->dfg.web;
  dfg_id *ssa_names = new_id_map (arena, source_count (web));
  id_vector cyclic = list_cyclic_ports (web, arena);
  id_vector phis = { 0 };
  uint32_t rounds = 0;
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    ssa_names[definition] = definition;
  do
    {
      dfg_assert (rounds <= MAX_SSA_ROUNDS + 1);
      sweep (web, ssa_names);
      phis.count = 0;
      FOR_EACH_IN (port, cyclic)
        {
          dfg_id source = port_source (web, port);
          if (ssa_names[source] != source
              && (common_name (web, ssa_names, port) == source
                  || FILLS (function, rounds, MAX_SSA_ROUNDS)))
            PUSH (arena, phis, source);
        }
      FOR_EACH_IN (phi, phis)
        ssa_names[phi] = phi;
      rounds++;
    }
  while (phis.count);
  return ssa_names;
}

const dfg_id *
ssa_names_of (const struct dfg_function *function)
{
  static const struct analysis analysis = { .compute = find_ssa_names };
  return cached_analysis (function, &analysis);
}
