/* Telling Fortran's arrays apart by their descriptors.

     real, allocatable :: a(:), b(:)
     a(i) = b(i + 1)                    Independent.
     associate (c => a(2:))
       a(i) = c(i)                      Not known to be.

   No two allocatable arrays share storage, and a dummy argument that is
   written shares none with anything else that the procedure uses.  gfortran
   says so by making the pointer in the descriptor restrict, which the model
   shows as REFERENCE_OWNS.

   But it says the same of the descriptors that it makes up itself, for an
   associate name or a section, and those do point into other arrays.  They
   give themselves away by how they are filled in: the function puts an address
   there that is neither null nor fresh from the allocator.  So does
   move_alloc, after which a new name has the storage of an old one.  Such a
   descriptor "borrows" its storage, and proves nothing.  */

#include "analysis/dependence/allocatables.h"

#include "graph/points-to.h"

enum ownership
{
  NOT_ASKED,
  OWNS,
  BORROWS
};

/* The statement that computed what USE reads, or null if that depends on the
   path.  */
static const struct statement *
computation_of (const struct access_tester *tester, dfg_id use)
{
  const struct dfg_function *function = tester->function;
  dfg_id source = function->dfg.web.use_source[use];
  if (source == NO_ID)
    return NULL;
  source = tester->symbolic->values->ssa_names[source];
  return source_port (&function->dfg.web, source) == NO_ID
             ? defining_statement (&function->model, source)
             : NULL;
}

static bool
stores_null_or_fresh (const struct access_tester *tester,
                      const struct statement *writer)
{
  const struct model *model = &tester->function->model;
  const struct values *values = tester->symbolic->values;
  if (writer->kind != STATEMENT_STORE)
    return false;
  int64_t number;
  dfg_id stored = values->of_use[writer->uses.end - 1];
  if (integer_value (values, stored, &number))
    return number == 0;

  const struct value *value = value_at (values, stored);
  const struct reference *address
      = value->kind == VALUE_LEAF && value->id < model->definitions.count
            ? address_taken (model, defining_statement (model, value->id))
            : NULL;
  return address && address->pointer == NO_ID
         && model->objects.items[address->object].kind == OBJECT_ALLOCATED;
}

/* Judge the descriptor's POINTER by all the writes to it in the function.
   Calls are ignored: one may change a descriptor too, but only as allocate and
   move_alloc do, and no loop is compared with what lies beyond a call.  */
static enum ownership
find_ownership (const struct access_tester *tester,
                const struct location *pointer)
{
  const struct model *model = &tester->function->model;
  const struct memory *memory = &tester->function->dfg.memory;
  /* A local array starts out unallocated.  */
  bool started = model->objects.items[pointer->object].kind != OBJECT_LOCAL;
  for (dfg_id id = 0; id < model->references.count; id++)
    {
      const struct reference *write = &model->references.items[id];
      if (!(write->flags & REFERENCE_WRITES)
          || write->flags
                 & (REFERENCE_ANYWHERE | REFERENCE_ENDS_LIFE | REFERENCE_ERRNO)
          || !locations_may_overlap (memory, location_of (memory, id),
                                     pointer))
        continue;
      if (stores_null_or_fresh (tester,
                                statement_at (model, write->statement)))
        started = true;
      else if (write->type == pointer->type || write->flags & REFERENCE_OWNS
               || location_of (memory, id)->base == pointer->base
               || statement_at (model, write->statement)->kind
                      != STATEMENT_STORE)
        return BORROWS;
    }
  return started ? OWNS : BORROWS;
}

/* The place from which the base of ACCESS is loaded, if nothing else leads to
   its storage; else null.  */
static const struct location *
owner_of (struct access_tester *tester, const struct access *access)
{
  const struct dfg_function *function = tester->function;
  const struct memory *memory = &function->dfg.memory;
  dfg_id use = function->model.references.items[access->reference].pointer;
  const struct statement *statement
      = use == NO_ID ? NULL : computation_of (tester, use);
  while (statement
         && (statement->kind == STATEMENT_COPY
             || statement->arithmetic == ARITHMETIC_ADD))
    statement = computation_of (tester, statement->uses.first);
  if (!statement || statement->arithmetic != ARITHMETIC_LOAD
      || !(function->model.references.items[statement->references.first].flags
           & REFERENCE_OWNS))
    return NULL;

  if (!tester->ownership)
    tester->ownership = NEW_ARRAY (function->scratch, unsigned char,
                                   memory->locations.count);
  dfg_id location = memory->location[statement->references.first];
  const struct location *pointer = &memory->locations.items[location];
  if (tester->ownership[location] == NOT_ASKED)
    tester->ownership[location] = find_ownership (tester, pointer);
  return tester->ownership[location] == OWNS ? pointer : NULL;
}

bool
have_own_storage (struct access_tester *tester, const struct access *first,
                  const struct access *second)
{
  const struct dfg_function *function = tester->function;
  const struct location *owners[]
      = { owner_of (tester, first), owner_of (tester, second) };
  if (owners[0] && owners[1])
    return !locations_may_overlap (&function->dfg.memory, owners[0],
                                   owners[1]);

  /* The other may be a variable by name, such as the descriptor itself.  */
  const struct access *other = owners[0] ? second : first;
  return (owners[0] || owners[1])
         && location_of (&function->dfg.memory, other->reference)->object
                > ARGUMENT_OBJECT
         && function->model.references.items[other->reference].pointer
                == NO_ID;
}
