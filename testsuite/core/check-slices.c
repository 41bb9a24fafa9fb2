/* A program cut down to a backward slice gives the criterion the same
   values.  */

#include "testsuite/core/properties.h"

#include "analysis/dependence/slicing.h"

enum
{
  RUNS = 4,
  FUEL = 150
};

static struct host_function
cut_down (struct trial *trial, const bool *included)
{
  struct dfg_function *function = &trial->function;
  struct host_function copy = toy_copy (&trial->program, &trial->arena);

  for (dfg_id id = 0; id < function->model.statements.count; id++)
    {
      struct toy_site site = trial->program.statements.items[id];
      struct toy_block *block = &copy.blocks.items[site.block];
      struct toy_statement *statement = &block->statements.items[site.index];
      if (included[id])
        continue;
      if (statement->code >= TOY_IF && statement->code <= TOY_JUMP)
        {
          block->successors.items[0]
              = post_dominators_of (function)->parent[site.block];
          block->successors.count = 1;
        }
      *statement
          = (struct toy_statement){ .code = TOY_REMOVED, .result = NO_ID };
    }
  return copy;
}

const char *
check_slices (struct trial *trial)
{
  struct dfg_function *function = &trial->function;
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    {
      struct toy_statement *criterion = toy_statement_at (&trial->program, id);
      if (criterion->code != TOY_OUTPUT && criterion->code != TOY_LOAD)
        continue;
      struct slicer slicer = slicer_start (function, false);
      slice_from (&slicer, id);
      criterion->watched = true;
      struct host_function slice = cut_down (trial, slicer.included);
      for (uint64_t inputs = 0; inputs < RUNS; inputs++)
        {
          struct toy_run whole
              = toy_run (&trial->program, inputs, FUEL, &trial->arena);
          struct toy_run part = toy_run (&slice, inputs, FUEL, &trial->arena);
          REQUIRE (whole.ending == TOY_FINISHED
                       ? part.watched.count == whole.watched.count
                       : part.watched.count >= whole.watched.count);
          for (uint32_t i = 0; i < whole.watched.count; i++)
            REQUIRE (part.watched.items[i] == whole.watched.items[i]);
          trial->witnesses
              += whole.watched.count
                 && part.evaluations.count < whole.evaluations.count;
        }
      criterion->watched = false;
      arena_release (function->scratch);
      /* Slices are dear, so only some criteria are tried.  */
      id += function->model.statements.count / 3;
    }
  return NULL;
}
