/* The passes never reorder a write, so these webs are woven only for those who
   ask.  */

#include "graph/ordering.h"

void
weave_token (struct token_web *token, const struct dfg *dfg, dfg_id number,
             struct arena *arena)
{
  const struct memory *memory = &dfg->memory;
  VECTOR (flow_point) points = { 0 };
  id_vector ids = { 0 };
  token->statements = (id_vector){ 0 };
  for (uint32_t i = 0; i < dfg->flow->block_count; i++)
    FOR_EACH_ID (statement, dfg->model->blocks[dfg->regions->blocks[i]])
      if (has_class (memory->reads[statement] | memory->writes[statement],
                     number))
        {
          PUSH (arena, ids, ids.count);
          PUSH (arena, points,
                statement_point (dfg->regions, dfg->model, statement));
          PUSH (arena, token->statements, statement);
        }

  struct weaver weaver;
  struct events events
      = { EVENT_DEFINITION, ids.count, points.items, ids.items };
  weaver_start (&weaver, dfg->regions, INT32_MAX, arena);
  weaver_begin_web (&weaver, &token->web, ids.count, ids.count, arena);
  weaver_begin_variable (&weaver, memory->first_variable + number, &events, 1);
  FOR_EACH_IN (id, ids)
    weaver_connect (&weaver, id, points.items[id]);
  weaver_finish_web (&weaver);
}
