/* Matching the paper's web with the compact one that it was expanded from.

     x = 1;                 The paper's web has ports for x on both edges of
     if (p) f (x);          the switch, and at the merge.  The first two match
     else x = 2;            the assignment x = 1, whose value they pass on.
     g (x);                 The third has a twin in the compact web.

   Dumps use this to show what a pass has found, and verify to check that the
   two webs say the same.  */

#include "graph/matching.h"

/* Each port has a head, so going back from the uses finds them all.  */
const dfg_id *
match_sources (const struct web *expanded, const struct web *compact,
               struct arena *arena)
{
  dfg_id *matches = new_id_map (arena, source_count (expanded));
  id_vector pending = { 0 };
  for (dfg_id definition = 0; definition < expanded->definition_count;
       definition++)
    matches[definition] = definition;
  for (dfg_id use = 0; use < expanded->use_count; use++)
    {
      dfg_id source = expanded->use_source[use];
      if (source == NO_ID || matches[source] != NO_ID)
        continue;
      matches[source] = compact->use_source[use];
      PUSH (arena, pending, source);
    }
  while (pending.count)
    {
      dfg_id port = source_port (expanded, POP (pending));
      dfg_id match = matches[port_source (expanded, port)];
      dfg_id twin = twin_of (expanded, port, compact, match);
      struct id_list inputs = port_inputs (expanded, port);
      for (uint32_t i = 0; i < inputs.count; i++)
        if (matches[inputs.items[i]] == NO_ID)
          {
            matches[inputs.items[i]]
                = twin != NO_ID ? nth_source (port_sources (compact, twin), i)
                                : match;
            PUSH (arena, pending, inputs.items[i]);
          }
    }
  return matches;
}
