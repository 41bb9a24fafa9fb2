/* Type-based alias analysis.

   Under -fstrict-aliasing, two accesses cannot overlap if GCC's alias sets of
   their types do not conflict, or if they select different members of one
   structure type, as p->x and q->y do.  Each access gets an id that stands for
   what these two rules look at, so the core can compare them without knowing
   types.  The id zero overlaps everything.  */

#include "plugin/import/import.h"

#include "alias.h"

/* An id stands for an alias set, a structure, and a member of it.  */
dfg_id
alias_id (host_function *self, tree reference)
{
  if (!flag_strict_aliasing || TREE_CODE (reference) == WITH_SIZE_EXPR)
    return 0;
  uint32_t words[] = { uint32_t (get_alias_set (reference)), 0, 0 };
  if (words[0] == 0)
    return 0;
  bool plain = TREE_CODE (reference) == COMPONENT_REF;
  tree base = reference;
  for (; handled_component_p (base); base = TREE_OPERAND (base, 0))
    plain &= TREE_CODE (base) == ARRAY_REF
             || (TREE_CODE (base) == COMPONENT_REF
                 && TREE_CODE (TREE_TYPE (TREE_OPERAND (base, 0)))
                        == RECORD_TYPE);
  if (plain && TREE_CODE (base) == MEM_REF)
    plain = TYPE_MAIN_VARIANT (TREE_TYPE (base))
            == TYPE_MAIN_VARIANT (
                TREE_TYPE (TREE_TYPE (TREE_OPERAND (base, 1))));
  if (plain && !AGGREGATE_TYPE_P (TREE_TYPE (reference)))
    {
      words[1] = TYPE_UID (DECL_CONTEXT (TREE_OPERAND (reference, 1)));
      words[2] = DECL_UID (TREE_OPERAND (reference, 1));
    }
  return 1 + intern (&self->aliases, words, ARRAY_SIZE (words));
}

bool
may_alias_by_type (host_function *self, dfg_id first, dfg_id second)
{
  const uint32_t *one = interned_words (&self->aliases, first - 1).items;
  const uint32_t *other = interned_words (&self->aliases, second - 1).items;
  bool different_members = one[1] && one[1] == other[1] && one[2] != other[2];
  return !different_members
         && alias_sets_conflict_p (alias_set_type (one[0]),
                                   alias_set_type (other[0]));
}
