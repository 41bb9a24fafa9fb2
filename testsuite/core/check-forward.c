/* The forward solver against going round the whole graph until nothing
   changes.  The rules are arbitrary but monotonic, and use what constant
   propagation does not: some answer NO_FACT at first, and some problems have
   no saturated fact.  */

#include "testsuite/core/properties.h"

#include "graph/solver.h"

enum
{
  BITS = 3,
  ALL_BITS = (1 << BITS) - 1
};

struct problem
{
  const struct dfg *dfg;
  dfg_fact *facts; /* By source.  */
};

/* The union of the facts of STATEMENT's operands, or ALL_BITS + 1 if one has
   none.  */
static dfg_fact
operand_facts (const struct problem *problem, dfg_id statement)
{
  dfg_fact all = NO_FACT;
  FOR_EACH_ID (use, statement_at (problem->dfg->model, statement)->uses)
    {
      dfg_id source = problem->dfg->web.use_source[use];
      if (source != NO_ID && problem->facts[source] == NO_FACT)
        return ALL_BITS + 1;
      all |= source == NO_ID ? NO_FACT : problem->facts[source];
    }
  return all;
}

/* Rotating the bits makes a cycle take several rounds.  */
static dfg_fact
assign (void *context, dfg_id definition)
{
  const struct problem *problem = context;
  dfg_fact fact = operand_facts (
      problem, problem->dfg->model->definitions.items[definition].statement);
  if (fact == NO_FACT)
    return 1;
  if (definition % 7 == 0)
    return fact & 2;
  return (fact << 1 | fact >> (BITS - 1)) & ALL_BITS;
}

/* One edge, until the operands have two bits.  */
static dfg_id
decide (void *context, dfg_id branch)
{
  const struct problem *problem = context;
  const struct cfg *cfg = problem->dfg->cfg;
  dfg_fact fact = operand_facts (problem, branch);
  struct id_list edges
      = edges_out (cfg, statement_at (problem->dfg->model, branch)->block);
  return fact & (fact - 1) || branch % 2
             ? NO_ID
             : edges.items[branch / 2 % edges.count];
}

struct oracle
{
  struct problem problem;
  bool *reached; /* By arc.  */
  bool changed;
};

static void
add_fact (struct oracle *oracle, dfg_id source, dfg_fact fact)
{
  oracle->changed |= (fact & ~oracle->problem.facts[source]) != 0;
  oracle->problem.facts[source] |= fact;
}

static void
reach (struct oracle *oracle, dfg_id arc)
{
  oracle->changed |= !oracle->reached[arc];
  oracle->reached[arc] = true;
}

static void
run_block (struct oracle *oracle, dfg_id block)
{
  const struct dfg *dfg = oracle->problem.dfg;
  FOR_EACH_ID (id, dfg->model->blocks[block])
    if (operand_facts (&oracle->problem, id) <= ALL_BITS)
      FOR_EACH_ID (definition, statement_at (dfg->model, id)->definitions)
        add_fact (oracle, definition, assign (&oracle->problem, definition));
  dfg_id branch = block_branch (dfg->model, block);
  if (branch != NO_ID && operand_facts (&oracle->problem, branch) > ALL_BITS)
    return;
  dfg_id only = branch == NO_ID ? NO_ID : decide (&oracle->problem, branch);
  FOR_EACH_IN (edge, edges_out (dfg->cfg, block))
    if ((only == NO_ID || only == edge)
        && dfg->cfg->edges.items[edge].kind != CFG_VIRTUAL)
      {
        reach (oracle, edge);
        reach (oracle, body_arc (dfg->cfg, dfg->cfg->edges.items[edge].to));
      }
}

static void
run_port (struct oracle *oracle, dfg_id port, dfg_fact unknown)
{
  const struct web *web = &oracle->problem.dfg->web;
  struct port_sources inputs = port_sources (web, port);
  if (inputs.count == 0)
    add_fact (oracle, port_source (web, port), unknown);
  for (uint32_t i = 0; i < inputs.count; i++)
    if (oracle->reached[port_input_arc (web, port, i)])
      add_fact (oracle, port_source (web, port),
                oracle->problem.facts[nth_source (inputs, i)]);
}

const char *
check_forward (struct trial *trial)
{
  require_graph (&trial->function, trial->seed, trial->seed % 4);
  const struct dfg *dfg = &trial->function.dfg;
  struct forward_rules rules = { .unknown = 1,
                                 .meet = meet_by_union,
                                 .assign = assign,
                                 .decide = decide,
                                 .saturated = trial->seed % 7 ? ALL_BITS : 0 };
  uint32_t count = source_count (&dfg->web);
  struct problem sparse = { dfg, NEW_ARRAY (&trial->arena, dfg_fact, count) };
  const bool *reached
      = solve_forward (dfg, &rules, &sparse, sparse.facts, &trial->arena);

  struct oracle oracle
      = { { dfg, NEW_ARRAY (&trial->arena, dfg_fact, count) },
          NEW_ARRAY (&trial->arena, bool, arc_count (dfg->cfg)),
          false };
  for (reach (&oracle, body_arc (dfg->cfg, CFG_ENTRY)); oracle.changed;)
    {
      oracle.changed = false;
      for (dfg_id port = 0; port < dfg->web.port_count; port++)
        if (oracle.reached[dfg->web.ports[port].arc])
          run_port (&oracle, port, rules.unknown);
      for (dfg_id block = 0; block < dfg->cfg->block_count; block++)
        if (oracle.reached[body_arc (dfg->cfg, block)])
          run_block (&oracle, block);
    }
  for (dfg_id arc = 0; arc < arc_count (dfg->cfg); arc++)
    REQUIRE (reached[arc] == oracle.reached[arc]);
  for (dfg_id source = 0; source < count; source++)
    {
      REQUIRE (sparse.facts[source] == oracle.problem.facts[source]);
      trial->witnesses += sparse.facts[source] == ALL_BITS;
    }
  return NULL;
}
