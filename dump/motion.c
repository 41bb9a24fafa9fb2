/* Drawing the web of one expression, with the facts of lazy code motion on its
   dependences.  ANT and PAN say that the expression is totally or partially
   anticipatable (Johnson and Pingali, definition 8), and AV and PAV the same
   of its availability.  Computations are marked as redundant or saved, and
   edges with what is inserted on them.  */

#include "dump/motion.h"

#include "graph/print.h"

static const char *
describe_facts (void *context, dfg_id source)
{
  static const char *const texts[3][3] = {
    { "", "PAV", "AV" },
    { "PAN", "PAN PAV", "PAN AV" },
    { "ANT", "ANT PAV", "ANT AV" },
  };
  dfg_fact fact = ((const struct placement *)context)->facts[source];
  int anticipated
      = !(fact & NOT_ANTICIPATED) ? 2 : (fact & PARTLY_ANTICIPATED) != 0;
  int available = !(fact & NOT_AVAILABLE) ? 2 : (fact & PARTLY_AVAILABLE) != 0;
  return texts[anticipated][available];
}

static bool
is_wanted (const struct picture *picture, dfg_id statement)
{
  const struct model *model = &picture->function->model;
  bool wanted = !picture->dumper->options->variable_pattern;
  FOR_EACH_ID (use, statement_at (model, statement)->uses)
    wanted |= used_variable (model, use) != NO_ID
              && picture_wants_variable (picture, used_variable (model, use));
  return wanted;
}

void
picture_add_motion (struct picture *picture, struct placer *placer,
                    struct placement problem, struct id_list statements)
{
  dfg_assert (statements.count > 0);
  const struct dfg_function *function = picture->function;
  struct arena arena = temporary_arena (function);
  if (!is_wanted (picture, statements.items[0]))
    return;
  problem.complete = true;
  place (placer, &problem, &arena);

  dfg_id *definitions = new_id_map (&arena, problem.web.definition_count);
  for (dfg_id i = 0; i < statements.count; i++)
    definitions[i] = statements.items[i];
  for (dfg_id i = 0; i < placer->web_builder.kills.count; i++)
    if (point_statement (placer->web_builder.kills.items[i])
        < function->model.statements.count)
      definitions[statements.count + problem.supply_count + i]
          = point_statement (placer->web_builder.kills.items[i]);
  const char *name = text_of (function, PRINT_EXPRESSION, statements.items[0]);
  struct web_legend legend
      = { &problem,         name,          statements.items[0], definitions,
          statements.items, describe_facts };
  picture_add_web (picture, &problem.web, &legend);

  for (dfg_id i = 0; i < statements.count; i++)
    if (is_redundant (&problem, i) || must_be_saved (&problem, i))
      picture->statement_notes[statements.items[i]]
          = is_redundant (&problem, i) ? "redundant" : "saved";
  FOR_EACH_IN (edge, problem.insertions)
    picture_annotate (picture, &picture->edge_notes[edge],
                      arena_format (picture->arena, "insert %s", name));
  arena_release (&arena);
}
