/* A points-to analysis by unification, in nearly linear time.

   Pointers that are derived from one another form a family, whatever the order
   of the statements, and a family points into one object:

     p = &a;  q = p + 1;      p and q point into a
     r = &b;  r = &c;         r may point anywhere; b and c escape
     s = *t;                  s may point anywhere
     f (q);                   a escapes

   "Anywhere" is the unknown object, which overlaps all writable objects that
   are not private.  For that to be right, an object must escape whenever its
   address can get into a pointer that is not known to point to it.  So it does
   when its family is given a second object, and when a member is used in a way
   that the host has not marked as USE_CONTAINED.  */

#include "graph/points-to.h"

struct families
{
  struct model *model;
  dfg_id *parent; /* By variable.  */
  dfg_id *object; /* By the head of a family; NO_ID while it has none.  */
};

const struct reference *
address_taken (const struct model *model, const struct statement *statement)
{
  FOR_EACH_ID (id, statement->references)
    if (model->references.items[id].flags & REFERENCE_ADDRESS)
      return &model->references.items[id];
  return NULL;
}

/* Note that the family of VARIABLE may point into OBJECT.  */
static void
point_into (struct families *families, dfg_id variable, dfg_id object)
{
  dfg_id *known = &families->object[find_set (families->parent, variable)];
  if (object == NO_ID || object == *known)
    return;
  if (*known != NO_ID)
    {
      families->model->objects.items[*known].escapes = true;
      families->model->objects.items[object].escapes = true;
      object = UNKNOWN_OBJECT;
    }
  *known = object;
}

static void
note_assignment (struct families *families,
                 const struct definition *definition)
{
  const struct model *model = families->model;
  const struct reference *address
      = address_taken (model, statement_at (model, definition->statement));
  dfg_id object = address ? address->object : UNKNOWN_OBJECT;
  if (address && address->pointer != NO_ID)
    {
      dfg_id other = find_set (families->parent,
                               used_variable (model, address->pointer));
      dfg_id own = find_set (families->parent, definition->variable);
      object = families->object[other];
      if (other != own)
        families->parent[other] = own;
    }
  point_into (families, definition->variable, object);
}

const dfg_id *
find_pointees (struct model *model, struct arena *arena)
{
  uint32_t count = model->variables.count;
  struct families families
      = { model, new_id_map (arena, count), RAW_ARRAY (arena, dfg_id, count) };
  for (dfg_id variable = 0; variable < count; variable++)
    families.object[variable] = model->variables.items[variable].object;
  for (dfg_id id = 0; id < model->definitions.count; id++)
    {
      const struct definition *definition = &model->definitions.items[id];
      if (definition->variable != NO_ID
          && variable_has (model, definition->variable, VARIABLE_POINTER))
        note_assignment (&families, definition);
    }

  for (dfg_id variable = 0; variable < count; variable++)
    {
      dfg_id object = families.object[find_set (families.parent, variable)];
      families.object[variable] = object == NO_ID ? UNKNOWN_OBJECT : object;
    }
  for (dfg_id use = 0; use < model->uses.count; use++)
    if (used_variable (model, use) != NO_ID
        && !use_has (model, use, USE_CONTAINED))
      model->objects.items[families.object[used_variable (model, use)]].escapes
          = true;
  return families.object;
}

bool
objects_may_overlap (const struct model *model, dfg_id first, dfg_id second)
{
  const struct object *lower = &model->objects.items[first];
  const struct object *higher = &model->objects.items[second];
  if (first == second)
    return true;
  if (lower->kind > higher->kind)
    {
      higher = lower;
      lower = &model->objects.items[second];
    }
  if (lower->kind == OBJECT_UNKNOWN && higher->kind > OBJECT_CONSTANT)
    return higher->escapes;
  /* Once the address in a restrict pointer is out, base + (p - base) is based
     on p, whatever base points to.  */
  if (higher->kind == OBJECT_RESTRICTED && higher->escapes)
    return lower->kind != OBJECT_RESTRICTED || lower->escapes;
  return lower->kind <= OBJECT_ARGUMENT && higher->kind <= OBJECT_GLOBAL;
}
