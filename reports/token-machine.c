/* Executing a DFG as a dataflow machine would (Pingali et al., sections 3.1
   and 3.2).

   There is no program counter.  Values travel along the dependences as tokens,
   and a statement fires when all of its tokens are there:

     x = a + 1;         These two fire at once, in either order,
     y = b + 1;
     z = x * y;         and then this: 3 operations, a critical path of 2.

   The paper tags a token with its loop iteration.  Here the tag is one
   execution of a chain, an activation, which also serves for irreducible
   cycles.  Since a dependence never leaves its chain, tokens keep their tag
   until they cross a switch or a merge.  That an activation exists is the
   control token of its statements.

   Control moves by passages.  One records which arc follows another in an
   activation, and which activation that arc belongs to: a new one if it starts
   a chain, or else that of the chain whose region it leaves.  A token crosses
   a port once both it and the passage are there.

   Each source gets one token in an activation, and accesses to memory wait for
   the tokens of their alias classes.  So the order of firing can change
   neither a result nor a count.  */

#include "reports/token-machine.h"

#include "reports/token-network.h"

/* Times count statements, from 1; zero means not yet.  */
struct token
{
  dfg_id value;
  uint32_t time;
};

/* How control goes on from the end of an arc.  */
struct passage
{
  struct activation *target;
  dfg_id arc;
  uint32_t time;
};

struct activation
{
  struct activation *outer; /* Of the chain that this one's region is on.  */
  uint32_t time;

  /* By slot.  */
  struct token *tokens;
  uint32_t *arrivals; /* At each statement.  */
  struct passage *passages;
};

struct firing
{
  enum
  {
    FIRE_STATEMENT,
    FIRE_CROSSING,
    FIRE_PASSAGE /* Of an arc that ends without a choice.  */
  } kind;
  dfg_id id;
  struct activation *activation;
};

struct machine
{
  const struct dfg *dfg;
  const struct executor *executor;
  struct arena *arena;
  struct token_network network;
  VECTOR (struct firing) ready, next_turn;
  id_vector operands;
  uint64_t steps;
  uint64_t random; /* Zero if nodes take turns.  */
  dfg_id latest;   /* The statement that began the latest activation.  */
  struct execution execution;
};

static uint32_t
later (uint32_t first, uint32_t second)
{
  return first > second ? first : second;
}

static void
make_ready (struct machine *machine, struct firing firing)
{
  if (machine->random)
    PUSH (machine->arena, machine->ready, firing);
  else
    PUSH (machine->arena, machine->next_turn, firing);
}

/* Take a node that can fire, if there is one.  Without a seed, all that are
   ready fire before any that they make ready.  */
static bool
take_ready (struct machine *machine, struct firing *firing)
{
  if (machine->ready.count == 0)
    while (machine->next_turn.count)
      PUSH (machine->arena, machine->ready, POP (machine->next_turn));
  if (machine->ready.count == 0)
    return false;
  uint32_t index = machine->ready.count - 1;
  if (machine->random)
    {
      machine->random
          = (machine->random * UINT64_C (6364136223846793005) + 2) | 1;
      index = (uint32_t)(machine->random >> 32) % machine->ready.count;
    }
  *firing = machine->ready.items[index];
  machine->ready.items[index] = POP (machine->ready);
  return true;
}

static struct token *
token_at (const struct machine *machine, const struct activation *activation,
          dfg_id source)
{
  return &activation->tokens[machine->network.sources.slot[source]];
}

static struct passage *
passage_at (const struct machine *machine, const struct activation *activation,
            dfg_id arc)
{
  return &activation->passages[machine->network.arcs.slot[arc]];
}

