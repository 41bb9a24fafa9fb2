/* Store-to-load forwarding through copies of aggregates.

     a.x = v;
     b = a;                 The load reads v.
     ... = b.x;

   The DFG leads from the load to the last write that may touch it, here the
   copy.  The load then reads what the same bits of the original held.  But
   nothing need load a.x, so it may have no alias class and no dependences to
   follow.  The search therefore goes on backwards statement by statement,
   within the block of that last write.

   It passes only statements that cannot write the wanted bits, and copies that
   write all of them.  It ends at any other write, and where the pointer that
   addresses the bits was computed.  A store gives the answer only if it writes
   just those bits, in the same type.  */

#include "analysis/values/store-forwarding.h"

#include "graph/fold.h"

/* Every load makes this search, which would otherwise be quadratic in a long
   block.  */
DEFINE_LIMIT (MAX_FORWARDING_STEPS, 32,
              "statements searched for what a load reads");

static bool
may_write (const struct memory *memory, const struct statement *statement,
           const struct location *location)
{
  FOR_EACH_ID (reference, statement->references)
    if (memory->model->references.items[reference].flags & REFERENCE_WRITES
        && locations_may_overlap (memory, location_of (memory, reference),
                                  location))
      return true;
  return false;
}

struct stored
find_stored (const struct dfg_function *function, const dfg_id *ssa_names,
             dfg_id load)
{
  const struct model *model = &function->model;
  dfg_assert (statement_at (model, load)->arithmetic == ARITHMETIC_LOAD);
  const struct memory *memory = &function->dfg.memory;
  struct stored stored = { NO_ID, NO_ID };
  struct location wanted
      = *location_of (memory, statement_at (model, load)->references.first);
  dfg_id source
      = ssa_names[function->dfg.web
                      .use_source[statement_at (model, load)->uses.end - 1]];
  if (!wanted.exact || source_port (&function->dfg.web, source) != NO_ID)
    return stored;

  dfg_id last = model->definitions.items[source].statement;
  dfg_id first = model->blocks[statement_at (model, last)->block].first;
  for (uint32_t step = 0; step <= last - first; step++)
    {
      const struct statement *writer = statement_at (model, last - step);
      if (statement_point (&function->regions, model, last - step)
              <= wanted.birth
          || FILLS (function, step, MAX_FORWARDING_STEPS))
        break;
      if (!may_write (memory, writer, &wanted))
        continue;
      if (writer->kind != STATEMENT_STORE && writer->kind != STATEMENT_MOVE)
        break;
      const struct location *target
          = location_of (memory, writer->references.end - 1);
      if (!location_covers (target, &wanted))
        break;
      if (writer->kind == STATEMENT_STORE)
        {
          if (location_covers (&wanted, target) && target->type == wanted.type)
            stored.use = writer->uses.end - 1;
          break;
        }
      int64_t offset = wanted.start - target->start;
      stored.constant = host_read_part (function, last - step, offset, load);
      const struct location *original
          = location_of (memory, writer->references.first);
      if (stored.constant != NO_ID
          || writer->references.first + 1 == writer->references.end
          || !original->exact)
        break;
      /* Go on with the same bits of the original.  */
      struct location part = *original;
      part.start += offset;
      part.end = part.start + (wanted.end - wanted.start);
      part.type = wanted.type;
      wanted = part;
    }
  return stored;
}

dfg_id
find_quiet_span (const struct dfg_function *function, dfg_id load)
{
  const struct regions *regions = &function->regions;
  const struct memory *memory = &function->dfg.memory;
  const struct statement *reader = statement_at (&function->model, load);
  const struct location *wanted
      = location_of (memory, reader->references.first);
  dfg_id quiet = NO_ID;
  for (dfg_id id
       = has_cycles (function)
             ? regions->innermost_span[block_rank (regions, reader->block)]
             : NO_ID;
       id != NO_ID; quiet = id, id = regions->spans[id].outer)
    FOR_EACH_IN (writer, memory->writers)
      {
        const struct statement *statement
            = statement_at (&function->model, writer);
        uint32_t rank = block_rank (regions, statement->block);
        if (rank >= regions->spans[id].first && rank <= regions->spans[id].last
            && may_write (memory, statement, wanted))
          return quiet;
      }
  return quiet;
}
