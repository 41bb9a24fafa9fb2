/* Constant propagation on the DFG against the dense algorithm on the CFG
   (Johnson and Pingali, section 4), on random structured programs.

   Both start from the same description of the program.  The DFG's time
   includes finding the regions and building the graph.  */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "analysis/dataflow/constants.h"

enum
{
  STATEMENTS = 10000,
  LONGEST_RUN = 8,
  LARGEST_REGION = 200,
  REPEATS = 9,
  LARGEST = 255 /* A constant is its own id.  */
};

/* The program is built straight into the core's structures.  */
struct host_function
{
  struct arena arena;
  struct cfg cfg;
  struct model model;
  uint32_t variable_count;
  uint32_t window; /* How many of them any part of the code uses.  */
  uint64_t random;
};

static uint32_t
below (struct host_function *program, uint32_t bound)
{
  program->random = program->random * UINT64_C (6364136223846793005) + 1;
  return (uint32_t)(program->random >> 33) % bound;
}

/* The window moves over the variables as the program goes on.  */
static dfg_id
choose_variable (struct host_function *program)
{
  uint32_t first
      = program->model.statements.count * program->variable_count / STATEMENTS;
  return (first + below (program, program->window)) % program->variable_count;
}

static dfg_id
follow (struct host_function *program, dfg_id block)
{
  cfg_add_edge (&program->cfg, block, program->cfg.block_count, CFG_NORMAL);
  return program->cfg.block_count++;
}

/* An input, a constant, a sum, or a comparison.  */
static void
add_statement (struct host_function *program, dfg_id block,
               enum statement_kind kind)
{
  struct model *model = &program->model;
  model_add_statement (model, block)->kind = kind;
  if (kind == STATEMENT_COPY)
    model_add_use (model, constant_operand (below (program, LARGEST)), 0);
  for (int i = 0; i < 2 && kind >= STATEMENT_EXPRESSION; i++)
    model_add_use (model, variable_operand (choose_variable (program)), 0);
  if (kind != STATEMENT_BRANCH)
    model_add_definition (model, choose_variable (program));
}

/* Add about SIZE statements from BLOCK on: two sequences, a conditional, or a
   loop.  Return the block where the code goes on.  */
static dfg_id
add_code (struct host_function *program, dfg_id block, uint32_t size)
{
  static const enum statement_kind kinds[]
      = { STATEMENT_OPAQUE, STATEMENT_COPY, STATEMENT_EXPRESSION,
          STATEMENT_EXPRESSION };
  if (size <= LONGEST_RUN)
    {
      while (size--)
        add_statement (program, block, kinds[below (program, 4)]);
      return block;
    }
  uint32_t part = 1 + below (program, size - 1);
  uint32_t choice = size > LARGEST_REGION ? 2 : below (program, 4);
  if (choice >= 2)
    return add_code (program, add_code (program, block, part), size - part);

  bool is_loop = choice == 0;
  dfg_id test = is_loop ? follow (program, block) : block;
  add_statement (program, test, STATEMENT_BRANCH);
  dfg_id end
      = add_code (program, follow (program, test), is_loop ? size - 1 : part);
  dfg_id next
      = follow (program, is_loop ? test
                                 : add_code (program, follow (program, test),
                                             size - 1 - part));
  cfg_add_edge (&program->cfg, end, is_loop ? test : next, CFG_NORMAL);
  return next;
}

static void
generate (struct host_function *program, uint32_t variable_count,
          uint32_t window)
{
  *program = (struct host_function){ .cfg = { .arena = &program->arena,
                                              .block_count = CFG_EXIT + 1 },
                                     .variable_count = variable_count,
                                     .window = window };
  model_start (&program->model, 3 * STATEMENTS, &program->arena);
  while (variable_count--)
    model_add_variable (&program->model, (struct variable){ .object = NO_ID });
  dfg_id last = add_code (program, follow (program, CFG_ENTRY), STATEMENTS);
  cfg_add_edge (&program->cfg, last, CFG_EXIT, CFG_NORMAL);
  cfg_finish (&program->cfg);
}