/* A crossing needs its token, and control to go its way.  */
static void
try_crossings (struct machine *machine, struct activation *activation,
               struct id_list crossings)
{
  FOR_EACH_IN (id, crossings)
    {
      const struct crossing *crossing = &machine->network.crossings.items[id];
      const struct passage *passage
          = passage_at (machine, activation, crossing->arc_in);
      if (passage->time && passage->arc == crossing->arc_out
          && token_at (machine, activation, crossing->from)->time)
        make_ready (machine, (struct firing){ FIRE_CROSSING, id, activation });
    }
}

static void
send_token (struct machine *machine, struct activation *activation,
            dfg_id source, struct token token)
{
  const struct token_network *network = &machine->network;
  *token_at (machine, activation, source) = token;
  FOR_EACH_IN (reader, group (&network->readers, source))
    if (++activation->arrivals[network->statements.slot[reader]]
        == group (&network->inputs, reader).count)
      make_ready (machine,
                  (struct firing){ FIRE_STATEMENT, reader, activation });
  try_crossings (machine, activation,
                 group (&network->crossings_from, source));
}

/* Start an execution of CHAIN at TIME, within the activation OUTER.  */
static struct activation *
activate (struct machine *machine, dfg_id chain, struct activation *outer,
          uint32_t time)
{
  const struct token_network *network = &machine->network;
  const struct dfg *dfg = machine->dfg;
  struct id_list statements = group (&network->statements.by_chain, chain);
  struct id_list arcs = group (&network->arcs.by_chain, chain);
  uint32_t tokens = group (&network->sources.by_chain, chain).count;
  struct activation *activation
      = NEW_ARRAY (machine->arena, struct activation, 1);
  *activation = (struct activation){
    outer, time, NEW_ARRAY (machine->arena, struct token, tokens),
    NEW_ARRAY (machine->arena, uint32_t, statements.count),
    NEW_ARRAY (machine->arena, struct passage, arcs.count)
  };
  /* Paid in advance, so that the budget also bounds memory.  */
  machine->steps += tokens + statements.count + arcs.count;

  FOR_EACH_IN (statement, statements)
    {
      if (group (&network->inputs, statement).count == 0)
        make_ready (machine,
                    (struct firing){ FIRE_STATEMENT, statement, activation });
      machine->latest = statement;
    }
  FOR_EACH_IN (arc, arcs)
    if (!arc_is_body (dfg->cfg, arc)
        || block_branch (dfg->model, arc_block (dfg->cfg, arc)) == NO_ID)
      make_ready (machine, (struct firing){ FIRE_PASSAGE, arc, activation });
  return activation;
}

/* Lead control from ARC_IN to ARC_OUT, which starts a chain inside a region or
   else leaves that region.  */
static void
pass_control (struct machine *machine, struct activation *activation,
              dfg_id arc_in, dfg_id arc_out, uint32_t time)
{
  const struct regions *regions = machine->dfg->regions;
  struct activation *target = regions->next_in_chain[arc_in] == NO_ID
                                  ? activation->outer
                                  : activation;
  /* Only chain 0 has no outer activation, and nothing follows its end.  */
  dfg_assert (target);
  if (arc_out == chain_first_arc (regions, regions->chain[arc_out]))
    target = activate (machine, regions->chain[arc_out], target, time);
  *passage_at (machine, activation, arc_in)
      = (struct passage){ target, arc_out, time };
  try_crossings (machine, activation,
                 group (&machine->network.crossings_at, arc_in));
}

/* Lead control on from ARC, which no branch ends.  Abnormal edges are ignored,
   since the statements that take them cannot be executed.  */
static void
fire_passage (struct machine *machine, struct activation *activation,
              dfg_id arc)
{
  const struct cfg *cfg = machine->dfg->cfg;
  if (!arc_is_body (cfg, arc))
    pass_control (machine, activation, arc,
                  body_arc (cfg, cfg->edges.items[arc].to), activation->time);
  else
    FOR_EACH_IN (edge, edges_out (cfg, arc_block (cfg, arc)))
      if (cfg->edges.items[edge].kind == CFG_NORMAL)
        pass_control (machine, activation, arc, edge, activation->time);
}

