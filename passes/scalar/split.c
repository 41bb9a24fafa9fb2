/* Node splitting (Ferrante et al., section 4.2; Aho et al., section 9.5.2).

     if (p)                          if (p)
       x = 0;                          { x = 0; f (); if (x) g (); }
     else              becomes       else
       x = n;                          { x = n; f (); if (x) g (); }
     f ();
     if (x) g ();

   A merge forgets which way control came.  Where that would decide a later
   branch, or make a later computation redundant, some of its edges get their
   own copy of the blocks up to there.  This pass only copies.  constprop and
   pre then do the rest: above, they remove the first "if (x)".

   Copying is always right, since each path runs the same statements as before.
   It costs space, so only a few small blocks are copied at a time, and no
   block for the sake of two statements.  */

#include "analysis/dataflow/constants.h"
#include "analysis/loops/natural-loops.h"
#include "analysis/values/value-numbering.h"
#include "dump/picture.h"
#include "passes/edit/duplication.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  REGION_COPIED
};

static const char *const counter_names[]
    = { [REGION_COPIED] = "regions copied", NULL };

/* A split saves only a branch or a computation, which is not worth a large
   copy.  These also end the search for a merge.  */
DEFINE_LIMIT (MAX_SPLIT_STATEMENTS, 16, "statements copied to split a merge");
DEFINE_LIMIT (MAX_SPLIT_BLOCKS, 8, "blocks copied to split a merge");

/* The arithmetic before a branch is folded anew for each edge into the
   merge.  */
DEFINE_LIMIT (MAX_SPLIT_TEST_DEPTH, 3,
              "levels of arithmetic folded to split a merge");

enum
{
  /* Of a branch, or of the arithmetic that leads up to one.  */
  MAX_OPERANDS = 2
};

struct split
{
  dfg_id statement; /* For whose sake.  */
  id_vector blocks; /* From the merge to the statement.  */
  uint32_t size;
  id_vector entries; /* The edges into the merge that get the copy.  */
};

struct splitter
{
  struct job *job;
  struct constants constants;
  VECTOR (struct split) splits;
  bool *taken; /* By block: it is in one of the splits.  */
};

/* Collect the blocks on the paths from MERGE to the statement of SPLIT, and
   return whether they can be copied.  The head of a cycle cannot, since the
   cycle would get a second entry.  */
static bool
collect_blocks (struct splitter *splitter, struct split *split, dfg_id merge)
{
  const struct dfg_function *function = splitter->job->function;
  uint32_t size = 0;
  split->blocks = (id_vector){ 0 };
  PUSH (function->scratch, split->blocks,
        statement_at (&function->model, split->statement)->block);
  for (uint32_t i = 0; i < split->blocks.count; i++)
    {
      dfg_id block = split->blocks.items[i];
      size += copy_size (function, block);
      if (block == CFG_ENTRY || splitter->taken[block]
          || FILLS (function, i, MAX_SPLIT_BLOCKS)
          || EXCEEDS (function, size, MAX_SPLIT_STATEMENTS)
          || !can_copy_block (function, block))
        return false;
      FOR_EACH_IN (edge, edges_in (&function->cfg, block))
        if (is_back_edge (&function->regions, edge))
          return false;
        else if (block != merge
                 && index_of (split->blocks,
                              function->cfg.edges.items[edge].from)
                        == split->blocks.count)
          PUSH (function->scratch, split->blocks,
                function->cfg.edges.items[edge].from);
    }
  split->size = size;
  return true;
}

static bool
add_split (struct splitter *splitter, const struct split *split)
{
  struct job *job = splitter->job;
  dfg_assert (split->entries.count > 0);
  if (!spend_growth (job, split->size))
    return explain_miss (job, split->statement,
                         "not split: the code would grow too much");
  FOR_EACH_IN (block, split->blocks)
    splitter->taken[block] = true;
  PUSH (job->function->scratch, splitter->splits, *split);
  return true;
}

static void operands_by_way (struct splitter *splitter, dfg_id id,
                             dfg_id merge, uint32_t way, unsigned depth,
                             dfg_id *operands);

/* The constant or range of USE if control comes into MERGE by its edge number
   WAY.  If USE reads arithmetic that leads up to the branch, as in "t = x & 3;
   if (t)", that is folded for this way too.  */
static dfg_id
constant_by_way (struct splitter *splitter, dfg_id use, dfg_id merge,
                 uint32_t way, unsigned depth)
{
  const struct dfg_function *function = splitter->job->function;
  const struct web *web = &function->dfg.web;
  dfg_id source = web->use_source[use];
  if (source == NO_ID)
    return constant_at_use (&splitter->constants, use);
  FOR_EACH_ID (port,
               function->dfg.ports_on_arc[body_arc (&function->cfg, merge)])
    if (web->ports[port].variable == used_variable (&function->model, use)
        && source_lasts_until (&function->dfg, port_source (web, port),
                               use_point (&function->dfg, use)))
      return constant_at_source (&splitter->constants,
                                 port_inputs (web, port).items[way]);

  dfg_id id = source_port (web, source) == NO_ID
                  ? function->model.definitions.items[source].statement
                  : NO_ID;
  if (id == NO_ID
      || !(statement_at (&function->model, id)->flags & STATEMENT_STEERS)
      || FILLS (function, depth, MAX_SPLIT_TEST_DEPTH))
    return constant_at_use (&splitter->constants, use);
  dfg_id operands[MAX_OPERANDS];
  operands_by_way (splitter, id, merge, way, depth + 1, operands);
  return statement_at (&function->model, id)->kind == STATEMENT_COPY
             ? operands[0]
             : host_fold (function, id, operands, true);
}

