/* All that constant propagation claims, with its ranges and its symbolic
   decisions, holds when the program runs.  */

#include "testsuite/core/properties.h"

#include "analysis/dataflow/constants.h"

enum
{
  RUNS = 12,
  FUEL = 150
};

struct witness
{
  struct trial *trial;
  struct constants constants;
  const char *failure;
};

static const char *
compare_values (struct witness *witness, const struct toy_statement *toy,
                const uint32_t *operands, uint32_t result)
{
  struct trial *trial = witness->trial;
  const struct statement *statement
      = statement_at (&trial->function.model, toy->stream);
  for (unsigned i = 0; i < toy->operand_count; i++)
    {
      dfg_id claim
          = constant_at_use (&witness->constants, statement->uses.first + i);
      REQUIRE (toy_admits (&trial->program, claim, operands[i]));
      trial->witnesses += is_range (claim);
    }
  if (toy->result != NO_ID)
    REQUIRE (toy_admits (
        &trial->program,
        constant_at_source (&witness->constants, statement->definitions.first),
        result));
  return NULL;
}

static void
observe (void *context, const struct toy_statement *statement,
         const uint32_t *operands, uint32_t result)
{
  struct witness *witness = context;
  if (!witness->failure)
    witness->failure = compare_values (witness, statement, operands, result);
}

const char *
check_ranges (struct trial *trial)
{
  /* The stream of a statement serves to tell the observer its id.  */
  REQUIRE (trial->program.statements.count <= TOY_STREAMS);
  for (dfg_id id = 0; id < trial->program.statements.count; id++)
    toy_statement_at (&trial->program, id)->stream = id;

  require_graph (&trial->function, trial->seed, trial->seed % 4 != 0);
  struct witness witness = { .trial = trial };
  find_constants (&witness.constants, &trial->function);
  for (uint64_t inputs = 0; inputs < RUNS && !witness.failure; inputs++)
    {
      struct toy_run run = toy_observe (
          &trial->program, inputs, FUEL,
          (struct toy_observer){ &witness, observe }, &trial->arena);
      for (uint32_t i = 0; i < run.path.count; i++)
        {
          struct toy_site taken = run.path.items[i];
          REQUIRE (witness.constants
                       .reached[edges_out (&trial->function.cfg, taken.block)
                                    .items[taken.index]]);
        }
    }
  return witness.failure;
}