static void
fire_crossing (struct machine *machine, struct activation *activation,
               dfg_id id)
{
  const struct crossing *crossing = &machine->network.crossings.items[id];
  const struct passage *passage
      = passage_at (machine, activation, crossing->arc_in);
  struct token token = *token_at (machine, activation, crossing->from);
  token.time = later (token.time, passage->time);
  send_token (machine, passage->target, crossing->to, token);
}

/* A fault stops only what depends on it.  The one to be reported comes first
   in the function, whenever it happened.  */
static void
record_fault (struct machine *machine, dfg_id statement, const char *fault)
{
  const struct dfg *dfg = machine->dfg;
  struct execution *execution = &machine->execution;
  if (execution->fault
      && statement_point (dfg->regions, dfg->model, execution->statement)
             <= statement_point (dfg->regions, dfg->model, statement))
    return;
  execution->fault = arena_format (machine->arena, "%s", fault);
  execution->statement = statement;
}

static void
fire_statement (struct machine *machine, struct activation *activation,
                dfg_id id)
{
  const struct dfg *dfg = machine->dfg;
  const struct statement *statement = statement_at (dfg->model, id);
  struct token result = { NO_ID, activation->time };
  FOR_EACH_IN (source, group (&machine->network.inputs, id))
    result.time
        = later (result.time, token_at (machine, activation, source)->time);
  machine->operands.count = 0;
  FOR_EACH_ID (use, statement->uses)
    PUSH (
        machine->arena, machine->operands,
        dfg->web.use_source[use] == NO_ID
            ? NO_ID
            : token_at (machine, activation, dfg->web.use_source[use])->value);

  const char *fault = machine->executor->execute (
      machine->executor->context, id, machine->operands.items, &result.value);
  if (fault)
    {
      record_fault (machine, id, fault);
      return;
    }
  machine->execution.operations++;
  machine->execution.critical_path
      = later (machine->execution.critical_path, result.time++);
  FOR_EACH_IN (source, group (&machine->network.outputs, id))
    send_token (machine, activation, source, result);
  if (statement->kind == STATEMENT_BRANCH)
    pass_control (machine, activation, body_arc (dfg->cfg, statement->block),
                  result.value, result.time);
}

static void
start (struct machine *machine)
{
  const struct dfg *dfg = machine->dfg;
  const struct executor *executor = machine->executor;
  struct activation *activation = activate (machine, 0, NULL, 1);
  uint32_t value_sources = source_count (&dfg->web);
  FOR_EACH_IN (source, machine->network.starts)
    {
      struct token token = { NO_ID, 1 };
      if (source < value_sources
          && !is_class (&dfg->memory, source_variable (dfg, source)))
        token.value = executor->initial_value (executor->context,
                                               source_variable (dfg, source));
      send_token (machine, activation, source, token);
    }
}

struct execution
execute_dfg (const struct dfg *dfg, const struct executor *executor,
             uint32_t budget, uint32_t seed, struct arena *arena)
{
  struct machine machine = { .dfg = dfg,
                             .executor = executor,
                             .arena = arena,
                             .random = seed ? 2 * (uint64_t)seed + 1 : 0,
                             .latest = NO_ID };
  network_build (&machine.network, dfg, arena);
  start (&machine);
  struct firing firing;
  while (machine.steps <= budget && take_ready (&machine, &firing))
    if (firing.kind == FIRE_STATEMENT)
      fire_statement (&machine, firing.activation, firing.id);
    else if (firing.kind == FIRE_CROSSING)
      fire_crossing (&machine, firing.activation, firing.id);
    else
      fire_passage (&machine, firing.activation, firing.id);
  if (machine.steps > budget && !machine.execution.fault)
    record_fault (&machine, machine.latest,
                  arena_format (arena,
                                "the budget of %u steps is exhausted; "
                                "run-steps= raises it",
                                budget));
  return machine.execution;
}