static void
operands_by_way (struct splitter *splitter, dfg_id id, dfg_id merge,
                 uint32_t way, unsigned depth, dfg_id *operands)
{
  struct id_range uses
      = statement_at (&splitter->job->function->model, id)->uses;
  dfg_assert (uses.end - uses.first <= MAX_OPERANDS);
  FOR_EACH_ID (use, uses)
    operands[use - uses.first]
        = constant_by_way (splitter, use, merge, way, depth);
}

/* Group the edges into MERGE by how they decide the branch of SPLIT, and plan
   a copy for each group.  The edges that decide nothing, or else the last
   group, keep the original.  Return whether any copy is planned.  */
static bool
split_by_outcome (struct splitter *splitter, struct split split, dfg_id merge)
{
  const struct dfg_function *function = splitter->job->function;
  struct id_list ways = edges_in (&function->cfg, merge);
  dfg_id *outcomes = NEW_ARRAY (function->scratch, dfg_id, ways.count);
  uint32_t left = ways.count;
  for (uint32_t way = 0; way < ways.count; way++)
    {
      dfg_id operands[MAX_OPERANDS];
      operands_by_way (splitter, split.statement, merge, way, 0, operands);
      outcomes[way] = host_decide (function, split.statement, operands);
    }
  for (uint32_t first = 0; first < ways.count; first++)
    {
      dfg_id outcome = outcomes[first];
      split.entries = (id_vector){ 0 };
      for (uint32_t way = first; outcome != NO_ID && way < ways.count; way++)
        if (outcomes[way] == outcome)
          {
            PUSH (function->scratch, split.entries, ways.items[way]);
            outcomes[way] = NO_ID;
          }
      if (split.entries.count && split.entries.count < left
          && add_split (splitter, &split))
        left -= split.entries.count;
    }
  return left < ways.count;
}

/* Try the merges that dominate BRANCH, nearest first.  */
static void
split_for_branch (struct splitter *splitter, dfg_id branch)
{
  const struct dfg_function *function = splitter->job->function;
  struct split split = { .statement = branch };
  for (dfg_id merge = statement_at (&function->model, branch)->block;
       collect_blocks (splitter, &split, merge);
       merge = immediate_dominator (function, merge))
    if (edges_in (&function->cfg, merge).count > 1
        && split_by_outcome (splitter, split, merge))
      return;
}

/* LATER computes the same value as EARLIER.  Find the nearest merge above
   LATER with edges that are sure to have passed EARLIER, and plan a copy for
   those.  If LATER runs on all paths from that merge, pre needs no help.  */
static void
split_for_redundancy (struct splitter *splitter, dfg_id earlier, dfg_id later)
{
  const struct dfg_function *function = splitter->job->function;
  const struct dominator_tree *dominators = dominators_of (function);
  dfg_id supplier = statement_at (&function->model, earlier)->block;
  dfg_id block = statement_at (&function->model, later)->block;
  struct split split = { .statement = later };
  for (dfg_id merge = block; !dominates (dominators, supplier, block)
                             && collect_blocks (splitter, &split, merge);
       merge = dominators->parent[merge])
    {
      FOR_EACH_IN (edge, edges_in (&function->cfg, merge))
        if (dominates (dominators, supplier,
                       function->cfg.edges.items[edge].from))
          PUSH (function->scratch, split.entries, edge);
      if (!split.entries.count)
        continue;
      if (function->regions.chain[body_arc (&function->cfg, merge)]
          != function->regions.chain[body_arc (&function->cfg, block)])
        add_split (splitter, &split);
      return;
    }
}

static void
plan_splits (struct splitter *splitter)
{
  const struct dfg_function *function = splitter->job->function;
  const struct values *values = value_numbers (function);
  dfg_id *latest = new_id_map (function->scratch, values->table.count);
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (id, function->model.blocks[function->regions.blocks[i]])
      {
        const struct statement *statement
            = statement_at (&function->model, id);
        if (statement->kind == STATEMENT_BRANCH)
          split_for_branch (splitter, id);
        if (!values->computes[id]
            || statement->arithmetic == ARITHMETIC_CONVERT)
          continue;
        if (latest[result_value (values, id)] != NO_ID)
          split_for_redundancy (splitter, latest[result_value (values, id)],
                                id);
        latest[result_value (values, id)] = id;
      }
}

void
split_merges (struct job *job)
{
  struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  if (function->traits.loses_registers)
    return;
  struct splitter splitter
      = { .job = job,
          .taken
          = NEW_ARRAY (function->scratch, bool, function->cfg.block_count) };
  find_constants (&splitter.constants, function);
  job->explains = function->traits.wants_remarks;
  plan_splits (&splitter);
  job->explains = false;

  id_vector marked = { 0 };
  for (uint32_t i = 0; i < splitter.splits.count; i++)
    PUSH (function->scratch, marked, splitter.splits.items[i].statement);
  picture_marked (job, NULL, list_of (marked), "known on some ways here");
  /* Later ones go first, so that a copy of an exit leads into the next
     copy.  */
  while (splitter.splits.count)
    {
      const struct split *split = &POP (splitter.splits);
      bool decides = statement_at (&function->model, split->statement)->kind
                     == STATEMENT_BRANCH;
      if (!begin_transformation (
              job, REGION_COPIED, split->statement,
              decides ? "copied %u statements, so that '%s' is decided"
                      : "copied %u statements, so that '%e' is redundant",
              split->size, split->statement))
        break;
      edit_copy_blocks (function, list_of (split->blocks),
                        list_of (split->entries), NULL);
      job->exposed_constants |= decides;
    }
}