static dfg_id
fold (struct host_function *program, dfg_id statement, const dfg_id *operands,
      bool ranges)
{
  (void)program, (void)statement, (void)ranges;
  return operands[0] == NO_ID || operands[1] == NO_ID
             ? NO_ID
             : (operands[0] + operands[1]) & LARGEST;
}

/* A loop is never taken to be endless, which would cut the program short.  */
static dfg_id
decide (struct host_function *program, dfg_id branch, const dfg_id *operands)
{
  dfg_id block = statement_at (&program->model, branch)->block;
  return operands[0] != NO_ID && operands[1] != NO_ID
                 && operands[0] >= operands[1]
             ? edges_out (&program->cfg, block).items[1]
             : NO_ID;
}

static dfg_id
learn (struct host_function *program, dfg_id use, dfg_id edge,
       const dfg_id *operands)
{
  (void)program, (void)use, (void)edge, (void)operands;
  return NO_ID;
}

/* The dense solvers have no ranges, so this host offers none.  */
static dfg_id
join (struct host_function *program, dfg_id first, dfg_id second, bool widen)
{
  (void)program, (void)first, (void)second, (void)widen;
  return NO_ID;
}

void
assertion_failed (const char *condition, const char *file, int line)
{
  fprintf (stderr, "%s:%d: assertion '%s' failed\n", file, line, condition);
  abort ();
}

/* Each solver leaves the constant of every use that it reaches in FOUND.  */
static void
solve_sparse (struct host_function *program, dfg_id *found)
{
  static const struct fold_hooks hooks
      = { .fold = fold, .decide = decide, .learn = learn, .join = join };
  static const struct host host = { .fold = &hooks };
  struct dfg_function function;
  struct constants constants;
  function_start (&function, &host, program, &(struct function_traits){ 0 });
  function.cfg = program->cfg;
  function.model = program->model;
  function.have = HAVE_DFG;
  regions_build (&function.regions, &function.cfg, &function.cfg_cache->arena);
  dfg_build (&function, INT32_MAX, HAVE_DFG);
  find_constants (&constants, &function);
  for (dfg_id block = 0; block < function.cfg.block_count; block++)
    if (constants.reached[body_arc (&function.cfg, block)])
      FOR_EACH_ID (statement, function.model.blocks[block])
        FOR_EACH_ID (use, statement_at (&function.model, statement)->uses)
          found[use] = constant_at_use (&constants, use);
  function_finish (&function);
}

struct dense
{
  struct host_function *program;
  struct arena arena;
  dfg_id *values; /* By variable, at the place in hand.  */
};

/* Meet the values in hand into *VECTOR, and return whether that changed.  */
static bool
meet_into (struct dense *dense, dfg_id **vector)
{
  uint32_t count = dense->program->variable_count;
  if (!*vector)
    return (*vector = memcpy (RAW_ARRAY (&dense->arena, dfg_id, count),
                              dense->values, count * sizeof (dfg_id)));
  dfg_id *restrict known = *vector;
  const dfg_id *restrict values = dense->values;
  dfg_id changes = 0;
  for (uint32_t variable = 0; variable < count; variable++)
    {
      dfg_id met
          = known[variable] == values[variable] ? known[variable] : NO_ID;
      changes |= met ^ known[variable];
      known[variable] = met;
    }
  return changes;
}

/* Return the one edge that statement ID takes, or NO_ID.  */
static dfg_id
evaluate (struct dense *dense, dfg_id id, dfg_id *found)
{
  const struct model *model = &dense->program->model;
  const struct statement *statement = statement_at (model, id);
  const dfg_id *operands = found + statement->uses.first;
  FOR_EACH_ID (use, statement->uses)
    found[use] = used_variable (model, use) == NO_ID
                     ? model->uses.items[use].operand.constant
                     : dense->values[used_variable (model, use)];
  if (statement->kind == STATEMENT_BRANCH)
    return decide (dense->program, id, operands);
  dense->values[result_variable (model, statement)]
      = statement->kind == STATEMENT_OPAQUE ? NO_ID
        : statement->kind == STATEMENT_COPY
            ? operands[0]
            : fold (dense->program, id, operands, false);
  return NO_ID;
}

