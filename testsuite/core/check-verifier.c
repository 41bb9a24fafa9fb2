/* The verifier accepts the graph, and notices when a use gets another source
   or an arc another chain; in the compact form too.  */

#include "testsuite/core/properties.h"

#include "graph/verify.h"

/* Whether the verifier objects once *PLACE holds WRONG.  */
static bool
notices (struct trial *trial, dfg_id *place, dfg_id wrong)
{
  dfg_id right = *place;
  *place = wrong;
  bool noticed = dfg_verify (&trial->function.dfg, &trial->arena);
  *place = right;
  trial->witnesses += noticed;
  return noticed == (wrong != right);
}

const char *
check_verifier (struct trial *trial)
{
  struct dfg_function *function = &trial->function;
  struct web *web = &function->dfg.web;
  uint64_t state = trial->seed;
  REQUIRE (!dfg_verify (&function->dfg, &trial->arena));
  REQUIRE (
      notices (trial,
               &function->regions
                    .chain[toy_random (&state, arc_count (&function->cfg))],
               toy_random (&state, function->regions.chains.count)));

  dfg_id use = toy_random (&state, web->use_count + 1);
  if (use == web->use_count || web->use_source[use] == NO_ID
      || use_has (&function->model, use, USE_MEMORY))
    return NULL;
  REQUIRE (notices (trial, &web->use_source[use], NO_ID));
  /* Behind a port for a test, the definition before it is no lie.  */
  for (dfg_id other = 0; other < web->definition_count
                         && source_port (web, web->use_source[use]) == NO_ID;
       other++)
    REQUIRE (notices (trial, &web->use_source[use], other));

  require_graph (function, trial->seed, true);
  REQUIRE (notices (trial, &web->use_source[use],
                    toy_random (&state, source_count (web))));
  /* An update that has gone wrong in the same way.  */
  web->use_source[use] = NO_ID;
  REQUIRE (function_check_update (function));
  return NULL;
}
