/* The order of accesses, as a web of its own (Pingali et al., section 3).

   The DFG has only the dependences along which values flow.  To keep a write
   behind earlier reads and writes too, imagine a token that each access takes
   and then passes on:

     x = a;            1
     if (p)
       a = 1;          2 follows 1, through the switch
     a = 2;            3 follows 1 or 2, through the merge

   Every access is both a use and a definition of the token, so following
   sources backwards from one meets every access that can precede it.  The
   passes on single statements never reorder a write, so these webs are built
   only for those who ask.  */

#include "graph/memory-order.h"

/* Different bits from one base are apart only while the base keeps its value.
   If it is computed in a cycle, p[1] of one iteration may be p[0] of the
   next.  */
bool
may_ever_touch (const struct dfg *dfg, dfg_id reference, dfg_id number)
{
  if (dfg->model->references.items[reference].flags & REFERENCE_ADDRESS)
    return false;
  const struct location *own = location_of (&dfg->memory, reference);
  return has_class (own->overlapped, number)
         || (own->base == class_location (&dfg->memory, number)->base
             && dfg->regions->cycle_start[point_rank (own->birth)] != NO_ID);
}

struct id_list
statements_touching (const struct dfg *dfg, dfg_id number, bool across_cycles,
                     struct arena *arena)
{
  dfg_assert (number < dfg->memory.class_count);
  id_vector statements = { 0 };
  for (uint32_t i = 0; i < dfg->cfg->block_count; i++)
    FOR_EACH_ID (statement, dfg->model->blocks[dfg->regions->blocks[i]])
      {
        bool touches = has_class (dfg->memory.reads[statement]
                                      | dfg->memory.writes[statement],
                                  number);
        FOR_EACH_ID (reference,
                     statement_at (dfg->model, statement)->references)
          touches |= across_cycles && may_ever_touch (dfg, reference, number);
        if (touches)
          PUSH (arena, statements, statement);
      }
  return (struct id_list){ statements.items, statements.count };
}

void
build_token_web (struct token_web *token, struct web_builder *web_builder,
                 const struct dfg *dfg, dfg_id variable,
                 struct id_list statements, struct arena *arena)
{
  program_point *points = NEW_ARRAY (arena, program_point, statements.count);
  dfg_id *ids = NEW_ARRAY (arena, dfg_id, statements.count);
  for (dfg_id id = 0; id < statements.count; id++)
    {
      ids[id] = id;
      points[id]
          = statement_point (dfg->regions, dfg->model, statements.items[id]);
      dfg_assert (id == 0 || points[id - 1] < points[id]);
    }
  struct events events = { EVENT_DEFINITION, statements.count, points, ids };
  token->statements = statements;
  web_begin (web_builder, &token->web, statements.count, statements.count,
             arena);
  web_begin_variable (web_builder, variable, &events, 1);
  for (dfg_id id = 0; id < statements.count; id++)
    web_connect (web_builder, id, points[id]);
  web_finish (web_builder);
}