/* The paper keeps a vector between any two statements; without EVERYWHERE,
   only blocks have one.  The worklist follows the order of the source, which
   finishes a loop before going on.  */
static void
solve_dense (struct host_function *program, dfg_id *found, bool everywhere)
{
  const struct cfg *cfg = &program->cfg;
  struct dense dense = { .program = program };
  dense.values = new_id_map (&dense.arena, program->variable_count);
  dfg_id **at_block = NEW_ARRAY (&dense.arena, dfg_id *, cfg->block_count);
  dfg_id **at_statement
      = NEW_ARRAY (&dense.arena, dfg_id *, program->model.statements.count);
  bool *pending = NEW_ARRAY (&dense.arena, bool, cfg->block_count);
  pending[CFG_ENTRY] = meet_into (&dense, &at_block[CFG_ENTRY]);
  for (dfg_id block = 0, next; block < cfg->block_count; block = next)
    {
      next = block + 1;
      if (!pending[block])
        continue;
      pending[block] = false;
      memcpy (dense.values, at_block[block],
              program->variable_count * sizeof (dfg_id));
      dfg_id taken = NO_ID;
      bool changed = true;
      struct id_range statements = program->model.blocks[block];
      FOR_EACH_ID (id, statements)
        if (changed
            && (changed = !everywhere || id == statements.first
                          || meet_into (&dense, &at_statement[id])))
          taken = evaluate (&dense, id, found);
      FOR_EACH_IN (edge, edges_out (cfg, block))
        {
          dfg_id to = cfg->edges.items[edge].to;
          if (!changed || (taken != NO_ID && edge != taken)
              || !meet_into (&dense, &at_block[to]))
            continue;
          pending[to] = true;
          next = to < next ? to : next;
        }
    }
  arena_release (&dense.arena);
}

enum method
{
  SPARSE,
  DENSE,
  DENSE_BY_BLOCK,
  METHOD_COUNT
};

static double
least_milliseconds (struct host_function *program, enum method method,
                    dfg_id *found)
{
  double least = 0;
  for (int repeat = 0; repeat < REPEATS; repeat++)
    {
      clock_t start = clock ();
      if (method == SPARSE)
        solve_sparse (program, found);
      else
        solve_dense (program, found, method == DENSE);
      double time = (double)(clock () - start) * 1e3 / CLOCKS_PER_SEC;
      least = repeat == 0 || time < least ? time : least;
    }
  return least;
}

/* Return whether the solvers agree.  */
static bool
compare (uint32_t variable_count, uint32_t window)
{
  struct host_function program;
  generate (&program, variable_count, window);
  uint32_t use_count = program.model.uses.count;
  dfg_id *found[METHOD_COUNT];
  double times[METHOD_COUNT];
  bool agree = true;
  for (enum method method = SPARSE; method < METHOD_COUNT; method++)
    {
      found[method] = new_id_map (&program.arena, use_count);
      times[method] = least_milliseconds (&program, method, found[method]);
      agree
          &= memcmp (found[method], found[SPARSE], use_count * sizeof (dfg_id))
             == 0;
    }
  uint32_t constants = 0;
  for (dfg_id use = 0; use < use_count; use++)
    constants += used_variable (&program.model, use) != NO_ID
                 && found[SPARSE][use] != NO_ID;
  printf ("%9u %6u %8u %7.2f %10.2f %6.1f %10.2f %6.1f%s\n", variable_count,
          window, constants, times[SPARSE], times[DENSE],
          times[DENSE] / times[SPARSE], times[DENSE_BY_BLOCK],
          times[DENSE_BY_BLOCK] / times[SPARSE], agree ? "" : "  DISAGREE");
  arena_release (&program.arena);
  return agree;
}

int
main (void)
{
  bool agree = true;
  puts (
      "          used   constant     DFG   dense, by statement   dense, by "
      "block\n"
      "variables nearby     uses      ms         ms  times         ms  times");
  for (uint32_t variable_count = 10; variable_count <= 1000;
       variable_count *= 10)
    agree &= compare (variable_count, 10);
  /* The worst case: nearly every dependence crosses many regions' borders.  */
  agree &= compare (1000, 1000);
  return agree ? EXIT_SUCCESS : EXIT_FAILURE;
}
